import { sortedBy } from "../support/order.js";
import { readProps, readPrototype } from "./data-types.js";
import type { Node } from "./node.js";
import type {
  AccessKind,
  AccessPoint,
  Behavior,
  IncludedSet,
  PortApiOptions,
  PortMode,
  RteEvent,
  Runnable,
  VariationProxy,
} from "./types.js";
import { readValue } from "./values.js";

const ACCESS_LISTS: readonly (readonly [list: string, kind: AccessKind])[] = [
  ["DATA-READ-ACCESSS", "implicitRead"],
  ["DATA-WRITE-ACCESSS", "implicitWrite"],
  ["DATA-RECEIVE-POINT-BY-ARGUMENTS", "receiveByArgument"],
  ["DATA-RECEIVE-POINT-BY-VALUES", "receiveByValue"],
  ["DATA-SEND-POINTS", "send"],
  ["READ-LOCAL-VARIABLES", "readLocal"],
  ["WRITTEN-LOCAL-VARIABLES", "writeLocal"],
  ["PARAMETER-ACCESSS", "parameter"],
  ["SERVER-CALL-POINTS", "synchronousCall"],
  ["ASYNCHRONOUS-SERVER-CALL-RESULT-POINTS", "callResult"],
  ["MODE-ACCESS-POINTS", "modeAccess"],
  ["MODE-SWITCH-POINTS", "modeSwitch"],
  ["EXTERNAL-TRIGGERING-POINTS", "externalTrigger"],
  ["INTERNAL-TRIGGERING-POINTS", "internalTrigger"],
];

export const PORT_REFERENCE = /^(PORT-PROTOTYPE|(CONTEXT|TARGET)-([PR]-)?PORT)-REF$/;

/** An access to a part of a data element names the whole as its root. */
function memberOf(node: Node | undefined): string | undefined {
  const member = node?.find(/^ROOT-.*-REF$/) ?? node?.find(/^(TARGET-.*|LOCAL-.*|ASYNCHRONOUS-SERVER-CALL-POINT)-REF$/);
  return member?.target;
}

function readAccessPoint(node: Node, kind: AccessKind): AccessPoint {
  return {
    ...(node.child("IDENT") ?? node).item,
    kind: node.elementName === "ASYNCHRONOUS-SERVER-CALL-POINT" ? "asynchronousCall" : kind,
    port: node.find(PORT_REFERENCE)?.target,
    target: memberOf(node),
    timeout: node.number("TIMEOUT"),
    isQueued: readProps(node).implPolicy === "QUEUED",
  };
}

function readRunnable(node: Node): Runnable {
  const accessPoints = ACCESS_LISTS.flatMap(([list, kind]) =>
    sortedBy(
      node.list(list).map((point) => readAccessPoint(point, kind)),
      ({ name, port, target }) => `${name} ${port} ${target}`,
    ),
  );
  return {
    ...node.item,
    symbol: node.word("SYMBOL"),
    canBeInvokedConcurrently: node.flag("CAN-BE-INVOKED-CONCURRENTLY"),
    accessPoints,
    canEnter: [...node.references("CAN-ENTER-EXCLUSIVE-AREA-REFS"), ...node.references("CAN-ENTERS")],
    runsInside: [...node.references("RUNS-INSIDE-EXCLUSIVE-AREA-REFS"), ...node.references("RUNS-INSIDES")],
    waitsFor: node.references("WAIT-POINTS"),
    argumentNames: node.list("ARGUMENTS").map((argument) => argument.word("SYMBOL") ?? ""),
    activationReasons: node.named("ACTIVATION-REASONS", (reason) => ({
      ...reason.item,
      value: reason.number("BIT-POSITION"),
      symbol: reason.word("SYMBOL"),
    })),
  };
}

function readPortMode(node: Node): PortMode {
  return {
    port: node.reference("CONTEXT-PORT-REF"),
    modeGroup: node.reference("CONTEXT-MODE-DECLARATION-GROUP-PROTOTYPE-REF"),
    mode: node.reference("TARGET-MODE-DECLARATION-REF"),
  };
}

function readEvent(node: Node): RteEvent {
  const subject = node.children.find(({ elementName }) => elementName.endsWith("-IREF"));
  const modes = node.list("MODE-IREFS").map(readPortMode);
  return {
    ...node.item,
    elementName: node.elementName,
    runnable: node.reference("START-ON-EVENT-REF"),
    period: node.number("PERIOD"),
    port: subject?.find(PORT_REFERENCE)?.target ?? modes[0]?.port,
    target: memberOf(subject) ?? node.reference("EVENT-SOURCE-REF") ?? modes[0]?.modeGroup,
    activation: node.word("ACTIVATION"),
    modes,
    disabledModes: sortedBy(node.list("DISABLED-MODE-IREFS").map(readPortMode), ({ port, mode }) => `${port} ${mode}`),
  };
}

function readPortOptions(node: Node): PortApiOptions {
  return {
    port: node.reference("PORT-REF"),
    indirectApi: node.flag("INDIRECT-API"),
    enableTakeAddress: node.flag("ENABLE-TAKE-ADDRESS"),
    handlesTransformerErrors: node.word("ERROR-HANDLING") === "TRANSFORMER-ERROR-HANDLING",
    forwardsTransformerStatus: node.word("TRANSFORMER-STATUS-FORWARDING") === "TRANSFORMER-STATUS-FORWARDING",
    arguments: node.list("PORT-ARG-VALUES").map((argument) => ({
      type: argument.reference("VALUE-TYPE-TREF"),
      value: readValue(argument.child("VALUE")),
    })),
  };
}

function readProxy(node: Node): VariationProxy {
  const postBuild = node.child("POST-BUILD-VALUE-ACCESS-REF") ?? node.list("POST-BUILD-VARIANT-CONDITIONS")[0];
  return {
    ...node.item,
    category: node.word("CATEGORY"),
    isPostBuild: postBuild !== undefined,
    type: node.reference("IMPLEMENTATION-DATA-TYPE-REF"),
  };
}

export function readBehavior(node: Node): Behavior {
  const included = (sets: string, members: string, prefix: string): IncludedSet[] =>
    sortedBy(
      node.list(sets).map((set) => ({ members: set.references(members), prefix: set.word(prefix) ?? "" })),
      (set) => `${set.prefix} ${set.members}`,
    );
  const perRunnableAreas = node
    .list("EXCLUSIVE-AREA-POLICYS")
    .filter((policy) => policy.word("API-PRINCIPLE") === "PER-EXECUTABLE")
    .map((policy) => policy.reference("EXCLUSIVE-AREA-REF"));
  return {
    ...node.item,
    supportsMultipleInstantiation: node.flag("SUPPORTS-MULTIPLE-INSTANTIATION"),
    mappingSets: node.references("DATA-TYPE-MAPPING-REFS"),
    runnables: node.named("RUNNABLES", readRunnable),
    events: node.named("EVENTS", readEvent),
    portOptions: sortedBy(node.list("PORT-API-OPTIONS").map(readPortOptions), ({ port = "" }) => port),
    exclusiveAreas: node.named("EXCLUSIVE-AREAS", (area) => ({
      ...area.item,
      isPerRunnable: perRunnableAreas.includes(area.path),
    })),
    implicitVariables: node.named("IMPLICIT-INTER-RUNNABLE-VARIABLES", readPrototype),
    explicitVariables: node.named("EXPLICIT-INTER-RUNNABLE-VARIABLES", readPrototype),
    typedMemories: node.named("AR-TYPED-PER-INSTANCE-MEMORYS", readPrototype),
    untypedMemories: node.named("PER-INSTANCE-MEMORYS", (memory) => ({
      ...memory.item,
      typeName: memory.word("TYPE"),
      typeDefinition: memory.word("TYPE-DEFINITION"),
      initValue: memory.word("INIT-VALUE"),
    })),
    sharedParameters: node.named("SHARED-PARAMETERS", readPrototype),
    perInstanceParameters: node.named("PER-INSTANCE-PARAMETERS", readPrototype),
    variationProxies: node.named("VARIATION-POINT-PROXYS", readProxy),
    includedTypes: included("INCLUDED-DATA-TYPE-SETS", "DATA-TYPE-REFS", "LITERAL-PREFIX"),
    includedModeGroups: included("INCLUDED-MODE-DECLARATION-GROUP-SETS", "MODE-DECLARATION-GROUP-REFS", "PREFIX"),
  };
}
