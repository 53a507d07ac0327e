import { len } from "../../index.js";
import { rename } from "../os.js";
import { exists } from "../os-path.js";
import { FileHandler, type LogRecord } from "./loggers.js";

/** What `RotatingFileHandler` takes by keyword. */
export interface RotationOptions {
  readonly mode?: string;
  readonly maxBytes?: number;
  readonly backupCount?: number;
  readonly encoding?: string | undefined;
  readonly delay?: boolean;
}

/** Moves a full file to `name.1`, that to `name.2`, and so on. */
export class RotatingFileHandler extends FileHandler {
  readonly #maxBytes: number;
  readonly #backupCount: number;

  constructor(path: unknown, { mode, maxBytes = 0, backupCount = 0, encoding, delay }: RotationOptions = {}) {
    super(path, maxBytes > 0 ? "a" : mode, encoding, delay);
    this.#maxBytes = maxBytes;
    this.#backupCount = backupCount;
  }

  doRollover(): void {
    this.close();
    const numbered = (count: number): string => (count > 0 ? `${this.baseFilename}.${count}` : this.baseFilename);
    for (let count = this.#backupCount; count > 0; count--)
      if (exists(numbered(count - 1))) rename(numbered(count - 1), numbered(count));
    this.reopen();
  }

  protected override write(record: LogRecord): void {
    const size = this.reopen().tell();
    if (this.#maxBytes > 0 && size > 0 && size + len(this.format(record)) + 1 >= this.#maxBytes) this.doRollover();
    super.write(record);
  }
}
