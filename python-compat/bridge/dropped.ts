// In the reference, files and elements outlive their model, and some of their members then fail. Here the model stays
// in memory for as long as they do, so those members are made to fail.
import { AutosarDataError, type Element } from "autosar-data-ts";
import type { Action } from "./irregular.js";
import type { Tenancies, Tenancy } from "./tenancy.js";

type Rule = (tenancy: Tenancy, receiver: Element, proceed: () => unknown) => unknown;

function deleted(): never {
  throw new AutosarDataError("Operation failed: the item has been deleted", { code: "ItemDeleted" });
}

/** An element holds its sub-elements, so with the root the whole tree stays. */
const unlessRootIsHeld: Rule = (tenancy, _, proceed) => (tenancy.holds.root > 0 ? proceed() : deleted());

const RULES: readonly (readonly [members: RegExp, rule: Rule])[] = [
  [/^get Element\.(path|fileMembership)$/, unlessRootIsHeld],
  [
    /^get Element\.(parent|namedParent)$/,
    (tenancy, element, proceed) => {
      const found = proceed() as Element | undefined;
      const reachesRoot = found === undefined || found.elementName === "AUTOSAR";
      return reachesRoot ? unlessRootIsHeld(tenancy, element, () => found) : found;
    },
  ],
  [/^get Element\.referenceTarget$/, (_, element, proceed) => (element.isReference ? deleted() : proceed())],
  [/^get Element\.(model|minVersion)$|^set Element\.(itemName|characterData|referenceTarget)$/, deleted],
  [/^call Element\.(create|getOrCreate|move|removeSubElement|removeFromFile|addToFile|set)/, deleted],
  [/^get ArxmlFile\.model$|^set ArxmlFile\.filename$|^call ArxmlFile\.(serialize|toString)$/, deleted],
  [/ ArxmlFile\.elementsDfs/, () => [].values()],
  [/ (ArxmlFile\.checkVersionCompatibility|Element\.listValidSubElements)$/, () => []],
];

/** The action, with what the reference does instead once the model is gone. */
export function mindingDrop(member: string, action: Action, tenancies: Tenancies): Action {
  const rule = RULES.find(([members]) => members.test(member))?.[1];
  if (rule === undefined) return action;
  return (receiver, ...args) => {
    const tenancy = tenancies.around(receiver);
    return tenancy.isDropped ? rule(tenancy, receiver, () => action(receiver, ...args)) : action(receiver, ...args);
  };
}
