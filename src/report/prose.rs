//! Fitting text into a width, without cutting a number in two.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

fn is_numeral(character: char) -> bool {
    character.is_ascii_hexdigit() || ".-+x^".contains(character)
}

/// `text` with each control character spelled out, so that a terminal shows it and does not obey it.
pub(crate) fn printable(text: &str) -> String {
    let spelled =
        |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(spelled).collect()
}

pub(super) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .map(|first| first.to_uppercase().chain(characters).collect())
        .unwrap_or_default()
}

/// With a capital and a full stop.
pub(crate) fn sentence(text: &str) -> String {
    capitalised(text) + "."
}

/// The longest start of `text` that fits `width` columns.
fn head(text: &str, width: usize) -> &str {
    let mut used = 0;
    for (index, character) in text.char_indices() {
        used += character.width().unwrap_or(0);
        if used > width {
            return &text[..index];
        }
    }
    text
}

/// As much of `word` as fits. A code's name is broken between its parts, and so not inside a number.
fn first_piece(word: &str, width: usize) -> &str {
    let fitting = head(word, width);
    let mut joints = word.match_indices(['(', ':', '@', '/', ',', '=']).map(|(place, _)| place);
    let last_joint = joints.rfind(|place| (1..=fitting.len()).contains(place));
    match last_joint {
        Some(place) if fitting != word => &word[..place],
        _ => fitting,
    }
}

/// Breaks `text` at spaces into lines of at most `width` columns. A longer word is broken too.
pub(crate) fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    // An equation such as `p = 0.001` stays on one line.
    let is_break = |&(place, _): &(usize, &str)| {
        let mut beside =
            text[..place].rsplit(' ').take(1).chain(text[place + 1..].split(' ').take(1));
        !beside.any(|word| ["=", "≤", "<="].contains(&word))
    };
    let ends = text.match_indices(' ').filter(is_break).map(|(place, _)| place).chain([text.len()]);
    let mut start = 0;
    for end in ends {
        let mut word = &text[std::mem::replace(&mut start, end + 1)..end];
        if let Some(line) = lines.last_mut().filter(|line| line.width() + 1 + word.width() <= width)
        {
            *line += &format!(" {word}");
            continue;
        }
        while !word.is_empty() {
            let piece = first_piece(word, width.max(2));
            lines.push(piece.to_owned());
            let first_character = word.chars().next().map_or(0, char::len_utf8);
            word = &word[piece.len().max(first_character)..];
        }
    }
    lines
}

/// `text` in at most `width` columns. It is cut between words where it can be, and never inside a
/// number.
pub(crate) fn cut(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    let kept = match head(text, width).rsplit_once(' ') {
        Some((words, _)) if !words.trim().is_empty() => words,
        _ => {
            let start = head(text, width.saturating_sub(1));
            let without_number = start.trim_end_matches(is_numeral);
            let ends_in_number =
                start[without_number.len()..].contains(|c: char| c.is_ascii_digit());
            if ends_in_number { without_number } else { start }
        }
    };
    format!("{kept}…")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_width_cuts_a_number_or_overflows() {
        for width in 1..40 {
            for (text, number) in [
                ("exact 1.5106e-5 here", "1.5106e-5"),
                ("Hamming(127)", "127"),
                ("漢字=12345", "12345"),
            ] {
                let short = cut(text, width);
                assert!(short.width() <= width, "{short}");
                assert!(short.contains(number) || !short.contains('1'), "{short}");
            }
            assert!(
                wrap("漢字漢字漢字 and some words", width + 1)
                    .iter()
                    .all(|line| line.width() <= width + 1)
            );
        }
    }
}
