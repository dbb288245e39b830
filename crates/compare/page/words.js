/** The page's own words, in English and in Portuguese. Those of a report come with the report. */
const WORDS = {
  darkTheme: ["Dark theme", "Tema escuro"],
  programs: ["The programs", "Os programas"],
  figures: ["Figures", "Números"],
  closerLook: ["A closer look", "Mais de perto"],
  program: ["Program", "Programa"],
  language: ["Language", "Linguagem"],
  input: ["Input", "Entrada"],
  output: ["Output", "Saída"],
  nothing: ["(nothing)", "(nada)"],
  rejected: [
    "This program does not compile, so there is no compiled code and no run to show.",
    "Este programa não compila, então não há código compilado nem execução para mostrar.",
  ],

  question: ["Question", "Pergunta"],
  topics: ["Topics", "Temas"],
  key: ["Legend", "Legenda"],
  openCell: ["Open a cell to see its program.", "Abra uma célula para ver o programa dela."],
  close: ["Close", "Fechar"],

  panes: ["From source to machine code", "Do código-fonte ao código de máquina"],
  panesHelp: [
    "Point at a line, or move with ↑ and ↓, to light up its counterparts.",
    "Aponte para uma linha, ou use ↑ e ↓, para acender as linhas correspondentes.",
  ],
  source: ["Source", "Código-fonte"],
  mir: ["MIR", "MIR"],
  optimised: ["Optimised MIR", "MIR otimizada"],
  assembly: ["Assembly (x86-64)", "Assembly (x86-64)"],
  linked: [
    (line, [mir, optimised, assembly]) =>
      `Lines made from line ${line}: ${mir} of MIR, ${optimised} optimised, ${assembly} of assembly.`,
    (line, [mir, optimised, assembly]) =>
      `Linhas geradas pela linha ${line}: ${mir} de MIR, ${optimised} na otimizada, ${assembly} de assembly.`,
  ],

  translations: ["Line by line", "Linha a linha"],
  original: [(language) => `${language}, the original`, (language) => `${language}, o original`],
  translatedLine: [
    (line) => `These come from line ${line} of the original.`,
    (line) => `Estas vêm da linha ${line} do original.`,
  ],

  stepper: ["Step by step", "Passo a passo"],
  first: ["Start", "Início"],
  back: ["Back", "Voltar"],
  forward: ["Forward", "Avançar"],
  last: ["End", "Fim"],
  position: [
    (step, steps) => `Step ${step} of ${steps}`,
    (step, steps) => `Passo ${step} de ${steps}`,
  ],
  notStarted: [
    "Nothing has run yet. ← and → also step.",
    "Nada rodou ainda. ← e → também andam pelos passos.",
  ],
  ranLine: [(line) => `Line ${line} ran`, (line) => `A linha ${line} rodou`],
  justRan: ["just ran", "acabou de rodar"],
  runsNext: ["runs next", "roda a seguir"],
  callStack: ["Calls and variables", "Chamadas e variáveis"],
  noVariables: ["no variables", "sem variáveis"],
  returns: ["returns", "retorna"],
  emptyArray: ["empty", "vazio"],
  arrayLength: [(length) => `${length} in all`, (length) => `${length} ao todo`],
  hiddenCalls: [
    (count) => `Calls not shown: ${count}`,
    (count) => `Chamadas não mostradas: ${count}`,
  ],
};

/** Of each pair in a table, the one in the language that the page has at that moment. */
export function localised(table) {
  return new Proxy(table, {
    get: (all, name) => all[name][document.documentElement.lang === "pt-BR" ? 1 : 0],
  });
}

export const words = localised(WORDS);
