// A compiled program, which its worker runs a slice at a time. The module suspends itself whenever it
// has used its fuel or would wait for input, so the worker never has to block.
import type { Answer } from "./protocol";

/** As `compile_resumable` in `crates/backend-wasm` describes them. */
interface Exports {
  memory: WebAssembly.Memory;
  span: WebAssembly.Global<"i64">;
  _start(): void;
  resume(fuel: number, hasEnded: boolean, isPortuguese: boolean): number;
  flush(): void;
}

/**
 * Some tenths of a millisecond. A browser starts with quickly made code, and a function gets its
 * optimised code only when it is next called or resumed.
 */
const FUEL = 1_000_000;
const SLICE_MILLISECONDS = 40;
/** Of one slice's output, the page gets no more than it would keep. */
const MAX_OUTPUT = 200_000;
const STANDARD_ERROR = 2;
/** The file to which a run-time error writes its calls. */
const CALLS = 3;

export type Progress =
  | { state: "running" | "waiting" }
  | { state: "finished"; status: number }
  | { state: "failed"; report: string; span: [number, number]; calls: string };

/** Leaves the module's code when the program ends. */
class Exit extends Error {
  constructor(readonly status: number) {
    super();
  }
}

export class Instance {
  readonly #exports: Exports;
  /** What the program has not yet read. */
  #input: Uint8Array = new Uint8Array();
  #hasEnded = false;
  readonly #output = new Tail();
  readonly #errors = new Tail();
  readonly #calls = new Tail();

  constructor(module: Uint8Array<ArrayBuffer>) {
    // There is no terminal and no environment, which is what a module sees if nothing is stored.
    const nothing = (): number => 0;
    const wasi_snapshot_preview1 = {
      fd_read: this.#transfer((room) => this.#read(room)),
      fd_write: this.#transfer((bytes, file) => {
        if (file === STANDARD_ERROR) this.#errors.add(bytes);
        else if (file === CALLS) this.#calls.add(bytes);
        else this.#output.add(bytes);
        return bytes.length;
      }),
      proc_exit: (status: number): never => {
        throw new Exit(status);
      },
      fd_fdstat_get: nothing,
      environ_sizes_get: nothing,
      environ_get: nothing,
      poll_oneoff: nothing,
    };
    const instance = new WebAssembly.Instance(new WebAssembly.Module(module), {
      wasi_snapshot_preview1,
    });
    this.#exports = instance.exports as unknown as Exports;
    this.#exports._start();
  }

  /** Adds to the input, and runs a slice. */
  resume({ typed, endsInput }: Answer, isPortuguese: boolean): Progress {
    // The page sends more only when the program has read all that it had.
    if (typed !== "") this.#input = new TextEncoder().encode(typed);
    this.#hasEnded ||= endsInput;
    const deadline = performance.now() + SLICE_MILLISECONDS;
    try {
      let isWaiting = false;
      while (!isWaiting && performance.now() < deadline) {
        isWaiting = this.#exports.resume(FUEL, this.#hasEnded, isPortuguese) !== 0;
      }
      this.#exports.flush();
      return { state: isWaiting ? "waiting" : "running" };
    } catch (error) {
      if (!(error instanceof Exit)) throw error;
      const report = this.#errors.take(0).output;
      if (report === "") return { state: "finished", status: error.status };
      const bits = this.#exports.span.value;
      const span: [number, number] = [Number(bits >> 32n), Number(bits & 0xffffffffn)];
      return { state: "failed", report, span, calls: this.#calls.take(0).output };
    }
  }

  /** The output since this was last called, without the first `shown` bytes of the whole run. */
  takeOutput(shown: number): Output {
    return this.#output.take(shown);
  }

  #read(room: Uint8Array): number {
    const bytes = this.#input.subarray(0, room.length);
    room.set(bytes);
    this.#input = this.#input.subarray(bytes.length);
    return bytes.length;
  }

  /** A WASI function that moves bytes to or from one buffer, which is all that the runtime passes. */
  #transfer(move: (buffer: Uint8Array, file: number) => number) {
    return (file: number, buffers: number, _count: number, done: number): number => {
      const { buffer } = this.#exports.memory;
      const view = new DataView(buffer);
      const [start, length] = [view.getUint32(buffers, true), view.getUint32(buffers + 4, true)];
      view.setUint32(done, move(new Uint8Array(buffer, start, length), file), true);
      return 0;
    };
  }
}

interface Output {
  output: string;
  isCut: boolean;
  printed: number;
}

/** The end of a stream of UTF-8. */
class Tail {
  readonly #chunks: Uint8Array<ArrayBuffer>[] = [];
  #kept = 0;
  #printed = 0;

  add(bytes: Uint8Array): void {
    this.#chunks.push(bytes.slice());
    this.#kept += bytes.length;
    this.#printed += bytes.length;
    while (this.#kept - (this.#chunks[0]?.length ?? 0) >= MAX_OUTPUT) {
      this.#kept -= this.#chunks.shift()?.length ?? 0;
    }
  }

  /** Gives what is kept of all that follows the stream's first `shown` bytes. */
  take(shown: number): Output {
    const bytes = new Uint8Array(this.#kept);
    let length = 0;
    for (const chunk of this.#chunks.splice(0)) {
      bytes.set(chunk, length);
      length += chunk.length;
    }
    this.#kept = 0;
    const wanted = Math.max(this.#printed - shown, 0);
    let start = length - Math.min(wanted, length);
    // A cut may fall inside a character.
    while (((bytes[start] ?? 0) & 0xc0) === 0x80) start++;
    const output = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(start));
    return { output, isCut: wanted > length, printed: Math.max(this.#printed, shown) };
  }
}
