import type { Finding } from "../finding.js";

interface Family {
  /** The usual severity of its findings. */
  readonly severity: Finding["severity"];
  readonly description: string;
}

const error = (description: string): Family => ({ severity: "error", description });
const warning = (description: string): Family => ({ severity: "warning", description });

/** The families of built-in rules, under ARForge's codes. */
export const FAMILIES: ReadonlyMap<string, Family> = new Map([
  ["CORE-001", error("A type, interface, component, unit, compu method or instance is repeated.")],
  ["CORE-002", error("A base type is repeated, or its size or sign is faulty.")],
  ["CORE-005", error("Two kinds of element share a path, or a package is not one that the layout allows.")],
  ["CORE-010", error("A data type, compu method or interface is faulty.")],
  ["CORE-011", error("The limits of a constraint are reversed, or do not fit the base type.")],
  ["CORE-012", error("The modes of a group, or their values, are repeated or missing.")],
  ["CORE-013", error("An initial mode is not in its group.")],
  ["CORE-014", warning("Nothing uses a mode group.")],
  ["CORE-020", error("A port or runnable is repeated.")],
  ["CORE-021", error("The interface of a port is unknown.")],
  ["CORE-022", error("A read, write or call does not fit its port.")],
  ["CORE-023", error("An operation-invoked event does not fit its port, or an operation has no server.")],
  ["CORE-024", error("The events that start a runnable are missing or do not go together.")],
  ["CORE-025", error("A com spec does not fit its port.")],
  ["CORE-026", error("An operation raises an error that its interface does not define.")],
  ["CORE-027", error("A data-received event does not fit its port.")],
  ["CORE-028", error("A mode switch event does not fit its port.")],
  ["CORE-029", error("A mode condition or disabled mode is repeated, or does not fit its port.")],
  ["CORE-030", error("An instance in the top composition has an unknown type.")],
  ["CORE-031", error("An instance below the top has an unknown type, or compositions are wrongly nested.")],
  ["CORE-032", error("A connector in a composition below the top is faulty.")],
  ["CORE-033", error("A port of a composition is repeated or faulty.")],
  ["CORE-034", error("The ends of a delegation are unknown or do not match.")],
  ["CORE-040", error("A connector in the top composition is faulty.")],
  ["CORE-041", warning("A sender-receiver port has no connector.")],
  ["CORE-042", warning("A sender-receiver port is connected and unused.")],
  ["CORE-043", error("A call or a server uses a port that has no connector.")],
  ["CORE-044", warning("A client-server port has no connector, or is connected and unused.")],
  ["CORE-045", warning("Several senders are connected to one receiver.")],
  ["CORE-046", warning("A mode port has no connector.")],
  ["CORE-047", warning("No runnable uses a port.")],
  ["CORE-048", warning("A required mode port is connected and unused, or used and unconnected.")],
  ["CORE-050", warning("A cyclic reader is faster than its writer.")],
  ["CORE-051", warning("A cyclic writer is faster than its reader.")],
]);

/** `CORE-022` for `CORE-022-READ-DIRECTION`. Nothing for a code that is not a built-in rule's. */
export function familyOf(code: string): string | undefined {
  return /^CORE-\d{3}/.exec(code)?.[0];
}
