//! The explorer through a real pseudo-terminal.

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use rustix::process::Signal;

use crate::pty::{Session, explorer, shell, wait_until};

fn opened(command: CommandBuilder) -> Session {
    let session = Session::start(command);
    session.expect("/50000");
    assert!(session.screen().alternate_screen());
    session
}

#[test]
fn a_point_reaches_its_target_and_quitting_prints_the_way_back() {
    let mut session = opened(explorer("--seed 7 --p 0.05 --cursor 0.05"));
    for text in ["Codes", "P_ue(p)", "Simulation", "6.4906e-3", "4.9027e-3", "1.32× lower"] {
        session.expect(text);
    }
    session.send("f");
    let trials =
        crate::json("simulate vt:127 --seed 7 --p 0.05")[0]["trials"].as_str().unwrap().to_owned();
    session.expect("done");
    session.send("\t\t\x1b[Hi");
    session.expect(&format!("{trials} words sent"));
    session.send("iLq");
    assert_eq!(session.exit_code(), 0);
    session.expect_restored();
    session.expect("vtpue-tui vt:127 hamming:127 --p 0.05 --seed 7");
}

#[test]
fn signals_and_ctrl_c_restore_the_terminal() {
    for (signal, code) in [(Some(Signal::TERM), 143), (Some(Signal::INT), 130), (None, 0)] {
        let mut session = opened(explorer("vt:20"));
        match signal {
            Some(signal) => session.signal(signal),
            None => session.send("a\x03"),
        }
        assert_eq!(session.exit_code(), code);
        session.expect_restored();
    }
}

/// Runs again inside the terminal, where it opens the explorer beside a thread that panics.
#[test]
fn a_panic_on_any_thread_restores_the_terminal() {
    const TRIGGER: &str = "VTPUE_TEST_PANIC_WHEN_THIS_FILE_EXISTS";
    if let Some(trigger) = std::env::var_os(TRIGGER) {
        std::thread::spawn(move || {
            wait_until(String::new, || std::fs::exists(&trigger).unwrap());
            panic!("a worker failed");
        });
        vtpue_tui::cli::run(["vtpue-tui", "vt:20"].map(Into::into));
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["a_panic_on_any_thread", "--nocapture"]);
    command.env(TRIGGER, folder.path().join("now"));
    command.env("RUST_BACKTRACE", "0");
    command.env("TERM", "xterm");
    let mut session = opened(command);
    std::fs::write(folder.path().join("now"), "").unwrap();
    assert_eq!(session.exit_code(), 101);
    session.expect_restored();
    session.expect("a worker failed");
}

#[test]
fn ctrl_z_suspends_and_the_shell_can_resume_or_kill() {
    let mut session = Session::start(shell("bash", &["--norc", "--noediting", "-i"]));
    session.send(&format!("{} vt:20\r", crate::PROGRAM));
    session.expect("/50000");
    session.send("\x1a");
    session.expect_restored();
    assert!(!session.screen().contents().contains("Codes"));
    session.expect("Stopped");
    session.send("fg\r");
    session.expect("VT0 has P_ue = 2.4859e-6");
    session.send("\x1a");
    session.expect_restored();
    session.send("kill %1; while kill -0 %1 2>/dev/null; do sleep 0.1; done; echo $((6*7)) left\r");
    session.expect("42 left");
}

#[test]
fn ctrl_z_does_not_freeze_a_terminal_that_has_no_shell() {
    let mut session = opened(explorer("vt:20"));
    session.send("\x1a");
    let entries = || crate::text(&session.bytes()).matches("\x1b[?1049h").count();
    wait_until(|| "the explorer to come back".to_owned(), || entries() > 1);
    session.send("q");
    assert_eq!(session.exit_code(), 0);
    session.expect_restored();
}

#[test]
fn the_process_ends_when_its_terminal_closes() {
    // Without a controlling terminal there is no SIGHUP to rely on.
    for controlling in [true, false] {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = explorer("vt:20 --method exact");
        command.set_controlling_tty(controlling);
        let mut child = pair.slave.spawn_command(command).unwrap();
        pair.master.try_clone_reader().unwrap().read_exact(&mut [0; 500]).unwrap();
        drop(pair);
        wait_until(|| "the program to end".to_owned(), || child.try_wait().unwrap().is_some());
        let status = child.wait().unwrap();
        assert!(status.signal().is_none() && status.exit_code() != 101, "{status}");
    }
}

#[test]
fn resizing_during_a_run_is_safe() {
    let mut session = opened(explorer("vt:20"));
    for (columns, rows) in [(1, 1), (80, 2), (2, 24), (60, 18), (40, 10)] {
        session.resize(columns, rows);
        std::thread::sleep(std::time::Duration::from_millis(60));
    }
    session.expect("Needs more room");
    session.resize(80, 24);
    session.send("f");
    session.expect("50000/50000");
}

#[test]
fn an_idle_explorer_writes_nothing() {
    let mut session = opened(explorer("vt:20 --full-speed --p 0.5"));
    session.expect("done");
    session.expect("Errors that get through");
    let mut written = 0;
    wait_until(String::new, || {
        session.send("\x1b[<35;40;5M");
        std::thread::sleep(std::time::Duration::from_millis(500));
        std::mem::replace(&mut written, session.bytes().len()) == written
    });
}

#[test]
fn the_mouse_selects_and_zooms_and_can_be_turned_off() {
    let mut session = opened(explorer("vt:127 hamming:127 --seed 1"));
    session.send("\x1b[<0;8;4M");
    session.expect("›■ Hamming");
    session.send("\x1b[<0;53;5M");
    session.expect("compare at 0.42");
    session.send("\x1b[<64;53;5MM");
    session.expect("mouse is off");
    assert_eq!(session.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    session.send("q");
    session.expect("--select 2 --p-range 0.084:0.884");
}

#[test]
fn a_plain_terminal_gets_no_colour_and_seven_bits() {
    let mut command = explorer("");
    command.env("NO_COLOR", "1");
    command.env("LC_ALL", "C");
    let mut session = opened(command);
    session.send("a\x1b[200~vt:ñq\x1b[201~\r");
    session.expect("must be a whole number");
    let bytes = session.bytes();
    assert!(bytes.is_ascii() && !crate::text(&bytes).contains("38;5;"));
    assert!(crate::text(&opened(explorer("")).bytes()).contains("38;5;"));
}

#[test]
fn a_flood_of_keys_is_read_to_its_end() {
    let mut session = opened(explorer("vt:20"));
    session.send(&format!("{}q", "F".repeat(3000)));
    assert_eq!(session.exit_code(), 0);
}

#[test]
fn keys_come_from_the_terminal_when_standard_input_is_redirected() {
    let mut session =
        opened(shell("sh", &["-c", &format!("exec {} vt:20 </dev/null", crate::PROGRAM)]));
    session.send("q");
    assert_eq!(session.exit_code(), 0);
}

#[test]
fn a_terminal_that_cannot_show_it_is_told_so_in_plain_text() {
    let cases = [("TERM=dumb exec", "TERM is dumb"), ("stty rows 0 cols 0; exec", "0x0")];
    for (before, cause) in cases {
        let mut session =
            Session::start(shell("bash", &["-c", &format!("{before} {}", crate::PROGRAM)]));
        session.expect(cause);
        assert_eq!(session.exit_code(), 2);
        assert!(!session.bytes().contains(&0x1b));
    }
}

#[test]
fn a_resize_is_drawn_after_an_unknown_key() {
    let mut session = Session::start(explorer("vt:9 --method exact"));
    session.expect("Errors that get through");
    session.send("\x1b[E");
    std::thread::sleep(std::time::Duration::from_millis(100));
    session.resize(50, 12);
    session.expect("Needs more room");
}

#[test]
#[cfg(target_os = "linux")]
fn threads_and_memory_stay_bounded_whatever_keys_are_held() {
    use rand::SeedableRng;
    use rand::seq::IndexedRandom;

    let mut session = Session::start(explorer("vt:127@z:burst=8 --threads 1 --seed 1"));
    session.expect("VT0(127)");
    let mut generator = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let keys = ["\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D", "1", "\x7f"];
    for (opening, title) in [("k", "Best"), ("a", "Add"), ("y", "Esc")] {
        session.send(opening);
        session.expect(title);
        for _ in 0..300 {
            session.send(keys.choose(&mut generator).unwrap());
            std::thread::sleep(std::time::Duration::from_millis(2));
            assert!(session.status("Threads") <= 32, "{}", session.status("Threads"));
        }
        session.send("\x1b");
        wait_until(|| format!("{title} to close"), || !session.screen().contents().contains(title));
    }
    let kilobytes = session.status("VmHWM");
    assert!(kilobytes < 1 << 20, "{kilobytes}");
}
