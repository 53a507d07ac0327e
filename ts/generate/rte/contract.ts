// All that a component may call and has to define.

import type { AccessKind, AccessPoint, Behavior, Port, Runnable, UntypedMemory } from "../../components/types.js";
import { obtain } from "../../support/obtain.js";
import { sortedBy } from "../../support/order.js";
import { identifier, type Lines, prototype, type Signature, shortName } from "../c/text.js";
import { Gap } from "../log.js";
import { type Api, nameOf } from "./api.js";
import {
  areaApis,
  localApis,
  memoryTypedef,
  parameterApi,
  postBuildApi,
  typedMemoryApi,
  untypedMemoryApi,
} from "./local-apis.js";
import { portApis } from "./port-apis.js";
import { type EntryPoint, entryPointOf } from "./runnables.js";
import type { Scope } from "./scope.js";

/** An API, and who may call it by name: some runnables, or all. With none, it is there for a port handle alone. */
export interface OfferedApi extends Api {
  readonly callers: Set<Runnable | "all">;
}

/** The ports of one interface and direction that have the indirect API. */
export interface PortGroup {
  /** `<interface>_<P, R or PR>` */
  readonly name: string;
  readonly ports: readonly Port[];
  /** The functions of a handle, by name. */
  readonly members: ReadonlyMap<string, Signature>;
}

const SIDES = { provided: "P", required: "R", both: "PR" } as const;

const MAIN_VERBS: Readonly<Record<AccessKind, string>> = {
  implicitRead: "IRead",
  implicitWrite: "IWrite",
  receiveByArgument: "Read/Receive",
  receiveByValue: "DRead",
  send: "Write/Send",
  readLocal: "IrvRead/IrvIRead",
  writeLocal: "IrvWrite/IrvIWrite",
  parameter: "Prm/CData",
  synchronousCall: "Call",
  asynchronousCall: "Call",
  callResult: "Result",
  modeAccess: "Mode",
  modeSwitch: "Switch",
  externalTrigger: "Trigger",
  internalTrigger: "IrTrigger",
};

export const memberName = ({ verb, handle }: Api): string => identifier(verb, handle?.member ?? "");

export const isSameSignature = (a: Signature, b: Signature): boolean => prototype("f", a) === prototype("f", b);

export class Contract {
  readonly apis: readonly OfferedApi[] = [];
  readonly entryPoints: EntryPoint[] = [];
  readonly portGroups: PortGroup[] = [];
  readonly memoryTypes = new Map<UntypedMemory, Lines>();
  readonly #apis = new Map<string, OfferedApi>();

  constructor(readonly scope: Scope) {
    const { behavior } = scope;
    if (behavior === undefined) return;
    const accesses = behavior.runnables.flatMap((runnable) => this.#addRunnable(behavior, runnable));
    this.#addMemories(behavior);
    // Tools write no access point for these, and their users' code reads them anyway.
    for (const parameter of [...behavior.sharedParameters, ...behavior.perInstanceParameters])
      this.#offer(`Rte_CData_${parameter.name}`, "all", () => [parameterApi(scope, parameter)]);
    for (const proxy of behavior.variationProxies.filter(({ isPostBuild }) => isPostBuild))
      this.#offer(`Rte_PBCon_${proxy.name}`, "all", () => [postBuildApi(scope, proxy)]);
    this.#addPortGroups(accesses);
    this.apis = sortedBy(this.#apis.values(), nameOf);
  }

  get isEmpty(): boolean {
    return this.apis.length + this.entryPoints.length === 0;
  }

  #offer(label: string, caller: Runnable | "all" | undefined, make: () => Api[]): void {
    const { log, name } = this.scope;
    const apis = log.attempt(`${name} has no ${label}`, make);
    for (const api of apis ?? []) {
      const known = obtain(this.#apis, nameOf(api), () => ({ ...api, callers: new Set<Runnable | "all">() }));
      if (known.subject.path !== api.subject.path || !isSameSignature(known, api))
        log.warn(
          new Gap(api.subject.path, `${nameOf(api)} already stands for another access`),
          `${name} has no API for this one`,
        );
      else if (caller) known.callers.add(caller);
    }
  }

  /** A result point stands for the port and operation of its call point. */
  #resolved(behavior: Behavior, point: AccessPoint): AccessPoint {
    if (point.kind !== "callResult") return point;
    const calls = behavior.runnables.flatMap(({ accessPoints }) =>
      accessPoints.filter(({ kind }) => kind === "asynchronousCall"),
    );
    const { port, target } = this.scope.log.follow(calls, point.path, "call point", point.target);
    return { ...point, port, target };
  }

  /** Returns the sound accesses to ports. */
  #addRunnable(behavior: Behavior, runnable: Runnable): (readonly [Runnable, AccessPoint])[] {
    const { scope } = this;
    const accesses: (readonly [Runnable, AccessPoint])[] = [];
    for (const given of runnable.accessPoints) {
      const isLocal = /Local$|^internal/.test(given.kind) || (given.kind === "parameter" && given.port === undefined);
      const object = [given.port, given.target].flatMap((path) => shortName(path) || []).join("_");
      this.#offer(`Rte_${MAIN_VERBS[given.kind]} for ${object || given.name || runnable.name}`, runnable, () => {
        if (isLocal) return localApis(scope, behavior, runnable, given);
        const point = this.#resolved(behavior, given);
        const apis = portApis(scope, runnable, point);
        accesses.push([runnable, point]);
        return apis;
      });
    }
    for (const area of runnable.canEnter)
      this.#offer(`Rte_Enter/Exit for ${shortName(area)}`, runnable, () => areaApis(scope, behavior, runnable, area));
    const events = behavior.events.filter((event) => event.runnable === runnable.path);
    scope.log.attempt(`the runnable ${runnable.name} is left out`, () => {
      const entryPoint = entryPointOf(scope, runnable, events);
      const twin = this.entryPoints.find(({ symbol }) => symbol === entryPoint.symbol);
      if (twin && !isSameSignature(twin, entryPoint))
        throw new Gap(runnable.path, `${twin.runnable.name} has the same symbol and other arguments`);
      this.entryPoints.push(entryPoint);
    });
    return accesses;
  }

  #addMemories({ typedMemories, untypedMemories }: Behavior): void {
    const { scope } = this;
    for (const memory of typedMemories)
      this.#offer(`Rte_Pim_${memory.name}`, "all", () => [typedMemoryApi(scope, memory)]);
    for (const memory of untypedMemories) {
      this.#offer(`Rte_Pim_${memory.name}`, "all", () => {
        this.memoryTypes.set(memory, memoryTypedef(scope, memory));
        return [untypedMemoryApi(scope, memory)];
      });
    }
  }

  /** The handles of a group have one type, so what is done through one of its ports can be done through all. */
  #addPortGroups(accesses: readonly (readonly [Runnable, AccessPoint])[]): void {
    const { scope } = this;
    const groups = new Map<string, Port[]>();
    for (const port of scope.component.ports.filter((candidate) => scope.optionsOf(candidate)?.indirectApi)) {
      scope.log.attempt(`${scope.name} has no Rte_Port_${port.name}`, () =>
        obtain(groups, identifier(scope.interfaceOf(port).name, SIDES[port.direction]), () => []).push(port),
      );
    }
    for (const [name, ports] of sortedBy(groups, ([key]) => key)) {
      const members = new Map<string, Signature>();
      const paths = new Set(ports.map(({ path }) => path));
      const distinct = new Map(
        accesses.flatMap((access) =>
          paths.has(access[1].port ?? "") ? [[`${access[1].kind} ${access[1].target}`, access] as const] : [],
        ),
      );
      for (const [runnable, point] of distinct.values()) {
        for (const port of ports) {
          this.#offer(`${MAIN_VERBS[point.kind]} in the handle of ${port.name}`, undefined, () => {
            const apis = portApis(scope, runnable, { ...point, port: port.path }).filter(({ handle }) => handle);
            for (const api of apis) obtain(members, memberName(api), () => api);
            return apis;
          });
        }
      }
      this.portGroups.push({ name, ports, members: new Map(sortedBy(members, ([key]) => key)) });
    }
  }

  /** The function behind the macro `Rte_<verb>_<object>`. */
  functionName({ verb, object }: Pick<Api, "verb" | "object">): string {
    return `Rte_${verb}_${this.scope.symbol}_${object}`;
  }

  /** A signature with the instance in front, if the component has several. Post-build variants are the same for all. */
  withInstance(signature: Signature & { readonly verb?: string }, type = "Rte_Instance"): Signature {
    if (!this.scope.isMultiple || signature.verb === "PBCon") return signature;
    return { returns: signature.returns, parameters: [{ type, name: "self" }, ...signature.parameters] };
  }
}
