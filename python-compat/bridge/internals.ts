// What the core shows to the bridge alone: elements by number, walks in batches, its file system,
// and the abstraction's table of calls.
import { __internals } from "autosar-data-ts";
import { __internals as abstractionInternals } from "autosar-data-ts/abstraction";

export const abstraction = abstractionInternals;
export const { areSameBytes, FileError, platform, Resident, versionAt, Walk } = __internals;

export type Resident = typeof Resident.prototype;
export type Home = ReturnType<typeof Resident.homeOf>;
export type MoveWatcher = Parameters<Home["moveWatchers"]["add"]>[0];
export type FileSystem = NonNullable<typeof platform.files>;
