use super::{Speed, mu203::LcdBus};
use crate::{
    board::{Chip, mu203::Guesses},
    error::Result,
    pins::{LcdWires, Nanos, Pins},
    sim::{Simulator, mu203::SimulatedLcd},
};

const SERIAL: LcdWires = LcdWires { parallel: false, has_reset: true };
const PARALLEL: LcdWires = LcdWires { parallel: true, has_reset: true };
const OUTSIDE: &str = "a frame lies outside BUSY's 3 ms window; the screen would sparkle";

fn simulator(wires: LcdWires) -> Simulator {
    Simulator::of_lcd(SimulatedLcd::new(wires, Guesses::default()))
}

fn bus(pins: &mut Simulator, wires: LcdWires) -> LcdBus<'_> {
    let guesses = Guesses::default();
    LcdBus { pins, wires, speed: Speed::new(1_000_000, Chip::Mu203(guesses)).unwrap(), guesses, busy_name: "BUSY" }
}

fn send(simulator: &mut Simulator, wires: LcdWires) -> Result<Nanos> {
    bus(simulator, wires).frame(&[&[0xe0, 0x13][..], &[0; 38], &[0x07]].concat())
}

fn assert_shown(simulator: &Simulator) {
    assert_eq!(simulator.view().shining, [&[0x13][..], &[0; 38], &[0x07]].concat());
}

#[test]
fn a_reset_and_two_frames_keep_every_time_on_pins_that_take_none() {
    for (wires, clocks) in [(SERIAL, 328), (PARALLEL, 41)] {
        let mut simulator = simulator(wires);
        bus(&mut simulator, wires).reset().unwrap();
        for _ in 0..2 {
            assert_eq!(send(&mut simulator, wires).unwrap(), clocks * 1000 + 500);
        }
        assert_eq!(simulator.take_faults(), [""; 0]);
        assert_shown(&simulator);
    }
}

#[test]
fn a_frame_that_is_stalled_part_way_is_sent_again() {
    let mut simulator = simulator(SERIAL);
    simulator.hold_ups = Box::new(std::iter::repeat_n(0, 300).chain([5_000_000]));
    assert_eq!(send(&mut simulator, SERIAL).unwrap(), 328_500);
    assert_eq!(simulator.take_faults(), [OUTSIDE]);
    assert_shown(&simulator);
}

#[test]
fn a_window_that_is_already_too_old_is_let_go_by() {
    // BUSY first falls at 13 ms and rises at 16.
    for late in [15_900_000, 17_000_000] {
        let mut simulator = simulator(SERIAL);
        simulator.wait_until(late);
        send(&mut simulator, SERIAL).unwrap();
        assert_eq!(simulator.take_faults(), [""; 0]);
        assert_shown(&simulator);
    }
}

#[test]
fn pins_as_slow_as_a_pi_zeros_fail_in_serial_mode_with_the_remedy_and_work_in_parallel() {
    let on_slow_pins = |wires| {
        let mut simulator = simulator(wires);
        simulator.hold_ups = Box::new(std::iter::repeat(16_000));
        (send(&mut simulator, wires), simulator.now())
    };
    let (outcome, took) = on_slow_pins(SERIAL);
    assert_eq!(
        outcome.unwrap_err().explained(),
        "no frame fitted while BUSY was low, 3 ms at most: the best of 10 tries ended after 10872 µs; \
         wire the parallel mode (--dat), or run under `chrt -f 50`"
    );
    assert!(took < 1_000_000_000);
    assert!(on_slow_pins(PARALLEL).0.unwrap() < 3_000_000);
}

#[test]
fn a_frame_during_which_busy_rose_does_not_count_however_quick_it_was() {
    let mut device = SimulatedLcd::new(SERIAL, Guesses::default());
    device.busy_low = 200_000;
    let error = send(&mut Simulator::of_lcd(device), SERIAL).unwrap_err();
    assert!(error.to_string().starts_with("no frame fitted while BUSY was low"), "{error}");
}

#[test]
fn a_lowered_speed_is_blamed_for_late_frames() {
    let mut simulator = simulator(SERIAL);
    simulator.hold_ups = Box::new(std::iter::repeat(1300));
    let speed = Speed::new(120_000, Chip::Mu203(Guesses::default())).unwrap();
    let error = LcdBus { speed, ..bus(&mut simulator, SERIAL) }.frame(&[0; 41]).unwrap_err();
    assert!(error.explained().ends_with("raise --speed to its default of 500k"), "{error}");
}

#[test]
fn a_stuck_busy_fails_within_a_second_and_nothing_is_sent() {
    let mut device = SimulatedLcd::new(SERIAL, Guesses::default());
    device.busy_runs = false;
    let mut simulator = Simulator::of_lcd(device);
    assert!(send(&mut simulator, SERIAL).unwrap_err().to_string().starts_with("BUSY stays high"));
    assert!(simulator.now() < 1_000_000_000);
    assert_eq!((&*simulator.caption()[0], simulator.take_faults()), ("mu203: no frame yet", vec![]));
}
