//! Each sentence of the pages in `docs/languages`, with results worked out from the page.

mod cgvlang;
mod common;
mod neo_gorm;
mod nome;
mod poglang;
mod valcode;
