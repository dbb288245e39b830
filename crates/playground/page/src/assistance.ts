// What the editor shows of the compiler's answers: colours, hover and completion.
import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  completionStatus,
  selectedCompletion,
  setSelectedCompletion,
  snippet,
  startCompletion,
} from "@codemirror/autocomplete";
import { indentLess, indentMore } from "@codemirror/commands";
import { getIndentUnit } from "@codemirror/language";
import {
  countColumn,
  type EditorState,
  type Extension,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  hoverTooltip,
  type HoverTooltipSource,
  keymap,
} from "@codemirror/view";
import { element } from "../../../compare/page/elements.js";
import { compiler, isFault } from "./compiler";
import { prose } from "./dialogues";
import type { Check, Meaning, Offer, ProgramFile } from "./protocol.generated";

/** The end of a word that could be completed. */
const WORD_END = /[\p{L}\p{M}\p{N}_#.]$/u;

export function assistance(language: string): Extension {
  const fileOf = ({ doc }: EditorState): ProgramFile => {
    return { name: "", language, text: doc.toString(), input: "" };
  };
  const explain: HoverTooltipSource = async (view, offset) => {
    const found = await compiler.ask({ kind: "hover", file: fileOf(view.state), offset });
    if (!found || isFault(found)) return null;
    return { pos: found.from, end: found.to, create: () => ({ dom: meaningOf(found) }) };
  };
  // With the mouse at rest, it would cover the lines that are being typed.
  const hover = hoverTooltip(explain, { hideOnChange: true });
  const complete = async (context: CompletionContext): Promise<CompletionResult | null> => {
    if (!context.explicit && !context.matchBefore(WORD_END)) return null;
    const file = fileOf(context.state);
    const offers = await compiler.ask({ kind: "complete", file, offset: context.pos });
    if (isFault(offers) || !offers[0]) return null;
    return { from: offers[0].from, options: offers.map(completionOf) };
  };
  // Enter must end a line unless the student has chosen an offer.
  const completion = autocompletion({
    selectOnOpen: false,
    interactionDelay: 0,
    override: [complete],
  });
  return [colours, hover, completion, tabKey()];
}

export const setColours = StateEffect.define<Check["colours"]>();

/** Until the next answer comes, the old colours move with the text. */
const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, changes, newDoc }) {
    const tokens = effects.find((effect) => effect.is(setColours))?.value;
    if (!tokens) return old.map(changes);
    const marks = tokens
      .filter(([from, to]) => from < to && to <= newDoc.length)
      .map(([from, to, kind]) => Decoration.mark({ class: `token-${kind}` }).range(from, to));
    return Decoration.set(marks, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Tab completes a word, and indents anywhere else. After Escape, CodeMirror lets it move the focus. */
function tabKey(): Extension {
  /** The state in which Tab was pressed before the offers had come. */
  let waiting: EditorState | undefined;

  const accept = (view: EditorView): boolean => {
    if (!selectedCompletion(view.state)) view.dispatch({ effects: setSelectedCompletion(0) });
    return acceptCompletion(view);
  };
  const run = (view: EditorView): boolean => {
    const { state } = view;
    const { empty, head } = state.selection.main;
    const before = state.sliceDoc(state.doc.lineAt(head).from, head);
    if (completionStatus(state) === "active" && accept(view)) return true;
    if (!empty || before.trim() === "") return indentMore(view);
    if (WORD_END.test(before)) {
      startCompletion(view);
      waiting = state;
      return true;
    }
    const unit = getIndentUnit(state);
    const spaces = " ".repeat(unit - (countColumn(before, state.tabSize) % unit));
    view.dispatch(state.replaceSelection(spaces), { userEvent: "input" });
    return true;
  };
  const acceptWhenReady = EditorView.updateListener.of(({ view, state }) => {
    if (!waiting || completionStatus(state) === "pending") return;
    const isUnchanged = waiting.doc === state.doc && waiting.selection.eq(state.selection);
    waiting = undefined;
    if (isUnchanged && completionStatus(state) === "active") accept(view);
  });
  return [keymap.of([{ key: "Tab", run, shift: indentLess }]), acceptWhenReady];
}

function meaningOf({ code, meaning, comment }: Meaning): HTMLElement {
  const paragraphs = [meaning, comment].map((text) => text && element("p", {}, prose(text)));
  return element("div.meaning", {}, code && element("pre", { translate: "no" }, code), paragraphs);
}

function completionOf(offer: Offer, place: number): Completion {
  const escaped = (text: string): string => text.replace(/[{}]/g, "\\$&");
  const template = offer.snippet?.map((piece) =>
    typeof piece === "string" ? escaped(piece) : `\${${piece[0]}:${escaped(piece[1])}}`,
  );
  return {
    label: offer.label,
    type: offer.kind,
    detail: template ? "…" : undefined,
    boost: Math.max(-99, -place),
    info: (offer.code ?? offer.meaning) ? () => meaningOf(offer) : undefined,
    apply: template && snippet(template.join("")),
  };
}
