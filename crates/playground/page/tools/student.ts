// What a student does on the playground, for the scenes and the benchmark.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ElementHandle } from "puppeteer-core";
import { downloads, folder } from "./browser";
import { eventually, Tab } from "./tab";

export const OWN_PROGRAMS = "#programs optgroup:is([label=Mine], [label=Meus]) option";

export class Student extends Tab {
  async visit(url: string): Promise<void> {
    await this.page.goto(url);
    await this.find("#run");
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.find("#run");
  }

  /** Picks a file in the browser's chooser. */
  async pick(name: string, contents: string | Buffer): Promise<void> {
    const path = join(mkdtempSync(join(folder, "file-")), name);
    writeFileSync(path, contents);
    const chooser = (await this.find("input[type=file]")) as ElementHandle<HTMLInputElement>;
    await chooser.uploadFile(path);
  }

  async open(name: string, contents: string | Buffer): Promise<void> {
    await this.pick(name, contents);
    await this.has(".name", [name]);
  }

  /** The contents of the file that `action` downloads under this name. */
  async download(name: string, action = () => this.command("save")): Promise<Buffer> {
    const path = join(downloads, name);
    rmSync(path, { force: true });
    await action();
    // Firefox makes an empty file first.
    await eventually(() => assert.ok(readFileSync(path).length > 0));
    return readFileSync(path);
  }

  async command(name: string): Promise<void> {
    await this.click(".menu summary");
    await this.click(`[data-command=${name}]`);
  }

  /** Picks the entry of a list that has this text or this value. */
  async choose(list: string, entry: string): Promise<void> {
    const value = await this.frame.$$eval(
      `${list} option`,
      (options, own) => {
        const found = options.find(({ text, value }) => text === own || value === own);
        return found?.value;
      },
      entry,
    );
    assert.ok(value, `${list} has no ${entry}`);
    await this.frame.select(list, value);
  }

  /** Types at the start of the program. */
  async prepend(text: string): Promise<void> {
    await this.page.bringToFront();
    await this.focus(".cm-content");
    await this.press("Control+Home");
    await this.type(text);
  }

  async append(text: string): Promise<void> {
    await this.focus(".cm-content");
    await this.press("Control+End");
    await this.type(text);
  }

  async rename(name: string): Promise<void> {
    await this.focus(".name");
    await this.press("Control+a Backspace");
    await this.type(name);
  }

  /** Fills the open program's empty prepared input, as a paste does. */
  async prepareInput(text: string): Promise<void> {
    if (text === "") return;
    await this.click(".input summary");
    await this.focus(".input textarea");
    await this.frame.evaluate((own) => {
      const field = document.activeElement as HTMLTextAreaElement;
      field.value = own;
      field.dispatchEvent(new Event("input"));
    }, text);
  }

  async toggleOverflow(): Promise<void> {
    await this.click(".menu summary");
    await this.click("#overflow");
    await this.press("Escape");
  }

  async reaches(...states: string[]): Promise<void> {
    await this.find(states.map((state) => `.terminal[data-state=${state}]`).join());
  }

  async run(...states: string[]): Promise<void> {
    await this.click("#run");
    await this.reaches(...states);
  }

  /** Answers a program's questions one by one. */
  async answer(...lines: string[]): Promise<void> {
    for (const line of lines) {
      await this.reaches("waiting");
      await this.type(`${line}\n`);
    }
  }

  /** Takes all the room that the browser's storage has left. */
  async fillStorage(): Promise<void> {
    await this.frame.evaluate(() => {
      let filler = "";
      for (let size = 1 << 23; size >= 1; size >>= 1) {
        try {
          localStorage.setItem("filler", filler + "x".repeat(size));
          filler += "x".repeat(size);
        } catch {
          // A smaller piece may still fit.
        }
      }
    });
  }

  async makeRoom(): Promise<void> {
    await this.frame.evaluate(() => localStorage.removeItem("filler"));
  }

  /** Waits until the editor has exactly this text. */
  async hasProgram(text: string): Promise<void> {
    await this.has(".cm-line", text.split("\n"));
  }
}
