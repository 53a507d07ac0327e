// What is known of a value. Types only grow, so translating again and again comes to rest.
import type { LibraryClass } from "../library/library.js";
import type { ClassInfo, FunctionInfo } from "./definitions.js";

/** `seq` is a tuple of unknown length, and `iterable` any of these. */
export type CollectionKind = "list" | "set" | "seq" | "iter" | "iterable";

/** How far below zero an int may go. JavaScript's -0 prints as 0, but shows once it meets a float. */
export const [UNSIGNED, SIGNED, MINUS_ZERO] = [0, 1, 2] as const;
export type Sign = 0 | 1 | 2;

export type Atom =
  /** `isAssumed` marks an unknown value that only an annotation, which Python does not check, says is of this kind. */
  | { readonly kind: "any" | "none" | "bool" | "str" | "bytes"; readonly isAssumed?: boolean }
  /** `bits` estimates the size. Past `SAFE_BITS` the value may be a bigint. */
  | { readonly kind: "int"; readonly bits: number; readonly sign: Sign; readonly isAssumed: boolean }
  /** A whole float may be a bare number, which looks like an int at run time, or be boxed by the runtime. */
  | { readonly kind: "float"; readonly mayBeBare: boolean; readonly mayBeBoxed: boolean }
  | { readonly kind: CollectionKind; readonly item: Slot }
  | { readonly kind: "dict"; readonly key: Slot; readonly value: Slot; readonly flavor?: "Counter" | "DefaultDict" }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  | { readonly kind: "object"; readonly of: LibraryClass }
  | { readonly kind: "instance" | "class"; readonly of: ClassInfo }
  | { readonly kind: "function"; readonly of: FunctionInfo };

export type Kind = Atom["kind"];
export type AtomOf<K extends Kind> = Atom & { readonly kind: K };
/** A union. It is empty while no value has been seen. */
export type Type = readonly Atom[];

export const SAFE_BITS = 53;
const DEEPEST = 5;

export const int = (bits: number, sign: Sign = UNSIGNED, isAssumed = false): Type => [
  { kind: "int", bits: Math.min(bits, SAFE_BITS + 1), sign, isAssumed },
];
export const float = (mayBeBare: boolean, mayBeBoxed: boolean): Type => [{ kind: "float", mayBeBare, mayBeBoxed }];
export const UNSEEN: Type = [];
export const ANY: Type = [{ kind: "any" }];
export const NONE: Type = [{ kind: "none" }];
export const BOOL: Type = [{ kind: "bool" }];
export const STR: Type = [{ kind: "str" }];
export const BYTES: Type = [{ kind: "bytes" }];
export const COUNT = int(24);
export const BIG = int(SAFE_BITS + 1, SIGNED);
export const BARE = float(true, false);
export const BOXED = float(false, true);

export const has = (type: Type, ...kinds: Kind[]): boolean => type.some(({ kind }) => kinds.includes(kind));
export const is = (type: Type, ...kinds: Kind[]): boolean =>
  type.length > 0 && type.every(({ kind }) => kinds.includes(kind));
export const present = (type: Type): Type => type.filter(({ kind }) => kind !== "none");
export const find = <K extends Kind>(type: Type, kind: K) => type.find((atom): atom is AtomOf<K> => atom.kind === kind);
export const only = <K extends Kind>(type: Type, kind: K) => (type.length === 1 ? find(type, kind) : undefined);
export const bitsOf = (type: Type): number => find(type, "int")?.bits ?? 1;
export const signOf = (...types: Type[]): Sign =>
  Math.max(...types.map((type) => find(type, "int")?.sign ?? UNSIGNED)) as Sign;
export const isAssumed = (type: Type): boolean => type.some((atom) => "isAssumed" in atom && atom.isAssumed);
/** Like `is`, but not on the word of an annotation alone. */
export const isSurely = (type: Type, ...kinds: Kind[]): boolean => is(type, ...kinds) && !isAssumed(type);
export const isBig = (type: Type): boolean => bitsOf(type) > SAFE_BITS;
export const isLibrary = (type: Type, name: string): boolean => only(type, "object")?.of.name === name;

/** The type once whole floats are boxed. */
export const exact = (type: Type): Type =>
  type.flatMap((atom) => (atom.kind === "float" && atom.mayBeBare ? BOXED : atom));

/** A place that holds values: a variable, a field, a result, or the items of a container. */
export class Slot {
  /** Containers that may be the same object share their slots. */
  #sharedWith: Slot | undefined;
  #type: Type = UNSEEN;
  #declared: Type | undefined;
  /** Whether the runtime may read it, so that floats must be boxed. */
  isExact: boolean;

  constructor(isExact = true, type: Type = UNSEEN) {
    this.isExact = isExact;
    this.add(type);
  }

  get #root(): Slot {
    if (this.#sharedWith === undefined) return this;
    this.#sharedWith = this.#sharedWith.#root;
    return this.#sharedWith;
  }

  get type(): Type {
    const root = this.#root;
    return root.isExact ? exact(root.#type) : root.#type;
  }

  /** An annotation. Python does not check it, so what the script is seen to store counts as well. */
  declare(type: Type): void {
    if (type.length === 0) return;
    this.add(type);
    if (!has(type, "any")) this.#root.#declared ??= type;
  }

  /** `isSeen` is false where an unknown value only stands for callers that are out of sight. */
  add(type: Type, isSeen = true): void {
    const declared = this.#root.#declared;
    const joined = join(this.#root.#type, declared && has(type, "any") ? trusted(declared, isSeen) : type);
    this.#root.#type = joined;
  }

  share(other: Slot): void {
    const [kept, gone] = [this.#root, other.#root];
    if (kept === gone) return;
    gone.#sharedWith = kept;
    kept.isExact ||= gone.isExact;
    kept.#declared ??= gone.#declared;
    kept.add(gone.#type);
  }
}

/** What an unknown value is taken for under an annotation. `float` admits ints. */
function trusted(declared: Type, isAssumed: boolean, depth = 0): Type {
  const whole = int(isAssumed ? SAFE_BITS + 1 : 40, SIGNED, isAssumed);
  return joinAll(
    declared.map((atom): Type => {
      if (atom.kind === "int") return whole;
      if (atom.kind === "float") return [...whole, ...BOXED];
      if (atom.kind === "str" || atom.kind === "bool") return isAssumed ? [{ kind: atom.kind, isAssumed }] : [atom];
      if (atom.kind === "tuple") return tupleOf(atom.items.map((item) => trusted(item, isAssumed, depth + 1)));
      if (depth < DEEPEST)
        for (const slot of slotsOf(atom))
          slot.add(slot.type.length > 0 ? trusted(slot.type, isAssumed, depth + 1) : ANY);
      return [atom];
    }),
  );
}

export const slotsOf = (atom: Atom): Slot[] =>
  atom.kind === "dict" ? [atom.key, atom.value] : "item" in atom ? [atom.item] : [];

const depthOf = (type: Type): number =>
  Math.max(0, ...(find(type, "tuple")?.items.map((item) => depthOf(item) + 1) ?? []));

export function tupleOf(items: readonly Type[]): Type {
  return [{ kind: "tuple", items: items.map((item) => (depthOf(item) >= DEEPEST ? ANY : exact(item))) }];
}

const isCollection = (atom: Atom): boolean => "item" in atom || atom.kind === "tuple";

function mergeCollections(a: Atom, b: Atom): Atom | undefined {
  if (a.kind === "tuple" && b.kind === "tuple" && a.items.length === b.items.length)
    return tupleOf(a.items.map((item, at) => join(item, b.items[at] ?? UNSEEN)))[0];
  const [first, second] = [a, b].map((atom) =>
    "item" in atom ? atom : { kind: "seq" as const, item: new Slot(true, itemOf([atom])) },
  );
  if (!first || !second) return undefined;
  first.item.share(second.item);
  return { kind: first.kind === second.kind ? first.kind : "iterable", item: first.item };
}

/** One atom for both, if they are of a family. */
function merge(a: Atom, b: Atom): Atom | undefined {
  if (a === b) return a;
  if (isCollection(a) && isCollection(b)) return mergeCollections(a, b);
  if (a.kind === "int" && b.kind === "int")
    return int(Math.max(a.bits, b.bits), signOf([a], [b]), a.isAssumed || b.isAssumed)[0];
  if (a.kind === "float" && b.kind === "float")
    return float(a.mayBeBare || b.mayBeBare, a.mayBeBoxed || b.mayBeBoxed)[0];
  if (a.kind === "dict" && b.kind === "dict") {
    a.key.share(b.key);
    a.value.share(b.value);
    return a.flavor === b.flavor ? a : { kind: "dict", key: a.key, value: a.value };
  }
  if (a.kind === "instance" && b.kind === "instance")
    return b.of.lineage.includes(a.of) ? a : a.of.lineage.includes(b.of) ? b : undefined;
  if ("of" in a && "of" in b) return a.kind === b.kind && a.of === b.of ? a : undefined;
  return a.kind === b.kind ? (isAssumed([b]) ? b : a) : undefined;
}

/** What the translation under way knows of values that have gone where their types are lost. */
export const untyped = {
  /** The API's enumerations that have a member there. */
  enumerations: new Set<LibraryClass>(),
  /** Whether the script stores anything in such a container. */
  isChanged: false,
};

/** Releases a value that the script keeps without its type, and so may fill with anything. */
export function lose(type: Type): void {
  release(type);
  if (!untyped.isChanged) return;
  for (const slot of atomsWithin(type).flatMap((atom) => slotsOf(atom).slice(-1)))
    slot.add(
      trusted(
        slot.type.filter(({ kind }) => kind === "str" || kind === "int"),
        true,
      ),
    );
}

/** Makes what a value holds safe to use from code that knows nothing of it. */
export function release(type: Type, depth = 0): void {
  if (depth > DEEPEST) return;
  for (const atom of type) {
    if (atom.kind === "function") atom.of.release();
    if (atom.kind === "object" && atom.of.flags.has("enum")) untyped.enumerations.add(atom.of);
    if (atom.kind === "class") atom.of.initializer?.release();
    if (atom.kind === "tuple") for (const item of atom.items) release(item, depth + 1);
    for (const slot of slotsOf(atom)) release(slot.type, depth + 1);
  }
}

export function join(a: Type, b: Type): Type {
  if (a === b || b.length === 0) return a;
  const atoms = [...a];
  for (const atom of b) {
    const merged = atoms.map((known) => merge(known, atom));
    const at = merged.findIndex((each) => each !== undefined);
    if (at < 0) atoms.push(atom);
    else atoms[at] = merged[at] as Atom;
  }
  const values = present(atoms);
  if (values.length <= 1 && !has(atoms, "any")) return atoms;
  const isPlain = is(values, "bool", "int", "float", "str", "bytes", "object", "instance");
  if (isPlain || is(values, "function") || is(values, "class")) return exact(atoms);
  lose(atoms);
  return ANY;
}

export const joinAll = (types: readonly Type[]): Type => types.reduce(join, UNSEEN);

/** What a loop over the value gets. */
export function itemOf(type: Type): Type {
  return joinAll(
    present(type).map((atom) => {
      if ("item" in atom) return atom.item.type;
      if (atom.kind === "tuple") return joinAll(atom.items);
      if (atom.kind === "dict") return atom.key.type;
      if (atom.kind === "object") return atom.of.item;
      if (atom.kind === "instance") return atom.of.item;
      if (atom.kind === "class") return atom.of.instance;
      return atom.kind === "str" ? STR : atom.kind === "bytes" ? int(8) : ANY;
    }),
  );
}

/** The item at one place of a value that is unpacked. */
export function partOf(type: Type, at: number): Type {
  return joinAll(
    present(type).map((atom) => {
      if (atom.kind === "instance" && atom.of.form === "tuple") return atom.of.recordFields[at]?.slot.type ?? UNSEEN;
      return atom.kind === "tuple" ? (atom.items[at] ?? UNSEEN) : itemOf([atom]);
    }),
  );
}

/** The atoms of a type and of all that it holds. */
export function atomsWithin(type: Type, depth = 0): Atom[] {
  if (depth > DEEPEST) return [];
  return type.flatMap((atom) => {
    const inner = atom.kind === "tuple" ? atom.items : slotsOf(atom).map((slot) => slot.type);
    return [atom, ...inner.flatMap((each) => atomsWithin(each, depth + 1))];
  });
}

/** Differs when the type has grown. */
export function fingerprint(type: Type): string {
  return atomsWithin(type)
    .map((atom) =>
      "of" in atom ? atom.of.name : "isAssumed" in atom || "mayBeBare" in atom ? Object.values(atom) : atom.kind,
    )
    .join();
}

/** Whether `===`, `Map` and `Set` tell these values apart just as Python does. */
export function isComparedByIdentity(type: Type): boolean {
  if (type.length === 0 || (has(type, "bool") && has(type, "int", "float"))) return false;
  return type.every((atom) => {
    if (atom.kind === "object") return atom.of.flags.has("identity") || atom.of.flags.has("enum");
    if (atom.kind === "instance") return !atom.of.isComparedByValue;
    if (atom.kind === "float") return !atom.mayBeBoxed;
    return ["none", "bool", "int", "str", "class", "function"].includes(atom.kind);
  });
}
