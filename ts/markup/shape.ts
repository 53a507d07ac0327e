import {
  AutosarVersion,
  type CharacterDataType,
  CharacterDataTypeFloat,
  CharacterDataTypeRestrictedString,
  CharacterDataTypeString,
  CharacterDataTypeUnsignedInt,
  ContentMode,
  type ElementType,
} from "autosar-data-ts";

/** What a text stands for. A formula is mostly a lone number or truth value, and prose is running text. */
export type ValueKind = "text" | "number" | "boolean" | "formula" | "prose";

function kindOfValue(spec: CharacterDataType | undefined): ValueKind {
  if (spec instanceof CharacterDataTypeFloat || spec instanceof CharacterDataTypeUnsignedInt) return "number";
  if (!(spec instanceof CharacterDataTypeRestrictedString)) return "text";
  const pattern = new RegExp(`^(?:${spec.regex})$`);
  const accepts = (...samples: string[]): boolean => samples.some((sample) => pattern.test(sample));
  if (accepts("word")) return "text";
  if (accepts("true")) return "boolean";
  return accepts("1", "0x1") ? "number" : "text";
}

const keepsSpace = ({ chardataSpec: spec }: ElementType): boolean =>
  spec instanceof CharacterDataTypeString && spec.preserveWhitespace;

function kindOfMixed(type: ElementType): ValueKind {
  if (keepsSpace(type)) return "text";
  const names = type.subElementsSpec.map(({ elementName }) => elementName);
  return names.length > 0 && names.every((name) => /-REF$|^VERBATIM$/.test(name)) ? "formula" : "prose";
}

const known = new Map<AutosarVersion, Map<ElementType, Shape>>();

/** What one release's schema says about an element, with each answer kept so that a long text asks the engine little. */
export class Shape {
  /** Undefined if the element holds only elements. */
  readonly value: ValueKind | undefined;
  /** Whether white space at the ends of its text is part of that. */
  readonly keepsSpace: boolean;
  readonly isList: boolean;
  readonly isOrdered: boolean;
  readonly isNamed: boolean;
  readonly isReference: boolean;
  readonly #children = new Map<string, Shape>();
  #childTypes: Map<string, ElementType> | undefined;
  #attributes: Map<string, ValueKind> | undefined;

  private constructor(
    private readonly type: ElementType,
    private readonly release: AutosarVersion,
  ) {
    const mode = type.contentMode;
    if (mode === ContentMode.Mixed) this.value = kindOfMixed(type);
    else if (mode === ContentMode.Characters) this.value = kindOfValue(type.chardataSpec);
    this.keepsSpace = keepsSpace(type);
    this.isList = mode === ContentMode.Bag;
    this.isOrdered = type.isOrdered;
    this.isNamed = type.isNamed;
    this.isReference = type.isRef;
  }

  static of(type: ElementType, release: AutosarVersion = AutosarVersion.LATEST): Shape {
    const shapes = known.get(release) ?? new Map<ElementType, Shape>();
    const shape = shapes.get(type) ?? new Shape(type, release);
    known.set(release, shapes.set(type, shape));
    return shape;
  }

  /** Undefined for an element that no release allows here. */
  child(name: string): Shape | undefined {
    const cached = this.#children.get(name);
    if (cached !== undefined) return cached;
    this.#childTypes ??= this.#findChildTypes();
    const type = this.#childTypes.get(name);
    if (type === undefined) return undefined;
    const shape = Shape.of(type, this.release);
    this.#children.set(name, shape);
    return shape;
  }

  /** As the engine's parser chooses them: the type in this release, or else the first in any. */
  #findChildTypes(): Map<string, ElementType> {
    const types = new Map<string, ElementType>();
    for (const { elementName, elementType } of this.type.subElementsSpec) {
      const first = types.get(elementName);
      types.set(elementName, first ? (this.type.findSubElement(elementName, this.release) ?? first) : elementType);
    }
    return types;
  }

  attribute(name: string): ValueKind {
    this.#attributes ??= new Map(
      this.type.attributesSpec.map(({ attributeName, valueSpec }) => [attributeName, kindOfValue(valueSpec)]),
    );
    return this.#attributes.get(name) ?? "text";
  }
}
