// The ways to understand a program. None is open at first, and the open one follows the text.
import { Compiler } from "./compiler";
import type { DeskCheck, ProgramFile, Rejected, Subject, Translations } from "./protocol";
import {
  button,
  element,
  linkedPanes,
  matrixView,
  phrase,
  scrollBox,
  stepper,
  translationsView,
} from "./shared";
import { inEachLocale, labelled, live, words } from "./words";

const NAMES = ["steps", "desk", "compiled", "translations", "matrix"] as const;
type Name = (typeof NAMES)[number];

/** Milliseconds without a key before the open view is made again. */
const PAUSE = 400;

export class Views {
  readonly element: HTMLElement;
  readonly #content = element("div.view");
  readonly #buttons = new Map<Name, HTMLElement>();
  /** These may take long, so they have a worker apart from the editor's. */
  readonly #compiler = new Compiler();
  readonly #subject: () => Subject;
  readonly #edit: (file: ProgramFile) => void;
  #open: Name | undefined;
  #timer = 0;
  #latest = 0;

  constructor(subject: () => Subject, edit: (file: ProgramFile) => void) {
    this.#subject = subject;
    this.#edit = edit;
    for (const name of NAMES) {
      const toggle = (): void => this.#choose(this.#open === name ? undefined : name);
      this.#buttons.set(
        name,
        button(
          { "data-view": name, "aria-pressed": false },
          live(() => words[name]),
          toggle,
        ),
      );
    }
    const chooser = labelled(
      element("div.chooser", { role: "group" }, [...this.#buttons.values()]),
      () => words.understand,
    );
    this.element = element("section.views", {}, chooser, this.#content);
    inEachLocale(() => this.#choose(this.#open));
  }

  /** Says that the program or its input has changed. */
  refresh(): void {
    clearTimeout(this.#timer);
    if (this.#open && this.#open !== "matrix")
      this.#timer = window.setTimeout(() => void this.#fill(), PAUSE);
  }

  #choose(name: Name | undefined): void {
    this.#open = name;
    this.#buttons.forEach((each, own) => each.setAttribute("aria-pressed", String(own === name)));
    this.#content.replaceChildren(...(name ? [element("p.status.faint", {}, words.working)] : []));
    void this.#fill();
  }

  async #fill(): Promise<void> {
    const turn = ++this.#latest;
    if (this.#compiler.isBusy) this.#compiler.stop();
    if (!this.#open) return;
    const made = await this.#make(this.#open);
    if (turn === this.#latest) this.#content.replaceChildren(made);
  }

  async #make(name: Name): Promise<HTMLElement> {
    const [compiler, subject] = [this.#compiler, this.#subject()];
    const usesInput = element("p.faint", {}, words.usesInput);
    switch (name) {
      case "steps":
        return shown(await compiler.ask(name, subject), (data) => [stepper(data), usesInput]);
      case "desk":
        return shown(await compiler.ask(name, subject), (data) => [...deskCheck(data), usesInput]);
      case "compiled":
        return shown(await compiler.ask(name, subject), (data) => [linkedPanes(data)]);
      case "translations":
        return shown(await compiler.ask(name, subject), (data) =>
          this.#translations(data, subject.file),
        );
      case "matrix":
        return shown(await compiler.ask(name, {}), (data) => [
          element("div", {}, matrixView(data, this.#edit)),
        ]);
    }
  }

  #translations(
    { versions, files, refusals }: Translations,
    { input }: ProgramFile,
  ): HTMLElement[] {
    const action = (place: number): HTMLElement => {
      const file = files[place];
      return button(
        { "data-edit": file?.language ?? "" },
        words.edit,
        () => file && this.#edit({ ...file, input }),
      );
    };
    const items = refusals.map((refusal) => element("li", {}, phrase(refusal)));
    return [element("ul.remarks", {}, items), translationsView(versions, action)];
  }
}

function shown<Data extends object>(
  answer: Data | Rejected | undefined,
  view: (data: Data) => HTMLElement[],
): HTMLElement {
  if (!answer || "rejected" in answer)
    return element("p.status", {}, answer ? words.needsProgram : words.tooMuch);
  return element("div", {}, view(answer));
}

function deskCheck({ columns, rows, conclusion }: DeskCheck): HTMLElement[] {
  const head = element(
    "tr",
    {},
    columns.map((title) => element("th", { scope: "col" }, phrase(title))),
  );
  const body = rows.map((row) =>
    element(
      "tr",
      {},
      row.map((cell) => element("td", {}, phrase(cell))),
    ),
  );
  const table = element("table", {}, element("thead", {}, head), element("tbody", {}, body));
  return [
    element("p.status", {}, phrase(conclusion)),
    scrollBox("div.card.desk", words.desk, table),
  ];
}
