//! `passes/PASS.TARGET.EXTENSION` is a program that gives a pass something to do, on its way into
//! the language whose extension is `TARGET`. `PASS.TARGET.ir` has the IR before and after the pass.
//!
//! `POLYC_BLESS=1 cargo test -p polyc-translate` rewrites those files.

#[path = "../../cli/examples/portugol/language/mod.rs"]
mod portugol;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use polyc::{Compiler, Source};

#[test]
fn each_pass_does_what_its_file_shows() {
    let compiler = Compiler::new().with_writer(&portugol::Portugol);
    let language = |extension| compiler.language_of(format!("a.{extension}")).unwrap();
    let (mut met, mut tested) = (BTreeSet::new(), BTreeSet::new());
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        let parts: Vec<_> = name.split('.').map(str::to_owned).collect();
        let [pass, target, extension] = <[String; 3]>::try_from(parts).unwrap();
        if extension == "ir" {
            continue;
        }
        let source = Source::new(name, fs::read_to_string(&path).unwrap());
        let target = compiler.writer(language(target)).unwrap();
        let stages = polyc_translate::stages(&source, language(extension), target).unwrap();
        met.extend(stages.iter().skip(1).map(|(name, _)| *name));
        let mut steps = stages.windows(2).map(|pair| (&pair[0].1, &pair[1]));
        let (before, (own, after)) = steps
            .find(|(before, (own, after))| *own == pass && *before != after)
            .unwrap_or_else(|| panic!("{name}: the pass does nothing"));
        tested.insert(*own);
        let text = format!("; before\n{before}\n; after\n{after}");
        harness::assert_matches_file(&path.with_extension("ir"), &text);
    }
    // It changes nothing, and the tests of refusals cover it.
    met.remove("refuse_what_is_missing");
    assert_eq!(tested, met);
}
