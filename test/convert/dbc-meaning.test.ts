// The ARXML that is made from a DBC file says what that file says, in the way that the standard asks for.
import { readFileSync } from "node:fs";
import { type AutosarModel, AutosarVersion, type Element } from "autosar-data-ts";
import { readMatrix } from "autosar-data-ts/convert";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { load, readWith, roundTrip, sample, stored, write } from "./support.js";

const { AUTOSAR_4_0_1, AUTOSAR_4_0_2, AUTOSAR_4_0_3, AUTOSAR_4_1_3 } = AutosarVersion;

const valuesOf = (parent: AutosarModel | Element | undefined, name: string) =>
  (parent?.findAll(name) ?? []).map((element) => String(element.characterData));

async function convert(dbc: string, release?: AutosarVersion) {
  const { again: model, bytes, messages } = await roundTrip(dbc, release);
  const text = Buffer.from(bytes).toString("latin1");
  return { model, text, said: messages.map(({ message }) => message), bus: readMatrix(model).buses[0] };
}

test("special data has a GID that is a name token, and files with the first GID still give theirs back", async () => {
  const { model, text } = await convert(sample("special-data.dbc"));
  const ids = new Set(model.findAll("SDG").map((group) => group.attributeValue("GID")));
  expect([...ids]).toEqual(["autosar-data-ts.dbc.1"]);
  // Release 96b41e8 wrote this from the same DBC file.
  const old = await load(sample("special-data-first-gid.arxml"), "old.arxml");
  expect(Buffer.from((await write(old.model, "dbc")).bytes).toString("latin1")).toBe(text);
  for (const part of ["_Group: 1 A", "Outer M : 0|2@1-", "Deep Inner 2-3;", '"CANFD_BRS" BO_ 1 0;', "_TABLE_ Switch"]) {
    expect(text).toContain(part);
  }
});

test.skipIf(!process.env.ARXML_XSD)("each sample is valid under the schemas in ARXML_XSD", async () => {
  const names = ["bit-timing", "body", "minimal", "mux-big-endian", "scales", "send-type", "special-data"];
  const paths: string[] = [];
  for (const release of [AUTOSAR_4_0_3, AUTOSAR_4_1_3]) {
    for (const name of names) {
      const { model } = await load(sample(`${name}.dbc`), "in.dbc", release);
      paths.push(stored("out.arxml", (await write(model, "arxml")).bytes));
    }
  }
  const faults = readWith(
    "lxml",
    ...paths,
    stored("old.arxml", readFileSync(paths[2] as string, "utf8").replace(".dbc.", "/dbc/")),
  );
  expect(faults).toEqual([...paths.map(() => []), [expect.stringContaining("GID")]]);
});

describe("baud rates", () => {
  test("SPEED is in kbit/s", async () => {
    const { model, bus, said } = await convert(sample("minimal.dbc"), AUTOSAR_4_0_3);
    expect([valuesOf(model, "SPEED"), bus?.baudrate, said]).toEqual([["500"], 500_000, []]);
  });

  test("a rounded SPEED comes back exactly, until it is edited", async () => {
    const { model, bus, said } = await convert(sample("minimal.dbc").replace("500000", "83333"), AUTOSAR_4_0_3);
    expect([valuesOf(model, "SPEED"), bus?.baudrate]).toEqual([["83"], 83_333]);
    expect(said).toEqual([expect.stringContaining("rounded to 83 kbit/s")]);
    (model.findAll("SPEED")[0] as Element).characterData = "125";
    expect(readMatrix(model).buses[0]?.baudrate).toBe(125_000);
  });

  test.each([
    [sample("bit-timing.dbc"), 250_000, ["Not carried over: the bit timing registers"]],
    ["BS_: 500 : 0,0\nBO_ 1 A: 8 X", 500_000, []],
    ['BS_: 125000\nBA_DEF_DEF_ "Baudrate" 500000;', 125_000, []],
    ['BS_: 125\nBA_ "Baudrate" 500000;', 500_000, ["Not carried over: the baud rate 125000, since Baudrate is 500000"]],
  ])("bit timing %#", async (dbc, baudrate, warnings) => {
    const { model, said } = await convert(dbc);
    expect([valuesOf(model, "BAUDRATE"), said]).toEqual([[String(baudrate)], warnings]);
  });
});

test("old releases get no name with two underscores, and the DBC file gets its names back", async () => {
  const names = ["Tiny__Step", "Tiny_Step", "End_", "End__", "__Start"];
  const signals = names.map((name, index) => ` SG_ ${name} : ${index}|1@1+ (1,0) [0|0] "m / s" B_\n`);
  const dbc = `BO_ 1 M_: 8 A__A\n${signals.join("")}`;
  const { model, bus } = await convert(dbc, AUTOSAR_4_1_3);
  expect(valuesOf(model, "SHORT-NAME").filter((name) => name.includes("__"))).toEqual([]);
  expect(bus?.frames).toMatchObject([{ name: "M_", senders: ["A__A"], signals: names.map((name) => ({ name })) }]);
  expect(valuesOf((await convert(dbc)).model, "SHORT-NAME")).toContain("Tiny__Step");
});

test("release 4.0.1 has the length of a PDU in bits", async () => {
  const { model, bus } = await convert(sample("minimal.dbc"), AUTOSAR_4_0_1);
  expect(valuesOf(model.findAll("I-SIGNAL-I-PDU")[0], "LENGTH")).toEqual(["64"]);
  expect(bus?.frames[0]?.pdus[0]?.length).toBe(8);
});

describe("scales", () => {
  const scalesOf = (method: Element | undefined) =>
    (method?.findAll("COMPU-SCALE") ?? []).map((scale) => ({
      from: Number(valuesOf(scale, "LOWER-LIMIT")[0]),
      to: Number(valuesOf(scale, "UPPER-LIMIT")[0]),
      text: valuesOf(scale, "VT")[0],
    }));

  test.each([
    ["Speed", 254],
    ["Level", 100],
  ])("%s is linear up to %i, and has a text beyond", async (name, to) => {
    const { model } = await convert(sample("scales.dbc"), AUTOSAR_4_1_3);
    const method = model.getElementByPath(`/Network/CompuMethods/M/${name}`);
    expect(valuesOf(method, "CATEGORY")).toEqual(["SCALE_LINEAR_AND_TEXTTABLE"]);
    expect(scalesOf(method)).toEqual([
      { from: 0, to },
      { from: 255, to: 255, text: "SNA" },
    ]);
  });

  test("a float's scales end just short of its texts", async () => {
    const dbc = 'BO_ 1 M: 8 A\n SG_ S : 0|32@1- (1,0) [0|9] "" B\nVAL_ 1 S 0 "Off" 5 "Half";\nSIG_VALTYPE_ 1 S : 1;';
    const scales = (await convert(dbc)).model.findAll("COMPU-SCALE").slice(0, 2);
    const ends = scales.flatMap((scale) => [...scale.subElements].slice(0, 2));
    expect(ends.map((end) => `${end.characterData} ${end.attributeValue("INTERVAL-TYPE")}`)).toEqual([
      "0 OPEN",
      "5 OPEN",
      "5 OPEN",
      "9 CLOSED",
    ]);
  });

  test("each raw value is in one scale, and the signal comes back", async () => {
    const signals = fc.record({
      sign: fc.constantFrom("+", "-"),
      factor: fc.constantFrom(1, 0.5, -2),
      hasRange: fc.boolean(),
      texts: fc.shuffledSubarray([-2, -1, 0, 1, 2, 3, 4], { minLength: 1 }),
    });
    await fc.assert(
      fc.asyncProperty(signals, async ({ sign, factor, hasRange, texts }) => {
        const raws = sign === "+" ? [0, 1, 2, 3] : [-2, -1, 0, 1];
        const physical = raws.map((raw) => raw * factor + 0);
        const line = `SG_ S : 0|2@1${sign} (${factor},0) [${hasRange ? `${Math.min(...physical)}|${Math.max(...physical)}` : "0|0"}]`;
        const labels = texts.map((value) => `${value} "T${value}"`);
        const { model, text } = await convert(`BO_ 1 M: 8 A\n ${line} "" B\nVAL_ 1 S ${labels.join(" ")};`);
        const scales = scalesOf(model.findAll("COMPU-METHOD")[0]);
        for (const raw of raws) {
          const found = scales.filter(({ from, to }) => from <= raw && raw <= to).map((scale) => scale.text);
          expect(found).toEqual([texts.includes(raw) ? `T${raw}` : undefined]);
        }
        for (const part of [line, ...labels]) expect(text).toContain(part);
      }),
      { seed: 3, numRuns: 60 },
    );
  });

  test("a limit that is a rounded double stays one", async () => {
    const { text } = await convert('BO_ 1 M: 8 A\n SG_ S : 0|64@1+ (1,0) [0|1.84467440737096E+019] "" B');
    expect(text).toContain("[0|1.84467440737096e+19]");
  });
});

test("the segments of a multiplexed PDU have the byte order of its selector", async () => {
  const { model } = await convert(`${sample("mux-big-endian.dbc").trimEnd()}\n SG_ Z : 36|8@1+ (1,0) [0|0] "" B`);
  const segments = model.findAll("SEGMENT-LENGTH").map(({ parent }) => [...(parent?.subElements ?? [])]);
  expect(segments.map((parts) => parts.map(({ characterData }) => characterData).join(" "))).toEqual([
    "MOST-SIGNIFICANT-BYTE-FIRST 24 7",
    "MOST-SIGNIFICANT-BYTE-FIRST 4 39",
    "MOST-SIGNIFICANT-BYTE-FIRST 4 43",
  ]);
});

describe("send types", () => {
  const timingOf = (pdu: Element | undefined) => [
    ...valuesOf(pdu?.findAll("TIME-PERIOD")[0], "VALUE"),
    ...(pdu?.findAll("EVENT-CONTROLLED-TIMING") ?? []).map(() => "event"),
    ...valuesOf(pdu, "TRANSFER-PROPERTY"),
  ];

  const message = (type: string, signalType: string) => `BO_ 1 M: 8 A
 SG_ S : 0|8@1+ (1,0) [0|0] "" B
BA_ "GenMsgCycleTime" BO_ 1 100;
BA_ "GenMsgSendType" BO_ 1 "${type}";
BA_ "GenSigSendType" SG_ 1 S "${signalType}";`;

  test("an event message is not cyclic, and cantools reads the same after the way back", async () => {
    const { model, text, bus, said } = await convert(sample("send-type.dbc"));
    expect(model.findAll("I-SIGNAL-I-PDU").map(timingOf)).toEqual([
      ["event", "TRIGGERED"],
      ["0.1", "PENDING"],
    ]);
    expect([bus?.frames.map(({ cycleTime }) => cycleTime), said]).toEqual([[undefined, 100], []]);
    const [before, after] = readWith("cantools", stored("a.dbc", sample("send-type.dbc")), stored("b.dbc", text));
    expect(before?.messages.map(({ sendType }) => sendType)).toEqual(["Event", "Cyclic"]);
    expect(after).toEqual(before);
  });

  test.each([
    ["FixedPeriodic", "Cyclic", ["0.1", "PENDING"], 0],
    ["noMsgSendType", "Cyclic", ["0.1", "PENDING"], 0],
    ["spontanX", "Cyclic", ["event", "TRIGGERED"], 0],
    ["NonCyclic", "OnWriteWithRepetition", ["event", "TRIGGERED"], 0],
    ["CE", "OnChangeWithRepetition", ["0.1", "event", "TRIGGERED-ON-CHANGE"], 0],
    ["Cyclic", "OnWrite", ["0.1", "event", "TRIGGERED-WITHOUT-REPETITION"], 0],
    ["IfActive", "IfActive", ["0.1", "event", "TRIGGERED-ON-CHANGE-WITHOUT-REPETITION"], 1],
    ["Sometimes", "Cyclic", ["0.1", "PENDING"], 1],
  ])("%s with a signal that is %s", async (type, sendType, timing, warnings) => {
    const { model, text, said } = await convert(message(type, sendType));
    expect([timingOf(model.findAll("I-SIGNAL-I-PDU")[0]), said.length]).toEqual([timing, warnings]);
    expect((await convert(text, AUTOSAR_4_0_2)).bus?.frames).toMatchObject([
      { sending: { type }, signals: [{ sendType }] },
    ]);
  });

  test("an edit of the timing wins over the file's word", async () => {
    const { model } = await convert(message("CE", "OnChange"));
    const cyclic = model.findAll("CYCLIC-TIMING")[0] as Element;
    cyclic.parent?.removeSubElement(cyclic);
    (model.findAll("TRANSFER-PROPERTY")[0] as Element).characterData = "TRIGGERED";
    expect(readMatrix(model).buses[0]?.frames).toMatchObject([
      { sending: { type: "Event" }, signals: [{ sendType: "OnWrite" }] },
    ]);
  });

  test.each([
    ["CE", ["0.005", "0.1", "0.02"], ["3"]],
    ["Event", ["0.02"], ["3"]],
    ["Cyclic", ["0.005", "0.1"], []],
  ])("delays and repetitions of a message that is %s come back", async (type, times, repetitions) => {
    const lines = Object.entries({ StartDelayTime: 5, DelayTime: 10, NrOfRepetition: 3, CycleTimeFast: 20 }).map(
      ([name, value]) => `BA_ "GenMsg${name}" BO_ 1 ${value};`,
    );
    const { model, text } = await convert([message(type, "Cyclic"), ...lines].join("\n"));
    const timing = model.findAll("I-PDU-TIMING")[0];
    const found = ["MINIMUM-DELAY", "VALUE", "NUMBER-OF-REPETITIONS"].map((name) => valuesOf(timing, name));
    expect(found).toEqual([["0.01"], times, repetitions]);
    expect(text.split("\r\n")).toEqual(expect.arrayContaining(lines));
  });
});
