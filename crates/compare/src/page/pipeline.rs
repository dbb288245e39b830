//! Every stage of one program, for the linked panes.

use polyc::{Compiler, Locale, Mir, Pass};
use polyc_stages::{Cfg, Listing, Passes, Stage, SymbolTable, SyntaxTree, Tac, Tokens};

use super::data::{CodeListing, Drawing, Pipeline};
use super::listing;

impl Pipeline {
    pub(super) fn new(mir: &Mir, locale: Locale) -> Self {
        let (source, language) = (mir.source(), mir.language());
        let compiler = Compiler::new();
        let optimised = mir.clone().optimise();
        let code = |stage: &dyn Stage| listing::code(stage.lines(locale), locale);
        let tac = Tac::new(mir);
        Self {
            tokens: code(&Tokens::new(source, language)),
            tree: match SyntaxTree::new(&compiler, source, language) {
                Ok(tree) => Drawing::new(&tree, locale),
                Err(reason) => Drawing::Text(CodeListing::absent(reason.text().get(locale))),
            },
            symbols: code(&SymbolTable::new(&compiler, source, language)),
            tac: code(&tac),
            cfg: Drawing::new(&Cfg::new(tac), locale),
            mir: code(&Listing::of_mir(mir)),
            passes: code(&Passes::new(mir, Pass::ALL)),
            optimised: code(&Listing::of_mir(&optimised)),
            assembly: assembly(mir, locale),
            optimised_assembly: assembly(&optimised, locale),
        }
    }
}

#[cfg(feature = "cranelift")]
fn assembly(mir: &Mir, locale: Locale) -> CodeListing {
    match polyc_stages::Assembly::new(mir, &polyc::BuildOptions::new()) {
        Ok(assembly) => listing::code(assembly.lines(locale), locale),
        Err(error) => CodeListing::absent(error.text().get(locale)),
    }
}

#[cfg(not(feature = "cranelift"))]
fn assembly(_: &Mir, locale: Locale) -> CodeListing {
    let reason = polyc::diagnostics::text!(
        "This compiler makes no machine code.",
        "Este compilador não gera código de máquina."
    );
    CodeListing::absent(reason.get(locale))
}

impl Drawing {
    /// A stage that is too large to draw is shown as text, with the reason.
    fn new(stage: &dyn Stage, locale: Locale) -> Self {
        let reason = match stage.picture(locale) {
            Ok(picture) => return Self::Picture { svg: picture.element() },
            Err(reason) => reason.text(),
        };
        let mut text = listing::code(stage.lines(locale), locale);
        let remark = format!("{}. {}", reason.get(locale), text.remark.unwrap_or_default());
        text.remark = Some(remark.trim_end().to_owned());
        Self::Text(text)
    }
}

impl CodeListing {
    fn absent(reason: &str) -> Self {
        Self { lines: Vec::new(), remark: Some(reason.to_owned()) }
    }
}
