//! Moving in lists.

use std::ops::Range;

use crossterm::event::KeyCode;

use super::action::Move;

/// The item `steps` after `current`, going round.
pub(super) fn cycled<T: Copy + PartialEq>(items: &[T], current: T, steps: i32) -> T {
    let place = items.iter().position(|item| *item == current).unwrap_or(0);
    items[(place as i32 + steps).rem_euclid(items.len() as i32) as usize]
}

pub(super) fn move_of(key: KeyCode) -> Option<Move> {
    Some(match key {
        KeyCode::Up => Move::Lines(-1),
        KeyCode::Down => Move::Lines(1),
        KeyCode::PageUp => Move::Pages(-1),
        KeyCode::PageDown => Move::Pages(1),
        KeyCode::Home => Move::First,
        KeyCode::End => Move::Last,
        _ => return None,
    })
}

/// Where a move from `index` ends, among `count` items of which `page` show at a time.
pub(super) fn moved(index: usize, step: Move, count: usize, page: usize) -> usize {
    let last = count.saturating_sub(1);
    let lines = match step {
        Move::Lines(lines) => lines as isize,
        Move::Pages(pages) => pages as isize * page.max(1) as isize,
        Move::First => return 0,
        Move::Last => return last,
    };
    index.min(last).saturating_add_signed(lines).min(last)
}

/// The `room` items of `count` to show, so that `selected` is near their middle.
pub(super) fn window(count: usize, room: usize, selected: usize) -> Range<usize> {
    let start = selected.saturating_sub(room / 2).min(count.saturating_sub(room));
    start..count.min(start + room)
}
