use super::{bus::Bus, driver::chip, guesses::Guesses, model::Mu203Model, wires::LINES};
use crate::{
    bus::{Interface, Nanos, Pins},
    chips::SendReason,
    error::Result,
    sim::{Conditions, Simulator},
    testing::{Bench, Wired, board},
};

const SERIAL: &str = "sdat";
const PARALLEL: &str = "dat";
const OUTSIDE: &str = "a frame lies outside BUSY's 3 ms window; the screen would sparkle";

/// A chip with /RESET and these data lines, changed by `prepare`.
fn wired_with(data: &str, hertz: u64, prepare: impl FnOnce(&mut Mu203Model)) -> Wired {
    let options = LINES.iter().filter(|option| option.name == data || ![SERIAL, PARALLEL].contains(&option.name));
    let interface = Interface(options.flat_map(|option| option.wires).copied().collect());
    let simulator = Simulator::with_model(&interface, Conditions::default(), |listening| {
        let mut model = Mu203Model::new(Guesses::default(), listening);
        prepare(&mut model);
        Box::new(model)
    });
    let speed = chip(Guesses::default()).speed(hertz, &interface).unwrap();
    let mut wired = Wired { simulator, interface, speed };
    // As if /RESET had been high for long.
    wired.simulator.assume(&board("mu203").blank_image());
    wired
}

fn wired(data: &str) -> Wired {
    wired_with(data, 1_000_000, |_| {})
}

fn send(wired: &mut Wired) -> Result<Nanos> {
    wired.talk(|link| Bus::new(link, Guesses::default())?.frame(&[&[0xe0, 0x13][..], &[0; 38], &[0x07]].concat()))
}

fn assert_shown(wired: &Wired) {
    assert_eq!(wired.simulator.view().shining, [&[0x13][..], &[0; 38], &[0x07]].concat());
}

#[test]
fn a_reset_and_two_frames_keep_every_time_on_pins_that_take_none() {
    for (data, clocks) in [(SERIAL, 328), (PARALLEL, 41)] {
        let mut wired = wired(data);
        wired.talk(|link| Bus::new(link, Guesses::default())?.reset()).unwrap();
        for _ in 0..2 {
            assert_eq!(send(&mut wired).unwrap(), clocks * 1000 + 500);
        }
        assert_eq!(wired.simulator.take_faults(), [""; 0]);
        assert_shown(&wired);
    }
}

#[test]
fn a_frame_that_is_stalled_part_way_is_sent_again() {
    let mut wired = wired(SERIAL);
    wired.simulator.hold_ups = Box::new(std::iter::repeat_n(0, 300).chain([5_000_000]));
    assert_eq!(send(&mut wired).unwrap(), 328_500);
    assert_eq!(wired.simulator.take_faults(), [OUTSIDE]);
    assert_shown(&wired);
}

#[test]
fn a_window_that_is_already_too_old_is_let_go_by() {
    // BUSY first falls at 13 ms and rises at 16.
    for late in [15_900_000, 17_000_000] {
        let mut wired = wired(SERIAL);
        wired.simulator.wait_until(late);
        send(&mut wired).unwrap();
        assert_eq!(wired.simulator.take_faults(), [""; 0]);
        assert_shown(&wired);
    }
}

#[test]
fn pins_as_slow_as_a_pi_zeros_fail_in_serial_mode_with_the_remedy_and_work_in_parallel() {
    let on_slow_pins = |data| {
        let mut wired = wired(data);
        wired.simulator.hold_ups = Box::new(std::iter::repeat(16_000));
        (send(&mut wired), wired.simulator.now())
    };
    let (outcome, took) = on_slow_pins(SERIAL);
    assert_eq!(
        outcome.unwrap_err().explained(),
        "no frame fitted while BUSY was low, 3 ms at most: the best of 10 tries ended after 10872 µs; \
         wire the parallel mode (--dat), or start the programs that keep the CPU busy with `nice -n 19`"
    );
    assert!(took < 1_000_000_000);
    assert!(on_slow_pins(PARALLEL).0.unwrap() < 3_000_000);
}

#[test]
fn a_frame_during_which_busy_rose_does_not_count_however_quick_it_was() {
    let error = send(&mut wired_with(SERIAL, 1_000_000, |model| model.busy_low = Some(200_000))).unwrap_err();
    assert!(error.to_string().starts_with("no frame fitted while BUSY was low"), "{error}");
}

#[test]
fn a_lowered_speed_is_blamed_for_late_frames() {
    let mut wired = wired_with(SERIAL, 120_000, |_| {});
    wired.simulator.hold_ups = Box::new(std::iter::repeat(1300));
    let error = send(&mut wired).unwrap_err();
    assert!(error.explained().ends_with("raise --speed to its default of 500k"), "{error}");
}

#[test]
fn a_stuck_busy_fails_within_a_second_and_nothing_is_sent() {
    let mut wired = wired_with(SERIAL, 1_000_000, |model| model.busy_low = None);
    assert!(send(&mut wired).unwrap_err().to_string().starts_with("BUSY stays high"));
    assert!(wired.simulator.now() < 1_000_000_000);
    assert_eq!((&*wired.simulator.caption()[0], wired.simulator.take_faults()), ("mu203: no frame yet", vec![]));
}

#[test]
fn a_write_that_fails_is_not_remembered_and_doctor_names_the_wire() {
    let mut bench = Bench::new(&board("mu203"));
    *bench.module().simulator().unwrap() = wired_with(SERIAL, 500_000, |model| model.busy_low = None).simulator;
    assert!(bench.write_byte(0, 0x11).is_err());
    assert_eq!(bench.module().remembered().0.image().ram, [0; 40]);
    assert!(bench.failed_checks()[0].starts_with("busy: the simulated BUSY stays high"));
}

#[test]
fn each_wrong_guess_spoils_the_test_pattern_as_the_manual_says() {
    let pixels_on = |real: Guesses| {
        let (board, mut wired) = (board("mu203"), Wired::new(&chip(real), 500_000, Conditions::default()));
        let mut image = board.blank_image();
        image.ram.clone_from(&board.chip.pixels().unwrap().test_pattern);
        wired.talk(|link| board.chip.driver.refresh(link, &image, SendReason::Refresh)).unwrap();
        let ram = wired.simulator.view().shining;
        (0..80).map(|pixel| b".RGBYCMK"[usize::from(real.pixel(pixel).get(&ram))] as char).collect::<String>()
    };
    let right = Guesses::default();
    assert!(pixels_on(right).starts_with("GGGGGGGGMGGG"));
    assert!(pixels_on(Guesses { lsb_first: true, ..right }).starts_with("YYYYYYYY"));
    assert!(pixels_on(Guesses { control_last: true, ..right }).starts_with("M.GGGG"));
    assert!(pixels_on(Guesses { low_nibble_first: true, ..right }).starts_with("GGGGGGGGGMGG"));
}
