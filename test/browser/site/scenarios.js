// What the tests do in a page or a worker. The site's own scripts run it: what a test injects may escape the policy.
import { loadEditAndSave } from "./edit.js";
import * as library from "./package/index.js";

const { AutosarDataError, AutosarModel, checkFile, init } = library;
const MOVED_ENGINE = "/assets/moved.wasm";

const bytesAt = async (url) => (await fetch(url)).arrayBuffer();
const rootName = () => new AutosarModel().rootElement.elementName;

async function errorOf(work) {
  try {
    await work();
  } catch (error) {
    return { isOurs: error instanceof AutosarDataError, code: error.code, message: error.message };
  }
}

const SOURCES = {
  nothing: () => undefined,
  string: () => MOVED_ENGINE,
  URL: () => new URL(MOVED_ENGINE, location.href),
  response: () => fetch(MOVED_ENGINE),
  ArrayBuffer: () => bytesAt(MOVED_ENGINE),
  Uint8Array: async () => new Uint8Array(await bytesAt(MOVED_ENGINE)),
  module: () => WebAssembly.compileStreaming(fetch(MOVED_ENGINE)),
};

const SCENARIOS = {
  async edit() {
    await init();
    return loadEditAndSave(library, await bytesAt("/input.arxml"));
  },
  async initFrom(kind) {
    await init(await SOURCES[kind]());
    return rootName();
  },
  async initAgain() {
    await Promise.all([init(), init()]);
    const model = new AutosarModel();
    await init();
    return model.rootElement.elementName;
  },
  async wrongUrl(url) {
    const error = await errorOf(() => init(url));
    await init();
    return { error, afterwards: rootName() };
  },
  beforeInit: () => errorOf(rootName),
  async fileSystem() {
    await init();
    const model = new AutosarModel();
    model.createFile("new.arxml");
    return {
      loadFile: await errorOf(() => model.loadFile("input.arxml")),
      checkFile: await errorOf(() => checkFile("input.arxml")),
      write: await errorOf(() => model.write()),
    };
  },
  async readme() {
    const printed = [];
    console.log = (text) => printed.push(text);
    await import("./readme.js");
    return printed;
  },
  compileText: () => errorOf(() => new Function("")),
};

export async function runScenario({ name, argument }) {
  const violations = [];
  addEventListener("securitypolicyviolation", (event) => violations.push(event.blockedURI));
  try {
    const value = await SCENARIOS[name](argument);
    // Violations arrive as tasks. A round trip to the server lets them in.
    await bytesAt("/index.html");
    return { value, violations };
  } catch (error) {
    return { failure: error.stack };
  }
}
