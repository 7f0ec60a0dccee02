//! Long commands in a script: signals, and rows that are out before the end.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

use crate::command;

/// Its first point ends at once, and its second never.
const ENDLESS: &str = "simulate vt:20:g=1 --p 0.5,0.999999999999 --events 99 --format csv";

/// Starts it, reads the header and the first row, sends `signals`, and returns the rest.
fn signalled(mut command: Command, signals: &[Signal]) -> (Child, String) {
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    let first_row = output.by_ref().lines().nth(1).unwrap().unwrap();
    assert!(first_row.contains(",target,"), "{first_row}");
    for &signal in signals {
        kill_process(Pid::from_child(&child), signal).unwrap();
        // Signals that are sent together would merge into one.
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    let mut rest = String::new();
    output.read_to_string(&mut rest).unwrap();
    (child, rest)
}

#[test]
fn a_signal_prints_what_was_counted_and_is_then_died_of() {
    // `timeout` sends each signal twice.
    for signal in [Signal::INT, Signal::TERM] {
        let (mut child, rest) = signalled(command(ENDLESS), &[signal; 2]);
        assert_eq!(rest.split(',').nth(9), Some("interrupted"));
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_inherited_ignore_stands() {
    use crate::PROGRAM;

    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("trap '' INT; exec {PROGRAM} {ENDLESS} --max-seconds 2")]);
    let (mut child, rest) = signalled(shell, &[Signal::INT]);
    assert!(rest.contains(",max-seconds,") && child.wait().unwrap().success(), "{rest}");
}

/// The rows of a command that is interrupted once its first are out.
fn rows_until_interrupted(arguments: &str) -> Vec<serde_json::Value> {
    let mut command = command(&format!("{arguments} --format json"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut printed = vec![0; 100];
    child.stdout.as_mut().unwrap().read_exact(&mut printed).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    printed.extend(child.wait_with_output().unwrap().stdout);
    serde_json::from_slice(&printed).unwrap()
}

#[test]
fn an_interrupted_range_keeps_its_rows_as_whole_json() {
    let rows = rows_until_interrupted("curve vt:2..100000 --p 0.3");
    assert!(rows.len() < 99_999);
    assert_eq!(rows[rows.len() - 1]["code"], format!("vt:{}", rows.len() + 1));
}

#[cfg(target_os = "linux")]
#[test]
fn threads_bounds_the_exact_stages() {
    for threads in [1, 3] {
        let arguments = format!("curve vt:2..100000 --p 0.3 --format csv --threads {threads}");
        let mut child =
            command(&arguments).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut [0; 5000]).unwrap();
        let tasks = std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap();
        let names =
            tasks.filter_map(|task| std::fs::read_to_string(task.ok()?.path().join("comm")).ok());
        let workers = names.filter(|name| name.starts_with("exact-")).count();
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(workers, threads);
    }
}

/// How long `arguments` runs on after `signal`, once it is well under way.
fn time_to_stop(arguments: &str, signal: Signal) -> Duration {
    // A quick machine may finish first, and then gets the signal sooner.
    for milliseconds in [700, 200, 50, 10] {
        let mut child =
            command(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(milliseconds));
        let start = Instant::now();
        kill_process(Pid::from_child(&child), signal).unwrap();
        let status = child.wait().unwrap();
        if !status.success() {
            assert_eq!(status.signal(), Some(signal.as_raw()), "{arguments}");
            return start.elapsed();
        }
    }
    panic!("{arguments} ended by itself")
}

#[test]
fn every_long_command_ends_on_a_signal_before_it_is_cut_short() {
    const CUT_SHORT_AFTER: Duration = Duration::from_secs(3);
    let commands = [
        "curve vt:511@z:burst=8 --p 0.001:0.4:0.001",
        "simulate vt:509 --events 1e15",
        "examples vt:1048575 --p 0.3 --count 10000",
        "examples vt:200000 --p 1e-9 --count 10000",
        "compare vt:2..100000",
        "compare --data 100000 --checks 16",
        "outcomes hamming:65535:correct@bsc --errors 1..1000",
        "outcomes vt:511@z:burst=8 --p 0.001:0.4:0.001",
        "profile CRC-32/AUTOSAR",
        "spectrum vt:511 --threads 1",
        "info CRC-32:bytes=64 --threads 1",
        "paper table1 --simulate --events 1e15",
        "plot vt:509 --method simulated --events 1e15",
    ];
    for (arguments, signal) in
        commands.into_iter().zip([Signal::INT, Signal::TERM].into_iter().cycle())
    {
        // Other tests share the processor, so one quick answer in three is enough.
        let is_quick = (0..3).any(|_| time_to_stop(arguments, signal) < CUT_SHORT_AFTER);
        assert!(is_quick, "{arguments}");
    }
}

#[test]
fn a_command_that_is_interrupted_within_one_code_keeps_its_rows() {
    for (arguments, all) in [
        ("curve vt:500@z:burst=8 -p log:1e-6:0.1:5000", 5000),
        ("outcomes vt:500@z:burst=8 -p log:1e-6:0.1:5000", 5000),
        ("outcomes fletcher:16:bytes=64@bsc --errors 3..500", 498),
    ] {
        let rows = rows_until_interrupted(arguments);
        assert!((1..all).contains(&rows.len()), "{arguments}: {}", rows.len());
    }
}
