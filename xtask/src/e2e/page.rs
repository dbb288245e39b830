//! The page of `polyc compare --html`, used with a mouse and a keyboard in a real browser.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use super::browser::Browser;
use crate::{Outcome, shell};

/// Markup in a program, which must stay text in its source, its variables and its output.
const MARKUP: &str = "</script><!--<img src=x onerror=alert(1)>";

const GOOD: &str = r#"function bump(v: int[], by: int): int {
    v[1] = v[1] + by;
    return v[1];
}

function init(): void {
    var a: int[] = [1, 2];
    var n: int;
    input(n);
    var s: string = "MARKUP";
    n = bump(a, n);
    print(s);
}
"#;
const BROKEN: &str = "fn main() {\n    print(missing);\n}\n";
const ENDLESS: &str = "fn down(int n) { down(n + 1); }\ndown(0);\n";

pub(crate) fn check(polyc: &Path) -> Outcome {
    let folder = tempfile::tempdir()?;
    let good = GOOD.replace("MARKUP", MARKUP);
    for (name, text) in
        [("good.val", &*good), ("broken.pog", BROKEN), ("endless.pog", ENDLESS), ("input", "40")]
    {
        fs::write(folder.path().join(name), text)?;
    }
    let write_page = |name: &str, subject: &str| {
        let mut command = Command::new(std::path::absolute(polyc)?);
        command.args(["compare", "--html", name]).args(subject.split(' ')).current_dir(&folder);
        shell::output(&mut command).map(|_| folder.path().join(name))
    };
    let files =
        write_page("files.html", "--locale en good.val broken.pog endless.pog --stdin input")?;
    let matrix = write_page("matrix.html", "--locale en")?;
    let task = write_page("task.html", "--locale pt-BR --task gcd")?;

    let translated =
        write_page("translated.html", "--locale en good.val --translate --stdin input")?;

    type Scene = fn(&mut Browser) -> Outcome;
    let scenes: [(&Path, Scene); 13] = [
        (&files, programs_side_by_side),
        (&files, linking_by_mouse),
        (&files, linking_by_keyboard),
        (&files, stepping),
        (&files, stepping_by_keyboard),
        (&files, stepping_a_runaway_recursion),
        (&files, themes_and_screens),
        (&matrix, opening_a_cell),
        (&matrix, opening_a_cell_by_keyboard),
        (&matrix, themes_and_screens),
        (&task, a_task_in_portuguese),
        (&translated, linking_translations),
        (&translated, themes_and_screens),
    ];
    let mut browser = Browser::start(folder.path())?;
    for (page, scene) in scenes {
        browser.use_screen(1400, "light")?;
        browser.open(page)?;
        scene(&mut browser)?;
        same("errors and requests", json!(browser.complaints()), json!([]))?;
    }
    Ok(())
}

fn programs_side_by_side(browser: &mut Browser) -> Outcome {
    let tops =
        "new Set([...document.querySelectorAll('.cards > *')].map(card => card.offsetTop)).size";
    same("rows of cards", browser.evaluate(tops)?, json!(1))?;
    shows(browser, ".cards .badge", &["finished", "error E201", "stopped: call limit"])?;
    shows(
        browser,
        ".cards > :first-child [data-line='8'] :is(.token-keyword, .token-type)",
        &["var", "int"],
    )?;
    shows(browser, ".cards .marked-error", &["missing"])?;
    shows(browser, ".cards [data-line='2'] + .fault strong", &["error E201"])?;

    shows(browser, ".cards .token-string", &[&format!("\"{MARKUP}\"")])?;
    shows(browser, ".cards > :first-child pre", &["40", &format!("{MARKUP}\n")])?;
    shows(browser, "img", &[])
}

fn linking_by_mouse(browser: &mut Browser) -> Outcome {
    browser.point_at("[data-pane=source] [data-line='9']")?;
    shows(browser, "[data-pane=mir] .lit", &["    %n = read i32"])?;
    for (pane, word) in [("optimised", "read i32"), ("assembly", "call")] {
        let lit = texts(browser, &format!("[data-pane={pane}] .lit"))?;
        same(&format!("`{word}` among {lit}"), json!(lit.to_string().contains(word)), json!(true))?;
    }
    shows(browser, ".lit:not([data-line='9'])", &[])?;

    browser.point_at("[data-pane=mir] [data-line='3']")?;
    shows(browser, "[data-pane=source] .lit", &["    return v[1];"])?;
    browser.point_at("[data-pane=assembly] [data-line='9']")?;
    shows(browser, "[data-pane=source] .lit", &["    input(n);"])
}

fn linking_translations(browser: &mut Browser) -> Outcome {
    shows(browser, ".versions h4", &["Valcode, the original", "neo-gorm"])?;
    browser.point_at("[data-pane=version-0] [data-line='9']")?;
    shows(browser, "[data-pane=version-1] .lit", &["    read(n);"])?;
    browser.point_at("[data-pane=version-1] [data-line='3']")?;
    shows(browser, "[data-pane=version-0] .lit", &["    return v[1];"])?;
    shows(browser, "img", &[])
}

fn linking_by_keyboard(browser: &mut Browser) -> Outcome {
    tab_to(browser, "[data-pane=source]")?;
    press(browser, "ArrowDown ArrowDown ArrowDown")?;
    shows(browser, "[data-pane=mir] .lit", &["    return %v[1]"])?;
    press(browser, "End")?;
    shows(browser, "[data-pane=mir] .lit", &[])
}

fn stepping(browser: &mut Browser) -> Outcome {
    (0..6).try_for_each(|_| browser.click("[data-move=forward]"))?;
    shows(browser, ".counter", &["Step 6 of 9"])?;
    shows(
        browser,
        ".stepper .line:is(.ran, .next)",
        &["    v[1] = v[1] + by;", "    return v[1];"],
    )?;
    shows(browser, ".frame h5", &["init", "bump"])?;
    // The parameter is the caller's array, so both have changed.
    shows(browser, ".array li", &["1", "42", "1", "42"])?;
    shows(browser, "[data-name=s] dd", &[&format!("\"{MARKUP}\"")])?;

    browser.click("[data-move=last]")?;
    shows(browser, ".frame h5", &["init"])?;
    shows(browser, "[data-name=n] dd", &["42"])?;
    shows(browser, ".printed", &[&format!("{MARKUP}\n")])?;
    shows(browser, "img", &[])?;

    (0..4).try_for_each(|_| browser.click("[data-move=back]"))?;
    shows(browser, ".array li", &["1", "2", "1", "2"])?;
    shows(browser, "[data-name=n] dd", &["40"])?;
    shows(browser, ".printed", &[""])?;
    browser.click("[data-move=first]")?;
    shows(browser, ".variable", &[])
}

fn stepping_by_keyboard(browser: &mut Browser) -> Outcome {
    tab_to(browser, "[data-move=forward]")?;
    for (keys, step) in
        [("Enter ArrowRight", 2), ("End ArrowRight ArrowLeft", 8), ("Home ArrowLeft", 0)]
    {
        press(browser, keys)?;
        shows(browser, ".counter", &[&format!("Step {step} of 9")])?;
    }
    tab_to(browser, ".stepper input")?;
    press(browser, "ArrowRight")?;
    shows(browser, ".counter", &["Step 1 of 9"])
}

fn stepping_a_runaway_recursion(browser: &mut Browser) -> Outcome {
    browser.click(".chooser :nth-child(2)")?;
    shows(browser, ".stepper", &[])?;
    browser.click(".chooser :nth-child(3)")?;
    browser.click("[data-move=last]")?;
    shows(browser, ".frame:last-child dd", &["4999"])?;
    shows(browser, ".stack .remark", &["Calls not shown: 4989"])
}

fn themes_and_screens(browser: &mut Browser) -> Outcome {
    const RED_OF_BACKGROUND: &str =
        "parseInt(getComputedStyle(document.body).backgroundColor.slice(4))";
    for (width, scheme) in [(320, "dark"), (1024, "light"), (1920, "dark")] {
        browser.use_screen(width, scheme)?;
        browser.reload()?;
        let overflow =
            "document.documentElement.scrollWidth - document.documentElement.clientWidth";
        same(&format!("overflow at {width} pixels"), browser.evaluate(overflow)?, json!(0))?;
        for is_dark in [scheme == "dark", scheme != "dark"] {
            same(
                "darkness",
                browser.evaluate(&format!("{RED_OF_BACKGROUND} < 128"))?,
                json!(is_dark),
            )?;
            browser.click("#theme")?;
        }
    }
    Ok(())
}

fn opening_a_cell(browser: &mut Browser) -> Outcome {
    shows(browser, "#or-and td", &["true", "1", "false", "true", "false"])?;
    browser.click("#write-past-end [data-language=PogLang]")?;
    shows(browser, "dialog[open] article [data-line='3']", &["    v[5] = 7;"])?;
    shows(browser, "dialog[open] [data-line='3'] + .fault strong", &["run-time error R001"])?;
    browser.click("dialog .chooser :nth-child(3)")?;
    shows(browser, "dialog[open] article pre", &["7\n"])?;
    browser.click("dialog [data-move=last]")?;
    shows(browser, "dialog[open] .array li", &["0", "0", "0", "0", "0", "7"])?;
    browser.click("dialog .bar button")?;
    shows(browser, "dialog[open]", &[])
}

fn opening_a_cell_by_keyboard(browser: &mut Browser) -> Outcome {
    tab_to(browser, "#int-plus-float button")?;
    press(browser, "ArrowDown ArrowRight ArrowRight Enter")?;
    shows(browser, "dialog[open] article pre", &["3.50\n"])?;
    press(browser, "Escape")?;
    shows(browser, "dialog[open]", &[])?;
    shows(browser, "#float-over-int :focus", &["3.50"])
}

fn a_task_in_portuguese(browser: &mut Browser) -> Outcome {
    shows(browser, ".verdict", &["As saídas são iguais."])?;
    shows(browser, ".cards pre", &["21\n"; 5])?;
    shows(browser, "[data-move]", &["Início", "Voltar", "Avançar", "Fim"])
}

fn press(browser: &mut Browser, keys: &str) -> Outcome {
    keys.split(' ').try_for_each(|key| browser.press(key))
}

/// Presses Tab until an element has the focus.
fn tab_to(browser: &mut Browser, selector: &str) -> Outcome {
    for _ in 0..50 {
        browser.press("Tab")?;
        if browser.evaluate(&format!("document.activeElement.matches({selector:?})"))? == true {
            return Ok(());
        }
    }
    Err(format!("Tab never reaches `{selector}`").into())
}

fn texts(browser: &mut Browser, selector: &str) -> Outcome<Value> {
    browser.evaluate(&format!(
        "[...document.querySelectorAll({selector:?})].map(each => each.textContent)"
    ))
}

/// Fails unless the elements that `selector` finds have exactly these texts.
fn shows(browser: &mut Browser, selector: &str, expected: &[&str]) -> Outcome {
    same(selector, texts(browser, selector)?, json!(expected))
}

fn same(what: &str, found: Value, expected: Value) -> Outcome {
    if found == expected {
        Ok(())
    } else {
        Err(format!("{what}: expected {expected}, found {found}").into())
    }
}
