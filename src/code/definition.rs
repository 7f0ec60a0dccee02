//! A code: its labels, its target, and the structure that the engines may rely on.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::crc::Crc;
use super::group::{Element, Group};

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
}

/// What a family promises about a code's labels. It decides the exact engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Structure {
    /// Every non-zero element labels one position. The paper's V_0′ is `without_zero`: it leaves
    /// out the all-zero word.
    WholeGroup { without_zero: bool },
    /// A binary linear code or a coset of one. The group is Z_2^r, and each unit vector is a label.
    Linear,
}

/// The labels, from the first position sent to the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Labels {
    /// The elements 1, 2, 3, …
    InOrder,
    /// …, x², x, 1 modulo this CRC's polynomial.
    PowersOfX(Crc),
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

/// A binary block code, made by parsing its name.
///
/// ```
/// let code: vtpue_tui::Code = " VT:20:G=1 ".parse()?;
/// assert_eq!((code.to_string().as_str(), code.length()), ("vt:20:g=1", 20));
/// # Ok::<(), vtpue_tui::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    definition: Arc<Definition>,
}

impl Code {
    pub(super) fn new(definition: Definition) -> Self {
        Self { definition: Arc::new(definition) }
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
        &self.definition.title
    }

    /// The number of information bits that [`encode`](Self::encode) takes.
    pub fn information_bits(&self) -> usize {
        self.length() - self.check_bits()
    }

    pub(crate) fn check_bits(&self) -> usize {
        self.group().check_bits()
    }

    pub(crate) fn group(&self) -> &Group {
        &self.definition.group
    }

    /// The checksum of every codeword, which the paper calls g.
    pub(crate) fn target(&self) -> Element {
        self.definition.target
    }

    pub(crate) fn structure(&self) -> Structure {
        self.definition.structure
    }

    /// Whether the all-zero word is left out, although it has the right checksum.
    pub(crate) fn excludes_zero(&self) -> bool {
        self.structure() == Structure::WholeGroup { without_zero: true }
    }

    /// Whether this is a whole-group code with g = 0 and all its words, as V_0 is.
    pub(crate) fn is_whole_group_with_zero(&self) -> bool {
        self.structure() == Structure::WholeGroup { without_zero: false } && self.target() == 0
    }

    /// The parameters of a CRC.
    pub(crate) fn crc(&self) -> Option<&Crc> {
        match &self.definition.labels {
            Labels::PowersOfX(crc) => Some(crc),
            Labels::InOrder => None,
        }
    }

    /// The label of each position, from the first sent to the last.
    pub(crate) fn labels(&self) -> Vec<Element> {
        match &self.definition.labels {
            Labels::InOrder => (1..=self.length() as Element).collect(),
            Labels::PowersOfX(crc) => crc.polynomial.labels(self.length()),
        }
    }

    /// Whether the checksum tells which single 1 was lost: no label is 0, and no two are the same.
    pub(crate) fn has_distinct_labels(&self) -> bool {
        match &self.definition.labels {
            Labels::InOrder => true,
            Labels::PowersOfX(crc) => {
                crc.polynomial.powers_of_x().take(self.length()).skip(1).all(|power| power != 1)
            }
        }
    }

    /// The position of the check bit that has this label.
    pub(crate) fn check_position(&self, label: Element) -> usize {
        match &self.definition.labels {
            Labels::InOrder => label as usize - 1,
            Labels::PowersOfX(_) => self.length() - 1 - label.trailing_zeros() as usize,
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
        f.pad(&self.definition.name)
    }
}
