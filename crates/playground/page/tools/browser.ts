// The page in the `chromium` on `PATH`, opened from disk.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

export const address = pathToFileURL(process.argv[2] ?? "").href;

export function launch(): Promise<Browser> {
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], {
    encoding: "utf8",
  }).trim();
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
  });
}

/** A tab with no network and nothing stored. `complaints` gets its errors and its requests. */
export async function tab(
  browser: Browser,
  complaints: string[],
  options: BrowserContextOptions = {},
): Promise<Page> {
  const context = await browser.newContext({
    locale: "en-GB",
    offline: true,
    viewport: { width: 1280, height: 800 },
    ...options,
  });
  context.on("weberror", (error) => complaints.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  context.on(
    "request",
    (request) =>
      request.url().startsWith(address) ||
      request.url().startsWith("blob:") ||
      complaints.push(request.url()),
  );
  // Long enough for a busy machine. It only keeps a page that hangs from hanging the check.
  context.setDefaultTimeout(60_000);
  return context.newPage();
}

export async function visit(page: Page, url = address): Promise<void> {
  await page.goto(url);
  await page.locator("#run").waitFor();
}
