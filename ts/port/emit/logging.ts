// What `logging` and `traceback` need to know of the place that calls them.

import { ANY } from "../analysis/types.js";
import { NODE_RUNTIME } from "../library/notation.js";
import { type Expr, keywordOf, type Of, refuse, stringOf } from "../syntax.js";
import { imported } from "./code.js";
import { type Context, ready } from "./context.js";
import { expression } from "./expressions.js";

const UNKNOWN_FIELD = /[({](pathname|thread|processName|taskName)\b/;
/** Whether a line has a format that names the field, or reads it from a record. */
const asksFor = (field: string): RegExp =>
  new RegExp(
    `%\\(${field}\\)|\\brecord\\.${field}\\b|(?=.*\\{(levelname|message|asctime|funcName)\\b).*\\{${field}\\b`,
  );

/** Where in the Python a call stands, if any format of the program may ask. */
function place(context: Context, { lineno }: Of<"Call">): string[] {
  const lines = [...context.program.modules.values()].flatMap(({ source }) => source.lines);
  const isWanted = (field: string): boolean => lines.some((line) => line.includes(field) && asksFor(field).test(line));
  const filename = context.module.file.replace(/.*\//, "");
  const fields = {
    filename,
    module: filename.replace(/\.py$/, ""),
    funcName: context.frame.function?.name ?? "<module>",
    lineno,
  };
  return Object.entries(fields)
    .filter(([field]) => isWanted(field))
    .map((entry) => JSON.stringify(entry));
}

/** The report on the error that is being handled. */
export function traceback(context: Context, wanted?: Expr): string {
  context.program.readsHandledError ||= !context.frame.caught;
  const args = [
    context.frame.caught ?? imported(NODE_RUNTIME, "Traceback.lastCaught"),
    ...(wanted ? [expression(context, wanted).code] : []),
  ];
  return `(new ${imported(NODE_RUNTIME, "Traceback")}(${args}))`;
}

/** A call of `logging` as the runtime takes it: the traceback and more fields are its last arguments. */
export function loggingCall(context: Context, name: string, node: Of<"Call">): Of<"Call"> {
  const layout =
    keywordOf(node, "format") ?? keywordOf(node, "fmt") ?? (name === "__init__" ? node.args[0] : undefined);
  const field = UNKNOWN_FIELD.exec(stringOf(layout) ?? "")?.[1];
  if (field) refuse(`The field ${field} of a log record has no translation`);
  if (!/^(debug|info|warn|warning|error|exception|critical|fatal|log)$/.test(name)) return node;
  const [wanted, extra] = [keywordOf(node, "exc_info"), keywordOf(node, "extra")];
  const fields = [...place(context, node), ...(extra ? [`...${expression(context, extra).code}`] : [])];
  const details = [
    ...(wanted || name === "exception" ? [traceback(context, wanted)] : []),
    ...(fields.length > 0 ? [`(new ${imported(NODE_RUNTIME, "logging.Extra")}([${fields}]))`] : []),
  ];
  return {
    ...node,
    args: [...node.args, ...details.map((code) => ready({ code, type: ANY }))],
    keywords: node.keywords.filter(({ arg }) => arg !== "exc_info" && arg !== "extra"),
  };
}
