// Loaded before a command: sends it the signal in TEST_SIGNAL as soon as it has a temporary file.
const fs = require("node:fs");

const { openSync } = fs;
let isSent = false;

fs.openSync = (path, ...rest) => {
  const descriptor = openSync(path, ...rest);
  if (!isSent && String(path).endsWith(".tmp")) {
    isSent = true;
    process.kill(process.pid, process.env.TEST_SIGNAL);
    // Gives another thread the time to act on it.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  }
  return descriptor;
};
