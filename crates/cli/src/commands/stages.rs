//! The forms of `--emit` that show a stage, and the options that go with them.

use clap::ArgMatches;
use polyc::{BuildOptions, Locale, Mir, Pass};
use polyc_stages::{
    Assembly, CannotDraw, Cfg, Listing, Passes, Stage, SymbolTable, SyntaxTree, Tac, Tokens,
};

use crate::failure::Failure;
use crate::input::{self, Input};
use crate::options::{is_on, text};

/// A stage that can be shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Tokens,
    Tree,
    Symbols,
    Tac,
    Cfg,
    Mir,
    Passes,
    Clif,
    Assembly,
    WasmText,
}

impl Form {
    /// Whether it comes before the MIR. It is then shown for a program with errors too.
    pub(super) const fn is_of_source(self) -> bool {
        matches!(self, Self::Tokens | Self::Tree | Self::Symbols)
    }

    /// A stage that comes before the MIR, in the format asked for.
    pub(super) fn of_source(
        self,
        Input { source, language }: &Input,
        matches: &ArgMatches,
        locale: Locale,
    ) -> Result<String, Failure> {
        let compiler = input::compiler(matches);
        match self {
            Self::Tokens => render(&Tokens::new(source, *language), matches, locale),
            Self::Symbols => {
                render(&SymbolTable::new(&compiler, source, *language), matches, locale)
            }
            _ => match SyntaxTree::new(&compiler, source, *language) {
                Err(CannotDraw::NoTree(_)) if format(matches) == "text" => {
                    Ok(language.syntax_tree(source))
                }
                tree => render(&tree?, matches, locale),
            },
        }
    }

    /// A later stage, in the format asked for.
    pub(super) fn of_program(
        self,
        mir: &Mir,
        options: &BuildOptions,
        matches: &ArgMatches,
        locale: Locale,
    ) -> Result<String, Failure> {
        let stage: &dyn Stage = match self {
            Self::Tac => &Tac::new(mir),
            Self::Cfg => &Cfg::new(Tac::new(mir)),
            Self::Passes => &Passes::new(mir, &passes(matches)?.unwrap_or(Pass::ALL.to_vec())),
            Self::Clif => &Listing::of_text(&mir.clif()?),
            Self::Assembly => &Assembly::new(mir, options)?,
            Self::WasmText => &Listing::of_text(&mir.wasm(options)?.text()?),
            _ => &Listing::of_mir(mir),
        };
        render(stage, matches, locale)
    }
}

/// Refuses a `--format` or a `--passes` that would be ignored. `form` is none for a binary file.
pub(super) fn refuse_conflicts(form: Option<Form>, matches: &ArgMatches) -> Result<(), Failure> {
    let emit = || format!("--emit {}", text(matches, "emit").unwrap_or("exe"));
    if let Some(format) = text(matches, "format") {
        let has_picture = matches!(form, Some(Form::Tree | Form::Cfg));
        if form.is_none() || matches!(format, "dot" | "svg") && !has_picture {
            let forms = if form.is_none() && matches!(format, "text" | "json") {
                "tokens, ast, symbols, tac, cfg, mir, passes, clif, asm"
            } else {
                "ast, cfg"
            };
            return Err(Failure::NeedsForm { format: format.into(), forms });
        }
    }
    let is_unoptimised = text(matches, "level") == Some("0");
    if form == Some(Form::Passes) && is_unoptimised {
        return Err(Failure::Conflict(emit(), "-O0".into()));
    }
    if passes(matches)?.is_some() {
        let conflict = |other: String| Err(Failure::Conflict("--passes".into(), other));
        if is_unoptimised {
            return conflict("-O0".into());
        } else if is_on(matches, "debug") {
            return conflict("-g".into());
        } else if form.is_some_and(Form::is_of_source) {
            return conflict(emit());
        }
    }
    Ok(())
}

/// The passes that `--passes` names, if it is given.
pub(super) fn passes(matches: &ArgMatches) -> Result<Option<Vec<Pass>>, Failure> {
    let Some(list) = text(matches, "passes") else { return Ok(None) };
    // `DeadCode`, as the manual has it, is `dead-code`.
    let letters = |name: &str| name.replace(['-', '_'], "").to_ascii_lowercase();
    let mut passes = Vec::new();
    // A space also parts two names, as in `"inline, simplify"`.
    for name in list.split([',', ' ']).filter(|name| !name.is_empty()) {
        match Pass::ALL.iter().find(|pass| letters(pass.name()) == letters(name)) {
            Some(&pass) => passes.push(pass),
            None => return Err(unknown_pass(name)),
        }
    }
    if passes.is_empty() { Err(unknown_pass("")) } else { Ok(Some(passes)) }
}

fn unknown_pass(name: &str) -> Failure {
    let known = Pass::ALL.iter().map(|pass| pass.name().to_owned()).collect();
    Failure::UnknownChoice { option: "--passes", given: name.into(), known }
}

fn format(matches: &ArgMatches) -> &str {
    text(matches, "format").unwrap_or("text")
}

fn render(stage: &dyn Stage, matches: &ArgMatches, locale: Locale) -> Result<String, Failure> {
    Ok(match format(matches) {
        "json" => stage.json(locale) + "\n",
        "dot" => stage.picture(locale)?.dot(),
        "svg" => stage.picture(locale)?.svg(),
        _ => stage.text(locale),
    })
}
