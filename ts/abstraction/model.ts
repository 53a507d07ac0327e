import { type ArxmlFile, AutosarModel, type AutosarVersion, type Element, type WriteOptions } from "autosar-data-ts";
import { type ArPackage, Root, type System } from "../generated/abstraction/classes.js";
import { keywords } from "./codecs.js";
import { translated } from "./error.js";
import { checks, INSPECT } from "./link.js";

interface FileOptions {
  /** The release of the new file, by default the latest. */
  readonly version?: AutosarVersion | null | undefined;
}

function onModel<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw translated(error, "model error: ");
  }
}

/** A model, and the way to its packages and its system. */
export class AutosarModelAbstraction {
  readonly #model: AutosarModel;

  /** Wraps a model of the core. Edits through either show in both. */
  constructor(model: AutosarModel) {
    if (!(model instanceof AutosarModel)) throw checks.notAnInstance(model, "AutosarModel");
    this.#model = model;
  }

  /** Makes a model with one empty file. Nothing is stored until `write()`. */
  static create(filename: string, options?: FileOptions): AutosarModelAbstraction {
    const created = new AutosarModelAbstraction(new AutosarModel());
    created.createFile(filename, options);
    return created;
  }

  /** Loads one file into a new model, in strict mode. */
  static fromFile(filename: string): AutosarModelAbstraction {
    const loaded = new AutosarModelAbstraction(new AutosarModel());
    loaded.loadFile(filename, { strict: true });
    return loaded;
  }

  /** The model of the core. */
  get model(): AutosarModel {
    return this.#model;
  }

  /** The `AUTOSAR` element. */
  get rootElement(): Element {
    return this.#model.rootElement;
  }

  /** The outermost packages. */
  packages(): IterableIterator<ArPackage> {
    return new Root(this.rootElement).packages();
  }

  /** The package with a path such as `"/Vehicle/Signals"`. It and the packages around it are made if need be. */
  getOrCreatePackage(path: string): ArPackage {
    return new Root(this.rootElement).getOrCreatePackage(path);
  }

  /** Adds an empty file. */
  createFile(filename: string, options?: FileOptions): ArxmlFile {
    const { version } = keywords(options, ["version"]);
    return onModel(() => this.#model.createFile(filename, version ?? undefined));
  }

  /** Adds a file from the file system, and returns it with its warnings. With `strict`, a warning is an error. */
  loadFile(
    filename: string,
    options?: { readonly strict?: boolean | null | undefined },
  ): readonly [file: ArxmlFile, warnings: string[]] {
    const { strict } = keywords(options, ["strict"]);
    return onModel(() => this.#model.loadFile(filename, strict ?? false));
  }

  /** The model's files. */
  files(): ArxmlFile[] {
    return this.#model.files;
  }

  /** Stores each file under its name, as `AutosarModel.write` does. */
  write(options?: WriteOptions): void {
    onModel(() => this.#model.write(options));
  }

  /** The element with an AUTOSAR path, if there is one. */
  getElementByPath(path: string): Element | undefined {
    return this.#model.getElementByPath(path);
  }

  /** The model's first system, if it has any. */
  findSystem(): System | undefined {
    return new Root(this.rootElement).findSystem();
  }

  /** Whether `other` wraps the same model. */
  equals(other: unknown): boolean {
    return other instanceof AutosarModelAbstraction && other.#model === this.#model;
  }

  /** The class and the names of the files. */
  toString(): string {
    return `AutosarModelAbstraction(${this.#model.files.map((file) => file.filename).join(", ")})`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}
