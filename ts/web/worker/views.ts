// The matrix, diagrams and the problem list.
import type { Frame } from "autosar-data-ts/convert";
import type { DiagramFormat } from "autosar-data-ts/report";
import { missingPackages } from "../../check/references.js";
import { bitGridOf, type Selection, selectorsOf } from "../../explore/bit-grid.js";
import { filtered, type Range, sliceOf } from "../../explore/slice.js";
import { derived } from "./open-model.js";
import { placeOf } from "./protocol.js";

const MOST_LABELS = 16;

const framesOf = (bus: number): readonly Frame[] => derived().matrix.buses[bus]?.frames ?? [];

const hexadecimal = (id: number | undefined): string => (id === undefined ? "" : `0x${id.toString(16).toUpperCase()}`);

function summaryOf({ signals, signalGroups, pdus, ...frame }: Frame) {
  return { ...frame, hexId: hexadecimal(frame.id) };
}

function searchText({ name, id, senders, receivers, signals }: Frame): string {
  return [name, id, hexadecimal(id), ...senders, ...receivers, ...signals.map((signal) => signal.name)].join(" ");
}

export const views = {
  buses: () =>
    derived().matrix.buses.map(({ name, path, protocol, baudrate, ecus, frames }, _, all) => {
      const label = all.some((other) => other.name === name && other.path !== path) ? path : name;
      return { label, path, protocol, baudrate, ecuCount: ecus.length, frameCount: frames.length };
    }),
  matrixWarnings: (range: Range) => sliceOf(derived().matrix.messages, range, (message) => message),
  frames: (bus: number, filter: string, range: Range) =>
    sliceOf(
      filtered([...framesOf(bus).entries()], filter, ([, frame]) => searchText(frame)),
      range,
      ([index, frame]) => ({ ...summaryOf(frame), index }),
    ),
  frame(bus: number, index: number, selection: Selection) {
    const frame = framesOf(bus)[index];
    return frame && { ...summaryOf(frame), selectors: selectorsOf(frame, selection) };
  },
  bitGrid(bus: number, index: number, selection: Selection, range: Range) {
    const frame = framesOf(bus)[index];
    return sliceOf(frame ? bitGridOf(frame, selection) : [], range, (runs) => runs);
  },
  signals: (bus: number, index: number, range: Range) =>
    sliceOf(framesOf(bus)[index]?.signals ?? [], range, (signal) => ({
      ...signal,
      labels: signal.labels.slice(0, MOST_LABELS),
      labelCount: signal.labels.length,
    })),

  async diagram(path: string, format: DiagramFormat) {
    const found = (await derived().diagrams).find((diagram) => diagram.path === path);
    return found && { name: found.name, title: found.title, text: await found.render(format) };
  },

  problemCount: (withRules: boolean) => derived().findings(withRules).length,
  missingPackages: (withRules: boolean) => [
    ...missingPackages(derived().loaded.model, derived().findings(withRules)).keys(),
  ],
  problems: (withRules: boolean, filter: string, range: Range) =>
    sliceOf(
      filtered(derived().findings(withRules), filter, (found) =>
        [found.severity, found.code, found.message, found.path, placeOf(found)].join(),
      ),
      range,
      (finding) => finding,
    ),
};
