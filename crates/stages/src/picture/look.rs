//! The colours of a picture, which both formats share.

pub(super) const INK: &str = "#1a202c";
pub(super) const FAINT: &str = "#566072";
pub(super) const PAPER: &str = "#ffffff";
/// That of a back edge.
pub(super) const LOOP: &str = "#1f55c9";

/// What a shape is, and so how it is painted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    Statement,
    Operation,
    Leaf,
    Conversion,
    /// A graph's entry or exit.
    Terminal,
    Block,
    Loop,
    InnerLoop,
    Unreachable,
}

impl Look {
    /// Its class in a page's style sheet, its fill and its outline.
    pub(super) const fn paint(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Statement | Self::Terminal => ("structure", "#eef0f4", FAINT),
            Self::Operation | Self::Loop => ("tinted", "#e6efff", LOOP),
            Self::InnerLoop => ("deep", "#cbdcff", LOOP),
            Self::Leaf => ("leaf", "#e6f6eb", "#12693a"),
            Self::Conversion => ("conversion", "#fff3d1", "#805000"),
            Self::Block | Self::Unreachable => ("plain", PAPER, FAINT),
        }
    }

    pub(super) const fn is_in_loop(self) -> bool {
        matches!(self, Self::Loop | Self::InnerLoop)
    }

    /// Dashes mark what the source does not write, or the program does not run.
    pub(super) const fn is_dashed(self) -> bool {
        matches!(self, Self::Conversion | Self::Unreachable)
    }
}
