//! A tidy tree, after Reingold and Tilford: each subtree is laid out once, and then pushed as near
//! to its left siblings as their outlines allow. A parent stands midway over its children.

use super::Figure;
use super::geometry::{Frame, Placement, Route, SMALL_FONT_SIZE, stack_rows, text_width};

const SIBLING_GAP: i32 = 10;
const LEVEL_GAP: i32 = 34;
/// The height of an edge's label, which stands on top of its node.
const LABEL_HEIGHT: i32 = 15;

/// How far a subtree reaches to the left and to the right at each of its levels, from the top.
type Outline = Vec<(i32, i32)>;

pub(super) fn place(tree: &Figure) -> Placement {
    let mut frames: Vec<_> = tree.shapes.iter().map(Frame::around).collect();
    let mut widths: Vec<_> = frames.iter().map(|frame| frame.width).collect();
    let mut children = vec![Vec::new(); frames.len()];
    let mut levels = vec![0; frames.len()];
    for edge in &tree.edges {
        children[edge.from].push(edge.to);
        levels[edge.to] = levels[edge.from] + 1;
        if let Some(label) = &edge.label {
            widths[edge.to] = text_width(label, SMALL_FONT_SIZE).max(widths[edge.to]);
        }
    }

    // Going backwards reaches each node after its children. For now a centre is from the parent's.
    let mut outlines = vec![Outline::new(); frames.len()];
    for node in (0..frames.len()).rev() {
        let mut below = Outline::new();
        for &child in &children[node] {
            frames[child].centre = append(&mut below, &std::mem::take(&mut outlines[child]));
        }
        let middle = children[node].last().map_or(0, |&last| frames[last].centre / 2);
        for &child in &children[node] {
            frames[child].centre -= middle;
        }
        outlines[node].push((-widths[node] / 2, widths[node] / 2));
        outlines[node].extend(below.iter().map(|(left, right)| (left - middle, right - middle)));
    }
    for edge in &tree.edges {
        frames[edge.to].centre += frames[edge.from].centre;
    }
    let rows = stack_rows(&mut frames, &levels, LEVEL_GAP);

    let routes = tree.edges.iter().map(|edge| {
        let (parent, child) = (frames[edge.from], frames[edge.to]);
        let end = if edge.label.is_some() { child.top - LABEL_HEIGHT } else { child.top };
        // A slanted line from a short node could cut through a taller one beside it.
        let fork = rows[levels[edge.from]].1;
        let path = format!("M{} {}V{fork}L{} {end}", parent.centre, parent.bottom(), child.centre);
        Route { path, tip: None, label: (child.centre, child.top - 4, "middle") }
    });
    Placement {
        routes: routes.collect(),
        left: outlines[0].iter().map(|level| level.0).min().unwrap_or(0),
        right: outlines[0].iter().map(|level| level.1).max().unwrap_or(0),
        height: rows.last().map_or(0, |row| row.1),
        frames,
    }
}

/// Puts a subtree to the right of those in `forest`, and gives its distance from the first.
fn append(forest: &mut Outline, subtree: &Outline) -> i32 {
    let needed = forest.iter().zip(subtree).map(|(old, new)| old.1 + SIBLING_GAP - new.0);
    let shift = needed.max().unwrap_or(0);
    for (level, &(left, right)) in subtree.iter().enumerate() {
        match forest.get_mut(level) {
            Some(old) => old.1 = right + shift,
            None => forest.push((left + shift, right + shift)),
        }
    }
    shift
}
