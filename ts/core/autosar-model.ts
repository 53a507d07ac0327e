/// <reference lib="esnext.disposable" preserve="true" />
import type { Fault } from "../engine/errors.js";
import { Home, lobby } from "../engine/home.js";
import { reserveInput, sendInput } from "../engine/input.js";
import { Identifiables } from "../engine/iterators.js";
import { asBytes, flag, instance, notAnInstance, text } from "./arguments.js";
import { ArxmlFile } from "./arxml-file.js";
import { AutosarVersion, indexOfVersion } from "./autosar-version.js";
import { Element } from "./element.js";
import { withFiles } from "./file-access.js";
import type { HiddenReference } from "./foreign-content.js";
import { INSPECT } from "./inspect.js";
import { layoutOf, type SerializeOptions } from "./layout.js";
import type { AttributeName, ElementName } from "./names.js";
import { inSource, sourceMapsOf } from "./source-map.js";
import { StoredFiles } from "./stored-files.js";

/** A fault in a file that did not keep it from loading. An addition. */
export interface Problem {
  /** The kind of fault, as in `AutosarDataError`. */
  readonly code: string;
  /** How grave it is. What loading ARXML reports is always a warning. */
  readonly severity: "warning" | "error";
  /** The cause, without the file and line. */
  readonly message: string;
  /** The name under which the file was loaded. */
  readonly file: string;
  /** The line, counted from 1. */
  readonly line: number;
  /** The AUTOSAR path at or around the fault, unless it lies outside all packages. */
  readonly path: string | undefined;
  /** The word that was probably meant. Only the problems of a source map have one. */
  readonly suggestion?: string | undefined;
  /** For a warning that content was set aside: how many elements that keeps out of walks and look-ups. */
  readonly hiddenElements?: number | undefined;
}

/** Something that a release does not allow. An addition. */
export interface Misfit {
  /** The element that does not fit, or that has the attribute. */
  readonly element: Element;
  /** Set when removing this attribute is enough. Otherwise the element has to go. */
  readonly attribute: AttributeName | undefined;
  /** What does not fit, in words. */
  readonly message: string;
  /** Set when only the spelling of the element's value does not fit: one that does, such as `0x1a` for `0x1A`. */
  readonly respelling?: string | undefined;
}

/** Options for `serializeMerged`. */
export interface MergeOptions extends SerializeOptions {
  /** The release that the result names, by default the newest among the files. Content is not checked against it. */
  readonly version?: AutosarVersion | undefined;
}

/** Options for `write`. An addition. */
export interface WriteOptions extends SerializeOptions {
  /** With `"preserve"`: store an edited file even if it has changed on disk since it was loaded or last written. */
  readonly overwrite?: boolean | undefined;
}

/** A whole model as one file. */
export interface MergedFile {
  /** The file's content. */
  readonly bytes: Uint8Array;
  /** How many UUIDs, timestamps, comments, revisions and spellings of later files gave way to the first file's. */
  readonly omitted: number;
}

function toProblem({ code, reason, file = "", line = 1, path, hiddenElements }: Fault): Problem {
  const hidden = hiddenElements === undefined ? {} : { hiddenElements };
  return { code, severity: "warning", message: reason, file, line, path, ...hidden };
}

// A host without `using` lacks the symbol. Compilers that emulate it fall back to this one.
(Symbol as { dispose?: symbol }).dispose ??= Symbol.for("Symbol.dispose");

/** The model that the engine has made for the next `new AutosarModel()`, if `duplicate` is at work. */
let duplicated: number | undefined;

/** One tree of AUTOSAR elements, which any number of files contribute to. */
export class AutosarModel {
  readonly #home: Home;
  readonly #stored = new StoredFiles();

  /** Makes a model with no files. Create or load one before adding elements. */
  constructor() {
    const outside = lobby();
    this.#home = new Home(outside.instance, duplicated ?? outside.ask<number>("model_new"), {
      model: this,
      element: Element.inside,
      file: ArxmlFile.inside,
    });
    duplicated = undefined;
  }

  /** Adds an empty file. Nothing is stored until `write()`. */
  createFile(filename: string, version: AutosarVersion = AutosarVersion.LATEST): ArxmlFile {
    return this.#home.edit("model_create_file", text(filename), indexOfVersion(version ?? AutosarVersion.LATEST));
  }

  /**
   * Adds a file from text, or from bytes in any encoding, and returns it with its warnings. With `strict`, the first
   * warning is an error instead. After an error the model is as it was.
   */
  loadBuffer(
    buffer: string | Uint8Array | ArrayBuffer,
    filename: string,
    strict = false,
  ): readonly [file: ArxmlFile, warnings: string[]] {
    const content = typeof buffer === "string" ? buffer : asBytes(buffer);
    if (content === undefined) throw notAnInstance(buffer, "str");
    return this.#load(filename, strict, typeof content === "string", () => sendInput(filename, content));
  }

  /** Like `loadBuffer`, from the file system. */
  loadFile(filename: string, strict = false): readonly [file: ArxmlFile, warnings: string[]] {
    return withFiles("read", (disk) => {
      const send = (): number => disk.readInto(filename, (length) => reserveInput(filename, length));
      const loaded = this.#load(filename, strict, false, send);
      this.#stored.remember(disk.absolute(filename), loaded[0]);
      return loaded;
    });
  }

  #load(filename: string, strict: boolean, isText: boolean, send: () => number): readonly [ArxmlFile, string[]] {
    const settings = [isText, text(filename), flag(strict ?? false)] as const;
    return this.#home.usable().edit("model_load", send(), ...settings);
  }

  /** Every warning of every load so far, in order. An addition. */
  get problems(): Problem[] {
    const ofSources = [...sourceMapsOf(this.#home).values()].flatMap(({ problems }) => problems);
    return [...ofSources, ...this.#inSources(this.#home.ask<Fault[]>("model_problems"))];
  }

  /** Where files still disagree on a value. An edit of that value ends the disagreement. An addition. */
  get conflicts(): Problem[] {
    return this.#inSources(this.#home.ask<Fault[]>("model_conflicts"));
  }

  #inSources(faults: readonly Fault[]): Problem[] {
    return faults.map((fault) => inSource(this.#home, toProblem(fault)));
  }

  /** Takes a file out of the model, with the elements that only it holds. Nothing is deleted on disk. */
  removeFile(arxmlfile: ArxmlFile): void {
    this.#home.edit("model_remove_file", instance(arxmlfile, ArxmlFile, "ArxmlFile"));
    sourceMapsOf(this.#home).delete(arxmlfile);
    this.#stored.forget(arxmlfile);
  }

  /** The text of each file, by its name. */
  serializeFiles(options?: SerializeOptions): Map<string, string> {
    const layout = layoutOf(options);
    return new Map(this.#filesWithContent().map((file) => [file.filename, file.serialize({ layout })]));
  }

  /**
   * Stores each file under its name, unless the bytes there are already right. A file on disk is replaced whole or not
   * at all, and keeps its permissions. Throws if two names lead to one file.
   *
   * With `"preserve"`, changes that others have made on disk are safe: an unedited file is left as it is, and an edited
   * one makes this throw before anything is stored.
   */
  write(options?: WriteOptions): void {
    const layout = layoutOf(options);
    const overwrite = flag(options?.overwrite ?? false);
    const files = this.#filesWithContent();
    withFiles("write", (disk) => this.#stored.write(disk, files, layout, overwrite));
  }

  /** A file that the root was removed from has no text, and is passed over. */
  #filesWithContent(): ArxmlFile[] {
    return this.files.length === 0 ? [] : [...this.rootElement.fileMembership[1]];
  }

  /** The whole model as one file, in the style of the first. Throws if there are `conflicts`. An addition. */
  serializeMerged(options?: MergeOptions): MergedFile {
    const version = options?.version ?? undefined;
    const [bytes, omitted] = this.#home.ask<[Uint8Array, number]>(
      "model_merged",
      layoutOf(options),
      version && indexOfVersion(version),
    );
    return { bytes, omitted };
  }

  /** The model's files. Changing the array does not change the model. */
  get files(): ArxmlFile[] {
    return this.#home.ask("model_files");
  }

  /** The `AUTOSAR` element. Loading a file into a model that has none replaces it. */
  get rootElement(): Element {
    return this.#home.ask("model_root");
  }

  /** The element with an AUTOSAR path such as `"/Signals/Speed"`, if there is one. */
  getElementByPath(autosarPath: string): Element | undefined {
    return this.#home.ask("model_element_by_path", text(autosarPath));
  }

  /** Every element in document order, each with its depth. The root has depth 0. */
  get elementsDfs(): IterableIterator<readonly [depth: number, element: Element]> {
    return this.rootElement.elementsDfs;
  }

  /** Every element of one kind, in document order, found much faster than a loop would. An addition. */
  findAll(elementName: ElementName): Element[] {
    return this.rootElement.findAll(elementName);
  }

  /** Every path with its element. */
  get identifiableElements(): IterableIterator<readonly [path: string, element: Element]> {
    return new Identifiables<Element>(this.#home);
  }

  /** The references that name a path, whether or not an element has it. */
  getReferencesTo(targetPath: string): Element[] {
    return this.#home.ask("model_references_to", text(targetPath));
  }

  /** The references whose target is missing or is not what their `DEST` says, in document order. */
  checkReferences(): Element[] {
    return this.#home.elementsOf(this.#home.ask("model_broken_references")) as Element[];
  }

  /** The references in foreign content and in files' own versions, which walks and look-ups miss. An addition. */
  get hiddenReferences(): HiddenReference[] {
    return this.#home.ask<HiddenReference[]>("model_hidden_references").map((found) => inSource(this.#home, found));
  }

  /** All that a release does not allow, values included, in document order. None lies inside another. An addition. */
  findMisfits(version: AutosarVersion): Misfit[] {
    type Found = [element: Element, attribute: string | undefined, message: string, respelling: string | undefined];
    const found = this.#home.ask<Found[]>("model_misfits", indexOfVersion(version));
    return found.map(([element, attribute, message, respelling]) => ({ element, attribute, message, respelling }));
  }

  /** Sorts the whole tree, except lists whose order has meaning. */
  sort(): void {
    this.rootElement.sort();
  }

  /** A copy of the model and its files that shares nothing with it. */
  duplicate(): AutosarModel {
    duplicated = this.#home.ask<number>("model_duplicate");
    const copy = new AutosarModel();
    for (const [{ filename }, sourceMap] of sourceMapsOf(this.#home)) {
      for (const file of copy.files) if (file.filename === filename) file.sourceMap = sourceMap;
    }
    copy.#stored.copyFrom(this.#stored, copy.files);
    return copy;
  }

  /**
   * Frees the model's memory now, rather than when the garbage collector finds it unused. Any later use of the model,
   * its files or its elements throws. An addition.
   */
  dispose(): void {
    this.#home.dispose();
    this.#stored.clear();
  }

  /** The root element as XML text, with the content of all files. */
  toString(): string {
    return this.rootElement.serialize();
  }

  /** @internal */
  [INSPECT](): string {
    return `AutosarModel(${this.#home.isUsable ? this.files.map((file) => file.filename).join(", ") : "disposed"})`;
  }

  /** The same as `dispose()`, for `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }
}
