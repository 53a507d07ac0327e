import { readFileSync } from "node:fs";
import { AutosarDataError } from "autosar-data-ts";
import { describe, expect, test } from "vitest";
import { workspace } from "../cli/support.js";
import { at, CLEAN, load } from "../loading/samples.js";
import { input } from "../support/files.js";
import { FORMATS, type Format, fitsSchema, read, written } from "./support.js";

const TEXTS = { json: await written(load(CLEAN), "json"), yaml: await written(load(CLEAN), "yaml") };
const CANONICAL = load(CLEAN).files[0]?.serialize();

/** The edited text, and the line on which the edit starts. */
function edited(format: Format, before: string, after: string): [string, number] {
  const text = TEXTS[format];
  expect(text).toContain(before);
  return [text.replace(before, after), text.slice(0, text.indexOf(before)).split("\n").length];
}

const LENGTH = { json: '"LENGTH": 8', yaml: "LENGTH: 8" };

test.each<[Format, string, string, RegExp, number?]>([
  ["json", '"LENGTH": 8,', '"LENGTH": 8', /expected a comma/, 1],
  ["json", LENGTH.json, '"LENGTH": 0x8', /need double quotes/],
  ["json", LENGTH.json, "LENGTH: 8", /a key in double quotes/],
  ["json", LENGTH.json, '"LENGTH": "8', /no closing quote/],
  ["json", LENGTH.json, '"LENGTH": "C:\\data"', /backslash/],
  ["json", LENGTH.json, '"LENGTH": [8,]', /no comma before \]/],
  ["json", LENGTH.json, '"LENGTH": 8,\n"LENGTH": 9', /LENGTH is repeated/, 1],
  ["json", LENGTH.json, '"LENGTH><X": 8', /no XML name/],
  ["json", LENGTH.json, '"LENGTH": [[8]]', /list cannot be an entry/],
  ["json", LENGTH.json, '"LENGTH": { "@T": [1] }', /must be a text or a number/],
  ["json", LENGTH.json, '"LENGTH": { "#text": 8, "V": 1 }', /cannot stand beside #text/],
  ["json", LENGTH.json, '"LENGTH": "\\ud800"', /surrogate/],
  ["json", LENGTH.json, '"#comment LENGTH": "--><X/>", "LENGTH": 8', /cannot hold -->/],
  ["json", LENGTH.json, '"#comment WIDTH": "a"', /no WIDTH here/],
  ["json", '"formatVersion": 1', '"formatVersion": 2', /format version 2.*Update/],
  ["json", '"formatVersion": 1', '"formatVersion": 1, "extra": 1', /extra is no key of the top level/],
  ["json", '"format": "arxml"', '"format": "other"', /not ARXML in JSON or YAML form/],
  ["yaml", LENGTH.yaml, "LENGTH: 8: 9", /Invalid YAML/],
  ["yaml", '"@DEST"', "@DEST", /starts with @ needs quotes/],
  ["yaml", '"#text": /Cabin', "#text: /Cabin", /Write "#text" in quotes/],
  ["yaml", "format: arxml", "format:\u00a0arxml", /Line 1 has a no-break space/, 1],
  ["yaml", "formatVersion", "\u00a0formatVersion", /no-break space/],
  ["yaml", "format: arxml", "```yaml\nformat: arxml", /Remove the lines with ```/],
  ["yaml", LENGTH.yaml, "LENGTH: *eight", /Aliases/],
  ["yaml", "- I-SIGNAL:", "- I-SIGNAL:\n            CATEGORY:", /Does CATEGORY belong inside I-SIGNAL/, 1],
  ["yaml", "AUTOSAR:\n", "---\nAUTOSAR:\n", /second YAML document/, 1],
])("%s with %s as %s is refused at its line", async (format, before, after, reason, linesOn = 0) => {
  const [text, line] = edited(format, before, after);
  const error = await read(text, `a.${format}`).catch((error: unknown) => error);
  expect(error).toBeInstanceOf(AutosarDataError);
  expect(error).toMatchObject({ file: `a.${format}`, line: line + linesOn, reason: expect.stringMatching(reason) });
});

describe.each(FORMATS)("%s", (format) => {
  const name = `a.${format}`;

  test("check gives the lines of schema faults and broken references", () => {
    const [misspelled, line] = edited(format, "LENGTH", "LENGHT");
    const [, referenceLine] = edited(format, "SYSTEM-SIGNAL-REF", "");
    const { arxml } = workspace({ [name]: misspelled.replace("/Cabin/SeatHeat", "/Cabin/SeatHaet") });
    const { code, stdout } = arxml("check", name);
    expect(code).toBe(1);
    expect(stdout).toMatch(new RegExp(`^${name}:${line}: warning: .*Did you mean LENGTH`));
    expect(stdout).toMatch(new RegExp(`^${name}:${referenceLine}: error: .*SeatHaet`, "m"));
  });

  test.each(["18446744073709551615", "1.50", "1E3"])(
    "the number %s keeps its digits without quotes",
    async (number) => {
      const [text] = edited(format, LENGTH[format], LENGTH[format].replace("8", number));
      expect(at(await read(text, name), "/Cabin/SeatHeatOnBus", "LENGTH").serialize()).toContain(`>${number}<`);
    },
  );

  test("Windows' encodings and line ends are read, and a code page is refused", async () => {
    const text = `\ufeff${TEXTS[format].replaceAll("\n", "\r\n")}`;
    for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
      expect((await read(bytes, name)).files[0]?.serialize()).toBe(CANONICAL);
    }
    const [, line] = edited(format, "Größe", "");
    await expect(read(Buffer.from(TEXTS[format], "latin1"), name)).rejects.toMatchObject({ line });
  });

  test.each(["", "[]", "{}", "8", "[".repeat(100_000)])("a file that is something else is refused (%#)", (text) =>
    expect(read(text, name)).rejects.toMatchObject({ name: "AutosarDataError", file: name }),
  );

  test("the command converts both ways, also through a pipe", () => {
    const { arxml, run, read } = workspace({ "in.arxml": readFileSync(input("keeps/tabs-crlf-bom.arxml")) });
    const canonical = arxml("convert", "in.arxml", "--layout", "canonical").stdout;
    expect(arxml("convert", "in.arxml", "-o", name)).toMatchObject({ code: 0, stderr: "" });
    expect(arxml("convert", name).stdout).toBe(canonical);
    expect(run(["convert", "-"], read(name)).stdout).toBe(canonical);
  });
});

test("what XML forbids is kept, with a warning", () => {
  const [text, line] = edited("json", LENGTH.json, '"#comment CATEGORY": "a -- b", "CATEGORY": "\\u001b"');
  const { stderr } = workspace({ "a.json": text }).arxml("convert", "a.json");
  expect(stderr).toContain(`a.json:${line}: warning: XML does not allow -- in a comment`);
  expect(stderr).toContain(`a.json:${line}: warning: XML does not allow the character U+001B`);
});

test("keys in any order give the same model", async () => {
  const reversed = JSON.stringify(JSON.parse(TEXTS.json), (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
  );
  const model = await read(reversed, "a.json");
  expect(model.problems).toEqual([]);
  expect(at(model, "/Cabin/SeatHeatOnBus", "LENGTH").characterData).toBe(8);
});

test.each(['"LENGTH": [[8]]', '"A B": 8', '"LENGTH": { "#text": 8, "V": 1 }', '"LENGTH": [{ "A": 1, "B": 2 }]'])(
  "the schema refuses %s",
  (after) => expect(fitsSchema(JSON.parse(edited("json", LENGTH.json, after)[0]))).toBe(false),
);
