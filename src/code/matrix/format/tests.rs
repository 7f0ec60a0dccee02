//! The reader on files as people save them, and on any text at all.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::read_matrix;
use super::samples::{Rows, npy, printouts, rows_with};
use crate::code::matrix::{Matrix, reduce_generator, reduce_parity_checks};

fn matrix_in(bytes: &[u8]) -> crate::Result<Matrix> {
    read_matrix(bytes).map(|file| file.matrix)
}

fn matrices() -> impl Strategy<Value = Rows> {
    let of_width =
        |columns| prop::collection::vec(prop::collection::vec(any::<bool>(), columns), 2..8);
    (3..10usize).prop_flat_map(of_width)
}

fn as_mask(row: &[bool]) -> u32 {
    row.iter().positions(|&bit| bit).map(|position| 1 << position).sum()
}

fn checksum(labels: &[u32], word: u32) -> u32 {
    (0..labels.len())
        .filter(|position| word >> position & 1 == 1)
        .fold(0, |sum, position| sum ^ labels[position])
}

const BARS: &[&str] = &["", "|", ":", "⋮", "¦", "│", "┊"];
const BRACKETS: &[&str] = &[" ", "[ ]", "( )", "| |", "⎢ ⎥", "⎜ ⎟", "\u{f8ef} \u{f8fa}", "ê ú"];
const LABELS: &[&str] = &["", "N.", "N)", "(N)", "N:", "rN:", "row N", "check N:", "H ="];
const WORDS: &[&str] = &[
    "my", "check", "row", "index", "parity", "matrix", "of", "Hamming", "(7,4)", "code:", "first",
];
const STATEMENTS: &[&str] = &[
    "H(1,2) = 0;",
    "H[0][1] ^= 1",
    "H = H';",
    "H = [H eye(3)];",
    "H = np.hstack([H, np.eye(3)])",
    "H.reverse()",
    "del H[0]",
    "H <- t(H)",
    "H += 1",
    "G = 1 - H",
    "H.swap_rows(0, 1)",
    "print(H); H = H.T",
    "H := Transpose(H);",
    "for row in H: row.pop()",
    "H'",
    "~H",
    "H.T",
    "H * 2",
    "AddRow(~H, 1, 1, 2);",
    ">> H(:, 1) = []",
];
const OPERATIONS: &[(&str, &str)] = &[
    ("~", ""),
    ("!", ""),
    ("-", ""),
    ("1 - ", ""),
    ("not(", ")"),
    ("fliplr(", ")"),
    ("t(", ")"),
    ("G * ", ""),
    ("", "'"),
    ("", ".T"),
    ("", "[:, 1:]"),
    ("", "[1]"),
    ("", "(1, :)"),
    ("", " * 2"),
    ("", " ^ 1"),
    ("", " == 0"),
    ("", " @ G"),
    ("", " %*% G"),
    ("", " + eye(3)"),
    ("", ".tolist()[1:]"),
    ("[", " eye(3)]"),
    ("np.roll(", ", 1)"),
    ("matrix(GF(3), ", ")"),
    ("np.array(\n", "\n).T"),
    ("~ ...\n", ""),
    ("", " ...\n + 1"),
];

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::with_cases(300) })]

    #[test]
    fn every_printout_in_every_encoding_reads_back(rows in matrices()) {
        let expected = Ok(Matrix::from_rows(&rows).unwrap());
        for bytes in [npy(&rows, "|b1", &[1], false), npy(&rows, ">i4", &[0, 0, 0, 1], true), npy(&rows, "<f8", &1f64.to_le_bytes(), false)] {
            prop_assert_eq!(&matrix_in(&bytes), &expected);
        }
        for text in printouts(&rows) {
            prop_assert_eq!(&matrix_in(text.as_bytes()), &expected, "{}", text);
            // Without a byte-order mark, only an ASCII character at the start shows UTF-16.
            for marked in [format!("\u{feff}{text}"), text.replacen('⎡', " ⎡", 1)] {
                let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [little, big, marked.into_bytes()] {
                    prop_assert_eq!(&matrix_in(&bytes), &expected);
                }
            }
        }
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_without_a_panic(rows in matrices(), place: prop::sample::Index, junk in "[01 2\\[\\],;.e\n9é\0-]{0,6}", cut in 0..4usize) {
        for text in printouts(&rows) {
            let start = place.index(text.len());
            let damaged = [&text.as_bytes()[..start], junk.as_bytes(), &text.as_bytes()[text.len().min(start + cut)..]].concat();
            match matrix_in(&damaged) {
                Ok(matrix) => prop_assert!(matrix.rows().flatten().all(|&column| usize::from(column) < matrix.columns())),
                Err(error) => prop_assert!(["line ", "it "].iter().any(|start| error.to_string().starts_with(start)), "{}", error),
            }
        }
    }

    /// No format can tell a 0 from a 1, but each can tell a cell that is neither, or is gone.
    #[test]
    fn a_spoilt_or_lost_cell_gives_the_same_matrix_or_a_refusal_or_is_warned_of(rows in matrices(), place: prop::sample::Index, slip in "[2-9lO]?") {
        let expected = Matrix::from_rows(&rows).unwrap();
        for text in printouts(&rows) {
            let is_alone = |start: usize| {
                let is_edge = |c: Option<char>| c.is_none_or(|c| !c.is_alphanumeric() && !".+".contains(c));
                is_edge(text[..start].chars().next_back()) && is_edge(text[start + 1..].chars().next())
            };
            let cells = text.match_indices(['0', '1']).map(|(start, _)| start).filter(|&start| is_alone(start)).collect_vec();
            // An entry's row or column is no cell, and another one is just as valid.
            if cells.is_empty() || (text.contains("coordinate") && !slip.is_empty()) {
                continue;
            }
            let start = *place.get(&cells);
            let damaged = format!("{}{slip}{}", &text[..start], &text[start + 1..]);
            if let Ok(file) = read_matrix(damaged.as_bytes()) {
                // A slip can make a row or a column count 0, 1, 2, and the warning must say just that.
                let is_warned_of = file.warnings.iter().any(|warning| warning.contains("numbers") && warning.contains("not for bits"));
                prop_assert!(file.matrix == expected || is_warned_of, "{}", damaged);
            }
        }
    }

    #[test]
    fn a_title_a_comment_or_a_remark_gives_the_same_matrix_or_a_refusal(rows in matrices(), place: prop::sample::Index, words in prop::collection::vec(prop::sample::select(WORDS), 1..10)) {
        let (expected, words) = (Matrix::from_rows(&rows).unwrap(), words.join(" "));
        for text in printouts(&rows) {
            let ends = text.match_indices(['\r', '\n']).map(|(end, _)| end).chain([text.len()]).collect_vec();
            let (before, after) = text.split_at(*place.get(&ends));
            let ending = if text.contains('\n') { '\n' } else { '\r' };
            for changed in [format!("{words}{ending}{text}"), format!("{text}{ending}{words}"), format!("{before} {words}{after}"), format!("{before} # {words}{after}")] {
                prop_assert!(matrix_in(changed.as_bytes()).ok().is_none_or(|matrix| matrix == expected), "{}", changed);
            }
        }
    }

    #[test]
    fn a_drawing_with_labels_reads_back_but_not_with_a_labelled_word(rows in matrices(), bar in prop::sample::select(BARS), brackets in prop::sample::select(BRACKETS), label in prop::sample::select(LABELS), named: prop::sample::Index) {
        let (left, right) = brackets.split_once(' ').unwrap();
        let draw = |(index, cells): (usize, &str)| {
            let is_blank = label == "H =" && index != named.index(rows.len());
            let label = if is_blank { "   ".to_owned() } else { label.replace('N', &(index + 1).to_string()) };
            format!("{label} {left}{} {bar}{}{right}", &cells[..3], &cells[3..])
        };
        let plain = rows_with(&rows, ["0", "1"], " ", "\n");
        let drawn = plain.lines().enumerate().map(draw).join("\n");
        let word = plain.lines().next().unwrap();
        for text in [drawn.clone(), format!("{drawn}\n<!--\n{word}\n-->"), format!("+--+\n{drawn}\n└──┘")] {
            prop_assert_eq!(matrix_in(text.as_bytes()), Matrix::from_rows(&rows), "{}", text);
        }
        for text in [format!("{drawn}\nA codeword: {word}"), format!("sent = {word}\n{drawn}"), format!("{drawn}\n#if 0\n{word}\n#endif")] {
            prop_assert!(matrix_in(text.as_bytes()).is_err(), "{}", text);
        }
    }

    #[test]
    fn an_operator_an_index_or_a_further_statement_is_refused(rows in matrices(), statement in prop::sample::select(STATEMENTS), (before, after) in prop::sample::select(OPERATIONS)) {
        for text in printouts(&rows) {
            let ending = if text.contains('\n') { '\n' } else { '\r' };
            let longer = format!("{text}{ending}{statement}");
            prop_assert!(matrix_in(longer.as_bytes()).is_err(), "{}", longer);
        }
        let cells = |between_cells, between_rows| rows_with(&rows, ["0", "1"], between_cells, between_rows);
        let literals = [
            format!("[{}]", cells(" ", "; ")),
            format!("[[{}]]", cells(", ", "],\n [")),
            format!("np.array([[{}]], dtype=int)", cells(", ", "], [")),
            format!("{{{{{}}}}}", cells(", ", "}, {")),
            format!("\\begin{{bmatrix}}{}\\end{{bmatrix}}", cells(" & ", " \\\\\n")),
            format!("structure(c({}), dim = c({}L, {}L))", cells(", ", ", "), rows[0].len(), rows.len()),
        ];
        for literal in literals {
            prop_assert!(matrix_in(format!("H = {literal}").as_bytes()).is_ok(), "{}", literal);
            for changed in [format!("H = {before}{literal}{after}"), format!("H = {literal}; {statement}")] {
                prop_assert!(matrix_in(changed.as_bytes()).is_err(), "{}", changed);
            }
        }
    }

    #[test]
    fn the_labels_accept_just_the_words_of_the_matrix(rows in matrices(), member: u32) {
        let (matrix, masks) = (Matrix::from_rows(&rows).unwrap(), rows.iter().map(|row| as_mask(row)).collect_vec());
        let all = || 0..1u32 << matrix.columns();
        let syndrome = |word: u32| masks.iter().map(|mask| (mask & word).count_ones() % 2 == 1).collect_vec();
        let coset = all().filter(|&word| syndrome(word) == syndrome(member)).collect_vec();
        let span = (0..1 << masks.len()).map(|choice| checksum(&masks, choice)).sorted().dedup().collect_vec();
        for (reduced, words) in [(reduce_parity_checks(&matrix, &syndrome(member)), coset), (reduce_generator(&matrix), span)] {
            let Ok(reduced) = reduced else {
                prop_assert!([1, all().len()].contains(&words.len()));
                continue;
            };
            prop_assert_eq!(all().filter(|&word| checksum(&reduced.labels, word) == reduced.target).collect_vec(), words);
            prop_assert!(reduced.checks.iter().enumerate().all(|(bit, &column)| reduced.labels[column] == 1 << bit));
        }
    }
}

#[test]
fn rows_are_labelled_and_framed_as_in_textbooks() {
    let plain = ["1 1 0 1 1 0 0", "1 0 1 1 0 1 0", "0 1 1 1 0 0 1"];
    let expected = matrix_in(plain.join("\n").as_bytes());
    for labels in
        [["001:", "010:", "100:"], ["1:", "2:", "4:"], ["1:", "x1:", "x2:"], ["p1:", "p2:", "all:"]]
    {
        let text = labels.iter().zip(plain).map(|(label, row)| format!("{label} {row}")).join("\n");
        assert_eq!(matrix_in(text.as_bytes()), expected, "{text}");
        let with_word = format!("{text}\nCodeword: 1 0 0 0 1 1 0");
        assert!(matrix_in(with_word.as_bytes()).is_err(), "{with_word}");
    }
    for text in [
        "1101: 100\n1011: 010\n0111: 001",
        "1: 1 0 1 1 0 0\n1: 0 1 1 0 1 0\n0: 1 1 1 0 0 1",
        "parity_check = 1101100\n1011010\n0111001",
        "    [1101100]\nH = [1011010].   \n    [0111001]",
        "    ⎡1101100⎤\nH = ⎢1011010⎥   (3.1)\n    ⎣0111001⎦",
        "**H** = 1101100\n1011010\n0111001",
        "2^0: 1101100\n2^1: 1011010\n2^2: 0111001",
        "[1101100] [1011010]\n[0111001]",
        "H = [P^T | I] =\n1101100\n1011010\n0111001",
        "H = [P^T | I] = [1 1 0 1 1 0 0; 1 0 1 1 0 1 0; 0 1 1 1 0 0 1]",
        "Draft\n7.3.2025\n0b110_1100\n__1011010__\n0111_001",
        r"H := ( 1 1 0 1 1 0 0 1 0 1 1 0 1 0 0 1 1 1 0 0 1 ) . {\displaystyle \mathbf {H} :={\begin{pmatrix}1&1&0&1&1&0&0\\1&0&1&1&0&1&0\\0&1&1&1&0&0&1\\\end{pmatrix}}.}",
        r#"<math display="block">H = \left({\begin{array}{cccc|ccc}1&1&0&1&{\color{red}1}&0&0\\1&0&1&1&0&1&0\\0&1&1&1&0&0&1\end{array}}\right)</math>"#,
    ] {
        assert_eq!(matrix_in(text.as_bytes()), expected, "{text}");
    }
}

#[test]
fn a_word_that_may_be_a_row_is_warned_of() {
    let under_a_line = read_matrix(b"1101100\n1011010\n-------\n1000110").unwrap();
    assert_eq!(under_a_line.gap.unwrap().line, 4);
    for text in ["|1101100|\n|1011010|\n1000110", "g1 = 1101100\ng2 = 1011010\nc1 = 1000110"] {
        assert!(read_matrix(text.as_bytes()).unwrap().warnings[0].starts_with("line 3 is not"));
    }
}

#[test]
fn each_refusal_names_its_line_and_cause() {
    let hamming =
        "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n1\n2\n1 2\n3\n1 3\n2 3\n1 2 3\n1 3 5 7\n2 3 6 7\n4 5 6 7";
    assert!(read_matrix(hamming.as_bytes()).is_ok());
    let cases = [
        ("1 0 1\n1 0\n".to_owned(), "line 2: this row has 2 columns"),
        ("1 0 1 1\n0 1 1 0\n1 1 1 0 is a codeword".to_owned(), "line 3: by 'is a codeword'"),
        ("1,0,1\n1,2,1\n".to_owned(), "line 2: it is not a row of 0 and 1"),
        ("1\t1\t\n\t1\t1\n".to_owned(), "line 2: this row has empty cells"),
        ("H = [1 1 0; 0 1 1]';".to_owned(), "line 1: it is not a row of 0 and 1"),
        ("matrix(GF(2), 3, 3, [1,1,0,0,1,1])".to_owned(), "line 1: the shape is given as 3 by 3"),
        ("H = [1 1 0; 0 1 1]\nG = [1 1 1]".to_owned(), "line 2: the file has two matrices"),
        (
            "Columns 1 through 3\n1 1 0\nColumns 7 through 9\n1 0 1".to_owned(),
            "line 3: columns 4 to 6 are missing",
        ),
        ("assign p[0] = ^(d & 8'h5b);".to_owned(), "line 1: it is not a row of 0 and 1"),
        ("(1,1)  1\n(2,2)  1".to_owned(), "line 1: this is the printout of a sparse"),
        ("PK\x03\x04xl/".to_owned(), "it is a spreadsheet"),
        ("1,,1\n,1,1\n".to_owned(), "line 1: this row has empty cells"),
        ("#DIV/0!,1,0\n0,1,1".to_owned(), "line 1: "),
        ("1,1,0\n#N/A,1,1".to_owned(), "line 2: "),
        ("if 0\nH = [1 1 0; 0 1 1];\nend".to_owned(), "line 1: it is not a row of 0 and 1"),
        ("1 0.5 1".to_owned(), "line 1: it is not a row of 0 and 1"),
        ("[[1 0 ... 1]\n [0 1 ... 1]]".to_owned(), "line 1: the printout leaves out"),
        ("H =\n1 1 0\nG =\n0 0 1".to_owned(), "line 4: the file has two matrices"),
        ("[[1,1,0]]\n[[0,0,1]]".to_owned(), "line 2: the file has two matrices"),
        ("[[1,1,0],\n[0,1".to_owned(), "line 2: the file ends inside"),
        ("4 9\n1 1 0".to_owned(), "line 1: this is neither"),
        ("1 0 : 1 1\n0 : 1 1 0".to_owned(), "line 2: the ':' is not at the same place"),
        ("1) 1 1 0\n2) 0 1 1\n1 1 1".to_owned(), "line 3: this row has no label"),
        ("⎡1 1 0⎤ ⎡1 0⎤\n⎣0 1 1⎦ ⎣0 1⎦".to_owned(), "line 1: the file has two matrices"),
        ("H <- t(matrix(c(\n1,1,0,\n0,1,1\n)))".to_owned(), "line 1: it is not a row of 0 and 1"),
        (
            r"G = [I | P], P = \begin{bmatrix}1&1\\0&1\end{bmatrix}".to_owned(),
            "line 1: it is not a row",
        ),
        (
            (1..=70_000).map(|column| format!("Column {column}\n1\n")).join(""),
            "line 131074: it has more than 65536 columns",
        ),
        ("1\n".repeat(5_000_000), "it has more than 4194304 rows"),
        ("no matrix here".to_owned(), "it has no rows"),
        ("1".repeat(65_537), "line 1: it has more than 65536 columns"),
        (hamming.replace("2 3 6 7", "2 3 5 7"), "line 13: row 2 contradicts"),
        (
            hamming.replace("\n1 3\n", "\n1 4\n"),
            "line 9: column 5 needs different numbers from 1 to 3",
        ),
        (hamming.replace("\n1 3\n", "\n1\n"), "line 9: column 5 lists 1 ones"),
        (hamming.replace("\n4 5 6 7", ""), "line 13: the alist ends before row 3"),
        (hamming.replace("7 3", "7 3000000000"), "line 1: it is 3000000000 by 7"),
    ];
    for (text, expected) in cases {
        let message = read_matrix(text.as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn the_limit_on_drawing_is_named_where_it_is_the_cause() {
    let refusal = |row: &str| {
        let rows = format!("{}{row}\n", "1 0 ".repeat(10_000)).repeat(110);
        read_matrix(rows.as_bytes()).unwrap_err().to_string()
    };
    assert!(refusal("│ 1").contains("4 MB"));
    assert!(!refusal("2").contains("4 MB"));
}

#[test]
fn a_name_is_kept_in_any_type_and_a_syndrome_is_warned_of() {
    for text in [
        r"{\displaystyle \mathbf {G} :={\begin{pmatrix}1&1&0\\0&1&1\end{pmatrix}}}",
        r"G = \begin{pmatrix}1&1&0\\0&1&1\end{pmatrix}",
        "**G** =\n1 1 0\n0 1 1",
        "G = 1 1 0\nG = 0 1 1",
    ] {
        assert_eq!(read_matrix(text.as_bytes()).unwrap().name.as_deref(), Some("G"), "{text}");
    }
    for (title, warnings) in [("H   syndrome", 1), ("syndrome a b c d", 1), ("Syndrome decoder", 0)]
    {
        let file = read_matrix(format!("{title}\n1 1 0 1 | 1\n0 1 1 1 | 0").as_bytes()).unwrap();
        assert_eq!(file.warnings.len(), warnings, "{title}");
    }
}
