//! Renaming. The renamed text is checked too, so each language's own rules decide what is safe.

use polyc::diagnostics::{Text, text};
use polyc::frontend::TokenClass;
use polyc::{Diagnostic, Source, Span};

use crate::{Document, Edit, edited};

/// What one occurrence of a name means, in terms that a renaming must not change.
#[derive(PartialEq)]
struct Meaning {
    line: u32,
    definition: usize,
    is_entry: bool,
}

impl Document {
    /// The name at `offset`, or why there is none to rename.
    pub fn renamable(&self, offset: u32) -> Result<Span, Text> {
        match self.name_at(offset) {
            None => Err(text!(
                "there is no variable or function here to rename",
                "não há variável nem função para renomear aqui"
            )),
            Some((span, definition)) if self.analysis.entry == Some(definition) => {
                let name = self.source.slice(span);
                Err(text!(
                    "the program starts at `{name}`, so it must keep that name",
                    "`{name}` é a função principal e não pode mudar de nome"
                ))
            }
            Some((span, _)) => Ok(span),
        }
    }

    /// The edits that give the name at `offset` another spelling everywhere, or why the program
    /// would then mean something else. A name may be given without the mark that starts it.
    pub fn rename(&self, offset: u32, name: &str) -> Result<Vec<Edit>, Text> {
        self.renamable(offset)?;
        let name = self.as_name(name.trim())?;
        let edit = |span| Edit { span, text: name.clone() };
        let edits: Vec<_> = self.occurrences(offset).iter().map(|found| edit(found.span)).collect();
        let source = Source::new(self.source.name(), edited(&self.source, &edits));
        let for_errors_alone = self.compiler.clone().without_advice().without_language_guess();
        let renamed = Self::new(&for_errors_alone, source, self.language);
        if let Some(error) = self.new_error_in(&renamed) {
            let cause = &error.message;
            let line = renamed.line(error.span.start);
            return Err(text!(
                "`{name}` would make an error on line {line}: {cause}",
                "`{name}` causaria um erro na linha {line}: {cause}";
                cause
            ));
        }
        match self.line_of_capture(&renamed) {
            Some(line) => Err(text!(
                "`{name}` is already in use: line {line} would change its meaning",
                "`{name}` já está em uso: a linha {line} mudaria de significado"
            )),
            None => Ok(edits),
        }
    }

    fn as_name(&self, written: &str) -> Result<String, Text> {
        let vocabulary = self.vocabulary();
        let title = self.language.title();
        let name = match vocabulary.name_mark {
            Some(mark) if !written.starts_with(mark) => format!("{mark}{written}"),
            _ => written.to_owned(),
        };
        let tokens = self.language.tokens(&Source::new("", &*name));
        let only_token = tokens.first().filter(|token| token.span.range() == (0..name.len()));
        match only_token.map(|token| token.class) {
            Some(TokenClass::Name) if name.is_ascii() => Ok(name),
            _ if name.starts_with(char::is_alphabetic) && vocabulary.word(&name).is_some() => {
                Err(text!(
                    "`{name}` is a reserved word of {title}",
                    "`{name}` é uma palavra reservada de {title}"
                ))
            }
            _ => Err(text!(
                "`{name}` is not a name in {title}: use letters with no accents, digits and `_`",
                "`{name}` não é um nome válido em {title}: use letras sem acento, dígitos e `_`"
            )),
        }
    }

    /// Renaming moves no line, so an error is known by its code and its line.
    fn new_error_in<'a>(&self, renamed: &'a Self) -> Option<&'a Diagnostic> {
        renamed.diagnostics().iter().filter(|found| found.is_error()).find(|error| {
            let is_same = |old: &Diagnostic| {
                old.code == error.code
                    && self.line(old.span.start) == renamed.line(error.span.start)
            };
            !self.diagnostics().iter().any(is_same)
        })
    }

    /// The first line on which a name gains, loses or changes its meaning.
    fn line_of_capture(&self, renamed: &Self) -> Option<u32> {
        let before = self.meanings();
        let after = renamed.meanings();
        let same = before.iter().zip(&after).take_while(|(old, new)| old == new).count();
        let first_different = [before.get(same), after.get(same)];
        first_different.into_iter().flatten().map(|meaning| meaning.line).min()
    }

    fn meanings(&self) -> Vec<Meaning> {
        let meaning = |(span, definition): (Span, usize)| Meaning {
            line: self.line(span.start),
            definition,
            is_entry: self.analysis.entry == Some(definition),
        };
        self.names_in_order().into_iter().map(meaning).collect()
    }
}
