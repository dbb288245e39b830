//! Where each topic is in Sebesta's *Concepts of Programming Languages*, which the courses follow.

use polyc::diagnostics::{Text, text};

use super::{Topic, sheet};

impl Topic {
    /// The numbers of the chapters that treat it.
    pub(crate) fn chapters(self) -> Vec<u8> {
        let numbers = sheet::heading(self.sheet).get("chapters").unwrap_or_default();
        numbers.split(' ').filter_map(|number| number.parse().ok()).collect()
    }

    /// Those chapters with their subjects, as a sentence.
    pub(crate) fn reading(self) -> Option<Text> {
        let chapters = self.chapters().into_iter().filter_map(|number| {
            let subject = subject(number)?;
            Some(text!("chapter {number} ({subject})", "capítulo {number} ({subject})"; subject))
        });
        let chapters =
            chapters.reduce(|all, next| text!("{all} and {next}", "{all} e {next}"; all, next))?;
        Some(text!("In Sebesta: {chapters}.", "No Sebesta: {chapters}."; chapters))
    }
}

fn subject(chapter: u8) -> Option<Text> {
    Some(match chapter {
        3 => text!("syntax and semantics", "sintaxe e semântica"),
        4 => text!("lexical and syntax analysis", "análise léxica e sintática"),
        5 => text!("names, bindings and scopes", "nomes, vinculações e escopos"),
        6 => text!("data types", "tipos de dados"),
        7 => text!("expressions and assignment", "expressões e atribuição"),
        8 => text!("control structures", "estruturas de controle"),
        9 => text!("subprograms", "subprogramas"),
        _ => return None,
    })
}
