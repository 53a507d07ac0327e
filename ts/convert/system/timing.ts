// The timing and the transfer properties for the send types of a DBC file, which each maker words differently.
import type { AutosarVersion } from "autosar-data-ts";
import { type Content, leaf, node } from "../../support/element-tree.js";
import { obtain } from "../../support/obtain.js";
import { isAtLeast } from "../../support/releases.js";
import { counted } from "../../support/remark.js";
import { tidy } from "../../support/values.js";
import type { NetworkFrame, NetworkSignal, WarnAt } from "../dbc/interpret.js";
import { NO_SIGNAL_SEND_TYPE, sendTypeOf } from "../matrix/timing.js";
import { annotate, annotateFor } from "./scope.js";

const ON_EVENT = /event|spontan|trigger|change|write|^(?:a|non.?)(?:cycl|period)|^ce$|^if.?active/i;
const PERIODIC = /(?<!^a|^non.?)(?:cycl|period)|^c[ae]$/i;
const NEITHER = /^(?:no.*send.?type|none|not.?used|reserved|vector_leerstring)$/i;
/** Sent for as long as a signal has another value than its inactive one. */
const WHILE_ACTIVE = /active|enabled|^ca$/i;

function hasCounterpart(sendType: string): boolean {
  return !WHILE_ACTIVE.test(sendType) && [ON_EVENT, PERIODIC, NEITHER].some((kind) => kind.test(sendType));
}

function triggers({ sendType = "" }: NetworkSignal): boolean {
  return ON_EVENT.test(sendType);
}

function seconds(name: string, milliseconds: number | undefined): Content {
  return leaf(name, milliseconds && tidy(milliseconds / 1000));
}

/** How one message is sent. */
export class MessageTiming {
  readonly cycleTime: number | undefined;
  readonly #isEventDriven: boolean;
  /** An event needs a signal that causes it. Where the file names none, each does. */
  readonly #allTrigger: boolean;

  constructor(
    private readonly frame: NetworkFrame,
    private readonly release: AutosarVersion,
  ) {
    const { type = "" } = frame.sending;
    const hasTrigger = frame.signals.some(triggers);
    const isOnlyOnEvent = ON_EVENT.test(type) && !PERIODIC.test(type) && !WHILE_ACTIVE.test(type);
    this.cycleTime = isOnlyOnEvent ? undefined : frame.cycleTime;
    this.#isEventDriven = hasTrigger || ON_EVENT.test(type);
    this.#allTrigger = this.#isEventDriven && !hasTrigger;
  }

  /** For each of its PDUs. */
  specification(): Content {
    const { startDelay, minimumDelay, repetitions = 0, repetitionPeriod } = this.frame.sending;
    const cyclic = node(
      "CYCLIC-TIMING",
      node("TIME-OFFSET", seconds("VALUE", startDelay)),
      node("TIME-PERIOD", seconds("VALUE", this.cycleTime)),
    );
    const event = node(
      "EVENT-CONTROLLED-TIMING",
      leaf("NUMBER-OF-REPETITIONS", repetitions),
      node("REPETITION-PERIOD", seconds("VALUE", repetitionPeriod)),
    );
    return node(
      "I-PDU-TIMING-SPECIFICATIONS/I-PDU-TIMING",
      seconds("MINIMUM-DELAY", minimumDelay),
      node(
        "TRANSMISSION-MODE-DECLARATION/TRANSMISSION-MODE-TRUE-TIMING",
        this.cycleTime !== undefined && cyclic,
        this.#isEventDriven && event,
      ),
    );
  }

  /** For the frame: the file's own word, and the numbers that this timing has no use for. */
  annotations(): Content {
    const { type, startDelay, repetitions, repetitionPeriod } = this.frame.sending;
    return [
      annotateFor("send-type", type, sendTypeOf(this.cycleTime, this.#isEventDriven)),
      this.cycleTime === undefined && [
        annotate("cycle-time", this.frame.cycleTime),
        annotate("start-delay", startDelay),
      ],
      !this.#isEventDriven && [annotate("repetitions", repetitions), annotate("repetition-period", repetitionPeriod)],
    ];
  }

  transferProperty(signal: NetworkSignal): string {
    if (!triggers(signal)) return this.#allTrigger ? "TRIGGERED" : "PENDING";
    const { sendType = "" } = signal;
    const property = /change|active/i.test(sendType) ? "TRIGGERED-ON-CHANGE" : "TRIGGERED";
    const isRepeated = /(?<!without.?)repetition/i.test(sendType);
    return isRepeated || !isAtLeast(this.release, "4.0.3") ? property : `${property}-WITHOUT-REPETITION`;
  }

  /** For a signal's mapping. */
  annotationOf(signal: NetworkSignal): Content {
    const property = this.transferProperty(signal);
    const { sendType = NO_SIGNAL_SEND_TYPE } = signal;
    return (property !== "PENDING" || sendType !== NO_SIGNAL_SEND_TYPE) && annotateFor("send-type", sendType, property);
  }
}

export function warnOfSendTypes(frames: readonly NetworkFrame[], warn: WarnAt): void {
  const users = new Map<string, NetworkFrame[]>();
  for (const frame of frames) {
    for (const type of new Set([frame.sending.type, ...frame.signals.map(({ sendType }) => sendType)])) {
      if (type !== undefined && !hasCounterpart(type)) obtain(users, type, () => []).push(frame);
    }
  }
  for (const [type, messages] of users) {
    const fault = `No timing is known that says the same as the send type ${type} (${counted(messages.length, "message")})`;
    warn(messages[0]?.line, `${fault}. It is kept as special data, and other tools will see only the nearest timing`);
  }
}
