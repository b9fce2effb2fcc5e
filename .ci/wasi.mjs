// Runs a wasm32-wasip1 program: `node wasi.mjs FILE [ARGUMENT…]`. It sees the environment, and the
// files under the current folder.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const args = process.argv.slice(2);
const folder = process.cwd();
const preopens = { ".": folder, [folder]: folder };
const wasi = new WASI({ version: "preview1", args, env: process.env, preopens, returnOnExit: true });
const imports = { wasi_snapshot_preview1: wasi.wasiImport };
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), imports);
process.exitCode = wasi.start(instance);
