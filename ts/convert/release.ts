// Which release a converted file names, and what stands in the way.
import type { AutosarModel, AutosarVersion, Element, Misfit } from "autosar-data-ts";
import { releasesOf } from "../support/releases.js";

export interface Target {
  readonly release: AutosarVersion;
  readonly misfits: readonly Misfit[];
}

/** Tells whether a misfit is one of `known`, or lies inside one. */
function coveredBy(known: readonly Misfit[]): (misfit: Misfit) => boolean {
  const places = new Map<Element, (string | undefined)[]>();
  for (const { element, attribute } of known) places.set(element, [...(places.get(element) ?? []), attribute]);
  return ({ element, attribute }) => {
    for (let outer: Element | undefined = element; outer; outer = outer.parent) {
      if (places.get(outer)?.includes(undefined)) return true;
    }
    return places.get(element)?.includes(attribute) ?? false;
  };
}

/**
 * The newest of the files' releases that allows all that the files' own releases allow. If there is none, the newest
 * of all, with what it would break. Content that its own file's release forbids is not the conversion's fault.
 */
export function commonRelease(model: AutosarModel): Target {
  const releases = releasesOf(model);
  if (releases.length <= 1) return { release: releases[0] ?? model.rootElement.minVersion, misfits: [] };
  const targets = releases.map((release) => ({ release, misfits: model.findMisfits(release) }));
  const isMisfitIn = new Map(targets.map(({ release, misfits }) => [release, coveredBy(misfits)]));
  const isNew = (misfit: Misfit): boolean =>
    [...misfit.element.fileMembership[1]].some((file) => !isMisfitIn.get(file.version)?.(misfit));
  const judged = targets.map(({ release, misfits }) => ({ release, misfits: misfits.filter(isNew) }));
  return judged.find(({ misfits }) => misfits.length === 0) ?? (judged[0] as Target);
}
