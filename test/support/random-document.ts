// Small valid documents with the shapes that matter: references, lists with and without order, and mixed text.
import type { Random } from "./random.js";
import { allTags, isTag, list, mapTags, named, shortNameOf, type Tag, tag } from "./xml-tree.js";

/** Few, so that paths collide. The reference can sort these, also with the suffixes that copies get. */
export const PLAIN_NAMES = ["Door", "Seat", "Lamp", "Sig1", "Sig2", "Sig3", "a", "Z_9"];

/** The reference's comparison runs in circles on these. */
export const CYCLIC_NAMES = ["Cell2", "Cell10", "Cell1_Valid", "Cell1", "Cell02", "Cell", "Cell10_a", "Cell9x"];

export const TEXTS = ["plain", "Größe in °C", "a < b & c > d", `"it's"`, "温度 €", "x]]>y", "🚗 go", "two  spaces"];

export const SCHEMAS = ["AUTOSAR_4-2-2.xsd", "AUTOSAR_4-3-0.xsd", "AUTOSAR_00048.xsd", "AUTOSAR_00052.xsd"];

export interface DocumentOptions {
  readonly names?: readonly string[];
  readonly schema?: string;
  /** Whether running text has spaces beside its markup, which the reference drops. */
  readonly spacedProse?: boolean;
}

class DocumentMaker {
  constructor(
    readonly random: Random,
    readonly options: DocumentOptions,
  ) {}

  names(least: number, most: number): string[] {
    return this.random.several(this.options.names ?? PLAIN_NAMES, least, most);
  }

  sometimes(make: () => Tag, probability = 0.5): Tag | false {
    return this.random.chance(probability) && make();
  }

  number(name: string): Tag {
    return tag(name, this.random.pick(["0", "1", "8", "16", "255"]));
  }

  /** Its target is filled in once the document is whole. */
  reference(name: string, dest: string): Tag {
    return tag(name, `/Missing/${this.names(1, 1)}`, { DEST: dest });
  }

  references(name: string, dest: string, wrap = (reference: Tag) => reference): Tag[] {
    return this.names(1, 3).map((target) => wrap(tag(name, `/Elsewhere/${target}`, { DEST: dest })));
  }

  description(): Tag | false {
    const { random } = this;
    const space = this.options.spacedProse ? " " : "";
    const marked = () => [
      random.pick(TEXTS) + space,
      tag("E", "must", { TYPE: "BOLD" }),
      ...(random.chance(0.5) ? [space + random.pick(TEXTS), tag("BR", [])] : []),
      `${space}stay`,
    ];
    const paragraph = (L: string) => ({
      ...tag("L-2", random.chance(0.4) ? marked() : random.pick(TEXTS), { L }),
      isMixed: true,
    });
    return this.sometimes(() => tag("DESC", random.several(["EN", "DE", "FR"], 1, 2).map(paragraph)), 0.35);
  }

  adminData(): Tag | false {
    const { random } = this;
    const group = (GID: string) => tag("SDG", [tag("SD", random.pick(TEXTS), { GID: "key" })], { GID });
    const revision = () => tag("DOC-REVISION", [tag("REVISION-LABEL", "1.0.0"), tag("DATE", "2020-01-02")]);
    const content = () => [
      this.sometimes(() => tag("DOC-REVISIONS", [revision()])),
      list("SDGS", random.several(["tool", "owner", "state"], 1, 2).map(group)),
    ];
    return this.sometimes(() => tag("ADMIN-DATA", content()), 0.12);
  }

  signal(name: string): Tag {
    return named("I-SIGNAL", name, [
      this.description(),
      this.adminData(),
      this.sometimes(() => tag("DATA-TYPE-POLICY", this.random.pick(["LEGACY", "OVERRIDE"]))),
      this.number("LENGTH"),
      this.sometimes(() => this.reference("SYSTEM-SIGNAL-REF", "SYSTEM-SIGNAL"), 0.8),
    ]);
  }

  unit(name: string): Tag {
    return named("UNIT", name, [tag("FACTOR-SI-TO-UNIT", this.random.pick(["1.50", "1e3", "2", "-0.25"]))]);
  }

  compuMethod(name: string): Tag {
    const coefficients = () => this.random.times(1, 3, () => this.number("V"));
    const scale = (index: number) =>
      tag("COMPU-SCALE", [
        tag("LOWER-LIMIT", String(9 - index), { "INTERVAL-TYPE": "CLOSED" }),
        tag("COMPU-RATIONAL-COEFFS", [tag("COMPU-NUMERATOR", coefficients())]),
      ]);
    return named("COMPU-METHOD", name, [
      this.sometimes(() => this.reference("UNIT-REF", "UNIT")),
      tag("COMPU-INTERNAL-TO-PHYS", [tag("COMPU-SCALES", this.random.times(1, 2, scale))]),
    ]);
  }

  operations(name: string): Tag {
    const argument = (argumentName: string) => named("ARGUMENT-DATA-PROTOTYPE", argumentName);
    const operation = (operationName: string) =>
      named("CLIENT-SERVER-OPERATION", operationName, [tag("ARGUMENTS", this.names(1, 3).map(argument))]);
    return named("CLIENT-SERVER-INTERFACE", name, [list("OPERATIONS", this.names(1, 2).map(operation))]);
  }

  component(name: string): Tag {
    const required = () => [this.reference("REQUIRED-INTERFACE-TREF", "CLIENT-SERVER-INTERFACE")];
    const port = (portName: string) =>
      this.random.chance(0.5) ? named("P-PORT-PROTOTYPE", portName) : named("R-PORT-PROTOTYPE", portName, required());
    return named("APPLICATION-SW-COMPONENT-TYPE", name, [
      this.description(),
      list("PORTS", this.names(1, 4).map(port)),
    ]);
  }

  container(name: string, mayNest: boolean): Tag {
    const definition = (path: string, DEST: string) => tag("DEFINITION-REF", `/Defs/${path}`, { DEST });
    const parameter = (parameterName: string) =>
      tag("ECUC-NUMERICAL-PARAM-VALUE", [definition(parameterName, "ECUC-INTEGER-PARAM-DEF"), this.number("VALUE")]);
    const inner = () => this.names(1, 3).map((innerName) => this.container(innerName, false));
    return named("ECUC-CONTAINER-VALUE", name, [
      definition("Container", "ECUC-PARAM-CONF-CONTAINER-DEF"),
      this.sometimes(() => list("PARAMETER-VALUES", this.names(1, 3).map(parameter))),
      mayNest && this.sometimes(() => list("SUB-CONTAINERS", inner()), 0.3),
    ]);
  }

  module(name: string): Tag {
    const containers = this.names(1, 3).map((containerName) => this.container(containerName, true));
    return named("ECUC-MODULE-CONFIGURATION-VALUES", name, [list("CONTAINERS", containers)]);
  }

  collection(name: string): Tag {
    const entries = this.references("ECUC-MODULE-CONFIGURATION-VALUES-REF", "ECUC-MODULE-CONFIGURATION-VALUES", (ref) =>
      tag("ECUC-MODULE-CONFIGURATION-VALUES-REF-CONDITIONAL", [ref]),
    );
    return named("ECUC-VALUE-COLLECTION", name, [list("ECUC-VALUES", entries)]);
  }

  signalGroup(name: string): Tag {
    return named("I-SIGNAL-GROUP", name, [list("I-SIGNAL-REFS", this.references("I-SIGNAL-REF", "I-SIGNAL"))]);
  }

  systemSignal(name: string): Tag {
    return named("SYSTEM-SIGNAL", name, [this.description()]);
  }

  element(name: string): Tag {
    const common = [this.signal, this.signal, this.signal, this.systemSignal, this.systemSignal, this.unit];
    const rare = [this.compuMethod, this.operations, this.component, this.module, this.collection, this.signalGroup];
    return this.random.pick([...common, ...rare]).call(this, name);
  }

  package(name: string, mayNest: boolean): Tag {
    const [inner = "", ...members] = this.names(2, 6);
    const base = () =>
      tag("REFERENCE-BASE", [tag("SHORT-LABEL", "base"), tag("PACKAGE-REF", `/${name}`, { DEST: "AR-PACKAGE" })]);
    const elements = members.map((member) => this.element(member));
    return named("AR-PACKAGE", name, [
      this.adminData(),
      mayNest && this.sometimes(() => tag("REFERENCE-BASES", [base()]), 0.3),
      this.sometimes(() => list("ELEMENTS", elements), 0.9),
      mayNest && this.sometimes(() => list("AR-PACKAGES", [this.package(inner, false)]), 0.4),
    ]);
  }
}

function pathsOf(element: Tag, kind: string, prefix = ""): string[] {
  const name = shortNameOf(element);
  const path = name === undefined ? prefix : `${prefix}/${name}`;
  const inner = element.content.filter(isTag).flatMap((child) => pathsOf(child, kind, path));
  return element.name === kind ? [path, ...inner] : inner;
}

export function rootTag(schema: string, content: readonly (Tag | false)[]): Tag {
  return tag("AUTOSAR", content, {
    "xsi:schemaLocation": `http://autosar.org/schema/r4.0 ${schema}`,
  });
}

export function randomDocument(random: Random, options: DocumentOptions = {}): Tag {
  const maker = new DocumentMaker(random, options);
  const packages = maker.names(1, 2).map((name) => maker.package(name, true));
  const root = rootTag(options.schema ?? random.pick(SCHEMAS), [maker.adminData(), list("AR-PACKAGES", packages)]);
  const commentRate = 3 / allTags(root).length;
  return mapTags(root, (element) => {
    const isOpen = String(element.content[0]).startsWith("/Missing/");
    const target = isOpen ? random.pickIfAny(pathsOf(root, element.attributes.DEST as string)) : undefined;
    const uuid = shortNameOf(element) !== undefined && random.chance(0.3) && { UUID: `id-${random.below(1000)}` };
    return {
      ...element,
      attributes: { ...element.attributes, ...uuid },
      content: target === undefined ? element.content : [target],
      comment: random.chance(commentRate) ? random.pick([" note ", "TODO", " a & b "]) : undefined,
    };
  });
}
