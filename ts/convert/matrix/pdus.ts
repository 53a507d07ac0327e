// Places a PDU in a frame, with all that it carries.
import type { Element } from "autosar-data-ts";
import type { Reading } from "../../support/reading.js";
import { isAtLeast } from "../../support/releases.js";
import { child, children, type Numeric, numberAt, numericOf, wordAt } from "../../support/values.js";
import { annotation, itemOf } from "./annotations.js";
import { bitsOf, bytesNeeded, fitsInto, inOrder } from "./bits.js";
import { byteOrderAt, type Field, type Layout, type Place, when } from "./layout.js";
import { placeMappings } from "./mappings.js";
import { copiedStartBits, readSegments } from "./segments.js";
import { readTiming } from "./timing.js";
import type { BitField, Draft, Pdu } from "./types.js";

/** The bits of the id and of the length, and the element that gives a contained PDU's id. */
const CONTAINER_HEADERS: Readonly<Record<string, readonly [number, number, string]>> = {
  "SHORT-HEADER": [24, 8, "HEADER-ID-SHORT-HEADER"],
  "LONG-HEADER": [32, 32, "HEADER-ID-LONG-HEADER"],
};

/** A field that starts this many bits after the start of its PDU. */
function fieldAfter(bits: number, length: number, byteOrder: BitField["byteOrder"] = "big-endian"): BitField {
  return { startBit: inOrder(bits, byteOrder), length, byteOrder };
}

function haveSameBits(a: BitField, b: BitField): boolean {
  return a.length === b.length && bitsOf(a).join() === bitsOf(b).join();
}

/** The parts' own copies of the selector give way to it. It takes their name and meaning if they are all one signal. */
function absorbCopies(layout: Layout, selector: Field, initialCode: Numeric | undefined): void {
  const inside = layout.fields.slice(layout.fields.indexOf(selector) + 1);
  const copies = new Set(inside.filter((field) => field.role === "data" && haveSameBits(field, selector)));
  layout.fields = layout.fields.filter((field) => !copies.has(field));
  const [first] = copies;
  if (first?.source && [...copies].every(({ source }) => source === first.source)) {
    const type = annotation(first.source, "signed-selector") ? "signed" : "unsigned";
    selector.definition = { ...first.definition, type, encoding: undefined };
    selector.source = first.source;
    selector.sendType = first.sendType;
    for (const { members } of layout.groups) {
      for (const [index, member] of members.entries()) if (copies.has(member)) members[index] = selector;
    }
  }
  if (!initialCode) return;
  const initialValues = { "big-endian": initialCode, "little-endian": initialCode };
  selector.definition = { ...selector.definition, initialValues };
}

/** Places the PDU of a static or dynamic part in the multiplexed PDU `whole`. */
function placePart(layout: Layout, whole: Element, part: Element, element: Element | undefined, place: Place): void {
  const { reading } = layout;
  const firstField = layout.fields.length;
  const length = placePdu(layout, element, place)?.length;
  if (length === undefined) return;
  const [fields, origin] = [layout.fields.slice(firstField), 8 * place.startByte];
  const local = fields.map(({ startBit, length, byteOrder }) => ({ startBit: startBit - origin, length, byteOrder }));
  const startBits = copiedStartBits(local, reading.once(readSegments, part), length, numberAt(whole, "LENGTH") ?? 0);
  if (startBits === undefined) return;
  reading.tally("note", whole, "A part is too short to reach its segments, so its signals are moved into them");
  for (const [index, field] of fields.entries()) field.startBit = origin + (startBits[index] as number);
}

function placeMultiplexed(layout: Layout, element: Element, pdu: Pdu, place: Place): void {
  const { reading } = layout;
  const startBit = reading.requireCount(element, "SELECTOR-FIELD-START-POSITION", "the dynamic part");
  const length = reading.requireCount(element, "SELECTOR-FIELD-LENGTH", "the dynamic part");
  const byteOrder = byteOrderAt(element, "SELECTOR-FIELD-BYTE-ORDER");
  const hasSelector = startBit !== undefined && length !== undefined;
  const selector =
    hasSelector && layout.addField(`${pdu.name}_Selector`, "selector", { startBit, length, byteOrder }, pdu, place);
  for (const part of children(element, "STATIC-PARTS")) {
    placePart(layout, element, part, reading.follow(part, "I-PDU-REF"), place);
  }
  if (!selector) return;
  let initialCode: Numeric | undefined;
  for (const alternative of element.findAll("DYNAMIC-PART-ALTERNATIVE")) {
    const code = reading.requireCount(alternative, "SELECTOR-FIELD-CODE", "an alternative");
    if (code === undefined) continue;
    if (!fitsInto(code, length)) {
      reading.warn(alternative, `The code ${code} does not fit into the selector, so its alternative is left out`);
      continue;
    }
    if (numberAt(alternative, "INITIAL-DYNAMIC-PART") === 1) initialCode ??= code;
    const [part, content] = [alternative.parent?.parent as Element, reading.require(alternative, "I-PDU-REF")];
    placePart(layout, element, part, content, { ...place, condition: when(selector, code) });
  }
  absorbCopies(layout, selector, initialCode);
}

/** Each PDU with its properties, which newer releases state in the container and older ones in the PDU. */
function containedPdus({ reading }: Layout, container: Element): { element: Element; props: Element | undefined }[] {
  const listed = reading.followAll(container, "CONTAINED-PDU-TRIGGERING-REFS").map((found) => [found, undefined]);
  const described = children(container, "CONTAINED-I-PDU-TRIGGERING-PROPSS").map((props) => [
    reading.require(props, "CONTAINED-PDU-TRIGGERING-REF"),
    props,
  ]);
  return [...new Map([...listed, ...described].map(([triggering, props]) => [triggering, props]))].flatMap(
    ([triggering, props]) => {
      const element = triggering && reading.require(triggering, "I-PDU-REF");
      return element ? [{ element, props: props ?? child(element, "CONTAINED-I-PDU-PROPS") }] : [];
    },
  );
}

function placeContainer(layout: Layout, container: Element, pdu: Pdu, place: Place): void {
  const { reading, headerByteOrder } = layout;
  const contained = containedPdus(layout, container);
  const leaveOut = (element: Element, name: string, value: Numeric | undefined): undefined =>
    reading.warn(element, `${name} is ${value ?? "missing"}, so the PDU is left out of the container ${pdu.name}`);
  const header = CONTAINER_HEADERS[wordAt(container, "HEADER-TYPE") ?? ""];
  if (header === undefined) {
    for (const { element, props } of contained) {
      const offset = numberAt(props, "OFFSET");
      if (offset === undefined || !fitsInto(offset, 32)) leaveOut(element, "OFFSET", offset);
      else {
        placePdu(layout, element, { ...place, startByte: place.startByte + offset });
        layout.addUpdateBit(itemOf(element).name, props, pdu, place);
      }
    }
    return;
  }
  const [idBits, lengthBits, idName] = header;
  const selector = layout.addField("Header_ID", "header-id", fieldAfter(0, idBits, headerByteOrder), pdu, place);
  layout.addField("Header_DLC", "header-length", fieldAfter(idBits, lengthBits, headerByteOrder), pdu, place);
  const startByte = place.startByte + (idBits + lengthBits) / 8;
  for (const { element, props } of contained) {
    const id = numericOf(child(props, idName));
    if (id === undefined || !fitsInto(id, idBits)) leaveOut(element, idName, id);
    else placePdu(layout, element, { ...place, startByte, condition: when(selector, id), isOccasional: true });
  }
}

function placeSecured(layout: Layout, element: Element, pdu: Pdu, place: Place): void {
  const { reading } = layout;
  const triggering = reading.require(element, "PAYLOAD-REF");
  const payload = triggering?.elementName === "PDU-TRIGGERING" ? reading.require(triggering, "I-PDU-REF") : triggering;
  let bits = Number(/\d+/.exec(wordAt(element, "USE-SECURED-PDU-HEADER") ?? "")?.[0] ?? 0);
  if (bits > 0) layout.addField(`${pdu.name}_Length`, "header-length", fieldAfter(0, bits), pdu, place);
  if (numberAt(element, "USE-AS-CRYPTOGRAPHIC-I-PDU") !== 1) {
    placePdu(layout, payload, { ...place, startByte: place.startByte + bits / 8 });
    const length = payload && reading.requireCount(payload, "LENGTH", "what secures the PDU");
    if (length === undefined) return;
    bits += 8 * length;
  }
  const parts = [
    ["Freshness", "freshness", "FRESHNESS-PROPS-REF", "FRESHNESS-VALUE-TX-LENGTH"],
    ["Authenticator", "authenticator", "AUTHENTICATION-PROPS-REF", "AUTH-INFO-TX-LENGTH"],
  ] as const;
  for (const [suffix, role, reference, name] of parts) {
    const length =
      reading.count(reading.follow(element, reference), name) ??
      reading.count(child(element, "SECURE-COMMUNICATION-PROPS"), name) ??
      0;
    if (length > 0)
      layout.addField(`${payload?.itemName ?? pdu.name}_${suffix}`, role, fieldAfter(bits, length), pdu, place);
    bits += length;
  }
}

const PLACERS: Readonly<Record<string, typeof placeMappings>> = {
  "MULTIPLEXED-I-PDU": placeMultiplexed,
  "CONTAINER-I-PDU": placeContainer,
  "SECURED-I-PDU": placeSecured,
};

/** The release before it gives the length of a PDU in bits. */
export const FIRST_WITH_PDU_BYTES = "4.0.2";

/** In bytes. Files of the first release have both units, so its number counts as bits if the content fits into those. */
function lengthOf(reading: Reading, element: Element, contentBytes: () => number): number | undefined {
  const length = reading.count(element, "LENGTH");
  if (length === undefined || length % 8 !== 0 || isAtLeast(element.minVersion, FIRST_WITH_PDU_BYTES)) return length;
  return contentBytes() <= length / 8 ? length / 8 : length;
}

const DEEPEST = 100;

/** PDUs that share what they carry double the content with each level. */
const MOST_REPEATS = 1000;

/** Whether a PDU may be placed inside these. Each PDU of a cycle is placed once, since the ways through it are countless. */
function admits(layout: Layout, element: Element, path: string, carriers: readonly Pdu[]): boolean {
  const { reading, placed, circular } = layout;
  const start = carriers.findIndex((carrier) => carrier.path === path);
  if (start >= 0) {
    const through = carriers.slice(start + 1).map(({ name }) => name);
    if (!circular.has(path))
      reading.warn(element, `The PDU carries itself${through.length > 0 ? `, through ${through.join(" > ")}` : ""}`);
    for (const carrier of carriers.slice(start)) circular.add(carrier.path);
  }
  if (circular.has(path)) return false;
  const outermost = (): Element => layout.pduElements[layout.pdus.indexOf(carriers[0] as Pdu)] as Element;
  if (carriers.length >= DEEPEST) {
    reading.warn(
      outermost(),
      `PDUs are nested more than ${DEEPEST} deep in it, which is the limit. The rest is left out`,
    );
    return false;
  }
  if (carriers.length > 1 && placed.has(path) && ++layout.repeats > MOST_REPEATS) {
    const fault = `The PDUs in it are repeated more than ${MOST_REPEATS} times, which is the limit`;
    reading.warn(outermost(), `${fault}. Further repeats are left out`);
    return false;
  }
  placed.add(path);
  return true;
}

export function placePdu(layout: Layout, element: Element | undefined, place: Place): Pdu | undefined {
  if (element === undefined) return undefined;
  const { carriers, startByte } = place;
  const item = itemOf(element);
  if (!admits(layout, element, item.path, carriers)) return undefined;
  const kind = element.elementName;
  const timing = layout.reading.once(readTiming, element);
  const pdu: Draft<Pdu> = {
    ...item,
    kind,
    parentPath: carriers.at(-1)?.path,
    startByte,
    length: undefined,
    cycleTime: timing?.cycleTime,
  };
  layout.pdus.push(pdu);
  layout.pduElements.push(element);
  if (timing && !place.isOccasional) layout.timings.push(timing);
  const firstField = layout.fields.length;
  (PLACERS[kind] ?? placeMappings)(layout, element, pdu, { ...place, carriers: [...carriers, pdu] });
  pdu.length = lengthOf(layout.reading, element, () =>
    layout.fields.slice(firstField).reduce((most, field) => Math.max(most, bytesNeeded(field) - startByte), 0),
  );
  return pdu;
}
