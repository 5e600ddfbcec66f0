//! A firmware's faults, which must not pass for another chip's traffic.

use super::{
    strangers::{FORMS, bits, shift_register},
    waves::Waves,
};
use crate::bench::Bench;

/// Checks that each form of output starts with this warning, and that the lists of frames have each breach.
#[track_caller]
fn is_blamed_on_the_firmware(bench: &Bench, arguments: &str, breach: &str, (count, frames): (usize, usize)) {
    let warning = format!("segctl: warning: {breach}, in {count} of the {frames} frames checked; if the chip is the ");
    for form in FORMS {
        let outcome = bench.run(&format!("segctl decode {form} {arguments}"));
        let first = outcome.stderr.lines().find(|line| line.contains("warning")).unwrap_or_default();
        assert!(first.starts_with(&warning) && first.contains("its firmware is at fault"), "{form}: {outcome:#?}");
        assert!(!outcome.stderr.contains("another chip"), "{form}: {outcome:#?}");
        assert!(outcome.status == 0 || form.contains("--learn"), "{form}: {outcome:#?}");
        if ["", "--json"].contains(&form) {
            let listed = outcome.stdout.lines().filter(|line| line.contains(breach) && !line.contains("warning"));
            assert_eq!(listed.count(), count, "{form}: {outcome:#?}");
        }
    }
}

#[test]
fn too_many_bytes_of_ram_are_a_breach_with_its_count_before_a_relative_is_suggested() {
    let bench = Bench::new();
    let refresh = Waves::of(&bench, "-b tm1638 write 12");
    bench.file("capture.csv", std::iter::repeat_n(refresh, 3).reduce(Waves::followed_by).unwrap().csv());
    bench.file("frames.txt", format!("40\nc0 06 00 5b{}\n8b\n", " 00".repeat(13)).repeat(3));
    for file in ["capture.csv", "frames.txt"] {
        is_blamed_on_the_firmware(&bench, &format!("-b mc2204 {file}"), "data past address 0d is ignored", (3, 9));
        let outcome = bench.run(&format!("segctl -b mc2204 decode {file}"));
        assert!(outcome.stderr.contains("; if not, try --board tm1638"), "{outcome:#?}");
    }
}

#[test]
fn a_chips_own_commands_with_the_wrong_number_of_clocks_are_a_breach() {
    let bench = Bench::new();
    for (zeros_in_front, bits_kept) in [(4, 16), (1, 16), (0, 15)] {
        let word = |digit: u8| {
            vec![false; zeros_in_front].into_iter().chain([digit, 0x30].into_iter().flat_map(bits).take(bits_kept))
        };
        bench.file("capture.csv", shift_register((1..=8).map(|digit| word(digit).collect())).csv());
        let breach = format!("LOAD rises after {} bits and not 16", zeros_in_front + bits_kept);
        let outcome = bench.run("segctl -b max7219 decode --csv capture.csv");
        assert!(outcome.stderr.contains(&format!("{breach}, in 8 of the 8 frames checked")), "{outcome:#?}");
        assert!(outcome.status == 0 && outcome.stderr.contains("its firmware is at fault"), "{outcome:#?}");
    }
}

#[test]
fn bytes_for_a_fixed_address_are_said_to_go_all_to_that_address() {
    for board in ["mc2102", "tm1637", "pt6312"] {
        let output = Bench::new().ok(&format!("printf '44\\nc0 06 00 5b\\n' | segctl -b {board} decode -"));
        assert!(
            output.contains("write 3 bytes, all at the fixed address 00") && output.contains("\nram 5b ?? ?? "),
            "{output}"
        );
    }
}
