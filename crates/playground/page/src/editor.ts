// The editor, and under it the list of the program's problems.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { assistance, setColours } from "./assistance";
import type { Compiler } from "./compiler";
import { notify, prose, showExplanation } from "./dialogues";
import type { Change, Language, Problem, ProgramFile, Subject } from "./protocol";
import { button, element } from "./shared";
import { theme } from "./theme";
import { inEachLocale, labelled, words } from "./words";

/** Milliseconds without a key before the text is checked. */
const PAUSE = 10;
const PROBLEMS_LISTED = 20;

export class Editor {
  readonly element = element("div.editor");
  readonly problems = labelled(
    element("ul.problems", { "aria-live": "polite" }),
    () => words.problems,
  );
  readonly #view = new EditorView({ parent: this.element });
  readonly #compiler: Compiler;
  readonly #onChange: (text: string) => void;
  /** Each program keeps its own history of changes. */
  readonly #states = new WeakMap<ProgramFile, [Language, EditorState]>();
  #file: ProgramFile | undefined;
  #found: Problem[] = [];
  #timer = 0;
  #isChecking = false;

  constructor(compiler: Compiler, onChange: (text: string) => void) {
    this.#compiler = compiler;
    this.#onChange = onChange;
    inEachLocale(() => this.#checkSoon());
  }

  open(file: ProgramFile, language: Language): void {
    const [earlier, state] = this.#states.get(file) ?? [];
    const canResume = earlier?.name === language.name && state?.doc.toString() === file.text;
    this.#file = file;
    this.#view.setState(
      canResume
        ? state
        : EditorState.create({ doc: file.text, extensions: this.#extensions(file, language) }),
    );
    this.#show([]);
    this.#checkSoon();
  }

  focus(): void {
    this.#view.focus();
  }

  async format(): Promise<void> {
    const { state } = this.#view;
    const changes = await this.#compiler.ask("format", this.#subject(state));
    if (!changes) notify(words.cannotFormat);
    else if (this.#view.state.doc === state.doc) this.#apply(changes);
  }

  /** Marks the place where a run of this text failed. */
  markFailure(text: string, failure: Problem | undefined): void {
    if (this.#view.state.doc.toString() !== text) return;
    this.#show(failure ? [failure, ...this.#found] : this.#found);
    if (failure)
      this.#view.dispatch({
        selection: { anchor: failure.from },
        effects: EditorView.scrollIntoView(failure.from),
      });
  }

  #extensions(file: ProgramFile, language: Language): Extension {
    const format = (): boolean => (void this.format(), true);
    const data = {
      commentTokens: { line: language.comment ?? undefined },
      indentOnInput: /^\s*\}$/,
    };
    return [
      [
        theme,
        lineNumbers(),
        highlightActiveLine(),
        highlightSpecialChars(),
        history(),
        EditorView.lineWrapping,
      ],
      [
        bracketMatching(),
        closeBrackets(),
        indentOnInput(),
        indentUnit.of(" ".repeat(language.indent)),
      ],
      EditorState.languageData.of(() => [data]),
      EditorView.contentAttributes.of(() => ({ "aria-label": words.editor })),
      // Ctrl+Enter is the page's, for Run.
      keymap.of([
        { key: "Mod-Enter", run: () => true },
        { key: "Shift-Alt-f", run: format },
        { key: "Mod-.", run: () => this.#focusFix() },
      ]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      assistance(this.#compiler, (state) => this.#subject(state)),
      EditorView.updateListener.of(({ state, docChanged }) => {
        this.#states.set(file, [language, state]);
        if (!docChanged) return;
        this.#onChange(state.doc.toString());
        this.#checkSoon();
      }),
    ];
  }

  #subject(state: EditorState): Subject {
    return {
      file: {
        name: "",
        language: this.#file?.language ?? "",
        text: state.doc.toString(),
        input: "",
      },
    };
  }

  #checkSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#check(), PAUSE);
  }

  /** One check is under way at a time, and only that of the latest text is shown. */
  async #check(): Promise<void> {
    if (this.#isChecking || !this.#file) return;
    const [{ state }, language, locale] = [
      this.#view,
      this.#file.language,
      document.documentElement.lang,
    ];
    this.#isChecking = true;
    const answer = await this.#compiler.ask("check", this.#subject(state));
    this.#isChecking = false;
    if (
      this.#view.state.doc !== state.doc ||
      this.#file.language !== language ||
      document.documentElement.lang !== locale
    ) {
      return this.#check();
    }
    if (!answer) notify(words.tooMuch);
    this.#found = answer?.problems ?? [];
    const { length } = state.doc;
    this.#view.dispatch({
      effects: setColours.of(answer?.colours.filter(([, to]) => to <= length) ?? []),
    });
    this.#show(this.#found);
    // The list of problems may have grown over the line being typed.
    if (this.#view.hasFocus) this.#view.dispatch({ scrollIntoView: true });
  }

  #show(problems: Problem[]): void {
    const { state } = this.#view;
    const marks = problems.map((problem): Diagnostic => ({
      from: Math.min(problem.from, state.doc.length),
      to: Math.min(problem.to, state.doc.length),
      severity: problem.severity === "advice" ? "info" : problem.severity,
      message: problem.message,
      renderMessage: () => element("div.problem", {}, this.#describe(problem, state)),
    }));
    this.#view.dispatch(setDiagnostics(state, marks));
    const item = (problem: Problem): HTMLElement => {
      const from = Math.min(problem.from, state.doc.length);
      const go = button(
        { class: "plain" },
        `${words[problem.severity]}, ${words.line(state.doc.lineAt(from).number)}`,
        () => {
          this.#view.dispatch({
            selection: { anchor: Math.min(from, this.#view.state.doc.length) },
            scrollIntoView: true,
          });
          this.focus();
        },
      );
      return element(`li.problem.is-${problem.severity}`, {}, go, this.#describe(problem, state));
    };
    this.problems.replaceChildren(...problems.slice(0, PROBLEMS_LISTED).map(item));
  }

  #describe({ code, message, hints, fixes }: Problem, { doc }: EditorState): HTMLElement[] {
    const explain = async (): Promise<void> => {
      const explanation = await this.#compiler.ask("explain", { code });
      if (explanation) showExplanation(code, explanation);
    };
    const fix = ({ title, changes }: Problem["fixes"][number]): HTMLElement =>
      button({ class: "fix" }, prose(title), () => {
        if (this.#view.state.doc === doc) this.#apply(changes);
      });
    return [
      element(
        "p",
        {},
        button(
          { class: "plain", "aria-label": words.explain(code), "data-code": code },
          code,
          () => void explain(),
        ),
        " ",
        prose(message),
      ),
      ...hints.map((hint) => element("p.faint", {}, prose(hint))),
      ...fixes.map(fix),
    ];
  }

  #focusFix(): boolean {
    const first = (selector: string): HTMLElement | null => this.problems.querySelector(selector);
    (first(".fix") ?? first("[data-code]"))?.focus();
    return true;
  }

  #apply(changes: Change[]): void {
    this.#view.dispatch({ changes, userEvent: "input.fix" });
    this.focus();
  }
}
