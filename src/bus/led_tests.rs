//! The simulator's pins take no time, so only the bus's own delays can keep the minimum times.

use super::{
    Speed,
    led::{LedBus, Timing},
};
use crate::{
    board::{
        Board, Chip,
        chips::{LED_CHIPS, LedChip},
    },
    pins::{Nanos, Pins},
    sim::{Simulator, led::SimulatedLed},
    testing::board,
};

fn simulator(chip: &'static LedChip, rise: Nanos) -> (Board, Simulator) {
    let board = board(chip.name);
    let mut device = SimulatedLed::new(chip, &board);
    device.rise = rise;
    (board, Simulator::of_led(device))
}

fn timing(chip: &'static LedChip, hertz: u64) -> Timing {
    Timing::new(chip, Speed::new(hertz, Chip::Led(chip)).unwrap())
}

/// Writes, reads and writes again in one transaction; returns the key bytes.
fn converse(chip: &'static LedChip, hertz: u64, simulator: &mut Simulator) -> Vec<u8> {
    let (mut bus, mut answer) = (LedBus::new(simulator, timing(chip, hertz)), vec![0; chip.keys.bytes]);
    bus.frame(&[0x40], &mut []).unwrap();
    if !answer.is_empty() {
        bus.frame(&[0x42], &mut answer).unwrap();
        bus.frame(&[0x40], &mut []).unwrap();
    }
    bus.frame(&[0xc0, 0x55, 0xaa, 0x00, 0xff], &mut []).unwrap();
    assert_eq!(simulator.take_faults(), [""; 0], "{} at {hertz} Hz", chip.name);
    assert!(simulator.caption()[0].starts_with("RAM 55 aa 00 ff"));
    answer
}

#[test]
fn instant_pins_and_a_slow_rise_keep_every_minimum_time_and_read_every_key() {
    for chip in &LED_CHIPS {
        for hertz in [chip.top_hertz, 500_000, 50_000] {
            converse(chip, hertz, &mut simulator(chip, 4000).1);
            for (key, ..) in chip.keys.keys() {
                let (board, mut simulator) = simulator(chip, 4000);
                simulator.press(key, std::time::Duration::ZERO..std::time::Duration::MAX);
                assert_eq!(board.keys_down(&converse(chip, hertz, &mut simulator)), Some(vec![key]));
            }
        }
    }
}

#[test]
fn a_call_that_is_held_up_does_not_shorten_the_pulse_after_it() {
    for chip in &LED_CHIPS {
        for (every, hold_up) in [(2, 350), (3, 900), (5, 20_000)] {
            for offset in 0..every {
                let (_, mut simulator) = simulator(chip, 1200);
                simulator.hold_ups = Box::new((offset..).map(move |call| if call % every == 0 { hold_up } else { 0 }));
                converse(chip, chip.top_hertz, &mut simulator);
            }
        }
    }
}

#[test]
fn the_clock_runs_at_the_chosen_speed_and_no_faster() {
    let chip = &LED_CHIPS[1];
    for hertz in [1_250_000, 500_000, 50_000, 100] {
        let time_for = |bytes: &[u8]| {
            let (_, mut simulator) = simulator(chip, 1200);
            LedBus::new(&mut simulator, timing(chip, hertz)).frame(bytes, &mut []).unwrap();
            simulator.now()
        };
        assert_eq!(time_for(&[0xc0, 0]) - time_for(&[0xc0]), 8_000_000_000 / hertz as Nanos);
    }
}

#[test]
fn a_lower_speed_reads_through_a_slower_rise() {
    let chip = &LED_CHIPS[1];
    assert_ne!(converse(chip, 500_000, &mut simulator(chip, 20_000).1), [0x80; 6]);
    assert_eq!(converse(chip, 20_000, &mut simulator(chip, 20_000).1), [0x80; 6]);
}

#[test]
fn each_chip_has_the_times_of_its_datasheet() {
    for chip in &LED_CHIPS {
        let expected = match chip.name {
            "mc2003" | "mc2102" | "mc2204" | "pt6961" | "pt6964" => (400, 1000, 1_250_000),
            "tm1618" | "aip1628" => (400, 1000, 1_000_000),
            "tm1620" | "fd628" => (500, 1000, 1_000_000),
            "tm1638" => (400, 2000, 1_000_000),
            _ => (500, 2000, 1_000_000),
        };
        assert_eq!((chip.clock_pulse_ns, chip.read_wait_ns, chip.top_hertz), expected, "{}", chip.name);
    }
}
