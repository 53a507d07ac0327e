// What JSON and YAML share as input and output formats: all but their syntax.

import { AutosarDataError } from "autosar-data-ts";
import { Shape } from "../../markup/shape.js";
import { decode } from "../../support/data/decode.js";
import { FormFault, type Parsed, tooManyValues } from "../../support/data/parsed.js";
import { limitInWords, mostBytes } from "../../support/size-limits.js";
import { resultOf } from "../arxml.js";
import type { Loader, Writer } from "../formats.js";
import { convertToArxml, withoutLayout } from "../to-arxml.js";
import type { Mapping } from "./form.js";
import { toData } from "./to-data.js";
import { toXml, type Xml } from "./to-xml.js";

/** One of the two ways to spell the form. */
export interface Syntax {
  readonly name: "json" | "yaml";
  parse(text: string): Parsed;
  print(document: Mapping): Uint8Array;
  /** Whether `parse` would refuse what `print` gave, for its count of values. */
  hasTooManyValues(document: Mapping, printed: Uint8Array): boolean;
}

/** The limit of reading that an output passes, if any. */
function limitPassed(syntax: Syntax, document: Mapping, bytes: Uint8Array): string | undefined {
  if (bytes.length > mostBytes(syntax.name)) return `more than ${limitInWords(syntax.name)}`;
  return syntax.hasTooManyValues(document, bytes) ? tooManyValues(syntax.name) : undefined;
}

export function writerFor(syntax: Syntax): Writer {
  return (model, options) => {
    const conversion = convertToArxml(model, { ...options, layout: "canonical" });
    const result = resultOf(conversion, options);
    if (result.files[0] === undefined) return result;
    const xml = result.files[0].bytes;
    if (xml.length > mostBytes("arxml")) {
      const message = `Nothing was written: as one file, the model has more than ${limitInWords("arxml")}. Convert it in parts`;
      return { files: [], messages: [{ severity: "error", message }] };
    }
    const shape = Shape.of(model.rootElement.elementType, conversion.release);
    const document = toData(new TextDecoder().decode(xml), shape);
    const bytes = syntax.print(document);
    const limit = limitPassed(syntax, document, bytes);
    const warning = { severity: "warning", message: `The output cannot be read back: it has ${limit}` } as const;
    return { files: [{ bytes }], messages: limit ? [...result.messages, warning] : result.messages };
  };
}

export function loaderFor({ name, parse }: Syntax): Loader {
  return (model, bytes, filename) => {
    let xml: Xml;
    try {
      const text = decode(bytes, name);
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
