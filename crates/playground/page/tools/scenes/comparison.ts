// The page of `polyc compare --html`.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { folder } from "../browser";
import { options, type Setting, topic } from "../scene";
import type { Tab } from "../tab";

/** Markup in a program, which must stay text in its source, its variables and its output. */
const MARKUP = "</script><!--<img src=x onerror=alert(1)>";

const FILES = {
  "good.val": `function bump(v: int[], by: int): int {
    v[1] = v[1] + by;
    return v[1];
}

function init(): void {
    var a: int[] = [1, 2];
    var n: int;
    input(n);
    var s: string = "${MARKUP}";
    n = bump(a, n);
    print(s);
}
`,
  "broken.pog": "fn main() {\n    print(missing);\n}\n",
  "endless.pog": "fn down(int n) { down(n + 1); }\ndown(0);\n",
  input: "40",
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);

/** Writes a page, and gives its address. */
function compare(page: string, subject: string): string {
  const args = ["compare", "--html", page, ...subject.split(" ")];
  execFileSync(resolve(options.polyc ?? ""), args, { cwd: folder });
  return pathToFileURL(join(folder, page)).href;
}

const files = compare("files.html", "--locale en good.val broken.pog endless.pog --stdin input");
const matrix = compare("matrix.html", "--locale en");
const task = compare("task.html", "--locale pt-BR --task gcd");
const translated = compare("translated.html", "--locale en good.val --translate --stdin input");

const declare = topic("comparison", { startsBlank: true, screen: { width: 1400, height: 900 } });

function scene(
  name: string,
  url: string,
  play: (tab: Tab) => Promise<void>,
  setting?: Setting,
): void {
  const visitAndPlay = async (tab: Tab): Promise<void> => {
    await tab.page.goto(url);
    await tab.find("h1");
    await play(tab);
  };
  declare(name, visitAndPlay, setting);
}

scene("programs stand side by side", files, async (tab) => {
  const tops = await tab.frame.$$eval(".cards > *", (cards) =>
    cards.map((card) => (card as HTMLElement).offsetTop),
  );
  assert.equal(new Set(tops).size, 1);
  await tab.has(".cards .badge", ["finished", "error E201", "stopped: call limit"]);
  const words = ".cards > :first-child [data-line='8'] :is(.token-keyword, .token-type)";
  await tab.has(words, ["var", "int"]);
  await tab.has(".cards .marked-error", ["missing"]);
  await tab.has(".cards [data-line='2'] + .fault strong", ["error E201"]);

  await tab.has(".cards .token-string", [`"${MARKUP}"`]);
  await tab.has(".cards > :first-child pre", ["40", `${MARKUP}\n`]);
  await tab.has("img", []);
});

scene("the mouse links lines", files, async (tab) => {
  for (const stage of ["tree", "tac", "mir", "optimised"]) await tab.click(`[data-stage=${stage}]`);
  await tab.hover("[data-pane=source] [data-line='9']");
  await tab.has("[data-pane=mir] .lit", ["    %n = read i32"]);
  await tab.shows("[data-pane=optimised] .lit", "read i32");
  await tab.shows("[data-pane=assembly] .lit", "call");
  await tab.has(".lit:not([data-line='9'])", []);

  await tab.hover("[data-pane=mir] [data-line='3']");
  await tab.has("[data-pane=source] .lit", ["    return v[1];"]);
  await tab.hover("[data-pane=assembly] [data-line='9']");
  await tab.has("[data-pane=source] .lit", ["    input(n);"]);
});

scene("the keyboard links lines", files, async (tab) => {
  await tab.tabTo("[data-stage=mir]");
  await tab.press("Enter");
  await tab.tabTo("[data-pane=source]");
  await tab.press("ArrowDown ArrowDown ArrowDown");
  await tab.has("[data-pane=mir] .lit", ["    return %v[1]"]);
  await tab.press("End");
  await tab.has("[data-pane=mir] .lit", []);
});

scene("the programs' trees stand side by side", files, async (tab) => {
  await tab.shows(".trees > :first-child text", "function bump");
  await tab.shows(".trees > :first-child text", MARKUP.slice(0, 15));
  await tab.shows(".trees > :last-child text", "call down");
  await tab.has("img", []);
});

scene("translations are linked", translated, async (tab) => {
  await tab.has(".versions h4", ["Valcode, the original", "neo-gorm"]);
  await tab.hover("[data-pane=version-0] [data-line='9']");
  await tab.has("[data-pane=version-1] .lit", ["    read(n);"]);
  await tab.hover("[data-pane=version-1] [data-line='3']");
  await tab.has("[data-pane=version-0] .lit", ["    return v[1];"]);
  await tab.has("img", []);
});

scene("the mouse steps", files, async (tab) => {
  for (let count = 0; count < 6; count++) await tab.click("[data-move=forward]");
  await tab.has(".counter", ["Step 6 of 9"]);
  await tab.has(".stepper .line:is(.ran, .next)", ["    v[1] = v[1] + by;", "    return v[1];"]);
  await tab.has(".frame h5", ["init", "bump"]);
  // The parameter is the caller's array, so both have changed.
  await tab.has(".array li", ["1", "42", "1", "42"]);
  await tab.has("[data-name=s] dd", [`"${MARKUP}"`]);

  await tab.click("[data-move=last]");
  await tab.has(".frame h5", ["init"]);
  await tab.has("[data-name=n] dd", ["42"]);
  await tab.has(".printed", [`${MARKUP}\n`]);
  await tab.has("img", []);

  for (let count = 0; count < 4; count++) await tab.click("[data-move=back]");
  await tab.has(".array li", ["1", "2", "1", "2"]);
  await tab.has("[data-name=n] dd", ["40"]);
  await tab.has(".printed", [""]);
  await tab.click("[data-move=first]");
  await tab.has(".variable", []);
});

scene("the keyboard steps", files, async (tab) => {
  await tab.tabTo("[data-move=forward]");
  const moves = { "Enter ArrowRight": 2, "End ArrowRight ArrowLeft": 8, "Home ArrowLeft": 0 };
  for (const [keys, step] of Object.entries(moves)) {
    await tab.press(keys);
    await tab.has(".counter", [`Step ${step} of 9`]);
  }
  await tab.tabTo(".stepper input");
  await tab.press("ArrowRight");
  await tab.has(".counter", ["Step 1 of 9"]);
});

scene("a runaway recursion is stepped", files, async (tab) => {
  await tab.click(".chooser :nth-child(2)");
  await tab.has(".stepper", []);
  await tab.click(".chooser :nth-child(3)");
  await tab.click("[data-move=last]");
  await tab.has(".frame:last-child dd", ["4999"]);
  await tab.has(".stack .remark", ["Calls not shown: 4989"]);
});

scene("the mouse opens a cell", matrix, async (tab) => {
  await tab.has("#or-and td", ["true", "1", "false", "true", "false"]);
  await tab.click("#write-past-end [data-language=PogLang]");
  await tab.has("dialog[open] article [data-line='3']", ["    v[5] = 7;"]);
  await tab.has("dialog[open] [data-line='3'] + .fault strong", ["run-time error R001"]);
  await tab.click("dialog .chooser :nth-child(3)");
  await tab.has("dialog[open] article pre", ["7\n"]);
  await tab.click("dialog [data-move=last]");
  await tab.has("dialog[open] .array li", ["0", "0", "0", "0", "0", "7"]);
  await tab.click("dialog .bar button");
  await tab.has("dialog[open]", []);
});

scene("the keyboard opens a cell", matrix, async (tab) => {
  await tab.tabTo("#comment button");
  await tab.press("ArrowDown ArrowRight ArrowRight ArrowRight Enter");
  await tab.has("dialog[open] article pre", ["1"]);
  await tab.press("Escape");
  await tab.has("dialog[open]", []);
  await tab.has("#comment-mark [data-language=PogLang]:focus", ["1"]);
});

scene("a task is in Portuguese", task, async (tab) => {
  await tab.has(".verdict", ["As saídas são iguais."]);
  await tab.has(".cards pre", Array<string>(5).fill("21\n"));
  const moves = ["Início", "Parada anterior", "Voltar", "Avançar", "Próxima parada", "Fim"];
  await tab.has("[data-move]", moves);
});

async function followsThemesAndScreens(tab: Tab): Promise<void> {
  const isDark = (): Promise<boolean> =>
    tab.frame.evaluate(() => {
      const red = parseInt(getComputedStyle(document.body).backgroundColor.slice("rgb(".length));
      return red < 128;
    });
  const screens = [
    { width: 320, scheme: "dark" },
    { width: 1024, scheme: "light" },
    { width: 1920, scheme: "dark" },
  ];
  for (const { width, scheme } of screens) {
    await tab.page.setViewport({ width, height: 900 });
    await tab.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]);
    await tab.page.reload();
    await tab.find("#theme");
    assert.equal(await tab.overflow(), 0, `at ${width} pixels`);
    assert.equal(await isDark(), scheme === "dark");
    await tab.click("#theme");
    assert.equal(await isDark(), scheme !== "dark");
  }
}

for (const [name, url] of Object.entries({ files, matrix, translated })) {
  scene(`themes and screens, ${name}`, url, followsThemesAndScreens, { needsChromium: true });
}
