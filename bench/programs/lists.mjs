// Times one loop over a long list, and prints the result as JSON: node lists.mjs LOOP LIST LENGTH
import { AutosarModel } from "autosar-data-ts";

/** @typedef {import("autosar-data-ts").Element} Element */

const WARM_UP_LENGTH = 2000;
/** A prime. Its multiples visit each entry once, in an order that favours neither end of the list. */
const STEP = 7919;

const [loop = "", listName = "", length = ""] = process.argv.slice(2);
const kind = listName === "ELEMENTS" ? "SYSTEM-SIGNAL" : "ECUC-CONTAINER-VALUE";

/**
 * One step of each loop. It returns whether it has had its effect.
 * @type {Record<string, (at: { list: Element, other: Element, entry: Element, index: number }) => boolean>}
 */
const STEPS = {
  get: ({ list, entry, index }) => list.getNamedSubElement(`Entry${index}`) === entry,
  "get-or-create": ({ list, entry, index }) =>
    index % 2 === 0
      ? list.getOrCreateNamedSubElement(kind, `Entry${index}`) === entry
      : list.getOrCreateNamedSubElement(kind, `New${index}`) !== entry,
  rename({ entry, index }) {
    entry.itemName = `New${index}`;
    return entry.itemName === `New${index}`;
  },
  move: ({ other, entry }) => other.moveElementHere(entry).parent === other,
  remove({ list, entry }) {
    const before = list.contentItemCount;
    list.removeSubElement(entry);
    return list.contentItemCount === before - 1;
  },
  insert: ({ list, index }) => list.createNamedSubElement(kind, `New${index}`, 0) === list.getSubElementAt(0),
  position: ({ entry, index }) => entry.position === index,
};

/**
 * The list of the chosen kind in a package, which is made if it is not there.
 * @param {AutosarModel} model
 * @param {string} packageName
 */
function listIn(model, packageName) {
  const packages = model.rootElement.getOrCreateSubElement("AR-PACKAGES");
  const elements = packages.getOrCreateNamedSubElement("AR-PACKAGE", packageName).getOrCreateSubElement("ELEMENTS");
  if (listName === "ELEMENTS") return elements;
  return elements
    .getOrCreateNamedSubElement("ECUC-MODULE-CONFIGURATION-VALUES", "Module")
    .getOrCreateSubElement("CONTAINERS")
    .getOrCreateNamedSubElement("ECUC-CONTAINER-VALUE", "Config")
    .getOrCreateSubElement(listName);
}

/**
 * A model that was loaded from a file, as a user's is.
 * @param {number} count
 */
function modelWith(count) {
  const draft = new AutosarModel();
  const file = draft.createFile("list.arxml");
  const list = listIn(draft, "Long");
  for (let index = 0; index < count; index++) {
    const entry = list.createNamedSubElement(kind, `Entry${index}`);
    if (listName !== "ELEMENTS") {
      const definition = entry.createSubElement("DEFINITION-REF");
      definition.setAttribute("DEST", "ECUC-PARAM-CONF-CONTAINER-DEF");
      definition.characterData = "/Supplier/Module/Config/Entry";
    }
  }
  return new AutosarModel().loadBuffer(file.serialize(), file.filename)[0].model;
}

/** @param {number} count */
function timeLoop(count) {
  const step = STEPS[loop];
  if (step === undefined) throw new Error(`There is no loop "${loop}"`);
  const model = modelWith(count);
  const [list, other] = [listIn(model, "Long"), listIn(model, "Other")];
  const entries = [...list.subElements];
  const start = performance.now();
  for (let turn = 0; turn < count; turn++) {
    const index = (turn * STEP) % count;
    const entry = /** @type {Element} */ (entries[index]);
    if (!step({ list, other, entry, index })) throw new Error(`"${loop}" went wrong for entry ${index}`);
  }
  return (performance.now() - start) / 1000;
}

// Compiling would otherwise weigh most on the short list, and hide how the time grows.
timeLoop(WARM_UP_LENGTH);
console.log(JSON.stringify({ figures: { loop: timeLoop(Number(length)) }, counts: {} }));
