//! The languages that come with polyc.

#[cfg(feature = "cgvlang")]
pub use polyc_cgvlang::CgvLang;
use polyc_diagnostics::{Diagnostic, Source, Span, codes, text};
use polyc_frontend::{Entry, Language, Lowered};
#[cfg(feature = "neo-gorm")]
pub use polyc_neo_gorm::NeoGorm;
#[cfg(feature = "nome")]
pub use polyc_nome::Nome;
#[cfg(feature = "poglang")]
pub use polyc_poglang::PogLang;
#[cfg(feature = "valcode")]
pub use polyc_valcode::Valcode;

/// The teaching languages whose cargo features are on.
pub static BUILT_IN: &[&dyn Language] = &[
    #[cfg(feature = "neo-gorm")]
    &NeoGorm,
    #[cfg(feature = "cgvlang")]
    &CgvLang,
    #[cfg(feature = "valcode")]
    &Valcode,
    #[cfg(feature = "poglang")]
    &PogLang,
    #[cfg(feature = "nome")]
    &Nome,
];

/// Their writers, in the same order.
#[cfg(feature = "translate")]
pub static WRITERS: &[&dyn crate::Writer] = &[
    #[cfg(feature = "neo-gorm")]
    &NeoGorm,
    #[cfg(feature = "cgvlang")]
    &CgvLang,
    #[cfg(feature = "valcode")]
    &Valcode,
    #[cfg(feature = "poglang")]
    &PogLang,
    #[cfg(feature = "nome")]
    &Nome,
];

/// The writer of a built-in language.
#[cfg(feature = "translate")]
pub fn writer(language: &dyn Language) -> Option<&'static dyn crate::Writer> {
    WRITERS.iter().copied().find(|writer| writer.name() == language.name())
}

/// The MIR's own text form, as a language: `.mir` files.
#[derive(Clone, Copy, Debug, Default)]
pub struct MirText;

impl Language for MirText {
    fn name(&self) -> &'static str {
        "mir"
    }

    fn title(&self) -> &'static str {
        "MIR"
    }

    fn extension(&self) -> &'static str {
        "mir"
    }

    fn lower(&self, source: &Source, entry: Entry) -> Lowered {
        match polyc_mir::parse(source.text()) {
            Ok(program) if program.entry.is_none() && entry == Entry::Required => {
                let message =
                    text!("this MIR has no `entry fn`", "esta MIR não tem uma `entry fn`");
                Lowered::new(
                    None,
                    vec![Diagnostic::error(codes::MISSING_ENTRY, Span::default(), message)],
                )
            }
            Ok(program) => Lowered::new(Some(program), Vec::new()),
            Err(error) => Lowered::new(None, vec![refusal(error)]),
        }
    }
}

pub(crate) fn refusal(error: polyc_mir::Error) -> Diagnostic {
    match error.kind {
        polyc_mir::ErrorKind::Malformed => Diagnostic::malformed_mir(error.span, error.text),
        _ => Diagnostic::ill_typed_mir(error.span, error.text),
    }
}
