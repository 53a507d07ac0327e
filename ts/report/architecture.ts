import type { AutosarModel } from "autosar-data-ts";
import { type AnyInterface, readBothPlatforms } from "../components/adaptive.js";
import { Wiring } from "../components/wiring.js";

/** What reports and diagrams describe: the software of both platforms. */
export type Architecture = Wiring<AnyInterface>;

export function architectureOf(model: AutosarModel): Architecture {
  return new Wiring(readBothPlatforms(model));
}

/** Whether a report would have nothing but counts. */
export function isEmpty({ model }: Architecture): boolean {
  return model.components.size + model.interfaces.size + model.modeGroups.size === 0;
}
