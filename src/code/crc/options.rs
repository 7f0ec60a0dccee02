//! From the parts of a name, or a pasted line of the catalogue, to a CRC's parameters.

use itertools::Itertools;

use super::aliases::{BARE_5G_NAMES, PROTOCOL_REMARKS};
use super::catalogue::{Lookup, Naming, bare_width, look_up, stated_width};
use super::parameters::Crc;
use super::polynomial::{MAX_WIDTH, Polynomial};
use super::readings::{PolynomialReading, TypedPolynomial, read_polynomial, register_value};
use crate::code::name::{Fields, NameError, NameResult, SUBJECT, number_in, reject_field};

const CROSSED_ORDER: &str = "refout differs from refin, so this CRC sends its check bits in reverse order. Here they are in the usual order, which matters for bursts and for words shown bit by bit, but not for independent errors";

/// The options that were given, whatever the polynomial turns out to be.
pub(in crate::code) struct CrcOptions {
    subject: String,
    /// A `poly=` beside a subject that has a polynomial of its own.
    poly: Option<String>,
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
        let mut width = width.map_err(NameError::without_example)?;
        let mut register = |key: &'static str| fields.parsed(key, |text| register_value(text, key));
        let (init, xorout, check) = (register("init")?, register("xorout")?, register("check")?);
        // It follows from the others.
        register("residue")?;
        let (mut subject, mut poly) = (fields.subject(), fields.value("poly"));
        if subject.is_empty() {
            subject = poly.take().unwrap_or_default();
        } else if let Some(stated) = bare_width(&subject)
            && let Some(polynomial) = poly.take()
        {
            if width.is_some_and(|width| width != stated) {
                return Err(NameError::advising(format!("{subject} has width {stated}")));
            }
            fields.notes.push(format!(
                "beside poly=, {subject} gives only the width: there is no init, xorout or reflection unless you give it"
            ));
            (subject, width) = (polynomial, Some(stated));
        }
        let (refin, refout) = (fields.flag("refin")?, fields.flag("refout")?);
        Ok(Self {
            subject,
            poly,
            width,
            init,
            xorout,
            refin,
            refout,
            check,
            name: fields.value("name"),
        })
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
        self.check_poly(start.polynomial)?;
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
        if crc.refout != crc.refin {
            fields.notes.push(CROSSED_ORDER.to_owned());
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

    fn check_poly(&self, own: Polynomial) -> NameResult<()> {
        let Some(poly) = &self.poly else { return Ok(()) };
        match read_polynomial(poly, Some(own.width()))? {
            TypedPolynomial::Clear { polynomial, .. } | TypedPolynomial::Bits(polynomial)
                if polynomial == own =>
            {
                Ok(())
            }
            _ => Err(NameError::advising(format!(
                "{} has the polynomial {}; give only one of the name and poly=",
                self.subject,
                own.normal()
            ))),
        }
    }

    /// The options that a hint keeps, as they stand in a name.
    fn kept(&self) -> String {
        let mut kept: Vec<String> = Vec::new();
        kept.extend(self.poly.as_ref().map(|poly| format!(":poly={poly}")));
        for (key, value) in [("init", self.init), ("xorout", self.xorout), ("check", self.check)] {
            kept.extend(value.map(|value| format!(":{key}={value:#x}")));
        }
        for (key, flag) in [("refin", self.refin), ("refout", self.refout)] {
            kept.extend(flag.map(|flag| format!(":{key}{}", if flag { "" } else { "=false" })));
        }
        kept.concat()
    }

    fn polynomial(&self, fields: &mut Fields, size: &str) -> NameResult<Polynomial> {
        let ending = fields.ending;
        let offer = |reading: &PolynomialReading| {
            let hint = ending.hint(&format!("crc:{}{size}{}", reading.spelled(), self.kept()))?;
            Some(format!("{hint} ({})", reading.described()))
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
            TypedPolynomial::Bits(polynomial) => {
                let (typed, terms) = (&self.subject, polynomial.terms());
                fields.notes.push(format!(
                    "{typed} is read as bits, highest power first: {terms}. Hexadecimal needs 0x in front"
                ));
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
        let ending = fields.ending;
        let hint = |name: &str| ending.hint(&format!("crc:{name}{size}{}", self.kept()));
        let offers = |names: &[&str]| {
            let hints = names.iter().filter_map(|name| hint(name)).join(" or ");
            // The other options may suit none of them.
            if hints.is_empty() { names.join(" or ") } else { hints }
        };
        let width = self.width.or(stated_width(&self.subject));
        let in_5g = BARE_5G_NAMES.iter().find(|(own, _)| Some(*own) == width);
        let in_5g = in_5g.and_then(|(width, normal)| {
            Some(format!("; the CRC{width} of 5G is {}", hint(&format!("{normal}:width={width}"))?))
        });
        let in_5g = in_5g.unwrap_or_default();
        let refusal = match look_up(&self.subject) {
            Lookup::Found { crc, .. }
                if self.width.is_some_and(|width| width != crc.polynomial.width()) =>
            {
                reject_field!("width", "{} has width {}", crc.name(), crc.polynomial.width())
            }
            Lookup::Found { crc, naming } => {
                let (width, name, normal) =
                    (crc.polynomial.width(), crc.name(), crc.polynomial.normal());
                match naming {
                    Naming::Whole => {}
                    Naming::Width => fields.notes.push(format!("CRC-{width} is taken for {name} ({normal}), as in the catalogue; other CRCs go by that name too{in_5g}")),
                    Naming::LastPart => fields.notes.push(protocol_note(&self.subject, name)),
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

/// For someone who `typed` a protocol, and gets the CRC of this `name`.
fn protocol_note(typed: &str, name: &str) -> String {
    let remark = PROTOCOL_REMARKS.iter().find(|(own, _)| *own == name);
    let remark = remark.map(|(_, remark)| format!(". {remark}")).unwrap_or_default();
    format!(
        "{typed} is taken for {name} alone, without any framing, bit stuffing or other check of a protocol{remark}"
    )
}
