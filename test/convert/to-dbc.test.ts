import type { ConvertOptions } from "autosar-data-ts/convert";
import { describe, expect, test } from "vitest";
import { load, readWith, stored, write } from "./support.js";
import {
  BIG,
  bus,
  ecu,
  frame,
  mapping,
  named,
  oneFrame,
  pdu,
  ports,
  props,
  ref,
  signal,
  system,
  tag,
  triggering,
} from "./system.js";

async function toDbc(arxml: string, options?: ConvertOptions) {
  const { model } = await load(arxml, "in.arxml");
  expect(model.problems).toEqual([]);
  const { bytes, files, said } = await write(model, "dbc", options);
  const lines = Buffer.from(bytes).toString("latin1").split("\r\n");
  /** Each signal up to its sign. */
  const layout = lines.flatMap((line) => /^ SG_ (.*@\d.)/.exec(line)?.[1] ?? []);
  return { bytes, files, said, lines, layout };
}

const saying = (...parts: string[]) => parts.map((part) => expect.stringContaining(part));

describe("layout", () => {
  test("start bits are copied, and moved by the whole bytes of the PDU's position", async () => {
    const opaque = tag("PACKING-BYTE-ORDER", "OPAQUE");
    const { layout, said } = await toDbc(
      system(
        bus("Bus", triggering("F", 1)),
        frame("F", 8, { First: 7, Second: 32 }),
        pdu("First", 4, mapping("A", 20, BIG)),
        pdu("Second", 4, mapping("B", 8, opaque)),
        signal("A", 13),
        signal("B", 16),
      ),
    );
    expect(layout).toEqual(["A : 20|13@0+", "B : 40|16@1+"]);
    expect(said).toEqual([]);
  });

  test("the triggering says whether a frame is extended or FD", async () => {
    const triggerings = [
      triggering("A", 256),
      triggering("B", 256, "", "EXTENDED"),
      triggering("Tx", 3, tag("CAN-FRAME-TX-BEHAVIOR", "CAN-FD")),
      triggering("Rx", 4, tag("CAN-FRAME-RX-BEHAVIOR", "CAN-FD"), "EXTENDED"),
      triggering("Old", 5, tag("CAN-FD-FRAME-SUPPORT", "true")),
    ];
    const frames = ["A", "B", "Tx", "Rx", "Old"].map((name) => frame(name, 8, {}));
    const { lines } = await toDbc(system(bus("Bus", triggerings.join("")), ...frames));
    const formats = lines.flatMap((line) => /^BA_ "VFrameFormat" BO_ (.*);/.exec(line)?.[1] ?? []);
    expect(formats).toEqual(["256 0", "2147483904 1", "3 14", "2147483652 15", "5 14"]);
    expect(lines).toEqual(expect.arrayContaining(['BA_ "BusType" "CAN FD";', 'BA_ "CANFD_BRS" BO_ 3 1;']));
  });

  test("a multiplexed PDU gets one selector, and a signal of several alternatives comes once", async () => {
    const alternative = (name: string, code: number) =>
      tag(
        "DYNAMIC-PART-ALTERNATIVE",
        ref("I-PDU-REF", "I-SIGNAL-I-PDU", name),
        tag("INITIAL-DYNAMIC-PART", String(code === 2)),
        tag("SELECTOR-FIELD-CODE", code),
      );
    const multiplexed = [
      tag("DYNAMIC-PARTS/DYNAMIC-PART/DYNAMIC-PART-ALTERNATIVES", alternative("One", 1), alternative("Two", 2)),
      tag("SELECTOR-FIELD-LENGTH", 4) + tag("SELECTOR-FIELD-START-POSITION", 0),
      tag("STATIC-PARTS/STATIC-PART", ref("I-PDU-REF", "I-SIGNAL-I-PDU", "Fixed")),
    ];
    const { layout, lines } = await toDbc(
      oneFrame(8, [
        named("MULTIPLEXED-I-PDU", "Pdu", multiplexed.join("")),
        pdu("Fixed", 8, mapping("Always", 56)),
        pdu("One", 8, mapping("Copy1", 0) + mapping("Both", 8) + mapping("Only", 16)),
        pdu("Two", 8, mapping("Copy2", 0) + mapping("Both", 8)),
        ...["Copy1", "Copy2", "Both", "Only", "Always"].map((name) => signal(name, 4)),
      ]),
    );
    expect(layout).toEqual(["Pdu_Selector M : 0|4@1+", "Always : 56|4@1+", "Both m1 : 8|4@1+", "Only m1 : 16|4@1+"]);
    expect(lines).toContain("SG_MUL_VAL_ 1 Both Pdu_Selector 1-2;");
    expect(lines).toContain('BA_ "GenSigStartValue" SG_ 1 Pdu_Selector 2;');
  });

  const littleHeaders = named("SYSTEM", "S", tag("CONTAINER-I-PDU-HEADER-BYTE-ORDER", "MOST-SIGNIFICANT-BYTE-LAST"));
  test.each([
    ["SHORT-HEADER", "", ["Header_ID M : 7|24@0+", "Header_DLC : 31|8@0+", "A m5 : 33|4@1+"]],
    ["LONG-HEADER", littleHeaders, ["Header_ID M : 0|32@1+", "Header_DLC : 32|32@1+", "A m6 : 65|4@1+"]],
    ["NO-HEADER", "", ["A : 25|4@1+"]],
  ])("a container with %s", async (header, settings, expected) => {
    const contained = tag(
      "CONTAINED-PDU-TRIGGERING-REFS",
      ref("CONTAINED-PDU-TRIGGERING-REF", "PDU-TRIGGERING", "Bus/C/InnerT"),
    );
    const ids = tag(
      "CONTAINED-I-PDU-PROPS",
      tag("HEADER-ID-LONG-HEADER", 6),
      tag("HEADER-ID-SHORT-HEADER", 5),
      tag("OFFSET", 3),
    );
    const elements = [
      named("CONTAINER-I-PDU", "Pdu", contained + tag("HEADER-TYPE", header)),
      pdu("Inner", 1, mapping("A", 1), ids),
      signal("A", 4),
      settings,
    ];
    const { layout, said } = await toDbc(oneFrame(16, elements, ["Inner"]));
    expect(layout).toEqual(expected);
    expect(said).toEqual(header === "NO-HEADER" ? [] : saying("/P/Pdu: The container becomes a multiplexed message"));
  });

  test.each([
    ["", ["A : 0|8@1+", "Inner_Freshness : 23|12@0+", "Inner_Authenticator : 27|20@0+"]],
    [tag("USE-AS-CRYPTOGRAPHIC-I-PDU", "true"), ["Inner_Freshness : 7|12@0+", "Inner_Authenticator : 11|20@0+"]],
    [
      tag("USE-SECURED-PDU-HEADER", "SECURED-PDU-HEADER-16-BIT"),
      ["Pdu_Length : 7|16@0+", "A : 16|8@1+", "Inner_Freshness : 39|12@0+", "Inner_Authenticator : 43|20@0+"],
    ],
  ])("a secured PDU %s", async (more, expected) => {
    const lengths = tag(
      "SECURE-COMMUNICATION-PROPS",
      tag("AUTH-INFO-TX-LENGTH", 20),
      tag("FRESHNESS-VALUE-TX-LENGTH", 12),
    );
    const secured = named(
      "SECURED-I-PDU",
      "Pdu",
      ref("PAYLOAD-REF", "PDU-TRIGGERING", "Bus/C/InnerT") + lengths + more,
    );
    const { layout } = await toDbc(oneFrame(8, [secured, pdu("Inner", 2, mapping("A", 0)), signal("A", 8)], ["Inner"]));
    expect(layout).toEqual(expected);
  });

  test("groups name their members as cut, update bits are signals, and cantools restores long names", async () => {
    const names = ["First", "Second"].map((end) => `ANameThatIsLongerThanDbcAllowsOne${end}`);
    const members = tag("I-SIGNAL-REFS", ...names.map((name) => ref("I-SIGNAL-REF", "I-SIGNAL", name)));
    const group = named(
      "I-SIGNAL-TO-I-PDU-MAPPING",
      "G",
      ref("I-SIGNAL-GROUP-REF", "I-SIGNAL-GROUP", "G") + tag("UPDATE-INDICATION-BIT-POSITION", 30),
    );
    const mappings =
      names.map((name, index) => mapping(name, 8 * index)).join("") +
      mapping("VERSION", 16, tag("UPDATE-INDICATION-BIT-POSITION", 29));
    const { lines, bytes } = await toDbc(
      oneFrame(4, [
        pdu("Pdu", 4, group + mappings),
        named("I-SIGNAL-GROUP", "G", members),
        ...[...names, "VERSION"].map((name) => signal(name, 8)),
      ]),
    );
    expect(lines).toContain("SIG_GROUP_ 1 G 1 : ANameThatIsLongerThanDbcAllowsOn ANameThatIsLongerThanDbcAllows_2;");
    const signals = readWith("cantools", stored("out.dbc", bytes))[0]?.messages[0]?.signals ?? [];
    expect(Object.fromEntries(signals.map(({ name, start }) => [start, name]))).toEqual({
      0: names[0],
      8: names[1],
      16: "VERSION",
      29: "VERSION_UB",
      30: "G_UB",
    });
  });

  test("cycle times are rounded, and the default is 0", async () => {
    const timing = tag(
      "I-PDU-TIMING-SPECIFICATIONS/I-PDU-TIMING/TRANSMISSION-MODE-DECLARATION/TRANSMISSION-MODE-TRUE-TIMING/CYCLIC-TIMING/TIME-PERIOD/VALUE",
      1.001,
    );
    const { lines } = await toDbc(oneFrame(8, [pdu("Pdu", 8, "", timing)]));
    expect(lines).toEqual(
      expect.arrayContaining(['BA_ "GenMsgCycleTime" BO_ 1 1001;', 'BA_DEF_DEF_ "GenMsgCycleTime" 0;']),
    );
  });

  test("misplaced signals are left out unless all are asked for", async () => {
    const arxml = oneFrame(2, [
      pdu("Pdu", 2, mapping("A", 0) + mapping("B", 4) + mapping("C", 12)),
      ...["A", "B", "C"].map((name) => signal(name, 8)),
    ]);
    const strict = await toDbc(arxml);
    expect(strict.layout).toEqual(["A : 0|8@1+"]);
    expect(strict.said).toEqual(saying("/P/F: B overlaps A", "/P/F: C does not fit"));
    expect((await toDbc(arxml, { allSignals: true })).layout).toHaveLength(3);
  });

  test("what is broken or missing is a warning with its path, and the rest converts", async () => {
    const secured = named(
      "SECURED-I-PDU",
      "Loop",
      tag("LENGTH", 1) + ref("PAYLOAD-REF", "PDU-TRIGGERING", "Bus/C/LoopT"),
    );
    const { layout, said } = await toDbc(
      system(
        bus("Bus", triggering("F", 1) + triggering("G", 1) + triggering("H", 0x800), ["Loop"]),
        frame("F", 8, { Pdu: 0, Loop: 32 }),
        frame("G", 8, {}),
        frame("H", 8, {}),
        pdu("Pdu", 4, mapping("Gone", 0) + mapping("Bare", 8) + mapping("Good", 16)),
        named("I-SIGNAL", "Bare"),
        signal("Good", 8),
        secured,
      ),
    );
    expect(layout).toEqual(["Good : 16|8@1+"]);
    expect(said).toEqual(
      saying(
        "/P/Pdu/Gone: I-SIGNAL-REF points to /P/Gone",
        "/P/Bare: LENGTH is missing",
        "/P/Loop: The PDU carries itself",
        "/P/Bus/C/G: F has the id 1 too",
        "/P/Bus/C/H: The id 2048 does not fit",
      ),
    );
  });

  test("id and ECUs belong to the triggering on the chosen bus", async () => {
    const arxml = system(
      bus("Body", triggering("F", 1, ports("Door", "Gateway"))),
      bus("Drive", triggering("F", 2, ports("Motor"))),
      frame("F", 1, { Pdu: 0 }),
      pdu("Pdu", 1, mapping("A", 0)),
      signal("A", 8),
      ecu("Door", "OUT"),
      ecu("Gateway", "IN"),
      ecu("Motor", "OUT"),
    );
    const body = await toDbc(arxml, { bus: "Body" });
    expect(body.lines).toEqual(
      expect.arrayContaining(["BU_: Door Gateway", "BO_ 1 F: 1 Door", ' SG_ A : 0|8@1+ (1,0) [0|0] "" Gateway']),
    );
    expect((await toDbc(arxml, { bus: "/P/Drive" })).lines).toContain("BO_ 2 F: 1 Motor");
    expect((await toDbc(arxml)).files.map(({ part }) => part)).toEqual(["Body", "Drive"]);
  });

  test("a frame that is triggered for each direction keeps its sender and its receivers", async () => {
    const second = triggering("F", 1, ports("Gateway")).replace("<SHORT-NAME>F<", "<SHORT-NAME>In<");
    const { lines, said } = await toDbc(
      system(
        bus("Body", triggering("F", 1, ports("Door")) + second),
        frame("F", 1, { Pdu: 0 }),
        pdu("Pdu", 1, mapping("A", 0)),
        signal("A", 8),
        ecu("Door", "OUT"),
        ecu("Gateway", "IN"),
      ),
    );
    expect(lines).toEqual(expect.arrayContaining(["BO_ 1 F: 1 Door", ' SG_ A : 0|8@1+ (1,0) [0|0] "" Gateway']));
    expect(said).toEqual([]);
  });
});

describe("values", () => {
  const METHOD = ref("COMPU-METHOD-REF", "COMPU-METHOD", "M");
  const limits = (lower: string | number, upper: string | number) =>
    tag("LOWER-LIMIT", lower) + tag("UPPER-LIMIT", upper);
  const values = (name: string, list: number[]) => (list.length > 0 ? tag(name, ...list.map((v) => tag("V", v))) : "");
  const linear = (numerator: number[], denominator: number[] = [], range = "") =>
    tag(
      "COMPU-SCALE",
      range,
      tag("COMPU-RATIONAL-COEFFS", values("COMPU-NUMERATOR", numerator), values("COMPU-DENOMINATOR", denominator)),
    );
  const label = (from: string | number, to: string | number, text: string, more = "") =>
    tag("COMPU-SCALE", more, limits(from, to), tag("COMPU-CONST/VT", text));
  const method = (scales: string, direction = "INTERNAL-TO-PHYS") =>
    named("COMPU-METHOD", "M", tag(`COMPU-${direction}/COMPU-SCALES`, scales));

  async function convert(length: number, network: string, elements: string[], more = "") {
    const result = await toDbc(
      oneFrame(16, [pdu("Pdu", 16, mapping("A", 0)), signal("A", length, network, more), ...elements]),
    );
    return { ...result, coding: result.lines.flatMap((line) => /@1(.*\])/.exec(line)?.[1] ?? [])[0] };
  }

  test.each([
    ["a denominator", linear([10, 1], [3]), "+ (0.3333333333333333,3.3333333333333335) [0|0]", []],
    ["no denominator", linear([-40, 0.1], [], limits(0, 255)), "+ (0.1,-40) [-40|-14.5]", []],
    ["a negative denominator", linear([0, 1], [-2], limits(2, 10)), "+ (-0.5,0) [-5|-1]", []],
    ["a text before the scale", label(255, 255, "None") + linear([0, 2], [1], limits(0, 100)), "+ (2,0) [0|200]", []],
    ["a zero denominator", linear([0, 2], [0]), "+ (1,0) [0|0]", ["/P/M: The denominator is zero"]],
    ["a polynomial", linear([0, 2, 3]), "+ (1,0) [0|0]", ["polynomial"]],
    [
      "two segments",
      linear([0, 2], [], limits(0, 9)) + linear([0, 3], [], limits(10, 20)),
      "+ (2,0) [0|18]",
      ["2 segments"],
    ],
  ])("a method with %s", async (_, scales, expected, warnings) => {
    const { coding, said } = await convert(8, METHOD, [method(scales)]);
    expect(coding).toBe(expected);
    expect(said).toEqual(saying(...warnings));
  });

  test("a method on the system signal counts, and one from physical to internal is inverted", async () => {
    const elements = [
      named("SYSTEM-SIGNAL", "S", props("PHYSICAL-PROPS", METHOD)),
      method(linear([80, 2], [], limits(-40, 60)), "PHYS-TO-INTERNAL"),
    ];
    const { coding } = await convert(8, "", elements, ref("SYSTEM-SIGNAL-REF", "SYSTEM-SIGNAL", "S"));
    expect(coding).toBe("+ (0.5,-40) [-40|60]");
  });

  test.each([
    ["PHYS-CONSTRS", "[1|5]"],
    ["INTERNAL-CONSTRS", "[-10|-2]"],
  ])("limits from %s", async (kind, expected) => {
    const constraint = named("DATA-CONSTR", "D", tag(`DATA-CONSTR-RULES/DATA-CONSTR-RULE/${kind}`, limits(1, 5)));
    const { coding } = await convert(8, METHOD + ref("DATA-CONSTR-REF", "DATA-CONSTR", "D"), [
      method(linear([0, -2])),
      constraint,
    ]);
    expect(coding).toBe(`+ (-2,0) ${expected}`);
  });

  test("a float with one limit has no range, which is a warning", async () => {
    const rule = tag("DATA-CONSTR-RULES/DATA-CONSTR-RULE/PHYS-CONSTRS/LOWER-LIMIT", 3);
    const { coding, said } = await convert(
      32,
      ref("BASE-TYPE-REF", "SW-BASE-TYPE", "T") + ref("DATA-CONSTR-REF", "DATA-CONSTR", "D"),
      [named("SW-BASE-TYPE", "T", tag("BASE-TYPE-ENCODING", "IEEE754")), named("DATA-CONSTR", "D", rule)],
    );
    expect([coding, said]).toEqual(["- (1,0) [0|0]", saying("Left out: the limit 3")]);
  });

  test("texts keep their spelling, small ranges are expanded, and the rest is a warning", async () => {
    const scales = [
      label("false", "false", "010"),
      label("true", "true", 'say "on"'),
      label("0x10", "0x11", "Two"),
      label(100, 9999, "Many"),
      label(4, 4, "Bit", tag("MASK", 4)),
    ];
    const { lines, said } = await convert(16, METHOD, [method(scales.join(""))]);
    expect(lines).toContain('VAL_ 1 A 0 "010" 1 "say \\"on\\"" 16 "Two" 17 "Two" ;');
    expect(said).toEqual(saying("bit masks", '"Many" for 100 to 9999'));
  });

  test.each([
    ["2C", 8, "-", undefined, []],
    ["BOOLEAN", 1, "+", undefined, []],
    ["SM", 8, "-", undefined, ["misread"]],
    ["IEEE754", 32, "-", "SIG_VALTYPE_ 1 A : 1;", []],
    ["IEEE754", 64, "-", "SIG_VALTYPE_ 1 A : 2;", []],
    ["2c", 8, "-", undefined, []],
    ["uint16", 16, "+", undefined, []],
    ["sint16", 16, "-", undefined, ["taken as 2C"]],
    ["DOUBLE", 64, "-", "SIG_VALTYPE_ 1 A : 2;", ["taken as IEEE754"]],
    ["BCD-P", 8, "+", undefined, ["misread"]],
    ["NONE", 72, "+", undefined, ["72 bits"]],
  ])("the encoding %s with %i bits", async (encoding, length, sign, float, warnings) => {
    const baseType = named("SW-BASE-TYPE", "T", tag("BASE-TYPE-ENCODING", encoding));
    const { coding, lines, said } = await convert(length, ref("BASE-TYPE-REF", "SW-BASE-TYPE", "T"), [baseType]);
    expect(coding).toBe(`${sign} (1,0) [0|0]`);
    expect(lines.find((line) => line.startsWith("SIG_VALTYPE_"))).toBe(float);
    expect(said).toEqual(saying(...warnings));
  });

  test.each([
    ["SInt8", "-", ["/P/SInt8: BASE-TYPE-ENCODING is missing"]],
    ["A_INT8", "-", ["taken as 2C"]],
    ["uint8", "+", []],
    ["unsigned_char", "+", []],
  ])("the base type %s with no encoding", async (name, sign, warnings) => {
    const { coding, said } = await convert(8, ref("BASE-TYPE-REF", "SW-BASE-TYPE", name), [
      named("SW-BASE-TYPE", name),
    ]);
    expect([coding, said]).toEqual([`${sign} (1,0) [0|0]`, saying(...warnings)]);
  });

  test("negative raw values with no base type are a warning", async () => {
    const { said } = await convert(8, METHOD, [method(linear([0, 2], [], limits(-128, 127)))]);
    expect(said).toEqual(saying("start at -128"));
  });

  test("texts on the network representation do not hide the scaling of the system signal", async () => {
    const elements = [
      method(label(255, 255, "None")),
      named("COMPU-METHOD", "L", tag("COMPU-INTERNAL-TO-PHYS/COMPU-SCALES", linear([0, 2]))),
      named("SYSTEM-SIGNAL", "S", props("PHYSICAL-PROPS", ref("COMPU-METHOD-REF", "COMPU-METHOD", "L"))),
    ];
    const { coding, lines } = await convert(8, METHOD, elements, ref("SYSTEM-SIGNAL-REF", "SYSTEM-SIGNAL", "S"));
    expect(coding).toBe("+ (2,0) [0|0]");
    expect(lines).toContain('VAL_ 1 A 255 "None" ;');
  });

  const number = (value: string | number) => tag("NUMERICAL-VALUE-SPECIFICATION/VALUE", value);
  test.each([
    ["a number", number("0xFFFFFFFFFFFFFFFF"), "18446744073709551615"],
    ["a constant", tag("CONSTANT-REFERENCE", ref("CONSTANT-REF", "CONSTANT-SPECIFICATION", "K")), "7"],
    ["a label", tag("TEXT-VALUE-SPECIFICATION/VALUE", "None"), "255"],
    ["a physical value", tag("APPLICATION-VALUE-SPECIFICATION/SW-VALUE-CONT/SW-VALUES-PHYS/V", -39.7), "3"],
    ["an array", tag("ARRAY-VALUE-SPECIFICATION/ELEMENTS", number(1), number(2)), "513"],
  ])("an initial value that is %s", async (_, specification, expected) => {
    const elements = [
      method(linear([-40, 0.1]) + label(255, 255, "None")),
      named("CONSTANT-SPECIFICATION", "K", tag("VALUE-SPEC", number(7))),
    ];
    const { lines } = await convert(64, METHOD, elements, tag("INIT-VALUE", specification));
    expect(lines).toContain(`BA_ "GenSigStartValue" SG_ 1 A ${expected};`);
  });

  test("the file is in Windows-1252 if its text allows", async () => {
    const described = (text: string) => convert(8, "", [], `<DESC><L-2 L="EN">${text}</L-2></DESC>`);
    expect((await described("5 € at 3 °C")).lines).toContain('CM_ SG_ 1 A "5 \x80 at 3 \xb0C";');
    const { bytes, said } = await described("5 Ω");
    expect(new TextDecoder().decode(bytes)).toContain('"5 Ω"');
    expect(said).toEqual(saying("UTF-8"));
  });
});
