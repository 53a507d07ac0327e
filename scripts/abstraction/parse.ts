// Reads ts/abstraction/declarations/. docs/abstraction.md explains the language.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support.js";
import type { Declaration, Member, Parameter, Shape, Type } from "./model.js";
import { Tokens } from "./tokens.js";

export const DECLARATIONS = "ts/abstraction/declarations";

interface Line {
  text: string;
  readonly place: string;
  readonly doc: string | undefined;
}

interface Block {
  readonly module: string;
  readonly head: Line;
  readonly body: Line[];
}

/** Every class has this, beside `element`. */
const REMOVE: Line = {
  text: "remove(*, deep: bool = False)",
  place: "parse.ts",
  doc:
    "Takes this out of the model, with the references to it. Some classes also remove elements that depend on it, and " +
    "with `deep` elements that it has used. References to the elements inside it, references in foreign content, " +
    "other files' own versions and some relative references can stay behind, broken.",
};

function readBlocks(file: string): Block[] {
  const module = file.includes("/") ? file.slice(0, file.indexOf("/")) : "";
  const blocks: Block[] = [];
  let doc: string | undefined;
  let last: Line | undefined;
  for (const [index, text] of readFileSync(join(root, DECLARATIONS, file), "utf8")
    .split(/\r?\n/)
    .entries()) {
    if (/^\s*## /.test(text)) doc = text.trim().slice(3);
    if (/^\s*(#|$)/.test(text)) continue;
    if (last && text.startsWith("    ")) {
      last.text += text.replace(/^ +/, " ");
      continue;
    }
    last = { text, place: `${DECLARATIONS}/${file}:${index + 1}`, doc };
    doc = undefined;
    if (text.startsWith(" ")) blocks.at(-1)?.body.push(last);
    else blocks.push({ module, head: last, body: [] });
  }
  return blocks;
}

function parsed<Result>(line: Line, parse: (tokens: Tokens) => Result): Result {
  const tokens = new Tokens(line.text, line.place);
  const result = parse(tokens);
  tokens.expect(/$/);
  return result;
}

/** A property reads as absent when the model lacks it, whatever may be written to it. */
function readType(written: Type): Type {
  return written.kind === "optional" || written.kind === "list" ? written : { kind: "optional", of: written };
}

/** In Rust, `{..}` stands for all fields. */
function withFields(pattern: string, fields: readonly Parameter[]): string {
  return pattern.replace("{..}", `{ ${fields.map(({ name }) => name).join(", ")} }`);
}

function refusal(tokens: Tokens): { refusal?: string } {
  return tokens.match(/else\b/) ? { refusal: JSON.parse(tokens.expect(/"[^"]*"/)) } : {};
}

function renamed(tokens: Tokens): { name: string; rust: string } {
  const name = tokens.name();
  return { name, rust: tokens.match(/as\b/) ? tokens.name() : name };
}

class Parser {
  #calls = 0;

  constructor(readonly groups: ReadonlyMap<string, readonly Line[]>) {}

  #members(line: Line): Member[] {
    return parsed(line, (tokens) => {
      const word = tokens.match(/(get|var) /)?.trim();
      const name = tokens.name();
      const parameters = word ? [tokens.parameter(name, "positional")] : tokens.parameters();
      const result = tokens.match(/->/) ? tokens.type() : undefined;
      const common = { name, doc: line.doc, isByHand: tokens.match(/by hand/) !== undefined };
      if (!word) return [{ ...common, kind: "call", parameters, result, call: this.#calls++ }];
      const { type } = parameters[0] as Parameter;
      const read = result ?? (word === "get" ? type : readType(type));
      const getter: Member = { ...common, kind: "get", parameters: [], result: read, call: this.#calls++ };
      return word === "get" ? [getter] : [getter, { ...common, kind: "set", parameters, call: this.#calls++ }];
    });
  }

  #variant(line: Line): Shape {
    return parsed(line, (tokens) => {
      const name = tokens.name();
      const fields = tokens.parameters();
      const pattern = withFields(tokens.match(/as\b/) ? tokens.expect(/.+/) : `${name} {..}`, fields);
      return { name, doc: line.doc ?? tokens.fail("a variant needs a ## line"), fields, pattern };
    });
  }

  declaration({ module, head, body }: Block): Declaration {
    return parsed(head, (tokens): Declaration => {
      const modifier = tokens.match(/(internal|frozen|preset)\b/);
      const kind = tokens.expect(/(class|enum|record|variants|union)\b/);
      const name = tokens.name();
      const common = { name, module, doc: head.doc ?? tokens.fail(`${name} needs a ## line`) };
      const isFrozen = modifier === "frozen";
      const members = (lines: readonly Line[]): Member[] => lines.flatMap((line) => this.#members(line));
      switch (kind) {
        case "class": {
          const group = (): readonly Line[] => this.groups.get(tokens.name()) ?? tokens.fail("there is no such group");
          const shared = tokens.match(/:/) ? tokens.separated(/,/, group).flat() : [];
          const isInternal = modifier === "internal";
          const lines = isInternal ? body : [...shared, ...body, REMOVE];
          return { ...common, kind, isInternal, check: this.#calls++, members: members(lines) };
        }
        case "enum":
          tokens.expect(/=/);
          return { ...common, kind, constants: tokens.separated(/\|/, () => renamed(tokens)) };
        case "record": {
          const fields = tokens.parameters();
          const rust = tokens.match(/as\b/) ? tokens.name() : name;
          const calls = { describe: this.#calls++, ...(modifier === "preset" && { preset: this.#calls++ }) };
          const pattern = withFields(`${rust} {..}`, fields);
          return { ...common, kind, fields, rust, pattern, isFrozen, ...calls, members: members(body) };
        }
        case "variants": {
          const variants = body.map((line) => this.#variant(line));
          return { ...common, kind, isFrozen, describe: this.#calls++, variants, ...refusal(tokens) };
        }
        default: {
          tokens.expect(/=/);
          const arms = tokens.separated(/\|/, () => renamed(tokens));
          const shorthand = (words: Tokens): [string, string] => [
            words.expect(/number|text|list|tuple/),
            words.expect(/stands for/) && words.name(),
          ];
          const shorthands = Object.fromEntries(body.map((line) => parsed(line, shorthand)));
          return { ...common, kind: "union", arms, shorthands, ...refusal(tokens) };
        }
      }
    });
  }
}

export function readDeclarations(): Declaration[] {
  const names = readdirSync(join(root, DECLARATIONS), { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => name.endsWith(".api")).map((name) => name.replaceAll("\\", "/"));
  const blocks = files.sort().flatMap(readBlocks);
  const groupName = ({ head }: Block): string | undefined => /^group (\w+)$/.exec(head.text)?.[1];
  const parser = new Parser(new Map(blocks.map((block) => [groupName(block) ?? "", block.body])));
  return blocks.filter((block) => groupName(block) === undefined).map((block) => parser.declaration(block));
}
