//! The options of `write`.

use std::time::Duration;

use clap::ArgGroup;
use segctl::{
    parse::units,
    text::{Align, Overflow, Scale, Thousands},
};

use crate::commands::{
    placement::PlacementOptions,
    values::{self, align, one_of},
};

const NUMBERS: &str = "Numbers";
const TIME: &str = "Scrolling, streams and notices";
const COLORS: &str = "MU203";

/// What makes no sense with bytes or pixels.
const TEXT_OPTIONS: [&str; 27] = [
    "layer",
    "page",
    "page_time",
    "detach",
    "stale_text",
    "segments",
    "align",
    "at",
    "label",
    "number",
    "after",
    "scale",
    "decimals",
    "zero_pad",
    "thousands",
    "unit",
    "overflow",
    "fallback",
    "step",
    "loops",
    "latest",
    "dwell",
    "stale",
    "notice_for",
    "blink",
    "color",
    "background",
];

#[derive(clap::Args)]
#[command(group = ArgGroup::new("content").args(["text", "raw", "poke", "pixels"]))]
#[command(override_usage = "segctl write [OPTIONS] <TEXT>...
       segctl write [OPTIONS] -
       segctl write [OPTIONS] --raw <HEX>...")]
#[command(after_long_help = "\
Each write sends the whole picture, so it needs no `init`, and it restores a chip that has lost power. The brightness \
and the LEDs stay as they are.

How long a value stays:
  Given               Without a name     On a --page        On a --layer
  as an argument      until overwritten  until cleared      until cleared
  by a stream         until overwritten  until stdin ends*  until stdin ends
  with --stale        until overwritten  until cleared      until cleared
  with --blink        until stopped      until stopped      until stopped
  --blink --detach    until cleared      until cleared      until cleared
  with --for          for that time      for that time      for that time
  * If stdin ends within a second of its first line, the page stays
    until cleared, unless you gave --dwell.

If several rows apply, the last one counts. With --stale, the value turns to its fallback meanwhile. A scroll on a \
layer ends with its last pass. To clear a page or a layer, give `segctl clear` its name with --page or --layer. \
Without a name, --for and --blink use the layer `notice`.

Text:
A point or a comma joins the digit before it, or else takes a blank digit. On a digit without a point it takes a \
digit of its own, and shows as _. A colon shows as a point on a board without one. A number is shown as typed, but \
without a plus sign. Text that starts with a dash and a letter needs -- before it.

Every printable ASCII character has a shape. Accents are dropped. °, ℃, µ, dashes, quotes and wide forms show what \
they look like, and ß, Æ, … and ligatures are spelled out. Any other character is blank, with a warning.

Streams:
A lone - shows each line of stdin as it arrives, and ends with stdin. With --for it first waits for the last line's \
time, and with --blink it keeps running. A line that cannot be shown is reported, the stream goes on, and the exit \
status is 2.

An empty line blanks the digits, or takes a layer down. Empty input is an error. With --fallback, both give the \
fallback. Spaces round a line and empty lines at the end of a file are dropped. A line of more than 4,096 characters \
ends the stream. Input may be UTF-8, UTF-16 or Windows-1252.

A command whose layer is replaced or removed exits with 0. A stream on the layer `notice` goes on instead, and puts \
its next line up again.

Periods:
Write 500ms, 2s, 1m30s, 1:30, 2h or 1d. Only --step also takes a bare number, which is milliseconds.

Examples:
  segctl --digits 4 write 12.34
  segctl write --overflow round --unit °C --fallback ---- -3.25
  segctl write --after t= --scale 0.001 --overflow round \"crc=5d YES t=21875\"
  segctl write --overflow scroll 192.168.1.42
  seq 3 | segctl write --at 1-2 --dwell 1s -
  segctl write --detach --for 2s VOL5
  segctl write --layer alarm --at 1-2 AL
  segctl write --stale 5m 21.5
  segctl write --segments a g d adg.
  segctl write --raw 3f 00 06")]
pub struct WriteOptions {
    /// What to show; a lone - shows each line of stdin
    #[arg(value_parser = values::text())]
    pub text: Vec<String>,
    #[command(flatten)]
    pub placement: PlacementOptions,
    /// Stands to the left of the value
    ///
    /// End it with a space to keep a gap. It stays beside a fallback and a stale value, and stands still during a
    /// scroll. A fallback with a dash for each digit fits beside any label.
    #[arg(long, value_name = "TEXT", value_parser = values::text())]
    pub label: Option<String>,
    /// left, right or center
    ///
    /// Without it, numbers go to the right and other text to the left, and a text such as 9:05 moves to meet the colon.
    #[arg(long, value_name = "SIDE", ignore_case = true, value_parser = align(), hide_possible_values = true)]
    pub align: Option<Align>,
    /// error (the default), clip, scroll, round or shorten
    ///
    /// clip shows the start of a text that does not fit, and scroll moves it past until the display is blank.
    ///
    /// round drops as many decimals as it must, and writes an exponent out. A whole part that does not fit is still an
    /// error.
    ///
    /// shorten also adds k, M, G or T, which are powers of 1000: on four digits, 31150 is 31.2k. It raises the k, M or
    /// G of a number's own unit, so 12345kW is 12MW. A prefix alone or before B may be a power of 1024, so 1014M keeps
    /// only two figures, as 1.0G. A number with any other prefix does not fit, and a --unit is never raised.
    #[arg(long, value_name = "HOW", ignore_case = true, hide_possible_values = true)]
    #[arg(value_parser = one_of([("error", Overflow::Error), ("clip", Overflow::Clip), ("scroll", Overflow::Scroll), ("round", Overflow::Round), ("shorten", Overflow::Shorten)]))]
    pub overflow: Option<Overflow>,
    /// Also set the brightness, such as 7 or 50%
    ///
    /// On a layer it lasts as long as the layer, and lights a display that is off. The topmost such layer decides.
    #[arg(long, value_name = "LEVEL")]
    pub bright: Option<String>,
    /// Each word is a digit's segments, such as adg. or _
    ///
    /// A . is the point, a : is the colon, and _ is a blank digit.
    #[arg(long, conflicts_with_all = ["number", "after", "scale", "decimals", "zero_pad", "thousands", "unit"])]
    pub segments: bool,
    /// RAM bytes from address 0; the rest goes blank
    #[arg(long, value_name = "HEX", num_args = 1.., conflicts_with_all = TEXT_OPTIONS)]
    pub raw: Vec<String>,
    /// Change single RAM bytes, and send nothing else
    #[arg(hide_short_help = true)]
    #[arg(long, value_name = "ADDR=HEX", num_args = 1.., conflicts_with_all = TEXT_OPTIONS, conflicts_with = "bright")]
    pub poke: Vec<String>,

    /// Show only the first number in the text
    ///
    /// It keeps its sign and exponent, and loses its unit, so temp=48.3'C gives 48.3. Figures of a name are passed
    /// over, as in CPU0, DHT-22 and frequency(48). So are colour codes and the # HELP lines of Prometheus. A time, a
    /// date, 1.2.3 and 0x50 are no number. A space ends the number, unless --thousands names it.
    #[arg(long, help_heading = NUMBERS)]
    pub number: bool,
    /// Show only the number that follows these words
    ///
    /// Only white space, quotes, : and = may lie between. TEXT matches whole words in their letter case, so temp1 is
    /// neither in temp10 nor in cpu-temp1. Each place where it stands is tried, from the left. Give an output of
    /// several lines as one argument, because each line of a stream is a value of its own.
    #[arg(long, value_name = "TEXT", help_heading = NUMBERS, value_parser = values::words())]
    pub after: Option<String>,
    /// Multiply by a power of ten, such as 0.001
    ///
    /// It multiplies exactly, before any rounding, and drops the number's own unit.
    #[arg(long, value_name = "FACTOR", help_heading = NUMBERS, value_parser = Scale::parse)]
    pub scale: Option<Scale>,
    /// Round to N decimals
    ///
    /// A half is rounded away from zero, and a zero gets no minus sign. With round or shorten, N is the most that is
    /// shown. It takes .5, 2,25, 1e-05 and 21.46°C, but no time.
    #[arg(long, value_name = "N", help_heading = NUMBERS, value_parser = clap::value_parser!(u8).range(..=99))]
    pub decimals: Option<u8>,
    /// Fill the digits before a number with zeros
    ///
    /// It also takes a time, or hexadecimal digits.
    #[arg(hide_short_help = true)]
    #[arg(long, help_heading = NUMBERS)]
    pub zero_pad: bool,
    /// What groups the digits: , . ' a space, or none
    ///
    /// A point or a comma that does not group starts the decimals. The space also stands for no-break spaces, and '
    /// also for ’. A number that is grouped in another way is no number.
    ///
    /// Without it, the options for numbers read 1,234,567, 1.234.567, 1,234.5 and 1.234,5 as grouped, and 12,345 as
    /// decimals. If rounding removes places from that, a warning says so, unless you give none.
    #[arg(hide_short_help = true)]
    #[arg(long, value_name = "CHAR", help_heading = NUMBERS, value_parser = Thousands::parse)]
    pub thousands: Option<Thousands>,
    /// Follows each number
    ///
    /// A number keeps a unit of its own, with a warning if that differs. After --number or --after it does so only if
    /// the two differ by a prefix, or as °F does from °C. A space before its unit goes if it fits in no other way.
    #[arg(long, value_name = "TEXT", help_heading = NUMBERS, value_parser = values::text())]
    pub unit: Option<String>,
    /// Shown for what is no number or time, or is too long
    ///
    /// Without it, such a value is an error wherever a number is needed. A number may have a unit without figures. With
    /// clip or scroll, a long number does not get the fallback.
    #[arg(long, value_name = "TEXT", help_heading = NUMBERS, value_parser = values::text())]
    pub fallback: Option<String>,

    /// The time for each step, at least 10ms [default: 300ms]
    #[arg(long, value_name = "PERIOD", help_heading = TIME, value_parser = units::period_or_millis)]
    pub step: Option<Duration>,
    /// How often to scroll; 0 is for ever [default: 1]
    ///
    /// In a stream, 0 scrolls until the next line.
    #[arg(long, value_name = "N", help_heading = TIME, conflicts_with_all = ["notice_for", "blink", "page"])]
    pub loops: Option<u64>,
    /// Show only a stream's newest line
    ///
    /// A different line ends a scroll at once, and the same line lets it go on.
    #[arg(long, help_heading = TIME)]
    pub latest: bool,
    /// Keep each line of a stream at least this long
    #[arg(long, value_name = "PERIOD", help_heading = TIME, value_parser = units::period)]
    pub dwell: Option<Duration>,
    /// Show the fallback once the value is this old
    ///
    /// Without a fallback, dashes show. The command still returns at once; see `segctl keep --help`. A signal to a
    /// stream makes its value stale at once. Without --latest, a scroll first finishes its pass.
    #[arg(long, value_name = "PERIOD", help_heading = TIME, value_parser = values::nonzero_period, conflicts_with = "notice_for")]
    pub stale: Option<Duration>,
    /// Shown for a stale value, in place of the fallback
    #[arg(long, value_name = "TEXT", help_heading = TIME, requires = "stale", hide_short_help = true, value_parser = values::text())]
    pub stale_text: Option<String>,
    /// Show it for this long, on top or on its page
    ///
    /// In a stream the time counts from each line. A scroll repeats for that time. It does not go with --stale.
    ///
    /// On a page, the command returns at once, and the whole page goes afterwards. The time also runs while other pages
    /// show, so leave --page out for what must be seen.
    #[arg(long = "for", value_name = "PERIOD", help_heading = TIME, value_parser = values::nonzero_period)]
    pub notice_for: Option<Duration>,
    /// Show it on top, blinking, until --for or a signal
    ///
    /// It is lit for PERIOD and then dark for as long. PERIOD needs its =.
    #[arg(long, value_name = "PERIOD", help_heading = TIME, value_parser = values::nonzero_period)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "500ms")]
    pub blink: Option<Duration>,
    /// Return at once; --for, --blink or a scroll goes on
    ///
    /// Writing any digit of a detached scroll without a name ends all of it. A scroll that is detached or on a page may
    /// take 256 digits.
    #[arg(long, help_heading = TIME)]
    pub detach: bool,

    /// The text's colour [default: black]
    #[arg(long, value_name = "COLOR", help_heading = COLORS)]
    pub color: Option<String>,
    /// The colour behind the text [default: white]
    #[arg(hide_short_help = true)]
    #[arg(long, value_name = "COLOR", help_heading = COLORS)]
    pub background: Option<String>,
    /// Colour some pixels, as in 1=red 9-16=blue
    #[arg(long, value_name = "N=COLOR", help_heading = COLORS, num_args = 1.., conflicts_with_all = TEXT_OPTIONS)]
    pub pixels: Vec<String>,
    /// The colour mode, 0 or 1, which is remembered
    #[arg(long, value_name = "MODE", help_heading = COLORS, value_parser = one_of([("0", 0_u8), ("1", 1)]), hide_possible_values = true)]
    #[arg(hide_short_help = true)]
    pub color_mode: Option<u8>,
}
