//! The checker's only view of the source text and its tokens, which it needs to word messages
//! and to place comments.

use std::borrow::Cow;

use polyc_diagnostics::{Source, Span};
use polyc_mir::{Scalar, Type};

use crate::scan::invisible::visible;
use crate::token::{Kind, Lexeme, decimal_comma};
use crate::{Lexicon, Role};

#[derive(Clone, Copy)]
pub(crate) struct SourceView<'a> {
    pub(crate) source: &'a Source,
    pub(crate) tokens: &'a [Lexeme],
    pub(crate) lexicon: &'static Lexicon,
}

impl<'a> SourceView<'a> {
    pub(crate) fn whole(self) -> Span {
        Span::new(0, self.source.text().len() as u32)
    }

    /// The place just after the last token.
    pub(crate) fn end(self) -> Span {
        self.tokens.last().map_or(Span::default(), |end| end.span)
    }

    pub(crate) fn names(self) -> impl Iterator<Item = (Cow<'a, str>, Span)> + use<'a> {
        let names = self.tokens.iter().filter(|token| token.kind == Kind::NAME);
        names.map(move |token| (visible(self.source.slice(token.span)), token.span))
    }

    /// The words in `span` that could be declared there, without the mark of a name.
    pub(crate) fn declarable_in(self, span: Span) -> impl Iterator<Item = String> + use<'a> {
        let is_declarable = move |token: &&Lexeme| {
            token.kind.is_word() || token.kind == Kind::NAME && !self.is_member(token.span)
        };
        let words = self.tokens_in(span).iter().filter(is_declarable);
        words.map(move |word| self.lexicon.key(&visible(self.source.slice(word.span))).into_owned())
    }

    /// Whether the name at `span` follows a `.`.
    pub(crate) fn is_member(self, span: Span) -> bool {
        self.kind_before(span) == Some(Kind::DOT)
    }

    /// Whether the name at `span` follows a type.
    pub(crate) fn follows_type(self, span: Span) -> bool {
        self.kind_before(span).is_some_and(|kind| self.lexicon.scalar(kind).is_some())
    }

    /// Whether a `(` follows the name at `span`.
    pub(crate) fn is_called(self, span: Span) -> bool {
        self.kinds_after(span).next() == Some(Kind::OPEN_PAREN)
    }

    /// Whether a declaration that did not parse is whole from its name to its `=`.
    pub(crate) fn reaches_equals(self, name: Span, ty: Type) -> bool {
        let is_of_type = |kind| match kind {
            Kind::OPEN_BRACKET | Kind::CLOSE_BRACKET => ty.is_array(),
            _ => kind == Kind::COLON || self.lexicon.scalar(kind) == Some(ty.scalar()),
        };
        let after = self.kinds_after(name).find(|&kind| !is_of_type(kind));
        let lacks_type = self.kinds_after(name).take(2).eq([Kind::COLON, Kind::EQUALS]);
        !lacks_type && after.is_some_and(|kind| self.lexicon.is(kind, &[Role::Assign]))
    }

    /// Whether `span` is a name, with or without an index.
    pub(crate) fn is_place(self, span: Span) -> bool {
        let kinds: Vec<_> = self.tokens_in(span).iter().map(|token| token.kind).collect();
        matches!(
            kinds[..],
            [Kind::NAME] | [Kind::NAME, Kind::OPEN_BRACKET, .., Kind::CLOSE_BRACKET]
        )
    }

    /// The text between the quotes, if `span` is one string in straight ones.
    pub(crate) fn string_at(self, span: Span) -> Option<&'a str> {
        let [Lexeme { kind: Kind::STRING, .. }] = self.tokens_in(span) else { return None };
        self.source.slice(span).strip_prefix('"')?.strip_suffix('"')
    }

    /// Where `signs` are, if they start at the token `first`.
    pub(crate) fn joined(self, first: Span, signs: &str) -> Option<Span> {
        let span = Span::new(first.start, first.start + signs.len() as u32);
        (self.source.slice(span) == signs).then_some(span)
    }

    /// An edit that makes a division keep its fraction, where integers become floats by themselves.
    pub(crate) fn with_fraction(self, slash: Span) -> (Span, String) {
        match self.tokens_in(Span::new(slash.end, u32::MAX)) {
            [divisor, ..]
                if self.source.slice(divisor.span).bytes().all(|byte| byte.is_ascii_digit()) =>
            {
                (slash.to(divisor.span), format!("/ {}.0", self.source.slice(divisor.span)))
            }
            _ => (slash, "* 1.0 /".into()),
        }
    }

    /// The first place in `span` that has this name, with or without its mark.
    pub(crate) fn name_in(self, span: Span, name: &str) -> Option<Span> {
        let is_it = |token: &&Lexeme| {
            let written = self.lexicon.unmarked(self.source.slice(token.span));
            token.kind == Kind::NAME && written == self.lexicon.unmarked(name)
        };
        self.tokens_in(span).iter().find(is_it).map(|token| token.span)
    }

    /// An edit that gives 1 to the variable at `name`, which is declared or assigned there as zero.
    pub(crate) fn edit_for_one(self, name: Span, ty: Scalar) -> Option<(Span, String)> {
        let assign = self.lexicon.word(Role::Assign)?;
        let (end, rest) = match self.tokens_in(Span::new(name.end, u32::MAX)) {
            [Lexeme { kind: Kind::COLON, .. }, ty, rest @ ..] => (ty.span, rest),
            rest => (name, rest),
        };
        if let [sign, value, ..] = rest
            && self.source.slice(sign.span) == assign
        {
            let rest = self.source.slice(value.span).strip_prefix('0')?;
            return Some((value.span, format!("1{rest}")));
        }
        let takes_value = self.lexicon.declaration_sample()?.contains(assign);
        let point = if ty.is_float() { ".0" } else { "" };
        let suffix = self.lexicon.suffix(ty);
        takes_value.then(|| (end.after(), format!(" {assign} 1{point}{suffix}")))
    }

    /// Whether the repair inserted a brace in `span`. It may have guessed the place wrongly.
    pub(crate) fn has_inserted_brace(self, span: Span) -> bool {
        let tokens = self.tokens_in(Span::new(span.start, span.end + 1));
        tokens.iter().any(|token| !is_end(token) && token.span.start == token.span.end)
    }

    /// Whether a block stands between words, which are not part of it, and not in braces.
    pub(crate) fn is_between_words(self, block: Span) -> bool {
        self.lexicon.has_word_blocks() && !self.source.slice(block).starts_with('{')
    }

    /// The brace or the word that closes a block.
    pub(crate) fn closer_of(self, block: Span) -> Span {
        let closer = if self.is_between_words(block) {
            self.tokens_in(Span::new(block.end, u32::MAX)).first()
        } else {
            self.tokens_in(block).last()
        };
        closer.map_or(block, |closer| closer.span)
    }

    /// The first `=` in `span`, unless that is how the language compares.
    pub(crate) fn equals_in(self, span: Span) -> Option<Span> {
        if self.lexicon.equal() == "=" {
            return None;
        }
        self.tokens_in(span).iter().find(|token| token.kind == Kind::EQUALS).map(|token| token.span)
    }

    /// The comma of a `2,5` among some arguments.
    pub(crate) fn decimal_comma_in(self, span: Span) -> Option<Span> {
        let tokens = self.tokens_in(span);
        // Someone who writes `f(1,2,3)` or `f(a,1,2)` just leaves the spaces out.
        let is_tight = |pair: &&[Lexeme]| {
            pair[0].kind == Kind::COMMA && pair[0].span.end == pair[1].span.start
        };
        let comma = tokens.windows(3).find_map(decimal_comma)?;
        (tokens.windows(2).filter(is_tight).count() == 1).then_some(comma)
    }

    /// The `length` bytes from the `%` that has `earlier` others before it in a string literal.
    /// No escape gives or hides a `%`.
    pub(crate) fn directive_in(self, literal: Span, earlier: usize, length: usize) -> Span {
        let sign = self.source.slice(literal).match_indices('%').nth(earlier);
        let start = sign.map(|(at, _)| literal.start + at as u32);
        start.map_or(literal, |start| Span::new(start, start + length as u32))
    }

    /// Where the line that has `offset` ends, or where its next token starts if it has one.
    pub(crate) fn end_of_line(self, offset: u32) -> u32 {
        let later = self.tokens_in(Span::new(offset, u32::MAX));
        let next = later.iter().find(|token| !is_end(token));
        let gap = Span::new(offset, next.map_or(self.whole().end, |token| token.span.start));
        self.source.slice(gap).find('\n').map_or(gap.end, |length| offset + length as u32)
    }

    /// The [`end_of_line`](Self::end_of_line) after the token before `span`.
    pub(crate) fn end_of_line_before(self, span: Span) -> u32 {
        let before = self.tokens_in(Span::new(0, span.start)).last();
        before.map_or(0, |token| self.end_of_line(token.span.end))
    }

    /// How many line ends part `span` from the token or the comment before it. The source's start
    /// counts as one.
    pub(crate) fn line_ends_before(self, span: Span) -> usize {
        let before = self.source.slice(Span::new(0, span.start));
        let written = before.trim_end();
        if written.is_empty() { 1 } else { before[written.len()..].matches('\n').count() }
    }

    fn kind_before(self, span: Span) -> Option<Kind> {
        self.tokens_in(Span::new(0, span.start)).last().map(|token| token.kind)
    }

    fn kinds_after(self, span: Span) -> impl Iterator<Item = Kind> + use<'a> {
        self.tokens_in(Span::new(span.end, u32::MAX)).iter().map(|token| token.kind)
    }

    pub(crate) fn tokens_in(self, span: Span) -> &'a [Lexeme] {
        let first_from = |offset| self.tokens.partition_point(|token| token.span.start < offset);
        self.tokens.get(first_from(span.start)..first_from(span.end)).unwrap_or_default()
    }
}

/// Whether a token stands for the end of a line or of the source, and so has no text.
const fn is_end(token: &Lexeme) -> bool {
    matches!(token.kind, Kind::END | Kind::LINE_END)
}
