//! A picture as SVG.
//!
//! Colours and fonts are attributes, which slide programs understand. The classes are for a page,
//! whose style sheet has its themes, and `data-line` names the source line that a part comes from.

use super::geometry::{
    FONT_SIZE, Frame, NOTE_HEIGHT, PADDING, Placement, ROW_HEIGHT, Route, SMALL_FONT_SIZE,
    text_width,
};
use super::look::{FAINT, INK, LOOP, PAPER};
use super::{Edge, Element, Figure, Layout, Look, Shape, graph_layout, tree_layout};
use crate::Line;

const MARGIN: i32 = 20;
const TITLE_HEIGHT: i32 = 32;
/// Figures go on in a new row past this width.
const MAX_ROW_WIDTH: i32 = 2000;
const FONTS: &str = "DejaVu Sans Mono, Menlo, Consolas, monospace";

pub(super) fn draw(figures: &[Figure]) -> Element {
    let mut groups = Vec::new();
    let (mut left, mut top) = (0, 0);
    let (mut width, mut height) = (MARGIN, MARGIN);
    for figure in figures {
        let placement = match figure.layout {
            Layout::Tree => tree_layout::place(figure),
            Layout::Graph => graph_layout::place(figure),
        };
        let title_width = figure.title.as_ref().map_or(0, |title| text_width(title, FONT_SIZE));
        let own_left = placement.left.min(-title_width / 2) - MARGIN;
        let own_width = placement.right.max(title_width / 2) + MARGIN - own_left;
        if left > 0 && left + own_width > MAX_ROW_WIDTH {
            (left, top) = (0, height);
        }
        let origin = top + MARGIN + if figure.title.is_some() { TITLE_HEIGHT } else { 0 };
        let translation = format!("translate({} {origin})", left - own_left);
        groups.push(group(figure, &placement).with("transform", translation));
        left += own_width;
        width = width.max(left);
        height = height.max(origin + placement.height + MARGIN);
    }

    let mut svg = Element::new("svg")
        .with("width", width)
        .with("height", height)
        .with("viewBox", format!("0 0 {width} {height}"))
        .with("font-family", FONTS)
        .with("font-size", FONT_SIZE)
        .with("fill", INK)
        .with("xml:space", "preserve");
    svg.add(rectangle(0, 0, width, height).with("class", "paper").with("fill", PAPER));
    for group in groups {
        svg.add(group);
    }
    svg
}

/// One figure, whose first shape is centred on the origin.
fn group(figure: &Figure, placement: &Placement) -> Element {
    let mut group = Element::new("g");
    if let Some(title) = &figure.title {
        group.add(text(title, 0, FONT_SIZE - TITLE_HEIGHT, "middle").with("font-weight", "bold"));
    }
    for (edge, route) in figure.edges.iter().zip(&placement.routes) {
        add_edge(edge, route, &mut group);
    }
    for (shape, &frame) in figure.shapes.iter().zip(&placement.frames) {
        group.add(if shape.rows.is_empty() { node(shape, frame) } else { block(shape, frame) });
    }
    group
}

fn add_edge(edge: &Edge, route: &Route, group: &mut Element) {
    let (class, colour, thickness) =
        if edge.goes_back() { ("back", LOOP, 2.2) } else { ("forward", FAINT, 1.3) };
    let line = Element::new("path").with("d", &route.path).with("class", format!("edge {class}"));
    group.add(line.with("fill", "none").with("stroke", colour).with("stroke-width", thickness));
    if let Some((x, y)) = route.tip {
        let arrow = Element::new("path").with("d", format!("M{x} {y}l-4.5 -8h9z"));
        group.add(arrow.with("class", format!("arrow {class}")).with("fill", colour));
    }
    if let Some(label) = &edge.label {
        let (x, y, anchor) = route.label;
        group.add(note(label, x, y, anchor));
    }
}

/// A title with any note under it, both centred.
fn node(shape: &Shape, frame: Frame) -> Element {
    let mut node = part(shape.line);
    node.add(outline(shape.look, frame));
    let baseline = frame.top + ROW_HEIGHT - 2;
    node.add(text(&shape.title, frame.centre, baseline, "middle"));
    if let Some(ty) = &shape.note {
        node.add(note(ty, frame.centre, baseline + NOTE_HEIGHT + 1, "middle"));
    }
    node
}

/// A heading, and a row for each instruction.
fn block(shape: &Shape, frame: Frame) -> Element {
    let mut block = Element::new("g");
    block.add(outline(shape.look, frame));
    let left = frame.left() + PADDING;
    let baseline = frame.top + ROW_HEIGHT - 4;
    let title = note(&shape.title, left, baseline, "start");
    block.add(title.with("font-weight", "bold"));
    if let Some(remark) = &shape.note {
        block.add(note(remark, frame.right() - PADDING, baseline, "end"));
    }
    for (Line { text: code, line, meaning }, position) in shape.rows.iter().zip(1..) {
        let top = frame.top + position * ROW_HEIGHT;
        let mut row = part(*line);
        if let Some(meaning) = meaning {
            row.add(Element::new("title").with_text(meaning));
        }
        row.add(rectangle(frame.left() + 2, top, frame.width - 4, ROW_HEIGHT).with("fill", "none"));
        row.add(text(code, left, top + ROW_HEIGHT - 5, "start"));
        block.add(row);
    }
    block
}

fn part(line: Option<u32>) -> Element {
    match line {
        Some(line) => Element::new("g").with("data-line", line),
        None => Element::new("g"),
    }
}

fn outline(look: Look, frame: Frame) -> Element {
    let (class, fill, stroke) = look.paint();
    let outline = rectangle(frame.left(), frame.top, frame.width, frame.height)
        .with("rx", if look == Look::Terminal { frame.height / 2 } else { 6 })
        .with("class", class)
        .with("fill", fill)
        .with("stroke", stroke);
    if look.is_dashed() { outline.with("stroke-dasharray", "4 3") } else { outline }
}

fn rectangle(x: i32, y: i32, width: i32, height: i32) -> Element {
    Element::new("rect").with("x", x).with("y", y).with("width", width).with("height", height)
}

fn text(text: &str, x: i32, y: i32, anchor: &str) -> Element {
    Element::new("text").with("x", x).with("y", y).with("text-anchor", anchor).with_text(text)
}

fn note(words: &str, x: i32, y: i32, anchor: &str) -> Element {
    let note = text(words, x, y, anchor).with("class", "note");
    note.with("font-size", SMALL_FONT_SIZE).with("fill", FAINT)
}
