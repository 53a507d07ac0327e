import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { arPackage, document, named, simple, workspace } from "../cli/support.js";
import { input } from "../support/files.js";
import { upload, useWorkbench } from "./support.js";

const visit = useWorkbench();

const FOLDER = {
  "p/a.arxml": simple("Cabin"),
  "p/sub/b.arxml": simple("Body"),
  "p/.old/a.arxml": simple("Old"),
  "p/settings.json": "{}",
};

/** A zip whose directory says that its one file has this size. The packed bytes are enough to make that credible. */
function zipOfSize(size: number) {
  const zip = Buffer.from(zipSync({ "a.arxml": randomBytes(size / 1000) }));
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

test.each(["chosen", "dropped", "zipped"])("a %s folder gives its ARXML files", async (how) => {
  const { page, row, drop } = await visit();
  const folder = join(workspace(FOLDER).folder, "p");
  const zip = zipSync(Object.fromEntries(Object.entries(FOLDER).map(([name, text]) => [name, strToU8(text)])));
  if (how === "chosen") await page.getByLabel("Open folder").setInputFiles(folder);
  else if (how === "dropped") await drop(folder);
  else await page.getByLabel("Open files").setInputFiles(upload("p.zip", zip));
  await row("Body").waitFor();
  expect(await page.getByRole("treeitem").allInnerTexts()).toEqual(["Cabin", "Body"]);
});

test("Cancel ends the opening, and the open model stays", async () => {
  const { page, open, button, row, heading } = await visit();
  await open("a.arxml", simple("Cabin"));
  // The next worker never gets its engine, so the test does not depend on how long a load takes.
  await page.context().route("**/engine.wasm", () => {});
  await page.getByLabel("Open files").setInputFiles(upload("b.arxml", simple("Body")));
  await page.getByRole("progressbar").waitFor();
  await button("Cancel").click();
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  await row("Speed").click();
  await heading("Speed");
  expect(await row("Cabin").count()).toBe(1);
});

test("a bad file gives a message and leaves the open model alone", async () => {
  const { page, open, goTo, enter, download, button, row } = await visit();
  await open("a.arxml", simple("Cabin"));
  await goTo("/Cabin/Speed");
  await enter("SHORT-NAME", "Pace");
  const bad = {
    "cut.arxml": [readFileSync(input("refused/cut-short.arxml")), /cut\.arxml:\d+: .*cut short/],
    "old.arxml": [readFileSync(input("refused/autosar-3.arxml")), /old\.arxml.*AUTOSAR 3/],
    "broken.zip": ["PK", /broken\.zip: Cannot unpack/],
    "big.project.yaml": [" ".repeat(20e6 + 1), /big\.project\.yaml.*more than 20 MB/],
    "bomb.zip": [zipOfSize(2e9), /bomb\.zip: Unpacked, its files have more than 1000 MB/],
    "notes.zip": [zipSync({ "notes.txt": strToU8("") }), /no ARXML/],
  } as const;
  for (const [name, [content, message]] of Object.entries(bad)) {
    await page.getByLabel("Open files").setInputFiles(upload(name, content));
    await page.getByRole("alert").filter({ hasText: message }).waitFor();
  }
  await page.getByLabel("Open files").setInputFiles([upload("b.arxml", simple("Body")), upload("empty.arxml", "")]);
  await button("Open the other 1 file").waitFor();
  expect((await download()).text).toBe(simple("Cabin").replace("Speed", "Pace"));

  await page.getByLabel("Open files").setInputFiles([upload("b.arxml", simple("Body")), upload("empty.arxml", "")]);
  await button("Open the other 1 file").click();
  await row("Body").waitFor();
});

test("text from a file is never markup", async () => {
  const markup = "<img src=x id=planted>";
  const escaped = markup.replace("<", "&lt;");
  const content = `<DESC><L-2 L="EN">${escaped}</L-2></DESC><VENDOR>${escaped}</VENDOR><DYNAMIC-LENGTH>${escaped}</DYNAMIC-LENGTH>`;
  const { page, open, goTo, view, table, field } = await visit();
  await open(`${markup}.arxml`, document(arPackage("Cabin", named("SYSTEM-SIGNAL", "Speed", content))));
  await goTo("/Cabin/Speed");
  expect(await field("L-2").inputValue()).toBe(markup);
  expect(await table("Values").innerText()).toContain(markup);
  await page.getByRole("region", { name: "XML" }).getByText(escaped).waitFor();
  expect(await page.locator("#planted").count()).toBe(0);
  await view("Problems");
  expect(await table("Problems").innerText()).toContain(markup);
  expect(await page.locator("#planted").count()).toBe(0);
});
