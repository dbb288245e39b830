//! One version of a text, and the look-ups that several answers share.

use std::sync::OnceLock;

use polyc::frontend::{Symbol, Token, TokenClass, Vocabulary};
use polyc::{Analysis, Compiler, Diagnostic, Language, Source, Span, SymbolKind};

/// A text with what checking has learnt about it.
pub struct Document {
    pub(crate) compiler: Compiler,
    pub(crate) source: Source,
    pub(crate) language: &'static dyn Language,
    pub(crate) analysis: Analysis,
    // Most versions of a text are replaced before anything is asked of them.
    tokens: OnceLock<Vec<Token>>,
    vocabulary: OnceLock<Vocabulary>,
}

impl Document {
    /// Checks a text.
    pub fn new(compiler: &Compiler, source: Source, language: &'static dyn Language) -> Self {
        let analysis = compiler.analyse(&source, language);
        Self {
            compiler: compiler.clone(),
            source,
            language,
            analysis,
            tokens: OnceLock::new(),
            vocabulary: OnceLock::new(),
        }
    }

    /// The text.
    pub const fn source(&self) -> &Source {
        &self.source
    }

    /// Its language.
    pub const fn language(&self) -> &'static dyn Language {
        self.language
    }

    /// Its errors, warnings and advice.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.analysis.diagnostics
    }

    pub(crate) fn tokens(&self) -> &[Token] {
        self.tokens.get_or_init(|| self.language.tokens(&self.source))
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary.get_or_init(|| self.language.vocabulary())
    }

    pub(crate) fn text(&self, token: &Token) -> &str {
        self.source.slice(token.span)
    }

    pub(crate) fn line(&self, offset: u32) -> u32 {
        self.source.position(offset).line
    }

    pub(crate) fn token_at(&self, offset: u32) -> Option<&Token> {
        let next = self.tokens().partition_point(|token| token.span.end <= offset);
        self.tokens().get(next).filter(|token| token.span.contains(offset))
    }

    /// The tokens that end by `offset`, nearest first, without comments.
    pub(crate) fn code_before(&self, offset: u32) -> impl Iterator<Item = &Token> {
        let count = self.tokens().partition_point(|token| token.span.end <= offset);
        self.tokens()[..count].iter().rev().filter(|token| token.class != TokenClass::Comment)
    }

    /// The tokens that start at `offset` or later, without comments.
    pub(crate) fn code_from(&self, offset: u32) -> impl Iterator<Item = &Token> {
        let first = self.tokens().partition_point(|token| token.span.start < offset);
        self.tokens()[first..].iter().filter(|token| token.class != TokenClass::Comment)
    }

    /// A variable's declaration or a function's header, on one line.
    pub(crate) fn declaration(&self, symbol: &Symbol) -> String {
        if symbol.kind != SymbolKind::Function {
            return self.vocabulary().declaration(symbol, |ty| self.language.type_name(ty));
        }
        let Span { start, end } = symbol.statement;
        let blocks = &self.analysis.blocks;
        let body = blocks.get(blocks.partition_point(|block| block.start <= start));
        let mut end = body.map_or(end, |body| body.start.min(end));
        if self.vocabulary().has_line_ends {
            end = end.min(self.source.line_around(start).end);
        }
        let is_in_header = |token: &&Token| token.span.end <= end && self.text(token) != "{";
        let mut header = String::new();
        let mut last_end = start;
        for token in self.code_from(start).take_while(is_in_header) {
            if token.span.start > last_end {
                header.push(' ');
            }
            header += self.text(token);
            last_end = token.span.end;
        }
        header
    }

    /// The comments right above a function, without their markers.
    pub(crate) fn description(&self, function: &Symbol) -> Option<String> {
        if function.kind != SymbolKind::Function {
            return None;
        }
        let marker = self.vocabulary().comment?;
        let comments = &self.analysis.comments;
        let start = function.statement.start;
        let above = &comments[..comments.partition_point(|comment| comment.start < start)];
        let mut lines = Vec::new();
        let mut line_below = self.line(start);
        for &comment in above.iter().rev() {
            if self.line(comment.start) + 1 != line_below || !self.starts_line(comment) {
                break;
            }
            lines.push(self.source.slice(comment).trim_start_matches(marker).trim());
            line_below -= 1;
        }
        lines.reverse();
        let text = lines.join("\n");
        (!text.is_empty()).then_some(text)
    }

    pub(crate) fn starts_line(&self, span: Span) -> bool {
        let line = self.source.line_around(span.start);
        self.source.slice(Span::new(line.start, span.start)).trim().is_empty()
    }
}

/// Whether two spans overlap or meet, so that a cursor at the edge of one counts as in it.
pub(crate) const fn touch(first: Span, second: Span) -> bool {
    first.start <= second.end && second.start <= first.end
}
