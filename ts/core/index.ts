export { AutosarDataError, type FaultPlace } from "../engine/errors.js";
export type { InitSource } from "../engine/start.js";
export { ArxmlFile } from "./arxml-file.js";
export { Attribute } from "./attribute.js";
export {
  AutosarModel,
  type MergedFile,
  type MergeOptions,
  type Misfit,
  type Problem,
  type WriteOptions,
} from "./autosar-model.js";
export { AutosarVersion, type VersionSpecification } from "./autosar-version.js";
export {
  type CharacterDataType,
  CharacterDataTypeEnum,
  CharacterDataTypeFloat,
  CharacterDataTypeRestrictedString,
  CharacterDataTypeString,
  CharacterDataTypeUnsignedInt,
} from "./character-data-type.js";
export { checkBuffer, checkFile } from "./check-header.js";
export { ContentMode, ContentType } from "./content-kinds.js";
export { Element, type ElementContent, type SourceLocation } from "./element.js";
export { ElementType } from "./element-type.js";
export type { ForeignContent, HiddenReference, XmlAttribute, XmlElement, XmlNode } from "./foreign-content.js";
export {
  IncompatibleAttributeError,
  IncompatibleAttributeValueError,
  IncompatibleElementError,
  type IncompatibleItemError,
} from "./incompatibility.js";
/** @internal */
export { __internals } from "./internals.js";
export type { Layout, SerializeOptions } from "./layout.js";
export type { AttributeName, CharacterData, ElementName, EnumItem } from "./names.js";
export { __version__, version } from "./package-version.js";
export type { SourceMap } from "./source-map.js";
export { AttributeSpec, SubElementSpec, ValidSubElementInfo } from "./specs.js";
export type { Violation } from "./violation.js";
