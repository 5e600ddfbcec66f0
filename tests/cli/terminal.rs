//! The simulator as a person sees it, on a terminal of 80 columns and 24 rows.

use std::{
    fs::File,
    io::{Read, Write},
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

use nix::pty::{Winsize, openpty};

use crate::bench::{Bench, Running};

const ROWS: u16 = 24;
/// A stroke that brings nothing for this long is typed again, because a busy machine can miss a tap.
const PATIENCE: Duration = Duration::from_millis(300);

struct Terminal {
    keyboard: File,
    chunks: Receiver<Vec<u8>>,
    received: Vec<u8>,
    _command: Running,
}

impl Terminal {
    fn start(bench: &Bench, arguments: &str) -> Self {
        let pty = openpty(&Winsize { ws_row: ROWS, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 }, None).unwrap();
        let mut command = bench.shell(&format!("exec setsid --ctty --wait segctl {arguments}"));
        command.stdin(pty.slave.try_clone().unwrap()).stdout(pty.slave.try_clone().unwrap()).stderr(pty.slave);
        let keyboard = File::from(pty.master);
        let (mut screen, (sender, chunks)) = (keyboard.try_clone().unwrap(), mpsc::channel());
        thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(count @ 1..) = screen.read(&mut chunk) {
                let _ = sender.send(chunk[..count].to_vec());
            }
        });
        Self { keyboard, chunks, received: Vec::new(), _command: Running::new(command) }
    }

    fn output(&self) -> String {
        String::from_utf8_lossy(&self.received).into_owned()
    }

    /// Every line that has been printed and not erased. segctl goes up only to replace all that lies below.
    fn lines(&self) -> Vec<String> {
        let mut text = String::new();
        for part in format!("m{}", self.output()).split('\x1b') {
            let Some((escape, rest)) = part.find(char::is_alphabetic).map(|at| part.split_at(at + 1)) else { break };
            if let Some(height) = escape.strip_suffix('A') {
                let start = text.rmatch_indices('\n').nth(height[1..].parse().unwrap());
                text.truncate(start.map_or(0, |(at, _)| at + 1));
            }
            text += &rest.replace('\r', "");
        }
        text.lines().map(str::to_owned).collect()
    }

    /// The lines that have not scrolled away. The cursor takes the last row.
    fn visible(&self) -> String {
        let lines = self.lines();
        lines[lines.len().saturating_sub(usize::from(ROWS) - 1)..].join("\n")
    }

    /// Types `stroke` whenever the command is idle, until something holds.
    #[track_caller]
    fn type_until(&mut self, stroke: &str, holds: impl Fn(&Self) -> bool) {
        for _ in 0..100 {
            while !holds(self) {
                let Ok(chunk) = self.chunks.recv_timeout(PATIENCE) else { break };
                self.received.extend(chunk);
            }
            if holds(self) {
                return;
            }
            let _ = self.keyboard.write_all(stroke.as_bytes());
        }
        panic!("it never happened:\n{}", self.visible());
    }

    /// The name of the key that a stroke presses.
    #[track_caller]
    fn tap(&mut self, stroke: &str) -> String {
        let count = self.events("press ").len();
        self.type_until(stroke, |terminal| terminal.events("press ").len() > count);
        self.events("press ").remove(count)
    }

    fn events(&self, kind: &str) -> Vec<String> {
        let output = self.output();
        let names = output.split(kind).skip(1).filter_map(|rest| rest.split_once('\r'));
        names.map(|(name, _)| name.to_owned()).collect()
    }
}

/// A bench whose board has the keys 0 to 9, and then `start`, `A` and `é`.
fn with_a_number_pad() -> Bench {
    let names = "0 1 2 3 4 5 6 7 8 9 start A é".split(' ').enumerate();
    let keys: Vec<String> = names.map(|(at, name)| format!("'{name}' = 'KS{}.K{}'", at / 2 + 1, at % 2 + 1)).collect();
    let bench = Bench::new();
    bench.file("pad.toml", format!("chip = 'mc2102'\n[keys]\n{}", keys.join("\n")));
    bench
}

#[test]
fn a_key_whose_name_is_one_character_is_typed_as_itself_and_the_others_get_spare_caps() {
    let bench = with_a_number_pad();
    for (stroke, name) in [("5", "5"), ("0", "0"), ("a", "A"), ("É", "é"), ("b", "start")] {
        let mut terminal = Terminal::start(&bench, "-b pad.toml keys --watch");
        terminal.type_until("", |terminal| terminal.visible().contains("b=start A=A"));
        assert_eq!(terminal.tap(stroke), name);
    }
}

#[test]
fn the_legend_stays_in_sight_however_many_keys_are_pressed() {
    for (command, taps) in [("keys --watch", 13), ("demo", 3)] {
        let bench = with_a_number_pad();
        let mut terminal = Terminal::start(&bench, &format!("-b pad.toml {command}"));
        let has_legend = |terminal: &Terminal| terminal.visible().contains("keys; Ctrl-C ends. 0=0 1=1");
        terminal.type_until("", has_legend);
        terminal.type_until("5", |terminal| terminal.events("release ").len() >= taps);
        terminal.type_until("", has_legend);
        let lines = terminal.lines();
        let releases = lines.iter().filter(|line| *line == "release 5").count();
        assert!(lines.len() > ROWS.into() && releases >= taps, "{lines:#?}");
    }
}

#[test]
fn segments_and_leds_are_drawn_on_black_whatever_the_terminals_background() {
    let bench = Bench::new();
    let mut terminal = Terminal::start(&bench, "-b led-and-key write 12.34");
    terminal.type_until("", |terminal| terminal.visible().contains("RAM"));
    let (output, mut is_on_black, mut marks) = (terminal.output(), false, String::new());
    for (escape, text) in output.split("\x1b[").filter_map(|part| part.split_once('m')) {
        is_on_black = escape == "48;5;16" || (is_on_black && escape != "0");
        if escape.starts_with("38;5;") {
            assert!(is_on_black, "{output:?}");
            marks += text;
        }
    }
    assert!(marks.contains('█') && marks.contains('●') && !is_on_black, "{output:?}");
}

#[test]
fn a_status_watch_redraws_in_place_and_fits_the_terminal() {
    let bench = Bench::with_four_digits();
    bench.ok("for n in {10..25}; do segctl write --page a-page-with-a-very-long-name-$n $n; done; segctl page hold");
    let mut terminal = Terminal::start(&bench, "status --watch");
    terminal.type_until("", |terminal| terminal.visible().contains("The pages are held"));
    bench.ok("segctl write --layer top 1");
    terminal.type_until("", |terminal| terminal.visible().contains("layer top` removes\nit.\nThe pages are held"));
    let lines = terminal.lines();
    // A character in the last column would be erased with the rest of its line.
    assert!(lines.len() < ROWS.into() && lines.iter().all(|line| line.chars().count() < 80), "{lines:#?}");
    assert!(lines.iter().any(|line| line.contains("has the rest")), "{lines:#?}");
}

#[test]
fn test_takes_one_keystroke_for_an_answer_and_none_that_came_before_the_pattern() {
    let bench = with_a_number_pad();
    let mut terminal = Terminal::start(&bench, "-b pad.toml test --only lamps,keys --timeout 1m");
    terminal.type_until("", |terminal| terminal.output().contains("all lit? "));
    terminal.keyboard.write_all(b"yy\n").unwrap();
    terminal.type_until("", |terminal| terminal.output().contains("all dark? "));
    terminal.keyboard.write_all(b"n").unwrap();
    terminal.type_until("", |terminal| terminal.output().contains("press and release it"));
    terminal.keyboard.write_all(b"q").unwrap();
    terminal.type_until("", |terminal| terminal.output().contains("verdict: aborted"));
    let output = terminal.output();
    assert!(output.contains("all lit? y") && output.contains("all dark: not as drawn"), "{output}");
}
