//! Compares the runs of a program and of its translation, both with [probes](super::probes).
//!
//! A warning excuses only what it is about, and only once that has happened in the run.

use polyc::diagnostics::{Code, codes};
use polyc::interpreter::{End, Outcome};

use super::probes::{END, EXCUSED, FIXED, READ, SHORTEST};

/// The longest text of a float.
const MAX_FLOAT_LENGTH: usize = 400;
/// The helper that rounds holds the decimals in an integer, which may have only 32 bits.
const MAX_COMPUTED_DECIMALS: usize = 9;

/// Whether `found` does what `expected` does, as far as `warnings` leave that promised.
/// `ends_lines` says that the translation's language ends every line that it prints.
pub(super) fn agree(
    expected: &Outcome,
    found: &Outcome,
    warnings: &[Code],
    ends_lines: bool,
) -> bool {
    let (mut promised, is_excused) = promised_part(&expected.output);
    if is_excused && ends_lines && !matches!(found.end, End::Finished(_)) {
        // An unfinished line is lost if the translation then fails.
        promised = &promised[..promised.rfind('\n').map_or(0, |last| last + 1)];
    }
    let warns_of_reads = warnings.contains(&codes::PROMPT);
    let leeway = Leeway {
        ends_prompts: warns_of_reads && ends_lines,
        reads_later: warns_of_reads && !ends_lines,
    };
    let rests = rests_after(promised, &found.output, leeway);
    if is_excused {
        return !rests.is_empty();
    }
    let is_end =
        |rest: &&str| rest.is_empty() || *rest == "\n" && warnings.contains(&codes::LAST_LINE);
    let loses_status = found.end == End::Finished(0) && warnings.contains(&codes::LOST_STATUS);
    rests.iter().any(is_end) && (found.end == expected.end || loses_status)
}

/// The output before the first thing that excuses the rest, and whether there is such a thing.
fn promised_part(output: &str) -> (&str, bool) {
    // The helper that rounds holds a float's whole part in an integer.
    let is_huge = |&(start, _): &(usize, &str)| {
        let text = output[start + FIXED.len_utf8()..].split(END).next().unwrap_or_default();
        !text.trim().parse::<f64>().is_ok_and(|value| value.abs() < 2e9)
    };
    let huge = output.match_indices(FIXED).find(is_huge).map(|(start, _)| start);
    let end = huge.into_iter().chain(output.find(EXCUSED)).min();
    (&output[..end.unwrap_or(output.len())], end.is_some())
}

#[derive(Clone, Copy)]
struct Leeway {
    /// A line end may be added before a read.
    ends_prompts: bool,
    /// A read may come after text that follows it in the original.
    reads_later: bool,
}

/// What is left of `found`, for each way in which its start matches `expected`.
fn rests_after<'a>(expected: &str, found: &'a str, leeway: Leeway) -> Vec<&'a str> {
    let mut rests = vec![found];
    let mut has_read = false;
    let mut characters = expected.chars().peekable();
    while let Some(character) = characters.next() {
        let mut float = String::new();
        if character == FIXED || character == SHORTEST {
            float.extend(characters.by_ref().take_while(|&next| next != END));
        }
        // One read of a truth value may become several of characters.
        while character == READ && characters.next_if_eq(&READ).is_some() {}
        has_read |= character == READ;
        for rest in std::mem::take(&mut rests) {
            match character {
                READ if leeway.reads_later => rests.push(rest),
                READ => {
                    let ended = if leeway.ends_prompts { rest.strip_prefix('\n') } else { None };
                    rests.extend(
                        ended
                            .unwrap_or(rest)
                            .strip_prefix(READ)
                            .map(|rest| rest.trim_start_matches(READ)),
                    );
                }
                FIXED | SHORTEST => {
                    let splits =
                        (1..=MAX_FLOAT_LENGTH).filter_map(|length| rest.split_at_checked(length));
                    let near = splits.filter(|(text, _)| is_near(&float, text, character == FIXED));
                    rests.extend(near.map(|(_, rest)| rest));
                }
                _ => rests.extend(rest.strip_prefix(character)),
            }
        }
        if leeway.reads_later && has_read {
            for rest in &mut rests {
                *rest = rest.trim_start_matches(READ);
            }
        }
        rests.sort_by_key(|rest| rest.len());
        rests.dedup_by_key(|rest| rest.len());
    }
    rests
}

/// Whether `found` is the float `expected`, but for its last digit or its usual two decimals.
fn is_near(expected: &str, found: &str, is_fixed: bool) -> bool {
    let decimals = |text: &str| text.trim().split_once('.').map_or(0, |(_, after)| after.len());
    let (Ok(a), Ok(b)) = (expected.trim().parse::<f64>(), found.trim().parse::<f64>()) else {
        return false;
    };
    let wanted = if is_fixed { decimals(expected) } else { 2 };
    let unit = 0.1_f64.powi(wanted.min(MAX_COMPUTED_DECIMALS) as i32);
    expected == found || decimals(found) == wanted && (a - b).abs() <= 1.001 * unit + a.abs() * 1e-6
}

#[cfg(test)]
mod tests {
    use polyc::interpreter::Limits;

    use super::*;
    use crate::engines::Job;

    /// A run that finishes with this output, in which signs stand for the marks.
    fn run(output: &str) -> Outcome {
        let mut outcome = Job::new("a.pog", "").check().unwrap().interpret(b"", Limits::default());
        let marks = [('?', READ), ('!', EXCUSED), ('[', FIXED), ('<', SHORTEST), (']', END)];
        let marked =
            |sign| marks.iter().find(|(own, _)| *own == sign).map_or(sign, |&(_, mark)| mark);
        outcome.output = output.chars().map(marked).collect();
        outcome
    }

    #[test]
    fn a_warning_excuses_only_what_it_is_about() {
        let cases: [(&str, &str, &[Code], bool); 14] = [
            ("a?b", "a??b", &[], true),
            ("a?b", "?ab", &[], false),
            ("a?b", "?ab", &[codes::PROMPT], false),
            ("a?b", "a\n?b", &[], false),
            ("a?b", "a\n?b", &[codes::PROMPT], true),
            ("a?b", "a?b\n", &[codes::PROMPT], false),
            ("a", "a\n", &[codes::LAST_LINE], true),
            ("1 2", "1 3", &[codes::FLOAT_WIDTH], false),
            ("1 !2", "1 3", &[codes::FLOAT_WIDTH], true),
            ("1 !2", "7 2", &[codes::FLOAT_WIDTH], false),
            ("[0.13] 5", "0.12 5", &[codes::FLOAT_DIGITS], true),
            ("[0.13] 5", "0.13 6", &[codes::FLOAT_DIGITS], false),
            ("[0.13] 5", "0.19 5", &[codes::FLOAT_DIGITS], false),
            ("<2.5]1", "2.501", &[codes::FLOAT_DIGITS], true),
        ];
        for (expected, found, warnings, agrees) in cases {
            assert_eq!(
                agree(&run(expected), &run(found), warnings, true),
                agrees,
                "{expected:?} {found:?}"
            );
        }
    }
}
