import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { repository } from "../support/files.js";

/** Compiled code and caches add a little to the heap. */
const HEAP_SLACK_MEGABYTES = 2;

async function resultOf(scenario: string) {
  const program = join(repository, "test/lifetime/programs/memory.mjs");
  const { stdout } = await promisify(execFile)(process.execPath, ["--expose-gc", program, scenario]);
  return JSON.parse(stdout);
}

test("models that are kept grow memory, so the other tests would see a leak", async () => {
  const { engine, heap } = await resultOf("kept");
  expect(engine).toBeGreaterThan(40);
  expect(heap).toBeGreaterThan(HEAP_SLACK_MEGABYTES);
});

test.each([
  ["loading and disposing 200 times", "disposed"],
  ["dropping models for the finalizer to free", "dropped"],
  ["a call that fails 100,000 times", "failingCalls"],
  ["a load that fails 200 times", "failingLoads"],
])("%s does not grow memory", async (_, scenario) => {
  const { engine, heap } = await resultOf(scenario);
  expect(engine).toBe(0);
  expect(heap).toBeLessThan(HEAP_SLACK_MEGABYTES);
});

test("an element keeps its model alive, and only as long as it lives", async () => {
  expect(await resultOf("heldByElement")).toEqual({ whileHeld: true, afterwards: false });
});

test("collecting a disposed model does not free the one that took its place", async () => {
  expect(await resultOf("collectedAfterDispose")).toBe("/Bus0/Gear");
});
