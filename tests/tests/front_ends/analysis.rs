//! What `Compiler::analyse` learns, of valid programs and of broken ones.

use harness::corpus::cases;
use polyc::frontend::{Symbol, TokenClass};
use polyc::{Analysis, Compiler, Source, Span};

use crate::support::{CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE, codes};

struct Analysed {
    lang: Lang,
    source: Source,
    analysis: Analysis,
}

fn analysed(lang: Lang, text: &str) -> Analysed {
    let source = Source::new(lang.file_name(), text);
    Analysed { lang, analysis: Compiler::new().analyse(&source, lang.language()), source }
}

impl Analysed {
    /// Each definition as `kind name: type`, and how many references it has.
    fn definitions(&self) -> Vec<String> {
        let show = |(position, symbol): (usize, &Symbol)| {
            let ty = symbol.ty.map_or("?".into(), |ty| self.lang.language().type_name(ty));
            let uses = self.analysis.references.iter().filter(|used| used.definition == position);
            format!("{:?} {}: {ty} ×{}", symbol.kind, symbol.name, uses.count())
        };
        self.analysis.definitions.iter().enumerate().map(show).collect()
    }

    fn scopes(&self) -> Vec<&str> {
        self.texts(self.analysis.definitions.iter().map(|symbol| symbol.scope))
    }

    fn types(&self) -> Vec<String> {
        let show = |typed: &polyc::frontend::TypedSpan| {
            format!(
                "{}: {}",
                self.source.slice(typed.span),
                self.lang.language().type_name(typed.ty)
            )
        };
        self.analysis.expressions.iter().map(show).collect()
    }

    fn texts(&self, spans: impl IntoIterator<Item = Span>) -> Vec<&str> {
        spans.into_iter().map(|span| self.source.slice(span)).collect()
    }
}

#[test]
fn a_definition_has_its_kind_type_and_scope() {
    let text =
        "fn f(int n) -> int { let x = n; { int x = x + 1; } for i in 0..x { } return f(x); } //";
    let found = analysed(POGLANG, text);
    let expected = [
        "Function f: int ×1",
        "Parameter n: int ×1",
        "Variable x: int ×3",
        "Variable x: int ×0",
        "Counter i: int ×0",
    ];
    assert_eq!(found.definitions(), expected);
    let body = &text[text.find('{').unwrap()..text.len() - 3];
    assert_eq!(found.scopes(), [text, body, &body["{ let x = n".len()..], "; }", "{ }"]);
    assert_eq!(found.source.slice(found.analysis.definitions[4].statement), "for i in 0..x { }");
    assert_eq!(found.analysis.definition_at(text.find("x + 1").unwrap() as u32), Some(2));
    assert_eq!(found.analysis.definition_at(text.find("x = x").unwrap() as u32), Some(3));
    assert_eq!(found.analysis.definition_at(0), None);
}

#[test]
fn each_language_has_its_own_scopes_and_names() {
    let found = analysed(
        NOME,
        "for (int #i = 0; i < 2; #i = #i + 1) { printf(“#i”); printf(\"#j\"); } int #j;",
    );
    assert_eq!(found.definitions(), ["Variable #i: int ×4", "Variable #j: int ×0"]);
    assert!(found.scopes()[0].ends_with("); }"));
    assert_eq!(
        found.texts(found.analysis.references.iter().map(|used| used.span)),
        ["i", "#i", "#i", "#i"]
    );

    let found = analysed(
        CGVLANG,
        "int a do_it_again_until(a, 0, 2, 1) { do_it_again_until(b, 0, a, 1) { get(b) } }",
    );
    assert_eq!(found.definitions(), ["Variable a: int ×2", "Counter b: int ×1"]);

    let found = analysed(
        VALCODE,
        "function init(): void { var v: int[]; var i: int; for i, 1, 2 { input(v[i]); } init(); }",
    );
    assert_eq!(
        found.definitions(),
        ["Function init: ? ×1", "Variable v: int[] ×1", "Variable i: int ×2"]
    );
}

#[test]
fn an_expression_has_the_type_that_its_context_gave_it() {
    let found =
        analysed(NEO_GORM, "fn i32 main() { u64 v[2]; v[1] = (1 + 2) * v[0]; f32 x = -0.5; }");
    let expected = [
        "2: i32",
        "v[1]: u64",
        "v: u64[]",
        "1: i32",
        "(1 + 2) * v[0]: u64",
        "(1 + 2): u64",
        "1 + 2: u64",
        "1: u64",
        "2: u64",
        "v[0]: u64",
        "v: u64[]",
        "0: i32",
        "-0.5: f32",
    ];
    assert_eq!(found.types(), expected);
    let plus = found.source.text().find('+').unwrap() as u32;
    assert_eq!(found.source.slice(found.analysis.expression_at(plus).unwrap().span), "1 + 2");

    assert_eq!(analysed(CGVLANG, "real x = 1 < 2b").types(), ["1 < 2b: int", "1: int", "2b: byte"]);
    assert_eq!(analysed(POGLANG, "print(\"a\");").types(), ["\"a\": char[]"]);
    let found = analysed(VALCODE, "function init(): void { print(\"%c\", null); }");
    assert_eq!(found.types(), ["\"%c\": string", "null: char"]);
    assert_eq!(analysed(POGLANG, "print(1 + 1 + 1 + 1 + 1 + 1 + 1);").types().len(), 13);
}

#[test]
fn statements_blocks_and_comments_have_their_extents() {
    let found = analysed(POGLANG, "// a\nfn f() { if true { f(); } else { } print(1 +); } // b");
    let branch = "if true { f(); } else { }";
    let body = format!("{{ {branch} print(1 +); }}");
    assert_eq!(
        found.texts(found.analysis.statements.clone()),
        [&format!("fn f() {body}"), branch, "f();", "print(1 +);"]
    );
    assert_eq!(found.texts(found.analysis.blocks.clone()), [&body, "{ f(); }", "{ }"]);
    assert_eq!(found.texts(found.analysis.comments.clone()), ["// a", "// b"]);
}

#[test]
fn a_broken_program_keeps_what_its_errors_do_not_hide() {
    let found = analysed(
        NEO_GORM,
        "fn f(i32 n) { i32 a = ; f64 b = \"x\"; whlie (a < n) { b = b + ; } return n;\nfn i32 main() { f(1, 2); }",
    );
    assert_eq!(codes(&found.analysis.diagnostics), "E103 E101 E301 E106 E101 E308 E305");
    let expected = [
        "Function f: ? ×1",
        "Parameter n: i32 ×2",
        "Variable a: i32 ×1",
        "Variable b: f64 ×2",
        "Function main: i32 ×0",
    ];
    assert_eq!(found.definitions(), expected);

    let found = analysed(POGLANG, "let n = 1; let m = k; switch (n) { case 1: n++; } v.n");
    assert_eq!(found.definitions(), ["Variable n: int ×2", "Variable m: ? ×0"]);
}

#[test]
fn it_goes_on_past_the_errors_that_are_listed() {
    let found = analysed(CGVLANG, &format!("int n;{} real x = n;", " n = n + 1;".repeat(200)));
    assert_eq!(found.analysis.diagnostics.len(), 50);
    assert_eq!(found.definitions(), ["Variable n: int ×401", "Variable x: real ×0"]);
}

#[test]
fn it_agrees_with_checking_and_knows_every_name_of_a_valid_program() {
    let compiler = Compiler::new().denying_warnings();
    for case in cases().iter().filter(|case| case.language.name() != "mir") {
        let source = Source::decode(case.name(), &case.job().file).unwrap();
        let analysis = compiler.analyse(&source, case.language);
        if let Err(rejected) = compiler.check(&source, case.language) {
            assert_eq!(analysis.diagnostics, rejected.diagnostics());
            continue;
        }
        for used in &analysis.references {
            let scope = analysis.definitions[used.definition].scope;
            assert!(scope.contains(used.span.start), "{}: {used:?}", case.name());
        }
        for token in case.language.tokens(&source) {
            let is_known = match token.class {
                TokenClass::Name if source.slice(token.span) == "len" => true,
                TokenClass::Name => analysis.definition_at(token.span.start).is_some(),
                TokenClass::Char | TokenClass::String => {
                    analysis.expressions.iter().any(|typed| token.span.contains(typed.span.start))
                }
                _ => true,
            };
            assert!(is_known, "{}: {token:?}", case.name());
        }
    }
}

#[test]
fn guessing_the_language_is_optional() {
    let source = POGLANG.source("print(1);");
    let notes = |compiler: Compiler| {
        let checked = compiler.check(&source, NOME.language()).unwrap_err();
        assert_eq!(compiler.analyse(&source, NOME.language()).diagnostics, checked.diagnostics());
        checked.diagnostics()[0].notes.len()
    };
    assert_eq!([notes(Compiler::new()), notes(Compiler::new().without_language_guess())], [1, 0]);
}

#[test]
fn statements_have_their_kinds_and_nesting() {
    let programs = [
        (
            POGLANG,
            "fn f() { return; } let n = 1; if n > 0 { f(); } else if n < 0 { { n = 2; } }
             do { print(n); } while n < 0; for i in 0..2 { while false { } }",
            "Function Return Declaration If/2 -Call -Block --Assignment \
             DoWhile/1 -Print For -While/1",
        ),
        (
            NEO_GORM,
            "fn i32 main() { i32 n; read(n); n + (n = 1); n = 2; ; while ((n = 0) > 0) { main(); }
             for (i32 i : 0, n, 1) { printf(\"a\"); } return 0; }",
            "Function Declaration Read Expression Assignment Other While/1 -Call \
             For -Print Return",
        ),
        (
            CGVLANG,
            "int n get(n) n = 1 doif(n) { put('a') } do_it_again(n) { n + 1 }
             do_it_again_until(i, 0, n, 1) { }",
            "Declaration Read Assignment If/1 -Print While/1 -Expression For",
        ),
        (
            VALCODE,
            "function init(): int { var n: int = 0; input(n); output(\"a\"); print(\"b\");
             for n = 0, 1, 2 { unknown = 1; } return 0; }",
            "Function Declaration Read Print Print For -Assignment Return",
        ),
        (
            NOME,
            "int #n; #n = read(); read(); for (int #i = 0; #i < 2; #i = #i + 1) { #n = 1; }
             switch (#n) { case 1: printf(1); break; case 2: #n = 0; break; }",
            "Declaration Read Read For/1 -Assignment Switch/2 -Case --Print -Case --Assignment",
        ),
    ];
    for (lang, text, expected) in programs {
        let Analysis { statements, statement_tree: tree, .. } = analysed(lang, text).analysis;
        let mut shown = Vec::new();
        for (statement, span) in tree.iter().zip(statements) {
            assert_eq!(statement.span, span);
            assert!(statement.parent.is_none_or(|outer| tree[outer].span.contains(span.start)));
            let tests = match statement.conditions.len() {
                0 => String::new(),
                count => format!("/{count}"),
            };
            shown.push(format!("{}{:?}{tests}", "-".repeat(statement.depth), statement.kind));
        }
        assert_eq!(shown.join(" "), expected);
    }
}
