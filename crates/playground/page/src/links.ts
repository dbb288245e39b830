// A program and its input in a URL's fragment, which no server is sent.
import { fromBase64 } from "./compiler";
import type { ProgramFile } from "./protocol";
import { isFile } from "./shelf";

/** The 1 is the version of what follows: JSON, compressed with a checksum, in the base 64 of URLs. */
const MARK = "#program1=";
const LONGEST_FRAGMENT = 64_000;
const MOST_BYTES = 1_000_000;

/** A link to this page, unless the program is too long for one. */
export async function linkTo({
  name,
  language,
  text,
  input,
}: ProgramFile): Promise<string | undefined> {
  const json = new Blob([JSON.stringify({ name, language, text, input })]);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  const fragment =
    MARK + btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (fragment.length > LONGEST_FRAGMENT || json.size > MOST_BYTES) return undefined;
  return location.href.replace(/#.*/, "") + fragment;
}

/** The program in a fragment, or what is wrong with that. */
export async function fileIn(
  fragment: string,
): Promise<ProgramFile | "linkOversized" | "linkDamaged"> {
  if (fragment.length > LONGEST_FRAGMENT) return "linkOversized";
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
      if (size > MOST_BYTES) return "linkOversized";
      chunks.push(read.value);
    }
    const file: unknown = JSON.parse(await new Blob(chunks).text());
    return isFile(file) ? file : "linkDamaged";
  } catch {
    return "linkDamaged";
  }
}
