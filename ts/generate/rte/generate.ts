import type { AutosarModel } from "autosar-data-ts";
import { fallbackHeaders, memMap } from "../c/platform.js";
import { Generation } from "../data.js";
import { type GeneratedCode, nothingGenerated, type PlatformOptions } from "../output.js";
import { type ComponentOptions, contractsOf, describeIdle } from "../selection.js";
import { commonHeaders, componentHeaders, memMapName } from "./headers.js";
import { stubFiles } from "./stubs.js";

/** The options of `generateRte`. */
export interface RteOptions extends ComponentOptions, PlatformOptions {
  /** Whether to add `Rte_<Swc>_Stubs.h` and `Rte_<Swc>_Stubs.c`, an implementation for unit tests on a host. */
  readonly stubs?: boolean | undefined;
}

/**
 * Writes the RTE contract headers of a model's components. Throws an `AutosarDataError` if there is no component, or
 * none of a name that was asked for.
 */
export function generateRte(model: AutosarModel, options: RteOptions = {}): GeneratedCode {
  const generation = new Generation(model);
  const contracts = contractsOf(model, generation, options);
  const uses = new Map<string | undefined, number>();
  for (const { instances } of generation.model.components.values())
    for (const { type } of instances) uses.set(type, (uses.get(type) ?? 0) + 1);
  const componentFiles = contracts.flatMap((contract) => [
    ...componentHeaders(contract),
    ...(options.stubs ? stubFiles(contract, uses.get(contract.scope.component.path) ?? 0) : []),
  ]);
  const memMaps = contracts.map(({ scope }) => [memMapName(scope), memMap([scope.name])] as const);
  const files = [
    ...commonHeaders(generation.types),
    ...componentFiles,
    ...fallbackHeaders([["MemMap.h", []], ...memMaps], options),
  ];
  const paths = contracts.flatMap(({ scope: { component } }) => [
    component.path,
    ...component.ports.flatMap((port) => port.interface ?? []),
  ]);
  generation.log.sweep(paths);
  const { messages } = generation.log;
  if (contracts.some(({ isEmpty }) => !isEmpty)) return { files, messages };
  if (contracts.length === 0 || contracts.some(({ scope }) => scope.behavior?.runnables.length))
    return nothingGenerated(messages, "every runnable and API is left out");
  const message = `The headers have only types and constants, since there is no runnable in ${describeIdle(contracts)}`;
  return { files, messages: [...messages, { severity: "warning", message }] };
}
