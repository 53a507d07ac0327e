// The matrix has the numbers that the standard gives to what a file says.

import { readMatrix } from "autosar-data-ts/convert";
import { readComponents } from "autosar-data-ts/generate";
import { describe, expect, test } from "vitest";
import { load, readWith, sample, stored, write } from "./support.js";
import {
  BIG,
  bus,
  frame,
  mapping,
  named,
  oneFrame,
  pdu,
  props,
  ref,
  signal,
  system,
  tag,
  triggering,
} from "./system.js";

async function read(arxml: string) {
  const { model } = await load(arxml, "in.arxml");
  const { buses, messages } = readMatrix(model);
  const first = buses[0]?.frames[0];
  const said = messages.map(({ severity, message }) => `${severity}: ${message}`);
  return { model, bus: buses[0], frame: first, signals: first?.signals ?? [], said };
}

const saying = (...parts: string[]) => parts.map((part) => expect.stringContaining(part));
const number = (value: string | number) => tag("NUMERICAL-VALUE-SPECIFICATION/VALUE", value);
const array = (...items: string[]) => tag("ARRAY-VALUE-SPECIFICATION/ELEMENTS", ...items);
const linear = (name: string, offset: number, factor: number, more = "") =>
  named(
    "COMPU-METHOD",
    name,
    more +
      tag(
        "COMPU-INTERNAL-TO-PHYS/COMPU-SCALES/COMPU-SCALE/COMPU-RATIONAL-COEFFS/COMPU-NUMERATOR",
        tag("V", offset),
        tag("V", factor),
      ),
  );
const method = (name: string) => ref("COMPU-METHOD-REF", "COMPU-METHOD", name);
const BASE = ref("BASE-TYPE-REF", "SW-BASE-TYPE", "B");
const baseType = (encoding: string) => named("SW-BASE-TYPE", "B", tag("BASE-TYPE-ENCODING", encoding));
const readSignal = (elements: string[], order = "") =>
  read(oneFrame(8, [pdu("Pdu", 8, mapping("A", 7, order)), ...elements]));

describe("the samples", () => {
  const CASES: [string, object, string[]][] = [
    ["update-bit-minus-one", { signals: [{ name: "State" }] }, ["warning: /P/Pdu/State_M: UPDATE-INDICATION-BIT"]],
    ["comspec-policy", { signals: [{ type: "signed", factor: 0.1, offset: -40, initialValue: 400 }] }, []],
    ["array-init-big-endian", { signals: [{ initialValue: 0x1234 }] }, []],
    ["open-ended-text-range", { signals: [{ labels: [{ to: 0 }, { from: 253, to: 255, text: "Fault" }] }] }, []],
    ["j1939-no-pgn", { id: 0x18feca21, pgn: 0xfeca, length: 14, signals: [{ name: "S" }, { name: "S2" }] }, []],
    ["false-timing", { cycleTime: 100 }, ["note: /P/Pdu: Only the false transmission mode"]],
    ["two-constraint-levels", { signals: [{ minimum: 0, maximum: 100 }] }, []],
  ];

  test.each(CASES)("%s", async (name, expected, messages) => {
    const { bus, said } = await read(sample(`matrix/${name}.arxml`));
    expect(bus?.frames).toMatchObject([expected]);
    expect(said).toEqual(saying(...messages));
  });

  test("cantools loads the DBC file of each in its strict mode", async () => {
    const paths: string[] = [];
    for (const [name] of CASES) {
      const { model } = await read(sample(`matrix/${name}.arxml`));
      paths.push(stored("out.dbc", (await write(model, "dbc")).bytes));
    }
    expect(readWith("cantools", ...paths).map(({ error, messages }) => error ?? messages.length)).toEqual(
      CASES.map(() => 1),
    );
  });

  test.each([
    ["CAN", 500, 500_000],
    ["CAN", 250_000, 250_000],
    ["LIN", 20, 20_000],
    ["LIN", 2400, 2400],
    ["FLEXRAY", 10_000, 10_000_000],
    ["FLEXRAY", 2_500_000, 2_500_000],
    ["ETHERNET", 100_000, 100_000_000],
  ])("on %s, the SPEED %i is %i bit/s", async (kind, speed, baudrate) => {
    const arxml = system(bus("Bus", "", [], kind)).replace("</PHYSICAL-CHANNELS>", `$&${tag("SPEED", speed)}`);
    expect((await read(arxml)).bus?.baudrate).toBe(baudrate);
  });

  test("before release 4.1.1 a J1939 connection names its PDUs itself, on a CAN cluster", async () => {
    const old = sample("matrix/j1939-no-pgn.arxml")
      .replace(/AUTOSAR_[\d-]+\.xsd/, "AUTOSAR_4-0-3.xsd")
      .replaceAll("J-1939-CLUSTER", "CAN-CLUSTER")
      .replace(/<\/?(TP-PGS|J-1939-TP-PG)>/g, "")
      .replaceAll("SDU-REF", "TP-SDU-REF");
    expect((await read(old)).bus?.frames).toMatchObject([{ pgn: 0xfeca, length: 14, isFd: false }]);
  });
});

describe("what cannot be placed", () => {
  const bit = (position: number) => tag("UPDATE-INDICATION-BIT-POSITION", position);

  test("all update bits at -1 are one warning", async () => {
    const { signals, said } = await read(
      oneFrame(8, [pdu("Pdu", 8, mapping("A", 0, bit(-1)) + mapping("B", 8, bit(-1))), signal("A", 8), signal("B", 8)]),
    );
    expect([signals.length, said]).toEqual([2, saying("is -1, so it is taken as missing (2 places)")]);
  });

  test("the update bit of a group's member is ignored", async () => {
    const group = named("I-SIGNAL-TO-I-PDU-MAPPING", "G", ref("I-SIGNAL-GROUP-REF", "I-SIGNAL-GROUP", "G") + bit(8));
    const { signals } = await read(
      oneFrame(8, [
        pdu("Pdu", 8, mapping("A", 0, bit(8)) + group),
        signal("A", 8),
        named("I-SIGNAL-GROUP", "G", tag("I-SIGNAL-REFS", ref("I-SIGNAL-REF", "I-SIGNAL", "A"))),
      ]),
    );
    expect(signals.map(({ name }) => name)).toEqual(["A", "G_UB"]);
  });

  test.each([-8, -1, 4])("a PDU at bit %i", async (position) => {
    const { signals, said } = await read(
      system(
        bus("Bus", triggering("F", 1)),
        frame("F", 8, { Pdu: position }),
        pdu("Pdu", 1, mapping("A", 0)),
        signal("A", 8),
      ),
    );
    expect([signals, said]).toEqual([[], saying(`START-POSITION is ${position}`)]);
  });

  test.each([
    ["NO-HEADER", tag("OFFSET", -1) + bit(0), "OFFSET is -1"],
    ["SHORT-HEADER", tag("HEADER-ID-SHORT-HEADER", 2 ** 24), "HEADER-ID-SHORT-HEADER is 16777216"],
  ])("a contained PDU with %s", async (header, settings, warning) => {
    const inner = tag(
      "CONTAINED-PDU-TRIGGERING-REFS",
      ref("CONTAINED-PDU-TRIGGERING-REF", "PDU-TRIGGERING", "Bus/C/InnerT"),
    );
    const elements = [
      named("CONTAINER-I-PDU", "Pdu", inner + tag("HEADER-TYPE", header)),
      pdu("Inner", 1, mapping("A", 0), tag("CONTAINED-I-PDU-PROPS", settings)),
      signal("A", 8),
    ];
    const { signals, said } = await read(oneFrame(8, elements, ["Inner"]));
    expect([signals.filter(({ role }) => !role.startsWith("header")), said]).toEqual([[], saying(warning)]);
  });

  test("a negative length or id counts as missing", async () => {
    const { frame: found, said } = await read(
      system(bus("Bus", triggering("F", -1)), frame("F", -8, { Pdu: 0 }), pdu("Pdu", 2, "")),
    );
    expect([found?.id, found?.length, said]).toEqual([undefined, 2, saying("FRAME-LENGTH is -8", "IDENTIFIER is -1")]);
  });
});

describe("multiplexed PDUs", () => {
  const segment = (position: number, length: number) =>
    tag("SEGMENT-POSITION", tag("SEGMENT-LENGTH", length), tag("SEGMENT-POSITION", position));

  function readParts(fixed: string, code = 1) {
    const content = [
      tag("LENGTH", 8),
      tag(
        "DYNAMIC-PARTS/DYNAMIC-PART/DYNAMIC-PART-ALTERNATIVES/DYNAMIC-PART-ALTERNATIVE",
        ref("I-PDU-REF", "I-SIGNAL-I-PDU", "One") + tag("SELECTOR-FIELD-CODE", code),
      ),
      tag("SELECTOR-FIELD-LENGTH", 2) + tag("SELECTOR-FIELD-START-POSITION", 0),
      tag(
        "STATIC-PARTS/STATIC-PART",
        tag("SEGMENT-POSITIONS", segment(32, 8), segment(56, 8)) + ref("I-PDU-REF", "I-SIGNAL-I-PDU", "Fixed"),
      ),
    ];
    const signals = ["A", "B", "C"].map((name) => signal(name, 8));
    return read(
      oneFrame(8, [
        named("MULTIPLEXED-I-PDU", "Pdu", content.join("")),
        fixed,
        pdu("One", 2, mapping("C", 8)),
        ...signals,
      ]),
    );
  }

  const inPlace = pdu("Fixed", 8, mapping("A", 32) + mapping("B", 56));

  test.each([
    ["has its signals in place", inPlace, []],
    ["is as long as its segments", pdu("Fixed", 2, mapping("A", 0) + mapping("B", 8)), ["moved into them"]],
  ])("a part that %s", async (_, fixed, notes) => {
    const { signals, said } = await readParts(fixed);
    expect([signals.map(({ startBit }) => startBit), said]).toEqual([[0, 32, 56, 8], saying(...notes)]);
  });

  test("a code that the selector cannot have is a warning", async () => {
    const { signals, said } = await readParts(inPlace, 4);
    expect([signals.some(({ name }) => name === "C"), said]).toEqual([false, saying("The code 4 does not fit")]);
  });

  test("such a code of a DBC file comes back all the same", async () => {
    const line = ' SG_ B m4 : 8|8@1+ (1,0) [0|0] "" X';
    const { model } = await load(`BO_ 1 M: 8 X\n SG_ A M : 0|2@1+ (1,0) [0|0] "" X\n${line}`, "in.dbc");
    expect(new TextDecoder().decode((await write(model, "dbc")).bytes)).toContain(line);
  });
});

describe("timing", () => {
  test("an event timing, with the transfer property of the signal or else of its group", async () => {
    const timing = tag(
      "I-PDU-TIMING-SPECIFICATIONS/I-PDU-TIMING/TRANSMISSION-MODE-DECLARATION/TRANSMISSION-MODE-TRUE-TIMING",
      tag("EVENT-CONTROLLED-TIMING/NUMBER-OF-REPETITIONS", 2),
    );
    const property = (name: string) => tag("TRANSFER-PROPERTY", name);
    const mappings = [
      mapping("A", 0),
      mapping("B", 8, property("TRIGGERED-WITHOUT-REPETITION")),
      mapping("C", 16, property("PENDING")),
      named(
        "I-SIGNAL-TO-I-PDU-MAPPING",
        "G",
        ref("I-SIGNAL-GROUP-REF", "I-SIGNAL-GROUP", "G") + property("TRIGGERED-ON-CHANGE"),
      ),
    ];
    const { frame: found, signals } = await read(
      oneFrame(8, [
        pdu("Pdu", 8, mappings.join(""), timing),
        named("I-SIGNAL-GROUP", "G", tag("I-SIGNAL-REFS", ref("I-SIGNAL-REF", "I-SIGNAL", "A"))),
        ...["A", "B", "C"].map((name) => signal(name, 8)),
      ]),
    );
    expect(found?.sending).toMatchObject({ type: "Event", repetitions: 2 });
    expect(signals.map(({ sendType }) => sendType)).toEqual(["OnChangeWithRepetition", "OnWrite", undefined]);
  });

  test("network management gives its PDUs their cycle time", async () => {
    const node = named("CAN-NM-NODE", "N", tag("TX-NM-PDU-REFS", ref("TX-NM-PDU-REF", "NM-PDU", "Pdu")));
    const cluster = named("CAN-NM-CLUSTER", "All", tag("NM-NODES", node) + tag("NM-MSG-CYCLE-TIME", 0.5));
    const { frame: found } = await read(
      oneFrame(8, [named("NM-PDU", "Pdu"), named("NM-CONFIG", "Nm", tag("NM-CLUSTERS", cluster))]),
    );
    expect(found?.cycleTime).toBe(500);
  });
});

describe("values", () => {
  const limit = (name: string, value: string | number, kind = "CLOSED") =>
    `<${name}-LIMIT INTERVAL-TYPE="${kind}">${value}</${name}-LIMIT>`;
  const constraint = (...rules: string[]) =>
    named("DATA-CONSTR", "D", tag("DATA-CONSTR-RULES", ...rules.map((rule) => tag("DATA-CONSTR-RULE", rule))));
  const LIMITED = ref("DATA-CONSTR-REF", "DATA-CONSTR", "D");

  test("the lowest level counts for both readers, even if a higher one is physical", async () => {
    const rules = constraint(
      tag("CONSTR-LEVEL", 1) + tag("PHYS-CONSTRS", limit("UPPER", 200)),
      tag("CONSTR-LEVEL", 0) + tag("INTERNAL-CONSTRS", limit("UPPER", 100)),
    );
    const { model, signals } = await readSignal([signal("A", 8, LIMITED), rules]);
    expect(signals[0]?.maximum).toBe(100);
    expect(readComponents(model).constraints.get("/P/D")).toMatchObject({
      physical: undefined,
      internal: { upper: { value: 100 } },
    });
  });

  test.each([
    [0.1, [0.4, 9.9]],
    [-0.5, [0.5, 9.5]],
  ])("with the factor %d, an open physical limit is the next value inside", async (factor, expected) => {
    const rules = constraint(tag("PHYS-CONSTRS", limit("LOWER", 0.3, "OPEN"), limit("UPPER", 10, "OPEN")));
    const { signals } = await readSignal([signal("A", 8, method("M") + LIMITED), linear("M", 0, factor), rules]);
    expect([signals[0]?.minimum, signals[0]?.maximum]).toEqual(expected);
  });

  test("physical limits in another unit are converted", async () => {
    const unit = (name: string) => ref("UNIT-REF", "UNIT", name);
    const { signals } = await readSignal([
      signal("A", 8, method("M") + LIMITED),
      linear("M", 0, 2, unit("kmh")),
      constraint(tag("PHYS-CONSTRS", limit("LOWER", 1), limit("UPPER", 50), unit("ms"))),
      named("UNIT", "kmh", tag("FACTOR-SI-TO-UNIT", 3.6)),
      named("UNIT", "ms", tag("FACTOR-SI-TO-UNIT", 1)),
    ]);
    expect(signals).toMatchObject([{ minimum: 3.6, maximum: 180, unit: "kmh" }]);
  });

  test.each([
    [limit("LOWER", "-INF", "OPEN") + limit("UPPER", -100), [{ from: -128, to: -100 }], []],
    [limit("LOWER", 100, "OPEN") + limit("UPPER", "INF"), [{ from: 101, to: 127 }], []],
    [limit("LOWER", 100), [{ from: 100, to: 100 }], []],
    [limit("LOWER", 200) + limit("UPPER", "INF"), [], ['"Far" is for no range']],
  ])("a text for %s", async (limits, labels, warnings) => {
    const scale = tag("COMPU-INTERNAL-TO-PHYS/COMPU-SCALES/COMPU-SCALE", limits, tag("COMPU-CONST/VT", "Far"));
    const { signals, said } = await readSignal([
      signal("A", 8, BASE + method("M")),
      baseType("2C"),
      named("COMPU-METHOD", "M", scale),
    ]);
    expect(signals).toMatchObject([{ labels }]);
    expect(said).toEqual(saying(...warnings));
  });

  const filled = tag(
    "NUMERICAL-RULE-BASED-VALUE-SPECIFICATION/RULE-BASED-VALUES",
    tag("RULE", "FILL_UNTIL_END"),
    tag("ARGUMENTSS/RULE-ARGUMENTS/V", 255),
  );
  test.each([
    ["NONE", 24, array(number(1), filled), BIG, 0x01ffff],
    ["NONE", 24, array(number(1), filled), "", 0xffff01],
    ["NONE", 16, array(number(1)), BIG, 0x0100],
    ["2C", 16, array(number(255), number(254)), BIG, -2],
    ["IEEE754", 32, array(...[0, 0, 0xc0, 0x3f].map(number)), "", 1.5],
    ["NONE", 8, array(number(1), number(2)), "", undefined],
    ["NONE", 8, number("INF"), "", undefined],
  ])("initial value %#: %s with %i bits", async (encoding, length, value, order, expected) => {
    const { signals, said } = await readSignal(
      [signal("A", length, BASE, tag("INIT-VALUE", value)), baseType(encoding)],
      order,
    );
    expect([signals[0]?.initialValue, said.length]).toEqual([expected, expected === undefined ? 1 : 0]);
  });
});

describe("data mappings", () => {
  const FROM_COM_SPEC = "NETWORK-REPRESENTATION-FROM-COM-SPEC";
  const typed = (kind: string, name: string, type: string) =>
    named(kind, name, ref("TYPE-TREF", "APPLICATION-PRIMITIVE-DATA-TYPE", type));
  const SIGNAL = ref("SYSTEM-SIGNAL-REF", "SYSTEM-SIGNAL", "S");
  const INSTANCE = tag(
    "DATA-ELEMENT-IREF",
    ref("CONTEXT-PORT-REF", "P-PORT-PROTOTYPE", "Swc/Out"),
    ref("TARGET-DATA-PROTOTYPE-REF", "VARIABLE-DATA-PROTOTYPE", "If/Data"),
  );
  const WHOLE = tag("SENDER-RECEIVER-TO-SIGNAL-MAPPING", INSTANCE, SIGNAL);

  /** The signal has the factor 3 and starts at 9. The type T has the factor 0.5, and is implemented as signed. */
  async function mapped(policy: string, comSpec: string, dataMapping = WHOLE, type = "T") {
    const element = ref("DATA-ELEMENT-REF", "VARIABLE-DATA-PROTOTYPE", "If/Data");
    const port = named(
      "P-PORT-PROTOTYPE",
      "Out",
      tag("PROVIDED-COM-SPECS/NONQUEUED-SENDER-COM-SPEC", element, comSpec),
    );
    const typeMap =
      ref("APPLICATION-DATA-TYPE-REF", "APPLICATION-PRIMITIVE-DATA-TYPE", "T") +
      ref("IMPLEMENTATION-DATA-TYPE-REF", "IMPLEMENTATION-DATA-TYPE", "I");
    const fields = ["First", "Second"].map((name) => typed("APPLICATION-RECORD-ELEMENT", name, "T"));
    const { signals, said } = await readSignal([
      signal("A", 16, method("Own"), tag("DATA-TYPE-POLICY", policy) + tag("INIT-VALUE", number(9)) + SIGNAL),
      named("SYSTEM-SIGNAL", "S"),
      ...[linear("Own", 0, 3), linear("OfType", 0, 0.5), linear("OfSpec", 0, 2), baseType("2C")],
      named("APPLICATION-PRIMITIVE-DATA-TYPE", "T", props("SW-DATA-DEF-PROPS", method("OfType"))),
      named("APPLICATION-RECORD-DATA-TYPE", "R", tag("ELEMENTS", ...fields)),
      named("IMPLEMENTATION-DATA-TYPE", "I", props("SW-DATA-DEF-PROPS", BASE)),
      named("DATA-TYPE-MAPPING-SET", "Types", tag("DATA-TYPE-MAPS/DATA-TYPE-MAP", typeMap)),
      named("SENDER-RECEIVER-INTERFACE", "If", tag("DATA-ELEMENTS", typed("VARIABLE-DATA-PROTOTYPE", "Data", type))),
      named("APPLICATION-SW-COMPONENT-TYPE", "Swc", tag("PORTS", port)),
      named("SYSTEM", "Sys", tag("MAPPINGS", named("SYSTEM-MAPPING", "Map", tag("DATA-MAPPINGS", dataMapping)))),
    ]);
    return [signals.map(({ type, factor, initialValue }) => `${type} ${factor} ${initialValue}`).join(), ...said];
  }

  const NETWORK = props("NETWORK-REPRESENTATION", method("OfSpec"));
  const START = tag("INIT-VALUE", number(24));

  test.each([
    [FROM_COM_SPEC, "", "signed 0.5 9"],
    [FROM_COM_SPEC, NETWORK + START, "signed 2 6"],
    ["PORT-INTERFACE-DEFINITION", NETWORK + START, "signed 0.5 24"],
    ["OVERRIDE", NETWORK, "unsigned 3 9"],
    ["LEGACY", NETWORK + START, "unsigned 3 4"],
  ])("policy %#: %s", async (policy, comSpec, expected) => {
    expect(await mapped(policy, comSpec)).toEqual([expected]);
  });

  test("without the components, only a policy that needs them is a warning", async () => {
    const broken = WHOLE.replace("If/Data", "If/Gone");
    expect(await mapped("LEGACY", START, broken)).toEqual(["unsigned 3 9"]);
    expect(await mapped(FROM_COM_SPEC, START, broken)).toEqual(saying("unsigned 3 9", "no data element"));
  });

  test("a field of a record has its own representation and its part of the initial value", async () => {
    const second = (name: string) => ref(name, "APPLICATION-RECORD-ELEMENT", "R/Second");
    const field = tag(
      "TYPE-MAPPING/SENDER-REC-RECORD-TYPE-MAPPING/RECORD-ELEMENT-MAPPINGS/SENDER-REC-RECORD-ELEMENT-MAPPING",
      second("APPLICATION-RECORD-ELEMENT-REF") + SIGNAL,
    );
    const comSpec =
      tag(
        "COMPOSITE-NETWORK-REPRESENTATIONS/COMPOSITE-NETWORK-REPRESENTATION",
        tag("LEAF-ELEMENT-IREF", second("TARGET-DATA-PROTOTYPE-REF")) + NETWORK,
      ) + tag("INIT-VALUE/RECORD-VALUE-SPECIFICATION/FIELDS", number(4), number(8));
    const group = tag("SENDER-RECEIVER-TO-SIGNAL-GROUP-MAPPING", INSTANCE, field);
    expect(await mapped(FROM_COM_SPEC, comSpec, group, "R")).toEqual(["signed 2 2"]);
  });
});
