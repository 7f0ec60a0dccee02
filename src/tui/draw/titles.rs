//! Codes' titles in a narrow column. No number is cut, and no two read the same.

use unicode_width::UnicodeWidthStr;

use crate::report::cut;

/// Ways of saying a title, the fullest first.
fn abridgements(title: &str, width: usize) -> Vec<String> {
    let (head, tail) = title.split_at(title.find('(').unwrap_or(title.len()));
    let last_part = head.rsplit([' ', '/', ':']).next().unwrap_or(head);
    let shortened = |head: &str| cut(head, width.saturating_sub(tail.width()).max(4));
    let last_words = tail.match_indices(' ').map(|(index, _)| format!("…{}", &tail[index + 1..]));
    let mut ways = vec![title.to_owned()];
    if last_part != head {
        ways.push(format!("…{last_part}{tail}"));
    }
    ways.extend([format!("{}{tail}", shortened(last_part)), format!("{}{tail}", shortened(head))]);
    ways.extend([format!("…{tail}"), cut(title, width)]);
    ways.extend(last_words);
    ways.retain(|way| way.width() <= width && way.width() > 3);
    ways
}

/// Each title in at most `width` columns.
pub(super) fn distinct_titles(titles: &[String], width: usize) -> Vec<String> {
    let all: Vec<Vec<String>> = titles.iter().map(|title| abridgements(title, width)).collect();
    let choose = |place: usize| {
        let could_be_another =
            |way: &String| (0..all.len()).any(|other| other != place && all[other].contains(way));
        let own = all[place].iter().find(|way| **way == titles[place] || !could_be_another(way));
        own.cloned().unwrap_or_else(|| format!("code {}", place + 1))
    };
    (0..titles.len()).map(choose).collect()
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn no_two_read_the_same_and_no_length_is_cut() {
        let titles = [
            "Hamming(31)",
            "Hamming(127)",
            "Hamming(127) BSC",
            "Shortened Hamming(12345)",
            "CRC-16/MODBUS(12345+16)",
            "CRC-16/MAXIM-DOW(12345+16)",
            "CRC 0x1021(48+16) init=0xffff",
            "CRC 0x1021(48+16) init=0xfffe",
        ]
        .map(String::from);
        for width in 7..32 {
            let short = distinct_titles(&titles, width);
            assert!(short.iter().all_unique(), "{short:?}");
            assert!(short.iter().all(|title| title.width() <= width), "{short:?}");
            assert!(short.iter().all(|title| title.contains("123") == title.contains("12345")));
        }
        assert_eq!(distinct_titles(&titles, 18)[3..5], ["…Hamming(12345)", "…MODBUS(12345+16)"]);
    }
}
