import { join, relative } from "node:path";
import { type AutosarModel, AutosarVersion, type Element } from "autosar-data-ts";
import { expect, test } from "vitest";
import { corpus, corpusFiles, describeCorpus } from "../support/files.js";
import { hasOrderOfRelease, hasUnmarkedOrder } from "../support/ordered-lists.js";
import { elementsOf } from "../support/random-edits.js";
import { call } from "../support/steps.js";
import { type Comparison, expectAgreement, Script } from "./script.js";

const inCorpus = (name: string) => join(corpus ?? "", name);
const RELEASES = ["4.0.1", "4.2.2", "00046", "00054"].map((name) => AutosarVersion.from(name));

/** The reference does not know these files' schema name, and takes them for the newest release. */
const RELEASES_BY_SUFFIXED_NAME: Record<string, AutosarVersion> = {
  "aananthcn-NammaAUTOSAR/cfg/arxml/RaspberryPi-Pico.arxml": AutosarVersion.AUTOSAR_4_0_3,
  "aananthcn-NammaAUTOSAR/cfg/arxml/sample1.arxml": AutosarVersion.AUTOSAR_4_0_3,
};

/** The folders whose files the reference merges without failing or doubling an element, as far as it opens them. */
const PROJECTS = [
  "LeanMeatFlossPwshToolsSet-ArxmlAutomation/ExampleResouces/SWComponentAndComposition",
  "cogu-autosar/examples/template/generated",
  "cogu-autosar/examples/xml/port/data",
  "girishchandranc-autosarfactory/tests/resources",
  "melodypapa-py-armodel/tests/integration_tests/test_files",
  "mephen-af_rte_generator_mephen/rte_generator/test_example/many_one_ioc",
];

/** The files that the reference opens. Only it is asked, so that a file that we refuse fails a test. */
async function openedByReference(paths: readonly string[]): Promise<string[]> {
  const opened: string[] = [];
  for (const path of paths) {
    const script = new Script();
    const model = script.newModel();
    script.perform(call(model, "loadFile", path));
    model.dispose();
    if ((await script.compare()).at(-1)?.theirs.error === undefined) opened.push(path);
  }
  return opened;
}

/** Whether the reference's comparison puts three sibling names in a circle, such as `s8`, `s16` and `s16_least`. */
function hasCyclicNames(list: Element): boolean {
  if (list.contentItemCount < 3) return false;
  const labels = [...list.subElements].flatMap((child) =>
    child.itemName ? [`${child.elementName} ${child.itemName}`] : [],
  );
  const inTextOrder = labels
    .sort()
    .map((label) => ({ base: label.replace(/\d+$/, ""), number: Number(/\d+$/.exec(label)?.[0]) }));
  // Text and number disagree on two names of one base, and as text a name of another base lies between them.
  return inTextOrder.some((first, index) => {
    if (Number.isNaN(first.number)) return false;
    const stranger = inTextOrder.findIndex((other, at) => at > index && other.base !== first.base);
    return (
      stranger >= 0 &&
      inTextOrder.slice(stranger).some((last) => last.base === first.base && last.number < first.number)
    );
  });
}

/** Sorts the largest subtrees on which the reference's sort is sound. */
function sortWhereSound(script: Script, model: AutosarModel) {
  const unsound = new Set<Element>();
  const isUnsound = (list: Element) => hasUnmarkedOrder(list) || hasCyclicNames(list) || hasOrderOfRelease(list);
  for (const list of elementsOf(model).filter(isUnsound))
    for (let at: Element | undefined = list; at !== undefined; at = at.parent) unsound.add(at);
  if (unsound.size === 0) script.perform(call(model, "sort"));
  for (const child of [...unsound].flatMap((element) => [...element.subElements]))
    if (!unsound.has(child) && child.contentItemCount > 0) script.perform(call(child, "sort"));
}

/** Takes from a text what we keep and the reference loses: comments set aside, and `&#13;` as such. */
function withLossesOf(model: AutosarModel): (text: string) => string {
  const extra = elementsOf(model).flatMap((element) => element.foreignContent);
  const comments = new Set(extra.flatMap((node) => (node.kind === "comment" ? [node.text] : [])));
  return (text) =>
    text
      .replace(/\n *<!--([\s\S]*?)-->/g, (whole, comment) => (comments.has(comment) ? "" : whole))
      .replaceAll("&#13;", "\r");
}

const withoutHeaderComment = (text: string) => text.replace(/^(.*)\n<!--[\s\S]*?-->(?=\n<AUTOSAR)/, "$1");

async function compareOn(paths: readonly string[]): Promise<[AutosarModel, Comparison[]]> {
  const script = new Script();
  const model = script.newModel();
  for (const path of paths) script.value(call(model, "loadFile", path));
  const lose = withLossesOf(model);
  script.snapshot(model);
  for (const file of model.files) {
    for (const release of RELEASES) script.perform(call(file, "checkVersionCompatibility", release));
    script.perform(call(file, "serialize"));
  }
  sortWhereSound(script, model);
  for (const file of model.files) script.perform(call(file, "serialize"));
  const comparisons = await script.compare();
  for (const { label, ours, theirs } of comparisons) {
    if (!label.endsWith(".serialize()")) continue;
    for (const answer of [ours, theirs]) answer.value = lose(answer.value as string);
    // The reference saves every file with the comment that the first has on its root.
    const isLater = paths.length > 1 && !label.includes(paths[0] as string);
    if (isLater) for (const answer of [ours, theirs]) answer.value = withoutHeaderComment(answer.value as string);
  }
  return [model, comparisons];
}

/** Puts our release in place of the one that the reference falls back to. */
function withRelease(comparisons: Comparison[], release: AutosarVersion): Comparison[] {
  const schema = release.name.replace(/(?<=\d)_/g, "-");
  return comparisons.map((comparison) => {
    const theirs = JSON.stringify(comparison.theirs)
      .replace("r4.0 AUTOSAR_00054.xsd", `r4.0 ${schema}.xsd`)
      .replace(/^(\{"value":\{"files":[^\]]*)AUTOSAR_00054/, `$1${release.name}`);
    return { ...comparison, theirs: JSON.parse(theirs) };
  });
}

describeCorpus("beside the reference", () => {
  test.for(corpusFiles.map((path) => relative(corpus ?? "", path).replaceAll("\\", "/")))(
    "%s",
    async (name, context) => {
      const paths = await openedByReference([inCorpus(name)]);
      context.skip(paths.length === 0, "the reference does not open it");
      const [model, comparisons] = await compareOn(paths);
      model.dispose();
      const release = RELEASES_BY_SUFFIXED_NAME[name];
      expectAgreement(release ? withRelease(comparisons, release) : comparisons);
    },
  );

  test.for(PROJECTS)("the project %s", async (folder) => {
    const paths = await openedByReference(corpusFiles.filter((path) => path.startsWith(inCorpus(folder))));
    expect(paths.length).toBeGreaterThan(1);
    const [, comparisons] = await compareOn(paths);
    expectAgreement(comparisons);
  });
});
