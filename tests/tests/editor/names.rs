//! Definitions, uses, symbols and renaming.

use polyc::Locale;
use polyc_ide::{Access, edited};

use crate::at_cursor;

fn renamed(extension: &str, marked: &str, name: &str) -> Result<String, String> {
    let (document, cursor) = at_cursor(extension, marked);
    let edits = document.rename(cursor, name).map_err(|why| why.get(Locale::English).to_owned())?;
    Ok(edited(document.source(), &edits))
}

#[test]
fn a_name_leads_to_its_own_definition_and_uses() {
    let (document, cursor) = at_cursor("pog", "int n; n = 1; { int n; print(n); } print(n¦ + );");
    assert_eq!(document.definition(cursor).unwrap().span.start, 4);
    let found: Vec<_> =
        document.occurrences(cursor).iter().map(|it| (it.span.start, it.access)).collect();
    assert_eq!(found, [(4, Access::Definition), (7, Access::Store), (41, Access::Read)]);
    assert!(document.definition(0).is_none());
}

#[test]
fn the_outline_puts_variables_under_their_function() {
    let (document, _) =
        at_cursor("pog", "let a = 1;\nfn f(int[] v,\n  char c) -> int { let b = 2u; }\nint z;");
    let lines = document.outline().into_iter().map(|item| {
        let children = item.children.iter().map(|child| format!(" <{}>", child.declaration));
        item.declaration.clone() + &children.collect::<String>()
    });
    assert_eq!(
        lines.collect::<Vec<_>>(),
        ["int a", "fn f(int[] v, char c) -> int <int[] v> <char c> <uint b>", "int z"]
    );
}

#[test]
fn renaming_changes_one_meaning_of_a_name() {
    for (extension, marked, name, expected) in [
        ("pog", "int a¦; { int a; a = 1; } a = 2;", "b", "int b; { int a; a = 1; } b = 2;"),
        ("pog", "fn f() { int f; } ¦f();", "g", "fn g() { int f; } g();"),
        ("pog", "fn f() {} int ¦a; f();", "f", "fn f() {} int f; f();"),
        ("pog", "int ¦a; print(a + ); a = 1 1;", "b", "int b; print(b + ); b = 1 1;"),
        ("pog", "int ¦a; { int b; } print(a);", "b", "int b; { int b; } print(b);"),
        (
            "cgv",
            "do_it_again_until(i, 0, 2, 1) { put(¦i) }",
            "k",
            "do_it_again_until(k, 0, 2, 1) { put(k) }",
        ),
        (
            "nome",
            r##"int #a; printf("#¦a"); printf("#a!"); a = 1;"##,
            "#b",
            r##"int #b; printf("#b"); printf("#a!"); #b = 1;"##,
        ),
        ("nome", "int ¦#a;", "if", "int #if;"),
    ] {
        assert_eq!(renamed(extension, marked, name).as_deref(), Ok(expected));
    }
}

#[test]
fn renaming_refuses_what_would_change_the_program() {
    let too_long = "a".repeat(50);
    for (extension, marked, name, reason) in [
        ("pog", "int ¦a;", "while", "reserved word of PogLang"),
        ("ng", "fn i32 main() { i32 ¦a; }", "as", "reserved word"),
        ("pog", "int ¦a;", "média", "not a name"),
        ("pog", "int ¦a;", "a b", "not a name"),
        ("pog", "int ¦a;", "", "not a name"),
        ("pog", "int ¦a;", "1a", "not a name"),
        ("cgv", "int ¦a", "_a", "would make an error"),
        ("nome", "int ¦#a;", &too_long, "would make an error"),
        ("pog", "int ¦a; int b;", "b", "would make an error"),
        ("pog", "int ¦a;\n{ int b;\nprint(a); }", "b", "line 3 would change"),
        ("pog", "int a;\n{ int ¦b; print(a); }", "a", "line 2 would change"),
        ("nome", "int ¦#a;\nprintf(\"#b\");", "#b", "line 2 would change"),
        ("cgv", "int n\ndo_it_again_until(¦i, 0, 2, 1) {}", "n", "line 2 would change"),
        ("pog", "fn ¦main() {}", "start", "starts at `main`"),
        ("pog", "fn ¦f() {}", "main", "would change"),
        ("val", "function ¦init(): void {}", "f", "starts at `init`"),
        ("pog", "pr¦int(1);", "f", "no variable or function"),
    ] {
        let refusal = renamed(extension, marked, name).unwrap_err();
        assert!(refusal.contains(reason), "{marked} to {name}: {refusal}");
    }
}
