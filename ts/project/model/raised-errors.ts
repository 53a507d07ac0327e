import type { Node } from "../../support/element-tree.js";
import { closest } from "../faults.js";
import { placeOf } from "../format/forms.js";
import type { Runnable, Swc } from "../format/kinds.js";
import type { Catalog } from "./catalog.js";
import { sorted, specialData } from "./nodes.js";

/** Checks the errors that a runnable raises. AUTOSAR knows only those that an operation may return. */
export function raisedErrors(runnable: Runnable, swc: Swc, catalog: Catalog): Node | undefined {
  if (runnable.raisesErrors === undefined) return undefined;
  const { faults, interfaces } = catalog;
  const provided = [...catalog.portsOf(swc).values()]
    .filter(({ direction }) => direction === "provides")
    .flatMap((port) =>
      (interfaces.get(port.interfaceRef)?.item.operations ?? []).map((item) => ({ ...item, port: port.name })),
    );
  for (const raised of runnable.raisesErrors) {
    const { operation: name, error } = raised;
    const at = placeOf(raised, "operation");
    const candidates = provided.filter((operation) => operation.name === name);
    const served = candidates.filter(({ port }) =>
      runnable.operationInvokedEvents?.some((event) => event.port === port && event.operation === name),
    );
    const errors = served[0]?.possibleErrors?.map((possible) => possible.name) ?? [];
    if (candidates.length === 0) {
      const suggestion = closest(
        name,
        provided.map((operation) => operation.name),
      );
      faults.error("CORE-026-RAISE-UNKNOWN-OPERATION", at, `${swc.name} provides no operation ${name}`, suggestion);
    } else if (served.length === 0) {
      faults.error(
        "CORE-026-RAISE-UNBOUND-OPERATION",
        at,
        `${runnable.name} raises an error of ${name}, but has no operationInvokedEvents entry for it`,
      );
    } else if (served.length > 1) {
      const ports = served.map(({ port }) => port).join(", ");
      faults.error(
        "CORE-026-RAISE-AMBIGUOUS-BINDING",
        at,
        `${runnable.name} serves ${name} on several ports (${ports})`,
      );
    } else if (!errors.includes(error)) {
      const message = `${error} is not among the possibleErrors of ${name}`;
      faults.error("CORE-026-RAISE-UNKNOWN-ERROR", placeOf(raised, "error"), message, closest(error, errors));
    }
  }
  const entries = runnable.raisesErrors.map(({ operation, error }) => [operation, error] as const);
  return specialData(
    "raisesErrors",
    sorted(entries, (entry) => entry),
  );
}
