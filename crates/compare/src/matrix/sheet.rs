//! The files under `matrix/`, which hold one topic each.
//!
//! ```text
//! name: loops
//! title.en: Loops
//! title.pt: Laços
//! chapters: 8           optional: their numbers in Sebesta's book, with spaces between
//!
//! == count-down
//! question.en: …        a value goes on over lines that start with a space
//! question.pt: …
//! trade-off.en: …
//! trade-off.pt: …
//! input: 42             optional: what the probes are given to read
//! about: W006           optional: a routine warning that is the point of this question
//! -- neo-gorm
//! the probe, a whole program
//! -- cgvlang
//! …
//! ```

use polyc::diagnostics::Text;

/// A part of a sheet that starts with `key: value` lines.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fields(&'static str);

/// One question as it is written.
pub(super) struct Entry {
    pub name: &'static str,
    pub fields: Fields,
    /// Each language's name, and its probe.
    probes: Vec<(&'static str, &'static str)>,
}

pub(super) fn heading(sheet: &'static str) -> Fields {
    Fields(sheet.split_once("\n== ").map_or(sheet, |(heading, _)| heading))
}

pub(super) fn entries(sheet: &'static str) -> impl Iterator<Item = Entry> {
    sheet.split("\n== ").skip(1).map(|entry| {
        let mut parts = entry.split("\n-- ").filter_map(|part| part.split_once('\n'));
        let (name, fields) = parts.next().unwrap_or_default();
        let probes = parts.map(|(language, probe)| (language.trim(), probe.trim_end())).collect();
        Entry { name: name.trim(), fields: Fields(fields), probes }
    })
}

impl Entry {
    pub(super) fn probe(&self, language: &str) -> Option<&'static str> {
        self.probes.iter().find(|(name, _)| *name == language).map(|(_, probe)| *probe)
    }
}

impl Fields {
    pub(super) fn get(self, key: &str) -> Option<String> {
        let mut lines = self.0.lines();
        let mut value =
            lines.find_map(|line| line.strip_prefix(key)?.strip_prefix(": "))?.to_owned();
        for continuation in lines.take_while(|line| line.starts_with(' ')) {
            value.push(' ');
            value += continuation.trim();
        }
        Some(value)
    }

    pub(super) fn text(self, key: &str) -> Text {
        let in_language = |tag: &str| self.get(&format!("{key}.{tag}")).unwrap_or_default();
        Text::new(in_language("en"), in_language("pt"))
    }
}
