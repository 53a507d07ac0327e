import { runScenario } from "./scenarios.js";

addEventListener("message", async ({ data }) => postMessage(await runScenario(data)));
