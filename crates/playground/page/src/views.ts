// The ways to understand a program. None is open at first, and the open one follows the text.
import type {
  Compiled,
  DeskCheck,
  Steps,
  Translations,
} from "../../../compare/page/data.generated";
import { deskCheck } from "../../../compare/page/desk.js";
import { button, element, phrase } from "../../../compare/page/elements.js";
import type { Answer } from "../../../compare/page/input.js";
import { pipelineView } from "../../../compare/page/pipeline.js";
import { stepper } from "../../../compare/page/stepper.js";
import { translationsView } from "../../../compare/page/translations.js";
import { caseBanner, casesView } from "./cases";
import { Compiler, isFault } from "./compiler";
import { onSingleClick } from "./controls";
import { matrixContent, revealWantedRow } from "./matrix";
import { openFile } from "./programs";
import { VIEW_NAMES } from "./protocol";
import {
  currentMatrix,
  openProgram,
  type PageStore,
  setTypedInput,
  type State,
  typedInput,
  viewInputs,
  withLineEnd,
} from "./state";
import { isCurrent } from "./store";
import { labelled, live, words } from "./words";

/** Milliseconds without a key before the open view is made again. */
const PAUSE = 400;

/** Keeps the store's `viewResult` up to date. A view may take long, so it has a worker of its own. */
export function keepViewMade(store: PageStore): void {
  const compiler = new Compiler();
  const make = async (): Promise<void> => {
    const inputs = viewInputs(store.state);
    const { view: kind, name, language, text, input, checksOverflow, endsInput } = inputs;
    if (kind === "cases") return;
    if (kind === undefined || kind === "matrix" || isCurrent(store.state.viewResult, inputs))
      return;
    const file = { name, language, text, input };
    const value = await compiler.ask({ kind, file, checksOverflow, endsInput });
    if (value !== "stopped") store.update({ viewResult: { inputs, value } });
  };

  let timer = 0;
  let lastProgram = openProgram(store.state);
  store.watch(viewInputs, (state) => {
    const program = openProgram(state);
    const isBeingTyped = program.id === lastProgram.id && program !== lastProgram;
    lastProgram = program;
    if (compiler.isBusy) compiler.stop();
    clearTimeout(timer);
    timer = window.setTimeout(() => void make(), isBeingTyped ? PAUSE : 0);
  });
}

export function viewChooser(store: PageStore): HTMLElement {
  const chooser = labelled(element("div.chooser.views", { role: "group" }), () => words.understand);
  for (const name of VIEW_NAMES) {
    if (name === "matrix" && !store.state.catalogue.hasMatrix) continue;
    const label = live(() => words[name]);
    const toggle = element("button", { type: "button", "data-view": name }, label);
    onSingleClick(toggle, () => {
      store.update({ steppedCase: undefined });
      store.update({ view: store.state.view === name ? undefined : name, wantedRow: undefined });
      // On a phone the view opens under these buttons. On a wide screen the page does not scroll.
      if (store.state.view) chooser.scrollIntoView({ block: "start" });
    });
    store.watch(
      ({ view }) => [view],
      ({ view }) => toggle.setAttribute("aria-pressed", String(view === name)),
    );
    chooser.append(toggle);
  }
  return chooser;
}

export function viewPanel(store: PageStore): HTMLElement {
  const content = element("div.view");
  const cases = casesView(store);
  const updating = element(
    "p.updating",
    {},
    live(() => words.updating),
  );
  const panel = element("section.panel", {}, updating, content);
  store.watch(
    ({ view }) => [view],
    ({ view }) => {
      panel.hidden = view === undefined;
      panel.scrollTop = 0;
    },
  );
  store.watch(
    (state) => [
      state.view,
      state.locale,
      state.view === "matrix" ? currentMatrix(state) : shownResult(state),
    ],
    ({ view }) => {
      if (view === undefined) content.replaceChildren();
      else if (view === "cases") content.replaceChildren(cases);
      else content.replaceChildren(view === "matrix" ? matrixContent(store) : programView(store));
    },
  );
  store.watch(
    (state) => [isOutdated(state)],
    (state) => {
      content.setAttribute("aria-busy", String(isOutdated(state)));
      updating.hidden = !isOutdated(state);
    },
  );
  store.watch(
    (state) => [state.wantedRow, currentMatrix(state)],
    () => revealWantedRow(store, content),
  );
  return panel;
}

/** While the open view is made again, its last result stays, marked. That of another program does not. */
function shownResult({ viewResult, view, openId, locale }: State): State["viewResult"] {
  const inputs = viewResult?.inputs;
  const isOfThis = inputs?.id === openId && inputs.view === view && inputs.locale === locale;
  return isOfThis ? viewResult : undefined;
}

function isOutdated(state: State): boolean {
  return shownResult(state) !== undefined && !isCurrent(state.viewResult, viewInputs(state));
}

function programView(store: PageStore): HTMLElement {
  const result = shownResult(store.state);
  if (!result) return element("p.status.faint", {}, words.working);
  const { inputs, value } = result;
  if (isFault(value)) return element("p.status", {}, words[value]);
  if ("rejected" in value) return element("p.status", {}, words.needsProgram);

  const onInput = ({ typed = "", endsInput = false }: Answer): void => {
    if (isOutdated(store.state)) return;
    const { prepared, text } = typedInput(store.state);
    setTypedInput(store, inputs.id, {
      prepared,
      text: text + withLineEnd(typed),
      isEnded: endsInput,
    });
  };
  switch (inputs.view) {
    case "steps": {
      const { steppers } = store.state;
      const state = steppers.get(inputs.id) ?? { position: 0, breakpoints: new Set<number>() };
      steppers.set(inputs.id, state);
      return element("div", {}, typedSoFar(store), stepper(value as Steps, { state, onInput }));
    }
    case "desk":
      return element("div", {}, typedSoFar(store), deskCheck(value as DeskCheck, { onInput }));
    case "compiled":
      return pipelineView(value as Compiled);
    default:
      return translations(store, value as Translations);
  }
}

/** What the view has read from the keyboard, and a way to give it something else. */
function typedSoFar(store: PageStore): HTMLElement | undefined {
  const banner = caseBanner(store);
  if (banner) return banner;
  const { prepared, text, isEnded } = typedInput(store.state);
  if (text === "" && !isEnded) return undefined;
  const forget = button({ id: "retype" }, words.retype, () =>
    setTypedInput(store, store.state.openId, { prepared, text: "", isEnded: false }),
  );
  const typed = element("code", { translate: "no" }, text.trim().replaceAll("\n", " ⏎ "));
  const said = element("span", {}, words.typedInput, " ", typed, " ", isEnded && words.inputEnded);
  return element("p.typed-input", {}, said, forget);
}

function translations(store: PageStore, { versions, files, refusals }: Translations): HTMLElement {
  const editButton = (place: number): HTMLElement => {
    const file = files[place];
    return button({ "data-edit": file?.language ?? "" }, words.edit, () => {
      if (!file || isOutdated(store.state)) return;
      const { input, exercise } = openProgram(store.state);
      openFile(store, { ...file, input, exercise }, { isPristine: true });
    });
  };
  const items = refusals.map((refusal) => element("li", {}, phrase(refusal)));
  const remarks = items.length > 0 && element("ul.remarks", {}, items);
  return element("div", {}, translationsView(versions, editButton), remarks);
}
