// The bar at the top: the language, the programs, Run, and a menu with all that a beginner can ignore.
import type { Compiler } from "./compiler";
import { notify, showLink } from "./dialogues";
import { openFile, saveFile } from "./files";
import { linkTo } from "./links";
import type { Example } from "./protocol";
import { button, element, themeSwitch } from "./shared";
import { setSetting, setting } from "./shelf";
import { inEachLocale, labelled, live, setLocale, words } from "./words";
import type { Workspace } from "./workspace";

export function toolbar(compiler: Compiler, workspace: Workspace): HTMLElement {
  const parts = [
    languagePicker(workspace),
    programPicker(workspace),
    runButton(workspace),
    menu(compiler, workspace),
  ];
  return element("header.toolbar", {}, element("h1", {}, "polyc"), parts);
}

/** Does something now, and whenever the workspace or the page's language changes. */
function following(workspace: Workspace, update: () => void): void {
  workspace.addEventListener("change", update);
  inEachLocale(update);
}

function runButton(workspace: Workspace): HTMLElement {
  const { terminal } = workspace;
  const toggle = (): void => (terminal.isRunning ? terminal.stop() : void workspace.run());
  const run = button({ id: "run", "aria-keyshortcuts": "Control+Enter" }, "", toggle);
  following(workspace, () => {
    run.textContent = terminal.isRunning ? words.stop : words.run;
    run.classList.toggle("is-running", terminal.isRunning);
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.repeat) return;
    event.preventDefault();
    toggle();
  });
  return run;
}

function languagePicker(workspace: Workspace): HTMLElement {
  const options = workspace.catalogue.languages.map(({ name, title }) =>
    element("option", { value: name }, title),
  );
  const picker = labelled(element("select", { id: "language" }, options), () => words.language);
  picker.addEventListener("change", () =>
    workspace.setLanguage(workspace.languageNamed(picker.value)),
  );
  following(workspace, () => (picker.value = workspace.program.language));
  return picker;
}

/** The student's own programs, and the examples and the gallery in the open program's language. */
function programPicker(workspace: Workspace): HTMLElement {
  const picker = labelled(element("select", { id: "programs" }), () => words.programs);
  const actions = new Map<string, () => void>();
  const option = (value: string, title: string, action: () => void): HTMLElement => {
    actions.set(value, action);
    return element("option", { value }, title);
  };
  const group = (label: string, options: HTMLElement[]): HTMLElement[] =>
    options.length ? [element("optgroup", { label }, options)] : [];
  following(workspace, () => {
    const { language, catalogue, shelf } = workspace;
    const offered = (examples: Example[], kind: string): HTMLElement[] =>
      examples
        .filter(({ name }) => name.endsWith(`.${language.extension}`))
        .map((file) =>
          option(`${kind}/${file.name}`, file.title, () =>
            workspace.open({ ...file, language: language.name }, true),
          ),
        );
    const own = shelf.all.filter(({ isPristine }) => !isPristine);
    actions.clear();
    picker.replaceChildren(
      element("option", { value: "" }, words.choose),
      ...group(
        words.mine,
        own.map((program) => option(program.id, program.name, () => workspace.show(program))),
      ),
      ...group(words.examples, offered(catalogue.examples, "examples")),
      ...group(words.gallery, offered(catalogue.gallery, "gallery")),
    );
  });
  picker.addEventListener("change", () => actions.get(picker.value)?.());
  return picker;
}

function menu(compiler: Compiler, workspace: Workspace): HTMLElement {
  const chooser = element("input", { type: "file", hidden: "" });
  chooser.addEventListener("change", () => {
    const [file] = chooser.files ?? [];
    if (file) void openFile(file, compiler, workspace).finally(() => (chooser.value = ""));
  });
  const share = async (): Promise<void> => {
    const link = await linkTo(workspace.program);
    if (link) showLink(link);
    else notify(words.linkTooLong);
  };
  const switchLocale = async (): Promise<void> => {
    const tag = document.documentElement.lang === "en" ? "pt-BR" : "en";
    document.documentElement.lang = tag;
    workspace.catalogue = (await compiler.ask("catalogue", {})) ?? workspace.catalogue;
    setSetting("locale", tag);
    setLocale(tag);
  };
  const commands = {
    fresh: () => workspace.openStarter(workspace.language),
    open: () => chooser.click(),
    save: () => void saveFile(compiler, workspace),
    share: () => void share(),
    format: () => void workspace.editor.format(),
    remove: () => {
      if (confirm(words.confirmRemoval(workspace.program.name))) workspace.remove();
    },
    otherLocale: () => void switchLocale(),
  };
  const items = (Object.keys(commands) as (keyof typeof commands)[]).map((name) =>
    button(
      { "data-command": name },
      live(() => words[name]),
      () => {
        close();
        commands[name]();
      },
    ),
  );
  const overflow = button(
    { id: "overflow", "aria-pressed": false },
    live(() => words.checksOverflow),
    () => {
      workspace.checksOverflow = !workspace.checksOverflow;
      overflow.setAttribute("aria-pressed", String(workspace.checksOverflow));
    },
  );
  const summary = element(
    "summary",
    {},
    live(() => words.menu),
  );
  const details = element(
    "details.menu",
    {},
    summary,
    element("div.card", {}, items, overflow, theme()),
    chooser,
  );
  const close = (): void => {
    details.open = false;
    summary.focus();
  };
  details.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") close();
  });
  addEventListener(
    "pointerdown",
    ({ target }) => (details.open &&= target instanceof Node && details.contains(target)),
  );
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    commands.save();
  });
  return details;
}

/** The shared switch, with its choice remembered. */
function theme(): HTMLElement {
  const toggle = themeSwitch();
  const current = (): string => document.documentElement.dataset.theme ?? "";
  toggle.replaceChildren(live(() => words.darkTheme));
  if ((setting("theme") ?? current()) !== current()) toggle.click();
  toggle.addEventListener("click", () => setSetting("theme", current()));
  return toggle;
}
