//! The parameters of a CRC.

use super::polynomial::{Polynomial, reflect};

/// The parameters of a CRC, as the catalogue gives them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Crc {
    pub polynomial: Polynomial,
    pub init: u64,
    pub xorout: u64,
    pub refin: bool,
    pub refout: bool,
    pub catalogue_name: Option<String>,
}

impl Crc {
    /// The CRC that starts from 0, and neither reflects nor inverts.
    pub fn plain(polynomial: Polynomial) -> Self {
        Self { polynomial, init: 0, xorout: 0, refin: false, refout: false, catalogue_name: None }
    }

    /// The remainder of every frame, which picks the coset. `refin` only reorders the data bits;
    /// `refout` reorders the check bits, and with them the bits of `xorout`.
    pub fn remainder(&self, data_bits: usize) -> u32 {
        let width = self.polynomial.width();
        let xorout = if self.refout { reflect(self.xorout, width) } else { self.xorout };
        self.polynomial.times_power_of_x(self.init as u32, data_bits as u64) ^ xorout as u32
    }

    /// The options that set the coset, as they are written in a name.
    pub fn coset_options(&self) -> Vec<String> {
        let mut options: Vec<String> = Vec::new();
        for (key, value) in [("init", self.init), ("xorout", self.xorout)] {
            if value != 0 {
                options.push(format!("{key}={}", self.polynomial.hex(value)));
            }
        }
        for (key, set) in [("refin", self.refin), ("refout", self.refout)] {
            if set {
                options.push(key.to_owned());
            }
        }
        options
    }
}
