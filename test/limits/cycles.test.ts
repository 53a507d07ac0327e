// Without its guard, each of these inputs would take for ever or overflow the stack.
import { checkModel } from "autosar-data-ts/check";
import { readMatrix } from "autosar-data-ts/convert";
import { generateRte } from "autosar-data-ts/generate";
import { port } from "autosar-data-ts/port";
import { describe, expect, test } from "vitest";
import { workspace } from "../cli/support.js";
import { load } from "../convert/support.js";
import { named, oneFrame, ref, tag } from "../convert/system.js";
import * as swc from "../generate/arxml.js";

const times = <Item>(count: number, item: (index: number) => Item) =>
  Array.from({ length: count }, (_, at) => item(at));

describe("PDUs", () => {
  const container = (name: string, inner: string[]) =>
    named(
      "CONTAINER-I-PDU",
      name,
      tag("CONTAINED-I-PDU-PROPS/HEADER-ID-SHORT-HEADER", 1) +
        tag(
          "CONTAINED-PDU-TRIGGERING-REFS",
          ...inner.map((other) => ref("CONTAINED-PDU-TRIGGERING-REF", "PDU-TRIGGERING", `Bus/C/${other}T`)),
        ) +
        tag("HEADER-TYPE", "SHORT-HEADER"),
    );

  async function read(contents: Record<string, string[]>) {
    const elements = Object.entries(contents).map(([name, inner]) => container(name, inner));
    const { model } = await load(oneFrame(64, elements, Object.keys(contents)), "a.arxml");
    const { buses, messages } = readMatrix(model);
    return { pdus: buses[0]?.frames[0]?.pdus ?? [], messages };
  }

  test("containers that contain each other are each placed once", async () => {
    const names = ["Pdu", ...times(19, (at) => `C${at}`)];
    const others = (name: string) => names.filter((other) => other !== name);
    const { pdus, messages } = await read(Object.fromEntries(names.map((name) => [name, others(name)])));
    expect(pdus.map(({ name }) => name)).toEqual(names);
    expect(messages).toMatchObject([
      { message: "/P/Pdu: The PDU carries itself, through C0", file: "a.arxml", line: 6 },
    ]);
  });

  test("containers that share their content end at the limit", async () => {
    const level = (at: number) => (at < 40 ? [`A${at}`, `B${at}`] : []);
    const levels = times(40, (at) => level(at).map((name) => [name, level(at + 1)])).flat();
    const { messages } = await read({ Pdu: level(0), ...Object.fromEntries(levels) });
    expect(messages).toMatchObject([{ message: expect.stringMatching(/^\/P\/Pdu: .* repeated more than 1000 times/) }]);
  });

  test("a long chain is too deep, and no cycle", async () => {
    const chain = times(200, (at) => [`C${at}`, at < 199 ? [`C${at + 1}`] : []]);
    const { messages } = await read({ Pdu: ["C0"], ...Object.fromEntries(chain) });
    expect(messages).toMatchObject([{ message: expect.stringMatching(/^\/P\/Pdu: .* more than 100 deep/) }]);
  });
});

test("compositions that contain each other end in every command", () => {
  const names = times(20, (at) => `C${at}`);
  const instance = (name: string) =>
    named("SW-COMPONENT-PROTOTYPE", name, ref("TYPE-TREF", "COMPOSITION-SW-COMPONENT-TYPE", name));
  const compositions = names.map((name) =>
    named("COMPOSITION-SW-COMPONENT-TYPE", name, tag("COMPONENTS", ...names.map(instance))),
  );
  const { arxml } = workspace({ "a.arxml": swc.modelOf(...compositions, swc.component("Swc", [])) });
  expect(arxml("check", "a.arxml", "--rules").stdout).toMatch(/a.arxml:4: error: .*C0 contains itself/);
  expect(arxml("report", "a.arxml").code).toBe(0);
  expect(arxml("diagram", "a.arxml", "-o", "d", "--format", "mermaid").code).toBe(0);
  expect(arxml("generate", "rte", "a.arxml", "-o", "g", "--component", "C0").stderr).toContain("leads to no atomic");
});

describe("generate", () => {
  const alias = (name: string, type: string) =>
    swc.dataType(name, "TYPE_REFERENCE", swc.props(swc.implementationRef(type)));
  const constant = (name: string, value: string) => named("CONSTANT-SPECIFICATION", name, tag("VALUE-SPEC", value));
  const constantRef = (name: string) => tag("CONSTANT-REFERENCE", ref("CONSTANT-REF", "CONSTANT-SPECIFICATION", name));

  /** For a component that reads one element of the type T0, whose init value is the constant K0. */
  async function generated(...elements: string[]) {
    const reads = swc.runnable("Run", swc.accesses("DATA-RECEIVE-POINT-BY-ARGUMENTS", "Swc/In If/a"));
    const { model } = await load(
      swc.modelOf(
        ...elements,
        swc.senderReceiver("If", [swc.variable("a", "T0", swc.init(constantRef("K0")))]),
        swc.component("Swc", [swc.port("R", "In", "If")], tag("RUNNABLES", reads)),
      ),
      "a.arxml",
    );
    const { files, messages } = generateRte(model, { stubs: true });
    const code = files.map(({ bytes }) => new TextDecoder().decode(bytes)).join("");
    return { model, code, said: messages.map(({ message }) => message).join("\n") };
  }

  const aliases = (count: number) => [
    ...times(count, (at) => alias(`T${at}`, `T${at + 1}`)),
    swc.valueType(`T${count}`, 8),
  ];

  test("follows long chains of types and constants", async () => {
    const constants = times(5000, (at) => constant(`K${at}`, at < 4999 ? constantRef(`K${at + 1}`) : swc.number(173)));
    const { code, said } = await generated(...aliases(200), ...constants);
    expect(said).toBe("");
    expect(code).toContain("typedef T1 T0;");
    expect(code).toContain("173");
  });

  test("says that a longer chain of types is too deep", async () => {
    const { said } = await generated(...aliases(400), constant("K0", swc.number(1)));
    expect(said).toContain("/P/T0: it is nested more than 300 types deep");
    expect(said).not.toContain("itself");
  });

  test("says that a cycle of types or constants is one", async () => {
    const types = times(10, (at) => alias(`T${at}`, `T${(at + 1) % 10}`));
    const cyclic = await generated(...types, constant("K0", swc.number(1)));
    expect(cyclic.said).toContain("/P/T0: it contains itself");
    expect(checkModel(cyclic.model, { rules: true }).map(({ code }) => code)).toContain("CORE-010-STRUCT-CYCLE");
    const { said } = await generated(
      ...aliases(1),
      constant("K0", constantRef("K1")),
      constant("K1", constantRef("K0")),
    );
    expect(said).toContain("/P/K0: its value contains itself");
  });

  test("ends on types and constants that double with each level", async () => {
    const types = times(50, (at) => swc.structType(`T${at}`, { a: `T${at + 1}`, b: `T${at + 1}` }));
    const last = [swc.valueType("T50", 8), constant("K50", swc.number(1))];
    const constants = times(50, (at) =>
      constant(`K${at}`, swc.record(constantRef(`K${at + 1}`), constantRef(`K${at + 1}`))),
    );
    expect((await generated(...types, ...last, ...constants)).said).toContain("its value would take more than 20 MB");
    expect((await generated(...types, ...last, constant("K0", swc.number(0)))).said).toBe("");
  });
});

describe("port", () => {
  const ported = (script: string, modules: Record<string, string> = {}) =>
    port(script, { readModule: (path) => modules[path.replace(".py", "")] });

  test("follows modules that import all of each other", async () => {
    const imports = times(20, (at) => `from m${at} import *\n`).join("");
    const modules = Object.fromEntries(times(20, (at) => [`m${at}`, `${imports}x${at} = 1`]));
    expect((await ported("from m0 import *\nprint(len([x19]))", modules)).problems).toEqual([]);
  });

  test("names the place of a cycle", async () => {
    const classes = await ported("class A(B): pass\nclass B(A): pass");
    expect(classes.problems).toContainEqual({ file: "script.py", line: 1, message: expect.stringContaining("itself") });
    const names = await ported("from a import x\nprint(x)", { a: "from b import x", b: "from a import x" });
    expect(names.problems).toMatchObject([{ file: "script.py", line: 2 }]);
  });

  test("says that a chain is too deep, and where", async () => {
    const sum = ported(`x = 1\nprint(${times(1500, () => "x").join(" + ")})`);
    await expect(sum).rejects.toMatchObject({ line: 2, message: expect.stringContaining("nested too deeply") });
    const modules = Object.fromEntries(times(200, (at) => [`m${at}`, `import m${at + 1}`]));
    const error = { file: "m149.py", message: expect.stringContaining("more than 150 modules") };
    await expect(ported("import m0", modules)).rejects.toMatchObject(error);
  });
});
