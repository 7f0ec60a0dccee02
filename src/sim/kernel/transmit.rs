//! One batch: draw 512 codewords, send them through the channel, and check what arrives.

use super::bank::Bank;
use super::lanes::Lanes;
use super::plane::Plane;
use crate::Channel;
use crate::channel::Symmetry;
use crate::sim::circuit::{Codec, STAGE};

/// Where the channel strikes.
pub(super) trait Noise<P> {
    /// Whether words that cannot be events are counted without being built.
    const SKIPS: bool = false;

    fn begin_batch(&mut self) {}

    /// Keeps those ones of `exposed` that the channel strikes.
    fn strike(&mut self, stage: usize, exposed: &mut [P], lanes: &mut Lanes<P>);

    /// The number of words passed over before the next one built.
    fn skipped(&mut self) -> u128 {
        0
    }
}

/// The words of a batch that count as trials, and those among them that are undetected errors.
pub(super) struct Outcome<P> {
    pub trials: P,
    pub events: P,
}

/// What has happened to each word of a batch so far.
#[derive(Clone, Copy)]
struct History<P> {
    any_sent: P,
    any_error: P,
    any_received: P,
}

impl<P: Plane> History<P> {
    /// Notes one position's passage, and returns what arrives.
    #[inline(always)]
    fn receive(&mut self, sent: P, error: P) -> P {
        let received = sent ^ error;
        *self = Self {
            any_sent: self.any_sent | sent,
            any_error: self.any_error | error,
            any_received: self.any_received | received,
        };
        received
    }
}

pub(super) struct Transmitter<'a, P> {
    codec: &'a Codec,
    /// The zeros that can be struck: all on the symmetric channel, none on the Z-channel.
    exposed_zeros: P,
    /// The sent and the received information bits go through one program side by side.
    sums: Bank<'a, P, 2>,
    encoder: Bank<'a, P, 1>,
    checker: Bank<'a, P, 1>,
    information: [P; STAGE],
    errors: [P; STAGE],
    checks: Vec<P>,
    received: Vec<P>,
}

impl<'a, P: Plane> Transmitter<'a, P> {
    pub fn new(codec: &'a Codec, channel: Channel) -> Self {
        Self {
            codec,
            exposed_zeros: match channel.symmetry() {
                Symmetry::OneSided => P::ZEROS,
                Symmetry::Even => P::ONES,
            },
            sums: Bank::new(&codec.sum),
            encoder: Bank::new(&codec.encoder),
            checker: Bank::new(&codec.checker),
            information: [P::ZEROS; STAGE],
            errors: [P::ZEROS; STAGE],
            checks: Vec::new(),
            received: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn batch(&mut self, lanes: &mut Lanes<P>, noise: &mut impl Noise<P>) -> Outcome<P> {
        let Self {
            codec,
            exposed_zeros,
            sums,
            encoder,
            checker,
            information,
            errors,
            checks,
            received,
        } = self;
        let exposed_zeros = *exposed_zeros;
        let mut history =
            History { any_sent: P::ZEROS, any_error: P::ZEROS, any_received: P::ZEROS };
        noise.begin_batch();

        for (index, stage) in codec.sum.stages().iter().enumerate() {
            let errors = &mut errors[..stage.inputs.len()];
            // A copy stays in registers.
            let mut generator = *lanes;
            for (sent, exposed) in information.iter_mut().zip(errors.iter_mut()) {
                let drawn = generator.draw();
                (*sent, *exposed) = (drawn, drawn | exposed_zeros);
            }
            *lanes = generator;
            noise.strike(index, errors, lanes);
            sums.run(
                index,
                #[inline(always)]
                |position| {
                    [
                        information[position],
                        history.receive(information[position], errors[position]),
                    ]
                },
            );
        }

        sums.outputs(0, checks);
        for &picks in &codec.picks {
            lanes.draw_below(picks, checks);
        }
        encoder.run(0, |input| [checks[input]]);
        encoder.outputs(0, checks);
        let dropped = checks[codec.check_bits];

        sums.outputs(1, received);
        for (index, sent) in checks[..codec.check_bits].chunks(STAGE).enumerate() {
            let errors = &mut errors[..sent.len()];
            for (exposed, &sent) in errors.iter_mut().zip(sent) {
                *exposed = sent | exposed_zeros;
            }
            noise.strike(codec.sum.stages().len() + index, errors, lanes);
            for (&sent, &error) in sent.iter().zip(errors.iter()) {
                received.push(history.receive(sent, error));
            }
        }
        checker.run(0, |input| [received[input]]);
        checker.outputs(0, received);

        let zero_is_a_word = P::filled(!codec.without_zero);
        let trials = dropped.inverted() & (history.any_sent | zero_is_a_word);
        let accepted = received[0].inverted() & (history.any_received | zero_is_a_word);
        Outcome { trials, events: trials & accepted & history.any_error }
    }
}
