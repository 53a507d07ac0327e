import type {
  Behavior,
  Component,
  DataPrototype,
  MappingSet,
  ModeGroup,
  Port,
  PortApiOptions,
  PortInterface,
  ValueSpec,
} from "../../components/types.js";
import { identifier } from "../c/text.js";
import { builtInType, type CType } from "../c/types.js";
import type { DataType, Generation } from "../data.js";
import type { Log } from "../log.js";

/** A mode group as C sees it. */
export interface Modes {
  readonly group: ModeGroup;
  readonly type: CType;
  readonly values: ReadonlyMap<string, number>;
  readonly initial: number;
  readonly transition: number;
}

/** The look-ups for one component. Each throws a `Gap` where the model has no answer. */
export class Scope {
  /** The short name, for C. */
  readonly name: string;
  /** The name that sets the component's functions and types apart from those of others. */
  readonly symbol: string;
  readonly behavior: Behavior | undefined;
  readonly log: Log;
  readonly mappingSets: readonly MappingSet[];
  readonly #ports: ReadonlyMap<string, Port>;

  constructor(
    readonly generation: Generation,
    readonly component: Component,
  ) {
    const { log, model } = generation;
    this.log = log;
    this.name = identifier(component.name);
    this.symbol = identifier(component.symbol ?? component.name);
    this.behavior = component.behavior;
    this.#ports = new Map(component.ports.map((port) => [port.path, port]));
    this.mappingSets = (this.behavior?.mappingSets ?? []).flatMap(
      (path) =>
        log.attempt("only the other mapping sets are used", () =>
          log.follow(model.mappingSets, this.behavior?.path ?? "", "mapping set", path),
        ) ?? [],
    );
  }

  get isMultiple(): boolean {
    return this.behavior?.supportsMultipleInstantiation ?? false;
  }

  port(owner: string, path: string | undefined): Port {
    return this.log.follow(this.#ports, owner, "port", path);
  }

  interfaceOf(port: Port): PortInterface {
    return this.log.follow(this.generation.model.interfaces, port.path, "interface", port.interface);
  }

  optionsOf(port: Port): PortApiOptions | undefined {
    return this.behavior?.portOptions.find((options) => options.port === port.path);
  }

  typeOf({ path, type }: Pick<DataPrototype, "path" | "type">): DataType {
    return this.generation.typeAt(path, type, this.mappingSets);
  }

  /** An init value as C, if there is one that can be used. */
  initial(value: ValueSpec | undefined, type: DataType, owner: string, subject: string): string | undefined {
    return (
      value && this.log.attempt(`${subject} has no init value`, () => this.generation.initializer(value, type, owner))
    );
  }

  modesOf(owner: string, path: string | undefined): Modes {
    const group = this.log.follow(this.generation.model.modeGroups, owner, "mode group", path);
    const isExplicit =
      group.category !== "ALPHABETIC_ORDER" && group.modes.every(({ value }) => Number.isInteger(value));
    const values = new Map(group.modes.map(({ name, value = 0 }, index) => [name, isExplicit ? value : index]));
    const next = Math.max(-1, ...values.values()) + 1;
    const transition = isExplicit ? (group.onTransitionValue ?? next) : next;
    const bits = [8, 16].find((width) => Math.max(next - 1, transition) < 2 ** width) ?? 32;
    const ownType = builtInType(`uint${bits}`) as CType;
    const mapped = this.log.attempt(`${group.name} has the type ${ownType.name}`, () =>
      this.generation.mapped(group.path, this.mappingSets),
    );
    const initialMode =
      group.initialMode &&
      this.log.attempt("it starts in its first mode", () =>
        this.log.follow(group.modes, group.path, "initial mode", group.initialMode),
      );
    const initial = values.get((initialMode || group.modes[0])?.name ?? "") ?? 0;
    return { group, type: mapped?.kind === "scalar" ? mapped : ownType, values, initial, transition };
  }
}
