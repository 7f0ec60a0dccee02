//! Systematic encoding: each factor of the group has check bits worth 1, 2, 4, … in that factor.

use itertools::Itertools;

use super::{Code, Element};
use crate::Result;
use crate::error::reject;
use crate::num::counted;

impl Code {
    /// The labels of the check bits: factor by factor, lowest worth first.
    pub(crate) fn check_labels(&self) -> Vec<Element> {
        self.group()
            .factors()
            .iter()
            .flat_map(|factor| (0..factor.bits()).map(|bit| factor.unit << bit))
            .collect()
    }

    /// All other positions than these, in order.
    pub(crate) fn positions_besides(&self, taken: &[usize]) -> Vec<usize> {
        let mut is_free = vec![true; self.length()];
        for &position in taken {
            is_free[position] = false;
        }
        (0..self.length()).filter(|&position| is_free[position]).collect()
    }

    /// Every codeword that carries `information` in its information positions.
    ///
    /// Those are the positions that are not powers of two in VT, Hamming and SECDED codes, and
    /// the first ones in a CRC, a checksum or a Berger code. Bits are in the order sent, so a reflected CRC takes each byte lowest bit
    /// first. There are several encodings where the check bits can spell a sum in several ways.
    ///
    /// ```
    /// let code: vtpue_tui::Code = "parity:data=2".parse()?;
    /// assert_eq!(code.encode(&[true, false])?, [[true, false, true]]);
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// `information` must have [`information_bits`](Self::information_bits) bits.
    pub fn encode(&self, information: &[bool]) -> Result<Vec<Vec<bool>>> {
        let expected = self.information_bits();
        if information.len() != expected {
            reject!(
                "{self} takes {}, not {}",
                counted(expected, "information bit"),
                information.len()
            );
        }
        let labels = self.labels();
        if self.algorithm().is_some() {
            let check =
                self.check_field(&labels, &information.iter().positions(|&bit| bit).collect_vec());
            let check_bits = (0..self.check_bits()).rev().map(|bit| check >> bit & 1 == 1);
            return Ok(vec![information.iter().copied().chain(check_bits).collect()]);
        }
        let mut word = vec![false; self.length()];
        let mut missing = self.target();
        let check_positions = self.check_positions();
        for (position, &bit) in
            self.positions_besides(&check_positions).into_iter().zip(information)
        {
            word[position] = bit;
            if bit {
                missing = self.group().sub(missing, labels[position]);
            }
        }
        let mut words = vec![word];
        let mut later_checks = &check_positions[..];
        for &factor in self.group().factors() {
            let own_checks;
            (own_checks, later_checks) = later_checks.split_at(factor.bits());
            let with_check = |word: &Vec<bool>, value: u32| {
                let mut word = word.clone();
                for (bit, &position) in own_checks.iter().enumerate() {
                    word[position] = value >> bit & 1 == 1;
                }
                word
            };
            let values =
                (factor.digit(missing)..1 << factor.bits()).step_by(factor.modulus as usize);
            words = words
                .iter()
                .flat_map(|word| values.clone().map(|value| with_check(word, value)))
                .collect();
        }
        words.retain(|word| !self.excludes_zero() || word.contains(&true));
        Ok(words)
    }
}
