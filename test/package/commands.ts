import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { promisify } from "node:util";
import { repository } from "../support/files.js";

export const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));

/** Gives what a command printed. If it fails, the error has its output. */
export async function run(cwd: string, [command, ...args]: string[], env = process.env) {
  // On Windows, commands that npm links are batch files.
  const shell = process.platform === "win32" && basename(command) === "arxml";
  try {
    return await promisify(execFile)(shell ? `"${command}"` : command, args, { cwd, env, shell, maxBuffer: 1e8 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** The npm that runs the tests, which is found without PATH. */
export function npm(cwd: string, args: string[], env = process.env) {
  const script = process.env.npm_execpath;
  if (!script) throw new Error("Start these tests through npm or npx");
  const settings = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };
  return run(cwd, [process.execPath, script, ...args], { ...env, ...settings });
}

/** An environment whose PATH has Node but no Rust, even where the two share a folder. */
export function withoutRust(scratch: string) {
  const hasRust = (folder: string) => ["cargo", "cargo.exe"].some((name) => existsSync(join(folder, name)));
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => !hasRust(folder));
  if (process.platform !== "win32") {
    folders.push(join(scratch, "bin"));
    mkdirSync(join(scratch, "bin"));
    symlinkSync(process.execPath, join(scratch, "bin/node"));
  }
  return { ...process.env, PATH: folders.join(delimiter) };
}

/** A project that has the scripts of consumer/ and no dependency yet. */
export function createConsumer(folder: string) {
  cpSync(join(repository, "test/package/consumer"), folder, { recursive: true });
  cpSync(join(repository, "examples/signals.arxml"), join(folder, "signals.arxml"));
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  return folder;
}

/** What a clone would hold if the working tree were committed. Building there leaves our own dist/ alone. */
export async function copySources(folder: string) {
  const { stdout } = await run(repository, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const name of stdout.split("\0")) {
    if (name && existsSync(join(repository, name))) cpSync(join(repository, name), join(folder, name));
  }
  return folder;
}
