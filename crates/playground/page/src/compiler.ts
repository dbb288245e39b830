// The compiler, which only ever runs in a worker, so that nothing that it does can freeze the page.
import type { Answers, Request } from "./protocol";

/** The text of `worker.ts`, which the build puts here. */
declare const WORKER: string;

/** Why there is no answer: the browser's stack or memory ran out, the worker did not start, or `stop`. */
export type Fault = "exhausted" | "noWorker" | "stopped";

export function isFault(answer: unknown): answer is Fault {
  return typeof answer === "string";
}

/** One worker, which answers in the order in which it is asked. */
export class Compiler {
  #connection: Connection | undefined;

  get isBusy(): boolean {
    return this.#connection?.isBusy ?? false;
  }

  async ask<Asked extends Request>(
    request: Asked,
    locale = document.documentElement.lang,
  ): Promise<Answers[Asked["kind"]] | Fault> {
    const reply = await this.#connect().send({ locale, ...request });
    return "fault" in reply ? reply.fault : (JSON.parse(reply.json) as Answers[Asked["kind"]]);
  }

  /** Starts the worker before it is needed. */
  prepare(): void {
    this.#connect();
  }

  /** Ends whatever it is doing at once, and frees its memory. The next request starts it anew. */
  stop(): void {
    this.#connection?.close("stopped");
  }

  #connect(): Connection {
    if (!this.#connection?.isOpen) this.#connection = new Connection();
    return this.#connection;
  }
}

/** For the requests that are soon answered: the editor's, and those about files. */
export const compiler = new Compiler();

export type Message = Request & { locale: string };
export type Reply = { json: string } | { fault: Fault };

class Connection {
  isOpen = true;
  readonly #waiting: ((reply: Reply) => void)[] = [];
  readonly #worker = this.#start().catch(() => this.close("noWorker"));

  get isBusy(): boolean {
    return this.#waiting.length > 0;
  }

  send(request: Message): Promise<Reply> {
    void this.#worker.then((worker) => worker?.postMessage(request));
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  close(fault: Fault): undefined {
    this.isOpen = false;
    void this.#worker.then((worker) => worker?.terminate());
    for (const resolve of this.#waiting.splice(0)) resolve({ fault });
  }

  async #start(): Promise<Worker> {
    workerUrl ??= URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
    const worker = new Worker(workerUrl);
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) =>
      this.#waiting.shift()?.(data),
    );
    worker.addEventListener("error", () => this.close("noWorker"));
    worker.postMessage(await compiledModule());
    return worker;
  }
}

let workerUrl: string | undefined;
let module: Promise<WebAssembly.Module> | undefined;

export function compiledModule(): Promise<WebAssembly.Module> {
  return (module ??= compileModule());
}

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
