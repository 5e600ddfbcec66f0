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
Shows the text and returns. Numbers go to the right, and other text to the left. A point or a comma joins the digit \
before it. Each write sends the whole picture, so it needs no `init` and it heals a chip that lost power. The \
brightness and the named LEDs stay as they are.

A number is shown as typed, but without a plus sign or spaces round it. A point that has no digit before it takes a \
blank digit. On a digit that has no point, it takes a digit of its own and shows as _. A colon shows as a point on a \
board without one. A text such as 9:05 moves to meet the colon if it fits there, unless you give --align.

Every printable ASCII character has a shape. Accents are dropped. °, ℃, µ, dashes, quotes and wide forms show what \
they look like, and ß, Æ, … and ligatures are spelled out. Any other character is a blank digit, with one warning.

--at treats those digits as a display of their own. A colon just after the last of them is shared with whatever writes \
the digits to its right. Your text can light it, as in 12:, but neither a text without a colon nor `clear --at` \
darkens it. `segctl led colon=off` does.

A negative number is taken as a value. Text that starts with a dash and a letter needs -- before it.

Text that does not fit is an error, unless --overflow says what to do. With clip you see its start, and with scroll \
it moves past. With round a number loses as many decimals as it must, and --decimals is then the most that it \
keeps. A half is rounded away from zero. --loops 0 scrolls for ever, or until a stream's next line.

--decimals takes .5, 2,25 and 1e-05, and refuses what is no number. A zero gets no minus sign. --overflow round writes \
an exponent out, so 5250e-3 shows as 5.250. A whole part that does not fit is still an error. A scroll enters on the \
right and leaves on the left, so the display ends blank. A text that fits does not scroll.

--overflow shorten is like round, but a number that is still too long gets k, M, G or T, which are powers of 1000. \
On four digits, 31150 is 31.2k and 999949 is 1.00M. The number is rounded only once, to the most exact form that \
fits, and --decimals is the most that it shows. The letter stands before any unit.

shorten also raises the k, M or G of a number's own unit, so 12345kW is 12MW. A prefix alone or before B may be a \
power of 1024, so such a number keeps only two figures: 1014M is 1.0G. A number with any other prefix, such as K, Mi \
or m, does not fit. A --unit is never raised.

--number takes the first number in the text, with its sign and its exponent, and drops the rest. So temp=48.3'C \
gives 48.3, and -$12 gives -12. Figures that belong to a name are passed over: those that directly follow a \
letter, as in CPU0 and DHT-22, and the index in frequency(48)=600. A text without a number is an error or gets the \
fallback. So is a text whose first number is a time, a date in figures, or like 1.2.3 or 0x50. A space ends the number, unless \
--thousands names it. At a terminal, a hint says if the text has further numbers.

--after takes the number that directly follows TEXT. Only white space, quotes, : and = may lie between. TEXT is no \
pattern, and matches whole words in their letter case, so temp1 is neither in temp10 nor in cpu-temp1. Each place where TEXT stands is \
tried, from the left. If no number follows any, the value is an error or gets the fallback. Give an output of several \
lines as one argument, because each line of a stream is a value of its own.

--number and --after pass over colour codes and the # HELP lines of Prometheus. They drop the number's unit, so --unit °C may stand for 'C. But if the two units differ by a prefix, \
or as °F does from °C, the number keeps its own, with a warning.

--scale multiplies exactly, before any rounding. It drops the number's own unit, which no longer holds.

--label stands on the left, and must leave at least one digit for the value. End it with a space to keep a gap. It \
stays beside a fallback and beside the dashes of --stale, and it stands still while the value scrolls. A fallback \
with a dash for each digit fits beside any label.

--fallback is shown in place of a value that is empty, does not fit, or is neither a number nor a time. \
Such a value is then no error. With --overflow clip or scroll, a long number does not get the fallback. \
--decimals and --zero-pad also take a number that has its own unit, such as 21.46°C. --zero-pad also takes a time \
or hexadecimal digits. A number keeps its own unit, with a warning if --unit differs from it. A space before \
that unit goes if the number fits in no other way.

For --fallback, a number that is followed by a unit without figures counts as a number. With --zero-pad, so does \
hexadecimal. With --decimals, a time gets the fallback.

--thousands says what stands between a number's groups of three digits, and the number is shown without it. A point \
or a comma that does not group starts the decimals. The space also stands for no-break spaces, and ' also for ’. A \
number may come without groups. A word, or a number that is grouped in another way, is an error or gets the fallback.

Without --thousands, the options for numbers and --overflow round or shorten read 1,234,567, 1.234.567, 1,234.5 and \
1.234,5 as grouped. 12,345 and 12.345 are decimals. If rounding removes places from 12,345, one warning says so, and \
--thousands none prevents it.

With --segments each word is one digit. Write the letters of its segments, with . for the point and : for the \
colon. _ is a blank digit.

A lone - makes a stream, which shows each line of stdin as it arrives. With --latest, lines that have piled up are \
skipped. A different line then ends a scroll at once, and the same line again lets the scroll go on.

When stdin ends, the command ends. With --for it first waits for the last line's time, and with --blink it keeps \
running. Spaces round a line are dropped. An empty line blanks the digits, and empty input is an error, unless you \
gave --fallback. Empty lines at the end of a file are ignored. A line of more than 4,096 characters ends the stream \
with an error. Input may be UTF-8, UTF-16 or Windows-1252, with any line ends, whatever the locale.

--stale shows --stale-text, or else the fallback, or else dashes, when no new value has come for that long. The \
command still returns at once, and a keeper sees to it; see `segctl keep --help`. A stream leaves its last value to \
the keeper in the same way. A signal to the command makes the value stale at once.

A layer lies over the digits that it covers, and other commands write beneath it. The layer that was put up last is \
on top. On a layer, --bright lasts as long as the layer. --for and --blink use the layer `notice` unless you name \
another. --blink=250ms is lit for that long and then dark for as long, and needs its =.

A layer stays until `segctl clear --layer NAME`, or for the time of --for, which in a stream counts from each line. A \
command that keeps running, for --blink, a stream or a scroll, takes its layer with it when it ends. With --stale and \
without --blink, it leaves the layer to go stale. In a stream, an empty line takes the layer down, unless you gave \
--fallback.

A stream's later lines do not raise its layer. A command whose layer is replaced or removed exits with 0. A stream \
with --for or --blink and without --layer goes on instead, and puts its next line up again. --bright on a layer also \
lights a display that is off, and the topmost layer with a brightness decides.

The name of a layer or a page has up to 32 letters, digits, -, _ and +, and starts with a letter or a digit. Letter \
case does not matter. `demo`, `map`, `test` and `timer` use layers that are named after them.

--page is like --layer, but pages take turns; see `segctl page --help`. If stdin ends within a second of its first \
line, a page keeps the last value, unless you gave --dwell. A text that scrolls on a page needs no running \
command. It starts anew with each turn, and the turn lasts one pass. With --for the command returns at once, or \
when stdin ends, and the page goes after that time.

--detach returns as soon as the text shows, and a keeper goes on with its --for, blink or scroll until that is over, \
replaced or cleared. Writing any digit of a detached scroll on the own picture ends it, and blanks its other digits. \
A scroll that is detached or on a page may take 256 digits.

With --for, a scroll repeats for that time, and stops wherever it has got to. So --for cannot be used with --loops.

A period is written 500ms, 2s, 1m30s, 1:30, 2h or 1d. Only --step also takes a bare number, which is milliseconds.

Examples:
  segctl --digits 4 write 12.34
  segctl write --overflow round --unit °C --fallback ---- -3.25
  segctl write --thousands , 33,844
  segctl write --overflow shorten 31150
  segctl write --label L --number --overflow round \"$(cat /proc/loadavg)\"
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
    #[arg(long, value_name = "TEXT", value_parser = values::text())]
    pub label: Option<String>,
    /// left, right or center
    #[arg(long, value_name = "SIDE", ignore_case = true, value_parser = align(), hide_possible_values = true)]
    pub align: Option<Align>,
    /// error (the default), clip, scroll, round or shorten
    #[arg(long, value_name = "HOW", ignore_case = true, hide_possible_values = true)]
    #[arg(value_parser = one_of([("error", Overflow::Error), ("clip", Overflow::Clip), ("scroll", Overflow::Scroll), ("round", Overflow::Round), ("shorten", Overflow::Shorten)]))]
    pub overflow: Option<Overflow>,
    /// Also set the brightness, such as 7 or 50%
    #[arg(long, value_name = "LEVEL")]
    pub bright: Option<String>,
    /// Each word is a digit's segments, such as adg. or _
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
    #[arg(long, help_heading = NUMBERS)]
    pub number: bool,
    /// Show only the number that follows these words
    #[arg(long, value_name = "TEXT", help_heading = NUMBERS, value_parser = values::words())]
    pub after: Option<String>,
    /// Multiply by a power of ten, such as 0.001
    #[arg(long, value_name = "FACTOR", help_heading = NUMBERS, value_parser = Scale::parse)]
    pub scale: Option<Scale>,
    /// Round to N decimals
    #[arg(long, value_name = "N", help_heading = NUMBERS, value_parser = clap::value_parser!(u8).range(..=99))]
    pub decimals: Option<u8>,
    /// Fill the digits before a number with zeros
    #[arg(hide_short_help = true)]
    #[arg(long, help_heading = NUMBERS)]
    pub zero_pad: bool,
    /// What groups the digits: , . ' a space, or none
    #[arg(hide_short_help = true)]
    #[arg(long, value_name = "CHAR", help_heading = NUMBERS, value_parser = Thousands::parse)]
    pub thousands: Option<Thousands>,
    /// Follows each number
    #[arg(long, value_name = "TEXT", help_heading = NUMBERS, value_parser = values::text())]
    pub unit: Option<String>,
    /// Shown for what is no number or time, or is too long
    #[arg(long, value_name = "TEXT", help_heading = NUMBERS, value_parser = values::text())]
    pub fallback: Option<String>,

    /// The time for each step, at least 10ms [default: 300ms]
    #[arg(long, value_name = "PERIOD", help_heading = TIME, value_parser = units::period_or_millis)]
    pub step: Option<Duration>,
    /// How often to scroll; 0 is for ever [default: 1]
    #[arg(long, value_name = "N", help_heading = TIME, conflicts_with_all = ["notice_for", "blink", "page"])]
    pub loops: Option<u64>,
    /// Show only a stream's newest line
    #[arg(long, help_heading = TIME)]
    pub latest: bool,
    /// Keep each line of a stream at least this long
    #[arg(long, value_name = "PERIOD", help_heading = TIME, value_parser = units::period)]
    pub dwell: Option<Duration>,
    /// Show the fallback once the value is this old
    #[arg(long, value_name = "PERIOD", help_heading = TIME, value_parser = values::nonzero_period, conflicts_with = "notice_for")]
    pub stale: Option<Duration>,
    /// Shown for a stale value, in place of the fallback
    #[arg(long, value_name = "TEXT", help_heading = TIME, requires = "stale", hide_short_help = true, value_parser = values::text())]
    pub stale_text: Option<String>,
    /// Show it for this long, on top or on its page
    #[arg(long = "for", value_name = "PERIOD", help_heading = TIME, value_parser = values::nonzero_period)]
    pub notice_for: Option<Duration>,
    /// Show it on top, blinking, until --for or a signal
    #[arg(long, value_name = "PERIOD", help_heading = TIME, value_parser = values::nonzero_period)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "500ms")]
    pub blink: Option<Duration>,
    /// Return at once; --for, --blink or a scroll goes on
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
