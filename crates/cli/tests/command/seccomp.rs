//! An executable under a seccomp filter, as an online judge runs it.

use crate::Folder;

/// It reads, recurses, grows a large array, frees many strings, and fails if `n` is 0.
const PROGRAM: &str = r#"
    function depth(n: int): int { if n == 0 { return 0; } return depth(n - 1) + 1; }
    function words(count: int): void {
        var all: string[]; var i: int;
        while i < count { all[i] = "palavra " + i; i = i + 1; }
    }
    function init(): void {
        var all: int[]; var n: int; var i: int;
        input(n);
        while i < 2000000 { all[i] = i; i = i + 1; }
        words(1000000);
        print("%d %d", depth(100000), all[7] + all[1999999]);
        print("%d", 6 / n);
    }"#;

/// The calls that the manual's table lists, in the rows whose second cell `is_chosen`.
fn listed(is_chosen: impl Fn(&str) -> bool) -> Vec<String> {
    let manual = std::fs::read_to_string(harness::root().join("docs/command-line.md")).unwrap();
    let section = manual.split_once("### System calls").unwrap().1.split("\n#").next().unwrap();
    let rows = section.lines().filter(|line| line.starts_with("| `"));
    let cells = rows.map(|row| row.split(" | ").collect::<Vec<_>>());
    let chosen = cells.filter(|cells| is_chosen(cells[1]));
    chosen.flat_map(|cells| cells[0].split('`').skip(1).step_by(2)).map(String::from).collect()
}

fn runs_with_only(calls: &[String], error: i32) {
    let folder = Folder::with(&[("a.val", PROGRAM), ("filter.c", include_str!("filter.c"))]);
    let allowed: String = calls.iter().map(|call| format!("SYS_{call},")).collect();
    folder.output(&format!("cc -DALLOWED={allowed} filter.c -o filter && polyc a.val"));
    let run = |input| format!("echo {input} | timeout -s KILL 60 ./filter {error} ./a");
    assert_eq!(folder.output(&run(2)), "100000 2000006\n3\n");
    let failed = folder.run(&run(0));
    assert_eq!((failed.status, failed.stdout.as_str()), (70, "100000 2000006\n"));
    assert!(failed.stderr.starts_with("run-time error[R002]"), "{failed:?}");
}

#[test]
fn an_executable_runs_when_all_but_the_needed_calls_fail() {
    let needed = listed(|need| need == "yes");
    assert_eq!(needed, ["read", "write", "mmap"]);
    runs_with_only(&[&needed[..], &["exit_group".into()]].concat(), libc::EPERM);
    runs_with_only(&[&needed[..], &["exit".into()]].concat(), libc::ENOSYS);
}

#[test]
fn an_executable_makes_no_call_that_the_manual_does_not_list() {
    runs_with_only(&listed(|_| true), 0);
}
