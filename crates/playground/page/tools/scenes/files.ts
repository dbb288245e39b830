// Files and links.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { address, topic } from "../scene";
import { OWN_PROGRAMS } from "../student";

const MARKUP = "</script><!--<img src=x onerror=alert(1)>";

const scene = topic("files");

function linkTo(json: string): string {
  return `${address}#program1=${deflateSync(json).toString("base64url")}`;
}

scene("a shared link stays text, does not run, and leaves one's own program", async (student) => {
  const source = `function init(): void { var s: string; input(s); print("${MARKUP} %s", s); }`;
  await student.open("a.val", source);
  await student.click(".input summary");
  await student.focus(".input textarea");
  await student.type("olá");
  await student.command("share");
  await student.find("dialog input");
  const link = await student.text("dialog input");
  await student.press("Escape");
  await student.command("remove");
  await student.click("dialog [data-action=remove]");

  await student.open("own.pog", "print(1);");
  await student.page.goto("about:blank");
  await student.visit(link);
  await student.hasProgram(source);
  assert.equal(await student.attribute(".terminal", "data-state"), "idle");
  await student.run("finished");
  await student.has(".output", [`${MARKUP} olá\n`]);
  await student.has("img:not(.cm-widgetBuffer)", []);
  await student.has(OWN_PROGRAMS, ["own.pog", "a.val"]);

  const faults = [
    [link.slice(0, -9), "damaged"],
    [linkTo(" ".repeat(30_000_000)), "too large"],
    [linkTo('{"name":1}'), "damaged"],
    [`${link}${"A".repeat(70_000)}`, "too large"],
  ] as const;
  for (const [url, words] of faults) {
    await student.page.goto(url);
    await student.shows(".notices", words);
    await student.hasProgram(source);
  }
});

scene(
  "a link, a file or an example that is opened again leads to one's answer",
  async (student) => {
    const task = { name: "ex.pog", language: "poglang", text: "print(0);", input: "" };
    const ways = {
      "ex.pog": () => student.page.goto(linkTo(JSON.stringify(task))),
      "file.pog": () => student.pick("file.pog", "print(1);"),
      "pascal.pog": () => student.choose("#programs", "examples/pascal.pog"),
    };
    for (const [name, open] of Object.entries(ways)) {
      await open();
      await student.has(".name", [name]);
      await student.prepend("// answer\n");
      await student.rename(`my ${name}\n`);
      await student.command("fresh");
      await student.reload();
      await open();
      await student.has(".name", [`my ${name}`]);
      await student.shows(".cm-line", "// answer");
    }
    await student.click(".notice [data-action=original]");
    await student.shows(".cm-line:first-child", "Pascal's triangle");
    await student.has(OWN_PROGRAMS, ["my ex.pog", "my file.pog", "my pascal.pog"]);
  },
);

scene(
  "a saved file leads back to its program, and a different one opens beside it",
  async (student) => {
    await student.open("a.pog", "print(1);");
    await student.prepend("// saved\n");
    const saved = await student.download("a.pog");
    await student.prepend("// later\n");
    await student.command("fresh");
    await student.pick("a (1).pog", saved);
    await student.hasProgram("// later\n// saved\nprint(1);");
    await student.pick("a.pog", "print(2);");
    await student.hasProgram("print(2);");
    await student.shows(".notices", "You already have a.pog, so this one is a-2.pog");
  },
);

scene("a dropped file opens as a program, with its accents", async (student) => {
  await student.open("a.pog", "print(1);");
  const dropped = [...Buffer.from('printf("ação");', "latin1")];
  for (const [name, target] of Object.entries({ "b.nome": ".cm-line", "c.nome": ".terminal" })) {
    await student.frame.$eval(
      target,
      (element, fileName, bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], fileName));
        const options = { dataTransfer, bubbles: true, cancelable: true };
        element.dispatchEvent(new DragEvent("drop", options));
      },
      name,
      dropped,
    );
    await student.has(".name", [name]);
    await student.hasProgram('printf("ação");');
  }
  await student.choose("#programs", "a.pog");
  await student.hasProgram("print(1);");
});

scene("a file's language comes from its name or its text", async (student) => {
  await student.open("a.pog", "print(1);");
  await student.pick("nota.val.txt", "function init(): void {");
  await student.has(".name, #language :checked", ["Valcode", "nota.val"]);
  await student.shows(".notices", "nota.val.txt was opened as Valcode");
  await student.pick("soma.txt", "int #n = 1; printf(#n);");
  await student.has(".name, #language :checked", ["N.O.M.E", "soma.nome"]);
});

scene(
  "a file is saved in the format that it came in, and a document is refused",
  async (student) => {
    const utf16 = (source: string): Buffer => Buffer.from(`\uFEFF${source}`, "utf16le");
    await student.open("a.pog", utf16('print("olá");\r\n'));
    await student.prepend("// é\n");
    assert.deepEqual(await student.download("a.pog"), utf16('// é\r\nprint("olá");\r\n'));

    await student.open("b.pog", Buffer.from('print("olá");\r\n', "latin1"));
    await student.prepend("// é\n");
    assert.equal((await student.download("b.pog")).toString("latin1"), '// é\r\nprint("olá");\r\n');
    await student.prepend("// π\n");
    assert.equal((await student.download("b.pog")).toString(), '// π\r\n// é\r\nprint("olá");\r\n');
    await student.shows(".notices", "UTF-8");

    await student.pick("c.pog", "{\\rtf1 x}");
    await student.shows(".notices", "RTF");
  },
);
