//! What may be typed at a place.

use std::collections::BTreeMap;

use polyc::diagnostics::Text;
use polyc::frontend::{Symbol, Template, Token, TokenClass, Word};
use polyc::{Span, SymbolKind};

use crate::{Document, Snippet};

/// Something to offer. The editor matches it with what has been typed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Completion {
    /// What the list shows, and what is inserted unless it is a statement.
    pub label: String,
    /// What it is.
    pub kind: CompletionKind,
    /// What it replaces: the part of a word that is before the cursor.
    pub span: Span,
    /// A name's declaration, or a sample.
    pub code: Option<String>,
    /// What a word means, with code between backticks.
    pub meaning: Option<Text>,
}

/// What a [`Completion`] offers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionKind {
    /// A name that is in scope.
    Name(SymbolKind),
    /// A reserved word, or a word that follows `.`.
    Word(TokenClass),
    /// A whole statement.
    Statement(Snippet),
}

impl Document {
    /// The names in scope at `offset`, then the statements, then the reserved words.
    pub fn completions(&self, offset: u32) -> Vec<Completion> {
        let typed = self.word_before(offset);
        let written = self.source.slice(typed);
        let vocabulary = self.vocabulary();
        let is_marked = vocabulary.name_mark.is_some_and(|mark| written.starts_with(mark));
        let names = || self.names_in_scope(typed).map(|symbol| self.offer_name(symbol, typed));
        if let Some(token) = self.prose_around(typed.end) {
            // A language with marked names may have one at the start of a string: `printf("#a")`.
            let is_name = is_marked && typed.start <= token.span.start + 1;
            return if is_name { names().collect() } else { Vec::new() };
        }
        if written.starts_with(|c: char| c.is_ascii_digit()) || self.is_being_declared(typed) {
            return Vec::new();
        }
        if is_marked {
            return names().collect();
        }

        let words =
            vocabulary.words.iter().filter(|word| word.spelling.starts_with(char::is_alphabetic));
        let (members, reserved): (Vec<_>, Vec<_>) =
            words.partition(|word| word.class == TokenClass::Name);
        if self.follows_dot(typed.start) {
            return members.into_iter().map(|word| offer_word(word, typed)).collect();
        }
        let mut offers: Vec<_> = names().collect();
        if self.may_start_statement(typed.start) {
            for template in &vocabulary.templates {
                offers.push(self.offer_statement(template, typed));
            }
        }
        offers.extend(reserved.into_iter().map(|word| offer_word(word, typed)));
        offers
    }

    /// Whether the word is a new name. A loop's counter may also be a variable that exists.
    fn is_being_declared(&self, word: Span) -> bool {
        let starts_here =
            |symbol: &Symbol| symbol.span.start == word.start && symbol.kind != SymbolKind::Counter;
        word.start < word.end && self.analysis.definitions.iter().any(starts_here)
    }

    fn word_before(&self, offset: u32) -> Span {
        let text = self.source.text();
        let before = &text[..text.floor_char_boundary(offset as usize)];
        let rest = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let unmarked = self.vocabulary().name_mark.and_then(|mark| rest.strip_suffix(mark));
        Span::new(unmarked.unwrap_or(rest).len() as u32, before.len() as u32)
    }

    /// The comment or the quoted text that a character typed at `offset` would join.
    fn prose_around(&self, offset: u32) -> Option<&Token> {
        self.token_at(offset.checked_sub(1)?).filter(|token| match token.class {
            TokenClass::Comment | TokenClass::Error => true,
            TokenClass::String | TokenClass::Char => offset < token.span.end,
            _ => false,
        })
    }

    fn may_start_statement(&self, offset: u32) -> bool {
        self.code_before(offset).next().is_none_or(|before| {
            if self.vocabulary().has_line_ends {
                return self.line(before.span.start) < self.line(offset);
            }
            before.class != TokenClass::Operator && !matches!(self.text(before), "(" | "[" | ",")
        })
    }

    /// In the order of their names, and without those that are shadowed.
    fn names_in_scope(&self, typed: Span) -> impl Iterator<Item = &Symbol> {
        // Scopes start and end with tokens, and the text may have none after the cursor yet.
        let before = self.code_before(typed.start).next();
        let reach = before.map_or(0, |token| token.span.end);
        let closed = before
            .filter(|token| self.text(token) == "}")
            .and_then(|brace| self.statement_closed_by(brace));
        let is_visible = |symbol: &&Symbol| {
            let is_closed = symbol.kind != SymbolKind::Function
                && symbol.scope.end == reach
                && closed.is_some_and(|closed| closed.contains(symbol.span.start));
            symbol.scope.start <= reach && reach <= symbol.scope.end && !is_closed
        };
        let visible = self.analysis.definitions.iter().filter(is_visible);
        let keyed = visible.map(|symbol| {
            ((symbol.kind == SymbolKind::Function, self.vocabulary().key(&symbol.name)), symbol)
        });
        keyed.collect::<BTreeMap<_, _>>().into_values()
    }

    fn statement_closed_by(&self, brace: &Token) -> Option<Span> {
        let block = self.analysis.blocks.iter().rfind(|block| block.end == brace.span.end)?;
        self.analysis.statements.iter().rfind(|statement| statement.contains(block.start)).copied()
    }

    fn offer_name(&self, symbol: &Symbol, span: Span) -> Completion {
        let (label, code) = (symbol.name.clone(), Some(self.declaration(symbol)));
        Completion { label, kind: CompletionKind::Name(symbol.kind), span, code, meaning: None }
    }

    fn offer_statement(&self, template: &Template, span: Span) -> Completion {
        let vocabulary = self.vocabulary();
        let snippet = Snippet::of(template, self.language, vocabulary);
        Completion {
            label: template.label.into(),
            kind: CompletionKind::Statement(snippet),
            span,
            code: Some(template.sample()),
            meaning: vocabulary.word(template.label).and_then(|word| word.meaning.clone()),
        }
    }
}

fn offer_word(word: &Word, span: Span) -> Completion {
    let Word { spelling, class, meaning, sample: code, .. } = word.clone();
    Completion { label: spelling.into(), kind: CompletionKind::Word(class), span, code, meaning }
}
