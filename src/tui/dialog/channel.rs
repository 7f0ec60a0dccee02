//! The fields that describe a channel, and the form that gives it to all codes.

use super::form::{Fault, Field, Form};
use crate::study::Study;
use crate::{Bursts, Channel};

const CHANNEL: &str = "channel";
const Z: &str = "Z";
const SYMMETRIC: &str = "symmetric";
const ASYMMETRIC: &str = "asymmetric";
const RATIO: &str = "ratio";
const ARRIVAL: &str = "errors";
const INDEPENDENT: &str = "independent";
const IN_BURSTS: &str = "in bursts";
const BURST: &str = "burst";
const DENSITY: &str = "density";

pub(super) fn fields() -> [Field; 5] {
    [
        Field::choice(CHANNEL, &[Z, SYMMETRIC, ASYMMETRIC]),
        Field::text(RATIO, 0.1, "a 0 rises with this share of p, from 0 (Z) to 1 (symmetric)"),
        Field::choice(ARRIVAL, &[INDEPENDENT, IN_BURSTS]),
        Field::text(BURST, 8, "about how many bits a burst lasts; afterwards ( and ) step it"),
        Field::text(DENSITY, 0.5, "the error probability inside a burst; p stays the mean"),
    ]
}

pub(super) fn fill(form: &mut Form, channel: Channel) {
    let kind = match channel.without_bursts() {
        Channel::Z => Z,
        Channel::Symmetric => SYMMETRIC,
        Channel::Asymmetric(_) | Channel::Bursty(_) => {
            form.set(RATIO, channel.rise_ratio());
            ASYMMETRIC
        }
    };
    form.set(CHANNEL, kind);
    form.set(ARRIVAL, INDEPENDENT);
    if let Channel::Bursty(bursts) = channel {
        form.set(ARRIVAL, IN_BURSTS);
        form.set(BURST, bursts.length());
        form.set(DENSITY, bursts.density());
    }
}

/// The channel's name, as the fields spell it.
pub(super) fn name(form: &Form) -> String {
    let plain = match form.value(CHANNEL) {
        SYMMETRIC => "bsc".to_owned(),
        ASYMMETRIC => format!("bac={}", form.value(RATIO)),
        _ => "z".to_owned(),
    };
    match (form.value(ARRIVAL), form.value(DENSITY)) {
        (IN_BURSTS, "0.5") => format!("{plain}:burst={}", form.value(BURST)),
        (IN_BURSTS, density) => format!("{plain}:burst={}:density={density}", form.value(BURST)),
        _ => plain,
    }
}

/// The labels of the fields that apply to the choices so far.
pub(super) fn shown_labels(form: &Form) -> Vec<&'static str> {
    let mut labels = vec![CHANNEL, ARRIVAL];
    if form.value(CHANNEL) == ASYMMETRIC {
        labels.push(RATIO);
    }
    if form.value(ARRIVAL) == IN_BURSTS {
        labels.extend([BURST, DENSITY]);
    }
    labels
}

/// Starts from the selected code's channel.
pub(super) fn form(study: &Study) -> Form {
    let mut form = Form::new("Channel of all codes", fields().into());
    fill(&mut form, study.selected_entry().link.channel);
    follow(&mut form);
    form
}

pub(super) fn follow(form: &mut Form) {
    let shown = shown_labels(form);
    for field in &mut form.fields {
        field.visible = shown.contains(&field.label);
    }
}

/// Returns what the user should know about the change.
pub(super) fn submit(form: &Form, study: &mut Study) -> Result<Vec<String>, Fault> {
    if form.value(ARRIVAL) == IN_BURSTS {
        form.read(BURST, Bursts::parse_length)?;
        form.read(DENSITY, Bursts::parse_density)?;
    }
    let blamed = if form.value(CHANNEL) == ASYMMETRIC { RATIO } else { CHANNEL };
    let channel: Channel = form.read(blamed, |_| name(form).parse())?;
    form.read(CHANNEL, |_| study.change_all_channels(|_| channel))
}
