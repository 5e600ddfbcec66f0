//! Stdin, stdout for data, and stderr for messages and drawings.

use std::{
    fmt::Display,
    io::{self, IsTerminal, Read, Write},
    os::fd::AsFd,
    sync::atomic::{AtomicBool, AtomicUsize, Ordering},
    time::Duration,
};

use anyhow::{Context, Result};
use nix::libc;
use segctl::{
    draw::{Screen, wrap},
    parse::{escape, lines::Lines},
    system::signals::{self, WaitFor},
    text::LONGEST_LINE,
};

/// Whoever read our output has gone, which ends a command quietly.
#[derive(Debug, thiserror::Error)]
#[error("stdout is closed")]
pub struct StdoutClosed;

/// The height of the drawing just above the cursor, or 0 once anything else has been shown.
static DRAWN_LINES: AtomicUsize = AtomicUsize::new(0);

static DISPLAY_COMES_FIRST: AtomicBool = AtomicBool::new(false);
static IS_BLOCKED: AtomicBool = AtomicBool::new(false);
static WRAPS_MESSAGES: AtomicBool = AtomicBool::new(false);
const PATIENCE_MILLIS: u8 = 100;

/// Lets the next drawing go beneath the last one, and not over it.
pub(super) fn keep_last_drawing() {
    DRAWN_LINES.store(0, Ordering::Relaxed);
}

/// Tells a reader that has gone from a true failure to write.
pub fn check_stdout(outcome: io::Result<()>) -> Result<()> {
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(StdoutClosed.into()),
        other => other.context("cannot write to stdout"),
    }
}

/// One line of data, flushed at once.
pub fn say(line: impl Display) -> Result<()> {
    // A full pipe must not make a caught signal wait.
    signals::wait(&[WaitFor::Writable(io::stdout().as_fd())], None)?;
    say_despite_a_signal(line)
}

/// One line of data that a command must still print when a signal has ended its work.
pub fn say_despite_a_signal(line: impl Display) -> Result<()> {
    let mut stdout = io::stdout().lock();
    if stdout.is_terminal() {
        keep_last_drawing();
    }
    check_stdout(stdout.write_all((escape::lines(&line.to_string()) + "\n").as_bytes()))
}

/// A time or a period as JSON has it: in seconds, to the millisecond.
pub fn json_seconds(time: Duration) -> f64 {
    time.as_millis() as f64 / 1e3
}

/// One line of JSON.
pub fn say_json(value: &impl serde::Serialize) -> Result<()> {
    say(escape::json(&serde_json::to_string(value)?))
}

/// Text for the user.
pub fn tell(text: impl Display) {
    tell_with_controls(escape::lines(&text.to_string()));
}

/// Tells the user a text whose long lines are broken between their words. What is carried over keeps the indent.
pub fn tell_wrapped(text: &str) {
    let wrap_line = |line: &str| {
        let words = line.trim_start_matches(' ');
        let indent = &line[..line.len() - words.len()];
        let rows = wrapped_to(words, screen().columns.saturating_sub(indent.len()));
        format!("{indent}{}", rows.join(&format!("\n{indent}")))
    };
    tell(text.split('\n').map(wrap_line).collect::<Vec<_>>().join("\n"));
}

/// Only for text in which every control character is segctl's own. There is nowhere to report that stderr failed.
pub(super) fn tell_with_controls(text: impl Display) {
    keep_last_drawing();
    let text = text.to_string();
    if !DISPLAY_COMES_FIRST.load(Ordering::Relaxed) {
        let _ = io::stderr().write_all(text.as_bytes());
        return;
    }
    for piece in text.as_bytes().chunks(signals::SAFE_PIECE) {
        if !has_room() || io::stderr().write_all(piece).is_err() {
            return;
        }
    }
}

/// From now on, a stderr that nobody reads costs messages, and holds nothing up.
pub fn put_the_display_first() {
    DISPLAY_COMES_FIRST.store(true, Ordering::Relaxed);
}

/// Whether stderr takes another piece. A reader that has fallen behind is waited for only once.
fn has_room() -> bool {
    let patience = if IS_BLOCKED.load(Ordering::Relaxed) { 0 } else { PATIENCE_MILLIS };
    let has_room = signals::has_room(io::stderr().as_fd(), patience);
    IS_BLOCKED.store(!has_room, Ordering::Relaxed);
    has_room
}

/// A message on stderr, on one line after the program's name.
pub fn complain(message: impl Display) {
    let line = format!("segctl: {}\n", escape::line(&message.to_string()));
    if WRAPS_MESSAGES.load(Ordering::Relaxed) { tell_wrapped(&line) } else { tell(line) }
}

/// From now on, a message that is wider than the terminal is broken between its words.
pub fn wrap_messages() {
    WRAPS_MESSAGES.store(true, Ordering::Relaxed);
}

/// A message about trouble that does not stop the command.
pub fn warn(message: impl Display) {
    complain(format_args!("warning: {message}"));
}

/// Warns of characters that show blank, if there are any.
pub fn warn_of_missing_glyphs(characters: &[char]) {
    let name = |&character: &char| format!("{character:?} (U+{:04X})", u32::from(character));
    if !characters.is_empty() {
        warn(format_args!("no glyph for {}; shown blank", Vec::from_iter(characters.iter().map(name)).join(", ")));
    }
}

/// Advice for a person. It is printed only if stderr is a terminal, so that no cron job starts to send mail.
pub fn hint(message: impl Display) {
    if is_terminal() {
        complain(message);
    }
}

/// Whether stderr is a terminal.
pub fn is_terminal() -> bool {
    io::stderr().is_terminal()
}

/// Whether stderr takes cursor movement.
pub(super) fn moves_cursor() -> bool {
    std::env::var_os("TERM").is_none_or(|term| term != "dumb") && is_terminal()
}

/// Whether stderr takes colours and cursor movement, and the user wants them.
fn is_fancy() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()) && moves_cursor()
}

/// What drawings are shown on.
pub fn screen() -> Screen {
    // The last column stays free, because erasing the rest of a line would also take a character there.
    let columns = terminal_size::terminal_size_of(io::stderr()).map(|(width, _)| usize::from(width.0.max(2)) - 1);
    Screen { color: is_fancy(), columns: columns.unwrap_or(usize::MAX) }
}

/// Breaks text between its words, into lines that fit the screen.
pub fn wrapped(text: &str) -> Vec<String> {
    wrapped_to(text, screen().columns)
}

fn wrapped_to(text: &str, columns: usize) -> Vec<String> {
    let text = escape::line(text);
    let words: Vec<&str> = text.split(' ').collect();
    let rows = wrap(&words, columns.saturating_add(1), |word| word.chars().count() + 1);
    rows.into_iter().map(|row| row.join(" ")).collect()
}

/// Shows a drawing: over the last one on a terminal, else below it.
pub fn show(lines: &[String]) {
    if is_fancy() { show_in_place(lines) } else { tell(lines.join("\n") + "\n") }
}

/// Shows a drawing over the last one, on a terminal that takes cursor movement.
pub(super) fn show_in_place(lines: &[String]) {
    let up = match DRAWN_LINES.load(Ordering::Relaxed) {
        0 => String::new(),
        height => format!("\x1b[{height}A"),
    };
    // Line wrap is off meanwhile, so that a narrow window does not change the height.
    tell_with_controls(format_args!("{up}\r\x1b[?7l{}\x1b[K\n\x1b[J\x1b[?7h", lines.join("\x1b[K\n")));
    DRAWN_LINES.store(lines.len(), Ordering::Relaxed);
}

/// Takes the last drawing off the terminal, unless something has been shown since.
pub fn erase_drawing() {
    if let height @ 1.. = DRAWN_LINES.load(Ordering::Relaxed) {
        tell_with_controls(format_args!("\x1b[{height}A\r\x1b[J"));
    }
}

/// Stdin with no buffer of its own, so that a wait on it tells the truth and a signal can end it.
pub struct Stdin;

impl Stdin {
    /// Its lines, of which none may be longer than a text.
    pub fn lines() -> Lines<Self> {
        Lines::new(Self, LONGEST_LINE)
    }

    /// Whether it is a regular file, and not something that lines come from as time passes.
    pub fn is_file() -> bool {
        nix::sys::stat::fstat(io::stdin()).is_ok_and(|facts| facts.st_mode & libc::S_IFMT == libc::S_IFREG)
    }

    /// Whether nothing more can come than is there to be read: it is a file, or its writer has closed it.
    pub fn is_complete() -> Result<bool> {
        Ok(Self::is_file() || signals::wait(&[WaitFor::Closed(io::stdin().as_fd())], Some(Duration::ZERO))?.is_some())
    }

    /// Whether a line, or the end of the input, has arrived.
    pub fn is_ready(lines: &mut Lines<Self>) -> Result<bool> {
        Ok(lines.can_advance() || Self::wait(Some(Duration::ZERO))?)
    }

    /// Whether there is something to read, or the end has come, within `timeout`.
    pub fn wait(timeout: Option<Duration>) -> Result<bool> {
        Ok(signals::wait(&[WaitFor::Readable(io::stdin().as_fd())], timeout)?.is_some())
    }
}

impl Read for Stdin {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let stdin = io::stdin();
        signals::wait(&[WaitFor::Readable(stdin.as_fd())], None).map_err(io::Error::other)?;
        if stdin.is_terminal() {
            // The terminal has echoed what was typed.
            keep_last_drawing();
        }
        Ok(nix::unistd::read(&stdin, into)?)
    }
}
