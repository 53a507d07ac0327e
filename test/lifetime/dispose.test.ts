import { inspect } from "node:util";
import { expect, test } from "vitest";
import { errorOf, loadExample } from "./example.js";

function gettersOf(object: object) {
  const members = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(object));
  return Object.keys(members).filter((name) => members[name].get);
}

test("every property of a disposed model, its file and its elements throws", () => {
  const { model, file, at } = loadExample();
  const objects = [model, file, at("/Bus/Gear")];
  model.dispose();
  // This one takes over the disposed model's place in the engine.
  loadExample();
  for (const object of objects) {
    expect(gettersOf(object)).not.toEqual([]);
    for (const name of gettersOf(object)) {
      // A lazy iterator throws at its first step.
      expect(errorOf(() => object[name]?.next?.()).code, name).toBe("Disposed");
    }
  }
});

test("methods, running loops and use as an argument throw, and harm no other model", () => {
  const { model, file, at } = loadExample();
  const other = loadExample();
  const signal = at("/Bus/Gear");
  const text = file.serialize();
  const loops = [model.elementsDfs, model.identifiableElements, signal.subElements, signal.content];
  for (const loop of loops) loop.next();
  model.dispose();

  const list = other.at("/Bus").getOrCreateSubElement("ELEMENTS");
  const uses = [
    () => model.loadBuffer(text, "again.arxml"),
    () => model.duplicate(),
    () => file.serialize(),
    () => signal.createSubElement("DESC"),
    () => list.createCopiedSubElement(signal),
    () => list.moveElementHere(signal),
    () => other.model.removeFile(file),
    ...loops.map((loop) => () => loop.next()),
  ];
  for (const use of uses) expect(errorOf(use).message).toMatch(/^The model has been disposed/);
  expect(other.file.serialize()).toBe(text);
});

test("disposing twice does not free the model that came after", () => {
  const { model } = loadExample();
  model.dispose();
  const next = loadExample();
  model.dispose();
  expect(next.at("/Bus/Gear").itemName).toBe("Gear");
});

test("a duplicate outlives its original", () => {
  const { model, at } = loadExample();
  const [copy, text] = [model.duplicate(), at("/Bus").serialize()];
  model.dispose();
  expect(copy.getElementByPath("/Bus")?.serialize()).toBe(text);
});

test("`using` disposes at the end of its block", () => {
  const { model } = loadExample();
  {
    using scoped = model;
    expect(scoped.files).toHaveLength(1);
  }
  expect(errorOf(() => model.files).code).toBe("Disposed");
});

test("console.log shows disposed objects without throwing", () => {
  const { model, file, at } = loadExample();
  const objects = [model, file, at("/Bus/Gear")];
  model.dispose();
  for (const object of objects) expect(inspect(object)).toContain("disposed");
});
