import { generateSwc } from "autosar-data-ts/generate";
import { expect, test } from "vitest";
import { component, modelOf, runnable, tag } from "./arxml.js";
import { EVERY_API_FILES } from "./every-api.js";
import { load, messagesOf, textsOf } from "./support.js";

/** Generates over an old file, with one character for each byte. */
function over(old: string | undefined, ...runnables: string[]) {
  const model = load(modelOf(component("Swc", [], tag("RUNNABLES", ...runnables))));
  const code = generateSwc(model, { existing: () => (old === undefined ? old : Buffer.from(old, "latin1")) });
  return { text: code.files[0] && Buffer.from(code.files[0].bytes).toString("latin1"), messages: messagesOf(code) };
}

const fresh = over(undefined, runnable("Run")).text ?? "";
const written = `// Gr\xfc\xdfe $&\n${fresh.replace("{\n}", "{\n    work();\n}")}\nstatic int helper;\n`;

test("a skeleton has each runnable's signature, events and calls", () => {
  const [, clear, swap, step] = textsOf(generateSwc(load(...EVERY_API_FILES)))["All.c"]?.split("begin head:") ?? [];
  expect(swap).toContain(
    "Std_ReturnType OnSwap(uint8 portDefArg1, uint8 slot, const uint8 *key, uint16 *count, Frame *old)\n",
  );
  expect(step).toContain("TIMING-EVENT every 0.01 s (not in Off)");
  expect(step).toContain("Std_ReturnType Rte_Read_In_temp(Raw *data)");
  expect(clear).toContain("Rte_Pim_history");
  expect(clear).not.toContain("Rte_Read_In_temp");
});

test.each([
  ["as it was written", written],
  ["with Windows line ends", written.replaceAll("\n", "\r\n")],
  ["with a byte order mark", `\xef\xbb\xbf${fresh}`],
])("an unchanged model leaves a file %s", (_, old) => {
  expect(over(old, runnable("Run"))).toEqual({ text: old, messages: [] });
});

test("a new symbol and a new runnable leave the user's code in place", () => {
  const { text } = over(written, runnable("Run", tag("SYMBOL", "Renamed")), runnable("Added"));
  expect(text).toContain("void Renamed(void)\n/* arxml-1 end */\n{\n    work();\n}");
  expect(text).toMatch(/^\/\/ Gr\xfc\xdfe.*static int helper;.*void Added\(void\)/s);
});

test("the code of a runnable that has gone is switched off, and comes back with it", () => {
  const { text, messages } = over(written);
  expect(text).toMatch(/#if 0 .*work\(\);.*#endif/s);
  expect(messages).toEqual([expect.stringContaining("Swc.c has code for Run")]);
  expect(over(text, runnable("Run")).text).toBe(written);
});

test("an edit inside a block stays, and becomes a comment once that block changes", () => {
  const edited = written.replace("void Run(void)", "FAST $&");
  const renamed = runnable("Run", tag("SYMBOL", "Renamed"));
  expect(over(edited, runnable("Run"))).toEqual({ text: edited, messages: [] });
  const { text, messages } = over(edited, renamed);
  expect(text).toMatch(/\/\/ FAST void Run\(void\)\n.*\nvoid Renamed\(void\)/s);
  expect(messages).toEqual([expect.stringContaining("edited inside the block head:Run")]);
});

test("reformatting a block is no edit", () => {
  const renamed = runnable("Run", tag("SYMBOL", "Renamed"));
  expect(over(written.replace("void Run(void)", "void\nRun( void )"), renamed)).toEqual(over(written, renamed));
});

test.each([
  ["void Run(void) {}\n", "no arxml markers"],
  [written.replace("/* arxml-1 end */", ""), "do not pair up"],
])("a file that is not ours to change is left alone", (old, reason) => {
  expect(over(old, runnable("Run"))).toEqual({
    text: undefined,
    messages: [expect.stringContaining(reason), expect.stringContaining("Nothing was generated")],
  });
});
