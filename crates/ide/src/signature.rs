//! The parameters of the call that is being typed. It does not parse yet, so this reads tokens.

use std::ops::Range;

use polyc::diagnostics::Text;
use polyc::frontend::{Symbol, Token, TokenClass};
use polyc::{Source, SymbolKind};

use crate::Document;

/// What a call takes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// A function's header, or the sample of a reserved word that is written like a call.
    pub code: String,
    /// The bytes of each parameter in that.
    pub parameters: Vec<Range<usize>>,
    /// How many arguments are before the cursor. It may be more than there are parameters.
    pub active: usize,
    /// What a word means, with code between backticks.
    pub meaning: Option<Text>,
    /// The program's own comment on a function. This is plain text.
    pub comment: Option<String>,
}

impl Document {
    /// The signature of the innermost call whose parentheses are open at `offset`.
    pub fn signature(&self, offset: u32) -> Option<Signature> {
        let mut depth = 0_usize;
        let mut commas = 0;
        let ends_with_line = self.vocabulary().has_line_ends;
        let start = if ends_with_line { self.source.line_around(offset).start } else { 0 };
        let before = self.code_before(offset).take_while(|token| token.span.start >= start);
        let mut before = before.peekable();
        while let Some(token) = before.next() {
            match self.text(token) {
                ";" | "{" | "}" => break,
                ")" | "]" => depth += 1,
                "(" | "[" if depth > 0 => depth -= 1,
                "(" if let Some(found) = self.called(before.peek()?, commas) => return Some(found),
                "(" | "[" => commas = 0,
                "," if depth == 0 => commas += 1,
                _ => {}
            }
        }
        None
    }

    fn called(&self, callee: &Token, active: usize) -> Option<Signature> {
        let name = self.text(callee);
        let key = self.vocabulary().key(name);
        let is_named = |function: &&Symbol| self.vocabulary().key(&function.name) == key;
        let mut functions =
            self.analysis.definitions.iter().filter(|symbol| symbol.kind == SymbolKind::Function);
        let (code, meaning, comment) = match functions.find(is_named) {
            Some(function) if function.span == callee.span => return None,
            Some(function) => (self.declaration(function), None, self.description(function)),
            None => {
                let word = self.vocabulary().word(name).filter(|word| word.is_call())?;
                (word.sample.clone()?, word.meaning.clone(), None)
            }
        };
        Some(Signature { parameters: self.parameters_in(&code), code, active, meaning, comment })
    }

    /// The comma-separated items inside the first pair of parentheses in `code`.
    fn parameters_in(&self, code: &str) -> Vec<Range<usize>> {
        let source = Source::new("", code);
        let mut parameters: Vec<Range<usize>> = Vec::new();
        let mut depth = 0_usize;
        let mut starts_parameter = true;
        for Token { span, class } in self.language.tokens(&source) {
            let sign = if class == TokenClass::Punctuation { source.slice(span) } else { "" };
            match (sign, depth) {
                ("(", 0) => depth = 1,
                (_, 0) => {}
                (")", 1) => break,
                (",", 1) => starts_parameter = true,
                _ => {
                    depth = depth + usize::from(sign == "(") - usize::from(sign == ")");
                    if starts_parameter {
                        parameters.push(span.range());
                    } else if let Some(parameter) = parameters.last_mut() {
                        parameter.end = span.end as usize;
                    }
                    starts_parameter = false;
                }
            }
        }
        parameters
    }
}
