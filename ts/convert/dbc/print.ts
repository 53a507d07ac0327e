// The text of a DBC file, for a bus that has been fitted to the format.

import { UniqueNames } from "../../support/unique-names.js";
import type { Numeric } from "../../support/values.js";
import { formatNumber, formatRanges, sizeOf } from "../matrix/bits.js";
import { NO_MESSAGE_SEND_TYPE, NO_SIGNAL_SEND_TYPE, sendTypeOf } from "../matrix/timing.js";
import type { Bus, Frame, Signal, ValueLabel } from "../matrix/types.js";
import { messageId } from "./fit.js";
import { FRAME_FORMATS, KEYWORDS, LONG_NAMES, NEW_SYMBOLS, NO_NODE } from "./syntax.js";

const MAX_NAME_LENGTH = 32;

/** The type and the default of each attribute. Limits of 0 and 0 allow any number. */
const ATTRIBUTES = {
  DBName: ["", "STRING", '""'],
  BusType: ["", "STRING", '"CAN"'],
  ProtocolType: ["", "STRING", '""'],
  Baudrate: ["", "INT 0 1000000000", "0"],
  BaudrateCANFD: ["", "INT 0 1000000000", "0"],
  NmStationAddress: ["BU_", "INT 0 255", "254"],
  SystemNodeLongSymbol: ["BU_", "STRING", '""'],
  VFrameFormat: ["BO_", `ENUM ${FRAME_FORMATS.map((name) => `"${name}"`).join(",")}`, '"StandardCAN"'],
  CANFD_BRS: ["BO_", 'ENUM "0","1"', '"1"'],
  GenMsgCycleTime: ["BO_", "INT 0 2147483647", "0"],
  GenMsgSendType: ["BO_", "ENUM", `"${NO_MESSAGE_SEND_TYPE}"`],
  GenMsgStartDelayTime: ["BO_", "INT 0 2147483647", "0"],
  GenMsgDelayTime: ["BO_", "INT 0 2147483647", "0"],
  GenMsgNrOfRepetition: ["BO_", "INT 0 2147483647", "0"],
  GenMsgCycleTimeFast: ["BO_", "INT 0 2147483647", "0"],
  SystemMessageLongSymbol: ["BO_", "STRING", '""'],
  GenSigStartValue: ["SG_", "INT 0 0", "0"],
  GenSigSendType: ["SG_", "ENUM", `"${NO_SIGNAL_SEND_TYPE}"`],
  SystemSignalLongSymbol: ["SG_", "STRING", '""'],
} as const;

type AttributeName = keyof typeof ATTRIBUTES;

/** A backslash has no escape of its own, so it must not be the last character. */
function quoted(text: string): string {
  return `"${text.replaceAll('"', '\\"').replace(/\\$/, "\\ ").replace(/\r\n?/g, "\n")}"`;
}

/** The name in the file for each of these names. Those that are fit as they are never change. */
function symbolsFor(names: readonly string[]): string[] {
  const taken = new UniqueNames({ maxLength: MAX_NAME_LENGTH });
  const legal = names.map((name) => name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_"));
  const wanted = legal.map((name) => (KEYWORDS.has(name) || name === NO_NODE ? `${name}_` : name));
  const kept = wanted.map(
    (name, index) => name === names[index] && name.length <= MAX_NAME_LENGTH && !taken.has(name) && taken.take(name),
  );
  return wanted.map((name, index) => kept[index] || taken.take(name));
}

function symbolTable(items: readonly { name: string }[]): (name: string) => string {
  const names = [...new Set(items.map(({ name }) => name))];
  const symbols = new Map(symbolsFor(names).map((symbol, index) => [names[index], symbol]));
  return (name) => symbols.get(name) ?? name;
}

function labelList(labels: readonly ValueLabel[]): string {
  return labels.map(({ from, text }) => `${from} ${quoted(text)} `).join("");
}

function frameFormat({ isExtended, isFd, pgn }: Frame): number {
  const name = `${isExtended ? "Extended" : "Standard"}CAN${isFd ? "_FD" : ""}`;
  return FRAME_FORMATS.indexOf(pgn !== undefined && !isFd ? "J1939PG" : name);
}

/** The lines of each section. DBC wants the sections in this order. */
class Printer {
  readonly #valueTables: string[] = [];
  readonly #messages: string[] = [];
  readonly #senders: string[] = [];
  readonly #comments: string[] = [];
  readonly #attributes: string[] = [];
  readonly #labels: string[] = [];
  readonly #groups: string[] = [];
  readonly #floats: string[] = [];
  readonly #multiplexing: string[] = [];
  readonly #usedAttributes = new Set<string>(["GenMsgCycleTime", "GenSigStartValue", "VFrameFormat"]);
  /** The values of these enumerations. A word from a DBC file joins them when it is used. */
  readonly #choices: Partial<Record<AttributeName, string[]>> = {
    GenMsgSendType: ["Cyclic", "Event", "CyclicAndEvent", NO_MESSAGE_SEND_TYPE],
    GenSigSendType: [
      "Cyclic",
      "OnWrite",
      "OnWriteWithRepetition",
      "OnChange",
      "OnChangeWithRepetition",
      "IfActive",
      "IfActiveWithRepetition",
      NO_SIGNAL_SEND_TYPE,
    ],
  };
  /** Where cycle times say all, the file needs no send types. */
  readonly #hasSendTypes: boolean;
  readonly #nodeSymbol: (name: string) => string;
  #hasFractionalStart = false;

  constructor(private readonly bus: Bus) {
    const { frames, ecus } = bus;
    this.#nodeSymbol = symbolTable(ecus);
    this.#hasSendTypes = frames.some(({ sending }) => sending?.type !== undefined);
    if (bus.comment) this.#comments.push(`CM_ ${quoted(bus.comment)};`);
    this.#attribute("DBName", "", bus.name);
    this.#attribute("BusType", "", frames.some(({ isFd }) => isFd) ? "CAN FD" : "CAN");
    this.#attribute("ProtocolType", "", bus.protocol === "J1939" ? "J1939" : undefined);
    this.#attribute("Baudrate", "", bus.baudrate);
    this.#attribute("BaudrateCANFD", "", bus.fdBaudrate);
    const tableSymbol = symbolTable(bus.valueTables);
    for (const { name, labels } of bus.valueTables)
      this.#valueTables.push(`VAL_TABLE_ ${tableSymbol(name)} ${labelList(labels)};`);
    for (const ecu of ecus) {
      const symbol = this.#nodeSymbol(ecu.name);
      this.#describe("BU_", symbol, symbol, ecu);
      this.#attribute("NmStationAddress", `BU_ ${symbol} `, ecu.address);
    }
    const symbols = symbolsFor(frames.map(({ name }) => name));
    for (const [index, frame] of frames.entries()) this.#message(frame, symbols[index] as string);
  }

  #attribute(name: AttributeName, object: string, value: Numeric | string | undefined): void {
    if (value === undefined) return;
    this.#usedAttributes.add(name);
    const choices = this.#choices[name];
    if (choices && !choices.includes(String(value))) choices.push(String(value));
    const stated = choices?.indexOf(String(value)) ?? (typeof value === "string" ? quoted(value) : value);
    this.#attributes.push(`BA_ "${name}" ${object}${stated};`);
  }

  #describe(kind: keyof typeof LONG_NAMES, key: string, symbol: string, item: Pick<Frame, "name" | "comment">): void {
    if (item.comment) this.#comments.push(`CM_ ${kind} ${key} ${quoted(item.comment)};`);
    if (symbol !== item.name) this.#attribute(LONG_NAMES[kind], `${kind} ${key} `, item.name);
  }

  #nodes(names: readonly string[]): string {
    return [...new Set(names)].map(this.#nodeSymbol).join(",") || NO_NODE;
  }

  #message(frame: Frame, symbol: string): void {
    const { senders, signals } = frame;
    const id = messageId(frame);
    this.#messages.push(`BO_ ${id} ${symbol}: ${frame.length} ${this.#nodes(senders.slice(0, 1))}`);
    if (senders.length > 1) this.#senders.push(`BO_TX_BU_ ${id} : ${this.#nodes(senders)};`);
    this.#describe("BO_", String(id), symbol, frame);
    this.#attribute("VFrameFormat", `BO_ ${id} `, frameFormat(frame));
    if (frame.isFd) this.#attribute("CANFD_BRS", `BO_ ${id} `, Number(frame.switchesBitRate));
    this.#timing(frame, `BO_ ${id} `);

    const symbolOf = symbolTable(signals);
    const selectors = signals.filter(({ role }) => role === "selector" || role === "header-id");
    const hasSeveralCodes = ({ multiplexing }: Signal): boolean =>
      multiplexing?.codes.some((range, index) => index > 0 || sizeOf(range) > 1) ?? false;
    const isExtended = selectors.length > 1 || signals.some(hasSeveralCodes);
    for (const signal of signals) {
      const { name, multiplexing } = signal;
      const mark = (multiplexing ? `m${multiplexing.codes[0]?.from}` : "") + (selectors.includes(signal) ? "M" : "");
      this.#signal(signal, id, symbolOf(name), mark);
      if (!isExtended || !multiplexing) continue;
      const { selector, codes } = multiplexing;
      this.#multiplexing.push(`SG_MUL_VAL_ ${id} ${symbolOf(name)} ${symbolOf(selector)} ${formatRanges(codes)};`);
    }
    this.#messages.push("");
    const groupSymbols = symbolsFor(frame.signalGroups.map(({ name }) => name));
    for (const [index, group] of frame.signalGroups.entries()) {
      this.#groups.push(`SIG_GROUP_ ${id} ${groupSymbols[index]} 1 : ${group.signals.map(symbolOf).join(" ")};`);
    }
  }

  #timing({ cycleTime, sending }: Frame, object: string): void {
    this.#attribute("GenMsgCycleTime", object, cycleTime ?? sending?.unusedCycleTime);
    if (this.#hasSendTypes) this.#attribute("GenMsgSendType", object, sending?.type ?? sendTypeOf(cycleTime, false));
    this.#attribute("GenMsgStartDelayTime", object, sending?.startDelay);
    this.#attribute("GenMsgDelayTime", object, sending?.minimumDelay);
    this.#attribute("GenMsgNrOfRepetition", object, sending?.repetitions);
    this.#attribute("GenMsgCycleTimeFast", object, sending?.repetitionPeriod);
  }

  #signal(signal: Signal, id: number, symbol: string, mark: string): void {
    const { startBit, length, type, factor, offset, minimum, maximum, labels, initialValue } = signal;
    const bits = `${startBit}|${length}@${signal.byteOrder === "big-endian" ? 0 : 1}${type === "unsigned" ? "+" : "-"}`;
    const range =
      minimum === undefined || maximum === undefined ? "0|0" : [minimum, maximum].map(formatNumber).join("|");
    const unit = quoted((signal.unit ?? "").replace(/\s*\n\s*/g, " "));
    const head = mark ? `${symbol} ${mark}` : symbol;
    this.#messages.push(
      ` SG_ ${head} : ${bits} (${factor},${offset}) [${range}] ${unit} ${this.#nodes(signal.receivers)}`,
    );
    const key = `${id} ${symbol}`;
    this.#describe("SG_", key, symbol, signal);
    this.#attribute("GenSigStartValue", `SG_ ${key} `, initialValue);
    this.#attribute("GenSigSendType", `SG_ ${key} `, signal.sendType);
    this.#hasFractionalStart ||= typeof initialValue === "number" && !Number.isSafeInteger(initialValue);
    if (labels.length > 0) this.#labels.push(`VAL_ ${key} ${labelList(labels)};`);
    if (type === "float") this.#floats.push(`SIG_VALTYPE_ ${key} : ${length === 32 ? 1 : 2};`);
  }

  toString(): string {
    const used = Object.entries(ATTRIBUTES).filter(([name]) => this.#usedAttributes.has(name));
    const definitions = used.map(([name, [kind, type]]) => {
      const isFloat = name === "GenSigStartValue" && this.#hasFractionalStart;
      const choices = this.#choices[name as AttributeName]?.map(quoted).join(",");
      return `BA_DEF_ ${kind} "${name}" ${isFloat ? "FLOAT 0 0" : type}${choices ? ` ${choices}` : ""};`;
    });
    const nodes = new Set(this.bus.ecus.map(({ name }) => this.#nodeSymbol(name)));
    return [
      ['VERSION ""', "", "NS_ :", ...NEW_SYMBOLS.map((symbol) => `\t${symbol}`), "", "BS_:", ""],
      [["BU_:", ...nodes].join(" ")],
      this.#valueTables,
      [""],
      this.#messages,
      this.#senders,
      this.#comments,
      definitions,
      used.map(([name, [, , fallback]]) => `BA_DEF_DEF_ "${name}" ${fallback};`),
      this.#attributes,
      this.#labels,
      this.#groups,
      this.#floats,
      this.#multiplexing,
      [""],
    ]
      .flat()
      .join("\n")
      .replaceAll("\n", "\r\n");
  }
}

export function printDbc(bus: Bus): string {
  return new Printer(bus).toString();
}
