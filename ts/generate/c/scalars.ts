// The numeric types of C and of the AUTOSAR platform.
import type { BaseType } from "../../components/types.js";
import type { Numeric } from "../../support/values.js";

export interface Scalar {
  readonly kind: "scalar";
  readonly name: string;
  readonly form: "unsigned" | "signed" | "float" | "void";
  readonly bits: number;
}

const scalar = (name: string, form: Scalar["form"], bits: number): Scalar => ({ kind: "scalar", name, form, bits });

const C_TYPE = /^(float|(long )?double|(un)?signed|((un)?signed )?(char|int|(short|long|long long)( int)?))$/;

/** The type that a name or declaration means without any typedef of ours. */
export function builtIn(declaration: string): Scalar | undefined {
  const name = declaration.trim().replace(/\s+/g, " ");
  if (name === "void") return scalar(name, "void", 0);
  if (name === "boolean" || name === "Std_ReturnType") return scalar(name, "unsigned", 8);
  if (/^float(32|64)$/.test(name)) return scalar(name, "float", Number(name.slice(-2)));
  const sized = /^[us]int(8|16|32|64)$|^[us]int(8|16|32)_least$|^u?int(8|16|32|64)_t$/.exec(name);
  if (sized) return scalar(name, name.startsWith("u") ? "unsigned" : "signed", Number(/\d+/.exec(name)));
  if (!C_TYPE.test(name)) return undefined;
  if (/float|double/.test(name)) return scalar(name, "float", name === "float" ? 32 : 64);
  const bits = /char/.test(name) ? 8 : /short/.test(name) ? 16 : /long/.test(name) ? 64 : 32;
  return scalar(name, name.includes("unsigned") ? "unsigned" : "signed", bits);
}

/** The platform type that holds a base type's values. */
export function scalarOf({ name, size, encoding = "NONE", nativeDeclaration = "" }: BaseType): Scalar | undefined {
  const native = builtIn(nativeDeclaration);
  if (native) return native;
  if (/^(VOID|BOOLEAN)$/i.test(encoding) && (size ?? 8) <= 8) return builtIn(encoding.toLowerCase());
  if (size === undefined) return builtIn(name.toLowerCase());
  const isFloat = /^IEEE/i.test(encoding);
  const bits = (isFloat ? [32, 64] : [8, 16, 32, 64]).find((width) => width >= size);
  return builtIn(`${isFloat ? "float" : /^(1C|2C|SM)$/i.test(encoding) ? "sint" : "uint"}${bits}`);
}

function floatLiteral(value: number, bits: number): string | undefined {
  const suffix = bits === 32 ? "F" : "";
  if (Number.isNaN(value)) return `(0.0${suffix} / 0.0${suffix})`;
  if (!Number.isFinite(value)) return `(${Math.sign(value)}.0${suffix} / 0.0${suffix})`;
  const stored = bits === 32 ? Math.fround(value) : value;
  if (!Number.isFinite(stored)) return undefined;
  const digits = String(stored === 0 ? 0 : value).replace(/^-?\d+$/, "$&.0") + suffix;
  return value < 0 ? `(${digits})` : digits;
}

/** A constant of a type, or undefined if the type cannot hold the value. */
export function literal(value: Numeric, { form, bits }: Scalar): string | undefined {
  if (form === "float") return floatLiteral(Number(value), bits);
  if (typeof value === "number" && !Number.isInteger(value)) return undefined;
  const whole = BigInt(value);
  if (whole !== (form === "signed" ? BigInt.asIntN(bits, whole) : BigInt.asUintN(bits, whole))) return undefined;
  const suffix = (form === "unsigned" ? "U" : "") + (bits === 64 ? "LL" : "");
  if (whole >= 0n) return `${whole}${suffix}`;
  // C negates a positive constant, and the lowest value has none of its width.
  return bits >= 32 && whole === -(1n << BigInt(bits - 1)) ? `(${whole + 1n}${suffix} - 1)` : `(${whole}${suffix})`;
}
