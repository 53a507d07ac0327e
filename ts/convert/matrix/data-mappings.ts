// What software components say of the data that a system signal carries.
import type { Element, ElementName } from "autosar-data-ts";
import { obtain } from "../../support/obtain.js";
import type { Reading } from "../../support/reading.js";
import { child, children, numberAt } from "../../support/values.js";
import { sourceOf } from "./nodes.js";

export interface MappedData {
  /** The properties in the com spec's network representation. */
  readonly network: Element | undefined;
  /** Those of the data element and of its types, down to the implementation's. */
  readonly types: readonly (Element | undefined)[];
  /** The com spec's `INIT-VALUE`, which is for the whole data element. */
  readonly initValue: Element | undefined;
  /** The way to the signal's part of that value, through records and arrays. */
  readonly indices: readonly number[];
}

export function propsOf(element: Element | undefined, name: ElementName): Element | undefined {
  return child(element, name, "SW-DATA-DEF-PROPS-VARIANTS", "SW-DATA-DEF-PROPS-CONDITIONAL");
}

/** By system signal: the mappings that name it, of a data element or of one of its parts. */
function readMappings(reading: Reading, root: Element): Map<Element | undefined, Element[]> {
  const mappings = new Map<Element | undefined, Element[]>();
  for (const reference of root.findAll("DATA-MAPPINGS").flatMap((list) => list.findAll("SYSTEM-SIGNAL-REF"))) {
    obtain(mappings, reading.target(reference), () => []).push(reference.parent as Element);
  }
  return mappings;
}

function readImplementations(reading: Reading, root: Element): Map<Element | undefined, Element | undefined> {
  const pairOf = (map: Element) =>
    [reading.follow(map, "APPLICATION-DATA-TYPE-REF"), reading.follow(map, "IMPLEMENTATION-DATA-TYPE-REF")] as const;
  return new Map(root.findAll("DATA-TYPE-MAP").map(pairOf).reverse());
}

function typePropsOf(reading: Reading, data: Element): (Element | undefined)[] {
  // A set also visits what is added to it on the way, but nothing twice.
  const chain = new Set([data]);
  for (const element of chain) {
    const next =
      reading.follow(element, "TYPE-TREF") ??
      reading.follow(propsOf(element, "SW-DATA-DEF-PROPS"), "IMPLEMENTATION-DATA-TYPE-REF") ??
      reading.once(readImplementations, reading.model.rootElement).get(element);
    if (next) chain.add(next);
  }
  return [...chain].map((element) => propsOf(element, "SW-DATA-DEF-PROPS"));
}

/** The field or array item that a mapping is about. Its index is -1 if the model lacks it. */
function partOf(reading: Reading, mapping: Element): { element: Element | undefined; index: number } {
  const item = child(mapping, "INDEXED-ARRAY-ELEMENT");
  const kind = item ? "ARRAY" : "RECORD";
  const element =
    reading.follow(item ?? mapping, `APPLICATION-${kind}-ELEMENT-REF`) ??
    reading.follow(item ?? mapping, `IMPLEMENTATION-${kind}-ELEMENT-REF`);
  return { element, index: (item ? numberAt(item, "INDEX") : element?.position) ?? -1 };
}

function networkOf(reading: Reading, comSpec: Element, part: Element | undefined): Element | undefined {
  const isAboutPart = (entry: Element): boolean =>
    reading.follow(child(entry, "LEAF-ELEMENT-IREF"), "TARGET-DATA-PROTOTYPE-REF") === part;
  const holder = part ? children(comSpec, "COMPOSITE-NETWORK-REPRESENTATIONS").find(isAboutPart) : comSpec;
  return propsOf(holder, "NETWORK-REPRESENTATION");
}

function readUse(reading: Reading, innermost: Element) {
  const parts: ReturnType<typeof partOf>[] = [];
  let mapping: Element | undefined = innermost;
  for (; mapping && !child(mapping, "DATA-ELEMENT-IREF"); mapping = mapping.parent) {
    if (mapping.elementName.endsWith("-ELEMENT-MAPPING")) parts.unshift(partOf(reading, mapping));
  }
  const instance = child(mapping, "DATA-ELEMENT-IREF");
  const prototype = reading.follow(instance, "TARGET-DATA-PROTOTYPE-REF");
  const data = parts.length > 0 ? parts.at(-1)?.element : prototype;
  if (data === undefined) return [];
  const port = reading.follow(instance, "CONTEXT-PORT-REF");
  const comSpecs = [...children(port, "PROVIDED-COM-SPECS"), ...children(port, "REQUIRED-COM-SPECS")].filter(
    (comSpec) => reading.follow(comSpec, "DATA-ELEMENT-REF") === prototype,
  );
  return {
    data,
    isSender: port?.elementName !== "R-PORT-PROTOTYPE",
    network: comSpecs.map((comSpec) => networkOf(reading, comSpec, parts.at(-1)?.element)).find(Boolean),
    initValue: comSpecs.map((comSpec) => child(comSpec, "INIT-VALUE")).find(Boolean),
    indices: parts.map(({ index }) => index),
  };
}

/** A sender's word counts before a receiver's. Components are often not among the inputs, which is no warning here. */
export function mappedDataOf(reading: Reading, systemSignal: Element): MappedData | undefined {
  const quiet = sourceOf(reading).references;
  const mappings = quiet.once(readMappings, reading.model.rootElement).get(systemSignal) ?? [];
  const uses = mappings.flatMap((mapping) => readUse(quiet, mapping));
  const [first] = uses.sort((a, b) => Number(b.isSender) - Number(a.isSender));
  if (first === undefined) return undefined;
  const { initValue, indices } = uses.find((use) => use.initValue) ?? first;
  const network = uses.find((use) => use.network)?.network;
  return { network, types: typePropsOf(quiet, first.data), initValue, indices };
}
