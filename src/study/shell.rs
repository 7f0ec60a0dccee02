//! Quoting a word of a command, so that the user can paste it into a shell.

use itertools::Itertools;

pub(crate) fn shell_word(word: &str) -> String {
    if cfg!(windows) { windows_word(word) } else { posix_word(word) }
}

/// `printf` spells a control character, which the terminal would obey if it were printed, and which
/// could not be copied.
fn posix_word(word: &str) -> String {
    if !word.contains(char::is_control) {
        return shlex::try_quote(word).unwrap_or_default().into_owned();
    }
    let spelled = |byte: u8| match byte {
        b'\'' | b'\\' | b'%' | ..b' ' | 0x7f.. => format!("\\{byte:03o}"),
        _ => char::from(byte).to_string(),
    };
    format!("\"$(printf '{}')\"", word.bytes().map(spelled).join(""))
}

/// Double quotes are the only ones that `cmd` and PowerShell both take off. Neither doubles a
/// backslash, and no path there can hold a quote or a control character.
fn windows_word(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-./:_".contains(c);
    // PowerShell splits a word such as -1:2.5, which it takes for an option of its own.
    let may_be_split = word.starts_with('-') && word.contains([':', '.']);
    if !word.is_empty() && word.chars().all(is_plain) && !may_be_split {
        return word.to_owned();
    }
    format!("\"{word}\"")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_gets_double_quotes_and_single_backslashes() {
        let words = [
            "vt:127",
            "--seed",
            "-1:2.5",
            "1,3",
            "crc:CRC-32/ISO-HDLC:data=8@bsc",
            r"matrix:C:\my codes\h.txt",
        ];
        assert_eq!(
            words.map(windows_word).join(" "),
            r#"vt:127 --seed "-1:2.5" "1,3" "crc:CRC-32/ISO-HDLC:data=8@bsc" "matrix:C:\my codes\h.txt""#
        );
    }
}
