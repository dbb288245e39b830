//! What each hole of a pattern takes.

use polyc_diagnostics::Span;

use crate::dialect::listed;
use crate::messages::text::plain_word;
use crate::repair::{self, ENTRY_NAMES};
use crate::token::Kind;
use crate::view::SourceView;
use crate::{Role, suggest};

/// The most tokens in an expression or a header, and in a block. They bound the time of a match.
const MAX_HOLE_TOKENS: usize = 100;
const MAX_BLOCK_TOKENS: usize = 1000;

/// Where `hole` can end if it starts at the token `at`, nearest first.
pub(super) fn ends(view: SourceView<'_>, hole: &str, at: usize, fault: &str) -> Vec<usize> {
    let tokens = Tokens(view);
    let kind = tokens.kind(at);
    let text = tokens.text(at);
    let one_if = |matches: bool| Vec::from_iter(matches.then_some(at + 1));
    let none_if = |matches: bool| Vec::from_iter(matches.then_some(at));
    let is_format = || text.trim_start_matches(['"', ' ']).starts_with('%');
    match hole.trim_end_matches(|c: char| c.is_ascii_digit()) {
        "name" => one_if(kind == Kind::NAME || listed(ENTRY_NAMES, text)),
        "function" => one_if(kind == Kind::NAME && tokens.is_called_somewhere(text)),
        "sibling" => one_if(kind == Kind::NAME && suggest::are_siblings(text, fault)),
        "number" => one_if(kind.is_number()),
        "string" => one_if(kind == Kind::STRING),
        "format" => one_if(kind == Kind::STRING && is_format()),
        "prompt" => one_if(kind == Kind::STRING && !is_format()),
        "increment" => tokens.step_ends(at, "+"),
        "decrement" => tokens.step_ends(at, "-"),
        "literal" => one_if(kind.is_literal()),
        "comparison" => one_if(listed("< <= > >= == !=", text)),
        "type" => tokens.type_ends(at),
        "place" => Vec::from_iter(tokens.place_end(at)),
        "operand" => Vec::from_iter(operand_end(view, at)),
        "value" => tokens.run_ends(at, &[Kind::COMMA, Kind::EQUALS, Kind::SEMICOLON]),
        "header" | "items" | "pieces" | "letters" => tokens.run_ends(at, &[Kind::SEMICOLON]),
        "list" => [vec![at], tokens.run_ends(at, &[Kind::SEMICOLON])].concat(),
        "unbracketed" => {
            let group_end = if kind == Kind::OPEN_PAREN { tokens.after_brackets(at) } else { None };
            let mut ends = tokens.run_ends(at, &[Kind::SEMICOLON]);
            ends.retain(|&end| Some(end) != group_end);
            ends
        }
        "body" => Vec::from_iter(tokens.body_end(at)),
        "start" => none_if(tokens.starts_statement(at)),
        "end" => none_if(tokens.ends_statement(at)),
        "last" => none_if(tokens.ends_statement(at) && tokens.ends_function(at)),
        _ => Vec::new(),
    }
}

/// The end of a literal, a variable, an element, a call or a group.
pub(super) fn operand_end(view: SourceView<'_>, at: usize) -> Option<usize> {
    let tokens = Tokens(view);
    match (tokens.kind(at), tokens.kind(at + 1)) {
        (Kind::OPEN_PAREN, _) => tokens.after_brackets(at),
        (Kind::NAME, Kind::OPEN_PAREN) => tokens.after_brackets(at + 1),
        (kind, _) if kind.is_literal() => Some(at + 1),
        _ => tokens.place_end(at),
    }
}

/// The statements, or the header, that `span` is part of.
pub(super) fn statement_around(view: SourceView<'_>, span: Span) -> Span {
    let tokens = Tokens(view);
    let first =
        view.tokens.partition_point(|token| token.span.start <= span.start).saturating_sub(1);
    let last = view.tokens.partition_point(|token| token.span.start < span.end).saturating_sub(1);
    // A `;` inside parentheses ends nothing.
    let line = (0..=first).rev().find(|&at| tokens.starts_line(at)).unwrap_or(0);
    let is_outside = |at: usize| {
        let round = (line..at).map(|before| tokens.kind(before));
        round
            .filter(|&kind| matches!(kind, Kind::OPEN_PAREN | Kind::CLOSE_PAREN))
            .map(nesting)
            .sum::<i32>()
            <= 0
    };
    let is_last = |&at: &usize| {
        tokens.kind(at).ends_statement() && is_outside(at)
            || tokens.starts_line(at + 1)
            || matches!(tokens.kind(at + 1), Kind::OPEN_BRACE | Kind::CLOSE_BRACE)
    };
    let first = (line..=first)
        .rev()
        .find(|&at| tokens.starts_statement(at) && is_outside(at))
        .unwrap_or(line);
    let last = (last..view.tokens.len()).find(is_last).unwrap_or(last);
    view.tokens[first].span.to(view.tokens[last].span)
}

/// How a token changes the depth of brackets.
pub(super) fn nesting(kind: Kind) -> i32 {
    match kind {
        Kind::OPEN_PAREN | Kind::OPEN_BRACKET | Kind::OPEN_BRACE => 1,
        Kind::CLOSE_PAREN | Kind::CLOSE_BRACKET | Kind::CLOSE_BRACE => -1,
        _ => 0,
    }
}

#[derive(Clone, Copy)]
struct Tokens<'a>(SourceView<'a>);

impl<'a> Tokens<'a> {
    fn kind(self, at: usize) -> Kind {
        self.0.tokens.get(at).map_or(Kind::END, |token| token.kind)
    }

    fn text(self, at: usize) -> &'a str {
        self.0.tokens.get(at).map_or("", |token| self.0.source.slice(token.span))
    }

    fn is(self, at: usize, role: Role) -> bool {
        self.0.lexicon.is(self.kind(at), &[role])
    }

    fn starts_line(self, at: usize) -> bool {
        self.0.tokens.get(at).is_none_or(|token| token.starts_line)
    }

    fn starts_statement(self, at: usize) -> bool {
        self.starts_line(at) || self.kind(at.wrapping_sub(1)).ends_statement()
    }

    fn ends_statement(self, at: usize) -> bool {
        self.starts_line(at) || self.kind(at) == Kind::SEMICOLON || nesting(self.kind(at)) < 0
    }

    fn is_called_somewhere(self, name: &str) -> bool {
        (0..self.0.tokens.len())
            .any(|at| self.kind(at + 1) == Kind::OPEN_PAREN && self.text(at) == name)
    }

    fn type_ends(self, at: usize) -> Vec<usize> {
        let lexicon = self.0.lexicon;
        let is_type = lexicon.scalar(self.kind(at)).is_some()
            || self.kind(at) == Kind::NAME
                && plain_word(self.text(at)).is_some_and(|word| repair::is_foreign_type(&word));
        match (is_type, self.kind(at + 1), self.kind(at + 2)) {
            (true, Kind::OPEN_BRACKET, Kind::CLOSE_BRACKET) => vec![at + 3],
            (true, ..) => vec![at + 1],
            _ => Vec::new(),
        }
    }

    /// The end of a statement that adds or subtracts 1, by `sign`.
    fn step_ends(self, start: usize, sign: &str) -> Vec<usize> {
        let name = self.text(if self.kind(start) == Kind::NAME { start } else { start + 1 });
        let twice = sign.repeat(2);
        let compound = format!("{sign}=");
        let forms: [&[&str]; 4] = [
            &[name, &twice],
            &[&twice, name],
            &[name, &compound, "1"],
            &[name, "=", name, sign, "1"],
        ];
        let is_here =
            |form: &&[&str]| (start..).zip(*form).all(|(at, &text)| self.text(at) == text);
        forms.into_iter().filter(is_here).map(|form| start + form.len()).collect()
    }

    fn place_end(self, at: usize) -> Option<usize> {
        match (self.kind(at), self.kind(at + 1)) {
            (Kind::NAME, Kind::OPEN_BRACKET) => self.after_brackets(at + 1),
            (Kind::NAME, _) => Some(at + 1),
            _ => None,
        }
    }

    /// The token after the bracket that closes the one at `open`.
    fn after_brackets(self, open: usize) -> Option<usize> {
        let most =
            if self.kind(open) == Kind::OPEN_BRACE { MAX_BLOCK_TOKENS } else { MAX_HOLE_TOKENS };
        let mut depth = 0;
        for at in open..open + most {
            depth += nesting(self.kind(at));
            if depth == 0 {
                return Some(at + 1);
            }
        }
        None
    }

    /// The ends of the runs of tokens that are on one line, pair their brackets, and have no brace,
    /// and none of `stops` outside brackets.
    fn run_ends(self, start: usize, stops: &[Kind]) -> Vec<usize> {
        let mut ends = Vec::new();
        let mut depth = 0;
        for at in start..start + MAX_HOLE_TOKENS {
            let kind = self.kind(at);
            let is_stop = matches!(kind, Kind::END | Kind::OPEN_BRACE | Kind::CLOSE_BRACE)
                || depth == 0 && (stops.contains(&kind) || at > start && self.starts_line(at));
            depth += nesting(kind);
            if is_stop || depth < 0 {
                break;
            }
            if depth == 0 {
                ends.push(at + 1);
            }
        }
        ends
    }

    /// The end of what is indented under the line before `start`, or else of one statement.
    fn body_end(self, start: usize) -> Option<usize> {
        let is_statement = self.kind(start) == Kind::NAME
            || self.0.lexicon.starts_statement(self.text(start)) && !self.is(start, Role::Else);
        let header_end = self.kind(start.checked_sub(1)?);
        let follows_header = header_end.ends_operand()
            || header_end == Kind::COLON
            || self.0.lexicon.is(header_end, &[Role::Else, Role::True]);
        if !is_statement || !follows_header {
            return None;
        }
        let header = self.indentation(start - 1);
        if self.indentation(start) > header {
            let is_outside = |&at: &usize| {
                self.kind(at) == Kind::END || self.starts_line(at) && self.indentation(at) <= header
            };
            return (start..).find(is_outside);
        }
        let mut depth = 0;
        for at in (start..self.0.tokens.len() - 1).take(MAX_BLOCK_TOKENS) {
            depth += nesting(self.kind(at));
            let next = self.kind(at + 1);
            let has_ended = matches!(self.kind(at), Kind::SEMICOLON | Kind::CLOSE_BRACE)
                || matches!(next, Kind::CLOSE_BRACE)
                || self.starts_line(at + 1) && next != Kind::OPEN_BRACE;
            // As in C, an `else` belongs to the nearest `if`.
            let goes_on = self.is(start, Role::If) && self.is(at + 1, Role::Else);
            if depth == 0 && has_ended && !goes_on {
                return Some(at + 1);
            }
        }
        None
    }

    fn indentation(self, at: usize) -> usize {
        let line = self.0.source.slice(self.0.source.line_around(self.0.tokens[at].span.start));
        let blanks = line.chars().take_while(|c| c.is_whitespace());
        blanks.map(|blank| if blank == '\t' { 4 } else { 1 }).sum()
    }

    /// Whether only the ends of branches come between `at` and the end of a function that is not
    /// the entry.
    fn ends_function(self, mut at: usize) -> bool {
        at += usize::from(self.kind(at) == Kind::SEMICOLON);
        while self.kind(at) == Kind::CLOSE_BRACE {
            let mut depth = 0;
            let opens = |&before: &usize| {
                depth += nesting(self.kind(before));
                depth == 0
            };
            let Some(open) = (0..=at).rev().find(opens) else { return false };
            let first = (0..open).rev().find(|&before| self.starts_statement(before)).unwrap_or(0);
            if self.is(first, Role::Function) {
                return !(first..open).any(|word| listed(ENTRY_NAMES, self.text(word)));
            }
            if !self.is(first, Role::If) && !self.is(first, Role::Else) {
                return false;
            }
            at += 1;
            while self.is(at, Role::Else) {
                let open =
                    (at..self.0.tokens.len()).find(|&next| self.kind(next) == Kind::OPEN_BRACE);
                let Some(after) = open.and_then(|open| self.after_brackets(open)) else {
                    return false;
                };
                at = after;
            }
        }
        false
    }
}
