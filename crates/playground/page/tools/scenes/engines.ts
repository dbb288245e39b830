// The compiled program, and how it takes over from the interpreter.
import assert from "node:assert/strict";
import { stallInterpreter, topic } from "../scene";

const scene = topic("engines");
const COMPILED = { prepare: stallInterpreter };

scene("nothing is shown twice or lost when the compiled program takes over", async (student) => {
  // The interpreter would need minutes for the loop.
  await student.open(
    "a.ng",
    `fn i32 main() {
        str name;
        i32 n, m, sum;
        printf("Olá? ");
        read(name, n);
        printf("%s, ", name);
        for (i32 round : 0, n) { for (i32 i : 0, 1000000000) { sum = sum + i; } printf("é"); }
        read(m);
        printf("%d", sum + m);
        return 3;
    }`,
  );
  await student.prepareInput("João");
  await student.run("waiting");
  await student.answer("8");
  await student.shows(".output", "é".repeat(8));
  await student.answer("", "1");
  await student.has(".terminal .badge", ["Finished, with status 3"]);
  await student.has(".transcript", ["Olá? 8\nJoão, éééééééé\n1\n-1356539903"]);
});

scene(
  "an error is marked, and is in the language that the page has by then",
  async (student) => {
    await student.open("a.nome", 'printf("é");\nint #n = read();\nprintf(1 + 60 / #n);');
    await student.run("waiting");
    await student.command("otherLocale");
    await student.has("#run", ["Parar"]);
    await student.focus(".prompt input");
    await student.answer("0");
    await student.shows(".report", "erro de execução[R002]: divisão por zero");
    await student.run("waiting");
    await student.answer("0");
    await student.shows(".problems .is-error", "não se pode dividir 60 por 0");
    assert.equal(await student.text(".cm-lintRange-error"), "/");
  },
  COMPILED,
);

const FAILS_IN_A_CALL = `fn down(int depth) -> int {
    if depth == 0 { return 1 / depth; }
    return down(depth - 1);
}
print(down(4));`;

for (const [engine, options] of Object.entries({ interpreted: {}, compiled: COMPILED })) {
  scene(
    `each call under way at an error leads to its line, ${engine}`,
    async (student) => {
      await student.open("a.pog", FAILS_IN_A_CALL);
      await student.run("failed");
      await student.shows(".report", "in `down`, called at a.pog:3 (4 times)");
      await student.has(".problem .call", [
        "In down, called at line 3 (4 times)",
        "In down, called at line 5",
      ]);
      await student.click(".problem .call:last-child button");
      await student.has(".cm-activeLine", ["print(down(4));"]);
    },
    options,
  );
}

scene(
  "a recursion goes three million calls deep, and can wait for input there",
  async (student) => {
    await student.open(
      "a.ng",
      `fn i32 down(i32 n) { i32 last; if (n == 0) { read(last); return last; } return down(n - 1) + 1; }
      fn i32 main() { printf("%d", down(3000000)); return down(-1); }`,
    );
    await student.run("waiting");
    await student.answer("7");
    await student.shows(".report", "R005");
    await student.has(".output", ["3000007"]);
  },
  COMPILED,
);

scene(
  "the end of a flood is shown while the program goes on in silence",
  async (student) => {
    await student.open(
      "a.pog",
      'for i in 0..300000 { print("ação "); } print("fim"); while true { }',
    );
    await student.run("running");
    await student.shows(".output", "ação fim");
    await student.run("stopped");
    assert.match(await student.text(".output"), /^[ação ]{99997}fim$/);
  },
  COMPILED,
);

scene(
  "a browser that cannot make the program's module interprets it to the end",
  async (student) => {
    await student.open("a.pog", "let n = 0; for i in 0..3000000 { n = n + i % 3; } print(n);");
    await student.run("finished");
    await student.has(".output", ["3000000"]);
  },
  {
    prepare: () => {
      const refusal = "WebAssembly.Module = function () { throw new RangeError(); };";
      window.Blob = class extends Blob {
        constructor(parts: BlobPart[] = [], options?: BlobPropertyBag) {
          super(options?.type === "text/javascript" ? [refusal, ...parts] : parts, options);
        }
      };
    },
  },
);
