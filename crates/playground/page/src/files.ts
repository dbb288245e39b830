// Opening and saving files on the student's own machine.
import type { Compiler } from "./compiler";
import { notify } from "./dialogues";
import { element } from "./shared";
import { words } from "./words";
import type { Workspace } from "./workspace";

const MOST_BYTES = 2_000_000;

export async function openFile(
  file: File,
  compiler: Compiler,
  workspace: Workspace,
): Promise<void> {
  if (file.size > MOST_BYTES) {
    notify(words.fileTooLarge);
    return;
  }
  const buffer = await file.arrayBuffer().catch(() => undefined);
  const bytes = [...new Uint8Array(buffer ?? [])];
  const decoded = buffer && (await compiler.ask("decode", { name: file.name, bytes }));
  if (!decoded || "refusal" in decoded) {
    notify(decoded ? `${file.name}: ${decoded.refusal}` : words.unreadable);
    return;
  }

  const { text, language } = decoded;
  workspace.open(
    { name: file.name, language: language ?? workspace.program.language, text, input: "" },
    false,
  );
  const plain = new TextEncoder().encode(text);
  const isPlain =
    plain.length === bytes.length && plain.every((byte, place) => byte === bytes[place]);
  workspace.shelf.save(Object.assign(workspace.program, { opened: isPlain ? undefined : bytes }));
}

/** Downloads the open program, in the encoding of the file that it came from. */
export async function saveFile(compiler: Compiler, { program }: Workspace): Promise<void> {
  const bytes =
    program.opened && (await compiler.ask("encode", { bytes: program.opened, text: program.text }));
  const url = URL.createObjectURL(
    new Blob([bytes ? new Uint8Array(bytes) : program.text], { type: "application/octet-stream" }),
  );
  element("a", { href: url, download: program.name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
