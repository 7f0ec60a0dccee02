//! Commands to suggest when one has no answer. Each is built from a code that has passed the
//! checks of the suggested command, so that it runs.

use std::fmt;

use itertools::Itertools;

use super::console::note_all;
use crate::assess::{Caveat, Conditions};
use crate::code::Receiver;
use crate::report::{
    Format, Naming, caveat_text, duration_text, limits_text, rule_clause, value_name,
};
use crate::study::{TypedLinks, shell_word};
use crate::{Channel, Link, Probability, Pue, Real, Settings, Simulator};

pub(super) struct Suggestion {
    command: &'static str,
    link: Link,
    flags: String,
}

impl Suggestion {
    pub fn new(command: &'static str, link: &Link, flags: &str) -> Self {
        Self { command, link: link.clone(), flags: flags.to_owned() }
    }
}

impl fmt::Display for Suggestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = shell_word(&self.link.to_string());
        let line = format!("{} {} {name} {}", env!("CARGO_PKG_NAME"), self.command, self.flags);
        write!(f, "`{}`", line.trim_end())
    }
}

/// What to add to a message: nothing, or `; try …`.
pub(super) fn advice(suggestions: impl IntoIterator<Item = Suggestion>) -> String {
    let commands = suggestions.into_iter().join(" or ");
    if commands.is_empty() { commands } else { format!("; try {commands}") }
}

/// The same code on the Z-channel and the symmetric one, where its receiver works there.
pub(super) fn on_plain_channels(link: &Link) -> impl Iterator<Item = Link> {
    let channels =
        [link.channel.without_bursts(), Channel::Symmetric, Channel::Z].into_iter().unique();
    let others = channels.filter(|&channel| channel != link.channel);
    others.filter_map(|channel| Link::checked(link.code.clone(), channel).ok())
}

/// The shares of bursts that the code misses, where those are counted.
pub(super) fn burst_outcomes(link: &Link) -> Option<Suggestion> {
    let is_counted = link.code.is_linear_code() && link.code.receiver() == Receiver::Detecting;
    let symmetric = Link { code: link.code.clone(), channel: Channel::Symmetric };
    is_counted.then(|| Suggestion::new("outcomes", &symmetric, "--bursts 1..40"))
}

/// For a link that has no exact curve.
pub(super) fn instead_of_exact(link: &Link) -> String {
    let simulated = Simulator::check(link).is_ok().then(|| Suggestion::new("simulate", link, ""));
    let other = match link.channel.bursts() {
        Some(_) => burst_outcomes(link),
        None => on_plain_channels(link)
            .find(Link::has_exact_curve)
            .map(|other| Suggestion::new("curve", &other, "")),
    };
    advice(simulated.into_iter().chain(other))
}

/// One way to learn more of a value that has none, to end a note with.
pub(super) fn way_forward(link: &Link, p: Probability, value: Pue) -> String {
    /// The forecast is rough, so the limit on the time leaves this much room.
    const ROOM: f64 = 10.0;
    if let Some(command) = burst_outcomes(link).filter(|_| link.channel.bursts().is_some()) {
        return format!("; {command} counts the bursts that get through");
    }
    let Some(seconds) = value.seconds_to_simulate() else { return String::new() };
    let (events, limit) = (Settings::for_estimates().events, (ROOM * seconds).max(60.0));
    let flags = format!("--p {p} --events {events} --max-seconds {limit:.0e}");
    let (command, time) = (Suggestion::new("simulate", link, &flags), duration_text(seconds));
    if value.low().is_zero() {
        format!("; {command} needs at least {time}, and may never get there")
    } else {
        format!("; {command} would take very roughly {time}")
    }
}

/// What to say in place of a value of which only limits are known.
pub(super) fn limits_note(
    link: &Link,
    p: Probability,
    value: Pue,
    rule: Option<Real>,
    naming: Naming,
) -> String {
    // A brief table shows the limits too, and must show the same figure.
    let digits = if naming.format == Format::Brief { 4 } else { 12 };
    format!(
        "{} {}{}",
        value_name(naming.of(link), p),
        limits_text(value, digits),
        rule_clause(rule)
    )
}

/// What to know when comparing these codes, for a table that has no answer to say it in.
pub(super) fn note_differences(typed: &TypedLinks) {
    let conditions = typed.samples().map(|link| Conditions::of(&link)).collect_vec();
    let caveats = Caveat::of_conditions(&conditions);
    note_all(caveats.iter().map(|caveat| caveat_text(caveat, |_| String::new())));
}
