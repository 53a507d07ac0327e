import type { ConversionMessage } from "../../support/remark.js";
import type { Numeric } from "../../support/values.js";

/** Who sends what on which bus. */
export interface CommunicationMatrix {
  /** The buses, in document order. */
  readonly buses: readonly Bus[];
  /** Warnings of broken references, missing parts and conversion methods that are not linear, and notes of choices. */
  readonly messages: readonly ConversionMessage[];
}

/** What buses, ECUs, frames, PDUs and signals have in common. */
export interface MatrixItem {
  /** The short name, or the name from a DBC file that was not fit to be one. */
  readonly name: string;
  /** The AUTOSAR path. For an item that is no element of its own, that of the element which calls for it. */
  readonly path: string;
  /** The description, in English if there is a choice. */
  readonly comment: string | undefined;
}

/** A cluster. */
export interface Bus extends MatrixItem {
  /** CAN FD counts as CAN; each frame says whether it is FD. */
  readonly protocol: "CAN" | "J1939" | "LIN" | "FlexRay" | "Ethernet";
  /** Bits per second. */
  readonly baudrate: number | undefined;
  /** Bits per second in the data phase of CAN FD. */
  readonly fdBaudrate: number | undefined;
  /** The ECUs that are connected, or that send or receive here. */
  readonly ecus: readonly Ecu[];
  /** One for each frame triggering. On Ethernet, one for each PDU that no other PDU carries. */
  readonly frames: readonly Frame[];
  /** The named value tables of the DBC file that this bus was read from. */
  readonly valueTables: readonly ValueTable[];
}

/** An ECU on one bus. */
export interface Ecu extends MatrixItem {
  /** The source address, on J1939. */
  readonly address: number | undefined;
}

/** A frame as it appears on one bus. */
export interface Frame extends MatrixItem {
  /** The path of the triggering that puts it on this bus. */
  readonly triggeringPath: string;
  /** The name of the physical channel. */
  readonly channel: string;
  /** The CAN or LIN identifier, the FlexRay slot, or the header id on Ethernet. */
  readonly id: number | undefined;
  /** Whether the CAN identifier has 29 bits. */
  readonly isExtended: boolean;
  /** Whether it is a CAN FD frame. */
  readonly isFd: boolean;
  /** Whether it is a CAN FD frame whose data phase uses `fdBaudrate`. */
  readonly switchesBitRate: boolean;
  /** The parameter group number, if it is a J1939 frame. */
  readonly pgn: number | undefined;
  /** The first FlexRay cycle that has the frame. */
  readonly baseCycle: number | undefined;
  /** After how many FlexRay cycles it comes again. */
  readonly cycleRepetition: number | undefined;
  /** In bytes. */
  readonly length: number;
  /** In milliseconds: the shortest period among its PDUs. Those in a container with headers do not count. */
  readonly cycleTime: number | undefined;
  /** What else is known of when it is sent. */
  readonly sending?: Sending | undefined;
  /** The names of the ECUs that send it. */
  readonly senders: readonly string[];
  /** The names of the ECUs that receive it or any of its signals. */
  readonly receivers: readonly string[];
  /** All its PDUs, each before those that it carries. */
  readonly pdus: readonly Pdu[];
  /** The signals of all its PDUs. */
  readonly signals: readonly Signal[];
  /** The signal groups of all its PDUs. */
  readonly signalGroups: readonly SignalGroup[];
}

/** When a frame is sent. Times are in milliseconds, and each number is the least among its PDUs that is not 0. */
export interface Sending {
  /** `"Event"`, `"CyclicAndEvent"`, or the send type from a DBC file. Missing if the cycle time says all. */
  readonly type: string | undefined;
  /** The time before the first cycle. */
  readonly startDelay: number | undefined;
  /** The least time between two transmissions. */
  readonly minimumDelay: number | undefined;
  /** How often it is sent again after an event. */
  readonly repetitions: number | undefined;
  /** The time between those repetitions. */
  readonly repetitionPeriod: number | undefined;
  /** The cycle time that a DBC file gave to a message which is sent on events only. */
  readonly unusedCycleTime: number | undefined;
}

/** A PDU at its place in a frame. */
export interface Pdu extends MatrixItem {
  /** The element's name, such as `"I-SIGNAL-I-PDU"`. */
  readonly kind: string;
  /** The path of the multiplexed, container or secured PDU that carries it. */
  readonly parentPath: string | undefined;
  /** Its first byte in the frame. In a container with headers, that is where it lies if it comes first. */
  readonly startByte: number;
  /** In bytes. */
  readonly length: number | undefined;
  /** In milliseconds. */
  readonly cycleTime: number | undefined;
}

/** The whole numbers from one to another, both included. */
export interface ValueRange {
  /** The lowest. */
  readonly from: Numeric;
  /** The highest. */
  readonly to: Numeric;
}

/** A text for some raw values. */
export interface ValueLabel extends ValueRange {
  /** The text. */
  readonly text: string;
  /** If set, the label is for values that lie in the range once they are masked with this. */
  readonly mask?: Numeric | undefined;
}

/** Labels under a name of their own. */
export interface ValueTable {
  /** The table's name. */
  readonly name: string;
  /** Its entries. */
  readonly labels: readonly ValueLabel[];
}

/** When a multiplexed signal is in its frame. */
export interface Multiplexing {
  /** The name of the signal that decides, which may be multiplexed itself. */
  readonly selector: string;
  /** The selector's raw values for which the signal is there, in rising order. */
  readonly codes: readonly ValueRange[];
}

/** Which bits of a frame something takes. */
export interface BitField {
  /**
   * The least significant bit if little-endian, and the most significant if big-endian, as in a DBC file. Bit 0 is the
   * lowest of the frame's first byte, and bit 8 the lowest of its second.
   */
  readonly startBit: number;
  /** In bits. */
  readonly length: number;
  /** Byte arrays count as little-endian. */
  readonly byteOrder: "little-endian" | "big-endian";
}

/** How bits become a value: physical = raw × factor + offset. */
export interface SignalCoding {
  /** How the raw value is read. */
  readonly type: "unsigned" | "signed" | "float";
  /** The base type's encoding, such as `"2C"`. */
  readonly encoding: string | undefined;
  /** 1 if the signal is not scaled. */
  readonly factor: number;
  /** 0 if the signal is not scaled. */
  readonly offset: number;
  /** The lowest physical value, if the model states one. */
  readonly minimum: Numeric | undefined;
  /** The highest physical value, if the model states one. */
  readonly maximum: Numeric | undefined;
  /** The unit's display name. */
  readonly unit: string | undefined;
  /** The texts for raw values. */
  readonly labels: readonly ValueLabel[];
  /** The raw value before the first is sent. */
  readonly initialValue: Numeric | undefined;
}

/** A signal at its place in a frame. Its name is unique there. */
export interface Signal extends MatrixItem, BitField, SignalCoding {
  /** `"data"` for an `I-SIGNAL`. The others are fields that a PDU or a mapping calls for. */
  readonly role: "data" | "selector" | "update-bit" | "header-id" | "header-length" | "freshness" | "authenticator";
  /** The name of the PDU that has it. */
  readonly pdu: string;
  /** Whether `length` is only the most that it can have. */
  readonly hasDynamicLength: boolean;
  /** `"OnWrite"` or `"OnChange"`, also `WithRepetition`, if it causes its PDU to be sent; or the word from a DBC file. */
  readonly sendType?: string | undefined;
  /** Missing if the signal is always there. */
  readonly multiplexing: Multiplexing | undefined;
  /** The names of the ECUs that receive it. */
  readonly receivers: readonly string[];
}

/** Signals that are sent and read together. */
export interface SignalGroup extends MatrixItem {
  /** The names of its signals in this frame. */
  readonly signals: readonly string[];
}

/** An item that is still being put together. */
export type Draft<Item> = { -readonly [Key in keyof Item]: Item[Key] };
