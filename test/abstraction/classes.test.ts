import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import { AutosarDataError, AutosarModel } from "autosar-data-ts";
import {
  AutosarAbstractionError,
  AutosarModelAbstraction,
  ByteOrder,
  SystemCategory,
} from "autosar-data-ts/abstraction";
import {
  CanCluster,
  CanFrame,
  CyclicTiming,
  ISignal,
  TpConfig,
  TpConfig_UdpTp,
} from "autosar-data-ts/abstraction/communication";
import * as datatype from "autosar-data-ts/abstraction/datatype";
import { startPython } from "autosar-data-ts/python";
import { expect, test } from "vitest";
import { repository } from "../support/files.js";

function sample() {
  const model = AutosarModelAbstraction.create("sample.arxml");
  const pkg = model.getOrCreatePackage("/P");
  const system = pkg.createSystem("System", SystemCategory.EcuExtract);
  const signal = system.createIsignal("Speed", pkg, 8, pkg.createSystemSignal("Meaning"));
  return { model, pkg, system, signal };
}

test("objects cross between the two layers on one model", () => {
  const { model, signal } = sample();
  const element = model.model.getElementByPath("/P/Speed");
  expect(signal.element).toBe(element);
  expect(new ISignal(element).equals(signal)).toBe(true);
  element.itemName = "Velocity";
  expect([signal.name, inspect(signal)]).toEqual(["Velocity", "ISignal(/P/Velocity)"]);
  expect(() => new CanFrame(element)).toThrow("conversion error: could not convert I-SIGNAL to CanFrame");
  expect(Object.getOwnPropertyNames(ISignal.prototype)).toEqual(expect.arrayContaining(["name", "length", "remove"]));
});

test("a variant has both spellings, and is an instance of its family", () => {
  const port = new TpConfig.UdpTp({ portNumber: 5 });
  expect(TpConfig.UdpTp).toBe(TpConfig_UdpTp);
  expect([port instanceof TpConfig, port instanceof TpConfig.TcpTp]).toEqual([true, false]);
  expect([5, 6].map((portNumber) => port.equals(new TpConfig_UdpTp({ portNumber })))).toEqual([true, false]);
  expect(inspect(new CyclicTiming(1))).toBe("CyclicTiming { timePeriod: 1, timeOffset: undefined }");
});

test("plain values stand for value specifications, and integers keep all 64 bits", () => {
  const { signal } = sample();
  signal.initValue = [1, Object.freeze(["on"])];
  const { ArrayValueSpecification, NumericalValueSpecification, RecordValueSpecification, TextValueSpecification } =
    datatype;
  const record = new RecordValueSpecification([new TextValueSpecification("on")]);
  expect(signal.initValue).toEqual(new ArrayValueSpecification([new NumericalValueSpecification(1), record]));
  signal.length = 2n ** 64n - 1n;
  expect(signal.length).toBe(2n ** 64n - 1n);
});

test("wrong arguments are named, and change nothing", () => {
  const { model, pkg, system, signal } = sample();
  const before = model.model.toString();
  expect(() => system.createCanCluster("Bus", signal)).toThrow("'ISignal' object is not an instance of 'ArPackage'");
  expect(() => system.createCanCluster("Bus", pkg, { baudrate: 1 })).toThrow("Unexpected option 'baudrate'");
  expect(() => system.createCanCluster("Bus", pkg, { canBaudrate: -1 })).toThrow(RangeError);
  expect(() => pkg.createSystem("Other", ByteOrder.Opaque)).toThrow(TypeError);
  expect(() => pkg.createUnit("Unit", { displayName: "\0" })).toThrow("XML cannot hold the character U+0000");
  expect(model.model.toString()).toBe(before);
  expect(new AutosarAbstractionError()).not.toBeInstanceOf(AutosarDataError);
});

test("what makes the crate panic or run on is refused", () => {
  const { model, pkg, system, signal } = sample();
  expect(() => pkg.createConstantSpecification("System", 1)).toThrow("Duplicate item name");
  const pdu = system.createIsignalIpdu("Huge", pkg, 2 ** 32 - 1);
  expect(() => pdu.mapSignal(signal, 0, ByteOrder.Opaque)).toThrow("cannot be mapped");
  expect(() => model.getOrCreatePackage("/a".repeat(50_000))).toThrow("more than 480 parts");

  const [outer, inner] = [pkg.createCompositionSwComponentType("Outer"), pkg.createCompositionSwComponentType("Inner")];
  const loop = inner.createComponent("Loop", inner);
  outer.createComponent("Inner", inner);
  system.setRootSwComposition("Root", outer);
  const ecu = system.createEcuInstance("Ecu", pkg);
  expect(() => system.getOrCreateMapping("Mapping").mapSwcToEcu("Placed", loop, ecu)).toThrow("contains itself");

  const formula = { direction: datatype.CompuScaleDirection.IntToPhys, offset: 0, factor: 1, divisor: 1 };
  const method = pkg.createCompuMethod("Method", new datatype.CompuMethodContent.Linear(formula));
  for (const scale of method.intToPhysCompuScales())
    scale.content = new datatype.CompuScaleRationalCoefficients({ numerator: [1], denominator: [] });
  expect(method.content()).toBeUndefined();
});

test("a linear conversion that comes with its inverse has content", () => {
  const { IntToPhys } = datatype.CompuScaleDirection;
  const formula = new datatype.CompuMethodContent.Linear({ direction: IntToPhys, offset: -40, factor: 2, divisor: 1 });
  const method = sample().pkg.createCompuMethod("Method", formula);
  method.element.createSubElement("COMPU-PHYS-TO-INTERNAL").createSubElement("COMPU-SCALES");
  expect(method.content()).toEqual(formula);
  expect(method.content()).toMatchObject({ offset: -40, factor: 2 });
});

test("an edit changes one line of a preserved file, and vendor content keeps its place", () => {
  const { model, pkg, system } = sample();
  system.createCanCluster("Bus", pkg).canFdBaudrate = 2_000_000;
  const text = model
    .files()[0]
    .serialize()
    .replace(/( *)<CAN-FD-BAUDRATE>.*\n/, "$&$1<VENDOR-NOTE/>\n$1<!-- last -->\n")
    .replace(/( *)<LENGTH>.*\n/, "$&$1<VENDOR-NOTE/>\n")
    .replaceAll("  ", "\t")
    .replaceAll("\n", "\r\n");
  const loaded = new AutosarModel();
  const [file] = loaded.loadBuffer(text, "tabs.arxml");
  new CanCluster(loaded.getElementByPath("/P/Bus")).canFdBaudrate = 5_000_000;
  const signal = new ISignal(loaded.getElementByPath("/P/Speed"));
  signal.length = 9;
  expect(file.serialize({ layout: "preserve" })).toBe(text.replace("2000000", "5000000").replace(">8<", ">9<"));
});

test("walks and iterators in progress see edits", () => {
  const { model, pkg, signal } = sample();
  const [walk, elements] = [model.model.elementsDfs, pkg.elements()];
  for (let step = 0; step < 3; step++) walk.next();
  elements.next();
  signal.remove();
  pkg.createUnit("Late");
  for (const rest of [Array.from(walk, ([, element]) => element), [...elements]]) {
    expect(rest.map((element) => element.itemName)).toContain("Late");
    expect(rest.map((element) => element.elementName)).not.toContain("I-SIGNAL");
  }
});

test("objects pass to Python and back", async () => {
  const { model, signal } = sample();
  const python = await startPython();
  for (const [name, value] of Object.entries({ model, signal, port: new CyclicTiming(1) })) python.set(name, value);
  const script = `
from autosar_data.abstraction import ByteOrder
assert model.find_system().isignals().__next__() == signal
signal.length = 12
port.time_offset = 2
[signal, port, ByteOrder.Opaque]`;
  const [same, timing, order] = python.run(script) as never[];
  expect([signal.equals(same), signal.length, order]).toEqual([true, 12, ByteOrder.Opaque]);
  expect(timing).toEqual(new CyclicTiming(1, { timeOffset: 2 }));
});

test("the core loads none of the abstraction", () => {
  const program = 'new (require("autosar-data-ts").AutosarModel)(); console.log(Object.keys(require.cache).join())';
  const loaded = execFileSync(process.execPath, ["-e", program], { cwd: repository, encoding: "utf8" });
  expect(loaded.trim()).toBe(`${repository}dist/node/index.cjs`);
});
