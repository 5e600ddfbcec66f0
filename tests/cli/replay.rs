//! `send -`.

use crate::{
    bench::{Bench, saved_forms},
    wire::{changes, led_frames},
};

const SEQUENCE: &str = "# From the flow chart\n0x00\n\n40\nc0 06 00 5b  // twelve\n8f\n";

#[test]
fn each_line_is_a_frame_however_the_file_was_saved() {
    let bench = Bench::new();
    bench.ok("segctl init");
    for form in saved_forms(SEQUENCE) {
        bench.file("frames", form);
        bench.run("segctl --trace wires.vcd send - <frames");
        assert_eq!(led_frames(&bench.read("wires.vcd")), ["00", "40", "c0 06 00 5b", "8f"]);
    }
}

#[test]
fn a_simulated_chip_gets_every_frame_and_is_drawn_once() {
    let outcome = Bench::new().run("printf 'c0 06\\nc2 5b\\n80\\n' | segctl send -");
    assert_eq!((outcome.status, outcome.stderr.matches("RAM").count()), (0, 1), "{outcome:#?}");
    assert!(outcome.stderr.contains("RAM 06 ?? 5b ??"), "{outcome:#?}");
}

#[test]
fn what_decode_prints_is_sent_again_on_every_chip() {
    let frames = |decoded: String| -> Vec<String> {
        decoded.lines().map(|line| line.split_once("  ").map_or(line, |(_, rest)| rest).to_owned()).collect()
    };
    for chip in ["mc2204", "pt6312", "tm1637", "tm1640", "tm1650", "ht16k33", "max7219 --chain 2", "mu203"] {
        let bench = Bench::new();
        bench.trace(&format!("-b {chip} write 123"));
        for form in ["", "--json"] {
            bench.ok(&format!("segctl -b {chip} decode {form} wires.vcd | segctl -b {chip} --trace again.vcd send -"));
            let decoded = |file| frames(bench.ok(&format!("segctl -b {chip} decode {file}")));
            assert_eq!(decoded("again.vcd"), decoded("wires.vcd"), "{chip} {form}");
        }
    }
}

#[test]
fn a_captured_key_read_is_made_anew_and_a_line_may_ask_for_one() {
    let bench = Bench::new();
    bench.trace("keys");
    let replayed = bench.ok("segctl decode wires.vcd | segctl --sim-press KS2.K1 send -");
    assert_eq!(replayed, "88 80 80 80 80 80\n");
    assert_eq!(bench.ok("echo '42 --read 2 # keys' | segctl --json send -"), "{\"bytes\":[128,128]}\n");
}

#[test]
fn breaches_and_frames_that_the_chip_did_not_take_are_passed_over() {
    let bench = Bench::new();
    bench.file(
        "frames",
        "0.1    no whole byte\n0.1  breach: the frame ends 3 bits into a byte\n\x1b[32m-  40  data setting\x1b[0m\n\
         0.2  0c 01  not latched; cut off by the end of the capture\nram ?? 06\nbrightness unknown\non true\n",
    );
    assert_eq!(bench.frames("send - <frames"), ["40"]);
}

#[test]
fn no_frame_goes_sooner_than_in_its_capture() {
    let bench = Bench::new();
    bench.file("frames", "-0.100000  40  data setting\n0.200000  44  data setting\n");
    let began = std::time::Instant::now();
    let strobes = changes(&bench.trace("send - <frames"), "STB");
    assert_eq!(strobes.iter().filter(|&&(_, state)| state == 0).count(), 2);
    assert!(began.elapsed().as_millis() >= 300);
}

#[test]
fn a_bad_line_anywhere_in_a_file_moves_no_line() {
    let bench = Bench::new();
    for (last, expected) in [
        ("c0 0g", "stdin, line 2: \"0g\" is not a byte"),
        ("42 00", "line 2: after 42 the chip drives DIO"),
        ("42 --read 65", "from 1 to 64"),
        ("--read 6", "needs a command before it"),
        ("0.1  c0 0g 06  write", "0g"),
        ("0.1  c0 06 write", "is not a frame's bytes"),
        ("0.1\t12  34", "without --text"),
        ("-\t12", "without --text"),
        ("1.0e300  40  data setting", "not a time"),
        ("{\"time\":0.1,\"text\":\"12\"}", "not a frame as `segctl decode --json` prints it"),
    ] {
        bench.file("frames", format!("40\n{last}\n")).refused("send - <frames", expected);
    }
    bench.file("frames", "D0,D1,D2\n1,1,1\n").refused("send - <frames", "looks like a capture's samples");
    bench.file("frames", "# nothing\n").refused("send - <frames", "there is no frame");
    bench.refused("send - --read 6", "--read does not go with -");
}

#[test]
fn a_pipe_is_sent_as_it_arrives_and_others_get_their_turns() {
    let bench = Bench::new();
    let mut sender = bench.start("exec segctl --trace wires.vcd send -");
    sender.feed("42 --read 1\n");
    assert_eq!(sender.next_line(), "80\n");
    bench.ok("segctl write 1");
    sender.feed("40\nzz\n44\n");
    let outcome = sender.finish();
    assert!(outcome.status == 2 && outcome.stderr.contains("line 3"), "{outcome:#?}");
    assert_eq!(led_frames(&bench.read("wires.vcd")), ["42 80", "40"]);
}

#[test]
fn a_replay_that_cannot_be_exact_says_so() {
    let bench = Bench::new();
    bench.trace("-b pdc-6x1 write 12");
    let outcome = bench.run("segctl -b pdc-6x1 decode wires.vcd | segctl -b pdc-6x1 send -");
    assert!(outcome.status == 0 && outcome.stderr.contains("filled up to whole bytes"), "{outcome:#?}");
}
