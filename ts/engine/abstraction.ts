// The calls behind `autosar-data-ts/abstraction`. `crate/src/binding/abstraction_calls.rs` is the other half.
import type { AbstractionValue, ResidentOf } from "./calls.js";
import { type Home, lobby } from "./home.js";
import { StepIterator } from "./iterators.js";
import { Resident } from "./resident.js";

/** Whether a member only reads, may change the model, or returns an iterator. */
export type CallMode = "read" | "edit" | "iterate";

const abandoned =
  typeof FinalizationRegistry === "undefined"
    ? undefined
    : new FinalizationRegistry<{ home: Home | undefined; number: number }>(({ home, number }) => {
        if (home?.isUsable) home.ask("abstraction_drop", number);
      });

function iterate(home: Home, number: number): IterableIterator<unknown> {
  const unfinished = { home: home as Home | undefined, number };
  const iterator = new StepIterator(() => {
    const item = home.ask("abstraction_next", number);
    if (item === undefined) unfinished.home = undefined;
    return item;
  });
  abandoned?.register(iterator, unfinished);
  return iterator;
}

/** What a member makes in a package belongs to that package's model. Anything else belongs to the receiver's. */
function homeFor(args: readonly AbstractionValue[]): Home {
  for (let index = 0; index < args.length; index++) {
    const value = args[index];
    if (value instanceof Resident && Resident.nameOf(value) === "AR-PACKAGE") return Resident.homeOf(value);
  }
  return args[0] instanceof Resident ? Resident.homeOf(args[0]) : lobby();
}

/** Calls a member by its place in the table. The first argument is the receiver. */
export function callAbstraction(member: number, mode: CallMode, args: readonly AbstractionValue[]): unknown {
  const home = homeFor(args);
  if (mode === "edit") return home.edit("abstraction_call", member, true, args);
  const result = home.ask("abstraction_call", member, false, args);
  return mode === "iterate" ? iterate(home, result as number) : result;
}

export function describeWrapper(name: string, element: ResidentOf<"Element">): string {
  return Resident.homeOf(element).call("abstraction_describe", Resident.numberOf(element), [name]);
}
