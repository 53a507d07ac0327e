// What the statements of a DBC file mean, once attributes and their defaults are applied.

import { counted } from "../../support/remark.js";
import { UniqueNames } from "../../support/unique-names.js";
import { type Numeric, parseNumeric } from "../../support/values.js";
import { MAX_STANDARD_ID, needsFd } from "../matrix/frames.js";
import { MOST_SELECTORS } from "../matrix/mappings.js";
import { baudrateOf } from "../matrix/speed.js";
import type { Bus, Ecu, Frame, Sending, Signal, SignalGroup } from "../matrix/types.js";
import type { AttributeValue, DbcFile, DbcMessage, DbcObject, DbcSignal } from "./parse.js";
import { EXTENDED_FLAG, FRAME_FORMATS, LONG_NAMES, MAX_EXTENDED_ID } from "./syntax.js";

export type NetworkSignal = Omit<Signal, "path" | "pdu" | "encoding" | "hasDynamicLength">;

export interface NetworkFrame
  extends Pick<
    Frame,
    "name" | "comment" | "isExtended" | "isFd" | "switchesBitRate" | "length" | "cycleTime" | "senders"
  > {
  readonly id: number;
  readonly isParameterGroup: boolean;
  readonly sending: Omit<Sending, "unusedCycleTime">;
  readonly line: number;
  readonly signals: readonly NetworkSignal[];
  readonly signalGroups: readonly Pick<SignalGroup, "name" | "signals">[];
}

/** The part of a bus that a DBC file describes. */
export interface Network
  extends Pick<Bus, "name" | "comment" | "protocol" | "baudrate" | "fdBaudrate" | "valueTables"> {
  readonly ecus: readonly Pick<Ecu, "name" | "comment">[];
  readonly frames: readonly NetworkFrame[];
}

export type WarnAt = (line: number | undefined, message: string) => void;

/** The message in which editors keep signals that are in no message. */
const UNPLACED_ID = 0xc0000000;

class Interpreter {
  readonly #heeded = new Set(["BusType"]);
  readonly #isJ1939: boolean;

  constructor(
    private readonly file: DbcFile,
    private readonly warn: WarnAt,
  ) {
    this.#isJ1939 = /J1939|ISO ?11783|NMEA ?2000/i.test(this.#text(file.network, "ProtocolType") ?? "");
  }

  /** An enumeration's value comes as its text. */
  #value(object: DbcObject, name: string): AttributeValue | undefined {
    this.#heeded.add(name);
    const attribute = this.file.attributes.get(name);
    const value = object.attributes.get(name) ?? attribute?.fallback;
    return (typeof value === "number" ? attribute?.choices[value] : undefined) ?? value;
  }

  #text(object: DbcObject, name: string): string | undefined {
    return this.#value(object, name)?.toString() || undefined;
  }

  #numeric(object: DbcObject, name: string): Numeric | undefined {
    const value = this.#value(object, name);
    if (typeof value !== "string") return value;
    const number = parseNumeric(value);
    if (number === undefined && value.trim() && object.attributes.has(name))
      this.warn(object.line, `Not carried over: the ${name} "${value}", which is no number`);
    return number;
  }

  #positive(object: DbcObject, name: string): number | undefined {
    const value = Number(this.#numeric(object, name));
    return value > 0 ? value : undefined;
  }

  #count(object: DbcObject, name: string): number | undefined {
    const value = Math.round(this.#positive(object, name) ?? 0);
    if (Number.isSafeInteger(value)) return value || undefined;
    this.warn(object.line, `Not carried over: the ${name} ${value}, which is too large`);
    return undefined;
  }

  /** The attribute's value counts most, then the bit timing, and then the attribute's default. */
  #baudrate(): number | undefined {
    const { network, speed } = this.file;
    const stated = this.#count(network, "Baudrate");
    if (speed === undefined) return stated;
    const timed = baudrateOf(speed.value, "CAN");
    if (stated === undefined || !network.attributes.has("Baudrate")) return timed;
    if (stated !== timed)
      this.warn(speed.line, `Not carried over: the baud rate ${timed}, since Baudrate is ${stated}`);
    return stated;
  }

  /** The full name of each object. Those are how signals and nodes are referred to, so they have to differ. */
  #names(objects: Iterable<DbcObject>, kind: keyof typeof LONG_NAMES): Map<DbcObject, string> {
    const taken = new UniqueNames();
    const names = new Map<DbcObject, string>();
    for (const object of objects) {
      const wanted = this.#text(object, LONG_NAMES[kind]) ?? object.name;
      const name = taken.take(wanted);
      if (name !== wanted) this.warn(object.line, `The name ${wanted} is taken, so this one becomes ${name}`);
      names.set(object, name);
    }
    return names;
  }

  /** Each multiplexed signal's selector. Without `SG_MUL_VAL_`, that is the one that is not multiplexed itself. */
  #selectors({ signals }: DbcMessage): Map<DbcSignal, DbcSignal> {
    const selectors = new Map<DbcSignal, DbcSignal>();
    const main = signals.find(({ isSelector, codes }) => isSelector && codes.length === 0);
    const deciding = new Set<DbcSignal>();
    const leadsTo = (from: DbcSignal | undefined, to: DbcSignal): boolean =>
      from !== undefined && (from === to || leadsTo(selectors.get(from), to));
    for (const signal of signals.filter(({ codes }) => codes.length > 0)) {
      const selector = signal.selector === undefined ? main : signals.find(({ name }) => name === signal.selector);
      const isOneTooMany = selector && deciding.size >= MOST_SELECTORS && !deciding.has(selector);
      if (selector && !isOneTooMany && !leadsTo(selector, signal)) {
        selectors.set(signal, selector);
        deciding.add(selector);
      } else {
        const fault = isOneTooMany ? `a multiplexer beyond the limit of ${MOST_SELECTORS}` : "no usable multiplexer";
        this.warn(signal.line, `${signal.name} has ${fault}, so it is taken as always there`);
      }
    }
    return selectors;
  }

  #signals(
    message: DbcMessage,
    names: ReadonlyMap<DbcObject, string>,
    nodeName: (name: string) => string,
  ): NetworkSignal[] {
    const selectors = this.#selectors(message);
    const deciding = new Set(selectors.values());
    return message.signals.map((signal) => {
      const { comment, startBit, length, byteOrder, type, factor, offset, minimum, maximum, labels, codes } = signal;
      const selector = selectors.get(signal);
      const start = this.#numeric(signal, "GenSigStartValue");
      if (factor === 0) this.warn(signal.line, `${signal.name} has the factor 0, which is taken as 1`);
      return {
        ...{ comment, startBit, length, byteOrder, type, factor: factor || 1, offset, minimum, maximum, labels },
        name: names.get(signal) as string,
        role: signal.isSelector || deciding.has(signal) ? "selector" : "data",
        unit: signal.unit || undefined,
        // A default of 0 is how a file says nothing.
        initialValue: start === 0 && !signal.attributes.has("GenSigStartValue") ? undefined : start,
        sendType: this.#text(signal, "GenSigSendType"),
        multiplexing: selector && { selector: names.get(selector) as string, codes },
        receivers: signal.receivers.map(nodeName),
      };
    });
  }

  #frame(message: DbcMessage, nodeName: (name: string) => string): NetworkFrame | undefined {
    const { line, length, comment } = message;
    const name = this.#text(message, LONG_NAMES.BO_) ?? message.name;
    if (message.id === UNPLACED_ID) {
      const count = message.signals.length;
      if (count > 0) this.warn(line, `Not carried over: ${counted(count, "signal")} outside all messages`);
      return undefined;
    }
    // Some tools mark an extended id with another bit, or not at all.
    const id = message.id % (MAX_EXTENDED_ID + 1);
    const isExtended = message.id > MAX_STANDARD_ID;
    if (isExtended && message.id !== id + EXTENDED_FLAG) {
      this.warn(
        line,
        `${name} is taken to have the extended id 0x${id.toString(16).toUpperCase()}, since ${message.id} is no valid id`,
      );
    }
    const stated = this.#value(message, "VFrameFormat");
    const format = typeof stated === "number" ? FRAME_FORMATS[stated] : stated?.toString();
    const isFd = format === undefined ? needsFd(length) && !this.#isJ1939 : /FD/i.test(format);
    const names = this.#names(message.signals, "SG_");
    const memberName = (member: string, group: string): string[] => {
      const signal = message.signals.find((candidate) => candidate.name === member);
      if (signal === undefined) this.warn(line, `The group ${group} names ${member}, which ${name} does not have`);
      return signal ? [names.get(signal) as string] : [];
    };
    return {
      ...{ name, comment, line, id, isExtended, isFd, length },
      isParameterGroup: format === undefined || isFd ? this.#isJ1939 : /J1939/i.test(format),
      switchesBitRate: this.#numeric(message, "CANFD_BRS") !== 0 && isFd,
      cycleTime: this.#positive(message, "GenMsgCycleTime"),
      sending: {
        type: this.#text(message, "GenMsgSendType"),
        startDelay: this.#positive(message, "GenMsgStartDelayTime"),
        minimumDelay: this.#positive(message, "GenMsgDelayTime"),
        repetitions: this.#count(message, "GenMsgNrOfRepetition"),
        repetitionPeriod: this.#positive(message, "GenMsgCycleTimeFast"),
      },
      senders: message.senders.map(nodeName),
      signals: this.#signals(message, names, nodeName),
      signalGroups: message.groups.map((group) => ({
        name: group.name,
        signals: group.signals.flatMap((member) => memberName(member, group.name)),
      })),
    };
  }

  network(fallbackName: string): Network {
    const { network, nodes, messages, valueTables } = this.file;
    const nodeNames = this.#names(nodes.values(), "BU_");
    const nodeName = (name: string): string => nodeNames.get(nodes.get(name) as DbcObject) as string;
    return {
      name: this.#text(network, "DBName") ?? fallbackName,
      comment: network.comment,
      protocol: this.#isJ1939 ? "J1939" : "CAN",
      baudrate: this.#baudrate(),
      fdBaudrate: this.#count(network, "BaudrateCANFD"),
      valueTables,
      ecus: [...nodeNames].map(([{ comment }, name]) => ({ name, comment })),
      frames: messages.flatMap((message) => this.#frame(message, nodeName) ?? []),
    };
  }

  /** Lists what no one has asked for. */
  warnOfRest(): void {
    const unheeded = [...this.file.attributes].filter(([name]) => !this.#heeded.has(name));
    const given = unheeded.filter(([, { lines }]) => lines.length > 0);
    const rest = [...this.file.unread, ...given.map(([name, { lines }]) => [`the attribute ${name}`, lines] as const)];
    for (const [what, lines] of rest) {
      const count = lines.length > 1 ? ` (${lines.length} places)` : "";
      this.warn(lines[0], `Not carried over: ${what}${count}`);
    }
    // Editors define dozens of attributes in each file, so these share one warning.
    const defaults = unheeded.filter(([, { lines, fallback }]) => lines.length === 0 && fallback);
    const names = defaults.map(([name]) => name).join(", ");
    if (defaults[0]) this.warn(defaults[0][1].fallbackLine, `Not carried over: the default of ${names}`);
  }
}

/** The bus that a file describes. Each thing that it has beyond that gets a warning. */
export function interpretDbc(file: DbcFile, fallbackName: string, warn: WarnAt): Network {
  for (const { line, message } of file.warnings) warn(line, message);
  const interpreter = new Interpreter(file, warn);
  const network = interpreter.network(fallbackName);
  interpreter.warnOfRest();
  return network;
}
