// Finding the `polyc` command.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

import { words } from "./words";

/** The command's full path. If there is none, the user is told what to do. */
export async function findPolyc(): Promise<string | undefined> {
  const found = candidates().find((file) => path.isAbsolute(file) && existsSync(file));
  if (found !== undefined && (await hasServer(found))) {
    return found;
  }
  void offerToChoose(found === undefined ? words().missing : `${words().unfit} (${found})`);
  return undefined;
}

/** The open folder is not searched, as whoever made it could have put any program there. */
function candidates(): string[] {
  // Windows copies a path with quotes around it.
  const chosen = settings().get("path", "").trim().replaceAll('"', "");
  if (chosen !== "") {
    return [chosen.replace(/^~(?=[/\\])/, () => homedir())];
  }
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const name = process.platform === "win32" ? "polyc.exe" : "polyc";
  return [...folders, path.join(homedir(), ".cargo", "bin")].map((at) => path.join(at, name));
}

async function hasServer(polyc: string): Promise<boolean> {
  try {
    const { stdout } = await promisify(execFile)(polyc, ["lsp", "--help"], { timeout: 20_000 });
    return stdout.includes("polyc lsp");
  } catch {
    return false;
  }
}

async function offerToChoose(message: string): Promise<void> {
  const title = words().choose;
  if ((await vscode.window.showErrorMessage(message, title)) === title) {
    const [file] = (await vscode.window.showOpenDialog({ title })) ?? [];
    if (file !== undefined) {
      await settings().update("path", file.fsPath, vscode.ConfigurationTarget.Global);
    }
  }
}

function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("polyc");
}
