import { type Content, leaf, type Node, node } from "../../support/element-tree.js";
import type { Numeric } from "../../support/values.js";
import { placeOf } from "../format/forms.js";
import type { CompuMethod } from "../format/kinds.js";
import type { Catalog } from "./catalog.js";
import { checkKeys, described, placed, referenceAt } from "./nodes.js";

function limits(lower: Numeric | undefined, upper: Numeric | undefined): Content {
  const closed = { "INTERVAL-TYPE": "CLOSED" };
  return [leaf("LOWER-LIMIT", lower, closed), leaf("UPPER-LIMIT", upper, closed)];
}

function linearScale(method: CompuMethod, { faults }: Catalog): Node | undefined {
  const { factor = 1, offset = 0, physMin, physMax } = method;
  const needed = { unitRef: "MissingKey", factor: "MissingKey", offset: "MissingKey" };
  checkKeys(method, `The linear method ${method.name}`, faults, needed, { entries: "ConflictingKeys" });
  const isEmpty = physMin !== undefined && physMax !== undefined && physMin > physMax;
  if (isEmpty) {
    faults.error("CORE-010-COMPU-RANGE", placeOf(method, "physMin"), `physMin ${physMin} is above physMax ${physMax}`);
  }
  // The limits of a scale are raw values. Rounding takes off the noise of the division.
  const [low, high] = [physMin, physMax].map((physical) => {
    if (isEmpty || physical === undefined) return undefined;
    if (factor === 1 && offset === 0) return physical;
    const raw = (Number(physical) - Number(offset)) / Number(factor);
    return Number.isFinite(raw) ? Number(raw.toPrecision(15)) : undefined;
  });
  return node(
    "COMPU-SCALE",
    factor < 0 ? limits(high, low) : limits(low, high),
    node(
      "COMPU-RATIONAL-COEFFS",
      node("COMPU-NUMERATOR", leaf("V", offset), leaf("V", factor)),
      node("COMPU-DENOMINATOR", leaf("V", 1)),
    ),
  );
}

function textScales(method: CompuMethod, { faults }: Catalog): Content {
  const clash = "ConflictingKeys";
  const forbidden = { factor: clash, offset: clash, physMin: clash, physMax: clash };
  checkKeys(method, `The text table ${method.name}`, faults, { entries: "CORE-010-COMPU-TEXTTABLE-EMPTY" }, forbidden);
  const entries = [...(method.entries ?? [])].sort((a, b) => Number(a.value > b.value) - Number(a.value < b.value));
  return entries.map(({ value, label, description, at }) =>
    placed(
      at,
      node("COMPU-SCALE", described(description), limits(value, value), node("COMPU-CONST", leaf("VT", label))),
    ),
  );
}

export function addCompuMethods(catalog: Catalog): void {
  catalog.units.build(({ displayName }) => leaf("DISPLAY-NAME", displayName || undefined));
  catalog.compuMethods.build((method) => {
    const isTable = method.category ? method.category === "textTable" : method.entries !== undefined;
    return [
      leaf("CATEGORY", isTable ? "TEXTTABLE" : "LINEAR"),
      referenceAt("UNIT-REF", catalog.units.target(method.unitRef), method, "unitRef"),
      node("COMPU-INTERNAL-TO-PHYS/COMPU-SCALES", (isTable ? textScales : linearScale)(method, catalog)),
    ];
  });
}
