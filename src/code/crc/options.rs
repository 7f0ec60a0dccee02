//! From the parts of a name, or a pasted line of the catalogue, to a CRC's parameters.

use itertools::Itertools;

use super::aliases::BARE_5G_NAMES;
use super::catalogue::{Lookup, look_up, stated_width};
use super::parameters::Crc;
use super::polynomial::{MAX_WIDTH, Polynomial};
use super::readings::{PolynomialReading, TypedPolynomial, read_polynomial, register_value};
use crate::code::name::{Fields, NameError, NameResult, SUBJECT, number_in, reject_field};

/// The options that were given, whatever the polynomial turns out to be.
pub(in crate::code) struct CrcOptions {
    subject: String,
    width: Option<usize>,
    init: Option<u64>,
    xorout: Option<u64>,
    refin: Option<bool>,
    refout: Option<bool>,
    check: Option<u64>,
    name: Option<String>,
}

impl CrcOptions {
    pub fn take(fields: &mut Fields) -> NameResult<Self> {
        let subject = fields.subject().to_ascii_lowercase();
        if subject.split('=').rev().skip(1).any(|before| before.trim_end().ends_with("poly")) {
            fields.spread_subject();
        }
        let width = fields.parsed("width", |text| number_in(text, "the width", 1..=MAX_WIDTH));
        let width = width.map_err(NameError::without_example)?;
        let mut register = |key: &'static str| fields.parsed(key, |text| register_value(text, key));
        let (init, xorout, check) = (register("init")?, register("xorout")?, register("check")?);
        // It follows from the others.
        register("residue")?;
        let subject = match fields.subject() {
            subject if subject.is_empty() => fields.value("poly").unwrap_or_default(),
            subject => subject,
        };

        let (refin, refout) = (fields.flag("refin")?, fields.flag("refout")?);
        Ok(Self { subject, width, init, xorout, refin, refout, check, name: fields.value("name") })
    }

    pub fn states_width(&self) -> bool {
        self.width.or(stated_width(&self.subject)).is_some()
    }

    /// `size` is the part of the name that gives the data, which a suggested name keeps.
    pub fn resolve(&self, fields: &mut Fields, size: &str) -> NameResult<Crc> {
        let is_polynomial = self.subject.contains(['+', '=', '⊕', '^'])
            || self.subject.to_ascii_lowercase().starts_with("0x")
            || self.subject.starts_with("0b")
            || self.subject.bytes().all(|byte| byte.is_ascii_digit());
        let start = if is_polynomial {
            Crc::plain(self.polynomial(fields, size)?)
        } else {
            self.named(fields, size)?
        };
        let mut crc = self.applied_to(&start);
        let width = crc.polynomial.width();
        for (key, value) in [("init", crc.init), ("xorout", crc.xorout)] {
            if value >> width != 0 {
                reject_field!(key, "{key} {value:#x} does not fit width {width}");
            }
        }
        if let Some(check) = self.check.filter(|&check| check != crc.check_value()) {
            let own = crc.polynomial.hex(crc.check_value());
            let given = crc.polynomial.hex(check);
            return Err(NameError::advising(format!(
                "these parameters give check={own}, not {given}, so one of them is miscopied"
            )));
        }
        // It keeps a name only while it is that very CRC.
        let listed = match self.name.as_deref().map(look_up) {
            Some(Lookup::Found { crc, .. }) => crc,
            _ => &start,
        };
        crc.catalogue_name.clone_from(&listed.catalogue_name);
        if crc != *listed {
            crc.catalogue_name = None;
        }
        Ok(crc)
    }

    fn applied_to(&self, start: &Crc) -> Crc {
        Crc {
            init: self.init.unwrap_or(start.init),
            xorout: self.xorout.unwrap_or(start.xorout),
            refin: self.refin.unwrap_or(start.refin),
            refout: self.refout.unwrap_or(start.refout),
            ..start.clone()
        }
    }

    fn polynomial(&self, fields: &mut Fields, size: &str) -> NameResult<Polynomial> {
        let ending = fields.ending.clone();
        let offer = |reading: &PolynomialReading| {
            let crc = self.applied_to(&Crc::plain(reading.polynomial));
            let fits = (crc.init | crc.xorout) >> reading.polynomial.width() == 0;
            let options: String =
                crc.coset_options().iter().map(|option| format!(":{option}")).collect();
            fits.then(|| {
                format!(
                    "crc:{}{size}{options}{ending} ({})",
                    reading.spelled(),
                    reading.described()
                )
            })
        };
        match read_polynomial(&self.subject, self.width)? {
            TypedPolynomial::Clear { polynomial, look_alike } => {
                if let Some((other, offer)) =
                    look_alike.and_then(|other| Some((other, offer(&other)?)))
                {
                    let (typed, notation) =
                        (self.subject.to_ascii_lowercase(), other.notation.key());
                    fields.notes.push(format!(
                        "{typed} is taken as it stands, but its number is also {} {notation}; for that, type {offer}",
                        other.polynomial.normal()
                    ));
                }
                Ok(polynomial)
            }
            TypedPolynomial::Unclear { cause, readings } => {
                let has_width = |reading: &&PolynomialReading| {
                    self.width.is_none_or(|width| reading.polynomial.width() == width)
                };
                let offers = readings.iter().filter(has_width).filter_map(offer).join(", or ");
                if offers.is_empty() {
                    reject_field!(SUBJECT, "{cause}");
                }
                Err(NameError::advising(format!("{cause}; it may be {offers}")))
            }
        }
    }

    fn named(&self, fields: &mut Fields, size: &str) -> NameResult<Crc> {
        let ending = fields.ending.clone();
        let offers = |names: &[&str]| {
            names.iter().map(|name| format!("crc:{name}{size}{ending}")).join(" or ")
        };
        let width = self.width.or(stated_width(&self.subject));
        let in_5g = BARE_5G_NAMES.iter().find(|(own, _)| Some(*own) == width);
        let in_5g = in_5g.map(|(width, normal)| {
            format!("; the CRC{width} of 5G is crc:{normal}:width={width}{size}{ending}")
        });
        let in_5g = in_5g.unwrap_or_default();
        let refusal = match look_up(&self.subject) {
            Lookup::Found { crc, .. }
                if self.width.is_some_and(|width| width != crc.polynomial.width()) =>
            {
                reject_field!("width", "{} has width {}", crc.name(), crc.polynomial.width())
            }
            Lookup::Found { crc, is_by_width_alone } => {
                if is_by_width_alone {
                    let (width, name, normal) =
                        (crc.polynomial.width(), crc.name(), crc.polynomial.normal());
                    fields.notes.push(format!("CRC-{width} is taken for {name} ({normal}), as in the catalogue; other CRCs go by that name too{in_5g}"));
                }
                return Ok(crc.clone());
            }
            Lookup::Vague { meanings, remark } => {
                format!("{remark}: {}", offers(&meanings))
            }
            Lookup::Unknown { mut near } => {
                near.retain(|crc| width.is_none_or(|width| crc.polynomial.width() == width));
                let names = near.into_iter().map(Crc::name).collect_vec();
                match width {
                    _ if !names.is_empty() => format!(
                        "the catalogue has no CRC of just this name; it may be {}{in_5g}",
                        offers(&names)
                    ),
                    Some(width) => format!(
                        "the catalogue has no {width}-bit CRC of this name; give its polynomial in hexadecimal, and :width={width}{in_5g}"
                    ),
                    None => "the catalogue has no such CRC; give its polynomial in hexadecimal, and its :width=".to_owned(),
                }
            }
        };
        Err(NameError::advising(refusal))
    }
}
