//! A display that is mounted upside down.

use crate::bench::Bench;

#[test]
fn digits_and_segments_turn_and_a_point_is_the_neighbours() {
    let bench = Bench::new();
    assert_eq!(bench.pictures(4, "--flip write 12.34"), ["74 f9 5b 30"]);
    assert_eq!(bench.pictures(4, "--flip write --at 1 --segments a"), ["74 f9 5b 08"]);
    assert_eq!(bench.pictures(2, "--flip write --overflow scroll --step 0 1.23")[..3], ["30 00", "db 30", "79 5b"]);
    bench.refused("--digits 4 --flip write 1234.", "needs 5 digits");
}

#[test]
fn it_is_a_flag_a_variable_or_a_key_and_shares_the_picture_with_commands_that_lack_it() {
    for (config, command) in [("", "segctl --flip"), ("", "SEGCTL_FLIP=1 segctl"), ("flip = true", "segctl")] {
        let bench = Bench::new();
        bench.file("segctl/config.toml", config).ok(&format!("{command} -b tanix-tx3-mini write 9:05"));
        bench.ok("SEGCTL_FLIP=0 segctl -b tanix-tx3-mini led usb=on");
        assert_eq!(bench.ram("-b tanix-tx3-mini"), "00 00 6f 00 3f 00 6d 00 12");
    }
}

#[test]
fn fourteen_segments_turn_too() {
    let bench = Bench::new();
    bench.ok("segctl -b adafruit-alnum --flip write --align right T");
    assert_eq!(bench.ram("-b adafruit-alnum"), "08 12");
}

#[test]
fn on_every_board_the_simulator_draws_what_the_viewer_sees() {
    let bench = Bench::new();
    for board in bench.ok("segctl boards | cut -d' ' -f1").lines() {
        let drawing = |flip| {
            let drawn = bench.run(&format!("segctl -b {board} --digits 4 {flip} write 1234")).stderr;
            drawn.lines().take(5).map(|line| line.replace(' ', "")).collect::<Vec<_>>()
        };
        assert_eq!(drawing("--flip"), drawing(""), "{board}");
    }
}

#[test]
fn the_later_of_flip_and_no_flip_wins_on_either_side_of_the_command() {
    let bench = Bench::new();
    for (arguments, ram) in [
        ("--no-flip write --flip 1", "30"),
        ("--flip write --no-flip 1", "06"),
        ("--no-flip --flip write 1", "30"),
        ("write --flip 1 --no-flip", "06"),
        ("--flip write --no-flip --flip 1", "30"),
    ] {
        let outcome = bench.run(&format!("segctl --digits 1 {arguments}"));
        assert_eq!(bench.ram("--digits 1"), ram, "{arguments}: {outcome:?}");
    }
}
