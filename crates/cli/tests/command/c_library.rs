//! `--lib`, called from C.

use crate::Folder;

const VALCODE: &str = r#"
function free(n: int): int { if n == 0 { return 0; } return free(n - 1) + 1; }
function greet(name: string, times: float, mark: char): string { return "olá " + name + times + mark; }
function squares(n: int): int[] { var out: int[]; var i: int; for i, 1, n { out[i] = i * i; } return out; }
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
        assert!(ended.stderr.contains("util.val:6:"));
    }
    assert!(folder.output("cat util.h").contains("names is left out"));
}

#[test]
fn arrays_that_overlap_in_part_are_not_vectorised_wrongly() {
    let folder = Folder::with(&[("a.ng", NEO_GORM), ("main.c", CALLS_NEO_GORM)]);
    assert_eq!(folder.output("mkdir out && polyc --lib a.ng -o out/libsums.a && cc main.c -Lout -lsums -o main && ./main"), "101\n");
}
