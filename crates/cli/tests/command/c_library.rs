//! `--lib`, called from C.

use crate::Folder;

const VALCODE: &str = r#"
function free(n: int): int { if n == 0 { return 0; } return free(n - 1) + 1; }
function greet(name: string, times: float, mark: char): string {
    return "olá " + name + times + mark;
}
function squares(n: int): int[] {
    var out: int[]; var i: int; for i, 1, n { out[i] = i * i; } return out;
}
function grow(a: int[], b: int[]): int { a[0] = 7; a[100] = 1; print("from polyc"); return b[0]; }
function at(a: bool[], i: int): bool { return a[i]; }
function names(all: string[]): void { }
"#;

const CALLS_VALCODE: &str = r#"
#include <stdio.h>
#include <stdlib.h>
#include "util.h"
int main(void) {
    size_t count;
    char *text = util_greet("Zé", 1.5f, '!');
    int32_t *squares = util_squares(4, &count), mine[2] = {1, 2};
    bool flags[2] = {false, true};
    printf("%d %s %zu %d\n", util_free(100000), text, count, squares[3]);
    int32_t seen = util_grow(mine, 2, mine, 2);
    printf("%d %d %d %d\n", seen, mine[0], mine[1], util_at(flags, 2, 1));
    free(text);
    free(squares);
    return util_at(flags, 2, 2);
}
"#;

const NEO_GORM: &str =
    "fn add(f64 to[], f64 from[]) { for (u64 i : 0, to^) { to[i] = to[i] + from[i]; } }";

const CALLS_NEO_GORM: &str = r#"
#include <stdio.h>
#include "out/sums.h"
int main(void) {
    double ones[101];
    for (int i = 0; i < 101; i++) ones[i] = 1;
    sums_add(ones + 1, 100, ones, 100);
    sums_add(NULL, 0, NULL, 0);
    printf("%g\n", ones[100]);
}
"#;

#[test]
fn c_calls_functions_with_every_kind_of_parameter() {
    let folder = Folder::with(&[("util.val", VALCODE), ("main.c", CALLS_VALCODE)]);
    for level in ["-O0", "-O2"] {
        folder.output(&format!(
            "polyc --lib {level} util.val && cc -Wall -Wextra -Werror main.c libutil.a -o main"
        ));
        let ended = folder.run("./main");
        assert_eq!(
            (ended.status, ended.stdout.as_str()),
            (70, "100000 olá Zé1.50! 4 9\nfrom polyc\n7 7 2 1\n")
        );
        assert!(ended.stderr.contains("util.val:10:"));
    }
    assert!(folder.output("cat util.h").contains("names is left out"));
}

#[test]
fn arrays_that_overlap_in_part_are_not_vectorised_wrongly() {
    let folder = Folder::with(&[("a.ng", NEO_GORM), ("main.c", CALLS_NEO_GORM)]);
    folder.output("mkdir out && polyc --lib a.ng -o out/libsums.a");
    assert_eq!(folder.output("cc main.c -Lout -lsums -o main && ./main"), "101\n");
}

const GUEST: &str = r#"
fn hello() { printf("hello\n"); }
fn i32 ask() { i32 n; read(n); return n; }
fn i64 fib(i64 n) { if (n < 2) { return n; } return fib(n - 1) + fib(n - 2); }
fn clamp(i32 v[]) { for (u64 i : 0, v^) { if (v[i] < 0) { v[i] = 0; } } }
fn count_negatives(i32 v[], i32 count[]) {
    for (u64 i : 0, v^) { if (v[i] < 0) { count[0] = count[0] + 1; } }
}
"#;

/// Any store may grow one of Valcode's arrays, so these work on copies.
const VALCODE_GUEST: &str = r#"
function hello(): void { }
function ask(): int { return 0; }
function clamp(v: int[]): void { if v[700] < 0 { v[700] = 0; } }
function count_negatives(v: int[], count: int[]): void { if v[0] < 0 { count[0] = 1; } }
"#;

fn hosted(file: &str, guest: &str) -> Folder {
    let folder = Folder::with(&[(file, guest), ("host.c", include_str!("host.c"))]);
    folder.output(&format!("polyc --lib {file} && cc -pthread host.c libguest.a -o host"));
    folder
}

#[test]
fn a_library_leaves_its_hosts_streams_and_signals_in_order() {
    let folder = hosted("guest.ng", GUEST);
    assert_eq!(folder.output("./host reader"), "hello\n");
    assert_eq!(folder.output("./host signals"), "hello\n");
    assert_eq!(folder.output("echo 1 | ./host prompt"), "n? ");
}

#[test]
fn a_function_stores_only_to_the_elements_that_its_source_stores_to() {
    for (file, guest) in [("guest.ng", GUEST), ("guest.val", VALCODE_GUEST)] {
        assert_eq!(hosted(file, guest).output("./host read-only"), "0\n");
    }
}

#[test]
fn a_function_recurses_in_a_shared_object() {
    let main = "#include \"guest.h\"\nint main(void) { return guest_fib(10) != 55; }";
    let folder = Folder::with(&[("guest.ng", GUEST), ("main.c", main)]);
    folder.output("polyc --lib --emit obj guest.ng && polyc runtime");
    folder.output("cc -shared guest.o libpolyc.a -o guest.so");
    folder.output("cc main.c ./guest.so -o main && ./main");
}

#[test]
fn a_rust_host_still_unwinds() {
    let host = r#"
        unsafe extern "C" { safe fn guest_fib(n: i64) -> i64; }
        fn main() {
            println!("{}", std::panic::catch_unwind(|| assert_eq!(guest_fib(10), 0)).is_err())
        }
    "#;
    let folder = Folder::with(&[("guest.ng", GUEST), ("host.rs", host)]);
    folder.output(
        "polyc --lib guest.ng && ${RUSTC:-rustc} --edition 2024 -O -L . -l static=guest host.rs",
    );
    assert_eq!(folder.run("./host").stdout, "true\n");
}

#[test]
fn a_run_time_error_names_the_calls_up_to_the_exported_function() {
    let guest = "fn i32 half(i32 n) { return 10 / n; }\nfn i32 outer(i32 n) { return half(n); }";
    let main = "#include \"guest.h\"\nint main(void) { return guest_outer(0); }";
    let folder = Folder::with(&[("guest.ng", guest), ("main.c", main)]);
    for level in ["-O0", "-O2"] {
        folder.output(&format!("polyc {level} --lib --emit obj guest.ng && polyc runtime"));
        folder.output("cc -shared guest.o libpolyc.a -o guest.so && cc main.c ./guest.so -o main");
        let report = folder.run("./main").stderr;
        assert!(report.ends_with("^\nin `half`, called at guest.ng:2\n"), "{report}");
    }
}
