//! The VS Code extension: `crates/lsp/vscode/`, with what each language adds to it.

mod grammar;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::corpus::entries;
use polyc::languages::BUILT_IN;
use serde_json::{Value, json};

use crate::Outcome;
use crate::shell::{output, target_folder};

/// A tool that runs in the extension's source folder.
pub(crate) fn tool(line: &str) -> Command {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words).current_dir(sources());
    command
}

fn sources() -> PathBuf {
    harness::root().join("crates/lsp/vscode")
}

/// Writes the extension's files in a folder of their own, and packs them as `vsix`.
pub(crate) fn package(vsix: &Path) -> Outcome {
    let folder = target_folder().join("vscode");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(folder.join("languages"))?;
    output(&mut tool("npm install --silent --no-save"))?;
    output(tool("npm run --silent bundle --").arg(format!("--outdir={}", folder.display())))?;
    for name in ["README.md", "package.nls.json", "package.nls.pt-br.json"] {
        fs::copy(sources().join(name), folder.join(name))?;
    }
    fs::write(folder.join("LICENSE.txt"), licences()?)?;
    fs::write(folder.join("package.json"), format!("{:#}", manifest(&folder)?))?;
    let mut vsce = Command::new(sources().join("node_modules/.bin/vsce"));
    vsce.args(["package", "--no-dependencies", "--allow-missing-repository", "--out"]);
    output(vsce.arg(vsix).current_dir(folder)).map(drop)
}

/// The manifest with every language, whose files this writes in `folder`.
fn manifest(folder: &Path) -> Outcome<Value> {
    let mut manifest: Value = serde_json::from_slice(&fs::read(sources().join("package.json"))?)?;
    let (mut languages, mut grammars, mut events) = (Vec::new(), Vec::new(), Vec::new());
    for &language in BUILT_IN {
        let id = language.name();
        let (configuration, grammar) =
            (format!("languages/{id}.json"), format!("languages/{id}.tmLanguage.json"));
        fs::write(folder.join(&configuration), format!("{:#}", grammar::configuration(language)))?;
        fs::write(folder.join(&grammar), format!("{:#}", grammar::grammar(language)))?;
        languages.push(json!({
            "id": id,
            "aliases": [language.title()],
            "extensions": [format!(".{}", language.extension())],
            "configuration": configuration,
        }));
        grammars
            .push(json!({ "language": id, "scopeName": format!("source.{id}"), "path": grammar }));
        events.push(format!("onLanguage:{id}"));
        manifest["contributes"]["configurationDefaults"][format!("[{id}]")] = json!({
            "editor.tabSize": language.vocabulary().style.indent,
            "editor.wordBasedSuggestions": "off",
        });
    }
    manifest["contributes"]["languages"] = languages.into();
    manifest["contributes"]["grammars"] = grammars.into();
    manifest["activationEvents"] = events.into();
    manifest["version"] = env!("CARGO_PKG_VERSION").into();
    manifest["files"] = json!(["*.js", "*.json", "*.md", "*.txt", "languages"]);
    Ok(manifest)
}

/// polyc's own, and those of the packages that are bundled with the extension.
fn licences() -> Outcome<String> {
    let packages = output(&mut tool("npm ls --omit=dev --all --parseable"))?;
    let mut text = String::new();
    for folder in [harness::root()].into_iter().chain(packages.lines().skip(1).map(PathBuf::from)) {
        let package = if folder == harness::root() { "polyc".into() } else { name_of(&folder) };
        for file in entries(&folder).iter().filter(|file| name_of(file).starts_with("licen")) {
            text += &format!("== {package} ==\n\n{}\n", fs::read_to_string(file)?);
        }
    }
    Ok(text)
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}
