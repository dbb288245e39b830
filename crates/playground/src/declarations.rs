//! The TypeScript declarations of the requests and the answers.

use ts_rs::{Config, TS};

use crate::{
    Rejected, blocks, catalogue, editing, explaining, files, marking, offsets, request, running,
};

fn declaration<T: TS>() -> String {
    format!("\n{}export {}\n", T::docs().unwrap_or_default(), T::decl(&Config::default()))
}

#[test]
fn the_page_has_the_types_of_the_requests_and_the_answers() {
    let declarations = [
        "// Generated from the types of `crates/playground/src`. POLYC_BLESS=1 rewrites it.\n"
            .into(),
        declaration::<request::Request>(),
        declaration::<request::ProgramFile>(),
        declaration::<request::Subject>(),
        declaration::<Rejected>(),
        declaration::<catalogue::Catalogue>(),
        declaration::<catalogue::LanguageEntry>(),
        declaration::<blocks::Blocks>(),
        declaration::<catalogue::Example>(),
        declaration::<editing::Check>(),
        declaration::<editing::Problem>(),
        declaration::<editing::Severity>(),
        declaration::<editing::Fix>(),
        declaration::<editing::Change>(),
        declaration::<editing::Meaning>(),
        declaration::<editing::Offer>(),
        declaration::<editing::SnippetPiece>(),
        declaration::<explaining::Explanation>(),
        declaration::<explaining::Mistake>(),
        declaration::<files::Decoded>(),
        declaration::<files::FileFormat>(),
        declaration::<marking::Exercise>(),
        declaration::<marking::TestCase>(),
        declaration::<marking::Mark>(),
        declaration::<marking::CaseFailure>(),
        declaration::<marking::ShownText>(),
        declaration::<marking::ShownLine>(),
        declaration::<marking::Recorded>(),
        declaration::<offsets::Range>(),
        declaration::<running::Slice>(),
        declaration::<running::RunState>(),
        declaration::<running::Call>(),
    ];
    let path = harness::root().join("crates/playground/page/src/protocol.generated.d.ts");
    harness::assert_matches_file(&path, &declarations.concat());
}
