//! Symbols and colours, and what becomes of them on a plain terminal.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use ratatui::text::Span;

use super::locale;
use super::polynomial::SUPERSCRIPTS;
use crate::study::{Badge, MAX_ENTRIES};

/// Each code's symbol, and its ASCII form. No ASCII line is drawn with one of these.
const SYMBOLS: [(char, char); MAX_ENTRIES] = [
    ('●', 'O'),
    ('■', '#'),
    ('▲', 'A'),
    ('◆', '*'),
    ('▼', 'V'),
    ('○', '@'),
    ('□', 'H'),
    ('△', '%'),
    ('◇', '&'),
    ('▽', 'Y'),
    ('◐', 'C'),
    ('◑', 'D'),
];

/// Mid tones that read on black and on white. The first two, blue and orange, stay apart in the
/// common kinds of colour blindness; symbols tell all codes apart anyway.
const COLOURS: [Color; 6] = [
    Color::Indexed(33),
    Color::Indexed(166),
    Color::Indexed(35),
    Color::Indexed(133),
    Color::Indexed(168),
    Color::Reset,
];
const LABEL_GREY: Color = Color::Indexed(244);
const FRAME_GREY: Color = Color::Indexed(242);
const KEY_YELLOW: Color = Color::Indexed(136);
const GOOD_GREEN: Color = Color::Indexed(34);
const BAD_RED: Color = Color::Indexed(196);
/// The band sets its text and its background, so that it reads the same on any terminal.
const BAND_COLOURS: [Color; 2] = [Color::Indexed(253), Color::Indexed(237)];
const BAND_KEY: Color = Color::Indexed(221);

/// The role of a piece of text, which decides how much it stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Value,
    Strong,
    Label,
    Frame,
    Key,
    Good,
    Bad,
    /// The band at the top of the explorer, and a key in it.
    Band,
    BandKey,
    /// The colour of a code.
    Code(Badge),
}

/// Signs that no single ASCII character says truly.
const SPELLED: [(&str, &str); 15] = [
    ("✓", "ok"),
    ("✗", "NO"),
    ("σ", "sd"),
    ("±", "+/-"),
    ("χ²", "chi^2"),
    ("≤", "<="),
    ("½", "1/2"),
    ("1→0", "1->0"),
    ("← →", "Left Right"),
    ("↑ ↓", "Up Down"),
    ("←", "Left"),
    ("→", "Right"),
    ("↑", "Up"),
    ("↓", "Down"),
    ("÷", "/"),
];

pub(crate) fn symbol(Badge(index): Badge) -> char {
    SYMBOLS[index % SYMBOLS.len()].0
}

/// What the terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Look {
    pub ascii: bool,
    pub colour: bool,
}

impl Look {
    /// Follows the locale and `NO_COLOR`.
    pub fn from_environment(force_ascii: bool) -> Self {
        Self {
            ascii: force_ascii || !locale::is_utf8(),
            colour: locale::variable("NO_COLOR").is_none(),
        }
    }

    /// Without colour no colour is set at all: an empty colour sequence would reset reverse video.
    fn coloured(self, colour: Color) -> Style {
        if self.colour { Style::new().fg(colour) } else { Style::new() }
    }

    pub fn style(self, ink: Ink) -> Style {
        let [band_text, band_background] = BAND_COLOURS;
        match ink {
            Ink::Value => Style::new(),
            Ink::Strong => Style::new().bold(),
            Ink::Label | Ink::Frame if !self.colour => Style::new().dim(),
            Ink::Label => self.coloured(LABEL_GREY),
            Ink::Frame => self.coloured(FRAME_GREY),
            Ink::Key => self.coloured(KEY_YELLOW).bold(),
            Ink::Good => self.coloured(GOOD_GREEN),
            Ink::Bad => self.coloured(BAD_RED).bold(),
            Ink::Band if self.colour => Style::new().fg(band_text).bg(band_background),
            Ink::Band => Style::new(),
            Ink::BandKey => self.coloured(BAND_KEY).bold(),
            Ink::Code(Badge(index)) => self.coloured(COLOURS[index % COLOURS.len()]),
        }
    }

    pub fn span(self, text: impl AsRef<str>, ink: Ink) -> Span<'static> {
        Span::styled(self.text(text.as_ref()), self.style(ink))
    }

    /// Marks the upper limit of a point with no events.
    pub(super) fn limit_arrow(self) -> char {
        if self.ascii { 'v' } else { '↓' }
    }

    /// Fills the space between a lower and an upper bound.
    pub(super) fn band(self) -> char {
        if self.ascii { ';' } else { '░' }
    }

    /// `text` as this terminal can say it. Its width may change, so this comes before layout.
    pub fn text(self, text: &str) -> String {
        let mut text = text.to_owned();
        for (sign, words) in SPELLED.into_iter().filter(|_| self.ascii) {
            text = text.replace(sign, words);
        }
        if self.ascii { lowered(&text) } else { text }
    }

    /// The same for text that is printed, and not drawn. A user's own letters stay as they are.
    pub fn plain(self, text: &str) -> String {
        let replaced = |sign: char| {
            Some(to_ascii(sign)).filter(|&plain| self.ascii && plain != '?').unwrap_or(sign)
        };
        self.text(text).chars().map(replaced).collect()
    }

    /// The last step of drawing. Doing it here makes the whole screen 7-bit, typed text included.
    pub fn finish(self, buffer: &mut Buffer) {
        for cell in buffer.content.iter_mut().filter(|cell| self.ascii && !cell.symbol().is_ascii())
        {
            let plain = cell.symbol().chars().next().map_or('?', to_ascii);
            cell.set_char(plain);
        }
    }
}

/// `p¹²` as `p^12`.
fn lowered(text: &str) -> String {
    let mut plain = String::new();
    let mut is_raised = false;
    for character in text.chars() {
        let digit = SUPERSCRIPTS.iter().position(|&raised| raised == character);
        if digit.is_some() && !is_raised {
            plain.push('^');
        }
        is_raised = digit.is_some();
        plain.push(digit.map_or(character, |digit| char::from(b'0' + digit as u8)));
    }
    plain
}

fn to_ascii(fancy: char) -> char {
    match fancy {
        '─' | '╌' | '·' | '−' => '-',
        '│' | '┃' => '|',
        '┊' => ':',
        '┌' | '┐' | '└' | '┘' | '┤' | '┬' | '┏' | '┓' | '┗' | '┛' => '+',
        '╭' | '╮' | '╰' | '╯' | '┼' => '+',
        '━' | '┅' => '=',
        '•' => 'o',
        '…' | '≈' => '~',
        '×' => 'x',
        '╳' => 'X',
        '‹' => '<',
        '›' => '>',
        _ => SYMBOLS.iter().find(|(symbol, _)| *symbol == fancy).map_or('?', |(_, plain)| *plain),
    }
}
