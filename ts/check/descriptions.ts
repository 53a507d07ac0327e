// What each code of a finding stands for, in one sentence. A test fails for a code that has none.
import { FAMILIES, familyOf } from "./rules/families.js";

const UNREADABLE_FILES = {
  IoErrorRead: "A file or folder cannot be read.",
  DuplicateFilenameError: "Two inputs have the same file name.",
  EmptyInput: "A file is empty.",
  CutShort: "A file ends before its content does.",
  LfsPointer: "A file is a Git LFS pointer in the place of its content.",
  ConflictMarker: "A file holds the markers of an unresolved merge conflict.",
  NotArxml: "A file is not ARXML.",
  UnsupportedRelease: "A file is of a release before AUTOSAR 4.",
  TooLarge: "An input is past the limit for its size.",
  TooDeep: "An input is nested past the limit.",
  EntityLimit: "The entities of a file expand past the limit.",
  InvalidDbc: "A file does not follow the syntax of DBC.",
  InvalidJson: "A file does not follow the syntax of JSON.",
  InvalidYaml: "A file does not follow the syntax of YAML.",
  InvalidForm: "A JSON or YAML file does not have the expected structure.",
  NewerFormat: "A JSON or YAML file has a newer format version than this program reads.",
};

const XML = {
  MalformedXml: "A file is not well-formed XML.",
  IncompleteData: "A tag is not closed.",
  InvalidElement: "A tag has no name.",
  InvalidComment: "A comment is not well-formed.",
  InvalidProcessingInstruction: "A processing instruction is not well-formed.",
  InvalidXmlHeader: "The XML declaration is not valid.",
  UnexpectedXmlFileHeader: "An XML declaration stands inside the content.",
  UnexpectedEndOfFile: "A file ends inside an element.",
  IncorrectEndElement: "An end tag does not match the open element.",
  InvalidEndElement: "An end tag names no AUTOSAR element.",
  AdditionalDataError: "Content follows the root element.",
  AttributeValueError: "The attributes of a tag are not well-formed.",
  DuplicateAttributeError: "A tag has an attribute twice.",
  InvalidXmlEntity: "An entity or character reference is not valid.",
  UnknownEncoding: "A file declares an unknown encoding.",
  WrongEncoding: "A file is not in the encoding that it declares.",
  InvalidEncoding: "A file has bytes that its encoding does not allow.",
  Utf8Error: "A value is not valid UTF-8.",
};

const SCHEMA = {
  InvalidArxmlFileHeader: "The root element is not that of an ARXML file.",
  MissingNamespace: "The root element does not declare the AUTOSAR namespace.",
  MissingSchemaLocation: "The root element does not name a schema.",
  UnknownAutosarVersion: "A file names the schema of an unknown release.",
  InvalidAutosarVersion: "A file names its release's schema by a wrong file name.",
  InvalidBeginElement: "An element is not part of AUTOSAR.",
  IncorrectBeginElement: "An element is not allowed in its parent.",
  ElementVersionError: "An element is not allowed in the file's release.",
  ElementChoiceConflict: "An element has sub-elements that exclude each other.",
  TooManySubElements: "An element that may occur once is repeated.",
  RequiredSubelementMissing: "A mandatory sub-element is missing.",
  WrongOrder: "A sub-element stands after one that it must come before.",
  EmptyValue: "An element or attribute that must have a value is empty.",
  PaddedValue: "A value has white space around it that the schema does not allow.",
  EmptyShortName: "A short name is empty.",
  UnknownAttributeError: "An attribute is not allowed on its element.",
  AttributeVersionError: "An attribute is not allowed in the file's release.",
  RequiredAttributeMissing: "A mandatory attribute is missing.",
  CharacterContentForbidden: "An element that takes no text has some.",
  UnknownEnumItem: "A value is in no enumeration of AUTOSAR.",
  InvalidEnumItem: "A value is not in the enumeration that its place takes.",
  EnumItemVersionError: "An enumeration's value is not allowed in the file's release.",
  StringValueTooLong: "A value is longer than the schema allows.",
  RegexMatchError: "A value does not have the form that the schema asks for.",
  InvalidNumber: "A value is not a number.",
};

const MODEL = {
  BrokenReference: "A reference leads to no element.",
  WrongReferenceKind: "A reference leads to an element of another kind than its DEST names.",
  DuplicatePath: "Two elements have the same path.",
  FilesDisagree: "Files give one element different content.",
  OverlappingDataError: "A file has an element on a path that another file uses differently.",
  InvalidFileMerge: "A file cannot be merged with those before it.",
};

const PROJECTS = {
  NoMatchingFile: "A pattern in a project file matches no file.",
  UnknownKey: "A project has a key that its place does not take.",
  DuplicateKey: "A project has a key twice in one mapping.",
  MissingKey: "A project lacks a mandatory key.",
  ConflictingKeys: "A project has keys that exclude each other.",
  InvalidValue: "A project has a value that its key does not take.",
  RenamedError: "An application error of a project gets another name in ARXML.",
};

const DESCRIPTIONS = new Map(Object.entries({ ...UNREADABLE_FILES, ...XML, ...SCHEMA, ...MODEL, ...PROJECTS }));

/** A design rule has the description of its family. Nothing for the code of a user's own rule. */
export function descriptionOf(code: string): string | undefined {
  return DESCRIPTIONS.get(code) ?? FAMILIES.get(familyOf(code) ?? "")?.description;
}
