// What the core shows to the bridge alone: elements by number, walks in batches, and its file system.
import { __internals } from "autosar-data-ts";

export const { FileError, platform, Resident, versionAt, Walk } = __internals;

export type Resident = typeof Resident.prototype;
export type Home = ReturnType<typeof Resident.homeOf>;
export type MoveWatcher = Parameters<Home["moveWatchers"]["add"]>[0];
export type FileSystem = NonNullable<typeof platform.files>;
