use std::fs;

use crate::{Folder, HELLO};

#[test]
fn any_file_name_will_do() {
    let folder = Folder::with(&[
        ("Aula 1 ação.VAL", HELLO),
        ("-x.val", HELLO),
        ("plain", HELLO),
        ("empty.pog", ""),
    ]);
    assert_eq!(folder.output("polyc 'Aula 1 ação.VAL' && './Aula 1 ação'"), "olá\n");
    assert_eq!(folder.output("polyc -x.val && ./-x"), "olá\n");
    assert_eq!(folder.output("polyc -o -y -- -x.val && ./-y"), "olá\n");
    assert_eq!(folder.output("polyc --lang valcode plain && ./plain.out"), "olá\n");
    assert_eq!(folder.output("polyc run --no-advice empty.pog"), "");
}

#[test]
fn a_bad_file_gets_one_line_that_names_the_cause() {
    let folder = Folder::with(&[
        ("a.val", HELLO),
        ("a.txt", HELLO),
        ("binary.val", "\x7fELF\0\0\0\x01\x02\0"),
    ]);
    fs::create_dir(folder.path("aulas")).unwrap();
    fs::File::create(folder.path("huge.val")).unwrap().set_len(65 << 20).unwrap();
    folder.refuses("polyc gone.val", 2, "there is no such file");
    folder.refuses("polyc aulas", 2, "it is a folder");
    folder.refuses("polyc a.txt", 2, "give `--lang`");
    folder.refuses("polyc -", 2, "give `--lang`");
    folder.refuses("polyc binary.val", 1, "binary file");
    folder.refuses("polyc huge.val", 1, "64 MB");
    folder.refuses("polyc a.val -o gone/a", 1, "its folder does not exist");
    folder.refuses("polyc a.val -o aulas", 1, "it is a folder");
    folder.refuses("polyc a.val -o - > /dev/full", 1, "no space");
    folder.refuses("ln -s loop loop; polyc a.val -o loop", 1, "its links form a loop");
    folder.refuses("polyc --locale pt-BR gone.val", 2, "o arquivo não existe");
}

#[test]
fn no_source_is_ever_overwritten() {
    let folder = Folder::with(&[("a.txt", HELLO), ("other.val", HELLO), ("a.h", "/* mine */")]);
    folder.output("ln -s a.txt soft && ln a.txt hard");
    for output in
        ["-o a.txt", "-o ./soft", "-o hard", "-o other.val", "--emit mir -o a.txt", "--lib"]
    {
        folder.refuses(&format!("polyc --lang valcode a.txt {output}"), 2, "would overwrite");
    }
    assert_eq!(folder.output("cat a.txt other.val a.h"), format!("{HELLO}{HELLO}/* mine */"));
}

#[test]
fn a_failed_build_leaves_the_old_output_and_nothing_else() {
    let folder = Folder::with(&[("a.val", HELLO), ("bad.val", "function"), ("out", "old")]);
    assert_eq!(folder.run("polyc bad.val -o out").status, 1);
    folder.refuses("CC=false polyc a.val -o out", 1, "the linker `false` failed");
    assert_eq!(folder.output("cat out"), "old");
    assert_eq!(folder.names(), ["a.val", "bad.val", "out"]);
}

#[test]
fn a_link_stays_and_its_target_is_written() {
    let folder = Folder::with(&[("a.val", HELLO), ("old", "old")]);
    folder.output(
        "mkdir in && ln -s ../new in/dangling && ln -s in/dangling chain && ln -s old soft",
    );
    for (link, target) in [("chain", "new"), ("soft", "old")] {
        let line = format!("polyc a.val -o {link} && test -L {link} && ./{target}");
        assert_eq!(folder.output(&line), "olá\n");
    }
    folder.refuses("ln -s gone/a lost; polyc a.val -o lost", 1, "its folder does not exist");
    assert_eq!(folder.names(), ["a.val", "chain", "in", "lost", "new", "old", "soft"]);
}

#[test]
fn an_open_stream_or_a_fifo_is_written_to_as_it_is() {
    let folder = Folder::with(&[("a.val", HELLO)]);
    let mir = folder.output("polyc --emit mir a.val");
    folder.output("ln -s /proc/self/fd/1 out && ln -s /proc/self/fd fds && mkfifo fifo");
    let emit = "polyc --emit mir a.val -o";
    for (line, expected) in [
        (format!("{emit} out"), mir.clone()),
        (
            format!("{{ echo a; {emit} out; {emit} out; echo z; }} > log; cat log"),
            format!("a\n{mir}{mir}z\n"),
        ),
        (format!("echo a > log; {emit} fds/5 5>> log; cat log"), format!("a\n{mir}")),
        (format!("{emit} fifo & cat fifo; wait"), mir.clone()),
        ("polyc a.val -o fifo & cat fifo > a; wait; chmod +x a; ./a".into(), "olá\n".into()),
    ] {
        assert_eq!(folder.output(&line), expected, "{line}");
    }
    folder.refuses(&format!("{emit} out >> a.val"), 2, "would overwrite");
    folder.output("test -L out && test -p fifo");
}
