import { AutosarVersion } from "autosar-data-ts";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { at, CLEAN, load, named, PRESERVE, preserved, withElements } from "./samples.js";

const inRelease = (text: string, schema: string) => text.replace(/AUTOSAR_[-\d]+\.xsd/, `AUTOSAR_${schema}.xsd`);

describe("sorting", () => {
  // The offset came with 4.4.0, before the period.
  const [PERIOD, OFFSET] = ["<PERIOD>0.01</PERIOD>", "<OFFSET>0.002</OFFSET>"];
  const event = (schema: string, content: string) => {
    const behavior = named("SWC-INTERNAL-BEHAVIOR", "B", `<EVENTS>${named("TIMING-EVENT", "E", content)}</EVENTS>`);
    const component = `<INTERNAL-BEHAVIORS>${behavior}</INTERNAL-BEHAVIORS>`;
    return inRelease(withElements(named("APPLICATION-SW-COMPONENT-TYPE", "C", component)), schema);
  };
  const order = (text: string) => text.match(/(?<=<)(PERIOD|OFFSET)/g)?.join(" ");

  test.each([PERIOD + OFFSET, OFFSET + PERIOD])("gives %s the order of the file's release", (content) => {
    const model = load(event("00051", content));
    model.sort();
    expect(order(model.files[0].serialize())).toBe("OFFSET PERIOD");
  });

  test("follows a change of the release", () => {
    const model = load(event("4-3-0", PERIOD + OFFSET));
    model.files[0].version = AutosarVersion.AUTOSAR_00051;
    model.sort();
    expect(order(model.files[0].serialize())).toBe("OFFSET PERIOD");
  });

  test("files of two releases that share an element each have their own order, before and after", () => {
    const model = load(event("4-3-0", PERIOD), event("00051", OFFSET + PERIOD));
    const orders = () => model.files.flatMap((file) => [order(file.serialize()), order(file.serialize(PRESERVE))]);
    const expected = ["PERIOD", "PERIOD", "OFFSET PERIOD", "OFFSET PERIOD"];
    expect(orders()).toEqual(expected);
    model.sort();
    expect(orders()).toEqual(expected);
  });
});

describe("line breaks", () => {
  function asParsed(xml: string) {
    const [parser, found] = [new SaxesParser(), [] as string[]];
    parser.on("opentag", ({ attributes }) => found.push(...Object.values<string>(attributes).filter(isSample)));
    for (const event of ["text", "cdata"] as const) parser.on(event, (text) => isSample(text) && found.push(text));
    parser.write(xml).close();
    return found.join("");
  }
  const isSample = (text: string) => text.includes("§");
  const special = (data: string) =>
    named("UNIT", "U", `<ADMIN-DATA><SDGS><SDG GID="g">${data}</SDG></SDGS></ADMIN-DATA>`);

  test.each([
    special('<SD GID="a">§\r§</SD>'),
    special('<SD GID="a">§&#13;\r\n§&#13;\n§\r§&#13;§</SD>'),
    special('<SD GID="a">§\r§<![CDATA[§\r§]]></SD>'),
    special('<SD GID="a" S="§&#10;§\n§&#9;§\t§\r\n§">§</SD>'),
    special('<SD GID="a" S="§\n§">§&#13;\n§</SD>'),
    special('<SD GID="a" S="§&#10;§">§\r\n§</SD>'),
    named("UNIT", "U", '<DESC><L-2 L="EN">§\r§<BR/>a§&#13;§<!-- c -->§\r\n§</L-2></DESC>'),
  ])("an XML parser reads %j from the canonical layout as from the input", (xml) => {
    const text = withElements(xml);
    expect(asParsed(text)).toMatch(/§\s+§/);
    expect(asParsed(load(text).files[0].serialize())).toBe(asParsed(text));
  });

  test("a new value keeps its breaks", () => {
    const model = load(withElements(special('<SD GID="a" S="§\n§">§\r§</SD>')));
    const data = at(model, "/Cabin/U", "ADMIN-DATA", "SDGS", "SDG", "SD");
    data.characterData = "§\r§";
    data.setAttribute("S", "§\n§");
    expect(asParsed(model.files[0].serialize())).toBe("§\n§§\r§");
  });
});

describe("a file's own metadata", () => {
  const withRoot = (content: string) =>
    CLEAN.replace("<AR-PACKAGES>", `<ADMIN-DATA>${content}</ADMIN-DATA><AR-PACKAGES>`);
  const used = (space: string, text: string) =>
    `<USED-LANGUAGES><L-10 L="EN" xml:space="${space}">${text}</L-10></USED-LANGUAGES>`;
  const data = (space: string, text: string) =>
    `<SDGS><SDG GID="g"><SD GID="a" xml:space="${space}">${text}</SD></SDG></SDGS>`;

  test.each([
    ["<LANGUAGE>EN</LANGUAGE>", "<LANGUAGE>DE</LANGUAGE>"],
    [used("default", "English"), used("preserve", "English")],
    [used("default", "English"), used("default", "EN")],
    [data("default", "x"), data("preserve", "x")],
  ])("%s beside %s is no conflict, and each file keeps its own", (first, second) => {
    const model = load(withRoot(first), withRoot(second));
    expect([model.problems, model.conflicts, model.serializeMerged().omitted]).toEqual([[], [], 1]);
    expect(preserved(model, 1)).toBe(withRoot(second));
  });

  test("other values there, and the language of an element, still are", () => {
    expect(load(withRoot(data("default", "x")), withRoot(data("default", "y"))).conflicts).toHaveLength(1);
    const unit = (language: string) =>
      withElements(named("UNIT", "U", `<ADMIN-DATA><LANGUAGE>${language}</LANGUAGE></ADMIN-DATA>`));
    expect(load(unit("EN"), unit("DE")).conflicts).toHaveLength(1);
  });
});

test("files that spell one ECUC value as true and as 1 do not disagree", () => {
  const module = (value: string) => {
    const definition = '<DEFINITION-REF DEST="ECUC-BOOLEAN-PARAM-DEF">/D/P</DEFINITION-REF>';
    const parameter = `<ECUC-NUMERICAL-PARAM-VALUE>${definition}<VALUE>${value}</VALUE></ECUC-NUMERICAL-PARAM-VALUE>`;
    const container = named("ECUC-CONTAINER-VALUE", "C", `<PARAMETER-VALUES>${parameter}</PARAMETER-VALUES>`);
    return withElements(named("ECUC-MODULE-CONFIGURATION-VALUES", "M", `<CONTAINERS>${container}</CONTAINERS>`));
  };
  expect(load(module("1"), module("true")).conflicts).toEqual([]);
  expect(load(module("0"), module("true")).conflicts).toHaveLength(1);
});
