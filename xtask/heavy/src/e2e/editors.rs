//! The language server under a real client, and the VS Code extension's grammars and Run command.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::corpus::showpieces;
use polyc::frontend::TokenClass;
use polyc::{Language, Source};
use serde_json::Value;
use xtask::shell::output;
use xtask::{Outcome, dist};

use super::expect_in_order;
use crate::vscode::tool;

/// As Notepad saves it. The emoji and the accents come before what is changed on their lines.
const BROKEN: &str = "function init():void{\r\nvar total:int=6;\r\n\
    print(\"🙂 ação %d\",totl*7);print(\"é %d\",total);}\r\n";
const MENDED: &str = "function init(): void {\r\n    var soma: int = 6;\r\n    \
    print(\"🙂 ação %d\", soma * 7);\r\n    print(\"é %d\", soma);\r\n}\r\n";

/// Neovim is set up as `docs/editors.md` says.
pub(super) fn neovim(polyc: &Path) -> Outcome {
    let page = fs::read_to_string(harness::root().join("docs/editors.md"))?;
    let (_, set_up) =
        harness::code_blocks(&page).find(|&(info, _)| info == "lua").ok_or("no set-up")?;
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("média 1.val");
    fs::write(folder.path().join("init.lua"), set_up)?;
    fs::write(folder.path().join("drive.lua"), include_str!("neovim.lua"))?;
    fs::write(&program, BROKEN)?;
    let mut neovim = Command::new("/usr/bin/timeout");
    neovim.args(["60", "nvim", "--headless", "-n", "-u", "init.lua", "-c", "luafile drive.lua"]);
    neovim.env_clear().env("HOME", folder.path()).env("LANG", "pt_BR.UTF-8");
    neovim.env("PATH", format!("{}:/usr/bin:/bin", polyc.with_file_name("").display()));
    expect_in_order(
        &output(neovim.arg(&program).current_dir(&folder))?,
        &[
            "diagnostic: E201 on `totl`: a variável `totl` não existe",
            "fix: Trocar `totl` por `total`",
            "hover: ```valcode\nvar total: int\n```",
            "refused: `while` é uma palavra reservada",
            "saved with 0 diagnostics",
            "new server: E201",
            "reloaded, with 1 server",
        ],
    )?;
    match fs::read_to_string(program)? {
        saved if saved == MENDED => Ok(()),
        saved => Err(format!("Neovim saved {saved:?}").into()),
    }
}

pub(super) fn extension(polyc: &Path) -> Outcome {
    let vsix = dist::extension()?;
    let folder = tempfile::tempdir()?;
    output(Command::new("python3").args(["-m", "zipfile", "-e"]).arg(vsix).arg(folder.path()))?;
    let packed = folder.path().join("extension");
    let manifest: Value = serde_json::from_slice(&fs::read(packed.join("package.json"))?)?;
    let main = manifest["main"].as_str().ok_or("no main")?;
    output(Command::new("node").arg("--check").arg(packed.join(main)))?;
    check_grammars(&packed, &manifest, &bundle("tokenise", folder.path())?)?;
    check_run_command(polyc, &bundle("run", folder.path())?)
}

/// Compiles one of the extension's test scripts into `folder`.
fn bundle(name: &str, folder: &Path) -> Outcome<PathBuf> {
    let script = folder.join(format!("{name}.js"));
    let mut esbuild = tool("npx esbuild --bundle --platform=node --log-level=warning");
    esbuild.arg(format!("test/{name}.ts")).arg("--alias:vscode=./test/fake-vscode.ts");
    output(esbuild.arg(format!("--outfile={}", script.display())))?;
    Ok(script)
}

/// Run works with and without an open folder, on a file whose name a shell would take apart.
fn check_run_command(polyc: &Path, script: &Path) -> Outcome {
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("-média $(echo 1) `echo 2` 'a\"; b.pog");
    fs::write(&program, r"print(6 * 7); print('\n');")?;
    let run = || {
        let mut node = Command::new("node");
        node.arg(script).env("TEST_POLYC", polyc).env("TEST_PROGRAM", &program);
        node
    };
    let in_folder = output(run().env("TEST_FOLDER", folder.path()))?;
    expect_in_order(&in_folder, &["task\n42\n", "task\n42\n"])?;
    let terminal = "terminal\n42\n\nThe program has ended.\n";
    expect_in_order(&output(&mut run())?, &[terminal, "closed\n", terminal])
}

/// The packed grammars give each token of the examples the class that its language's scanner does.
fn check_grammars(packed: &Path, manifest: &Value, script: &Path) -> Outcome {
    let grammars = manifest["contributes"]["grammars"].as_array().ok_or("no grammars")?;
    for &language in polyc::languages::BUILT_IN {
        let grammar = grammars.iter().find(|grammar| grammar["language"] == language.name());
        let grammar = grammar.and_then(|grammar| grammar["path"].as_str()).ok_or("no grammar")?;
        let own = showpieces().into_iter().filter(|case| case.language.name() == language.name());
        let paths: Vec<_> = own.map(|case| case.path).collect();
        let printed = output(tool("node").arg(script).arg(packed.join(grammar)).args(&paths))?;
        let mut lines = printed.lines();
        for path in paths {
            let scopes: Vec<String> = serde_json::from_str(lines.next().ok_or("no tokens")?)?;
            let source = Source::new(path.to_string_lossy(), fs::read_to_string(&path)?);
            compare(&source, language, &scopes)?;
        }
    }
    Ok(())
}

/// `scopes` has the TextMate scope of each character of `source`.
fn compare(source: &Source, language: &dyn Language, scopes: &[String]) -> Outcome {
    let mut characters = source.text().char_indices().map(|(at, _)| at as u32).zip(scopes);
    for token in language.tokens(source) {
        let wanted: &[&str] = match token.class {
            TokenClass::Keyword => &["keyword.control"],
            TokenClass::Type => &["storage.type"],
            TokenClass::Name => &["variable", "entity.name.function"],
            TokenClass::Number => &["constant.numeric"],
            TokenClass::String | TokenClass::Char => &["string", "constant.character.escape"],
            TokenClass::Operator => &["keyword.operator"],
            TokenClass::Punctuation => &["punctuation"],
            TokenClass::Comment => &["comment"],
            _ => &[],
        };
        for _ in source.slice(token.span).chars() {
            let (_, scope) =
                characters.find(|&(at, _)| at >= token.span.start).ok_or("too few scopes")?;
            if !wanted.iter().any(|start| scope.starts_with(start)) {
                let line = source.position(token.span.start).line;
                let text = source.slice(token.span);
                return Err(format!("{}:{line}: `{text}` is {scope}", source.name()).into());
            }
        }
    }
    Ok(())
}
