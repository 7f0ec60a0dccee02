//! How the time to read a matrix file grows with its size: `cargo bench --bench matrix_files`.

use std::time::Instant;

use vtpue_tui::{Code, MatrixKind};

/// Just under the largest file that the program opens.
const LARGE: usize = 60 << 20;

/// A file that is `middle` over and over.
struct Shape {
    name: &'static str,
    start: &'static str,
    middle: String,
    end: &'static str,
}

fn shapes() -> Vec<Shape> {
    let row = |cell: &str, between: &str| vec![cell; 1000].join(between);
    let shape = |name, start, middle: String, end| Shape { name, start, middle, end };
    vec![
        shape("plain rows", "", row("1", " ") + "\n", ""),
        shape("packed rows", "", row("1", "") + "\n", ""),
        shape("rows with remarks", "", row("1", " ") + " check\n", ""),
        shape("short rows", "", "1 0 1\n".to_owned(), ""),
        shape("a tuple on each line", "", format!("({})\n", row("1", ", ")), ""),
        shape("short tuples", "", "(1, 0, 1)\n".to_owned(), ""),
        shape("labelled tuples", "", "row: (1, 0, 1)\n".to_owned(), ""),
        shape("nested lists", "[", format!("[{}],\n", row("1", ",")), "]"),
        shape("NumPy's scalars", "[", format!("[{}],", row("np.int64(1)", ", ")), "]"),
        shape("LaTeX", "\\begin{matrix}", row("1", "&") + "\\\\\n", "\\end{matrix}"),
        shape("a cell on each line", "# ndims: 2\n3 7\n", "1\n".to_owned(), ""),
        shape("blank lines", "1 1 0\n", "\n".to_owned(), "0 1 1"),
        shape("comments", "1 1 0\n", "#\n".to_owned(), "0 1 1"),
        shape("rules", "1 1 0\n", "--\n".to_owned(), "0 1 1"),
        shape("titles", "", "a\n".to_owned(), "0 1 1"),
        shape("brackets", "", "[\n".to_owned(), ""),
        shape("one long line", "", "a (1 ".to_owned(), ""),
    ]
}

/// The seconds that a file of about this many bytes takes, and whether it gave a code.
fn time_reading(shape: &Shape, bytes: usize) -> (f64, bool) {
    let file = [shape.start, &shape.middle.repeat(bytes / shape.middle.len()), shape.end].concat();
    let start = Instant::now();
    let result = Code::from_matrix_file(file.as_bytes(), MatrixKind::ParityCheck, false);
    (start.elapsed().as_secs_f64(), result.is_ok())
}

fn main() {
    println!("{:22} {:>8} {:>8} {:>6}", "file", "6 MB, s", "60 MB, s", "ratio");
    for shape in shapes() {
        let (small, _) = time_reading(&shape, LARGE / 10);
        let (large, is_read) = time_reading(&shape, LARGE);
        let outcome = if is_read { "read" } else { "refused" };
        println!("{:22} {small:8.3} {large:8.3} {:6.1}  {outcome}", shape.name, large / small);
    }
}
