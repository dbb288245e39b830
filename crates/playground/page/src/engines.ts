// A run's two engines, each in a worker. The interpreter starts at once. If its first slice does not end
// the program, the other worker compiles that to WebAssembly, and takes over as soon as it is ready: it
// runs the program again on the input so far, and leaves out the output that has been shown.
import { Compiler, type Fault, isFault } from "./compiler";
import type { Answer } from "./protocol";
import type { Slice, Subject } from "./protocol.generated";

export class Engines {
  readonly #interpreter = new Compiler();
  readonly #compiled = new Compiler();
  /** It stays `interpreting` if the program is too large to be compiled in this browser. */
  #stage: "interpreting" | "loaded" | "compiled" = "interpreting";
  /** All that the interpreter has been given to read. */
  #input = "";
  #hasEnded = false;
  #printed = 0;

  /** Starts the workers, so that a run need not wait for them. */
  prepare(): void {
    this.#interpreter.prepare();
    this.#compiled.prepare();
  }

  async start(subject: Subject): Promise<Slice | Fault> {
    this.#input = subject.file.input;
    const slice = this.#counted(await this.#interpreter.ask({ kind: "start", ...subject }));
    if (!isFault(slice) && (slice.state === "running" || slice.state === "waiting")) {
      void this.#load(subject);
    }
    return slice;
  }

  async resume(answer: Answer): Promise<Slice | Fault> {
    const shown = this.#printed;
    if (this.#stage === "compiled") {
      return this.#counted(await this.#compiled.ask({ kind: "proceed", ...answer, shown }));
    }
    this.#input += answer.typed;
    this.#hasEnded ||= answer.endsInput;
    if (this.#stage === "loaded") {
      this.#stage = "compiled";
      this.#interpreter.stop();
      return this.resume({ typed: this.#input, endsInput: this.#hasEnded });
    }
    return this.#counted(await this.#interpreter.ask({ kind: "resume", ...answer }));
  }

  stop(): void {
    this.#interpreter.stop();
    this.#compiled.stop();
  }

  async #load(subject: Subject): Promise<void> {
    const isLoaded = await this.#compiled.ask({ kind: "load", ...subject });
    if (isLoaded === true) this.#stage = "loaded";
    else this.#compiled.stop();
  }

  #counted(slice: Slice | Fault): Slice | Fault {
    if (!isFault(slice)) this.#printed = slice.printed;
    return slice;
  }
}
