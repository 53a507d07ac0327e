// What the translator knows of Python's library and of autosar_data. `notation.ts` describes the stubs.
import { parse } from "py-ast";
import { type Parameter, readParameters } from "../analysis/definitions.js";
import { ANY, int, Slot, STR, type Type } from "../analysis/types.js";
import type { Expr, Of } from "../syntax.js";
import { API_STUBS } from "./api.generated.js";
import { STUBS, WITHOUT_STUBS } from "./stubs.js";

/** Where TypeScript finds a Python module's members. */
export interface Home {
  readonly entry: string;
  /** Such as `os.path`. Without one, each member is an export. */
  readonly namespace: string | undefined;
  readonly isApi: boolean;
}

interface Declaration {
  /** An attribute has none. */
  readonly parameters: readonly Parameter[] | undefined;
  readonly result: Expr | undefined;
}

export class LibraryMember {
  readonly name: string;
  readonly home: Home;
  /** The name of its class, if it has one. */
  readonly owner: string | undefined;
  readonly isStatic: boolean;
  readonly text: string;
  /** Its name in TypeScript, where that is not the Python name in camelCase. */
  readonly rename: string | undefined;
  /** Plain TypeScript for it, where the types of the receiver and the arguments are settled. */
  readonly template: string | undefined;
  #declaration: Declaration | undefined;

  constructor(line: string, home: Home, owner: string | undefined) {
    this.owner = owner;
    const [, modifier, text = "", rename, template] =
      /^(static |set )?(.*?)(?: as (\S+))?(?: => (.*))?$/.exec(line) ?? [];
    this.name = `${modifier === "set " ? "set " : ""}${/^\w+/.exec(text)?.[0]}`;
    this.home = home;
    this.isStatic = modifier === "static ";
    this.text = text;
    this.rename = rename;
    this.template = template;
  }

  /** Parsed on first use, so that a script pays only for the members that it has. */
  get #parsed(): Declaration {
    if (this.#declaration === undefined) {
      const isCallable = /^\w+\(/.test(this.text);
      const source = isCallable ? `def ${this.text.replace(/^\w+/, "f")}: ...` : this.text.replace(/^\w+/, "x");
      const node = parse(source).body[0] as Of<"FunctionDef" | "AnnAssign">;
      this.#declaration =
        node.nodeType === "FunctionDef"
          ? { parameters: readParameters(node.args), result: node.returns }
          : { parameters: undefined, result: node.annotation };
    }
    return this.#declaration;
  }

  get parameters(): readonly Parameter[] | undefined {
    return this.#parsed.parameters;
  }

  get result(): Expr | undefined {
    return this.#parsed.result;
  }
}

/** Members by name. Those of one name differ in the arguments that they take. */
type Members = Map<string, LibraryMember[]>;

export class LibraryClass {
  readonly members: Members = new Map();
  readonly name: string;
  readonly home: Home;
  readonly flags: ReadonlySet<string>;
  readonly base: LibraryClass | undefined;
  readonly instance: Type;

  constructor(name: string, home: Home, base: LibraryClass | undefined, flags: readonly string[]) {
    this.name = name;
    this.home = home;
    this.base = base;
    this.instance = flags.includes("open") ? ANY : [{ kind: "object", of: this }];
    this.flags = new Set([...flags, ...(base?.flags ?? [])]);
  }

  get item(): Type {
    if (this.flags.has("records")) return [{ kind: "dict", key: new Slot(true, STR), value: new Slot(true, ANY) }];
    if (this.flags.has("rows")) return [{ kind: "list", item: new Slot(true, STR) }];
    if (this.flags.has("counts")) return int(this.flags.has("long") ? 64 : this.flags.has("wide") ? 41 : 31);
    return this.flags.has("lines") ? STR : ANY;
  }

  member(name: string): LibraryMember[] | undefined {
    return this.members.get(name) ?? this.base?.member(name);
  }
}

class Library {
  readonly classes = new Map<string, LibraryClass>();
  /** Unions, by the names of their classes. */
  readonly unions = new Map<string, readonly string[]>();
  readonly #modules = new Set<string>();
  readonly #paths = new Map<string, LibraryClass>();
  readonly #members: Members = new Map();

  constructor(text: string) {
    let [module, home]: [string, Home] = ["", { entry: "", namespace: undefined, isApi: false }];
    let current: LibraryClass | undefined;
    for (const line of text.split("\n").filter((each) => each.trim() !== "")) {
      const [word, name = "", ...rest] = line.split(" ");
      if (word === "module") {
        module = name;
        home = { entry: rest[0] ?? "", namespace: rest[1], isApi: name.startsWith("autosar_data") };
        this.#modules.add(name);
      } else if (word === "alias") this.#paths.set(`${module}.${name}`, this.classes.get(name) as LibraryClass);
      else if (word === "union") this.unions.set(name, rest);
      else if (word === "class") {
        const [own = "", base = ""] = name.split(/[()]/);
        current = new LibraryClass(own, home, this.classes.get(base), rest);
        this.classes.set(own, current);
        this.#paths.set(`${module}.${own}`, current);
        if (rest.includes("variant")) this.#paths.set(`${module}.${base}.${own.slice(base.length + 1)}`, current);
      } else {
        const member = new LibraryMember(line.trim(), home, word === "" ? current?.name : undefined);
        const [members, key] =
          word === "" && current ? [current.members, member.name] : [this.#members, `${module}.${member.name}`];
        members.set(key, [...(members.get(key) ?? []), member]);
      }
    }
  }

  isModule(path: string): boolean {
    return this.#modules.has(path);
  }

  has(path: string): boolean {
    return this.isModule(path) || this.#paths.has(path) || this.#members.has(path) || WITHOUT_STUBS.has(path);
  }

  classAt(path: string): LibraryClass | undefined {
    return this.#paths.get(path);
  }

  /** The API's enumerations that an attribute of this name gives, in any class. */
  enumerationsOf(attribute: string): LibraryClass[] {
    const names = [...this.classes.values()].flatMap(
      ({ members }) => members.get(attribute)?.[0]?.text.match(/(?<=^\w+: )\w+/) ?? [],
    );
    return names.flatMap((name) => this.classes.get(name) ?? []).filter(({ flags }) => flags.has("enum"));
  }

  /** A function or constant of a module. */
  memberAt(path: string): LibraryMember[] | undefined {
    return this.#members.get(path);
  }
}

export const library = new Library(STUBS + API_STUBS);
