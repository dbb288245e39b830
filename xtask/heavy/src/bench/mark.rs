//! Marking a generated class, and one ten times as large. It needs GNU `time`.

use std::fs;
use std::path::Path;

use xtask::Outcome;

use super::command;

const CLASS: usize = 200;
const CASES: usize = 20;

/// The exercise is to count the primes up to `n`. In the programs, `STUDENT` is a number of each
/// one's own, so that no two files are the same.
const NEO_GORM: &str = "fn i32 main() {
    i32 n, count, id = STUDENT;
    read(n);
    for (i32 k : 2, n + 1) {
        i32 d = 2;
        while (d * d <= k && k % d != 0) { d = d + 1; }
        if (d * d > k) { count = count + 1; }
    }
    printf(\"%d\\n\", count);
    return 0;
}";
const VALCODE: &str = "function init(): void {
    var n: int; var count: int; var k: int = 2; var d: int; var id: int = STUDENT;
    var crossed: bool[];
    input(n);
    crossed[n] = false;
    while k <= n {
        if crossed[k] == false {
            count = count + 1;
            d = k + k;
            while d <= n { crossed[d] = true; d = d + k; }
        }
        k = k + 1;
    }
    print(\"%d\", count);
}";
const RECURSION: &str = "function count(n: int): int { return count(n - 1) + STUDENT; }
function init(): void { var n: int; input(n); print(\"%d\", count(n)); }";

/// How many of each hundred students hand in what: a program, a change to it, and the verdict of
/// each of its cases.
const KINDS: [(usize, &str, &str, [&str; 2], &str); 11] = [
    (32, "ng", NEO_GORM, ["", ""], "accepted"),
    (30, "val", VALCODE, ["", ""], "accepted"),
    (6, "ng", NEO_GORM, ["%d\\n", "%d \\n"], "presentation"),
    (10, "ng", NEO_GORM, ["k : 2", "k : 1"], "wrong-answer"),
    (5, "val", VALCODE, ["crossed[n] = false;", ""], "run-time-error"),
    // An endless loop, a flood of output, one of memory, and an endless recursion.
    (5, "val", VALCODE, ["d = d + k;", ""], "limit"),
    (2, "ng", NEO_GORM, ["d = d + 1;", "printf(\"d is %d\\n\", d);"], "limit"),
    (1, "val", VALCODE, ["d = d + k;", "d = d + k; n = d + d; k = d;"], "limit"),
    (1, "val", RECURSION, ["", ""], "limit"),
    (7, "ng", NEO_GORM, ["read(n);", "read(m)"], "rejected"),
    (1, "cgv", "\0\u{1}STUDENT", ["", ""], "rejected"),
];

pub(super) fn a_class_and_ten_times_that(polyc: &Path, folder: &Path) -> Outcome {
    write_cases(&folder.join("cases"))?;
    let mut times = Vec::new();
    for size in [CLASS, 10 * CLASS] {
        let verdicts = write_class(&folder.join(format!("class{size}")), size)?;
        let line = format!(
            "/usr/bin/time --format=%e:%U:%S:%M --output=used \
            polyc test class{size} --cases cases --format json"
        );
        let printed = command(&line, polyc, folder).output()?.stdout;
        check(&serde_json::from_slice(&printed)?, &verdicts)?;

        // The figures follow a line about the exit status.
        let used = fs::read_to_string(folder.join("used"))?;
        let figures = used.lines().last().unwrap_or_default().split(':').map(str::parse);
        let [seconds, user, system, kilobytes] = figures.collect::<Result<Vec<f64>, _>>()?[..]
        else {
            return Err(format!("GNU time wrote {used}").into());
        };
        let (cores, megabytes) = ((user + system) / seconds, kilobytes / 1024.0);
        println!(
            "{size:>5} programs, {CASES} cases {seconds:>7.2} s {cores:>5.1} cores {megabytes:>6.0} MB"
        );
        times.push(seconds);
    }
    println!("ten times the class takes {:.1} times as long", times[1] / times[0]);
    Ok(())
}

fn write_cases(folder: &Path) -> Outcome {
    fs::create_dir(folder)?;
    for case in 1..=CASES {
        let limit = 100 * case;
        let primes = (2..=limit).filter(|&k| (2..k).all(|divisor| k % divisor != 0)).count();
        fs::write(folder.join(format!("{case}.in")), format!("{limit}\r\n"))?;
        fs::write(folder.join(format!("{case}.out")), format!("{primes}\r\n"))?;
    }
    Ok(())
}

/// Writes a folder for each student, as Moodle does, and gives the verdict that each must get.
fn write_class(folder: &Path, size: usize) -> Outcome<Vec<&'static str>> {
    let hundred: Vec<_> = KINDS.iter().flat_map(|kind| std::iter::repeat_n(kind, kind.0)).collect();
    let mut verdicts = Vec::new();
    for student in 0..size {
        // 37 has no factor in common with 100, so the kinds are mixed and each has its share.
        let &(_, extension, text, [old, new], verdict) = hundred[student * 37 % hundred.len()];
        let text = text.replacen(old, new, 1).replace("STUDENT", &student.to_string());
        let own = folder.join(format!("Estudante nº {student}_assignsubmission_file_"));
        fs::create_dir_all(&own)?;
        fs::write(own.join("primos").with_extension(extension), text)?;
        verdicts.push(verdict);
    }
    Ok(verdicts)
}

fn check(report: &serde_json::Value, verdicts: &[&str]) -> Outcome {
    for (student, verdict) in verdicts.iter().enumerate() {
        let program = &report["programs"][student];
        if (0..CASES).any(|case| program["cases"][case]["verdict"] != *verdict) {
            return Err(format!("not every case is `{verdict}` in {program}").into());
        }
    }
    Ok(())
}
