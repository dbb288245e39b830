// The page around a module with a sixth language, whose blocks end with words.
import assert from "node:assert/strict";
import { stallInterpreter, topic } from "../scene";

const scene = topic("Portugol");

scene("a first visit starts in it, and its first program runs", async (student) => {
  await student.has(".name, #language :checked", ["Portugol", "program.alg"]);
  await student.shows(".token-keyword", "algoritmo");
  await student.run("waiting");
  await student.answer("Zé");
  await student.reaches("finished");
  await student.shows(".output", "Olá, Zé!");
});

scene("its example has every view", async (student) => {
  await student.choose("#programs", "fatorial.alg");
  await student.prepareInput("5");
  await student.run("finished");
  await student.shows(".output", "5! = 120");
  for (const [view, shown] of [
    ["steps", "produto"],
    ["desk", "produto <- produto * i"],
    ["compiled", "fimpara"],
    ["translations", "Valcode"],
  ] as const) {
    await student.click(`[data-view=${view}]`);
    await student.shows(".view", shown);
  }
});

scene(
  "it runs compiled too",
  async (student) => {
    const loop = "para i de 1 ate 2000 faca\ns <- (s + i) mod 1000\nfimpara";
    await student.open(
      "a.alg",
      `algoritmo\nvar i, s: inteiro\ninicio\n${loop}\nescreva(s)\nfimalgoritmo`,
    );
    await student.run("finished");
    await student.has(".output", ["0"]);
  },
  { prepare: stallInterpreter },
);

scene("it is indented as it is typed, in any case and with accents", async (student) => {
  const program = [
    'algoritmo "se"',
    "função dobro(n: inteiro): inteiro",
    "início",
    "   retorne 2 * n",
    "fimfunção",
    "var",
    "   i, atendidos: inteiro",
    "INICIO",
    "   para i de 1 até 2 faça",
    "      SE i = 1 ENTÃO // fimse",
    "         atendidos <- dobro(i)",
    "      SENÃO",
    "         repita",
    "            atendidos <- atendidos + 1",
    "         até atendidos > 4",
    "      FimSe",
    "   fimpara",
    "   escreva(atendidos)",
    "fimalgoritmo",
  ];
  await student.open("a.alg", "");
  await student.append(program.map((line) => line.trim()).join("\n"));
  await student.hasProgram(program.join("\n"));
  await student.run("finished");
  await student.has(".output", ["5"]);
});

scene("a statement is completed, and a line is made a comment", async (student) => {
  await student.open("a.alg", "algoritmo\nvar n: inteiro\ninicio\n");
  await student.append("enqua");
  await student.press("Tab");
  await student.shows(".cm-content", "fimenquanto");
  await student.prepend("");
  await student.press("Control+Slash");
  await student.shows(".cm-line", "// algoritmo");
});

scene("a stored program in a language that the page lacks is left alone", async (student) => {
  const key = "polyc.1.program.other";
  const stored = JSON.stringify({ name: "a.logo", language: "logo", text: "pf 10", input: "" });
  await student.frame.evaluate((own, json) => localStorage.setItem(own, json), key, stored);
  await student.reload();
  await student.has("#language :checked", ["Portugol"]);
  await student.append("// mine");
  await student.find("#kept[data-status=kept]");
  assert.equal(await student.frame.evaluate((own) => localStorage.getItem(own), key), stored);
});
