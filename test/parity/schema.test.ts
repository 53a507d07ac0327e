import { AutosarVersion, type Element, type ElementType } from "autosar-data-ts";
import { expect, test } from "vitest";
import type { Random } from "../support/random.js";
import { testSeeds } from "../support/seeds.js";
import { call, get } from "../support/steps.js";
import { expectAgreement, MODULE, Script } from "./script.js";

const VERSIONS = Object.values(AutosarVersion).filter((member) => member instanceof AutosarVersion);
const TYPE_PROPERTIES = [
  ...["isNamed", "isRef", "isOrdered", "contentMode", "splittable", "stdRestriction"],
  ...["chardataSpec", "attributesSpec", "subElementsSpec"],
];

function rootType(script: Script): ElementType {
  return script.value(get(script.value<Element>(get(script.newModel(), "rootElement")), "elementType"));
}

function askAbout(script: Script, random: Random, type: ElementType, others: readonly ElementType[]) {
  for (const name of TYPE_PROPERTIES) script.perform(get(type, name));
  script.perform(call(type, "toString"));
  script.perform(call(type, "splittableIn", random.pick(VERSIONS)));
  const element = random.pickIfAny(type.subElementsSpec)?.elementName ?? random.pick(["LENGTH", "NO-SUCH-NAME"]);
  for (const versions of [random.pick(VERSIONS), random.several(VERSIONS, 0, 3), "4.3.0"])
    script.perform(call(type, "findSubElement", element, versions));
  for (const attribute of [random.pickIfAny(type.attributesSpec)?.attributeName ?? "S", "DEST", "NO-SUCH-NAME"])
    script.perform(call(type, "findAttributeSpec", attribute));
  if (type.isRef) for (const other of others) script.perform(call(type, "referenceDestValue", other));
}

testSeeds("element types along random ways through the schema answer as in the reference", 10, async (random) => {
  const script = new Script();
  const seen = new Set<ElementType>();
  let open = [rootType(script)];
  while (open.length > 0 && seen.size < 150) {
    for (const type of open) {
      seen.add(type);
      askAbout(
        script,
        random,
        type,
        [...seen].filter((other) => other.isNamed),
      );
    }
    const inner = new Set(open.flatMap((type) => type.subElementsSpec.map((spec) => spec.elementType)));
    open = random.several(
      [...inner].filter((type) => !seen.has(type)),
      25,
      25,
    );
  }
  expectAgreement(await script.compare());
});

test("each kind of value is described as in the reference", async () => {
  const script = new Script();
  const types = new Set([rootType(script)]);
  const kinds = new Set<string>();
  // A breadth-first search, which goes on to the types that it adds.
  const parents = new Map<ElementType, ElementType>();
  const introduce = (type: ElementType) => {
    const parent = parents.get(type);
    if (parent === undefined) return;
    introduce(parent);
    script.perform(get(parent, "subElementsSpec"));
  };
  for (const type of types) {
    for (const { elementType } of type.subElementsSpec.filter((spec) => !types.has(spec.elementType))) {
      types.add(elementType);
      parents.set(elementType, type);
    }
    const kind = type.chardataSpec?.constructor.name;
    if (kind === undefined || kinds.has(kind)) continue;
    kinds.add(kind);
    introduce(type);
    script.perform(get(type, "chardataSpec"));
  }
  expect(kinds.size).toBe(5);
  expectAgreement(await script.compare());
});

test("versions have the reference's texts, order and schema names", async () => {
  const script = new Script();
  for (const version of VERSIONS) {
    script.perform(call(version, "toString"));
    for (const other of VERSIONS) script.perform(call(MODULE, "rank", version, other));
    script.perform(call(MODULE, "versionFrom", `${version.name.replace(/(?<=\d)_/g, "-")}.xsd`));
    const file = script.value<object>(call(script.newModel(), "createFile", "new.arxml", version));
    script.perform(get(file, "version"));
    script.perform(call(file, "serialize"));
  }
  expect(VERSIONS).toHaveLength(23);
  expectAgreement(await script.compare());
});
