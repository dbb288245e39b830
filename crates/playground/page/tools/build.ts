// `npm run build -- MODULE PAGE` writes the page, with its script, its style and the module in it.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const [modulePath = "", pagePath = ""] = process.argv.slice(2);
const packages = new Set<string>();

function bundle(entry: string, define: Record<string, string> = {}): string {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    metafile: true,
    define,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input);
    if (folder) packages.add(folder[0]);
  }
  return outputFiles.map((file) => file.text).join("");
}

/** The licences of the packages that are in the script, each text once. */
function licences(): string {
  const files = [...packages].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen/i.test(name))
      .map((name) => `${folder}/${name}`),
  );
  const texts = new Set(files.map((file) => readFileSync(file, "utf8")));
  return [...texts].join("\n").replaceAll("-->", "");
}

const script = bundle("src/main.ts", { WORKER: JSON.stringify(bundle("src/worker.ts")) });
const parts: Record<string, string> = {
  hash: createHash("sha256").update(script).digest("base64"),
  style: bundle("src/playground.css"),
  module: gzipSync(readFileSync(modulePath), { level: 9 }).toString("base64"),
  script,
  licences: licences(),
};
const page = readFileSync("src/playground.html", "utf8").replace(
  /\s*\/\* (\w+) \*\/\s*/g,
  (_, name: string) => parts[name] ?? "",
);
writeFileSync(`${pagePath}.part`, page);
renameSync(`${pagePath}.part`, pagePath);
