//! The one table of keys. It also feeds the help, the footer and the list of commands.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::{Action, CodeAction, DialogKind, Move, PlotAction, RunAction};
use crate::code::Direction;
use crate::study::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Plain(KeyCode),
    Shift(KeyCode),
    Control(char),
}

pub(super) struct Command {
    /// The first is the one that is shown. With none, it is in the list of commands alone.
    pub keys: &'static [Key],
    pub action: Action,
    pub name: &'static str,
}

/// A line of the help, and the commands that it stands for.
pub(super) struct Binding {
    /// With none, its commands are left out of the help.
    pub help: &'static str,
    pub commands: &'static [Command],
}

pub(super) struct Section {
    pub title: &'static str,
    pub bindings: &'static [Binding],
}

const fn key(character: char) -> Key {
    Key::Plain(KeyCode::Char(character))
}

/// A line of the table: its help, and then the keys, action and name of each of its commands.
macro_rules! bind {
    ($help:literal: $([$($key:expr),*] $action:expr, $name:literal);+) => {
        Binding { help: $help, commands: &[$(Command { keys: &[$($key),*], action: $action, name: $name }),+] }
    };
}

use Action::*;
use CodeAction::*;
use DialogKind::*;
use Direction::{Down, Up};
use Key::{Control, Plain, Shift};
use PlotAction::*;
use RunAction::*;

#[rustfmt::skip]
pub(super) const SECTIONS: [Section; 4] = [
    Section { title: "Codes", bindings: &[
        bind!("add a code, edit it": [key('a')] Open(AddCode), "add a code"; [key('e')] Open(EditCode), "edit the selected code"),
        bind!("type a length for all": [key('n')] Open(Length), "set the length of all codes"),
        bind!("all to the next 2^r - 1":
            [key('<')] Codes(StepFullLength(Down)), "all codes to the previous length 2^r - 1";
            [key('>')] Codes(StepFullLength(Up)), "all codes to the next length 2^r - 1"),
        bind!("shorter, longer": [key('[')] Codes(StepLength(Down)), "make the code shorter"; [key(']')] Codes(StepLength(Up)), "make the code longer"),
        bind!("previous, next g": [key('{')] Codes(StepTarget(Down)), "previous g"; [key('}')] Codes(StepTarget(Up)), "next g"),
        bind!("all: Z or BSC; any channel":
            [key('b')] Codes(SwitchChannel), "switch the channel of all codes: Z or symmetric (BSC)";
            [key('B')] Open(DialogKind::Channel), "set the channel of all codes, with or without bursts"),
        bind!("all: ratio R, or burst length":
            [key('(')] Codes(StepRatio(Down)), "asymmetric channel: lower the ratio R of all; or shorter bursts";
            [key(')')] Codes(StepRatio(Up)), "asymmetric channel: raise the ratio R of all; or longer bursts"),
        bind!("all: detect, or correct": [key('C')] Codes(SwitchCorrection), "all receivers: correct 1, 2, … errors, or only detect"),
        bind!("methods: bounds, heuristics": [key('m')] Open(Methods), "methods: bounds, heuristics, simulation"),
        bind!("add its rival; the best codes":
            [key('c')] Codes(AddRival), "add the code's Hamming or VT rival";
            [key('k')] Open(Ranking), "compare: which code is best for this frame?"),
        bind!("hide, remove": [key('h')] Codes(Hide), "hide or show the code"; [key('d'), Plain(KeyCode::Delete)] Codes(Remove), "remove (delete) the code"),
        bind!("all its facts; a row's details": [key('i')] Open(Facts), "all the code's facts, or the details of a simulated row"),
    ] },
    Section { title: "Plot", bindings: &[
        bind!("cursor (Shift: fast)": [Plain(KeyCode::Left)] Plot(MoveCursor(-1)), "move the cursor left"; [Plain(KeyCode::Right)] Plot(MoveCursor(1)), "move the cursor right"),
        bind!("": [Shift(KeyCode::Left)] Plot(MoveCursor(-10)), "move the cursor far left"; [Shift(KeyCode::Right)] Plot(MoveCursor(10)), "move the cursor far right"),
        bind!("type p; a requirement":
            [key('p')] Open(Cursor), "set p: type the cursor's value";
            [key('t')] Open(Requirement), "set a requirement: is it good enough?"),
        bind!("": [] Open(Frames), "frames a second: how often does a wrong one arrive?"),
        bind!("next, previous view": [key('v')] Plot(NextView(1)), "next view"; [key('V')] Plot(NextView(-1)), "previous view"),
        bind!("":
            [] Plot(Show(View::Overlay)), "view: overlay, all curves on one plot";
            [] Plot(Show(View::Split)), "view: split, side by side";
            [] Plot(Show(View::Ratio)), "view: ratio to the selected code";
            [] Plot(Show(View::Convergence)), "view: convergence, all points in one funnel";
            [] Plot(Show(View::Length)), "view: length, P_ue against n";
            [] Plot(Show(View::Error)), "view: error of each method";
            [] Plot(Show(View::Spectrum)), "view: spectrum, the counts A(i,j)"),
        bind!("log or linear: p, y": [key('L')] Plot(SwitchPScale), "log or linear axis of p"; [key('l')] Plot(SwitchYScale), "log or linear y axis"),
        bind!("zoom at the cursor": [key('+'), key('=')] Plot(ZoomIn), "zoom in"; [key('-')] Plot(ZoomOut), "zoom out"),
        bind!("pan left, right": [key(',')] Plot(Pan(Down)), "pan left"; [key('.')] Plot(Pan(Up)), "pan right"),
        bind!("type the ranges, reset": [key('w')] Open(Axes), "type the ranges of the axes, and j"; [key('0')] Plot(ResetAxes), "reset the axes"),
        bind!("mark the flat region": [key('F')] Plot(MarkFlatRegion), "mark the flat region"),
    ] },
    Section { title: "Simulation", bindings: &[
        bind!("full speed, or slow to watch": [key('f')] Run(SwitchPace), "full speed, or slow to watch"),
        bind!("pause, stop": [key(' ')] Run(Pause), "pause or resume"; [key('S')] Run(Stop), "stop the simulation"),
        bind!("rerun; with a new seed": [key('r')] Run(Rerun), "rerun the simulation"; [key('R')] Run(NewSeed), "rerun with a new seed"),
        bind!("target, grid, seed, time": [key('o')] Open(RunOptions), "simulation options: target, grid, seed, time"),
        bind!("simulate at the cursor": [key('s')] Run(SimulateAtCursor), "simulate at the cursor"),
        bind!("a page of rows": [Plain(KeyCode::PageUp)] MoveInRows(Move::Pages(-1)), "previous page of rows"; [Plain(KeyCode::PageDown)] MoveInRows(Move::Pages(1)), "next page of rows"),
        bind!("first, last row": [Plain(KeyCode::Home)] MoveInRows(Move::First), "first row"; [Plain(KeyCode::End)] MoveInRows(Move::Last), "last row"),
    ] },
    Section { title: "Everywhere", bindings: &[
        bind!("search all commands": [key(':')] Open(Commands), "this list of commands"),
        bind!("why an error gets through": [key('y')] ShowLosersError, "show an undetected error, and why it got through"),
        bind!("undo, redo": [key('u')] Undo, "undo"; [key('U'), Control('r')] Redo, "redo"),
        bind!("select a code, or a row": [Plain(KeyCode::Up)] Select(-1), "select the code or row above"; [Plain(KeyCode::Down)] Select(1), "select the code or row below"),
        bind!("next pane; fill the screen": [Plain(KeyCode::Tab)] NextPane(1), "next pane"; [key('z')] Maximise, "fill the screen with the pane"),
        bind!("": [Plain(KeyCode::BackTab)] NextPane(-1), "previous pane"; [Plain(KeyCode::Enter)] Enter, "open: a row's errors, the code's form, or the cursor's length"),
        bind!("export SVG, CSV or JSON": [key('x')] Open(Export), "export the view: save SVG, CSV or JSON"),
        bind!("the paper's figures; back": [key('P')] Open(Figures), "open one of the paper's figures"; [Plain(KeyCode::Esc)] Back, "back from a figure, or a full-screen pane"),
        bind!("ASCII; mouse on, off": [key('A')] SwitchAscii, "ASCII or braille"; [key('M')] SwitchMouse, "mouse on or off, to copy text"),
        #[cfg(unix)]
        bind!("suspend": [Control('z')] Suspend, "suspend"),
        bind!("repaint": [Control('l')] Repaint, "repaint"),
        bind!("this help": [key('?'), Plain(KeyCode::F(1))] Open(Help), "help: keys and terms"),
        bind!("quit, and print how to reopen": [key('q')] Quit, "quit, and print how to reopen"),
        bind!("": [Control('c')] Interrupt, "quit, even from a form"),
    ] },
];

pub(super) fn commands() -> impl Iterator<Item = &'static Command> {
    SECTIONS.iter().flat_map(|section| section.bindings).flat_map(|binding| binding.commands)
}

/// The key that is shown for an action.
pub(super) fn key_of(action: Action) -> String {
    commands().find(|command| command.action == action).map(Command::key_label).unwrap_or_default()
}

impl Command {
    /// What people search for, besides the words of its name.
    pub fn search_words(&self) -> &'static str {
        match self.action {
            Open(AddCode) => {
                "new crc polynomial matrix file generator secded berger bch golay reed muller repetition parity vt hamming"
            }
            Open(Ranking) => "rank crc polynomial search",
            Open(Facts) => "info polynomial formula distance weights proper worst seed deviation",
            Open(DialogKind::Channel) => "gilbert correlated density",
            Open(Frames) => "rate hour year mtbf time link",
            Open(Requirement) => "verify target limit threshold pass fail fit",
            ShowLosersError => "example explain event word",
            _ => "",
        }
    }

    pub fn key_label(&self) -> String {
        self.keys.first().map(Key::to_string).unwrap_or_default()
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Control(character) => write!(f, "^{}", character.to_ascii_uppercase()),
            Shift(code) => write!(f, "Shift-{}", Plain(*code)),
            Plain(KeyCode::Char(' ')) => f.write_str("space"),
            Plain(KeyCode::Left) => f.write_str("←"),
            Plain(KeyCode::Right) => f.write_str("→"),
            Plain(KeyCode::Up) => f.write_str("↑"),
            Plain(KeyCode::Down) => f.write_str("↓"),
            Plain(KeyCode::PageUp) => f.write_str("PgUp"),
            Plain(KeyCode::PageDown) => f.write_str("PgDn"),
            Plain(KeyCode::BackTab) => f.write_str("Shift-Tab"),
            Plain(code) => code.fmt(f),
        }
    }
}

/// The character that a key press types, if it is plain text.
///
/// Windows reports AltGr, which many layouts need for brackets and `@`, as Control with Alt. With a
/// plain letter, digit or space, those two are a chord and type nothing.
pub(super) fn typed(event: KeyEvent) -> Option<char> {
    let character = event.code.as_char()?;
    let held = event.modifiers.difference(KeyModifiers::SHIFT);
    let is_alt_gr = held == KeyModifiers::CONTROL | KeyModifiers::ALT
        && !character.is_ascii_alphanumeric()
        && character != ' ';
    (held.is_empty() || is_alt_gr).then_some(character)
}

pub(super) fn action_for(event: KeyEvent) -> Option<Action> {
    let pressed = match (typed(event), event.code, event.modifiers) {
        (Some(character), ..) => key(character),
        // With Caps Lock on, Windows sends the capital, and with Shift too the small letter.
        (_, KeyCode::Char(character), held)
            if held - KeyModifiers::SHIFT == KeyModifiers::CONTROL =>
        {
            Control(character.to_ascii_lowercase())
        }
        (_, KeyCode::Left | KeyCode::Right, KeyModifiers::SHIFT) => Shift(event.code),
        (_, code, KeyModifiers::NONE | KeyModifiers::SHIFT) => Plain(code),
        _ => return None,
    };
    commands().find(|command| command.keys.contains(&pressed)).map(|command| command.action)
}
