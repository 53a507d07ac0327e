import { generateRte, generateSwc, readComponents } from "autosar-data-ts/generate";
import { expect, test } from "vitest";
import {
  accesses,
  arrayType,
  component,
  compuMethod,
  compuRef,
  dataType,
  description,
  implementationRef,
  init,
  modelOf,
  named,
  number,
  pointerType,
  port,
  props,
  runnable,
  senderReceiver,
  structType,
  tag,
  text,
  textScale,
  valueType,
  variable,
} from "./arxml.js";
import { build, load, messagesOf, textsOf } from "./support.js";

/** A component that reads an element of each given type, with its init value. */
const reader = (elements: Record<string, string | [type: string, value: string]>, ...behavior: string[]) => [
  senderReceiver(
    "If",
    Object.entries(elements).map(([name, type]) =>
      Array.isArray(type) ? variable(name, type[0], init(type[1])) : variable(name, type),
    ),
  ),
  component(
    "Swc",
    [port("R", "In", "If")],
    tag(
      "RUNNABLES",
      runnable(
        "Run",
        accesses("DATA-RECEIVE-POINT-BY-ARGUMENTS", ...Object.keys(elements).map((name) => `Swc/In If/${name}`)),
      ),
    ),
    ...behavior,
  ),
];

/** Generates everything, and checks that it compiles. */
function generated(...texts: string[]) {
  const model = load(...texts);
  const code = generateRte(model, { stubs: true });
  const files = { ...textsOf(code), ...textsOf(generateSwc(model)) };
  build(files).compileAll();
  return { code, messages: messagesOf(code), all: Object.values(files).join("\n") };
}

test("a broken reference is reported with its place and cost, and the rest is written", () => {
  const { code, all } = generated(modelOf(valueType("Byte", 8), ...reader({ good: "Byte", bad: "Gone" })));
  expect(code.messages).toEqual([
    {
      severity: "warning",
      file: "0.arxml",
      line: 5,
      message:
        "/P/If/bad: its type /P/Gone does not exist, so its constants are left out; Swc has no Rte_Read/Receive for In_bad",
    },
  ]);
  expect(all).toContain("Rte_Read_In_good");
  expect(all).not.toContain("In_bad");
});

test("a missing platform type is known by its name, and an unmapped application type is not guessed", () => {
  const { messages, all } = generated(
    modelOf(named("APPLICATION-PRIMITIVE-DATA-TYPE", "AppSpeed"), ...reader({ a: "sint16", b: "AppSpeed" })),
  );
  expect(messages).toEqual([
    expect.stringMatching(/^\/P\/AppSpeed: no data type mapping .* In_b$/),
    expect.stringMatching(/\/P\/sint16 does not exist, so it is taken to be sint16$/),
  ]);
  expect(all).toContain("Rte_Read_Swc_In_a(sint16 *data)");
});

test("a base type's size is found in foreign content", () => {
  const sized = valueType("Word", 16, "2C").replace(
    /<BASE-TYPE-SIZE>.*<\/BASE-TYPE-ENCODING>/,
    tag("BASE-TYPE-DEFINITION", tag("BASE-TYPE-DIRECT-DEFINITION", "$&")),
  );
  const document = modelOf(sized, ...reader({ a: "Word" }));
  expect(readComponents(load(document)).baseTypes.get("/P/Word_base")).toMatchObject({ size: 16, encoding: "2C" });
  expect(generated(document).all).toContain("typedef sint16 Word;");
});

test("a vendor's element among the fields is no field", () => {
  const pair = structType("Pair", { a: "Byte" }).replace("</SUB-ELEMENTS>", "<ACME-NOTE>1</ACME-NOTE>$&");
  const { messages, all } = generated(modelOf(valueType("Byte", 8), pair, ...reader({ a: "Pair" })));
  expect(messages).toEqual([]);
  expect(all).toContain("{\n    Byte a;\n} Pair;");
});

test("a type may point to itself, and may not contain itself", () => {
  const { messages, all } = generated(
    modelOf(
      pointerType("Link", "Node"),
      structType("Node", { next: "Link", Link: "Link" }),
      structType("Box", { inner: "Box" }),
      dataType("Loop", "TYPE_REFERENCE", props(implementationRef("Loop"))),
      ...reader({ a: "Link" }),
    ),
  );
  expect(all).toContain("typedef struct Node *Link;");
  expect(messages).toEqual([
    "/P/Box: it contains itself, so the type Box is left out",
    "/P/Loop: it contains itself, so the type Loop is left out",
  ]);
});

test("packages may repeat a type, and one that differs is renamed", () => {
  const other = (name: string, size: number) =>
    modelOf(valueType("Count", size)).replace(">P<", `>${name}<`).replaceAll("/P/", `/${name}/`);
  const { messages, all } = generated(
    other("A", 16),
    other("B", 8),
    modelOf(valueType("Count", 8), ...reader({ a: "Count" })),
  );
  expect(messages).toEqual(["/A/Count: /P/Count has the same name in C, so it is called Count_2"]);
  expect(all).toContain("typedef uint8 Count;");
});

test("values at the ends of their types are valid C, and those beyond are reported", () => {
  const { messages, all } = generated(
    modelOf(
      valueType("U64", 64),
      valueType("S64", 64, "2C"),
      valueType("F32", 32, "IEEE754"),
      valueType("U8", 8),
      arrayType("Name", "U8", 4),
      structType("Either", { a: "Name", b: "F32" }, "UNION"),
      ...reader({
        a: ["U64", number("18446744073709551615")],
        b: ["S64", number("-9223372036854775808")],
        c: ["F32", number("-INF")],
        d: ["F32", number(2)],
        e: ["U8", number(256)],
        f: ["Name", text('a"\\')],
        g: ["Either", number(0)],
        h: ["U8", number("010")],
      }),
    ),
  );
  expect(messages).toEqual(["/P/If/e: its value 256 does not fit U8, so In_e has no init value"]);
  for (const part of [
    "In_a 18446744073709551615ULL",
    "(-9223372036854775807LL - 1)",
    "In_d 2.0F",
    "{ 97U, 34U, 92U }",
    "In_h 8U",
  ])
    expect(all).toContain(part);
});

test("text from the model stays in its comment or name", () => {
  const hostile = "*/\n#error escaped\n/* ??/\n*\\\n/ \u202e \\";
  const memory = (name: string, definition: string, value = "0") =>
    named("PER-INSTANCE-MEMORY", name, init(value) + tag("TYPE", `${name}_t`) + tag("TYPE-DEFINITION", definition));
  const { messages, all } = generated(
    modelOf(
      valueType("Level", 8, "NONE", compuRef("Texts")).replace("<CATEGORY>", `${description(hostile)}$&`),
      valueType("Odd", 8).replace("</SW-BASE-TYPE>", `${tag("NATIVE-DECLARATION", "int escaped; typedef int")}$&`),
      structType("class", { int: "Level", new: "Odd" }),
      compuMethod(
        "Texts",
        "TEXTTABLE",
        textScale(0, "status"),
        textScale(1, "while"),
        textScale(2, "A 1\n#error escaped"),
        textScale(3, "Level"),
      ),
      ...reader(
        { a: "class" },
        tag(
          "PER-INSTANCE-MEMORYS",
          memory("m", "int escaped; typedef int"),
          memory("n", "uint8[2]", "1 }; int escaped = { 1"),
        ),
      ).map((part) =>
        part.replace("<SHORT-NAME>Run</SHORT-NAME>", `$&${description(hostile)}${tag("SYMBOL", "f(); int g")}`),
      ),
    ),
  );
  expect(all).not.toMatch(/^#error escaped|int escaped/m);
  expect(all).toContain("void f____int_g(void)");
  expect(all).toContain("enum { status = 0U };");
  expect(messages).toEqual([
    "/P/Swc/B/m: its type definition is no C type that can be used, so Swc has no Rte_Pim_m",
    "/P/Swc/B/n: its init value is no C initializer, so n has no init value",
    "/P/Texts: it has a name that is taken or not valid in C, so while is left out; Level is left out",
    expect.stringMatching(/^\/P\/Texts: it has a text that is no name in C.* so the value \d+ has no constant$/),
  ]);
});

test("components whose files would collide are reported", () => {
  const { messages } = generated(modelOf(component("Pump", []), component("pump", []), component("Type", [])));
  expect(messages).toEqual([
    expect.stringMatching(/^\/P\/Type: .* the RTE/),
    expect.stringMatching(/^\/P\/pump: .* \/P\/Pump, so it is left out/),
    expect.stringContaining("no runnable in Pump"),
  ]);
});
