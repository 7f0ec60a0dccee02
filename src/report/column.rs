//! The columns of tables.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Column {
    /// Scripts rely on it.
    pub name: &'static str,
    /// Its heading for people.
    pub label: &'static str,
    /// Whether it says what a row is about, and not what was found. A key is never rounded, and is
    /// repeated where a table has to be split.
    pub is_key: bool,
}

impl Column {
    pub const CODE: Self = Self::key("code");
    pub const CHANNEL: Self = Self::key("channel");
    pub const METHOD: Self = Self::key("method");
    pub const P: Self = Self::key("p");
    pub const SEED: Self = Self::key("seed");
    pub const PUE: Self = Self::result("pue").labelled("P_ue");
    pub const CI_LOW: Self = Self::result("ci_low").labelled("95% from");
    pub const CI_HIGH: Self = Self::result("ci_high").labelled("95% to");
    pub const EVENTS: Self = Self::result("events");
    pub const TRIALS: Self = Self::result("trials").labelled("words sent");
    pub const DISTANCE: Self = Self::key("min_distance").labelled("distance");

    pub const fn key(name: &'static str) -> Self {
        Self { name, label: name, is_key: true }
    }

    pub const fn result(name: &'static str) -> Self {
        Self { name, label: name, is_key: false }
    }

    pub const fn labelled(self, label: &'static str) -> Self {
        Self { label, ..self }
    }
}
