import type { Element } from "autosar-data-ts";
import { describe, expect, test } from "vitest";
import { errorOf, loadExample } from "./example.js";

/** No public call is known to panic, so this goes below the argument checks. */
function panic(element: Element) {
  Reflect.get(element, "ask").call(element, "element_rename", 42);
}

/** Fills the stack, then tries the call with one frame more room each time, until it gets as far as the engine. */
function overflowStack(element: Element) {
  try {
    overflowStack(element);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    element.serialize();
  }
}

describe.each([
  { name: "a panic", trap: panic, text: /panicked at .*an argument has the wrong type/ },
  { name: "a full stack", trap: overflowStack, text: /stack/ },
])("after $name in the engine", ({ trap, text }) => {
  function trapped() {
    const example = loadExample();
    const root = example.model.rootElement;
    // Deep enough for the engine to need more stack than the JavaScript around it.
    let innermost = root;
    for (let depth = 0; depth < 100; depth++) {
      innermost = innermost.getOrCreateSubElement("AR-PACKAGES").createNamedSubElement("AR-PACKAGE", "Inner");
    }
    root.serialize();
    return { ...example, root, error: errorOf(() => trap(root)) };
  }

  test("one error gives the cause, on one line", () => {
    const { error } = trapped();
    expect(error.code).toBe("EngineTrap");
    expect(error.message).toMatch(text);
    expect(error.message).toMatch(/^The ARXML engine has stopped: .*new ones will work$/);
  });

  test("all models that were open say so, also once a new engine runs", () => {
    const bystander = loadExample();
    const walk = bystander.model.elementsDfs;
    walk.next();
    walk.next();
    const { model, file, root } = trapped();
    const newRoot = loadExample().model.rootElement;
    const uses = [
      () => model.files,
      () => file.serialize(),
      () => root.elementName,
      () => bystander.at("/Bus"),
      () => walk.next(),
      () => newRoot.createCopiedSubElement(root),
    ];
    for (const use of uses)
      expect(errorOf(use)).toMatchObject({ code: "EngineTrap", message: expect.stringMatching(text) });
  });

  test("a new model works, and disposing of an old one does not touch it", () => {
    const expected = loadExample().file.serialize();
    trapped();
    // Both are the first model of their engine.
    const old = trapped();
    const { file, at } = loadExample();
    old.model.dispose();
    expect(file.serialize()).toBe(expected);
    at("/Bus/Gear").itemName = "Ratio";
    expect(file.serialize()).toContain(">/Bus/Ratio<");
  });
});
