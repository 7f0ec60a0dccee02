//! Cyclic redundancy checks: frames of data bits followed by their check bits.

use super::entry::{DATA_BITS, Fact, FamilyEntry, FieldKind, FormField, FormLayout, FormValues};
use crate::Result;
use crate::code::crc::{Crc, Polynomial, find_in_catalogue, hexadecimal};
use crate::code::definition::{Code, Definition, Family, Labels, Structure};
use crate::code::fields::{Fields, SUBJECT, number_in};
use crate::code::group::Group;
use crate::error::reject;

const MAX_DATA_BITS: usize = 65_536;

pub(super) const ENTRY: FamilyEntry = FamilyEntry {
    prefix: "crc",
    description: "CRC; also :init= :xorout= :refin :refout",
    examples: &["crc:CRC-16/IBM-3740:data=48", "crc:0x1021:width=16:data=48"],
    #[cfg(test)]
    short_codes: &["crc:CRC-5/USB:data=6", "crc:x^3+x+1:data=8", "crc:x+1:data=7:xorout=0x1"],
    parse,
    forms: &[CATALOGUE_FORM, POLYNOMIAL_FORM],
    form_values,
    with_length: |code, length| build(code.crc()?, length.checked_sub(code.check_bits())?),
    step_length: |code, direction| build(code.crc()?, direction.step(code.information_bits())),
    step_target: |_, _| None,
    rival: Family::Vt,
    nearest_to_length: |_| None,
    facts: |code| code.crc().map(|crc| facts(crc, code.target())).unwrap_or_default(),
};

const SEARCH: FormField = FormField {
    label: "search",
    key: SUBJECT,
    kind: FieldKind::Catalogue,
    default: "",
    hint: "type part of a name",
};
const POLYNOMIAL: FormField = FormField {
    label: "polynomial",
    key: SUBJECT,
    kind: FieldKind::Text,
    default: "0x1021",
    hint: "0x1021, koopman=0x8810, reversed=0x8408 or x^16+x^12+x^5+1",
};
const WIDTH: FormField =
    optional("width", "16", "the number of check bits; only normal notation needs it");
const INIT: FormField = optional("init", "0x0", "the register's first value");
const XOROUT: FormField = optional("xorout", "0x0", "added to the check bits at the end");
const REFIN: FormField = FormField { kind: FieldKind::Flag, ..optional("refin", "no", "") };
const REFOUT: FormField = FormField { kind: FieldKind::Flag, ..optional("refout", "no", "") };

const fn optional(key: &'static str, default: &'static str, hint: &'static str) -> FormField {
    FormField { label: key, key, kind: FieldKind::Optional, default, hint }
}

const CATALOGUE_FORM: FormLayout = FormLayout {
    title: "CRC from the catalogue",
    start: "crc",
    fields: &[SEARCH, DATA_BITS],
    end: "",
};
const POLYNOMIAL_FORM: FormLayout = FormLayout {
    title: "CRC by polynomial",
    start: "crc",
    fields: &[POLYNOMIAL, WIDTH, DATA_BITS, INIT, XOROUT, REFIN, REFOUT],
    end: "",
};

/// The frame of this CRC over `data_bits` bits, if that is not too few or too many.
fn build(crc: &Crc, data_bits: usize) -> Option<Code> {
    if !(1..=MAX_DATA_BITS).contains(&data_bits) {
        return None;
    }
    let width = crc.polynomial.width();
    let normal = crc.polynomial.normal();
    let options_after = |separator: char| -> String {
        crc.coset_options().iter().map(|option| format!("{separator}{option}")).collect()
    };
    let (name, title) = match &crc.catalogue_name {
        Some(name) => {
            (format!("crc:{name}:data={data_bits}"), format!("{name}({data_bits}+{width})"))
        }
        None => (
            format!("crc:{normal}:width={width}:data={data_bits}{}", options_after(':')),
            format!("CRC {normal}({data_bits}+{width}){}", options_after(' ')),
        ),
    };
    Some(Code::new(Definition {
        family: Family::Crc,
        name,
        title,
        length: data_bits + width,
        group: Group::binary(width),
        labels: Labels::PowersOfX(crc.clone()),
        target: crc.remainder(data_bits),
        structure: Structure::Linear,
    }))
}

fn parse(fields: &mut Fields) -> Result<Code> {
    let crc = parse_parameters(fields)?;
    let text = fields.value("data").unwrap_or_default();
    let data_bits = number_in(&text, "the number of data bits (:data=)", 1..=MAX_DATA_BITS)?;
    Ok(build(&crc, data_bits).expect("the number of data bits is in range"))
}

fn parse_parameters(fields: &mut Fields) -> Result<Crc> {
    let named = if fields.subject().starts_with("crc") {
        find_in_catalogue(&fields.subject())?
    } else {
        let width = fields.value("width");
        Crc::plain(Polynomial::parse(&fields.subject(), width.as_deref())?)
    };
    let width = named.polynomial.width();
    let mut crc = named.clone();
    for (key, register) in [("init", &mut crc.init), ("xorout", &mut crc.xorout)] {
        if let Some(text) = fields.value(key) {
            *register = hexadecimal(&text, key)?;
            if *register >> width != 0 {
                reject!("{key} {text} does not fit width {width}");
            }
        }
    }
    crc.refin |= fields.flag("refin");
    crc.refout |= fields.flag("refout");
    if crc != named {
        crc.catalogue_name = None;
    }
    Ok(crc)
}

fn form_values(code: &Code) -> FormValues {
    let mut values = vec![(DATA_BITS.label, code.information_bits().to_string())];
    let Some(crc) = code.crc() else { return FormValues { layout: &POLYNOMIAL_FORM, values } };
    let yes_or_no = |set: bool| if set { "yes" } else { "no" }.to_owned();
    values.extend([
        (SEARCH.label, crc.catalogue_name.clone().unwrap_or_default()),
        (POLYNOMIAL.label, crc.polynomial.normal()),
        (WIDTH.label, crc.polynomial.width().to_string()),
        (INIT.label, crc.polynomial.hex(crc.init)),
        (XOROUT.label, crc.polynomial.hex(crc.xorout)),
        (REFIN.label, yes_or_no(crc.refin)),
        (REFOUT.label, yes_or_no(crc.refout)),
    ]);
    let layout = if crc.catalogue_name.is_some() { &CATALOGUE_FORM } else { &POLYNOMIAL_FORM };
    FormValues { layout, values }
}

fn facts(crc: &Crc, remainder: u32) -> Vec<Fact> {
    let Crc { polynomial, refin, refout, .. } = crc;
    let [init, xorout, remainder] =
        [crc.init, crc.xorout, remainder.into()].map(|value| polynomial.hex(value));
    let coset =
        format!("{remainder} (init {init}, xorout {xorout}, refin {refin}, refout {refout})");
    let notations = polynomial.notations().map(|(name, text)| Fact::new(name, text));
    notations.into_iter().chain([Fact::new("coset", coset)]).collect()
}
