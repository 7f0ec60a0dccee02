//! Builds a circuit gate by gate.

/// A value in a circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Wire(pub u32);

pub(super) const ZERO: Wire = Wire(0);
pub(super) const ONE: Wire = Wire(1);

/// What a gate makes of its three or seven inputs: their count, or only whether it is odd. The wide
/// gates do the work of several narrow ones without leaving the registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sim) enum GateKind {
    CountThree,
    CountSeven,
    OddThree,
    OddSeven,
}

impl GateKind {
    pub(super) fn inputs(self) -> usize {
        match self {
            Self::CountThree | Self::OddThree => 3,
            Self::CountSeven | Self::OddSeven => 7,
        }
    }

    fn outputs(self) -> u32 {
        match self {
            Self::OddThree | Self::OddSeven => 1,
            Self::CountThree => 2,
            Self::CountSeven => 3,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Gate {
    pub kind: GateKind,
    inputs: [Wire; 7],
    /// Its outputs are this wire and the next ones, lowest bit first.
    first_output: u32,
}

impl Gate {
    pub fn inputs(&self) -> &[Wire] {
        &self.inputs[..self.kind.inputs()]
    }

    pub fn outputs(&self) -> impl Iterator<Item = Wire> + use<> {
        (self.first_output..self.first_output + self.kind.outputs()).map(Wire)
    }
}

/// Inputs that arrive together, and the gates that run before the next ones do.
#[derive(Default)]
pub(super) struct Stage {
    pub inputs: Vec<Wire>,
    pub gates: Vec<Gate>,
}

pub(super) struct Builder {
    pub wires: u32,
    pub earlier: Vec<Stage>,
    pub current: Stage,
}

impl Builder {
    pub fn new() -> Self {
        Self { wires: 2, earlier: Vec::new(), current: Stage::default() }
    }

    pub fn next_stage(&mut self) {
        self.earlier.push(std::mem::take(&mut self.current));
    }

    pub fn inputs(&mut self, count: usize) -> Vec<Wire> {
        let wires: Vec<Wire> = (self.wires..).take(count).map(Wire).collect();
        self.wires += count as u32;
        self.current.inputs.extend(&wires);
        wires
    }

    /// Adds a gate, and returns its outputs.
    pub fn gate(&mut self, kind: GateKind, inputs: &[Wire]) -> Vec<Wire> {
        let gate = Gate {
            kind,
            inputs: std::array::from_fn(|index| inputs.get(index).copied().unwrap_or(ZERO)),
            first_output: self.wires,
        };
        self.wires += kind.outputs();
        self.current.gates.push(gate);
        gate.outputs().collect()
    }

    /// The sum and carry of three bits.
    pub fn adder(&mut self, mut inputs: [Wire; 3]) -> (Wire, Wire) {
        inputs.sort_unstable();
        let [a, b, c] = inputs;
        if a == b || b == c {
            return (if a == b { c } else { a }, b);
        }
        let count = self.gate(GateKind::CountThree, &inputs);
        (count[0], if (a, b) == (ZERO, ONE) { c } else { count[1] })
    }

    pub fn carry(&mut self, inputs: [Wire; 3]) -> Wire {
        let (_, carry) = self.adder(inputs);
        carry
    }

    pub fn and(&mut self, a: Wire, b: Wire) -> Wire {
        self.carry([a, b, ZERO])
    }

    pub fn or(&mut self, a: Wire, b: Wire) -> Wire {
        self.carry([a, b, ONE])
    }

    pub fn xor(&mut self, a: Wire, b: Wire) -> Wire {
        let (sum, _) = self.adder([a, b, ZERO]);
        sum
    }

    pub fn not(&mut self, a: Wire) -> Wire {
        self.xor(a, ONE)
    }

    pub fn choose(&mut self, condition: Wire, then: Wire, otherwise: Wire) -> Wire {
        let differ = self.xor(then, otherwise);
        let change = self.and(condition, differ);
        self.xor(otherwise, change)
    }
}
