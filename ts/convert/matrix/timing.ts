// When PDUs are sent, and the send types that say so in a DBC file.
import type { Element, ElementName } from "autosar-data-ts";
import type { Reading } from "../../support/reading.js";
import { child, children, numberAt, tidy } from "../../support/values.js";
import { type AnnotationKey, annotationFor, numberAnnotation } from "./annotations.js";
import { sourceOf } from "./nodes.js";
import type { Frame, Sending } from "./types.js";

/** That of one PDU. Times are in milliseconds. */
export interface Timing extends Partial<Omit<Sending, "type" | "unusedCycleTime">> {
  readonly cycleTime: number | undefined;
  readonly isEventDriven: boolean;
}

export const NO_MESSAGE_SEND_TYPE = "NoMsgSendType";
export const NO_SIGNAL_SEND_TYPE = "NoSigSendType";

export function sendTypeOf(cycleTime: number | undefined, isEventDriven: boolean): string {
  if (cycleTime === undefined) return isEventDriven ? "Event" : NO_MESSAGE_SEND_TYPE;
  return isEventDriven ? "CyclicAndEvent" : "Cyclic";
}

function millisecondsAt(reading: Reading, parent: Element | undefined, ...names: ElementName[]): number | undefined {
  const seconds = numberAt(parent, ...names);
  if (parent === undefined || !seconds) return undefined;
  return seconds > 0 ? tidy(1000 * seconds) : reading.tally("warning", parent, `A negative ${names[0]} is left out`);
}

/** The PDUs of network management have no timing of their own. Their cluster has a cycle time for all. */
function readNmCycleTimes(reading: Reading, root: Element): Map<Element, number | undefined> {
  const quiet = sourceOf(reading).references;
  const entries = root.findAll("CAN-NM-CLUSTER").flatMap((cluster) => {
    const cycleTime = millisecondsAt(reading, cluster, "NM-MSG-CYCLE-TIME");
    return children(cluster, "NM-NODES")
      .flatMap((node) => [...quiet.followAll(node, "TX-NM-PDU-REFS"), ...quiet.followAll(node, "RX-NM-PDU-REFS")])
      .map((pdu) => [pdu, cycleTime] as const);
  });
  return new Map(entries);
}

export function readTiming(reading: Reading, pdu: Element): Timing | undefined {
  if (pdu.elementName === "NM-PDU") {
    return { cycleTime: reading.once(readNmCycleTimes, reading.model.rootElement).get(pdu), isEventDriven: false };
  }
  const timing = child(pdu, "I-PDU-TIMING-SPECIFICATIONS", "I-PDU-TIMING");
  if (timing === undefined) return undefined;
  const modes = ["TRANSMISSION-MODE-TRUE-TIMING", "TRANSMISSION-MODE-FALSE-TIMING"].map((name) =>
    child(timing, "TRANSMISSION-MODE-DECLARATION", name),
  );
  const cycles = modes.map((mode) => child(mode, "CYCLIC-TIMING"));
  const [whenTrue, whenFalse] = cycles.map((cycle) => millisecondsAt(reading, cycle, "TIME-PERIOD", "VALUE"));
  if (whenFalse !== undefined && whenFalse !== whenTrue) {
    const choice = whenTrue
      ? "The transmission modes differ in their cycle time. That of the true mode is used"
      : "Only the false transmission mode has a cycle time, so that is used";
    reading.tally("note", pdu, choice);
  }
  const event = modes.map((mode) => child(mode, "EVENT-CONTROLLED-TIMING")).find(Boolean);
  return {
    cycleTime: whenTrue ?? whenFalse,
    isEventDriven: event !== undefined,
    startDelay: millisecondsAt(reading, cycles[whenTrue ? 0 : 1], "TIME-OFFSET", "VALUE"),
    minimumDelay: millisecondsAt(reading, timing, "MINIMUM-DELAY"),
    repetitions: reading.count(event, "NUMBER-OF-REPETITIONS") || undefined,
    repetitionPeriod: millisecondsAt(reading, event, "REPETITION-PERIOD", "VALUE"),
  };
}

/** What the timings of its PDUs make of a frame. */
export function frameTiming(frame: Element, timings: readonly Timing[]): Pick<Frame, "cycleTime" | "sending"> {
  const least = (key: Exclude<keyof Timing, "isEventDriven">): number | undefined =>
    timings.flatMap((timing) => timing[key] ?? []).sort((a, b) => a - b)[0];
  const kept = (key: AnnotationKey): number | undefined => numberAnnotation(frame, key);
  const cycleTime = least("cycleTime");
  const isEventDriven = timings.some((timing) => timing.isEventDriven);
  const type = sendTypeOf(cycleTime, isEventDriven);
  const sending: Sending = {
    type: annotationFor(frame, "send-type", type) ?? (isEventDriven ? type : undefined),
    startDelay: least("startDelay") ?? kept("start-delay"),
    minimumDelay: least("minimumDelay"),
    repetitions: least("repetitions") ?? kept("repetitions"),
    repetitionPeriod: least("repetitionPeriod") ?? kept("repetition-period"),
    unusedCycleTime: isEventDriven && cycleTime === undefined ? kept("cycle-time") : undefined,
  };
  return { cycleTime, sending };
}

/** A transfer property has an effect only in a PDU that is sent on events. */
export function signalSendType(mapping: Element, property = "PENDING", timing?: Timing): string | undefined {
  const kept = annotationFor(mapping, "send-type", property);
  if (kept !== undefined || !timing?.isEventDriven || !property.startsWith("TRIGGERED")) return kept;
  const isRepeated = timing.repetitions !== undefined && !property.endsWith("WITHOUT-REPETITION");
  return (property.includes("ON-CHANGE") ? "OnChange" : "OnWrite") + (isRepeated ? "WithRepetition" : "");
}
