//! `write`: shows text, lines of stdin, bytes or pixels.

mod compose;
mod input;
mod options;
mod pairs;
mod play;

use std::time::Duration;

use anyhow::Result;
use compose::{Composer, Notation};
pub use options::WriteOptions;
use segctl::{
    display::{Change, Controls},
    invalid,
    parse::units,
    picture::Patch,
    running::{Brush, Canvas, Event, LEAST_STEP, Ownership, Player, Rules},
    settings::{SetUp, Settings},
    system::time::since_boot,
    text::{Format, Layout, Overflow, Pick},
};

use crate::{exit::Status, open_display::OpenDisplay, runner::Runner, terminal::streams};

const USUAL_STEP: Duration = Duration::from_millis(300);

impl WriteOptions {
    /// Whether it may, which for a scroll depends on the text.
    pub fn may_keep_running(&self) -> bool {
        let moves = self.notice_for.is_some() || self.blink.is_some() || self.overflow == Some(Overflow::Scroll);
        self.text == ["-"] || (moves && !self.detach)
    }

    /// Checks the input, and then shows it.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let set_up = settings.set_up()?;
        let mut brushes = Brush::for_each_module(&set_up.row, self.bright.as_deref())?;
        if self.color_mode.is_some() {
            set_up.row.check_has_pixels("--color-mode")?;
            brushes.iter_mut().for_each(|brush| brush.controls.color_mode = self.color_mode);
        }
        // A failed command substitution without quotes leaves no argument at all.
        if !self.text.is_empty() || self.fallback.is_some() {
            return self.write_text(set_up, brushes);
        }
        self.write_bytes(set_up, brushes[0].controls)?;
        Ok(Status::Done)
    }

    fn write_bytes(self, set_up: SetUp, controls: Controls) -> segctl::error::Result<()> {
        if !self.poke.is_empty() {
            let bytes = pairs::parse_pokes(&self.poke, &set_up.only_board("--poke")?.chip)?;
            return OpenDisplay::open(set_up)?.change(&[Change::Poke(bytes)]);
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
        OpenDisplay::open(set_up)?.change(&[Change::write(patch, controls)])
    }

    fn write_text(self, set_up: SetUp, mut brushes: Vec<Brush>) -> Result<Status> {
        let is_stream = self.text == ["-"];
        self.check_contradictions(is_stream)?;
        let region = set_up.row.region(self.placing.at.as_deref())?;
        let inks = set_up.row.inks(self.color.as_deref(), self.background.as_deref())?;
        brushes.iter_mut().zip(inks).for_each(|(brush, ink)| brush.ink = ink);
        let mut composer =
            Composer::new(region.places.clone(), self.notation(), self.label.as_deref(), self.fallback.as_deref())?;
        let single = if is_stream { None } else { Some(composer.compose(&self.text.join(" "))?) };

        let rules = self.rules(&mut composer)?;
        let unnamed = if rules.makes_notices() { Ownership::Notice } else { Ownership::Digits };
        let ownership = self.placing.ownership().unwrap_or(unnamed);
        let player = Player::new(Canvas::new(ownership.clone(), region, brushes), rules, since_boot());
        match single {
            Some(layout) if self.detach || !player.has_to_run_for(&layout) => self.leave(set_up, &player, &layout),
            Some(layout) => play::once(Runner::new(OpenDisplay::open(set_up)?, ownership), player, layout),
            None => play::stream(Runner::new(OpenDisplay::open(set_up)?, ownership), player, composer),
        }
    }

    /// Shows a text that stays without this command.
    fn leave(&self, set_up: SetUp, player: &Player, layout: &Layout) -> Result<Status> {
        let changes = player.changes_for(&set_up.row, layout, since_boot())?;
        let mut open = OpenDisplay::open(set_up)?;
        open.change(&changes)?;
        if player.has_to_run_for(layout) || self.placing.page.is_some() {
            open.display.check_times_are_shared()?;
        } else if self.stale.is_some() && open.display.check_times_are_shared().is_err() {
            open.tick(|tick| tick.events.push(Event::StaleIsLost));
        }
        if let Some(name) = open.display.layer_hiding(&changes) {
            let name = name.as_str();
            streams::hint(format_args!("the layer {name} hides this; `segctl clear --layer {name}` removes it"));
        }
        Ok(Status::Done)
    }

    /// Refuses what clap cannot see to be contradictions.
    fn check_contradictions(&self, is_stream: bool) -> segctl::error::Result<()> {
        for (flag, is_given) in [("--latest", self.latest), ("--dwell", self.dwell.is_some())] {
            if is_given && !is_stream {
                return Err(invalid!("{flag} is for the lines of stdin; give - in place of the text"));
            }
        }
        if self.detach && is_stream {
            return Err(invalid!("--detach cannot be used with -, because a stream has to keep reading"));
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

    fn notation(&self) -> Notation<'_> {
        if self.segments {
            return Notation::Segments(self.align, self.overflow.unwrap_or_default());
        }
        Notation::Text(Format {
            align: self.align,
            decimals: self.decimals,
            zero_pad: self.zero_pad,
            thousands: self.thousands,
            pick: self.after.as_deref().map(Pick::After).or(self.number.then_some(Pick::First)),
            scale: self.scale,
            overflow: self.overflow.unwrap_or_default(),
            unit: self.unit.as_deref().unwrap_or_default(),
            numbers_only: self.fallback.is_some(),
        })
    }

    fn rules(&self, composer: &mut Composer) -> segctl::error::Result<Rules> {
        Ok(Rules {
            step: self.step.unwrap_or(USUAL_STEP).max(LEAST_STEP),
            loops: Some(self.loops.unwrap_or(1)).filter(|&loops| loops > 0),
            latest: self.latest,
            dwell: self.dwell.unwrap_or_default(),
            stale: self.stale.map(|period| composer.staleness(period, self.stale_text.as_deref())).transpose()?,
            notice_for: self.notice_for,
            blink: self.blink.map(|period| period.max(LEAST_STEP)),
            stores_scrolls: self.placing.page.is_some(),
        })
    }
}
