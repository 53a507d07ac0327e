import { InvalidArgumentError } from "commander";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { EXIT, Failure } from "../failure.js";
import { checkOutputFolder } from "../outputs.js";
import { openBrowser } from "../serve/browser.js";
import { exportPage } from "../serve/export.js";
import { serve } from "../serve/server.js";
import { siteWith } from "../serve/site.js";
import { note, printLines } from "../terminal.js";

interface Options {
  readonly port?: number;
  readonly open: boolean;
  readonly export?: string;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is a number from 0 to 65535");
  return Number(text);
}

const command = defineCommand(
  "arxml web",
  "Explore, edit, compare and convert in a browser. Nothing leaves this machine.",
  {
    "arxml web project/": "Open a folder's files in the workbench",
    "arxml web --port 8080 --no-open": "Serve the empty page, and only print its URL",
    "arxml web --export site/": "Write the page as static files for any web server",
  },
)
  .argument("[input...]", INPUTS_HELP)
  .option("--port <number>", "the port on 127.0.0.1 (default: any free one)", parsePort)
  .option("--no-open", "do not start a browser")
  .option("--export <folder>", "write the page to this folder instead of serving it");

async function exportTo(folder: string, operands: readonly string[], port: number | undefined): Promise<void> {
  if (operands.length > 0) throw new Failure("--export takes no inputs, so that no file is published by mistake");
  if (port !== undefined) throw new Failure("--port has no effect with --export");
  checkOutputFolder(folder, "--export");
  await exportPage(folder);
  note(`The page is in ${folder}. Serve that folder over HTTP: browsers run no workers from file: URLs`);
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async (operands, options: Options) => {
    if (options.export !== undefined) await exportTo(options.export, operands, options.port);
    else {
      const url = await serve(await siteWith(operands), options.port ?? 0);
      printLines([url]);
      note("The workbench is running. Press Ctrl-C to stop it");
      if (options.open) openBrowser(url);
    }
    return EXIT.success;
  });
}
