import { basename, dirname, join } from "node:path";
import { type PortResult, PythonSyntaxError, port } from "autosar-data-ts/port";
import { defineCommand, runCommand } from "../arguments.js";
import { EXIT, Failure, fileFailure } from "../failure.js";
import { identityOf, isFolder, STANDARD_STREAM } from "../inputs.js";
import { type Output, protectInputs, writeOutputs } from "../outputs.js";
import { readFromDisk } from "../read.js";
import { counted, note, print, report } from "../terminal.js";
import { verify } from "../verify-port.js";

const command = defineCommand(
  "arxml port",
  "Translate a Python script, and the modules beside it that it imports, into TypeScript.",
  {
    "arxml port audit.py -o audit.ts": 'Write the translation, which "npx tsx audit.ts" runs',
    "arxml port audit.py -o audit.ts --verify -- ecu.arxml":
      "Also run both with these arguments, and compare what they do",
  },
)
  .argument("<script>", "the Python script")
  .argument("[argument...]", "after --, the script's arguments for --verify")
  .option("-o, --output <file>", "the file to write; modules go beside it (default: standard output)")
  .option("--verify", "run both in copies of the working folder, and compare output, exit code and files");

function readPython(path: string): string {
  const bytes = readFromDisk(path, "python");
  const isLatin = /^(.*\n)?\s*#.*coding[:=]\s*(latin-?1|iso-8859-1|cp1252)/i.test(bytes.toString("latin1", 0, 400));
  try {
    return new TextDecoder(isLatin ? "latin1" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw fileFailure(path, "This is not Python source in UTF-8");
  }
}

async function translate(script: string): Promise<PortResult> {
  const beside = (name: string): string => join(dirname(script), name);
  const readModule = (name: string) => (identityOf(beside(name)) === undefined ? undefined : readPython(beside(name)));
  try {
    return await port(readPython(script), { filename: basename(script), readModule });
  } catch (error) {
    if (!(error instanceof PythonSyntaxError)) throw error;
    throw new Failure([{ severity: "error", message: error.message, file: beside(error.file), line: error.line }]);
  }
}

async function write({ files: [first, ...modules] }: PortResult, script: string, output: string): Promise<void> {
  if (isFolder(output)) throw fileFailure(output, "This is a folder, and -o must name a file");
  const paths = [output, ...modules.map(({ name }) => join(dirname(output), name))];
  if (paths.includes(join(output), 1))
    throw fileFailure(output, "A module of the script has this name. Choose another");
  const sources = [script, ...modules.map(({ name }) => join(dirname(script), name.replace(/ts$/, "py")))];
  protectInputs(
    paths,
    sources.map((path) => ({ path, base: dirname(path), size: 0 })),
    "Choose another name",
  );
  await writeOutputs(
    [first, ...modules].map(({ code }, at): Output => [paths[at] as string, new TextEncoder().encode(code)]),
  );
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(
    command,
    args,
    async ([script = "", ...scriptArgs], options: { output?: string; verify?: boolean }) => {
      if (scriptArgs.length > 0 && !options.verify)
        throw new Failure("Name one script. Its arguments are only for --verify");
      const result = await translate(script);
      const { files, problems } = result;
      const output = options.output === STANDARD_STREAM ? undefined : options.output;
      if (output !== undefined) await write(result, script, output);
      else if (!options.verify) {
        if (files.length > 1)
          throw new Failure(`The script imports ${counted(files.length - 1, "module")}: name a file with -o`);
        print(files[0].code);
      }
      report(
        problems.map(({ file, line, message }) => ({
          severity: "error",
          message,
          file: join(dirname(script), file),
          line,
        })),
      );
      if (problems.length === 0) return options.verify ? verify(script, files, scriptArgs) : EXIT.success;
      note(
        `${counted(problems.length, "place")} could not be translated. The port refuses to start until each is dealt with`,
      );
      return EXIT.findings;
    },
  );
}
