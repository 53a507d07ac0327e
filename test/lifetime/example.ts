import { join } from "node:path";
import { AutosarDataError, AutosarModel } from "autosar-data-ts";
import { expect } from "vitest";
import { repository } from "../support/files.js";

export function loadExample() {
  const model = new AutosarModel();
  const [file] = model.loadFile(join(repository, "examples/signals.arxml"));
  function at(path: string) {
    const element = model.getElementByPath(path);
    if (!element) throw new Error(`The model has no ${path}`);
    return element;
  }
  return { model, file, at };
}

export function errorOf(work: () => unknown): AutosarDataError {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(AutosarDataError);
    return error;
  }
  throw new Error(`Nothing was thrown by ${work}`);
}
