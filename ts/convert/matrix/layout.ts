// The content of one frame, while its PDUs are placed.
import type { Element } from "autosar-data-ts";
import { obtain } from "../../support/obtain.js";
import type { Reading } from "../../support/reading.js";
import { UniqueNames } from "../../support/unique-names.js";
import { type Numeric, wordAt } from "../../support/values.js";
import { joinRanges } from "./bits.js";
import type { SignalDefinition } from "./signal.js";
import type { Timing } from "./timing.js";
import type { BitField, Draft, MatrixItem, Pdu, Signal, SignalGroup, ValueRange } from "./types.js";

/** A signal in a frame, before it has its final name. */
export interface Field extends BitField {
  startBit: number;
  definition: SignalDefinition;
  role: Signal["role"];
  /** The `I-SIGNAL`, if it is one. */
  source: Element | undefined;
  readonly pdu: Pdu;
  condition: Condition | undefined;
  sendType?: string | undefined;
}

export interface Condition {
  readonly selector: Field;
  readonly codes: readonly ValueRange[];
}

/** Where a PDU lies, and when it is there. */
export interface Place {
  readonly startByte: number;
  readonly condition?: Condition | undefined;
  /** The PDUs around it, outermost first. */
  readonly carriers: readonly Pdu[];
  /** Whether its period says nothing about the frame's. */
  readonly isOccasional?: boolean | undefined;
}

export function when(selector: Field, code: Numeric): Condition {
  return { selector, codes: [{ from: code, to: code }] };
}

export function byteOrderAt(element: Element, name: string): BitField["byteOrder"] {
  return wordAt(element, name) === "MOST-SIGNIFICANT-BYTE-FIRST" ? "big-endian" : "little-endian";
}

const PLAIN_NUMBER = {
  comment: undefined,
  hasDynamicLength: false,
  type: "unsigned",
  encoding: undefined,
  factor: 1,
  offset: 0,
  minimum: undefined,
  maximum: undefined,
  unit: undefined,
  labels: [],
  initialValues: undefined,
} as const;

/** Spreading the definition would be shorter, and many times slower. */
function toSignal(
  { definition, role, pdu, startBit, byteOrder, sendType }: Field,
  name: string,
  receivers: readonly string[],
): Draft<Signal> {
  return {
    name,
    path: definition.path,
    comment: definition.comment,
    role,
    pdu: pdu.name,
    startBit,
    length: definition.length,
    hasDynamicLength: definition.hasDynamicLength,
    byteOrder,
    type: definition.type,
    encoding: definition.encoding,
    factor: definition.factor,
    offset: definition.offset,
    minimum: definition.minimum,
    maximum: definition.maximum,
    unit: definition.unit,
    labels: definition.labels,
    initialValue: definition.initialValues?.[byteOrder],
    sendType,
    multiplexing: undefined,
    receivers,
  };
}

export class Layout {
  readonly pdus: Pdu[] = [];
  readonly pduElements: Element[] = [];
  /** Those that say when the frame is sent. */
  readonly timings: Timing[] = [];
  readonly groups: { readonly item: MatrixItem; readonly members: Field[] }[] = [];
  fields: Field[] = [];
  /** The paths of the PDUs that have been placed, and of those among them that lie on a cycle. */
  readonly placed = new Set<string>();
  readonly circular = new Set<string>();
  /** How often a PDU that is inside two others has been placed again. */
  repeats = 0;

  constructor(
    readonly reading: Reading,
    /** That of the headers in container PDUs. */
    readonly headerByteOrder: BitField["byteOrder"],
  ) {}

  /** Adds a field that is no `I-SIGNAL`. Its start bit counts from the place. */
  addField(name: string, role: Signal["role"], bits: BitField, pdu: Pdu, { startByte, condition }: Place): Field {
    const definition = { name, path: pdu.path, length: bits.length, ...PLAIN_NUMBER };
    const startBit = 8 * startByte + bits.startBit;
    const field = { ...bits, startBit, definition, role, source: undefined, pdu, condition };
    this.fields.push(field);
    return field;
  }

  /** Adds the update bit that a mapping states, if any. */
  addUpdateBit(name: string, mapping: Element | undefined, pdu: Pdu, place: Place): void {
    const position = this.reading.count(mapping, "UPDATE-INDICATION-BIT-POSITION");
    if (position === undefined) return;
    this.addField(
      `${name}_UB`,
      "update-bit",
      { startBit: position, length: 1, byteOrder: "little-endian" },
      pdu,
      place,
    );
  }

  /** Names the fields. One that several alternatives have at the same place becomes one signal with several codes. */
  finish(receiversOf: (field: Field) => readonly string[]): { signals: Signal[]; signalGroups: SignalGroup[] } {
    const names = new UniqueNames();
    const byIdentity = new Map<string | Field, Draft<Signal>>();
    const signalOf = new Map<Field, Draft<Signal>>();
    const resolve = (field: Field): Draft<Signal> => {
      const { definition, pdu, condition } = field;
      const selector = condition && resolve(condition.selector).name;
      const identity = selector
        ? [definition.path, definition.name, field.startBit, field.byteOrder, selector].join()
        : field;
      const signal = obtain(byIdentity, identity, () => {
        const name = names.take(names.has(definition.name) ? `${pdu.name}_${definition.name}` : definition.name);
        return toSignal(field, name, receiversOf(field));
      });
      if (condition && selector && !signalOf.has(field)) {
        signal.multiplexing = {
          selector,
          codes: joinRanges([...(signal.multiplexing?.codes ?? []), ...condition.codes]),
        };
      }
      signalOf.set(field, signal);
      return signal;
    };
    const signals = [...new Set(this.fields.map(resolve))];
    const groups = new Map<string, SignalGroup>();
    for (const { item, members } of this.groups) {
      const memberNames = members.flatMap((member) => signalOf.get(member)?.name ?? []);
      const known = groups.get(item.path)?.signals ?? [];
      groups.set(item.path, { ...item, signals: [...new Set([...known, ...memberNames])] });
    }
    return { signals, signalGroups: [...groups.values()] };
  }
}
