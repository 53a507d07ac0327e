import { AutosarDataError, AutosarModel, AutosarVersion, type Element, init } from "autosar-data-ts";

export const started: Promise<void> = init(new Uint8Array());
const model = new AutosarModel();
const [file, warnings] = model.loadFile("signals.arxml");
export const texts: string[] = [...warnings, file.serialize({ layout: "preserve" }), new AutosarDataError().code];
export const isOld: boolean = file.version < AutosarVersion.LATEST;
export const elements: Element[] = [...model.elementsDfs].map(([, element]) => element);
model[Symbol.dispose]();

// @ts-expect-error: a look-up can find nothing
model.getElementByPath("/Bus").path;
// @ts-expect-error: there is no such layout
file.serialize({ layout: "pretty" });
