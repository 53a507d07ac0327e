// What a folder means as an input, on the command line and in the workbench.

import { ARXML_INPUT, byExtension, INPUT_FORMATS } from "../convert/formats.js";
import { isProjectFile } from "../project/detect.js";

export const isArxml = (name: string): boolean => /\.arxml$/i.test(name);

/** Folders hold much XML that is not ARXML, so `.xml` does not count. */
const OTHER_FORMATS = INPUT_FORMATS.filter((format) => format !== ARXML_INPUT);

const isOtherInput = (name: string): boolean => byExtension(OTHER_FORMATS, name) !== undefined;

/** Which of a folder's files are inputs. `find` lists those whose names pass a test. */
export function inputsAmong(find: (isWanted: (name: string) => boolean) => string[]): string[] {
  const found = find((name) => isArxml(name) || isProjectFile(name));
  const [arxml, projects] = [found.filter(isArxml), found.filter((path) => !isArxml(path))];
  // ARXML beside or below a project file is mostly its export.
  const homes = projects.map((path) => path.replace(/[^/\\]*$/, ""));
  const others = arxml.filter((path) => !homes.some((home) => path.startsWith(home)));
  // Beside these, files of other formats are mostly exports, parts of a project, or settings.
  return found.length > 0 ? [...projects, ...others] : find(isOtherInput);
}
