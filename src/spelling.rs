//! The nearest right word to a mistyped one.

/// The one of `words` that `typed` is a slip for, or the start of.
pub(crate) fn nearest<'a>(
    typed: &str,
    words: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST_WORD: usize = 40;
    if typed.len() > LONGEST_WORD {
        return None;
    }
    let typed = typed.to_lowercase();
    let slips = |word: &&str| {
        let word = word.to_lowercase();
        let is_start = typed.len().min(word.len()) >= 3
            && (word.starts_with(&typed) || typed.starts_with(&word));
        let distance = strsim::damerau_levenshtein(&typed, &word);
        if is_start { distance.min(1) } else { distance }
    };
    let is_near = |word: &&str| slips(word) <= (typed.len().max(word.len()) + 1) / 3;
    words.into_iter().filter(is_near).min_by_key(slips)
}

/// Whether `typed` is within a slip of `name`: one letter, or two in a long name. A wrong name leads
/// to a right number for the wrong code, so a short one gets no benefit of the doubt.
pub(crate) fn is_slip(typed: &str, name: &str) -> bool {
    let allowed = match typed.len().min(name.len()) {
        ..5 => 0,
        5..9 => 1,
        _ => 2,
    };
    typed.len().abs_diff(name.len()) <= allowed
        && strsim::damerau_levenshtein(typed, name) <= allowed
}

/// ` (did you mean …?)`, or nothing.
pub(crate) fn did_you_mean<'a>(typed: &str, words: impl IntoIterator<Item = &'a str>) -> String {
    nearest(typed, words).map(|word| format!(" (did you mean {word}?)")).unwrap_or_default()
}
