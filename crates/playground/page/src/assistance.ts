// What the editor shows of the compiler's answers: colours, hover, completion and indentation.
import { autocompletion, type Completion, snippet } from "@codemirror/autocomplete";
import { getIndentUnit, indentService } from "@codemirror/language";
import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip } from "@codemirror/view";
import type { Compiler } from "./compiler";
import { prose } from "./dialogues";
import type { Meaning, Offer, Subject } from "./protocol";
import { element } from "./shared";

export const setColours = StateEffect.define<[number, number, string][]>();

/** Until the next answer comes, the old colours move with the text. */
const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, changes }) {
    const tokens = effects.find((effect) => effect.is(setColours))?.value;
    if (!tokens) return old.map(changes);
    const marks = tokens
      .filter(([from, to]) => from < to)
      .map(([from, to, kind]) => Decoration.mark({ class: `token-${kind}` }).range(from, to));
    return Decoration.set(marks, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** A line goes in after an opening brace, and out at a closing one. */
const indentation = indentService.of((context, position) => {
  const { doc } = context.state;
  const line = doc.lineAt(position);
  const above =
    position === context.simulatedBreak
      ? doc.sliceString(line.from, position)
      : doc.lineAt(Math.max(0, line.from - 1)).text;
  const levels =
    Number(/\{\s*$/.test(above)) - Number(/^\s*\}/.test(context.textAfterPos(position)));
  return Math.max(
    0,
    context.countColumn(above, above.search(/\S|$/)) + levels * getIndentUnit(context.state),
  );
});

function meaningOf({ code, meaning, comment }: Meaning): HTMLElement {
  const paragraphs = [meaning, comment].map((text) => text && element("p", {}, prose(text)));
  return element("div.meaning", {}, code && element("pre", {}, code), paragraphs);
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

export function assistance(
  compiler: Compiler,
  subject: (state: EditorState) => Subject,
): Extension {
  const hover = hoverTooltip(async (view, offset) => {
    const found = await compiler.ask("hover", { ...subject(view.state), offset });
    return found
      ? { pos: found.from, end: found.to, create: () => ({ dom: meaningOf(found) }) }
      : null;
  });
  const completion = autocompletion({
    // Enter must end a line unless the student has chosen an offer.
    selectOnOpen: false,
    override: [
      async (context) => {
        if (!context.explicit && !context.matchBefore(/[\w#.]/)) return null;
        const offers =
          (await compiler.ask("complete", { ...subject(context.state), offset: context.pos })) ??
          [];
        return offers[0] ? { from: offers[0].from, options: offers.map(completionOf) } : null;
      },
    ],
  });
  return [colours, indentation, hover, completion];
}
