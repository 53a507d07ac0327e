import type { Home } from "./home.js";
import type { Call } from "./instance.js";
import type { Argument } from "./wire.js";

/** An object that stands for something inside one model. It keeps that model alive. */
export class Resident {
  #home: Home;
  #number: number;

  /** Only a model makes these. */
  protected constructor(...internal: unknown[]);
  /** @internal */
  protected constructor(home: Home, number: number) {
    if (number === undefined) throw new TypeError(`No constructor defined for ${new.target.name}`);
    this.#home = home;
    this.#number = number;
  }

  /** @internal */
  static homeOf(resident: Resident): Home {
    return resident.#home;
  }

  /** @internal */
  static numberOf(resident: Resident): number {
    return resident.#number;
  }

  /** @internal */
  static rehouse(resident: Resident, home: Home, number: number): void {
    resident.#home = home;
    resident.#number = number;
  }

  /** @internal */
  protected ask<Result>(name: Call, ...args: Argument[]): Result {
    return this.#home.call(name, this.#number, args);
  }

  /** @internal */
  protected edit<Result = void>(name: Call, ...args: Argument[]): Result {
    this.#home.instance.edits++;
    return this.#home.call(name, this.#number, args);
  }
}
