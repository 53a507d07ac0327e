import type { Numeric } from "./values.js";

/** One end of an interval. An infinite end is no limit. */
export interface Limit {
  readonly value: Numeric;
  readonly isOpen: boolean;
}

/** An interval. */
export interface Limits {
  readonly lower: Limit | undefined;
  readonly upper: Limit | undefined;
}
