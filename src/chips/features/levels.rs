//! How bright a chip can be.

use crate::{
    error::{Error, Result},
    invalid,
    parse::names,
    picture::{Image, Level},
};

/// A chip's levels of brightness, from 0.
#[derive(Clone, Copy)]
pub struct Levels {
    pub brightest: Level,
    /// The level of a display that has not been given one.
    pub(crate) usual: Level,
    /// If only a few of the levels differ: their names, the dimmest first.
    pub(in crate::chips) named: &'static [(&'static str, Level)],
    /// The chip's ways to go dark other than `off`, such as `sleep`. Each name is a word that `bright` takes, and the
    /// key of an extra in the image.
    pub(in crate::chips) rests: &'static [&'static str],
}

/// A change of brightness, as `bright` takes it.
#[derive(Clone, Copy, Debug)]
pub enum Dimming {
    To(Level),
    /// So many levels brighter, or dimmer if it is negative.
    By(i8),
    On,
    Off,
    /// One of the chip's own ways to go dark.
    Rest(&'static str),
}

fn no_levels(chip: &str) -> Error {
    invalid!("the {chip} has no levels of brightness; it takes only `segctl bright on` and `segctl bright off`")
}

impl Levels {
    pub(in crate::chips) const EIGHT: Self = Self { brightest: Level(7), usual: Level(3), named: &[], rests: &[] };
    pub(in crate::chips) const SIXTEEN: Self = Self { brightest: Level(15), usual: Level(7), ..Self::EIGHT };
    pub(in crate::chips) const ON_AND_OFF: Self = Self { brightest: Level(0), usual: Level(0), ..Self::EIGHT };

    /// Whether there is more than one level.
    pub(crate) fn can_dim(&self) -> bool {
        self.brightest > Level(0)
    }

    /// Every level, the dimmest first.
    pub fn all(&self) -> impl Iterator<Item = Level> + use<> {
        (0..=self.brightest.0).map(Level)
    }

    /// Every word that names a level, with that level.
    pub fn level_words(&self) -> Vec<(String, Level)> {
        let numbers = self.all().map(|level| (level.0.to_string(), level));
        numbers.chain(self.named.iter().map(|&(name, level)| (name.to_owned(), level))).collect()
    }

    /// Every word that `bright` takes, with the change that it makes.
    pub fn dimming_words(&self) -> Vec<(String, Dimming)> {
        let mut words: Vec<_> =
            self.level_words().into_iter().map(|(word, level)| (word, Dimming::To(level))).collect();
        for (word, change) in
            [("up", Dimming::By(1)), ("down", Dimming::By(-1)), ("on", Dimming::On), ("off", Dimming::Off)]
        {
            words.push((word.to_owned(), change));
        }
        words.extend(self.rests.iter().map(|&word| (word.to_owned(), Dimming::Rest(word))));
        words
    }

    /// Reads a level; `chip` is for the message.
    pub(crate) fn parse_level(&self, chip: &str, text: &str) -> Result<Level> {
        if !self.can_dim() {
            return Err(no_levels(chip));
        }
        if let Some(Ok(_)) = self.parse_steps(text) {
            let text = text.trim();
            return Err(invalid!("--bright takes a level, and {text} is a change; `segctl bright {text}` makes that"));
        }
        self.parse(chip, text, self.level_words(), |level| level)
    }

    /// Reads a level or another change; `chip` is for the message.
    pub fn parse_dimming(&self, chip: &str, text: &str) -> Result<Dimming> {
        if !self.can_dim() {
            return names::choose("state", text, [("on", Dimming::On), ("off", Dimming::Off)])
                .map_err(|_| no_levels(chip));
        }
        match self.parse_steps(text) {
            Some(steps) => steps.map(Dimming::By),
            None => self.parse(chip, text, self.dimming_words(), Dimming::To),
        }
    }

    /// Reads `+2` or `-10%`, which is at least one step. `None` if the text has no sign.
    fn parse_steps(&self, text: &str) -> Option<Result<i8>> {
        let (size, is_up) = (text.trim().strip_prefix(['+', '-', '−'])?, text.trim().starts_with('+'));
        let steps = match size.strip_suffix('%').map(|number| number.trim().parse::<f64>()) {
            Some(Ok(percent @ 0.0..=100.0)) => Some(self.share(percent).max((percent > 0.0).into())),
            Some(_) => None,
            None => names::number_after::<u8>(size, "").map(|steps| steps.min(self.brightest.0)),
        };
        let signed = steps.map(|steps| if is_up { steps as i8 } else { -(steps as i8) });
        Some(signed.ok_or_else(|| invalid!("{} is not a change such as +2 or -10%", names::quoted(text))))
    }

    /// How many steps make `percent` of the way from the dimmest level to the brightest.
    fn share(&self, percent: f64) -> u8 {
        (percent * f64::from(self.brightest.0) / 100.0).round() as u8
    }

    /// Takes one of `words`, or a level in per cent, of which 0% is the dimmest lit one.
    fn parse<T>(&self, chip: &str, text: &str, words: Vec<(String, T)>, from_level: fn(Level) -> T) -> Result<T> {
        let Some(number) = text.trim().strip_suffix('%') else {
            // cron cuts a command off at its first %, which leaves the bare number.
            let may_be_a_percentage = names::number_after::<u8>(text, "").is_some_and(|number| number <= 100);
            let hint = if may_be_a_percentage { "; in a crontab, write % as \\%" } else { "" };
            return names::choose(&format!("{chip} brightness"), text, words)
                .map_err(|error| invalid!("{error}, or 0% to 100%{hint}"));
        };
        match number.trim().parse::<f64>() {
            Ok(percent @ 0.0..=100.0) => Ok(from_level(Level(self.share(percent)))),
            _ => Err(invalid!("{} is not a brightness from 0% to 100%", names::quoted(text))),
        }
    }

    /// Scales a change of brightness to this chip, in a row of different chips. `change` is what `text` means to the
    /// chip that has the levels `leader`.
    pub(crate) fn follow(&self, leader: &Self, text: &str, change: Dimming) -> Dimming {
        let scaled = |steps: u8| self.share(100.0 * f64::from(steps) / f64::from(leader.brightest.0));
        match change {
            Dimming::To(_) if !self.can_dim() => Dimming::On,
            // A percentage is parsed again, so that it is rounded only once.
            _ if text.contains('%') => self.parse_dimming("", text).unwrap_or(Dimming::By(0)),
            Dimming::To(level) => Dimming::To(Level(scaled(level.0))),
            Dimming::By(steps) => Dimming::By(steps.signum() * scaled(steps.unsigned_abs()).max(1) as i8),
            Dimming::Rest(name) if !self.rests.contains(&name) => Dimming::Off,
            Dimming::On | Dimming::Off | Dimming::Rest(_) => change,
        }
    }

    /// Makes the change in an image.
    pub fn apply(&self, change: Dimming, image: &mut Image) {
        match change {
            Dimming::To(level) => {
                image.level = level;
                self.wake(image);
            }
            Dimming::By(steps) => image.level = self.moved(image.level, steps),
            Dimming::On => self.wake(image),
            Dimming::Off => image.on = false,
            Dimming::Rest(name) => image.extras.set(name, 1),
        }
    }

    /// Whether the image is switched on, and in none of the chip's `rests`.
    pub(crate) fn is_lit(&self, image: &Image) -> bool {
        image.on && self.rests.iter().all(|name| image.extras.get(name) == 0)
    }

    fn wake(&self, image: &mut Image) {
        image.on = true;
        for name in self.rests {
            image.extras.set(name, 0);
        }
    }

    fn moved(&self, level: Level, steps: i8) -> Level {
        match (self.named, steps) {
            ([.., (_, brightest)], 1..) => *brightest,
            ([(_, dimmest), ..], ..=-1) => *dimmest,
            _ => Level(level.0.saturating_add_signed(steps).min(self.brightest.0)),
        }
    }
}
