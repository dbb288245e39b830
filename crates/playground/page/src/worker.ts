// A worker with its own instance of the compiler. It is sent the module, and then requests.
import type { Message, Reply } from "./compiler";
import { Instance } from "./instance";
import type { ProgramFile, RunState, Slice } from "./protocol.generated";

interface Exports {
  memory: WebAssembly.Memory;
  message(length: number): number;
  answer(): number;
  module(): number;
}

let compiled: WebAssembly.Module | undefined;
let compiler: Exports | undefined;
let program: { file: ProgramFile; instance: Instance } | undefined;

/** The result is valid until the next call. */
function call(
  exports: Exports,
  name: "answer" | "module",
  request: Message,
): Uint8Array<ArrayBuffer> {
  // The memory may grow at any call, and each view of it must be made afterwards.
  const message = (length: number): Uint8Array<ArrayBuffer> => {
    const address = exports.message(length) >>> 0;
    return new Uint8Array(exports.memory.buffer, address, length);
  };
  const bytes = new TextEncoder().encode(JSON.stringify(request, withoutLoneSurrogates));
  message(bytes.length).set(bytes);
  return message(exports[name]());
}

/** Half of a surrogate pair is no character, and JSON for the compiler cannot hold it. */
function withoutLoneSurrogates(_name: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
}

function answer(exports: Exports, request: Message): string {
  if (request.kind === "load") {
    const module = call(exports, "module", request);
    if (module.length > 0) program = { file: request.file, instance: new Instance(module) };
    return JSON.stringify(module.length > 0);
  }
  if (request.kind === "proceed") return JSON.stringify(proceed(exports, request));
  return new TextDecoder().decode(call(exports, "answer", request));
}

function proceed(exports: Exports, request: Message & { kind: "proceed" }): Slice {
  if (!program) throw new Error("no program is loaded");
  const { locale, shown } = request;
  const progress = program.instance.resume(request, locale === "pt-BR");
  const output = program.instance.takeOutput(shown);
  if (progress.state !== "failed") return { ...output, ...progress };
  const failure = answer(exports, { kind: "failure", locale, file: program.file, ...progress });
  return { ...output, ...(JSON.parse(failure) as RunState) };
}

function reply(request: Message): Reply {
  // Some browsers cannot hand a module to a worker.
  if (!compiled) return { fault: "noWorker" };
  try {
    compiler ??= new WebAssembly.Instance(compiled).exports as unknown as Exports;
    return { json: answer(compiler, request) };
  } catch {
    // The browser's stack or memory has run out, which leaves the instance in no state to go on.
    compiler = undefined;
    return { fault: "exhausted" };
  }
}

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | Message>) => {
  if ("kind" in data) postMessage(reply(data));
  else compiled = data;
});
