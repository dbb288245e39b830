// Running a program and answering it.
import assert from "node:assert/strict";
import { PHONE, topic } from "../scene";
import { eventually } from "../tab";

const AVERAGE = `int #sum = 0;
for (int #i = 0; #i < 3; #i = #i + 1) {
    printf("Nota? ");
    int #grade = read();
    #sum = #sum + #grade;
}
printf(#sum / 3);`;

const scene = topic("console");

scene("a prompt is answered", async (student) => {
  await student.run("waiting");
  await student.has(".transcript", ["Which table?\n"]);
  await student.answer("7");
  await student.reaches("finished");
  assert.match(
    await student.text(".transcript"),
    /^Which table\?\n7\n7 x 1 = 7\n[^]*7 x 10 = 70\n$/,
  );
});

scene("text that was not sent does not reach the next run", async (student) => {
  await student.open("a.nome", AVERAGE);
  await student.run("waiting");
  await student.type("1");
  await student.run("stopped");
  await student.run("waiting");
  await student.answer("7", "7", "7");
  await student.has(".transcript", ["Nota? 7\nNota? 7\nNota? 7\n7"]);
});

scene("ending the input sends the text in the field first", async (student) => {
  await student.open("a.nome", AVERAGE);
  for (const end of [() => student.click("#end-input"), () => student.press("Control+D")]) {
    await student.run("waiting");
    await student.type("3 6 9");
    await end();
    await student.reaches("finished");
    await student.has(".transcript", ["Nota? 3 6 9\nNota? Nota? 6"]);
  }
});

scene("what is typed while the program computes waits for its next read", async (student) => {
  const slow = "for (int #i = 0; #i < 9000000; #i = #i + 1) { }";
  await student.open("a.nome", `int #a = read(); ${slow} int #b = read(); printf(#a + #b);`);
  await student.run("waiting");
  await student.type("40\n2\n");
  await student.reaches("finished");
  await student.has(".output", ["42"]);
});

scene(
  "a prompt after a long menu is in sight on a phone, and a report wraps",
  async (student) => {
    const menu = 'for (int #i = 0; #i < 40; #i = #i + 1) { printf("opção\\n"); }';
    await student.open("a.nome", `${menu}\nprintf("Qual? ");\nint #n = read();`);
    await student.run("waiting");
    const hidden = (): Promise<number[]> =>
      student.frame.$eval(".transcript", (box) => [
        Math.floor(box.scrollHeight - box.clientHeight - box.scrollTop),
        box.scrollWidth - box.clientWidth,
      ]);
    await student.sees(".prompt input");
    assert.ok((await hidden()).every((pixels) => pixels <= 0));
    const withKeyboard = { ...PHONE, height: 330 };
    await student.page.setViewport(withKeyboard);
    await student.sees(".prompt input");
    await eventually(async () => assert.ok((await hidden()).every((pixels) => pixels <= 0)));
    await student.answer("uma_resposta_comprida_que_não_é_um_número_inteiro");
    await student.shows(".report", "R003");
    assert.ok((await hidden()).every((pixels) => pixels <= 0));
  },
  { locale: "pt-BR", screen: PHONE },
);

scene("a double click runs once, or stops once", async (student) => {
  await student.click("#run", 2);
  await student.reaches("waiting");
  // A third click in the same place would be counted with the first two.
  await student.click(".terminal h2");
  await student.click("#run", 2);
  await student.has(".terminal .badge", ["Stopped"]);
  await student.click("[data-view=compiled]", 2);
  await student.find("[data-pane=tac]");
});

scene("Stop ends an endless loop or a flood, and keeps the output", async (student) => {
  await student.open("a.pog", 'print("before"); while true { }');
  await student.run("running");
  await student.shows(".output", "before");
  await student.run("stopped");
  await student.has(".transcript", ["before"]);

  await student.open("b.pog", "let n = 0; while true { print(n); print('\\n'); n = n + 1; }");
  await student.run("running");
  await student.shows(".transcript", "Earlier output is not shown");
  await student.run("stopped");
  assert.ok((await student.text(".output")).split("\n").length < 2100);
});

scene("a runaway recursion, a huge array and deep nesting end in a message", async (student) => {
  await student.open("a.pog", "fn down(int n) {\n    down(n + 1);\n}\ndown(0);");
  await student.run("failed");
  await student.shows(".report", "R005");
  await student.shows(".problems .is-error", "line 2");
  await student.open("b.pog", "int[2000000000] v;");
  await student.run("failed");
  await student.shows(".report", "R006");
  await student.open("c.pog", `print(${"(".repeat(100_000)}1${")".repeat(100_000)});`);
  await student.run("failed");
  const nested = (blocks: number, brackets: number): string => {
    const value = `${"(".repeat(brackets)}1${")".repeat(brackets)}`;
    return `${"if true {".repeat(blocks)} print(${value}); ${"}".repeat(blocks)}`;
  };
  // At polyc's own limits, the browser's stack may run out first.
  await student.open("d.pog", nested(299, 999));
  await student.run("finished", "failed");
  assert.match(await student.text(".transcript"), /^1$|nested too deeply/);
  await student.open("e.pog", nested(60, 100));
  await student.run("finished");
  await student.has(".output", ["1"]);
});
