//! The grammars in `docs/languages/` describe what the lexers and parsers do.
//!
//! Each is read from its page, and drives a scanner and a recogniser that share no code with them.

mod comparison;
mod deferred;
mod ebnf;
mod forgiven;
mod grammar;
mod grouping;
mod mutants;
mod necessity;
mod recogniser;
mod samples;
mod scanner;
mod sentences;

use std::collections::BTreeSet;

use harness::mutation::Fuzzer;
use harness::random::Random;
use polyc::Source;

use crate::support::{ALL, CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE};
use comparison::{Comparison, Verdict};
use deferred::DEFERRED;
use ebnf::Term;
use forgiven::FORGIVEN;
use grammar::{Grammar, page};
use mutants::Mutator;
use recogniser::recognise;
use samples::samples;
use sentences::sentence;

/// How many sentences are derived from each grammar. The number of mutants follows from it.
const ROUNDS: u64 = 400;

#[test]
fn every_rule_is_defined_and_used() {
    for lang in ALL {
        let grammar = Grammar::of(lang);
        for rule in &grammar.rules {
            assert_ne!(rule.body, Term::UNDEFINED, "{lang:?}: `{}` is not defined", rule.name);
        }
        assert_eq!(grammar.unused(), [""; 0], "{lang:?}: these rules are not used");
    }
}

#[test]
fn grammars_and_parsers_agree_on_programs_and_their_mutants() {
    for lang in ALL {
        let verdicts = verdicts(lang, Grammar::of(lang)).unwrap_or_else(|found| panic!("{found}"));
        let count = |wanted| verdicts.iter().filter(|&verdict| *verdict == wanted).count();
        let [accepted, rejected, deferred] =
            [Verdict::Accepted, Verdict::Rejected, Verdict::Deferred].map(count);
        let all = verdicts.len();
        let tally = format!("{accepted} accepted, {rejected} rejected, {deferred} deferred");
        println!("{lang:?}: of {all} texts, {tally}, and the rest forgiven");
        assert!(accepted > all / 10 && rejected > all / 10, "{lang:?}: {tally}");
    }
}

#[test]
fn grammars_and_parsers_group_operators_alike() {
    for lang in ALL {
        let count = groupings(lang, &Grammar::of(lang)).unwrap_or_else(|found| panic!("{found}"));
        println!("{lang:?}: {count} expressions");
        assert!(count > 500, "{lang:?}: only {count} expressions");
    }
}

#[test]
fn each_forgiven_form_is_needed_by_a_sample() {
    let mut needed = BTreeSet::new();
    for lang in ALL {
        let comparison = Comparison::new(lang, Grammar::of(lang));
        for text in samples(lang) {
            if let Ok(Verdict::Forgiven(rules)) = comparison.verdict(&text) {
                needed.extend(rules);
            }
        }
    }
    assert_eq!(needed, BTreeSet::from(FORGIVEN.map(|(name, _)| name)));
}

#[test]
fn each_deferred_mistake_passes_the_parser_and_fails_the_checker() {
    for mistake in DEFERRED {
        let lang = mistake.lang;
        let text = lang.program(mistake.example.0);
        let mut grammar = Grammar::of(lang);
        assert_eq!(Comparison::new(lang, grammar.clone()).verdict(&text), Ok(Verdict::Deferred));
        mistake.add_to(&mut grammar);
        assert!(recognise(&grammar, &text).is_some(), "{text}");
        lang.rejects(&[mistake.example]);
    }
}

#[test]
fn a_wrong_page_is_noticed() {
    let edited = |lang: Lang, right: &str, wrong: &str| {
        let page = page(lang.language().name());
        assert!(page.contains(right), "{lang:?}: the page has no `{right}`");
        Grammar::from_page(&page.replace(right, wrong))
    };
    for (lang, right, wrong) in [
        (NEO_GORM, r#"[ "[" [ integer ] "]" ]"#, r#"[ "[" [ expr ] "]" ]"#),
        (CGVLANG, r#""get" "(" name ")""#, r#""get" "(" expr ")""#),
        (VALCODE, r#"| call ";" |"#, r#"| expr ";" |"#),
        (POGLANG, r#"digits [ "u" ]"#, r#"digits [ "u" | "f" ]"#),
        (NOME, r#"[ "break" ";" ]"#, r#"{ "break" ";" }"#),
    ] {
        assert!(verdicts(lang, edited(lang, right, wrong)).is_err(), "{lang:?}: `{wrong}` passes");
    }
    for (lang, right, wrong) in [
        (NEO_GORM, r#"or { ".." or }"#, r#"or [ ".." joining ]"#),
        (CGVLANG, r#"negation [ "**" power ]"#, r#"negation { "**" negation }"#),
        (VALCODE, r#""not" sum"#, r#""not" order"#),
        (POGLANG, r#"and { "||" and }"#, r#"equality { ( "||" | "&&" ) equality }"#),
        (NOME, r#""-" sign"#, r#""-" product"#),
    ] {
        let grammar = edited(lang, right, wrong);
        assert!(groupings(lang, &grammar).is_err(), "{lang:?}: `{wrong}` passes");
    }
}

/// The verdicts on the samples, the test programs, derived sentences and mutants of all three, or
/// else the first disagreement.
fn verdicts(lang: Lang, grammar: Grammar) -> Result<Vec<Verdict>, String> {
    let comparison = Comparison::new(lang, grammar);
    let mutator = Mutator::new(lang);
    let samples = samples(lang);
    let mut verdicts = Vec::new();
    for text in &samples {
        verdicts.push(comparison.verdict(text)?);
    }
    for seed in 0..ROUNDS {
        let random = &mut Random(seed);
        let sentence = sentence(&comparison.grammar, random);
        let verdict = comparison.verdict(&sentence)?;
        if verdict != Verdict::Accepted {
            return Err(format!("{lang:?}: a derived sentence is {verdict:?}\n{sentence:?}"));
        }
        verdicts.push(verdict);
        for text in [&sentence, &sentence, random.pick(&samples)] {
            verdicts.push(comparison.verdict(&mutator.edit_token(text, random))?);
            verdicts.push(comparison.verdict(&mutator.edit_character(text, random))?);
        }
    }
    let programs = test_programs(lang);
    for text in &programs {
        verdicts.push(comparison.verdict(text)?);
    }
    let fuzzer = Fuzzer::new(lang.language());
    for seed in 0..ROUNDS {
        let random = &mut Random(seed);
        verdicts.push(comparison.verdict(&String::from_utf8_lossy(&fuzzer.input(seed)))?);
        let program = random.pick(&programs);
        verdicts.push(comparison.verdict(&mutator.edit_character(program, random))?);
    }
    Ok(verdicts)
}

fn test_programs(lang: Lang) -> Vec<String> {
    let mut programs = Vec::new();
    for case in harness::corpus::cases() {
        if case.language.extension() == lang.0 {
            programs.push(Source::decode("", &case.job().file).unwrap().text().to_owned());
        }
    }
    programs
}

/// How many expressions are grouped alike, or else the first that is not.
fn groupings(lang: Lang, grammar: &Grammar) -> Result<usize, String> {
    let expressions = grouping::expressions(grammar);
    for expression in &expressions {
        grouping::compare(lang, grammar, expression)?;
    }
    Ok(expressions.len())
}
