//! Text and paths in SVG.

use itertools::Itertools;

use crate::study::Scale;

/// XML has no way to write control characters.
pub(super) fn escaped(text: &str) -> String {
    let printable =
        text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "?");
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub(super) fn text(x: f64, y: f64, anchor: &str, markup: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{markup}</text>"#)
}

/// Text with P_ue and V_0 set with subscripts.
pub(super) fn typeset(plain: &str) -> String {
    ["P_ue", "V_0", "V_1"].iter().fold(escaped(plain), |text, name| {
        text.replace(
            name,
            &format!(
                r#"{}<tspan dy="3" font-size="10">{}</tspan><tspan dy="-3">&#8203;</tspan>"#,
                &name[..1],
                &name[2..]
            ),
        )
    })
}

pub(super) fn tick_label(label: &str, scale: Scale) -> String {
    match label.strip_prefix("1e").filter(|_| scale == Scale::Log) {
        Some(power) => {
            format!(r#"10<tspan dy="-5" font-size="10">{}</tspan>"#, power.replace('-', "−"))
        }
        None => label.replace('-', "−"),
    }
}

pub(super) fn path(points: impl IntoIterator<Item = [f64; 2]>, attributes: &str) -> String {
    let points = points.into_iter().map(|[x, y]| format!("{x:.2} {y:.2}")).join("L");
    format!(r#"<path d="M{points}" fill="none" {attributes}/>"#)
}
