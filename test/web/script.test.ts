import { expect, test } from "vitest";
import { ODD_FILE, useWorkbench } from "./support.js";

const visit = useWorkbench();

/** A file with one edit by the user, and the Script view. */
async function afterEdit() {
  const workbench = await visit();
  const { page, open, goTo, enter, view, download, field, button } = workbench;
  await open("odd.arxml", ODD_FILE);
  await goTo("/Bus/Gear");
  await enter("LENGTH", "8");
  await view("Script");
  const run = async (code: string) => {
    await field("Python script").fill(code);
    await button("Run").click();
  };
  return { ...workbench, run, output: page.getByRole("log", { name: "Output" }), edited: (await download()).bytes };
}

test("a script sees the user's edits and changes the model, and Undo takes that back to the byte", async () => {
  const { page, run, output, sees, download, button, edited, field, view, row } = await afterEdit();
  await run(`gear = model.get_element_by_path("/Bus/Gear")
print("length", gear.get_sub_element("LENGTH").character_data)
gear.parent.remove_sub_element(gear)
open("report.txt", "w").write("done")`);
  await sees("The script has changed the model");
  expect(await output.innerText()).toBe("length 8\n");
  await page
    .getByRole("region", { name: "TypeScript port" })
    .getByText('model.getElementByPath("/Bus/Gear")')
    .waitFor();
  expect((await download(/^Download report\.txt/)).text).toBe("done");
  const scripted = (await download()).bytes;
  expect(String(scripted)).not.toMatch(/Gear|ACME/);

  await button("Undo").click();
  expect((await download()).bytes).toEqual(edited);
  await button("Undo").click();
  expect((await download()).bytes).toEqual(ODD_FILE);
  await button("Redo").click();
  await button("Redo").click();
  expect((await download()).bytes).toEqual(scripted);

  await run('model.get_element_by_path("/Bus/First").item_name = "Lost"\nraise ValueError("no good")');
  await sees("The script failed");
  expect(await output.innerText()).toMatch(/script\.py", line 2.*ValueError: no good/s);
  expect((await download()).bytes).toEqual(scripted);

  await field("Arguments").fill("odd.arxml");
  await run(
    "import sys, autosar_data\nmodel = autosar_data.AutosarModel()\nmodel.load_file(sys.argv[1])\nprint(len(model.files))",
  );
  await sees("The model is unchanged");
  expect(await output.innerText()).toBe("1\n");
  await view("Explore");
  await row("First").waitFor();
});

test("Stop ends a script that prints without end, and keeps the user's edits and their history", async () => {
  const { run, output, sees, download, button, edited } = await afterEdit();
  await run('model.get_element_by_path("/Bus/Gear").item_name = "Lost"\nwhile True: print("busy")');
  await output.getByText("busy").waitFor();
  await button("Stop").click();
  await sees("Stopped");
  expect((await download()).bytes).toEqual(edited);
  await button("Undo").click();
  expect((await download()).bytes).toEqual(ODD_FILE);

  await run('print("again")\nwhile True: pass');
  await output.getByText("again").waitFor();
  await button("Stop").click();
  await sees("Stopped");
});

test("the port is that of the last script, also if the translator was still loading when it was typed", async () => {
  const { page, open, view, field } = await visit();
  await open("odd.arxml", ODD_FILE);
  const held = new Promise((resolve) => page.context().route("**/port-*.js", resolve));
  await view("Script");
  const translator = await held;
  await field("Python script").fill('print("typed later")');
  await page.waitForTimeout(600);
  await translator.continue();

  const port = page.getByRole("region", { name: "TypeScript port" });
  await port.getByText("Translating").waitFor({ state: "hidden" });
  await page.waitForTimeout(1000);
  await port.getByText("typed later").waitFor();
});
