// What JSON and YAML share as input and output formats: all but their syntax.

import { AutosarDataError, AutosarModel, type AutosarVersion } from "autosar-data-ts";
import { Shape } from "../../markup/shape.js";
import { decode } from "../../support/data/decode.js";
import { FormFault, type Parsed, tooManyValues } from "../../support/data/parsed.js";
import { limitInWords, mostBytes } from "../../support/size-limits.js";
import { resultOf } from "../arxml.js";
import type { Loader, Transcriber, Writer } from "../formats.js";
import { convertToArxml, withoutLayout } from "../to-arxml.js";
import type { Mapping, Printed } from "./form.js";
import { toData } from "./to-data.js";
import { toXml, type Xml } from "./to-xml.js";

/** One of the two ways to spell the form. */
export interface Syntax {
  readonly name: "json" | "yaml";
  parse(text: string): Parsed;
  print(document: Mapping): Printed;
}

/** The limit of reading that an output passes, if any. */
function limitPassed({ name }: Syntax, { bytes, hasTooManyValues }: Printed): string | undefined {
  if (bytes.length > mostBytes(name)) return `more than ${limitInWords(name)}`;
  return hasTooManyValues ? tooManyValues(name) : undefined;
}

function rootShape(release: AutosarVersion): Shape {
  const model = new AutosarModel();
  const shape = Shape.of(model.rootElement.elementType, release);
  model.dispose();
  return shape;
}

export function transcriberFor(syntax: Syntax): Transcriber {
  return ({ files: [xml], messages }, release) => {
    if (xml === undefined) return { files: [], messages };
    if (xml.bytes.length > mostBytes("arxml")) {
      const message = `Nothing was written: as one file, the model has more than ${limitInWords("arxml")}. Convert it in parts`;
      return { files: [], messages: [{ severity: "error", message }] };
    }
    const printed = syntax.print(toData(xml.bytes, rootShape(release)));
    const limit = limitPassed(syntax, printed);
    const warning = { severity: "warning", message: `The output cannot be read back: it has ${limit}` } as const;
    return { files: [{ bytes: printed.bytes }], messages: limit ? [...messages, warning] : messages };
  };
}

export function writerFor(syntax: Syntax): Writer {
  return (model, options) => {
    const conversion = convertToArxml(model, { ...options, layout: "canonical" });
    return transcriberFor(syntax)(resultOf(conversion, options), conversion.release);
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
