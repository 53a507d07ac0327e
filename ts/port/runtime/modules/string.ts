// Python's `string`. Its constants are written into a port as text.

import { ValueError } from "../errors.js";
import { at } from "../items.js";
import { get } from "../methods/dict.js";
import { capitalize, split } from "../methods/str.js";
import { str } from "../printing.js";

const PLACEHOLDER = /\$(?:(\$)|([_a-z]\w*)|\{([_a-z]\w*)\}|)/gi;

/** A text with `$name` or `${name}` in it. */
export class Template {
  readonly template: string;

  constructor(template: string) {
    this.template = template;
  }

  substitute(values: ReadonlyMap<string, unknown>): string {
    return this.template.replace(PLACEHOLDER, (_, dollar?: string, bare?: string, braced?: string) => {
      if (!dollar && !bare && !braced) throw new ValueError("Invalid placeholder in string");
      return dollar ?? str(at(values, bare ?? braced));
    });
  }

  safeSubstitute(values: ReadonlyMap<string, unknown>): string {
    return this.template.replace(
      PLACEHOLDER,
      (whole, dollar?: string, bare?: string, braced = "") => dollar ?? str(get(values, bare ?? braced, whole)),
    );
  }
}

/** `string.capwords` */
export const capwords = (text: string, separator?: string): string =>
  split(text, separator)
    .map((word) => capitalize(word))
    .join(separator ?? " ");
