// Python's `repr`. The reference prints its Rust structures, so these texts have their shape and field names.
import {
  ArxmlFile,
  Attribute,
  AutosarDataError,
  AutosarModel,
  type AutosarVersion,
  type CharacterData,
  type CharacterDataType,
  CharacterDataTypeEnum,
  CharacterDataTypeFloat,
  CharacterDataTypeRestrictedString,
  CharacterDataTypeString,
  CharacterDataTypeUnsignedInt,
  Element,
  IncompatibleAttributeError,
  IncompatibleAttributeValueError,
  IncompatibleElementError,
  type IncompatibleItemError,
} from "autosar-data-ts";

import { block, limit, list, record } from "../../support/rust-debug.js";

const quoted = (text: string): string => JSON.stringify(text);

const option = (value: string | undefined): string => (value === undefined ? "None" : block("Some(", [value], ")"));
const versionName = (version: AutosarVersion): string => `AutosarVersion.${version.name}`;

function variant(value: CharacterData, spec: CharacterDataType | undefined): [name: string, content: string] {
  if (spec instanceof CharacterDataTypeEnum) return ["Enum", String(value)];
  if (spec instanceof CharacterDataTypeUnsignedInt) return ["UnsignedInteger", String(value)];
  if (spec instanceof CharacterDataTypeFloat) return ["Float", String(value).replace(/^-?\d+$/, "$&.0")];
  return ["String", quoted(String(value))];
}

function unlessRemoved<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof AutosarDataError) return undefined;
    throw error;
  }
}

function describeContent(element: Element): string[] {
  return Array.from(element.content, (item) => {
    if (item instanceof Element) return item.elementName;
    // Text that reads as an integer has lost its spelling, except in the XML.
    const spelling = typeof item === "string" ? item : />([^<]*)<\/[^<]*$/.exec(element.serialize())?.[1];
    const [name, content] = variant(spelling ?? item, element.elementType.chardataSpec);
    return block(`${name}(`, [content], ")");
  });
}

function describeElement(element: Element): string {
  const { itemName, elementType } = element;
  const [isLocal, files = []] = unlessRemoved(() => element.fileMembership) ?? [];
  const members = Array.from(files, (file) => `ArxmlFile:WeakRef (${file.filename})`);
  const membership = isLocal ? option(block("{", members, "}")) : "(inherited)";
  return record("Element", {
    name: itemName && quoted(itemName),
    elemname: element.elementName,
    elemtype: String(elementType),
    parent: unlessRemoved(() => (element.parent ? "Element" : "Model")) ?? "None/Invalid",
    content: list(describeContent(element)),
    attributes: list(
      Array.from(element.attributes, ({ attrname, content }) => {
        const [name, text] = variant(content, elementType.findAttributeSpec(attrname).valueSpec);
        return `Attribute: ${attrname} = ${name}(${text})`;
      }),
    ),
    file_membership: elementType.splittable.length > 0 ? membership : undefined,
  });
}

function describeFile(file: ArxmlFile): string {
  return record("ArxmlFile", {
    filename: quoted(file.filename),
    version: file.version.name.replace("AUTOSAR", "Autosar"),
    model: "AutosarModel:WeakRef",
    xml_standalone: option(file.xmlStandalone?.toString()),
  });
}

function describeModel(model: AutosarModel): string {
  const entries = Array.from(
    model.identifiableElements,
    ([path, element]) => `${quoted(path)}: Element:WeakRef (${element.elementName})`,
  );
  return record("AutosarModel", {
    root_element: describeElement(model.rootElement),
    files: list(model.files.map(describeFile)),
    identifiables: block("{", entries, "}"),
  });
}

function describeFinding(name: string, finding: IncompatibleItemError): string {
  return record(name, {
    element: block("Element(", [describeElement(finding.element)], ")"),
    attribute: "attribute" in finding ? quoted(finding.attribute) : undefined,
    attribute_value: "attributeValue" in finding ? quoted(finding.attributeValue) : undefined,
    allowed_versions: list(finding.allowedVersions.map(versionName)),
    target_version: /AutosarVersion\.\w+(?=\. It is allowed in [^<]*$)/.exec(String(finding))?.[0],
  });
}

/** `name` is that of the value's class. */
export function coreRepr(name: string, value: object): string {
  if (value instanceof Element) return describeElement(value);
  if (value instanceof ArxmlFile) return describeFile(value);
  if (value instanceof AutosarModel) return describeModel(value);
  if (value instanceof Attribute) return `${name} {attrname=${quoted(value.attrname)}, content="${value.content}" }`;
  if (value instanceof CharacterDataTypeEnum) return `${name} { values: [${value.values.map(quoted).join(", ")}] }`;
  if (value instanceof CharacterDataTypeRestrictedString)
    return `${name} { regex: ${quoted(value.regex)}, ${limit(value.maxLength)} }`;
  if (value instanceof CharacterDataTypeString)
    return `${name} { preserve_whitespace: ${value.preserveWhitespace}, ${limit(value.maxLength)} }`;
  if (value instanceof CharacterDataTypeFloat || value instanceof CharacterDataTypeUnsignedInt) return `${name}(())`;
  const findings = [IncompatibleElementError, IncompatibleAttributeError, IncompatibleAttributeValueError];
  if (findings.some((type) => value instanceof type)) return describeFinding(name, value as IncompatibleItemError);
  return String(value);
}
