use harness::engines::Job;
use harness::mutation::Fuzzer;
use polyc::diagnostics::{ColumnUnit, Position};
use polyc::frontend::{ConversionKind, TokenClass};
use polyc::languages::BUILT_IN;
use polyc::{Compiler, Locale, Source};
use polyc_stages::{CannotDraw, Stage, SymbolTable, SyntaxTree};
use serde_json::Value;

use crate::{chain, jobs, on_small_stack, source};

fn tree_of(job: &Job) -> Result<SyntaxTree, CannotDraw> {
    let (source, language) = source(job);
    SyntaxTree::new(&Compiler::new(), &source, language)
}

fn json_of(name: &str, text: &str) -> Value {
    serde_json::from_str(&tree_of(&Job::new(name, text)).unwrap().json(Locale::English)).unwrap()
}

/// A tree as nested lists, with each type after a colon.
fn brief(node: &Value) -> String {
    let label = if node["text"] == "" { &node["kind"] } else { &node["text"] };
    let mut text = label.as_str().unwrap().to_owned();
    if let Some(ty) = node["type"].as_str() {
        text += &format!(":{ty}");
    }
    let children: Vec<_> = node["children"].as_array().unwrap().iter().map(brief).collect();
    if children.is_empty() { text } else { format!("({text} {})", children.join(" ")) }
}

#[track_caller]
fn is(name: &str, text: &str, expected: &str) {
    assert_eq!(brief(&json_of(name, text)), format!("(program {expected})"));
}

#[test]
fn operators_nest_by_each_languages_precedence() {
    is("a.pog", "print(7 % 2 * 3);", "(print (*:int (%:int 7:int 2:int) 3:int))");
    is(
        "a.pog",
        "print(1 * 2 + 3 == 5);",
        "(print (==:bool (+:int (*:int 1:int 2:int) 3:int) 5:int))",
    );
    is("a.pog", "print(((7)) - (2 - 3));", "(print (-:int 7:int (-:int 2:int 3:int)))");
    is("a.cgv", "2 ** 3 ** 2", "(**:int 2:int (**:int 3:int 2:int))");
    is("a.nome", "printf(not 1 < 2);", "(printf (not:bool (<:bool 1:int 2:int)))");
    is(
        "a.val",
        "function init(): int { return 7 % 2 * ung 3; }",
        "(init:int (block (return (%:int 7:int (*:int 2:int ung 3:int)))))",
    );
    is(
        "a.ng",
        "fn i32 main() { i64 n; n = 1 + 2 as i64; }",
        "(main:i32 (block (declaration n:i64) (= n:i64 (+:i64 1:i64 (cast:i64 2:i32)))))",
    );
}

#[test]
fn an_implicit_conversion_is_a_node() {
    is(
        "a.cgv",
        "real x = ('a' + 1) * 2.5",
        "(x:real (*:real (conversion:real (+:int (conversion:int 'a':byte) 1:int)) 2.5:real))",
    );
    is("a.cgv", "byte b = (300)", "(b:byte (conversion:byte 300:int))");
    is(
        "a.val",
        "function init(): void { print(\"n\" + 1); }",
        "(init (block (print (+:string \"n\":string (conversion:string 1:int)))))",
    );
}

#[test]
fn statements_have_their_own_keywords_and_their_parts_are_labelled() {
    let text = "int[2] v;\nfor i in 0..=1 {\n  if i > 0 { v[i] = v.len(); } else if true { }\n}";
    let expected = "\
1:1     programa
1:1     ├─ declaração
1:5     │  ├─ tamanho: 2 : int
1:8     │  └─ v : int[]
2:1     └─ for
2:5        ├─ contador: i : int
2:10       ├─ início: 0 : int
2:14       ├─ último: 1 : int
2:16       └─ corpo: bloco
3:3           └─ if
3:8              ├─ condição: > : bool
3:6              │  ├─ i : int
3:10             │  └─ 0 : int
3:12             ├─ então: bloco
3:19             │  └─ =
3:14             │     ├─ [ ] : int
3:14             │     │  ├─ v : int[]
3:16             │     │  └─ i : int
3:21             │     └─ tamanho : int
3:21             │        └─ v : int[]
3:37             └─ senão: if
3:40                ├─ condição: true : bool
3:45                └─ então: bloco
";
    assert_eq!(tree_of(&Job::new("a.pog", text)).unwrap().text(Locale::Portuguese), expected);
}

#[test]
fn a_program_with_errors_has_what_could_be_understood() {
    is("a.pog", "print(1 + ); print(x);", "(print (+ 1 missing)) (print x)");
    assert_eq!(tree_of(&Job::new("a.mir", "polyc-mir 1")).unwrap_err(), CannotDraw::NoTree("MIR"));
}

#[test]
fn every_test_programs_tree_has_its_tokens_its_types_and_its_conversions() {
    let mut conversions = 0;
    for job in jobs().iter().filter(|job| !job.name.ends_with(".mir")) {
        let tree = tree_of(job).unwrap();
        serde_json::from_str::<serde::de::IgnoredAny>(&tree.json(Locale::English)).unwrap();
        let Ok(mir) = job.check() else { continue };
        let source = mir.source();
        let offset = |node: &polyc_stages::tree::Node| {
            source.offset(Position { line: node.line, column: node.column }, ColumnUnit::Character)
        };
        for node in &tree.nodes {
            let is_value =
                matches!(&*node.kind, "binary" | "unary" | "variable" | "literal" | "index");
            assert!(
                node.ty.is_some() || !is_value || node.role == Some("brackets"),
                "{}: {node:?}",
                job.name
            );
        }
        for token in mir.language().tokens(source) {
            use TokenClass::{Char, Name, Number, String};
            let is_shown = tree.nodes.iter().any(|node| {
                (offset(node)..offset(node) + node.text.len() as u32).contains(&token.span.start)
            });
            let is_member = source.slice(token.span) == "len";
            if matches!(token.class, Name | Number | String | Char) && !is_member {
                assert!(is_shown, "{}: {:?}", job.name, source.position(token.span.start));
            }
        }

        let implicit = mir.conversions().iter().filter(|it| it.kind == ConversionKind::Implicit);
        // The `-` of CGVLang's `-5b` widens the byte, inside one literal.
        let is_in_literal = |text: &str| text.starts_with('-') && text.ends_with('b');
        let wanted = implicit.filter(|it| !is_in_literal(source.slice(it.span))).count();
        let shown = tree.nodes.iter().filter(|node| node.kind == "conversion").count();
        assert_eq!(shown, wanted, "{}", job.name);
        conversions += shown;
    }
    assert!(conversions > 50, "{conversions}");
}

#[test]
fn a_long_chain_takes_no_stack_and_is_too_large_to_draw() {
    on_small_stack(|| {
        let arms = format!("if true {{ }}{}", " else if false { }".repeat(9_999));
        for (text, nodes) in [(chain(10_000), 20_003), (arms, 30_001)] {
            let tree = tree_of(&Job::new("a.pog", text)).unwrap();
            assert_eq!(tree.nodes.len(), nodes);
            assert!(tree.nodes.iter().any(|node| node.depth > 10_000));
            assert!(tree.text(Locale::English).len() < 300 * nodes);
            assert_eq!(tree.json(Locale::English).matches("]}").count(), nodes);
            assert_eq!(tree.picture(Locale::English).unwrap_err(), CannotDraw::TooLarge(nodes));
        }
        let deep = tree_of(&Job::new("a.pog", chain(1_400))).unwrap();
        assert!(deep.picture(Locale::English).unwrap().svg().ends_with("</svg>\n"));
    });
}

#[test]
fn any_text_has_a_tree_and_a_symbol_table() {
    for &language in BUILT_IN {
        let fuzzer = Fuzzer::new(language);
        for seed in 0..400 {
            let Ok(source) = Source::decode("mutant", &fuzzer.input(seed)) else { continue };
            let tree = SyntaxTree::new(&Compiler::new(), &source, language).unwrap();
            let is_nested =
                tree.nodes.windows(2).all(|two| (1..=two[0].depth + 1).contains(&two[1].depth));
            assert!(is_nested, "{}", source.text());
            assert_eq!(tree.lines(Locale::English).len(), tree.nodes.len());
            let table = SymbolTable::new(&Compiler::new(), &source, language);
            assert!(table.lines(Locale::English).len() > table.symbols.len(), "{}", source.text());
        }
    }
}

#[test]
fn a_node_that_an_error_leaves_with_no_text_is_named_in_portuguese() {
    for job in jobs() {
        let (source, language) = source(&job);
        let Ok(tree) = SyntaxTree::new(&Compiler::new(), &source, language) else { continue };
        let vocabulary = language.vocabulary();
        for (node, line) in tree.nodes.iter().zip(tree.outline(Locale::Portuguese)) {
            let is_english = node.text.is_empty() && line.text.ends_with(&node.kind);
            // A statement's kind is its keyword, as `do-if` is CGVLang's `doif`.
            let spellings = ["", "_"].map(|joint| node.kind.replace('-', joint));
            let is_keyword = spellings.iter().any(|word| vocabulary.word(word).is_some());
            assert!(!is_english || is_keyword, "{}: {}", job.name, line.text);
        }
    }
}
