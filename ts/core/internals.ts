import { Walk } from "../engine/iterators.js";
import { FileError, platform } from "../engine/platform.js";
import { Resident } from "../engine/resident.js";
import { versionAt } from "./autosar-version.js";

/** @internal What the Python bridge needs beyond the public API. It may change in any release. */
export const __internals = { FileError, platform, Resident, versionAt, Walk };
