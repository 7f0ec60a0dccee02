//! The commands that the README and the docs show.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::{command, text};

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders =
        ["", "docs", "docs/methods"].map(|folder| fs::read_dir(root.join(folder)).unwrap());
    let paths = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

/// The text of each fenced block in this language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// What a terminal of 80 columns would show, notes included.
fn shown(arguments: &str) -> String {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = command(&format!("{arguments} --format brief"))
        .env("COLUMNS", "80")
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let mut output = String::new();
    reader.read_to_string(&mut output).unwrap();
    let status = child.wait().unwrap().code();
    assert_eq!(
        status,
        Some(if output.contains("FAIL") && !arguments.contains("--data") { 3 } else { 0 }),
        "{arguments}: {output}"
    );
    output
}

#[test]
fn every_console_block_shows_what_its_command_prints() {
    let rewrites = std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always");
    let mut checked = 0;
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let mut rewritten = page.clone();
        for block in blocks(&page, "console") {
            let line = block.lines().next().unwrap();
            let actual = format!("{line}\n{}", shown(line.strip_prefix("$ vtpue-tui ").unwrap()));
            assert!(rewrites || actual == block, "{} should show\n{actual}", path.display());
            rewritten = rewritten.replace(block, &actual);
            checked += 1;
        }
        if rewritten != page {
            fs::write(path, rewritten).unwrap();
        }
    }
    assert!(checked >= 5);
}

#[test]
fn every_shell_line_succeeds() {
    let folder = tempfile::tempdir().unwrap();
    let pages = pages().into_iter().map(|path| fs::read_to_string(path).unwrap()).collect_vec();
    let lines = pages.iter().flat_map(|page| blocks(page, "sh")).flat_map(str::lines);
    let ours = lines.filter_map(|line| line.strip_prefix("vtpue-tui ")).collect_vec();
    assert!(ours.len() >= 8);
    for arguments in ours {
        let output = command(arguments).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{arguments}: {}", text(&output.stderr));
    }
}
