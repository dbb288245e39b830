// The extension's own messages, in the language that polyc's are in.

import * as vscode from "vscode";

const english = {
  missing:
    "polyc was not found. Get the file polyc (on Windows, polyc.exe) from your teacher, or " +
    "install it with `cargo install --locked --path crates/cli` in polyc's source folder. " +
    "Then put it on the PATH, or choose it here.",
  unfit: "The polyc that was found does not start, or is too old to serve an editor.",
  choose: "Choose the polyc file",
  notAProgram: "Open a program in one of polyc's languages first.",
  unsaved: "Save the program to a file first.",
  variableInPath: "VS Code cannot run a file with `${` in its path. Rename it.",
  ended: "The program has ended.",
};

const portuguese: typeof english = {
  missing:
    "O polyc não foi encontrado. Peça o arquivo polyc (no Windows, polyc.exe) ao professor ou " +
    "instale-o com `cargo install --locked --path crates/cli` na pasta do código do polyc. " +
    "Depois, ponha-o no PATH ou escolha-o aqui.",
  unfit: "O polyc encontrado não inicia ou é antigo demais para funcionar com o editor.",
  choose: "Escolher o arquivo polyc",
  notAProgram: "Abra primeiro um programa em uma das linguagens do polyc.",
  unsaved: "Salve primeiro o programa em um arquivo.",
  variableInPath: "O VS Code não executa um arquivo com `${` no caminho. Renomeie-o.",
  ended: "O programa terminou.",
};

/** The value for `--locale`. */
export function locale(): "en" | "pt-BR" {
  const chosen = vscode.workspace.getConfiguration("polyc").get<string>("locale", "auto");
  return (chosen === "auto" ? vscode.env.language : chosen).startsWith("pt") ? "pt-BR" : "en";
}

export function words(): typeof english {
  return locale() === "en" ? english : portuguese;
}
