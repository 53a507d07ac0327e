import type { AutosarModel } from "autosar-data-ts";
import { obtain } from "../support/obtain.js";
import { sortedBy } from "../support/order.js";
import { type ConversionMessage, remarkOn } from "../support/remark.js";

/** Something that the model lacks at `path`. It is thrown to the nearest `attempt`, which knows what it costs. */
export class Gap extends Error {
  constructor(
    readonly path: string,
    cause: string,
  ) {
    super(cause);
  }
}

const LISTED_COSTS = 6;

/** The faults that a generator met, each with all that it cost. */
export class Log {
  readonly #model: AutosarModel;
  readonly #faults = new Map<string, { gap: Gap; costs: Set<string> }>();
  readonly #brokenTargets = new Set<string>();

  constructor(model: AutosarModel) {
    this.#model = model;
  }

  warn(gap: Gap, cost: string): undefined {
    obtain(this.#faults, `${gap.path}: ${gap.message}`, () => ({ gap, costs: new Set<string>() })).costs.add(cost);
  }

  attempt<Result>(cost: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Gap)) throw error;
      return this.warn(error, cost);
    }
  }

  exists(path: string): boolean {
    return this.#model.getElementByPath(path) !== undefined;
  }

  /** The gap of a reference from `owner` that does not lead to a `role`. */
  broken(owner: string, role: string, target: string | undefined): Gap {
    if (target === undefined) return new Gap(owner, `it names no ${role}`);
    this.#brokenTargets.add(target);
    return new Gap(owner, `its ${role} ${target} ${this.exists(target) ? "does not fit here" : "does not exist"}`);
  }

  /** Where a reference leads, among the items of a map or list. */
  follow<Item extends { readonly path: string }>(
    items: ReadonlyMap<string, Item> | readonly Item[],
    owner: string,
    role: string,
    target: string | undefined,
  ): Item {
    const item = "get" in items ? items.get(target ?? "") : items.find(({ path }) => path === target);
    if (item === undefined) throw this.broken(owner, role, target);
    return item;
  }

  /** Reports the broken references inside some elements that nothing has stumbled over. */
  sweep(paths: readonly string[]): void {
    const scopes = new Set(paths);
    for (const reference of this.#model.checkReferences()) {
      const target = String(reference.characterData ?? "");
      // Tools keep notes of their own in these.
      if (reference.elementName.startsWith("SDX")) continue;
      if (!target.startsWith("/") || this.#brokenTargets.has(target) || this.exists(target)) continue;
      let scope = reference.namedParent;
      const owner = scope?.path ?? "";
      while (scope && !scopes.has(scope.path)) scope = scope.namedParent;
      const cause = `${reference.elementName} points to ${target}, which does not exist`;
      if (scope) this.warn(new Gap(owner, cause), "the reference is ignored");
    }
  }

  get messages(): ConversionMessage[] {
    return sortedBy(this.#faults, ([fault]) => fault).map(([fault, { gap, costs }]) => {
      const more = costs.size > LISTED_COSTS ? `; and ${costs.size - LISTED_COSTS} more` : "";
      const element = this.#model.getElementByPath(gap.path);
      const message = `${fault}, so ${[...costs].slice(0, LISTED_COSTS).join("; ")}${more}`;
      return { ...(element && remarkOn(element, "")), severity: "warning", message };
    });
  }
}
