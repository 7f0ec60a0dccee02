//! A code as a screen or a textbook names it: `VT0(127)`, `(7,4) Hamming`, `CRC-32(64+32)`.

/// A title taken apart. Each family knows which heads are its own.
pub(crate) struct Title {
    /// The words outside the brackets, in lower case.
    pub(crate) head: String,
    /// What stands in the brackets.
    pub(crate) arguments: Option<String>,
    /// Further options, each after a colon.
    pub(crate) options: String,
    /// All that came before the first colon, and all from there on.
    pub(crate) front: String,
    pub(crate) back: String,
}

impl Title {
    pub(crate) fn of(text: &str) -> Self {
        let (front, back) = text.split_at(text.find(':').unwrap_or(text.len()));
        let lower = front.trim().to_lowercase().replace('[', "(").replace(']', ")");
        let lower = lower.trim_end_matches(" code");
        let (head, arguments, after) = match lower.split_once('(') {
            Some((before, rest)) => {
                let (inside, after) = rest.split_once(')').unwrap_or((rest, ""));
                let (head, after) = if before.is_empty() { (after, "") } else { (before, after) };
                (head, Some(inside), after)
            }
            None => match lower.rsplit_once(' ') {
                Some((head, size)) if size.starts_with(|c: char| c.is_ascii_digit()) => {
                    (head, Some(size), "")
                }
                _ => (lower, None, ""),
            },
        };
        let words: String = after.split_whitespace().map(|word| format!(":{word}")).collect();
        Self {
            head: head.trim_matches([' ', '-']).to_owned(),
            arguments: arguments.map(|inside| inside.trim().to_owned()),
            options: words + back,
            front: front.trim().to_owned(),
            back: back.to_owned(),
        }
    }

    /// The head's letters and digits alone, with subscripts lowered.
    pub(crate) fn plain_head(&self) -> String {
        let lowered = |character: char| match character {
            '₀'..='₉' => char::from_digit(character as u32 - '₀' as u32, 10),
            _ => Some(character).filter(char::is_ascii_alphanumeric),
        };
        self.head.chars().filter_map(lowered).collect()
    }

    /// The name in the common grammar, if the plain head is one of `heads`.
    pub(crate) fn as_name(&self, heads: &[&str], prefix: &str) -> Option<String> {
        let is_own = heads.contains(&self.plain_head().as_str());
        let name = match &self.arguments {
            Some(arguments) => format!("{prefix}:{arguments}{}", self.options),
            None => format!("{prefix}{}", self.options),
        };
        is_own.then_some(name)
    }
}
