// The statements of a DBC file, as they stand.

import { obtain } from "../../support/obtain.js";
import type { Numeric } from "../../support/values.js";
import { joinRanges, parseRanges } from "../matrix/bits.js";
import type { BitField, SignalCoding, ValueLabel, ValueRange, ValueTable } from "../matrix/types.js";
import { Scanner } from "./scanner.js";
import { KEYWORDS, NEW_SYMBOLS, NO_NODE } from "./syntax.js";

export type AttributeValue = Numeric | string;

/** Something that can have a comment and attributes. */
export interface DbcObject {
  readonly name: string;
  readonly line: number;
  comment?: string;
  readonly attributes: Map<string, AttributeValue>;
}

export interface DbcSignal
  extends DbcObject,
    BitField,
    Pick<SignalCoding, "factor" | "offset" | "minimum" | "maximum"> {
  type: SignalCoding["type"];
  readonly unit: string;
  readonly receivers: readonly string[];
  readonly isSelector: boolean;
  /** The name that `SG_MUL_VAL_` gives. */
  selector?: string;
  /** Empty unless it is multiplexed. */
  codes: readonly ValueRange[];
  labels: readonly ValueLabel[];
}

export interface DbcMessage extends DbcObject {
  /** With the flag for an extended id. */
  readonly id: number;
  readonly length: number;
  readonly senders: string[];
  readonly signals: DbcSignal[];
  readonly groups: { readonly name: string; readonly signals: readonly string[] }[];
}

export interface DbcAttribute {
  /** The values, if it is an enumeration. */
  choices: readonly string[];
  fallback?: AttributeValue;
  fallbackLine?: number;
  /** Where it is given a value. */
  readonly lines: number[];
}

export interface DbcFile {
  readonly network: DbcObject;
  /** The baud rate in `BS_`, whose unit differs from tool to tool. */
  speed?: { readonly value: number; readonly line: number };
  readonly nodes: Map<string, DbcObject>;
  readonly messages: DbcMessage[];
  readonly valueTables: ValueTable[];
  readonly attributes: Map<string, DbcAttribute>;
  /** The lines of the statements that were passed over, by what they are. */
  readonly unread: Map<string, number[]>;
  readonly warnings: { readonly line: number; readonly message: string }[];
}

const UNREAD: Readonly<Record<string, string>> = {
  EV_: "environment variables",
  ENVVAR_DATA_: "environment variables",
  EV_DATA_: "environment variables",
  BA_REL_: "attributes of relations",
};

/** More than any transport protocol carries. */
const MAX_BITS = 2 ** 20;

const isNode = (name: string): boolean => name !== NO_NODE;

class Parser {
  readonly file: DbcFile = {
    network: { name: "", line: 1, attributes: new Map() },
    nodes: new Map(),
    messages: [],
    valueTables: [],
    attributes: new Map(),
    unread: new Map(),
    warnings: [],
  };
  readonly #messagesById = new Map<number, DbcMessage>();
  /** The line of the statement that is being read. */
  #line = 1;

  readonly #statements: Readonly<Record<string, () => void>> = {
    VERSION: () => this.scanner.string("the version") && this.#passOver("the version text"),
    NS_: () => this.#newSymbols(),
    BS_: () => this.#bitTiming(),
    BU_: () => this.#nodeList(),
    VAL_TABLE_: () => this.file.valueTables.push({ name: this.scanner.word("a name"), labels: this.#labels() }),
    BO_: () => this.#message(),
    SG_: () => this.#signal(),
    BO_TX_BU_: () => this.#senders(),
    CM_: () => this.#comment(),
    BA_DEF_: () => this.#attributeDefinition(),
    BA_DEF_DEF_: () => this.#attributeDefault(),
    BA_DEF_REL_: () => this.scanner.skipStatement(),
    BA_DEF_DEF_REL_: () => this.scanner.skipStatement(),
    BA_: () => this.#attributeValue(),
    VAL_: () => this.#signalLabels(),
    SIG_GROUP_: () => this.#group(),
    SIG_VALTYPE_: () => this.#valueType(),
    SG_MUL_VAL_: () => this.#multiplexing(),
  };

  constructor(private readonly scanner: Scanner) {
    if (scanner.isAtEnd) scanner.fail("The file is empty");
    if (!KEYWORDS.has(scanner.nextWord ?? ""))
      scanner.fail("This is no DBC file: those start with a keyword such as VERSION", scanner.line);
    while (!scanner.isAtEnd) {
      this.#line = scanner.line;
      if (!KEYWORDS.has(scanner.nextWord ?? "")) scanner.expected("a keyword such as BO_, SG_ or CM_");
      const keyword = scanner.word("a keyword");
      const read = this.#statements[keyword];
      if (read) read();
      else this.#passOver(UNREAD[keyword] ?? `${keyword} statements`);
      while (scanner.accept(";"));
    }
  }

  #passOver(what: string): undefined {
    obtain(this.file.unread, what, () => []).push(this.#line);
    this.scanner.skipStatement();
  }

  #warn(message: string): undefined {
    this.file.warnings.push({ line: this.#line, message });
  }

  #object(name: string): DbcObject {
    return { name, line: this.#line, attributes: new Map() };
  }

  /** The list is made of keywords, so it ends only at one that cannot be in it. */
  #newSymbols(): void {
    const { scanner } = this;
    scanner.accept(":");
    const isListed = (word?: string): boolean =>
      word !== undefined && (NEW_SYMBOLS.includes(word) || !KEYWORDS.has(word));
    while (isListed(scanner.nextWord)) scanner.word("a keyword");
  }

  #bitTiming(): void {
    const { scanner } = this;
    scanner.accept(":");
    const value = Number(scanner.take(/\d{1,12}(?:\.\d+)?(?!\d)/y));
    if (value > 0) this.file.speed = { value, line: this.#line };
    if (scanner.take(/:[\s0,]*[1-9]/y)) this.#passOver("the bit timing registers");
    else scanner.skipStatement();
  }

  /** Nodes that are used without being declared are added. */
  #nodes(names: readonly string[]): string[] {
    return [...new Set(names.filter(isNode))].map(
      (name) => obtain(this.file.nodes, name, () => this.#object(name)).name,
    );
  }

  #nodeList(): void {
    this.scanner.accept(":");
    const names = this.scanner.words();
    // The list may span lines, so it would take in the marks of a merge conflict.
    const stranger = names.find((name) => /[<=>]/.test(name));
    if (stranger !== undefined) this.scanner.fail(`"${stranger}" is no name for a node`, this.#line);
    this.#nodes(names);
  }

  #message(): void {
    const { scanner } = this;
    const id = scanner.count("the message's id");
    const name = scanner.word("the message's name");
    scanner.sign(":");
    const length = scanner.count("the message's length");
    const message = {
      ...this.#object(name),
      id,
      length,
      senders: this.#nodes(scanner.wordsOfLine()),
      signals: [],
      groups: [],
    };
    this.file.messages.push(message);
    const owner = obtain(this.#messagesById, id, () => message);
    if (owner !== message) this.#warn(`${name} has the same id as ${owner.name}`);
  }

  /** Two numbers in brackets, such as `(1,0)`. */
  #pair([open = "", separator = "", close = ""]: string, first: string, second: string): [Numeric, Numeric] {
    const { scanner } = this;
    scanner.sign(open);
    const a = scanner.numeric(first);
    scanner.sign(separator);
    const b = scanner.numeric(second);
    scanner.sign(close);
    return [a, b];
  }

  #signal(): void {
    const { scanner } = this;
    const message = this.file.messages.at(-1) ?? scanner.fail("A signal comes before the first message");
    const name = scanner.word("the signal's name");
    const mark = scanner.take(/(?:m\d+M?|M|m)(?=\s*:)/y) ?? "";
    scanner.sign(":");
    const startBit = scanner.count("the start bit");
    scanner.sign("|");
    const length = scanner.count("the signal's length");
    if (startBit + length > MAX_BITS) scanner.fail(`${name} ends at bit ${startBit + length}, beyond any message`);
    scanner.sign("@");
    const order = scanner.take(/[01]/y) ?? scanner.expected("the byte order, 0 or 1");
    const sign = scanner.take(/[+-]/y) ?? scanner.expected('"+" or "-"');
    const [factor, offset] = this.#pair("(,)", "the factor", "the offset");
    const [minimum, maximum] = this.#pair("[|]", "the minimum", "the maximum");
    const hasRange = minimum !== 0 || maximum !== 0;
    const code = /\d+/.exec(mark)?.[0];
    message.signals.push({
      ...this.#object(name),
      startBit,
      length,
      byteOrder: order === "0" ? "big-endian" : "little-endian",
      type: sign === "-" ? "signed" : "unsigned",
      factor: Number(factor),
      offset: Number(offset),
      minimum: hasRange ? minimum : undefined,
      maximum: hasRange ? maximum : undefined,
      unit: scanner.string("the unit in quotes"),
      receivers: this.#nodes(scanner.wordsOfLine()),
      isSelector: mark === "m" || mark.endsWith("M"),
      codes: code === undefined ? [] : parseRanges(`${code}-${code}`),
      labels: [],
    });
  }

  #namedMessage(): DbcMessage | undefined {
    const id = this.scanner.count("a message's id");
    return this.#messagesById.get(id) ?? this.#warn(`There is no message ${id}, so this statement is left out`);
  }

  #namedSignal(): DbcSignal | undefined {
    const message = this.#namedMessage();
    if (this.scanner.sees('"')) return this.#warn("The signal's name is missing, so this statement is left out");
    const name = this.scanner.word("a signal's name");
    const signal = message?.signals.find((candidate) => candidate.name === name);
    return signal ?? (message && this.#warn(`${message.name} has no signal ${name}, so this statement is left out`));
  }

  /** What a comment or an attribute is about. */
  #subject(): DbcObject | undefined {
    const { scanner, file } = this;
    const kind = scanner.take(/(?:BU_|BO_|SG_|EV_)(?=\s)/y);
    if (kind === undefined) return file.network;
    if (kind === "BO_") return this.#namedMessage();
    if (kind === "SG_") return this.#namedSignal();
    const name = scanner.word("a name");
    if (kind === "EV_") return undefined;
    return file.nodes.get(name) ?? this.#warn(`There is no node ${name}, so this statement is left out`);
  }

  #senders(): void {
    const message = this.#namedMessage();
    this.scanner.accept(":");
    const senders = this.#nodes(this.scanner.words());
    message?.senders.push(...senders.filter((name) => !message.senders.includes(name)));
  }

  #comment(): void {
    // Some tools leave out the BO_ before an id.
    const subject = /^\d/.test(this.scanner.nextWord ?? "") ? this.#namedMessage() : this.#subject();
    const text = this.scanner.string("the comment in quotes", true);
    if (subject && text !== subject.comment) subject.comment = subject.comment ? `${subject.comment}\n${text}` : text;
  }

  #attributeName(): [name: string, attribute: DbcAttribute] {
    const what = "the attribute's name";
    const name = this.scanner.sees('"') ? this.scanner.string(what) : this.scanner.word(what);
    return [name, obtain(this.file.attributes, name, () => ({ choices: [], lines: [] }))];
  }

  #value(): AttributeValue {
    const { scanner } = this;
    if (scanner.sees('"')) return scanner.string("a value", true);
    return /^[a-z_]/i.test(scanner.nextWord ?? "") && !scanner.isAtStatementEnd
      ? scanner.word("a value")
      : scanner.numeric("a value");
  }

  #attributeDefinition(): void {
    const { scanner } = this;
    scanner.take(/(?:BU_|BO_|SG_|EV_)(?=[\s"])/y);
    const [, attribute] = this.#attributeName();
    const choices: string[] = [];
    if (scanner.word("the attribute's type") === "ENUM") {
      for (; scanner.sees('"'); scanner.accept(",")) choices.push(scanner.string("a value"));
    }
    attribute.choices = choices;
    scanner.skipStatement();
  }

  #attributeDefault(): void {
    const [, attribute] = this.#attributeName();
    if (this.scanner.isAtStatementEnd) return;
    attribute.fallback = this.#value();
    attribute.fallbackLine = this.#line;
  }

  #attributeValue(): void {
    const [name, attribute] = this.#attributeName();
    const subject = this.#subject();
    const value = this.#value();
    subject?.attributes.set(name, value);
    if (subject) attribute.lines.push(this.#line);
  }

  #labels(): ValueLabel[] {
    const labels = new Map<Numeric, ValueLabel>();
    while (!this.scanner.isAtStatementEnd) {
      const value = this.scanner.numeric("a raw value");
      const text = this.scanner.string("the value's text in quotes");
      const earlier = labels.get(value)?.text ?? text;
      if (earlier !== text) this.#warn(`A value has one text. Left out: "${earlier}" for ${value}`);
      if (typeof value === "bigint" || Number.isInteger(value)) labels.set(value, { from: value, to: value, text });
      else this.#warn(`The text "${text}" is for no whole number, so it is left out`);
    }
    return [...labels.values()];
  }

  #signalLabels(): void {
    const { scanner } = this;
    if (!/^\d/.test(scanner.nextWord ?? "")) {
      // These belong to an environment variable.
      scanner.skipStatement();
      return;
    }
    const signal = this.#namedSignal();
    const tableName = /^[a-z_]/i.test(scanner.nextWord ?? "") && !scanner.isAtStatementEnd && scanner.word("a name");
    const table = this.file.valueTables.find(({ name }) => name === tableName);
    if (tableName && !table) this.#warn(`There is no value table ${tableName}, so this statement is left out`);
    const labels = table?.labels ?? this.#labels();
    if (signal === undefined) return;
    const isLost = (old: ValueLabel): boolean =>
      !labels.some(({ from, text }) => from === old.from && text === old.text);
    if (signal.labels.some(isLost)) this.#warn(`These texts replace the earlier ones of ${signal.name}`);
    signal.labels = labels;
  }

  #group(): void {
    const message = this.#namedMessage();
    const name = this.scanner.word("the group's name");
    this.scanner.count("the number of repetitions");
    this.scanner.accept(":");
    const signals = this.scanner.words();
    if (signals.length > 0) message?.groups.push({ name, signals });
    else this.#warn(`The group ${name} has no signal, so it is left out`);
  }

  #valueType(): void {
    const signal = this.#namedSignal();
    this.scanner.accept(":");
    if (this.scanner.count("the value type") === 0 || signal === undefined) return;
    if (signal.length === 32 || signal.length === 64) signal.type = "float";
    else this.#warn(`A float has 32 or 64 bits, not ${signal.length}. ${signal.name} is taken as an integer`);
  }

  #multiplexing(): void {
    const signal = this.#namedSignal();
    const selector = this.scanner.word("the multiplexer's name");
    const codes = this.scanner.take(/(?:[\s,]*\d+\s*-\s*\d+)+/y) ?? this.scanner.expected("ranges such as 0-3");
    if (signal === undefined) return;
    const known = signal.selector === selector ? signal.codes : [];
    Object.assign(signal, { selector, codes: joinRanges([...known, ...parseRanges(codes)]) });
  }
}

/** The zeros that pad a text of fixed width, and the end mark of DOS. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: old tools write these
const PADDING = /[\0\x1a]/g;

/** Throws an `AutosarDataError` with the line of the first statement that cannot be read. */
export function parseDbc(text: string, filename: string): DbcFile {
  return new Parser(new Scanner(text.replace(/\r*\n|\r/g, "\n").replace(PADDING, ""), filename)).file;
}
