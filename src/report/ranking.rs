//! Where the user's own code stands among the best for its frame.

use super::units::{factor_text, least_factor_text};
use super::verdict::level_text;
use crate::compute::{Finding, Verdict};
use crate::num::counted;
use crate::{Placing, Ranking, Standing};

/// How `other` compares with `own`.
fn gain_text(other: &Standing, own: &Standing) -> String {
    const OTHER: usize = 0;
    let verdict =
        Verdict::of([other, own].map(|standing| standing.value.into()).into_iter().enumerate());
    let direction = |best: usize| if best == OTHER { "lower" } else { "higher" };
    match verdict.map(|verdict| verdict.finding) {
        Some(Finding::Lower { best, factor, .. }) => {
            format!("is {}× {}", factor_text(factor), direction(best))
        }
        Some(Finding::AtLeastLower { best, factor, .. }) => {
            format!("is at least {}× {}", least_factor_text(factor), direction(best))
        }
        Some(Finding::Perfect(OTHER, _)) => "lets no error through".to_owned(),
        Some(Finding::Perfect(..)) => "is higher".to_owned(),
        Some(Finding::Level(_)) => format!("is {}", level_text()),
        Some(Finding::Equal(_)) => "is equal".to_owned(),
        Some(Finding::Undecided(_) | Finding::Alone(_)) | None => {
            "may be lower or higher".to_owned()
        }
    }
}

/// Its place, and what the best code and the catalogue's best CRC would gain.
pub(crate) fn placing_text(ranking: &Ranking, placing: Placing) -> String {
    let Placing { row, best_place, worst_place, candidates } = placing;
    let own = &ranking.standings[row];
    let place = if best_place == worst_place {
        format!("in place {best_place}")
    } else {
        format!("between places {best_place} and {worst_place}")
    };
    let field = counted(candidates, "candidate");
    let mut text = format!("{} is {place}, against {field} (equal ones share a place)", own.title);
    let rivals = [
        ("the best", Some(0)),
        ("the best CRC in the catalogue", ranking.best_named_crc.filter(|&best| best > 0)),
    ];
    for (role, rival) in rivals {
        if let Some(rival) =
            rival.filter(|&rival| rival != row).map(|rival| &ranking.standings[rival])
        {
            text += &format!("; {role}, {}, {}", rival.title, gain_text(rival, own));
        }
    }
    text
}
