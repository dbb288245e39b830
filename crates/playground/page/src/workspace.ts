// The open program, and the parts of the page that follow it.
import type { Compiler } from "./compiler";
import { notices, notify } from "./dialogues";
import { Editor } from "./editor";
import { fileIn } from "./links";
import type { Catalogue, Language, ProgramFile } from "./protocol";
import { element } from "./shared";
import { isSame, type Program, setSetting, setting, Shelf } from "./shelf";
import { Terminal, withLineEnd } from "./terminal";
import { Views } from "./views";
import { labelled, live, words } from "./words";

const FIRST_LANGUAGE = "valcode";
const LONGEST_NAME = 80;

export class Workspace extends EventTarget {
  readonly element: HTMLElement;
  readonly shelf = new Shelf();
  readonly editor: Editor;
  readonly terminal: Terminal;
  catalogue: Catalogue;
  program: Program;
  checksOverflow = false;
  readonly #views: Views;
  readonly #name = labelled(
    element("input.name", { spellcheck: false, maxlength: LONGEST_NAME }),
    () => words.fileName,
  );
  readonly #input = labelled(
    element("textarea", { rows: 3, spellcheck: false }),
    () => words.input,
  );
  readonly #inputBox = element("details.input");

  constructor(compiler: Compiler, catalogue: Catalogue) {
    super();
    this.catalogue = catalogue;
    const last = this.shelf.all.find(({ id }) => id === setting("open")) ?? this.shelf.all.at(-1);
    this.program = last ?? this.shelf.add(this.#starter(this.languageNamed(FIRST_LANGUAGE)), true);
    this.editor = new Editor(compiler, (text) => this.#change({ text }));
    this.terminal = new Terminal(() => this.#announce());
    const asLastRun = (): ProgramFile => ({
      ...this.program,
      input: withLineEnd(this.program.input) + this.terminal.typed,
    });
    this.#views = new Views(
      () => ({ file: asLastRun(), checksOverflow: this.checksOverflow }),
      (file) => this.open(file, true),
    );

    this.#name.addEventListener("change", () =>
      this.#change({ name: this.#name.value.trim() || this.program.name }),
    );
    this.#input.addEventListener("input", () => this.#change({ input: this.#input.value }));
    this.#inputBox.append(
      element(
        "summary",
        {},
        live(() => words.input),
      ),
      element(
        "p.faint",
        {},
        live(() => words.inputHelp),
      ),
      this.#input,
    );
    const source = element(
      "section.card.source",
      {},
      element("header", {}, this.#name),
      this.editor.element,
      this.editor.problems,
    );
    const bench = element(
      "div.bench",
      {},
      source,
      element("div.side", {}, this.terminal.element, this.#inputBox),
    );
    this.element = element("main", {}, notices, bench, this.#views.element);
    this.show(this.program);
  }

  get language(): Language {
    return this.languageNamed(this.program.language);
  }

  languageNamed(name: string): Language {
    const all = this.catalogue.languages;
    return all.find((language) => language.name === name) ?? (all[0] as Language);
  }

  /** Opens a file as a program of its own, so that the one that was open is kept. */
  open(file: ProgramFile, isPristine: boolean): void {
    const [name, text] = [file.name.slice(0, LONGEST_NAME), file.text.replace(/\r\n?/g, "\n")];
    const known = this.shelf.all.find(
      (program) => program.name === name && isSame(program, { ...file, text }),
    );
    if (!known && this.program.isPristine) this.shelf.remove(this.program);
    this.show(known ?? this.shelf.add({ ...file, name, text }, isPristine));
    scrollTo(0, 0);
  }

  openStarter(language: Language): void {
    this.open(this.#starter(language), true);
  }

  /** Opens the program of the page's address, if it has one. It never runs by itself. */
  async openLink(): Promise<void> {
    if (!location.hash.startsWith("#program")) return;
    const file = await fileIn(location.hash);
    // A reload must give the student's work, and not the link's program again.
    history.replaceState(null, "", location.href.replace(/#.*/, ""));
    if (typeof file === "string") notify(words[file]);
    else if (this.languageNamed(file.language).name !== file.language) notify(words.linkDamaged);
    else this.open(file, false);
  }

  show(program: Program): void {
    if (this.program !== program && this.program.isPristine) this.shelf.remove(this.program);
    this.program = program;
    this.#input.value = program.input;
    this.#inputBox.open = program.input !== "";
    this.terminal.clear();
    this.editor.open(program, this.language);
    this.#follow();
  }

  remove(): void {
    const { program, language } = this;
    this.shelf.remove(program);
    const other = this.shelf.all.at(-1);
    if (other) this.show(other);
    else this.openStarter(language);
  }

  /** Takes the student's own text to be in another language, and swaps any other for a first program. */
  setLanguage(language: Language): void {
    if (this.program.isPristine) {
      this.openStarter(language);
      return;
    }
    const name = this.shelf.freeName(
      this.program.name.replace(/(\.[^.]*)?$/, `.${language.extension}`),
    );
    this.#change({ language: language.name, name });
    this.editor.open(this.program, language);
  }

  async run(): Promise<void> {
    const { text } = this.program;
    this.editor.markFailure(text, undefined);
    this.terminal.element.scrollIntoView({ block: "nearest" });
    const failure = await this.terminal.run({
      file: this.program,
      checksOverflow: this.checksOverflow,
    });
    if (failure) this.editor.markFailure(text, failure);
    this.#views.refresh();
  }

  #starter({ name, extension, starter }: Language): ProgramFile {
    return { name: `${words.untitled}.${extension}`, language: name, text: starter, input: "" };
  }

  #change(fields: Partial<ProgramFile>): void {
    this.shelf.save(Object.assign(this.program, fields, { isPristine: false }));
    this.#follow();
  }

  #follow(): void {
    setSetting("open", this.program.id);
    this.#name.value = this.program.name;
    this.#views.refresh();
    this.#announce();
  }

  #announce(): void {
    this.dispatchEvent(new Event("change"));
  }
}
