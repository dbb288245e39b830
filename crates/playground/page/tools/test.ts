// `npm test -- [--browser firefox] [--page FILE [--portugol]] [--programs FILE [--compiled]] [--polyc FILE] [NAME…]`
// plays the scenes for which the files are given. With names, it plays those that have one of them in their
// own.
import { after, test } from "node:test";
import { launch } from "./browser";
import { options, perform, scenes, wantedNames } from "./scene";

if (options.portugol) {
  await import("./scenes/portugol");
} else if (options.page !== undefined) {
  await import("./scenes/keeping");
  await import("./scenes/tabs");
  await import("./scenes/files");
  await import("./scenes/console");
  await import("./scenes/engines");
  await import("./scenes/editor");
  await import("./scenes/freshness");
  await import("./scenes/views");
  await import("./scenes/cases");
  await import("./scenes/components");
  await import("./scenes/pipeline");
  await import("./scenes/browsers");
}
if (options.programs !== undefined) await import("./scenes/corpus");
if (options.polyc !== undefined) await import("./scenes/comparison");

const browserName = options.browser;
if (browserName !== "chromium" && browserName !== "firefox") {
  throw new Error(`there is no browser called ${browserName}`);
}
const chosen = scenes.filter(
  ({ name }) => wantedNames.length === 0 || wantedNames.some((part) => name.includes(part)),
);
if (chosen.length === 0) throw new Error("there is no such scene");

const browser = await launch(browserName);
after(() => browser.close());
for (const scene of chosen) {
  const skip = scene.needsChromium === true && browserName !== "chromium";
  void test(scene.name, { skip }, () => perform(scene, browser));
}
