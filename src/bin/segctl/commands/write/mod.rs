mod text;

use std::{ffi::OsString, time::Duration};

use anyhow::Result;
use clap::{ArgGroup, builder::TypedValueParser};
use segctl::{
    board::Board,
    chips::{Chip, Dimming, Pixels},
    error::Error,
    input::{lines::decode, names, units},
    invalid,
    picture::{Level, Picture, Spot},
    text::{Align, Format, Overflow},
};
use text::{Health, Writer};

use crate::{exit::Status, session::Session, settings::Settings};

const TEXT_OPTIONS: [&str; 9] =
    ["align", "at", "decimals", "zero_pad", "overflow", "step", "loops", "color", "background"];

#[derive(clap::Args)]
#[command(group = ArgGroup::new("content").args(["text", "raw", "poke", "pixels"]))]
#[command(override_usage = "segctl write [OPTIONS] <TEXT>...
       segctl write [OPTIONS] -
       segctl write [OPTIONS] --raw <HEX>...
       segctl write [OPTIONS] --poke <ADDR=HEX>...
       segctl write [OPTIONS] --pixels <N=COLOR>...")]
#[command(after_help = "\
Each write is a full refresh, so it needs no `init` and heals a chip that lost power. Brightness and \
named LEDs stay. A point or comma joins the digit before it. A negative number is a value, not an option; \
other text that starts with a dash needs -- before it.

Examples:
  segctl --digits 4 write 12.34
  segctl write --decimals 1 -3.25
  segctl write --overflow scroll 192.168.1.42
  seq 3 | segctl write --at 1-2 -
  segctl write --raw 3f 00 06")]
pub struct Options {
    /// What to show; a lone - shows each line of stdin as it arrives
    text: Vec<OsString>,
    /// RAM bytes from address 0; the rest goes blank
    #[arg(long, value_name = "HEX", num_args = 1.., conflicts_with_all = TEXT_OPTIONS)]
    raw: Vec<String>,
    /// Change single RAM bytes, and send nothing else
    #[arg(long, value_name = "ADDR=HEX", num_args = 1.., conflicts_with_all = TEXT_OPTIONS, conflicts_with = "bright")]
    poke: Vec<String>,
    /// Also set the brightness: a level, or a share such as 50%
    #[arg(long, value_name = "LEVEL")]
    bright: Option<String>,
    /// Where the text sits [default: numbers right, text left]
    #[arg(long, value_name = "SIDE", ignore_case = true)]
    #[arg(value_parser = one_of([("left", Align::Left), ("right", Align::Right), ("center", Align::Center)]))]
    align: Option<Align>,
    /// Use only these digits, counted from 1; the others stay
    #[arg(long, value_name = "N[-M]")]
    at: Option<String>,
    /// Round a number to N decimals, half away from zero
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=99))]
    decimals: Option<u8>,
    /// Fill the digits before a number with zeros
    #[arg(long)]
    zero_pad: bool,
    /// What to do with text that does not fit
    #[arg(long, value_name = "HOW", default_value = "error", ignore_case = true)]
    #[arg(value_parser = one_of([("error", Overflow::Error), ("clip", Overflow::Clip), ("scroll", Overflow::Scroll)]))]
    overflow: Overflow,
    /// The time for each step of scrolling
    #[arg(long, value_name = "PERIOD", default_value = "300ms", value_parser = units::period)]
    step: Duration,
    /// How many times to scroll; 0 is for ever, or until the next line of stdin
    #[arg(long, value_name = "N", default_value_t = 1)]
    loops: u64,
    /// MU203: the text's colour [default: black]
    #[arg(long, value_name = "COLOR")]
    color: Option<String>,
    /// MU203: the colour behind the text [default: white]
    #[arg(long, value_name = "COLOR")]
    background: Option<String>,
    /// MU203: colour pixels, as in 1=red 9-16=blue; the others stay
    #[arg(long, value_name = "N=COLOR", num_args = 1.., conflicts_with_all = TEXT_OPTIONS)]
    pixels: Vec<String>,
    /// MU203: the colour mode, which is remembered
    #[arg(long, value_name = "MODE", value_parser = one_of([("0", 0_u8), ("1", 1)]))]
    color_mode: Option<u8>,
}

fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    clap::builder::PossibleValuesParser::new(choices.map(|(name, _)| name))
        .try_map(move |name| names::choose("value", &name, choices))
}

/// What a write changes beside RAM.
#[derive(Clone, Copy, Default)]
struct Controls {
    level: Option<Level>,
    color_mode: Option<u8>,
}

impl Controls {
    fn apply(self, picture: &mut Picture, chip: &Chip) {
        if let Some(level) = self.level {
            chip.levels.apply(Dimming::To(level), picture);
        }
        if let Some(mode) = self.color_mode {
            Pixels::set_color_mode(picture, mode);
        }
    }
}

impl Options {
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let board = settings.board()?;
        let chip = &board.chip.clone();
        self.color_mode.map(|_| chip.pixels_for("--color-mode")).transpose()?;
        let level = self.bright.as_deref().map(|level| chip.levels.parse_level(chip.name, level)).transpose()?;
        let controls = Controls { level, color_mode: self.color_mode };
        let refresh = |board, edit: &dyn Fn(&mut Vec<u8>)| {
            Session::open(settings, board)?.change(|display| {
                display.refresh(|_, picture| {
                    edit(&mut picture.ram);
                    controls.apply(picture, chip);
                })
            })
        };
        if !self.text.is_empty() {
            return self.write_text(settings, board, controls);
        } else if !self.raw.is_empty() {
            let raw = chip.raw_ram(&units::bytes(&self.raw)?)?;
            refresh(board, &|ram| ram.clone_from(&raw))?;
        } else if !self.poke.is_empty() {
            let bytes = parse_pokes(&self.poke, chip)?;
            Session::open(settings, board)?.change(|display| display.poke(&bytes))?;
        } else if !self.pixels.is_empty()
            || (self.color_mode.is_some() && self.color.is_none() && self.background.is_none())
        {
            let pixels = parse_pixels(&self.pixels, chip)?;
            refresh(board, &|ram| pixels.iter().for_each(|&(spot, color)| spot.set(ram, color)))?;
        } else {
            return Err(invalid!(
                "nothing to write; give text, - for stdin, or --raw; `segctl clear` blanks the display"
            )
            .into());
        }
        Ok(Status::Done)
    }

    fn write_text(self, settings: &Settings, board: Board, controls: Controls) -> Result<Status> {
        let at = self
            .at
            .map(|at| units::span(&at, board.digit_count(), "digits").map_err(|error| error.at("--at")))
            .transpose()?;
        let writer = Writer {
            places: board.places()[at.clone().unwrap_or(0..board.digit_count())].to_vec(),
            at,
            format: Format {
                align: self.align,
                decimals: self.decimals,
                zero_pad: self.zero_pad,
                overflow: self.overflow,
                ..Format::default()
            },
            ink: board.chip.ink(self.color.as_deref(), self.background.as_deref())?,
            step: self.step,
            loops: self.loops,
            controls,
            warned_of: Vec::new(),
            health: Health::Untried,
        };
        let words: Vec<_> = self.text.iter().map(|word| decode(word.as_encoded_bytes())).collect();
        let open = || Session::open(settings, board);
        if words == ["-"] { writer.stream(open) } else { writer.once(&words.join(" "), open) }
    }
}

/// Each `LEFT=RIGHT` of the arguments, several of which may share one pair of quotes.
fn pairs<'a>(arguments: &'a [String], example: &str) -> Result<Vec<(&'a str, &'a str)>, Error> {
    let malformed = |word: &str| invalid!("{} is not a pair such as {example}", names::quoted(word));
    let words = arguments
        .iter()
        .flat_map(|words| if words.trim().is_empty() { vec![""] } else { words.split_whitespace().collect() });
    words.map(|word| word.split_once('=').ok_or_else(|| malformed(word))).collect()
}

fn parse_pokes(arguments: &[String], chip: &Chip) -> Result<Vec<(u8, u8)>, Error> {
    chip.matrix("--poke")?;
    let size = chip.ram_bytes;
    let poke = |(address, byte)| match units::byte(address)? {
        address if usize::from(address) < size => Ok((address, units::byte(byte)?)),
        address => Err(invalid!("the {} has no address {address:02x}; valid: 00 to {:02x}", chip.name, size - 1)),
    };
    pairs(arguments, "02=3f")?.into_iter().map(poke).collect()
}

fn parse_pixels(arguments: &[String], chip: &Chip) -> Result<Vec<(Spot, u8)>, Error> {
    let (pixels, mut colored) = (chip.pixels_for("--pixels")?, Vec::new());
    for (span, color) in pairs(arguments, "9-16=blue")? {
        let color = pixels.color(color)?;
        let span = units::span(span, pixels.spots.len(), "pixels")?;
        colored.extend(pixels.spots[span].iter().map(|&spot| (spot, color)));
    }
    Ok(colored)
}
