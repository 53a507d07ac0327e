import { AutosarModel } from "autosar-data-ts";
import { createReport, listDiagrams } from "autosar-data-ts/report";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { lines, simple, workspace } from "../cli/support.js";
import * as s from "../rules/sample.js";
import { corpusFiles, describeCorpus } from "../support/files.js";

/** The texts of a well-formed SVG, and the names of its elements and attributes. */
function parsed(svg: string) {
  const [texts, names] = [[] as string[], new Set<string>()];
  const parser = new SaxesParser();
  parser.on("text", (text) => void (text.trim() && texts.push(text.trim())));
  parser.on("opentag", ({ name, attributes }) => {
    for (const each of [name, ...Object.keys(attributes)]) names.add(each);
  });
  parser.write(svg).close();
  return { texts, names };
}

async function draw(model: AutosarModel, name: string, format: "svg" | "plantuml" | "mermaid" = "svg") {
  return (
    (await listDiagrams(model)
      .find((diagram) => diagram.name === name)
      ?.render(format)) ?? ""
  );
}

const HOSTILE = '<script>"x"</script> | \\N [a](b) `c` *d*\n!include e';
const hostile = () => {
  const text = HOSTILE.replaceAll("<", "&lt;");
  const description = s.tag("DESC", `<L-2 L="EN">${text}</L-2>`);
  return s.sample({ instance: s.instance(text, "Probe"), more: [s.dataInterface("Odd", "V", "Raw", description)] });
};

describe("a report", () => {
  test("lists the architecture, the loose ends, the modes and the timing", async () => {
    const model = s.sample({
      heaterPort: s.requires("Spare", "TempIf"),
      heaterEvents: [s.every(0.0125, "Idle")],
      more: [s.modeGroup("Unused"), s.dataInterface("IdleIf")],
    });
    const text = await createReport(model);
    const below = (heading: string) => lines(text.split(`### ${heading}\n`)[1]?.split("\n#")[0] ?? "").slice(2);
    expect(lines(text)[0]).toBe("# Software architecture of Cabin");
    expect(below("Instances")).toContain("| Zone | heater | Heater | application |");
    expect(below("Port interfaces")[0]).toContain(
      "| FanIf | client-server | Set(in level: Raw) raises Busy | Probe.Fan |",
    );
    expect(below("Assembly connectors")).toContain("| Cabin | probe.TempOut | front.Temp | TempIf |");
    expect(below("Unconnected ports")).toEqual(["| Zone | heater.Spare | required | TempIf |"]);
    expect(below("Unused ports")).toEqual(["| Heater.Spare | required | TempIf |"]);
    expect(below("Unused interfaces")).toEqual(["| IdleIf | /P |"]);
    expect(below("Mode groups that no interface uses")).toEqual(["| Unused | /P |"]);
    expect(below("Runnables that depend on modes")).toEqual([
      "| Heater | Regulate | every 12.5 ms while ModeIn is Heating |",
    ]);
    expect(below("Cyclic writers and readers")).toEqual([
      "| Cabin | Value | probe.Sample | 50 ms | heater.Regulate | 12.5 ms | reader |",
    ]);
  });

  test("in HTML holds every diagram, needs no other file, and keeps a model's text as text", async () => {
    const html = await createReport(hostile(), { format: "html", title: "<b>" });
    expect(html.match(/<svg/g)).toHaveLength(listDiagrams(hostile()).length);
    expect(html).not.toMatch(/<script|<b>| src=|href="[^#]/);
    expect(html).toContain("&lt;script&gt;");
  });

  test("in Markdown keeps a model's text as text", async () => {
    expect(await createReport(hostile())).toContain(
      '| \\<script\\>"x"\\</script\\> \\| \\\\N \\[a\\](b) \\`c\\` \\*d\\* !include e |',
    );
  });

  test("can be made of an empty model", async () => {
    expect(await createReport(new AutosarModel())).toContain("| Components | 0 |");
  });
});

describe("a diagram", () => {
  test.each([
    ["composition_Cabin", ["probe", "front", "TempOut", "Temp"], 3],
    ["composition_Zone", ["heater", "TempIn", "TempIf"], 3],
    ["interface_FanIf", ["Set(in level: Raw) raises Busy", "Probe", "Heater"], 3],
    ["overview_interfaces", ["FanIf", "TempIf", "Probe", "Heater"], 9],
    ["behavior_Heater", ["Regulate", "every 50 ms while ModeIn is Heating", "read Value", "call Set"], 3],
  ])("%s shows its parts and their links in each format", async (name, words, links) => {
    const [svg, plantuml, mermaid] = await Promise.all([
      draw(s.sample(), name),
      draw(s.sample(), name, "plantuml"),
      draw(s.sample(), name, "mermaid"),
    ]);
    expect(parsed(svg).texts).toEqual(expect.arrayContaining(words));
    for (const word of words) for (const source of [plantuml, mermaid]) expect(source).toContain(word);
    const counts = [svg.match(/class="edge"/g), plantuml.match(/]-> /g), mermaid.match(/ -[-.]-?>/g)];
    expect(counts.map((matches) => matches?.length)).toEqual([links, links, links]);
  });

  test("keeps a model's text as text", async () => {
    const { texts, names } = parsed(await draw(hostile(), "composition_Cabin"));
    expect(texts.join()).toContain('<script>"x"</script> | \\N');
    expect([...names].filter((name) => /^(script|style|id|on.*|.*href)$/.test(name))).toEqual([]);
    for (const format of ["plantuml", "mermaid"] as const)
      expect(await draw(hostile(), "composition_Cabin", format)).not.toMatch(/<script|"x"|!include|`|\[a]/);
  });

  test("marks what a faulty model lacks", async () => {
    const connector = s.assembly("X", "Cabin/probe:Probe/Lost", "Cabin/ghost:Zone/Temp");
    const { texts } = parsed(
      await draw(s.sample({ instance: s.instance("pump", "Pump"), connector }), "composition_Cabin"),
    );
    expect(texts).toEqual(expect.arrayContaining(["Pump not found", "Lost not found", "ghost"]));
  });

  test("of a very large composition names the peers instead of drawing lines", async () => {
    const each = (make: (name: string) => string) =>
      Array.from({ length: 150 }, (_, index) => make(`p${index}`)).join("");
    const connector = each((name) => s.assembly(`To${name}`, `Cabin/${name}:Probe/TempOut`, "Cabin/front:Zone/Temp"));
    const svg = await draw(
      s.sample({ instance: each((name) => s.instance(name, "Probe")), connector }),
      "composition_Cabin",
    );
    expect(svg).not.toContain('class="edge"');
    expect(parsed(svg).texts).toEqual(expect.arrayContaining(["from p149.TempOut", "to front.Temp"]));
  });
});

describe("the commands", () => {
  const files = { "cabin.arxml": s.sampleText(), "bus.arxml": simple("Bus") };

  test("report prints Markdown or JSON, and writes what the extension names", () => {
    const { arxml, read } = workspace(files);
    expect(arxml("report", "cabin.arxml", "--title", "Heating").stdout).toMatch(/^# Heating\n/);
    expect(JSON.parse(arxml("report", "cabin.arxml", "--json").stdout).sections[0].tables[0].rows[0]).toEqual([
      "Compositions",
      "2",
    ]);
    expect(arxml("report", "cabin.arxml", "-o", "out/r.html")).toMatchObject({ code: 0, stdout: "", stderr: "" });
    expect(read("out/r.html")).toMatch(/^<!doctype html>/);
    expect(arxml("report", "cabin.arxml", "-o", "cabin.arxml").code).toBe(2);
    expect(read("cabin.arxml")).toBe(files["cabin.arxml"]);
  });

  test("diagram writes a file for each element, or for one", () => {
    const { arxml, list } = workspace(files);
    expect(lines(arxml("diagram", "cabin.arxml", "-o", "all").stdout)).toHaveLength(8);
    expect(list("all")).toContain("composition_Zone.svg");
    arxml("diagram", "cabin.arxml", "-o", "one", "--only", "Heater", "--format", "plantuml");
    expect(list("one")).toEqual(["behavior_Heater.puml"]);
    expect(arxml("diagram", "bus.arxml", "-o", "none")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("no component"),
    });
    expect(list()).not.toContain("none");
  });
});

describeCorpus("real files", () => {
  test("each diagram is well-formed and shows its title", async () => {
    let count = 0;
    for (const file of corpusFiles.filter((path) => /Component|swc/i.test(path))) {
      const model = new AutosarModel();
      model.loadFile(file, false);
      for (const diagram of listDiagrams(model)) {
        expect(parsed(await diagram.render("svg")).texts).toContain(diagram.title);
        count++;
      }
      model.dispose();
    }
    expect(count).toBeGreaterThan(20);
  });
});
