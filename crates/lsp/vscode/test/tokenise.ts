// `tokenise GRAMMAR FILE...` prints a JSON line for each file: every character's innermost scope.

import { readFileSync } from "node:fs";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";

async function main([grammarFile = "", ...files]: string[]): Promise<void> {
  await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
  const raw = textmate.parseRawGrammar(readFileSync(grammarFile, "utf8"), grammarFile);
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: (): Promise<null> => Promise.resolve(null),
  });
  const grammar = await registry.addGrammar(raw);
  for (const file of files) {
    console.log(JSON.stringify(scopes(grammar, readFileSync(file, "utf8"))));
  }
}

function scopes(grammar: textmate.IGrammar, text: string): string[] {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const ofCharacters = tokens.flatMap((token) =>
      Array.from(line.slice(token.startIndex, token.endIndex), () => token.scopes.at(-1) ?? ""),
    );
    return [...ofCharacters, ""];
  });
}

void main(process.argv.slice(2));
