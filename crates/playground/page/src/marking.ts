// Checking the open program against its cases, and filling in their answers from it.
import { Compiler } from "./compiler";
import { edit } from "./programs";
import type { Exercise, Subject } from "./protocol.generated";
import { markInputs, openExercise, openProgram, type PageStore } from "./state";

/** An endless loop uses all its steps in every case, so this has a worker of its own. */
export class Marker {
  readonly #store: PageStore;
  readonly #compiler = new Compiler();

  constructor(store: PageStore) {
    this.#store = store;
    store.watch(markInputs, () => this.#stop());
  }

  async check(): Promise<void> {
    const inputs = markInputs(this.#store.state);
    const request = this.#begin(inputs.exercise);
    const value = await this.#compiler.ask({ kind: "cases", ...request });
    if (value !== "stopped") this.#store.update({ marking: undefined, marks: { inputs, value } });
  }

  /** Gives each case that has no answer what the program prints for it. */
  async record(): Promise<void> {
    const exercise = openExercise(this.#store.state);
    const lacking = exercise.cases.filter(({ answer }) => answer === "");
    const request = this.#begin({ ...exercise, cases: lacking });
    const value = await this.#compiler.ask({ kind: "record", ...request });
    if (value === "stopped") return;
    if (typeof value === "string" || "refusal" in value) {
      this.#store.update({ marking: value });
      return;
    }
    const cases = exercise.cases.map((each) => {
      const answer = value.answers[lacking.indexOf(each)];
      return answer === undefined ? each : { ...each, answer };
    });
    edit(this.#store, { exercise: { ...exercise, cases } });
  }

  #begin(exercise: Exercise): { subject: Subject; exercise: Exercise } {
    this.#stop();
    this.#store.update({ marking: "busy" });
    const { name, language, text } = openProgram(this.#store.state);
    const { checksOverflow } = this.#store.state;
    const file = { name, language, text, input: "" };
    return { subject: { file, checksOverflow, endsInput: true }, exercise };
  }

  #stop(): void {
    if (this.#compiler.isBusy) this.#compiler.stop();
    if (this.#store.state.marking) this.#store.update({ marking: undefined });
  }
}
