//! Narrows the candidates down by what the user reads on the panel.
//!
//! Each pattern is made for one candidate, but the answer is held against all of them. So a few questions settle many
//! boards. The last question checks the result as a whole, which catches a slip in any earlier answer.

use super::{
    candidate::Candidate,
    clues,
    clues::{FIGURES, Shape},
    forecast::Forecasts,
    question::{Lighting, Marks, Stop, Topic, question},
    route::Route,
};
use crate::{
    board::{Board, catalog},
    dialogue::{Dialogue, yes_or_no},
    error::Result,
    invalid,
    parse::{
        names::{self, quoted},
        units::counted,
    },
    picture::Spot,
};

/// The search for the board of a chip that can be reached.
pub(super) struct Search<'a, 'b> {
    pub(super) dialogue: &'a mut Dialogue<'b>,
    pub(super) forecasts: &'a Forecasts,
    pub(super) route: &'a Route,
    pub(super) built_in: &'a [Candidate],
    /// The likeliest first.
    pub(super) candidates: Vec<Candidate>,
}

impl Search<'_, '_> {
    /// Returns the board that fits, if any does. The digits and the way up are asked for unless they are given.
    pub(super) fn run(mut self, digits: Option<&str>, is_flipped: Option<bool>) -> Result<Option<Candidate>, Stop> {
        self.candidates.retain(|candidate| candidate.board.wired_digit_count() > 0);
        match digits {
            Some(digits) => self.narrow(|candidate| candidate.with_digits(digits)),
            None => self.ask_count()?,
        }
        match (&mut self.candidates[..], is_flipped) {
            ([only], Some(is_flipped)) => only.is_flipped = is_flipped,
            _ => self.ask_shape()?,
        }
        self.candidates.retain(|candidate| is_flipped.is_none_or(|is_flipped| candidate.is_flipped == is_flipped));
        if digits.is_none() {
            self.ask_order()?;
        }
        self.ask_marks()?;
        // A board that has these digits in this order by itself is likelier than one that needs a list.
        if self.candidates.iter().any(Candidate::is_in_order) {
            self.candidates.retain(Candidate::is_in_order);
        }
        self.put_the_safest_first();
        let Some(chosen) = choose(self.dialogue, self.candidates.clone())? else { return Ok(None) };
        Ok(self.check(&chosen)?.then_some(chosen))
    }

    fn narrow(&mut self, fit: impl FnMut(Candidate) -> Option<Candidate>) {
        self.candidates = std::mem::take(&mut self.candidates).into_iter().filter_map(fit).collect();
    }

    fn ask_count(&mut self) -> Result<(), Stop> {
        let Some(usual) = self.candidates.first().map(|first| first.board.digit_count()) else { return Ok(()) };
        let is_settled =
            self.candidates.iter().all(|other| !other.is_bare_chip() && other.board.digit_count() == usual);
        let count = if is_settled { usual } else { self.dialogue.ask(question(Topic::Count, None), parse_count)? };
        self.narrow(|candidate| candidate.with_count(count));
        Ok(())
    }

    /// Tries one candidate after another, until the digits show its 4. The commonest wiring of a digit comes first.
    fn ask_shape(&mut self) -> Result<(), Stop> {
        let first_digit = |candidate: &Candidate| candidate.board.digits()[0].clone();
        let wirings: Vec<_> = self.candidates.iter().map(first_digit).collect();
        let unlike = |own| wirings.iter().filter(|&other| *other != own).count();
        self.candidates.sort_by_key(|candidate| unlike(first_digit(candidate)));
        while let Some(speaker) = self.candidates.first().map(Candidate::with_every_digit) {
            let (image, forecasts) = (clues::fours(&speaker), self.forecasts);
            let seen = self
                .dialogue
                .ask(question(Topic::Shape, Lighting::of(self.route, &speaker, image.clone())), parse_shape)?;
            let expected = |candidate: &Candidate| {
                let board = candidate.as_mounted();
                forecasts.shining(&speaker.chip, &image, &board).map(|shining| clues::shape_on(&board, &shining))
            };
            if seen != Shape::Other {
                self.narrow(|candidate| {
                    let upright = expected(&candidate).into_iter().find(|&shape| shape != Shape::Other)?;
                    Some(Candidate { is_flipped: upright != seen, ..candidate })
                });
                break;
            }
            self.candidates.remove(0);
            self.candidates.retain(|candidate| expected(candidate).contains(&Shape::Other));
        }
        Ok(())
    }

    /// Numbers every digit that the likeliest board can drive, and has the user read them off.
    fn ask_order(&mut self) -> Result<(), Stop> {
        let Some(first) = self.candidates.first() else { return Ok(()) };
        let (speaker, count) = (first.with_every_digit(), first.as_mounted().digit_count());
        // A longer chain has more digits than there are figures, and is left to the check.
        if speaker.digit_count() > FIGURES.len() {
            return Ok(());
        }
        // Either way up, a panel on the first digits is to read 1234. Upside down, those are the last from the left.
        let (first_digits, others) = FIGURES[..speaker.digit_count()].split_at(count);
        let text = if first.is_flipped { [others, first_digits] } else { [first_digits, others] }.concat();
        let (image, forecasts) = (clues::figures(&speaker, &text), self.forecasts);
        let lighting = Lighting::of(self.route, &speaker, image.clone());
        let reading = self.dialogue.ask(question(Topic::Order, lighting), |answer| parse_reading(answer, count))?;
        self.narrow(|candidate| {
            let board = candidate.with_every_digit();
            let digits = forecasts.shining(&speaker.chip, &image, &board).into_iter().find_map(|shining| {
                digits_that_read(reading.as_ref()?, clues::characters_on(&board, &shining), candidate.is_flipped)
            });
            candidate.with_digits(&digits?)
        });
        Ok(())
    }

    /// Lights the points and colons of each candidate on which the others would look different.
    fn ask_marks(&mut self) -> Result<(), Stop> {
        for speaker in self.candidates.clone() {
            if self.candidates.iter().all(|candidate| candidate.name != speaker.name) {
                continue;
            }
            let board = speaker.as_mounted();
            let image = clues::count_with_marks(&board);
            let expected = |candidate: &Candidate| clues::marks_on(&candidate.as_mounted(), &image);
            let own = expected(&speaker);
            if self.candidates.iter().any(|candidate| expected(candidate) != own) {
                let lighting = Lighting::of(self.route, &board, image.clone());
                let seen = self.dialogue.ask(question(Topic::Marks, lighting), parse_marks)?;
                self.candidates.retain(|candidate| expected(candidate) == seen);
            }
        }
        Ok(())
    }

    /// For a user who cannot say which it is: the first candidate that would drive every other one's digits too.
    fn put_the_safest_first(&mut self) {
        let boards: Vec<Board> = self.candidates.iter().map(Candidate::as_mounted).collect();
        let drives_all = |speaker: &Board| {
            let (text, image) = (clues::count(speaker), clues::count_with_marks(speaker));
            boards.iter().all(|listener| {
                let [after_power_on, _] = self.forecasts.shining(&speaker.chip, &image, listener);
                clues::characters_on(listener, &after_power_on).into_iter().eq(text.chars().map(Some))
            })
        };
        if let Some(index) = boards.iter().position(drives_all) {
            self.candidates[..=index].rotate_right(1);
        }
    }

    /// Shows the count through the chosen board, exactly as a command would drive it.
    fn check(&mut self, chosen: &Candidate) -> Result<bool, Stop> {
        let board = chosen.as_mounted();
        let mut image = clues::count_with_marks(&board);
        let marks = clues::marks_on(&board, &image);
        // A board would pass on a panel that has more marks than it. So its relatives' are lit too, to be seen.
        let is_spare =
            |spot: &Spot| usize::from(spot.byte) < board.chip.ram_bytes && board.spots().all(|own| own != *spot);
        let relatives: Vec<&str> = (catalog::family_of(&board).chips)().map(|chip| chip.name).collect();
        for rival in self.built_in.iter().map(|known| &known.board).filter(|rival| relatives.contains(&rival.chip.name))
        {
            let points = clues::points(rival).filter(|_| !marks.points);
            let dots = rival.colons().concat().into_iter().filter(|_| !marks.colon);
            points.chain(dots).filter(is_spare).for_each(|spot| spot.set(&mut image.ram, 1));
        }
        let topic = Topic::Check(clues::count(&board), marks);
        self.dialogue.ask(question(topic, Lighting::of(self.route, &board, image)), yes_or_no)
    }
}

/// Has the user choose among candidates that nothing has told apart.
pub(super) fn choose(dialogue: &mut Dialogue, mut alike: Vec<Candidate>) -> Result<Option<Candidate>, Stop> {
    if alike.len() < 2 {
        return Ok(alike.pop());
    }
    let names: Vec<String> = alike.iter().map(|candidate| candidate.name.clone()).collect();
    let understand = |answer: &str| match answer {
        "" => Ok(None),
        _ => names::choose("board", answer, names.iter().zip(0..)).map(Some),
    };
    let index = dialogue.ask(question(Topic::Alike(names.clone()), None), understand)?;
    if index.is_none() {
        dialogue.remark(format!("Taking the {}. If it is another of them, keys or LEDs may not work.", names[0]));
    }
    Ok(Some(alike.swap_remove(index.unwrap_or(0))))
}

/// The `--digits` under which a board reads so. `shown` is what its digits show, from the viewer's left.
fn digits_that_read(reading: &[char], mut shown: Vec<Option<char>>, is_flipped: bool) -> Option<String> {
    let mut reading = reading.to_vec();
    // `--digits` counts as the board stands upright.
    if is_flipped {
        shown.reverse();
        reading.reverse();
    }
    let number_of = |&figure: &char| Some(1 + shown.iter().position(|&character| character == Some(figure))?);
    let numbers: Vec<usize> = reading.iter().map(number_of).collect::<Option<_>>()?;
    Some(match numbers[..] {
        _ if numbers.iter().copied().eq(1..=numbers.len()) => numbers.len().to_string(),
        // A lone number would be a count.
        [only] => format!("{only}-{only}"),
        _ => numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(","),
    })
}

fn parse_count(answer: &str) -> Result<usize> {
    let count = names::number_after(answer, "").filter(|&count| count > 0);
    count.ok_or_else(|| invalid!("{} is not a number of digits, such as 4", quoted(answer)))
}

fn parse_shape(answer: &str) -> Result<Shape> {
    match answer.to_lowercase().as_str() {
        "4" => Ok(Shape::Four),
        "h" => Ok(Shape::TurnedFour),
        "n" | "no" => Ok(Shape::Other),
        _ => Err(invalid!("{} is none of 4, h and n", quoted(answer))),
    }
}

/// `None` if the user cannot read the digits.
fn parse_reading(answer: &str, count: usize) -> Result<Option<Vec<char>>> {
    if matches!(yes_or_no(answer), Ok(false)) {
        return Ok(None);
    }
    let mut reading = Vec::new();
    for typed in answer.chars().filter(|character| !" .:,".contains(*character)) {
        let Some(figure) = FIGURES.chars().find(|figure| figure.eq_ignore_ascii_case(&typed)) else {
            return Err(invalid!(
                "no digit was sent {typed:?}, but only those in {FIGURES}; answer n if you see others"
            ));
        };
        if reading.contains(&figure) {
            return Err(invalid!("only one digit was sent {figure:?}; answer n if two show it"));
        }
        reading.push(figure);
    }
    if reading.len() != count {
        let (typed, digits) = (counted(reading.len(), "figure"), counted(count, "digit"));
        return Err(invalid!("that is {typed} for {digits}; answer n if a digit is dark, or undo to count again"));
    }
    Ok(Some(reading))
}

fn parse_marks(answer: &str) -> Result<Marks> {
    let (points, colon) = match answer.to_lowercase().as_str() {
        "p" | "points" | "." => (true, false),
        "c" | "colon" | ":" => (false, true),
        "b" | "both" => (true, true),
        "n" | "no" | "neither" => (false, false),
        _ => return Err(invalid!("{} is none of p, c, b and n", quoted(answer))),
    };
    Ok(Marks { points, colon })
}
