// What JSON and YAML share as input and output formats: all but their syntax.
import { AutosarDataError } from "autosar-data-ts";
import { Shape } from "../../markup/shape.js";
import { decode } from "../../support/data/decode.js";
import { FormFault, type Parsed } from "../../support/data/parsed.js";
import { resultOf } from "../arxml.js";
import type { Loader, Writer } from "../formats.js";
import { convertToArxml, withoutLayout } from "../to-arxml.js";
import type { Mapping } from "./form.js";
import { toData } from "./to-data.js";
import { toXml, type Xml } from "./to-xml.js";

export function writerFor(print: (document: Mapping) => Uint8Array): Writer {
  return (model, options) => {
    const conversion = convertToArxml(model, { ...options, layout: "canonical" });
    const { files, messages } = resultOf(conversion, options);
    const shape = Shape.of(model.rootElement.elementType, conversion.release);
    return {
      files: files.map(({ bytes }) => ({ bytes: print(toData(new TextDecoder().decode(bytes), shape)) })),
      messages,
    };
  };
}

export function loaderFor(parse: (text: string) => Parsed, mostBytes: number): Loader {
  return (model, bytes, filename) => {
    let xml: Xml;
    try {
      const text = decode(bytes, mostBytes);
      if (!/\S/.test(text)) throw new FormFault("InvalidForm", "The file is empty", 1);
      xml = toXml(parse(text), Shape.of(model.rootElement.elementType));
    } catch (error) {
      if (!(error instanceof FormFault)) throw error;
      const { code, message: reason, line } = error;
      const place = line === undefined ? filename : `${filename}:${line}`;
      throw new AutosarDataError(`${place}: ${reason}`, { code, reason, file: filename, line });
    }
    withoutLayout.add(model.loadBuffer(xml.bytes, filename)[0]);
    return xml.warnings.map((warning) => ({ severity: "warning", file: filename, ...warning }));
  };
}
