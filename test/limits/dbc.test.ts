import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { main, workspace } from "../cli/support.js";
import { load, write } from "../convert/support.js";

const times = (count: number, line: (index: number) => string) => Array.from({ length: count }, (_, at) => line(at));

const dbc = (...lines: string[][]) => ['VERSION ""', "BU_: Body Door", ...lines.flat(), ""].join("\n");

const messages = (count: number) =>
  times(count, (id) =>
    [
      `BO_ ${2 ** 31 + id} Message${id}: 8 Body`,
      ...times(8, (at) => ` SG_ Signal${id}_${at} : ${8 * at}|8@1+ (1,0) [0|255] "" Door`),
    ].join("\n"),
  );

test.each(["arxml", "dbc", "json", "yaml"])("32,000 signals become %s in less than 1 GB, on a small heap", (format) => {
  const peak = 'process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
  const { folder } = workspace({ "big.dbc": dbc(messages(4000)), "peak.cjs": peak });
  const args = ["--max-old-space-size=400", "--require=./peak.cjs", main, "convert", "big.dbc", "-o", `out.${format}`];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  expect([status, stderr]).toEqual([0, ""]);
  expect(Number(stdout) * 1024).toBeGreaterThan(0);
  expect(Number(stdout) * 1024).toBeLessThan(1e9);
});

test.each(["arxml", "json", "yaml"])("a large file gives the same %s and warnings without a model", (format) => {
  const text = dbc(messages(300), [
    `CM_ "${"x".repeat(500_000)}";`,
    'CM_ BU_ Door "\r\n  Two\tlines\nof <ü> & more ";',
    'EV_ Key: 0 [0|1] "" 0 1 DUMMY_NODE_VECTOR0 Body;',
  ]);
  const { arxml, run } = workspace({ "big.dbc": text });
  const [direct, piped] = [arxml("convert", "big.dbc", "--to", format), run(["convert", "-", "--to", format], text)];
  expect(direct).toMatchObject({ code: 0, stderr: expect.stringContaining("Not carried over") });
  expect(direct.stderr).toBe(piped.stderr.replaceAll("<stdin>", "big.dbc"));
  expect(direct.bytes.equals(piped.bytes)).toBe(true);
});

test("a small file whose ARXML would be too large is refused", async () => {
  const text = dbc(times(300_000, (id) => `BO_ ${2 ** 31 + id} M${id}: 8 Body`));
  const error = { code: "TooLarge", file: "a.dbc", reason: expect.stringContaining("as ARXML it would have more") };
  await expect(load(text, "a.dbc")).rejects.toMatchObject(error);
});

test("a chain of multiplexers ends at the limit", async () => {
  const signals = times(503, (at) => ` SG_ S${at} ${at > 0 ? "m1" : ""}M : ${at}|1@1+ (1,0) [0|1] "" Door`);
  const chain = times(502, (at) => `SG_MUL_VAL_ 1 S${at + 1} S${at} 1-1;`);
  const { model, messages: said } = await load(dbc(["BO_ 1 Deep: 64 Body"], signals, chain), "a.dbc");
  expect(said).toContainEqual(expect.objectContaining({ line: 505, message: expect.stringContaining("limit of 500") }));
  expect((await write(model, "dbc")).files).toHaveLength(1);
});
