//! N.O.M.E: names that start with `#`, a `switch` with conditions, and C's `for`.
//!
//! ```
//! use polyc_nome::{Arena, Definition, Entry, Language, Source, Nome};
//!
//! let source = Source::new("hello.nome", r#"int #n = 2; printf(#n);"#);
//! assert!(Nome.lower(&source, Entry::Required).program.is_some());
//!
//! let arena = Arena::new();
//! let tree = Nome::parse(&arena, &source).program;
//! assert_eq!(source.slice(tree.statements[1].span), "printf(#n);");
//! ```

mod advice;
pub mod ast;
mod handbook;
mod lexer;
mod lower;
mod messages;
mod parser;
mod rewrites;
#[cfg(feature = "translate")]
mod writer;

pub use polyc_diagnostics::Source;
pub use polyc_frontend::syntax::{self, Arena};
pub use polyc_frontend::{Definition, Entry, Language};

use polyc_diagnostics::Diagnostic;
use polyc_frontend::check::{Checker, Typing};
use polyc_frontend::outline::Outline;
use polyc_frontend::parse::{Grammar, Rule, SyntaxError};
use polyc_frontend::scan::TokenRule;
use polyc_frontend::{Dialect, Handbook, Rewrite, Roles};

/// The N.O.M.E language.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nome;

impl Definition for Nome {
    type Program<'a> = ast::Program<'a>;

    const DIALECT: &'static Dialect = &lexer::DIALECT;
    const ROLES: &'static Roles = &lexer::ROLES;
    const HANDBOOK: &'static Handbook = &handbook::HANDBOOK;
    const REWRITES: &'static [Rewrite] = rewrites::REWRITES;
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
        messages::syntax_error(error, general)
    }
}
