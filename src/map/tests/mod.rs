//! Goes through the questions with a simulated user, on simulated chips.

mod glass;
mod mu203;
mod user;

use proptest::prelude::*;
use user::{Slip, User};

use super::*;
use crate::{
    board::Digit,
    chips::{self, Crossing, LineOption, Pin},
    picture::{Mode, Spot},
    testing::{board, seeded},
    text::{Format, lay_out},
};

fn panel_like(board: &Board) -> Panel {
    Panel::like(board, &LineOption::usual_interface(board.chip.lines))
}

/// The board that results, and how many answers it took up to the first closing pattern.
fn play(panel: &Board, attentive: bool) -> (Board, usize) {
    let mut user = User::new(panel, (!attentive).then_some(Slip::OverlooksIcons));
    let found = user.map();
    (found, user.asked.iter().filter(|question| !question.kind.follows_approval()).count())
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
    answered("mc2003", &[&lines, answers].concat())
}

fn answered(chip: &str, answers: &[&str]) -> Result<Board, Stop> {
    let given = answers.iter().map(|&answer| answer.to_owned()).collect();
    replay(&panel_like(&board(chip)), &Answers { given, ..Answers::default() })
}

#[test]
fn a_lone_segment_becomes_an_led_and_keys_get_their_names() {
    let found = after_three_leds(&["1g", "24H", "digit1g", "ks2.k1", "Menu", "KS3.K1", "", "", "y"]).unwrap();
    let expected =
        "[leds]\ndigit1g = \"GR1.SEG1\"\n24H = \"GR1.SEG2\"\ndigit1g_ = \"GR1.SEG3\"\n\n[keys]\nMenu = \"KS2.K1\"\n";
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
        (&["x", "y", "z", "KS1.K1", "up", "KS1.K1"], "that key is already named up"),
        (&["2g", "2g1"], "that is GR1.SEG1 already"),
        (&["x", "y", "z", "", "maybe"], "n to see the likely mistakes"),
        (&["x", "y", "z", "", "n", "7"], "a number from 1 to 6"),
    ] {
        let Err(Stop::Refuse(index, error)) = after_three_leds(answers) else { panic!("{answers:?} were taken") };
        assert!(index == 13 + answers.len() && error.to_string().contains(expected), "{answers:?}: {error}");
    }
}

/// A three-wire panel with icons and a colon, and a TM1637 with points and with a colon.
const PANELS: [&str; 3] = ["tanix-tx3-mini", "tm1637", "tm1637-clock"];
const SEVEN: [&str; 7] = ["a", "b", "c", "d", "e", "f", "g"];

/// Plays a user who makes this slip, and checks the file. Returns the questions that were asked.
fn recover(panel: &Board, slip: Slip) -> Vec<Question> {
    let mut user = User::new(panel, Some(slip));
    assert_same_wiring(&user.map(), panel);
    user.asked
}

fn refusals(asked: &[Question]) -> usize {
    asked.iter().filter(|question| question.kind == Kind::Mistake).count()
}

fn remarked(asked: &[Question], text: &str) -> usize {
    let has_it = |question: &Question| question.remark.as_ref().is_some_and(|remark| remark.contains(text));
    asked.iter().position(has_it).unwrap_or_else(|| panic!("nothing said {text:?}"))
}

#[test]
fn no_two_leds_of_a_digit_are_lit_in_just_the_same_patterns() {
    for panel in PANELS.into_iter().chain(["adafruit-alnum"]).map(board) {
        let patterns = checks::all(&panel);
        let lit_in = |spot: Spot| patterns.iter().map(|pattern| spot.get(&pattern.image.ram)).collect::<Vec<_>>();
        for spots in panel.digits().iter().map(Digit::named_spots) {
            for (index, (one, spot)) in spots.iter().enumerate() {
                for (other, other_spot) in &spots[..index] {
                    assert_ne!(lit_in(*spot), lit_in(*other_spot), "{one} and {other}");
                }
            }
        }
    }
}

#[test]
fn two_swapped_segments_spoil_a_pattern_and_are_mended() {
    for (name, one, other) in [
        ("tanix-tx3-mini", "a", "d"),
        ("tanix-tx3-mini", "b", "c"),
        ("tm1637", "a", "d"),
        ("tm1637", "g", "dp"),
        ("adafruit-alnum", "l", "n"),
        ("adafruit-alnum", "g1", "g2"),
    ] {
        let asked = recover(&board(name), Slip::Swaps(one.to_owned(), other.to_owned()));
        assert_eq!(refusals(&asked), 1, "{one} and {other} on {name}");
    }
}

#[test]
fn after_a_refused_pattern_only_what_it_leaves_in_doubt_is_asked_again() {
    let asked = recover(&board("adafruit-alnum"), Slip::Swaps("l".to_owned(), "n".to_owned()));
    let again = asked.iter().skip_while(|question| question.kind != Kind::Mistake).skip(1);
    let subjects: Vec<&str> = again.map(|question| question.subject.split(' ').next().unwrap()).collect();
    // These are g1, g2, h, k, l and n.
    assert_eq!(subjects, ["SEG7", "SEG8", "SEG9", "SEG11", "SEG12", "SEG14", "K", "Y", "T"]);
}

#[test]
fn any_swap_of_two_segments_is_mended_with_one_refusal() {
    let names = ["a", "b", "c", "d", "e", "f", "g", "dp"];
    for (index, one) in names.into_iter().enumerate() {
        for other in &names[..index] {
            let asked = recover(&board("tm1637"), Slip::Swaps(one.to_owned(), (*other).to_owned()));
            assert_eq!(refusals(&asked), 1, "{one} and {other}");
        }
    }
}

#[test]
fn a_pattern_that_is_refused_twice_has_every_segment_asked_again() {
    let up_to_a_refusal = ["", "", "4", "3", "2", "1", "d", "b", "c", "a", "e", "f", "g", "p", "", "y", "y", "n", "3"];
    let open = |more: &[&str]| match answered("tm1637", &[&up_to_a_refusal, more].concat()) {
        Err(Stop::Ask(question)) => question.subject,
        other => panic!("{other:?}"),
    };
    assert_eq!([open(&[]), open(&["d"])], ["SEG1", "SEG4"]);
    assert_eq!(open(&["d", "a", "n", "3", "a"]), "SEG2");
}

#[test]
fn a_stray_enter_for_a_segment_is_named_and_asked_again_before_any_pattern() {
    for panel in PANELS.into_iter().chain(["led-and-key", "qyf-tm1638"]).map(board) {
        for segment in SEVEN {
            let asked = recover(&panel, Slip::StrayEnter(segment.to_owned()));
            let again = &asked[remarked(&asked, &format!("No digit has segment {segment}."))];
            assert_eq!((again.kind, refusals(&asked)), (Kind::Line, 0));
        }
    }
}

#[test]
fn the_line_of_a_missing_segment_comes_straight_after_the_last_line() {
    let asked = recover(&board("tanix-tx3-mini"), Slip::StrayEnter("e".to_owned()));
    let index = remarked(&asked, "No digit has segment e.");
    assert_eq!([&asked[index - 1].subject, &asked[index].subject], ["SEG13", "SEG2"]);
    assert_eq!(asked[index + 1].kind, Kind::Single);
}

#[test]
fn a_stray_enter_for_one_led_of_an_irregular_digit_is_asked_again() {
    let mut digits = board("tm1637").digits().to_vec();
    let mut backwards: Vec<Spot> = digits[1].spots().collect();
    backwards.reverse();
    digits[1] = Digit::plain(&backwards);
    let panel = Board::new(board("tm1637").chip, digits, Vec::new(), Vec::new());
    let asked = recover(&panel, Slip::StrayEnter("3e".to_owned()));
    assert_eq!(asked[remarked(&asked, "Digit 3 lacks segment e.")].subject, "GR3.SEG5");
}

#[test]
fn a_stray_enter_for_a_whole_digit_is_remarked_on_and_mended() {
    for panel in PANELS.map(board) {
        let asked = recover(&panel, Slip::StrayEnter("3".to_owned()));
        assert_eq!(asked[remarked(&asked, "No digit with the number 3 was found.")].subject, "123");
    }
}

#[test]
fn digits_counted_from_the_right_are_turned_round_without_asking_the_lines_again() {
    for panel in PANELS.map(board) {
        let asked = recover(&panel, Slip::CountsFromTheRight);
        let refusal = asked.iter().position(|question| question.kind == Kind::Mistake).unwrap();
        assert!(asked[refusal..].iter().all(|question| question.kind != Kind::Line));
    }
}

#[test]
fn two_digits_given_one_number_are_named_and_asked_again() {
    for panel in PANELS.map(board) {
        let asked = recover(&panel, Slip::Renumbers(vec![(3, 2)]));
        let offer = asked.iter().position(|question| question.again.as_deref() == Some("GR3 and GR2")).unwrap();
        assert_eq!([&asked[offer + 1].subject, &asked[offer + 2].subject], ["GR3", "GR2"]);
    }
}

#[test]
fn a_swap_of_two_digits_shows_even_where_they_are_ten_apart() {
    for (name, one, other) in [("tanix-tx3-mini", 2, 3), ("tm1637-clock", 1, 2), ("tm1640", 2, 12)] {
        let asked = recover(&board(name), Slip::Renumbers(vec![(one, other), (other, one)]));
        assert_eq!(refusals(&asked), 1, "{name}");
    }
}

/// The board with only b and c on its first digit.
fn with_half_digit(name: &str) -> Board {
    let whole = board(name);
    let mut digits = whole.digits().to_vec();
    digits[0] = Digit::new(digits[0].strokes()[1..3].to_vec(), None);
    let mut board = Board::new(whole.chip, digits, Vec::new(), Vec::new());
    board.leds = whole.leds;
    board
}

#[test]
fn a_half_digit_is_found_whether_it_is_spelled_out_called_something_else_or_taken_for_a_whole_one() {
    for panel in PANELS.map(with_half_digit) {
        for (slip, refused) in [(None, 0), (Some(Slip::CallsHalfSomethingElse), 0), (Some(Slip::CallsHalfWhole), 1)] {
            let mut user = User::new(&panel, slip);
            let found = user.map();
            assert_same_wiring(&found, &panel);
            assert_eq!(refusals(&user.asked), refused);
            remarked(&user.asked, "Digit 1 has only segments b and c.");
            assert!(lay_out("12:34", &found.places(), Format::default()).is_ok());
            assert!(lay_out("23:45", &found.places(), Format::default()).is_err());
        }
    }
}

#[test]
fn fourteen_and_thirteen_segments_are_found() {
    let thirteen = r#"chip = "tm1628"
        digits = ["GR1", "GR2", "GR3", "GR4"]
        [segments]
        n = "SEG1"
        a = "SEG2"
        b = "SEG3"
        c = "SEG4"
        d = "SEG5"
        e = "SEG6"
        f = "SEG7"
        g = "SEG8"
        h = "SEG9"
        j = "SEG10"
        k = "SEG12"
        l = "SEG13"
        m = "SEG14""#;
    for panel in [board("adafruit-alnum"), Board::from_toml("thirteen", thirteen).unwrap()] {
        assert_same_wiring(&play(&panel, true).0, &panel);
        remarked(&recover(&panel, Slip::StrayEnter("n".to_owned())), "No digit has segment n.");
        recover(&panel, Slip::AnswersSingly);
    }
}

#[test]
fn n_on_a_panel_of_seven_segments_means_that_nothing_is_lit() {
    let lines = ["n", "n", "4", "3", "2", "1", "a", "b", "c", "d", "e", "f", "g", "N"];
    let found = answered("tm1637", &[&lines[..], &["", "y", "y", "y", "y"]].concat()).unwrap();
    assert_eq!(found.digits()[3].segments().to_string(), "abcdefg");
    assert_eq!((found.digit_count(), found.leds.len()), (4, 0));
}

#[test]
fn a_segment_that_is_skipped_is_not_asked_again_but_is_named_with_the_patterns() {
    let lines = ["", "", "", "", "2", "1", "a", "b", "c", "skip", "e", "f", "g", "", ""];
    let Err(Stop::Ask(question)) = answered("tm1637", &lines) else { panic!("no question is open") };
    assert_eq!((question.kind, question.subject.as_str()), (Kind::Count, "1_"));
    assert_eq!(question.remark.unwrap(), "Digit 1 lacks segment d. Digit 2 lacks segment d.");
}

#[test]
fn every_led_chip_is_mapped_and_its_file_keeps_its_options() {
    let mut panels: Vec<Board> =
        chips::all().filter(|chip| chip.pixels().is_none()).map(|chip| board(chip.name)).collect();
    for (name, option, value) in [("max7219", "chain", "3"), ("adafruit-7seg", "address", "73")] {
        let mut panel = board(name);
        panel.set_option(option, value).unwrap();
        panels.push(panel);
    }
    for panel in panels {
        let found = play(&panel, true).0;
        assert_same_wiring(&found, &panel);
        assert_eq!(found.chip.option_lines(), panel.chip.option_lines());
    }
}

#[test]
fn a_panel_that_is_seen_upside_down_gives_the_upright_file() {
    let names = ["tanix-tx3-mini", "led-and-key", "tm1637-clock", "adafruit-alnum"];
    let mut off_centre = board("tm1637-clock");
    off_centre.use_digits("3").unwrap();
    for upright in names.map(board).into_iter().chain([with_half_digit("tm1637"), off_centre]) {
        let mut mounted = upright.clone();
        mounted.flip();
        assert_same_wiring(&play(&mounted, true).0, &upright);
    }
}
