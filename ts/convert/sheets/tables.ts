// The rows that CSV files and workbooks show.

import type { EcucContainer, EcucModule } from "../../support/ecuc-values.js";
import type { Numeric } from "../../support/values.js";
import type { Bus, Frame, Signal, ValueRange } from "../matrix/types.js";

export type Cell = Numeric | string | boolean | undefined;

/** The rows of one bus or module. */
export interface Sheet {
  readonly name: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

type Columns<Row> = Readonly<Record<string, (row: Row) => Cell>>;

function sheetOf<Row>(name: string, columns: Columns<Row>, rows: readonly Row[]): Sheet {
  const cells = Object.values(columns);
  return { name, header: Object.keys(columns), rows: rows.map((row) => cells.map((cell) => cell(row))) };
}

const hex = (value: Numeric): string => `0x${value.toString(16).toUpperCase()}`;
const range = ({ from, to }: ValueRange): string => (from === to ? `${from}` : `${from}..${to}`);

function frameType({ protocol }: Bus, { isExtended, isFd, baseCycle, cycleRepetition }: Frame): string | undefined {
  if (protocol === "CAN" || protocol === "J1939") return `${isExtended ? "extended" : "standard"}${isFd ? " FD" : ""}`;
  if (baseCycle === undefined) return undefined;
  return `cycle ${baseCycle}${cycleRepetition === undefined ? "" : ` of ${cycleRepetition}`}`;
}

function labelsOf({ labels }: Signal): string {
  const texts = labels.map((label) => {
    const mask = label.mask === undefined ? "" : ` (mask ${hex(label.mask)})`;
    return `${range(label)}${mask} = ${label.text}`;
  });
  return texts.join("; ");
}

const SIGNAL_COLUMNS: Columns<{ bus: Bus; frame: Frame; signal: Signal | undefined }> = {
  Bus: ({ bus }) => bus.name,
  Protocol: ({ bus }) => bus.protocol,
  Channel: ({ frame }) => frame.channel,
  Frame: ({ frame }) => frame.name,
  ID: ({ frame }) => frame.id,
  "ID (hex)": ({ frame }) => (frame.id === undefined ? undefined : hex(frame.id)),
  PGN: ({ frame }) => frame.pgn,
  "Frame type": ({ bus, frame }) => frameType(bus, frame),
  "Frame length (bytes)": ({ frame }) => frame.length,
  "Cycle time (ms)": ({ frame, signal }) =>
    frame.pdus.find(({ name }) => name === signal?.pdu)?.cycleTime ?? frame.cycleTime,
  Senders: ({ frame }) => frame.senders.join(", "),
  PDU: ({ frame, signal }) => signal?.pdu ?? frame.pdus.map(({ name }) => name).join(", "),
  Signal: ({ signal }) => signal?.name,
  Role: ({ signal }) => signal?.role,
  "Start bit": ({ signal }) => signal?.startBit,
  "Length (bits)": ({ signal }) => signal?.length,
  "Byte order": ({ signal }) => signal?.byteOrder,
  Type: ({ signal }) => signal?.type,
  Factor: ({ signal }) => signal?.factor,
  Offset: ({ signal }) => signal?.offset,
  Minimum: ({ signal }) => signal?.minimum,
  Maximum: ({ signal }) => signal?.maximum,
  Unit: ({ signal }) => signal?.unit,
  "Initial value (raw)": ({ signal }) => signal?.initialValue,
  Values: ({ signal }) => signal && labelsOf(signal),
  Multiplexing: ({ signal }) =>
    signal?.multiplexing && `${signal.multiplexing.selector} = ${signal.multiplexing.codes.map(range).join(", ")}`,
  "Signal group": ({ frame, signal }) =>
    frame.signalGroups.flatMap(({ name, signals }) => (signal && signals.includes(signal.name) ? name : [])).join(", "),
  Receivers: ({ frame, signal }) => (signal ?? frame).receivers.join(", "),
  Comment: ({ signal }) => signal?.comment,
  "Frame comment": ({ frame }) => frame.comment,
  Path: ({ frame, signal }) => (signal ?? frame).path,
};

/** A row for each signal, and for each frame that has none. */
export function signalSheet(bus: Bus): Sheet {
  const rows = bus.frames.flatMap((frame) =>
    (frame.signals.length > 0 ? frame.signals : [undefined]).map((signal) => ({ bus, frame, signal })),
  );
  return sheetOf(bus.name, SIGNAL_COLUMNS, rows);
}

type ParameterRow = { module: EcucModule; container: EcucContainer; parameter?: EcucContainer["parameters"][number] };

const PARAMETER_COLUMNS: Columns<ParameterRow> = {
  Module: ({ module }) => module.name,
  Container: ({ module, container }) => container.path.slice(module.path.length + 1),
  "Container type": ({ container }) => container.definition?.split("/").at(-1),
  Parameter: ({ parameter }) => parameter?.name,
  Value: ({ parameter }) => parameter?.value,
  Type: ({ parameter }) => parameter?.type,
  Definition: ({ container, parameter }) => (parameter ?? container).definition,
  Path: ({ container }) => container.path,
};

/** A row for each value, and for each container that has nothing in it. */
export function parameterSheet(module: EcucModule): Sheet {
  const rowsOf = (container: EcucContainer): ParameterRow[] => {
    const own = container.parameters.map((parameter) => ({ module, container, parameter }));
    const rows = [...own, ...container.containers.flatMap(rowsOf)];
    return rows.length > 0 ? rows : [{ module, container }];
  };
  return sheetOf(module.name, PARAMETER_COLUMNS, module.containers.flatMap(rowsOf));
}
