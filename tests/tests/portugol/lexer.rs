//! The choices that Portugol does not make, in a language made for the purpose: its keywords need
//! their accents, it has token rules of its own, and its lines end statements inside braces.

use polyc::diagnostics::codes;
use polyc::frontend::check::{Arrays, Checker, Typing};
use polyc::frontend::chumsky::prelude::{Parser, choice, recursive};
use polyc::frontend::parse::{Grammar, Rule};
use polyc::frontend::scan::{self, Initial, TokenRule};
use polyc::frontend::syntax::{Arena, Node};
use polyc::frontend::{Definition, Dialect, Language, Roles, TokenClass};
use polyc::{Locale, Source};

struct Toy;

impl Definition for Toy {
    /// For each statement, the number that it shows.
    type Program<'a> = &'a [Node<&'a str>];

    const DIALECT: &'static Dialect = &Dialect {
        name: "toy",
        title: "Toy",
        extension: "toy",
        types: &[],
        keywords: "faça épico início fim",
        symbols: "{ }",
        comment: None,
        suffixes: &[],
        samples: &[],
        habits: &[],
    };
    const ROLES: &'static Roles = &Roles::new(&[]).with_line_ends();
    const TYPING: &'static Typing = &Typing {
        infix: |_, _| false,
        prefix: |_, _| false,
        indices: &[],
        default_integers: &[],
        arrays: Arrays::Fixed,
    };

    fn lexer<'a>() -> impl TokenRule<'a> {
        let comment = scan::custom(TokenClass::Comment, |ahead| {
            Some(ahead.strip_prefix("(*")?.find("*)")? + 4)
        });
        let hexadecimal = scan::custom(TokenClass::Number, |ahead| {
            Some(ahead.strip_prefix('$')?.bytes().take_while(u8::is_ascii_hexdigit).count() + 1)
        });
        // Lengths that are no token's are taken as declining.
        let careless = scan::custom(TokenClass::Name, |ahead| Some(ahead.len() % 2 * usize::MAX));
        choice((careless, comment, hexadecimal, scan::word(Initial::Letter), scan::symbol()))
    }

    fn parser<'a>(g: Grammar<'a>) -> impl Rule<'a, Self::Program<'a>> {
        g.program(recursive(|own| {
            let run = g.statements_until(own.clone(), &["fim"]).then(g.expect("fim"));
            choice((
                g.token("épico").ignore_then(g.custom(TokenClass::Number)),
                g.token("faça").ignore_then(g.block(own)).to(""),
                g.token("início").ignore_then(run).to(""),
            ))
        }))
    }

    fn check<'a>(_: &Self::Program<'a>, _: &mut Checker<'a>) {}
}

fn messages(text: &str) -> Vec<String> {
    let source = Source::new("a.toy", text);
    let found = Toy::parse(&Arena::new(), &source).diagnostics;
    found.iter().map(|error| error.message.get(Locale::English).to_owned()).collect()
}

#[test]
fn a_language_adds_its_own_tokens() {
    let source = Source::new("a.toy", "épico $FF (* one\ntwo *) épico $1a");
    let arena = Arena::new();
    let parsed = Toy::parse(&arena, &source);
    let numbers: Vec<_> = parsed.program.iter().map(|statement| statement.kind).collect();
    assert_eq!((numbers, parsed.diagnostics), (vec!["$FF", "$1a"], Vec::new()));
    let classes: Vec<_> = Toy.tokens(&source).iter().map(|token| token.class.name()).collect();
    assert_eq!(classes, ["keyword", "number", "comment", "keyword", "number"]);
}

#[test]
fn a_keyword_keeps_its_accents_and_its_case() {
    assert_eq!(messages("faça { épico $1 }"), [""; 0]);
    assert_eq!(messages("faca { épico $1 }"), ["unknown word `faca`"]);
    assert_eq!(messages("Faça { épico $1 }"), ["unknown word `Faça`"]);
}

#[test]
fn a_line_ends_a_statement_inside_braces() {
    assert_eq!(messages("faça {\n  épico $1\n\n  épico $2\n}\n"), [""; 0]);
    assert_eq!(messages("faça {\n  épico $1 épico $2\n}"), ["two statements on one line"]);
    assert_eq!(messages("faça {\n  faça {\n    épico $1\n}"), ["this `{` is never closed"]);
}

#[test]
fn runs_of_statements_have_the_nesting_limit() {
    let source = Source::new("a.toy", "início\n".repeat(20_000));
    let found = Toy::parse(&Arena::new(), &source).diagnostics;
    assert_eq!(found.iter().map(|error| error.code).collect::<Vec<_>>(), [codes::TOO_DEEP]);
}
