//! Words of blocks and headers that are misspelt, or are another language's, in a language whose
//! blocks end with words.

use std::borrow::Cow;
use std::ops::Range;

use super::Repair;
use super::habits::Advice;
use super::words::Names;
use crate::dialect::listed;
use crate::messages::blocks as say;
use crate::messages::habits::{self, BLOCK_WORDS};
use crate::messages::text::plain_word;
use crate::token::{Kind, Lexeme};
use crate::{Lexicon, Role, suggest};

/// Words that do the same job in the headers and at the ends of blocks.
const EQUIVALENTS: &[&str] = &[
    "entao then",
    "faca do",
    "ate until to",
    "passo step",
    "de of from",
    "inicio begin",
    "repita repeat",
    "vetor array",
    "algoritmo program programa",
    "funcao function",
    "procedimento procedure",
    "fimse endif fi",
    "fimenquanto endwhile wend",
    "fimpara endfor next",
    "fimfuncao endfunction",
    "fimprocedimento endprocedure",
    "fimalgoritmo fimprograma endprogram",
];

/// Words that close any block in some language, alone or before the word that starts it.
const ANY_CLOSER: &str = "fim end done";

/// The advice for `spelling` that takes account of how the language differs from C.
pub(super) fn advice(spelling: &str, lexicon: &Lexicon) -> Option<Advice> {
    let string = || lexicon.types.iter().find(|&&(_, ty)| ty == polyc_mir::Scalar::Str);
    match spelling {
        "==" | "===" if lexicon.equal() == "=" => Some(Advice::Swap("=")),
        "div" if lexicon.has("\\") => Some(Advice::Swap("\\")),
        _ if !lexicon.has_word_blocks() => None,
        "string" | "str" | "cadeia" | "texto" | "literal" | "caracter" => {
            Some(Advice::Swap(string()?.0))
        }
        "void" => lexicon.word(Role::Function).map(Advice::Rewrite),
        "->" => lexicon.word(Role::Assign).map(Advice::Rewrite),
        _ if listed(BLOCK_WORDS, spelling) || listed("do : { }", spelling) => {
            Some(Advice::Explain(say::WORDS_END_BLOCKS))
        }
        _ => None,
    }
}

impl<'a> Repair<'a> {
    /// Adds the names of `a, b: type`, and each name in every case that the source has it in.
    pub(super) fn add_listed_names(&self, declared: &mut Names<'a>) {
        let mut is_listed = false;
        for index in (0..self.tokens.len()).rev() {
            match self.kind(index) {
                Kind::COLON => is_listed = !self.tokens[index + 1].starts_line,
                Kind::NAME if is_listed => _ = declared.insert(self.text(index)),
                Kind::COMMA => {}
                _ => is_listed = false,
            }
        }
        let keys: Names<'_> =
            declared.iter().map(|name| Cow::Owned(self.lexicon.key(name).into_owned())).collect();
        for index in (0..self.tokens.len()).filter(|&index| self.kind(index) == Kind::NAME) {
            let name = self.text(index);
            if keys.contains(&*self.lexicon.key(&name)) {
                declared.insert(name);
            }
        }
    }

    pub(super) fn block_words(&mut self, declared: &Names<'a>) {
        let pairs: Vec<_> = self.lexicon.pairs().collect();
        // The first words of the open blocks, each with its closer.
        let mut open: Vec<(Lexeme, Kind)> = Vec::new();
        let mut has_braces = false;
        for index in 0..self.tokens.len() - 1 {
            if self.diagnostics.is_halted() {
                return;
            }
            let innermost = open.last().copied();
            match self.kind(index) {
                Kind::NOTHING | Kind::LINE_END => continue,
                Kind::OPEN_BRACE | Kind::CLOSE_BRACE if !self.lexicon.has("{") => {
                    self.brace(index, innermost, &mut has_braces);
                }
                _ if self.is_suspect(index) => self.block_word(index, innermost, declared),
                _ => {}
            }
            let token = self.tokens[index];
            // An `if` of another language's is yet to be mended.
            let kind = self.mended_later(index, declared).unwrap_or(token.kind);
            if let Some(&(_, closer)) = pairs.iter().find(|&&(opener, _)| opener == kind) {
                open.push((Lexeme { kind, ..token }, closer));
            } else if innermost.is_some_and(|(_, closer)| closer == kind) {
                open.pop();
            }
        }
    }

    fn mended_later(&self, index: usize, declared: &Names<'a>) -> Option<Kind> {
        let word = self.text(index);
        if self.kind(index) != Kind::NAME || !self.is_suspect(index) || declared.contains(&word) {
            return None;
        }
        match super::habits::advice(&plain_word(&word)?, self.lexicon)? {
            Advice::Swap(own) => self.lexicon.kind(own),
            _ => None,
        }
    }

    /// Braces are one habit, so only the first is reported. A `}` is taken for the closer that it
    /// stands for, unless that follows.
    fn brace(&mut self, index: usize, innermost: Option<(Lexeme, Kind)>, is_known: &mut bool) {
        let token = self.tokens[index];
        let mut kind = Kind::INVALID;
        if token.kind == Kind::CLOSE_BRACE && *is_known {
            let next = (index + 1..).map(|at| self.kind(at)).find(|&it| it != Kind::LINE_END);
            let is_needless =
                |closer| next == Some(closer) || next == self.lexicon.kind_for(Role::Else);
            kind = match innermost {
                Some((_, closer)) if !is_needless(closer) && token.starts_line => closer,
                _ => Kind::NOTHING,
            };
        }
        self.tokens[index].kind = kind;
        if !std::mem::replace(is_known, true) {
            let sample = innermost.and_then(|(opener, _)| self.lexicon.spelling(opener.kind));
            let sample = sample.and_then(|word| crate::messages::sample(word, self.lexicon));
            let written = self.source.slice(token.span);
            let error = habits::absent(token.span, written, say::WORDS_END_BLOCKS, self.lexicon);
            self.diagnostics.report(error.with_hint(sample));
        }
    }

    fn block_word(
        &mut self,
        index: usize,
        innermost: Option<(Lexeme, Kind)>,
        declared: &Names<'a>,
    ) {
        let Some((tokens, word)) = self.unknown_word(index, declared) else { return };
        let span = self.tokens[index].span.to(self.tokens[tokens.end - 1].span);
        let written = self.source.slice(span);
        let lexicon = self.lexicon;
        let is_alone = self.starts_statement(index) && self.tokens[tokens.end].starts_line;
        let group = EQUIVALENTS.iter().find(|group| listed(group, &word));
        let (own, error) = if let Some(own) = group.and_then(|group| lexicon.choose(group))
            && own != word
        {
            (own, habits::swap(span, written, own, lexicon))
        } else if let Some((opener, closer)) = innermost
            && is_alone
            && let Some(first) = lexicon.spelling(opener.kind)
            && listed(ANY_CLOSER, word.strip_suffix(first).unwrap_or(&word))
            && !lexicon.has(&word)
        {
            let error = say::wrong_closer(span, opener, true, self.source, lexicon);
            // What is to follow the closer is missing too, and that is the same mistake.
            if !say::ends_with_closer(first, lexicon.closer_of(first).unwrap_or_default(), lexicon)
            {
                let rest = Lexeme { kind: Kind::INVALID, starts_line: false, span: span.after() };
                self.tokens.insert(tokens.end, rest);
            }
            return self.replace(tokens, closer, error);
        } else if let Some(own) = self.nearest_block_word(index, &word, is_alone, innermost) {
            (own, habits::misspelt(span, written, own))
        } else {
            return;
        };
        let kind = lexicon.kind(own).unwrap_or(Kind::INVALID);
        let error = match innermost {
            Some((opener, closer)) if closer == kind => say::with_opener(error, opener.span),
            _ => error,
        };
        self.replace(tokens, kind, error);
    }

    /// The tokens of a word that the language lacks, and its plain letters. It may be in parts
    /// that fill a line, as in `fim se` and `fim-se`.
    fn unknown_word(&self, index: usize, declared: &Names<'a>) -> Option<(Range<usize>, String)> {
        let is_word = |at| self.kind(at) == Kind::NAME || self.kind(at).is_word();
        let last = if self.kind(index + 1) == Kind::MINUS { index + 2 } else { index + 1 };
        if self.tokens[index].starts_line
            && is_word(index)
            && is_word(last)
            && !self.tokens[last].starts_line
            && self.tokens[last + 1].starts_line
        {
            let joined = plain_word(&(self.text(index) + self.text(last)))?;
            if self.lexicon.has(&joined) || EQUIVALENTS.iter().any(|it| listed(it, &joined)) {
                return Some((index..last + 1, joined));
            }
        }
        let word = self.text(index);
        let is_variable = declared.contains(&word) && !self.kind_before(index).ends_operand();
        if self.kind(index) != Kind::NAME || is_variable {
            return None;
        }
        Some((index..index + 1, plain_word(&word)?.replace('_', "")))
    }

    /// The keyword that `word` is a typo of, if it stands where no variable or call could.
    fn nearest_block_word(
        &self,
        index: usize,
        word: &str,
        is_alone: bool,
        innermost: Option<(Lexeme, Kind)>,
    ) -> Option<&'static str> {
        let lexicon = self.lexicon;
        let is_in_header =
            !self.tokens[index].starts_line && self.kind_before(index).ends_operand();
        let leads = self.starts_statement(index)
            && self.kind(index + 1).starts_operand()
            && self.kind(index + 1) != Kind::OPEN_PAREN;
        let is_closer = |own: &str| lexicon.roles.blocks.iter().any(|&(_, closer)| closer == own);
        let fits = |own: &&'static str| match () {
            () if is_alone => listed(lexicon.keywords, own) && !lexicon.plays(own, &[Role::Inner]),
            () if is_in_header => lexicon.plays(own, &[Role::Inner]) || is_closer(own),
            () => leads && (lexicon.closer_of(own).is_some() || is_closer(own)),
        };
        // The closer that is due comes first, and so wins a tie.
        let due = innermost.and_then(|(_, closer)| lexicon.spelling(closer));
        let candidates = due.into_iter().chain(lexicon.words()).filter(fits);
        let own = suggest::nearest(word, candidates, |own| own)?;
        let is_other_construct = word.len().abs_diff(own.len()) > 2 && Some(own) != due;
        (!is_other_construct).then_some(own)
    }
}
