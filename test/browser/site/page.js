import { runScenario } from "./scenarios.js";

function runInWorker(scenario) {
  const worker = new Worker("./worker.js", { type: "module" });
  worker.postMessage(scenario);
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve({ failure: message ?? "The worker did not load" });
  });
}

const { place, ...scenario } = Object.fromEntries(new URLSearchParams(location.search));
globalThis.outcome = place === "worker" ? runInWorker(scenario) : runScenario(scenario);
