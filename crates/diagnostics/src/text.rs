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

impl Locale {
    /// Every locale.
    pub const ALL: [Self; 2] = [Self::English, Self::Portuguese];

    /// The locale that a tag such as `pt-BR`, `pt_BR.UTF-8`, `en` or `C` asks for, if polyc has it.
    pub fn from_tag(tag: &str) -> Option<Self> {
        let language = tag.split(['_', '-', '.', '@']).next()?;
        match language.to_ascii_lowercase().as_str() {
            "pt" => Some(Self::Portuguese),
            "en" | "c" | "posix" => Some(Self::English),
            _ => None,
        }
    }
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

    /// A text with nothing to fill in.
    pub const fn fixed(english: &'static str, portuguese: &'static str) -> Self {
        Self { english: Cow::Borrowed(english), portuguese: Cow::Borrowed(portuguese) }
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
///
/// Variables that are themselves texts are listed after a semicolon:
///
/// ```
/// use polyc_diagnostics::{Locale, text};
/// let what = text!("a name", "um nome");
/// let message = text!("expected {what}", "esperava-se {what}"; what);
/// assert_eq!(message.get(Locale::Portuguese), "esperava-se um nome");
/// ```
#[macro_export]
macro_rules! text {
    ($english:literal, $portuguese:literal $(,)?) => {
        $crate::Text::new(format!($english), format!($portuguese))
    };
    ($english:literal, $portuguese:literal; $($part:ident),+) => {
        $crate::Text::new(
            format!($english, $($part = $part.get($crate::Locale::English)),+),
            format!($portuguese, $($part = $part.get($crate::Locale::Portuguese)),+),
        )
    };
}
