// References follow a rename or a move wherever they stand, and no other reference changes.
import { readFileSync } from "node:fs";
import { AutosarModel } from "autosar-data-ts";
import { AutosarModelAbstraction } from "autosar-data-ts/abstraction";
import { SystemSignal } from "autosar-data-ts/abstraction/communication";
import { describe, expect, test } from "vitest";
import { document, signalRef } from "../cli/support.js";
import { corpusFiles, describeCorpus, input } from "../support/files.js";
import { at, errorOf, load, named, PRESERVE, preserved } from "./samples.js";

const sample = (name: string) => readFileSync(input(`edits/${name}.arxml`), "utf8");
const [A, B, VENDOR] = ["disagree-a", "disagree-b", "reference-in-vendor-content"].map(sample);

const signal = (name: string, content = "") => named("SYSTEM-SIGNAL", name, content);
const onBus = (content: string, name = "OnBus") => named("I-SIGNAL", name, content);
const elements = (...content: string[]) => `<ELEMENTS>${content.join("")}</ELEMENTS>`;
const packages = (...content: string[]) => `<AR-PACKAGES>${content.join("")}</AR-PACKAGES>`;
const pkg = (name: string, ...content: string[]) => named("AR-PACKAGE", name, content.join(""));
const links = (content: string) => `<VENDOR-LINKS>${content}</VENDOR-LINKS>`;
const source = (path: string) => `<SOURCE-REF DEST="SYSTEM-SIGNAL">${path}</SOURCE-REF>`;
const OTHER = document(pkg("Other", elements()), "AUTOSAR_00046.xsd");

const fileNamed = (model: AutosarModel, name: string) => model.files.find(({ filename }) => filename === name);

/** For each file, the text of each reference, after the label of its base. Both layouts must have the same. */
function saved(model: AutosarModel): string[][] {
  const referencesIn = (text: string) =>
    Array.from(text.matchAll(/<[\w-]+REF\b(?:[^>]*BASE="(\w+)")?[^>]*>([^<]*)/g), ([, base, path]) =>
      base ? `${base}:${path}` : path,
    );
  const files = model.files.toSorted((a, b) => a.filename.localeCompare(b.filename));
  const found = files.map((file) => referencesIn(file.serialize(PRESERVE)));
  expect(files.map((file) => referencesIn(file.serialize()))).toEqual(found);
  return found;
}

describe("where files disagree on a reference", () => {
  test.each([
    ["Left", [["/Cabin/New"], ["/Cabin/Right"]]],
    ["Right", [["/Cabin/Left"], ["/Cabin/New"]]],
  ])("renaming %s changes only the file that names it", (name, references) => {
    const model = load(A, B);
    at(model, `/Cabin/${name}`).itemName = "New";
    expect(saved(model)).toEqual(references);
    expect([preserved(model, 0), preserved(model, 1)]).toEqual([A, B].map((text) => text.replaceAll(name, "New")));
    expect(model.conflicts).toHaveLength(1);
  });

  test("renaming the package changes both, and the conflict names the new paths", () => {
    const model = load(A, B);
    at(model, "/Cabin").itemName = "Body";
    expect(saved(model)).toEqual([["/Body/Left"], ["/Body/Right"]]);
    expect(model.conflicts[0].message).toMatch(/0 has "\/Body\/Left.*1 has "\/Body\/Right/);
  });

  test("swapping the two names swaps the references", () => {
    const model = load(A, B);
    const [left, right] = [at(model, "/Cabin/Left"), at(model, "/Cabin/Right")];
    left.itemName = "Spare";
    right.itemName = "Left";
    left.itemName = "Right";
    expect(saved(model)).toEqual([["/Cabin/Right"], ["/Cabin/Left"]]);
  });

  test("a refused rename changes nothing", () => {
    const model = load(A, B);
    expect(errorOf(() => (at(model, "/Cabin/Right").itemName = "Left"))).toMatchObject({ code: "DuplicateItemName" });
    expect([preserved(model, 0), preserved(model, 1)]).toEqual([A, B]);
  });

  test("a new text for the SHORT-NAME is no rename, as in the reference", () => {
    const model = load(A, B);
    at(model, "/Cabin/Left", "SHORT-NAME").characterData = "New";
    expect(saved(model)).toEqual([["/Cabin/Left"], ["/Cabin/Right"]]);
  });

  test("setting the reference ends the disagreement, and later renames reach both files", () => {
    const model = load(A, B);
    at(model, "/Cabin/OnBus", "SYSTEM-SIGNAL-REF").referenceTarget = at(model, "/Cabin/Left");
    at(model, "/Cabin/Left").itemName = "New";
    expect(saved(model)).toEqual([["/Cabin/New"], ["/Cabin/New"]]);
    expect([model.conflicts, model.hiddenReferences]).toEqual([[], []]);
  });

  test.each([
    ["Left", [["/Other/Left"], ["/Cabin/Right"], []]],
    ["Right", [["/Cabin/Left"], ["/Other/Right"], []]],
  ])("moving %s changes only the file that names it", (name, references) => {
    const model = load(A, B, OTHER);
    at(model, "/Other", "ELEMENTS").moveElementHere(at(model, `/Cabin/${name}`));
    expect(saved(model)).toEqual(references);
  });

  test("moving the element that holds the reference keeps each file's version", () => {
    const model = load(A, B, OTHER);
    at(model, "/Other", "ELEMENTS").moveElementHere(at(model, "/Cabin/OnBus"));
    expect(saved(model).slice(0, 2)).toEqual([["/Cabin/Left"], ["/Cabin/Right"]]);
    expect(model.conflicts).toMatchObject([{ path: "/Other/OnBus" }]);
  });

  test("a rename through the abstraction does the same", () => {
    const model = new AutosarModelAbstraction(load(A, B, VENDOR.replace("/Cabin/Left", "/Cabin/Right"))).model;
    new SystemSignal(at(model, "/Cabin/Right")).name = "New";
    expect(saved(model)).toEqual([["/Cabin/Left"], ["/Cabin/New"], ["/Cabin/New"]]);
    new SystemSignal(at(model, "/Cabin/Left")).name = "Other";
    expect(saved(model)).toEqual([["/Cabin/Other"], ["/Cabin/New"], ["/Cabin/New"]]);
  });

  test("a duplicate has the renames so far, and later ones stay in their model", () => {
    const model = load(A, B, VENDOR);
    at(model, "/Cabin").itemName = "Body";
    const twin = model.duplicate();
    at(twin, "/Body/Right").itemName = "OfTwin";
    at(model, "/Body/Left").itemName = "OfModel";
    expect(saved(twin)).toEqual([["/Body/Left"], ["/Body/OfTwin"], ["/Body/Left"]]);
    expect(saved(model)).toEqual([["/Body/OfModel"], ["/Body/Right"], ["/Body/OfModel"]]);
  });

  test("after the first file is removed, the API shows the next one's reference with its new path", () => {
    const model = load(A, B);
    at(model, "/Cabin/Right").itemName = "New";
    model.removeFile(fileNamed(model, "0"));
    const reference = at(model, "/Cabin/OnBus", "SYSTEM-SIGNAL-REF");
    expect([model.getReferencesTo("/Cabin/New"), model.hiddenReferences]).toEqual([[reference], []]);
    at(model, "/Cabin/New").itemName = "Newer";
    expect(preserved(model)).toBe(B.replaceAll("Right", "Newer"));
  });

  test("a file that is loaded after a rename keeps its own text", () => {
    const model = load(A);
    at(model, "/Cabin/Left").itemName = "New";
    model.loadBuffer(B, "1");
    expect(saved(model)).toEqual([["/Cabin/New"], ["/Cabin/Right"]]);
  });

  test("hiddenReferences lists the later file's version", () => {
    const model = load(A, B);
    const place = { name: "SYSTEM-SIGNAL-REF", dest: "SYSTEM-SIGNAL", file: "1", line: 16, path: "/Cabin/OnBus" };
    expect(model.hiddenReferences).toEqual([{ ...place, target: "/Cabin/Right", isBroken: false }]);
    at(model, "/Cabin/Right").itemName = "New";
    at(model, "/Cabin", "ELEMENTS").removeSubElement(at(model, "/Cabin/New"));
    expect(model.hiddenReferences).toEqual([{ ...place, target: "/Cabin/New", isBroken: true }]);
  });

  test("a reference inside a file's own choice between elements follows", () => {
    const withValue = (value: string) =>
      document(pkg("P", elements(named("CONSTANT-SPECIFICATION", "Zero"), onBus(`<INIT-VALUE>${value}</INIT-VALUE>`))));
    const model = load(
      withValue("<NUMERICAL-VALUE-SPECIFICATION><VALUE>0</VALUE></NUMERICAL-VALUE-SPECIFICATION>"),
      withValue(
        '<CONSTANT-REFERENCE><CONSTANT-REF DEST="CONSTANT-SPECIFICATION">/P/Zero</CONSTANT-REF></CONSTANT-REFERENCE>',
      ),
    );
    at(model, "/P/Zero").itemName = "Nought";
    expect(saved(model)).toEqual([[], ["/P/Nought"]]);
  });
});

describe("in foreign content", () => {
  const withLinks = (content: string) =>
    document(pkg("P", elements(signal("Left"), signal("Leftover"), onBus(links(content)))) + pkg("Q", elements()));

  test("a reference follows a rename, and nothing else in the file changes", () => {
    const model = load(VENDOR);
    at(model, "/Cabin/Left").itemName = "New";
    expect(saved(model)).toEqual([["/Cabin/New"]]);
    expect(preserved(model)).toBe(VENDOR.replaceAll("Left", "New"));
    expect(JSON.stringify(at(model, "/Cabin/OnBus").foreignContent)).toContain("/Cabin/New");
    at(model, "/Cabin/New").itemName = "Left";
    expect(preserved(model)).toBe(VENDOR);
  });

  test.each([
    ["a path below the old one", source("/P/Left/Part"), source("/P/New/Part")],
    ["a name that ends in REF, with no DEST", "<signalRef>/P/Left</signalRef>", "<signalRef>/P/New</signalRef>"],
    ["a DEST, whatever the name", '<USES DEST="X">/P/Left</USES>', '<USES DEST="X">/P/New</USES>'],
    ["white space around the path", source("\n /P/Left\n"), source("\n /P/New\n")],
    ["CDATA and character references", source("<![CDATA[/P/]]>&#76;eft"), source("/P/New")],
    ["a comment in the path", source("/P/<!--why-->Left"), source("/P/New<!--why-->")],
  ])("it follows with %s", (_name, before, after) => {
    const model = load(withLinks(before));
    at(model, "/P/Left").itemName = "New";
    expect(preserved(model)).toContain(links(after));
  });

  test.each([
    ["a longer name", source("/P/Leftover")],
    ["a text that is no reference", "<NOTE>/P/Left</NOTE>"],
    ["an attribute", '<LINK TO="/P/Left"/>'],
    ["a comment", `<!--${source("/P/Left")}-->`],
  ])("%s stays", (_name, content) => {
    const model = load(withLinks(content));
    at(model, "/P/Left").itemName = "New";
    expect(preserved(model)).toContain(links(content));
  });

  test("it follows a move, also in a copy of its element", () => {
    const model = load(withLinks(source("/P/Left")));
    at(model, "/Q", "ELEMENTS").createCopiedSubElement(at(model, "/P/OnBus"));
    at(model, "/Q", "ELEMENTS").moveElementHere(at(model, "/P/Left"));
    expect(saved(model)).toEqual([["/Q/Left", "/Q/Left"]]);
  });

  test("it follows a move of its package into another model", () => {
    const [model, other] = [load(withLinks(source("/P/Left"))), load(document(pkg("Outer", packages())))];
    at(other, "/Outer", "AR-PACKAGES").moveElementHere(at(model, "/P"));
    expect(saved(other)).toEqual([["/Outer/P/Left"]]);
  });

  test("it follows in the merged file and in an element's own text", () => {
    const model = load(A, VENDOR);
    at(model, "/Cabin/Left").itemName = "New";
    for (const layout of ["preserve", "canonical"] as const) {
      expect(Buffer.from(model.serializeMerged({ layout }).bytes).toString()).toContain(source("/Cabin/New"));
      expect(at(model, "/Cabin/OnBus").serialize({ layout })).toContain(source("/Cabin/New"));
    }
  });

  test("a reference that was set aside for its unknown DEST follows", () => {
    const model = load(document(pkg("P", elements(signal("Left"), onBus(signalRef("/P/Left", "ACME-SIGNAL"))))));
    at(model, "/P/Left").itemName = "New";
    expect(saved(model)).toEqual([["/P/New"]]);
  });

  test("a reference to a named element in foreign content is not broken", () => {
    const model = load(
      withLinks(`${named("PIN", "Pin1")}<PIN-REF>/P/OnBus/Pin1</PIN-REF><PIN-REF>/P/OnBus/Pin2</PIN-REF>`),
    );
    at(model, "/P/OnBus").itemName = "New";
    expect(model.hiddenReferences).toMatchObject([
      { target: "/P/New/Pin1", dest: undefined, isBroken: false },
      { target: "/P/New/Pin2", dest: undefined, isBroken: true },
    ]);
  });
});

describe("a relative reference", () => {
  const base = (content: string) =>
    `<REFERENCE-BASES><REFERENCE-BASE><SHORT-LABEL>lib</SHORT-LABEL>${content}</REFERENCE-BASE></REFERENCE-BASES>`;
  const packageRef = (path: string) => `<PACKAGE-REF DEST="AR-PACKAGE">${path}</PACKAGE-REF>`;
  const [DEFAULT, OWN] = ["<IS-DEFAULT>true</IS-DEFAULT>", "<BASE-IS-THIS-PACKAGE>true</BASE-IS-THIS-PACKAGE>"];
  const INNER = packages(pkg("Inner", elements(signal("Speed"))));
  const withBase = (reference: string, label: string) => reference.replace(">", label ? ' BASE="lib">' : ">");

  describe.each([
    ["with a labelled base", packageRef("/Lib"), "lib:"],
    ["with the default base", DEFAULT + packageRef("/Lib"), ""],
    ["with a labelled base that is its package", OWN, "lib:"],
    ["with a default base that is its package", DEFAULT + OWN, ""],
  ])("%s", (_name, declaration, label) => {
    const user = onBus(links(withBase(source("Inner/Speed"), label)) + withBase(signalRef("Inner/Speed"), label));
    const open = () => load(document(pkg("Lib", base(declaration), elements(user), INNER) + pkg("Other", elements())));
    const expectBoth = (model: AutosarModel, spelling: string, path: string) => {
      expect(saved(model)[0].slice(-2)).toEqual([spelling, spelling]);
      expect(model.findAll("SYSTEM-SIGNAL-REF")[0].referencePath).toBe(path);
      expect(model.hiddenReferences).toMatchObject([{ target: path, isBroken: false }]);
    };

    test("follows renames of its target and of a package on the way", () => {
      const model = open();
      at(model, "/Lib/Inner/Speed").itemName = "Pace";
      at(model, "/Lib/Inner").itemName = "Nested";
      expectBoth(model, `${label}Nested/Pace`, "/Lib/Nested/Pace");
    });

    test("keeps its text when the base's package is renamed", () => {
      const model = open();
      at(model, "/Lib").itemName = "Common";
      expectBoth(model, `${label}Inner/Speed`, "/Common/Inner/Speed");
    });

    test("stays relative when its target moves within the base", () => {
      const model = open();
      at(model, "/Lib", "ELEMENTS").moveElementHere(at(model, "/Lib/Inner/Speed"));
      expectBoth(model, `${label}Speed`, "/Lib/Speed");
    });

    test.each([
      ["its target", "/Lib/Inner/Speed", "/Other/Speed"],
      ["its own element", "/Lib/OnBus", "/Lib/Inner/Speed"],
    ])("becomes absolute when %s leaves the base", (_what, moved, path) => {
      const model = open();
      at(model, "/Other", "ELEMENTS").moveElementHere(at(model, moved));
      expectBoth(model, path, path);
    });
  });

  const users = (start: string, path: string) =>
    document(
      pkg("Lib", INNER) + pkg("Users", base(packageRef(start)), elements(onBus(withBase(signalRef(path), "lib")))),
    );

  test("is read with its own file's base where files disagree on that", () => {
    const model = load(users("/Lib/Inner", "Speed"), users("/Lib", "Inner/Speed"));
    at(model, "/Lib/Inner/Speed").itemName = "Pace";
    expect(saved(model)).toEqual([
      ["/Lib/Inner", "lib:Pace"],
      ["/Lib", "lib:Inner/Pace"],
    ]);
  });

  test("keeps its text when bases that files disagree on are renamed", () => {
    const model = load(users("/Lib/Inner", "Speed"), users("/Lib", "Inner/Speed"));
    at(model, "/Lib").itemName = "Common";
    expect(saved(model)).toEqual([
      ["/Common/Inner", "lib:Speed"],
      ["/Common", "lib:Inner/Speed"],
    ]);
  });

  test("has no referencePath if its base is not in scope, and neither has an empty reference", () => {
    const model = load(
      document(pkg("P", elements(onBus(withBase(signalRef("Speed"), "lib")), onBus(signalRef(""), "Empty")))),
    );
    expect(model.findAll("SYSTEM-SIGNAL-REF").map((each) => each.referencePath)).toEqual([undefined, undefined]);
  });
});

test("a package that moves up to where its name is taken keeps its references to its namesake", () => {
  const inner = pkg("Lib", elements(signal("Speed"), onBus(signalRef("/Lib/Speed"))));
  const model = load(document(pkg("Lib", elements(signal("Speed")), packages(inner))));
  at(model, "/Lib").parent.moveElementHere(at(model, "/Lib/Lib"));
  expect(at(model, "/Lib_1/OnBus", "SYSTEM-SIGNAL-REF").characterData).toBe("/Lib/Speed");
});

describe("of variants on one path", () => {
  const variant = (label: string) =>
    signal("Speed", `<VARIATION-POINT><SHORT-LABEL>${label}</SHORT-LABEL></VARIATION-POINT>`);
  function open() {
    const content = elements(variant("Low"), variant("High"), onBus(links(source("/P/Speed")) + signalRef("/P/Speed")));
    const model = load(document(pkg("P", content) + pkg("Q", elements())));
    return { model, variants: model.findAll("SYSTEM-SIGNAL") };
  }

  test.each([0, 1])("renaming number %i takes the references along, and the other keeps the path", (index) => {
    const { model, variants } = open();
    variants[index].itemName = "Pace";
    expect([at(model, "/P/Pace"), at(model, "/P/Speed")].map((each) => variants.indexOf(each))).toEqual([
      index,
      1 - index,
    ]);
    expect(saved(model)).toEqual([["/P/Pace", "/P/Pace"]]);
  });

  test.each([0, 1])("moving number %i does the same", (index) => {
    const { model, variants } = open();
    at(model, "/Q", "ELEMENTS").moveElementHere(variants[index]);
    expect([at(model, "/Q/Speed"), at(model, "/P/Speed")].map((each) => variants.indexOf(each))).toEqual([
      index,
      1 - index,
    ]);
    expect(saved(model)).toEqual([["/Q/Speed", "/Q/Speed"]]);
  });

  test.each([0, 1])("removing number %i leaves the path to the other", (index) => {
    const { model, variants } = open();
    at(model, "/P", "ELEMENTS").removeSubElement(variants[index]);
    expect(at(model, "/P/OnBus", "SYSTEM-SIGNAL-REF").referenceTarget).toBe(variants[1 - index]);
  });
});

describeCorpus("in a real project", () => {
  test.each(["preserve", "canonical"] as const)(
    "a rename reaches the system description, with the %s layout",
    (layout) => {
      const model = new AutosarModel();
      for (const path of corpusFiles.filter((path) => /[\\/]many_one_ioc[\\/]/.test(path))) model.loadFile(path);
      const path = "/TPC_Composition/Components/TPC_Composition";
      const naming = new RegExp(`>${path}(?=[</])`, "g");
      const system = model.files.find(({ filename }) => filename.endsWith("System.arxml"));
      const before = system.serialize({ layout });
      expect(before).toMatch(naming);
      at(model, path).itemName = "Top";
      expect(system.serialize({ layout })).toBe(before.replaceAll(naming, ">/TPC_Composition/Components/Top"));
      expect(model.files.filter((file) => file.serialize({ layout }).match(naming))).toEqual([]);
    },
  );
});
