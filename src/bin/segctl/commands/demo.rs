//! `demo`: a show that tries every LED and key.

use std::time::Duration;

use anyhow::Result;
use segctl::{
    board::{Board, Row},
    patterns,
    picture::{Image, Level},
    running::keys::{Action, Periods},
    settings::Settings,
    text::{Cell, Format, Overflow, Segments, lay_out},
};

use crate::{
    exit::Status,
    open_display::OpenDisplay,
    terminal::keyboard::Keyboard,
    watch::{KeyLoop, print_event},
    writer_loop::WriterLoop,
};

#[derive(clap::Args)]
#[command(after_long_help = "\
Shows a lamp test, the figures, each segment and LED, the brightness levels and a scrolling text. Then it shows and \
prints each key that you press, until Ctrl-C. When it ends, what lies beneath it comes back.

On an MU203 the demo ends on a pattern that tests segctl's guesses about that chip. It should be all green, with \
pixel 9 magenta. If it is not, let `segctl map` find the right orders.

Examples:
  segctl --stb 17 --clk 27 --dio 22 demo
  segctl --sim --board led-and-key demo --once")]
pub struct DemoOptions {
    /// End before the keys
    #[arg(long)]
    once: bool,
}

impl DemoOptions {
    /// Performs the show, and puts back what was shown before.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (open, json) = (OpenDisplay::open(settings.display_config()?)?, settings.json()?);
        let mut show = Show { row: open.row().clone(), writer_loop: WriterLoop::for_patterns(open, "demo") };
        let outcome = show.perform().and_then(|()| if self.once { Ok(()) } else { show.linger(json) });
        show.writer_loop.open.announce("");
        show.writer_loop.finish(outcome.map(|()| Status::Done))
    }
}

struct Show {
    writer_loop: WriterLoop,
    row: Row,
}

impl Show {
    /// Shows for `millis` what `edit` makes of each module's blank pattern. It is also given the module's index.
    fn flash(&mut self, millis: u64, mut edit: impl FnMut(usize, &Board, &mut Image)) -> Result<()> {
        let mut images: Vec<Image> = self.row.boards().iter().map(Board::blank_pattern).collect();
        for (index, (board, image)) in self.row.boards().iter().zip(&mut images).enumerate() {
            edit(index, board, image);
        }
        self.writer_loop.show_patterns(images)?;
        self.writer_loop.wait(&[], Some(Duration::from_millis(millis)))?;
        Ok(())
    }

    fn cells(&mut self, millis: u64, cells: &[Cell]) -> Result<()> {
        let patches = self.row.patches(&self.row.region(None)?, cells, &self.row.inks(None, None)?);
        self.flash(millis, |index, _, image| patches[index].apply(&mut image.ram))
    }

    /// Shows each step of the text for `millis`. A board without digits shows nothing.
    fn text(&mut self, millis: u64, text: &str, overflow: Overflow) -> Result<()> {
        match lay_out(text, &self.row.places(), Format { overflow, ..Format::default() }) {
            Ok(layout) => layout.steps().try_for_each(|cells| self.cells(millis, &cells)),
            Err(_) => Ok(()),
        }
    }

    /// Lights everything, at this share of each chip's brightest level.
    fn lamps(&mut self, millis: u64, share: f64) -> Result<()> {
        self.flash(millis, |_, board, image| {
            let level = Level((share * f64::from(board.chip.levels.brightest.0)).round() as u8);
            *image = patterns::everything(board, level);
        })
    }

    fn perform(&mut self) -> Result<()> {
        let width = self.row.places().len();
        self.writer_loop.open.announce("Lamp test");
        self.lamps(600, 1.0)?;

        self.writer_loop.open.announce("Digits");
        self.text(600, &"1234567890".repeat(width / 10 + 1), Overflow::Clip)?;
        ('0'..='9').try_for_each(|digit| self.text(100, &digit.to_string().repeat(width), Overflow::Clip))?;

        self.writer_loop.open.announce("Each segment and LED");
        for segment in self.row.each_segment() {
            self.cells(120, &vec![Cell::new(segment, false, false); width])?;
        }
        self.cells(120, &vec![Cell::new(Segments::NONE, true, true); width])?;
        for (_, lamp) in self.row.clone().leds() {
            self.flash(100, |index, board, image| {
                *image = patterns::only(board, lamp.spots.iter().copied().filter(|_| index == lamp.module));
            })?;
        }

        if let Some(steps @ 1..) = self.row.boards().iter().map(|board| board.chip.levels.brightest.0).max() {
            self.writer_loop.open.announce("Brightness");
            (0..=steps).try_for_each(|step| self.lamps(100, f64::from(step) / f64::from(steps)))?;
        }

        self.writer_loop.open.announce("Scrolling");
        self.text(100, &format!("{:-^1$}", " HELLO ", width + 2), Overflow::Scroll)?;
        self.show_colors()
    }

    /// On the modules that have any.
    fn show_colors(&mut self) -> Result<()> {
        let Some(pixels) = self.row.boards().iter().find_map(|board| board.chip.pixels()).cloned() else {
            return Ok(());
        };
        self.writer_loop.open.announce("Colours");
        for color in 1..pixels.colors.len() as u8 {
            self.flash(200, |_, board, image| {
                if board.chip.pixels().is_some() {
                    *image = patterns::colored(board, color);
                }
            })?;
        }
        self.writer_loop.open.announce(pixels.test_pattern_look);
        self.flash(2000, |_, board, image| {
            if let Some(pixels) = board.chip.pixels() {
                image.ram.clone_from(&pixels.test_pattern);
            }
        })
    }

    /// Goes on until a signal.
    fn linger(&mut self, json: bool) -> Result<()> {
        if self.row.keypads().is_err() {
            // A test pattern of pixels is to stay.
            if self.row.boards().iter().all(|board| board.chip.pixels().is_none()) {
                self.writer_loop.open.announce("This chip has no keys; Ctrl-C ends");
                self.text(0, "End", Overflow::Clip)?;
            }
            self.writer_loop.wait(&[], None)?;
            return Ok(());
        }
        let mut keys = KeyLoop::with_keyboard(&mut self.writer_loop.open, Periods::DEFAULT)?;
        self.writer_loop.open.announce(keys.keyboard.as_ref().map_or("Press keys; Ctrl-C ends", Keyboard::legend));
        self.text(0, "PUSH", Overflow::Clip)?;
        while let Some(event) = keys.next(&mut self.writer_loop, None)? {
            print_event(&event, json)?;
            if event.action == Action::Press {
                self.text(0, &patterns::key_label(&event.name), Overflow::Clip)?;
            }
        }
        Ok(())
    }
}
