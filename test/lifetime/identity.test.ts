import { expect, test } from "vitest";
import { loadExample } from "./example.js";

test("every way to an element gives the same object", () => {
  const { model, file, at } = loadExample();
  const signal = at("/Bus/Gear");
  const ways = [
    at("/Bus/Gear"),
    model.findAll("I-SIGNAL")[1],
    new Map(model.identifiableElements).get("/Bus/Gear"),
    model.getReferencesTo("/Bus/Gear")[0].referenceTarget,
    signal.getSubElement("LENGTH")?.parent,
    signal.parent?.getNamedSubElement("Gear"),
    [...at("/Bus").getOrCreateSubElement("ELEMENTS").subElements][1],
    [...file.elementsDfs].find(([, element]) => element.isIdentifiable && element.path === "/Bus/Gear")?.[1],
  ];
  for (const found of ways) expect(found).toBe(signal);
  expect(signal.model).toBe(model);
  expect(model.files[0]).toBe(file);
  expect(signal.fileMembership[1].has(file)).toBe(true);
});

test("a Set holds each element once, and none of an equal model", () => {
  const { model } = loadExample();
  const elementsOf = (owner: typeof model) => Array.from(owner.elementsDfs, ([, element]) => element);
  const count = elementsOf(model).length;
  expect(new Set([...elementsOf(model), ...elementsOf(model)]).size).toBe(count);
  expect(new Set([...elementsOf(model), ...elementsOf(model.duplicate())]).size).toBe(2 * count);
});

test("a Map key outlasts a rename, a move and a sort", () => {
  const { model, at } = loadExample();
  const notes = new Map([[at("/Bus/Gear"), "noted"]]);
  at("/Bus/Gear").itemName = "Ratio";
  at("/Vehicle").getOrCreateSubElement("ELEMENTS").moveElementHere(at("/Bus/Ratio"));
  model.sort();
  expect(notes.get(at("/Vehicle/Ratio"))).toBe("noted");
});

test("an element and all inside it keep their objects on a move to another model", () => {
  const [from, to] = [loadExample(), loadExample()];
  const pdu = from.at("/Bus/DriveStatus");
  const before = Array.from(pdu.elementsDfs, ([, element]) => element);
  expect(to.at("/Vehicle").getOrCreateSubElement("ELEMENTS").moveElementHere(pdu)).toBe(pdu);
  expect(from.model.getElementByPath("/Bus/DriveStatus")).toBeUndefined();
  from.model.dispose();

  const after = Array.from(to.at("/Vehicle/DriveStatus").elementsDfs, ([, element]) => element);
  expect(after.map((element) => before.indexOf(element))).toEqual([...before.keys()]);
  for (const element of before) expect(element.model).toBe(to.model);
});

test("an element is still the same after a move there and back", () => {
  const [home, away] = [loadExample(), loadExample()];
  const pdu = home.at("/Bus/DriveStatus");
  away.at("/Vehicle").getOrCreateSubElement("ELEMENTS").moveElementHere(pdu);
  home.at("/Bus").getOrCreateSubElement("ELEMENTS").moveElementHere(pdu);
  away.model.dispose();
  expect(home.at("/Bus/DriveStatus")).toBe(pdu);
  expect(pdu.path).toBe("/Bus/DriveStatus");
});

test("a copy is another object, and so is a new element on a removed one's path", () => {
  const { at } = loadExample();
  const signal = at("/Bus/Gear");
  const list = at("/Bus").getOrCreateSubElement("ELEMENTS");
  expect(list.createCopiedSubElement(signal)).not.toBe(signal);
  list.removeSubElement(signal);
  expect(list.createNamedSubElement("I-SIGNAL", "Gear")).not.toBe(signal);
  expect(() => signal.model).toThrow();
});
