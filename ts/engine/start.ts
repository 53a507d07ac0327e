import { AutosarDataError } from "./errors.js";
import { Instance } from "./instance.js";
import { platform } from "./platform.js";

/** The engine's WebAssembly: where to fetch it, its bytes, or the compiled module. */
export type InitSource = string | URL | Response | ArrayBuffer | ArrayBufferView | CompiledModule;

/** A `WebAssembly.Module`. A project without the DOM's types has no name for that, and it has no members. */
type CompiledModule = object;

let compiled: WebAssembly.Module | undefined;
let instance: Instance | undefined;

/**
 * The running instance. After a trap, a new one.
 * @internal
 */
export function currentInstance(): Instance {
  if (instance !== undefined && instance.trap === undefined) return instance;
  compiled ??= platform.compileNow?.();
  if (compiled === undefined) {
    const message = 'The engine has not started. Import { init } from "autosar-data-ts" and call "await init()" first';
    throw new AutosarDataError(message, { code: "NotInitialized" });
  }
  instance = new Instance(compiled);
  return instance;
}

function initError(message: string, cause?: unknown): AutosarDataError {
  const remedy = 'Pass init() the URL or the bytes of "autosar-data-ts/engine.wasm"';
  return new AutosarDataError(`${message}. ${remedy}`, { code: "InitFailed", cause });
}

async function compile(source: InitSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  const given = source as string | URL | Response | BufferSource;
  const isAddress = typeof given === "string" || given instanceof URL;
  const isResponse = typeof Response !== "undefined" && given instanceof Response;
  const origin = isAddress ? String(given) : isResponse ? given.url : "the given bytes";
  try {
    const response = isAddress ? await fetch(given) : isResponse ? given : undefined;
    if (response?.ok === false) throw new Error(`the server answered ${response.status}`);
    return await WebAssembly.compile((await response?.arrayBuffer()) ?? (given as BufferSource));
  } catch (cause) {
    throw initError(`Cannot start the engine from ${origin}: ${cause instanceof Error ? cause.message : cause}`, cause);
  }
}

/**
 * Starts the engine, unless it runs already. Without a source, it takes the platform's own.
 * @internal
 */
export async function start(source: () => InitSource | PromiseLike<InitSource> | undefined): Promise<void> {
  if (compiled === undefined) {
    const given = await source();
    const module = given === undefined ? undefined : await compile(given);
    if (module && !WebAssembly.Module.exports(module).some(({ name }) => name === "model_load")) {
      throw initError("The given WebAssembly module is not the engine");
    }
    compiled ??= module;
  }
  currentInstance();
}
