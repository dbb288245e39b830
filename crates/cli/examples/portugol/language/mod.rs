//! A part of Portugol, as VisuAlg has it, written with polyc's public API alone.
//!
//! It leaves out `escolha`, `interrompa`, global variables, parameters that are `var` or arrays,
//! matrices, records, `^`, `:=`, and every built-in function but `int`, `carac` and `numpcarac`.
//!
//! Unlike VisuAlg, it prints no space before a number, reads a word and not a line, reads a
//! `logico` as `true` or `false`, tells `"a"` from `"A"`, stops `e` and `ou` at the first side that
//! decides, needs `()` in every call, and takes a bare `retorne`. A run-time error counts
//! an array's elements from 0, whatever its first index.

mod ast;
mod lexer;
mod lower;
mod parser;
mod writer;

use polyc::Diagnostic;
use polyc::frontend::check::{Checker, Typing};
use polyc::frontend::outline::Outline;
use polyc::frontend::parse::{Grammar, Rule, SyntaxError};
use polyc::frontend::scan::TokenRule;
use polyc::frontend::{Definition, Dialect, Handbook, Rewrite, Roles};

pub(crate) struct Portugol;

impl Definition for Portugol {
    type Program<'a> = ast::Program<'a>;

    const DIALECT: &'static Dialect = &lexer::DIALECT;
    const ROLES: &'static Roles = &lexer::ROLES;
    const HANDBOOK: &'static Handbook = &lexer::HANDBOOK;
    const REWRITES: &'static [Rewrite] = lexer::REWRITES;
    const TYPING: &'static Typing = &lower::TYPING;

    fn lexer<'a>() -> impl TokenRule<'a> {
        lexer::token()
    }

    fn parser<'a>(grammar: Grammar<'a>) -> impl Rule<'a, ast::Program<'a>> {
        parser::program(grammar)
    }

    fn check<'a>(program: &ast::Program<'a>, checker: &mut Checker<'a>) {
        lower::program(program, checker);
    }

    fn shown<'p>(program: &'p ast::Program<'_>) -> Option<&'p dyn Outline> {
        Some(program)
    }

    fn diagnose(error: &SyntaxError<'_>, general: Diagnostic) -> Diagnostic {
        let follows = |sign| error.before().any(|token| token.spelling == sign);
        match error.token().spelling {
            "var" | "vetor" if follows("(") => general.with_hint(lexer::LEFT_OUT),
            "," if follows("..") => general.with_hint(lexer::LEFT_OUT),
            _ => general,
        }
    }
}
