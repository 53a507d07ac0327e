// Python's `uuid`, with which scripts fill the attribute UUID.
import { createHash, randomUUID } from "node:crypto";
import { bytes, int, repr, str, ValueError } from "../index.js";

/** An identifier, made from its text. */
export class UUID {
  /** Its 32 digits. */
  readonly hex: string;

  constructor(text: string) {
    this.hex = text.replace(/urn:|uuid:|^\{|\}$|-/g, "").toLowerCase();
    if (!/^[\da-f]{32}$/.test(this.hex)) throw new ValueError("badly formed hexadecimal UUID string");
    Object.freeze(this);
  }

  get int(): number {
    return int(this.hex, 16);
  }

  equals(other: unknown): boolean {
    return other instanceof UUID && other.hex === this.hex;
  }

  __lt__(other: UUID): boolean {
    return this.hex < other.hex;
  }

  toString(): string {
    return this.hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }

  __repr__(): string {
    return `UUID(${repr(String(this))})`;
  }
}

const standard = (digit: number): UUID => new UUID(`6ba7b81${digit}-9dad-11d1-80b4-00c04fd430c8`);
/** The namespaces of RFC 4122. */
export const [NAMESPACE_DNS, NAMESPACE_URL, NAMESPACE_OID] = [standard(0), standard(1), standard(2)];

const named =
  (algorithm: string, version: number) =>
  (namespace: UUID, name: string): UUID => {
    const digest = createHash(algorithm).update(bytes.fromhex(namespace.hex)).update(str.encode(name)).digest();
    digest.writeUInt8((digest.readUInt8(6) & 0x0f) | (version << 4), 6);
    digest.writeUInt8((digest.readUInt8(8) & 0x3f) | 0x80, 8);
    return new UUID(digest.toString("hex", 0, 16));
  };
/** The identifier that a name always gets. */
export const [uuid3, uuid5] = [named("md5", 3), named("sha1", 5)];
/** A random identifier. */
export const uuid4 = (): UUID => new UUID(randomUUID());
