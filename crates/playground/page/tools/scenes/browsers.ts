// Browsers and course sites that allow less than a page opened from disk gets.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { after } from "node:test";
import { LOCAL_SITE } from "../browser";
import { address, PHONE, topic } from "../scene";
import { OWN_PROGRAMS, type Student } from "../student";

const playground = readFileSync(new URL(address), "utf8");

function framing(attributes: string): string {
  const frame = `<iframe style="width: 1100px; height: 700px" ${attributes}></iframe>`;
  return `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${frame}`;
}

/** A course site on plain http. */
const site = createServer(({ url }, response) => {
  response.setHeader("Content-Type", "text/html; charset=utf-8");
  if (url === "/no-workers") response.setHeader("Content-Security-Policy", "worker-src 'none'");
  if (url === "/no-scripts") response.setHeader("Content-Security-Policy", "script-src 'none'");
  if (url === "/sandbox") {
    response.end(framing('sandbox="allow-scripts" src="/page"'));
  } else if (url === "/inline") {
    const escaped = playground.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
    response.end(framing(`srcdoc="${escaped}"`));
  } else {
    response.end(playground);
  }
});
await once(site.listen(0, "127.0.0.1").unref(), "listening");
after(() => site.closeAllConnections());
const origin = `http://${LOCAL_SITE}:${(site.address() as AddressInfo).port}`;

const scene = topic("browsers", { startsBlank: true });

async function enterFrame(student: Student, path: string): Promise<void> {
  await student.page.goto(origin + path);
  const frame = await (await student.find("iframe")).contentFrame();
  assert.ok(frame);
  student.frame = frame;
  await student.find("#run");
}

/** Copies from the open dialogue, and pastes into the prepared input. */
async function copied(student: Student): Promise<string> {
  await student.click("dialog [data-action=copy]");
  await student.has("dialog [role=status]", ["Copied."]);
  await student.press("Escape");
  await student.click(".input summary");
  await student.click(".input textarea");
  await student.press("Control+v");
  return student.text(".input textarea");
}

scene(
  "a worker that does not start is explained, with the least versions",
  async (student) => {
    await student.page.goto(`${origin}/no-workers`);
    await student.shows(".failure", "bloqueou o Web Worker");
    await student.shows(".failure", "Chrome ou Edge 111, do Firefox 113 ou do Safari 16.4");
    await student.page.goto(`${origin}/no-scripts`);
    await student.shows("#loading", "Firefox 113");
  },
  { locale: "pt-BR", expectedErrors: /Content.Security.Policy/ },
);

scene(
  "a browser that cannot unpack the compiler is told so",
  async (student) => {
    await student.page.goto(address);
    await student.shows(".failure", "could not load the compiler");
  },
  { prepare: () => void Reflect.deleteProperty(window, "DecompressionStream") },
);

scene("a link is copied on plain http", async (student) => {
  await student.visit(`${origin}/page`);
  assert.equal(await student.frame.evaluate(() => isSecureContext), false);
  await student.command("share");
  assert.ok((await copied(student)).startsWith(`${origin}/page#program1=`));
});

scene(
  "a browser that copies nothing leaves the link selected, and says so",
  async (student) => {
    await student.visit(`${origin}/page`);
    await student.command("share");
    await student.click("dialog [data-action=copy]");
    await student.shows("dialog [role=status]", "press Ctrl+C");
    assert.ok(await student.hasFocus("dialog input"));
  },
  { prepare: () => void Reflect.set(document, "execCommand", () => false) },
);

scene(
  "a sandboxed frame runs, warns that nothing is kept, gives the text, and deletes",
  async (student) => {
    await enterFrame(student, "/sandbox");
    await student.click(".cm-content");
    await student.press("Control+a");
    await student.type('function init(): void { print("oi"); }');
    await student.shows(".notice", "lets the page keep nothing");
    await student.run("finished");
    await student.command("save");
    await student.click(".notice [data-action=text]");
    assert.equal(await copied(student), 'function init(): void { print("oi"); }');
    await student.command("remove");
    await student.click("dialog [data-action=remove]");
    await student.has(OWN_PROGRAMS, []);
  },
  { expectedErrors: /Download is disallowed|sandbox/ },
);

scene("a frame with no address shares the text in place of a link", async (student) => {
  await enterFrame(student, "/inline");
  await student.command("share");
  await student.shows("dialog p", "no address of its own");
  await student.shows("dialog textarea", "function init()");
});

scene(
  "a phone neither zooms nor corrects a field, and code is not translated",
  async (student) => {
    await student.visit(address);
    await student.command("find");
    await student.focus(".cm-search input[name=replace]");
    await student.run("waiting");
    await student.click("[data-view=steps]");
    await student.find(".stepper");
    const faults = await student.frame.evaluate(() => {
      const fields = "input:not([type]), input[type=text], textarea, select, .cm-content";
      const found = [];
      for (const field of document.querySelectorAll(fields)) {
        const isSmall = parseFloat(getComputedStyle(field).fontSize) < 16;
        const isCorrected = !field.matches("select, [autocapitalize=off][autocorrect=off]");
        if (isSmall || isCorrected) found.push(`${field.tagName}.${field.className}`);
      }
      for (const code of document.querySelectorAll<HTMLElement>("pre, code, .code, .cm-content")) {
        if (code.translate) found.push(code.textContent);
      }
      return found;
    });
    assert.deepEqual(faults, []);
  },
  { screen: PHONE },
);
