// Runs a program, shows its output, and lets the student answer it.
import { Compiler } from "./compiler";
import type { Problem, Slice, Subject } from "./protocol";
import { button, element } from "./shared";
import { Transcript } from "./transcript";
import { inEachLocale, labelled, live, words } from "./words";

interface Answer {
  typed?: string;
  endsInput?: boolean;
}

export class Terminal {
  readonly element: HTMLElement;
  /** What the student typed in the last run. */
  typed = "";
  /** That of the run under way. Each run has a worker of its own. */
  #compiler: Compiler | undefined;
  /** What the student has sent and the program has not yet asked for. */
  #answers: Answer[] = [];
  #wake: (() => void) | undefined;
  #say: () => string = () => words.consoleHelp;
  readonly #transcript = new Transcript();
  readonly #status = element("span.badge", { role: "status" });
  readonly #field = element("input", {
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
    enterkeyhint: "send",
  });
  readonly #prompt = element("div.prompt.row", { hidden: "" });
  readonly #onChange: () => void;

  /** `onChange` is told when a run starts or ends. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
    const send = (typed: string): void => {
      this.#field.value = "";
      this.#send({ typed: typed.endsWith("\n") ? typed : `${typed}\n` });
    };
    const endInput = (): void => this.#send({ endsInput: true });
    this.#field.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.ctrlKey && !event.metaKey && !event.isComposing)
        send(this.#field.value);
      if (event.key === "d" && event.ctrlKey) {
        event.preventDefault();
        endInput();
      }
    });
    this.#prompt.append(
      labelled(this.#field, () => words.prompt),
      button(
        { id: "send" },
        live(() => words.send),
        () => send(this.#field.value),
      ),
      button(
        { id: "end-input" },
        live(() => words.endInput),
        endInput,
      ),
    );
    const heading = element(
      "header",
      {},
      element(
        "h2",
        {},
        live(() => words.console),
      ),
      this.#status,
    );
    this.element = element(
      "section.card.terminal",
      {},
      heading,
      labelled(this.#transcript.element, () => words.console),
      this.#prompt,
    );
    inEachLocale(() => {
      this.#field.placeholder = words.prompt;
      this.#status.textContent = this.#say();
    });
  }

  get isRunning(): boolean {
    return this.#compiler !== undefined;
  }

  /** Runs a program to its end, and gives its run-time error if it has one. */
  async run(subject: Subject): Promise<Problem | undefined> {
    this.clear();
    const compiler = (this.#compiler = new Compiler());
    this.#setState("running", () => words.running);
    this.#onChange();
    let slice = await compiler.ask("start", { ...subject, typed: withLineEnd(subject.file.input) });
    while (this.#compiler === compiler) {
      if (slice) this.#transcript.add("output", slice.output, slice.isCut);
      if (slice?.state !== "running" && slice?.state !== "waiting") return this.#end(slice);
      const answer = slice.state === "waiting" ? await this.#ask() : {};
      if (this.#compiler === compiler) slice = await compiler.ask("resume", answer);
    }
    return undefined;
  }

  /** Ends the run at once, and keeps its output. */
  stop(): void {
    if (this.isRunning) this.#finish("stopped", () => words.stopped);
  }

  clear(): void {
    this.stop();
    this.typed = "";
    this.#transcript.clear();
    this.#setState("idle", () => words.consoleHelp);
  }

  #send(answer: Answer): void {
    this.#answers.push(answer);
    this.#wake?.();
  }

  /** The field stays afterwards, so that a phone's keyboard does between one answer and the next. */
  async #ask(): Promise<Answer> {
    if (this.#answers.length === 0) {
      this.#setState("waiting", () => words.waiting);
      this.#prompt.hidden = false;
      this.#field.focus();
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    // There is none if the run was stopped.
    const answer = this.#answers.shift();
    if (!answer) return {};
    this.typed += answer.typed ?? "";
    this.#transcript.add("typed", answer.typed ?? "");
    this.#setState("running", () => words.running);
    return answer;
  }

  #end(slice: Slice | undefined): Problem | undefined {
    if (slice?.state === "finished") {
      this.#finish("finished", () => words.finished(slice.status));
    } else {
      this.#transcript.add("report", slice && "report" in slice ? slice.report : words.tooMuch);
      this.#finish("failed", () =>
        slice?.state === "failed" ? words.failed : slice ? words.rejected : words.stopped,
      );
    }
    if (slice?.state !== "failed" || !slice.place) return undefined;
    return {
      ...slice.place,
      severity: "error",
      code: slice.code,
      message: slice.message,
      hints: [],
      fixes: [],
    };
  }

  #finish(state: string, say: () => string): void {
    this.#compiler?.stop();
    this.#compiler = undefined;
    this.#answers = [];
    this.#wake?.();
    if (this.#prompt.contains(document.activeElement)) this.#transcript.element.focus();
    this.#prompt.hidden = true;
    this.#setState(state, say);
    this.#onChange();
  }

  #setState(state: string, say: () => string): void {
    this.element.dataset.state = state;
    this.#say = say;
    this.#status.textContent = say();
  }
}

export function withLineEnd(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
