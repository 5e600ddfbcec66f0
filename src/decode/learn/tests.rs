//! Learns from the frames that boards of known wiring would be sent.

use std::io::Cursor;

use proptest::prelude::*;

use super::*;
use crate::{
    chips::Pin,
    decode::{Capture, Input, tests::board},
    parse::units::hex,
    picture::Ink,
    testing::seeded,
    text::{Align, Format, Segments, lay_out},
};

/// How a driver sends a picture.
#[derive(Clone, Copy, Debug)]
enum Sending {
    AtOnce,
    ByteByByte,
    Backwards,
}

fn frames(pictures: &[Vec<u8>], sending: Sending) -> String {
    let mut lines = Vec::new();
    for ram in pictures {
        let singly = ram.iter().zip(0xc0..).map(|(&byte, command)| hex(&[command, byte]));
        match sending {
            Sending::AtOnce => lines.push(format!("c0 {}", hex(ram))),
            Sending::ByteByByte => lines.extend(singly),
            Sending::Backwards => lines.extend(Vec::from_iter(singly).into_iter().rev()),
        }
    }
    lines.join("\n")
}

fn learn_from_frames(chip: &Chip, frames: String, shows: &str) -> Result<Learnt> {
    let (bare, mut learner) = (board(chip.name), Learner::new(chip, shows, Duration::MAX)?);
    let mut decoder = Capture::new(Input::new(Cursor::new(frames)), &bare, &[])?.decoder()?;
    while let Some(event) = decoder.next_event()? {
        learner.note(&event, &decoder);
    }
    learner.finish()
}

fn painted(panel: &Board, text: &str) -> Vec<u8> {
    let (mut ram, format) = (vec![0; panel.chip.ram_bytes], Format { align: Some(Align::Right), ..Format::default() });
    panel.paint(&mut ram, &lay_out(text, &panel.places(), format).unwrap().step(0), Ink::LED);
    ram
}

fn pictures(panel: &Board, texts: &[&str]) -> Vec<Vec<u8>> {
    texts.iter().map(|text| painted(panel, text)).collect()
}

fn learn(panel: &Board, pictures: &[Vec<u8>], shows: &str) -> Result<Learnt> {
    learn_from_frames(&panel.chip, frames(pictures, Sending::AtOnce), shows)
}

const COUNT: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];

/// The pictures of a count, and then of these texts.
fn counted(panel: &Board, texts: &[&str]) -> Vec<Vec<u8>> {
    pictures(panel, &[&COUNT, texts].concat())
}

fn refusal(panel: &Board, pictures: &[Vec<u8>], shows: &str) -> String {
    learn(panel, pictures, shows).err().expect("a board was learnt").to_string()
}

fn strokes(board: &Board) -> Vec<&[(Segments, Spot)]> {
    board.digits().iter().map(Digit::strokes).collect()
}

fn led_names(board: &Board) -> Vec<&str> {
    board.leds.iter().map(|(name, _)| name.as_str()).collect()
}

/// Four digits with points on shuffled pins, with a common cathode or a common anode.
fn shuffled_panel() -> impl Strategy<Value = Board> {
    let kinds = [("tm1638", false), ("tm1638", true), ("tm1628", false), ("tm1637", false), ("tm1640", true)];
    prop::sample::select(kinds.to_vec()).prop_flat_map(|(name, common_anode)| {
        let matrix = board(name).chip.matrix("").unwrap().clone();
        let mode = matrix.mode_serving(if name == "tm1628" { 5 } else { u8::MAX });
        let grids: Vec<Pin> = (1..=mode.grids).map(Pin::Grid).collect();
        let segments: Vec<Pin> = matrix.segments(mode).map(Pin::Segment).collect();
        let (commons, lines) = if common_anode { (segments, grids) } else { (grids, segments) };
        (Just(commons).prop_shuffle(), Just(lines).prop_shuffle()).prop_map(move |(commons, lines)| {
            let spots = |common: Pin| {
                lines[..8].iter().map(|&line| matrix.spot(common.cross(line).unwrap())).collect::<Vec<_>>()
            };
            let digits = commons[..4].iter().map(|&common| Digit::plain(&spots(common))).collect();
            Board::new(board(name).chip, digits, Vec::new(), Vec::new())
        })
    })
}

fn any_sending() -> impl Strategy<Value = Sending> {
    prop::sample::select(&[Sending::AtOnce, Sending::ByteByByte, Sending::Backwards][..])
}

/// Four different figures, with a point after one of them.
fn reading() -> impl Strategy<Value = String> {
    (Just(COUNT[1..].to_vec()).prop_shuffle(), 1..4_usize)
        .prop_map(|(figures, point)| format!("{}.{}", figures[..point].concat(), figures[point..4].concat()))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_wiring_is_learnt_from_a_count_and_one_reading(panel in shuffled_panel(), reading in reading(), sending in any_sending()) {
        let learnt = learn_from_frames(&panel.chip, frames(&counted(&panel, &[&reading]), sending), &reading).unwrap();
        prop_assert_eq!((learnt.board.digits(), learnt.board.leds.len()), (panel.digits(), 0));
    }
}

/// That needs all the cases together, to show that the rule is not kept by never learning anything.
#[test]
fn a_board_that_is_learnt_from_less_is_never_wrong() {
    let earlier = prop::collection::vec("-?[0-9]{1,3}|[0-9]\\.[0-9]|Err|HI|Lo|OFF|[0-9][AbCdEFHP]", 0..4);
    let cases = (shuffled_panel(), earlier, prop_oneof![reading(), "[0-9]{1,4}"], any_sending());
    let learnt_count = std::cell::Cell::new(0);
    let outcome = proptest::test_runner::TestRunner::new(seeded(150)).run(&cases, |(panel, earlier, last, sending)| {
        let texts: Vec<&str> = earlier.iter().chain([&last]).map(String::as_str).collect();
        let pictures = pictures(&panel, &texts);
        match learn_from_frames(&panel.chip, frames(&pictures, sending), &panel.text(pictures.last().unwrap())) {
            Ok(Learnt { board, .. }) => {
                // Digits that have shown no figure are left out.
                prop_assert!(strokes(&panel).ends_with(&strokes(&board)), "{}", board.to_toml());
                let mut pairs = board.digits().iter().rev().zip(panel.digits().iter().rev());
                prop_assert!(pairs.all(|(learnt, wired)| learnt.point.is_none_or(|_| learnt.point == wired.point)));
                learnt_count.set(learnt_count.get() + 1);
            }
            Err(error) => prop_assert!(error.to_string().starts_with("several wirings fit"), "{error}"),
        }
        Ok(())
    });
    outcome.unwrap();
    assert!((10..140).contains(&learnt_count.get()), "{learnt_count:?}");
}

#[test]
fn two_readings_leave_the_top_and_the_bottom_open_and_a_seven_settles_them() {
    let panel = board("tanix-tx3-mini");
    let message = refusal(&panel, &pictures(&panel, &["12:34", "12:35"]), "12:35");
    let expected = "segments a and d may be on SEG1 or SEG4; capture the display while it also shows 0, 6, 7 and 9";
    assert!(message.ends_with(expected), "{message}");
    let learnt = learn(&panel, &pictures(&panel, &["12:34", "12:37", "12:35"]), "12:35").unwrap();
    assert_eq!(learnt.board.digits(), panel.digits());
}

#[test]
fn other_makers_figures_are_learnt_from() {
    let panel = board("tm1637");
    let mut count = counted(&panel, &["6791"]);
    for byte in count.iter_mut().flatten() {
        *byte =
            [(0x7d, 0x7c), (0x07, 0x27), (0x6f, 0x67)].iter().find(|(own, _)| own == byte).map_or(*byte, |pair| pair.1);
    }
    assert_eq!(strokes(&learn(&panel, &count, "6791").unwrap().board), strokes(&panel));
}

#[test]
fn a_lamp_test_an_animation_and_words_do_not_spoil_a_count() {
    let panel = board("tanix-tx3-mini");
    let spinner = (0..6).map(|bit| [&[1 << bit][..], &[0; 13]].concat());
    let all: Vec<Vec<u8>> =
        [vec![0xff; 14]].into_iter().chain(spinner).chain(counted(&panel, &["boot", "12:34"])).collect();
    let learnt = learn(&panel, &all, "12:34").unwrap().board;
    assert_eq!((learnt.digits(), learnt.leds.len()), (panel.digits(), 0));
}

#[test]
fn what_ram_holds_only_while_the_display_is_off_is_no_led() {
    let panel = board("tm1637");
    let frames = format!(
        "80\nc0 00 00 00 00 00 44\nc0 00 00 00 00 00 00\n8f\n{}",
        frames(&counted(&panel, &["1234"]), Sending::AtOnce)
    );
    assert_eq!(learn_from_frames(&panel.chip, frames, "1234").unwrap().board.leds, []);
}

#[test]
fn crossings_of_no_digit_become_leds_and_keep_a_colon_open() {
    let panel = board("tanix-tx3-mini");
    let mut count = counted(&panel, &["12:34"]);
    count[3][8] |= 0x01;
    assert_eq!(led_names(&learn(&panel, &count, "12:34").unwrap().board), ["GR5-SEG1"]);
    count[10][8] |= 0x40;
    assert!(refusal(&panel, &count, "12:34").contains("the colon may be GR5.SEG5 or GR5.SEG7; capture the"));
    assert_eq!(led_names(&learn(&panel, &count, "1234").unwrap().board), ["GR5-SEG1", "GR5-SEG5", "GR5-SEG7"]);
}

#[test]
fn two_dots_that_blink_as_one_are_a_colon_and_one_that_never_lights_is_noted() {
    let file = "chip = \"tm1628\"\ndigits = [\"GR1\", \"GR2\", \"GR3\", \"GR4\"]\n\
        colons = [{ after = 2, at = [\"GR2.SEG10\", \"GR3.SEG10\"] }]";
    let panel = Board::from_toml("clock", file).unwrap();
    let learnt = learn(&panel, &counted(&panel, &["12:33", "1233", "12:34"]), "12:34").unwrap();
    assert_eq!(learnt.board.colons(), panel.colons());
    let learnt = learn(&panel, &counted(&panel, &["1234"]), "12:34").unwrap();
    assert!(learnt.board.colons().is_empty() && learnt.notes[0].contains("could be the colon"));
}

#[test]
fn the_place_of_a_digit_is_never_guessed() {
    let panel = board("tm1637");
    for (texts, shows, expected) in [
        (&["1223"][..], "1223", "GR2 and GR3 each end on 2, so their order is unclear"),
        (&["1234", "234"], "234", "the digit on GR1 is dark at the end, so its place is unclear; put one space"),
        (&["1234", "12C "], "12C", "the digit on GR4 is dark at the end"),
        (&["1234", "34"], "  34", "the digits on GR1 and GR2 are dark at the end"),
        (&["5678", "1234"], "234", "\"234\" leaves out a lit digit on GR1"),
        (&["1234"], "12348", "no wiring makes the last picture \"12348\""),
    ] {
        let message = refusal(&panel, &counted(&panel, texts), shows);
        assert!(message.contains(expected), "{message}");
    }
    let learnt = learn(&panel, &counted(&panel, &["1234", "234"]), " 234").unwrap();
    assert_eq!(strokes(&learnt.board), strokes(&panel));
}

#[test]
fn a_dark_digit_stands_before_a_number_with_a_unit() {
    let panel = board("tm1637");
    let texts: Vec<String> = (4..=23).rev().map(|degrees| format!("{degrees}C")).collect();
    let countdown = pictures(&panel, &texts.iter().map(String::as_str).collect::<Vec<_>>());
    for (shows, notes) in [("4C", 0), ("4°C", 0), ("  4C", 1)] {
        let learnt = learn(&panel, &countdown, shows).unwrap();
        assert_eq!((&strokes(&learnt.board)[..], learnt.notes.len()), (&strokes(&panel)[1..], notes));
    }
}

#[test]
fn digits_that_share_a_grid_are_found_by_their_bytes() {
    let bare = board("ht16k33");
    let byte = |byte| Digit::plain(&(0..7).map(|shift| Spot { byte, shift, mask: 1 }).collect::<Vec<_>>());
    let panel = Board::new(bare.chip, [3, 2, 1, 0].map(byte).into(), Vec::new(), Vec::new());
    let frames = counted(&panel, &["1234"]).iter().map(|ram| format!("e0 00 {}\n", hex(ram))).collect();
    assert_eq!(learn_from_frames(&panel.chip, frames, "1234").unwrap().board.digits(), panel.digits());
}
