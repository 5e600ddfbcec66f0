//! The simulator's pins take no time, so only the bus's own delays can keep the minimum times.

use std::time::Duration;

use super::{
    bus::Bus,
    table::{DATASHEETS, Datasheet},
};
use crate::{
    bus::{Nanos, Pins},
    sim::Conditions,
    testing::{Bench, Wired, board, rising_in},
};

fn wired(datasheet: &Datasheet, hertz: u64, rise: Nanos) -> Wired {
    Wired::new(&board(datasheet.name).chip, hertz, rising_in(rise))
}

/// Writes, reads and writes again in one turn; returns the key bytes.
fn converse(datasheet: &Datasheet, wired: &mut Wired) -> Vec<u8> {
    let mut answer = vec![0; datasheet.keys.count];
    wired.talk(|link| {
        let mut bus = Bus::new(link, datasheet).unwrap();
        if datasheet.vfd.is_some() {
            // It scans no key before its display has been on.
            for frame in [&[&[0xc0], &vec![0; datasheet.ram_bytes][..]].concat()[..], &[0x88]] {
                bus.write(frame).unwrap();
            }
        }
        bus.write(&[0x40]).unwrap();
        if !answer.is_empty() {
            bus.read(&[0x42], &mut answer).unwrap();
            bus.write(&[0x40]).unwrap();
        }
        bus.write(&[0xc0, 0x55, 0xaa, 0x00, 0xff]).unwrap();
    });
    assert_eq!(wired.simulator.take_faults(), [""; 0], "{}", datasheet.name);
    assert!(wired.simulator.caption()[0].starts_with("RAM 55 aa 00 ff"));
    answer
}

#[test]
fn instant_pins_keep_every_minimum_time_and_read_every_key_however_dio_rises() {
    for datasheet in DATASHEETS {
        for (hertz, rise) in
            [(datasheet.top_hertz, 0), (datasheet.top_hertz, 4000), (500_000, 30_000), (50_000, 600_000)]
        {
            converse(datasheet, &mut wired(datasheet, hertz, rise));
            for (key, ..) in datasheet.keys.places() {
                let mut wired = wired(datasheet, hertz, rise);
                wired.simulator.press((key, Duration::ZERO..Duration::MAX));
                assert_eq!(
                    datasheet.keys.down(&converse(datasheet, &mut wired)),
                    Some(vec![key]),
                    "{hertz} Hz, {rise} ns"
                );
            }
        }
    }
}

#[test]
fn a_glance_keeps_every_minimum_time_and_finds_every_key_however_dio_rises() {
    for datasheet in DATASHEETS.iter().filter(|datasheet| datasheet.keys.count > 0) {
        let reader = board(datasheet.name).chip.readable_keys().unwrap().reader.clone();
        for rise in [0, 4000, 30_000] {
            for key in datasheet.keys.places().map(|(key, ..)| Some(key)).chain([None]) {
                let mut wired = wired(datasheet, datasheet.top_hertz, rise);
                key.into_iter().for_each(|key| wired.simulator.press((key, Duration::ZERO..Duration::MAX)));
                converse(datasheet, &mut wired);
                let scan = wired.talk(|link| reader.glance(link)).unwrap();
                assert_eq!(scan.down.unwrap(), Vec::from_iter(key), "{}, {rise} ns", datasheet.name);
                assert_eq!(wired.simulator.take_faults(), [""; 0], "{}", datasheet.name);
            }
        }
    }
}

#[test]
fn a_glance_does_not_take_a_missing_chip_for_every_key_down() {
    let chip = board("mc2102").chip;
    let mut wired = Wired::new(&chip, 500_000, Conditions { unplugged: true, ..Conditions::default() });
    assert!(wired.talk(|link| chip.readable_keys().unwrap().reader.glance(link)).unwrap().down.is_err());
}

#[test]
fn a_call_that_is_held_up_does_not_shorten_the_pulse_after_it() {
    for datasheet in DATASHEETS {
        for (every, hold_up) in [(2, 350), (3, 900), (5, 20_000)] {
            for offset in 0..every {
                let mut wired = wired(datasheet, datasheet.top_hertz, 1200);
                wired.simulator.hold_ups =
                    Box::new((offset..).map(move |call| if call % every == 0 { hold_up } else { 0 }));
                converse(datasheet, &mut wired);
            }
        }
    }
}

#[test]
fn the_clock_runs_at_the_chosen_speed_and_no_faster() {
    let datasheet = &DATASHEETS[1];
    for hertz in [1_250_000, 500_000, 50_000, 100] {
        let time_for = |bytes: &[u8]| {
            let mut wired = Wired::new(&board(datasheet.name).chip, hertz, Conditions::default());
            wired.talk(|link| Bus::new(link, datasheet)?.write(bytes)).unwrap();
            wired.simulator.now()
        };
        assert_eq!(time_for(&[0xc0, 0]) - time_for(&[0xc0]), 8_000_000_000 / hertz as Nanos);
    }
}

#[test]
fn a_read_takes_as_long_as_the_rise_needs_and_no_longer() {
    let datasheet = &DATASHEETS[1];
    let time_with = |rise| {
        let mut wired = wired(datasheet, 500_000, rise);
        wired.talk(|link| Bus::new(link, datasheet)?.read(&[0x42], &mut [0; 6])).unwrap();
        wired.simulator.now()
    };
    // 56 clocks of 2 µs, and the frame's ends.
    assert!(time_with(300) < 116_000, "{}", time_with(300));
    // Only the Pi reads the answer, and its threshold comes after 6.9 of these 30 µs.
    assert!((48 * 6900..48 * 11_000).contains(&time_with(30_000)), "{}", time_with(30_000));
}

#[test]
fn a_release_that_is_interrupted_hides_no_rise() {
    let datasheet = &DATASHEETS[1];
    let mut wired = wired(datasheet, 500_000, 9000);
    // DIO and STB, and two calls for each bit of the command, come before the release.
    wired.simulator.hold_ups = Box::new(std::iter::repeat_n(0, 18).chain([5_000_000]));
    let mut answer = [0; 6];
    wired.talk(|link| Bus::new(link, datasheet)?.read(&[0x42], &mut answer)).unwrap();
    assert_eq!(answer, [0x80; 6]);
    assert!(wired.simulator.now() < 6_000_000, "the interruption was taken for the rise");
}

#[test]
fn each_chip_has_the_times_of_its_datasheet() {
    for datasheet in DATASHEETS {
        let expected = match datasheet.name {
            "mc2003" | "mc2102" | "mc2204" | "pt6961" | "pt6964" => (400, 1000, 1_250_000),
            "tm1618" | "aip1628" | "fd620" => (400, 1000, 1_000_000),
            "tm1620" | "fd628" => (500, 1000, 1_000_000),
            _ if datasheet.vfd.is_some() => (400, 1000, 1_250_000),
            "tm1638" => (400, 2000, 1_000_000),
            _ => (500, 2000, 1_000_000),
        };
        assert_eq!((datasheet.clock_pulse, datasheet.read_wait, datasheet.top_hertz), expected, "{}", datasheet.name);
    }
}

#[test]
fn each_mode_has_the_grids_and_segments_of_the_datasheet() {
    for datasheet in DATASHEETS {
        let expected = match datasheet.name {
            "mc2003" => "4x9 5x8",
            "tm1618" => "4x8 5x7 6x6 7x5",
            "tm1620" => "4x10 5x9 6x8",
            "tm1620b" => "4x9 5x8 6x7 7x6",
            "tm1624" => "4x14 5x13 6x12 7x11",
            "tm1629" => "8x16",
            "fd620" => "4x8 5x7",
            "pt6961" => "6x12 7x11",
            "tm1638" => "8x10",
            name if name.ends_with("12") => "4x16 5x16 6x16 7x15 8x14 9x13 10x12 11x11",
            name if name.ends_with("11") => "8x20 9x19 10x18 11x17 12x16 13x15 14x14 15x13 16x12",
            name if name.ends_with("15") => "4x24 5x23 6x22 7x21 8x20 9x19 10x18 11x17 12x16",
            _ => "4x13 5x12 6x11 7x10",
        };
        let matrix = datasheet.matrix();
        let modes: Vec<String> =
            matrix.modes().map(|mode| format!("{}x{}", mode.grids, matrix.segments(mode).count())).collect();
        assert_eq!(modes.join(" "), expected, "{}", datasheet.name);
    }
}

#[test]
fn spare_bits_that_the_named_chip_never_sends_give_a_warning_that_names_dio() {
    let warning = |named: &str, real: &str| {
        let mut wired = Wired::new(&board(real).chip, 500_000, Conditions::default());
        wired.talk(|link| {
            board(named).chip.readable_keys().unwrap().reader.scan(link).unwrap();
            link.warnings.pop().map(|warning| warning.to_string())
        })
    };
    assert!(warning("tm1628", "mc2102").unwrap().starts_with("DIO gave 80 80"));
    assert!(!DATASHEETS[1].keys.has_right_spare_bits(&[0; 6]));
    assert!(warning("tm1638", "mc2102").is_some());
    assert_eq!((warning("mc2102", "mc2102"), warning("pt6964", "mc2102")), (None, None));
}

#[test]
fn a_vfd_that_answers_again_after_a_power_cut_gets_its_picture_and_scans_its_keys_again() {
    let board = board("pt6312");
    let (mut bench, key) = (Bench::new(&board), board.key("KS2.K3").unwrap());
    // The byte of the LED port, with LED2 lit.
    bench.write_byte(22, 0b0010).unwrap();
    bench.replace_chip(Conditions { unplugged: true, ..Conditions::default() });
    assert!(bench.scan_keys().unwrap().down.is_err());
    bench.replace_chip(Conditions::default());
    bench.module().simulator().unwrap().press((key, Duration::ZERO..Duration::MAX));
    assert_eq!(bench.scan_keys().unwrap().down.unwrap(), []);
    assert_eq!(bench.scan_keys().unwrap().down.unwrap(), [key]);
    assert_eq!(bench.module().simulator().unwrap().view().shining[22], 0b0010);
}
