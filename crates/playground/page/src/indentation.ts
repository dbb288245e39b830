// Indentation, which is all that the editor adds to what the student types.
import {
  getIndentUnit,
  type IndentContext,
  indentOnInput,
  indentService,
} from "@codemirror/language";
import { EditorState, type Extension, RangeSetBuilder, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { Delimiters } from "./delimiters";
import type { Language } from "./protocol.generated";

/** How far up a block's end looks for its start. */
const MAX_LINES_SEARCHED = 2000;

export function indentation(language: Language): Extension {
  const delimiters = new Delimiters(language);
  return [
    indentService.of((context, position) => indentAt(context, position, delimiters)),
    EditorState.languageData.of(() => [{ indentOnInput: delimiters.trigger }]),
    indentOnInput(),
    freshIndentEnd,
    typedSpacesReplaceIndent,
    linesWithTabs,
  ];
}

/** A line goes in after a line that opens a block, and a block's end goes under that line. */
function indentAt(context: IndentContext, position: number, delimiters: Delimiters): number {
  const { doc } = context.state;
  const line = doc.lineAt(position);
  const isBreak = position === context.simulatedBreak;
  const isClosing = delimiters.startsWithCloser(context.textAfterPos(position));
  const indentOf = (text: string): number => context.countColumn(text, text.search(/\S|$/));

  const last = isBreak ? line.number : line.number - 1;
  let unmatched = 0;
  for (let number = last; number > Math.max(0, last - MAX_LINES_SEARCHED); number--) {
    const text =
      number === line.number ? doc.sliceString(line.from, position) : doc.line(number).text;
    for (const delimiter of delimiters.in(text).reverse()) {
      unmatched += delimiter === "closer" ? 1 : -1;
      if (unmatched < 0) return indentOf(text) + (isClosing ? 0 : getIndentUnit(context.state));
    }
    if (!isClosing) return indentOf(text);
  }
  return 0;
}

/** The cursor's place, if the last thing done was to start a line. */
const freshIndentEnd = StateField.define<number | undefined>({
  create: () => undefined,
  update(old, { docChanged, selection, startState, newDoc, newSelection }) {
    if (!docChanged && !selection) return old;
    return newDoc.lines > startState.doc.lines ? newSelection.main.head : undefined;
  },
});

/** Someone who copies a listing types its spaces too. They take the place of the editor's. */
const typedSpacesReplaceIndent = EditorView.inputHandler.of((view, from, to, text) => {
  if (text !== " " || from !== to || from !== view.state.field(freshIndentEnd)) return false;
  const start = view.state.doc.lineAt(from).from;
  if (view.state.sliceDoc(start, from).trim() !== "") return false;
  const changes = { from: start, to, insert: text };
  view.dispatch({ changes, selection: { anchor: start + 1 }, userEvent: "input.type" });
  return true;
});

const hasTab = Decoration.line({ class: "has-tab" });

/** The hanging indent of a wrapped line would shift its tab stops, so these lines go without. */
const linesWithTabs = EditorView.decorations.of(({ state, viewport }) => {
  const marks = new RangeSetBuilder<Decoration>();
  const last = state.doc.lineAt(viewport.to).number;
  for (let number = state.doc.lineAt(viewport.from).number; number <= last; number++) {
    const { from, text } = state.doc.line(number);
    if (text.includes("\t")) marks.add(from, from, hasTab);
  }
  return marks.finish();
});
