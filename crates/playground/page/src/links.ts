// A program, its input and its cases in a URL's fragment, which no server is sent.
import { fromBase64 } from "./compiler";
import { showLink, showText } from "./dialogues";
import { hasCases, isExercise, type SharedFile } from "./exercise";
import { notify } from "./notices";
import { isFile, openFile, rememberOrigin } from "./programs";
import { openProgram, type PageStore } from "./state";
import { words } from "./words";

/** The 1 is the version of what follows: JSON, compressed with a checksum, in the base 64 of URLs. */
const MARK = "#program1=";
const MAX_FRAGMENT = 64_000;
const MAX_BYTES = 1_000_000;

export async function share(store: PageStore): Promise<void> {
  const program = openProgram(store.state);
  // A course site may put the page in a frame that has no address of its own.
  if (!/^(https?|file):$/.test(location.protocol)) {
    showText(words.share, words.noAddress, program.text);
    return;
  }
  const link = await linkTo(program);
  if (link === undefined) {
    notify(store, () => (hasCases(program) ? words.casesTooLong : words.linkTooLong));
    return;
  }
  rememberOrigin(store, program.id, program);
  showLink(link, hasCases(program) ? words.linkWithCases : words.link);
}

/** Opens the program of the page's address, if it has one. It never runs by itself. */
export async function openLink(store: PageStore): Promise<void> {
  if (!location.hash.startsWith("#program")) return;
  const file = await fileIn(location.hash);
  try {
    // A reload must give the program that is open then, and not the link's again.
    history.replaceState(null, "", pageAddress());
  } catch {
    // A sandboxed frame may not change its address.
  }
  if (typeof file === "string") {
    notify(store, () => words[file]);
  } else if (store.state.catalogue.languages.some(({ name }) => name === file.language)) {
    openFile(store, file, { isPristine: false });
    if (hasCases(file)) store.update({ view: "cases" });
  } else {
    notify(store, () => words.linkDamaged);
  }
}

function pageAddress(): string {
  return location.href.replace(/#.*/, "");
}

/** A link to this page, unless the program is too long for one. */
async function linkTo(file: SharedFile): Promise<string | undefined> {
  const { name, language, text, input, exercise } = file;
  const json = new Blob([JSON.stringify({ name, language, text, input, exercise })]);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  const fragment =
    MARK + btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (fragment.length > MAX_FRAGMENT || json.size > MAX_BYTES) return undefined;
  return pageAddress() + fragment;
}

/** The program in a fragment, or what is wrong with that. */
async function fileIn(fragment: string): Promise<SharedFile | "linkOversized" | "linkDamaged"> {
  if (fragment.length > MAX_FRAGMENT) return "linkOversized";
  if (!fragment.startsWith(MARK)) return "linkDamaged";
  try {
    const packed = fromBase64(
      fragment.slice(MARK.length).replaceAll("-", "+").replaceAll("_", "/"),
    );
    const reader = new Blob([packed])
      .stream()
      .pipeThrough(new DecompressionStream("deflate"))
      .getReader();
    const chunks = [];
    let size = 0;
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      size += read.value.length;
      if (size > MAX_BYTES) return "linkOversized";
      chunks.push(read.value);
    }
    const file: unknown = JSON.parse(await new Blob(chunks).text());
    if (!isFile(file) || ("exercise" in file && !isExercise(file.exercise))) return "linkDamaged";
    return file;
  } catch {
    return "linkDamaged";
  }
}
