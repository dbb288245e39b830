// The stages of the compiler, from tokens to assembly.
import assert from "node:assert/strict";
import { PHONE, topic } from "../scene";
import type { Student } from "../student";

const scene = topic("pipeline");

const MARKUP = "<b>&amp;</b>";
const SQUARES = `function init(): void {
    var total: int;
    var i: int;
    for i = 1, 1, 11 {
        total = total + i * i;
    }
    print("${MARKUP}%d", total);
}
`;

async function openPipeline(student: Student, ...toggled: string[]): Promise<void> {
  await student.open("squares.val", SQUARES);
  await student.click("[data-view=compiled]");
  for (const stage of toggled) await student.click(`[data-stage=${stage}]`);
}

scene("a line is followed through every stage", async (student) => {
  await openPipeline(student, "tokens", "symbols", "cfg", "mir", "passes", "optimised");
  await student.click("[data-pane=source] [data-line='5']");
  await student.shows("[data-pane=tokens] .lit", "operator    *");
  await student.shows("[data-pane=tree] .lit", "*");
  await student.has("[data-pane=tac] .lit", ["    t1 = i * i", "    total = total + t1"]);
  await student.has("[data-pane=cfg] .lit text", ["t1 = i * i", "total = total + t1"]);
  await student.shows("[data-pane=mir] .lit", "%i * %i");
  await student.shows("[data-pane=passes] .lit", "%total");
  await student.shows("[data-pane=assembly] .lit", "imul");

  await student.click("[data-pane=symbols] [data-line='3']");
  await student.has("[data-pane=source] .lit", ["    var i: int;"]);
  // Asked to show a part of a picture, Firefox scrolls to the picture's middle.
  await student.page.$eval("[data-pane=cfg] [data-line='7']", (part) => {
    const box = part.closest(".picture");
    box?.scrollIntoView({ block: "center" });
    box?.scrollBy(0, part.getBoundingClientRect().top - box.getBoundingClientRect().top - 50);
  });
  const { x, y } = await (await student.find("[data-pane=cfg] [data-line='7']")).clickablePoint();
  await student.page.mouse.click(x, y);
  await student.shows("[data-pane=source] .lit", "print");
});

scene("the assembly starts unoptimised, and an instruction is explained", async (student) => {
  await openPipeline(student);
  await student.has(".level [aria-pressed=true]", ["-O0"]);
  await student.hover("[data-pane=assembly] [title^=Multiplies]");
  await student.shows(".pipeline .status", "Multiplies e");
  await student.sees(".pipeline .status");

  await student.click(".level [aria-pressed=false]");
  await student.has("[data-pane=assembly] [title^=Multiplies]", []);
  assert.ok(await student.hasFocus(".level [aria-pressed=true]"));
  // The choices outlive an edit.
  await student.click("[data-stage=tac]");
  await student.prepend("# note\n");
  await student.shows("[data-pane=source]", "# note");
  await student.has(".level [aria-pressed=true]", ["-O2"]);
  await student.has("[data-pane=tac]", []);
});

scene("a picture keeps its text as text, and is saved as SVG", async (student) => {
  await openPipeline(student);
  await student.shows("[data-pane=tree] text", MARKUP);
  const saved = await student.download("tree.svg", () => student.click("[data-save=tree]"));
  const texts = await student.frame.evaluate((svg) => {
    const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [...parsed.querySelectorAll("svg text")].map((text) => text.textContent);
  }, saved.toString());
  assert.ok(texts.includes(`"${MARKUP}%d"`), texts.join(" "));
});

scene("too large a tree is shown as text, with the reason", async (student) => {
  await student.open("long.pog", `print(${"1 + ".repeat(2000)}1);`);
  await student.click("[data-view=compiled]");
  await student.shows(".panes .remark", "the picture is too large");
  await student.shows("[data-pane=tree] .line", "+ : int");
});

scene(
  "the stages fit a phone",
  async (student) => {
    await openPipeline(student, "symbols", "cfg");
    await student.find("[data-pane=cfg] svg");
    assert.equal(await student.overflow(), 0);
  },
  { screen: PHONE },
);
