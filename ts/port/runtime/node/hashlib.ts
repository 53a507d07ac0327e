// The common digests of Python's `hashlib`.

import { createHash } from "node:crypto";
import { bytes } from "../index.js";

/** A digest that can take more data. */
export class Hash {
  readonly #state: ReturnType<typeof createHash>;

  constructor(algorithm: string, data: Uint8Array = new Uint8Array()) {
    this.#state = createHash(algorithm).update(data);
  }

  update(data: Uint8Array): void {
    this.#state.update(data);
  }

  digest(): Uint8Array {
    return new Uint8Array(this.#state.copy().digest());
  }

  hexdigest(): string {
    return bytes.hex(this.digest());
  }
}

const starter =
  (algorithm: string) =>
  (data?: Uint8Array): Hash =>
    new Hash(algorithm, data);

/** Each starts a digest. */
export const [md5, sha1, sha256, sha512] = [starter("md5"), starter("sha1"), starter("sha256"), starter("sha512")];
