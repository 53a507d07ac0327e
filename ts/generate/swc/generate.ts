import type { AutosarModel } from "autosar-data-ts";
import type { PortMode, RteEvent } from "../../components/types.js";
import type { ConversionMessage } from "../../support/remark.js";
import { checkSize } from "../../support/too-large.js";
import { codeSection, comment, indent, type Lines, prototype, shortName, textOf } from "../c/text.js";
import { Generation } from "../data.js";
import { type GeneratedCode, type GeneratedFile, nothingGenerated } from "../output.js";
import { nameOf } from "../rte/api.js";
import type { Contract } from "../rte/contract.js";
import { memMapName } from "../rte/headers.js";
import { handleApis } from "../rte/indirect.js";
import type { EntryPoint } from "../rte/runnables.js";
import { type ComponentOptions, contractsOf, describeIdle } from "../selection.js";
import { block, fromByteText, keysIn, rewrite, toByteText } from "./blocks.js";

function describe({ elementName, period, port, target, activation, modes, disabledModes }: RteEvent): string {
  const names = (list: readonly PortMode[]): string => list.map(({ mode }) => shortName(mode)).join(", ");
  return [
    `  ${elementName}`,
    period !== undefined && `every ${period} s`,
    [port, target].flatMap((path) => shortName(path) || []).join("."),
    activation,
    names(modes),
    disabledModes.length > 0 && `(not in ${names(disabledModes)})`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** A function as the blocks before and after its body, and the body that it starts with. */
interface Skeleton {
  readonly head: Lines;
  readonly body: string;
  readonly tail: Lines;
}

/** `entries` are the runnables that share the function's symbol. */
function skeletonOf(contract: Contract, entries: readonly [EntryPoint, ...EntryPoint[]]): Skeleton {
  const { scope } = contract;
  const [first] = entries;
  const signature = contract.withInstance(first);
  const open = contract.apis.filter(
    ({ callers }) => callers.has("all") || entries.some(({ runnable }) => callers.has(runnable)),
  );
  const calls = [...open, ...handleApis(contract)].map(
    (api) => `  ${prototype(nameOf(api), contract.withInstance(api))}`,
  );
  const events = entries.flatMap((entry) => entry.events.map(describe));
  const list = (title: string, items: string[]): string[] => (items.length > 0 ? ["", title, ...items] : []);
  const titles = entries.flatMap(({ runnable }) => [
    `Runnable ${runnable.name}`,
    ...(runnable.description?.split("\n") ?? []),
  ]);
  const statements = [
    signature.parameters.map(({ name }) => `(void)${name};`),
    first.returns !== "void" && "return RTE_E_OK;",
  ];
  return {
    head: [
      codeSection(scope.name, "START", memMapName(scope)),
      comment(...titles, ...list("Started by:", events), ...list("May call:", calls)),
      prototype(first.symbol, signature),
    ],
    body: textOf(["{", indent(statements), "}"]),
    tail: codeSection(scope.name, "STOP", memMapName(scope)),
  };
}

function skeletonsOf(contract: Contract): Map<string, Skeleton> {
  const bySymbol = new Map<string, [EntryPoint, ...EntryPoint[]]>();
  for (const entry of contract.entryPoints)
    bySymbol.set(entry.symbol, [...(bySymbol.get(entry.symbol) ?? []), entry] as [EntryPoint]);
  // The short name is the key, so that a body stays with its runnable when the symbol changes.
  return new Map(
    [...bySymbol.values()].map((entries) => [
      entries[0].runnable.name.replace(/\W/g, "_"),
      skeletonOf(contract, entries),
    ]),
  );
}

function sourceOf(contract: Contract, options: ComponentOptions, messages: ConversionMessage[]): GeneratedFile[] {
  const { name, component } = contract.scope;
  const file = `${name}.c`;
  const warn = (message: string): [] => {
    messages.push({ severity: "warning", message: `${file} ${message}` });
    return [];
  };
  const top = block("top", [
    comment(
      `The runnables of ${component.path}.`,
      "arxml rewrites the marked blocks, and keeps all that is outside them.",
    ),
    `#include "Rte_${name}.h"`,
  ]);
  const oldBytes = options.existing?.(file);
  checkSize(file, "skeleton", oldBytes?.length ?? 0);
  const old = oldBytes?.length ? toByteText(oldBytes) : top;
  const keys = keysIn(old);
  if (keys === undefined) return warn("is left as it is, because its arxml markers do not pair up");
  if (keys.length === 0) return warn("is left as it is, because it has no arxml markers");

  const skeletons = skeletonsOf(contract);
  const renewed = (key: string): string => {
    const [part, runnable = ""] = key.split(":");
    const skeleton = skeletons.get(runnable);
    if (part === "top") return top;
    if (skeleton) return block(key, part === "head" ? skeleton.head : skeleton.tail);
    if (!keys.includes(`head:${runnable}`) || !keys.includes(`tail:${runnable}`))
      return block(key, comment(`${runnable} is not in the model`));
    if (part === "head") warn(`has code for ${runnable}, which the model no longer gives. It is kept inside #if 0`);
    return block(key, part === "head" ? `#if 0 /* ${runnable} is not in the model */` : "#endif");
  };
  const onConflict = (key: string): [] =>
    warn(`was edited inside the block ${key}, which has changed. Your version is kept above it, as a comment`);
  const additions = [...skeletons]
    .filter(([runnable]) => !keys.includes(`head:${runnable}`))
    .map(
      ([runnable, { head, body, tail }]) =>
        `\n${block(`head:${runnable}`, head)}${body}${block(`tail:${runnable}`, tail)}`,
    );
  return [{ name: file, bytes: fromByteText(rewrite(old, renewed, additions.join(""), onConflict)) }];
}

/** The options of `generateSwc`. */
export interface SwcOptions extends ComponentOptions {}

/**
 * Writes `<Swc>.c` for each component, with an empty function for each runnable. Given the `existing` files, it renews
 * their marked blocks and keeps the rest. Throws like `generateRte`.
 */
export function generateSwc(model: AutosarModel, options: SwcOptions = {}): GeneratedCode {
  const generation = new Generation(model);
  const messages: ConversionMessage[] = [];
  const contracts = contractsOf(model, generation, options);
  const files = contracts.flatMap((contract) => sourceOf(contract, options, messages));
  generation.log.sweep(contracts.map(({ scope }) => scope.component.path));
  const warnings = [...generation.log.messages, ...messages];
  if (files.length === 0) return nothingGenerated(warnings, "every file is left out or left as it is");
  // A file whose last runnable has gone is still renewed.
  if (
    contracts.some(({ entryPoints }) => entryPoints.length > 0) ||
    files.some(({ name }) => options.existing?.(name)?.length)
  )
    return { files, messages: warnings };
  return nothingGenerated(warnings, `there is no usable runnable in ${describeIdle(contracts)}`);
}
