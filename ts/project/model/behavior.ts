// The runnables of a component, with their events and access points.
import type { ElementName } from "autosar-data-ts";
import { type Content, leaf, type Node, node, reference, references, type Target } from "../../support/element-tree.js";
import { byName } from "../../support/order.js";
import type { UniqueNames } from "../../support/unique-names.js";
import { has, type Placed, placeOf } from "../format/forms.js";
import type { Runnable, Swc } from "../format/kinds.js";
import type { Catalog } from "./catalog.js";
import { modePrototypeOf } from "./interfaces.js";
import { invertConditions, type PortMode } from "./mode-conditions.js";
import { distinct, inside, type Named, named, namesBeside, placed, referenceAt, seconds, sorted } from "./nodes.js";
import { kindOf, P_PORT, R_PORT } from "./ports.js";
import { raisedErrors } from "./raised-errors.js";

/** An entry that names a port, and under `Key` one of that port's members. */
type Use<Key extends string> = Placed & { readonly port: string; readonly description?: string } & Readonly<
    Record<Key, string>
  >;

/** Sorted, and each pair of port and member once. */
function uses<Key extends string, Item extends Use<Key>>(items: readonly Item[] | undefined, key: Key): Item[] {
  const all = sorted(items, (item) => [item.port, item[key]]);
  return all.filter((item, index) => item.port !== all[index - 1]?.port || item[key] !== all[index - 1]?.[key]);
}

function generated<Key extends string>(names: UniqueNames, prefix: string, use: Use<Key>, key: Key): Named {
  return { name: names.take(`${prefix}_${use.port}_${use[key]}`), at: use.at, description: use.description };
}

const MEMBER_KINDS = { dataElement: "VARIABLE-DATA-PROTOTYPE", operation: "CLIENT-SERVER-OPERATION" } as const;

class Behavior {
  constructor(
    private readonly swc: Swc,
    private readonly target: Target,
    private readonly catalog: Catalog,
  ) {}

  #port({ port }: { readonly port: string }) {
    return this.catalog.portsOf(this.swc).get(port);
  }

  /** Some references allow one kind of port only. They are written even if it is of the other, for the rules to see. */
  #portReference(
    name: ElementName,
    use: Placed & { readonly port: string },
    kind: ElementName = kindOf(this.#port(use)),
  ): Content {
    return referenceAt(name, inside(this.target, kind, use.port), use, "port");
  }

  #memberReference<Key extends keyof typeof MEMBER_KINDS>(name: ElementName, use: Use<Key>, key: Key): Content {
    const owner = this.catalog.interfaces.get(this.#port(use)?.interfaceRef);
    return owner && referenceAt(name, inside(owner, MEMBER_KINDS[key], use[key]), use, key);
  }

  #modeReference(name: ElementName, use: PortMode): Content {
    const owner = this.catalog.interfaces.get(this.#port(use)?.interfaceRef);
    const group = this.catalog.modeGroups.get(owner?.item.modeGroupRef);
    const references = [
      this.#portReference("CONTEXT-PORT-REF", use, R_PORT),
      owner && group && reference("CONTEXT-MODE-DECLARATION-GROUP-PROTOTYPE-REF", modePrototypeOf(owner)),
      group && referenceAt("TARGET-MODE-DECLARATION-REF", inside(group, "MODE-DECLARATION", use.mode), use, "mode"),
    ];
    return placed(use.at, node(name, references));
  }

  /** A condition that disables nothing still shows that the runnable uses the port. */
  #modeAccess(use: PortMode): Content {
    const owner = this.catalog.interfaces.get(this.#port(use)?.interfaceRef);
    if (owner?.item.modeGroupRef === undefined || this.#port(use)?.direction !== "requires") return undefined;
    const references = [
      this.#portReference("CONTEXT-R-PORT-REF", use),
      reference("TARGET-MODE-GROUP-REF", modePrototypeOf(owner)),
    ];
    return placed(
      use.at,
      node("MODE-ACCESS-POINT/MODE-GROUP-IREF/R-MODE-GROUP-IN-ATOMIC-SWC-INSTANCE-REF", references),
    );
  }

  #accesses(items: Runnable["reads"], prefix: string, names: UniqueNames): Content {
    return uses(items, "dataElement").map((use) =>
      named(
        "VARIABLE-ACCESS",
        generated(names, prefix, use, "dataElement"),
        node(
          "ACCESSED-VARIABLE/AUTOSAR-VARIABLE-IREF",
          this.#portReference("PORT-PROTOTYPE-REF", use),
          this.#memberReference("TARGET-DATA-PROTOTYPE-REF", use, "dataElement"),
        ),
      ),
    );
  }

  #calls(runnable: Runnable, target: Target, names: UniqueNames): Content {
    const results: Content[] = [];
    const points = uses(runnable.calls, "operation").map((call) => {
      const spec = this.#port(call)?.comSpec;
      const isAsynchronous = spec?.callMode === "asynchronous";
      const kind = `${isAsynchronous ? "A" : ""}SYNCHRONOUS-SERVER-CALL-POINT`;
      const point = generated(names, "SCP", call, "operation");
      if (isAsynchronous) {
        if (has(call, "timeoutMs")) {
          const message = `A call on the asynchronous port ${call.port} cannot have a timeout`;
          this.catalog.faults.error("CORE-022-CALL-ASYNC-TIMEOUT", placeOf(call, "timeoutMs"), message);
        }
        // Without this point, the RTE offers no way to fetch the result.
        const callPoint = reference("ASYNCHRONOUS-SERVER-CALL-POINT-REF", inside(target, kind, point.name));
        results.push(
          named("ASYNCHRONOUS-SERVER-CALL-RESULT-POINT", generated(names, "SCRP", call, "operation"), callPoint),
        );
      }
      const operation = node(
        "OPERATION-IREF",
        this.#portReference("CONTEXT-R-PORT-REF", call, R_PORT),
        this.#memberReference("TARGET-REQUIRED-OPERATION-REF", call, "operation"),
      );
      return named(kind, point, operation, leaf("TIMEOUT", seconds(call.timeoutMs ?? spec?.timeoutMs)));
    });
    return [node("SERVER-CALL-POINTS", points), node("ASYNCHRONOUS-SERVER-CALL-RESULT-POINTS", results)];
  }

  #events(runnable: Runnable, shared: Content, names: UniqueNames): Content {
    const { name, timingEventMs } = runnable;
    const single = (prefix: string, key: string): Named => ({
      name: names.take(`${prefix}_${name}`),
      at: placeOf(runnable, key),
    });
    return [
      // An unusable period is a fault already, and the runnable is not also one without a trigger.
      has(runnable, "timingEventMs") &&
        named("TIMING-EVENT", single("TE", "timingEventMs"), shared, leaf("PERIOD", seconds(timingEventMs))),
      has(runnable, "initEvent") &&
        runnable.initEvent !== false &&
        named("INIT-EVENT", single("IE", "initEvent"), shared),
      uses(runnable.dataReceiveEvents, "dataElement").map((use) => {
        const data = node(
          "DATA-IREF",
          this.#portReference("CONTEXT-R-PORT-REF", use, R_PORT),
          this.#memberReference("TARGET-DATA-ELEMENT-REF", use, "dataElement"),
        );
        return named("DATA-RECEIVED-EVENT", generated(names, `DRE_${name}`, use, "dataElement"), shared, data);
      }),
      uses(runnable.operationInvokedEvents, "operation").map((use) => {
        const operation = node(
          "OPERATION-IREF",
          this.#portReference("CONTEXT-P-PORT-REF", use, P_PORT),
          this.#memberReference("TARGET-PROVIDED-OPERATION-REF", use, "operation"),
        );
        return named("OPERATION-INVOKED-EVENT", generated(names, `OIE_${name}`, use, "operation"), shared, operation);
      }),
      uses(runnable.modeSwitchEvents, "mode").map((use) => {
        const entry = [leaf("ACTIVATION", "ON-ENTRY"), node("MODE-IREFS", this.#modeReference("MODE-IREF", use))];
        return named("SWC-MODE-SWITCH-EVENT", generated(names, `MSE_${name}`, use, "mode"), shared, entry);
      }),
    ];
  }

  toNode(mappingSet: Target | undefined): Node | undefined {
    const { swc, catalog } = this;
    const name = namesBeside(catalog.portsOf(swc).keys()).take(`IB_${swc.name}`);
    const behavior = inside(this.target, "SWC-INTERNAL-BEHAVIOR", name);
    const runnables = distinct(swc.runnables, catalog.faults, "CORE-020-RUNNABLE-DUPLICATE", "a runnable");
    const eventNames = namesBeside(runnables.keys());
    const events: Content[] = [];
    const entities = byName(runnables.values()).map((runnable) => {
      const target = inside(behavior, "RUNNABLE-ENTITY", runnable.name);
      const { disabled, idle } = invertConditions(runnable, swc, catalog);
      const modes = disabled.map((mode) => this.#modeReference("DISABLED-MODE-IREF", mode));
      const shared = [node("DISABLED-MODE-IREFS", modes), reference("START-ON-EVENT-REF", target)];
      events.push(this.#events(runnable, shared, eventNames));
      const names = namesBeside([]);
      return named(
        "RUNNABLE-ENTITY",
        runnable,
        raisedErrors(runnable, swc, catalog),
        leaf("CAN-BE-INVOKED-CONCURRENTLY", false),
        node("DATA-RECEIVE-POINT-BY-ARGUMENTS", this.#accesses(runnable.reads, "DRP", names)),
        node("DATA-SEND-POINTS", this.#accesses(runnable.writes, "DSP", names)),
        node(
          "MODE-ACCESS-POINTS",
          idle.map((use) => this.#modeAccess(use)),
        ),
        this.#calls(runnable, target, names),
        leaf("SYMBOL", runnable.symbol ?? runnable.name),
      );
    });
    return named(
      "SWC-INTERNAL-BEHAVIOR",
      { name, at: placeOf(swc, "runnables") },
      references("DATA-TYPE-MAPPING-REF", mappingSet ? [mappingSet] : []),
      node("EVENTS", events),
      node("RUNNABLES", entities),
      leaf("SUPPORTS-MULTIPLE-INSTANTIATION", false),
    );
  }
}

export function behaviorNode(
  swc: Swc,
  target: Target,
  catalog: Catalog,
  mappingSet: Target | undefined,
): Node | undefined {
  return node("INTERNAL-BEHAVIORS", new Behavior(swc, target, catalog).toNode(mappingSet));
}
