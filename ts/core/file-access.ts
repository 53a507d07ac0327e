import { AutosarDataError } from "../engine/errors.js";
import { FileError, type FileSystem, platform } from "../engine/platform.js";

const REMEDIES = {
  read: "Get the bytes yourself, and pass them to loadBuffer() or checkBuffer()",
  write: "Get the content from serializeFiles() or file.serializeBytes(), and store it yourself",
};

/** Does `work` on the file system, with the reference's errors. */
export function withFiles<Result>(verb: "read" | "write", work: (files: FileSystem) => Result): Result {
  if (platform.files === undefined) {
    throw new AutosarDataError(`There is no file system here to ${verb} files. ${REMEDIES[verb]}`, {
      code: "NoFileSystem",
    });
  }
  try {
    return work(platform.files);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const { path: file, message, cause } = error;
    const code = verb === "read" ? "IoErrorRead" : "IoErrorWrite";
    const reason = `Cannot ${verb} the file: ${message}`;
    throw new AutosarDataError(`Failed to ${verb} ${file}: ${message}`, { code, reason, file, cause });
  }
}
