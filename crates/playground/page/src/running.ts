// Runs the open program a slice at a time, and keeps the store's `run` up to date.
import { type Fault, isFault } from "./compiler";
import { Engines } from "./engines";
import { dismissNotice } from "./notices";
import type { Answer } from "./protocol";
import type { Slice } from "./protocol.generated";
import {
  openProgram,
  type PageStore,
  type Run,
  runInputs,
  setTypedInput,
  type TypedInput,
  withLineEnd,
} from "./state";
import { appended, type Part, type Transcript } from "./transcript";
import { words } from "./words";

export class Runner {
  readonly #store: PageStore;
  #execution: Execution | undefined;
  /** Those of the next run. */
  #engines = new Engines();

  constructor(store: PageStore) {
    this.#store = store;
    this.#engines.prepare();
    // The console shows only the open program's run, and no report in another language than the page's.
    store.watch(
      ({ openId, locale }) => [openId, locale],
      ({ openId, run }) => {
        if (run?.inputs.id === openId && run.status !== "failed") return;
        this.stop();
        store.update({ run: undefined });
      },
    );
  }

  start(): void {
    this.stop();
    if (!this.#store.state.notice?.outlastsEdits) dismissNotice(this.#store);
    this.#execution = new Execution(this.#store, this.#engines);
    this.#engines = new Engines();
    void this.#execution.run().then(() => this.#engines.prepare());
  }

  /** Ends the run at once, and keeps its output. */
  stop(): void {
    this.#execution?.end({ status: "stopped", summary: () => words.stopped });
  }

  send(answer: Answer): void {
    this.#execution?.send(answer);
  }
}

/** One run. Its workers and its input are its own, so nothing of it can reach the next. */
class Execution {
  readonly #store: PageStore;
  readonly #engines: Engines;
  #run: Run;
  #isOver = false;
  /** What the student has sent and the program has not yet asked for. */
  readonly #answers: Answer[] = [];
  /** What it has asked for. */
  readonly #typed: TypedInput;
  #wake: (() => void) | undefined;
  #isDrawingDue = false;
  #nextDrawing = 0;

  constructor(store: PageStore, engines: Engines) {
    const inputs = runInputs(store.state);
    const transcript = { parts: [], isCut: false };
    this.#store = store;
    this.#engines = engines;
    this.#run = { inputs, ...RUNNING, transcript, takesInput: false };
    this.#typed = { prepared: inputs.input, text: "", isEnded: false };
  }

  async run(): Promise<void> {
    const { name, language, text, input } = openProgram(this.#store.state);
    const file = { name, language, text, input: withLineEnd(input) };
    const { checksOverflow } = this.#run.inputs;
    this.#update({});
    let slice = await this.#engines.start({ file, checksOverflow, endsInput: false });
    while (this.#show(slice)) {
      const isWaiting = !isFault(slice) && slice.state === "waiting";
      const answer = isWaiting ? await this.#nextAnswer() : { typed: "", endsInput: false };
      if (!answer) return;
      slice = await this.#engines.resume(answer);
    }
  }

  send(answer: Answer): void {
    this.#answers.push(answer);
    if (answer.endsInput) this.#update({ takesInput: false });
    this.#wake?.();
  }

  end(fields: Partial<Run>): void {
    if (this.#isOver) return;
    this.#update({ ...fields, takesInput: false });
    this.#isOver = true;
    this.#engines.stop();
    this.#wake?.();
    if (this.#typed.text !== "" || this.#typed.isEnded) {
      setTypedInput(this.#store, this.#run.inputs.id, this.#typed);
    }
  }

  /** Shows a slice, and says whether the run goes on. */
  #show(slice: Slice | Fault): boolean {
    if (isFault(slice)) {
      this.#fail(words[slice], () => words.stopped);
      return false;
    }
    if (slice.output !== "") {
      const earlier = slice.isCut ? { parts: [], isCut: true } : this.#run.transcript;
      const transcript = appended(earlier, { kind: "output", text: slice.output });
      this.#run = { ...this.#run, transcript };
      if (slice.state === "running") this.#drawSoon();
    }
    if (slice.state === "finished") {
      this.end({ status: "finished", summary: () => words.finished(slice.status) });
    } else if (slice.state === "rejected") {
      this.#fail(slice.report, () => words.rejected);
    } else if (slice.state === "failed") {
      const { place, code, message, calls } = slice;
      const plain = { severity: "error" as const, hints: [], fixes: [], validIn: null };
      if (place) this.#update({ failure: { ...plain, ...place, code, message, calls } });
      this.#fail(slice.report, () => words.failed);
    }
    return !this.#isOver;
  }

  /** Drawing a full console is slow, so it gets only a part of the time while the program runs. */
  #drawSoon(): void {
    if (this.#isDrawingDue) return;
    this.#isDrawingDue = true;
    setTimeout(() => {
      const start = performance.now();
      this.#update({});
      const end = performance.now();
      this.#nextDrawing = end + PAUSE_PER_DRAWING * (end - start);
      this.#isDrawingDue = false;
    }, this.#nextDrawing - performance.now());
  }

  #fail(report: string, summary: () => string): void {
    const transcript = this.#with({ kind: "report", text: report });
    this.end({ status: "failed", summary, transcript });
  }

  /** There is none if the run is stopped first. */
  async #nextAnswer(): Promise<Answer | undefined> {
    if (this.#answers.length === 0) {
      this.#update({ status: "waiting", summary: () => words.waiting, takesInput: true });
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    const answer = this.#answers.shift();
    if (!answer || this.#isOver) return undefined;
    this.#typed.text += answer.typed;
    this.#typed.isEnded = answer.endsInput;
    this.#update({ ...RUNNING, transcript: this.#with({ kind: "typed", text: answer.typed }) });
    return answer;
  }

  #with(part: Part): Transcript {
    return appended(this.#run.transcript, part);
  }

  #update(fields: Partial<Run>): void {
    if (this.#isOver) return;
    this.#run = { ...this.#run, ...fields };
    this.#store.update({ run: this.#run });
  }
}

/** How many times as long as a drawing took the next one waits. */
const PAUSE_PER_DRAWING = 8;
const RUNNING = { status: "running", summary: () => words.running } as const;
