use harness::engines::Job;
use polyc::{Compiler, Locale};
use polyc_stages::{Stage, SymbolTable};
use serde_json::{Value, json};

use crate::{jobs, source};

fn table_of(job: &Job) -> SymbolTable {
    let (source, language) = source(job);
    SymbolTable::new(&Compiler::new(), &source, language)
}

const NESTED: &str = "\
fn twice(int n, char[] word) -> int {
    if n > 0 {
        let n = 'a';
        for n in 0..2 { let word = 1.5f; }
    } else {
        let word = true;
    }
    return n * 2;
}
let n = twice(1, \"a\");
";

#[test]
fn scopes_nest_and_say_what_shadows_what() {
    let expected = "\
Name            Kind       Type                 Line
depth 0: the file
  twice         function   (int, char[]) → int  1
  depth 1: the main program
    n           variable   int                  10
  depth 1: function twice
    n           parameter  int                  1
    word        parameter  char[]               1
    depth 2: lines 2 to 5
      n         variable   char                 3     shadows n of line 1
      depth 3: line 4
        n       counter    int                  4     shadows n of line 3
        depth 4: line 4
          word  variable   float                4     shadows word of line 1
    depth 2: lines 5 to 7
      word      variable   bool                 6     shadows word of line 1
";
    let table = table_of(&Job::new("a.pog", NESTED));
    assert_eq!(table.text(Locale::English), expected);
    assert!(table.text(Locale::Portuguese).contains("oculta n da linha 3"));

    let json: Value = serde_json::from_str(&table.json(Locale::Portuguese)).unwrap();
    let counter = json!({
        "name": "n", "kind": "counter", "type": "int", "line": 4, "column": 13, "depth": 3,
        "scope": 4, "shadows": 3,
    });
    assert_eq!(json["symbols"][4], counter);
}

#[test]
fn the_header_of_a_for_and_each_case_are_scopes() {
    let text = "for (int #i = 0; #i < 2; #i = #i + 1) {\n switch (#i) {\n\
                case 0: int #i;\n case 1: char #i;\n } }";
    let table = table_of(&Job::new("a.nome", text));
    let lines = |symbol: &polyc_stages::symbols::Symbol| {
        let scope = &table.scopes[symbol.scope];
        (symbol.depth, scope.line, scope.end_line, symbol.shadows)
    };
    let found: Vec<_> = table.symbols.iter().map(lines).collect();
    assert_eq!(found, [(2, 1, 5, None), (4, 3, 3, Some(0)), (4, 4, 4, Some(0))]);
}

#[test]
fn in_every_test_program_a_name_shadows_only_its_like_in_a_scope_around_it() {
    let mut shadowing = 0;
    for job in jobs() {
        let table = table_of(&job);
        let named = table.lines(Locale::English).iter().filter(|line| line.line.is_some()).count();
        assert_eq!(named, table.symbols.len(), "{}", job.name);
        for symbol in &table.symbols {
            let scope = &table.scopes[symbol.scope];
            assert_eq!(symbol.depth == 0, symbol.kind == "function", "{}", job.name);
            let Some(outer) = symbol.shadows.map(|index| &table.symbols[index]) else { continue };
            let mut around = std::iter::successors(scope.parent, |&it| table.scopes[it].parent);
            assert!(
                outer.name == symbol.name && around.any(|it| it == outer.scope),
                "{}",
                job.name
            );
            shadowing += 1;
        }
    }
    assert!(shadowing > 5, "{shadowing}");
}
