// The views, the examples, and the page's own language.
import assert from "node:assert/strict";
import { address, LAPTOP, MONITOR, PHONE, topic } from "../scene";
import { OWN_PROGRAMS } from "../student";

const scene = topic("views");

scene("a run is stepped through backwards, checked and compiled", async (student) => {
  await student.run("waiting");
  await student.answer("7");
  await student.reaches("finished");
  await student.click("[data-view=steps]");
  await student.click("[data-move=last]");
  assert.match(await student.text(".printed"), /70\n$/);
  await student.click("[data-move=back]");
  await student.press("ArrowLeft");
  assert.match(await student.text(".printed"), /63\n$/);
  await student.has("[data-name=i] dd", ["10"]);
  await student.click("[data-view=desk]");
  await student.shows(".desk td", '"7 x 3 = 21\\n"');
  await student.click("[data-view=compiled]");
  await student.hover("[data-pane=source] [data-line='5']");
  await student.shows("[data-pane=tac] .lit", "read int");
  await student.shows("[data-pane=assembly] .lit", "call");
});

scene("the stepper asks for input, and keeps its place and its breakpoints", async (student) => {
  await student.click("[data-view=steps]");
  await student.click(".stepper [data-line='7'] .breakpoint");
  await student.click("[data-move=last]");
  await student.focus(".stepper .answer input");
  await student.type("7\n");
  await student.shows(".printed", "7 x 10 = 70");
  await student.click("[data-move=previousBreakpoint]");
  const place = await student.texts(".counter");

  await student.click("[data-view=desk]");
  await student.shows(".desk td", "7 x 3 = 21");
  await student.click("[data-view=steps]");
  await student.has(".counter", place);
  await student.run("waiting");
  await student.answer("8");
  await student.shows(".printed", "8 x 9 = 72");
  await student.has(".counter", place);
  await student.prepend("\n");
  await student.find(".stepper [data-line='8'] .breakpoint[aria-pressed=true]");

  await student.click("#retype");
  await student.sees(".stepper .answer input");
});

for (const screen of [PHONE, LAPTOP, MONITOR]) {
  scene(
    `each opens in sight at ${screen.width} pixels`,
    async (student) => {
      const firstParts = {
        steps: ".stepper .line",
        desk: ".desk th.is-statement",
        compiled: "[data-pane=source] .line",
        translations: "[data-pane=version-1] .line",
        matrix: ".matrix td",
      };
      for (const [view, part] of Object.entries(firstParts)) {
        await student.click(`[data-view=${view}]`);
        await student.sees(part);
        await student.sees("#run");
        assert.equal(await student.overflow(), 0, view);
      }
    },
    { locale: "pt-BR", screen },
  );
}

scene(
  "a translation and an example open beside one's work, which outlasts a reload",
  async (student) => {
    await student.open("odd.pog", "let n = 7;\nprint(n % 2);");
    await student.click("[data-view=translations]");
    await student.shows(".reasons", "N.O.M.E has no %");
    await student.click("[data-edit=nome]");
    await student.hasProgram("int #n = 7;\nprintf(#n - #n / 2 * 2);\n");
    await student.choose("#programs", "gallery/gcd.nome");
    await student.prepend("int #mine;\n");

    await student.reload();
    await student.shows(".cm-line", "int #mine;");
    await student.has(OWN_PROGRAMS, ["odd.pog", "gcd.nome"]);
    await student.choose("#programs", "odd.pog");
    await student.hasProgram("let n = 7;\nprint(n % 2);");
  },
);

scene(
  "a cell's program comes with its question, and a way back to its row",
  async (student) => {
    const cell = "#remainder-times [data-language=Valcode]";
    await student.click("[data-view=matrix]");
    await student.find(cell);
    const question = await student.text("#remainder-times th");
    await student.frame.$eval(cell, (found) => found.scrollIntoView({ block: "center" }));
    await student.click(cell);
    const tradeOff = await student.text("dialog[open] .lead");
    await student.click("dialog[open] [data-edit]");
    await student.has(".question :is(strong, p)", [question, tradeOff]);
    await student.sees(".question strong");
    await student.run("finished");
    await student.has(".output", ["1\n"]);

    await student.reload();
    await student.click("#back-to-matrix");
    await student.sees(cell);
    assert.ok(await student.hasFocus(cell));
  },
  { screen: PHONE },
);

scene(
  "the examples ask in Portuguese, and the page has a switch for English",
  async (student) => {
    await student.has("#run", ["Executar"]);
    await student.choose("#programs", "gallery/soma.val");
    await student.run("waiting");
    await student.has(".output", ["Digite um número, ou 0 para parar:\n"]);
    await student.choose("#programs", "notas.val");
    await student.shows(".cm-line", "# Lê algumas notas");
    await student.run("waiting");
    await student.has(".output", ["Quantas notas?\n"]);
    await student.command("otherLocale");
    await student.has(".name", ["grades.val"]);

    await student.open("a.pog", "print(x);");
    await student.shows(".problems", "there is no variable");
    await student.reload();
    await student.has("#run", ["Run"]);
    await student.command("otherLocale");
    await student.shows(".problems", "não existe aqui");
  },
  { locale: "pt-BR" },
);

scene(
  "the page follows the system's dark theme",
  async (student) => {
    await student.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
    await student.visit(address);
    assert.equal(await student.attribute("html", "data-theme"), "dark");
  },
  { startsBlank: true, needsChromium: true },
);
