use std::time::Duration;

use super::probe;
use crate::{
    bus::Pins,
    chips::{self, Chip, Reply, SendReason},
    picture::Image,
    testing::{Wired, board, rising_in},
};

/// A chip that shows something on every digit.
fn showing(chip: &Chip, rise: i64) -> (Wired, Vec<u8>) {
    let mut wired = Wired::new(chip, 50_000, rising_in(rise));
    let image = Image { ram: vec![0x15; chip.ram_bytes], ..board(chip.name).blank_pattern() };
    wired.talk(|link| chip.driver.refresh(link, &image, SendReason::Start)).unwrap();
    let shining = wired.simulator.view().shining;
    (wired, shining)
}

#[test]
fn each_chip_gives_the_reply_that_its_datasheet_implies() {
    for (name, reply) in [
        ("mc2003", Reply::MarkedKeyBytes),
        ("mc2102", Reply::MarkedKeyBytes),
        ("tm1638", Reply::PlainKeyBytes),
        ("pt6312", Reply::PlainKeyBytes),
        ("tm1637", Reply::Acknowledge),
        ("tm1651", Reply::Acknowledge),
        ("tm1650", Reply::KeyCode),
        ("ch455", Reply::KeyCode),
        ("ht16k33", Reply::OwnAddress),
    ] {
        let (mut wired, _) = showing(&board(name).chip, 1200);
        assert_eq!(wired.talk(|link| probe(link, None)).unwrap().answer.unwrap().reply, reply, "{name}");
    }
}

#[test]
fn a_chip_with_keys_keeps_its_picture_and_minds_nothing_whichever_key_is_down() {
    for chip in chips::all() {
        for (key, rise) in chip.every_key().zip([300, 30_000, 120_000].repeat(20)) {
            let (mut wired, before) = showing(&chip, rise);
            wired.simulator.press((key, Duration::ZERO..Duration::MAX));
            wired.simulator.wait_until(wired.simulator.now() + 1000);
            let answer = wired.talk(|link| probe(link, chip.address)).unwrap().answer.unwrap();
            assert!(chip.protocol.replies.contains(&answer.reply), "{} with {key}: {answer:?}", chip.name);
            assert_eq!(wired.simulator.take_faults(), [""; 0], "{} with {key}", chip.name);
            assert_eq!(wired.simulator.view().shining, before, "{} with {key}", chip.name);
        }
    }
}

#[test]
fn a_chain_of_max7219_is_not_put_into_display_test() {
    for length in ["1", "8"] {
        let (mut wired, before) = showing(&board("max7219").chip.with_option("chain", length).unwrap(), 1200);
        assert_eq!(wired.talk(|link| probe(link, None)).unwrap().answer, None);
        assert_eq!(wired.simulator.view().shining, before);
    }
}
