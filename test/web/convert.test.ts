import { readFileSync } from "node:fs";
import { join } from "node:path";
import { OUTPUT_FORMATS } from "autosar-data-ts/convert";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { arPackage, document, named, simple, workspace } from "../cli/support.js";
import { repository } from "../support/files.js";
import { ODD_FILE, upload, useWorkbench } from "./support.js";

const visit = useWorkbench();

test("every format gives the bytes that arxml convert gives", async () => {
  const dbc = readFileSync(join(repository, "ts/web/static/sample-body.dbc"));
  const { arxml } = workspace({ "body.dbc": dbc });
  const { open, view, field, download } = await visit();
  await open("body.dbc", dbc);
  await view("Convert");
  for (const { name, extensions } of OUTPUT_FORMATS) {
    await field("Format").selectOption(name);
    const result = await download("Convert");
    expect(result.name).toBe(`body${extensions[0]}`);
    expect(result.bytes.equals(arxml("convert", "body.dbc", "--to", name).bytes), name).toBe(true);
  }
});

test("a DBC file is read and written in the chosen encoding", async () => {
  // "车速" in GBK
  const comment = Buffer.from("b3b5cbd9", "hex");
  const dbc = Buffer.concat([Buffer.from('BO_ 1 Speed: 8 Ecu\nCM_ BO_ 1 "'), comment, Buffer.from('";\n')]);
  const { open, view, field, download } = await visit();
  await open("body.dbc", dbc);
  await view("Convert");
  await field("DBC encoding").selectOption("gbk");
  expect((await download("Convert")).text).toContain("车速");
  await field("Format").selectOption("dbc");
  expect((await download("Convert")).bytes.includes(comment)).toBe(true);
});

test("a release lists what it does not allow, and dropping that leaves the open model alone", async () => {
  const text = document(arPackage("Bus", named("I-SIGNAL", "Gear", "<I-SIGNAL-TYPE>PRIMITIVE</I-SIGNAL-TYPE>")));
  const { open, view, field, button, table, download } = await visit();
  await open("new.arxml", text);
  await view("Convert");
  await field("Release").selectOption("AUTOSAR_4_0_3");
  expect(await field("Release").getByRole("option").count()).toBeGreaterThan(22);
  await button("Convert").click();
  expect(await table("Messages").innerText()).toMatch(/tick "Drop incompatible content".*I-SIGNAL-TYPE.*new\.arxml:4/s);
  await field("Drop incompatible content").check();
  const converted = (await download("Convert")).text;
  expect(converted).toContain("AUTOSAR_4-0-3.xsd");
  expect(converted).not.toContain("PRIMITIVE");
  expect((await download()).text).toBe(text);
});

test("each file can be converted alone", async () => {
  const { page, heading, view, field, download } = await visit();
  await page
    .getByLabel("Open files")
    .setInputFiles([upload("a.arxml", simple("Cabin")), upload("b.arxml", simple("Body"))]);
  await heading("2 files");
  await view("Convert");
  await field("Format").selectOption("yaml");
  await page.getByLabel("Each file alone").check();
  expect(Object.keys(unzipSync((await download("Convert")).bytes))).toEqual(["a.yaml", "b.yaml"]);
});

test("two sets of files are compared by meaning, with no model open", async () => {
  const { page, view, button, table, download, sees } = await visit();
  await view("Compare");
  await page
    .getByLabel("Old files")
    .setInputFiles([upload("a.arxml", simple("Cabin")), upload("b.arxml", simple("Body"))]);
  await page
    .getByLabel("New files")
    .setInputFiles(
      upload(
        "all.arxml",
        document(
          arPackage("Body", named("SYSTEM-SIGNAL", "Speed")) + arPackage("Cabin", named("SYSTEM-SIGNAL", "Speed")),
        ),
      ),
    );
  await button("Compare").click();
  await sees("No differences");
  await page.getByLabel("New files").setInputFiles(upload("a.arxml", simple("Cabin")));
  await button("Compare").click();
  expect(await table("Differences").innerText()).toMatch(/removed\s+\/Body\/Speed/);
  expect(JSON.parse((await download("JSON")).text).changes).toContainEqual({
    type: "removed",
    path: "/Body",
    kind: "AR-PACKAGE",
  });
});

test("the edits are compared with the files as they were opened", async () => {
  const { open, goTo, enter, view, button, table, link, heading } = await visit();
  await open("odd.arxml", ODD_FILE);
  await goTo("/Bus/Gear");
  await enter("LENGTH", "8");
  await view("Compare");
  await button("Compare").click();
  expect(await table("Differences").innerText()).toMatch(/changed\s+\/Bus\/Gear\s+I-SIGNAL\s+LENGTH\s+(4|0x04)\s+8/);
  await link("/Bus/Gear").click();
  await heading("Gear");
});
