//! Programs' syntax trees, side by side.

use polyc::diagnostics::text;
use polyc::{Compiler, Locale};
use polyc_stages::{CannotDraw, Picture, Stage, SyntaxTree};

use super::Comparison;
use crate::document::{Block, Document, Format, Listing, Phrase};
use crate::{Run, json, wording};

/// Trees are narrow, so they stand side by side in a plain terminal too.
const PLAIN_COLUMNS: u16 = 80;

/// The syntax trees of a [`Comparison`]'s programs.
pub struct Trees<'a> {
    comparison: &'a Comparison,
    trees: Vec<SyntaxTree>,
}

impl Comparison {
    /// The programs' syntax trees. A program with errors has what could be understood of it.
    pub fn trees(&self) -> Result<Trees<'_>, CannotDraw> {
        let tree = |run: &Run| SyntaxTree::new(&Compiler::new(), &run.source, run.language);
        Ok(Trees { comparison: self, trees: self.runs.iter().map(tree).collect::<Result<_, _>>()? })
    }
}

impl Trees<'_> {
    /// The trees as text.
    pub fn render(&self, format: Format, locale: Locale) -> String {
        let format = match format {
            Format::Json => return self.json(locale),
            Format::Table(color) => Format::WideTable(color, PLAIN_COLUMNS),
            other => other,
        };
        format.render(locale, |document| self.describe(document), || ())
    }

    /// The trees in one picture. A program's title names its first error.
    pub fn picture(&self, locale: Locale) -> Result<Picture, CannotDraw> {
        let mut pictures = Vec::new();
        for (run, tree) in self.each() {
            let mut title = self.title(run);
            if run.mir.is_none() {
                title += &format!(": {}", run.result().0.get(locale));
            }
            pictures.push((title, tree.picture(locale)?));
        }
        Picture::side_by_side(pictures)
    }

    fn describe(&self, document: &mut Document) {
        let locale = document.locale;
        document.add(Block::Title(document.prose(&text!("Syntax trees", "Árvores sintáticas"))));
        let listings = self.each().map(|(run, tree)| Listing {
            title: Phrase::plain(self.title(run)),
            text: tree.outline(locale).into_iter().map(|line| line.text + "\n").collect(),
        });
        let listings: Vec<_> = listings.collect();
        if !document.add_side_by_side(&listings) {
            for Listing { title, text } in listings {
                document.add(Block::Heading(title));
                document.add(Block::Code(text, "text"));
            }
        }
        for run in &self.comparison.runs {
            if let Some(error) = run.diagnostics.iter().find(|found| found.is_error()) {
                let label = Phrase::plain(format!("{}: ", self.comparison.label(run)));
                let fault = wording::fault_line(error, &run.source, locale);
                document.add(Block::Paragraph(label.then(fault)));
            }
        }
    }

    /// A tree is too deep to be serialised as a field, so its own JSON is put in its place.
    fn json(&self, locale: Locale) -> String {
        let programs = self.each().map(|(run, tree)| {
            let file = json::to_string(&run.source.name());
            let language = json::to_string(&run.language.name());
            format!(r#"{{"file":{file},"language":{language},"tree":{}}}"#, tree.json(locale))
        });
        format!("{{\"programs\":[{}]}}\n", programs.collect::<Vec<_>>().join(","))
    }

    fn title(&self, run: &Run) -> String {
        let (label, language) = (self.comparison.label(run), run.language.title());
        if label == language { label.to_owned() } else { format!("{label} ({language})") }
    }

    fn each(&self) -> impl Iterator<Item = (&Run, &SyntaxTree)> {
        self.comparison.runs.iter().zip(&self.trees)
    }
}
