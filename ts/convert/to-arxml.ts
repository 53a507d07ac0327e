import type { ArxmlFile, AutosarModel, AutosarVersion, Element, Layout, MergedFile } from "autosar-data-ts";
import { releasesOf } from "../support/releases.js";
import { type ConversionMessage, type Remark, remarkOn } from "../support/remark.js";
import { adaptationOf, describeAdaptations } from "./adapt.js";
import { casualtyOf, dropMisfits } from "./drop.js";
import { commonRelease, type Target } from "./release.js";

/** How a model becomes one ARXML file. */
export interface ArxmlOptions {
  /** By default, the newest of the files' releases that the content fits. */
  readonly release?: AutosarVersion | undefined;
  /** `"preserve"` by default. */
  readonly layout?: Layout | undefined;
  /** Sorts the elements, except where their order has meaning. */
  readonly sort?: boolean | undefined;
  /** Leaves out what the release does not allow, instead of giving up. */
  readonly dropIncompatible?: boolean | undefined;
}

/** A model as one ARXML file, or what stands in the way. */
export interface ArxmlConversion {
  /** Missing if there are conflicts, or misfits that may not be dropped. */
  readonly output: MergedFile | undefined;
  /** The release that the output names. */
  readonly release: AutosarVersion;
  /** The releases of the inputs, newest first. */
  readonly inputReleases: readonly AutosarVersion[];
  /** Where the files disagree on a value. */
  readonly conflicts: readonly Remark[];
  /** What the release does not allow. If there is an output, it lacks these. */
  readonly misfits: readonly Remark[];
  /** The references that dropping the misfits broke. */
  readonly brokenReferences: readonly Remark[];
  /** What was respelt for the release or carried over to another element: one message for each kind, with a count. */
  readonly adaptations: readonly ConversionMessage[];
}

/** Files that were read from another format, whose XML has no layout worth preserving. */
export const withoutLayout = new WeakSet<ArxmlFile>();

function targetOf(model: AutosarModel, { release, dropIncompatible }: ArxmlOptions): Target {
  const target = release ? { release, misfits: model.findMisfits(release) } : commonRelease(model);
  // Whoever asks for dropping expects a file that fits, even where the input did not fit its own release.
  return dropIncompatible && !release ? { ...target, misfits: model.findMisfits(target.release) } : target;
}

function liesIn(element: Element | undefined, outer: ReadonlySet<Element>): boolean {
  return element !== undefined && (outer.has(element) || liesIn(element.parent, outer));
}

type Fitting = Pick<ArxmlConversion, "conflicts" | "misfits" | "brokenReferences" | "adaptations">;

/** Drops what may be dropped. If nothing else stands in the way then, adapts what can be adapted. */
function fitTo(model: AutosarModel, { release, misfits }: Target, mayDrop: boolean): Fitting {
  const planned = misfits.map((misfit) => adaptationOf(misfit, release));
  const rest = misfits.filter((_, index) => planned[index] === undefined);
  const remarks = rest.map(({ element, message }) => remarkOn(element, message));
  const casualties = new Set(rest.flatMap(({ element, attribute }) => (attribute ? [] : casualtyOf(element))));
  const adaptations = planned.flatMap((plan) => (plan && !liesIn(plan.element, casualties) ? plan : []));
  const brokenReferences = mayDrop ? dropMisfits(model, rest) : [];
  // An edit would end a disagreement on its value.
  const { conflicts } = model;
  const fitting = { conflicts, misfits: remarks, brokenReferences, adaptations: [] };
  if (conflicts.length > 0 || (rest.length > 0 && !mayDrop)) return fitting;
  const messages = describeAdaptations(adaptations);
  const carried = new Set(adaptations.flatMap((adaptation) => adaptation.apply() ?? []));
  if (carried.size === 0) return { ...fitting, adaptations: messages };
  const inside = model.findMisfits(release).filter(({ element }) => liesIn(element, carried));
  const further = fitTo(model, { release, misfits: inside }, mayDrop);
  return {
    conflicts,
    misfits: [...remarks, ...further.misfits],
    brokenReferences: [...brokenReferences, ...further.brokenReferences],
    adaptations: [...messages, ...further.adaptations],
  };
}

function convert(model: AutosarModel, target: Target, options: ArxmlOptions): ArxmlConversion {
  const { sort, layout, dropIncompatible = false } = options;
  const fitting = fitTo(model, target, dropIncompatible);
  const canWrite = fitting.conflicts.length === 0 && (fitting.misfits.length === 0 || dropIncompatible);
  if (canWrite && sort) model.sort();
  const output = canWrite ? model.serializeMerged({ layout, version: target.release }) : undefined;
  return { output, release: target.release, inputReleases: releasesOf(model), ...fitting };
}

/** Turns a model into one ARXML file. With `sort` or `dropIncompatible` that changes the model. */
export function convertToArxml(model: AutosarModel, options: ArxmlOptions = {}): ArxmlConversion {
  const [first] = model.files;
  const layout = first && withoutLayout.has(first) ? "canonical" : (options.layout ?? "preserve");
  const target = targetOf(model, options);
  const mayChange = options.sort || options.dropIncompatible;
  if (mayChange || !target.misfits.some((misfit) => adaptationOf(misfit, target.release))) {
    return convert(model, target, { ...options, layout });
  }
  const copy = model.duplicate();
  try {
    return convert(copy, targetOf(copy, options), { ...options, layout });
  } finally {
    copy.dispose();
  }
}
