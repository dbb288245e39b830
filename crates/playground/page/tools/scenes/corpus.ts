// The test programs, each with what the interpreter gives outside the browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { options, stallInterpreter, topic } from "../scene";

interface Expected {
  name: string;
  file: number[];
  input: string;
  checksOverflow: boolean;
  output: string;
  report: string;
  status: number;
}

const scene = topic("corpus", options.compiled ? { prepare: stallInterpreter } : {});

scene("every test program gives its output, its error and its status", async (student) => {
  const programs = JSON.parse(readFileSync(options.programs ?? "", "utf8")) as Expected[];
  assert.ok(programs.length > 150);
  let isChecking = false;
  for (const { name, file, input, checksOverflow, output, report, status } of programs) {
    await student.open(name, Buffer.from(file));
    await student.prepareInput(input);
    if (isChecking !== checksOverflow) await student.toggleOverflow();
    isChecking = checksOverflow;
    await student.press("Control+Enter");
    await student.reaches("finished", "failed", "waiting");
    if ((await student.text("#end-input")) !== "") await student.click("#end-input");
    await student.reaches("finished", "failed");

    const finished = status === 0 ? "Finished" : `Finished, with status ${status}`;
    const shown = await Promise.all(
      [".output", ".report", ".terminal .badge"].map((selector) => student.text(selector)),
    );
    assert.deepEqual(shown, [output, report, report === "" ? finished : "Run-time error"], name);
  }
});
