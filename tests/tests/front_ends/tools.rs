//! What the `Language` trait gives to editors and other tools.

use polyc::frontend::{ConversionKind, Entry};
use polyc::mir::{Scalar, Type};

use crate::support::{ALL, CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE};

fn classes(lang: Lang, text: &str) -> String {
    let source = lang.source(&format!("{text}§"));
    let tokens = lang.language().tokens(&source).into_iter();
    tokens.map(|token| format!("{}:{} ", source.slice(token.span), token.class.name())).collect()
}

#[test]
fn tokens_are_classed_by_each_languages_own_words() {
    assert_eq!(
        classes(VALCODE, "if int x and 1.5 \"s\" 'c' ; && # note"),
        "if:keyword int:type x:name and:operator 1.5:number \"s\":string 'c':char ;:punctuation &&:error # note:comment "
    );
    assert_eq!(
        classes(CGVLANG, "if 65b ** ; @"),
        "if:name 65b:number **:operator ;:error @:error "
    );
    assert_eq!(classes(NOME, "int#if"), "int:type #if:name ");
    assert_eq!(POGLANG.language().tokens(&POGLANG.source(&"@ ".repeat(100))).len(), 100);
}

#[test]
fn the_syntax_tree_shows_grouping_and_places() {
    let tree = CGVLANG.language().syntax_tree(&CGVLANG.source("put(1 - 2 * x)"));
    let expected = "\
Program {
  statements: [
    Put(Binary([
      Literal(Integer(1)) @4..5,
      Subtract,
      Binary([Literal(Integer(2)) @8..9, Multiply, Variable(\"x\") @12..13]) @8..13
    ]) @4..13) @0..14
  ]
}
";
    assert_eq!(tree, expected);
}

#[test]
fn types_have_each_languages_own_names() {
    let names = |ty: Type| ALL.map(|lang| lang.language().type_name(ty));
    assert_eq!(names(Scalar::Char.into()), ["char", "char", "char", "byte", "char"]);
    assert_eq!(names(Scalar::F64.into())[1..4], ["f64", "double", "real"]);
    assert_eq!(names(Type::Array(Scalar::I32))[..3], ["int[]", "i32[]", "int[]"]);
}

#[test]
fn conversions_are_listed_with_who_asked_for_them() {
    let conversions = |lang: Lang, text| {
        let found = lang.lower(text).conversions.into_iter();
        found
            .map(|found| (lang.source(text).slice(found.span).to_owned(), found.kind))
            .collect::<Vec<_>>()
    };
    let implicit = |text: &str| (text.to_owned(), ConversionKind::Implicit);
    assert_eq!(conversions(CGVLANG, "int n = 1 < 2 real x = n * 0.5"), [implicit("n")]);
    assert_eq!(
        conversions(VALCODE, "print(\"\" + 7 / 2.0);"),
        [implicit("7"), implicit("7 / 2.0")]
    );
    assert_eq!(
        conversions(NEO_GORM, "(1 + 1) * 2.5 as i64;"),
        [("2.5 as i64".into(), ConversionKind::Explicit)]
    );
}

#[test]
fn a_library_needs_no_entry() {
    let libraries =
        [(VALCODE, "function f(): void { }§"), (NEO_GORM, "fn f() { }§"), (POGLANG, "fn f() { }")];
    for (lang, text) in libraries {
        let program = lang.language().lower(&lang.source(text), Entry::Optional).program.unwrap();
        assert_eq!((program.functions.len(), program.entry), (1, None));
    }
}
