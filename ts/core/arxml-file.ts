import { StepIterator, Walk } from "../engine/iterators.js";
import { type Kind, Resident } from "../engine/resident.js";
import { index, text } from "./arguments.js";
import type { AutosarModel } from "./autosar-model.js";
import { type AutosarVersion, indexOfVersion, versionAt } from "./autosar-version.js";
import type { Element } from "./element.js";
import {
  IncompatibleAttributeError,
  IncompatibleAttributeValueError,
  IncompatibleElementError,
  type IncompatibleItemError,
} from "./incompatibility.js";
import { INSPECT } from "./inspect.js";
import { layoutOf, type SerializeOptions } from "./layout.js";
import { type SourceMap, sourceMapsOf } from "./source-map.js";
import { type SentViolations, type Violation, violationsIn } from "./violation.js";

type Finding = [element: Element, allowed: number[], attribute: string | undefined, value: string | undefined];

/** One file of a model. It holds a share of the model's elements, and several files may hold the same one. */
export class ArxmlFile extends Resident {
  /** @internal */
  declare readonly receiver: "ArxmlFile";

  /** @internal */
  static inside(kind: Kind, number: number): ArxmlFile {
    return new ArxmlFile(kind, number);
  }

  /** The name under which `model.write()` stores the file. No two files of a model have the same. */
  get filename(): string {
    return this.ask("file_name");
  }

  set filename(filename: string) {
    this.edit("file_set_name", text(filename));
  }

  /** The file's AUTOSAR release. Setting it throws if `checkVersionCompatibility` has findings. */
  get version(): AutosarVersion {
    return versionAt(this.ask("file_version"));
  }

  set version(version: AutosarVersion) {
    this.edit("file_set_version", indexOfVersion(version));
  }

  /** The elements and attributes of this file that another release does not allow. See also `model.findMisfits`. */
  checkVersionCompatibility(version: AutosarVersion): IncompatibleItemError[] {
    return this.ask<Finding[]>("file_incompatibilities", indexOfVersion(version)).map(
      ([element, indexes, attribute, value]) => {
        const allowed = indexes.map(versionAt);
        if (attribute === undefined) return new IncompatibleElementError(element, allowed, version);
        if (value === undefined) return new IncompatibleAttributeError(element, allowed, version, attribute);
        return new IncompatibleAttributeValueError(element, allowed, version, attribute, value);
      },
    );
  }

  /**
   * For a file that was loaded from generated text, what that was generated from. Locations and problems then point
   * there. An addition.
   */
  get sourceMap(): SourceMap | undefined {
    return sourceMapsOf(Resident.homeOf(this).usable()).get(this);
  }

  /** An addition. */
  set sourceMap(sourceMap: SourceMap | undefined) {
    const sourceMaps = sourceMapsOf(Resident.homeOf(this).usable());
    if (sourceMap) sourceMaps.set(this, sourceMap);
    else sourceMaps.delete(this);
  }

  /** The model that the file belongs to. */
  get model(): AutosarModel {
    return Resident.homeOf(this).usable().model as AutosarModel;
  }

  /** The elements that this file holds, in document order, each with its depth. The root has depth 0. */
  get elementsDfs(): IterableIterator<readonly [depth: number, element: Element]> {
    return this.elementsDfsWithMaxDepth(0);
  }

  /** Like `elementsDfs`, down to a depth. A depth of 0 sets no limit. */
  elementsDfsWithMaxDepth(maxDepth: number | bigint): IterableIterator<readonly [depth: number, element: Element]> {
    const limit = index(maxDepth);
    const root = this.ask<Element | undefined>("file_root");
    return root ? new Walk(root, limit, this) : new StepIterator<never>(() => undefined);
  }

  /** The file as XML text. With the `"preserve"` layout it starts with U+FEFF if the file had a byte-order mark. */
  serialize(options?: SerializeOptions): string {
    return this.ask("file_text", layoutOf(options), Resident.homeOf(this).instance.edits);
  }

  /** The bytes that `model.write()` would store: UTF-8, or with `"preserve"` the file's own encoding. An addition. */
  serializeBytes(options?: SerializeOptions): Uint8Array {
    return this.ask("file_bytes", layoutOf(options), Resident.homeOf(this).instance.edits);
  }

  /** @internal The exact bytes that the file was loaded from. A created file has none. */
  loadedBytes(): Uint8Array | undefined {
    return this.ask("file_loaded_bytes");
  }

  /** What a validating XML parser would refuse in the file as it is now, by line. An addition. */
  findViolations(): Violation[] {
    return violationsIn(Resident.homeOf(this), this.filename, this.ask<SentViolations>("file_violations"));
  }

  /** The `standalone` of the file's XML declaration, or undefined if it has none. */
  get xmlStandalone(): boolean | undefined {
    return this.ask("file_standalone");
  }

  /** The same as `serialize()`. */
  override toString(): string {
    return this.serialize();
  }

  /** @internal */
  [INSPECT](): string {
    return Resident.homeOf(this).isUsable ? `ArxmlFile(${this.filename}, ${this.version})` : "ArxmlFile(disposed)";
  }
}
