import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { installDebianPackages, isRootOnDebian } from "../../scripts/support.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

function onPath() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

function findChromium() {
  if (process.env.ARXML_CHROMIUM) return process.env.ARXML_CHROMIUM;
  if (!onPath() && isRootOnDebian()) installDebianPackages(["chromium"]);
  const path = onPath();
  if (path) return path;
  throw new Error("These tests need Chromium or Chrome, on PATH or in ARXML_CHROMIUM. On Debian: apt install chromium");
}

export function launchChromium() {
  // Playwright itself turns off sync, updates and other background traffic.
  return chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
}
