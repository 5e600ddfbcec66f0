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
    display::{Change, Controls, Placement},
    invalid,
    parse::units,
    picture::{LayerName, Patch},
    running::{Canvas, Event, LEAST_STEP, ModuleStyle, Player, TimingOptions, WhenReplaced},
    settings::{DisplayConfig, Settings},
    system::time::since_boot,
    text::{Format, Layout, Overflow, Pick},
};

use crate::{exit::Status, open_display::OpenDisplay, terminal::streams};

const USUAL_STEP: Duration = Duration::from_millis(300);

impl WriteOptions {
    /// Whether it may, which for a scroll depends on the text.
    pub fn may_keep_running(&self) -> bool {
        let moves = self.notice_for.is_some() || self.blink.is_some() || self.overflow == Some(Overflow::Scroll);
        let is_timed_page = self.notice_for.is_some() && self.placement.page.is_some();
        self.text == ["-"] || (moves && !self.detach && !is_timed_page)
    }

    /// Checks the input, and then shows it.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let config = settings.display_config()?;
        let mut styles = ModuleStyle::for_each_module(&config.row, self.bright.as_deref())?;
        if self.color_mode.is_some() {
            config.row.check_has_pixels("--color-mode")?;
            styles.iter_mut().for_each(|style| style.controls.color_mode = self.color_mode);
        }
        // A failed command substitution without quotes leaves no argument at all.
        if !self.text.is_empty() || self.fallback.is_some() {
            return self.write_text(config, styles);
        }
        self.write_bytes(config, styles[0].controls)?;
        Ok(Status::Done)
    }

    fn write_bytes(self, config: DisplayConfig, controls: Controls) -> segctl::error::Result<()> {
        if !self.poke.is_empty() {
            let bytes = pairs::parse_pokes(&self.poke, &config.only_board("--poke")?.chip)?;
            return OpenDisplay::open(config)?.apply(&[Change::Poke(bytes)]);
        }
        let only_sets_color_mode = self.color_mode.is_some() && self.color.is_none() && self.background.is_none();
        let patch = if !self.raw.is_empty() {
            Patch::whole(config.only_board("--raw")?.chip.raw_ram(&units::bytes(&self.raw)?)?)
        } else if !self.pixels.is_empty() || only_sets_color_mode {
            let chip = &config.only_board(if self.pixels.is_empty() { "--color-mode alone" } else { "--pixels" })?.chip;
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
        OpenDisplay::open(config)?.apply(&[Change::write(patch, controls)])
    }

    fn write_text(self, config: DisplayConfig, mut styles: Vec<ModuleStyle>) -> Result<Status> {
        let is_stream = self.text == ["-"];
        self.check_contradictions(is_stream)?;
        let region = config.row.region(self.placement.at.as_deref())?;
        let inks = config.row.inks(self.color.as_deref(), self.background.as_deref())?;
        styles.iter_mut().zip(inks).for_each(|(style, ink)| style.ink = ink);
        let mut composer =
            Composer::new(region.places.clone(), self.notation(), self.label.as_deref(), self.fallback.as_deref())?;
        let single = if is_stream { None } else { Some(composer.compose(&self.text.join(" "))?) };

        let timing = self.timing(&mut composer)?;
        let (placement, when_replaced) = match self.placement.named() {
            Some(named) => (named, WhenReplaced::Exit),
            None if timing.is_notice() => (Placement::Layer(LayerName::notice()), WhenReplaced::AwaitNewValue),
            None => (Placement::Own, WhenReplaced::Overwrite),
        };
        let player = Player::new(Canvas::new(placement, region, styles), when_replaced, timing, since_boot());
        match single {
            Some(layout) if self.detach || !player.needs_running_command(&layout) => {
                self.write_and_return(config, &player, &layout)
            }
            Some(layout) => play::once(OpenDisplay::open(config)?, player, layout),
            None => play::stream(OpenDisplay::open(config)?, player, composer),
        }
    }

    /// Shows a text that stays without this command.
    fn write_and_return(&self, config: DisplayConfig, player: &Player, layout: &Layout) -> Result<Status> {
        let changes = player.changes_for(&config.row, layout, since_boot())?;
        let mut open = OpenDisplay::open(config)?;
        open.apply(&changes)?;
        if player.needs_running_command(layout) || self.placement.page.is_some() {
            open.check_value_goes_on()?;
        } else if self.stale.is_some() && open.display.check_keeper_can_take_over().is_err() {
            open.drive(|context| context.events.push(Event::StaleIsLost));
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

    fn timing(&self, composer: &mut Composer) -> segctl::error::Result<TimingOptions> {
        Ok(TimingOptions {
            step: self.step.unwrap_or(USUAL_STEP).max(LEAST_STEP),
            loops: Some(self.loops.unwrap_or(1)).filter(|&loops| loops > 0),
            latest: self.latest,
            dwell: self.dwell.unwrap_or_default(),
            stale: self.stale.map(|period| composer.staleness(period, self.stale_text.as_deref())).transpose()?,
            notice_for: self.notice_for,
            blink: self.blink.map(|period| period.max(LEAST_STEP)),
            is_page: self.placement.page.is_some(),
        })
    }
}
