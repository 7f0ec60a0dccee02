//! A value computed on first use.

use std::sync::{Mutex, PoisonError};

use crate::Result;

/// A cancelled computation leaves it empty, for the next try.
#[derive(Debug)]
pub(super) struct Cached<T>(Mutex<Option<T>>);

impl<T> Default for Cached<T> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<T: Clone> Cached<T> {
    /// Whether it can be had without waiting.
    pub fn is_ready(&self) -> bool {
        self.0.try_lock().is_ok_and(|slot| slot.is_some())
    }

    pub fn get(&self, compute: impl FnOnce() -> Result<T>) -> Result<T> {
        let mut slot = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match &*slot {
            Some(value) => Ok(value.clone()),
            None => Ok(slot.insert(compute()?).clone()),
        }
    }
}
