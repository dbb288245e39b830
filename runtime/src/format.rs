/// How one value is written. The default is its plain form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Format {
    /// The least number of characters.
    pub width: u16,
    /// What fills the width.
    pub padding: Padding,
    /// For a float, this many decimals in place of the shortest form.
    pub decimals: Option<u16>,
    /// Character 0 is written as the word `null`.
    pub null_as_word: bool,
}

/// What fills a [`Format`]'s width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Padding {
    /// Spaces before the value, as in C's `%5d`.
    #[default]
    Before,
    /// Spaces after the value, as in C's `%-5d`.
    After,
    /// Zeros after the sign, as in C's `%05d`. Anything but a finite number gets spaces before it.
    Zeros,
}

impl Format {
    /// The value's plain form.
    pub const PLAIN: Self =
        Self { width: 0, padding: Padding::Before, decimals: None, null_as_word: false };

    /// This format, padded to `width` characters.
    pub const fn padded(self, width: u16, padding: Padding) -> Self {
        Self { width, padding, ..self }
    }

    /// This format, with a fixed number of decimals for a float.
    pub const fn with_decimals(self, decimals: u16) -> Self {
        Self { decimals: Some(decimals), ..self }
    }

    /// This format, with character 0 written as `null`.
    pub const fn with_null_as_word(self) -> Self {
        Self { null_as_word: true, ..self }
    }

    /// The format as the one word that compiled code passes to the runtime. The plain form is 0.
    pub const fn to_bits(self) -> u64 {
        let decimals = match self.decimals {
            Some(decimals) => decimals as u64 + 1,
            None => 0,
        };
        self.width as u64
            | (self.padding as u64) << 16
            | (self.null_as_word as u64) << 18
            | decimals << 32
    }

    /// The inverse of [`Format::to_bits`].
    pub const fn from_bits(bits: u64) -> Self {
        Self {
            width: bits as u16,
            padding: match bits >> 16 & 3 {
                0 => Padding::Before,
                1 => Padding::After,
                _ => Padding::Zeros,
            },
            decimals: match bits >> 32 {
                0 => None,
                decimals => Some((decimals - 1) as u16),
            },
            null_as_word: bits >> 18 & 1 == 1,
        }
    }
}
