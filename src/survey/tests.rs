//! Plays the user, who knows nothing of the wiring and sees only what a simulated chip lights.

use proptest::prelude::*;

use super::{answer::SEGMENT_NAMES, *};
use crate::{
    board::Digit,
    picture::Spot,
    testing::{Bench, board, seeded},
};

fn strokes(digit: &Digit) -> impl Iterator<Item = Spot> {
    digit.named_spots().into_iter().map(|(_, spot)| spot)
}

/// What a person sees of a panel.
struct Sight<'a> {
    panel: &'a Board,
    shining: Vec<u8>,
}

impl Sight<'_> {
    fn is_lit(&self, spot: Spot) -> bool {
        spot.get(&self.shining) == 1
    }

    /// Every lit thing, as the user would call it.
    fn things(&self) -> Vec<String> {
        let mut all: Vec<(String, Spot)> = self.panel.leds.clone();
        for (digit, number) in self.panel.digits().iter().zip(1..) {
            all.extend(SEGMENT_NAMES.iter().zip(strokes(digit)).map(|(name, spot)| (format!("{number}{name}"), spot)));
            all.extend(digit.colon.iter().map(|&spot| (format!("{number}:"), spot)));
        }
        all.into_iter().filter(|&(_, spot)| self.is_lit(spot)).map(|(name, _)| name).collect()
    }

    fn line(&self, attentive: bool) -> String {
        let (digits, lit) = (self.panel.digits(), self.things().len());
        let more = |explained: usize| if attentive && lit > explained { "+" } else { "" };
        let stroke_is_lit = |digit: &Digit, index| strokes(digit).nth(index).is_some_and(|spot| self.is_lit(spot));
        let whole = digits.iter().position(|digit| strokes(digit).all(|spot| self.is_lit(spot)));
        let common = (0..8).find(|&index| digits.len() > 1 && digits.iter().all(|digit| stroke_is_lit(digit, index)));
        match (whole, common) {
            (Some(index), _) => format!("{}{}", index + 1, more(strokes(&digits[index]).count())),
            (_, Some(index)) => format!("{}{}", SEGMENT_NAMES[index], more(digits.len())),
            _ => if lit > 0 { "+" } else { "" }.to_owned(),
        }
    }
}

/// The board that results, read back from its file, and how many answers it took.
fn play(panel: &Board, attentive: bool) -> (Board, usize) {
    let (chip, mut bench, mut answers) = (&panel.chip, Bench::new(panel), Vec::new());
    loop {
        let question = match survey(chip, chip.matrix("").unwrap(), &answers) {
            Ok(found) => return (Board::from_toml("found", &found.to_toml()).unwrap(), answers.len()),
            Err(Stop::Ask(question)) => question,
            Err(refusal) => panic!("{refusal:?} after {answers:?}"),
        };
        bench.display.flash(question.picture).unwrap();
        assert_eq!(bench.display.take_warnings(), [""; 0]);
        let sight = Sight { panel, shining: bench.display.simulator().unwrap().view().shining };
        answers.push(match question.kind {
            Kind::Line => sight.line(attentive),
            Kind::Single => sight.things().concat(),
            Kind::Rest => if sight.things().is_empty() { "n" } else { "y" }.to_owned(),
            Kind::Key | Kind::KeyName | Kind::Pattern => String::new(),
        });
    }
}

fn assert_same_wiring(found: &Board, panel: &Board) {
    let leds = |board: &Board| {
        let mut leds = board.leds.clone();
        leds.sort_by(|(one, _), (other, _)| one.cmp(other));
        leds
    };
    assert_eq!((found.digits(), leds(found)), (panel.digits(), leds(panel)));
}

/// Four digits on shuffled pins, and four icons anywhere else.
fn shuffled_panel(chip: &'static str, common_anode: bool) -> impl Strategy<Value = Board> {
    let matrix = board(chip).chip.matrix("").unwrap().clone();
    let modes: Vec<Mode> = matrix.modes().filter(|mode| !common_anode || mode.grids >= 7).collect();
    prop::sample::select(modes).prop_flat_map(move |mode| {
        let grids: Vec<Pin> = (1..=mode.grids).map(Pin::Grid).collect();
        let segments: Vec<Pin> = matrix.segments(mode).map(Pin::Segment).collect();
        let spots: Vec<Spot> = matrix.crossings(mode).into_iter().map(|crossing| matrix.spot(crossing)).collect();
        let matrix = matrix.clone();
        let cross = move |one: Pin, other: Pin| matrix.spot(one.cross(other).unwrap());
        let (commons, strokes) = if common_anode { (segments, grids) } else { (grids, segments) };
        let shuffled = (Just(commons).prop_shuffle(), Just(strokes).prop_shuffle(), Just(spots).prop_shuffle());
        (shuffled, 7..=8usize).prop_map(move |((commons, strokes, spots), count)| {
            let digit = |&common: &Pin| {
                Digit::plain(&strokes.iter().take(count).map(|&pin| cross(common, pin)).collect::<Vec<_>>())
            };
            let digits: Vec<Digit> = commons[..4].iter().map(digit).collect();
            let free = spots.into_iter().filter(|&spot| digits.iter().flat_map(Digit::spots).all(|used| used != spot));
            let icons = ["alarm", "play", "usb", "wifi"].map(str::to_owned).into_iter().zip(free).collect();
            Board::new(board(chip).chip, digits, icons, Vec::new())
        })
    })
}

fn regular_panel() -> impl Strategy<Value = Board> {
    let chips = [
        ("mc2102", false),
        ("mc2102", true),
        ("mc2003", false),
        ("tm1638", false),
        ("tm1638", true),
        ("pt6961", false),
    ];
    prop::sample::select(chips.to_vec()).prop_flat_map(|(chip, common_anode)| shuffled_panel(chip, common_anode))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn four_digits_and_four_icons_take_at_most_35_answers(panel in regular_panel()) {
        let (found, answers) = play(&panel, true);
        assert_same_wiring(&found, &panel);
        prop_assert!(answers <= 35, "{answers} answers for\n{}", panel.to_toml());
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn a_user_who_overlooks_the_icons_beside_a_digit_still_finds_them(panel in regular_panel()) {
        assert_same_wiring(&play(&panel, false).0, &panel);
    }

    #[test]
    fn a_panel_with_no_order_at_all_is_found_one_led_at_a_time(order in Just((0..40u8).collect::<Vec<_>>()).prop_shuffle()) {
        let chip = board("tm1628").chip;
        let spot = |at: &u8| chip.matrix("").unwrap().spot(Crossing { grid: at / 10 + 1, segment: at % 10 + 1 });
        let spots: Vec<Spot> = order.iter().map(spot).collect();
        let panel = Board::new(chip, spots[..32].chunks(8).map(Digit::plain).collect(), Vec::new(), Vec::new());
        assert_same_wiring(&play(&panel, true).0, &panel);
    }
}

#[test]
fn the_built_in_boards_and_a_colon_in_the_place_of_a_point_are_found() {
    let clock = r#"chip = "mc2204"
        digits = ["GR1", "GR2", "GR3", "GR4"]
        segments = { a = "SEG1", b = "SEG2", c = "SEG3", d = "SEG4", e = "SEG5", f = "SEG6", g = "SEG14" }
        colons = [{ after = 2, at = ["GR2.SEG8", "GR3.SEG8"] }]"#;
    let named = ["led-and-key", "jy-lkm1638", "qyf-tm1638-v1", "tanix-tx3-mini", "tm1618", "tm1620"].map(board);
    for panel in named.into_iter().chain([Board::from_toml("clock", clock).unwrap()]) {
        assert_same_wiring(&play(&panel, true).0, &panel);
    }
}

/// An MC2003 on which only GR1 crosses SEG1 to SEG3, followed by more answers.
fn after_three_leds(answers: &[&str]) -> Result<Board, Stop> {
    let lines = ["", "skip", "", "", "+", "+", "+", "+", "", "", "", "", "", ""];
    let answers: Vec<String> = lines.iter().chain(answers).map(|&answer| answer.to_owned()).collect();
    let chip = board("mc2003").chip;
    survey(&chip, chip.matrix("").unwrap(), &answers)
}

#[test]
fn half_a_digit_becomes_leds_and_keys_get_their_names() {
    let found = after_three_leds(&["1b", "1 C", "digit1b", "ks2.k1", "Menu", "KS3.K1", "", "", "y"]).unwrap();
    let expected = "[leds]\ndigit1b = \"GR1.SEG1\"\ndigit1c = \"GR1.SEG2\"\ndigit1b_ = \"GR1.SEG3\"\n\n[keys]\nMenu = \"KS2.K1\"\n";
    assert!(found.to_toml().ends_with(expected), "{}", found.to_toml());
}

#[test]
fn an_answer_that_would_spoil_the_file_is_refused_with_what_to_say() {
    for (answers, expected) in [
        (&["2a", "2A"][..], "that is GR1.SEG1 already"),
        (&["usb", "USB"], "that is GR1.SEG1 already"),
        (&["a"], "as in 2a"),
        (&["3"], "as in 3a"),
        (&["colon"], "as in 2:"),
        (&["wi fi"], "not a usable name"),
        (&["x", "y", "z", "KS9.K1"], "valid: KS1.K1"),
        (&["x", "y", "z", "KS1.K1", "up", "KS1.K1"], "that is up again"),
        (&["x", "y", "z", "", "n"], "`undo` goes back"),
    ] {
        let Err(Stop::Refuse(index, error)) = after_three_leds(answers) else { panic!("{answers:?} were taken") };
        assert!(index == 13 + answers.len() && error.to_string().contains(expected), "{answers:?}: {error}");
    }
}
