import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { checkFile } from "autosar-data-ts";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { load, named, withElements } from "../loading/samples.js";
import { asFiles, loaded, typicalOrExotic } from "../properties/projects.js";
import { arxmlFilesIn, corpusFiles, describeCorpus, input, repository } from "../support/files.js";
import { elementsOf } from "../support/random-edits.js";
import { testSeeds } from "../support/seeds.js";
import { expectRoundTrip, FORMATS, read, written } from "./support.js";

const STORED = join(repository, "test/json-yaml/stored");
const stored = (name: string) => readFileSync(join(STORED, name), "utf8");

// These files were written by the first release of each format version. They must never be edited.
test.each(readdirSync(STORED).filter((name) => !name.endsWith(".arxml")))("the stored %s opens", async (name) => {
  expect((await read(stored(name), name)).files[0]?.serialize()).toBe(stored(name.replace(/\w+$/, "arxml")));
});

const samples = ["same", "keeps", "warns"].flatMap((folder) => arxmlFilesIn(input(folder)));
test.each([...samples, ...arxmlFilesIn(STORED)].map((path) => relative(repository, path)))("%s comes back", (path) =>
  expectRoundTrip(load(readFileSync(join(repository, path)))),
);

testSeeds("any document comes back, in any spelling and with foreign content", 150, (random) =>
  expectRoundTrip(loaded(asFiles(random, [typicalOrExotic(random)]))),
);

/** The attributes and texts that an independent parser finds. */
function asParsed(xml: string) {
  const [parser, found] = [new SaxesParser(), [] as unknown[]];
  parser.on("opentag", ({ name, attributes }) => found.push(name, { ...attributes }));
  parser.on("text", (text) => found.push(text));
  parser.write(xml).close();
  return found;
}

testSeeds("any text comes back from values, attributes, running text and vendor elements", 150, (random) => {
  const pieces = [
    ..."a1 \t\n-:#'\u00a0\u0085\u2028\ufeff\\e._",
    "\r\n",
    "\r",
    "&#13;",
    "&#10;",
    "&#32;",
    "&amp;",
    "&quot;",
    "no",
  ];
  const text = () => random.times(0, 4, () => random.pick(pieces)).join("");
  const prose = `<DESC><L-2 L="EN">${text()}<E>${text()}</E>${text()}<BR/>${text()}</L-2></DESC>`;
  const data = `<ADMIN-DATA><SDGS><SDG GID="g${text()}g"><SD GID="k">${text()}</SD></SDG></SDGS></ADMIN-DATA>`;
  const vendor = `<VENDOR A="${text()}">${text()}<B/>${text()}</VENDOR>`;
  const mixesBreaks = /\r(?!\n)|&#1[03];/.test(prose + data);
  const model = load(withElements(named("I-SIGNAL", "S", prose + data + vendor)));
  return expectRoundTrip(model, mixesBreaks ? asParsed : undefined);
});

testSeeds("each element is located at the line of its key", 40, async (random) => {
  const model = loaded(asFiles(random, [typicalOrExotic(random)]));
  for (const format of FORMATS) {
    const text = await written(model, format);
    const lines = text.split("\n");
    for (const { elementName, locations } of elementsOf(await read(text, `file.${format}`))) {
      expect(lines[(locations[0]?.line ?? 0) - 1]).toMatch(new RegExp(`[ "]${elementName}"?:|^AUTOSAR:`));
    }
  }
});

test("a number is a JSON number only where that keeps its spelling and all its digits", async () => {
  const json = await written(load(stored("version-1.arxml")), "json");
  const values = [...json.matchAll(/"(?:V|VALUE|LENGTH|DYNAMIC-LENGTH)": ([^\s,]+)/g)].map((match) => match[1]);
  expect(values.join(" ")).toBe(
    '"18446744073709551615" "0x10" "1.50" "-0" "1e3" 0.25 "017" "9007199254740993" "0.0000001" false',
  );
});

test("the deepest nesting that the engine allows comes back", async () => {
  const nested =
    "<AR-PACKAGES><AR-PACKAGE><SHORT-NAME>P</SHORT-NAME>".repeat(499) + "</AR-PACKAGE></AR-PACKAGES>".repeat(499);
  const model = load(withElements("").replace(/<AR-PACKAGES>.*<\/AR-PACKAGES>/s, nested));
  for (const format of FORMATS) {
    const back = await read(await written(model, format), `deep.${format}`);
    expect(back.files[0]?.serialize() === model.files[0]?.serialize()).toBe(true);
  }
});

describeCorpus("real files", () => {
  test("each comes back", async () => {
    const paths = corpusFiles.filter((path) => checkFile(path));
    expect(paths.length).toBeGreaterThan(0);
    for (const path of paths) {
      const model = load(readFileSync(path));
      await expectRoundTrip(model);
      model.dispose();
    }
  });
});
