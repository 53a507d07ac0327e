// Does one task with this package, and prints the result as JSON: node ours.mjs TASK [FILE-WITH-PATHS]
// reference.py is its counterpart. Plain JavaScript, so that no TypeScript loader adds to the time or the memory.
import { existsSync, readFileSync } from "node:fs";
import { AutosarModel } from "autosar-data-ts";

const REMOVALS = 200;

const [name = "", list] = process.argv.slice(2);
const paths = list === undefined ? [] : readFileSync(list, "utf8").split("\n");
/** @type {Record<string, number>} */
const figures = {};
/** @type {Record<string, number>} */
const counts = {};

function peakMegabytes() {
  // On Linux, maxRSS starts at the parent's peak.
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6;
}

/**
 * @template Result
 * @param {string} step
 * @param {() => Result} work
 */
function timed(step, work) {
  const start = performance.now();
  const result = work();
  figures[step] = (performance.now() - start) / 1000;
  return result;
}

function load() {
  const model = new AutosarModel();
  timed("load", () => {
    for (const path of paths) model.loadFile(path);
  });
  counts.files = model.files.length;
  return model;
}

/** @param {AutosarModel} model */
function walk(model) {
  let [elements, names] = [0, 0];
  for (const [, element] of model.elementsDfs) {
    elements++;
    if (element.elementName === "SHORT-NAME") names++;
  }
  Object.assign(counts, { "elements walked": elements, "names walked": names });
}

/** @param {AutosarModel} model */
function readElements(model) {
  let [children, values] = [0, 0];
  for (const [, element] of model.identifiableElements) {
    for (const child of element.subElements) {
      children++;
      if (child.characterData !== undefined) values++;
    }
  }
  Object.assign(counts, { "sub-elements": children, values });
}

/** @param {Map<string, string>} texts */
function countWritten(texts) {
  counts["names written"] = [...texts.values()].reduce((sum, text) => sum + text.split("</SHORT-NAME>").length - 1, 0);
}

function script() {
  const texts = timed("script", () => {
    const model = load();
    timed("walk", () => walk(model));
    readElements(model);
    counts["broken references"] = timed("references", () => model.checkReferences()).length;
    return model.serializeFiles();
  });
  figures.memory = peakMegabytes();
  countWritten(texts);
}

function preserve() {
  const model = load();
  model.findAll("APPLICATION-SW-COMPONENT-TYPE")[0]?.setAttribute("UUID", "edited");
  countWritten(timed("preserve", () => model.serializeFiles({ layout: "preserve" })));
}

function remove() {
  const model = load();
  const all = model.findAll("ECUC-CONTAINER-VALUE").filter((container) => !container.getSubElement("SUB-CONTAINERS"));
  const chosen = all.filter((_, index) => index % Math.floor(all.length / REMOVALS) === 0).slice(0, REMOVALS);
  timed("remove", () => {
    for (const container of chosen) container.parent?.removeSubElement(container);
  });
  counts["containers left"] = model.findAll("ECUC-CONTAINER-VALUE").length;
  counts["broken references"] = model.checkReferences().length;
}

async function build() {
  const { AutosarModelAbstraction, ByteOrder, SystemCategory, communication } = await import(
    "autosar-data-ts/abstraction"
  );
  const { CanAddressingMode, CanFrameType } = communication;
  const model = AutosarModelAbstraction.create("built.arxml");
  timed("build", () => {
    const signals = model.getOrCreatePackage("/Signals");
    const meanings = model.getOrCreatePackage("/SystemSignals");
    const network = model.getOrCreatePackage("/Network");
    const system = network.createSystem("System", SystemCategory.SystemExtract);
    const channel = system.createCanCluster("Bus", network).createPhysicalChannel("Channel");
    for (let number = 0; number < 1250; number++) {
      const pdu = system.createIsignalIpdu(`Pdu${number}`, network, 8);
      for (let byte = 0; byte < 8; byte++) {
        const name = `Signal${number}_${byte}`;
        const signal = system.createIsignal(name, signals, 8, meanings.createSystemSignal(name));
        pdu.mapSignal(signal, 8 * byte, ByteOrder.MostSignificantByteLast);
      }
      const frame = system.createCanFrame(`Frame${number}`, network, 8);
      frame.mapPdu(pdu, 0, ByteOrder.MostSignificantByteLast);
      channel.triggerFrame(frame, number, CanAddressingMode.Standard, CanFrameType.Can20);
    }
  });
  counts["characters built"] = model.rootElement.serialize().length;
}

/** @type {Record<string, () => unknown>} */
const TASKS = {
  load() {
    counts.paths = [...load().identifiableElements].length;
  },
  elements() {
    const model = load();
    timed("elements", () => readElements(model));
  },
  serialize() {
    const model = load();
    countWritten(timed("serialize", () => model.serializeFiles()));
  },
  script,
  preserve,
  remove,
  build,
};

const task = TASKS[name];
if (task === undefined) throw new Error(`There is no task "${name}"`);
await task();
console.log(JSON.stringify({ figures, counts }));
