//! Breaks a line that is too long: after a comma or before an operator, as far out as it can.

use std::cmp::Reverse;

use super::{Gap, Item, Line, WIDTH};
use crate::{Fixity, Style};

/// How much a break hurts: the brackets around it, and then how tightly its neighbours bind.
type Cost = (usize, u32);

pub(super) fn wrap(items: &mut [Item<'_>], style: Style) {
    let (costs, mut start) = (costs(items), 0);
    while let Some(&Item { gap: Gap::Line(line), .. }) = items.get(start) {
        let (mut column, mut best) = (line.margin(style.indent), None);
        let mut end = start;
        while let Some(item) = items.get(end) {
            if end > start && matches!(item.gap, Gap::Line(_)) {
                break;
            }
            let here = costs[end].filter(|_| end > start).map(|cost| (cost, Reverse(end)));
            best = best.into_iter().chain(here).min();
            column += item.width();
            if let Some((_, Reverse(at))) = best.filter(|_| column > WIDTH && !item.is_comment()) {
                let line = Line { is_continuation: true, ..Line::at(line.level) };
                (items[at].gap, end) = (Gap::Line(line), at);
                break;
            }
            end += 1;
        }
        start = end;
    }
}

/// For each item, the cost of a break before it, if one may go there.
fn costs(items: &[Item<'_>]) -> Vec<Option<Cost>> {
    let (mut depth, mut follows_comma) = (0_usize, false);
    let cost = |item: &Item<'_>| {
        let cost = match item.fixity {
            Some(Fixity::Infix(level)) => Some((depth, u32::from(level) + 1)),
            _ => (follows_comma && !item.is_comment()).then_some((depth, 0)),
        };
        match item.text {
            "(" | "[" => depth += 1,
            ")" | "]" => depth = depth.saturating_sub(1),
            _ => {}
        }
        follows_comma = item.text == ",";
        cost
    };
    items.iter().map(cost).collect()
}
