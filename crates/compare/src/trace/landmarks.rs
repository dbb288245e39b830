//! Places in the source that the MIR has no span for, found among the tokens.

use polyc::frontend::{Token, TokenClass};
use polyc::{Mir, Source, Span};

/// Each search gives back the span that it was given if it finds nothing better.
pub(super) struct Landmarks<'a> {
    source: &'a Source,
    tokens: Vec<Token>,
}

impl<'a> Landmarks<'a> {
    pub(super) fn new(mir: &'a Mir) -> Self {
        let mut tokens = mir.language().tokens(mir.source());
        tokens.retain(|token| token.class != TokenClass::Comment);
        Self { source: mir.source(), tokens }
    }

    /// The `}` that ends the function with this name.
    pub(super) fn closing_brace(&self, name: Span) -> Span {
        let mut depth = 0;
        let closes = |token: &&Token| {
            depth += i32::from(self.is(token, "{")) - i32::from(self.is(token, "}"));
            depth == 0 && self.is(token, "}")
        };
        self.around(name.start).1.iter().find(closes).map_or(name, |brace| brace.span)
    }

    /// A loop without its body.
    pub(super) fn before_body(&self, whole: Span) -> Span {
        let tokens = self.around(whole.start).1.iter();
        let heading =
            tokens.take_while(|token| token.span.end <= whole.end && !self.is(token, "{"));
        heading.last().map_or(whole, |last| Span::new(whole.start, last.span.end))
    }

    /// A condition with its `if` or `while`, and its brackets.
    pub(super) fn with_keyword(&self, condition: Span) -> Span {
        let is_keyword = |token: &Token| token.class == TokenClass::Keyword;
        match (self.around(condition.start).0, self.around(condition.end).1) {
            ([.., keyword], _) if is_keyword(keyword) => keyword.span.to(condition),
            ([.., keyword, open], [close, ..]) if is_keyword(keyword) && self.is(open, "(") => {
                keyword.span.to(close.span)
            }
            _ => condition,
        }
    }

    /// The tokens before an offset, and those from it on.
    fn around(&self, offset: u32) -> (&[Token], &[Token]) {
        self.tokens.split_at(self.tokens.partition_point(|token| token.span.start < offset))
    }

    fn is(&self, token: &Token, text: &str) -> bool {
        self.source.slice(token.span) == text
    }
}
