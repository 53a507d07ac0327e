// Python's `time`. A port reads its clocks from `Date` and `performance`.
import { formatReading, localReading } from "../calendar.js";

/** A clock's reading, which only `strftime` takes. */
export type Reading = Date;

/** The local time, for `strftime`. */
export const localtime = (seconds?: number): Date => localReading(seconds === undefined ? seconds : seconds * 1000);
/** The time in UTC, for `strftime`. */
export const gmtime = (seconds = Date.now() / 1000): Date => new Date(seconds * 1000);
/** `time.strftime` */
export const strftime = (pattern: string, reading = localtime()): string => formatReading(pattern, reading);

/** Blocks, as Python does. */
export function sleep(seconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, seconds * 1000);
}
