// Checks the open program as it changes, and lists its problems under the editor.
import { button, element } from "../../../compare/page/elements.js";
import { compiler, isFault } from "./compiler";
import { prose, showExplanation } from "./dialogues";
import type { Editor } from "./editor";
import { setLanguage } from "./programs";
import type { Call, Problem } from "./protocol.generated";
import {
  checkInputs,
  languageNamed,
  openProgram,
  type PageStore,
  runInputs,
  type State,
} from "./state";
import { isCurrent } from "./store";
import { labelled, words } from "./words";

/** Milliseconds without a key before the text is checked. */
const PAUSE = 10;
/** How many problems are listed at first, and how many more at each request. */
const PAGE_SIZE = 20;

/** Keeps the store's `check` up to date. One check is under way at a time. */
export function keepChecked(store: PageStore): void {
  let timer = 0;
  let isChecking = false;
  const check = async (): Promise<void> => {
    if (isChecking) return;
    isChecking = true;
    while (!isChecked(store.state)) {
      const inputs = checkInputs(store.state);
      const file = { name: "", language: inputs.language, text: inputs.text, input: "" };
      const result = { inputs, value: await compiler.ask({ kind: "check", file }) };
      if (isCurrent(result, checkInputs(store.state))) store.update({ check: result });
    }
    isChecking = false;
  };
  store.watch(checkInputs, () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => void check(), PAUSE);
  });
}

function isChecked(state: State): boolean {
  return isCurrent(state.check, checkInputs(state));
}

/** The run-time error, while the program and its input are those that gave it. */
function failureOf(state: State): Problem | undefined {
  return isCurrent(state.run, runInputs(state)) ? state.run?.failure : undefined;
}

export class ProblemList {
  readonly element = labelled(
    element("ul.problems", { "aria-live": "polite" }),
    () => words.problems,
  );
  readonly #store: PageStore;
  readonly #editor: Editor;

  constructor(store: PageStore, editor: Editor) {
    this.#store = store;
    this.#editor = editor;
    store.watch(
      (state) => [state.openId, state.check, isChecked(state), failureOf(state)],
      (state) => this.#show(state),
    );
    store.watch(
      ({ run }) => [run?.failure],
      (state) => {
        const failure = failureOf(state);
        if (failure) editor.moveTo(failure.from);
      },
    );
    editor.element.addEventListener("keydown", (event) => {
      if (event.key !== "." || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      const first = (selector: string): HTMLElement | null => this.element.querySelector(selector);
      (first(".fix") ?? first("[data-code]"))?.focus();
    });
  }

  #show(state: State): void {
    const { check } = state;
    this.element.setAttribute("aria-busy", String(!isChecked(state)));
    if (!check || !isChecked(state)) {
      // The list of the text as it was a key ago stays, faded, so that it does not flicker.
      if (check?.inputs.id !== state.openId) this.element.replaceChildren();
      return;
    }
    if (isFault(check.value)) {
      this.#editor.mark([]);
      this.element.replaceChildren(element("li.problem.is-error", {}, words[check.value]));
      return;
    }

    const failure = failureOf(state);
    const problems = failure ? [failure, ...check.value.problems] : check.value.problems;
    this.#editor.colour(check.value.colours);
    this.#editor.mark(
      problems.map((problem) => ({
        from: problem.from,
        to: problem.to,
        severity: problem.severity === "advice" ? "info" : problem.severity,
        message: problem.message,
        renderMessage: () => element("div.problem", {}, this.#describe(problem, state)),
      })),
    );
    this.element.replaceChildren(...this.#items(problems, state));
    // The list may have grown over the line being typed.
    this.#editor.revealCursor();
  }

  /** The first problems, and a button for the next ones. */
  #items(problems: Problem[], state: State): HTMLElement[] {
    const items = problems.slice(0, PAGE_SIZE).map((problem) => this.#item(problem, state));
    const rest = problems.slice(PAGE_SIZE);
    if (rest.length === 0) return items;
    const showMore = (): void => {
      const next = this.#items(rest, state);
      more.replaceWith(...next);
      next[0]?.querySelector("button")?.focus();
    };
    const action = button({ class: "plain" }, words.showMore, showMore);
    const more = element(
      "li.problem.more",
      {},
      element("p", {}, words.moreProblems(rest.length), " ", action),
    );
    return [...items, more];
  }

  #item(problem: Problem, state: State): HTMLElement {
    const place = `${words[problem.severity]}, ${words.line(this.#editor.lineAt(problem.from))}`;
    const go = button({ class: "plain" }, place, () => {
      this.#editor.moveTo(problem.from);
      this.#editor.focus();
    });
    const parts = this.#describe(problem, state);
    const failure = state.run?.failure;
    if (problem === failure) parts.push(...failure.calls.map((call) => this.#call(call)));
    return element(`li.problem.is-${problem.severity}`, {}, go, parts);
  }

  /** A call that was under way at the run-time error, which leads to its line. */
  #call({ function: name, line, times }: Call): HTMLElement {
    const go = button({ class: "plain" }, words.line(line), () => {
      this.#editor.moveTo(this.#editor.startOfLine(line));
      this.#editor.focus();
    });
    const count = times === 1 ? "" : ` (${words.times(times)})`;
    return element("p.call", {}, prose(words.calledAt(name)), " ", go, count);
  }

  #describe({ code, message, hints, fixes, validIn }: Problem, state: State): HTMLElement[] {
    const explain = async (): Promise<void> => {
      const { language } = openProgram(state);
      const explanation = await compiler.ask({ kind: "explain", code, language });
      if (explanation && !isFault(explanation)) showExplanation(code, explanation);
    };
    // A fix is for the very text that was checked.
    const fix = (title: string, act: () => void): HTMLElement =>
      button({ class: "fix" }, prose(title), () => {
        if (isCurrent(state.check, checkInputs(this.#store.state))) act();
      });

    const attributes = { class: "plain", "aria-label": words.explain(code), "data-code": code };
    const link = button(attributes, code, () => void explain());
    const parts: HTMLElement[] = [element("p", {}, link, " ", prose(message))];
    if (validIn !== null) {
      const language = languageNamed(state.catalogue, validIn);
      const change = fix(words.useLanguage(language.title), () =>
        setLanguage(this.#store, language),
      );
      change.dataset.language = validIn;
      parts.push(element("p", {}, words.validIn(language.title), " ", change));
    }
    for (const hint of hints) parts.push(element("p.faint", {}, prose(hint)));
    for (const { title, changes } of fixes)
      parts.push(fix(title, () => this.#editor.apply(changes)));
    return parts;
  }
}
