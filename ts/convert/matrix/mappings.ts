// The signals and signal groups of a plain PDU.
import type { Element } from "autosar-data-ts";
import { child, children, wordAt } from "../../support/values.js";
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
  const { reading } = layout;
  const timing = reading.once(readTiming, element);
  const groupMappings = new Set(mappings.filter((mapping) => child(mapping, "I-SIGNAL-GROUP-REF")));
  const groups = [...groupMappings].flatMap((mapping) => {
    const group = reading.follow(mapping, "I-SIGNAL-GROUP-REF");
    return group ? { mapping, item: itemOf(group), signals: reading.followAll(group, "I-SIGNAL-REFS") } : [];
  });
  const groupMappingOf = new Map(groups.flatMap(({ mapping, signals }) => signals.map((signal) => [signal, mapping])));
  const fields = new Map<Field, Element>();
  for (const mapping of mappings) {
    const field = groupMappings.has(mapping) ? undefined : placeSignal(layout, mapping, pdu, place);
    if (field === undefined) continue;
    fields.set(field, mapping);
    const ofGroup = groupMappingOf.get(field.source as Element);
    const property = wordAt(mapping, "TRANSFER-PROPERTY") ?? wordAt(ofGroup, "TRANSFER-PROPERTY");
    field.sendType = signalSendType(mapping, property, timing);
    // The standard says to ignore the update bit of a group's member.
    if (ofGroup === undefined) layout.addUpdateBit(field.definition.name, mapping, pdu, place);
  }
  applyAnnotations(layout, fields);
  const placed = [...fields.keys()];
  for (const { mapping, item, signals } of groups) {
    layout.groups.push({
      item,
      members: signals.flatMap((signal) => placed.filter(({ source }) => source === signal)),
    });
    layout.addUpdateBit(item.name, mapping, pdu, place);
  }
}
