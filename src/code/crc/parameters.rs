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

    /// Its name in the catalogue; empty if it has none.
    pub fn name(&self) -> &str {
        self.catalogue_name.as_deref().unwrap_or_default()
    }

    /// The CRC of the text `123456789`, which catalogues list as `check`.
    pub fn check_value(&self) -> u64 {
        let width = self.polynomial.width();
        let mut register = self.init as u32;
        for byte in *b"123456789" {
            let byte = if self.refin { byte.reverse_bits() } else { byte };
            for bit in (0..8).rev() {
                register =
                    self.polynomial.times_x(register ^ u32::from(byte >> bit & 1) << (width - 1));
            }
        }
        let register = u64::from(register);
        (if self.refout { reflect(register, width) } else { register }) ^ self.xorout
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
