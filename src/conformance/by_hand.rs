//! The receiver for one word, and its sentences, for every error of the short codes.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use super::{codewords, deliveries, links};
use crate::report::what_became_of;
use crate::sim::{Damaged, Fate, WordReceiver};
use crate::{Code, Example, Link};

fn bits(word: u32, length: usize) -> Vec<bool> {
    (0..length).map(|position| (word >> position) & 1 == 1).collect()
}

fn ones(word: u32) -> BTreeSet<usize> {
    (0..32).filter(|position| (word >> position) & 1 == 1).collect()
}

#[test]
fn every_error_meets_the_fate_of_the_definition() {
    for link in links(&["z", "bsc"]).into_iter().filter(|link| link.code.length() <= 10) {
        let (receiver, length) = (WordReceiver::new(link.clone()).unwrap(), link.code.length());
        let delivered: HashMap<u32, u32> = deliveries(&link).into_iter().collect();
        let words = codewords(&link.code);
        for sent in [words[words.len() / 2], words[words.len() - 1]] {
            let is_possible =
                |error: &u32| error & !sent == 0 || link.channel.rise_ratio().get() > 0.0;
            let fools =
                |error: u32| delivered.get(&(sent ^ error)).is_some_and(|&word| word != sent);
            for error in (0..1 << length).filter(is_possible) {
                let word = Damaged { sent: &bits(sent, length), flips: &ones(error) };
                let (received, outcome) = (sent ^ error, delivered.get(&(sent ^ error)));
                let defined = outcome.map_or(Fate::Rejected, |word| {
                    Fate::Delivered(ones(word ^ received).into_iter().collect())
                });
                assert_eq!(receiver.fate(&word), defined, "{link}: {sent:b} {error:b}");
                let further = (0..length).map(|position| (position, error | (1 << position)));
                let mut further = further.filter(|(_, more)| *more != error && is_possible(more));
                assert_eq!(
                    receiver.fooling_flip(&word),
                    further.find(|&(_, more)| fools(more)).map(|(position, _)| position)
                );
                let [sent_bits, received, end] =
                    [sent, received, *outcome.unwrap_or(&received)].map(|word| bits(word, length));
                let said = what_became_of(
                    &link.code,
                    &Example { sent: sent_bits, received, delivered: end },
                    &defined,
                );
                let expected = match outcome {
                    None => "rejects",
                    Some(_) if error == 0 => "accepts the word",
                    Some(&word) if word == sent => "corrects",
                    Some(_) => "wrong word",
                };
                assert!(said.contains(expected), "{link}: {said}");
            }
        }
    }
}

#[test]
fn a_checksum_takes_only_the_check_that_its_sender_writes() {
    for name in ["fletcher:16:bytes=1", "internet:bytes=2", "sum:8:negated:bytes=2"] {
        let code: Code = name.parse().unwrap();
        let receiver =
            WordReceiver::new(Link { code: code.clone(), channel: "bsc".parse().unwrap() })
                .unwrap();
        let sent = code.encode(&vec![false; code.information_bits()]).unwrap().remove(0);
        let bytes = (0..code.length())
            .step_by(8)
            .map(|first| (first..first + 8).collect_vec())
            .powerset()
            .map(|all| all.concat());
        for flips in bytes.chain((0..code.length()).combinations(2)) {
            let received = (0..sent.len())
                .map(|position| sent[position] != flips.contains(&position))
                .collect_vec();
            let is_codeword =
                code.encode(&received[..code.information_bits()]).unwrap()[0] == received;
            let fate = receiver.fate(&Damaged { sent: &sent, flips: &flips.into_iter().collect() });
            assert_eq!(fate != Fate::Rejected, is_codeword, "{name}: {received:?}");
        }
    }
}
