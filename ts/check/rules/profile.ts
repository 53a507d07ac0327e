// ARForge's validation profiles, with JavaScript modules where it has Python ones.
import { AutosarDataError } from "autosar-data-ts";
import { decode } from "../../support/data/decode.js";
import { parseYaml } from "../../support/data/parse-yaml.js";
import { FormFault, type Parsed } from "../../support/data/parsed.js";
import { Dictionary } from "../dictionary.js";
import { FAMILIES, familyOf } from "./families.js";
import type { DesignRule, RuleProfile } from "./run.js";

const VERSION = 1;
const MODES = ["core+extensions", "extensions-only"];

/** Where a profile comes from. */
export interface ProfileSource {
  /** The profile's name in messages. */
  readonly filename?: string | undefined;
  /** Imports a module that the profile names, by its path from the profile's folder. */
  readonly importModule?: ((path: string) => Promise<Readonly<Record<string, unknown>>>) | undefined;
}

function fail(at: Parsed, message: string): never {
  throw new FormFault("InvalidForm", message, at.line);
}

function failAsUnknown(at: Parsed, message: string, word: string, known: Iterable<string>): never {
  const [closest] = new Dictionary(known).closest(word);
  fail(at, closest === undefined ? message : `${message}. Did you mean ${closest}?`);
}

const isAbsent = (node: Parsed | undefined): node is undefined | (Parsed & { value: "" }) =>
  node === undefined || node.value === "";

function mapping<Key extends string>(node: Parsed | undefined, keys: Key[]): Partial<Record<Key, Parsed>> {
  if (isAbsent(node)) return {};
  if (node.kind !== "mapping") fail(node, `Expected a mapping with the keys ${keys.join(", ")}`);
  const entries: Partial<Record<Key, Parsed>> = {};
  for (const entry of node.value) {
    const key = keys.find((candidate) => candidate === entry.key);
    if (key === undefined) failAsUnknown(entry, `A profile has no key ${entry.key} here`, entry.key ?? "", keys);
    if (entries[key]) fail(entry, `The key ${key} is there twice`);
    entries[key] = entry;
  }
  return entries;
}

function list(node: Parsed | undefined): readonly Parsed[] {
  if (isAbsent(node)) return [];
  return node.kind === "list" ? node.value : fail(node, `${node.key} must be a list`);
}

function text(node: Parsed): string {
  return node.kind === "scalar" && node.value.trim()
    ? node.value
    : fail(node, `${node.key ?? "An entry"} must be a text`);
}

function isRule(value: unknown): value is DesignRule {
  const { code, check, severity = "error" } = (value ?? {}) as Partial<DesignRule>;
  return (
    typeof code === "string" && code !== "" && typeof check === "function" && /^(error|warning|info)$/.test(severity)
  );
}

async function readExtension(node: Parsed, { importModule }: ProfileSource): Promise<DesignRule[]> {
  const { module = fail(node, "An extension needs a module"), rules } = mapping(node, ["module", "rules"]);
  const path = text(module);
  if (!/\.[cm]?js$/.test(path)) {
    const remedy = "Write its rules as a JavaScript module and name that, such as ./rules.mjs, or remove the extension";
    fail(module, `The extension ${path} is a Python module, and Python rules cannot run here. ${remedy}`);
  }
  if (!importModule) fail(module, `The extension ${path} cannot be loaded without an importModule function`);
  const exported = await importModule(path).catch((error: unknown) =>
    fail(module, `Cannot load ${path}: ${error instanceof Error ? error.message : String(error)}`),
  );
  // CommonJS modules arrive as a default export.
  const exports = new Map(
    Object.entries({ ...(isRule(exported.default) ? {} : Object(exported.default)), ...exported }),
  );
  const shape =
    'A rule is an object with a code, a check function, and optionally the severity "error", "warning" or "info"';
  const looksLikeRule = (name: string): boolean => "check" in Object(exports.get(name));
  const wanted = rules
    ? list(rules).map((entry) => [text(entry), entry] as const)
    : [...exports.keys()].filter(looksLikeRule).map((name) => [name, module] as const);
  if (wanted.length === 0) fail(module, `No rule is taken from ${path}. ${shape}`);
  const found = wanted.map(([name, at]) => {
    const rule = exports.get(name);
    if (rule === undefined) failAsUnknown(at, `${path} does not export ${name}`, name, exports.keys());
    return isRule(rule) ? rule : fail(at, `${name} in ${path} is not a rule. ${shape}`);
  });
  return [...new Set(found)];
}

function runsBuiltInRules(root: Parsed, header: Parsed | undefined): boolean {
  const version = header?.kind === "mapping" ? header.value.find(({ key }) => key === "version") : undefined;
  if (version && text(version) !== String(VERSION))
    fail(version, `The profile has version ${text(version)}, and this release reads version ${VERSION}`);
  const { name, mode } = mapping(header, ["name", "mode", "version"]);
  text(name ?? fail(header ?? root, "A profile needs a name, as profile.name"));
  if (mode && !MODES.includes(text(mode))) fail(mode, `The mode must be ${MODES.join(" or ")}`);
  return mode?.value !== "extensions-only";
}

async function interpret(root: Parsed, source: ProfileSource): Promise<RuleProfile> {
  const sections = mapping(root, ["profile", "rules", "extensions"]);
  const disable = new Set(runsBuiltInRules(root, sections.profile) ? [] : FAMILIES.keys());
  const switches = mapping(sections.rules, ["disable", "enable"]);
  const rules = new Map<string, DesignRule>();
  for (const extension of list(sections.extensions)) {
    for (const rule of await readExtension(extension, source)) {
      if (rules.has(rule.code) || familyOf(rule.code)) fail(extension, `The code ${rule.code} belongs to another rule`);
      rules.set(rule.code, rule);
    }
  }
  const codeOf = (entry: Parsed): string => {
    const code = text(entry);
    if (FAMILIES.has(code) || rules.has(code)) return code;
    const family = familyOf(code) ?? "";
    if (FAMILIES.has(family)) fail(entry, `A profile names whole families: write ${family} for ${code}`);
    return failAsUnknown(entry, `There is no rule ${code}`, code, [...FAMILIES.keys(), ...rules.keys()]);
  };
  for (const entry of list(switches.disable)) disable.add(codeOf(entry));
  for (const entry of list(switches.enable)) disable.delete(codeOf(entry));
  return { disable: [...disable], rules: [...rules.values()] };
}

/** Reads a profile's YAML, and imports the rules that it names. A fault is an `AutosarDataError` with its line. */
export async function readProfile(content: string | Uint8Array, source: ProfileSource = {}): Promise<RuleProfile> {
  try {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    return await interpret(parseYaml(decode(bytes, "profile")), source);
  } catch (error) {
    if (!(error instanceof FormFault)) throw error;
    const file = source.filename ?? "profile";
    throw new AutosarDataError(error.message, { code: "InvalidProfile", file, line: error.line });
  }
}
