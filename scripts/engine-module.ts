// The last steps on the compiled engine, at the level of the WebAssembly binary format's sections.

const HEADER_LENGTH = 8;
const CUSTOM_SECTION = 0;
const CODE_SECTION = 10;
const FUNCTION_NAMES = 1;

class Reader {
  position = 0;

  constructor(readonly bytes: Buffer) {}

  /** An unsigned LEB128 number. */
  number(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes.readUInt8(this.position++);
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
  }

  /** Bytes that follow their length. */
  block(): Buffer {
    const length = this.number();
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }
}

function encodeNumber(value: number): Buffer {
  return value < 0x80 ? Buffer.of(value) : Buffer.of((value & 0x7f) | 0x80, ...encodeNumber(value >>> 7));
}

const encodeBlock = (bytes: Buffer): Buffer => Buffer.concat([encodeNumber(bytes.length), bytes]);

type Section = readonly [id: number, content: Buffer];

function sectionsIn(bytes: Buffer): Section[] {
  const [reader, sections] = [new Reader(bytes), [] as Section[]];
  while (reader.position < bytes.length) sections.push([reader.number(), reader.block()]);
  return sections;
}

function rewritten(module: Buffer, change: (sections: Section[]) => Section[]): Buffer<ArrayBuffer> {
  const sections = change(sectionsIn(module.subarray(HEADER_LENGTH)));
  const parts = sections.flatMap(([id, content]) => [Buffer.of(id), encodeBlock(content)]);
  return Buffer.concat([module.subarray(0, HEADER_LENGTH), ...parts]);
}

/** The names of functions are half of the module. */
export function withoutNames(module: Buffer): Buffer {
  return rewritten(module, (sections) => sections.filter(([id]) => id !== CUSTOM_SECTION));
}

/** The names of the functions that have a body, in the order of the bodies. */
function bodyNames(module: WebAssembly.Module): string[] {
  const imported = WebAssembly.Module.imports(module).filter(({ kind }) => kind === "function").length;
  const parts = WebAssembly.Module.customSections(module, "name").flatMap((bytes) => sectionsIn(Buffer.from(bytes)));
  const reader = new Reader(parts.find(([id]) => id === FUNCTION_NAMES)?.[1] ?? Buffer.of(0));
  const names: string[] = [];
  for (let count = reader.number(); count > 0; count--) names[reader.number()] = reader.block().toString();
  return names.slice(imported);
}

interface Checks {
  check_layout(): void;
  shortcuts_digest(): number;
}

function checksOf(module: WebAssembly.Module): Checks {
  const imports: WebAssembly.Imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] = { ...imports[from], [name]: () => {} };
  }
  return new WebAssembly.Instance(module, imports).exports as unknown as Checks;
}

/** Throws if this compiler has broken what crate/src/raw.rs relies on. */
export function checkLayout(bytes: Buffer<ArrayBuffer>): void {
  try {
    checksOf(new WebAssembly.Module(bytes)).check_layout();
  } catch (cause) {
    throw new Error("The types in crate/src/raw.rs are not laid out as the engine's are", { cause });
  }
}

/** For each function of the crates, the name of its shortcut in crate/src/shortcuts/. */
const SHORTCUTS = {
  "Element::model": "owner",
  "ElementRaw::calc_element_insert_range": "place",
  "ElementRaw::path_unchecked": "path",
  "ElementType::find_sub_element_internal": "search",
};

function insertShortcuts(bytes: Buffer<ArrayBuffer>): Buffer {
  const module = new WebAssembly.Module(bytes);
  // Compilers spell a method's name as `<a::B>::c` or as `a::B::c::hash`.
  const names = bodyNames(module).map((name) => `::${name.replaceAll(">", "")}::`);
  const indexOf = (wanted: string): number => {
    const found = names.flatMap((name, index) => (name.includes(`::${wanted}::`) ? [index] : []));
    if (found.length !== 1) throw new Error(`the module has ${found.length} functions named ${wanted}`);
    return found[0] as number;
  };
  const sources = new Map<number, number>();
  for (const [target, name] of Object.entries(SHORTCUTS)) {
    sources.set(indexOf(target), indexOf(`quick_${name}`)).set(indexOf(`original_${name}`), indexOf(target));
  }
  const swapBodies = (code: Buffer): Buffer => {
    const reader = new Reader(code);
    const bodies = Array.from({ length: reader.number() }, () => encodeBlock(reader.block()));
    const swapped = bodies.map((_, index) => bodies[sources.get(index) ?? index] as Buffer);
    return Buffer.concat([encodeNumber(bodies.length), ...swapped]);
  };
  const changed = rewritten(bytes, (sections) =>
    sections.map(([id, content]) => [id, id === CODE_SECTION ? swapBodies(content) : content]),
  );
  if (checksOf(new WebAssembly.Module(changed)).shortcuts_digest() !== checksOf(module).shortcuts_digest()) {
    throw new Error("they give other results");
  }
  return changed;
}

/** A compiler may inline a function or change its signature. The module is right without the shortcuts too. */
export function withShortcuts(bytes: Buffer<ArrayBuffer>): Buffer {
  try {
    return insertShortcuts(bytes);
  } catch (error) {
    console.warn(`The engine is built without crate/src/shortcuts/, and makes elements more slowly: ${error}`);
    return bytes;
  }
}
