const HEADER_LENGTH = 8;
const CUSTOM_SECTION = 0;

/** A WebAssembly module without its custom sections. The names of functions in them are half of the engine. */
export function withoutNames(module: Buffer): Buffer {
  const kept = [module.subarray(0, HEADER_LENGTH)];
  for (let start = HEADER_LENGTH; start < module.length; ) {
    // A section is its id, its length in groups of seven bits, and its content.
    let [end, length] = [start + 1, 0];
    for (let weight = 1, byte = 0x80; byte >= 0x80; weight *= 0x80) {
      byte = module.readUInt8(end++);
      length += (byte & 0x7f) * weight;
    }
    if (module[start] !== CUSTOM_SECTION) kept.push(module.subarray(start, end + length));
    start = end + length;
  }
  return Buffer.concat(kept);
}
