// The view of a program's test cases: a teacher writes them, and a student checks her program.
import { button, element } from "../../../compare/page/elements.js";
import { isFault } from "./compiler";
import { prose, VERBATIM } from "./dialogues";
import { Marker } from "./marking";
import { notify } from "./notices";
import { edit } from "./programs";
import type { CaseFailure, Exercise, Mark, ShownText, TestCase } from "./protocol.generated";
import { markInputs, openExercise, type PageStore, type State, steppedCase } from "./state";
import { isCurrent } from "./store";
import { live, words } from "./words";

/** A field grows with its text, up to this many rows. */
const MAX_ROWS = 8;

/** It is made once and then follows the store, so that a field keeps the focus while it changes. */
export function casesView(store: PageStore): HTMLElement {
  const marker = new Marker(store);
  const action = (id: string, say: () => string, act: () => void): HTMLButtonElement =>
    button({ id }, live(say), act);
  const list = caseList(store);
  const check = action(
    "check",
    () => words.check,
    () => void marker.check(),
  );
  const record = action(
    "record",
    () => words.record,
    () => void marker.record(),
  );
  const add = action(
    "add-case",
    () => words.addCase,
    () => {
      setCases(store, [...openExercise(store.state).cases, { input: "", answer: "" }]);
      list.lastElementChild?.querySelector("textarea")?.focus();
    },
  );
  const heading = element("div.row.checking", {}, check, score(store));
  const options = exerciseOptions(store);
  const help = element("p.faint");
  store.watch(
    (state) => [state.locale, openExercise(state)],
    (state) => {
      const { cases } = openExercise(state);
      heading.hidden = options.hidden = cases.length === 0;
      record.hidden = cases.every(({ answer }) => answer !== "");
      help.textContent = cases.length === 0 ? words.noCases : words.sharingCases;
    },
  );
  const actions = element("div.row", {}, add, record);
  return element("div.cases", {}, heading, list, actions, refusal(store), options, help);
}

/** Over the stepper or the desk check, while those read a case's input. */
export function caseBanner(store: PageStore): HTMLElement | undefined {
  const stepped = steppedCase(store.state);
  if (!stepped) return undefined;
  const number = openExercise(store.state).cases.indexOf(stepped) + 1;
  const back = button({ id: "back-to-cases" }, words.backToCases, () =>
    store.update({ view: "cases", steppedCase: undefined }),
  );
  const input = element("code", { translate: "no" }, stepped.input.trim().replaceAll("\n", " ⏎ "));
  return element(
    "p.typed-input",
    {},
    element("span", {}, words.caseInput(number), " ", input),
    back,
  );
}

function setExercise(store: PageStore, fields: Partial<Exercise>): void {
  edit(store, { exercise: { ...openExercise(store.state), ...fields } });
}

function setCases(store: PageStore, cases: TestCase[]): void {
  setExercise(store, { cases });
}

/** The last verdicts stay, faded, while the program is mended. Those of other cases do not. */
function shownMarks(state: State): State["marks"] {
  const inputs = state.marks?.inputs;
  const isOfThese =
    inputs?.id === state.openId &&
    inputs.exercise === openExercise(state) &&
    inputs.locale === state.locale;
  return isOfThese ? state.marks : undefined;
}

function score(store: PageStore): HTMLElement {
  const status = element("p", { id: "score", role: "status" });
  const describe = (state: State): [text: string, style: string] => {
    const marks = shownMarks(state);
    if (state.marking === "busy") return [words.running, "faint"];
    if (!marks) return [words.notChecked, "faint"];
    if (!isCurrent(marks, markInputs(state))) return [words.outdatedMarks, "faint"];
    if (isFault(marks.value)) return [words[marks.value], "is-failed"];
    if (marks.value[0]?.verdict === "rejected") return [words.needsProgram, "is-failed"];
    const accepted = marks.value.filter(({ verdict }) => verdict === "accepted").length;
    const total = marks.value.length;
    return [words.score(accepted, total), accepted === total ? "good" : "is-failed"];
  };
  store.watch(describe, (state) => {
    [status.textContent, status.className] = describe(state);
  });
  return status;
}

/** Why the program gave no answers. */
function refusal(store: PageStore): HTMLElement {
  const box = element("div", { id: "refusal", role: "alert" });
  store.watch(
    ({ marking }) => [marking],
    ({ marking }) => {
      if (marking === undefined || marking === "busy") box.replaceChildren();
      else if (isFault(marking)) box.replaceChildren(element("p", {}, words[marking]));
      else box.replaceChildren(element("p", {}, words.notRecorded), report(marking.refusal));
    },
  );
  return box;
}

function caseList(store: PageStore): HTMLElement {
  const list = element("div.case-list");
  let cards: CaseCard[] = [];
  store.watch(
    (state) => [state.locale, state.openId, openExercise(state).cases.length],
    (state) => {
      cards = openExercise(state).cases.map((_, place) => caseCard(store, place));
      list.replaceChildren();
      for (const { card } of cards) list.append(card);
    },
  );
  store.watch(
    (state) => [
      cards,
      openExercise(state),
      shownMarks(state),
      isCurrent(state.marks, markInputs(state)),
    ],
    (state) => {
      const marks = shownMarks(state)?.value;
      const isOutdated = !isCurrent(state.marks, markInputs(state));
      for (const [place, each] of openExercise(state).cases.entries()) {
        cards[place]?.show(each, isFault(marks) ? undefined : marks?.[place], isOutdated);
      }
    },
  );
  return list;
}

interface CaseCard {
  card: HTMLElement;
  show: (shown: TestCase, mark: Mark | undefined, isOutdated: boolean) => void;
}

function caseCard(store: PageStore, place: number): CaseCard {
  const field = (name: keyof TestCase): HTMLTextAreaElement => {
    const made = element("textarea", { ...VERBATIM, "data-field": name, wrap: "off" });
    made.addEventListener("input", () => {
      const change = (each: TestCase, at: number): TestCase =>
        at === place ? { ...each, [name]: made.value } : each;
      setCases(store, openExercise(store.state).cases.map(change));
    });
    return made;
  };
  const [input, answer] = [field("input"), field("answer")];
  const verdict = element("span.badge");
  const detail = element("div.detail");
  const title = words.caseNumber(place + 1);
  const remove = button({ "data-action": "remove-case" }, words.removeCase, () =>
    removeCase(store, place),
  );
  const card = element(
    "section.card.case",
    { "aria-label": title },
    element("header", {}, element("h3", {}, title), verdict, remove),
    element(
      "div.fields",
      {},
      element("label", {}, words.caseInputField, input),
      element("label", {}, words.expectedOutput, answer),
    ),
    detail,
  );
  const show: CaseCard["show"] = (shown, mark, isOutdated) => {
    fill(input, shown.input);
    fill(answer, shown.answer);
    card.dataset.verdict = mark?.verdict ?? "";
    verdict.textContent = mark?.label ?? "";
    const step = (): void => stepThrough(store, shown);
    detail.replaceChildren(...(mark?.failure ? failureParts(mark.failure, step) : []));
    for (const part of [verdict, detail]) part.setAttribute("aria-busy", String(isOutdated));
  };
  return { card, show };
}

function fill(field: HTMLTextAreaElement, text: string): void {
  if (field.value !== text) field.value = text;
  field.rows = Math.max(2, text.split("\n", MAX_ROWS).length);
}

function removeCase(store: PageStore, place: number): void {
  const { cases } = openExercise(store.state);
  setCases(
    store,
    cases.filter((_, at) => at !== place),
  );
  const restore = {
    name: "restore",
    label: () => words.restore,
    act: () => setCases(store, cases),
  };
  notify(store, () => words.caseRemoved(place + 1), [restore]);
  document.getElementById("add-case")?.focus({ preventScroll: true });
}

function stepThrough(store: PageStore, stepped: TestCase): void {
  const stepper = store.state.steppers.get(store.state.openId);
  if (stepper) stepper.position = 0;
  store.update({ view: "steps", steppedCase: stepped });
  // On a phone the case may have been far down the page.
  document.querySelector(".views")?.scrollIntoView({ block: "start" });
}

function failureParts(failure: CaseFailure, step: () => void): HTMLElement[] {
  const parts: HTMLElement[] = [
    element(
      "div.fields",
      {},
      excerpt(words.actualOutput, failure.actual),
      excerpt(words.expectedOutput, failure.expected),
    ),
  ];
  if (failure.difference) parts.push(element("p", {}, prose(failure.difference)));
  if (failure.printedBy) {
    const [heading, line] = failure.printedBy;
    parts.push(element("p", {}, heading, " ", element("code", { translate: "no" }, line)));
  }
  if (failure.report) parts.push(report(failure.report));
  return [...parts, button({ "data-action": "step" }, words.stepThrough, step)];
}

function report(text: string): HTMLElement {
  return element("pre.report", { translate: "no" }, text);
}

function excerpt(title: string, { lines, moreLines }: ShownText): HTMLElement {
  const rows = lines.map(({ number, before, mark, after }) =>
    element(
      "div",
      { "data-line": number },
      before,
      mark !== null && element("mark", {}, mark),
      after,
    ),
  );
  const note = lines.length === 0 ? words.emptyOutput : moreLines > 0 && words.moreLines(moreLines);
  const box = element(
    "div.excerpt",
    { translate: "no" },
    rows,
    note && element("span.faint", {}, note),
  );
  return element("div", {}, title, box);
}

function exerciseOptions(store: PageStore): HTMLElement {
  const prompts = element("input", { type: "checkbox", id: "ignore-prompts" });
  prompts.addEventListener("change", () => setExercise(store, { ignoresPrompts: prompts.checked }));
  const tolerance = element("input", {
    ...VERBATIM,
    id: "tolerance",
    inputmode: "decimal",
    size: 8,
  });
  const typed = (): number | null => {
    const number = Number(tolerance.value.replace(",", "."));
    return tolerance.value.trim() !== "" && Number.isFinite(number) && number >= 0 ? number : null;
  };
  const showTolerance = (): void => {
    const text = String(openExercise(store.state).tolerance ?? "");
    tolerance.value = store.state.locale === "pt-BR" ? text.replace(".", ",") : text;
  };
  tolerance.addEventListener("input", () => setExercise(store, { tolerance: typed() }));
  // What is no number counts as none, which the field then shows.
  tolerance.addEventListener("blur", showTolerance);
  store.watch(
    (state) => [state.locale, openExercise(state)],
    (state) => {
      prompts.checked = openExercise(state).ignoresPrompts;
      if (document.activeElement !== tolerance) showTolerance();
    },
  );
  const promptsLabel = live(() => words.ignorePrompts);
  const toleranceLabel = live(() => words.tolerance);
  return element(
    "div.options",
    {},
    element("label", {}, prompts, promptsLabel),
    element("label", {}, toleranceLabel, tolerance),
  );
}
