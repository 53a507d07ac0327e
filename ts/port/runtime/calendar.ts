// Dates as text. A `Date` here holds a clock's reading in its UTC fields, whatever the zone.
import { unsupported } from "./errors.js";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const COMPOSITES: Readonly<Record<string, string>> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  c: "%a %b %e %H:%M:%S %Y",
};

/** The local clock's reading at a time. */
export const localReading = (milliseconds = Date.now()): Date =>
  new Date(milliseconds - new Date(milliseconds).getTimezoneOffset() * 60_000);

/** C's `strftime` in English. `more` has the fields that a `Date` lacks. */
export function formatReading(pattern: string, reading: Date, more: Readonly<Record<string, string>> = {}): string {
  const [Y = "", m, d, H, M, S] = reading.toISOString().split(/\D/);
  const [A, B, hour] = [DAYS[reading.getUTCDay()], MONTHS[reading.getUTCMonth()], reading.getUTCHours()];
  const day = Math.floor((reading.getTime() - Date.parse(`${Y}-01-01`)) / 86_400_000) + 1;
  const fields: Record<string, string | undefined> = {
    ...{
      Y,
      m,
      d,
      H,
      M,
      S,
      A,
      B,
      y: Y.slice(2),
      a: A?.slice(0, 3),
      b: B?.slice(0, 3),
      e: d?.replace(/^0/, " "),
      "%": "%",
    },
    ...{ I: String(hour % 12 || 12).padStart(2, "0"), p: hour < 12 ? "AM" : "PM", j: String(day).padStart(3, "0") },
    ...more,
  };
  return pattern.replace(/%(.)/g, (whole, letter: string) => {
    const composite = COMPOSITES[letter];
    return composite
      ? formatReading(composite, reading)
      : (fields[letter] ?? unsupported(`format a time with ${whole}`));
  });
}
