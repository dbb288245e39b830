use std::fmt;
use std::ops::RangeInclusive;

/// The type of a local or an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// One value.
    Scalar(Scalar),
    /// A sequence of scalars. It has one owner, and parameters borrow it.
    Array(Scalar),
}

/// Any type but an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Scalar {
    /// `true` or `false`.
    Bool,
    /// An unsigned 8-bit integer, which is read and printed as a character U+0000 to U+00FF.
    Char,
    /// A signed 32-bit integer.
    I32,
    /// An unsigned 32-bit integer.
    U32,
    /// A signed 64-bit integer.
    I64,
    /// An unsigned 64-bit integer.
    U64,
    /// An IEEE 754 single.
    F32,
    /// An IEEE 754 double.
    F64,
    /// Immutable Unicode text, or null, which sorts first and prints as `null`.
    Str,
}

impl Type {
    /// The type itself, or an array's element type.
    pub const fn scalar(self) -> Scalar {
        match self {
            Self::Scalar(scalar) | Self::Array(scalar) => scalar,
        }
    }

    /// Whether this is an array.
    pub const fn is_array(self) -> bool {
        matches!(self, Self::Array(_))
    }

    /// Whether a value of this type holds memory that must be released.
    pub const fn is_managed(self) -> bool {
        matches!(self, Self::Array(_) | Self::Scalar(Scalar::Str))
    }
}

impl Scalar {
    /// Every scalar type.
    pub const ALL: &[Self] = &[
        Self::Bool,
        Self::Char,
        Self::I32,
        Self::U32,
        Self::I64,
        Self::U64,
        Self::F32,
        Self::F64,
        Self::Str,
    ];

    /// Whether this is an integer type. [`Scalar::Char`] is one.
    pub const fn is_integer(self) -> bool {
        matches!(self, Self::Char | Self::I32 | Self::U32 | Self::I64 | Self::U64)
    }

    /// Whether this is a signed integer type.
    pub const fn is_signed(self) -> bool {
        matches!(self, Self::I32 | Self::I64)
    }

    /// Whether this is a float type.
    pub const fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }

    /// Whether this is an integer or a float type.
    pub const fn is_numeric(self) -> bool {
        self.is_integer() || self.is_float()
    }

    /// The bytes that an array element of this type takes, on every target.
    pub const fn size(self) -> u32 {
        match self {
            Self::Bool | Self::Char => 1,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 | Self::Str => 8,
        }
    }

    /// The values of an integer type, or 0 and 1 for any other.
    pub const fn range(self) -> RangeInclusive<i128> {
        match self {
            Self::Char => 0..=u8::MAX as i128,
            Self::I32 => i32::MIN as i128..=i32::MAX as i128,
            Self::U32 => 0..=u32::MAX as i128,
            Self::I64 => i64::MIN as i128..=i64::MAX as i128,
            Self::U64 => 0..=u64::MAX as i128,
            _ => 0..=1,
        }
    }

    /// `value` wrapped into [`Scalar::range`], in two's complement.
    pub const fn wrap(self, value: i128) -> i128 {
        match self {
            Self::Char => value as u8 as i128,
            Self::I32 => value as i32 as i128,
            Self::U32 => value as u32 as i128,
            Self::I64 => value as i64 as i128,
            Self::U64 => value as u64 as i128,
            _ => value & 1,
        }
    }

    /// The type as the runtime names it.
    #[doc(hidden)]
    pub const fn kind(self) -> polyc_runtime::abi::Kind {
        polyc_runtime::abi::Kind::from_bits(self as u64)
    }

    /// The type's name in MIR text.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Bool => "bool",
            Self::Char => "char",
            Self::I32 => "i32",
            Self::U32 => "u32",
            Self::I64 => "i64",
            Self::U64 => "u64",
            Self::F32 => "f32",
            Self::F64 => "f64",
            Self::Str => "str",
        }
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Self {
        Self::Scalar(scalar)
    }
}

impl PartialEq<Scalar> for Type {
    fn eq(&self, scalar: &Scalar) -> bool {
        *self == Self::Scalar(*scalar)
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scalar(scalar) => write!(f, "{scalar}"),
            Self::Array(element) => write!(f, "[{element}]"),
        }
    }
}

#[test]
fn the_runtime_numbers_the_types_alike() {
    for scalar in Scalar::ALL {
        assert_eq!(format!("{scalar:?}"), format!("{:?}", scalar.kind()));
    }
}
