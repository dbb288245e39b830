// `npm test -- PAGE PROGRAMS` uses the page as a student would. PROGRAMS is JSON from `cargo xtask e2e`.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";
import type { BrowserContextOptions, Page } from "playwright-core";
import { address, launch, tab, visit } from "./browser";
import { command, open, program, reaches, run, shows, text } from "./student";

const MARKUP = "</script><!--<img src=x onerror=alert(1)>";
const browser = await launch();
after(() => browser.close());

function scene(
  name: string,
  play: (page: Page) => Promise<void>,
  options?: BrowserContextOptions,
): void {
  void test(name, async () => {
    const complaints: string[] = [];
    const page = await tab(browser, complaints, options);
    await visit(page);
    await play(page).finally(() => page.context().close());
    assert.deepEqual(complaints, []);
  });
}

scene("a mistake is typed, explained and fixed by keyboard", async (page) => {
  await open(page, "a.pog", "let total = 1; // é😀\n");
  await page.click(".cm-content");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("print(totl);");
  await shows(page, ".problems", "there is no variable totl");
  assert.equal(await text(page, ".cm-lintRange-error"), "totl");
  await page.click(".problems [data-code=E201]");
  await shows(page, "dialog h2", "an unknown variable");
  await page.keyboard.press("Escape");
  await page.focus(".cm-content");
  await page.keyboard.press("Control+.");
  await page.keyboard.press("Enter");
  await page.locator(".problems li").waitFor({ state: "detached" });
  await page.keyboard.press("Control+Enter");
  await reaches(page, "finished");
  assert.equal(await text(page, ".output"), "1");
});

scene("the editor colours, explains, completes, indents and formats", async (page) => {
  await open(page, "a.pog", "let total=1;");
  await page.locator(".token-keyword").hover();
  await shows(page, ".meaning", "let");
  await page.keyboard.press("Escape");
  await page.focus(".cm-content");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("\nif true {\nprint(to");
  await shows(page, ".cm-tooltip-autocomplete", "total");
  await page.locator(".cm-tooltip-autocomplete li", { hasText: "total" }).click();
  await page.keyboard.type(");");
  assert.equal(await program(page), "let total=1;\nif true {\n    print(total);\n}");
  await command(page, "format");
  await shows(page, ".cm-line", "let total = 1;");
});

scene("a prompt is answered, and the run is stepped through backwards", async (page) => {
  await run(page, "waiting");
  assert.equal(await text(page, ".transcript"), "Which table?\n");
  await page.keyboard.type("7\n");
  await reaches(page, "finished");
  assert.match(await text(page, ".transcript"), /^Which table\?\n7\n7 x 1 = 7\n[^]*7 x 10 = 70\n$/);
  await page.click("[data-view=steps]");
  await page.click("[data-move=last]");
  assert.match(await text(page, ".printed"), /70\n$/);
  await page.click("[data-move=back]", { clickCount: 1 });
  await page.keyboard.press("ArrowLeft");
  assert.match(await text(page, ".printed"), /63\n$/);
  assert.equal(await text(page, "[data-name=i] dd"), "10");
  await page.click("[data-view=desk]");
  await shows(page, ".desk td", '"7 x 3 = 21\\n"');
  await page.click("[data-view=compiled]");
  await page.locator("[data-pane=source] [data-line='5']").hover();
  await shows(page, "[data-pane=mir] .lit", "read i32");
  await shows(page, "[data-pane=assembly] .lit", "call");
});

scene("what is typed while the program computes waits for its next read", async (page) => {
  const slow = "for (int #i = 0; #i < 9000000; #i = #i + 1) { }";
  await open(page, "a.nome", `int #a = read(); ${slow} int #b = read(); printf(#a + #b);`);
  await run(page, "waiting");
  await page.keyboard.type("40\n2\n");
  await reaches(page, "finished");
  assert.equal(await text(page, ".output"), "42");
});

scene("Stop ends an endless loop or a flood, and keeps the output", async (page) => {
  await open(page, "a.pog", 'print("before"); while true { }');
  await run(page, "running");
  await shows(page, ".output", "before");
  await run(page, "stopped");
  assert.equal(await text(page, ".transcript"), "before");

  await open(page, "b.pog", "let n = 0; while true { print(n); print('\\n'); n = n + 1; }");
  await run(page, "running");
  await shows(page, ".transcript", "Earlier output is not shown");
  await run(page, "stopped");
  assert.ok((await text(page, ".output")).split("\n").length < 2100);
});

scene("a runaway recursion, a huge array and deep nesting end in a message", async (page) => {
  await open(page, "a.pog", "fn down(int n) {\n    down(n + 1);\n}\ndown(0);");
  await run(page, "failed");
  await shows(page, ".report", "R005");
  await shows(page, ".problems .is-error", "line 2");
  await open(page, "b.pog", "int[2000000000] v;");
  await run(page, "failed");
  await shows(page, ".report", "R006");
  await open(page, "c.pog", `print(${"(".repeat(100_000)}1${")".repeat(100_000)});`);
  await run(page, "failed");
  const nested = (blocks: number, brackets: number): string =>
    `${"if true {".repeat(blocks)} print(${"(".repeat(brackets)}1${")".repeat(brackets)}); ${"}".repeat(blocks)}`;
  // At polyc's own limits, the browser's stack may run out first.
  await open(page, "d.pog", nested(299, 999));
  await run(page, "finished", "failed");
  assert.match(await text(page, ".transcript"), /^1$|nested too deeply/);
  await open(page, "e.pog", nested(60, 100));
  await run(page, "finished");
  assert.equal(await text(page, ".output"), "1");
});

scene(
  "a translation and a cell of the matrix open beside the student's work, which survives a reload",
  async (page) => {
    await open(page, "odd.pog", "let n = 7;\nprint(n % 2);");
    await page.click("[data-view=translations]");
    await shows(page, ".reasons", "N.O.M.E has no %");
    await page.click("[data-edit=nome]");
    assert.equal(await program(page), "int #n = 7;\nprintf(#n - #n / 2 * 2);\n");
    await page.click("[data-view=matrix]");
    await page.click("#remainder-times [data-language=Valcode]");
    await run(page, "finished");
    assert.equal(await text(page, ".output"), "1\n");
    await page.selectOption("#programs", "gallery/gcd.val");
    await page.focus(".cm-content");
    await page.keyboard.type("# mine\n");

    await page.reload();
    await shows(page, ".cm-line", "# mine");
    assert.deepEqual(
      await page.locator("#programs optgroup[label=Mine] option").allTextContents(),
      ["odd.pog", "gcd.val"],
    );
    await page.selectOption("#programs", { label: "odd.pog" });
    assert.equal(await program(page), "let n = 7;\nprint(n % 2);");
  },
);

scene("two tabs that change one program both keep their work", async (page) => {
  await open(page, "a.pog", "print(1);");
  const other = await page.context().newPage();
  await visit(other);
  for (const [each, words] of [
    [page, "one"],
    [other, "two"],
  ] as const) {
    await each.focus(".cm-content");
    await each.keyboard.type(`// ${words}\n`);
  }
  await page.reload();
  await page.locator("#run").waitFor();
  assert.equal(await page.locator("#programs optgroup[label=Mine] option").count(), 2);
});

scene(
  "a shared link stays text, does not run, and leaves the student's own program",
  async (page) => {
    const source = `function init(): void { var s: string; input(s); print("${MARKUP} %s", s); }`;
    await open(page, "a.val", source);
    await page.click(".input summary");
    await page.fill(".input textarea", "olá");
    await command(page, "share");
    const link = await page.inputValue("dialog input");

    const reader = await tab(browser, []);
    await visit(reader);
    await open(reader, "own.pog", "print(1);");
    await reader.goto("about:blank");
    await visit(reader, link);
    assert.equal(await program(reader), source);
    assert.equal(await reader.getAttribute(".terminal", "data-state"), "idle");
    await run(reader, "finished");
    assert.equal(await text(reader, ".output"), `${MARKUP} olá\n`);
    assert.equal(await reader.locator("img:not(.cm-widgetBuffer)").count(), 0);
    assert.equal(await text(reader, "#programs optgroup[label=Mine]"), "own.poga.val");

    const packed = (json: string): string =>
      `${address}#program1=${deflateSync(json).toString("base64url")}`;
    const faults = [
      [link.slice(0, -9), "damaged"],
      [packed(" ".repeat(30_000_000)), "too large"],
      [packed('{"name":1}'), "damaged"],
      [`${link}${"A".repeat(70_000)}`, "too large"],
    ] as const;
    for (const [url, words] of faults) {
      await reader.goto(url);
      await shows(reader, ".notice", words);
      assert.equal(await program(reader), source);
    }
    await reader.context().close();
  },
);

scene(
  "a file is saved in the encoding that it came in, and a document is refused",
  async (page) => {
    const utf16 = (source: string): Buffer => Buffer.from(`\uFEFF${source}`, "utf16le");
    await open(page, "a.pog", utf16('print("olá");\r\n'));
    await page.focus(".cm-content");
    await page.keyboard.type("// é\n");
    const [download] = await Promise.all([page.waitForEvent("download"), command(page, "save")]);
    assert.equal(download.suggestedFilename(), "a.pog");
    assert.deepEqual(readFileSync(await download.path()), utf16('// é\r\nprint("olá");\r\n'));
    await page.setInputFiles("input[type=file]", {
      name: "b.pog",
      mimeType: "text/plain",
      buffer: Buffer.from("{\\rtf1 x}"),
    });
    await shows(page, ".notice", "RTF");
  },
);

scene(
  "it is in Portuguese, dark and whole on a phone, and has a switch for English",
  async (page) => {
    assert.equal(await text(page, "#run"), "Executar");
    assert.equal(await page.getAttribute("html", "data-theme"), "dark");
    for (const view of ["steps", "desk", "compiled", "translations", "matrix"]) {
      await page.click(`[data-view=${view}]`);
      await page.locator(".view > div").waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, view);
    }
    await open(page, "a.pog", "print(x);");
    await shows(page, ".problems", "não há uma variável");
    await command(page, "otherLocale");
    await shows(page, ".problems", "there is no variable");
    await page.reload();
    await shows(page, "#run", "Run");
  },
  { locale: "pt-BR", colorScheme: "dark", viewport: { width: 360, height: 700 } },
);

interface Expected {
  name: string;
  file: number[];
  input: string;
  checksOverflow: boolean;
  output: string;
  report: string;
  status: number;
}

scene("every test program gives its output, its error and its status", async (page) => {
  const programs = JSON.parse(readFileSync(process.argv[3] ?? "", "utf8")) as Expected[];
  assert.ok(programs.length > 150);
  for (const { name, file, input, checksOverflow, output, report, status } of programs) {
    await open(page, name, Buffer.from(file));
    if (input !== "") {
      await page.click(".input summary");
      await page.fill(".input textarea", input);
    }
    if ((await page.getAttribute("#overflow", "aria-pressed")) !== String(checksOverflow))
      await page.dispatchEvent("#overflow", "click");
    await page.keyboard.press("Control+Enter");
    await reaches(page, "finished", "failed", "waiting");
    if (await page.isVisible("#end-input")) await page.click("#end-input");
    await reaches(page, "finished", "failed");
    const ending =
      report === "" ? `Finished${status === 0 ? "" : `, with status ${status}`}` : "Run-time error";
    assert.deepEqual(
      [
        await text(page, ".output"),
        await text(page, ".report"),
        await text(page, ".terminal .badge"),
      ],
      [output, report, ending],
      name,
    );
    await page.evaluate(() => localStorage.clear());
  }
});
