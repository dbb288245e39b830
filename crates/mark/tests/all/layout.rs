//! Which files are cases, and in what order.

use std::path::PathBuf;

use polyc_mark::{LayoutError, natural_order, pair_case_files};

/// Each case as `name: input answer`, with `?` after an answer that does not exist.
fn paired(files: &str) -> Result<Vec<String>, LayoutError> {
    let cases = pair_case_files(&files.split(' ').map(PathBuf::from).collect::<Vec<_>>())?;
    let described = cases.into_iter().map(|case| {
        let input = case.input.unwrap_or("-".into());
        let missing = if case.has_answer { "" } else { "?" };
        format!("{}: {} {}{missing}", case.name, input.display(), case.answer.display())
    });
    Ok(described.collect())
}

#[test]
fn files_are_paired_by_name() {
    assert_eq!(
        paired(
            "10.sol 10.in 2.ANS 2.IN A.b.in a.B.out only.out new.in.txt notes.txt ._2.in sol.val"
        )
        .unwrap(),
        [
            "2: 2.IN 2.ANS",
            "10: 10.in 10.sol",
            "A.b: A.b.in a.B.out",
            "new: new.in.txt new.out?",
            "only: - only.out"
        ]
    );
}

#[test]
fn two_folders_are_paired_by_name() {
    let files = "input/A_1 output/A_1 Input/2.in Output/2.out input/input03.txt \
        output/output03.txt input/input04.txt input/5.in input/Thumbs.db input/inverse \
        output/inverse";
    assert_eq!(
        paired(files).unwrap(),
        [
            "2: Input/2.in Output/2.out",
            "03: input/input03.txt output/output03.txt",
            "04: input/input04.txt output/output04.txt?",
            "5: input/5.in output/5.out?",
            "A_1: input/A_1 output/A_1",
            "inverse: input/inverse output/inverse"
        ]
    );
}

#[test]
fn other_subfolders_count_only_where_there_is_nothing_else() {
    assert_eq!(paired("1.in 1.out ana/try.in ana/a.out").unwrap(), ["1: 1.in 1.out"]);
    assert_eq!(
        paired("2/1.in 2/1.sol 1/1.in 1/1.sol").unwrap(),
        ["1/1: 1/1.in 1/1.sol", "2/1: 2/1.in 2/1.sol"]
    );
}

#[test]
fn a_doubt_is_an_error() {
    assert_eq!(paired("notes.txt"), Err(LayoutError::NoCase));
    assert_eq!(
        paired("1.in 1.out 1.ans"),
        Err(LayoutError::TwoAnswers("1.ans".into(), "1.out".into()))
    );
    assert_eq!(
        paired("1.in input/1 1.out"),
        Err(LayoutError::TwoInputs("1.in".into(), "input/1".into()))
    );
}

#[test]
fn names_are_in_the_order_that_people_expect() {
    let sorted = [
        "02",
        "2",
        "10",
        "99999999999999999999999",
        "Álvaro",
        "A\u{301}lvaro 2",
        "ana/z",
        "ana maria/a",
        "Bia",
        "ex2",
        "ex10",
    ];
    let mut names = sorted;
    names.reverse();
    names.sort_by(|left, right| natural_order(left, right));
    assert_eq!(names, sorted);
}
