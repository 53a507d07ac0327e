// The values of an ECU configuration.
import type { AutosarModel, Element } from "autosar-data-ts";
import { child, children, type Numeric, numericOf, textOf, wordAt } from "./values.js";

/** What modules and containers have in common. */
export interface EcucItem {
  /** The short name. */
  readonly name: string;
  /** The AUTOSAR path. */
  readonly path: string;
  /** The path of its definition. */
  readonly definition: string | undefined;
  /** The containers directly inside it. */
  readonly containers: readonly EcucContainer[];
}

/** The configuration of one module. */
export interface EcucModule extends EcucItem {
  /** The configuration variant, such as `"VARIANT-PRE-COMPILE"`. */
  readonly variant: string | undefined;
}

/** A container with its values. */
export interface EcucContainer extends EcucItem {
  /** Its parameters and then its references, in document order. */
  readonly parameters: readonly EcucParameter[];
}

/** The value of one parameter or reference. */
export interface EcucParameter {
  /** The last part of the definition's path. */
  readonly name: string;
  /** The path of its definition. */
  readonly definition: string | undefined;
  /** From the kind of definition, such as `"integer"`, `"boolean"`, `"enumeration"` or `"reference"`. */
  readonly type: string;
  /** A reference's value is its target's path. Text stays as it is spelled, even if it looks like a number. */
  readonly value: Numeric | boolean | string | undefined;
}

function contentOf(parameter: Element, type: string): EcucParameter["value"] {
  const value = child(parameter, "VALUE");
  if (value === undefined) return wordAt(parameter, "VALUE-REF") ?? wordAt(parameter, "VALUE-IREF", "TARGET-REF");
  const number = parameter.elementName === "ECUC-NUMERICAL-PARAM-VALUE" ? numericOf(value) : undefined;
  if (type === "boolean" && (number === 0 || number === 1)) return number === 1;
  return number ?? textOf(value);
}

export function readParameter(parameter: Element): EcucParameter {
  const reference = child(parameter, "DEFINITION-REF");
  const definition = reference?.characterData?.toString();
  const kind = String(reference?.attributeValue("DEST") ?? parameter.elementName);
  const type = kind.replace(/^ECUC-|(-PARAM)?-(DEF|VALUE)$/g, "").toLowerCase();
  return { name: definition?.split("/").at(-1) ?? "", definition, type, value: contentOf(parameter, type) };
}

function readItem(element: Element, list: string): EcucItem {
  // A container whose short name is missing has no path.
  const { itemName: name = "", path = element.xmlPath } = element.isIdentifiable ? element : {};
  const containers = children(element, list).map((container) => ({
    ...readItem(container, "SUB-CONTAINERS"),
    parameters: [...children(container, "PARAMETER-VALUES"), ...children(container, "REFERENCE-VALUES")].map(
      readParameter,
    ),
  }));
  return { name, path, definition: wordAt(element, "DEFINITION-REF"), containers };
}

/** Reads the modules of an ECU configuration, with their containers and values. It needs no module definitions. */
export function readEcucValues(model: AutosarModel): EcucModule[] {
  const modules = model.files.length === 0 ? [] : model.findAll("ECUC-MODULE-CONFIGURATION-VALUES");
  return modules.map((module) => ({
    ...readItem(module, "CONTAINERS"),
    variant: wordAt(module, "IMPLEMENTATION-CONFIG-VARIANT"),
  }));
}
