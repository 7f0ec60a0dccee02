//! The binary, as a script and as a person at a terminal would use it.

mod advice;
mod answers;
mod brief;
mod checksums;
mod choosing;
mod commands;
#[cfg(unix)]
mod completions;
mod docs;
mod estimates;
mod exports;
mod figures;
mod matrices;
mod notes;
#[cfg(unix)]
mod pty;
mod refusals;
mod rejected;
mod released;
mod rule;
#[cfg(unix)]
mod same_answer;
mod shares;
#[cfg(unix)]
mod signals;
mod statements;
mod summaries;
#[cfg(unix)]
mod terminal;
mod verify;

use std::process::{Command, Output};

const PROGRAM: &str = env!("CARGO_BIN_EXE_vtpue-tui");

/// A background job ignores SIGINT, and its children would too. A handler is not inherited.
#[cfg(unix)]
fn let_children_be_interrupted() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        let always = std::sync::Arc::new(true.into());
        signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, always)
            .unwrap();
    });
}

fn command(arguments: &str) -> Command {
    #[cfg(unix)]
    let_children_be_interrupted();
    let mut command = Command::new(PROGRAM);
    command.args(shlex::split(arguments).unwrap()).env("LC_ALL", "C.UTF-8").env("COLUMNS", "80");
    command
}

fn run(arguments: &str) -> Output {
    command(arguments).output().unwrap()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap()
}

#[track_caller]
fn stdout(arguments: &str) -> String {
    let output = run(arguments);
    assert!(output.status.success(), "{arguments}: {}", text(&output.stderr));
    text(&output.stdout)
}

#[track_caller]
fn json(arguments: &str) -> serde_json::Value {
    serde_json::from_str(&stdout(&format!("{arguments} --format json"))).unwrap()
}

fn number(value: &serde_json::Value) -> f64 {
    value.as_f64().unwrap()
}

/// What a command that succeeds says on standard error.
#[track_caller]
fn notes(arguments: &str) -> String {
    let output = run(arguments);
    assert!(output.status.success(), "{arguments}: {}", text(&output.stderr));
    text(&output.stderr)
}

fn column(rows: &serde_json::Value, key: &str) -> Vec<String> {
    rows.as_array().unwrap().iter().map(|row| row[key].as_str().unwrap().to_owned()).collect()
}

fn numbers(rows: &serde_json::Value, key: &str) -> Vec<f64> {
    rows.as_array().unwrap().iter().map(|row| number(&row[key])).collect()
}

#[track_caller]
fn brief(arguments: &str) -> String {
    stdout(&format!("{arguments} --format brief"))
}

/// The brief answer with its lines joined, so that wrapping does not matter.
#[track_caller]
fn flowing(arguments: &str) -> String {
    brief(arguments).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The arguments of each command that a message gives in backticks.
fn quoted_commands(message: &str) -> impl Iterator<Item = &str> {
    message.split('`').filter_map(|part| part.strip_prefix("vtpue-tui "))
}
