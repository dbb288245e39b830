// Test cases: a teacher writes and shares them, and a student checks her program.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { address, PHONE, topic } from "../scene";
import { OWN_PROGRAMS, type Student } from "../student";

const MARKUP = "<img src=x onerror=alert(1)>";
const SOLUTION = 'printf("n? "); int #n = read();\nprintf(12 / #n); printf("\\n");';

const scene = topic("cases");

function linkTo(text: string, exercise: unknown): string {
  const json = JSON.stringify({ name: "a.nome", language: "nome", text, input: "", exercise });
  return `${address}#program1=${deflateSync(json).toString("base64url")}`;
}

function exercise(...cases: [input: string, answer: string][]): unknown {
  const all = cases.map(([input, answer]) => ({ input, answer }));
  return { cases: all, ignoresPrompts: true, tolerance: null };
}

async function addCase(student: Student, input: string, answer = ""): Promise<void> {
  await student.click("#add-case");
  await student.type(input);
  await student.press("Tab");
  await student.type(answer);
}

scene("a teacher records and shares cases, and a student checks them", async (student) => {
  await student.open("a.nome", SOLUTION);
  await student.click("[data-view=cases]");
  await addCase(student, "3");
  await addCase(student, "4", "mine");
  await student.click("#ignore-prompts");
  await student.click("#record");
  await student.has(".case textarea", ["3", "4\n", "4", "mine"]);
  await student.command("share");
  await student.shows("dialog", "test cases");
  const link = await student.text("dialog input");
  await student.press("Escape");
  await student.command("remove");
  await student.click("dialog [data-action=remove]");
  await student.has(".case", []);

  await student.page.goto("about:blank");
  await student.visit(link);
  await student.click("#check");
  await student.has(".case .badge", ["accepted", "wrong-answer"]);
  await student.has("#score", ["1 of 2 cases accepted"]);
  await student.has(".excerpt mark", ["3", "m"]);
  await student.shows(".detail", "printed by line 2");
  await student.append(" ");
  await student.shows("#score", "has changed");
});

scene(
  "each verdict is shown as text, and a failing case is stepped through",
  async (student) => {
    const text = `${SOLUTION}\nwhile (#n == 1) { }`;
    const cases = exercise(["2", "6\n"], ["3", " 4"], ["4", MARKUP], ["0", ""], ["1", "12"]);
    await student.visit(linkTo(text, cases));
    await student.click("#check");
    await student.has(".case .badge", [
      "aceito",
      "erro de apresentação",
      "resposta errada",
      "erro de execução R002",
      "limite de passos",
    ]);
    await student.shows(".excerpt", MARKUP);
    await student.has("img:not(.cm-widgetBuffer)", []);
    assert.equal(await student.overflow(), 0);

    await student.click("[data-verdict=run-time-error] [data-action=step]");
    await student.shows(".typed-input", "caso 4");
    await student.click("[data-move=last]");
    await student.shows(".stepper", "R002");
    await student.has(".input textarea", [""]);
    await student.click("#back-to-cases");
    await student.has("#score", ["1 de 5 casos aceitos"]);
  },
  { startsBlank: true, locale: "pt-BR", screen: PHONE },
);

scene(
  "cases are kept as the text is, and follow it to another language",
  async (student, stage) => {
    await student.open("a.nome", SOLUTION);
    await student.click("[data-view=cases]");
    await addCase(student, "0");
    await student.click("#record");
    await student.shows("#refusal", "R002");
    await student.click("[data-action=remove-case]");
    await student.click(".notice [data-action=restore]");
    await student.focus("#tolerance");
    await student.type("0,05");

    const other = await stage.newTab();
    await other.visit(address);
    await other.click("[data-view=cases]");
    await other.has(".case textarea, #tolerance", ["0", "", "0.05"]);
    await addCase(other, "6", "2");
    await student.has(".case textarea", ["0", "", "6", "2"]);
    await other.choose("#language", "PogLang");
    await other.has(".name, .case textarea", ["program.pog", "0", "", "6", "2"]);
  },
);

scene("a file does not hold cases, so it does not count as keeping them", async (student) => {
  await student.open("a.nome", SOLUTION);
  await student.fillStorage();
  await student.click("[data-view=cases]");
  await addCase(student, "3");
  await student.download("a.nome");
  await student.shows(".notice", "not its cases");
  await student.has("#kept", ["Not kept"]);
});

scene("a link with other cases is another program, and a damaged one is none", async (student) => {
  await student.page.goto(linkTo(SOLUTION, undefined));
  await student.hasProgram(SOLUTION);
  await student.page.goto(linkTo(SOLUTION, exercise(["1", "12"])));
  await student.has(OWN_PROGRAMS, ["a.nome", "a-2.nome"]);
  await addCase(student, "2");
  await student.page.goto(linkTo(SOLUTION, exercise(["1", "12"])));
  await student.click(".notice [data-action=original]");
  await student.has(".case textarea", ["1", "12"]);
  await student.page.goto(linkTo(SOLUTION, { cases: [1] }));
  await student.shows(".notice", "damaged");
});
