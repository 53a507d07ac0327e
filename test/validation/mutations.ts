// Single changes to the text of a file, of which most make it invalid.
import type { Random } from "../support/random.js";
import { VALUES } from "./samples.js";

/** An element's place in the text. Its content lies between `inner` and `innerEnd`, which is empty for `<A/>`. */
interface Span {
  readonly name: string;
  readonly start: number;
  readonly inner: number;
  innerEnd: number;
  end: number;
  isLeaf: boolean;
  readonly previous: Span | undefined;
}

/** Every element but the root. */
function spansOf(text: string): Span[] {
  const [spans, open]: [Span[], Span[]] = [[], []];
  let previous: Span | undefined;
  for (const { 0: tag, 1: slash, 2: name, index } of text.matchAll(/<!--.*?-->|<(\/?)([\w-]+)[^<>]*>/gs)) {
    if (name === undefined) continue;
    const end = index + tag.length;
    if (slash) {
      previous = Object.assign(open.pop() as Span, { innerEnd: index, end });
      continue;
    }
    const span = { name, start: index, inner: end, innerEnd: end, end, isLeaf: true, previous };
    const parent = open.at(-1);
    if (parent) parent.isLeaf = false;
    spans.push(span);
    previous = tag.endsWith("/>") ? span : undefined;
    if (previous === undefined) open.push(span);
  }
  return spans.slice(1);
}

const TEXTS = [
  ...VALUES,
  "",
  " ",
  " 1",
  "yes",
  "TRUE",
  "1,5",
  "1.",
  ".5",
  "08",
  "0x",
  "a b",
  "a/",
  "é",
  "x".repeat(129),
];
const MARKUP = [
  "\u0001",
  "&#2;",
  "]]>",
  "<!-- a -- b -->",
  "<!-- a -->",
  "&",
  "&nbsp;",
  "&#x20;",
  "<?x y?>",
  "<?xml?>",
];
const ATTRIBUTES = ["S", "T", "UUID", "DEST", "BASE", "L", "GID", "INTERVAL-TYPE", "BINDING-TIME", "NAME-PATTERN", "X"];

/** Gives mutants of one file, each with what was changed. */
export function mutator(text: string): (random: Random) => { text: string; change: string } {
  const spans = spansOf(text);
  const leaves = spans.filter(({ isLeaf, inner, end }) => isLeaf && inner < end);
  const laterSiblings = spans.filter(({ previous }) => previous);
  const attributes = [...text.matchAll(/ (?!xmlns|xsi|version|encoding)[\w:-]+="[^"<]*"(?=[^<>]*>)/g)];
  const whole = ({ start, end }: Span) => text.slice(start, end);
  return (random) => {
    const [span, other, leaf] = [random.pick(spans), random.pick(spans), random.pick(leaves)];
    const second = random.pickIfAny(laterSiblings) ?? span;
    const first = second.previous ?? second;
    const { 0: attribute, index: at } = random.pickIfAny(attributes) ?? { 0: "", index: span.start };
    const value = random.chance(0.8) ? random.pick(TEXTS) : text.slice(leaf.inner, leaf.innerEnd).toUpperCase();
    const afterName = span.start + span.name.length + 1;
    const edits: Record<string, [start: number, end: number, replacement: string]> = {
      remove: [span.start, span.end, ""],
      repeat: [span.end, span.end, whole(span)],
      swap: [first.start, second.end, whole(second) + text.slice(first.start, second.start)],
      insert: [span.start, span.start, whole(other)],
      rename: [
        span.start,
        span.end,
        whole(span)
          .replace(span.name, other.name)
          .replace(/[\w-]+>$/, `${other.name}>`),
      ],
      empty: [span.inner, span.innerEnd, ""],
      value: [leaf.inner, leaf.innerEnd, value],
      "another value": [leaf.inner, leaf.innerEnd, random.pick(TEXTS)],
      text: [span.start, span.start, "x"],
      markup: [span.innerEnd, span.innerEnd, random.pick(MARKUP)],
      "remove attribute": [at, at + attribute.length, ""],
      "attribute's value": [at, at + attribute.length, attribute.replace(/".*"/s, `"${value}"`)],
      "add attribute": [afterName, afterName, ` ${random.pick(ATTRIBUTES)}="${random.pick(TEXTS)}"`],
    };
    const changes = Object.entries(edits).filter(([, [start, end, now]]) => now !== text.slice(start, end));
    const [kind, [start, end, replacement]] = random.pick(changes);
    const change = `${kind}: ${text.slice(Math.max(0, start - 60), start)}[${replacement.slice(0, 80)}]`;
    return { text: text.slice(0, start) + replacement + text.slice(end), change };
  };
}
