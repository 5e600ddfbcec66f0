//! The simulator's pins take no time, so only the bus's own delays can keep the minimum times.

use proptest::prelude::*;

use super::table::{CS, DATA, DATASHEETS, WR};
use crate::{
    bus::{ALL_HIGH, ALL_LOW, Nanos, Pins, all_at},
    chips::SendReason,
    picture::Image,
    sim::Conditions,
    testing::{Wired, board, seeded},
};

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn any_ram_arrives_within_the_minimum_times_however_the_calls_are_held_up(
        ram in any::<[u8; 16]>(),
        hold_ups in prop::collection::vec(prop_oneof![Just(0_i64), 0..9000_i64], 1..5),
    ) {
        for datasheet in DATASHEETS {
            let board = board(datasheet.name);
            let image = Image { ram: ram.into(), ..board.blank_pattern() };
            let mut wired = Wired::new(&board.chip, datasheet.top_hertz, Conditions::default());
            wired.simulator.hold_ups = Box::new(hold_ups.clone().into_iter().cycle());
            wired.talk(|link| board.chip.driver.refresh(link, &image, SendReason::Refresh)).unwrap();
            prop_assert_eq!(wired.simulator.take_faults(), [""; 0]);
            prop_assert_eq!(wired.simulator.view().shining, ram);
        }
    }
}

/// What the simulated chip minds in two frames of these bits, with this time from each edge to the next.
fn faults(name: &str, bits: &str, step: Nanos) -> String {
    let mut wired = Wired::new(&board(name).chip, 1000, Conditions::default());
    let mut edges = vec![(CS, ALL_LOW)];
    for bit in bits.chars().filter(|&bit| bit != ' ') {
        edges.extend([(WR | DATA, all_at(bit == '1') & DATA), (WR, ALL_HIGH)]);
    }
    edges.push((CS | DATA, ALL_HIGH));
    for (wires, states) in edges.repeat(2) {
        let changed = wired.simulator.set(wires, states).unwrap();
        wired.simulator.wait_until(changed + step);
    }
    wired.simulator.take_faults().join("\n")
}

#[test]
fn the_simulated_chip_has_the_minimum_times_of_its_datasheet() {
    const OSCILLATOR_ON: &str = "100 00000001 0";
    assert_eq!(faults("ht1621", OSCILLATOR_ON, 3340), "");
    assert!(faults("ht1621", OSCILLATOR_ON, 3339).contains("CLK low pulse of 3339 ns is under the minimum of 3340 ns"));
    assert_eq!(faults("tm1621", OSCILLATOR_ON, 3340), "STB pulse of 3340 ns is under the minimum of 4000 ns");
    let hasty = faults("ht1621", OSCILLATOR_ON, 40);
    for rule in ["STB pulse", "from STB to CLK", "CLK high pulse", "set-up", "hold", "from CLK to STB"] {
        assert!(hasty.contains(rule), "{rule}: {hasty}");
    }
}

#[test]
fn the_simulated_chip_takes_bits_that_fill_up_a_byte_and_minds_any_others() {
    for (bits, fault) in [
        ("100 00000001 0 0000", ""),
        ("101 011111 1111 000", ""),
        ("100 00000001 0 00", "the frame ends 2 bits into a command"),
        ("101 000000 1111 1", "the frame ends 1 bit into a nibble"),
        ("101 011111 1111 1111", "data goes past address 1f, where the datasheet promises nothing"),
        ("100 0000", "the frame ends after 7 bits"),
        ("100 11111111 0", "the ht1621 has no command ff"),
        ("010 00000001 0", "a frame starts with 100, 101 or 110, not 010"),
    ] {
        assert_eq!(faults("ht1621", bits, 4000), fault, "{bits}");
    }
}
