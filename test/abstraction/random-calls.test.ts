import { AutosarModel } from "autosar-data-ts";
import { AutosarAbstractionError } from "autosar-data-ts/abstraction";
import { expect, test } from "vitest";
import type { Member } from "../../scripts/abstraction/model.js";
import { run, type Side } from "../python/support.js";
import { repository } from "../support/files.js";
import { Random } from "../support/random.js";
import { testSeeds } from "../support/seeds.js";
import { Session } from "./random-calls.js";

const RELEASES = ["LATEST", "AUTOSAR_00048", "AUTOSAR_4_2_2"];

/** Members that the reference lacks, or in which it panics or leaves something out. */
const DIFFERENT =
  /^(\w+Connector|LinSlave|EcucDestinationUriDef)\.remove$|^Lin(Sporadic|Unconditional)Frame\.|_(sporadic|unconditional)_frame$|map_sender_receiver_to_signal/;
const isShared = (owner: string, { name }: Member) => !DIFFERENT.test(`${owner}.${name}`);

function sharedSession(random: Random): Session {
  const session = new Session(random, random.pick(RELEASES));
  while (session.steps.length < 6000) {
    session.step(isShared, (error) => error instanceof AutosarAbstractionError);
    // We refuse this before any edit, since the reference may never return from it.
    if (/contains itself/.test(`${session.steps.at(-1)?.outcome}`)) session.steps.pop();
  }
  return session;
}

async function expectSameReplay(side: Side, session: Session) {
  const input = JSON.stringify([{ release: session.release, steps: session.steps.map(({ python }) => python) }]);
  const { stdout, stderr, signal } = await run(side, [`${repository}/test/abstraction/replay.py`], { input });
  expect(stdout, `${signal} ${stderr.slice(-500)}`).not.toBe("");
  const [{ outcomes, text }] = JSON.parse(stdout);
  for (const [index, { python, outcome }] of session.steps.entries()) {
    // Both refuse these, and leave the same model behind.
    if (String(outcomes[index]).startsWith("PanicException")) expect(`${outcome}`, python).toMatch(/^$|^null$|Error: /);
    // Some classes check an element's parent, so once it is removed they throw where the reference finds nothing.
    else if (/has been deleted/.test(`${outcome}`) && !outcomes[index]?.length) continue;
    else expect(JSON.stringify(outcome), python).toBe(JSON.stringify(outcomes[index]));
  }
  expect(session.model.files()[0].serialize()).toBe(text);
}

testSeeds("random calls give the reference's results, errors and bytes", 5, (random) =>
  expectSameReplay("reference", sharedSession(random)),
);

test("our Python classes give the same as the TypeScript ones", () =>
  expectSameReplay("ours", sharedSession(new Random(100))));

testSeeds("no argument causes a trap, and the model still saves and loads", 4, (random) => {
  const endless: unknown[] = [];
  endless.push(endless);
  const other = new Session(new Random(0), "LATEST");
  const earlier: unknown[] = [other.model.getOrCreatePackage("/Other"), other.model.rootElement];
  const junk = [
    ...[undefined, null, true, {}, [], [[]], endless, Symbol("junk"), () => 1, new Map()],
    ...[Number.NaN, Number.POSITIVE_INFINITY, -1, 0.5, 2 ** 31, 2 ** 32 - 1, 2 ** 53, 2n ** 64n - 1n, -(2n ** 70n)],
    ...["", " ", "/", "\0", "\ud800", "x".repeat(300), "ByteOrder.Opaque"],
  ];
  const session = new Session(random, random.pick([...RELEASES, "AUTOSAR_4_0_1"]), (value) => {
    earlier.push(value);
    return random.chance(0.1) ? random.pick(random.chance(0.7) ? junk : earlier) : value;
  });
  const isRefusal = (error: unknown) =>
    [AutosarAbstractionError, TypeError, RangeError].some((kind) => error instanceof kind);
  for (let count = 0; count < 30_000; count++) session.step(() => true, isRefusal);

  const errors = session.steps.filter(({ outcome }) => /^\w+Error: /.test(String(outcome)));
  expect(errors.length).toBeLessThan(session.steps.length / 2);
  expect(errors.filter(({ outcome }) => /Cannot read|is not a function|is not iterable/.test(String(outcome)))).toEqual(
    [],
  );
  new AutosarModel().loadBuffer(session.model.files()[0].serialize(), "saved.arxml");
});
