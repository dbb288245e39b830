// Runs a WASI command module: node --no-warnings run-wasi.mjs prog.wasm
// Importing node:process would make the standard streams non-blocking.
/* global process */
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const wasi = new WASI({ version: "preview1", env: process.env, returnOnExit: true });
const module = new WebAssembly.Module(readFileSync(process.argv[2]));
process.exitCode = wasi.start(new WebAssembly.Instance(module, wasi.getImportObject()));
