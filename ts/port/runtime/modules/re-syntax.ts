// Rewrites a Python pattern for JavaScript's engine.
import { unsupported } from "../errors.js";
import { repr } from "../printing.js";

/** Python's flags. */
export const FLAGS = { i: 2, m: 8, s: 16, x: 64, a: 256, u: 32 } as const;

export interface Translated {
  readonly source: string;
  readonly flags: string;
}

export function translatePattern(pattern: string, given: number): Translated {
  const [inline = "", letters = ""] = /^\(\?([aimsxu]+)\)/.exec(pattern) ?? [];
  const has = (letter: keyof typeof FLAGS): boolean => (given & FLAGS[letter]) !== 0 || letters.includes(letter);
  const beyond = /\(\?(?:>|\(|[aimsx]*-?[imsx]+:)|[*+?}]\+/.exec(pattern.replace(/\\.|\[(?:\\.|[^\]\\])+\]/gs, "_"));
  if (beyond) unsupported(`run the pattern ${repr(pattern)}, as JavaScript has no ${beyond[0]}`);
  const word = has("a") ? "\\w" : "\\p{L}\\p{N}_";
  const boundary = `(?:(?<=[${word}])(?![${word}])|(?<![${word}])(?=[${word}]))`;
  const end = "(?![^])";
  const escaped = (text: string, isInClass: boolean): string => {
    const letter = text.charAt(1);
    if (letter === "w") return isInClass ? word : `[${word}]`;
    if (/^\\(0|[0-7]{3})/.test(text)) return `\\u{${Number.parseInt(text.slice(1), 8).toString(16)}}`;
    if (letter === "d" || letter === "D") return has("a") ? text : `\\${letter === "d" ? "p" : "P"}{Nd}`;
    const outside = isInClass
      ? undefined
      : { W: `[^${word}]`, b: boundary, B: `(?!${boundary})`, A: "(?<![^])", Z: end, z: end }[letter];
    if (letter === "a" || letter === "U") return letter === "a" ? "\\x07" : unsupported("use \\U in a pattern");
    return outside ?? (/[a-z\d]/i.test(letter) ? text : `\\u{${text.codePointAt(1)?.toString(16)}}`);
  };
  const plain: Readonly<Record<string, string>> = {
    ".": has("s") ? "[^]" : "[^\\n]",
    "^": has("m") ? "(?<![^\\n])" : "^",
    $: has("m") ? "(?![^\\n])" : `(?=\\n?${end})`,
    "(?P<": "(?<",
    "{": "\\{",
    "}": "\\}",
    "]": "\\]",
  };
  const token = new RegExp(
    `\\\\(?:[0-7]{3}|0[0-7]?|.)|\\[\\^?\\]?(?:\\\\.|[^\\]\\\\])*\\]|\\(\\?P=\\w+\\)|\\(\\?#[^)]*\\)|\\(\\?P<|\\(\\?|\\{(?:\\d+,?\\d*|,\\d*)\\}${has("x") ? "|#[^\\n]*|\\s+" : ""}|.`,
    "gsu",
  );
  const source = pattern.slice(inline.length).replace(token, (text) => {
    if (text.length === 1 && !(has("x") && /[\s#]/.test(text))) return plain[text] ?? text;
    if (text.startsWith("\\")) return escaped(text, false);
    if (text.startsWith("[")) {
      const inside = text
        .slice(1, -1)
        .replace(/\\./gs, (each) => (each === "\\W" ? "" : each))
        .replace(/(?<=\\[wdsWDS])-|-(?=\\[wdsWDS])|\\(?:[0-7]{3}|0[0-7]?|.)|[[\]]/gsu, (part) =>
          part.length > 1 ? escaped(part, true) : `\\${part}`,
        );
      // JavaScript's `\W` takes the letters beyond ASCII too.
      if (!text.match(/\\./gs)?.includes("\\W")) return `[${inside}]`;
      return inside.startsWith("^") ? `(?:(?=[${inside}])[${word}])` : `(?:[${inside}]|[^${word}])`;
    }
    if (text.startsWith("(?P=")) return `\\k<${text.slice(4, -1)}>`;
    return /^(\s|#|\(\?#)/.test(text) ? "" : (plain[text] ?? text.replace("{,", "{0,"));
  });
  return { source, flags: has("i") ? "diu" : "du" };
}

/** Python's words for the usual mistakes in a pattern. */
export function mistakeIn(pattern: string): string | undefined {
  const open: number[] = [];
  let before = "(";
  for (const { 0: text, index } of pattern.matchAll(/\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\??|[*+?]\??|./gs)) {
    const isRepeat = /^[*+?]/.test(text);
    const mistake =
      text === "["
        ? "unterminated character set"
        : text === ")" && open.pop() === undefined
          ? "unbalanced parenthesis"
          : isRepeat && /^[(|^]/.test(before)
            ? "nothing to repeat"
            : isRepeat && /^[*+?]/.test(before)
              ? "multiple repeat"
              : text === "\\"
                ? "bad escape (end of pattern)"
                : /^\\[ceghijklmopqyCEFGHIJKLMOPQRTVXY]/.test(text) && `bad escape ${text}`;
    if (mistake) return `${mistake} at position ${index}`;
    if (text.startsWith("(")) open.push(index);
    before = text;
  }
  return open.length > 0 ? `missing ), unterminated subpattern at position ${open.at(-1)}` : undefined;
}
