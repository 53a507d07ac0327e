import type { Home } from "./home.js";
import type { Call } from "./instance.js";
import type { Argument } from "./wire.js";

/**
 * What all elements of one name in a model have in common. A first walk spends its time moving their objects to the
 * old heap, so each field that they share saves time too.
 * @internal
 */
export interface Kind {
  readonly home: Home;
  readonly name: string;
}

/** An object that stands for something inside one model. It keeps that model alive. */
export class Resident {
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
  static nameOf(resident: Resident): string {
    return resident.#kind.name;
  }

  /** @internal */
  static numberOf(resident: Resident): number {
    return resident.#number;
  }

  /** @internal */
  static rehouse(resident: Resident, home: Home, number: number): void {
    resident.#kind = { home, name: resident.#kind.name };
    resident.#number = number;
  }

  /** @internal */
  protected ask<Result>(name: Call, ...args: Argument[]): Result {
    return this.#kind.home.call(name, this.#number, args);
  }

  /** @internal */
  protected edit<Result = void>(name: Call, ...args: Argument[]): Result {
    this.#kind.home.instance.edits++;
    return this.#kind.home.call(name, this.#number, args);
  }
}
