// The three layers of data types, and the mapping between the upper two.

import { type Content, leaf, type Node, node, reference, type Target } from "../../support/element-tree.js";
import { obtain } from "../../support/obtain.js";
import { byName } from "../../support/order.js";
import { has, type Placed, placeOf } from "../format/forms.js";
import type { ApplicationType, BaseType, ImplementationType, ModeGroup } from "../format/kinds.js";
import { LONGEST_NAME } from "../format/names.js";
import { applicationKind, type Catalog, type Entry } from "./catalog.js";
import { checkKeys, dataProps, distinct, type Named, named, placed, referenceAt, sorted } from "./nodes.js";

const ENCODINGS = { signed: "2C", unsigned: "NONE" } as const;

function baseTypeContent({ bitLength, signedness, nativeDeclaration }: BaseType): Content {
  return [
    leaf("CATEGORY", "FIXED_LENGTH"),
    leaf("BASE-TYPE-SIZE", bitLength),
    // The lack of either is a fault already, and no range is guessed.
    leaf("BASE-TYPE-ENCODING", bitLength === undefined ? undefined : signedness && ENCODINGS[signedness]),
    leaf("NATIVE-DECLARATION", nativeDeclaration || undefined),
  ];
}

function valueContent(baseType: Node | undefined): Content {
  return [leaf("CATEGORY", "VALUE"), dataProps(baseType)];
}

function elementOf({ name, at }: Named): Named {
  return { name: `${name.slice(0, LONGEST_NAME - "_Element".length)}_Element`, at };
}

export class DataTypes {
  /** Missing if there is nothing to map. */
  readonly mappingSet: Target | undefined;
  readonly #catalog: Catalog;
  readonly #wrappers = new Map<Entry<BaseType>, Target>();
  readonly #counterparts = new Map<string, Target>();
  readonly #maps: { readonly from: Target; readonly map: Node | undefined }[] = [];

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    catalog.baseTypes.build(baseTypeContent);
    catalog.implementationTypes.build((type) => this.#implementationContent(type));
    // Generated names are given out in an order that does not depend on that of the file.
    for (const { item } of sorted(catalog.applicationTypes.entries, ({ path }) => [path])) this.#addCounterparts(item);
    catalog.applicationTypes.build((type, target) => this.#applicationContent(type, target));
    this.mappingSet = this.#addMappingSet();
  }

  /** What a data element or an argument refers to. AUTOSAR allows no base type there, so one gets a wrapper. */
  target(name: string | undefined): Target | undefined {
    return this.#catalog.applicationTypes.get(name) ?? this.#implementationTarget(name);
  }

  #implementationTarget(name: string | undefined): Target | undefined {
    const { baseTypes, implementationTypes, packages } = this.#catalog;
    const base = baseTypes.get(name);
    if (base === undefined) return implementationTypes.target(name);
    const content = valueContent(reference("BASE-TYPE-REF", base));
    return obtain(this.#wrappers, base, () =>
      packages.generate("IMPLEMENTATION-DATA-TYPE", base.item, "implementationDataType", content),
    );
  }

  #memberContent(name: string | undefined, item: Placed, key: string): Content {
    const { baseTypes, implementationTypes, applicationTypes } = this.#catalog;
    const base = baseTypes.get(name);
    if (base) return valueContent(referenceAt("BASE-TYPE-REF", base, item, key));
    const path = (applicationTypes.get(name) ?? implementationTypes.target(name))?.path;
    const target = path === undefined ? undefined : { kind: "IMPLEMENTATION-DATA-TYPE", path };
    return [
      leaf("CATEGORY", "TYPE_REFERENCE"),
      dataProps(referenceAt("IMPLEMENTATION-DATA-TYPE-REF", target, item, key)),
    ];
  }

  #fieldsOf(type: ImplementationType) {
    return [...distinct(type.fields, this.#catalog.faults, "CORE-010-STRUCT-DUPLICATE-FIELD", "a field").values()];
  }

  #implementationContent(type: ImplementationType): Content {
    const { faults, baseTypes } = this.#catalog;
    const clash = "ConflictingKeys";
    if (type.kind === "array" || (type.kind === undefined && has(type, "elementTypeRef"))) {
      const needed = {
        kind: "MissingKey",
        elementTypeRef: "CORE-010-ARRAY-MISSING-ELEMENT-TYPE",
        length: "CORE-010-ARRAY-MISSING-LENGTH",
      };
      checkKeys(type, `The array ${type.name}`, faults, needed, { baseTypeRef: clash, fields: clash });
      const element = named(
        "IMPLEMENTATION-DATA-TYPE-ELEMENT",
        elementOf(type),
        this.#memberContent(type.elementTypeRef, type, "elementTypeRef"),
        leaf("ARRAY-SIZE", type.length ?? 1),
        leaf("ARRAY-SIZE-SEMANTICS", "FIXED-SIZE"),
      );
      return [leaf("CATEGORY", "ARRAY"), node("SUB-ELEMENTS", element)];
    }
    if (type.kind === "struct" || has(type, "fields")) {
      const forbidden = { baseTypeRef: clash, elementTypeRef: clash, length: clash };
      checkKeys(type, `The struct ${type.name}`, faults, { fields: "CORE-010-STRUCT-EMPTY" }, forbidden);
      const fields = this.#fieldsOf(type).map((field) =>
        named("IMPLEMENTATION-DATA-TYPE-ELEMENT", field, this.#memberContent(field.typeRef, field, "typeRef")),
      );
      return [leaf("CATEGORY", "STRUCTURE"), node("SUB-ELEMENTS", fields)];
    }
    const needed = { baseTypeRef: "CORE-010-IMPLEMENTATION-MISSING-BASETYPE" };
    checkKeys(type, `The scalar type ${type.name}`, faults, needed, { length: clash });
    return valueContent(referenceAt("BASE-TYPE-REF", baseTypes.target(type.baseTypeRef), type, "baseTypeRef"));
  }

  /** The parts of an application record or array must be application types too, so each type inside gets one. */
  #addCounterparts({ implementationTypeRef }: ApplicationType): void {
    const { baseTypes, implementationTypes, packages } = this.#catalog;
    const partsOf = (name: string | undefined): (string | undefined)[] => {
      const type = implementationTypes.get(name)?.item;
      return type?.fields?.map(({ typeRef }) => typeRef) ?? [type?.elementTypeRef];
    };
    const added: [Target, Named][] = [];
    const pending = new Set(partsOf(implementationTypeRef));
    for (const name of pending) {
      const item = (implementationTypes.get(name) ?? baseTypes.get(name))?.item;
      if (item === undefined || this.#counterparts.has(item.name)) continue;
      const kind = applicationKind(implementationTypes.get(name)?.item);
      const target = packages.generate(kind, { name: `${item.name}_App`, at: item.at }, "applicationDataType");
      this.#counterparts.set(item.name, target);
      added.push([target, item]);
      for (const part of partsOf(name)) pending.add(part);
    }
    for (const [target, { name, at }] of added) {
      const own = { name: target.path.slice(target.path.lastIndexOf("/") + 1), at };
      packages.fill(target, named(target.kind, own, this.#shapeContent(own, name)));
      this.#addMap(target, placed(at, reference("IMPLEMENTATION-DATA-TYPE-REF", this.#implementationTarget(name))));
    }
  }

  /** The category and the parts of an application type that is implemented by the named type. */
  #shapeContent(owner: Named, implementation: string | undefined): Content {
    const type = this.#catalog.implementationTypes.get(implementation)?.item;
    const part = (name: string): Content => [
      this.#category(name),
      reference("TYPE-TREF", this.#counterparts.get(name)),
    ];
    const fields = (type ? this.#fieldsOf(type) : []).map((field) =>
      named("APPLICATION-RECORD-ELEMENT", field, part(field.typeRef)),
    );
    const size = [leaf("ARRAY-SIZE-SEMANTICS", "FIXED-SIZE"), leaf("MAX-NUMBER-OF-ELEMENTS", type?.length ?? 1)];
    const element = type?.elementTypeRef
      ? named("ELEMENT", elementOf(owner), part(type.elementTypeRef), size)
      : undefined;
    return [this.#category(implementation), node("ELEMENTS", fields) ?? element];
  }

  #category(implementation: string | undefined): Node | undefined {
    const type = this.#catalog.implementationTypes.get(implementation)?.item;
    return leaf("CATEGORY", type?.fields ? "STRUCTURE" : type?.elementTypeRef ? "ARRAY" : "VALUE");
  }

  #addMap(from: Target, to: Node | undefined): void {
    if (to === undefined) return;
    const map = { name: "DATA-TYPE-MAP", content: [reference("APPLICATION-DATA-TYPE-REF", from) as Node, to] };
    this.#maps.push({ from, map: { ...map, origin: to.origin } });
  }

  #applicationContent(type: ApplicationType, target: Target): Content {
    const { baseTypes, implementationTypes, compuMethods, units, packages, faults } = this.#catalog;
    // The rules would take the base type's wrapper, if it has one, for what was meant.
    if (baseTypes.get(type.implementationTypeRef)) {
      const message = `${type.name} needs an implementation type, but ${type.implementationTypeRef} is a base type`;
      faults.error("CORE-010-APPLICATION-UNKNOWN-IMPLEMENTATION", placeOf(type, "implementationTypeRef"), message);
    }
    const implementation = implementationTypes.target(type.implementationTypeRef);
    this.#addMap(target, referenceAt("IMPLEMENTATION-DATA-TYPE-REF", implementation, type, "implementationTypeRef"));
    const limits = node(
      "DATA-CONSTR-RULES/DATA-CONSTR-RULE/INTERNAL-CONSTRS",
      leaf("LOWER-LIMIT", type.constraint?.min, { "INTERVAL-TYPE": "CLOSED" }),
      leaf("UPPER-LIMIT", type.constraint?.max, { "INTERVAL-TYPE": "CLOSED" }),
    );
    const wanted = { name: `DC_${type.name}`, at: placeOf(type, "constraint") };
    const constraint = limits && packages.generate("DATA-CONSTR", wanted, "constraint", limits);
    return [
      this.#shapeContent(type, type.implementationTypeRef),
      dataProps(
        referenceAt("COMPU-METHOD-REF", compuMethods.target(type.compuMethodRef), type, "compuMethodRef"),
        referenceAt("DATA-CONSTR-REF", constraint, type, "constraint"),
        referenceAt("UNIT-REF", units.target(type.unitRef), type, "unitRef"),
      ),
    ];
  }

  /** The RTE needs a type for each mode group: the narrowest unsigned one that holds its values. */
  #modeType({ modes = [], onTransitionValue = modes.length }: ModeGroup): Target | undefined {
    const { baseTypes, implementationTypes } = this.#catalog;
    const largest = modes.reduce((most, { value = 0 }) => Math.max(most, Number(value)), Number(onTransitionValue));
    const fitting = byName(baseTypes.entries.map(({ item }) => item)).filter(
      ({ signedness, bitLength = 0 }) =>
        signedness === "unsigned" && bitLength >= 8 && 2 ** Number(bitLength) > largest,
    );
    const [base] = fitting.sort((a, b) => Number(a.bitLength) - Number(b.bitLength));
    const scalars = implementationTypes.entries.filter(({ item }) => base && item.baseTypeRef === base.name);
    // Of several types, each may have a meaning of its own.
    return scalars.length === 1 ? scalars[0] : this.#implementationTarget(base?.name);
  }

  #addMappingSet(): Target | undefined {
    const { modeGroups, packages } = this.#catalog;
    const typeMaps = sorted(this.#maps, ({ from }) => [from.path]).map(({ map }) => map);
    const modeMaps = sorted(modeGroups.entries, ({ path }) => [path]).map((group) => {
      const type = reference("IMPLEMENTATION-DATA-TYPE-REF", this.#modeType(group.item));
      return type && placed(group.item.at, node("MODE-REQUEST-TYPE-MAP", type, reference("MODE-GROUP-REF", group)));
    });
    const at = [...typeMaps, ...modeMaps].find((map) => map?.origin)?.origin;
    const content = [node("DATA-TYPE-MAPS", typeMaps), node("MODE-REQUEST-TYPE-MAPS", modeMaps)];
    return (
      at && packages.generate("DATA-TYPE-MAPPING-SET", { name: "DataTypeMappings", at }, "applicationDataType", content)
    );
  }
}
