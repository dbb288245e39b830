// Makes the store, and the parts of the page that follow it.
import { element } from "../../../compare/page/elements.js";
import { compiledModule, compiler, isFault } from "./compiler";
import { Editor } from "./editor";
import { acceptDroppedFiles, saveFile } from "./files";
import { openLink } from "./links";
import { keepMatrixMade, questionBanner } from "./matrix";
import { menu } from "./menu";
import { notices } from "./notices";
import { printedListing } from "./printing";
import { keepChecked } from "./problems";
import { select } from "./programs";
import type { Catalogue } from "./protocol.generated";
import { Runner } from "./running";
import { sourceCard } from "./source";
import { openLanguage, type PageStore, type State } from "./state";
import { lastOpenId, ProgramStorage, setting } from "./storage";
import { Store } from "./store";
import { terminal } from "./terminal";
import { toolbar } from "./toolbar";
import { keepViewMade, viewChooser, viewPanel } from "./views";
import { setLocale, words } from "./words";

async function start(): Promise<void> {
  const preferred = setting("locale") ?? navigator.language;
  const locale = preferred.toLowerCase().startsWith("pt") ? "pt-BR" : "en";
  setLocale(locale);

  const catalogue = await compiler.ask({ kind: "catalogue" });
  if (isFault(catalogue)) {
    await explainFailure();
    return;
  }
  const store = await loadStore(locale, catalogue);
  await openLink(store);
  addEventListener("hashchange", () => void openLink(store));
  acceptDroppedFiles(store);
  keepChecked(store);
  keepViewMade(store);
  keepMatrixMade(store);
  document.getElementById("loading")?.replaceWith(...layOut(store));

  // A browser compiles each function when it is first called, which the first mistake should not wait for.
  const { name, starter } = openLanguage(store.state);
  const file = { name: "", language: name, text: `@${starter}`, input: "" };
  setTimeout(() => void compiler.ask({ kind: "check", file }), 100);
}

async function loadStore(locale: string, catalogue: Catalogue): Promise<PageStore> {
  const storage = new ProgramStorage(catalogue);
  const store = new Store<State>({
    locale,
    catalogue,
    checksOverflow: setting("checksOverflow") === "true",
    ...select(await storage.load(catalogue), lastOpenId(), catalogue),
    stored: new Set(),
    downloaded: new Set(),
    typedInputs: new Map(),
    steppers: new Map(),
  });
  storage.follow(store);
  return store;
}

function layOut(store: PageStore): HTMLElement[] {
  const editor = new Editor(store);
  const runner = new Runner(store);
  const top = element(
    "header.top",
    {},
    toolbar(store, runner, menu(store, editor)),
    notices(store, () => saveFile(store)),
  );
  // What is scrolled into sight must not end up under the toolbar or a notice.
  new ResizeObserver(() => {
    document.documentElement.style.setProperty("--top-height", `${top.offsetHeight}px`);
  }).observe(top);
  const main = element("main");
  store.watch(
    ({ view }) => [view],
    ({ view }) => main.classList.toggle("has-view", view !== undefined),
  );
  main.append(
    printedListing(store),
    sourceCard(store, editor, questionBanner(store)),
    terminal(store, runner),
    viewChooser(store),
    viewPanel(store),
  );
  return [top, main];
}

async function explainFailure(): Promise<void> {
  const cause = await compiledModule().then(
    () => words.noWorker,
    () => words.noModule,
  );
  const paragraphs = [cause, words.requirements].map((text) => element("p", {}, text));
  const message = element("div.failure", { role: "alert" }, paragraphs);
  document.getElementById("loading")?.replaceWith(message);
}

void start();
