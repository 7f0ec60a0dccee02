//! For the tests: one matrix, written in every format as people and programs save it.

use std::ops::Range;

use itertools::Itertools;

pub(super) type Rows = Vec<Vec<bool>>;

pub(super) fn rows_with(
    rows: &Rows,
    cells: [&str; 2],
    between_cells: &str,
    between_rows: &str,
) -> String {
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

pub(super) fn npy(rows: &Rows, kind: &str, one: &[u8], is_fortran: bool) -> Vec<u8> {
    let (height, width) = (rows.len(), rows[0].len());
    let order = if is_fortran { "True" } else { "False" };
    let header =
        format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': ({height}, {width}), }}");
    let mut bytes = [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:117}\n").as_bytes()].concat();
    for place in 0..height * width {
        let bit = if is_fortran {
            rows[place % height][place / height]
        } else {
            rows[place / width][place % width]
        };
        bytes.extend(one.iter().map(|byte| byte * u8::from(bit)));
    }
    bytes
}

fn part(rows: &Rows, columns: Range<usize>) -> Rows {
    rows.iter().map(|row| row[columns.clone()].to_vec()).collect()
}

fn pretty(rows: &Rows, columns: Range<usize>) -> String {
    let body = format!("⎢{}⎥", rows_with(&part(rows, columns), ["0", "1"], "  ", "⎥\n⎢   ⎥\n⎢"));
    let (top, bottom) = body.rsplit_once('\n').unwrap();
    let top = top.replacen('⎢', "⎡", 1).replacen('⎥', "⎤", 1);
    format!("{top}\n{}", bottom.replace('⎢', "⎣").replace('⎥', "⎦"))
}

/// Formats with a header, an index, a stated shape or code around the cells.
fn framed_printouts(rows: &Rows) -> Vec<String> {
    let (height, width) = (rows.len(), rows[0].len());
    let plain =
        |between_cells, between_rows| rows_with(rows, ["0", "1"], between_cells, between_rows);
    let indexed = |between: &'static str, index: &dyn Fn(usize) -> String| {
        plain(between, "\n")
            .lines()
            .enumerate()
            .map(|(row, cells)| format!("{}{between}{cells}", index(row)))
            .join("\n")
    };
    let places = (0..height)
        .cartesian_product(0..width)
        .filter(|&(row, column)| rows[row][column])
        .collect_vec();
    let entries = |value: &str| {
        places.iter().map(|(row, column)| format!("{} {}{value}\n", row + 1, column + 1)).join("")
    };
    let by_column =
        (0..width).flat_map(|column| rows.iter().map(move |row| u8::from(row[column]))).join("\n");
    let r_block = |columns: Range<usize>| {
        let header = columns.clone().map(|column| format!("[,{}]", column + 1)).join(" ");
        let cells = rows_with(&part(rows, columns), ["0", "1"], "    ", "\n");
        let body = cells.lines().zip(1..).map(|(row, number)| format!("[{number},]    {row}\n"));
        format!("     {header}\n{}", body.collect::<String>())
    };
    vec![
        format!("{{{{{}}}}}", plain(", ", "}, {")),
        format!("[({})]", plain(", ", "), (")),
        format!(
            "const int H[{height}][{width}] = {{\n  {{{}}}, /* last */\n}};",
            plain(", ", "},\n  {")
        ),
        format!("H = matrix(GF(2), {height}, {width}, [{}])", plain(",", ", ")),
        format!("H := Matrix(GF(2), {height}, {width}, [{}]);", plain(",\n", ",")),
        format!("H = np.array([{}]).reshape({height}, {width})", plain(", ", ", ")),
        format!("H = [{}];", plain(" ", ";...\n")),
        format!(">> H = hammgen(3)\n\nH =\n\n  {}\n\n>> ", plain("  ", "\n  ")),
        format!("{height}×{width} Matrix{{Int64}}:\n {}", plain("  ", "\n ")),
        format!(",{}\n{}", (0..width).join(","), indexed(",", &|row| row.to_string())),
        format!("   {}\n{}", (0..width).join("  "), indexed("  ", &|row| row.to_string())),
        format!(
            "\"\",{}\n{}",
            (1..=width).map(|column| format!("\"V{column}\"")).join(","),
            indexed(",", &|row| format!("\"{}\"", row + 1))
        ),
        r_block(0..2) + &r_block(2..width),
        rows_with(rows, [" .", " 1"], "", "\n"),
        format!(
            "$$H = \\left[\\begin{{array}}{{cc|c}}\n{}\n\\end{{array}}\\right]$$",
            plain(" & ", " \\\\\n")
        ),
        format!(
            "%%MatrixMarket matrix coordinate integer general\n%\n{height} {width} {}\n{}",
            places.len(),
            entries(" 1")
        ),
        format!(
            "%%MatrixMarket matrix coordinate pattern general\n{height} {width} {}\n{}",
            places.len(),
            entries("")
        ),
        format!("%%MatrixMarket matrix array real general\n{height} {width}\n{by_column}"),
        format!(
            "import numpy as np\nn = 7\nH = np.array(\n  [[{}]],\n  dtype='uint8',\n)\nprint(H.shape)",
            plain(", ", "],\n [")
        ),
        format!(
            "/* old:\n1 1 1\n*/\nlet h: [[u8; {width}]; {height}] = [[{}]];",
            plain(", ", "], [")
        ),
        format!("H := [[{}]] * One(GF(2));;\nDisplay(H);", plain(",", "],[")),
        format!("[[{}]]", rows_with(rows, ["np.int64(0)", "np.int64(1)"], ", ", "], [")),
        format!("[ [ {} ] ]", rows_with(rows, ["0*Z(2)", "Z(2)^0"], ", ", " ],\n  [ ")),
        rows_with(rows, [" .", " 1"], "", "\n")
            .lines()
            .map(|row| format!("{}\\\n{}", &row[..4], &row[4..]))
            .join("\n"),
        format!("# name: H\n# type: bool matrix\n# ndims: 2\n {height} {width}\n{by_column}"),
        format!(
            "H <- structure(c({}L), dim = c({height}L, \n{width}L))",
            by_column.replace('\n', "L, ")
        ),
        pretty(rows, 0..width),
        pretty(rows, 0..2).replace(['⎤', '⎥', '⎦'], " ↪")
            + "\n\n"
            + &pretty(rows, 2..width).replace(['⎡', '⎢', '⎣'], "↪ "),
        format!("[{}]", plain("  ", "]\n[     ]\n[")),
        alist(rows, true).split('\n').take(4 + width).join("\n"),
        format!("{}\n# Positions:\n2\n0 1", alist(rows, true)),
    ]
}

pub(super) fn printouts(rows: &Rows) -> Vec<String> {
    [bare_printouts(rows), framed_printouts(rows)].concat()
}

fn bare_printouts(rows: &Rows) -> Vec<String> {
    let plain =
        |between_cells, between_rows| rows_with(rows, ["0", "1"], between_cells, between_rows);
    let block = |columns: Range<usize>| {
        let cells = rows_with(&part(rows, columns.clone()), ["   0", "   1"], "", "\n");
        format!("  Columns {} through {}\n\n{cells}\n\n", columns.start + 1, columns.end)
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
        format!("sep=;\nc{}\n\"{}\"", (0..rows[0].len()).join(";c"), plain("\";\"", "\"\n\"")),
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
