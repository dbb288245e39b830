// The Run command.

import * as path from "node:path";
import * as vscode from "vscode";

import { findPolyc } from "./command";
import { locale, words } from "./words";

/** The terminal can lose the last output of a process that ends right after writing it. */
const LINGERING = '"$@"; status=$?; sleep 0.3; exit $status';

/** Runs the program in the editor, in a terminal that takes input and outlives it. */
export async function run(languages: string[]): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (document === undefined || !languages.includes(document.languageId)) {
    void vscode.window.showErrorMessage(words().notAProgram);
    return;
  }
  if (document.uri.scheme !== "file" || (document.isDirty && !(await document.save()))) {
    void vscode.window.showErrorMessage(words().unsaved);
    return;
  }
  // No shell parses the path, but VS Code itself fills in variables in a task's arguments.
  if (document.fileName.includes("${")) {
    void vscode.window.showErrorMessage(words().variableInPath);
    return;
  }
  const polyc = await findPolyc();
  if (polyc !== undefined) {
    await stopEarlierRuns();
    await vscode.tasks.executeTask(task(polyc, document));
  }
}

function task(polyc: string, { fileName, languageId }: vscode.TextDocument): vscode.Task {
  const name = path.basename(fileName);
  const options = ["run", "--lang", languageId, "--locale", locale(), "--", name];
  const cwd = path.dirname(fileName);
  const execution =
    process.platform === "win32"
      ? new vscode.ProcessExecution(polyc, options, { cwd })
      : new vscode.ProcessExecution("/bin/sh", ["-c", LINGERING, "sh", polyc, ...options], { cwd });
  const scope = vscode.TaskScope.Workspace;
  const created = new vscode.Task({ type: "polyc" }, scope, name, "polyc", execution, []);
  created.presentationOptions = { focus: true, clear: true, echo: false };
  return created;
}

/** One may still be waiting for input, or be in an endless loop. */
async function stopEarlierRuns(): Promise<void> {
  for (const earlier of vscode.tasks.taskExecutions.filter((it) => it.task.source === "polyc")) {
    await new Promise<void>((resolve) => {
      const listener = vscode.tasks.onDidEndTask(({ execution }) => {
        if (execution === earlier) {
          listener.dispose();
          resolve();
        }
      });
      earlier.terminate();
    });
  }
}
