use std::{
    fs::File,
    io::{Read, Write},
};

use nix::{
    pty::{Winsize, openpty},
    sys::{
        signal::Signal,
        termios::{LocalFlags, tcgetattr},
    },
};

use crate::{
    bench::{Bench, Running},
    wire::{led_frames, padded},
};

const ENDING: [Signal; 3] = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP];

/// Starts `segctl ARGUMENTS`, even if the tests themselves ignore signals, and waits until it has sent something.
fn busy_with(bench: &Bench, prefix: &str, arguments: &str) -> Running {
    let mut running =
        bench.start(&format!("exec env --default-signal {prefix} segctl --trace wires.vcd {arguments} 2>/dev/null"));
    running.feed("1\n");
    bench.await_that(|bench| bench.read("wires.vcd").contains("\n0"));
    running
}

#[test]
fn a_signal_ends_any_command_between_frames_with_stb_high() {
    for signal in ENDING {
        for arguments in ["write -", "keys --watch", "--speed 1k write --overflow scroll --loops 0 --step 0 123456789"]
        {
            let bench = Bench::new();
            assert_eq!(busy_with(&bench, "", arguments).interrupt(signal).status, 128 + signal as i32, "{arguments}");
            let last = led_frames(&bench.read("wires.vcd")).pop().unwrap();
            assert!(last == "8b" || last == "42 80 80 80 80 80 80", "{arguments} ended with {last}");
        }
    }
}

#[test]
fn an_interrupted_demo_puts_back_what_was_shown() {
    for signal in ENDING {
        let bench = Bench::new();
        bench.ok("segctl write --bright 1 --raw 06");
        assert_eq!(busy_with(&bench, "", "demo").interrupt(signal).status, 128 + signal as i32);
        assert!(led_frames(&bench.read("wires.vcd")).ends_with(&[padded("c0 06", 15), "89".to_owned()]));
    }
}

#[test]
fn nohup_is_respected_whether_or_not_a_command_catches_signals() {
    for arguments in ["write -", "demo --once"] {
        let bench = Bench::new();
        let running = busy_with(&bench, "nohup", arguments);
        running.signal(Signal::SIGHUP);
        assert_eq!(running.finish().status, 0, "{arguments}");
    }
}

#[test]
fn on_a_terminal_the_keyboard_presses_keys_and_ctrl_c_restores_the_terminal() {
    let (bench, pty) = (Bench::new(), openpty(None, None).unwrap());
    let echoes = || tcgetattr(&pty.slave).unwrap().local_flags.contains(LocalFlags::ECHO | LocalFlags::ICANON);
    let mut command = bench
        .shell("exec setsid --ctty --wait env --default-signal segctl --trace wires.vcd -b led-and-key keys --watch");
    command.stdin(pty.slave.try_clone().unwrap());
    let (mut watch, mut keyboard) = (Running::new(command), File::from(pty.master));
    bench.await_that(|_| !echoes());
    // A key that is down at the very first scan gives no press.
    bench.await_transactions("wires.vcd", 3);
    keyboard.write_all(b"3").unwrap();
    assert_eq!(watch.next_line(), "press S3\n");
    keyboard.write_all(b"\x03").unwrap();
    assert_ne!(watch.finish().status, 0);
    assert!(echoes());
}

#[test]
fn on_a_terminal_the_drawing_is_redrawn_in_place_unless_no_color_is_set() {
    for (environment, fancy) in [("", true), ("NO_COLOR=1", false)] {
        let (bench, pty) = (Bench::new(), openpty(None, None).unwrap());
        let mut command = bench.shell(&format!("seq 2 | {environment} segctl --digits 1 write -"));
        command.stderr(pty.slave);
        assert_eq!(Running::new(command).finish().status, 0);
        let mut screen = [0; 4096];
        let count = File::from(pty.master).read(&mut screen).unwrap();
        let screen = String::from_utf8_lossy(&screen[..count]);
        assert_eq!((screen.contains("\x1b[7A"), screen.contains('\x1b')), (fancy, fancy), "{screen}");
    }
}

#[test]
fn a_scroll_that_is_stopped_leaves_its_digits_blank_and_the_others_alone() {
    for (signal, text) in [(Signal::SIGTERM, "88888"), (Signal::SIGINT, "- <<<88888")] {
        let bench = Bench::new();
        bench.ok("segctl write --at 1 1");
        let scroll = bench
            .start(&format!("exec env --default-signal segctl write --at 2-3 --overflow scroll --step 20s {text}"));
        bench.await_that(|bench| bench.ram("") == "06 00 00 00 7f");
        assert_eq!((scroll.interrupt(signal).status, &*bench.ram("")), (128 + signal as i32, "06"));
    }
}

#[test]
fn the_demo_fits_a_terminal_of_40_columns_and_redraws_in_place() {
    let start = |board| {
        let (bench, pty) =
            (Bench::new(), openpty(&Winsize { ws_row: 24, ws_col: 40, ws_xpixel: 0, ws_ypixel: 0 }, None).unwrap());
        let mut command = bench.shell(&format!("segctl -b {board} demo --once"));
        command.stderr(pty.slave);
        let (demo, mut screen) = (Running::new(command), Vec::new());
        // The read fails when the demo has closed the terminal.
        let _ = File::from(pty.master).read_to_end(&mut screen);
        assert_eq!(demo.finish().status, 0);
        String::from_utf8(screen).unwrap()
    };
    let boards = ["jy-lkm1638", "tm1640", "adafruit-alnum", "mu203"];
    for demo in boards.map(|board| std::thread::spawn(move || start(board))) {
        let screen = demo.join().unwrap();
        let after_escape = |part: &str| part.split_once(char::is_alphabetic).map_or("", |(_, text)| text).to_owned();
        let text: String = screen.split('\x1b').map(after_escape).collect();
        assert_eq!(text.split(['\r', '\n']).find(|line| line.chars().count() > 40), None);
        // Each drawing ends by clearing what is below it, and each but the first starts by going up.
        assert_eq!(screen.matches("\x1b[J").count(), screen.matches("A\r").count() + 1);
    }
}
