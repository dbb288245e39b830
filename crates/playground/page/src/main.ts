import { Compiler } from "./compiler";
import { element } from "./shared";
import { setting } from "./shelf";
import { toolbar } from "./toolbar";
import { setLocale, words } from "./words";
import { Workspace } from "./workspace";

async function start(): Promise<void> {
  const compiler = new Compiler();
  const catalogue = await compiler.ask("catalogue", {});
  if (!catalogue) throw new Error("the compiler did not start");
  const workspace = new Workspace(compiler, catalogue);
  await workspace.openLink();
  addEventListener("hashchange", () => void workspace.openLink());
  document.body.append(toolbar(compiler, workspace), workspace.element);
  // A browser compiles each function when it is first called, which the first mistake should not wait for.
  const file = { ...workspace.program, text: `@${workspace.language.starter}` };
  setTimeout(() => void compiler.ask("check", { file }), 100);
}

setLocale(setting("locale") ?? navigator.language);
start().catch((error: unknown) => {
  document.body.append(element("p.notice", {}, words.oldBrowser));
  throw error;
});
