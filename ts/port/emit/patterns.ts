import type { ClassInfo } from "../analysis/definitions.js";
import { itemOf, only, partOf } from "../analysis/types.js";
import { type Expr, elementsOf, isCatchAll, made, type Node, type Of, refuse, stringOf } from "../syntax.js";
import { attribute } from "./attributes.js";
import { boxed, helper, type Value } from "./code.js";
import { comparison, condition, instancesOf, instanceTest } from "./conditions.js";
import { type Context, ready } from "./context.js";
import { BUILTIN_TYPES, dictionary, expression, valuesOf } from "./expressions.js";
import { branches } from "./statements.js";
import { held, store, variableOf } from "./targets.js";

type Pattern = Of<"MatchCase">["pattern"];

/** A test, or an assignment to a captured name. */
type Step = { readonly test: string } | { readonly capture: string };

function capture(context: Context, node: Node, name: string | undefined, value: Value): Step[] {
  return name && name !== "_"
    ? [{ capture: `${variableOf(context, node).name} = ${store(context, node, name, value)}` }]
    : [];
}

const asTest = (steps: readonly Step[]): string =>
  `(${steps.map((step) => ("test" in step ? step.test : `(${step.capture}, true)`)).join(" && ") || "true"})`;

/** The attributes that the positions of a class pattern stand for. */
function positionsOf(info: ClassInfo | undefined): (string | undefined)[] {
  return (
    elementsOf(info?.field("__match_args__")?.node?.value)?.map(stringOf) ??
    info?.recordFields.map(({ name }) => name) ??
    []
  );
}

function classSteps(context: Context, node: Of<"MatchClass">, subject: Expr): Step[] {
  const value = expression(context, subject);
  const test = instanceTest(context, subject, node.cls);
  const [type] = instancesOf(context, value.type, node.cls);
  context.facts = test.yes;
  const narrow: Value = {
    code: context.spell(type) === context.spell(value.type) ? value.code : `(${value.code} as ${context.spell(type)})`,
    type,
  };
  const isBuiltin = BUILTIN_TYPES.test(context.libraryPath(node.cls) ?? "");
  const field = (name: string | undefined, pattern: Pattern): Step[] =>
    steps(
      context,
      pattern,
      ready(
        attribute(
          context,
          narrow,
          name ?? refuse("This class has no translation in a pattern with positions"),
          pattern as unknown as Expr,
        ),
      ),
    );
  return [
    { test: test.code },
    ...node.patterns.flatMap((pattern, at) =>
      isBuiltin ? steps(context, pattern, ready(narrow)) : field(positionsOf(only(type, "instance")?.of)[at], pattern),
    ),
    ...node.kwd_patterns.flatMap((pattern, at) => field(node.kwd_attrs[at], pattern)),
  ];
}

function sequenceSteps(context: Context, { patterns }: Of<"MatchSequence">, value: Value): Step[] {
  const star = patterns.findIndex(({ nodeType }) => nodeType === "MatchStar");
  const isFixed = star < 0 && only(value.type, "tuple")?.items.length === patterns.length;
  const parts = patterns.flatMap((pattern, at) => {
    if (pattern.nodeType === "MatchStar") {
      const after = patterns.length - at - 1;
      const code = `[...${helper("slice", value.code, String(at), ...(after > 0 ? [String(-after)] : []))}]`;
      return capture(context, pattern, pattern.name, {
        code,
        type: [{ kind: "list", item: context.slot(pattern, "", itemOf(value.type)) }],
      });
    }
    const code = isFixed
      ? `${value.code}[${at}]`
      : helper("at", value.code, String(star >= 0 && at > star ? at - patterns.length : at));
    return steps(context, pattern, ready({ code, type: isFixed ? partOf(value.type, at) : itemOf(value.type) }));
  });
  return isFixed
    ? parts
    : [
        {
          test: helper(
            "patterns.isSequence",
            value.code,
            ...(star < 0 ? [String(patterns.length)] : [String(patterns.length - 1), "Infinity"]),
          ),
        },
        ...parts,
      ];
}

function steps(context: Context, node: Pattern, subject: Expr): Step[] {
  const compare = (operator: "Eq" | "Is", other: Expr): Step[] => [
    {
      test: comparison(
        context,
        made("Compare", subject, { left: subject, ops: [{ nodeType: operator }], comparators: [other] }),
      ).code,
    },
  ];
  switch (node.nodeType) {
    case "MatchValue":
      return compare("Eq", node.value);
    case "MatchSingleton":
      return compare("Is", made("Constant", node, { value: node.value }));
    case "MatchOr":
      return [
        {
          test: `(${node.patterns.map((each) => context.given(context.facts, () => asTest(steps(context, each, subject)))).join(" || ")})`,
        },
      ];
    case "MatchAs":
      return [
        ...(node.pattern ? steps(context, node.pattern, subject) : []),
        ...capture(context, node, node.name, expression(context, subject)),
      ];
    case "MatchClass":
      return classSteps(context, node, subject);
    case "MatchSequence":
      return sequenceSteps(context, node, expression(context, subject));
    case "MatchMapping": {
      const value = expression(context, subject);
      const keys = node.keys.map((key) => boxed(expression(context, key)));
      const type = valuesOf(value.type);
      const rest = {
        code: helper("patterns.withoutKeys", value.code, ...keys),
        type: [dictionary(context, node, itemOf(value.type), type)],
      };
      return [
        { test: helper("patterns.hasKeys", value.code, ...keys) },
        ...node.patterns.flatMap((pattern, at) =>
          steps(context, pattern, ready({ code: helper("at", value.code, keys[at] ?? ""), type })),
        ),
        ...capture(context, node, node.rest, rest),
      ];
    }
    default:
      return refuse("This pattern has no translation");
  }
}

export function match(context: Context, node: Of<"Match">): string {
  const lines: string[] = [];
  const subject = held(context, node.subject, "subject", lines);
  const cases = node.cases.map((each) => ({
    body: each.body,
    enter: () => {
      const no = context.facts;
      const all = steps(context, each.pattern, subject);
      const guard = each.guard && condition(context, each.guard);
      const tests = guard
        ? [...all, { test: guard.code }]
        : all.slice(0, all.findLastIndex((step) => "test" in step) + 1);
      const first = (guard ? [] : all.slice(tests.length))
        .map((step) => ("capture" in step ? `${step.capture};\n` : ""))
        .join("");
      return { code: isCatchAll(each) ? undefined : asTest(tests), yes: guard?.yes ?? context.facts, no, first };
    },
  }));
  return [...lines, branches(context, cases)].join("\n");
}
