import type { ArxmlFile, AutosarModel, AutosarVersion, Layout, MergedFile } from "autosar-data-ts";
import { releasesOf } from "../support/releases.js";
import { type Remark, remarkOn } from "../support/remark.js";
import { dropMisfits } from "./drop.js";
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
}

/** Files that were read from another format, whose XML has no layout worth preserving. */
export const withoutLayout = new WeakSet<ArxmlFile>();

function targetOf(model: AutosarModel, { release, dropIncompatible }: ArxmlOptions): Target {
  const target = release ? { release, misfits: model.findMisfits(release) } : commonRelease(model);
  // Whoever asks for dropping expects a file that fits, even where the input did not fit its own release.
  return dropIncompatible && !release ? { ...target, misfits: model.findMisfits(target.release) } : target;
}

/** Turns a model into one ARXML file. Sorting and dropping change the model. */
export function convertToArxml(model: AutosarModel, options: ArxmlOptions = {}): ArxmlConversion {
  const { sort, dropIncompatible } = options;
  const [first] = model.files;
  const layout = first && withoutLayout.has(first) ? "canonical" : (options.layout ?? "preserve");
  const target = targetOf(model, options);
  const misfits = target.misfits.map(({ element, message }) => remarkOn(element, message));
  const brokenReferences = dropIncompatible ? dropMisfits(model, target.misfits) : [];
  const { conflicts } = model;
  const canWrite = conflicts.length === 0 && (misfits.length === 0 || dropIncompatible);
  if (canWrite && sort) model.sort();
  const output = canWrite ? model.serializeMerged({ layout, version: target.release }) : undefined;
  return { output, release: target.release, inputReleases: releasesOf(model), conflicts, misfits, brokenReferences };
}
