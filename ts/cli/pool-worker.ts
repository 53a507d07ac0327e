import { parentPort, workerData } from "node:worker_threads";
import { doShare } from "./pool.js";

void doShare(workerData, (index, result) => parentPort?.postMessage([index, result]));
