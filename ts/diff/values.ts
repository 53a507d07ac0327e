// One spelling for each value.

import type { ValueKind } from "../markup/shape.js";
import { trimSpace } from "../support/markup-text.js";

const PLAIN_INTEGER = /^(?:0|-?[1-9]\d{0,19})$/;
const WITH_BASE = /^([+-]?)0(?:([xX][\da-fA-F]+|[bB][01]+)|([0-7]+))$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Works on the digits, since a double cannot tell all 64-bit integers apart. */
function plainNumber(text: string): string {
  if (PLAIN_INTEGER.test(text)) return text;
  const [, baseSign, prefixed, octal] = WITH_BASE.exec(text) ?? [];
  const decimal = baseSign === undefined ? text : baseSign + BigInt(prefixed ? `0${prefixed}` : `0o${octal}`);
  const [, sign, whole, fraction = "", exponent = "0"] = DECIMAL.exec(decimal) ?? [];
  if (whole === undefined) return text;
  const padded = (whole + fraction).replace(/^0+/, "");
  let length = padded.length;
  while (padded[length - 1] === "0") length--;
  if (length === 0) return "0";
  const digits = (sign === "-" ? "-" : "") + padded.slice(0, length);
  const scale = BigInt(exponent) + BigInt(padded.length - length - fraction.length);
  return scale >= 0 && scale + BigInt(length) <= 20 ? digits + "0".repeat(Number(scale)) : `${digits}e${scale}`;
}

function plainTruth(text: string): string {
  return text === "true" ? "1" : text === "false" ? "0" : text;
}

/** Where running text breaks its lines, and how far they are indented, is layout. */
export function collapseSpace(text: string): string {
  return trimSpace(text.replace(/[ \t\r\n]{2,}|[\t\r\n]/g, " "));
}

/** The same for all spellings of one value, and different for different values. */
export function meaningOf(text: string, kind: ValueKind): string {
  switch (kind) {
    case "text":
      return text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
    case "number":
      return plainNumber(text);
    case "boolean":
      return plainTruth(text);
    case "formula":
      return plainNumber(plainTruth(collapseSpace(text)));
    case "prose":
      return collapseSpace(text);
  }
}
