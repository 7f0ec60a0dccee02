//! The words for each caveat, in the commands and in the explorer.

use itertools::Itertools;

use super::phrase::{Part, Phrase, listed, phrase, spelled};
use super::prose::capitalised;
use super::value::{short_text, times_text};
use crate::assess::{Caveat, Difference, Loss};
use crate::figure::Figure;
use crate::num::p_text;

fn loss_text(loss: &Loss) -> String {
    let place = match loss.channel {
        Some(channel) => format!("on {channel}"),
        None => format!("at p = {}", loss.p),
    };
    format!("{} {place}", times_text(loss.ratio))
}

fn difference_text(difference: Difference) -> &'static str {
    match difference {
        Difference::Channels => "channels",
        Difference::Receivers => "receivers",
        Difference::Both => "channels and receivers",
    }
}

/// A few words, to follow a verdict on one line.
pub(super) fn clause(caveat: &Caveat) -> Phrase {
    match caveat {
        Caveat::OrderOfBits => phrase!["the order of the bits matters"],
        Caveat::Unlike(what) => phrase![format!("their {} differ", difference_text(*what))],
        Caveat::NoValue(places) => [phrase!["no value yet for "], listed(places, "or")].concat(),
        _ => sentence(caveat),
    }
}

fn sentence(caveat: &Caveat) -> Phrase {
    match caveat {
        Caveat::Stopped { compared, named } => {
            phrase![format!("only the first {compared} of {named} codes were compared")]
        }
        Caveat::NoValue(places) => {
            let verb = if places.len() == 1 { "has" } else { "have" };
            [listed(places, "and"), phrase![format!(" {verb} no known value")]].concat()
        }
        Caveat::WeakElsewhere { winner, rival, losses } => {
            let places = losses.iter().map(loss_text).join(", and ");
            phrase!["elsewhere ", *winner, " is worse than ", *rival, format!(": {places}")]
        }
        Caveat::Peaks(place, worst) => {
            let (height, p) = (short_text(worst.value, 4), p_text(worst.at, 3));
            phrase![
                *place,
                format!(" peaks at {height} at p = {p}, over twice its value at p = 0.5")
            ]
        }
        Caveat::OrderOfBits => phrase![
            "under bursts the order of the bits matters: the same code in another order can be several times better or worse"
        ],
        Caveat::Unlike(what) => {
            phrase![format!("these codes have different {}", difference_text(*what))]
        }
        Caveat::SearchStoppedShort(coverage) => phrase![coverage.gap_text()],
        Caveat::NotSearched(coverage) => phrase![coverage.unsearched_text()],
    }
}

/// With the `name` of the code at each place.
pub(crate) fn caveat_text(caveat: &Caveat, name: impl Fn(usize) -> String) -> String {
    spelled(&sentence(caveat), name)
}

/// A figure's notes, and then its caveats, which name no code.
pub(crate) fn figure_notes(figure: &Figure) -> Vec<String> {
    let text = |caveat: &Caveat| capitalised(&caveat_text(caveat, |_| String::new()));
    figure.notes.iter().cloned().chain(figure.caveats.iter().map(text)).collect()
}
