//! The explorer without a terminal: real workers, scripted keys, and the frames that result.

mod by_hand;
mod choosing;
mod comparing;
mod converging;
mod finding_the_way;
mod first_screen;
mod keys_for_all;
mod offers;
mod random;
mod several;
mod tasks;
mod verdicts;
mod windows;

use std::sync::mpsc::{Receiver, sync_channel};
use std::time::Duration;

use crossterm::event::{Event, KeyCode};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;

use super::message::{BACKLOG, Message};
use super::state::{App, Launch};
use super::{draw, route};
use crate::report::Look;
use crate::study::{Entry, Study};
use crate::{Pace, Settings};

struct Explorer {
    app: App,
    messages: Receiver<Message>,
}

impl Explorer {
    fn open(names: &[&str]) -> Self {
        Self::start(names, Study::new)
    }

    /// As it opens with no arguments.
    fn for_newcomer() -> Self {
        Self::start(&["vt:127", "hamming:127"], Study::for_newcomer)
    }

    fn start(names: &[&str], study: fn(Vec<Entry>, Settings) -> Study) -> Self {
        let settings = Settings {
            events: 2000.try_into().unwrap(),
            threads: 2.try_into().unwrap(),
            kernel: "portable".parse().unwrap(),
            ..Settings::new(7)
        };
        let study = study(
            names.iter().map(|name| Entry::new(name.parse().unwrap(), &Entry::LIVE)).collect(),
            settings,
        );
        let (sender, messages) = sync_channel(BACKLOG);
        let launch = Launch {
            study,
            caption: None,
            notes: Vec::new(),
            look: Look { ascii: false, colour: true },
            mouse: true,
            pace: Pace::Full,
        };
        Self { app: App::new(launch, sender), messages }
    }

    fn input(&mut self, event: Event) {
        route::handle(&mut self.app, Message::Input(event));
    }

    /// `\n` is Enter, `\t` Tab, `\x1b` Esc, and arrows stand for their keys.
    fn press(&mut self, keys: &str) -> &mut Self {
        let named = [
            ('\n', KeyCode::Enter),
            ('\t', KeyCode::Tab),
            ('\x1b', KeyCode::Esc),
            ('↓', KeyCode::Down),
            ('↑', KeyCode::Up),
            ('→', KeyCode::Right),
            ('←', KeyCode::Left),
            ('⇟', KeyCode::PageDown),
            ('⇱', KeyCode::Home),
            ('⇲', KeyCode::End),
            ('⌫', KeyCode::Backspace),
        ];
        for key in keys.chars() {
            self.input(Event::Key(
                named
                    .iter()
                    .find(|(name, _)| *name == key)
                    .map_or(KeyCode::Char(key), |(_, code)| *code)
                    .into(),
            ));
        }
        self
    }

    fn wait_until(&mut self, done: impl Fn(&mut Self) -> bool) -> &mut Self {
        while !done(self) {
            let message = self
                .messages
                .recv_timeout(Duration::from_secs(60))
                .expect("the explorer went quiet too early");
            route::handle(&mut self.app, message);
        }
        self
    }

    fn computed(&mut self) -> &mut Self {
        self.wait_until(|explorer| !explorer.app.is_computing())
    }

    fn settle(&mut self) -> &mut Self {
        self.wait_until(|explorer| {
            !explorer.app.is_computing()
                && explorer.app.rows().iter().all(|row| row.simulated.tally.stop.is_some())
        })
    }

    fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(|explorer| explorer.screen().contains(text))
    }

    fn buffer(&mut self, width: u16, height: u16) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        terminal.draw(|frame| draw::draw(&mut self.app, frame)).unwrap();
        terminal.backend().buffer().clone()
    }

    fn frame(&mut self, width: u16, height: u16) -> String {
        let buffer = self.buffer(width, height);
        let rows = buffer.content.chunks(usize::from(width).max(1));
        rows.map(|row| {
            row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned() + "\n"
        })
        .collect()
    }

    fn screen(&mut self) -> String {
        self.frame(80, 24)
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no '{text}' on\n{screen}");
        self
    }

    fn names(&self) -> Vec<String> {
        self.app.study.entries.iter().map(|entry| entry.link.to_string()).collect()
    }
}
