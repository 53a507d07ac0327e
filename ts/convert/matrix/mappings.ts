// The signals and signal groups of a plain PDU.
import type { Element } from "autosar-data-ts";
import { child, children, numberAt, wordAt } from "../../support/values.js";
import { annotation, itemOf } from "./annotations.js";
import { parseRanges } from "./bits.js";
import { byteOrderAt, type Field, type Layout, type Place } from "./layout.js";
import { readSignal } from "./signal.js";
import { readTiming, signalSendType } from "./timing.js";
import type { Pdu } from "./types.js";

function placeSignal(layout: Layout, mapping: Element, pdu: Pdu, place: Place): Field | undefined {
  const { reading } = layout;
  const source = reading.require(mapping, "I-SIGNAL-REF");
  const definition = source && reading.once(readSignal, source);
  const position = definition && reading.requireCount(mapping, "START-POSITION", "the signal");
  if (definition === undefined || position === undefined) return undefined;
  const field: Field = {
    definition,
    role: "data",
    source,
    pdu,
    startBit: 8 * place.startByte + position,
    length: definition.length,
    byteOrder: byteOrderAt(mapping, "PACKING-BYTE-ORDER"),
    condition: place.condition,
  };
  layout.fields.push(field);
  layout.addUpdateBit(definition.name, numberAt(mapping, "UPDATE-INDICATION-BIT-POSITION"), pdu, place);
  return field;
}

function dependsOn(field: Field, other: Field): boolean {
  return field === other || (field.condition !== undefined && dependsOn(field.condition.selector, other));
}

/** Selectors may depend on each other in a chain, which is followed by recursion. */
export const MOST_SELECTORS = 500;

/** Restores the multiplexing of a DBC file that a multiplexed PDU could not express. */
function applyAnnotations({ reading }: Layout, fields: ReadonlyMap<Field, Element>): void {
  const selectors = new Set<Field>();
  for (const [field, mapping] of fields) {
    const name = annotation(mapping, "selector");
    if (name === undefined) continue;
    const selector = [...fields.keys()].find(({ definition }) => definition.name === name);
    const codes = parseRanges(annotation(mapping, "codes") ?? "");
    if (selector === undefined || codes.length === 0) continue;
    const isOneTooMany = selectors.size >= MOST_SELECTORS && !selectors.has(selector);
    if (isOneTooMany || dependsOn(selector, field)) {
      const fault = isOneTooMany
        ? `The signal's PDU has more than ${MOST_SELECTORS} selectors`
        : "The signal depends on itself";
      reading.warn(mapping, `${fault}, so it is taken as always there`);
      continue;
    }
    selectors.add(selector);
    selector.role = "selector";
    field.condition = { selector, codes };
  }
}

export function placeMappings(layout: Layout, element: Element, pdu: Pdu, place: Place): void {
  // An NM-PDU spells the list differently.
  const mappings = children(child(element, "I-SIGNAL-TO-PDU-MAPPINGS") ?? child(element, "I-SIGNAL-TO-I-PDU-MAPPINGS"));
  const fields = new Map<Field, Element>();
  const groupMappings: Element[] = [];
  for (const mapping of mappings) {
    if (child(mapping, "I-SIGNAL-GROUP-REF")) groupMappings.push(mapping);
    else {
      const field = placeSignal(layout, mapping, pdu, place);
      if (field) fields.set(field, mapping);
    }
  }
  applyAnnotations(layout, fields);
  const groupMappingOf = new Map<Field, Element>();
  for (const mapping of groupMappings) {
    const group = layout.reading.follow(mapping, "I-SIGNAL-GROUP-REF");
    if (group === undefined) continue;
    const item = itemOf(group);
    const placed = [...fields.keys()];
    const signals = layout.reading.followAll(group, "I-SIGNAL-REFS");
    const members = signals.flatMap((signal) => placed.filter(({ source }) => source === signal));
    for (const member of members) groupMappingOf.set(member, mapping);
    layout.groups.push({ item, members });
    layout.addUpdateBit(item.name, numberAt(mapping, "UPDATE-INDICATION-BIT-POSITION"), pdu, place);
  }
  const timing = layout.reading.once(readTiming, element);
  for (const [field, mapping] of fields) {
    const property = wordAt(mapping, "TRANSFER-PROPERTY") ?? wordAt(groupMappingOf.get(field), "TRANSFER-PROPERTY");
    field.sendType = signalSendType(mapping, property, timing);
  }
}
