//! Every option and operand, with what the help says of it, and the ways to read one.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, value_parser};
use polyc::diagnostics::Text;

use crate::quantities;

/// An option or an operand.
pub(crate) struct Parameter {
    pub arg: fn() -> Arg,
    /// What the help calls its value, if it has one.
    pub value: Text,
    /// `{languages}` and `{writers}` stand for the compiler's.
    pub help: Text,
}

macro_rules! parameters {
    ($(
        $name:ident = $arg:expr, $value:literal / $valor:literal: $help:literal, $ajuda:literal;
    )*) => {
        $(pub(crate) static $name: Parameter = Parameter {
            arg: || $arg,
            value: Text::fixed($value, $valor),
            help: Text::fixed($help, $ajuda),
        };)*
    };
}

parameters! {
    FILE = file().required(true), "FILE" / "ARQUIVO":
        "the source, or - for standard input", "o programa, ou - para a entrada padrão";
    FILES = files().required(true), "FILE" / "ARQUIVO":
        "the sources, or - for standard input", "os programas, ou - para a entrada padrão";
    PROGRAMS = files(), "FILE" / "ARQUIVO":
        "the programs; with none, the languages", "os programas; sem eles, compara as linguagens";
    CODE = Arg::new("CODE"), "CODE" / "CÓDIGO":
        "such as E003 or R001", "por exemplo, E003 ou R001";
    SHELL = Arg::new("SHELL"), "SHELL" / "SHELL":
        "bash, elvish, fish, powershell or zsh", "bash, elvish, fish, powershell ou zsh";

    OUTPUT = path_option("output").short('o').allow_hyphen_values(true), "OUT" / "SAÍDA":
        "the output; by default, FILE without its extension",
        "o arquivo a gerar; por padrão, ARQUIVO sem a extensão";
    ARCHIVE = path_option("output").short('o'), "OUT" / "SAÍDA":
        "the output; by default, libpolyc.a", "o arquivo a gerar; por padrão, libpolyc.a";
    LEVEL = Arg::new("level").short('O').value_parser(["0", "2"]), "LEVEL" / "NÍVEL":
        "-O0 compiles quickly; -O2, the default, runs quickly",
        "-O0 compila mais rápido; -O2, o padrão, gera\ncódigo mais rápido";
    DEBUG = Arg::new("debug").short('g').action(ArgAction::SetTrue), "" / "":
        "add information for gdb; means -O0 unless -O2 is given",
        "inclui informações para o gdb; implica -O0,\nsalvo com -O2";
    CHECK_OVERFLOW = switch("check-overflow"), "" / "":
        "make integer overflow a run-time error",
        "trata o estouro de inteiro como erro de execução";
    LIB = switch("lib"), "" / "":
        "the source is a library for C: libNAME.a and NAME.h",
        "gera uma biblioteca para C: libNOME.a e NOME.h";
    TARGET = option("target"), "TARGET" / "ALVO":
        "x86_64-unknown-linux-gnu, x86_64-pc-windows-gnu or\nwasm32-wasip1; by default, this system",
        "x86_64-unknown-linux-gnu, x86_64-pc-windows-gnu ou\nwasm32-wasip1; por padrão, este sistema";
    TARGET_CPU = choice("target-cpu", &["x86-64", "x86-64-v2", "x86-64-v3", "native"]),
        "CPU" / "CPU":
        "x86-64 (the default, which runs on any),\nx86-64-v2, x86-64-v3 or native",
        "x86-64 (o padrão, que roda em qualquer um),\nx86-64-v2, x86-64-v3 ou native";
    EMIT = choice("emit", FORMS), "FORM" / "FORMA":
        "tokens, ast, symbols, tac, cfg, mir, passes, clif or\nasm, to standard output; obj; exe. tac and cfg mean\n-O0 unless -O2 is given",
        "tokens, ast, symbols, tac, cfg, mir, passes, clif ou\nasm, na saída padrão; obj; exe. tac e cfg implicam\n-O0, salvo com -O2";
    STAGE_FORMAT = choice("format", &["text", "json", "dot", "svg"]), "FORMAT" / "FORMATO":
        "text (the default) or json; for ast and cfg, also\ndot or svg",
        "text (o padrão) ou json; para ast e cfg, também dot\nou svg";
    PASSES = option("passes"), "A,B" / "A,B":
        "run only these passes of the optimiser", "aplica só estas otimizações";
    INTERPRET = switch("interpret"), "" / "":
        "use the interpreter; means -O0 unless -O2 is given",
        "usa o interpretador; implica -O0, salvo com -O2";
    CHECK = switch("check"), "" / "":
        "change nothing; show the differences, and exit with\n1 if there are any",
        "não altera nada; mostra as diferenças e termina com\ncódigo 1 se houver alguma";
    STDIO = switch("stdio"), "" / "":
        "has no effect; some editors add it", "não tem efeito; alguns editores o acrescentam";

    TO = option("to"), "LANGUAGE" / "LINGUAGEM":
        "{writers}", "{writers}";
    TRANSLATED = path_option("output").short('o').allow_hyphen_values(true), "OUT" / "SAÍDA":
        "a new file; by default, standard output", "um arquivo novo; por padrão, a saída padrão";
    EXPLAIN = switch("explain"), "" / "":
        "list what was written in another way, and why",
        "lista o que mudou na tradução e por quê";
    TRANSLATE = switch("translate"), "" / "":
        "show one program in every language", "mostra um programa em todas as linguagens";

    TOPIC = option("topic"), "NAME" / "NOME":
        "one topic, with its programs and trade-offs",
        "um tema, com os programas e os prós e contras";
    TASK = option("task"), "NAME" / "NOME":
        "a classic task, in every language that can express it",
        "uma tarefa clássica, em todas as linguagens em que\npode ser escrita";
    LIST = switch("list"), "" / "": "name the topics and the tasks", "lista os temas e as tarefas";
    HTML = path_option("html").allow_hyphen_values(true), "OUT" / "SAÍDA":
        "write a web page, with the compiled code and a stepper",
        "gera uma página web com o código compilado e a\nexecução passo a passo";
    FORMAT = choice("format", &["table", "markdown", "json"]), "FORMAT" / "FORMATO":
        "table (the default), markdown or json", "table (o padrão), markdown ou json";
    COMPARE_FORMAT = choice("format", &["table", "markdown", "json", "dot", "svg"]),
        "FORMAT" / "FORMATO":
        "table (the default), markdown or json; for trees,\nalso dot or svg",
        "table (o padrão), markdown ou json; para árvores,\ntambém dot ou svg";
    TREES = choice("emit", &["ast"]), "FORM" / "FORMA":
        "ast: the programs' syntax trees, side by side",
        "ast: as árvores sintáticas, lado a lado";
    STDIN = path_option("stdin"), "FILE" / "ARQUIVO":
        "what a program reads", "o arquivo com a entrada do programa";
    MAX_STEPS = steps(), "N" / "N":
        "stop a program after N steps; by default, 1000 for\ntrace and 20000000 for compare",
        "interrompe o programa após N passos; por padrão,\n1000 em trace e 20000000 em compare";

    RUN_STEPS = steps(), "N" / "N":
        "interpret, and stop the program after N steps",
        "interpreta e interrompe o programa após N passos";
    RUN_MEMORY = size("max-memory"), "SIZE" / "TAMANHO":
        "interpret, with this much memory, such as 64M",
        "interpreta com um limite de memória, como 64M";

    SUBMISSIONS = files(), "PATH" / "CAMINHO":
        "programs, and folders of programs", "programas e pastas com programas";
    CASES = path_option("cases"), "DIR" / "PASTA":
        "the cases: NAME.in with NAME.out, .ans or .sol, or\nthe folders input/ and output/",
        "os casos: NOME.in com NOME.out, .ans ou\n.sol, ou as pastas input/ e output/";
    RECORD = path_option("record"), "PROGRAM" / "PROGRAMA":
        "write the missing answers from this solution",
        "grava as respostas que faltam, a partir\ndesta solução";
    MARKS_FORMAT = choice("format", &["table", "csv", "json"]), "FORMAT" / "FORMATO":
        "table (the default), csv or json", "table (o padrão), csv ou json";
    MARKS = path_option("output").short('o').allow_hyphen_values(true), "OUT" / "SAÍDA":
        "write to a file; .csv or .json sets the format",
        "grava em arquivo; .csv ou .json define o\nformato";
    IGNORE_PROMPTS = switch("ignore-prompts"), "" / "":
        "leave out the prompts printed before a read",
        "ignora as mensagens impressas antes de\ncada leitura";
    TOLERANCE = option("tolerance").value_parser(quantities::fraction), "X" / "X":
        "accept a float that is off by up to X", "aceita um número real com erro de até X";
    RELATIVE_TOLERANCE = option("relative-tolerance").value_parser(quantities::fraction), "X" / "X":
        "or by up to X times the answer's", "ou de até X vezes o valor esperado";
    CASE_STEPS = steps(), "N" / "N":
        "steps for each case; by default, 10000000", "passos por caso; por padrão, 10000000";
    CASE_MEMORY = size("max-memory"), "SIZE" / "TAMANHO":
        "by default, 64M, or 256M with --time-limit", "por padrão, 64M, ou 256M com --time-limit";
    CASE_OUTPUT = size("max-output"), "SIZE" / "TAMANHO":
        "by default, 1M more than twice the answer", "por padrão, 1M além do dobro da resposta";
    TIME_LIMIT = option("time-limit").value_parser(quantities::seconds), "SECONDS" / "SEGUNDOS":
        "run native code, for this long in each case",
        "executa código nativo, com este limite de\ntempo por caso";
    JOBS = option("jobs").short('j').value_parser(value_parser!(NonZero<usize>)), "N" / "N":
        "runs at once; by default, one for each core",
        "execuções simultâneas; por padrão, uma\npor núcleo";

    LANG = option("lang"), "LANGUAGE" / "LINGUAGEM":
        "{languages};\nby default, the extension decides",
        "{languages};\npor padrão, vale a extensão";
    LOCALE = choice("locale", &["en", "pt-BR", "pt_BR", "pt"]).ignore_case(true),
        "LOCALE" / "IDIOMA":
        "en or pt-BR; by default, that of LC_ALL,\nLC_MESSAGES, LANG or Windows",
        "en ou pt-BR; por padrão, o de LC_ALL,\nLC_MESSAGES, LANG ou do Windows";
    COLOR = choice("color", &["auto", "always", "never"]), "WHEN" / "QUANDO":
        "auto, always or never", "auto, always ou never";
    MESSAGE_FORMAT = choice("message-format", &["human", "json"]), "F" / "F":
        "human or json", "human ou json";
    DENY_WARNINGS = switch("deny-warnings"), "" / "":
        "treat warnings as errors", "trata os avisos como erros";
    NO_ADVICE = switch("no-advice"), "" / "":
        "give no advice on programs that compile", "não dá dicas sobre programas que compilam";
    HELP = switch("help").short('h'), "" / "": "show this page", "mostra esta ajuda";
    VERSION = switch("version").short('V'), "" / "": "show the version", "mostra a versão";
}

const FORMS: &[&str] =
    &["tokens", "ast", "symbols", "tac", "cfg", "mir", "passes", "clif", "asm", "obj", "exe"];

/// What every command takes.
pub(crate) static COMMON: &[&Parameter] =
    &[&LANG, &LOCALE, &COLOR, &MESSAGE_FORMAT, &DENY_WARNINGS, &NO_ADVICE];
/// What is answered ahead of the parser, however wrong the rest of the line is.
pub(crate) static HELP_AND_VERSION: &[&Parameter] = &[&HELP, &VERSION];

fn option(name: &'static str) -> Arg {
    Arg::new(name).long(name)
}

fn choice(name: &'static str, values: &'static [&'static str]) -> Arg {
    option(name).value_parser(values.to_vec())
}

fn path_option(name: &'static str) -> Arg {
    option(name).value_parser(value_parser!(PathBuf))
}

fn switch(name: &'static str) -> Arg {
    option(name).action(ArgAction::SetTrue)
}

fn steps() -> Arg {
    option("max-steps").value_parser(value_parser!(u64).range(1..))
}

fn size(name: &'static str) -> Arg {
    option(name).value_parser(quantities::size)
}

fn file() -> Arg {
    Arg::new("FILE").value_parser(value_parser!(PathBuf))
}

fn files() -> Arg {
    file().num_args(1..).action(ArgAction::Append)
}

/// The value of an option that takes text.
pub(crate) fn text<'a>(matches: &'a ArgMatches, name: &str) -> Option<&'a str> {
    matches.get_one::<String>(name).map(String::as_str)
}

/// The value of an option or operand that takes a path.
pub(crate) fn path<'a>(matches: &'a ArgMatches, name: &str) -> Option<&'a Path> {
    matches.get_one::<PathBuf>(name).map(PathBuf::as_path)
}

/// The one source file.
pub(crate) fn source(matches: &ArgMatches) -> &Path {
    path(matches, "FILE").unwrap_or(Path::new("-"))
}

/// The source files of a command that takes several.
pub(crate) fn sources(matches: &ArgMatches) -> impl Iterator<Item = &Path> {
    matches.get_many::<PathBuf>("FILE").into_iter().flatten().map(PathBuf::as_path)
}

/// Whether a switch was given. A command that lacks the switch never has it.
pub(crate) fn is_on(matches: &ArgMatches, name: &str) -> bool {
    matches.ids().any(|id| id == name) && matches.get_flag(name)
}
