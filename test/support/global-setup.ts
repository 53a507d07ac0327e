import type { TestProject } from "vitest/node";
import { referencePython } from "../../scripts/python-env.js";

declare module "vitest" {
  interface ProvidedContext {
    referencePython: string;
  }
}

/** Installs the reference once, before the test files that need it run side by side. */
export default function setup(project: TestProject) {
  project.provide("referencePython", referencePython());
}
