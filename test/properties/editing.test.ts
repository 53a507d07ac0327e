import { type AutosarModel, ContentType, type Element } from "autosar-data-ts";
import { expect } from "vitest";
import { FOREIGN_MARK, withForeignContent } from "../support/foreign-content.js";
import { testSeeds } from "../support/seeds.js";
import { spell } from "../support/spelling.js";
import { call, type Step } from "../support/steps.js";
import { loaded } from "./projects.js";
import { expectWellFormed, filledFiles, stateOf, treeOf } from "./views.js";
import { Workbench } from "./workbench.js";

const marksOf = (model: AutosarModel) => [...model.serializeFiles().values()].join().match(FOREIGN_MARK)?.sort() ?? [];

/** A comment takes the place of the old one, and a value that of all mixed content. */
function discardsSomething({ member, target }: Step): boolean {
  if (member === "characterData") return (target as Element).contentType === ContentType.Mixed;
  return /^(comment|remove(SubElement|SubElementKind|File|FromFile))$/.test(member);
}

function saved(model: AutosarModel, layout: "canonical" | "preserve") {
  const files = filledFiles(model).map((file) => ({
    file,
    name: file.filename,
    bytes: file.serializeBytes({ layout }),
  }));
  for (const { bytes } of files) expectWellFormed(bytes);
  return files;
}

/** Where files agree, each must reload to just what the model shows of it. */
function expectEachReloads(model: AutosarModel, anyOrder: boolean) {
  for (const layout of ["canonical", "preserve"] as const) {
    for (const source of saved(model, layout)) {
      const reloaded = loaded([source]);
      const bare = anyOrder;
      expect(treeOf(reloaded, { anyOrder, bare }), layout).toBe(treeOf(model, { file: source.file, anyOrder, bare }));
      expect(reloaded.files[0]?.version).toBe(source.file.version);
    }
  }
}

/** When one seed is being looked into, each edit is checked, so that the error names the one at fault. */
const CHECK_EVERY = /^\d+$/.test(process.env.TEST_SEEDS ?? "") ? 1 : 6;

function editAndCheck(bench: Workbench, check: (model: AutosarModel) => void) {
  for (let count = 1; count <= 24; count++) {
    bench.perform(bench.nextEdit());
    if (count % CHECK_EVERY === 0) bench.explained(() => bench.models.forEach(check));
  }
}

testSeeds("an edited file reloads to the same model from either layout", 40, (random) => {
  editAndCheck(new Workbench(random, { mostFiles: 1, disagree: false }), (model) => expectEachReloads(model, false));
});

testSeeds("each of several edited files reloads to its share of the model", 30, (random) => {
  editAndCheck(new Workbench(random, { mostFiles: 3, disagree: false }), (model) => expectEachReloads(model, true));
});

testSeeds("edited files that disagree say the same in both layouts", 30, (random) => {
  editAndCheck(new Workbench(random, { mostFiles: 3, disagree: true }), (model) => {
    const views = (layout: "canonical" | "preserve") =>
      saved(model, layout).flatMap((source) => {
        const reloaded = loaded([source]);
        return [treeOf(reloaded, { anyOrder: true }), ...marksOf(reloaded)];
      });
    expect(views("preserve").join("\n")).toBe(views("canonical").join("\n"));
  });
});

testSeeds("edited files that disagree reload together to the same elements", 30, (random) => {
  editAndCheck(new Workbench(random, { mostFiles: 3, disagree: true }), (model) => {
    const pathsOf = (owner: AutosarModel) => Array.from(owner.identifiableElements, ([path]) => path).sort();
    expect(pathsOf(loaded(saved(model, "preserve")))).toEqual(pathsOf(model));
  });
});

testSeeds("edits that remove nothing lose no vendor content", 30, (random) => {
  const bench = new Workbench(random, { mostFiles: 2, disagree: false });
  // An edit may end a disagreement on comments, so those do not count.
  const withoutRemarks = (text: string) => text.replace(/<!--.*?-->|<\?.*?\?>/gs, "");
  const texts = () => bench.models.flatMap((model) => [...model.serializeFiles().values()]);
  const marks = () => new Set(withoutRemarks(texts().join()).match(FOREIGN_MARK));
  const before = marks();
  for (let count = 0; count < 20; count++) {
    const step = bench.nextEdit();
    if (discardsSomething(step)) continue;
    bench.perform(step);
    const after = marks();
    bench.explained(() => expect([...before].filter((mark) => !after.has(mark))).toEqual([]));
  }
});

testSeeds("a failed edit leaves both models as they were", 25, (random) => {
  const bench = new Workbench(random, { mostFiles: 3, disagree: true });
  let before = bench.models.map(stateOf);
  for (let count = 0; count < 24; count++) {
    const outcome = bench.perform(bench.nextEdit());
    const after = bench.explained(() => bench.models.map(stateOf));
    if ("error" in outcome) bench.explained(() => expect(after).toEqual(before));
    before = after;
  }
});

testSeeds("a damaged file is either loaded whole or leaves the model as it was", 40, (random) => {
  const bench = new Workbench(random, { mostFiles: 2, disagree: true });
  const model = bench.models[0] as AutosarModel;
  for (let count = 0; count < 5; count++) {
    const text = Buffer.from(spell(withForeignContent(random, bench.document()))).toString();
    const at = random.below(text.length);
    const filling = random.pick(["", "<", "&", "</X>", "<LENGTH>x</LENGTH>", "<SHORT-NAME/>", "text", "\0"]);
    const rest = random.pick(["", text.slice(at), text.slice(at), text.slice(at + random.below(200))]);
    const damaged = text.slice(0, at) + filling + rest;
    const before = stateOf(model);
    const outcome = bench.perform(call(model, "loadBuffer", damaged, `damaged${count}.arxml`, random.chance(0.3)));
    bench.explained(() => {
      if ("error" in outcome) return expect(stateOf(model)).toEqual(before);
      const texts = [...model.serializeFiles({ layout: "preserve" }).values()];
      expect(texts.join("\n")).toBe([...before.preserved.values(), damaged].join("\n"));
    });
  }
});
