//! Why an undetected error got through, in words.

use itertools::Itertools;

use super::arithmetic::Flip;
use super::prose::capitalised;
use super::value::share_text;
use crate::code::{BYTE, Receiver};
use crate::compute::DecisiveErrors;
use crate::num::counted;
use crate::sim::Fate;
use crate::study::Study;
use crate::{Code, Example, Family};

/// A sentence names at most this many positions.
const MOST_NAMED: usize = 6;

pub(crate) fn bit_string(word: &[bool]) -> String {
    word.iter().map(|&bit| if bit { '1' } else { '0' }).collect()
}

/// Such as `the ones at 37 and 91`, counted from 1; or just their number.
fn named(flips: &[Flip], one: &str, several: &str) -> String {
    let mut positions = flips.iter().map(|flip| (flip.position + 1).to_string()).collect_vec();
    let last = positions.pop().unwrap_or_default();
    match flips.len() {
        1 => format!("the {one} at {last}"),
        ..=MOST_NAMED => format!("the {several} at {} and {last}", positions.join(", ")),
        count => format!("{count} {several}"),
    }
}

/// Bytes count from 1, and bit k is worth 2^k.
fn damage_to_bytes(code: &Code, errors: &[Flip]) -> String {
    let is_in_data = |flip: &Flip| flip.position < code.information_bits();
    let named = |flip: &Flip| {
        let way = if flip.was_one { "fell" } else { "rose" };
        if is_in_data(flip) {
            format!(
                "bit {} of byte {} {way}",
                BYTE - 1 - flip.position % BYTE,
                flip.position / BYTE + 1
            )
        } else {
            format!("bit {} of the check {way}", code.length() - 1 - flip.position)
        }
    };
    let fell = errors.iter().filter(|flip| flip.was_one).count();
    match errors {
        [only] => named(only),
        [earlier @ .., last] if errors.len() <= MOST_NAMED => {
            format!("{} and {}", earlier.iter().map(named).join(", "), named(last))
        }
        _ => format!("{} fell and {} rose", counted(fell, "bit"), errors.len() - fell),
    }
}

/// Such as `The ones at 37 and 91 were lost`.
fn damage_text(code: &Code, errors: &[Flip]) -> String {
    if code.algorithm().is_some() {
        return capitalised(&damage_to_bytes(code, errors));
    }
    let (lost, gained): (Vec<Flip>, Vec<Flip>) = errors.iter().partition(|flip| flip.was_one);
    let was = if lost.len() == 1 { "was" } else { "were" };
    let lost = (!lost.is_empty()).then(|| format!("{} {was} lost", named(&lost, "one", "ones")));
    let gained =
        (!gained.is_empty()).then(|| format!("{} turned to 1", named(&gained, "zero", "zeros")));
    capitalised(&lost.into_iter().chain(gained).join(", and "))
}

/// What the receiver did with any damage, or with none.
pub(crate) fn what_became_of(code: &Code, words: &Example, fate: &Fate) -> String {
    let errors = Flip::between(&words.sent, &words.received);
    if errors.is_empty() {
        return "No bit has flipped, so the receiver accepts the word.".to_owned();
    }
    if *fate != Fate::Rejected && words.delivered != words.sent {
        return why_it_passed(code, words);
    }
    let arithmetic = code.arithmetic(&errors);
    let outcome = match (fate, code.receiver()) {
        (Fate::Delivered(_), _) => "So the check fails, and the receiver corrects the word",
        _ if arithmetic.cancels => {
            "The sum fits, but no sender writes that word, so the receiver rejects it"
        }
        (_, Receiver::Detecting) => "So the check fails, and the receiver rejects the word",
        (_, Receiver::Correcting(_)) => {
            "So the check fails. No correction fits, and the receiver rejects the word"
        }
    };
    format!("{}. {}. {outcome}.", damage_text(code, &errors), capitalised(&arithmetic.text))
}

/// For a further flip at `position`, after which a wrong word would be delivered.
pub(crate) fn what_would_hide_it(words: &Example, position: usize) -> String {
    let flip = if words.sent[position] { "Losing the one" } else { "Raising the zero" };
    let as_well = if words.sent == words.received { "" } else { " as well" };
    format!("{flip} at {}{as_well} would get a wrong word through.", position + 1)
}

pub(crate) fn why_it_passed(code: &Code, example: &Example) -> String {
    let errors = Flip::between(&example.sent, &example.received);
    let damage = damage_text(code, &errors);
    if code.algorithm().is_some() {
        let is_in_data = errors.iter().all(|flip| flip.position < code.information_bits());
        let outcome = match (is_in_data, code.group().factors().len()) {
            (true, 1) => "so the sum is unchanged",
            (true, _) => "so both sums are unchanged",
            (false, _) => "so the damaged check fits the damaged data",
        };
        return format!("{damage}, {outcome}: {}.", code.arithmetic(&errors).text);
    }
    let sum = code.arithmetic(&Flip::between(&example.sent, &example.delivered)).text;
    let corrections = Flip::between(&example.received, &example.delivered);
    if corrections.is_empty() {
        return format!(
            "{damage}. {}, so the checksum did not change, and the receiver accepted a wrong word.",
            capitalised(&sum)
        );
    }
    let corrected = named(&corrections, "bit", "bits");
    format!(
        "{damage}. The check failed, so the receiver flipped {corrected}, which made it pass on a wrong word. Counting all the changes, {sum}."
    )
}

/// The rule that an error has to slip past, in the terms of the code's own arithmetic.
pub(crate) fn what_catches_errors(code: &Code) -> String {
    let sign = match code.family() {
        _ if code.algorithm().is_some() => "A sum that no longer fits its check".to_owned(),
        _ if code.crc().is_some() => "A remainder other than 0".to_owned(),
        Family::Vt | Family::Berger => {
            format!("A sum other than 0 modulo {}", code.group().order())
        }
        _ if code.adds_by_xor() => "An xor sum other than 0".to_owned(),
        _ => "A sum other than 0".to_owned(),
    };
    match code.receiver() {
        Receiver::Detecting => format!("{sign} is what catches an error."),
        Receiver::Correcting(_) => {
            format!("{sign} reveals an error, but this receiver may take it for a smaller one.")
        }
    }
}

/// Such as `VT misses 1 in 127 double errors, and Hamming none.` There is none if the two shares
/// would read the same. `name` takes a code's place.
pub(crate) fn why_it_wins(
    decisive: DecisiveErrors,
    study: &Study,
    name: impl Fn(usize) -> String,
) -> Option<String> {
    /// Shares in this range are said as "1 in N", which needs no "of".
    const ONE_IN: std::ops::Range<f64> = 2e-4..0.045;
    let DecisiveErrors { errors, winner, loser } = decisive;
    let (more, fewer) = (share_text(loser.value), share_text(winner.value));
    if more == fewer {
        return None;
    }
    let errors = match errors {
        1 => "single errors".to_owned(),
        2 => "double errors".to_owned(),
        3 => "triple errors".to_owned(),
        _ => format!("errors of {errors} bits"),
    };
    let detects = |place: usize| study.entries[place].link.code.receiver() == Receiver::Detecting;
    let both_detect = detects(winner.place) && detects(loser.place);
    let (verb, by) = if both_detect { ("misses", "") } else { ("is fooled by", " by") };
    let of = if ONE_IN.contains(&loser.value.rank().to_f64()) { "" } else { " of the" };
    let (loser, winner) = (name(loser.place), name(winner.place));
    Some(format!("{loser} {verb} {more}{of} {errors}, and {winner}{by} {fewer}."))
}

/// What the receiver of another code of the same length would do with the same damage.
pub(crate) fn would_it_catch(other: &Code, example: &Example) -> String {
    let flips = Flip::between(&example.sent, &example.received);
    let arithmetic = other.arithmetic(&flips);
    let (outcome, doubt) = match other.receiver() {
        _ if arithmetic.cancels => ("miss", ""),
        Receiver::Detecting => ("catch", ""),
        Receiver::Correcting(most) if flips.len() <= most => ("notice", ""),
        Receiver::Correcting(_) => ("notice", " But it may then correct the word wrongly."),
    };
    // In the other codes it matters which way each bit flips.
    let damage = if other.adds_by_xor() { "errors at these positions" } else { "the same flips" };
    format!("{} would {outcome} {damage}: {}.{doubt}", other.detecting().title(), arithmetic.text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn example(sent: &str, received: &str, delivered: &str) -> Example {
        let bits = |word: &str| word.chars().map(|bit| bit == '1').collect();
        Example { sent: bits(sent), received: bits(received), delivered: bits(delivered) }
    }

    #[test]
    fn each_family_has_its_own_sign_of_an_error() {
        for (name, sign) in [
            ("hamming:7", "An xor sum other than 0 is what catches"),
            ("hamming:7:correct", "An xor sum other than 0 reveals"),
            ("CRC-16/ARC:bytes=2", "A remainder other than 0 is"),
            ("internet:bytes=4", "A sum that no longer fits its check is"),
        ] {
            assert!(what_catches_errors(&name.parse().unwrap()).starts_with(sign), "{name}");
        }
    }

    #[test]
    fn each_family_does_its_own_sum() {
        let lost = example("0010100", "0000000", "0000000");
        let why = |name: &str, example: &Example| why_it_passed(&name.parse().unwrap(), example);
        assert!(
            why("vt:7", &lost)
                .starts_with("The ones at 3 and 5 were lost. 3 + 5 = 8, which is 0 modulo 8, so")
        );
        let corrected = why("hamming:7:correct", &example("0010110", "0000010", "0000000"));
        assert!(
            corrected.contains("flipped the bit at 6") && corrected.ends_with("3 xor 5 xor 6 = 0.")
        );
        let other = |name: &str, example: &Example| would_it_catch(&name.parse().unwrap(), example);
        assert_eq!(
            other("hamming:7", &lost),
            "Hamming(7) would catch errors at these positions: 3 xor 5 = 6."
        );
        assert!(
            other("hamming:7:correct", &lost)
                .ends_with("6. But it may then correct the word wrongly.")
        );
        assert!(other("crc:x^2+1:data=5", &lost).contains("would miss errors at these positions: as a polynomial the error is x^4 + x^2, which leaves 0 "));
        let mixed = example("0010000", "0000100", "0000100");
        assert!(
            other("vt:7", &mixed)
                .ends_with("catch the same flips: 3 − 5 = −2, which is 6 modulo 8.")
        );
    }
}
