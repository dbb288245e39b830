//! Edits to the original text, which grow as fixes are made to the edited one.

use polyc_diagnostics::{Diagnostic, Replacement, Span};

/// Edits in order, with no overlap.
#[derive(Clone, Default)]
pub(super) struct Edits(Vec<Edit>);

#[derive(Clone)]
struct Edit {
    /// What it replaces in the original text.
    span: Span,
    text: String,
    /// The error whose fix it is part of.
    owner: usize,
}

impl Edits {
    pub(super) fn applied_to(&self, original: &str) -> String {
        let mut text = original.to_owned();
        for edit in self.0.iter().rev() {
            text.replace_range(edit.span.range(), &edit.text);
        }
        text
    }

    pub(super) fn of(&self, owner: usize) -> Vec<Replacement> {
        let own = self.0.iter().filter(|edit| edit.owner == owner);
        own.map(|edit| Replacement { span: edit.span, text: edit.text.clone() }).collect()
    }

    /// These and `step`, whose spans are in the edited text. There are none if it would change
    /// what another error's fix has written.
    pub(super) fn with(&self, step: &[Replacement], owner: usize) -> Option<Self> {
        let mut step: Vec<_> = step.iter().collect();
        step.sort_by_key(|new| new.span);
        let mut edits = self.clone();
        for new in step.into_iter().rev() {
            edits = edits.with_one(new, owner)?;
        }
        // Tools may make two insertions at one place in either order.
        let is_ordered =
            |first: &Edit, second: &Edit| first.span < second.span || first.text == second.text;
        edits.0.is_sorted_by(is_ordered).then_some(edits)
    }

    fn with_one(&self, new: &Replacement, owner: usize) -> Option<Self> {
        let Span { start, end } = new.span;
        let mut merged = Edit { span: self.backward(new.span), text: new.text.clone(), owner };
        let mut before = Vec::new();
        let mut after = Vec::new();
        for (edit, place) in self.placed() {
            let is_other = edit.owner != owner;
            if place.end < start || place.end == start && is_other {
                before.push(edit.clone());
            } else if place.start > end || place.start == end && is_other {
                after.push(edit.clone());
            } else if is_other {
                return None;
            } else {
                let kept_before = &edit.text[..start.saturating_sub(place.start) as usize];
                let kept_after = &edit.text[(end.min(place.end) - place.start) as usize..];
                merged.text = format!("{kept_before}{}{kept_after}", merged.text);
                merged.span = merged.span.to(edit.span);
            }
        }
        // A deletion by another fix has no width in the edited text, and is not to be taken in.
        if let Some(previous) = before.last() {
            merged.span.start = merged.span.start.max(previous.span.end);
        }
        if let Some(next) = after.first() {
            merged.span.end = merged.span.end.min(next.span.start);
        }
        merged.span.end = merged.span.end.max(merged.span.start);
        Some(Self([before, vec![merged], after].concat()))
    }

    /// Where an offset of the original text is now, unless what was there has been replaced.
    pub(super) fn forward(&self, offset: u32) -> Option<u32> {
        let is_replaced = self.0.iter().any(|edit| edit.span.contains(offset));
        (!is_replaced).then(|| self.forward_span(Span::new(offset, offset)).end)
    }

    /// What a span of the original text has become, with any edit at its ends.
    pub(super) fn forward_span(&self, span: Span) -> Span {
        moved(span, self.placed().map(|(edit, place)| (edit.span, place)))
    }

    /// The span of the original text that one of the edited text comes from.
    pub(super) fn backward(&self, span: Span) -> Span {
        moved(span, self.placed().map(|(edit, place)| (place, edit.span)))
    }

    /// Whether one of `owner`'s edits is in or beside a span of the edited text.
    pub(super) fn touch(&self, owner: usize, span: Span) -> bool {
        let mut own = self.placed().filter(|(edit, _)| edit.owner == owner);
        own.any(|(_, place)| place.start <= span.end && span.start <= place.end)
    }

    /// Likewise, for any of the places that an error points at.
    pub(super) fn touch_any(&self, owner: usize, error: &Diagnostic) -> bool {
        self.touch(owner, error.span)
            || error.related.iter().any(|related| self.touch(owner, related.span))
    }

    /// Whether the byte at an offset of the edited text comes from an edit.
    pub(super) fn have_written(&self, offset: u32) -> bool {
        self.placed().any(|(_, place)| place.contains(offset))
    }

    /// Whether other edits of the original text cannot be made together with these.
    pub(super) fn overlap(&self, others: &[Replacement]) -> bool {
        let clash = |a: Span, b: Span| a == b || a.start < b.end && b.start < a.end;
        others.iter().any(|other| self.0.iter().any(|edit| clash(edit.span, other.span)))
    }

    /// Each edit, with the place of its text in the edited text.
    fn placed(&self) -> impl Iterator<Item = (&Edit, Span)> {
        let mut growth = 0;
        self.0.iter().map(move |edit| {
            let start = edit.span.start.wrapping_add_signed(growth);
            growth += edit.text.len() as i32 - edit.span.range().len() as i32;
            (edit, Span::new(start, start + edit.text.len() as u32))
        })
    }
}

/// `span` once the first of each pair of `changes` has become the second. An end that is inside a
/// change moves out to take all of it.
fn moved(span: Span, changes: impl Iterator<Item = (Span, Span)>) -> Span {
    let mut result = span;
    for (old, new) in changes {
        if old.start < span.start {
            result.start = match span.start.checked_sub(old.end) {
                Some(distance) => new.end + distance,
                None => new.start,
            };
        }
        if old.start < span.end || old.end == span.end {
            result.end = new.end + span.end.saturating_sub(old.end);
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edit(start: u32, end: u32, text: &str) -> Replacement {
        Replacement { span: Span::new(start, end), text: text.into() }
    }

    #[test]
    fn every_two_steps_give_the_text_that_they_would_one_after_the_other() {
        let original = "abcde";
        let steps = |length: u32| {
            let spans =
                (0..=length).flat_map(move |start| (start..=length).map(move |end| (start, end)));
            spans.flat_map(|(start, end)| ["", "XY"].map(|text| edit(start, end, text)))
        };
        for first in steps(5) {
            let once = Edits::default().with(&[first], 0).unwrap();
            let text = once.applied_to(original);
            for second in steps(text.len() as u32) {
                let mut expected = text.clone();
                expected.replace_range(second.span.range(), &second.text);
                let step = [second];
                assert_eq!(once.with(&step, 0).unwrap().applied_to(original), expected);
                if let Some(twice) = once.with(&step, 1) {
                    assert_eq!(twice.applied_to(original), expected);
                    assert_eq!(twice.of(0), once.of(0));
                }
            }
        }
    }

    #[test]
    fn an_offset_moves_unless_it_is_replaced() {
        let edits = Edits::default().with(&[edit(1, 3, ""), edit(4, 4, "XYZ")], 0).unwrap();
        let moved = [0, 1, 2, 3, 4].map(|offset| edits.forward(offset));
        assert_eq!(moved, [Some(0), None, None, Some(1), Some(5)]);
    }
}
