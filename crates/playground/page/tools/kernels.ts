// `npm run kernels -- BROWSER PAGE FOLDER SOURCE…` times each program on the page, from the press of Run to
// its end, and then as the executable of its name in FOLDER. It prints the best seconds of both, as JSON.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "./browser";
import { Student } from "./student";

const [browserName, pagePath = "", folder = "", ...sources] = process.argv.slice(2);
const RUNS = 3;

const browser = await launch(browserName === "firefox" ? "firefox" : "chromium");

/** Each run is the first in its tab, so the browser has compiled nothing of it beforehand. */
async function timePage(source: string, input: string, expected: string): Promise<number> {
  const context = await browser.createBrowserContext();
  const student = new Student(await context.newPage());
  await student.page.setViewport({ width: 1280, height: 800 });
  await student.visit(pathToFileURL(pagePath).href);
  await student.open(basename(source), readFileSync(source));
  await student.prepareInput(input);
  await student.find(".token-keyword");
  const timer = await student.page.evaluateHandle(() => {
    let pressed = 0;
    addEventListener("click", (event) => (pressed = event.timeStamp), { capture: true });
    const time = new Promise<number>((resolve) => {
      new MutationObserver(() => {
        if (!document.querySelector(".terminal:is([data-state=finished], [data-state=failed])"))
          return;
        resolve(performance.now() - pressed);
      }).observe(document.body, { attributeFilter: ["data-state"], subtree: true });
    });
    return { time };
  });
  await student.click("#run");
  const milliseconds = await timer.evaluate(({ time }) => time);
  const shown = await student.text(".output");
  assert.ok(shown !== "" && expected.endsWith(shown), `${source}: the outputs differ`);
  await context.close();
  return milliseconds / 1000;
}

const times: Record<string, [page: number, native: number]> = {};
for (const source of sources) {
  const inputPath = source.replace(/\.\w+$/, ".in");
  const input = existsSync(inputPath) ? readFileSync(inputPath, "utf8") : "";
  const executable = join(folder, basename(source));
  const expected = execFileSync(executable, { input, encoding: "utf8", maxBuffer: Infinity });
  let [page, native] = [Infinity, Infinity];
  for (let count = 0; count < RUNS; count++) {
    const start = performance.now();
    execFileSync(executable, { input, stdio: ["pipe", "ignore", "ignore"] });
    native = Math.min(native, (performance.now() - start) / 1000);
    page = Math.min(page, await timePage(source, input, expected));
  }
  times[basename(source)] = [page, native];
}
await browser.close();
console.log(JSON.stringify(times));
