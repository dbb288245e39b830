// The playground's own words, in English and in Portuguese. The compiler's come with its answers.
import { localised } from "../../../compare/page/words.js";

const CODEMIRROR_IN_PORTUGUESE: Record<string, string> = {
  Find: "Localizar",
  Replace: "Substituir por",
  next: "próximo",
  previous: "anterior",
  "match case": "diferenciar maiúsculas",
  replace: "substituir",
  "replace all": "substituir todos",
  close: "fechar",
  "current match": "ocorrência atual",
  "on line": "na linha",
  "replaced match on line $": "ocorrência substituída na linha $",
  "replaced $ matches": "$ ocorrências substituídas",
  "Go to line": "Ir para a linha",
  go: "ir",
  Completions: "Opções para completar",
  "Control character": "Caractere de controle",
  "Selection deleted": "Seleção apagada",
};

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
  checksOverflow: ["Overflow is an error", "Tratar estouro como erro"],
  darkTheme: ["Dark theme", "Tema escuro"],
  otherLocale: ["Português", "English"],
  fileName: ["Name of the program", "Nome do programa"],
  untitled: ["program", "programa"],
  editor: ["The program", "O programa"],
  problems: ["Problems", "Problemas"],
  error: ["error", "erro"],
  warning: ["warning", "aviso"],
  advice: ["advice", "dica"],
  close: ["Close", "Fechar"],
  console: ["Output", "Saída"],
  consoleHelp: ["Press Run, or Ctrl+Enter.", "Clique em Executar ou tecle Ctrl+Enter."],
  prompt: ["Type here", "Digite aqui"],
  send: ["Send", "Enviar"],
  endInput: ["End the input", "Encerrar a entrada"],
  running: ["Running…", "Executando…"],
  waiting: ["Waiting for input", "Aguardando a entrada"],
  stopped: ["Stopped", "Interrompido"],
  rejected: ["It does not compile", "Não compila"],
  failed: ["Run-time error", "Erro de execução"],
  earlierOutput: ["(Earlier output is not shown.)", "(O começo da saída foi omitido.)"],
  input: ["Prepared input", "Entrada pronta"],
  inputHelp: [
    "The program reads this before it asks you to type.",
    "O programa lê estes dados antes de pedir que você digite.",
  ],
  understand: ["Understand it", "Entenda"],
  steps: ["Step by step", "Passo a passo"],
  desk: ["Desk check", "Teste de mesa"],
  compiled: ["Compiled code", "Código compilado"],
  translations: ["Other languages", "Outras linguagens"],
  matrix: ["Design matrix", "Matriz comparativa"],
  working: ["Working…", "Preparando…"],
  edit: ["Edit", "Editar"],
  wrong: ["With the fault", "Com o erro"],
  corrected: ["Corrected", "Corrigido"],
  link: [
    "This link holds the program and its input.",
    "Este link contém o programa e a entrada dele.",
  ],
  copy: ["Copy", "Copiar"],
  localLink: [
    "It opens only where this page is at the same address.",
    "Ele só abre para quem tiver esta página no mesmo endereço.",
  ],
  linkTooLong: [
    "This program is too long for a link. Save it as a file instead.",
    "Este programa é longo demais para um link. Salve-o em arquivo.",
  ],
  linkOversized: ["This link is too large to open.", "Este link é grande demais para ser aberto."],
  linkDamaged: [
    "This link is damaged. It may have been cut short.",
    "Este link está corrompido. Talvez tenha sido cortado.",
  ],
  fileTooLarge: [
    "the file is too large; the page takes up to 2 MB",
    "o arquivo é grande demais; a página aceita até 2 MB",
  ],
  unreadable: ["the file cannot be read", "não foi possível ler o arquivo"],
  cannotFormat: [
    "Only a program with no syntax error can be formatted.",
    "Só um programa sem erro de sintaxe pode ser formatado.",
  ],
  line: [(line: number) => `line ${line}`, (line: number) => `linha ${line}`],
  calledAt: [
    (name: string) => `In \`${name}\`, called at`,
    (name: string) => `Na função \`${name}\`, chamada na`,
  ],
  times: [
    (times: number | null) => `${times ?? "many"} times`,
    (times: number | null) => `${times ?? "muitas"} vezes`,
  ],
  explain: [(code: string) => `Explain ${code}`, (code: string) => `Explicar ${code}`],
  finished: [
    (status: number) => (status === 0 ? "Finished" : `Finished, with status ${status}`),
    (status: number) => (status === 0 ? "Terminou" : `Terminou com o código de saída ${status}`),
  ],

  // Keeping work.
  unchanged: ["Unchanged", "Sem alterações"],
  kept: ["Kept in this browser", "Salvo no navegador"],
  savedAsFile: ["Saved as a file", "Salvo em arquivo"],
  unkept: ["Not kept", "Não salvo"],
  notKept: [(names: string) => `Not kept: ${names}.`, (names: string) => `Não salvo: ${names}.`],
  storageFull: [
    "The browser's storage is full. Save as a file, or delete programs that you do not need.",
    "O espaço do navegador acabou. Salve em arquivo ou apague os programas que você não usa mais.",
  ],
  storageBlocked: [
    "This browser lets the page keep nothing. Save as a file before you leave.",
    "Este navegador não deixa a página guardar nada. Salve em arquivo antes de sair.",
  ],
  conflict: [
    (name: string, copy: string) =>
      `${name} was also changed in another tab. This tab's version is ${copy}.`,
    (name: string, copy: string) =>
      `${name} também foi alterado em outra aba. A versão desta aba agora se chama ${copy}.`,
  ],
  removedElsewhere: [
    (name: string) => `${name} was deleted in another tab.`,
    (name: string) => `${name} foi apagado em outra aba.`,
  ],
  restore: ["Restore it", "Restaurar"],
  alreadyOpened: [
    (name: string) => `You had opened this before. Here is your version, ${name}.`,
    (name: string) => `Você já tinha aberto este programa. Esta é a sua versão, ${name}.`,
  ],
  openOriginal: ["Open the original", "Abrir o original"],
  nameTaken: [
    (taken: string, name: string) => `You already have ${taken}, so this one is ${name}.`,
    (taken: string, name: string) =>
      `Você já tem um programa ${taken}, por isso este se chama ${name}.`,
  ],
  openNamed: [(name: string) => `Open ${name}`, (name: string) => `Abrir ${name}`],
  leftAlone: [
    (name: string) => `This is a new program. ${name} is unchanged, under “Open…”.`,
    (name: string) => `Este é um programa novo. ${name} continua como estava, em “Abrir…”.`,
  ],
  copyAs: [
    (language: string) => `Copy its text here, as ${language}`,
    (language: string) => `Copiar o texto dele, como ${language}`,
  ],
  confirmRemoval: [(name: string) => `Delete ${name}?`, (name: string) => `Apagar ${name}?`],
  cannotUndo: ["This cannot be undone.", "Não será possível desfazer."],
  removeForGood: ["Delete", "Apagar"],
  savedAsUtf8: [
    "The file was saved in UTF-8, because its own encoding lacks one of its characters.",
    "O arquivo foi salvo em UTF-8, porque um dos caracteres não existe na codificação original.",
  ],

  // Where the browser or the site forbids something.
  copied: ["Copied.", "Copiado."],
  copyByHand: [
    "The browser does not let the page copy. The text is selected: press Ctrl+C, or hold a finger on it.",
    "O navegador não deixa a página copiar. O texto está selecionado: tecle Ctrl+C ou toque nele e segure.",
  ],
  mayNotDownload: [
    "If no download has started, this site blocks it.",
    "Se o download não começou, é porque este site o bloqueia.",
  ],
  showText: ["Copy the text", "Copiar o texto"],
  pasteInEditor: [
    "Copy the text, paste it into a text editor, and save it under this name.",
    "Copie o texto, cole-o em um editor de texto e salve-o com este nome.",
  ],
  noAddress: [
    "On this site the page has no address of its own, so there can be no link. Send the text instead.",
    "Neste site a página não tem endereço próprio, então não há como criar um link. Envie o texto.",
  ],
  exhausted: [
    "This program is too large, or nested too deeply, for this browser.",
    "Este programa é grande demais para este navegador, ou tem níveis demais de aninhamento.",
  ],
  noWorker: [
    "The browser, or the site that holds this page, did not let the compiler's Web Worker start.",
    "O navegador, ou o site em que esta página está, bloqueou o Web Worker do compilador.",
  ],
  noModule: [
    "This browser could not load the compiler, which needs WebAssembly.",
    "Este navegador não conseguiu carregar o compilador, que precisa de WebAssembly.",
  ],
  requirements: [
    "The page needs at least Chrome or Edge 111, Firefox 113 or Safari 16.4. If yours is newer, download the page and open it from your disk.",
    "A página precisa, no mínimo, do Chrome ou Edge 111, do Firefox 113 ou do Safari 16.4. Se o seu é mais novo, baixe a página e abra-a no seu computador.",
  ],

  // The problems, the console and the views.
  moreProblems: [
    (count: number) => (count === 1 ? "There is 1 more." : `There are ${count} more.`),
    (count: number) => (count === 1 ? "Há mais 1 problema." : `Há mais ${count} problemas.`),
  ],
  showMore: ["Show more", "Mostrar mais"],
  validIn: [
    (language: string) => `This text is a valid ${language} program.`,
    (language: string) => `Este texto é um programa válido em ${language}.`,
  ],
  useLanguage: [
    (language: string) => `Switch to ${language}`,
    (language: string) => `Mudar para ${language}`,
  ],
  givenInput: [
    (input: string) => `Given the input \`${input}\`:`,
    (input: string) => `Com a entrada \`${input}\`:`,
  ],
  outdatedRun: [
    "The program, its input or an option has changed since this run started.",
    "O programa, a entrada ou uma opção mudou depois que esta execução começou.",
  ],
  needsProgram: ["First mend the program's errors.", "Primeiro corrija os erros do programa."],
  updating: ["Updating…", "Atualizando…"],
  typedInput: ["Typed input:", "Entrada digitada:"],
  inputEnded: ["(end of the input)", "(fim da entrada)"],
  retype: ["Type another", "Digitar outra"],
  backToMatrix: ["Back to the matrix", "Voltar à matriz"],

  // Test cases.
  cases: ["Cases", "Casos"],
  check: ["Check", "Verificar"],
  addCase: ["Add a case", "Adicionar um caso"],
  removeCase: ["Remove", "Remover"],
  record: [
    "Fill the empty answers from this program",
    "Preencher as saídas vazias com este programa",
  ],
  noCases: [
    "A test case is an input with the output that it must give. Add some and share a link, and whoever opens it can check a program against them.",
    "Um caso de teste é uma entrada com a saída que ela deve produzir. Adicione alguns e compartilhe um link: quem o abrir poderá verificar um programa com eles.",
  ],
  sharingCases: [
    "A link holds these cases and the program as it is. To set an exercise, take the solution out before you share it.",
    "O link leva estes casos e o programa como ele está. Para passar um exercício, tire a solução antes de compartilhar.",
  ],
  caseNumber: [(number: number) => `Case ${number}`, (number: number) => `Caso ${number}`],
  caseRemoved: [
    (number: number) => `Case ${number} was removed.`,
    (number: number) => `O caso ${number} foi removido.`,
  ],
  caseInput: [
    (number: number) => `The input of case ${number}:`,
    (number: number) => `Entrada do caso ${number}:`,
  ],
  caseInputField: ["Input", "Entrada"],
  expectedOutput: ["Expected output", "Saída esperada"],
  actualOutput: ["Actual output", "Saída obtida"],
  emptyOutput: ["(empty)", "(vazia)"],
  moreLines: [
    (count: number) => (count === 1 ? "(1 more line)" : `(${count} more lines)`),
    (count: number) => (count === 1 ? "(mais 1 linha)" : `(mais ${count} linhas)`),
  ],
  score: [
    (accepted: number, total: number) =>
      `${accepted} of ${total} ${total === 1 ? "case" : "cases"} accepted`,
    (accepted: number, total: number) =>
      `${accepted} de ${total} ${total === 1 ? "caso aceito" : "casos aceitos"}`,
  ],
  notChecked: ["Runs the program on each case.", "Executa o programa em cada caso."],
  outdatedMarks: [
    "The program has changed. Check it again.",
    "O programa mudou. Verifique de novo.",
  ],
  notRecorded: [
    "No answer was filled in, because the program fails:",
    "Nenhuma saída foi preenchida, porque o programa falha:",
  ],
  stepThrough: ["Step through this case", "Ver este caso passo a passo"],
  backToCases: ["Back to the cases", "Voltar aos casos"],
  ignorePrompts: [
    "Leave out the prompts printed before a read",
    "Ignorar as mensagens impressas antes de cada leitura",
  ],
  tolerance: ["Tolerance for floats", "Tolerância para números reais"],
  linkWithCases: [
    "This link holds the program, its input and its test cases.",
    "Este link contém o programa, a entrada e os casos de teste dele.",
  ],
  casesTooLong: [
    "This program and its cases are too long for a link. Shorten the largest cases.",
    "Este programa e os casos dele são longos demais para um link. Encurte os casos maiores.",
  ],
  savedWithoutCases: [
    "The file holds the program, but not its cases. A link holds both.",
    "O arquivo contém o programa, mas não os casos. Um link contém os dois.",
  ],

  // The keyboard.
  find: ["Find and replace", "Localizar e substituir"],
  keys: ["Keyboard shortcuts", "Atalhos de teclado"],
  leaveEditor: [
    "To leave the editor, press Escape and then Tab.",
    "Para sair do editor, tecle Esc e depois Tab.",
  ],
  keyList: [
    [
      ["Ctrl+Enter", "run, or stop"],
      ["Ctrl+D", "end the input, in the console"],
      ["Ctrl+S, Ctrl+O", "save as a file, open a file"],
      ["Ctrl+F", "find and replace"],
      ["Tab", "complete a word, or indent"],
      ["Shift+Tab", "take away one level of indentation"],
      ["Esc, Tab", "leave the editor"],
      ["Ctrl+Space", "list the completions"],
      ["Ctrl+.", "go to the first fix"],
      ["Shift+Alt+F", "format"],
    ],
    [
      ["Ctrl+Enter", "executar ou parar"],
      ["Ctrl+D", "encerrar a entrada, na área de saída"],
      ["Ctrl+S, Ctrl+O", "salvar em arquivo, abrir um arquivo"],
      ["Ctrl+F", "localizar e substituir"],
      ["Tab", "completar uma palavra ou indentar"],
      ["Shift+Tab", "tirar um nível de indentação"],
      ["Esc, Tab", "sair do editor"],
      ["Ctrl+Espaço", "listar as opções para completar"],
      ["Ctrl+.", "ir para a primeira correção"],
      ["Shift+Alt+F", "formatar"],
    ],
  ],
  editorPhrases: [{}, CODEMIRROR_IN_PORTUGUESE],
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

export function setLocale(locale: string): void {
  document.documentElement.lang = locale;
  for (const update of watchers) update();
}
