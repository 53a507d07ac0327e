import { callAbstraction, describeWrapper } from "../engine/abstraction.js";
import { Walk } from "../engine/iterators.js";
import { FileError, platform } from "../engine/platform.js";
import { Resident } from "../engine/resident.js";
import * as checks from "./arguments.js";
import { versionAt } from "./autosar-version.js";
import { areSameBytes } from "./stored-files.js";
import { areEqual } from "./value-object.js";

/** @internal What the abstraction and the Python bridge need beyond the public API. It may change in any release. */
export const __internals = {
  areEqual,
  areSameBytes,
  callAbstraction,
  checks,
  describeWrapper,
  FileError,
  platform,
  Resident,
  versionAt,
  Walk,
};
