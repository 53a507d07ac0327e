/** The schema's limit for a short name. File systems allow 255. */
const MAX_LENGTH = 128;

/** Windows takes these for devices, with any extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Gives out names for one folder that every file system accepts and tells apart, whatever it thinks of case. */
export class FileNames {
  readonly #uses = new Map<string, number>();

  take(shortName: string): string {
    const plain = shortName.replace(/\W/g, "_").slice(0, MAX_LENGTH) || "_";
    const name = DEVICE.test(plain) ? `${plain}_` : plain;
    const use = (this.#uses.get(name.toLowerCase()) ?? 0) + 1;
    this.#uses.set(name.toLowerCase(), use);
    // No plain name has a hyphen, so a numbered one is free.
    return use === 1 ? name : `${name}-${use}`;
  }
}
