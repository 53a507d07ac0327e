// Mode groups and the three kinds of port interface.

import { type Content, leaf, node, references, type Target } from "../../support/element-tree.js";
import { obtain } from "../../support/obtain.js";
import { byName } from "../../support/order.js";
import type { Numeric } from "../../support/values.js";
import type { Faults } from "../faults.js";
import { has, placeOf } from "../format/forms.js";
import type { Interface, ModeGroup, Operation } from "../format/kinds.js";
import { LONGEST_NAME } from "../format/names.js";
import { type Catalog, type Entry, typeOf } from "./catalog.js";
import type { DataTypes } from "./data-types.js";
import { checkKeys, dataProps, distinct, inside, type Named, named, namesBeside, referenceAt } from "./nodes.js";

function modeGroupContent(group: ModeGroup, target: Target, faults: Faults): Content {
  const modes = [...distinct(group.modes, faults, "CORE-012-MDG-DUPLICATE-MODE", "a mode").values()];
  // Early ARForge projects list only the names.
  const isBare =
    !has(group, "category") && !has(group, "onTransitionValue") && !modes.some((mode) => has(mode, "value"));
  if (isBare && modes.length > 0) {
    const message = `The modes of ${group.name} have no values, so they are numbered from 0. Give each a value, and add onTransitionValue`;
    faults.warning("CORE-012-MDG-EXPLICIT-ORDER-MODE-VALUE", placeOf(group, "modes"), message);
  }
  const initial = group.initialMode === undefined ? undefined : inside(target, "MODE-DECLARATION", group.initialMode);
  return [
    leaf("CATEGORY", "EXPLICIT_ORDER"),
    referenceAt("INITIAL-MODE-REF", initial, group, "initialMode"),
    node(
      "MODE-DECLARATIONS",
      modes.map((mode, index) => named("MODE-DECLARATION", mode, leaf("VALUE", isBare ? index : mode.value))),
    ),
    leaf("ON-TRANSITION-VALUE", isBare ? modes.length : group.onTransitionValue),
  ];
}

function prototypeName({ name }: Interface): string {
  return `${name.slice(0, LONGEST_NAME - "_ModeGroup".length)}_ModeGroup`;
}

export function modePrototypeOf(entry: Entry<Interface>): Target {
  return inside(entry, "MODE-DECLARATION-GROUP-PROTOTYPE", prototypeName(entry.item));
}

function argumentsOf(operation: Operation, types: DataTypes, faults: Faults): Content {
  const declared = distinct(operation.arguments, faults, "CORE-010-CS-ARGUMENT-DUPLICATE", "an argument");
  const argument = (item: Named, direction: string, type: Content): Content =>
    named("ARGUMENT-DATA-PROTOTYPE", item, type, leaf("DIRECTION", direction.toUpperCase()));
  const { returnType = "void" } = operation;
  return [
    [...declared.values()].map((item) =>
      argument(item, item.direction ?? "in", referenceAt("TYPE-TREF", types.target(item.typeRef), item, "typeRef")),
    ),
    returnType !== "void" &&
      argument(
        { name: namesBeside(declared.keys()).take("ReturnValue"), at: placeOf(operation, "returnType") },
        "out",
        referenceAt("TYPE-TREF", types.target(returnType), operation, "returnType"),
      ),
  ];
}

function clientServerContent(item: Interface, target: Target, types: DataTypes, faults: Faults): Content {
  const operations = distinct(item.operations, faults, "CORE-010-CS-OPERATION-DUPLICATE", "an operation");
  const names = namesBeside(operations.keys());
  // A project lists errors by operation, and AUTOSAR by interface.
  const pool = new Map<string, Named & { readonly code?: Numeric }>();
  const errorsOf = (operation: Operation): Target[] => {
    const errors = distinct(operation.possibleErrors, faults, "CORE-010-CS-POSSIBLE-ERROR-DUPLICATE-NAME", "an error");
    const codes = new Map<Numeric | undefined, string>();
    return byName(errors.values()).map((error) => {
      const { name, code, at } = error;
      const other = obtain(codes, code, () => name);
      if (other !== name && code !== undefined) {
        faults.error("CORE-010-CS-POSSIBLE-ERROR-DUPLICATE-CODE", at, `${name} has the code ${code}, as ${other} has`);
      }
      const pooled = obtain(pool, `${name} ${code}`, () => ({ ...error, name: names.take(name) }));
      if (pooled.name !== name) {
        const message = `In ${item.name}, an operation or an error with another code is called ${name} too. This one is exported as ${pooled.name}`;
        faults.warning("RenamedError", at, message);
      }
      return inside(target, "APPLICATION-ERROR", pooled.name);
    });
  };
  const nodes = byName(operations.values()).map((operation) =>
    named(
      "CLIENT-SERVER-OPERATION",
      operation,
      node("ARGUMENTS", argumentsOf(operation, types, faults)),
      references("POSSIBLE-ERROR-REF", errorsOf(operation)),
    ),
  );
  const errors = byName(pool.values()).map((error) =>
    named("APPLICATION-ERROR", error, leaf("ERROR-CODE", error.code)),
  );
  return [node("OPERATIONS", nodes), node("POSSIBLE-ERRORS", errors)];
}

/** The interfaces on which some port asks for a queue, and none for anything else. */
function queuedInterfaces({ swcs }: Catalog): Set<string | undefined> {
  const ports = swcs.entries.flatMap(({ item }) => item.ports ?? []);
  const queued = new Set(ports.filter(({ comSpec }) => comSpec?.mode === "queued").map((port) => port.interfaceRef));
  for (const { comSpec, interfaceRef } of ports)
    if (comSpec?.mode && comSpec.mode !== "queued") queued.delete(interfaceRef);
  return queued;
}

const KEYS = {
  senderReceiver: [
    { dataElements: "CORE-010-SR-MISSING-DATAELEMENTS" },
    { operations: "ConflictingKeys", modeGroupRef: "CORE-010-SR-MODE-GROUP-REF" },
  ],
  clientServer: [
    { operations: "CORE-010-CS-MISSING-OPERATIONS" },
    { dataElements: "ConflictingKeys", modeGroupRef: "CORE-010-CS-MODE-GROUP-REF" },
  ],
  modeSwitch: [
    { modeGroupRef: "CORE-010-MS-MISSING-MODE-GROUP-REF" },
    { dataElements: "CORE-010-MS-DATAELEMENTS", operations: "CORE-010-MS-OPERATIONS" },
  ],
} as const;

export function addInterfaces(catalog: Catalog, types: DataTypes): void {
  const { faults, modeGroups } = catalog;
  const queued = queuedInterfaces(catalog);
  const contentOf = (item: Interface, target: Target): Content => {
    const type = typeOf(item);
    checkKeys(item, `The ${type} interface ${item.name}`, faults, KEYS[type][0], KEYS[type][1]);
    if (type === "clientServer") return clientServerContent(item, target, types, faults);
    if (type === "modeSwitch") {
      const group = referenceAt("TYPE-TREF", modeGroups.target(item.modeGroupRef), item, "modeGroupRef");
      return group && named("MODE-GROUP", { name: prototypeName(item), at: placeOf(item, "modeGroupRef") }, group);
    }
    const elements = distinct(item.dataElements, faults, "CORE-010-SR-DATAELEMENT-DUPLICATE", "a data element");
    return node(
      "DATA-ELEMENTS",
      byName(elements.values()).map((element) =>
        named(
          "VARIABLE-DATA-PROTOTYPE",
          element,
          queued.has(item.name) && dataProps(leaf("SW-IMPL-POLICY", "QUEUED")),
          referenceAt("TYPE-TREF", types.target(element.typeRef), element, "typeRef"),
        ),
      ),
    );
  };
  modeGroups.build((group, target) => modeGroupContent(group, target, faults));
  catalog.interfaces.build((item, target) => [leaf("IS-SERVICE", false), contentOf(item, target)]);
}
