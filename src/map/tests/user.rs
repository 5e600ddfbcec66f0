//! Plays the user, who knows nothing of the wiring and sees only what a simulated chip lights.

use super::panel_like;
use crate::{
    board::{Board, Digit},
    dialogue::Answers,
    map::{Kind, Mistake, Question, Stop, replay},
    picture::Spot,
    testing::Bench,
    text::{Format, Segments, lay_out},
};

/// More than any panel here takes, so that a circle of questions fails the test.
const MOST_ANSWERS: usize = 400;

/// What the user gets wrong, until a question makes them look again.
#[derive(PartialEq)]
pub(super) enum Slip {
    /// Never adds `+` to a digit or a segment.
    OverlooksIcons,
    /// Answers `+` to whatever a line lights.
    AnswersSingly,
    /// Calls each of two segments by the other's name.
    Swaps(String, String),
    /// Presses Enter in place of this answer.
    StrayEnter(String),
    CountsFromTheRight,
    /// Gives the first digit of each pair the second's number.
    Renumbers(Vec<(usize, usize)>),
    CallsHalfWhole,
    CallsHalfSomethingElse,
}

pub(super) struct User<'a> {
    panel: &'a Board,
    /// From the viewer's left, each with the point that is part of it.
    digits: Vec<Digit>,
    slip: Option<Slip>,
    shining: Vec<u8>,
    pub(super) asked: Vec<Question>,
}

impl<'a> User<'a> {
    pub(super) fn new(panel: &'a Board, slip: Option<Slip>) -> Self {
        let mut digits = panel.digits().to_vec();
        if let Some(margin) = panel.margin() {
            // Upside down, a digit's own point is the one that text takes for its left neighbour's.
            for (digit, neighbour) in digits.iter_mut().zip([margin].into_iter().chain(panel.digits())) {
                digit.point = neighbour.point;
            }
        }
        Self { panel, digits, slip, shining: Vec::new(), asked: Vec::new() }
    }

    /// Answers every question, and returns the board as its file gives it.
    pub(super) fn map(&mut self) -> Board {
        let (panel, mut bench) = (panel_like(self.panel), Bench::new(self.panel));
        let mut answers = Answers::default();
        while answers.given.len() < MOST_ANSWERS {
            let question = match replay(&panel, &answers) {
                Ok(found) => return Board::from_toml("found", &found.to_toml()).unwrap(),
                Err(Stop::Ask(question)) => *question,
                Err(refusal) => panic!("{refusal:?} after {answers:?}"),
            };
            bench.show_pattern(question.image.clone()).unwrap();
            assert_eq!(bench.module().take_warnings(), []);
            self.shining = bench.module().simulator().unwrap().view().shining;
            answers.given.push(self.answer(&question));
            self.asked.push(question);
        }
        panic!("no end after {answers:?}");
    }

    fn answer(&mut self, question: &Question) -> String {
        if question.again.is_some() && self.slip.take_if(|slip| matches!(slip, Slip::Renumbers(_))).is_some() {
            return "!".to_owned();
        }
        let yes_or_no = |yes| if yes { "y" } else { "n" }.to_owned();
        let answer = match question.kind {
            Kind::Line => self.line(),
            Kind::Single => self.things().concat(),
            Kind::Rest => yes_or_no(!self.things().is_empty()),
            Kind::Key | Kind::KeyName => String::new(),
            Kind::Count | Kind::Tens => yes_or_no(self.reads(&question.subject)),
            Kind::Shape => yes_or_no(self.sees_shape(question)),
            Kind::Color | Kind::Backlight | Kind::Numbering | Kind::Group => unreachable!("this user has a matrix"),
            Kind::Mistake => return self.own_up(),
        };
        let stray = Slip::StrayEnter(answer.trim_end_matches('+').to_owned());
        let is_about_an_led = matches!(question.kind, Kind::Line | Kind::Single);
        if is_about_an_led && self.slip.take_if(|slip| *slip == stray).is_some() { String::new() } else { answer }
    }

    /// Picks the mistake from the list, and takes more care from then on.
    fn own_up(&mut self) -> String {
        let mistake = match self.slip.take() {
            Some(Slip::Swaps(..)) => Mistake::Segments,
            Some(Slip::CountsFromTheRight) => Mistake::Backwards,
            Some(Slip::Renumbers(_)) => Mistake::Digits,
            Some(Slip::CallsHalfWhole) => Mistake::HalfDigit,
            _ => Mistake::Overlooked,
        };
        (Mistake::ALL.iter().position(|&offered| offered == mistake).unwrap() + 1).to_string()
    }

    fn is_lit(&self, spot: Spot) -> bool {
        spot.get(&self.shining) == 1
    }

    fn lit_segments(&self, digit: &Digit) -> Segments {
        let lit = digit.strokes().iter().filter(|&&(_, spot)| self.is_lit(spot));
        lit.fold(Segments::NONE, |all, &(segment, _)| all | segment)
    }

    fn number_of(&self, index: usize) -> usize {
        match &self.slip {
            Some(Slip::CountsFromTheRight) => self.digits.len() - index,
            Some(Slip::Renumbers(pairs)) => {
                pairs.iter().find(|pair| pair.0 == index + 1).map_or(index + 1, |pair| pair.1)
            }
            _ => index + 1,
        }
    }

    fn name_of(&self, segment: &str) -> String {
        match &self.slip {
            Some(Slip::Swaps(one, other)) if one == segment => other.clone(),
            Some(Slip::Swaps(one, other)) if other == segment => one.clone(),
            _ => segment.to_owned(),
        }
    }

    /// Every lit thing, as the user would call it.
    fn things(&self) -> Vec<String> {
        let mut all: Vec<(String, Spot)> =
            self.panel.leds.iter().map(|(name, spots)| (name.clone(), spots[0])).collect();
        for (index, digit) in self.digits.iter().enumerate() {
            let number = self.number_of(index);
            for (name, spot) in digit.named_spots() {
                all.push((format!("{number}{}", self.name_of(&name)), spot));
            }
            all.extend(digit.colon.iter().map(|&spot| (format!("{number}:"), spot)));
        }
        all.into_iter().filter(|&(_, spot)| self.is_lit(spot)).map(|(name, _)| name).collect()
    }

    fn line(&self) -> String {
        let lit = self.things().len();
        let main = self.whole_digit().or_else(|| self.common_segment());
        match main.filter(|_| self.slip != Some(Slip::AnswersSingly)) {
            Some((answer, explained)) if lit > explained && self.slip != Some(Slip::OverlooksIcons) => answer + "+",
            Some((answer, _)) => answer,
            None if lit > 0 => "+".to_owned(),
            None => String::new(),
        }
    }

    /// The answer for a digit that is all lit, and how many LEDs that explains.
    fn whole_digit(&self) -> Option<(String, usize)> {
        let is_all_lit = |digit: &Digit| digit.named_spots().iter().all(|&(_, spot)| self.is_lit(spot));
        let index = self.digits.iter().position(is_all_lit)?;
        let (digit, number) = (&self.digits[index], self.number_of(index));
        let answer = match self.slip {
            _ if digit.segments().contains(Segments::SEVEN) => number.to_string(),
            Some(Slip::CallsHalfWhole) => number.to_string(),
            Some(Slip::CallsHalfSomethingElse) => return None,
            _ => format!("{number}{}", digit.segments()),
        };
        Some((answer, digit.named_spots().len()))
    }

    /// A segment that is lit on every digit that has it, and how many LEDs that explains.
    fn common_segment(&self) -> Option<(String, usize)> {
        let all: Vec<(String, Spot)> = self.digits.iter().flat_map(Digit::named_spots).collect();
        all.iter().find_map(|(name, _)| {
            let alike: Vec<Spot> = all.iter().filter(|(other, _)| other == name).map(|&(_, spot)| spot).collect();
            (alike.len() > 1 && alike.iter().all(|&spot| self.is_lit(spot))).then(|| (self.name_of(name), alike.len()))
        })
    }

    /// Whether the digits show these figures. The user does not mind the points.
    fn reads(&self, figures: &str) -> bool {
        let mut places = self.panel.places().into_iter();
        let mut shows = |digit: &Digit, figure: char| {
            let glyph = lay_out(&figure.to_string(), &[places.next().unwrap()], Format::default());
            let wanted = glyph.ok().filter(|_| figure != '_').map_or(Segments::NONE, |glyph| glyph.step(0)[0].segments);
            self.lit_segments(digit) == wanted
        };
        figures.len() == self.digits.len()
            && self.digits.iter().zip(figures.chars()).all(|(digit, figure)| shows(digit, figure))
    }

    /// Whether each digit has just the segments that `F (segments a, e, f and g)` lists.
    /// A digit may fall short of them only if the user has been told what it has.
    fn sees_shape(&self, question: &Question) -> bool {
        let names = question.subject.split_once("segments").unwrap().1.replace("and", "").replace([' ', ',', ')'], "");
        let wanted = Segments::parse(&names).unwrap();
        let remarks: String =
            self.asked.iter().chain([question]).filter_map(|question| question.remark.as_deref()).collect();
        self.digits.iter().zip(1..).all(|(digit, number)| {
            if !digit.segments().contains(wanted) && !remarks.contains(&format!("Digit {number} has only")) {
                return false;
            }
            let is_right = |&(segment, spot): &(Segments, Spot)| self.is_lit(spot) == wanted.overlaps(segment);
            digit.strokes().iter().all(is_right) && !digit.point.is_some_and(|point| self.is_lit(point))
        })
    }
}
