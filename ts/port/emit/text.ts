// Python's printed forms: str, repr, f-strings and `%`.
import { atomsWithin, has, is, isSurely, only, STR } from "../analysis/types.js";
import { type Expr, type Of, stringOf } from "../syntax.js";
import { boxed, helper, libraryClass, quote, required, templateText, type Value } from "./code.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";

/** The API's enumerations are strings, so the runtime must be told which ones to print without quotes. */
function enumerationsIn({ type }: Value): string[] {
  const classes = atomsWithin(type).flatMap((atom) =>
    atom.kind === "object" && atom.of.flags.has("enum") ? atom.of : [],
  );
  return [...new Set(classes)].map((each) => libraryClass(each));
}

export const reprOf = (value: Value): string => helper("repr", boxed(value), ...enumerationsIn(value));

/** The value as the runtime's functions for printing take it. */
export function printable(value: Value): string {
  return has(value.type, "list", "set", "seq", "tuple", "dict") &&
    !has(value.type, "none") &&
    enumerationsIn(value).length > 0
    ? reprOf(value)
    : boxed(value);
}

export function strOf(value: Value): string {
  return isSurely(value.type, "str") ? value.code : helper("str", printable(value));
}

function field(context: Context, node: Of<"FormattedValue">): string {
  const value = expression(context, node.value);
  const conversion = String.fromCharCode(Math.max(node.conversion, 0));
  const text =
    conversion === "r"
      ? reprOf(value)
      : conversion === "s"
        ? strOf(value)
        : conversion === "a"
          ? helper("ascii", boxed(value))
          : undefined;
  if (node.format_spec) {
    const spec = expression(context, node.format_spec).code;
    const isFractional = is(value.type, "float") && /[eEfFgG%]["`]$/.test(spec);
    return helper("format", text ?? (isFractional ? value.code : printable(value)), spec);
  }
  const own = only(value.type, "object")?.of;
  const isPlain =
    isSurely(value.type, "str", "int") || (own?.home.isApi && !own.flags.has("exception")) || own?.name === "Path";
  if (only(value.type, "instance")?.of.mayDefine("__format__")) return text ?? helper("format", value.code);
  return text ?? (isPlain ? value.code : strOf(value));
}

export function template(context: Context, node: Of<"JoinedStr">): Value {
  const texts = node.values.map(stringOf);
  if (texts.every((text) => text !== undefined)) return { code: quote(texts.join("")), type: STR };
  const [sole, another] = node.values;
  if (sole?.nodeType === "FormattedValue" && sole.format_spec && !another)
    return { code: field(context, sole), type: STR };
  const keepsLines = /("""|''')$/.test(node.quote_style ?? "");
  const parts = node.values.map((part) =>
    part.nodeType === "FormattedValue"
      ? `\${${field(context, part)}}`
      : templateText(String((part as Of<"Constant">).value), keepsLines),
  );
  return { code: `\`${parts.join("")}\``, type: STR };
}

export function percentFormat(context: Context, pattern: Value, operand: Expr): Value {
  if (operand.nodeType === "Tuple" && operand.elts.every(({ nodeType }) => nodeType !== "Starred"))
    return {
      code: helper("sprintf", pattern.code, ...operand.elts.map((each) => printable(expression(context, each)))),
      type: STR,
    };
  const value = expression(context, operand);
  const isOne = is(value.type, "str", "int", "float", "bool", "none", "object", "list", "set");
  return {
    code: isOne ? helper("sprintf", pattern.code, printable(value)) : helper("mod", pattern.code, boxed(value)),
    type: STR,
    isUntyped: !isOne,
  };
}

/** `str.format` */
export function braceFormat(context: Context, pattern: Value, { args, keywords }: Of<"Call">): Value {
  const values = args.map((arg) =>
    arg.nodeType === "Starred"
      ? `...${helper("iterate", expression(context, arg.value).code)}`
      : printable(expression(context, arg)),
  );
  if (keywords.length === 0) return { code: helper("str.format", required(pattern), ...values), type: STR };
  const named = keywords.map(({ arg, value }) =>
    arg ? `[${quote(arg)}, ${printable(expression(context, value))}]` : `...${expression(context, value).code}`,
  );
  return {
    code: helper("str.formatMap", required(pattern), `new Map<string, unknown>([${named}])`, ...values),
    type: STR,
  };
}
