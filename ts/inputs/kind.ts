import { inputFormatOf } from "../convert/formats.js";
import { isProjectFile } from "../project/detect.js";
import type { InputKind } from "../support/size-limits.js";

export { START_LENGTH } from "../project/detect.js";

/** Which size limit an input has, by its name and its first `START_LENGTH` bytes. */
export function kindOf(name: string, start: Uint8Array): InputKind {
  return isProjectFile(name, start) ? "project" : (inputFormatOf(name, start).name as InputKind);
}
