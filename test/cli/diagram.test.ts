import { AutosarModel } from "autosar-data-ts";
import { listDiagrams } from "autosar-data-ts/report";
import { expect, test } from "vitest";
import { arPackage, document, lines, named, workspace } from "./support.js";

test("enough diagrams for several threads come out as the library draws them", async () => {
  const interfaces = Array.from({ length: 400 }, (_, index) => named("SENDER-RECEIVER-INTERFACE", `I${index}`));
  const text = document(arPackage("P", ...interfaces));
  const { arxml, read } = workspace({ "a.arxml": text });
  expect(lines(arxml("diagram", "a.arxml", "-o", "out").stdout)).toHaveLength(interfaces.length + 1);
  using model = new AutosarModel();
  model.loadBuffer(text, "a.arxml");
  for (const { name, render } of listDiagrams(model)) expect(read(`out/${name}.svg`)).toBe(await render("svg"));
});
