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
        let (typed, vocabulary) = (self.word_before(offset), self.vocabulary());
        let names = || self.names_in_scope(typed).map(|symbol| self.offer_name(symbol, typed));
        let words = |is_member: bool| {
            let words = vocabulary.words.iter().filter(move |word| {
                word.spelling.starts_with(char::is_alphabetic)
                    && (word.class == TokenClass::Name) == is_member
            });
            words.map(move |word| offer_word(word, typed))
        };
        let written = self.source.slice(typed);
        let is_marked = vocabulary.name_mark.is_some_and(|mark| written.starts_with(mark));
        let is_declared_here = |symbol: &Symbol| {
            symbol.span.start == typed.start && symbol.kind != SymbolKind::Counter
        };
        match self.prose_around(typed.end) {
            // A language with marked names may have them in strings.
            Some(token) if is_marked && typed.start <= token.span.start + 1 => names().collect(),
            Some(_) => Vec::new(),
            None if written.starts_with(|c: char| c.is_ascii_digit()) => Vec::new(),
            None if !written.is_empty()
                && self.analysis.definitions.iter().any(is_declared_here) =>
            {
                Vec::new()
            }
            None if is_marked => names().collect(),
            None if self.follows_dot(typed.start) => words(true).collect(),
            None => {
                let may_start = self.may_start_statement(typed.start);
                let templates = vocabulary.templates.iter().filter(|_| may_start);
                let statements = templates.map(|template| self.offer_statement(template, typed));
                names().chain(statements).chain(words(false)).collect()
            }
        }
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
        let keyed =
            visible.map(|symbol| ((symbol.kind == SymbolKind::Function, &symbol.name), symbol));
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
        let snippet = Snippet::of(template, self.language, vocabulary.style.has_lone_braces);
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
