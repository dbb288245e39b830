//! The examples of `docs/library.md` are this crate's doctests.

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct LibraryGuide;
