// Does one task with this package and prints its figures as JSON. reference.py is its counterpart.
// Plain JavaScript, so that no TypeScript loader adds to the time or the memory.
import { existsSync, readFileSync } from "node:fs";
import { AutosarModel } from "autosar-data-ts";

/** @type {Record<string, number>} */
const figures = {};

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
  figures[`peak after ${step}`] = peakMegabytes();
  return result;
}

/** @param {string[]} paths */
function load(paths) {
  const model = new AutosarModel();
  timed("load", () => {
    for (const path of paths) model.loadFile(path);
  });
  return model;
}

/** @param {AutosarModel} model */
function countSignals(model) {
  let count = 0;
  for (const [, element] of model.elementsDfs) if (element.elementName === "I-SIGNAL") count++;
  return count;
}

/** @param {string[]} paths */
function read(paths) {
  const model = load(paths);
  figures.checksum = timed("walk", () => countSignals(model));
  timed("serialize", () => model.files.map((file) => file.serialize()));
}

/** @param {string[]} paths */
function preserve(paths) {
  const model = load(paths);
  const packages = model.findAll("AR-PACKAGE");
  packages[packages.length >> 1]?.setAttribute("UUID", "edited");
  timed("save", () => model.files.map((file) => file.serializeBytes({ layout: "preserve" })));
}

/** @type {Record<string, (paths: string[]) => unknown>} */
const TASKS = { load, read, preserve };

const [name = "", list = ""] = process.argv.slice(2);
const task = TASKS[name];
if (task === undefined) throw new Error(`There is no task "${name}"`);
task(JSON.parse(readFileSync(list, "utf8")));
console.log(JSON.stringify(figures));
