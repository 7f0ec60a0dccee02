//! The words for a leaderboard: which code to take, and what that gains.

use super::caveat::caveat_text;
use super::phrase::spelled;
use super::prose::sentence;
use super::value::stated_text;
use super::verdict::{finding_phrase, relation_text};
use crate::assess::{Caveat, Finding, Leaderboard, Misfit, Role, Row, Verdict};
use crate::num::counted;

const DIGITS: usize = 4;

/// With its channel, unless all the codes share one.
pub(crate) fn row_title(board: &Leaderboard, row: &Row) -> String {
    match board.comparison.channel {
        Some(_) => row.standing.title.clone(),
        None => format!("{} {}", row.standing.title, row.standing.channel.label()),
    }
}

/// How the rival stands against the best code, as a sentence.
pub(crate) fn rival_text(board: &Leaderboard) -> Option<String> {
    let rival = board.rival?;
    let row = board.rows.get(&rival.place)?;
    let title = row_title(board, row);
    let Verdict { finding, others, peers } = board.comparison.verdict(None);
    let role = match rival.role {
        Role::Closest if matches!(finding, Finding::Equal(_)) && !peers.is_empty() => {
            return Some(format!("{title} and {} more have the same P_ue.", peers.len()));
        }
        Role::Closest if others == 0 => "",
        Role::Closest => ", the next lowest,",
        Role::NextDifferent => ", the next different code,",
        Role::BestNamedCrc => ", the best named CRC,",
        Role::Own if row.misfit.is_some() => ", which does not fit,",
        Role::Own => ", your code,",
    };
    Some(format!("{title}{role} {}.", relation_text(row.value, board.best().value)))
}

/// Why no code is sure to be the lowest, if that is so. Each row has this `name`.
pub(crate) fn doubt_text(board: &Leaderboard, name: impl Fn(&Row) -> String) -> Option<String> {
    let comparison = &board.comparison;
    let Verdict { finding, mut peers, .. } = comparison.verdict(None);
    if finding.is_open() && !comparison.has_winner() {
        // How many polynomials a search keeps depends on the rows that are wanted.
        peers.retain(|_| board.rival.is_some_and(|rival| rival.role == Role::Closest));
        let verdict = Verdict { finding, others: 0, peers };
        return Some(spelled(&finding_phrase(&verdict), |place| name(&board.rows[&place])));
    }
    let best = board.best();
    let value = stated_text(best.value, DIGITS);
    let doubt =
        format!("{} has {value}, but a code with no known value could be lower", name(best));
    (!comparison.has_winner()).then_some(doubt)
}

/// `subject` is such as `of 3 codes (Z-channel, p = 0.001)`.
pub(super) fn answer_text(subject: &str, board: &Leaderboard) -> String {
    if let Some(doubt) = doubt_text(board, |row| row_title(board, row)) {
        return format!("No clear best {subject}. {doubt}.");
    }
    let best = board.best();
    let (title, value) = (row_title(board, best), stated_text(best.value, DIGITS));
    let rival = rival_text(board).map(|text| format!(" {text}")).unwrap_or_default();
    format!("Best {subject}: {title}, with {value}.{rival}")
}

pub(crate) fn caveat_sentence(board: &Leaderboard, caveat: &Caveat) -> String {
    sentence(&caveat_text(caveat, |place| row_title(board, &board.rows[&place])))
}

/// Why the row's code does not fit the frame, if that is so.
pub(crate) fn misfit_text(row: &Row) -> Option<String> {
    let data_bits = row.standing.information_bits;
    let checks = counted(row.standing.length - data_bits, "check bit");
    Some(match row.misfit? {
        Misfit::Size => format!("does not fit: it has {data_bits} data and {checks}"),
        Misfit::TooFewWords => format!("does not fit: it has fewer than 2^{data_bits} words"),
    })
}
