//! The reader on files as people save them, and on any text at all.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::sparse::Matrix;
use super::{read_matrix, reduce_generator, reduce_parity_checks};

type Rows = Vec<Vec<bool>>;

fn rows_with(rows: &Rows, cells: [&str; 2], between_cells: &str, between_rows: &str) -> String {
    let row = |row: &Vec<bool>| row.iter().map(|&bit| cells[usize::from(bit)]).join(between_cells);
    rows.iter().map(row).join(between_rows)
}

fn alist(rows: &Rows, padded: bool) -> String {
    let by_row: Vec<Vec<usize>> =
        rows.iter().map(|row| row.iter().positions(|&bit| bit).collect()).collect();
    let column = |column: usize| rows.iter().positions(|row| row[column]).collect();
    let by_column: Vec<Vec<usize>> = (0..rows[0].len()).map(column).collect();
    let most = |lists: &[Vec<usize>]| lists.iter().map(Vec::len).max().unwrap();
    let weights = |lists: &[Vec<usize>]| lists.iter().map(Vec::len).join(" ");
    let listed = |lists: &[Vec<usize>]| {
        let width = if padded { most(lists) } else { 0 };
        lists
            .iter()
            .map(|list| list.iter().map(|place| place + 1).pad_using(width, |_| 0).join(" "))
            .join("\n")
    };
    let head =
        format!("{} {}\n{} {}", by_column.len(), by_row.len(), most(&by_column), most(&by_row));
    [head, weights(&by_column), weights(&by_row), listed(&by_column), listed(&by_row)].join("\n")
}

fn printouts(rows: &Rows) -> Vec<String> {
    let plain =
        |between_cells, between_rows| rows_with(rows, ["0", "1"], between_cells, between_rows);
    let block = |columns: std::ops::Range<usize>| {
        let part: Rows = rows.iter().map(|row| row[columns.clone()].to_vec()).collect();
        format!(
            "  Columns {} through {}\n\n{}\n\n",
            columns.start + 1,
            columns.end,
            rows_with(&part, ["   0", "   1"], "", "\n")
        )
    };
    vec![
        plain("", "\n"),
        plain(" ", "\r\n"),
        plain("\t", "\r"),
        plain(",", ",\n,,,\n"),
        plain(";", "\n"),
        format!(
            "Hamming [7,4,3] code, 2 of 10\nk = 10\n# 1 0 1\n{} % done\nThat is all.",
            plain(", ", "\n\n")
        ),
        format!("{} {}\n{}", rows.len(), rows[0].len(), plain(" ", "\n")),
        format!("sep=;\nc0;c1;c2;c3\n\"{}\"", plain("\";\"", "\"\n\"")),
        format!("[[{}]]", plain(" ", "]\n [")),
        format!("H = np.array([[{}]], dtype=uint8)", plain(",\n ", "],\n [")),
        format!("{{\"H\": [[{}]]}}", plain(",", "],[")),
        format!("[\n [\n  {}\n ]\n]", plain(",\n  ", "\n ],\n [\n  ")),
        format!("[\"{}\"]", plain("", "\", \"")),
        format!("H = [{}];", plain(" ", "; ")),
        format!("H = [ ...\n{}\n];", plain(", ", ";\n")),
        format!("[{}]", plain("|", "]\n[--+--]\n[")),
        format!("H =\n\n{}{}", block(0..2), block(2..rows[0].len())),
        rows_with(rows, ["0.000000000000000000e+00", "1.000000000000000000e+00"], " ", "\n"),
        rows_with(rows, ["0,0", "1,0"], ";", "\n"),
        format!("[[{}]]", rows_with(rows, ["0.", "1."], " ", "]\n [")),
        format!("[[{}]]", rows_with(rows, ["False", " True"], " ", "]\n [")),
        format!("```text\n{}\n```", plain(" ", "\n")),
        alist(rows, true),
        format!("An alist\n# N M\n{}\n", alist(rows, false)),
    ]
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

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::with_cases(300) })]

    #[test]
    fn every_printout_in_every_encoding_reads_back(rows in matrices()) {
        let expected = Ok(Matrix::from_rows(&rows).unwrap());
        for text in printouts(&rows) {
            prop_assert_eq!(&read_matrix(text.as_bytes()), &expected, "{}", text);
            for marked in [format!("\u{feff}{text}"), text] {
                let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [little, big, marked.into_bytes()] {
                    prop_assert_eq!(&read_matrix(&bytes), &expected);
                }
            }
        }
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_without_a_panic(rows in matrices(), place: prop::sample::Index, junk in "[01 2\\[\\],;.e\n9é\0-]{0,6}", cut in 0..4usize) {
        for text in printouts(&rows) {
            let start = place.index(text.len());
            let damaged = format!("{}{junk}{}", &text[..start], &text[text.len().min(start + cut)..]);
            match read_matrix(damaged.as_bytes()) {
                Ok(matrix) => prop_assert!(matrix.rows().flatten().all(|&column| usize::from(column) < matrix.columns())),
                Err(error) => prop_assert!(["line ", "it "].iter().any(|start| error.to_string().starts_with(start)), "{}", error),
            }
        }
    }

    #[test]
    fn a_wrong_digit_in_any_row_is_refused_with_its_line(rows in matrices(), place: prop::sample::Index, digit in "[2-9lO]") {
        let mut text = rows_with(&rows, ["0", "1"], " ", "\n");
        let start = 2 * place.index(text.len().div_ceil(2));
        text.replace_range(start..=start, &digit);
        let line = text[..start].matches('\n').count() + 1;
        let message = read_matrix(text.as_bytes()).unwrap_err().to_string();
        let expected = format!("line {line}: '{digit}' is not a binary digit");
        prop_assert!(message.starts_with(&expected), "{}", message);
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
fn each_refusal_names_its_line_and_cause() {
    let hamming =
        "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n1\n2\n1 2\n3\n1 3\n2 3\n1 2 3\n1 3 5 7\n2 3 6 7\n4 5 6 7";
    assert!(read_matrix(hamming.as_bytes()).is_ok());
    let cases = [
        ("1 0 1\n1 0\n".to_owned(), "line 2: this row has 2 columns"),
        (
            "0,1,2\n1,0,1\n".to_owned(),
            "line 1: '2' is not a binary digit; if this line is a header",
        ),
        ("1,,1\n,1,1\n".to_owned(), "line 1: a cell is empty"),
        ("#DIV/0!,1,0\n0,1,1".to_owned(), "line 1: "),
        ("1,1,0\n#N/A,1,1".to_owned(), "line 2: "),
        ("1 0.5 1".to_owned(), "line 1: '0.5' is not"),
        ("[[1 0 ... 1]\n [0 1 ... 1]]".to_owned(), "line 1: the printout leaves out"),
        ("H =\n1 1 0\nG =\n0 0 1".to_owned(), "line 4: a second matrix"),
        ("[[1,1,0]]\n[[0,0,1]]".to_owned(), "line 2: a second matrix"),
        ("[[1,1,0],\n[0,1".to_owned(), "line 2: the file ends inside"),
        ("4 9\n1 1 0".to_owned(), "line 1: this is neither"),
        ("no matrix here".to_owned(), "it has no rows"),
        ("1".repeat(65_537), "line 1: it has 65537 columns"),
        (hamming.replace("2 3 6 7", "2 3 5 7"), "line 13: row 2 contradicts"),
        (
            hamming.replace("\n1 3\n", "\n1 4\n"),
            "line 9: column 5 needs different numbers from 1 to 3",
        ),
        (hamming.replace("\n1 3\n", "\n1\n"), "line 9: column 5 lists 1 ones"),
        (hamming.replace("\n4 5 6 7", ""), "line 13: the alist ends before row 3"),
        (hamming.replace("7 3", "7 3000000000"), "line 14: the alist ends"),
    ];
    for (text, expected) in cases {
        let message = read_matrix(text.as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}
