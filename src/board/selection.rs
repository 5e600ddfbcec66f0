//! Which of a board's digits are in use, and in which order they stand.

use super::Board;
use crate::{
    chips::{Outputs, Pin},
    error::Result,
    invalid,
    parse::names::{listed, number_after, quoted},
    text::check_has_digits,
};

impl Board {
    /// Does what `--digits` says: `4` is the first four, and `8-5` or `3,2,1` names digits from the left.
    pub fn use_digits(&mut self, text: &str) -> Result<()> {
        check_has_digits(&self.places())?;
        let chosen = parse_indices(text, self.wired_digits.len())?;
        self.used_digits = chosen.iter().map(|&index| self.wired_digits[index].clone()).collect();
        // A colon stays between its two digits when those change places.
        for (place, pair) in chosen.windows(2).enumerate().filter(|(_, pair)| pair[0] == pair[1] + 1) {
            self.used_digits[place].colon.clone_from(&self.wired_digits[pair[1]].colon);
            self.used_digits[place + 1].colon.clear();
        }
        Ok(())
    }

    /// How many digits `--digits` can choose from.
    pub(crate) fn wired_digit_count(&self) -> usize {
        self.wired_digits.len()
    }

    /// Says on which pins of the chip the digits in use are, in the words of its datasheet. `None` without such pins.
    pub(crate) fn digit_pins(&self) -> Option<String> {
        let Outputs::Matrix(matrix) = &self.chip.outputs else { return None };
        let name_of = |digit| match self.common_pin(digit)?.0 {
            Pin::Grid(grid) => Some(matrix.grid_name(grid)),
            segment => Some(segment.to_string()),
        };
        let names: Vec<Option<String>> = self.digits().iter().map(name_of).collect();
        let has_any = names.iter().any(Option::is_some);
        let names: Vec<String> = names.into_iter().map(|name| name.unwrap_or("several pins".to_owned())).collect();
        has_any.then(|| listed(&names))
    }
}

/// The chosen digits' indices among `count`.
fn parse_indices(text: &str, count: usize) -> Result<Vec<usize>> {
    if let Some(first) = number_after::<usize>(text, "") {
        if !(1..=count).contains(&first) {
            return Err(invalid!("{} is not a number of digits from 1 to {count}, which this board has", quoted(text)));
        }
        return Ok((0..first).collect());
    }
    let mut chosen = Vec::new();
    for part in text.split(',') {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let index = |number| number_after::<usize>(number, "").filter(|number| (1..=count).contains(number));
        let (Some(first), Some(last)) = (index(first), index(last)) else {
            return Err(invalid!(
                "{} is not a number of digits from 1 to {count}, which this board has, \
                 nor a list of those digits such as 4-1 or 3,2,1",
                quoted(text)
            ));
        };
        let run: Vec<usize> = if first <= last { (first..=last).collect() } else { (last..=first).rev().collect() };
        for number in run {
            if chosen.contains(&(number - 1)) {
                return Err(invalid!("{} names digit {number} twice", quoted(text)));
            }
            chosen.push(number - 1);
        }
    }
    Ok(chosen)
}
