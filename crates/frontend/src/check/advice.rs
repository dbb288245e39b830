//! Advice on single constructs. A false alarm costs more than a miss, so each test is narrow.

use polyc_diagnostics::{Diagnostic, MAX_ERRORS, Span, codes};
use polyc_mir::{Local, Program, Range, Scalar};

use super::{Checker, Evaluate, Typed};
use crate::messages::advice as say;
use crate::syntax::{Assignment, Infix, Name, Node};
use crate::token::Kind;
use crate::view::SourceView;
use crate::{Entry, Role, StatementKind, messages, suggest, wrapping};

impl<'a> Checker<'a> {
    /// Whether [`advise`](Self::advise) would keep any more advice.
    #[inline]
    pub fn is_advising(&self) -> bool {
        !self.types.is_dry_run && self.advice.as_ref().is_some_and(|given| given.len() < MAX_ERRORS)
    }

    /// Gives [advice](Diagnostic::advice), unless that place has some. An error withdraws it all.
    #[cold]
    pub fn advise(&mut self, advice: Diagnostic) {
        if self.is_advising()
            && let Some(given) = &mut self.advice
        {
            add(given, advice);
        }
    }

    /// Checks and lowers an expression that stands as a statement, and is no call or assignment.
    pub fn discard<E: Evaluate<'a>>(&mut self, expr: &'a Node<E>) {
        self.names.note_kind(StatementKind::Expression);
        let Some(value) = self.typed(expr) else { return };
        let operation = expr.kind.as_binary();
        // `done || retry()` is there for its right side.
        let is_logical =
            operation.is_some_and(|last| matches!(last.operator.kind, Infix::And | Infix::Or));
        if self.is_advising() && !(is_logical && self.emitter.local(value.expr).is_some()) {
            let first = operation
                .and_then(|last| last.chain().last())
                .filter(|first| self.view.is_place(first.left.span));
            let assign = self.view.lexicon.word(Role::Assign).unwrap_or("=");
            self.advise(match first.map(|first| first.operator) {
                Some(less) if let Some(arrow) = self.view.joined(less.span, "<-") => {
                    say::arrow_assignment(arrow, assign)
                }
                Some(Node { kind: Infix::Equal, span }) if !is_logical => {
                    say::dropped_comparison(expr.span, span, assign)
                }
                _ => say::dropped_value(expr.span),
            });
        }
        self.emitter.mir.discard(value.expr);
    }

    /// Advises on an assignment that is a whole condition.
    pub fn advise_on_assigning_condition<E>(&mut self, assignment: &Assignment<'a, E>) {
        let between = Span::new(assignment.target.span.end, assignment.value.span.start);
        let Some(sign) = self.view.equals_in(between) else { return };
        self.advise(match self.view.joined(sign, "=!") {
            Some(reversed) => {
                say::assignment_as_condition(reversed, self.view.lexicon.choose("!="))
            }
            None => say::assignment_as_condition(sign, Some("==")),
        });
    }

    /// Advises on an integer quotient that is converted to the float type `to`, since the division
    /// has already dropped the fraction. `cast` is the whole conversion, if the source has one.
    #[inline]
    pub fn advise_on_quotient(&mut self, value: Typed, to: Scalar, cast: Option<Span>) {
        if to.is_float()
            && self.is_advising()
            // In a loop, a quotient with an explicit cast is often a row or a bucket number.
            && !(cast.is_some() && self.is_in_loop())
            && let Some(division) = self.emitter.truncating_division(value.expr)
        {
            let operator = self.emitter.mir.function()[division].span;
            let better = match cast {
                Some(cast) => {
                    messages::conversions::dividing_floats(self.quote(value), to, self.view.lexicon)
                        .map(|code| (cast, code))
                }
                None => Some(self.view.with_fraction(operator)),
            };
            self.advise(say::truncated_division(operator, &self.type_name(to), better));
        }
    }

    /// The declaration of the visible variable that `name` most likely means.
    pub fn nearest_variable(&self, name: &str) -> Option<Name<'a>> {
        suggest::nearest(name, self.names.variables().map(|variable| variable.name), |other| {
            other.text
        })
    }

    /// Advises on a printed string with `{name}` or `$name` in it, as other languages fill them in.
    #[inline]
    pub(super) fn advise_on_text(&mut self, text: &str, literal: Span) {
        if !self.is_advising() || !text.bytes().any(|byte| matches!(byte, b'{' | b'$')) {
            return;
        }
        for (at, sign) in text.match_indices(['{', '$']) {
            let rest = &text[at + 1..];
            let length =
                rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            let is_closed = sign == "{" && rest[length..].starts_with('}');
            // `R$x` is money.
            let is_whole = is_closed || sign == "$" && !text[..at].ends_with(char::is_alphabetic);
            if is_whole
                && let Some(variable) =
                    self.names.variable(&self.view.lexicon.name(&rest[..length]))
            {
                let written = &text[at..at + 1 + length + usize::from(is_closed)];
                self.advise(say::name_in_text(literal, written, variable.name, self.view.lexicon));
                return;
            }
        }
    }

    /// Advises on a counted loop that never runs, or whose step and end seem to be swapped.
    pub(super) fn advise_on_bounds(&mut self, counter: Local, range: Range, bounds: [Typed; 3]) {
        if !self.is_advising() {
            return;
        }
        let [start_value, end_value, step_value] = bounds;
        let Some(end) = self.constant(end_value) else { return };
        let start = self.constant(start_value);
        let step = self.constant(step_value);
        let starts_low = match start {
            Some(start) => start >= 0,
            None => self.emitter.local(start_value.expr) == Some(counter),
        };
        // Only a step that the source writes has a span after that of the start.
        let has_step = step_value.span.start > start_value.span.start;
        let is_swapped = match step {
            Some(step) => end > 0 && step > end && step > start.unwrap_or(0),
            None => matches!(end, 1 | 2) && start.is_none_or(|start| start <= 1),
        };
        if has_step && starts_low && is_swapped {
            let written = |span| Node { kind: self.text(span), span };
            self.advise(say::step_and_end_swapped(
                written(end_value.span),
                written(step_value.span),
            ));
            return;
        }
        let (Some(start), Some(step)) = (start, step) else { return };
        let never_runs = match (range, step) {
            (Range::Below, ..0) => false,
            (Range::Through, ..0) => start < end,
            (Range::Through, _) => start > end,
            (_, ..0) => start <= end,
            _ => start >= end,
        };
        if never_runs {
            let span = start_value.span.to(end_value.span);
            self.advise(say::never_runs(span, [start, end, step], self.view.lexicon));
        }
    }
}

/// All the advice on a valid program, of which the checker has `given` some.
pub(super) fn complete(
    mut given: Vec<Diagnostic>,
    program: &Program,
    entry: Entry,
    view: SourceView<'_>,
) -> Vec<Diagnostic> {
    let drops_values = given.iter().any(|advice| advice.code == codes::DROPPED_VALUE);
    if drops_values && let Some(numbers) = wrapping::line_numbers(view.source.text()) {
        return vec![messages::wrapping::valid_line_numbers(&numbers)];
    }
    if !view.source.text().is_ascii() {
        for string in view.tokens.iter().filter(|token| token.kind == Kind::STRING) {
            if let Some(advice) =
                messages::text::decomposed_string(string.span, view.source.slice(string.span))
            {
                add(&mut given, advice);
            }
        }
    }
    polyc_mir::with_deep_stack(|| {
        crate::advice::on_program(program, view, &mut |advice| add(&mut given, advice));
    });
    // What was meant to give the variable its value has advice already.
    let misses_assignment =
        |advice: &Diagnostic| matches!(advice.code, codes::DROPPED_VALUE | codes::ARROW_ASSIGNMENT);
    if given.iter().any(misses_assignment) {
        given.retain(|advice| advice.code != codes::NEVER_GIVEN_A_VALUE);
    }
    given.retain(|advice| entry == Entry::Required || advice.code != codes::DOES_NOTHING);
    given
}

/// Adds advice to what has been `given`, unless there is enough, or some for the same place.
fn add(given: &mut Vec<Diagnostic>, advice: Diagnostic) {
    let Span { start, end } = advice.span;
    let is_repeat = |other: &Diagnostic| {
        let is_of_program = advice.code == codes::DOES_NOTHING && other.code == advice.code;
        is_of_program || other.span.start < end && start < other.span.end
    };
    if given.len() < MAX_ERRORS && !given.iter().any(is_repeat) {
        given.push(advice);
    }
}
