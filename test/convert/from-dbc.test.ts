import { AutosarModel, AutosarVersion } from "autosar-data-ts";
import { inputFormatOf, readMatrix } from "autosar-data-ts/convert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { load, type PeerDatabase, readWith, roundTrip, sample, stored, write } from "./support.js";

const SAMPLE = sample("body.dbc").replaceAll("\r\n", "\n");
const windows1252 = (text: string) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");

async function busOf(dbc: string | Uint8Array) {
  const { model, messages } = await load(dbc, "in.dbc");
  return { bus: readMatrix(model).buses[0], said: messages.map(({ line, message }) => `${line}: ${message}`) };
}

function inNameOrder(database: PeerDatabase | undefined) {
  expect(database?.error).toBeUndefined();
  for (const { signals } of database?.messages ?? []) signals.sort((a, b) => a.name.localeCompare(b.name));
  return database;
}

test("cantools reads the same from a DBC file and from its way through ARXML", async () => {
  const original = windows1252(SAMPLE);
  const { bytes, said, messages } = await roundTrip(original);
  const [before, after] = readWith("cantools", stored("before.dbc", original), stored("after.dbc", bytes));
  expect(before?.messages).toHaveLength(4);
  expect(inNameOrder(after)).toEqual(inNameOrder(before));
  expect(Buffer.from(bytes).toString("latin1")).toContain('BA_ "CANFD_BRS" BO_ 400 0;');
  expect(said).toEqual([]);
  expect(messages).toMatchObject([{ line: 25, message: expect.stringContaining("Nested has more multiplexing") }]);
});

test("cantools reads the signals of the ARXML file as they were in the DBC file", async () => {
  // cantools would truncate 1.001 s to 1000 ms.
  const plain = SAMPLE.replace("1001", "20")
    .replace(/BO_ 300 Nested.*?\n\n/s, "")
    .replace(/^.* 300 .*\n/gm, "");
  const { bytes } = await write((await load(plain, "in.dbc", AutosarVersion.AUTOSAR_00046)).model, "arxml");
  const layouts = readWith("cantools", stored("in.dbc", windows1252(plain)), stored("out.arxml", bytes)).map(
    (database) =>
      database.messages.map(({ id, isFd, cycleTime, signals }) => ({
        ...{ id, isFd, cycleTime },
        signals: signals
          .map(({ start, length, isBigEndian, isSigned, factor, offset, codes }) =>
            [start, length, isBigEndian, isSigned, factor, offset, codes].join(),
          )
          .sort(),
      })),
  );
  expect(layouts[0]).toHaveLength(3);
  expect(layouts[1]).toEqual(layouts[0]);
});

test("each release gives the same DBC file back, and the oldest warn that they have no CAN FD", async () => {
  const releases = new Set(Object.values(AutosarVersion).filter((value) => value instanceof AutosarVersion));
  releases.delete(AutosarVersion.LATEST);
  expect(releases.size).toBeGreaterThan(20);
  const expected = (await roundTrip(SAMPLE)).bytes;
  for (const release of releases) {
    const hasFd = release >= AutosarVersion.AUTOSAR_4_1_1;
    const { bytes, version, messages } = await roundTrip(SAMPLE, release);
    expect(version).toBe(release);
    expect(messages.some(({ message }) => message.startsWith("Not carried over: CAN FD"))).toBe(!hasFd);
    expect(bytes).toEqual(expected);
  }
});

test.each<[string, string | Uint8Array]>([
  ["Windows-1252 and CRLF", windows1252(SAMPLE.replaceAll("\n", "\r\n"))],
  ["a byte-order mark", `\ufeff${SAMPLE}`],
  ["UTF-16", Buffer.from(`\ufeff${SAMPLE}`, "utf16le")],
  ["no header", SAMPLE.slice(SAMPLE.indexOf("BU_:"))],
  ["line comments", SAMPLE.replace("BO_ 256 Climate", "// BO_ 1 Old: 8 Door\nBO_ 256 Climate")],
  ["block comments", `/* Licence\n * BO_ 1 Old: 8 Door */\n${SAMPLE.replace("Gateway,Display", "$& /* both */")}`],
  [
    "other spacing",
    SAMPLE.replaceAll(" : ", ":")
      .replaceAll("(1,0) [0|0]", "( 1.0 , 0E+000 )\t[ 0 | 0 ]")
      .replace("Gateway,Display", "Gateway Display"),
  ],
  ["no semicolons", SAMPLE.replace(/;$/gm, "")],
  ["quotes that are not escaped", SAMPLE.replace('with \\"quotes', 'with "quotes')],
])("a file with %s means the same", async (_, variant) => {
  expect((await busOf(variant)).bus).toEqual((await busOf(SAMPLE)).bus);
});

test("a comment may end in a backslash", async () => {
  const { bus } = await busOf('BO_ 1 A: 8 X\nCM_ BO_ 1 "C:\\dir\\";\nCM_ BU_ X "Node";\n');
  expect([bus?.frames[0]?.comment, bus?.ecus[0]?.comment]).toEqual(["C:\\dir\\", "Node"]);
});

test("an extended id with no flag, or the wrong one, is taken with a warning", async () => {
  const { bus, said } = await busOf(`BO_ ${0x800} A: 8 X\nBO_ ${0x40000005} B: 8 X`);
  expect(bus?.frames).toMatchObject([
    { id: 0x800, isExtended: true },
    { id: 5, isExtended: true },
  ]);
  expect(said).toEqual([expect.stringMatching(/^1: A .* 0x800,/), expect.stringMatching(/^2: B .* 0x5,/)]);
});

test("J1939 stays J1939", async () => {
  const dbc = 'BO_ 2566844926 Speed: 8 X\nBA_DEF_ "ProtocolType" STRING;\nBA_DEF_DEF_ "ProtocolType" "J1939";';
  const { bytes, again } = await roundTrip(dbc);
  expect(again.findAll("J-1939-CLUSTER")).toHaveLength(1);
  expect(readMatrix(again).buses[0]?.frames[0]?.pgn).toBe(0xfef1);
  expect(new TextDecoder().decode(bytes)).toContain('BA_ "VFrameFormat" BO_ 2566844926 3;');
});

test.each([
  ["J1939", 1],
  ["", 3],
])("on a bus with the protocol %j, a message keeps the format %i", async (protocol, format) => {
  const line = `BA_ "VFrameFormat" BO_ 2566844926 ${format};`;
  const { bytes } = await roundTrip(`BO_ 2566844926 Speed: 8 X\nBA_ "ProtocolType" "${protocol}";\n${line}`);
  expect(new TextDecoder().decode(bytes)).toContain(line);
});

test.each([
  ["gbk", "正常", "d5fdb3a3"],
  // The last byte is that of a backslash.
  ["shift_jis", "あの表", "82a082cc955c"],
  ["cp1251", "Стоп", "d1f2eeef"],
])("a file in %s is read and written on request, and is otherwise a warning", async (dbcEncoding, text, hex) => {
  const statement = Buffer.concat([Buffer.from('CM_ BO_ 1 "'), Buffer.from(hex, "hex"), Buffer.from('";')]);
  const dbc = Buffer.concat([Buffer.from("BO_ 1 A: 8 X\n"), statement]);
  expect((await busOf(dbc)).said).toEqual([expect.stringMatching(/^2: .* looks garbled .* --dbc-encoding/)]);
  const model = new AutosarModel();
  expect(await inputFormatOf("dbc").load(model, dbc, "in.dbc", { dbcEncoding })).toEqual([]);
  expect(readMatrix(model).buses[0]?.frames[0]?.comment).toBe(text);
  const { bytes, said } = await write(model, "dbc", { dbcEncoding });
  expect([Buffer.from(bytes).includes(statement), said]).toEqual([true, []]);
});

test("what has no place, or names nothing, is listed with its line", async () => {
  const { said } = await busOf(`VERSION "7"
BO_ 1 A: 8 X
 SG_ S m1 : 0|8@1+ (1,0) [0|0] "" X
BO_ 3221225472 VECTOR__INDEPENDENT_SIG_MSG: 0 Vector__XXX
 SG_ Loose : 0|8@1+ (1,0) [0|0] "" X
EV_ Lamp: 0 [0|1] "" 0 1 DUMMY_NODE_VECTOR0 Vector__XXX;
BA_ "Colour" BO_ 1 "red";
BA_ "Colour" BU_ X "blue";
VAL_ 1 Gone 0 "Off";
CM_ SG_ 1 "Whose?";
VAL_ 1 S 0 "Off";
VAL_ 1 S 0 "Off";
VAL_ 1 S 1 "On";
BA_ "GenMsgCycleTime" BO_ 1 "fast";
BA_DEF_DEF_ "Unset" 0;
BA_DEF_DEF_ "NmMessage" "No";
BA_DEF_DEF_ "GenMsgTimeout" 5;`);
  expect(said).toEqual([
    "1: Not carried over: the version text",
    '2: Not carried over: the GenMsgCycleTime "fast", which is no number',
    "3: S has no usable multiplexer, so it is taken as always there",
    "4: Not carried over: 1 signal outside all messages",
    "6: Not carried over: environment variables",
    "7: Not carried over: the attribute Colour (2 places)",
    "9: A has no signal Gone, so this statement is left out",
    "10: The signal's name is missing, so this statement is left out",
    "13: These texts replace the earlier ones of S",
    "16: Not carried over: the default of NmMessage, GenMsgTimeout",
  ]);
});

test.each(["\x1a", "\0", "\r\n\0\0\0"])("%j at the end is no part of a name", async (end) => {
  const { bus, said } = await busOf(`BO_ 1 A: 8 X\n SG_ S : 0|8@1+ (1,0) [0|0] "" X${end}`);
  expect([bus?.ecus.map(({ name }) => name), said]).toEqual([["X"], []]);
});

test("of two texts for one value the later stays, with a warning", async () => {
  const { bus, said } = await busOf('BO_ 1 A: 8 X\n SG_ S : 0|8@1+ (1,0) [0|0] "" X\nVAL_ 1 S 1 "On" 1 "Up";');
  expect(bus?.frames[0]?.signals[0]?.labels).toEqual([{ from: 1, to: 1, text: "Up" }]);
  expect(said).toEqual(['3: A value has one text. Left out: "On" for 1']);
});

test.each([
  ["", 1, "The file is empty"],
  ["\n<AUTOSAR/>", 2, "This is no DBC file"],
  ['BO_ 1 A: 8 X\n SG_ S : 0|8@2+ (1,0) [0|0] "" X', 2, 'Expected the byte order, 0 or 1, not "2+"'],
  ["BO_ 1 A: 8 X\n SG_ S : 0|8@1+ (1,", 2, "cut short"],
  ['BO_ 1 A: 8 X\nCM_ "open\n\n', 2, "no closing quote"],
  ['BO_ 1 A: 8 X\n SG_ S : 0|8@1+ (1,0) [0|0] "" X\n<<<<<<< HEAD\nBO_ 2 B: 8 X', 3, '"<<<<<<<"'],
  ['BO_ 1 A: 8 X\nCM_ "open;\nCM_ BO_ 1 "next";', 2, "no closing quote"],
  ["BO_ 1 A: 8 X\nB0_ 2 B: 8 X", 2, '"B0_"'],
])("%j is refused with its line", async (dbc, line, reason) => {
  await expect(load(dbc, "in.dbc")).rejects.toMatchObject({
    code: "InvalidDbc",
    file: "in.dbc",
    line,
    reason: expect.stringContaining(reason),
  });
});

test("any text, name and scaling survives", async () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'ab 0x1\n"\\;<&é€Ω'), minLength: 1 })
    .filter((value) => !value.endsWith("\\") && !value.includes('\\"'));
  const double = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
  const record = fc.record({
    name: fc.stringMatching(/^[a-z_]\w{0,50}$/),
    comment: text,
    label: text,
    factor: double,
    offset: double,
  });
  const quoted = (value: string) => `"${value.replaceAll('"', '\\"')}"`;
  await fc.assert(
    fc.asyncProperty(record, async ({ name, comment, label, factor, offset }) => {
      const { bytes } = await roundTrip(`BO_ 1 A: 8 X\n SG_ ${name} : 0|8@1+ (${factor},${offset}) [1|2] "" X
CM_ SG_ 1 ${name} ${quoted(comment)};\nVAL_ 1 ${name} 1 ${quoted(label)};\n`);
      const { bus } = await busOf(bytes);
      expect(bus?.frames[0]?.signals).toMatchObject([{ name, comment, factor, offset, labels: [{ text: label }] }]);
    }),
    { seed: 7, numRuns: 100 },
  );
});
