//! `write`: shows text, lines of stdin, bytes or pixels.

mod compose;
mod input;
mod options;
mod pairs;
mod play;

use std::ffi::OsString;

use anyhow::Result;
use compose::{Composer, Notation};
pub use options::WriteOptions;
use play::{Player, Target};
use segctl::{
    display::{
        Controls, Surface,
        schedule::{LEAST_STEP, Rules},
    },
    invalid,
    parse::{lines::decode, units},
    picture::{LayerName, Patch},
    text::{Format, Overflow},
};

use crate::{
    canvas::Canvas,
    exit::Status,
    open_display::OpenDisplay,
    settings::{SetUp, Settings},
};

fn text_of(argument: &OsString) -> String {
    decode(argument.as_encoded_bytes()).into_owned()
}

impl WriteOptions {
    /// Checks the input, and then shows it.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let set_up = settings.set_up()?;
        let mut controls = Controls::with_bright(self.bright.as_deref(), &set_up.row)?;
        if self.color_mode.is_some() {
            set_up.row.check_has_pixels("--color-mode")?;
            controls.iter_mut().for_each(|controls| controls.color_mode = self.color_mode);
        }
        // A failed command substitution without quotes leaves no argument at all.
        if !self.text.is_empty() || self.fallback.is_some() {
            return self.write_text(set_up, controls);
        }
        self.write_bytes(set_up, controls[0])?;
        Ok(Status::Done)
    }

    fn write_bytes(self, set_up: SetUp, controls: Controls) -> segctl::error::Result<()> {
        if !self.poke.is_empty() {
            let bytes = pairs::parse_pokes(&self.poke, &set_up.only_board("--poke")?.chip)?;
            return OpenDisplay::open(set_up)?.change(|_, module| module.poke(&bytes));
        }
        let only_sets_color_mode = self.color_mode.is_some() && self.color.is_none() && self.background.is_none();
        let patch = if !self.raw.is_empty() {
            Patch::whole(set_up.only_board("--raw")?.chip.raw_ram(&units::bytes(&self.raw)?)?)
        } else if !self.pixels.is_empty() || only_sets_color_mode {
            let chip = &set_up.only_board(if self.pixels.is_empty() { "--color-mode alone" } else { "--pixels" })?.chip;
            let mut patch = Patch::empty(chip.ram_bytes);
            for (spot, color) in pairs::parse_pixels(&self.pixels, chip)? {
                patch.set(spot, color);
            }
            patch
        } else {
            return Err(invalid!(
                "nothing to write; give text, - for stdin, or --raw; `segctl clear` blanks the display"
            ));
        };
        OpenDisplay::open(set_up)?.change(|_, module| module.write(&patch, controls))
    }

    fn write_text(self, set_up: SetUp, controls: Vec<Controls>) -> Result<Status> {
        let words: Vec<String> = self.text.iter().map(text_of).collect();
        let is_stream = words == ["-"];
        self.check_contradictions(is_stream)?;
        let region = set_up.row.region(self.at.as_deref())?;
        let inks = set_up.row.inks(self.color.as_deref(), self.background.as_deref())?;
        let (label, fallback) = (self.label.as_ref().map(text_of), self.fallback.as_ref().map(text_of));
        let mut composer =
            Composer::new(region.places.clone(), self.notation(), label.as_deref(), fallback.as_deref())?;
        let single = if is_stream { None } else { Some(composer.compose(&words.join(" "))?) };

        let rules = self.rules(&composer);
        let still = single.as_ref().filter(|layout| !layout.scrolls() && !rules.makes_notices());
        let (surface, target) = match self.layer {
            Some(name) if self.stale.is_some() && !self.blink => (Surface::Layer(name), Target::StaleLayer),
            Some(name) => (Surface::Layer(name), Target::Layer),
            None if rules.makes_notices() => (Surface::Layer(LayerName::notice()), Target::Notice),
            None => (Surface::Own, Target::Own),
        };
        let (canvas, mut open) = (Canvas::new(surface, region, inks, controls), OpenDisplay::open(set_up)?);
        if let (Some(layout), None) = (still, self.stale) {
            canvas.leave(&mut open, &layout.step(0))?;
            return Ok(Status::Done);
        }
        let player = Player::new(open, canvas, target, rules);
        match single {
            Some(layout) => player.once(layout),
            None => player.stream(composer),
        }
    }

    /// Refuses what clap cannot see to be contradictions.
    fn check_contradictions(&self, is_stream: bool) -> segctl::error::Result<()> {
        for (flag, is_given) in [("--latest", self.latest), ("--dwell", self.dwell.is_some())] {
            if is_given && !is_stream {
                return Err(invalid!("{flag} is for the lines of stdin; give - in place of the text"));
            }
        }
        if self.segments && self.overflow.is_some_and(Overflow::rounds) {
            let how = if self.overflow == Some(Overflow::Round) { "round" } else { "shorten" };
            return Err(invalid!("--overflow {how} is for numbers, not for --segments; choose clip or scroll"));
        }
        if self.notice_for.is_some() && self.dwell > self.notice_for {
            return Err(invalid!("--dwell is longer than --for, after which each line is taken down"));
        }
        Ok(())
    }

    fn notation(&self) -> Notation {
        if self.segments {
            return Notation::Segments(self.align, self.overflow.unwrap_or_default());
        }
        let format = Format {
            align: self.align,
            decimals: self.decimals,
            zero_pad: self.zero_pad,
            thousands: self.thousands,
            first_number: self.number,
            overflow: self.overflow.unwrap_or_default(),
            ..Format::default()
        };
        Notation::Text { format, unit: self.unit.as_ref().map(text_of).unwrap_or_default() }
    }

    fn rules(&self, composer: &Composer) -> Rules {
        Rules {
            step: self.step.max(LEAST_STEP),
            loops: Some(self.loops).filter(|&loops| loops > 0),
            latest: self.latest,
            dwell: self.dwell.unwrap_or_default(),
            stale: self.stale.map(|period| (period, composer.no_value())),
            notice_for: self.notice_for,
            blink: self.blink,
        }
    }
}
