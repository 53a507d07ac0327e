// Where the reference's Python API does not follow from the TypeScript one.

/** Required parameters are positional only, except in these members. */
export const TAKES_KEYWORDS: ReadonlySet<string> = new Set([
  "ArxmlFile.elementsDfsWithMaxDepth",
  "AutosarModel.getElementByPath",
  "AutosarModel.getReferencesTo",
  "AutosarModel.removeFile",
  "AutosarVersion.",
  "Element.addToFile",
  "Element.attributeValue",
  "Element.removeFromFile",
  "Element.setAttribute",
  "ElementType.findAttributeSpec",
  "ElementType.findSubElement",
  "ElementType.referenceDestValue",
  "ElementType.splittableIn",
  ".checkFile",
]);

/** TypeScript has the names of the reference's stubs. At run time it has these, in one member or in all. */
export const PARAMETER_NAMES: Readonly<Record<string, string>> = {
  arxmlFile: "file",
  arxmlfile: "file",
  attributeName: "attrname_str",
  attrname: "attrname_str",
  autosarPath: "path",
  elementName: "name_str",
  verstring: "input",
  "ArxmlFile.checkVersionCompatibility.version": "target_version",
  "Element.comment.comment": "opt_comment",
  "Element.characterData.value": "chardata",
  "Element.itemName.itemName": "new_name",
  "Element.setAttribute.chardata": "value",
  "ElementType.findSubElement.version": "version_obj",
};

/** Parameters that take less in Python. */
export const PARAMETER_TYPES: Readonly<Record<string, string>> = { "AutosarModel.loadBuffer.buffer": "string" };

/** Classes from `_bridge/classes.py`. The default is `Bound`, or `Enumeration`. */
export const BASES: Readonly<Record<string, string>> = {
  ArxmlFile: "Resident",
  AutosarModel: "Resident",
  AutosarVersion: "OrderedEnumeration",
  Element: "NamedResident",
};

/** Members that make no plain call, as Python expressions. */
export const EXPRESSIONS: Readonly<Record<string, string>> = {
  "Element.elementName": "self._name",
  "Element.subElements": "ElementsIterator._of_batches(_iterators.children(self))",
};

/** Other records equal only themselves. */
export const COMPARED_BY_VALUE: ReadonlySet<string> = new Set(["ElementType"]);

/** The modules that classes claim to be from, where that is not the one that has them. */
export const MODULES: Readonly<Record<string, string>> = { AutosarVersion: "autosar_data.autosar_data" };

/** The name of an iterator's class and the text in its `repr`, by the annotation of its items. */
export const ITERATORS: Readonly<Record<string, readonly [name: string, items: string]>> = {
  "tuple[int, Element]": ["ElementsDfsIterator", "Tuple[int, Element]"],
  "tuple[str, Element]": ["IdentifiablesIterator", "Tuple[str, Element]"],
  "Element | str | int | float": ["ElementContentIterator", "Union[Element, CharacterData]"],
  Element: ["ElementsIterator", "Element"],
};

/** The iterator that is fetched in batches. */
export const WALK = "ElementsDfsIterator";
