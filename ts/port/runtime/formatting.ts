// Format specifications, `str.format` and `%`.

import { IndexError, ValueError } from "./errors.js";
import { at, slice } from "./items.js";
import { int, isNegative, scaled } from "./numbers.js";
import { getattr } from "./objects.js";
import { ascii, floatRepr, repr, str } from "./printing.js";
import { chr, padded } from "./text.js";
import { type Dynamic, isFloat, isNumeric, primitive, typeName } from "./values.js";

const SPECIFICATION =
  /^(?:(?<fill>.)?(?<align>[<>=^]))?(?<sign>[-+ ])?(?<plainZero>z)?(?<alternate>#)?(?<zero>0)?(?<width>\d+)?(?<group>[,_])?(?:\.(?<precision>\d+))?(?<type>.)?$/su;
type Specification = Partial<
  Record<
    "fill" | "align" | "sign" | "plainZero" | "alternate" | "zero" | "width" | "group" | "precision" | "type",
    string
  >
>;

function fixed(size: number, places: number): string {
  const digits = String(scaled(size, places)).padStart(places + 1, "0");
  return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

/** The digits and the power of ten, with this many digits after the first. */
function significant(size: number, places: number): [digits: string, power: number] {
  const power = Number(size.toExponential(30).split("e")[1]);
  const digits = String(scaled(size, places - power)).padEnd(places + 1, "0");
  return digits.length > places + 1 ? [digits.slice(0, -1), power + 1] : [digits, power];
}

function exponential(size: number, places: number): string {
  const [digits, power] = significant(size, places);
  return `${digits.replace(/^.(?=.)/, "$&.")}e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;
}

function floatDigits(size: number, { type, precision, alternate }: Specification): string {
  const places = Number(precision ?? 6);
  if (!Number.isFinite(size) || (type === undefined && precision === undefined))
    return floatRepr(size) + (type === "%" ? "%" : "");
  if (type === "%") return `${fixed(size * 100, places)}%`;
  if (type === "f" || type === "F") return fixed(size, places);
  if (type === "e" || type === "E") return exponential(size, places);
  const kept = Math.max(places, 1);
  const [, power] = significant(size, kept - 1);
  const text =
    power < -4 || power >= (type ? kept : kept - 1) ? exponential(size, kept - 1) : fixed(size, kept - 1 - power);
  const trimmed = alternate ? text : text.replace(/(\.\d*?)0*(?=e|$)/, "$1").replace(/\.(?=e|$)/, "");
  return type === undefined && /^\d+$/.test(trimmed) ? `${trimmed}.0` : trimmed;
}

function aligned(text: string, { fill, align, zero, width }: Specification, usual: string): string {
  const side = align ?? usual;
  return padded(text, Number(width ?? 0), fill ?? zero ?? " ", (missing) =>
    side === "<" ? 0 : side === "^" ? missing >> 1 : missing,
  );
}

const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16, X: 16, d: 10, n: 10 };

function formatNumber(given: unknown, spec: Specification): string {
  const value: number | bigint = primitive(given);
  const { type, group, sign = "-" } = spec;
  const radix = isFloat(given) ? undefined : RADIXES[type ?? "d"];
  if (type === "c" && !isFloat(given)) return aligned(chr(value), spec, ">");
  if (!radix && type && !"eEfFgGn%".includes(type))
    throw new ValueError(`Unknown format code '${type}' for object of type '${typeName(given)}'`);
  if (radix && spec.precision) throw new ValueError("Precision not allowed in integer format specifier");
  const digits = radix ? value.toString(radix).replace("-", "") : floatDigits(Math.abs(Number(value)), spec);
  const hasMinus = radix ? value < 0 : isNegative(value) && !(spec.plainZero && Number.parseFloat(digits) === 0);
  const prefix = `${hasMinus ? "-" : sign.replace("-", "")}${spec.alternate && radix && radix !== 10 ? `0${type}` : ""}`;
  let [, whole = "", rest = ""] = (radix ? /^(.*)()$/ : /^(\d*)(.*)$/).exec(digits) ?? [];
  const grouped = (): string =>
    (group ? whole.replace(radix && radix !== 10 ? /\B(?=(.{4})+$)/g : /\B(?=(.{3})+$)/g, group) : whole) + rest;
  const isInside = (spec.align ?? (spec.zero && "=")) === "=";
  const width = Number(spec.width ?? 0) - prefix.length;
  while (isInside && whole && (spec.fill ?? spec.zero) === "0" && grouped().length < width) whole = `0${whole}`;
  const body = type && "XEFG".includes(type) ? grouped().toUpperCase() : grouped();
  return isInside ? prefix + aligned(body, { ...spec, width: String(width) }, ">") : aligned(prefix + body, spec, ">");
}

/** Python's `format`, which f-strings use for `{value:spec}`. */
export function format(value: Dynamic, specification = ""): string {
  if (value?.__format__) return value.__format__(specification);
  if (specification === "") return str(value);
  const held = value?.constructor?.members && !value.printsAsValue ? str(value) : primitive(value);
  if (typeof held !== "string" && !isNumeric(held))
    throw new TypeError(`unsupported format string passed to ${typeName(value)}.__format__`);
  const spec: Specification | undefined = SPECIFICATION.exec(specification)?.groups;
  if (!spec)
    throw new ValueError(`Invalid format specifier '${specification}' for object of type '${typeName(value)}'`);
  if (typeof held !== "string") return formatNumber(value, spec);
  if (spec.type && spec.type !== "s")
    throw new ValueError(`Unknown format code '${spec.type}' for object of type 'str'`);
  if (spec.group) throw new ValueError(`Cannot specify '${spec.group}' with 's'.`);
  if (spec.sign) throw new ValueError("Sign not allowed in string format specifier");
  return aligned(spec.precision ? slice(held, 0, Number(spec.precision)) : held, spec, "<");
}

const converted = (value: unknown, conversion: string): string =>
  conversion === "r" ? repr(value) : conversion === "a" ? ascii(value) : str(value);

/** `str.format` with keyword arguments, and `str.format_map`. */
export function formatMap(pattern: string, named: ReadonlyMap<string, unknown>, ...values: unknown[]): string {
  let count = 0;
  const fill = (text: string): string =>
    text.replace(
      /\{\{|\}\}|\{([^{}!:]*)(?:!([rsa]))?(?::((?:[^{}]|\{[^{}]*\})*))?\}|[{}]/g,
      (found, field?: string, conversion?: string, spec = "") => {
        if (found.length === 1) throw new ValueError(`Single '${found}' encountered in format string`);
        if (field === undefined) return found.charAt(0);
        const [name = "", ...steps] = field.split(/(?=[.[])/, undefined);
        const [head, path] = /^[.[]/.test(name) ? ["", [name, ...steps]] : [name, steps];
        const index = head === "" ? count++ : Number(head);
        if (index >= values.length)
          throw new IndexError(`Replacement index ${index} out of range for positional args tuple`);
        const value = path.reduce(
          (owner, step) =>
            step.startsWith(".")
              ? getattr(owner, step.slice(1))
              : at(owner, /^\[\d+\]$/.test(step) ? Number(step.slice(1, -1)) : step.slice(1, -1)),
          Number.isNaN(index) ? at(named, head) : values[index],
        );
        return format(conversion ? converted(value, conversion) : value, fill(spec));
      },
    );
  return fill(pattern);
}

/** `str.format` */
export const strFormat = (pattern: string, ...values: unknown[]): string => formatMap(pattern, new Map(), ...values);

/** `pattern % (values…)` */
export function sprintf(pattern: string, ...values: unknown[]): string {
  let count = 0;
  const take = (): unknown => {
    if (count >= values.length) throw new TypeError("not enough arguments for format string");
    return values[count++];
  };
  const text = pattern.replace(
    /%(?:\(([^)]*)\))?([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?(.?)/gs,
    (
      found,
      key: string | undefined,
      flags: string,
      size: string,
      places: string | undefined,
      type: string,
      offset: number,
    ) => {
      if (found === "%%") return "%";
      if (type === "") throw new ValueError("incomplete format");
      const [width, precision] = [size, places].map((each) =>
        each === "*" ? Number(take()) : each === undefined ? undefined : Number(each),
      );
      const value = key === undefined ? take() : at(values[0], key);
      const isLeft = flags.includes("-") || (width ?? 0) < 0;
      const spec: Specification = { width: String(Math.abs(width ?? 0)), ...(isLeft && { align: "<" }) };
      if ("srac".includes(type))
        return aligned(
          slice(type === "c" && typeof value === "number" ? chr(value) : converted(value, type), 0, precision),
          spec,
          ">",
        );
      if (!"diuxXoeEfFgG".includes(type))
        throw new ValueError(
          `unsupported format character '${type}' (0x${type.charCodeAt(0).toString(16)}) at index ${offset + found.length - 1}`,
        );
      const [isDecimal, isWhole] = ["diu".includes(type), "xXo".includes(type)];
      if (!isNumeric(primitive(value)) || (isWhole && isFloat(value)))
        throw new TypeError(
          isDecimal || isWhole
            ? `%${type} format: ${isWhole ? "an integer" : "a real number"} is required, not ${typeName(value)}`
            : `must be real number, not ${typeName(value)}`,
        );
      const signs = {
        sign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "-",
        ...(flags.includes("#") && { alternate: "#" }),
        type: isDecimal ? "d" : type,
      };
      const zero = flags.includes("0") && !isLeft ? { zero: "0" } : {};
      if (!isDecimal && !isWhole)
        return formatNumber(value, { ...spec, ...signs, ...zero, precision: String(precision ?? 6) });
      if (precision === undefined) return formatNumber(int(value), { ...spec, ...signs, ...zero });
      return aligned(
        formatNumber(int(value), signs).replace(/(?<=^[-+ ]?(0[xXo])?)(?!0[xXo])[\da-fA-F]+$/, (digits) =>
          digits.padStart(precision, "0"),
        ),
        spec,
        ">",
      );
    },
  );
  const [first] = values;
  if (count < values.length && !(values.length === 1 && (first instanceof Map || Array.isArray(first))))
    throw new TypeError("not all arguments converted during string formatting");
  return text;
}
