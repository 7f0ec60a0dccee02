//! The list that switches a code's series on and off.

use crossterm::event::KeyCode;

use crate::Method;
use crate::order::Order;
use crate::study::{Entry, Source};
use crate::tui::lists::{move_of, moved};

pub(in crate::tui) struct MethodList {
    pub rows: Vec<Source>,
    pub choice: usize,
}

impl MethodList {
    /// Every method that applies or is switched on, with the entry's own bounds in place of the usual ones.
    pub fn of(entry: &Entry) -> Self {
        let kind = std::mem::discriminant::<Method>;
        let others =
            Method::all().filter(|usual| entry.methods().all(|own| kind(&own) != kind(usual)));
        let others =
            others.filter(|method| method.check(&entry.link.code, entry.link.channel).is_ok());
        let mut rows: Vec<Source> = others.chain(entry.methods()).map(Source::Computed).collect();
        rows.order_by(Ord::cmp);
        rows.insert(rows.len().min(1), Source::Simulated);
        Self { rows, choice: 0 }
    }

    pub fn press(&mut self, key: KeyCode, entry: &mut Entry) {
        let row = self.rows[self.choice];
        let was_on = entry.draws(row);
        let stepped = |most: usize| {
            if key == KeyCode::Left {
                most.saturating_sub(1).max(2)
            } else {
                most.saturating_add(1)
            }
        };
        let (changed, on) = match (key, row) {
            (KeyCode::Char(' '), _) => (row, !was_on),
            (KeyCode::Left | KeyCode::Right, Source::Computed(Method::Bound(most))) => {
                (Source::Computed(Method::Bound(stepped(most))), true)
            }
            (KeyCode::Left | KeyCode::Right, Source::Computed(Method::MirroredBound(most))) => {
                (Source::Computed(Method::MirroredBound(stepped(most))), true)
            }
            _ => {
                if let Some(step) = move_of(key) {
                    self.choice = moved(self.choice, step, self.rows.len(), self.rows.len());
                }
                return;
            }
        };
        self.rows[self.choice] = changed;
        let mut sources = entry.sources().to_vec();
        sources.retain(|&source| entry.drawn_for(source) != row);
        sources.extend(on.then_some(changed));
        entry.set_sources(sources);
    }
}
