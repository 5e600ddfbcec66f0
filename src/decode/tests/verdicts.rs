//! `--check` on sound firmware, on firmware with one bug, and on analysers that are too slow.

use proptest::prelude::*;

use super::{
    firmware::{Family, Firmware},
    input,
};
use crate::{
    decode::{Audit, Audited, Capture},
    error::Result,
    testing::seeded,
};

/// A good analyser's sample period, in nanoseconds.
const FINE: u64 = 10;

fn audit(family: Family, capture: &str, is_strict: bool) -> Result<Audited> {
    let board = family.board();
    let (mut decoder, mut audit) = (Capture::new(input(capture), &board, &[])?.decoder()?, Audit::default());
    while let Some(event) = decoder.next_event()? {
        audit.note(&event, &decoder);
    }
    decoder.outcome()?;
    audit.finish(&decoder, is_strict)
}

fn breaches(audited: &Audited) -> Vec<&str> {
    audited.breaches.iter().map(|kind| kind.breach.as_str()).collect()
}

type Bug = fn(&mut Firmware);

/// Changes each frame that starts with these bytes. One that is left empty is not sent.
fn change(firmware: &mut Firmware, start: &[u8], change: impl Fn(&mut Vec<u8>)) {
    firmware.frames.iter_mut().filter(|frame| frame.starts_with(start)).for_each(change);
    firmware.frames.retain(|frame| !frame.is_empty());
}

/// The bugs that a family's firmware can have, each with a part of its true reason.
fn bugs_of(family: Family) -> Vec<(&'static str, Bug)> {
    let backwards: (&str, Bug) = ("bits of each byte are in the wrong order", |it| it.is_backwards = true);
    let titan: [(&str, Bug); 5] = [
        ("never switched on", |it| change(it, &[0x8b], Vec::clear)),
        ("digit 1", |it| change(it, &[0xc0], |frame| frame[0] = 0xc7 - 6 * u8::from(frame.len() < 6))),
        ("overwrite each other", |it| change(it, &[0x40], |frame| frame[0] = 0x44)),
        ("data follows command 44", |it| change(it, &[0x40], |frame| *frame = vec![0x44, 0x06])),
        ("bytes follow command 8a", |it| change(it, &[0x8b], |frame| *frame = vec![0x8a, 0x06, 0x00, 0x5b])),
    ];
    let own: &[(&str, Bug)] = match family {
        Family::ThreeWire => &[
            ("is never written", |it| change(it, &[0xc0], |frame| frame.truncate(3))),
            ("the RAM of micro, grill", |it| change(it, &[0xc0], |frame| frame.truncate(9))),
            ("far enough for defrost, clock", |it| change(it, &[0x42], |frame| frame.truncate(2))),
            ("80 80 80 80 80 00, which no mc2003 sends", |it| change(it, &[0x42], |frame| frame[6] = 0)),
            ("STB pulse is under", |it| it.strobe = 400),
        ],
        Family::Tm1637 => &[
            ("the RAM of digit 4 is never written", |it| change(it, &[0xc0], |frame| frame.truncate(4))),
            ("far enough for start", |it| change(it, &[0x42], |frame| frame.truncate(1))),
            ("CLK low pulse is under", |it| it.clock_low = 350),
        ],
        Family::Tm1650 => &[
            ("never switched on", |it| change(it, &[0x48], Vec::clear)),
            ("the RAM of digit 4 is never written", |it| change(it, &[0x6e], Vec::clear)),
            ("a command and one byte, not 0", |it| change(it, &[0x6a], |frame| frame.truncate(1))),
            ("is the code of no key", |it| change(it, &[0x4f], |frame| frame[1] = 0xc0)),
            ("data set-up time is under", |it| it.data_delay = it.clock_low - 10),
        ],
        Family::Ht16k33 => &[
            ("never switched on", |it| change(it, &[0xe0, 0x81], Vec::clear)),
            ("oscillator is never started", |it| change(it, &[0xe0, 0x21], Vec::clear)),
            ("the RAM of digit 8 is never written", |it| change(it, &[0xe0, 0x00], |frame| frame.truncate(16))),
            ("bytes follow command 81", |it| change(it, &[0xe0, 0x81], |frame| frame.push(0))),
            ("far enough for start", |it| change(it, &[0xe1], |frame| frame.truncate(5))),
            ("which no ht16k33 sends", |it| change(it, &[0xe1], |frame| frame[2] = 0x80)),
            ("CLK low pulse is under", |it| it.clock_low = 900),
        ],
        Family::Max7219 => &[
            ("never switched on", |it| change(it, &[0x0c], Vec::clear)),
            ("the RAM of digit 1 is never written", |it| change(it, &[0x08], Vec::clear)),
            ("LOAD rises after 8 bits", |it| change(it, &[0x03], |frame| frame.truncate(1))),
            ("LOAD pulse is under", |it| it.strobe = 30),
        ],
        Family::Ht1621 => &[
            ("never switched on", |it| change(it, &[0x80, 0x60], Vec::clear)),
            ("oscillator is never started", |it| change(it, &[0x80, 0x20], Vec::clear)),
            ("is never written", |it| change(it, &[0xa0], |frame| frame.truncate(5))),
            ("the frame ends after 8 bits", |it| change(it, &[0x80, 0x60], |frame| frame.truncate(1))),
            ("CLK low pulse is under", |it| it.clock_low = 900),
        ],
        // Each of its times is a guess, so no wait can be missing.
        Family::Mu203 => &[("not 41 bytes long", |it| change(it, &[0xe0], |frame| frame.truncate(40)))],
    };
    let shared = if matches!(family, Family::ThreeWire | Family::Tm1637) { &titan[..] } else { &[] };
    [own, shared, &[backwards]].concat()
}

fn data() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(any::<u8>(), 40)
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn sound_firmware_passes_strictly_and_each_bug_fails_for_its_true_reason(data in data(), half_clock in 4000..9000_u64) {
        for family in Family::ALL {
            let sound = Firmware::sound(family, &data, half_clock, 2500);
            for names_channels in [true, false] {
                let Audited { breaches: none, unjudged, .. } = audit(family, &sound.capture(FINE, true, names_channels), true).unwrap();
                prop_assert!(none.is_empty() && unjudged.is_empty(), "{family:?}: {unjudged:?}");
                for (reason, bug) in bugs_of(family) {
                    let mut firmware = sound.clone();
                    bug(&mut firmware);
                    // With no whole frame on them, nothing says which channels are an MU203's.
                    let capture = firmware.capture(FINE, true, names_channels || (family == Family::Mu203 && !firmware.is_backwards));
                    let audited = audit(family, &capture, true).unwrap_or_else(|error| panic!("{family:?} {names_channels}: {reason}: {error}"));
                    let found = breaches(&audited);
                    prop_assert!(found.iter().any(|breach| breach.contains(reason)), "{family:?}: {reason}: {found:?}");
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(std::env::var("SEGCTL_TEST_RATES").map_or(60, |cases| cases.parse().unwrap())))]

    #[test]
    fn sound_firmware_never_fails_for_a_slow_analyser(
        data in data(),
        (half_clock, strobe) in (4000..30_000_u64, 1000..30_000_u64),
        samples_per_clock in prop_oneof![1.0..3.0, 1.0..20.0, (1..=20).prop_map(f64::from)],
        (states_rate, names_channels) in any::<(bool, bool)>(),
    ) {
        for family in Family::ALL {
            let firmware = Firmware::sound(family, &data, half_clock, strobe);
            let period = ((firmware.clock_low + firmware.clock_high) as f64 / samples_per_clock) as u64;
            match audit(family, &firmware.capture(period, states_rate, names_channels), false) {
                Ok(audited) => prop_assert!(audited.breaches.is_empty(), "{family:?} at {period} ns: {:?}", breaches(&audited)),
                Err(error) => prop_assert!(samples_per_clock < 4.0 || strobe < 2 * period, "{family:?} at {period} ns: {error}"),
            }
        }
    }
}

#[test]
fn losses_that_leave_little_trace_are_not_the_firmwares_fault() {
    for (loss, family, half_clock, strobe, period) in [
        ("a clock, for which the stop's clock makes up", Family::Tm1637, 5280, 1000, 5327),
        ("every strobe", Family::Mu203, 22940, 1061, 2300),
        ("a clock at one end of a frame", Family::ThreeWire, 7740, 7571, 7810),
    ] {
        let capture = Firmware::sound(family, &[0; 40], half_clock, strobe).capture(period, false, true);
        let refusal = audit(family, &capture, false).err().expect(loss).to_string();
        assert!(refusal.contains("no verdict"), "{loss}: {refusal}");
    }
}
