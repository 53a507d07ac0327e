export {
  type EcucContainer,
  type EcucItem,
  type EcucModule,
  type EcucParameter,
  readEcucValues,
} from "../support/ecuc-values.js";
export type { ConversionMessage, Remark } from "../support/remark.js";
export type { Numeric } from "../support/values.js";
export {
  type ConversionResult,
  type ConvertOptions,
  INPUT_FORMATS,
  type InputFormat,
  inputFormatOf,
  type LoadOptions,
  OUTPUT_FORMATS,
  type OutputFile,
  type OutputFormat,
  outputFormatOf,
  type TableName,
} from "./formats.js";
export { bitsOf } from "./matrix/bits.js";
export { readMatrix } from "./matrix/read.js";
export type {
  BitField,
  Bus,
  CommunicationMatrix,
  Ecu,
  Frame,
  MatrixItem,
  Multiplexing,
  Pdu,
  Sending,
  Signal,
  SignalCoding,
  SignalGroup,
  ValueLabel,
  ValueRange,
  ValueTable,
} from "./matrix/types.js";
export { type ArxmlConversion, type ArxmlOptions, convertToArxml } from "./to-arxml.js";
