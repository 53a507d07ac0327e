import { AutosarDataError, type AutosarModel } from "autosar-data-ts";
import { ADAPTIVE_COMPONENT } from "../components/adaptive.js";
import type { Component } from "../components/types.js";
import { describeContent } from "../support/content.js";
import { counted, listed } from "../support/remark.js";
import type { Generation } from "./data.js";
import { Gap } from "./log.js";
import type { GenerateOptions } from "./output.js";
import { usedTypes } from "./rte/constants.js";
import { Contract } from "./rte/contract.js";
import { Scope } from "./rte/scope.js";

/** What the generators for components take. */
export interface ComponentOptions extends GenerateOptions {
  /** Short names or paths. A composition stands for all that is in it. The default is every atomic component. */
  readonly components?: readonly string[] | undefined;
}

const LISTED_NAMES = 20;

function select(model: AutosarModel, generation: Generation, wanted: readonly string[]): Component[] {
  const { components } = generation.model;
  const all = [...components.values()];
  const atomic = all.filter(({ kind }) => kind === "atomic");
  if (atomic.length === 0) {
    const message = `The model has no atomic software component of the Classic Platform. ${describeContent(model)}`;
    throw new AutosarDataError(message, { code: "NothingToGenerate" });
  }
  if (wanted.length === 0) {
    const adaptive = model.findAll(ADAPTIVE_COMPONENT).filter(({ isIdentifiable }) => isIdentifiable);
    const cost = `${counted(adaptive.length, "adaptive component")} of the model ${adaptive.length > 1 ? "are" : "is"} left out`;
    if (adaptive[0]) generation.log.warn(new Gap(adaptive[0].path, "adaptive software has no RTE"), cost);
    return atomic;
  }
  const chosen = new Set(
    wanted.flatMap((text) => {
      const matches = all.filter(({ name, path, kind }) => (name === text || path === text) && kind !== "parameter");
      if (matches.length > 0) return matches;
      const names = listed(
        atomic.map(({ name }) => name),
        LISTED_NAMES,
      );
      throw new AutosarDataError(`There is no component ${text}. The model has ${names}`, { code: "UnknownComponent" });
    }),
  );
  // A set's loop also visits what is added during it.
  for (const { instances } of chosen)
    for (const inner of instances.flatMap(({ type }) => components.get(type ?? "") ?? [])) chosen.add(inner);
  const found = atomic.filter((component) => chosen.has(component));
  if (found.length > 0) return found;
  const types = new Set([...chosen].flatMap(({ instances }) => instances.flatMap(({ type }) => type ?? [])));
  const content = types.size > 0 ? `Its instances are of ${listed([...types])}` : "It has no instance";
  const message = `${wanted.join(", ")} leads to no atomic software component that the model has. ${content}`;
  throw new AutosarDataError(message, { code: "NothingToGenerate" });
}

/** The contracts of the chosen components, except those whose files would replace another's on some system. */
export function contractsOf(
  model: AutosarModel,
  generation: Generation,
  { components = [] }: ComponentOptions,
): Contract[] {
  const owners = new Map([["type", "the RTE"]]);
  const scopes = select(model, generation, components).flatMap((component) => {
    const scope = new Scope(generation, component);
    const stems = ["", "_type", "_stubs"].map((suffix) => scope.name.toLowerCase() + suffix);
    const owner = stems.map((stem) => owners.get(stem)).find(Boolean);
    const gap = new Gap(component.path, `its files would have the names of those of ${owner}`);
    if (owner) return generation.log.warn(gap, "it is left out") ?? [];
    for (const stem of stems) owners.set(stem, component.path);
    return scope;
  });
  for (const scope of scopes) usedTypes(scope);
  for (const type of generation.model.implementationTypes.values()) {
    try {
      generation.types.of(type);
    } catch (error) {
      if (!(error instanceof Gap)) throw error;
      // Whoever asks for some components need not hear of the others' types.
      if (components.length === 0) generation.log.warn(error, `the type ${type.name} is left out`);
    }
  }
  return scopes.map((scope) => new Contract(scope));
}

/** The names of components that gave no code, each with the most common cause if that applies. */
export function describeIdle(contracts: readonly Contract[]): string {
  return listed(contracts.map(({ scope }) => scope.name + (scope.behavior ? "" : " (no internal behavior)")));
}
