import { sortedBy } from "../support/order.js";
import { readPrototype } from "./data-types.js";
import type { Node } from "./node.js";
import type { ComSpec, Operation, OperationArgument, Port, PortInterface } from "./types.js";
import { readValue } from "./values.js";

export const INTERFACE_KINDS: Readonly<Record<string, PortInterface["kind"]>> = {
  "SENDER-RECEIVER-INTERFACE": "senderReceiver",
  "NV-DATA-INTERFACE": "nvData",
  "PARAMETER-INTERFACE": "parameter",
  "CLIENT-SERVER-INTERFACE": "clientServer",
  "MODE-SWITCH-INTERFACE": "modeSwitch",
  "TRIGGER-INTERFACE": "trigger",
};

function readArgument(node: Node): OperationArgument {
  const direction = node.word("DIRECTION")?.toLowerCase();
  return {
    ...readPrototype(node),
    direction: direction === "out" || direction === "inout" ? direction : "in",
    serverPolicy: node.word("SERVER-ARGUMENT-IMPL-POLICY"),
  };
}

export function readOperation(node: Node): Operation {
  const possibleErrors = node.references("POSSIBLE-ERROR-REFS");
  return { ...node.item, arguments: node.list("ARGUMENTS").map(readArgument), possibleErrors };
}

export function readInterface(node: Node): PortInterface {
  const modeGroup = node.child("MODE-GROUP");
  const policies = node.list("INVALIDATION-POLICYS").map((policy) => ({
    dataElement: policy.reference("DATA-ELEMENT-REF"),
    handling: policy.word("HANDLE-INVALID") ?? "DONT-INVALIDATE",
  }));
  return {
    ...node.item,
    kind: INTERFACE_KINDS[node.elementName] ?? "senderReceiver",
    isService: node.flag("IS-SERVICE"),
    dataElements: ["DATA-ELEMENTS", "NV-DATAS", "PARAMETERS"].flatMap((list) => node.named(list, readPrototype)),
    invalidationPolicies: sortedBy(policies, ({ dataElement = "" }) => dataElement),
    operations: node.named("OPERATIONS", readOperation),
    errors: node.named("POSSIBLE-ERRORS", (error) => ({ ...error.item, value: error.number("ERROR-CODE") })),
    modeGroups: modeGroup ? [readPrototype(modeGroup)] : [],
    triggers: node.named("TRIGGERS", readPrototype),
  };
}

const MEMBER_REFERENCE = /^(DATA-ELEMENT|VARIABLE|PARAMETER|OPERATION|MODE-GROUP)-REF$/;

function readComSpec(node: Node, side: ComSpec["side"]): ComSpec {
  return {
    elementName: node.elementName,
    side,
    member: node.children.find(({ elementName }) => MEMBER_REFERENCE.test(elementName))?.target,
    initValue: readValue(node.child("INIT-VALUE") ?? node.child("RAM-BLOCK-INIT-VALUE")),
    queueLength: node.number("QUEUE-LENGTH"),
    aliveTimeout: node.number("ALIVE-TIMEOUT"),
    enableUpdate: node.flag("ENABLE-UPDATE"),
    handleNeverReceived: node.flag("HANDLE-NEVER-RECEIVED"),
    handleDataStatus: node.flag("HANDLE-DATA-STATUS"),
    handleOutOfRange: node.word("HANDLE-OUT-OF-RANGE"),
    isAcknowledged: (node.child("TRANSMISSION-ACKNOWLEDGE") ?? node.child("MODE-SWITCHED-ACK")) !== undefined,
    enhancedModeApi: node.flag("ENHANCED-MODE-API"),
  };
}

const DIRECTIONS: Readonly<Record<string, Port["direction"]>> = {
  "P-PORT-PROTOTYPE": "provided",
  "R-PORT-PROTOTYPE": "required",
};

export function readPort(node: Node): Port {
  const comSpecs = [
    ...node.list("PROVIDED-COM-SPECS").map((spec) => readComSpec(spec, "provided")),
    ...node.list("REQUIRED-COM-SPECS").map((spec) => readComSpec(spec, "required")),
  ];
  return {
    ...node.item,
    direction: DIRECTIONS[node.elementName] ?? "both",
    interface: node.children.find(({ elementName }) => elementName.endsWith("-INTERFACE-TREF"))?.target,
    comSpecs: sortedBy(comSpecs, ({ member = "" }) => member),
  };
}
