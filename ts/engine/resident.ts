import type { Call, CallOn, NumberOf, ResidentOf } from "./calls.js";
import type { Home } from "./home.js";
import type { Argument } from "./wire.js";

/**
 * What all elements of one name in a model have in common. A first walk spends its time moving their objects to the
 * old heap, so each field that they share saves time too.
 * @internal
 */
export interface Kind {
  readonly home: Home;
  readonly name: string;
  readonly mayHoldText: boolean;
}

/** An object that stands for something inside one model. It keeps that model alive. */
export class Resident {
  /** @internal Tells elements from files for the compiler. No object has it. */
  declare readonly receiver: "Element" | "ArxmlFile";
  #kind: Kind;
  #number: number;

  /** Only a model makes these. */
  protected constructor(...internal: unknown[]);
  /** @internal */
  protected constructor(kind: Kind, number: number) {
    if (number === undefined) throw new TypeError(`No constructor defined for ${new.target.name}`);
    this.#kind = kind;
    this.#number = number;
  }

  /** @internal */
  static homeOf(resident: Resident): Home {
    return resident.#kind.home;
  }

  /** @internal */
  static kindOf(resident: Resident): Kind {
    return resident.#kind;
  }

  /** @internal */
  static nameOf(resident: Resident): string {
    return resident.#kind.name;
  }

  /** @internal */
  static numberOf<Of extends Resident>(resident: Of): NumberOf<Of["receiver"]> {
    return resident.#number as NumberOf<Of["receiver"]>;
  }

  /** @internal */
  static rehouse(resident: Resident, home: Home, number: number): void {
    resident.#kind = { ...resident.#kind, home };
    resident.#number = number;
  }

  /** @internal */
  protected ask<Result>(this: ResidentOf<"Element">, ...call: CallOn<"Element">): Result;
  /** @internal */
  protected ask<Result>(this: ResidentOf<"ArxmlFile">, ...call: CallOn<"ArxmlFile">): Result;
  /** @internal */
  protected ask(name: Call, ...args: Argument[]): unknown {
    const { home } = this.#kind;
    return home.usable().instance.send(name, home, this.#number, args);
  }

  /** @internal */
  protected edit<Result = void>(this: ResidentOf<"Element">, ...call: CallOn<"Element">): Result;
  /** @internal */
  protected edit<Result = void>(this: ResidentOf<"ArxmlFile">, ...call: CallOn<"ArxmlFile">): Result;
  /** @internal */
  protected edit(name: Call, ...args: Argument[]): unknown {
    const { home } = this.#kind;
    home.instance.edits++;
    return home.usable().instance.send(name, home, this.#number, args);
  }
}
