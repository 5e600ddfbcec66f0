//! The LEDs that have been found, and the digits and named LEDs that they make.

use super::{
    answer::{Part, Role, is_extra},
    site::Site,
};
use crate::{board::Digit, chips::Pin, error::Result, invalid, parse::names, picture::Spot, text::Segments};

/// The segments of a 1, upright and upside down. A group of LEDs counts as a digit only if it has one of these pairs.
const ONES: [&str; 2] = ["bc", "ef"];
/// A digit needs this many extra segments to count as having fourteen. With fewer, answers such as `1h` name icons.
const FEWEST_EXTRA_SEGMENTS: usize = 3;

/// Each LED that has been found, with its role. It is built anew from the notes in every round of questions.
#[derive(Clone, Default)]
pub(super) struct Findings(Vec<(Site, Role)>);

impl Findings {
    pub(super) fn add(&mut self, site: Site, role: Role) {
        self.0.push((site, role));
    }

    /// Refuses a role that another LED has. A colon may have several dots.
    pub(super) fn check(&self, role: &Role) -> Result<()> {
        let clashes = |known: &Role| match (known, role) {
            (Role::Icon(known), Role::Icon(name)) => names::same(known, name),
            (Role::Part { digit, part, .. }, Role::Part { digit: other_digit, part: other, .. }) => {
                digit == other_digit && part.clashes_with(*other)
            }
            _ => false,
        };
        match self.0.iter().find(|(_, known)| clashes(known)) {
            Some((site, _)) => {
                Err(invalid!("that is {site} already; give this LED a different answer, or undo back to the wrong one"))
            }
            None => Ok(()),
        }
    }

    /// The LEDs of the digit with this number.
    fn parts(&self, number: u8) -> Vec<(Site, Part)> {
        let (mut parts, mut maybe_icons) = (Vec::new(), Vec::new());
        for (site, role) in &self.0 {
            match role {
                Role::Part { digit, part, as_name: None } if *digit == number => parts.push((*site, *part)),
                Role::Part { digit, part, .. } if *digit == number => maybe_icons.push((*site, *part)),
                _ => {}
            }
        }
        let extras = parts.iter().chain(&maybe_icons).filter(|(_, part)| is_extra(part.segments())).count();
        if extras >= FEWEST_EXTRA_SEGMENTS {
            parts.extend(maybe_icons);
        }
        parts
    }

    pub(super) fn segments(&self, number: u8) -> Segments {
        self.parts(number).iter().fold(Segments::NONE, |all, (_, part)| all | part.segments())
    }

    /// Both pins of each of a digit's LEDs.
    pub(super) fn pins(&self, number: u8) -> Vec<Pin> {
        self.parts(number).iter().flat_map(|(site, _)| site.pins()).collect()
    }

    /// The numbers that the user gave to the digits, from the left.
    pub(super) fn digit_numbers(&self) -> Vec<u8> {
        let mut numbers = Vec::new();
        for (_, role) in &self.0 {
            if let Role::Part { digit, .. } = role {
                numbers.push(*digit);
            }
        }
        numbers.sort();
        numbers.dedup();
        let ones = ONES.map(|one| Segments::parse(one).expect("these are segments"));
        numbers.retain(|&number| ones.iter().any(|&one| self.segments(number).contains(one)));
        numbers
    }

    /// The digits as the user sees them.
    pub(super) fn digits(&self, spot: impl Fn(Site) -> Spot) -> Vec<Digit> {
        self.digit_numbers().into_iter().map(|number| self.digit(&spot, number)).collect()
    }

    fn digit(&self, spot: impl Fn(Site) -> Spot, number: u8) -> Digit {
        let (mut strokes, mut point) = (Vec::new(), None);
        for (site, part) in self.parts(number) {
            match part {
                Part::Segment(segment) => strokes.push((segment, spot(site))),
                Part::Point => point = Some(spot(site)),
            }
        }
        let mut digit = Digit::new(strokes, point);
        let dots = self.0.iter().filter(|(_, role)| matches!(role, Role::Colon { after } if *after == number));
        digit.colon = dots.map(|&(site, _)| spot(site)).collect();
        digit
    }

    /// The LEDs that belong to none of `digits`, such as icons or a lone minus sign. Each gets a name of its own.
    pub(super) fn leds(&self, spot: impl Fn(Site) -> Spot, digits: &[Digit]) -> Vec<(String, Spot)> {
        let in_digits: Vec<Spot> = digits.iter().flat_map(Digit::spots).collect();
        let mut leds: Vec<(String, Spot)> = Vec::new();
        for (site, role) in &self.0 {
            let spot = spot(*site);
            if in_digits.contains(&spot) {
                continue;
            }
            let mut name = match role {
                Role::Icon(name) | Role::Part { as_name: Some(name), .. } => name.clone(),
                Role::Part { digit, part, .. } => format!("digit{digit}{part}"),
                Role::Colon { after } => format!("colon{after}"),
            };
            while names::check_unused(&name, &leds).is_err() {
                name.push('_');
            }
            leds.push((name, spot));
        }
        leds
    }
}

/// Turns digits that were seen upside down into the upright ones that a board file has.
///
/// A point stays with its digit, and a colon stays in its gap. A colon that would come before the first digit is left
/// out.
pub(super) fn turned_back(seen: &[Digit]) -> Vec<Digit> {
    let mut upright: Vec<Digit> = Vec::new();
    for digit in seen.iter().rev() {
        if let Some(before_the_gap) = upright.last_mut() {
            before_the_gap.colon.clone_from(&digit.colon);
        }
        let mut turned = digit.turned_over();
        turned.point = digit.point;
        upright.push(turned);
    }
    upright
}
