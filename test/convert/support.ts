import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AutosarModel, type AutosarVersion } from "autosar-data-ts";
import { type ConvertOptions, inputFormatOf, outputFormatOf } from "autosar-data-ts/convert";
import { expect } from "vitest";
import { peersPython } from "../../scripts/python-env.js";
import { repository, scratchFolder } from "../support/files.js";

/** A file of test/convert/samples/. */
export const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");

export async function load(content: string | Uint8Array, filename: string, release?: AutosarVersion) {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const model = new AutosarModel();
  const messages = await inputFormatOf(filename, bytes).load(model, bytes, filename, { release });
  return { model, messages };
}

export async function write(model: AutosarModel, name: string, options?: ConvertOptions) {
  const { files, messages } = await outputFormatOf(name).write(model, options);
  const bytes = files[0]?.bytes ?? new Uint8Array();
  return { files, bytes, said: messages.map(({ message }) => message) };
}

/** Through a stored ARXML file, which has to load strictly and to have no broken reference. */
export async function roundTrip(dbc: string | Uint8Array, release?: AutosarVersion) {
  const { model, messages } = await load(dbc, "in.dbc", release);
  const again = new AutosarModel();
  const [file] = again.loadBuffer((await write(model, "arxml")).bytes, "out.arxml", true);
  expect(again.checkReferences()).toEqual([]);
  expect(again.findMisfits(file.version)).toEqual([]);
  return { ...(await write(again, "dbc")), version: file.version, messages, again };
}

export interface PeerSignal extends Record<string, unknown> {
  name: string;
  start: number;
}

export interface PeerMessage extends Record<string, unknown> {
  name: string;
  id: number;
  signals: PeerSignal[];
  contained: { headerId: number; signals: PeerSignal[] }[];
}

export interface PeerDatabase {
  error?: string;
  messages: PeerMessage[];
}

interface Readings {
  cantools: PeerDatabase;
  canmatrix: PeerDatabase;
  lxml: string[];
  openpyxl: { name: string; frozenAt: string; filter: string; formulas: number; rows: unknown[][] }[];
}

/** What another tool reads from each file. */
export function readWith<Tool extends keyof Readings>(tool: Tool, ...paths: string[]): Readings[Tool][] {
  const script = join(repository, "test/convert/peers/peers.py");
  return JSON.parse(
    execFileSync(peersPython(), [script, tool, ...paths], { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 }),
  );
}

export function stored(name: string, bytes: Uint8Array | string): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bytes);
  return path;
}
