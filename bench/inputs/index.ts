import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { globSync } from "tinyglobby";
import { execute, reference } from "../runs.js";
import { times } from "./arxml.js";
import { writeCanFile } from "./can-file.js";
import { component, signals } from "./contents.js";
import { writeLargeFile } from "./large-file.js";
import { projectTexts, revised } from "./project.js";

/** The files of one model. */
export interface Input {
  readonly paths: readonly string[];
  /** A file with one of the paths on each line, since they are too many for a Windows command line. */
  readonly list: string;
  readonly description: string;
}

/** Makes each input in `folder`, when a job first asks for it. */
export class Inputs {
  readonly #made = new Map<string, Input>();

  constructor(
    readonly folder: string,
    private readonly ownProject: string | undefined,
  ) {}

  /** The user's project, or else the generated one. */
  get project(): Input {
    const cwd = this.ownProject;
    if (cwd === undefined) return this.generated;
    const all = this.#once("all", () =>
      globSync("**/*.arxml", { cwd, absolute: true, caseSensitiveMatch: false }).sort(),
    );
    if (all.paths.length === 0) throw new Error(`There are no ARXML files in ${cwd}`);
    const accepted = this.#once("accepted", () => JSON.parse(execute(reference("accepted", all))));
    if (accepted.paths.length === 0) throw new Error(`The reference accepts none of the files in ${cwd}`);
    const refused = all.paths.length - accepted.paths.length;
    return { ...accepted, description: `${basename(cwd)}: ${accepted.description}; ${refused} left out` };
  }

  get generated(): Input {
    return this.#files("project", projectTexts);
  }

  get revised(): Input {
    return this.#files("revised", () => revised(projectTexts()));
  }

  /** The generated project, after a file with so many references. */
  withReferences(count: number, form: "relative" | "absolute"): Input {
    const first = this.#files(form, () => [signals("Backbone", count, form === "relative")]);
    return this.#once(`project-${form}`, () => [...first.paths, ...this.generated.paths]);
  }

  smallFiles(count: number): Input {
    return this.#files(`small-${count}`, () => times(count, (index) => component(`Component${index}`, 2)));
  }

  get large(): Input {
    return this.#file("large", (path) => writeLargeFile(path, 100));
  }

  get canBus(): Input {
    return this.#file("can", (path) => writeCanFile(path, 30));
  }

  #file(name: string, write: (path: string) => void): Input {
    return this.#once(name, () => {
      const path = join(this.folder, `${name}.arxml`);
      write(path);
      return [path];
    });
  }

  #files(name: string, texts: () => string[]): Input {
    return this.#once(name, () => {
      mkdirSync(join(this.folder, name), { recursive: true });
      return texts().map((text, index) => {
        const path = join(this.folder, name, `${String(index).padStart(4, "0")}.arxml`);
        writeFileSync(path, text);
        return path;
      });
    });
  }

  #once(name: string, make: () => string[]): Input {
    let input = this.#made.get(name);
    if (input === undefined) {
      const paths = make();
      const megabytes = paths.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6;
      const description = `${paths.length} ${paths.length === 1 ? "file" : "files"}, ${megabytes.toFixed(0)} MB`;
      input = { paths, list: join(this.folder, `${name}.txt`), description };
      writeFileSync(input.list, paths.join("\n"));
      this.#made.set(name, input);
    }
    return input;
  }
}
