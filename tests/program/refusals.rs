//! Bad input exits with status 2, and says what is wrong and what works.

use crate::{run, text};

#[test]
fn each_message_has_the_value_the_cause_and_a_working_form() {
    let cases: &[(&str, &[&str])] = &[
        ("curve vt:0", &["vt:0", "from 2 to 1048575", "vt:127"]),
        ("curve vt:10:g=11", &["g=11", "from 0 to 10", "vt:20:g=1"]),
        ("curve vt:1048576", &["1048576", "to 1048575"]),
        ("curve hamming:70000", &["70000", "2^r - 1", "131071"]),
        ("curve vt:10:g=1:g=2", &["g=2", "repeated"]),
        ("curve vt:10@awgn", &["awgn", "@bsc"]),
        ("curve cr:3x3:g=1", &["g=1", "2 factors"]),
        ("curve turbo:23", &["turbo:23", "family", "vt, hamming"]),
        ("curve vt:10 --p 1.5", &["1.5", "from 0 to 1", "0.05"]),
        ("curve vt:10 --p -0.1", &["-0.1", "from 0 to 1"]),
        ("curve vt:10 --p nan", &["nan", "not a probability", "0.05"]),
        ("curve vt:10 --p 0,5", &["0,5", "decimal comma", "0.5"]),
        ("curve vt:10 --p 1e-400", &["1e-400", "too small"]),
        ("curve vt:10 --p 0.99999999999999999999", &["too close to 1"]),
        ("curve vt:10 --p 0:1:0", &["0:1:0", "step must be above 0", "0.05:0.95:0.05"]),
        ("curve vt:10 --p 0:1:1e-300", &["1e-300", "100000"]),
        ("curve vt:10 --p log:0:1:5", &["cannot reach 0"]),
        ("curve vt:10 --method bound:1", &["bound:1", "from 2 up", "bound:4"]),
        ("curve hamming:15@z --method heuristic", &["hamming:15", "V_0"]),
        ("curve hamming:2000:correct@z --method exact", &["exact curve", "simulate"]),
        ("curve vt:20:correct@bsc", &["VT0(20)", "cannot correct"]),
        ("curve secded:8:correct@bac=0.1", &["asymmetric"]),
        ("curve berger:8:correct", &["cannot correct"]),
        ("curve vt:10@bac=1.5", &["1.5", "from 0"]),
        ("curve vt:30..20", &["vt:30..20", "vt:20..60"]),
        ("curve vt:2..200000", &["100000", ":step="]),
        ("curve vt:20:g=0..21", &["g=21", "from 0 to 20"]),
        ("plot vt:2..20", &["12"]),
        ("info vt:2..20", &["one code", "compare"]),
        ("profile vt:20", &["not a CRC"]),
        ("compare --data 8 --checks 33", &["33", "32"]),
        ("curve vt:10 --p 0,001", &["0,001", "decimal comma"]),
        ("simulte vt:10", &["simulte", "did you mean simulate?"]),
        ("curve vt:10 --fromat csv", &["--fromat", "did you mean --format?"]),
        ("curve vt:10 --format jsno", &["jsno", "json"]),
        ("vt:10 curve", &["command goes first"]),
        ("simulate vt:10 --events 0", &["'0'", "from 1", "50000"]),
        ("simulate vt:10 --threads 100000", &["100000", "1024"]),
        ("simulate vt:10 --max-seconds inf", &["inf", "60"]),
        ("simulate vt:10 --kernel neon", &["neon", "portable"]),
        ("simulate hamming:7@z --p 1e-20", &["1e-20", "2^128", "--max-trials"]),
        ("spectrum vt:512", &["vt:512", "511"]),
        ("encode vt:10 0110", &["0110", "6 information bits"]),
        ("encode vt:10 01100x", &["01100x", "0 and 1"]),
        ("plot vt:10 --output figure.png", &["figure.png", ".svg"]),
        ("plot vt:10 --p-scale log --p-range 0:1", &["0:1", "1e-12:1"]),
        ("plot vt:10 --method 2=flat", &["no code 2"]),
        ("plot vt:10 --view error", &["nothing to draw", "--method"]),
        ("paper fig12", &["fig12", "fig11"]),
        ("curve vt:9@z:burst=0.5", &["from 1 to 1000000"]),
        ("curve vt:9@z:burst=8:density=0", &["above 0"]),
        ("curve vt:9:burst=8", &["belong to the channel"]),
        ("curve vt:9@z:density=1", &[":burst=8"]),
        ("curve vt:9@z:burst=8:burst=9", &["each once"]),
        ("curve vt:1024@z:burst=8 --method exact", &["1024 checksums", "simulate"]),
        (
            "curve CRC-32:bytes=8@bsc:burst=8 --method exact",
            &["20 check bits", "simulate", "--bursts"],
        ),
        ("curve vt:9@z:burst=8 --method heuristic", &["independent errors"]),
        ("curve vt:9@z:burst=8 --method flat", &["independent errors"]),
        ("", &["needs a terminal", "curve"]),
    ];
    let mut faults: Vec<String> = Vec::new();
    for (arguments, parts) in cases {
        let output = run(arguments);
        let message = text(&output.stderr);
        let is_refused = output.status.code() == Some(2) && output.stdout.is_empty();
        let is_brief = message.lines().count() == 1;
        if !(is_refused && is_brief && parts.iter().all(|part| message.contains(part))) {
            faults.push(format!("{arguments}: {message}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.concat());
}
