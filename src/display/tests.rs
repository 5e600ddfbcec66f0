use super::{doctor::Verdict, *};
use crate::{
    board::mu203::Guesses,
    sim::{led::SimulatedLed, mu203::SimulatedLcd},
    testing::{Bench, board},
};

/// Puts a chip that has just been powered on in the place of the present one.
fn replace_chip(display: &mut Display, prepare: impl FnOnce(&mut SimulatedLed)) {
    let mut chip = SimulatedLed::new(display.board.chip.led("").unwrap(), &display.board);
    prepare(&mut chip);
    *display.simulator().unwrap() = Simulator::of_led(chip);
}

/// The failed checks, each as its name, what was found and the remedy.
fn failures(display: &mut Display) -> Vec<String> {
    let describe = |check: doctor::Check| match check.verdict {
        Verdict::Failed { remedy } => Some(format!("{}: {}; {remedy}", check.name, check.detail)),
        _ => None,
    };
    display.examine().into_iter().filter_map(describe).collect()
}

#[test]
fn one_write_restores_mode_ram_and_level_after_a_reset() {
    let Bench { display, .. } = &mut Bench::new(&board("tanix-tx3-mini"));
    display.init(Level::new(6)).unwrap();
    display.refresh(|_, picture| picture.ram[8] = 0x01).unwrap();
    replace_chip(display, |_| {});
    display.refresh(|_, picture| picture.ram[0] = 0x3f).unwrap();
    let chip = display.simulator().unwrap();
    assert_eq!(chip.view().shining, [0x3f, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0]);
    assert_eq!(chip.caption()[1], "fd628: 5 grids, on, level 6");
    assert_eq!(display.take_warnings(), [""; 0]);
}

#[test]
fn a_scan_of_all_ff_is_no_key_but_a_fault_of_the_wiring() {
    let Bench { display, .. } = &mut Bench::new(&board("led-and-key"));
    replace_chip(display, |chip| chip.plugged_in = false);
    let scan = display.scan_keys().unwrap();
    assert_eq!((scan.bytes, scan.down), (vec![0xff; 4], None));
    assert!(display.no_chip().explained().contains("check the chip's power and the wiring of STB, CLK and DIO"));
    replace_chip(display, |_| {});
    assert_eq!(display.scan_keys().unwrap().down, Some(vec![]));
}

#[test]
fn a_missing_chip_behind_a_weak_pull_up_gives_no_phantom_keys() {
    for (name, rise) in [("mc2102", 9000), ("led-and-key", 20_000), ("tm1628", 90_000)] {
        let Bench { display, .. } = &mut Bench::new(&board(name));
        replace_chip(display, |chip| (chip.plugged_in, chip.rise) = (false, rise));
        let scan = display.scan_keys().unwrap();
        assert!(scan.bytes[0] != 0xff && scan.down.is_none(), "{name}: {:02x?}", scan.bytes);
    }
}

#[test]
fn doctor_says_that_no_chip_answers() {
    let Bench { display, .. } = &mut Bench::new(&board("mc2102"));
    assert_eq!(failures(display), [""; 0]);
    replace_chip(display, |chip| chip.plugged_in = false);
    let [failure] = &failures(display)[..] else { panic!("one check should fail") };
    assert!(failure.starts_with("chip: no chip answers") && failure.ends_with("are not swapped"), "{failure}");
}

#[test]
fn doctor_times_a_slow_rise_and_the_speed_that_it_names_passes() {
    let Bench { display, .. } = &mut Bench::new(&board("mc2102"));
    replace_chip(display, |chip| chip.rise = 20_000);
    let failure = failures(display).pop().unwrap();
    assert!(failure.contains("reads high after 20.0 µs; a key read allows 4.0 µs; use --speed 10k"), "{failure}");
    display.speed = Speed::new(10_000, display.board.chip).unwrap();
    assert_eq!(failures(display), [""; 0]);
}

#[test]
fn doctor_leaves_the_picture_as_it_was() {
    for name in ["led-and-key", "mu203"] {
        let Bench { display, .. } = &mut Bench::new(&board(name));
        display.refresh(|_, picture| picture.ram[3] = 0x02).unwrap();
        let before = (display.remembered(), display.simulator().unwrap().caption());
        assert_eq!(failures(display), [""; 0]);
        assert!((display.remembered(), display.simulator().unwrap().caption()) == before);
        assert_eq!(display.take_warnings(), [""; 0]);
    }
}

#[test]
fn a_write_that_fails_is_not_remembered() {
    let Bench { display, .. } = &mut Bench::new(&board("mu203"));
    let mut chip = SimulatedLcd::new(LcdWires::default(), Guesses::default());
    chip.busy_runs = false;
    *display.simulator().unwrap() = Simulator::of_lcd(chip);
    assert!(display.refresh(|_, picture| picture.ram[0] = 0x11).is_err());
    assert_eq!(display.remembered().ram, [0; 40]);
    assert!(failures(display)[0].starts_with("busy: the simulated BUSY stays high"));
}

#[test]
fn each_wrong_guess_spoils_the_test_pattern_as_the_manual_says() {
    let pixels_on = |real: Guesses| {
        let Bench { display, .. } = &mut Bench::new(&board("mu203"));
        *display.simulator().unwrap() = Simulator::of_lcd(SimulatedLcd::new(LcdWires::default(), real));
        display.refresh(|_, picture| picture.ram = Guesses::default().test_pattern()).unwrap();
        let ram = display.simulator().unwrap().view().shining;
        (0..80).map(|pixel| b".RGBYCMK"[usize::from(real.pixel(pixel).get(&ram))] as char).collect::<String>()
    };
    let right = Guesses::default();
    assert!(pixels_on(right).starts_with("GGGGGGGGMGGG"));
    assert!(pixels_on(Guesses { lsb_first: true, ..right }).starts_with("YYYYYYYY"));
    assert!(pixels_on(Guesses { control_last: true, ..right }).starts_with("M.GGGG"));
    assert!(pixels_on(Guesses { low_nibble_first: true, ..right }).starts_with("GGGGGGGGGMGG"));
}

#[test]
fn doctor_fails_on_lines_that_i2c_uses_and_says_when_it_cannot_tell() {
    let (_folder, tree) = crate::gpio::device_tree::tests::pi_4();
    let wires = |clk, dio| [("STB".to_owned(), 17), ("CLK".to_owned(), clk), ("DIO".to_owned(), dio)];
    let check = doctor::check_pins(Some(&tree), &wires(3, 2));
    assert!(check.has_failed());
    assert_eq!(check.detail, "I²C (i2c@7e804000) uses CLK (line 3) and DIO (line 2)");
    assert_eq!(doctor::check_pins(Some(&tree), &wires(9, 10)).verdict, Verdict::Ok);
    assert_eq!(doctor::check_pins(None, &wires(3, 2)).verdict, Verdict::Skipped);
}
