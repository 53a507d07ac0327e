// Reduces a bus to what a DBC file can say, with a warning for each loss.

import { obtain } from "../../support/obtain.js";
import { counted } from "../../support/remark.js";
import type { Numeric } from "../../support/values.js";
import { bitsOf, bytesNeeded, sizeOf, valuesIn } from "../matrix/bits.js";
import { MAX_STANDARD_ID } from "../matrix/frames.js";
import { MAX_NUMBER_BITS } from "../matrix/signal.js";
import type { Bus, Frame, Multiplexing, Signal, ValueLabel } from "../matrix/types.js";
import { EXTENDED_FLAG, MAX_EXTENDED_ID } from "./syntax.js";

export type Warn = (path: string, text: string) => void;

/** A text for a range of up to this many values is repeated for each. */
const MAX_EXPANDED = 256;

function fitLabels({ labels, path, length }: Signal, warn: Warn): ValueLabel[] {
  const texts = new Map<Numeric, string>();
  const allBits = length > MAX_NUMBER_BITS ? undefined : (1n << BigInt(length)) - 1n;
  const unmasked = labels.filter(({ mask }) => mask === undefined || BigInt(mask) === allBits);
  if (unmasked.length < labels.length) {
    warn(path, `DBC has no texts for bit masks. Left out: ${counted(labels.length - unmasked.length, "text")}`);
  }
  for (const label of unmasked) {
    const { from, to, text } = label;
    if (sizeOf(label) > MAX_EXPANDED) {
      warn(path, `DBC has no texts for ranges. Left out: "${text}" for ${from} to ${to}`);
      continue;
    }
    const taken = valuesIn(label).filter((value) => obtain(texts, value, () => text) !== text);
    if (taken.length > 0) warn(path, `DBC has one text for a value. Left out: "${text}" for ${taken.join(", ")}`);
  }
  return [...texts].map(([value, text]) => ({ from: value, to: value, text }));
}

function fitSignal(signal: Signal, warn: Warn): Signal {
  const { name, path, length, encoding, role, labels, minimum, maximum } = signal;
  if (length > MAX_NUMBER_BITS)
    warn(path, `${name} has ${length} bits, and many DBC tools read at most ${MAX_NUMBER_BITS}`);
  if (signal.hasDynamicLength) warn(path, "DBC has no dynamic length. The signal gets its greatest length");
  if (encoding === "1C" || encoding === "SM") {
    warn(path, `The encoding is ${encoding}, but DBC has only two's complement, so negative values will be misread`);
  }
  if (encoding?.startsWith("BCD"))
    warn(path, `The encoding is ${encoding}, which DBC lacks, so values will be misread`);
  if ((minimum === undefined) !== (maximum === undefined))
    warn(path, `DBC has no range with one end. Left out: the limit ${minimum ?? maximum}`);
  if (role === "header-id") warn(path, "The container becomes a multiplexed message, which decodes only its first PDU");
  const isPlain = labels.every(
    ({ from, to, mask }, index) => from === to && mask === undefined && from > (labels[index - 1]?.from ?? -Infinity),
  );
  return isPlain ? signal : { ...signal, labels: fitLabels(signal, warn) };
}

/** The conditions under which a signal is there, innermost first. */
function conditionsOf(signal: Signal | undefined, signals: ReadonlyMap<string, Signal>): Multiplexing[] {
  const own = signal?.multiplexing;
  return own ? [own, ...conditionsOf(signals.get(own.selector), signals)] : [];
}

function exclude(a: Multiplexing, b: Multiplexing): boolean {
  return a.selector === b.selector && !a.codes.some((x) => b.codes.some((y) => x.from <= y.to && y.from <= x.to));
}

/** What is wrong with the place of each signal that has a fault. Of two that overlap, the later one has it. */
function misplacements(frame: Frame, signals: ReadonlyMap<string, Signal>): Map<string, string> {
  const faults = new Map<string, string>();
  const users: { name: string; conditions: Multiplexing[] }[][] = [];
  for (const signal of frame.signals) {
    const { name, length } = signal;
    if (length === 0 || bytesNeeded(signal) > frame.length) {
      faults.set(name, length === 0 ? "has no bits" : `does not fit into the frame's ${counted(frame.length, "byte")}`);
      continue;
    }
    const user = { name, conditions: conditionsOf(signal, signals) };
    const bits = bitsOf(signal);
    const neighbours = new Set<typeof user>();
    for (const bit of bits) for (const other of users[bit] ?? []) neighbours.add(other);
    const rival = [...neighbours].find(
      (other) => !other.conditions.some((a) => user.conditions.some((b) => exclude(a, b))),
    );
    if (rival) faults.set(name, `overlaps ${rival.name}`);
    else for (const bit of bits) users[bit] = users[bit]?.concat(user) ?? [user];
  }
  return faults;
}

function fitTimes({ path, cycleTime, sending }: Frame, warn: Warn): Pick<Frame, "cycleTime" | "sending"> {
  const whole = (what: string, time: number | undefined): number | undefined => {
    const rounded = time && Math.round(time);
    if (rounded !== time) warn(path, `The ${what} of ${time} ms is rounded to ${rounded}`);
    return rounded;
  };
  return {
    cycleTime: whole("cycle time", cycleTime),
    sending: sending && {
      ...sending,
      startDelay: whole("start delay", sending.startDelay),
      minimumDelay: whole("minimum delay", sending.minimumDelay),
      repetitionPeriod: whole("repetition period", sending.repetitionPeriod),
      unusedCycleTime: whole("cycle time", sending.unusedCycleTime),
    },
  };
}

function fitFrame(frame: Frame, keepsAll: boolean, warn: Warn): Frame {
  const all = new Map(frame.signals.map((signal) => [signal.name, signal]));
  const faults = misplacements(frame, all);
  const signals = new Map<string, Signal>();
  for (const signal of frame.signals) {
    const lost = conditionsOf(signal, all).find(({ selector }) => faults.has(selector) && !keepsAll);
    const fault = faults.get(signal.name) ?? (lost && `depends on ${lost.selector}`);
    if (fault)
      warn(frame.path, `${signal.name} ${fault}${keepsAll ? "" : ", so it is left out. --all-signals keeps it"}`);
    if (!fault || keepsAll) signals.set(signal.name, fitSignal(signal, warn));
  }
  const signalGroups = frame.signalGroups
    .map((group) => ({ ...group, signals: group.signals.filter((name) => signals.has(name)) }))
    .filter((group) => group.signals.length > 0);
  return { ...frame, signals: [...signals.values()], signalGroups, ...fitTimes(frame, warn) };
}

/** The number that names a frame throughout a DBC file. */
export function messageId({ id = 0, isExtended }: Frame): number {
  return id + (isExtended ? EXTENDED_FLAG : 0);
}

function idFault({ id, isExtended }: Frame, owner: Frame | undefined): string | undefined {
  if (id === undefined) return "IDENTIFIER is missing";
  if (!Number.isInteger(id) || id < 0 || id > (isExtended ? MAX_EXTENDED_ID : MAX_STANDARD_ID)) {
    return `The id ${id} does not fit into ${isExtended ? 29 : 11} bits`;
  }
  return owner && `${owner.name} has the id ${id} too`;
}

/** One frame that is triggered twice, such as once for each direction. */
function joined(first: Frame, second: Frame): Frame {
  const union = (a: readonly string[], b: readonly string[] = []): string[] => [...new Set([...a, ...b])];
  const receivers = new Map(second.signals.map((signal) => [signal.name, signal.receivers]));
  const signals = first.signals.map((signal) => ({
    ...signal,
    receivers: union(signal.receivers, receivers.get(signal.name)),
  }));
  return { ...first, senders: union(first.senders, second.senders), signals };
}

/** Strict readers refuse a whole file for one misplaced signal, so those are left out unless `keepsAll` is set. */
export function fitToDbc(bus: Bus, keepsAll: boolean, warn: Warn): Bus {
  const frames = new Map<number, Frame>();
  for (const frame of bus.frames) {
    const owner = frames.get(messageId(frame));
    const fault = idFault(frame, owner);
    if (fault === undefined) frames.set(messageId(frame), fitFrame(frame, keepsAll, warn));
    else if (frame.id === undefined || owner?.path !== frame.path) {
      warn(frame.triggeringPath, `${fault}, so the frame is left out`);
    } else frames.set(messageId(frame), joined(owner, frame));
  }
  return { ...bus, frames: [...frames.values()] };
}
