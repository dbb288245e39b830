use std::borrow::Cow;

/// A human language that polyc speaks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Locale {
    /// English.
    #[default]
    English,
    /// Brazilian Portuguese.
    Portuguese,
}

/// Words for a person, in every [`Locale`]. There is no way to make one with a translation missing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    english: Cow<'static, str>,
    portuguese: Cow<'static, str>,
}

impl Text {
    /// Pairs a text with its translation. [`text!`](crate::text) does so with format strings.
    pub fn new(
        english: impl Into<Cow<'static, str>>,
        portuguese: impl Into<Cow<'static, str>>,
    ) -> Self {
        Self { english: english.into(), portuguese: portuguese.into() }
    }

    /// The wording for `locale`.
    pub fn get(&self, locale: Locale) -> &str {
        match locale {
            Locale::English => &self.english,
            Locale::Portuguese => &self.portuguese,
        }
    }
}

/// Makes a [`Text`] from an English and a Portuguese format string.
///
/// ```
/// use polyc_diagnostics::{Locale, text};
/// let name = "x";
/// let message = text!("unknown name `{name}`", "nome desconhecido `{name}`");
/// assert_eq!(message.get(Locale::Portuguese), "nome desconhecido `x`");
/// ```
#[macro_export]
macro_rules! text {
    ($english:literal, $portuguese:literal $(,)?) => {
        $crate::Text::new(format!($english), format!($portuguese))
    };
}
