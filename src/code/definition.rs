//! A code: its labels, its target, and the structure that the engines may rely on.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use itertools::Itertools;

use super::checksum::{Algorithm, BYTE, Written};
use super::crc::Crc;
use super::group::{Element, Group};
use crate::BigUint;
use crate::Result;
use crate::error::reject;
use crate::num::binomial;

/// The longest VT, Constantin-Rao and full Hamming codes.
pub(super) const MAX_LENGTH: usize = (1 << 20) - 1;

/// A family of codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Varshamov-Tenengol'ts codes, `vt:127`.
    Vt,
    /// Hamming codes, full or shortened, `hamming:127`.
    Hamming,
    /// Constantin-Rao codes, `cr:3x3x3`.
    ConstantinRao,
    /// Cyclic redundancy checks, `crc:0x1021:width=16:data=48`.
    Crc,
    /// Extended Hamming codes, `secded:64`.
    Secded,
    /// Berger's codes, `berger:239`.
    Berger,
    /// Linear codes from a parity-check matrix, `matrix:rows=110,011`.
    Matrix,
    /// Linear codes from a generator matrix, `generator:rows=111`.
    Generator,
    /// BCH codes, `bch:63:t=2`.
    Bch,
    /// The Golay codes, `golay:23` and `golay:24`.
    Golay,
    /// Reed-Muller codes, `rm:2:5`.
    ReedMuller,
    /// Repetition codes, `repetition:5`.
    Repetition,
    /// Row and column parity, `parity:4x4`.
    ParityGrid,
    /// A linear code with an overall parity bit, `bch:31:t=2:extended`.
    Extended,
    /// Byte sums and the Internet, Fletcher and Adler checksums, `internet:bytes=64`.
    Checksum,
}

/// What a family promises about a code's labels. It decides the exact engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Structure {
    /// Every non-zero element labels one position. The paper's V_0′ is `without_zero`: it leaves
    /// out the all-zero word.
    WholeGroup { without_zero: bool },
    /// A binary linear code or a coset of one. The group is Z_2^r, and each unit vector is a label.
    Linear,
    /// Berger's: the data bits have the label 1, and the check bits 1, 2, 4, … in Z_(2^r).
    Berger,
    /// Data bytes, and then a check that is computed from their sums.
    Checksum(Algorithm),
}

/// What the receiver does with a word whose checksum is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Receiver {
    /// It reports a failure.
    Detecting,
    /// It undoes up to this many errors, at least one, if so few would explain the checksum.
    Correcting(usize),
}

impl Receiver {
    pub fn correcting_up_to(errors: usize) -> Self {
        if errors == 0 { Self::Detecting } else { Self::Correcting(errors) }
    }

    /// The most errors that it corrects.
    pub fn errors(self) -> usize {
        match self {
            Self::Detecting => 0,
            Self::Correcting(errors) => errors,
        }
    }

    /// As it ends a name.
    pub fn option(self) -> String {
        match self {
            Self::Detecting => String::new(),
            Self::Correcting(1) => ":correct".to_owned(),
            Self::Correcting(errors) => format!(":correct={errors}"),
        }
    }
}

/// The labels, from the first position sent to the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Labels {
    /// The elements 1, 2, 3, …
    InOrder,
    /// …, x², x, 1 modulo this CRC's polynomial.
    PowersOfX(Crc),
    Listed {
        labels: Vec<Element>,
        /// The positions of the check bits that have the labels 1, 2, 4, …
        checks: Vec<usize>,
        origin: Origin,
    },
}

/// What listed labels were made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// The rule of their family.
    Rule,
    /// This code, by adding a parity bit.
    Extension(Code),
    /// A matrix that the user gave. Its rows are kept, in digits, if it is small enough to show.
    Matrix { shown_rows: Vec<String> },
}

/// All that a family says about one of its codes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Definition {
    pub family: Family,
    pub name: String,
    pub title: String,
    pub length: usize,
    pub group: Group,
    pub labels: Labels,
    pub target: Element,
    pub structure: Structure,
}

/// A binary block code, made from numbers or by parsing its name.
///
/// ```
/// let code: vtpue_tui::Code = " VT:20:G=1 ".parse()?;
/// assert_eq!((code.to_string().as_str(), code.length()), ("vt:20:g=1", 20));
/// # Ok::<(), vtpue_tui::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    definition: Arc<Definition>,
    receiver: Receiver,
    /// The definition's title, with the receiver's word after it.
    title: Arc<str>,
}

impl Code {
    pub(super) fn new(definition: Definition) -> Self {
        Self::with_receiver(Arc::new(definition), Receiver::Detecting)
    }

    fn with_receiver(definition: Arc<Definition>, receiver: Receiver) -> Self {
        let ending = match receiver {
            Receiver::Detecting => String::new(),
            Receiver::Correcting(_) if definition.title == definition.name => receiver.option(),
            Receiver::Correcting(1) => " correcting".to_owned(),
            Receiver::Correcting(errors) => format!(" correcting {errors}"),
        };
        Self { title: format!("{}{ending}", definition.title).into(), definition, receiver }
    }

    /// The same code with a receiver that corrects one error, as `:correct` names it. Its P_ue is
    /// the chance that a wrong word is delivered.
    ///
    /// ```
    /// let hamming: vtpue_tui::Code = "hamming:7".parse()?;
    /// assert_eq!(hamming.correcting()?.to_string(), "hamming:7:correct");
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// Each single error must change the checksum, and each in its own way.
    pub fn correcting(&self) -> Result<Self> {
        self.correcting_up_to(1)
    }

    /// The same code with a receiver that corrects up to `errors` errors, as `:correct=3` names it.
    ///
    /// ```
    /// let golay: vtpue_tui::Code = "golay:23".parse()?;
    /// assert_eq!(golay.correcting_up_to(3)?.to_string(), "golay:23:correct=3");
    /// # Ok::<(), vtpue_tui::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`correcting`](Self::correcting). From 2 errors up the distance must exceed twice
    /// their number; that takes work to find, so [`Analysis`](crate::Analysis) and
    /// [`Simulator`](crate::Simulator) refuse such a code when they are first asked for a result.
    pub fn correcting_up_to(&self, errors: usize) -> Result<Self> {
        if errors > 0 && self.algorithm().is_some() {
            reject!("the receiver of {} only detects", self.definition.title);
        }
        if errors > 0 && !self.has_distinct_labels() {
            reject!(
                "{} cannot correct an error, since its checksum does not tell all its positions apart",
                self.definition.title
            );
        }
        if errors > 1 && self.structure() != Structure::Linear {
            reject!("{} can correct one error at the most", self.definition.title);
        }
        Ok(Self::with_receiver(self.definition.clone(), Receiver::correcting_up_to(errors)))
    }

    pub(crate) fn detecting(&self) -> Self {
        Self::with_receiver(self.definition.clone(), Receiver::Detecting)
    }

    pub(crate) fn receiver(&self) -> Receiver {
        self.receiver
    }

    /// The most errors that its receiver corrects; 0 if it only detects.
    pub fn corrected_errors(&self) -> usize {
        self.receiver.errors()
    }

    /// The family that the code's name chose.
    pub fn family(&self) -> Family {
        self.definition.family
    }

    /// The number of bits in a word, check bits included.
    pub fn length(&self) -> usize {
        self.definition.length
    }

    /// A short label for legends, such as `VT0(127)`.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The title without the sizes that stand in its brackets, such as `VT0`.
    pub(crate) fn short_title(&self) -> String {
        let is_a_path = self.definition.title == self.definition.name;
        match self.title.split_once('(').zip(self.title.split_once(')')) {
            Some(((name, _), (_, options))) if !is_a_path => format!("{name}{options}"),
            _ => self.title.to_string(),
        }
    }

    /// The number of information bits that [`encode`](Self::encode) takes.
    pub fn information_bits(&self) -> usize {
        self.length() - self.check_bits()
    }

    /// The bits that a word has besides its information bits.
    pub fn check_bits(&self) -> usize {
        self.group().check_bits()
    }

    /// The error patterns that the receiver takes for the word that was sent, with the empty one.
    pub(crate) fn correctable_patterns(&self) -> BigUint {
        (0..=self.corrected_errors()).map(|errors| binomial(self.length(), errors)).sum()
    }

    pub(crate) fn group(&self) -> &Group {
        &self.definition.group
    }

    /// The checksum of every codeword, which the paper calls g.
    pub fn target(&self) -> u32 {
        self.definition.target
    }

    pub(crate) fn structure(&self) -> Structure {
        self.definition.structure
    }

    pub(crate) fn algorithm(&self) -> Option<Algorithm> {
        if let Structure::Checksum(algorithm) = self.structure() { Some(algorithm) } else { None }
    }

    /// Whether the all-zero word is left out, although it has the right checksum.
    pub(crate) fn excludes_zero(&self) -> bool {
        self.structure() == Structure::WholeGroup { without_zero: true }
    }

    /// Whether this is a whole-group code with g = 0 and all its words, as V_0 is.
    pub(crate) fn is_whole_group_with_zero(&self) -> bool {
        self.structure() == Structure::WholeGroup { without_zero: false } && self.target() == 0
    }

    /// Whether it is V_0, under whichever name.
    pub(crate) fn is_v0(&self) -> bool {
        self.is_whole_group_with_zero() && self.group().factors().len() == 1
    }

    /// The parameters of a CRC.
    pub(crate) fn crc(&self) -> Option<&Crc> {
        match &self.definition.labels {
            Labels::PowersOfX(crc) => Some(crc),
            Labels::InOrder | Labels::Listed { .. } => None,
        }
    }

    /// The code that this one is, without its last bit, if it was made by `extended`.
    pub(crate) fn extends(&self) -> Option<&Self> {
        match &self.definition.labels {
            Labels::Listed { origin: Origin::Extension(inner), .. } => Some(inner),
            _ => None,
        }
    }

    /// The rows of the matrix that gave it, in digits. There are none if that was large.
    pub(super) fn shown_rows(&self) -> &[String] {
        match &self.definition.labels {
            Labels::Listed { origin: Origin::Matrix { shown_rows }, .. } => shown_rows,
            _ => &[],
        }
    }

    /// Whether no word can lose ones and become another. That is so where the check counts down as
    /// the data counts up, and is wide enough never to wrap around.
    pub(crate) fn sees_every_loss(&self) -> bool {
        let highest_count = match self.structure() {
            Structure::Berger => self.information_bits(),
            Structure::Checksum(Algorithm::Sum { written: Written::Inverted, .. }) => {
                self.information_bits() / BYTE * usize::from(u8::MAX)
            }
            _ => return false,
        };
        highest_count >> self.check_bits() == 0
    }

    /// Whether it is a binary linear code or a coset of one, whatever its structure is called.
    pub(crate) fn is_linear_code(&self) -> bool {
        self.adds_by_xor() && self.structure() != Structure::Berger
    }

    /// Whether checksums add by XOR, so that what an error does to them is the same for every word.
    /// Full Hamming codes do too, although their structure is not `Linear`.
    pub(crate) fn adds_by_xor(&self) -> bool {
        self.group().exponent() == 2
    }

    /// Numbers that stand for this code and no other. A matrix goes by its contents, not its path.
    pub(crate) fn identity(&self) -> Vec<u64> {
        if !matches!(self.extends().unwrap_or(self).family(), Family::Matrix | Family::Generator) {
            return self.to_string().bytes().map(u64::from).collect();
        }
        let corrects = self.corrected_errors() as Element;
        self.labels().into_iter().chain([self.target(), corrects]).map(u64::from).collect()
    }

    /// The label of each position, from the first sent to the last.
    pub(crate) fn labels(&self) -> Vec<Element> {
        match &self.definition.labels {
            Labels::InOrder => (1..=self.length() as Element).collect(),
            Labels::PowersOfX(crc) => crc.polynomial.labels(self.length()),
            Labels::Listed { labels, .. } => labels.clone(),
        }
    }

    pub(super) fn has_labels_in_order(&self) -> bool {
        match &self.definition.labels {
            Labels::InOrder => true,
            Labels::Listed { labels, .. } => {
                labels.iter().zip(1..).all(|(&label, number)| label == number)
            }
            Labels::PowersOfX(_) => false,
        }
    }

    /// Whether the receiver can tell which single 1 was lost: no label is 0, and no two are the same.
    pub(crate) fn has_distinct_labels(&self) -> bool {
        match &self.definition.labels {
            _ if self.algorithm().is_some() => false,
            Labels::InOrder => true,
            Labels::Listed { labels, .. } => labels.iter().chain([&0]).all_unique(),
            Labels::PowersOfX(crc) => {
                crc.polynomial.powers_of_x().take(self.length()).skip(1).all(|power| power != 1)
            }
        }
    }

    /// The position of each check bit, in the order of `check_labels`.
    pub(crate) fn check_positions(&self) -> Vec<usize> {
        match &self.definition.labels {
            Labels::InOrder => {
                self.check_labels().into_iter().map(|label| label as usize - 1).collect()
            }
            Labels::PowersOfX(_) => (self.information_bits()..self.length()).rev().collect(),
            Labels::Listed { checks, .. } => checks.clone(),
        }
    }
}

impl Hash for Code {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.definition.name.hash(state);
    }
}

impl fmt::Display for Code {
    /// The canonical name, which parses back to the same code.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}{}", self.definition.name, self.receiver.option()))
    }
}
