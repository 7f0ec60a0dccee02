//! Whether the user's locale is UTF-8.

use std::process::Command;

/// Endings of locales that are UTF-8 without saying so, for when the system does not know them.
const UTF8_ONLY: [&str; 20] = [
    "_IN", "_NG", "_ZM", "_ET", "_ER", "_VN", "_IR", "_PK", "_BD", "_NP", "_LK", "_MM", "_KH",
    "_AM", "_AZ", "_MN", "_RS", "_ME", "_AG", "en_IL",
];

pub(super) fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

fn says_utf8(text: &str) -> bool {
    text.to_ascii_lowercase().replace('-', "").contains("utf8")
}

pub(super) fn is_utf8() -> bool {
    let Some(locale) = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable) else {
        return cfg!(windows);
    };
    if says_utf8(&locale) || locale.contains('.') || ["C", "POSIX"].contains(&locale.as_str()) {
        return says_utf8(&locale);
    }
    // A name without a character set leaves it to the system's definition of the locale.
    let name = locale.split('@').next().unwrap_or_default();
    let ask_system = || Command::new("locale").arg("charmap").output();
    UTF8_ONLY.iter().any(|ending| name.ends_with(ending))
        || ask_system().is_ok_and(|answer| says_utf8(&String::from_utf8_lossy(&answer.stdout)))
}
