// The averages of Python's `statistics`.
import { Counter } from "../containers.js";
import { ValueError } from "../errors.js";
import { sorted, sum } from "../iteration.js";
import { add, div, floorDiv, mod } from "../operators.js";
import { isFloat } from "../values.js";

/** An int, if the values are ints and it comes out whole. */
export function mean(data: Iterable<unknown>): number {
  const values = [...data];
  if (values.length === 0) throw new ValueError("mean requires at least one data point");
  const total = sum(values);
  return (!isFloat(total) && mod(total, values.length) === 0 ? floorDiv : div)(total, values.length);
}

/** The middle value, or the mean of the two in the middle. */
export function median(data: Iterable<unknown>): number {
  const values = sorted(data);
  if (values.length === 0) throw new ValueError("no median for empty data");
  const middle = values.length >> 1;
  return values.length % 2 === 1 ? (values[middle] as number) : div(add(values[middle - 1], values[middle]), 2);
}

/** The most common value, and the first of several. */
export function mode<T>(data: Iterable<T>): T {
  const [first] = new Counter(data).mostCommon(1);
  if (!first) throw new ValueError("no mode for empty data");
  return first[0];
}
