// Reads YAML's events rather than its values, to keep each scalar as it was typed, and its line.
import { EVENT_ID, type Event, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from "js-yaml";
import { DEEPEST, FormFault, MOST_VALUES, type Parsed, tooManyValues } from "./parsed.js";

const NULL = /^(?:~|null|Null|NULL)$/;

const NODE_SIZE = 2;
const MOST_GROWTH = 100;

/** It looks like a space, but to YAML it is a letter. */
const noBreakSpaceIn = (line: number): string =>
  `Line ${line} has a no-break space, as text from a web page does. Type a plain one`;

/** Hears about how many characters an alias stands for. */
type OnAlias = (size: number) => void;

class YamlReader {
  #next = 0;
  #line = 1;
  #lineEnd: number;
  readonly #anchors = new Map<string, { readonly parsed: Parsed; readonly size: number }>();
  /** About how many characters the text so far would have with its aliases written out. */
  #size = 0;

  constructor(
    private readonly text: string,
    private readonly events: readonly Event[],
    private readonly onAlias: OnAlias | undefined,
  ) {
    this.#lineEnd = text.indexOf("\n");
  }

  document(): Parsed {
    if (this.events.length === 0)
      throw new FormFault(
        "InvalidForm",
        /\S/.test(this.text) ? "The file holds only comments" : "The file is empty",
        1,
      );
    this.#next++;
    const parsed = this.#value(undefined);
    this.#next += 2;
    if (this.#next >= this.events.length) return parsed;
    throw new FormFault(
      "InvalidForm",
      "A second YAML document starts here. A file holds one",
      this.#value(undefined).line,
    );
  }

  /** Events come in the order of the text. An empty scalar has no position, and stays on the line so far. */
  #lineAt(position: number): number {
    while (this.#lineEnd >= 0 && this.#lineEnd < position) {
      this.#lineEnd = this.text.indexOf("\n", this.#lineEnd + 1);
      this.#line++;
    }
    return this.#line;
  }

  #value(key: string | undefined, keyLine?: number): Parsed {
    const event = this.events[this.#next++] as Event;
    if (!this.onAlias || !("anchorStart" in event)) return this.#written(event, key, keyLine);
    const anchor = this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.#aliased(anchor, key, keyLine ?? this.#lineAt(event.anchorStart));
    const before = this.#size;
    const parsed = this.#written(event, key, keyLine);
    this.#size += NODE_SIZE + (parsed.kind === "scalar" ? parsed.value.length : 0);
    if (event.anchorStart >= 0) this.#anchors.set(anchor, { parsed, size: this.#size - before });
    return parsed;
  }

  /** An alias shares its anchor's content, but whoever walks the result visits that content each time. */
  #aliased(anchor: string, key: string | undefined, line: number): Parsed {
    const target = this.#anchors.get(anchor);
    if (target === undefined) throw new FormFault("InvalidYaml", `No anchor &${anchor} ends before this alias`, line);
    this.#size += target.size;
    if (this.#size > MOST_GROWTH * this.text.length) {
      throw new FormFault("TooLarge", `Aliases make this file more than ${MOST_GROWTH} times as large`, line);
    }
    this.onAlias?.(target.size);
    return { ...target.parsed, key, line };
  }

  #written(event: Event, key: string | undefined, keyLine?: number): Parsed {
    switch (event.type) {
      case EVENT_ID.SCALAR: {
        const text = getScalarValue(this.text, event);
        const isNull = event.style === SCALAR_STYLE.PLAIN && event.tagStart < 0 && NULL.test(text);
        return { kind: "scalar", key, line: keyLine ?? this.#lineAt(event.valueStart), value: isNull ? "" : text };
      }
      case EVENT_ID.SEQUENCE:
        return { kind: "list", key, line: keyLine ?? this.#lineAt(event.start), value: this.#entries(false) };
      case EVENT_ID.MAPPING:
        return { kind: "mapping", key, line: keyLine ?? this.#lineAt(event.start), value: this.#entries(true) };
      default: {
        const line = this.#lineAt("anchorStart" in event ? event.anchorStart : 0);
        throw new FormFault("InvalidForm", "Aliases are not supported. Write the content out", line);
      }
    }
  }

  #entries(haveKeys: boolean): Parsed[] {
    const entries: Parsed[] = [];
    while (this.events[this.#next]?.type !== EVENT_ID.POP) {
      const first = this.#value(undefined);
      if (!haveKeys) entries.push(first);
      else if (first.kind !== "scalar")
        throw new FormFault("InvalidForm", "A key must be a name, not a list or a mapping", first.line);
      else if (first.value.startsWith("\u00a0"))
        throw new FormFault("InvalidYaml", noBreakSpaceIn(first.line), first.line);
      else entries.push(this.#value(first.value, first.line));
    }
    this.#next++;
    // A copy has no room to grow, which saves much memory.
    return entries.slice();
  }
}

/** Unquoted, such a key starts a YAML comment, and its value would be lost without a word. */
const BARE_KEY = /^[ \t]*(?:- +)?(#(?:text|lines|content|instruction|doctype|comment(?: [\w:-]+)?)):(?:\s|$)/gm;

function refuseBareKeys(text: string, events: readonly Event[]): void {
  let next = 0;
  for (const { 1: key, 0: whole, index } of text.matchAll(BARE_KEY)) {
    const at = index + whole.indexOf("#");
    let event = events[next];
    while (event !== undefined && !(event.type === EVENT_ID.SCALAR && event.valueEnd > at)) event = events[++next];
    if (event?.type === EVENT_ID.SCALAR && event.valueStart <= at) continue;
    const line = text.slice(0, at).split("\n").length;
    throw new FormFault(
      "InvalidForm",
      `Write "${key}" in quotes. Without them, YAML reads this line as a comment`,
      line,
    );
  }
}

/** The likely cause of a syntax error, where the parser's words do not name it. */
function hintAt(text: string, { position = -1, line = 0 } = {}): string {
  if (text[position] === "@") return ". A key that starts with @ needs quotes";
  // The parser often stops a line after the cause.
  const lines = text.split("\n", line + 1);
  const spaced = lines.findIndex((written) => /^ *(?:-|[^#\s]*:|- +[^#\s]*:)?\u00a0/.test(written));
  if (spaced >= 0) return `. ${noBreakSpaceIn(spaced + 1)}`;
  return lines.at(-1)?.startsWith("```") ? ". Remove the lines with ``` around the text" : "";
}

/**
 * Whether a text has too many values, judged before the parser takes the memory for them. Each key and each entry of a
 * list counts, and in text that looks like one it does too. The text may come in pieces of whole lines.
 */
export function hasTooManyValues(pieces: Iterable<string>): boolean {
  const sign = /[:?-](?=\s)|[,[{]/g;
  let count = 0;
  for (const piece of pieces) while (sign.test(piece)) if (++count > MOST_VALUES.yaml) return true;
  return false;
}

/** The YAML form of ARXML has keys that start with `#`, and no aliases. Projects, which pass `onAlias`, are the other way round. */
export function parseYaml(written: string, onAlias?: OnAlias): Parsed {
  const text = /\r(?!\n)/.test(written) ? written.replace(/\r\n?/g, "\n") : written;
  if (text.length > MOST_VALUES.yaml && hasTooManyValues([text]))
    throw new FormFault("TooLarge", `The file has ${tooManyValues("yaml")}`);
  let events: Event[];
  try {
    events = parseEvents(text, { maxDepth: DEEPEST });
  } catch (error) {
    if (error instanceof RangeError) throw new FormFault("TooDeep", "The file nests too deeply");
    if (!(error instanceof YAMLException)) throw error;
    const hint = hintAt(text, error.mark);
    throw new FormFault("InvalidYaml", `Invalid YAML: ${error.reason}${hint}`, error.mark && error.mark.line + 1);
  }
  if (!onAlias) refuseBareKeys(text, events);
  return new YamlReader(text, events, onAlias).document();
}
