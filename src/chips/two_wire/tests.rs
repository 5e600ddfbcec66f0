//! What must hold for every chip on two wires, on pins that take no time.

use std::time::Duration;

use crate::{
    bus::{
        ALL_HIGH, ALL_LOW, Nanos, Pins, Role, all_at,
        two_wire::{CLK, DIO},
    },
    chips::{self, Chip, LineOption, SendReason},
    error::Result,
    picture::Image,
    sim::Conditions,
    testing::{Wired, board, rising_in},
};

/// A module with 10 kΩ and 10 nF on each line.
const SLOW: Nanos = 120_000;

fn two_wire_chips() -> impl Iterator<Item = Chip> {
    chips::all().filter(|chip| LineOption::usual_interface(chip.lines).with_role(Role::Select) == 0)
}

fn usual_and_top_speed(chip: &Chip) -> [u64; 2] {
    let speeds = chip.driver.speeds(&LineOption::usual_interface(chip.lines));
    [speeds.usual, speeds.top]
}

/// RAM in which both a 0 and a 1 come just before an acknowledge.
fn image(chip: &Chip) -> Image {
    let ram = [0x00, 0x7f, 0x55, 0x2a].into_iter().cycle().take(chip.ram_bytes).collect();
    Image { ram, ..board(chip.name).blank_image() }
}

fn refresh(chip: &Chip, wired: &mut Wired, image: &Image) -> Result<()> {
    wired.talk(|link| chip.driver.refresh(link, image, SendReason::Start))
}

fn assert_shows(wired: &mut Wired, image: &Image, case: &str) {
    assert_eq!(wired.simulator.take_faults(), [""; 0], "{case}");
    assert_eq!(wired.simulator.view().shining, image.ram, "{case}");
}

#[test]
fn every_time_is_kept_and_every_key_is_read_however_dio_rises() {
    for chip in two_wire_chips() {
        for hertz in usual_and_top_speed(&chip) {
            for rise in [0, 300, 1200, 7000, 30_000, SLOW, 600_000] {
                let case = format!("{} at {hertz} Hz with {rise} ns", chip.name);
                let mut wired = Wired::new(&chip, hertz, rising_in(rise));
                refresh(&chip, &mut wired, &image(&chip)).unwrap();
                for key in chip.every_key() {
                    wired.simulator.wait_until(wired.simulator.now() + 30_000_000);
                    let now = Duration::from_nanos(wired.simulator.now() as u64);
                    wired.simulator.press((key, now..now + Duration::from_nanos(1)));
                    let scan = wired.talk(|link| chip.readable_keys().unwrap().reader.scan(link)).unwrap();
                    assert_eq!(scan.down.unwrap(), [key], "{case}");
                }
                assert_shows(&mut wired, &image(&chip), &case);
            }
        }
    }
}

#[test]
fn a_call_that_is_held_up_shortens_no_time_after_it() {
    for chip in two_wire_chips() {
        for (every, hold_up) in [(2, 350), (3, 900), (7, 200_000)] {
            let mut wired = Wired::new(&chip, usual_and_top_speed(&chip)[1], Conditions::default());
            wired.simulator.hold_ups = Box::new((0..).map(move |call| if call % every == 0 { hold_up } else { 0 }));
            refresh(&chip, &mut wired, &image(&chip)).unwrap();
            assert_shows(&mut wired, &image(&chip), chip.name);
        }
    }
}

#[test]
fn a_line_that_is_still_rising_is_not_taken_for_an_acknowledge() {
    for chip in two_wire_chips() {
        let acknowledges = !["tm1640", "ch455"].contains(&chip.name);
        // With everything off, no byte need end in a 1.
        let dark = Image { on: false, ..board(chip.name).blank_image() };
        for rise in [1200, SLOW, 600_000] {
            let mut wired = Wired::new(&chip, 50_000, Conditions { unplugged: true, ..rising_in(rise) });
            let outcomes = [refresh(&chip, &mut wired, &dark), wired.talk(|link| chip.driver.dim(link, &dark))];
            for outcome in outcomes {
                let is_named = outcome.as_ref().is_err_and(|error| error.to_string().contains("on CLK and DIO"));
                assert_eq!((outcome.is_err(), is_named), (acknowledges, acknowledges), "{} with {rise} ns", chip.name);
            }
        }
    }
}

#[test]
fn a_slow_rise_does_not_slow_a_write() {
    let chip = board("tm1637").chip;
    let time_with = |rise| {
        let mut wired = Wired::new(&chip, 50_000, rising_in(rise));
        wired.talk(|link| chip.driver.refresh(link, &image(&chip), SendReason::Refresh)).unwrap();
        wired.simulator.now()
    };
    assert_eq!(time_with(SLOW), time_with(1200));
    assert!(time_with(SLOW) < 1_800_000, "{}", time_with(SLOW));
}

#[test]
fn a_chip_that_a_killed_process_left_pulling_dio_is_freed_without_a_fight() {
    let chip = board("tm1637").chip;
    // The acknowledge of a command, and then that of a key read with a key down, whose byte follows.
    for command in [0x40_u8, 0x42] {
        let mut wired = Wired::new(&chip, 50_000, rising_in(SLOW));
        wired.simulator.press((board("tm1637").key("KS4.K2").unwrap(), Duration::ZERO..Duration::MAX));
        let mut steps = vec![(DIO, ALL_LOW)];
        for bit in 0..8 {
            steps.extend([(CLK, ALL_LOW), (DIO, all_at(command >> bit & 1 == 1)), (CLK, ALL_HIGH)]);
        }
        for (wire, level) in steps.into_iter().chain([(CLK, ALL_LOW)]) {
            let changed = wired.simulator.set(wire, level).unwrap();
            wired.simulator.wait_until(changed + 10_000);
        }
        refresh(&chip, &mut wired, &image(&chip)).unwrap();
        let faults = wired.simulator.take_faults();
        assert!(faults.iter().all(|fault| !fault.contains("driven high")), "{faults:?}");
        assert_eq!(wired.simulator.view().shining, image(&chip).ram);
    }
}

#[test]
fn a_dio_that_is_stuck_low_is_no_acknowledge() {
    for chip in two_wire_chips().filter(|chip| chip.name != "tm1640") {
        let mut wired = Wired::new(&chip, 50_000, Conditions { stuck_low: true, ..Conditions::default() });
        assert_eq!(refresh(&chip, &mut wired, &image(&chip)).unwrap_err().to_string(), "DIO stays low");
    }
}

#[test]
fn a_start_is_seen_although_dio_was_still_rising_when_the_lines_were_taken() {
    for chip in two_wire_chips() {
        let mut wired = Wired::new(&chip, 50_000, rising_in(SLOW));
        for (wire, level) in [(CLK, ALL_LOW), (DIO, ALL_LOW), (CLK, ALL_HIGH)] {
            let changed = wired.simulator.set(wire, level).unwrap();
            wired.simulator.wait_until(changed + 10_000);
        }
        refresh(&chip, &mut wired, &image(&chip)).unwrap();
        assert_shows(&mut wired, &image(&chip), chip.name);
    }
}
