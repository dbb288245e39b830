/** The page's own words, in English and in Portuguese. Those of a report come with the report. */
const WORDS = /** @type {const} */ ({
  darkTheme: ["Dark theme", "Tema escuro"],
  programs: ["The programs", "Os programas"],
  figures: ["Figures", "Métricas"],
  closerLook: ["A closer look", "Em detalhe"],
  program: ["Program", "Programa"],
  language: ["Language", "Linguagem"],
  input: ["Input", "Entrada"],
  output: ["Output", "Saída"],
  nothing: ["(nothing)", "(nada)"],
  rejected: [
    "This program does not compile, so there is no compiled code and no run to show.",
    "Este programa não compila, e por isso não há código gerado nem execução para mostrar.",
  ],

  question: ["Question", "Pergunta"],
  topics: ["Topics", "Temas"],
  key: ["Legend", "Legenda"],
  openCell: ["Open a cell to see its program.", "Clique em uma célula para ver o programa."],
  close: ["Close", "Fechar"],
  editProbe: ["Open in the editor", "Abrir no editor"],

  panes: ["From source to machine code", "Do código-fonte ao código de máquina"],
  panesHelp: [
    "Point at a line to light up its counterparts. A click, or ↑ and ↓, pins them.",
    "Passe o mouse sobre uma linha para destacar as correspondentes. Clique, ou use ↑ e ↓, para fixar o destaque.",
  ],
  pinned: [
    "Pinned: click again, or press Esc.",
    "Destaque fixado. Para soltar, clique de novo ou pressione Esc.",
  ],
  source: ["Source", "Código-fonte"],
  stages: ["Stages to show", "Etapas exibidas"],
  tokens: ["Tokens", "Tokens"],
  tree: ["Syntax tree", "Árvore sintática"],
  symbols: ["Symbol table", "Tabela de símbolos"],
  tac: ["Three-address code", "Código de três endereços"],
  cfg: ["Flow graph", "Grafo de fluxo"],
  mir: ["MIR", "MIR"],
  passes: ["Passes", "Otimizações"],
  optimised: ["Optimised MIR", "MIR otimizada"],
  assembly: ["Assembly", "Assembly"],
  level: ["Level of optimisation", "Nível de otimização"],
  enlarge: ["Enlarge", "Ampliar"],
  savePicture: ["Save as SVG", "Salvar como SVG"],
  trees: ["Their syntax trees", "As árvores sintáticas"],
  linked: ["What is lit comes from line {}.", "O trecho em destaque vem da linha {}."],

  translations: ["Line by line", "Linha a linha"],
  original: ["{}, the original", "{}, o original"],
  translatedLine: [
    "These come from line {} of the original.",
    "Este trecho vem da linha {} do original.",
  ],
  whatChanges: ["What changes in {}", "O que muda em {}"],

  desk: ["Desk check", "Teste de mesa"],
  answer: ["The program's input", "Entrada do programa"],
  send: ["Send", "Enviar"],
  endInput: ["End the input", "Encerrar a entrada"],

  stepper: ["Step by step", "Passo a passo"],
  first: ["Start", "Início"],
  back: ["Back", "Voltar"],
  forward: ["Forward", "Avançar"],
  last: ["End", "Fim"],
  previousBreakpoint: ["Back to a breakpoint", "Parada anterior"],
  nextBreakpoint: ["On to a breakpoint", "Próxima parada"],
  breakpointAt: ["Breakpoint at line {}", "Ponto de parada na linha {}"],
  breakpointHelp: [
    "Click a line's number to put a breakpoint there.",
    "Clique no número de uma linha para marcar um ponto de parada.",
  ],
  position: ["Step {} of {}", "Passo {} de {}"],
  notStarted: [
    "Nothing has run yet. ← and → also step.",
    "Nada foi executado ainda. As teclas ← e → também voltam e avançam.",
  ],
  ranLine: ["Line {} ran", "Linha {} executada"],
  justRan: ["just ran", "executada"],
  runsNext: ["runs next", "próxima"],
  callStack: ["Calls and variables", "Chamadas e variáveis"],
  noVariables: ["no variables", "sem variáveis"],
  returns: ["returns", "retorna"],
  emptyArray: ["empty", "vazio"],
  arrayLength: ["{} in all", "{} no total"],
  hiddenCalls: ["Calls not shown: {}", "Chamadas omitidas: {}"],
});

/**
 * Of each pair in a table, the one in the language that the page has at that moment.
 * @template {Record<string, readonly [unknown, unknown]>} Table
 * @param {Table} table
 * @returns {{ readonly [Name in keyof Table]: Table[Name][0] }}
 */
export function localised(table) {
  return new Proxy(table, {
    get: (all, name) => all[String(name)]?.[document.documentElement.lang === "pt-BR" ? 1 : 0],
  });
}

export const words = localised(WORDS);

/**
 * Words with a value in place of each `{}`.
 * @param {string} template
 * @param {(string | number)[]} values
 */
export function filled(template, ...values) {
  return template.replaceAll("{}", () => String(values.shift()));
}
