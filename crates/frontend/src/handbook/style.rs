//! How a language's programs are laid out.

/// The points on which a language's layout may differ from the usual one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The spaces for each level of blocks.
    pub indent: usize,
    /// Whether a block's `{` has a line to itself.
    pub has_lone_braces: bool,
    /// Whether a block of one simple statement stays on its header's line.
    pub has_short_blocks: bool,
    /// Whether `:` has a space before it.
    pub has_spaced_colon: bool,
    /// The signs with no space on either side.
    pub tight_signs: &'static [&'static str],
}

impl Style {
    /// Four spaces, and each `{` at the end of its header's line.
    pub const USUAL: Self = Self {
        indent: 4,
        has_lone_braces: false,
        has_short_blocks: false,
        has_spaced_colon: false,
        tight_signs: &[],
    };

    /// Sets [`indent`](Self::indent).
    #[must_use]
    pub const fn with_indent(self, indent: usize) -> Self {
        Self { indent, ..self }
    }

    /// Sets [`has_lone_braces`](Self::has_lone_braces).
    #[must_use]
    pub const fn with_lone_braces(self) -> Self {
        Self { has_lone_braces: true, ..self }
    }

    /// Sets [`has_short_blocks`](Self::has_short_blocks).
    #[must_use]
    pub const fn with_short_blocks(self) -> Self {
        Self { has_short_blocks: true, ..self }
    }

    /// Sets [`has_spaced_colon`](Self::has_spaced_colon).
    #[must_use]
    pub const fn with_spaced_colon(self) -> Self {
        Self { has_spaced_colon: true, ..self }
    }

    /// Sets [`tight_signs`](Self::tight_signs).
    #[must_use]
    pub const fn with_tight_signs(self, tight_signs: &'static [&'static str]) -> Self {
        Self { tight_signs, ..self }
    }
}
