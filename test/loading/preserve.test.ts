import { readFileSync } from "node:fs";
import { AutosarVersion } from "autosar-data-ts";
import { describe, expect, test } from "vitest";
import { input } from "../support/files.js";
import { at, CLEAN, LENGTH, load, preserved } from "./samples.js";

const SIGNAL = "/Cabin/SeatHeatOnBus";
const sample = (name: string) => readFileSync(input(`${name}.arxml`), "utf8");

function edited(text: string, edit) {
  const model = load(text);
  edit(model);
  return preserved(model);
}

describe.each(["clean", "keeps/tabs-crlf-bom", "keeps/comments", "keeps/number-spelling", "warns/vendor-element"])(
  "in %s",
  (name) => {
    const text = sample(name);
    const line = (/\r?\n[ \t]*(?=<LENGTH>)/.exec(text) as string[])[0];

    test("one value changes one line", () => {
      expect(edited(text, (model) => (at(model, SIGNAL, "LENGTH").characterData = 16))).toBe(
        text.replace(">8<", ">16<"),
      );
    });

    test("a removed element takes its line along", () => {
      expect(edited(text, (model) => at(model, SIGNAL).removeSubElementKind("LENGTH"))).toBe(
        text.replace(line + LENGTH, ""),
      );
    });

    test("new elements are indented like their neighbours", () => {
      const step = line.endsWith("\t") ? "\t" : "  ";

      const added = `${line}<ADMIN-DATA>${line}${step}<SDGS/>${line}</ADMIN-DATA>`;
      const edit = (model) => at(model, SIGNAL).createSubElement("ADMIN-DATA").createSubElement("SDGS");
      expect(edited(text, edit)).toBe(text.replace(line + LENGTH, added + line + LENGTH));
    });
  },
);

test("attributes change one by one, in their own quotes", () => {
  const text = CLEAN.replace('UUID="a-1"', "S = 'x'\n  UUID='a-1' acme='1'");
  const edit = (model) => {
    const signal = at(model, "/Cabin/SeatHeat");
    signal.setAttribute("UUID", "it's");
    signal.removeAttribute("S");
    signal.setAttribute("T", "2020-01-01");
  };
  expect(edited(text, edit)).toBe(
    text.replace(" S = 'x'", "").replace("'a-1' acme='1'", `'it&apos;s' acme='1' T="2020-01-01"`),
  );
});

test("an empty tag opens up for new content", () => {
  const text = CLEAN.replace(LENGTH, "<ADMIN-DATA />");
  const opened = "<ADMIN-DATA>\n            <SDGS/>\n          </ADMIN-DATA>";
  expect(edited(text, (model) => at(model, SIGNAL, "ADMIN-DATA").createSubElement("SDGS"))).toBe(
    text.replace("<ADMIN-DATA />", opened),
  );
});

test("new elements take the file's prefix", () => {
  const text = sample("same/namespace-prefix");
  const edit = (model) => (at(model, SIGNAL).createSubElement("CATEGORY").characterData = "VALUE");
  expect(edited(text, edit)).toBe(
    text.replace("<ar:LENGTH>", "<ar:CATEGORY>VALUE</ar:CATEGORY>\n          <ar:LENGTH>"),
  );
});

test("a new release changes the schema's name and nothing else", () => {
  const edit = (model) => (model.files[0].version = AutosarVersion.AUTOSAR_4_3_0);
  expect(edited(CLEAN, edit)).toBe(CLEAN.replace("00048", "4-3-0"));
});

test("an edit inside mixed text leaves the text around it alone", () => {
  const text = sample("keeps/spaces-in-mixed-text").replace("Heat <E", "<![CDATA[Heat]]>\n <E");
  expect(edited(text, (model) => (model.findAll("E")[0].characterData = "may"))).toBe(text.replace("must", "may"));
});

test("a moved element keeps the spelling of its numbers", () => {
  const edit = (model) => {
    const other = at(model, "/Cabin").parent.createNamedSubElement("AR-PACKAGE", "Other");
    other.createSubElement("ELEMENTS").moveElementHere(at(model, "/Cabin/Micro"));
  };
  expect(edited(sample("keeps/number-spelling"), edit)).toMatch(/Other.*<FACTOR-SI-TO-UNIT>1\.0E6</s);
});
