//! Glass on an MU203 whose orders the user does not know.

use proptest::prelude::*;

use super::panel_like;
use crate::{
    board::{Board, Digit},
    chips::Chip,
    dialogue::Answers,
    map::{Kind, Question, Stop, replay},
    patterns,
    picture::{Image, Spot},
    testing::{Bench, board, seeded},
};

const ICONS: [&str; 10] = ["bell", "wifi", "play", "stop", "lock", "sun", "moon", "fan", "eco", "hot"];
const FIGURES: [(char, &str); 6] =
    [('1', "bc"), ('2', "abdeg"), ('3', "abcdg"), ('4', "bcfg"), ('F', "aefg"), ('o', "cdeg")];

fn chip_with_orders(orders: u8) -> Chip {
    let opposites = [("bit-order", "lsb-first"), ("control-byte", "last"), ("first-pixel", "low-nibble")];
    let chosen = (0..).zip(opposites).filter(|(bit, _)| orders >> bit & 1 == 1);
    chosen.fold(board("mu203").chip, |chip, (_, (key, value))| chip.with_option(key, value).unwrap())
}

/// Four digits with points, and ten icons, on the first of these pixels.
fn glass(chip: Chip, pixels: &[usize]) -> Board {
    let spots: Vec<Spot> = pixels.iter().map(|&index| chip.pixels().unwrap().spots[index]).collect();
    let icons = ICONS.map(str::to_owned).into_iter().zip(spots[32..].iter().copied()).collect();
    Board::new(chip, spots[..32].chunks(8).map(Digit::plain).collect(), icons, Vec::new())
}

/// Somebody in front of the glass, who knows its drawing and nothing of its chip.
struct User {
    glass: Board,
    bench: Bench,
    /// An answer that is given as `-` once.
    overlooks: Option<&'static str>,
}

impl User {
    /// Each segment and icon by the answer that names it, with the name of its colour.
    fn sees(&mut self, sender: &Chip, image: Image) -> Vec<(String, &'static str)> {
        let mut through = self.glass.clone();
        through.chip = sender.clone();
        self.bench.display.set_board(through).unwrap();
        self.bench.show_pattern(image).unwrap();
        let shining = self.bench.module().simulator().unwrap().view().shining;
        let mut parts: Vec<(String, Spot)> =
            self.glass.leds.iter().map(|(name, spots)| (name.clone(), spots[0])).collect();
        for (digit, number) in self.glass.digits().iter().zip(1..) {
            parts.extend(digit.strokes().iter().map(|(segment, spot)| (format!("{number}{segment}"), *spot)));
            parts.extend(digit.point.map(|spot| (format!("{number}p"), spot)));
        }
        let colors = self.glass.chip.pixels().unwrap().colors;
        parts.into_iter().map(|(name, spot)| (name, colors[usize::from(spot.get(&shining))].name)).collect()
    }

    fn answer(&mut self, question: &Question) -> String {
        let seen = self.sees(question.chip.as_ref().unwrap(), question.image.clone());
        let is_lit = self.bench.module().simulator().unwrap().state().on == Some(true);
        let lit: Vec<&str> = seen.iter().filter(|(_, color)| *color != "white").map(|(name, _)| &**name).collect();
        let yes_if = |is_so| if is_so { "y" } else { "n" }.to_owned();
        match question.kind {
            Kind::Color => yes_if(is_lit && seen.iter().all(|(_, color)| *color == question.subject)),
            Kind::Backlight => yes_if(!is_lit),
            Kind::Numbering => {
                let number: usize = self.glass.chip.spot_name(self.glass.leds[0].1[0])[1..].parse().unwrap();
                yes_if((seen[0].1 == question.subject) == (number % 2 == 1))
            }
            Kind::Group => {
                let named = |color| seen.iter().find(|(_, its)| *its == color).map_or("-", |(name, _)| name);
                let colors = question.subject.split([' ', ',']).filter(|word| !["", "and"].contains(word));
                let words = colors
                    .map(named)
                    .map(|name| if self.overlooks.take_if(|it| *it == name).is_some() { "-" } else { name });
                words.collect::<Vec<_>>().join(" ")
            }
            Kind::Single => lit.concat(),
            Kind::Count => yes_if(same(lit, [segments_of("1.2.3.4."), ICONS.map(str::to_owned).into()].concat())),
            Kind::Shape => yes_if(same(lit, segments_of(&question.subject[..1].repeat(4)))),
            Kind::Mistake => "5".to_owned(),
            other => unreachable!("{other:?} is not asked of pixels"),
        }
    }

    /// The board as its file gives it, and how many answers that took.
    fn map(&mut self) -> (Board, usize) {
        let (panel, mut answers) = (panel_like(&board("mu203")), Answers::default());
        while answers.given.len() < 100 {
            match replay(&panel, &answers) {
                Ok(found) => return (Board::from_toml("found", &found.to_toml()).unwrap(), answers.given.len()),
                Err(Stop::Ask(question)) => answers.given.push(self.answer(&question)),
                Err(refusal) => panic!("{refusal:?} after {answers:?}"),
            }
        }
        panic!("no end after {answers:?}");
    }
}

/// What is lit for a text, as in `1b`, `1c` and `1p` for `1.`.
fn segments_of(text: &str) -> Vec<String> {
    let (mut parts, mut digit) = (Vec::new(), 0);
    for character in text.chars() {
        let figure = FIGURES.iter().find(|(figure, _)| *figure == character);
        digit += usize::from(figure.is_some());
        parts.extend(figure.map_or("p", |(_, segments)| segments).chars().map(|part| format!("{digit}{part}")));
    }
    parts
}

fn same(mut lit: Vec<&str>, mut expected: Vec<String>) -> bool {
    lit.sort();
    expected.sort();
    lit == expected
}

fn assert_is_mapped(orders: u8, pixels: &[usize], overlooks: Option<&'static str>) {
    let glass = glass(chip_with_orders(orders), pixels);
    let mut user = User { bench: Bench::new(&glass), glass, overlooks };
    let (found, answers) = user.map();
    assert!(answers <= 60, "{answers} answers");
    assert_eq!(found.chip.option_lines(), user.glass.chip.option_lines());
    let seen = user.sees(&found.chip, patterns::text(&found, "12.34"));
    let black = seen.iter().filter(|(_, color)| *color == "black").map(|(name, _)| &**name).collect();
    assert!(same(black, segments_of("12.34")), "{seen:?}");
    println!("orders {orders}: {answers} answers");
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn scrambled_glass_is_mapped_in_each_of_the_eight_orders(pixels in Just(Vec::from_iter(0..80)).prop_shuffle()) {
        (0..8).for_each(|orders| assert_is_mapped(orders, &pixels, None));
    }

    #[test]
    fn a_pixel_that_was_overlooked_is_found_in_a_second_round(pixels in Just(Vec::from_iter(0..80)).prop_shuffle()) {
        assert_is_mapped(5, &pixels, Some("3d"));
    }
}
