//! Sizes and places, in pixels.

use unicode_width::UnicodeWidthStr;

use super::Shape;

pub(super) const FONT_SIZE: i32 = 15;
pub(super) const SMALL_FONT_SIZE: i32 = 12;
pub(super) const ROW_HEIGHT: i32 = 20;
pub(super) const NOTE_HEIGHT: i32 = 13;
/// The room between a shape's outline and its text, at the sides.
pub(super) const PADDING: i32 = 9;

/// Where a figure's shapes and edges go. Each list is in the figure's order.
pub(super) struct Placement {
    pub frames: Vec<Frame>,
    pub routes: Vec<Route>,
    /// How far the figure reaches to the left and to the right. Its top is at 0.
    pub left: i32,
    pub right: i32,
    pub height: i32,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub centre: i32,
    pub top: i32,
    pub width: i32,
    pub height: i32,
}

pub(super) struct Route {
    /// An SVG path.
    pub path: String,
    /// The tip of its arrow, which points down.
    pub tip: Option<(i32, i32)>,
    /// Where its label goes, and the SVG `text-anchor` for that place.
    pub label: (i32, i32, &'static str),
}

impl Frame {
    /// A frame that holds a shape's text, and has no place yet.
    pub(super) fn around(shape: &Shape) -> Self {
        let title = text_width(&shape.title, FONT_SIZE);
        let note = shape.note.as_ref().map_or(0, |note| text_width(note, SMALL_FONT_SIZE));
        let (width, height) = if shape.rows.is_empty() {
            (title.max(note), ROW_HEIGHT + 6 + if note > 0 { NOTE_HEIGHT } else { 0 })
        } else {
            let rows = shape.rows.iter().map(|row| text_width(&row.text, FONT_SIZE));
            let height = (shape.rows.len() as i32 + 1) * ROW_HEIGHT + 6;
            (rows.fold(title + PADDING + note, i32::max), height)
        };
        // An even width keeps the centre on a whole pixel.
        Self { centre: 0, top: 0, width: (width + 1) / 2 * 2 + 2 * PADDING, height }
    }

    pub(super) const fn left(self) -> i32 {
        self.centre - self.width / 2
    }

    pub(super) const fn right(self) -> i32 {
        self.centre + self.width / 2
    }

    pub(super) const fn bottom(self) -> i32 {
        self.top + self.height
    }
}

/// No common monospaced font has characters wider than 0.61 of its size.
pub(super) fn text_width(text: &str, font_size: i32) -> i32 {
    (text.width() as i32 * font_size * 61 + 99) / 100
}

/// Gives each frame the top of its row, and returns each row's top and bottom.
pub(super) fn stack_rows(frames: &mut [Frame], rows: &[usize], gap: i32) -> Vec<(i32, i32)> {
    let mut heights = vec![0; rows.iter().max().map_or(0, |last| last + 1)];
    for (frame, &row) in frames.iter().zip(rows) {
        heights[row] = frame.height.max(heights[row]);
    }
    let mut extents = Vec::new();
    let mut top = 0;
    for height in heights {
        extents.push((top, top + height));
        top += height + gap;
    }
    for (frame, &row) in frames.iter_mut().zip(rows) {
        frame.top = extents[row].0;
    }
    extents
}
