//! Portugol's words and signs.

use polyc::diagnostics::{Text, codes};
use polyc::frontend::chumsky::prelude::choice;
use polyc::frontend::scan::{self, Initial, TokenRule};
use polyc::frontend::{
    Declared, Dialect, Habit, Handbook, Rewrite, Role, Roles, Style, TokenClass,
};
use polyc::mir::Scalar::{Bool, F64, I32, Str};

pub(super) const DIALECT: Dialect = Dialect {
    name: "portugol",
    title: "Portugol",
    extension: "alg",
    types: &[("inteiro", I32), ("real", F64), ("caractere", Str), ("logico", Bool)],
    keywords: "algoritmo fimalgoritmo var vetor inicio funcao fimfuncao procedimento \
        fimprocedimento retorne se entao senao fimse enquanto faca fimenquanto para de ate passo \
        fimpara repita leia escreva escreval verdadeiro falso int carac numpcarac",
    symbols: "<- + - * / \\ div mod % = <> < <= > >= nao e ou xou ( ) [ ] .. , : ;",
    comment: Some("//"),
    suffixes: &[],
    samples: &[
        "var n: inteiro",
        "v: vetor[1..10] de real",
        "algoritmo \"nome\" inicio … fimalgoritmo",
        "funcao f(n: inteiro): inteiro inicio … fimfuncao",
        "procedimento p(n: inteiro) inicio … fimprocedimento",
        "se n > 0 entao … senao … fimse",
        "enquanto n > 0 faca … fimenquanto",
        "para i de 1 ate n faca … fimpara",
        "repita … ate n > 0",
        "leia(n)",
        "escreva(\"n = \", n)",
        "escreval(\"x = \", x:5:2)",
        "s <- numpcarac(int(x)) + carac(33)",
    ],
    habits: &[Habit {
        spellings: "escolha caso outrocaso fimescolha interrompa limpatela aleatorio tipo ^",
        advice: LEFT_OUT,
    }],
};

pub(super) const LEFT_OUT: Text = Text::fixed(
    "VisuAlg has this, but this example of polyc leaves it out",
    "isto existe no VisuAlg, mas ficou fora deste exemplo do polyc",
);

pub(super) const ROLES: Roles = Roles::new(&[
    (Role::Declare, "var"),
    (Role::Function, "funcao procedimento"),
    (Role::Return, "retorne"),
    (Role::If, "se"),
    (Role::Else, "senao"),
    (Role::While, "enquanto"),
    (Role::For, "para"),
    (Role::Read, "leia"),
    (Role::Print, "escreva escreval"),
    (Role::Assign, "<-"),
    (Role::True, "verdadeiro"),
    (Role::False, "falso"),
    (Role::Inner, "entao faca de passo vetor int carac numpcarac"),
])
.with_blocks(&[
    ("algoritmo", "fimalgoritmo"),
    ("funcao", "fimfuncao"),
    ("procedimento", "fimprocedimento"),
    ("se", "fimse"),
    ("enquanto", "fimenquanto"),
    ("para", "fimpara"),
    ("repita", "ate"),
])
.with_line_ends()
.ignoring_case()
.ignoring_accents()
.with_widening()
.with_countdown("para i de 10 ate 1 passo -1 faca … fimpara");

pub(super) const REWRITES: &[Rewrite] = &[
    Rewrite::new(&[("$start $place <- leia ( )", "leia($place)")]),
    Rewrite::new(&[("$start $type $name $end", "$name: $type")]),
    Rewrite::new(&[("$start ‹ $name ( $value ) › <-", "$name[$value]")])
        .because("an index goes between square brackets", "um índice fica entre colchetes"),
    Rewrite::new(&[("$start $function <- $value $end", "retorne $value")])
        .of(&[codes::UNKNOWN_VARIABLE])
        .because("a result is given with `retorne`", "o resultado é devolvido com `retorne`"),
];

pub(super) const HANDBOOK: Handbook = Handbook::new(&[])
    .with_style(Style::USUAL.with_indent(3).with_tight_signs(&[".."]))
    .with_declaration(|Declared { name, scalar, brackets, .. }| {
        format!("{name}: {}{scalar}", if brackets.is_empty() { "" } else { "vetor de " })
    });

pub(super) fn token<'a>() -> impl TokenRule<'a> {
    // A string has no escapes. The usual rule gets only one that is wrong, and says why.
    let string = scan::custom(TokenClass::String, |ahead| {
        let end = ahead.strip_prefix('"')?.find(['"', '\n'])? + 1;
        ahead[end..].starts_with('"').then_some(end + 1)
    });
    let word = scan::word(Initial::LetterOrUnderscore);
    let comment = choice((scan::comment(), scan::foreign_comment()));
    choice((
        word,
        scan::symbol(),
        scan::number(),
        comment,
        string,
        scan::string(),
        scan::character(),
    ))
}
