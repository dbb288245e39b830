// What a student does on the page, for the tests and the benchmark.
import type { Page } from "playwright-core";

export async function open(page: Page, name: string, contents: string | Buffer): Promise<void> {
  await page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
  await page.waitForFunction(
    (wanted) => document.querySelector<HTMLInputElement>(".name")?.value === wanted,
    name,
  );
}

export async function command(page: Page, name: string): Promise<void> {
  await page.click(".menu summary");
  await page.click(`[data-command=${name}]`);
}

export async function reaches(page: Page, ...states: string[]): Promise<void> {
  await page.locator(states.map((state) => `.terminal[data-state=${state}]`).join()).waitFor();
}

export async function run(page: Page, ...states: string[]): Promise<void> {
  await page.click("#run");
  await reaches(page, ...states);
}

export async function text(page: Page, selector: string): Promise<string> {
  return (await page.locator(selector).allTextContents()).join("");
}

export async function program(page: Page): Promise<string> {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

export async function shows(page: Page, selector: string, words: string): Promise<void> {
  await page.locator(selector).filter({ hasText: words }).first().waitFor();
}
