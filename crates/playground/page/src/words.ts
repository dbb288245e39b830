// The playground's own words, in English and in Portuguese. The compiler's come with its answers.
import { localised } from "./shared";

export const words = localised({
  run: ["Run", "Executar"],
  stop: ["Stop", "Parar"],
  language: ["Language", "Linguagem"],
  programs: ["Open a program", "Abrir um programa"],
  choose: ["Open…", "Abrir…"],
  mine: ["Mine", "Meus"],
  examples: ["Examples", "Exemplos"],
  gallery: ["Gallery", "Galeria"],
  menu: ["More", "Mais"],
  fresh: ["New program", "Novo programa"],
  open: ["Open a file…", "Abrir um arquivo…"],
  save: ["Save as a file", "Salvar em arquivo"],
  share: ["Share a link", "Compartilhar um link"],
  format: ["Format", "Formatar"],
  remove: ["Delete this program", "Apagar este programa"],
  checksOverflow: ["Overflow is an error", "Estouro é erro"],
  darkTheme: ["Dark theme", "Tema escuro"],
  otherLocale: ["Português", "English"],
  fileName: ["Name of the program", "Nome do programa"],
  untitled: ["program", "programa"],
  editor: ["The program", "O programa"],
  problems: ["Problems", "Problemas"],
  error: ["error", "erro"],
  warning: ["warning", "aviso"],
  advice: ["advice", "conselho"],
  close: ["Close", "Fechar"],
  console: ["Output", "Saída"],
  consoleHelp: ["Press Run, or Ctrl+Enter.", "Clique em Executar, ou tecle Ctrl+Enter."],
  prompt: ["Type here", "Digite aqui"],
  send: ["Send", "Enviar"],
  endInput: ["End the input", "Encerrar a entrada"],
  running: ["Running…", "Executando…"],
  waiting: ["Waiting for input", "Esperando a entrada"],
  stopped: ["Stopped", "Interrompido"],
  rejected: ["It does not compile", "Não compila"],
  failed: ["Run-time error", "Erro de execução"],
  earlierOutput: ["(Earlier output is not shown.)", "(A saída anterior não é mostrada.)"],
  input: ["Prepared input", "Entrada preparada"],
  inputHelp: [
    "The program reads this before it asks you to type.",
    "O programa lê isto antes de pedir que você digite.",
  ],
  understand: ["Understand it", "Entenda"],
  steps: ["Step by step", "Passo a passo"],
  desk: ["Desk check", "Teste de mesa"],
  compiled: ["Compiled code", "Código compilado"],
  translations: ["Other languages", "Outras linguagens"],
  matrix: ["Design matrix", "Matriz de projeto"],
  working: ["Working…", "Trabalhando…"],
  edit: ["Edit", "Editar"],
  needsProgram: ["First mend the errors above.", "Primeiro corrija os erros acima."],
  usesInput: [
    "It reads the prepared input, and then what you typed in the last run.",
    "Ele lê a entrada preparada, e depois o que você digitou na última execução.",
  ],
  wrong: ["With the fault", "Com a falha"],
  corrected: ["Without it", "Sem ela"],
  link: [
    "This link holds the program and its input.",
    "Este link contém o programa e a entrada dele.",
  ],
  copy: ["Copy", "Copiar"],
  copied: ["Copied", "Copiado"],
  localLink: [
    "It opens only where this page is at the same address.",
    "Ele só abre onde esta página estiver no mesmo endereço.",
  ],
  linkTooLong: [
    "This program is too long for a link. Save it as a file instead.",
    "Este programa é longo demais para um link. Salve-o em arquivo.",
  ],
  linkOversized: ["This link is too large to open.", "Este link é grande demais para ser aberto."],
  linkDamaged: [
    "This link is damaged. It may have been cut short.",
    "Este link está danificado. Talvez tenha sido cortado.",
  ],
  fileTooLarge: [
    "This file is too large: the page takes up to 2 MB.",
    "Este arquivo é grande demais: a página aceita até 2 MB.",
  ],
  unreadable: ["This file cannot be read.", "Não foi possível ler este arquivo."],
  notKept: [
    "This browser is not keeping your work. Save it as a file.",
    "Este navegador não está guardando o seu trabalho. Salve-o em arquivo.",
  ],
  cannotFormat: [
    "Only a program with no syntax error can be formatted.",
    "Só um programa sem erro de sintaxe pode ser formatado.",
  ],
  tooMuch: [
    "This program is too large, or nested too deeply, for this browser.",
    "Este programa é grande demais, ou aninhado demais, para este navegador.",
  ],
  oldBrowser: [
    "This browser cannot run the compiler. Try a newer one.",
    "Este navegador não consegue executar o compilador. Tente um mais novo.",
  ],
  line: [(line: number) => `line ${line}`, (line: number) => `linha ${line}`],
  explain: [(code: string) => `Explain ${code}`, (code: string) => `Explicar ${code}`],
  finished: [
    (status: number) => (status === 0 ? "Finished" : `Finished, with status ${status}`),
    (status: number) => (status === 0 ? "Terminou" : `Terminou, com o código ${status}`),
  ],
  confirmRemoval: [
    (name: string) => `Delete ${name} for good?`,
    (name: string) => `Apagar ${name} de vez?`,
  ],
});

const watchers: (() => void)[] = [];

/** Does something now, and again whenever the page changes its language. */
export function inEachLocale(update: () => void): void {
  watchers.push(update);
  update();
}

/** Text that follows the page's language. */
export function live(say: () => string): Text {
  const text = new Text();
  inEachLocale(() => (text.data = say()));
  return text;
}

/** Gives an element a name, for a screen reader, that follows the page's language. */
export function labelled<Kind extends HTMLElement>(target: Kind, say: () => string): Kind {
  inEachLocale(() => target.setAttribute("aria-label", say()));
  return target;
}

export function setLocale(tag: string): void {
  document.documentElement.lang = tag.toLowerCase().startsWith("pt") ? "pt-BR" : "en";
  watchers.forEach((update) => update());
}
