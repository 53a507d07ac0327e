// DBC files declare no encoding. Most tools use the code page of their system, which in the West is Windows-1252.
import { obtain } from "../../support/obtain.js";
import type { WarnAt } from "./interpret.js";

/** The characters for the bytes 0x80 to 0x9F. Some versions of Node decode those as Latin-1, so this is done here. */
const HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const FIRST_HIGH = 0x80;
const WESTERN = "windows-1252";
const UTF_8 = "utf-8";

/** The standard name of an encoding that a DBC file can be written in. Throws a `RangeError`. */
export function encodingNamed(label = WESTERN): string {
  try {
    const { encoding } = new TextDecoder(label);
    if (!encoding.startsWith("utf-16")) return encoding;
  } catch {
    // The message below says more.
  }
  throw new RangeError(`"${label}" is no encoding for DBC. Name one such as utf-8, gbk, shift_jis or windows-1251`);
}

function decodeWindows1252(bytes: Uint8Array): string {
  const text = new TextDecoder("utf-16le").decode(Uint16Array.from(bytes));
  return text.replace(/[\x80-\x9f]/g, (character) => HIGH.charAt(character.charCodeAt(0) - FIRST_HIGH));
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Western text has hardly two such characters in a row. Chinese or Russian, read as Western, has little else. */
const GARBLED = /\P{ASCII}{4,}/u;

/** UTF-16 or UTF-8 if the bytes are that, and otherwise the code page, with a warning if that seems to be wrong. */
export function decodeDbc(bytes: Uint8Array, label: string | undefined, warn: WarnAt): string {
  const encoding = encodingNamed(label);
  const unicode = decodeUnicode(bytes);
  if (unicode !== undefined) return unicode;
  const rest = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  const isWestern = encoding === WESTERN || encoding === UTF_8;
  const text = isWestern ? decodeWindows1252(rest) : new TextDecoder(encoding).decode(rest);
  const suspect = label === undefined || encoding === UTF_8 ? GARBLED.exec(text) : /\ufffd/.exec(text);
  if (suspect) {
    const fault = isWestern ? `"${suspect[0].slice(0, 12)}" looks garbled` : "This line is not valid";
    const advice = "Name the file's code page, as in arxml convert --dbc-encoding gbk, or save it as UTF-8";
    warn(text.slice(0, suspect.index).split("\n").length, `${fault} in ${isWestern ? WESTERN : encoding}. ${advice}`);
  }
  return text;
}

/** The bytes of each character beyond ASCII. No platform has an encoder for code pages, so this asks the decoder. */
function codesIn(encoding: string): Map<string, readonly number[]> {
  const decoder = encoding === WESTERN ? { decode: decodeWindows1252 } : new TextDecoder(encoding);
  const codes = new Map<string, readonly number[]>();
  const isCharacter = (...code: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(code));
    if (character.length !== 1 || character === "\ufffd") return false;
    obtain(codes, character, () => code);
    return true;
  };
  for (let lead = FIRST_HIGH; lead <= 0xff; lead++) {
    if (!isCharacter(lead)) for (let trail = 0x40; trail <= 0xff; trail++) isCharacter(lead, trail);
  }
  return codes;
}

/** The bytes in an encoding with that standard name, or the first character that it lacks. */
export function encodeDbc(text: string, encoding: string): Uint8Array | string {
  const encoder = new TextEncoder();
  const utf8 = encoder.encode(text);
  if (encoding === UTF_8 || utf8.length === text.length) return utf8;
  const codes = codesIn(encoding);
  const bytes = new Uint8Array(utf8.length);
  let [read, written] = [0, 0];
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
    const code = codes.get(character);
    if (code === undefined) return character;
    written += encoder.encodeInto(text.slice(read, index), bytes.subarray(written)).written;
    bytes.set(code, written);
    [read, written] = [index + 1, written + code.length];
  }
  written += encoder.encodeInto(text.slice(read), bytes.subarray(written)).written;
  return bytes.slice(0, written);
}
