// CodeMirror, showing the store's open program. It closes no quote and no bracket by itself.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from "@codemirror/view";
import { element } from "../../../compare/page/elements.js";
import { assistance, setColours } from "./assistance";
import { compiler, isFault } from "./compiler";
import { VERBATIM } from "./dialogues";
import { indentation } from "./indentation";
import { notify } from "./notices";
import { edit } from "./programs";
import type { Change, Check } from "./protocol.generated";
import { openLanguage, openProgram, type PageStore, type State } from "./state";
import { theme } from "./theme";
import { words } from "./words";

/** Holds all that depends on the program's language or on the page's. */
const settings = new Compartment();

export class Editor {
  readonly element = element("div.editor", { translate: "no" });
  readonly #view = new EditorView({ parent: this.element });
  readonly #store: PageStore;
  /** Each program keeps its own cursor and history of changes. */
  readonly #states = new Map<string, EditorState>();
  #shownId = "";

  constructor(store: PageStore) {
    this.#store = store;
    store.watch(
      (state) => [state.openId, openProgram(state).text],
      (state) => this.#show(state),
    );
    store.watch(
      (state) => [state.openId, openProgram(state).language, state.locale],
      (state) => this.#view.dispatch({ effects: settings.reconfigure(settingsFor(state)) }),
    );
    this.element.addEventListener("keydown", (event) => {
      if (event.code !== "KeyF" || !event.shiftKey || !event.altKey) return;
      event.preventDefault();
      void this.format();
    });
    this.element.addEventListener("focusin", ({ target }) => {
      // The fields of Find are CodeMirror's, which leaves a phone to correct them.
      if (!(target instanceof HTMLInputElement)) return;
      for (const [name, value] of Object.entries(VERBATIM)) target.setAttribute(name, value);
    });
  }

  focus(): void {
    this.#view.focus();
  }

  find(): void {
    openSearchPanel(this.#view);
  }

  async format(): Promise<void> {
    const program = openProgram(this.#store.state);
    const { name, language, text, input } = program;
    const changes = await compiler.ask({ kind: "format", file: { name, language, text, input } });
    if (openProgram(this.#store.state) !== program) return;
    if (!changes) notify(this.#store, () => words.cannotFormat);
    else if (isFault(changes)) notify(this.#store, () => words[changes]);
    else this.apply(changes);
  }

  apply(changes: Change[]): void {
    this.#view.dispatch({ changes, userEvent: "input.fix" });
    this.focus();
  }

  lineAt(offset: number): number {
    return this.#view.state.doc.lineAt(this.#clamp(offset)).number;
  }

  startOfLine(line: number): number {
    const { doc } = this.#view.state;
    return doc.line(Math.min(line, doc.lines)).from;
  }

  moveTo(offset: number): void {
    const anchor = this.#clamp(offset);
    // Only the editor scrolls. On a phone, the page must stay at the console.
    const { top, height } = this.#view.lineBlockAt(anchor);
    const scroller = this.#view.scrollDOM;
    if (top < scroller.scrollTop || top + height > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 3;
    }
    this.#view.dispatch({ selection: { anchor } });
  }

  colour(colours: Check["colours"]): void {
    this.#view.dispatch({ effects: setColours.of(colours) });
  }

  mark(diagnostics: Diagnostic[]): void {
    const inText = diagnostics.map((each) => {
      return { ...each, from: this.#clamp(each.from), to: this.#clamp(each.to) };
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, inText));
  }

  /** Keeps the line that is being typed in sight. */
  revealCursor(): void {
    if (this.#view.hasFocus) this.#view.dispatch({ scrollIntoView: true });
  }

  #clamp(offset: number): number {
    return Math.min(offset, this.#view.state.doc.length);
  }

  #show(state: State): void {
    const { id, text } = openProgram(state);
    if (id !== this.#shownId) {
      const known = this.#states.get(id);
      // After a conflict with another tab, the text being typed goes on as a new program.
      const isContinued = !known && this.#view.hasFocus && this.#view.state.doc.toString() === text;
      this.#states.set(this.#shownId, this.#view.state);
      this.#shownId = id;
      if (!isContinued) this.#view.setState(known ?? this.#newState(text));
    }
    const shown = this.#view.state.doc.toString();
    if (shown !== text) {
      const annotations = isolateHistory.of("full");
      this.#view.dispatch({ changes: difference(shown, text), annotations });
    }
  }

  #newState(doc: string): EditorState {
    const extensions = [
      theme,
      lineNumbers(),
      highlightActiveLine(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      search({ top: true }),
      EditorView.lineWrapping,
      settings.of([]),
      // Ctrl+Enter is the page's, for Run.
      keymap.of([{ key: "Mod-Enter", run: () => true }]),
      keymap.of([...searchKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorView.updateListener.of((update) => this.#onUpdate(update)),
    ];
    return EditorState.create({ doc, extensions });
  }

  #onUpdate(update: ViewUpdate): void {
    if (!update.docChanged) return;
    const stepper = this.#store.state.steppers.get(this.#shownId);
    if (stepper) moveBreakpoints(stepper.breakpoints, update);
    const text = update.state.doc.toString();
    if (text !== openProgram(this.#store.state).text) edit(this.#store, { text });
  }
}

function settingsFor(state: State): Extension {
  const language = openLanguage(state);
  const { name, indent, comment } = language;
  return [
    indentUnit.of(" ".repeat(indent)),
    indentation(language),
    assistance(name),
    EditorState.languageData.of(() => [{ commentTokens: { line: comment ?? undefined } }]),
    EditorState.phrases.of(words.editorPhrases),
    EditorView.contentAttributes.of({
      "aria-label": words.editor,
      "aria-description": words.leaveEditor,
    }),
  ];
}

/** One change that leaves the common start and end alone, and with them the cursor. */
function difference(old: string, text: string): Change {
  const shorter = Math.min(old.length, text.length);
  let from = 0;
  while (from < shorter && old[from] === text[from]) from++;
  let kept = 0;
  while (kept < shorter - from && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  return { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
}

/** A breakpoint stays with its statement when lines are added or removed above it. */
function moveBreakpoints(
  breakpoints: Set<number>,
  { startState, state, changes }: ViewUpdate,
): void {
  const lines = [...breakpoints].filter((line) => line <= startState.doc.lines);
  breakpoints.clear();
  for (const line of lines) {
    const { from, text } = startState.doc.line(line);
    breakpoints.add(state.doc.lineAt(changes.mapPos(from + text.search(/\S|$/), 1)).number);
  }
}
