//! What compiled code and the runtime agree on: routines, memory layouts and encodings.
//!
//! Every argument and result is one 64-bit word, on every target. An integer is extended by its
//! own sign, a float is its bits, and a string or an array is its address. A `site` is an offset
//! into the [`descriptor`]'s excerpt of the source, or past that, one of the
//! [`sites`](crate::call_table::CallTable::sites) of inlined code.
//!
//! This module is for polyc's own back ends, which always ship with the runtime they were built
//! with. It is outside the promise of compatibility.

#![doc(hidden)]

use alloc::vec::Vec;

use crate::{Format, Operator, Wording};

macro_rules! routines {
    ($then:ident) => {
        $then! {
            /// Prepares the runtime.
            Begin "__polyc_begin" begin(descriptor);
            /// Flushes the output and ends the program with a status.
            Finish "__polyc_finish" finish(status);
            /// Writes a value to standard output.
            Print "__polyc_print" print(value, spec);
            /// Reads a value.
            Read "__polyc_read" read(kind, drops_fraction, site) -> u64;
            /// Whether a read would find a value in the input that has come so far.
            HasInput "__polyc_has_input" has_input(site) -> u64;
            /// Writes the output that is buffered.
            Flush "__polyc_flush" flush();
            /// Makes a string of one value.
            TextNew "__polyc_text_new" text_new(value, spec, site) -> u64;
            /// Gives up a reference to a string, and makes a string of one value, which is not that
            /// string.
            TextRenew "__polyc_text_renew" text_renew(text, value, spec, site) -> u64;
            /// Takes a reference to a string, and gives one to that string with a value added.
            TextAppend "__polyc_text_append" text_append(text, value, spec, site) -> u64;
            /// As `TextAppend`, with the value added at the string's start.
            TextPrepend "__polyc_text_prepend" text_prepend(text, value, spec, site) -> u64;
            /// Adds a reference to a string.
            TextRetain "__polyc_text_retain" text_retain(text);
            /// Gives up a reference to a string.
            TextRelease "__polyc_text_release" text_release(text);
            /// Orders two strings: -1, 0 or 1.
            TextCompare "__polyc_text_compare" text_compare(left, right) -> u64;
            /// Makes an array of copies of one value.
            ArrayFilled "__polyc_array_filled" array_filled(length, value, kind, site) -> u64;
            /// Makes an array of the elements at an address.
            ArrayFrom "__polyc_array_from" array_from(data, length, kind, site) -> u64;
            /// Moves the second array's elements to the first, and releases the second.
            ArrayReplace "__polyc_array_replace" array_replace(target, source);
            /// Copies the second array over the first, which must have its length.
            ArrayCopyInto "__polyc_array_copy_into" array_copy_into(target, source, site);
            /// Makes an array long enough to hold an index, or fails if that is negative.
            ArrayGrow "__polyc_array_grow" array_grow(array, index, index_kind, site);
            /// Frees an array.
            ArrayRelease "__polyc_array_release" array_release(array);
            /// Raises a number to a power.
            Power "__polyc_power" power(base, exponent, kind, checks_overflow, site) -> u64;
            /// The remainder of two floats.
            Remainder "__polyc_remainder" remainder(dividend, divisor, kind) -> u64;
            /// Reports a `Failure` with its two values, and never returns.
            Fail "__polyc_fail" fail(first, second, failure, site);
        }
    };
}
#[allow(unused_imports)]
pub(crate) use routines;

macro_rules! declare_routines {
    ($(
        $(#[$doc:meta])*
        $variant:ident $symbol:literal $function:ident($($param:ident),*) $(-> $result:ty)?;
    )*) => {
        /// A function of the runtime that compiled code calls.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Routine { $($(#[$doc])* $variant,)* }

        impl Routine {
            /// Every routine, each at its own number.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in the object file and in the WebAssembly module.
            pub const fn symbol(self) -> &'static str {
                match self { $(Self::$variant => $symbol,)* }
            }

            /// How many words it takes.
            pub const fn params(self) -> usize {
                match self { $(Self::$variant => <[&str]>::len(&[$(stringify!($param)),*]),)* }
            }

            /// Whether it gives a word.
            pub const fn has_result(self) -> bool {
                match self { $(Self::$variant => !stringify!($($result)?).is_empty(),)* }
            }
        }
    };
}
routines!(declare_routines);

/// On x86-64, `(descriptor, function, argument) -> status`: runs `function(argument)` on the
/// runtime's own stack. An executable's `main` and a library's functions call it.
pub const RUN: &str = "__polyc_run";
/// In the runtime's image, the word in which the linker stores where `main` is: its address on
/// Linux, and its distance from the word on Windows.
pub const MAIN: &str = "__polyc_main";
/// On x86-64, the word that holds the lowest stack pointer at which a recursive call may be made.
pub const STACK_LIMIT: &str = "__polyc_stack_limit";
/// On x86-64, `(pointer) -> text`: turns a C string into one of the runtime's.
pub const IMPORT_TEXT: &str = "__polyc_import_text";
/// On x86-64, `(text) -> pointer`: releases a string, and returns its text in memory from `malloc`.
pub const EXPORT_TEXT: &str = "__polyc_export_text";
/// On x86-64, `(array, original, destination)`: stores the elements in which an array differs from
/// its original, and frees both.
pub const COPY_BACK: &str = "__polyc_copy_back";
/// On x86-64, `(array, length pointer) -> pointer`: hands over an array's elements to C.
pub const EXPORT_ARRAY: &str = "__polyc_export_array";

/// Where an array's header holds the address of its elements.
pub const ARRAY_DATA: i32 = 0;
/// Where an array's header holds its length.
pub const ARRAY_LENGTH: i32 = 8;
/// Where an array's header holds how many elements are ready. Those past the length are zero.
pub const ARRAY_CAPACITY: i32 = 16;
/// Where an array's header holds the [`Kind`] of its elements.
pub const ARRAY_KIND: i32 = 24;
/// The size of an array's header.
pub const ARRAY_HEADER: u32 = 40;

/// The type of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Bool,
    Char,
    I32,
    U32,
    I64,
    U64,
    F32,
    F64,
    Str,
    /// An array of characters, to be written as text.
    Chars,
    /// No value: it is written as the empty string.
    Nothing,
}

impl Kind {
    /// The word that names this kind together with a format.
    pub const fn spec(self, format: Format) -> u64 {
        format.to_bits() << 8 | self as u64
    }

    /// The kind in the low byte of `word`.
    #[inline]
    pub const fn from_bits(word: u64) -> Self {
        use Kind::*;
        match word as u8 {
            0 => Bool,
            1 => Char,
            2 => I32,
            3 => U32,
            4 => I64,
            5 => U64,
            6 => F32,
            7 => F64,
            8 => Str,
            9 => Chars,
            _ => Nothing,
        }
    }

    /// The bytes that an element of this kind takes.
    pub const fn size(self) -> u64 {
        match self {
            Self::Bool | Self::Char => 1,
            Self::I32 | Self::U32 | Self::F32 => 4,
            _ => 8,
        }
    }

    /// The least and the greatest value of an integer kind.
    pub const fn limits(self) -> (i128, i128) {
        match self {
            Self::I32 => (i32::MIN as i128, i32::MAX as i128),
            Self::U32 => (0, u32::MAX as i128),
            Self::I64 => (i64::MIN as i128, i64::MAX as i128),
            Self::U64 => (0, u64::MAX as i128),
            _ => (0, u8::MAX as i128),
        }
    }

    /// The integer of this kind in the low bits of `word`.
    #[inline]
    pub const fn integer(self, word: u64) -> i128 {
        // This match compiles to a table of masks. A branch on the kind would be hard to predict.
        let (mask, sign) = match self {
            Self::I32 => (0xFFFF_FFFF, 1 << 31),
            Self::U32 => (0xFFFF_FFFF, 0),
            Self::I64 => (u64::MAX, 1 << 63),
            Self::U64 => (u64::MAX, 0),
            _ => (0xFF, 0),
        };
        ((word & mask) ^ sign) as i128 - sign as i128
    }
}

/// A fault that compiled code detects, with the two values that it passes to [`Routine::Fail`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The index and the length.
    Index,
    /// The length wanted and the length found.
    Length,
    /// The length, and nothing.
    NegativeLength,
    /// Nothing.
    ZeroStep,
    /// Nothing.
    Stack,
    /// The operands of a division by zero, or of an overflow.
    Arithmetic(Operator),
}

impl Failure {
    const ALL: [Self; 11] = [
        Self::Index,
        Self::Length,
        Self::NegativeLength,
        Self::ZeroStep,
        Self::Stack,
        Self::Arithmetic(Operator::Add),
        Self::Arithmetic(Operator::Sub),
        Self::Arithmetic(Operator::Mul),
        Self::Arithmetic(Operator::Div),
        Self::Arithmetic(Operator::Rem),
        Self::Arithmetic(Operator::Neg),
    ];

    /// The word that names this failure together with the kind of its first value.
    pub fn code(self, kind: Kind) -> u64 {
        (Self::ALL.iter().take_while(|&&other| other != self).count() as u64) << 8 | kind as u64
    }

    /// The fault that a [`Failure::code`] and its values stand for.
    pub fn fault(code: u64, first: u64, second: u64) -> crate::Fault {
        use crate::Fault;
        let kind = Kind::from_bits(code);
        let value = kind.integer(first);
        match Self::ALL[(code >> 8) as usize % Self::ALL.len()] {
            Self::Index => Fault::IndexOutOfRange { index: value, length: second },
            Self::Length => Fault::LengthMismatch { wanted: value, found: second },
            Self::NegativeLength => Fault::NegativeLength { length: value },
            Self::ZeroStep => Fault::ZeroStep,
            Self::Stack => Fault::StackOverflow,
            Self::Arithmetic(operator) => {
                Fault::arithmetic(kind, value, operator, kind.integer(second))
            }
        }
    }
}

/// How far into a [`text_literal`] the string's address is.
pub const TEXT_HEADER: u64 = 24;
/// Where, from a string's address, its count of references is. A literal has 0.
pub const TEXT_COUNT: i32 = -(TEXT_HEADER as i32);
/// Where, from a string's address, its length in bytes is.
pub const TEXT_LENGTH: i32 = TEXT_COUNT + 8;
/// Where, from a string's address, it says how many bytes fit, the final zero among them.
pub const TEXT_CAPACITY: i32 = TEXT_COUNT + 16;

/// The bytes of a string literal, to be placed at a multiple of 8. Its count of 0 means that it is
/// never freed.
pub fn text_literal(text: &str) -> Vec<u8> {
    let length = text.len() as u64;
    [&0u64.to_le_bytes(), &length.to_le_bytes(), &length.to_le_bytes(), text.as_bytes(), &[0]]
        .concat()
}

/// What the runtime knows about a program.
#[derive(Clone, Copy, Debug)]
pub struct Descriptor<'a> {
    /// The source file's name.
    pub file: &'a str,
    /// The lines that sites point into.
    pub excerpt: &'a str,
    /// The language of errors. Without one, the environment decides when the program runs.
    pub wording: Option<Wording>,
    /// The most stack that calls which are not recursive can take.
    pub reserve: u64,
    /// Whether any call is recursive. If none is, the reserve is all the stack that it needs.
    pub recurses: bool,
    /// Whether the process belongs to a C program that calls this one.
    pub is_library: bool,
    /// The bytes of its [`CallTable`](crate::call_table::CallTable), or none.
    pub call_table: &'a [u8],
}

/// The number of words that a descriptor starts with.
pub(crate) const DESCRIPTOR_WORDS: usize = 7;
/// Where a descriptor holds its call table, which its texts follow.
pub const DESCRIPTOR_CALL_TABLE: usize = 8 * DESCRIPTOR_WORDS;
/// Where a descriptor holds its wording: 1 for English, 2 for Portuguese, or 0 for none.
pub const DESCRIPTOR_WORDING: u64 = 16;

/// The bytes of a descriptor, to be placed at a multiple of 8.
pub fn descriptor(descriptor: Descriptor<'_>) -> Vec<u8> {
    let Descriptor { file, excerpt, wording, reserve, recurses, is_library, call_table } =
        descriptor;
    let wording = wording.map_or(0, |wording| wording as u64 + 1);
    let words: [u64; DESCRIPTOR_WORDS] = [
        file.len() as u64,
        excerpt.len() as u64,
        wording,
        reserve,
        recurses.into(),
        is_library.into(),
        call_table.len() as u64,
    ];
    words
        .iter()
        .flat_map(|word| word.to_le_bytes())
        .chain(call_table.iter().copied())
        .chain(file.bytes())
        .chain(excerpt.bytes())
        .collect()
}
