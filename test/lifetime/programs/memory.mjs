// Runs one scenario under --expose-gc and prints its result as JSON.
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { AutosarDataError, AutosarModel } from "autosar-data-ts";

// The package does not show its memory, but it starts the engine only at first use.
let engineMemory;
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(module, imports) {
    super(module, imports);
    engineMemory = this.exports.memory;
  }
};

const example = readFileSync(new URL("../../../examples/signals.arxml", import.meta.url), "utf8");
/** About a megabyte, with vendor content, so that what is kept beside the tree counts too. */
const large = example.replace(/<AR-PACKAGE>.*<\/AR-PACKAGE>/s, (packages) =>
  Array.from({ length: 300 }, (_, copy) => packages.replace(/\b(Bus|Vehicle)\b/g, `$1${copy}`))
    .join("")
    .replaceAll("<I-SIGNAL>", '<I-SIGNAL TOOL-ID="1">'),
);

async function collect() {
  // Finalizers run as tasks, after a collection.
  for (let pass = 0; pass < 2; pass++) {
    await setImmediate();
    globalThis.gc();
  }
  await setImmediate();
}

/** How many megabytes the engine and the heap grow over a number of steps, once the first few have warmed up. */
async function growthOver(count, step) {
  const sizes = [];
  for (const steps of [5, count]) {
    for (let index = 0; index < steps; index++) await step();
    await collect();
    sizes.push({ engine: engineMemory.buffer.byteLength, heap: process.memoryUsage().heapUsed });
  }
  const [before, after] = sizes;
  return { engine: (after.engine - before.engine) / 1e6, heap: (after.heap - before.heap) / 1e6 };
}

function loadAndUse() {
  const model = new AutosarModel();
  const [file] = model.loadBuffer(large, "large.arxml");
  Array.from(model.elementsDfs);
  file.serialize({ layout: "preserve" });
  return model;
}

function mustFail(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof AutosarDataError && error.code !== "EngineTrap") return;
    throw error;
  }
  throw new Error(`${call} did not fail`);
}

const SCENARIOS = {
  kept() {
    const models = [];
    return growthOver(40, () => models.push(loadAndUse()));
  },
  disposed() {
    // Held on to, so that the finalizer cannot do the work of dispose().
    const models = [];
    return growthOver(200, () => {
      models.push(loadAndUse());
      models.at(-1).dispose();
    });
  },
  dropped: () =>
    growthOver(40, () => {
      loadAndUse();
      return collect();
    }),
  failingCalls() {
    const list = loadAndUse().getElementByPath("/Bus0").getSubElement("ELEMENTS");
    // Long, so that a leak would outgrow the engine's spare memory.
    const invalidName = "?".repeat(2000);
    return growthOver(100_000, () => mustFail(() => list.createNamedSubElement("I-SIGNAL", invalidName)));
  },
  failingLoads() {
    const model = loadAndUse();
    return growthOver(200, () => mustFail(() => model.loadBuffer(large.slice(0, -100), "cut.arxml")));
  },
  async heldByElement() {
    const held = { element: loadAndUse().getElementByPath("/Bus0/Gear") };
    const model = new WeakRef(held.element.model);
    await collect();
    const whileHeld = model.deref()?.getElementByPath("/Bus0/Gear") === held.element;
    held.element = undefined;
    await collect();
    return { whileHeld, afterwards: model.deref() !== undefined };
  },
  async collectedAfterDispose() {
    loadAndUse().dispose();
    const successor = loadAndUse();
    await collect();
    return successor.getElementByPath("/Bus0/Gear").path;
  },
};

console.log(JSON.stringify(await SCENARIOS[process.argv[2]]()));
