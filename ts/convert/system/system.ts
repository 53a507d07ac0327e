// The system description for the bus of a DBC file.

import type { AutosarVersion } from "autosar-data-ts";
import { conditionalReferences, fileBytes, leaf, reference, references } from "../../support/element-tree.js";
import { isAtLeast } from "../../support/releases.js";
import { counted } from "../../support/remark.js";
import { mostBytes } from "../../support/size-limits.js";
import { tooLargeAsArxml } from "../../support/too-large.js";
import { UniqueNames } from "../../support/unique-names.js";
import type { Network, NetworkFrame, WarnAt } from "../dbc/interpret.js";
import { FIRST_WITH_PDU_BYTES } from "../matrix/pdus.js";
import { Channel, FIRST_WITH_FD } from "./channel.js";
import { partsOf } from "./multiplexing.js";
import { type FrameContent, multiplexedPdus, plainPdu } from "./pdus.js";
import { annotate, MAX_SHORT_NAME, Scope, shortNamesOf } from "./scope.js";
import { SignalMaker, valueTable } from "./signals.js";
import { MessageTiming, warnOfSendTypes } from "./timing.js";

function contentOf(frame: NetworkFrame, name: string, maker: SignalMaker, release: AutosarVersion): FrameContent {
  const packages = maker.packagesFor(name);
  const made = new Map(frame.signals.map((source) => [source.name, { source, ...maker.make(source, packages) }]));
  const groups = frame.signalGroups.map((source) => {
    const members = source.signals.flatMap((member) => made.get(member) ?? []);
    const systemSignals = references(
      "SYSTEM-SIGNAL-REF",
      members.map(({ systemSignal }) => systemSignal),
    );
    const systemGroup = packages.systemSignals.element("SYSTEM-SIGNAL-GROUP", source.name, systemSignals);
    const signals = references(
      "I-SIGNAL-REF",
      members.map(({ signal }) => signal),
    );
    const group = packages.signals.element(
      "I-SIGNAL-GROUP",
      source.name,
      signals,
      reference("SYSTEM-SIGNAL-GROUP-REF", systemGroup),
    );
    return { group: group.standFor(source), members: members.map((member) => member.source) };
  });
  const signals = new Map([...made.values()].map(({ source, signal }) => [source, signal]));
  const pduLength = frame.length * (isAtLeast(release, FIRST_WITH_PDU_BYTES) ? 1 : 8);
  return { frame, pduLength, timing: new MessageTiming(frame, release), signals, groups };
}

function warnOfRelease({ frames, fdBaudrate }: Network, release: AutosarVersion, warn: WarnAt): void {
  const fd = frames.filter(({ isFd }) => isFd);
  if (isAtLeast(release, FIRST_WITH_FD) || (fd.length === 0 && fdBaudrate === undefined)) return;
  warn(
    fd[0]?.line,
    `Not carried over: CAN FD (${counted(fd.length, "message")}), which needs release ${FIRST_WITH_FD} or later. Only special data tells of it`,
  );
}

/** The fewest bytes of ARXML that each of these takes. They tell early that a file would be too large. */
const LEAST_BYTES = { frameOrSignal: 2000, label: 400, groupMember: 150, namedElement: 250 };

function leastSize({ frames, valueTables }: Network): number {
  let size = 0;
  for (const { labels } of valueTables) size += labels.length * LEAST_BYTES.label;
  for (const { signals, signalGroups } of frames) {
    size += (1 + signals.length) * LEAST_BYTES.frameOrSignal;
    for (const { labels } of signals) size += labels.length * LEAST_BYTES.label;
    for (const group of signalGroups) size += group.signals.length * LEAST_BYTES.groupMember;
  }
  return size;
}

export interface SystemOptions {
  /** The name of the DBC file. */
  readonly file: string;
  readonly release: AutosarVersion;
  readonly isTaken: (name: string) => boolean;
  readonly warn: WarnAt;
  /** What each level is indented by. */
  readonly step?: string | undefined;
}

/** An ARXML file. It has one top-level package, which is named after the bus unless that name is taken. */
export function describeSystem(network: Network, { file, release, isTaken, warn, step }: SystemOptions): Uint8Array {
  if (leastSize(network) > mostBytes("arxml")) throw tooLargeAsArxml(file);
  const names = new UniqueNames({ maxLength: MAX_SHORT_NAME });
  const shortName = shortNamesOf(release);
  let name: string;
  do name = names.take(shortName(network.name));
  while (isTaken(name));
  // Receivers and the codes of multiplexers multiply the elements, so these are counted as they come.
  let count = 0;
  const onCreate = (): void => {
    if (++count * LEAST_BYTES.namedElement > mostBytes("arxml")) throw tooLargeAsArxml(file);
  };
  const root = new Scope("AR-PACKAGE", name, undefined, { shortName, onCreate });
  const system = root.element(
    "SYSTEM",
    "System",
    leaf("CATEGORY", "SYSTEM_DESCRIPTION"),
    leaf("SYSTEM-VERSION", "1.0.0"),
  );
  const channel = new Channel(root, network, release);
  const [framePackage, pduPackage] = [root.package("Frames"), root.package("Pdus")];
  const maker = new SignalMaker(root);
  const members = [[channel.cluster], channel.ecus];

  for (const frame of network.frames) {
    const element = framePackage.element("CAN-FRAME", frame.name, leaf("FRAME-LENGTH", frame.length)).standFor(frame);
    const content = contentOf(frame, element.name, maker, release);
    element.annotate(content.timing.annotations());
    const parts = partsOf(frame.signals);
    const pdus = parts
      ? multiplexedPdus(pduPackage, element.name, content, parts)
      : [plainPdu(pduPackage, element.name, content, frame.signals)];
    element.create(
      "PDU-TO-FRAME-MAPPINGS",
      "PDU-TO-FRAME-MAPPING",
      element.name,
      leaf("PACKING-BYTE-ORDER", "MOST-SIGNIFICANT-BYTE-LAST"),
      reference("PDU-REF", pdus[0]?.pdu),
      leaf("START-POSITION", 0),
    );
    channel.trigger(element, content, pdus);
    members.push([
      element,
      ...pdus.map(({ pdu }) => pdu),
      ...content.signals.values(),
      ...content.groups.map(({ group }) => group),
    ]);
    if (frame.signals.some(({ multiplexing }) => multiplexing && multiplexing.selector !== parts?.selector.name)) {
      const kept = "That is kept as special data, and other tools will see signals that overlap";
      warn(frame.line, `${frame.name} has more multiplexing than a multiplexed PDU can express. ${kept}`);
    }
  }

  channel.close(warn);
  // A signal that was misplaced in the DBC file is to be in the next one too.
  channel.cluster.annotate(annotate("all-signals", "true"));
  const tablePackage = root.package("ValueTables");
  channel.cluster.annotate(network.valueTables.map((table) => reference("SDX-REF", valueTable(tablePackage, table))));
  system.add(() => conditionalReferences("FIBEX-ELEMENTS", "FIBEX-ELEMENT-REF", members.flat()));
  warnOfRelease(network, release, warn);
  warnOfSendTypes(network.frames, warn);
  const bytes = fileBytes(root.toNode(), release, { step });
  if (bytes === undefined) throw tooLargeAsArxml(file);
  return bytes;
}
