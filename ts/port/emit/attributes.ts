// Reading and writing attributes.

import { camelCase } from "../../support/camel-case.js";
import type { ClassInfo, Field } from "../analysis/definitions.js";
import { memberName } from "../analysis/names.js";
import {
  ANY,
  type Atom,
  COUNT,
  find,
  has,
  joinAll,
  NONE,
  present,
  release,
  Slot,
  STR,
  slotsOf,
  type Type,
} from "../analysis/types.js";
import { library } from "../library/library.js";
import { type Expr, refuse } from "../syntax.js";
import { boxed, helper, into, quote, required, runtime, type Value } from "./code.js";
import { type Context, typed } from "./context.js";
import { expression } from "./expressions.js";
import { apiArgument, libraryResult } from "./library-calls.js";

export const libraryBaseOf = (info: ClassInfo) => info.lineage.at(-1)?.libraryBase;

/** What Python's own classes have and the runtime's lack. An AttributeError for these could pass for the script's own. */
const LACKING =
  /^(__(?!(name|doc|cause|str|repr|eq|hash)__)\w+__|as_integer_ratio|maxlen|default_factory|new_child|add_note|with_traceback|_field_defaults|cache_info|cache_parameters)$/;

function staticAccess(context: Context, info: ClassInfo, field: Field, owner: string): string {
  const isOverridden = info.descendants.some(({ fields }) => fields.has(field.name));
  return isOverridden ? `(${owner}.constructor as typeof ${context.className(info, "type")})` : context.className(info);
}

function ownAttribute(
  context: Context,
  atom: Atom & { of: ClassInfo },
  owner: string,
  name: string,
): Value | undefined {
  const info = atom.of;
  const code = `${owner}.${info.memberName(name)}`;
  const [field, method] = [info.field(name), info.method(name)];

  const slots = name === "__slots__" ? info.lineage.find((each) => each.slots)?.slots : undefined;
  if (slots) return expression(context, slots);
  if (name === "_fields" && info.form === "tuple")
    return {
      code: helper("tuple", ...info.recordFields.map((each) => quote(each.name))),
      type: [{ kind: "seq", item: new Slot(true, STR) }],
    };
  if (atom.kind === "class") {
    if (name === "__members__" && info.form === "enum") {
      const type: Type = [{ kind: "dict", key: new Slot(true, STR), value: new Slot(true, info.instance) }];
      return { code: `${owner}.byName()`, type };
    }
    if (name === "__doc__") return { code: `${owner}.__doc__`, type: [...STR, ...NONE] };
    const isHidden = [...info.lineage, ...info.descendants].some(({ fields }) => fields.get("name")?.isStatic);
    if (name === "__name__")
      return { code: isHidden ? helper("getattr", owner, quote(name)) : `${owner}.name`, type: STR };
    if (field?.isStatic) return { code, type: field.slot.type };
    if (method?.role === "static" || method?.role === "class")
      return {
        code: method.role === "class" ? `${code}.bind(${owner})` : code,
        type: [{ kind: "function", of: method }],
      };
    if (method?.role === "method" && method.parameters.every(({ passing }) => passing === "positional")) {
      method.release();
      return {
        code: `((self: any, ...args: any[]) => Reflect.apply(${owner}.prototype.${info.memberName(name)}, self, args))`,
        type: ANY,
      };
    }
    return refuse(`${info.name}.${name} has no translation`);
  }
  if (method?.role === "getter" && !field?.isStatic) return { code, type: method.returned };
  // JavaScript would go on with `undefined`, where Python raises AttributeError.
  if (
    field &&
    !field.isInitialized &&
    !field.isStatic &&
    has(field.slot.type, "str", "int", "float", "bool", "none", "any")
  )
    return { code: helper("getattr", owner, quote(name)), type: field.slot.type, isUntyped: true };
  if (field)
    return {
      code: info.isShadowed(name) ? code : `${staticAccess(context, info, field, owner)}.${info.memberName(name)}`,
      type: field.slot.type,
    };
  if (method?.role === "method") return { code: `${code}.bind(${owner})`, type: [{ kind: "function", of: method }] };
  if (method) return ownAttribute(context, { kind: "class", of: info }, context.className(info), name);
  if (info.form === "enum" && (name === "name" || name === "value"))
    return { code, type: name === "name" ? STR : info.values.type };
  return undefined;
}

function attributeOfAtom(context: Context, atom: Atom, owner: string, name: string, site: Expr): Value | undefined {
  if (atom.kind === "instance" || atom.kind === "class") {
    const base = libraryBaseOf(atom.of)?.instance[0];
    return ownAttribute(context, atom, owner, name) ?? (base && attributeOfAtom(context, base, owner, name, site));
  }
  if (atom.kind === "function" && name === "__doc__" && atom.of.role !== "function")
    refuse("The __doc__ of a method has no translation");
  if (atom.kind === "function" && name === "__name__")
    return { code: helper("getattr", owner, quote(name)), type: STR };
  if (atom.kind !== "object") {
    if (name === "maxlen" && atom.kind === "list")
      return { code: `(${owner} as { maxlen?: number }).maxlen`, type: [...COUNT, ...NONE] };
    // The method may be called with anything.
    if (/^(add|append|extend|insert|set|update)/.test(name)) for (const slot of slotsOf(atom)) slot.add(ANY);
    return undefined;
  }
  if (atom.of.name === "Namespace") {
    const type = context.program.options.get(name)?.type;
    const code = `${owner}.${camelCase(name)}`;
    return type && (has(type, "none") ? { code, type, isUntyped: true } : typed(context, code, type));
  }
  const [member] = atom.of.member(name) ?? [];
  if (member === undefined)
    return atom.of.home.isApi || atom.of.flags.has("exception") || name.startsWith("__")
      ? undefined
      : refuse(`${atom.of.name}.${name} has no translation`);
  const code = `${owner}.${member.rename ?? camelCase(name)}`;
  if (member.parameters) return { code: `${code}.bind(${owner})`, type: ANY };
  const value = libraryResult(context, member, code, site, new Map(), [owner]);
  // The core gives 1.0 as 1, and only the schema tells them apart.
  if (atom.of.name === "Element" && name === "character_data")
    return { code: helper("api.characterData", owner), type: value.type, loose: code };
  return value;
}

export function attribute(context: Context, owner: Value, name: string, site: Expr): Value {
  if (name === "__class__") return { code: helper("typeOf", boxed(owner)), type: ANY };
  if (name === "__dict__") return { code: helper("vars", owner.code), type: ANY };
  const found = present(owner.type).map((atom) =>
    atom.kind === "any" ? undefined : attributeOfAtom(context, atom, required(owner), name, site),
  );
  const known = found.filter((value) => value !== undefined);
  const [first] = known;
  if (first && known.length === found.length) {
    if (known.length === 1) return first;
    const type = joinAll(known.map((value) => value.type));
    const isAlike = known.every((value) => value.code === first.code && into(value, type) === value.code);
    if (isAlike) return { code: first.code, type };
  }
  const isOwn = [...context.program.classes.values()].some((each) => each.fields.has(name) || each.methods.has(name));
  if (LACKING.test(name) && !isOwn) refuse(`The attribute ${name} has no translation`);
  // Where some of the classes lack it, Python raises AttributeError for those.
  const isOpen =
    has(owner.type, "any", "instance") || owner.type.some((atom) => atom.kind === "object" && !atom.of.home.isApi);
  const type = isOpen || (found.length > 0 && !first) ? ANY : joinAll(known.map((value) => value.type));
  const code = helper("getattr", boxed(owner), quote(name));
  if (has(owner.type, "any") && !context.program.unkept.has(site))
    for (const { instance } of library.enumerationsOf(name)) release(instance);
  return { code: into({ code, type }, type), type, isUntyped: true };
}

/** A statement that stores a value in an attribute. */
export function setAttribute(context: Context, owner: Value, name: string, value: Value): string {
  if (name === "default_factory") refuse("Assigning default_factory has no translation");
  const target = `${required(owner)}.${find(owner.type, "instance")?.of.memberName(name) ?? memberName(name)}`;
  const atoms = present(owner.type);
  const codes = atoms.map((atom): string | undefined => {
    if (atom.kind === "object") {
      if (atom.of.name === "Namespace") {
        context.program.optionSlot(name).add(value.type);
        return `${target} = ${boxed(value)};`;
      }
      const [setter] = atom.of.member(`set ${name}`) ?? [];
      // The runtime would never look at it.
      if (!setter && !atom.of.home.isApi && !atom.of.flags.has("exception") && atom.of.name !== "LogRecord")
        refuse(`Assigning ${atom.of.name}.${name} has no translation`);
      return setter && `${target} = ${apiArgument(context, value, setter.result)};`;
    }
    if (atom.kind !== "instance" && atom.kind !== "class") return undefined;
    const info = atom.of;
    const inherited = libraryBaseOf(info);
    if (inherited?.member(`set ${name}`))
      return setAttribute(context, { code: owner.code, type: inherited.instance }, name, value);
    const setter = info.lineage.map(({ setters }) => setters.get(name)).find(Boolean)?.parameters[0];
    if (setter) {
      setter.slot.add(value.type);
      return `${target} = ${into(value, setter.slot.type)};`;
    }
    if (info.isFrozen && atom.kind === "instance")
      return `throw new ${runtime("dataclasses")}.FrozenInstanceError(${quote(`cannot assign to field '${name}'`)});`;
    if (info.method(name) || info.form === "tuple" || (info.form === "enum" && /^_?(name|value)_?$/.test(name)))
      return refuse(`${info.name}.${name} cannot be assigned`);
    const field = info.field(name) ?? { name, slot: new Slot(), isStatic: false, isOnInstances: false };
    if (!info.field(name)) info.fields.set(name, field);
    field[atom.kind === "class" ? "isStatic" : "isOnInstances"] = true;
    field.slot.add(value.type);
    return `${target} = ${into(value, field.slot.type)};`;
  });
  if (codes[0] !== undefined && codes.every((code) => code === codes[0])) return codes[0];
  if (has(owner.type, "any")) {
    release(value.type);
    for (const { fields } of context.program.classes.values()) fields.get(name)?.slot.add(value.type);
  }
  return `${helper("setattr", owner.code, quote(name), boxed(value))};`;
}
