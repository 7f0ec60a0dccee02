//! What may follow any code: `:extended`, `:correct=2` and `@bsc` in a name, or `extended`,
//! `correcting 2` and `BSC` in a title.

use super::fields::{Fields, NameResult, reject_field};
use crate::code::{Code, Receiver};
use crate::{Channel, Result};

pub(crate) struct Ending<'a> {
    /// The text before it.
    pub code: &'a str,
    pub is_extended: bool,
    pub receiver: Option<Receiver>,
    pub channel: Option<Channel>,
}

/// The text before the last `separator`, and the word after it in lower case.
fn last_word(text: &str, separator: char) -> Option<(&str, String)> {
    let (before, last) = text.rsplit_once(separator)?;
    Some((before.trim_end(), last.replace(' ', "").to_ascii_lowercase()))
}

/// The text before a title's receiver, and the errors that it corrects.
fn split_receiver(text: &str) -> Option<(&str, usize)> {
    let is_correcting = |word: &str| ["correcting", "corr."].contains(&word);
    match last_word(text, ' ')? {
        (before, word) if is_correcting(&word) => Some((before, 1)),
        (before, word) if ["detecting", "det."].contains(&word.as_str()) => Some((before, 0)),
        (before, number) => {
            let (before, _) = last_word(before, ' ').filter(|(_, word)| is_correcting(word))?;
            Some((before, number.parse().ok()?))
        }
    }
}

impl<'a> Ending<'a> {
    /// It takes off only what it can read, and leaves anything else with the code.
    pub fn of(text: &'a str) -> Self {
        let mut ending =
            Self { code: text.trim(), is_extended: false, receiver: None, channel: None };
        // People put the parts in any order.
        while ending
            .take_receiver()
            .or_else(|| ending.take_last_option())
            .or_else(|| ending.take_channel())
            .is_some()
        {}
        ending
    }

    fn take_receiver(&mut self) -> Option<()> {
        let (before, errors) = split_receiver(self.code).filter(|_| self.receiver.is_none())?;
        self.code = before;
        self.receiver = Some(Receiver::correcting_up_to(errors));
        Some(())
    }

    fn take_last_option(&mut self) -> Option<()> {
        let in_title = last_word(self.code, ' ').filter(|(_, word)| word == "extended");
        let mut last_words = last_word(self.code, ':').into_iter().chain(in_title);
        (self.code, _) = last_words.find(|(_, word)| self.take_option(word))?;
        Some(())
    }

    /// Returns whether `option` belongs to an ending, and is the first of its kind.
    pub fn take_option(&mut self, option: &str) -> bool {
        let option = option.replace(' ', "").to_ascii_lowercase();
        let (key, value) = option.split_once('=').unwrap_or((&option, "true"));
        let number: Option<usize> = match value {
            "true" | "yes" => Some(1),
            "false" | "no" => Some(0),
            digits => digits.parse().ok(),
        };
        match (key, number) {
            ("correct", Some(errors)) if self.receiver.is_none() => {
                self.receiver = Some(Receiver::correcting_up_to(errors))
            }
            ("extended", Some(flag @ 0..=1)) if !self.is_extended => self.is_extended = flag == 1,
            _ => return false,
        }
        true
    }

    /// Takes the parts that stand among a code's own options.
    pub(super) fn take_among(&mut self, fields: &mut Fields) -> NameResult<()> {
        fields.offer(&["extended", "correct"], |option| self.take_option(option));
        if self.receiver.is_none() && fields.value("correct").is_some() {
            reject_field!(
                "correct",
                "correct= takes the number of errors to correct, as in correct=2"
            );
        }
        fields.ending = self.as_text();
        Ok(())
    }

    fn take_channel(&mut self) -> Option<()> {
        let split = |separator: char| {
            let (code, channel) = self.code.rsplit_once(separator)?;
            Some((code.trim_end(), channel.parse().ok()?))
        };
        let (before, channel) =
            split('@').or_else(|| split(' ')).filter(|_| self.channel.is_none())?;
        self.code = before;
        self.channel = Some(channel);
        Some(())
    }

    /// `code`, extended and with its receiver.
    pub fn applied_to(&self, code: Code) -> Result<Code> {
        let code = if self.is_extended { code.extended()? } else { code };
        code.correcting_up_to(self.receiver.map_or(0, Receiver::errors))
    }

    fn as_text(&self) -> String {
        let extension = if self.is_extended { ":extended" } else { "" };
        let channel = self.channel.map(|channel| format!("@{channel}")).unwrap_or_default();
        format!("{extension}{}{channel}", self.receiver.map(Receiver::option).unwrap_or_default())
    }
}
