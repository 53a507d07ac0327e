// Loading hides as little as it can, and says how much that is.
import { readFileSync } from "node:fs";
import type { AutosarModel } from "autosar-data-ts";
import { describe, expect, test } from "vitest";
import { input } from "../support/files.js";
import { at, CLEAN, errorOf, LENGTH, load, named, preserved, withElements } from "./samples.js";

const BOTH = readFileSync(input("edits/caption-takes-path.arxml"), "utf8");
const CAPTION = BOTH.replace(/\s*<MAPPINGS>.*<\/MAPPINGS>/s, "");
const MAPPING = BOTH.replace(/\s*<ADMIN-DATA>.*<\/ADMIN-DATA>/s, "");
const PATH = "/Cabin/Car/Wiring";

describe("a caption gives its path up to a mapping", () => {
  const cases = [
    ["in one file", [BOTH], "0"],
    ["of a later file", [CAPTION, MAPPING], "0"],
    ["of an earlier file", [MAPPING, CAPTION], "1"],
  ] as const;

  test.each(cases)("%s", (_name, texts, file) => {
    const model = load(...texts);
    expect(model.findAll("SYSTEM-MAPPING")).toEqual([at(model, PATH)]);
    expect([model.findAll("SDG-CAPTION"), model.getReferencesTo("/Cabin/Left").length]).toEqual([[], 1]);
    const message = `Duplicate path: this SDG-CAPTION has the path ${PATH}, which a SYSTEM-MAPPING has too`;
    expect(model.problems).toMatchObject([
      { code: "DuplicatePath", file, hiddenElements: 2, message: `${message}. Setting it aside hides 2 elements` },
    ]);
    expect(model.findAll("SDG")[0].foreignContent).toMatchObject([{ kind: "element", name: "SDG-CAPTION" }]);
    expect(texts.map((_text, index) => preserved(model, index))).toEqual(texts);
    expect(model.files.map((each) => each.serialize().includes("<SDG-CAPTION>"))).toEqual(
      texts.map((text) => text !== MAPPING),
    );
  });

  test("in each of the files that had it", () => {
    const model = load(CAPTION, CAPTION, MAPPING);
    expect(model.problems.map(({ file }) => file)).toEqual(["0", "1"]);
    expect([0, 1, 2].map((index) => preserved(model, index))).toEqual([CAPTION, CAPTION, MAPPING]);
  });

  test("and the load that displaces it returns the warning", () => {
    const [, warnings] = load(CAPTION).loadBuffer(MAPPING, "1");
    expect(warnings).toEqual([expect.stringContaining("this SDG-CAPTION")]);
  });

  test.each([
    ["a strict load", (model: AutosarModel) => model.loadBuffer(MAPPING, "1", true)],
    ["a file whose name is taken", (model: AutosarModel) => model.loadBuffer(MAPPING, "0")],
    ["a file that is cut short", (model: AutosarModel) => model.loadBuffer(MAPPING.slice(0, -40), "1")],
  ])("but not for %s, which fails and changes nothing", (_name, fail) => {
    const model = load(CAPTION);
    errorOf(() => fail(model));
    expect([at(model, PATH).elementName, model.problems, preserved(model)]).toEqual(["SDG-CAPTION", [], CAPTION]);
  });

  test("unless it was edited, which would be lost", () => {
    const model = load(CAPTION);
    at(model, PATH).setAttribute("UUID", "edited");
    model.loadBuffer(MAPPING, "1");
    expect(model.problems).toMatchObject([{ file: "1", hiddenElements: 5 }]);
    expect([preserved(model, 0).includes("edited"), preserved(model, 1)]).toEqual([true, MAPPING]);
  });
});

describe("a warning counts the elements that it hides", () => {
  const signal = (content: string) => withElements(named("I-SIGNAL", "OnBus", content));
  const value = (content: string) => signal(`<INIT-VALUE>${content}</INIT-VALUE>`);
  const NUMBER = "<NUMERICAL-VALUE-SPECIFICATION><VALUE>0</VALUE></NUMERICAL-VALUE-SPECIFICATION>";
  const TEXT = "<TEXT-VALUE-SPECIFICATION><VALUE>off</VALUE></TEXT-VALUE-SPECIFICATION>";

  test.each([
    ["an unknown element", [signal("<ACME><A/><B><C>1</C></B><!-- <D/> --></ACME>")], "4 elements"],
    ["a misplaced element", [signal("<BAUDRATE>1</BAUDRATE>")], "1 element"],
    ["an unknown enum value", [signal("<DATA-TYPE-POLICY>SOMETIMES</DATA-TYPE-POLICY>")], "1 element"],
    ["an empty name", [withElements(named("I-SIGNAL", "", LENGTH))], "3 elements"],
    ["the second kind on a path", [withElements(named("UNIT", "A") + named("I-SIGNAL", "A", LENGTH))], "3 elements"],
    ["a later file's kind on a path", [withElements(named("UNIT", "OnBus")), signal(LENGTH)], "3 elements"],
    ["a later file's choice", [value(NUMBER), value(TEXT)], "2 elements"],
  ])("for %s", (_name, texts, count) => {
    const message = expect.stringMatching(new RegExp(`\\. Setting it aside hides ${count}$`));
    expect(load(...texts).problems).toMatchObject([{ message, hiddenElements: Number.parseInt(count, 10) }]);
  });

  test("and one that hides none has no count", () => {
    const [problem] = load(CLEAN.replace("<LENGTH>", '<LENGTH acme="1">')).problems;
    expect(problem).not.toHaveProperty("hiddenElements");
    expect(problem.message).not.toContain("hides");
  });
});
