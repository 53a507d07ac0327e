import { AutosarDataError } from "../engine/errors.js";
import { instance, text } from "./arguments.js";
import { INSPECT } from "./inspect.js";

/** One version, or a list of versions of which any will do. */
export type VersionSpecification = AutosarVersion | readonly AutosarVersion[];

/** Oldest first. The engine knows a version by its index here. */
const members: AutosarVersion[] = [];
const bySpelling = new Map<string, AutosarVersion>();

/** One spelling for `AUTOSAR_4-3-0.xsd`, `AUTOSAR_4_3_0` and `4.3.0`. */
function normalized(spelling: string): string {
  return spelling
    .toUpperCase()
    .replace(/^AUTOSAR[_ ]|\.XSD$/g, "")
    .replace(/[-_]/g, ".");
}

/** A release of the AUTOSAR standard. Compare versions with `===`, `<` and `>`. */
export class AutosarVersion {
  /** Release 4.0.1. */
  static readonly AUTOSAR_4_0_1: AutosarVersion = new AutosarVersion("AUTOSAR_4_0_1", "AUTOSAR 4.0.1");
  /** Release 4.0.2. */
  static readonly AUTOSAR_4_0_2: AutosarVersion = new AutosarVersion("AUTOSAR_4_0_2", "AUTOSAR 4.0.2");
  /** Release 4.0.3. */
  static readonly AUTOSAR_4_0_3: AutosarVersion = new AutosarVersion("AUTOSAR_4_0_3", "AUTOSAR 4.0.3");
  /** Release 4.1.1. */
  static readonly AUTOSAR_4_1_1: AutosarVersion = new AutosarVersion("AUTOSAR_4_1_1", "AUTOSAR 4.1.1");
  /** Release 4.1.2. */
  static readonly AUTOSAR_4_1_2: AutosarVersion = new AutosarVersion("AUTOSAR_4_1_2", "AUTOSAR 4.1.2");
  /** Release 4.1.3. */
  static readonly AUTOSAR_4_1_3: AutosarVersion = new AutosarVersion("AUTOSAR_4_1_3", "AUTOSAR 4.1.3");
  /** Release 4.2.1. */
  static readonly AUTOSAR_4_2_1: AutosarVersion = new AutosarVersion("AUTOSAR_4_2_1", "AUTOSAR 4.2.1");
  /** Release 4.2.2. */
  static readonly AUTOSAR_4_2_2: AutosarVersion = new AutosarVersion("AUTOSAR_4_2_2", "AUTOSAR 4.2.2");
  /** Release 4.3.0. */
  static readonly AUTOSAR_4_3_0: AutosarVersion = new AutosarVersion("AUTOSAR_4_3_0", "AUTOSAR 4.3.0");
  /** Release Adaptive 17-03. */
  static readonly AUTOSAR_00042: AutosarVersion = new AutosarVersion(
    "AUTOSAR_00042",
    "AUTOSAR Adaptive 17-03",
    "R17-03",
  );
  /** Release Adaptive 17-10. */
  static readonly AUTOSAR_00043: AutosarVersion = new AutosarVersion(
    "AUTOSAR_00043",
    "AUTOSAR Adaptive 17-10",
    "R17-10",
  );
  /** Release Classic 4.3.1. */
  static readonly AUTOSAR_00044: AutosarVersion = new AutosarVersion("AUTOSAR_00044", "AUTOSAR Classic 4.3.1", "4.3.1");
  /** Release Adaptive 18-03. */
  static readonly AUTOSAR_00045: AutosarVersion = new AutosarVersion(
    "AUTOSAR_00045",
    "AUTOSAR Adaptive 18-03",
    "R18-03",
  );
  /** Release Classic 4.4.0 / Adaptive 18-10. */
  static readonly AUTOSAR_00046: AutosarVersion = new AutosarVersion(
    "AUTOSAR_00046",
    "AUTOSAR Classic 4.4.0 / Adaptive 18-10",
    "4.4.0",
    "R18-10",
  );
  /** Release Adaptive 19-03. */
  static readonly AUTOSAR_00047: AutosarVersion = new AutosarVersion(
    "AUTOSAR_00047",
    "AUTOSAR Adaptive 19-03",
    "R19-03",
  );
  /** Release 4.5.0, also called R19-11. */
  static readonly AUTOSAR_00048: AutosarVersion = new AutosarVersion(
    "AUTOSAR_00048",
    "AUTOSAR 4.5.0",
    "4.5.0",
    "R19-11",
  );
  /** Release R20-11. */
  static readonly AUTOSAR_00049: AutosarVersion = new AutosarVersion("AUTOSAR_00049", "AUTOSAR R20-11", "R20-11");
  /** Release R21-11. */
  static readonly AUTOSAR_00050: AutosarVersion = new AutosarVersion("AUTOSAR_00050", "AUTOSAR R21-11", "R21-11");
  /** Release R22-11. */
  static readonly AUTOSAR_00051: AutosarVersion = new AutosarVersion("AUTOSAR_00051", "AUTOSAR R22-11", "R22-11");
  /** Release R23-11. */
  static readonly AUTOSAR_00052: AutosarVersion = new AutosarVersion("AUTOSAR_00052", "AUTOSAR R23-11", "R23-11");
  /** Release R24-11. */
  static readonly AUTOSAR_00053: AutosarVersion = new AutosarVersion("AUTOSAR_00053", "AUTOSAR R24-11", "R24-11");
  /** Release R25-11. */
  static readonly AUTOSAR_00054: AutosarVersion = new AutosarVersion("AUTOSAR_00054", "AUTOSAR R25-11", "R25-11");
  /** Asks for the newest release. It is greater than every other member, and no file reports it. */
  static readonly LATEST: AutosarVersion = new AutosarVersion("LATEST", "AUTOSAR R25-11");

  /** The name of this member, such as `"AUTOSAR_00046"`. An addition. */
  readonly name: string;
  readonly #description: string;
  readonly #index: number;

  private constructor(name: string, description: string, ...otherNames: string[]) {
    if (description === undefined) throw new TypeError("Use AutosarVersion.from(text) to look up a version");
    this.name = name;
    this.#description = description;
    this.#index = members.push(this) - 1;
    if (name !== "LATEST")
      for (const spelling of [name, description, ...otherNames]) bySpelling.set(normalized(spelling), this);
    Object.freeze(this);
  }

  /** The version for a schema's file name such as `"AUTOSAR_4-3-0.xsd"`, or for `"4.3.0"`, `"00046"` or `"R22-11"`. */
  static from(verstring: string): AutosarVersion {
    const version = bySpelling.get(normalized(text(verstring)));
    if (version !== undefined) return version;
    throw new AutosarDataError(`Cannot convert "${verstring}" to AutosarVersion`, { code: "UnknownAutosarVersion" });
  }

  /** The release's name for people, such as `"AUTOSAR R22-11"`. */
  toString(): string {
    return this.#description;
  }

  /** The version's rank, which grows with each release. */
  valueOf(): number {
    return this.#index;
  }

  /** The member's name, for `JSON.stringify`. */
  toJSON(): string {
    return this.name;
  }

  /** Makes `<` and `>` compare ranks, while joining to a string gives the name for people. */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === "number" ? this.#index : this.#description;
  }

  /** @internal */
  [INSPECT](): string {
    return `AutosarVersion.${this.name}`;
  }
}

/** @internal */
export function versionAt(index: number): AutosarVersion {
  return members[index] as AutosarVersion;
}

/** @internal */
export function indexOfVersion(version: AutosarVersion): number {
  return instance(version, AutosarVersion, "AutosarVersion").valueOf();
}
