// A scene is one use of a page from start to end, in a browser profile of its own.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { Browser, BrowserContext } from "puppeteer-core";
import { downloads, LOCAL_SITE } from "./browser";
import { Student } from "./student";
import { TIMEOUT } from "./tab";

export const { values: options, positionals: wantedNames } = parseArgs({
  allowPositionals: true,
  options: {
    browser: { type: "string", default: "chromium" },
    /** The playground. */
    page: { type: "string" },
    /** Whether that is the one with Portugol, which has scenes of its own. */
    portugol: { type: "boolean", default: false },
    /** The test programs with their results, as JSON. */
    programs: { type: "string" },
    /** Whether those are compiled from their start, however short they are. */
    compiled: { type: "boolean", default: false },
    /** The command, which writes the comparison pages. */
    polyc: { type: "string" },
  },
});

/** The playground's. */
export const address = pathToFileURL(resolve(options.page ?? "")).href;

export const PHONE = { width: 360, height: 640, hasTouch: true };
/** What a browser leaves of a screen of 1366 by 768. */
export const LAPTOP = { width: 1366, height: 650 };
export const MONITOR = { width: 1920, height: 960 };

/** For `prepare`: the interpreter seems to run, and gets nowhere, so the compiled program does all. */
export function stallInterpreter(): void {
  const json = JSON.stringify({ state: "running", output: "", isCut: false, printed: 0 });
  window.Worker = class extends Worker {
    override postMessage(message: { kind?: string }): void {
      if (message.kind === "start" || message.kind === "resume") {
        setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data: { json } })), 5);
      } else {
        super.postMessage(message);
      }
    }
  };
}

export interface Setting {
  locale?: string;
  screen?: { width: number; height: number; hasTouch?: boolean };
  /** Runs in each page before the page's own script. */
  prepare?: () => void;
  /** Whether the scene starts in an empty tab, and not in the playground. */
  startsBlank?: boolean;
  /** For a scene that needs what only Chromium's protocol can do. */
  needsChromium?: boolean;
  /** What the page may report as an error. */
  expectedErrors?: RegExp;
}

export interface Scene extends Setting {
  name: string;
  play: (student: Student, stage: Stage) => Promise<void>;
}

export const scenes: Scene[] = [];

/** Gives the function that declares the scenes of a topic. */
export function topic(title: string, shared: Setting = {}) {
  return (name: string, play: Scene["play"], setting: Setting = {}): void => {
    scenes.push({ name: `${title}: ${name}`, play, ...shared, ...setting });
  };
}

/** The tabs of one scene, which share their storage. */
export class Stage {
  /** The kinds of the browser's own dialogues that were shown, and accepted. */
  readonly dialogues: string[] = [];
  /** The pages' errors, and their requests for anything but themselves. */
  readonly complaints: string[] = [];
  readonly #context: BrowserContext;
  readonly #setting: Setting;

  constructor(context: BrowserContext, setting: Setting) {
    this.#context = context;
    this.#setting = setting;
  }

  async newTab(): Promise<Student> {
    const { locale = "en-GB", screen = { width: 1280, height: 800 }, prepare } = this.#setting;
    const page = await this.#context.newPage();
    page.setDefaultTimeout(TIMEOUT);
    page.on("pageerror", (error) => this.#complain(String(error)));
    page.on("console", (message) => {
      if (message.type() === "error") this.#complain(message.text());
    });
    page.on("request", (request) => {
      const url = new URL(request.url());
      const isPage = url.protocol === "file:" && request.isNavigationRequest();
      const isInPage = ["blob:", "data:", "about:"].includes(url.protocol);
      if (!isPage && !isInPage && url.hostname !== LOCAL_SITE) this.#complain(url.href);
    });
    page.on("dialog", (dialogue) => {
      this.dialogues.push(dialogue.type());
      // Firefox accepts some by itself.
      dialogue.accept().catch(() => undefined);
    });
    await page.setViewport(screen);
    await page.evaluateOnNewDocument((value) => {
      Object.defineProperty(navigator, "language", { value });
    }, locale);
    if (prepare) await page.evaluateOnNewDocument(prepare);
    return new Student(page);
  }

  #complain(text: string): void {
    if (!this.#setting.expectedErrors?.test(text)) this.complaints.push(text);
  }
}

export async function perform(scene: Scene, browser: Browser): Promise<void> {
  const downloadBehavior = { policy: "allow", downloadPath: downloads } as const;
  const context = await browser.createBrowserContext(
    options.browser === "chromium" ? { downloadBehavior } : {},
  );
  const stage = new Stage(context, scene);
  try {
    const student = await stage.newTab();
    if (!scene.startsBlank) await student.visit(address);
    await scene.play(student, stage);
  } finally {
    await context.close();
    assert.deepEqual(stage.complaints, []);
  }
}
