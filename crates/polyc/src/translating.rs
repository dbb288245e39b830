use polyc_translate::{Translation, Writer};

use crate::{Mir, Rejected};

impl Mir {
    /// The program in the language of `writer`, or what that language lacks for it.
    ///
    /// It is the source that is translated, so optimising or checking overflow changes nothing.
    ///
    /// ```
    /// # #[cfg(all(feature = "poglang", feature = "nome"))] {
    /// use polyc::languages::{Nome, PogLang};
    /// use polyc::{Compiler, Source};
    ///
    /// let source = Source::new("odd.pog", "let n = 7; print(n % 2);");
    /// let translation = Compiler::new().check(&source, &PogLang)?.translate(&Nome)?;
    /// assert_eq!(translation.source.text(), "int #n = 7;\nprintf(#n - #n / 2 * 2);\n");
    /// # }
    /// # Ok::<(), polyc::Rejected>(())
    /// ```
    pub fn translate(&self, writer: &dyn Writer) -> Result<Translation, Rejected> {
        polyc_translate::translate(&self.source, self.language, writer)
            .map_err(|diagnostics| Rejected { source: self.source.clone(), diagnostics })
    }
}
