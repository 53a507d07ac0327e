// Ports and their com specs.
import { type Content, leaf, type Node, node, reference } from "../../support/element-tree.js";
import { byName } from "../../support/order.js";
import type { Faults } from "../faults.js";
import { booleanIn, numberIn, placeOf } from "../format/forms.js";
import type { Composition, ComSpec, Interface, Port, Swc } from "../format/kinds.js";
import { type Catalog, type Entry, typeOf } from "./catalog.js";
import { checkKeys, inside, named, placed, referenceAt, specialData } from "./nodes.js";

export const P_PORT = "P-PORT-PROTOTYPE";
export const R_PORT = "R-PORT-PROTOTYPE";

export function kindOf(port: Port | undefined): typeof P_PORT | typeof R_PORT {
  return port?.direction === "provides" ? P_PORT : R_PORT;
}

function checkDataSpec(spec: ComSpec, port: Port, { name, dataElements = [] }: Interface, faults: Faults): void {
  const forbid = (subject: string, keys: Record<string, string>): void => checkKeys(spec, subject, faults, {}, keys);
  const forbidden = { callMode: "CORE-025-SR-COMSPEC-CALLMODE", timeoutMs: "CORE-025-SR-COMSPEC-TIMEOUT" };
  const needed = { mode: "CORE-025-SR-COMSPEC-MISSING-MODE" };
  checkKeys(spec, `The comSpec of the sender-receiver port ${port.name}`, faults, needed, forbidden);
  if (port.direction === "provides") {
    forbid(`The comSpec of the provided port ${port.name}`, { initValue: "CORE-025-SR-COMSPEC-INITVALUE-DIRECTION" });
  }
  if (spec.mode === "queued") {
    const length = { queueLength: "CORE-025-COMSPEC-QUEUED-MISSING-QUEUE-LENGTH" };
    checkKeys(spec, `The queued comSpec of ${port.name}`, faults, length, {
      initValue: "CORE-025-SR-COMSPEC-QUEUED-INITVALUE",
    });
  } else if (spec.mode !== undefined) {
    forbid(`The ${spec.mode} comSpec of ${port.name}`, { queueLength: "CORE-025-COMSPEC-NONQUEUED-QUEUE-LENGTH" });
    if (dataElements.length > 1) {
      const message = `The comSpec of ${port.name} is for one data element, but ${name} has ${dataElements.length}`;
      faults.error("CORE-025-SR-COMSPEC-DATAELEMENT-COUNT", spec.at, message);
    }
  }
}

function checkCallSpec(spec: ComSpec, port: Port, faults: Faults): void {
  const isAsynchronous = spec.callMode === "asynchronous";
  const forbidden = {
    mode: "CORE-025-CS-COMSPEC-MODE",
    initValue: "CORE-025-CS-COMSPEC-INITVALUE",
    queueLength: `CORE-025-CS-COMSPEC-${isAsynchronous ? "ASYNC-QUEUE-LENGTH-UNSUPPORTED" : "QUEUE-LENGTH"}`,
  };
  const needed = { callMode: "CORE-025-CS-COMSPEC-MISSING-CALLMODE" };
  checkKeys(spec, `The comSpec of the client-server port ${port.name}`, faults, needed, forbidden);
  if (!isAsynchronous) return;
  checkKeys(
    spec,
    `The asynchronous comSpec of ${port.name}`,
    faults,
    {},
    { timeoutMs: "CORE-025-CS-COMSPEC-ASYNC-TIMEOUT" },
  );
  if (port.direction === "provides") {
    const message = `Only a client can be asynchronous, and ${port.name} is a provided port`;
    faults.error("CORE-025-CS-COMSPEC-ASYNC-DIRECTION", placeOf(spec, "callMode"), message);
  }
}

/** `OFF` is a label if the type's text table has it, and otherwise the boolean that YAML 1.1 takes it for. */
function initialValue(written: string, typeName: string | undefined, catalog: Catalog): Node | undefined {
  const method = catalog.compuMethods.get(catalog.applicationTypes.get(typeName)?.item.compuMethodRef)?.item;
  const isLabel = method?.entries?.some(({ label }) => label === written);
  const flag = isLabel ? undefined : booleanIn(written);
  const value = flag === undefined ? numberIn(written) : Number(flag);
  const kind = value === undefined ? "TEXT" : "NUMERICAL";
  return node(`INIT-VALUE/${kind}-VALUE-SPECIFICATION`, leaf("VALUE", value ?? written));
}

function dataSpecs(spec: ComSpec, port: Port, entry: Entry<Interface>, catalog: Catalog): Content {
  const isQueued = spec.mode === "queued";
  const isReceiver = port.direction !== "provides";
  return byName(entry.item.dataElements ?? []).map(({ name, typeRef }) =>
    node(
      `${isQueued ? "QUEUED" : "NONQUEUED"}-${isReceiver ? "RECEIVER" : "SENDER"}-COM-SPEC`,
      reference("DATA-ELEMENT-REF", inside(entry, "VARIABLE-DATA-PROTOTYPE", name)),
      isReceiver && isQueued && leaf("QUEUE-LENGTH", spec.queueLength),
      isReceiver &&
        !isQueued && [
          leaf("ENABLE-UPDATE", spec.mode === "explicit"),
          spec.initValue !== undefined && initialValue(spec.initValue, typeRef, catalog),
        ],
    ),
  );
}

function comSpecsOf(port: Port, entry: Entry<Interface>, catalog: Catalog, isAtomic: boolean): Content {
  const { comSpec: spec, direction } = port;
  const type = typeOf(entry.item);
  if (type === "clientServer") {
    if (spec) checkCallSpec(spec, port, catalog.faults);
    if (!isAtomic || (direction === "provides" && spec === undefined)) return undefined;
    return byName(entry.item.operations ?? []).map(({ name }) =>
      node(
        direction === "provides" ? "SERVER-COM-SPEC" : "CLIENT-COM-SPEC",
        reference("OPERATION-REF", inside(entry, "CLIENT-SERVER-OPERATION", name)),
        direction === "provides" && leaf("QUEUE-LENGTH", 1),
      ),
    );
  }
  if (spec === undefined) return undefined;
  if (type === "senderReceiver") {
    checkDataSpec(spec, port, entry.item, catalog.faults);
    return dataSpecs(spec, port, entry, catalog);
  }
  catalog.faults.error("CORE-025-MS-COMSPEC-UNSUPPORTED", spec.at, `The mode port ${port.name} cannot have a comSpec`);
  return undefined;
}

function portNode(port: Port, catalog: Catalog, isAtomic: boolean): Node | undefined {
  const entry = catalog.interfaces.get(port.interfaceRef);
  const target = catalog.interfaces.target(port.interfaceRef);
  const side = port.direction === "provides" ? "PROVIDED" : "REQUIRED";
  const { comSpec: spec } = port;
  return named(
    kindOf(port),
    port,
    specialData("comSpec", [
      ["queueLength", side === "PROVIDED" ? spec?.queueLength : undefined],
      ["timeoutMs", spec?.timeoutMs],
    ]),
    entry && placed(placeOf(port, "comSpec"), node(`${side}-COM-SPECS`, comSpecsOf(port, entry, catalog, isAtomic))),
    referenceAt(`${side}-INTERFACE-TREF`, target, port, "interfaceRef"),
  );
}

export function portsNode(component: Swc | Composition, catalog: Catalog): Node | undefined {
  const isAtomic = catalog.swcs.get(component.name)?.item === component;
  return node(
    "PORTS",
    byName(catalog.portsOf(component).values()).map((port) => portNode(port, catalog, isAtomic)),
  );
}
