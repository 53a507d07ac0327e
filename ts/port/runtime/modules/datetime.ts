// Python's `datetime`, for local times and UTC.

import { formatReading, localReading } from "../calendar.js";
import { unsupported, ValueError } from "../errors.js";
import { sum } from "../iteration.js";
import { divmod, round } from "../numbers.js";
import { add, div, floorDiv, mod, mul, sub } from "../operators.js";
import { repr } from "../printing.js";
import type { Dynamic } from "../values.js";

const [SECOND, DAY] = [1_000_000, 86_400_000_000];
const padded = (value: number, width: number): string => String(value).padStart(width, "0");

/** The one time zone. */
export const UTC: unknown = { __repr__: () => "datetime.timezone.utc", toString: () => "UTC" };

/** A duration. */
export class timedelta {
  /** The whole of it, in microseconds. */
  readonly length: number;

  constructor(days = 0, seconds = 0, microseconds = 0, { milliseconds = 0, minutes = 0, hours = 0, weeks = 0 } = {}) {
    const parts = [
      mul(microseconds, 1),
      milliseconds * 1000,
      seconds * SECOND,
      (minutes + hours * 60) * 60 * SECOND,
      (days + weeks * 7) * DAY,
    ];
    this.length = round(sum(parts));
  }

  get days(): number {
    return floorDiv(this.length, DAY);
  }

  get seconds(): number {
    return floorDiv(mod(this.length, DAY), SECOND);
  }

  get microseconds(): number {
    return mod(this.length, SECOND);
  }

  totalSeconds(): number {
    return div(this.length, SECOND);
  }

  __add__(other: unknown): timedelta | undefined {
    return other instanceof timedelta ? new timedelta(0, 0, add(this.length, other.length)) : undefined;
  }

  __sub__(other: timedelta): timedelta {
    return new timedelta(0, 0, sub(this.length, other.length));
  }

  __mul__(factor: number): timedelta {
    return new timedelta(0, 0, mul(this.length, factor));
  }

  __rmul__(factor: number): timedelta {
    return this.__mul__(factor);
  }

  __truediv__(other: unknown): Dynamic {
    return other instanceof timedelta ? div(this.length, other.length) : new timedelta(0, 0, div(this.length, other));
  }

  __bool__(): boolean {
    return this.length !== 0;
  }

  __lt__(other: timedelta): boolean {
    return this.length < other.length;
  }

  equals(other: unknown): boolean {
    return other instanceof timedelta && other.length === this.length;
  }

  toString(): string {
    const { days, seconds, microseconds } = this;
    const clock = formatReading(`${Math.floor(seconds / 3600)}:%M:%S`, new Date(seconds * 1000));
    return `${days ? `${days} day${Math.abs(days) === 1 ? "" : "s"}, ` : ""}${clock}${microseconds ? `.${padded(microseconds, 6)}` : ""}`;
  }

  __repr__(): string {
    const parts = (["days", "seconds", "microseconds"] as const)
      .filter((name) => this[name])
      .map((name) => `${name}=${this[name]}`);
    return `datetime.timedelta(${parts.join(", ") || 0})`;
  }
}

const fieldsOf = (reading: Date) =>
  reading.toISOString().split(/\D/).slice(0, 6).map(Number) as [number, number, number, number, number, number];

/** A day. */
export class date {
  constructor(
    readonly year: number,
    readonly month: number,
    readonly day: number,
  ) {
    if (!(month >= 1 && month <= 12)) throw new ValueError(`month must be in 1..12, not ${month}`);
    const last = new Date(Date.UTC(year, month, 0)).getUTCDate();
    if (!(day >= 1 && day <= last))
      throw new ValueError(`day ${day} must be in range 1..${last} for month ${month} in year ${year}`);
  }

  static today(): date {
    return datetime.now().date();
  }

  static fromisoformat(text: string): date {
    return datetime.fromisoformat(text).date();
  }

  protected get reading(): Date {
    return new Date(`${padded(this.year, 4)}-${padded(this.month, 2)}-${padded(this.day, 2)}`);
  }

  weekday(): number {
    return (this.reading.getUTCDay() + 6) % 7;
  }

  strftime(pattern: string): string {
    return formatReading(pattern, this.reading, { f: "000000" });
  }

  isoformat(): string {
    return this.strftime("%F");
  }

  __add__({ days }: timedelta): date {
    return datetime.fromtimestamp(this.reading.getTime() / 1000 + days * 86_400, UTC).date();
  }

  __radd__(other: timedelta): date {
    return this.__add__(other);
  }

  __sub__(other: date | timedelta): Dynamic {
    if (other instanceof timedelta)
      return this.__add__(this instanceof datetime ? other.__mul__(-1) : new timedelta(-other.days));
    const [own, others] = [this, other].map((each) => Number(each.strftime("%f"))) as [number, number];
    return new timedelta(0, (this.reading.getTime() - other.reading.getTime()) / 1000, own - others);
  }

  __lt__(other: date): boolean {
    return this.__sub__(other).length < 0;
  }

  equals(other: unknown): boolean {
    return other instanceof date && String(other) === String(this);
  }

  __format__(pattern: string): string {
    return pattern ? this.strftime(pattern) : String(this);
  }

  toString(): string {
    return this.isoformat();
  }

  __repr__(): string {
    return `datetime.date(${this.year}, ${this.month}, ${this.day})`;
  }
}

const ISO = /^(\d{4})-?(\d\d)-?(\d\d)(?:.(\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

/** A day and a time. */
export class datetime extends date {
  constructor(
    year: number,
    month: number,
    day: number,
    readonly hour = 0,
    readonly minute = 0,
    readonly second = 0,
    readonly microsecond = 0,
    readonly tzinfo?: unknown,
  ) {
    super(year, month, day);
    if (!(hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60))
      throw new ValueError("time is out of range");
  }

  static now(zone?: unknown): datetime {
    return datetime.fromtimestamp(Date.now() / 1000, zone);
  }

  static override today(): datetime {
    return datetime.now();
  }

  static fromtimestamp(seconds: number, zone?: unknown): datetime {
    const whole = Math.floor(seconds);
    const microsecond = Math.min(Math.round((seconds - whole) * SECOND), SECOND - 1);
    return new datetime(...fieldsOf(zone ? new Date(whole * 1000) : localReading(whole * 1000)), microsecond, zone);
  }

  static override fromisoformat(text: string): datetime {
    const found = ISO.exec(text);
    if (!found) throw new ValueError(`Invalid isoformat string: ${repr(text)}`);
    const [fraction = "", zone] = found.slice(7);
    if (zone && /[1-9]/.test(zone)) unsupported("use a time zone other than UTC");
    const fields = found.slice(1, 7).map((digits) => Number(digits ?? 0)) as ReturnType<typeof fieldsOf>;
    return new datetime(...fields, Number(fraction.padEnd(6, "0").slice(0, 6)), zone && UTC);
  }

  static strptime(text: string, pattern: string): datetime {
    const source = pattern.replace(/%?./gs, (part) => {
      if (!part.startsWith("%")) return part.replace(/\W/, "\\$&");
      if (!/[YmdHMSf]/.test(part)) unsupported(`read a time with ${part}`);
      return `(?<${part[1]}>\\d{${part === "%Y" ? 4 : part === "%f" ? "1,6" : "1,2"}})`;
    });
    const found = new RegExp(`^${source}$`).exec(text)?.groups;
    if (!found) throw new ValueError(`time data ${repr(text)} does not match format ${repr(pattern)}`);
    const { Y = 1900, m = 1, d = 1, H = 0, M = 0, S = 0, f = "" } = found;
    return new datetime(+Y, +m, +d, +H, +M, +S, +f.padEnd(6, "0"));
  }

  protected override get reading(): Date {
    return new Date(super.reading.getTime() + ((this.hour * 60 + this.minute) * 60 + this.second) * 1000);
  }

  date(): date {
    return new date(this.year, this.month, this.day);
  }

  replace(changes: Partial<datetime>): datetime {
    const { year, month, day, hour, minute, second, microsecond, tzinfo } = { ...this, ...changes };
    return new datetime(year, month, day, hour, minute, second, microsecond, tzinfo);
  }

  timestamp(): number {
    return Date.parse(this.strftime(this.tzinfo ? "%FT%TZ" : "%FT%T")) / 1000 + this.microsecond / SECOND;
  }

  override strftime(pattern: string): string {
    return formatReading(pattern, this.reading, {
      f: padded(this.microsecond, 6),
      z: this.tzinfo ? "+0000" : "",
      Z: this.tzinfo ? "UTC" : "",
    });
  }

  override isoformat(separator = "T", precision = "auto"): string {
    const length =
      { hours: 2, minutes: 5, seconds: 8, milliseconds: 12, microseconds: 15 }[precision] ??
      (this.microsecond ? 15 : 8);
    return `${this.strftime("%F")}${separator}${this.strftime("%T.%f").slice(0, length)}${this.tzinfo ? "+00:00" : ""}`;
  }

  override __add__({ length }: timedelta): datetime {
    const [seconds, microsecond] = divmod(add(length, this.microsecond), SECOND);
    return new datetime(...fieldsOf(new Date(this.reading.getTime() + seconds * 1000)), microsecond, this.tzinfo);
  }

  override toString(): string {
    return this.isoformat(" ");
  }

  override __repr__(): string {
    const fields = [...fieldsOf(this.reading), this.microsecond].join(", ").replace(/(, 0){1,2}$/, "");
    return `datetime.datetime(${fields}${this.tzinfo ? `, tzinfo=${repr(this.tzinfo)}` : ""})`;
  }
}
