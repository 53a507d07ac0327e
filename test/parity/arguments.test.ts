import { type ArxmlFile, AutosarVersion, type Element } from "autosar-data-ts";
import { test } from "vitest";
import { input } from "../support/files.js";
import { call, get, set } from "../support/steps.js";
import { expectAgreement, MODULE, Script } from "./script.js";

test("arguments of the wrong type get the reference's errors", async () => {
  const script = new Script();
  const model = script.newModel();
  const [file] = script.value<[ArxmlFile]>(call(model, "loadFile", input("clean.arxml")));
  const signal = script.value<Element>(call(model, "getElementByPath", "/Cabin/SeatHeatOnBus"));
  const length = script.value<Element>(call(signal, "getSubElement", "LENGTH"));
  const policy = script.value<Element>(call(signal, "createSubElement", "DATA-TYPE-POLICY"));
  const type = script.value<object>(get(signal, "elementType"));
  for (const wrong of [2.5, ["list"], model]) {
    const steps = [
      call(MODULE, "checkBuffer", wrong),
      call(MODULE, "checkFile", wrong),
      call(MODULE, "versionFrom", wrong),
      call(model, "createFile", wrong),
      call(model, "createFile", "new.arxml", wrong),
      call(model, "loadBuffer", wrong, "new.arxml"),
      call(model, "loadFile", "new.arxml", wrong),
      call(model, "removeFile", wrong),
      call(model, "getElementByPath", wrong),
      set(file, "filename", wrong),
      set(file, "version", wrong),
      call(file, "elementsDfsWithMaxDepth", wrong),
      ...["itemName", "comment", "referenceTarget"].map((member) => set(signal, member, wrong)),
      ...["createSubElement", "moveElementHere", "createCopiedSubElement", "removeSubElement", "addToFile"].map(
        (member) => call(signal, member, wrong),
      ),
      call(signal, "createSubElement", "DESC", wrong),
      set(length, "characterData", wrong),
      set(policy, "characterData", wrong),
      call(type, "referenceDestValue", wrong),
      call(type, "findSubElement", "LENGTH", wrong),
      call(type, "findSubElement", wrong, AutosarVersion.LATEST),
    ];
    for (const step of steps) script.perform(step);
  }
  const comparisons = await script.compare();
  // Python puts a class's module before its name.
  for (const { theirs } of comparisons)
    if (theirs.message) theirs.message = theirs.message.replace("autosar_data._autosar_data.", "");
  expectAgreement(comparisons);
});
