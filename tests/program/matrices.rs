//! Codes from files.

use std::fs;
use std::path::Path;
use std::process::Output;

use crate::{PROGRAM, stdout, text};

const HAMMING: &str = "1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n";
#[cfg(unix)]
const AWKWARD: &str = "My <H> & \"co\", it's $x:g=1@bsc.txt";

fn run_in(folder: impl AsRef<Path>, arguments: &[&str]) -> Output {
    std::process::Command::new(PROGRAM).args(arguments).current_dir(folder).output().unwrap()
}

#[cfg(unix)]
#[test]
fn a_path_is_only_a_name() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(AWKWARD), HAMMING).unwrap();
    let name = format!("matrix:{AWKWARD}");
    let options = ["--p", "0.2", "--events", "99", "--seed", "3", "--format", "csv"];
    let row_of = |name: &str| {
        let output = run_in(&folder, &[&["simulate", name], &options[..]].concat());
        let row = csv::Reader::from_reader(&output.stdout[..]).records().next().unwrap().unwrap();
        row.iter().map(String::from).collect::<Vec<String>>()
    };
    for ending in ["", "@bsc", ":g=101@bac=0.5", ":correct@bsc"] {
        let typed = row_of(&format!("matrix:rows=1101100,1011010,0111001{ending}"));
        let from_file = row_of(&format!("{name}{ending}"));
        assert!(from_file[0].starts_with(&name) && from_file[1..] == typed[1..], "{from_file:?}");
    }

    assert!(run_in(&folder, &["plot", &name, "--output", "f.svg"]).status.success());
    let svg = fs::read_to_string(folder.path().join("f.svg")).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        document.descendants().any(|node| node.text().is_some_and(|text| text.contains(AWKWARD)))
    );
}

#[cfg(unix)]
#[test]
fn the_reopening_command_quotes_a_path() {
    use crate::pty::{Session, shell};

    let folder = tempfile::tempdir().unwrap();
    let awkward = format!("\x1b[31m%s\\\n{AWKWARD}");
    for file in [AWKWARD, &awkward] {
        fs::write(folder.path().join(file), HAMMING).unwrap();
    }
    let reopened = |program: &str, arguments: &[&str]| {
        let mut command = shell(program, arguments);
        command.cwd(folder.path());
        let mut session = Session::start(command);
        session.expect("/50000");
        session.send("q");
        session.expect("--seed 5");
        let bytes = text(&session.bytes());
        bytes.rsplit_once("vtpue-tui ").unwrap().1.trim().to_owned()
    };
    for file in [AWKWARD, &awkward] {
        let printed = reopened(PROGRAM, &[&format!("matrix:{file}"), "--seed", "5"]);
        assert!(!printed.contains(char::is_control), "{printed:?}");
        assert_eq!(reopened("sh", &["-c", &format!("{PROGRAM} {printed}")]), printed);
    }
}

#[test]
fn a_note_gives_the_shape_that_was_read() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("H.txt"), format!("{HAMMING}0 1 1 0 1 1 0\n")).unwrap();
    let output = run_in(&folder, &["curve", "matrix:H.txt", "--p", "0.5"]);
    assert!(text(&output.stderr).contains("(n, k) = (7, 4); 1 row was dropped"));
    let value = stdout("curve hamming:7 --p 0.5").split_whitespace().last().unwrap().to_owned();
    assert!(text(&output.stdout).contains(&value));
}

#[test]
fn the_note_says_what_was_passed_over_and_info_prints_the_matrix_back() {
    let folder = tempfile::tempdir().unwrap();
    let drawn =
        "My code\n# checked\nr1: 1 1 0 1 : 1 0 0\nr2: 1 0 1 1 : 0 1 0\nr3: 0 1 1 1 : 0 0 1\n";
    fs::write(folder.path().join("H"), drawn).unwrap();
    for format in ["brief", "table"] {
        let output = run_in(&folder, &["info", "matrix:H", "--format", format]);
        let said = text(&output.stderr).split_whitespace().collect::<Vec<&str>>().join(" ");
        assert!(said.contains("passed over lines 1 to 2, and 'r1:', 'r2:', 'r3:'"), "{said}");
        assert!(HAMMING.lines().all(|row| text(&output.stdout).contains(row)), "{format}");
    }
}

#[test]
fn a_file_that_cannot_be_a_code_is_refused_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let unit_row = |row: usize| format!("{}1{}\n", "0".repeat(row), "0".repeat(40 - row));
    fs::write(folder.path().join("tall"), (0..33).map(unit_row).collect::<String>()).unwrap();
    fs::write(folder.path().join("ragged"), "1 1 0\n1 0 1\n1 1\n").unwrap();
    fs::File::create(folder.path().join("huge")).unwrap().set_len(65 << 20).unwrap();
    let cases = [("tall", "32"), ("ragged", "line 3"), ("huge", "64 MB"), ("none", "no such file")];
    for (file, cause) in cases {
        let output = run_in(&folder, &["info", &format!("matrix:{file}")]);
        let message = text(&output.stderr);
        assert!(output.status.code() == Some(2) && message.contains(cause), "{message}");
    }
}

#[test]
fn a_bare_file_name_is_pointed_to_its_prefix() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("H.txt"), HAMMING).unwrap();
    let message = text(&run_in(&folder, &["info", "H.txt@bsc"]).stderr);
    assert!(message.contains("'matrix:H.txt@bsc'"), "{message}");
}

#[cfg(unix)]
#[test]
fn no_control_character_is_printed_and_no_cell_starts_with_a_formula() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("=1+1\x1b[31m.txt"), HAMMING).unwrap();
    let name = "matrix:=1+1\x1b[31m.txt";
    for command in ["curve", "compare", "info", "plot"] {
        let output = run_in(&folder, &[command, name]);
        assert!(
            output.status.success() && ![output.stdout, output.stderr].concat().contains(&0x1b),
            "{command}"
        );
    }
    assert!(!text(&run_in(&folder, &["info", name, "--format", "csv"]).stdout).contains(",="));
}

#[cfg(unix)]
#[test]
fn a_file_that_never_answers_leaves_the_explorer_alive() {
    use crate::pty::{Session, explorer};

    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    fs::write(folder.path().join("H"), HAMMING).unwrap();
    let mut command = explorer("vt:9");
    command.cwd(folder.path());
    let mut session = Session::start(command);
    session.expect("/50000");
    session.send("amatrix:H\r");
    session.expect("(n, k) = (7, 4)");
    session.send("amatrix:pipe\r");
    session.expect("Reading…");
    session.send("\x03");
    assert_eq!(session.exit_code(), 0);
}

#[test]
fn each_tools_file_gives_its_code_its_warning_or_its_refusal() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/matrices");
    let value_of =
        |output: &Output| text(&output.stdout).split_whitespace().last().unwrap().to_owned();
    let hamming = value_of(&crate::run("curve hamming:7@bsc --p 0.1"));
    let causes = [
        ("rows_first.alist", ":transposed gives (n, k) = (7, 4)"),
        ("tall.txt", ":transposed gives (n, k) = (7, 4)"),
        ("blank_cells.tsv", "empty cells"),
        ("two_named.txt", "two matrices"),
        ("two_plain.txt", "may part two matrices; the rows above it give (n, k) = (7, 4)"),
        ("first_block_lost.txt", "columns 1 to 13 are missing"),
        ("matlab.mat", "writematrix"),
        ("built_from_parts.m", "because of 'H = [P eye(3)]'"),
        ("stacked.py", "not a row of 0 and 1"),
        ("beside_identity.tex", "line 5: it is not a row"),
        ("edited_later.m", "because of 'H(1,2) = 0'"),
        ("sliced.py", "not a row of 0 and 1"),
        ("negated.m", "not a row of 0 and 1"),
        ("word_below.txt", "line 5: this row has the label 'Example codeword:'"),
        ("part_only.txt", "the rows of P are only a part"),
        ("switched_off_row.c", "line 6: it is not a row"),
        ("r_by_row.R", "not a row of 0 and 1"),
        ("row_of_another_kind.md", "line 6 is not written as the other rows are"),
        ("column_of_another_kind.txt", "'syndrome' stands above"),
        ("letter_for_zero.txt", "line 1: it is not a row of 0 and 1"),
    ];
    let mut table = csv::Reader::from_path(folder.join("expected.csv")).unwrap();
    for row in table.records().map(Result::unwrap) {
        let (file, result) = (&row[0], &row[2]);
        let output =
            run_in(&folder, &["curve", &(row[1].replace("FILE", file) + "@bsc"), "--p", "0.1"]);
        let said = text(&output.stderr);
        assert_eq!(output.status.success(), !result.contains("refused"), "{file}: {said}");
        if output.status.success() {
            assert!(
                said.contains(&format!("columns: (n, k) = {}", result[..5].replace(',', ", "))),
                "{file}: {said}"
            );
            let has_zero_column = file == "pandas_two_rows.csv";
            assert_eq!(
                said.contains("warning"),
                result.contains("warning") || has_zero_column,
                "{file}: {said}"
            );
            assert!(result != "(7,4)" || value_of(&output) == hamming, "{file}");
        }
        if result.len() > 5 {
            let (_, cause) = causes.iter().find(|(own, _)| *own == file).unwrap();
            assert!(said.contains(cause), "{file}: {said}");
        }
    }
}

#[test]
fn a_single_long_row_and_columns_of_zeros_get_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    for (contents, warning) in [
        ("[1,0,1,0,1,0,1,0,1,1,0,0,1,1]", "a single row of 14"),
        ("1 1 0 1\n1 0 0 1\n0 1 0 0", "(n, k) = (7, 4)"),
    ] {
        fs::write(folder.path().join("H"), contents).unwrap();
        let said = text(&run_in(&folder, &["curve", "matrix:H@z"]).stderr);
        assert!(said.contains("warning") && said.contains(warning), "{said}");
    }
}

#[test]
fn a_matrix_that_is_named_as_the_other_kind_is_warned_of() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g"), "G = [1 0 0 1 1; 0 1 1 0 1]").unwrap();
    for (kind, is_warned_of) in [("matrix", true), ("generator", false)] {
        let output =
            crate::command(&format!("info {kind}:g")).current_dir(&folder).output().unwrap();
        assert_eq!(
            crate::text(&output.stderr).contains("names it as a generator matrix"),
            is_warned_of
        );
    }
}
