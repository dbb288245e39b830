// Opening and saving files on the student's own machine.
import { download } from "../../../compare/page/elements.js";
import { compiler, isFault } from "./compiler";
import { showText } from "./dialogues";
import { encode, PLAIN_FORMAT } from "./encoding";
import { hasCases } from "./exercise";
import { notify } from "./notices";
import { openFile, rememberOrigin } from "./programs";
import { openProgram, type PageStore } from "./state";
import { words } from "./words";

const MAX_BYTES = 2_000_000;

/** Opens each file as a program of its own, and then says which could not be opened. */
export async function openFiles(store: PageStore, files: File[]): Promise<void> {
  const refusals: (() => string)[] = [];
  for (const file of files) {
    const reason = await openOrRefuse(store, file);
    if (reason) refusals.push(() => `${file.name}: ${reason()}`);
  }
  if (refusals.length > 0) notify(store, () => refusals.map((say) => say()).join("\n"));
}

async function openOrRefuse(store: PageStore, file: File): Promise<(() => string) | undefined> {
  if (file.size > MAX_BYTES) return () => words.fileTooLarge;
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return () => words.unreadable;
  const { name } = file;
  const decoded = await compiler.ask({ kind: "decode", name, bytes: [...new Uint8Array(buffer)] });
  if (isFault(decoded)) return () => words[decoded];
  if ("refusal" in decoded) return () => decoded.refusal;

  const { text, format, note } = decoded;
  const language = decoded.language ?? openProgram(store.state).language;
  openFile(store, { name, language, text, input: "" }, { isPristine: false, format });
  if (note !== undefined && !store.state.notice) notify(store, () => note);
  return undefined;
}

/** A file that is dropped anywhere opens. The editor would paste it, and the browser would leave. */
export function acceptDroppedFiles(store: PageStore): void {
  const intercept = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") void openFiles(store, [...event.dataTransfer.files]);
  };
  addEventListener("dragover", intercept, { capture: true });
  addEventListener("drop", intercept, { capture: true });
}

/** Downloads the open program, in the format of the file that it came from. */
export function saveFile(store: PageStore): void {
  const program = openProgram(store.state);
  const { id, name, text, format = PLAIN_FORMAT } = program;
  const asOpened = encode(text, format);
  const bytes = asOpened ?? encode(text, { ...PLAIN_FORMAT, lineEnd: format.lineEnd });
  download(name, bytes ?? text);
  rememberOrigin(store, id, { ...program, input: "", exercise: undefined });

  // A frame's sandbox may block the download, and the page is not told.
  if (window.top !== window) {
    const act = (): void => showText(name, words.pasteInEditor, text);
    notify(store, () => words.mayNotDownload, [{ name: "text", label: () => words.showText, act }]);
    return;
  }
  // A program is not safe while its cases are not.
  if (hasCases(program)) notify(store, () => words.savedWithoutCases);
  else store.update({ downloaded: new Set(store.state.downloaded).add(openProgram(store.state)) });
  if (!asOpened) notify(store, () => words.savedAsUtf8);
}
