// Runs ruff on every Python file, and mypy on all but the tests. With --fix, ruff repairs and formats what it can.
import { pythonWith } from "./python-env.js";
import { run } from "./support.js";

const python = pythonWith("ruff==0.17.8", "mypy==2.5.0");
const fixes = process.argv.includes("--fix");
run(python, ["-m", "ruff", "format", ...(fixes ? [] : ["--check"])]);
run(python, ["-m", "ruff", "check", ...(fixes ? ["--fix"] : [])]);
// Examples and benchmarks are checked against our classes, whose annotations say what can be None.
const mypy = ["--strict", "--cache-dir", "node_modules/.cache/mypy", "python-compat", "bench", "examples"];
run(python, ["-m", "mypy", ...mypy]);
