// The compiler, which only ever runs in a worker, so that nothing that it does can freeze the page.
import type { Requests } from "./protocol";

/** The text of `worker.ts`, which the build puts here. */
declare const WORKER: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
const module = compileModule();

/** The page carries the module compressed, in base 64. */
async function compileModule(): Promise<WebAssembly.Module> {
  const holder = document.getElementById("module");
  const packed = new Blob([fromBase64(holder?.textContent ?? "")]);
  holder?.remove();
  const bytes = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let place = 0; place < binary.length; place++) bytes[place] = binary.charCodeAt(place);
  return bytes;
}

/** Half of a surrogate pair is no character, and JSON for the compiler cannot hold it. */
function wellFormed(_name: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value;
}

/** One worker, which answers in the order in which it is asked. */
export class Compiler {
  #worker: Promise<Worker> | undefined;
  #waiting: ((answer: string | undefined) => void)[] = [];

  get isBusy(): boolean {
    return this.#waiting.length > 0;
  }

  /** There is no answer if the browser's limits are reached, or after `stop`. */
  async ask<Kind extends keyof Requests>(
    kind: Kind,
    fields: Requests[Kind][0],
  ): Promise<Requests[Kind][1] | undefined> {
    const request = JSON.stringify(
      { kind, locale: document.documentElement.lang, ...fields },
      wellFormed,
    );
    const answered = new Promise<string | undefined>((resolve) => this.#waiting.push(resolve));
    this.#worker ??= start(this.#waiting);
    (await this.#worker).postMessage(request);
    const answer = await answered;
    return answer === undefined ? undefined : (JSON.parse(answer) as Requests[Kind][1]);
  }

  /** Ends whatever it is doing at once, and frees its memory. The next request starts it anew. */
  stop(): void {
    void this.#worker?.then((worker) => worker.terminate());
    this.#waiting.splice(0).forEach((resolve) => resolve(undefined));
    this.#worker = undefined;
    this.#waiting = [];
  }
}

async function start(waiting: ((answer: string | undefined) => void)[]): Promise<Worker> {
  const worker = new Worker(workerUrl);
  worker.addEventListener("message", ({ data }: MessageEvent<string | undefined>) =>
    waiting.shift()?.(data ?? undefined),
  );
  worker.postMessage(await module);
  return worker;
}
