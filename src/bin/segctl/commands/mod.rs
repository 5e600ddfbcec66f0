//! One file a subcommand: its options and a `run`.

mod board_file;
mod boards;
mod bright;
mod check_line;
mod clear;
mod clock;
mod completions;
mod config;
mod decode;
mod demo;
mod doctor;
mod init;
mod keep;
mod keys;
mod led;
mod map;
mod page;
mod placement;
mod prompt;
mod send;
mod setup;
mod status;
mod test;
mod timer;
mod values;
mod write;

use anyhow::Result;
use clap::Subcommand;
#[cfg(test)]
pub use completions::Shell;
use segctl::{
    settings::{Settings, Source},
    system::signals,
};

use crate::{exit::Status, terminal::streams};

/// What segctl is to do. The first five are its core.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Start the chip as its datasheet says: blank, and on
    Init(init::InitOptions),
    /// Show text, a number, each line of stdin, or raw bytes
    Write(Box<write::WriteOptions>),
    /// Set the brightness, or turn the display on or off
    Bright(bright::BrightOptions),
    /// Print the keys that are down, or watch for presses
    Keys(keys::KeysOptions),
    /// Run a lamp test and a show, then echo keys until Ctrl-C
    Demo(demo::DemoOptions),
    /// Show the time, a countdown or a stopwatch
    Clock(clock::ClockOptions),
    /// Start, pause, change or await a countdown or a stopwatch
    Timer(timer::TimerOptions),
    /// Turn the pages, hold one, or list them
    Page(page::PageOptions),
    /// Blank the digits and LEDs, or remove a layer or a page
    Clear(clear::ClearOptions),
    /// Switch named LEDs, icons and colons; the digits stay
    Led(led::LedOptions),
    /// Report what segctl last sent to the display
    Status(status::StatusOptions),
    /// Keep the display right, as a service
    Keep(keep::KeepOptions),
    /// Find the display by asking, and save its configuration
    Setup(setup::SetupOptions),
    /// Print the settings in force as a configuration file
    Config(config::ConfigOptions),
    /// List the chips and boards, or print one as a file or a C header
    Boards(boards::BoardsOptions),
    /// Check the controller, permission, lines and chip
    Doctor(doctor::DoctorOptions),
    /// Find out how a panel is wired, and write its board file
    Map(map::MapOptions),
    /// Test a panel against its board file, and give a verdict
    Test(test::TestOptions),
    /// Send exactly these bytes as one frame, or the frames on stdin
    Send(send::SendOptions),
    /// Explain a logic analyser's capture, or check its firmware
    Decode(decode::DecodeOptions),
    /// Print a completion script for a shell
    Completions(completions::CompletionsOptions),
}

impl Command {
    /// Whether its work is on the display, and what it writes to stderr is only a remark on that.
    fn runs_unattended(&self) -> bool {
        use Command::*;
        matches!(self, Init(_) | Write(_) | Bright(_) | Clock(_) | Timer(_) | Page(_) | Clear(_) | Led(_) | Keep(_))
    }

    /// A command that has something to put back catches the signals that would end it. The others leave them alone.
    fn catch_signals(&self) -> segctl::error::Result<()> {
        use Command::*;
        match self {
            Keys(options) if options.is_waiting() => signals::catch_with_ctrlc(),
            Write(options) if options.may_keep_running() => signals::catch(),
            Clock(options) if options.keeps_running() => signals::catch(),
            Demo(_) | Keep(_) | Setup(_) | Map(_) | Test(_) => signals::catch(),
            Init(_) | Write(_) | Bright(_) | Keys(_) | Clock(_) | Timer(_) | Page(_) | Clear(_) | Led(_)
            | Status(_) | Config(_) | Boards(_) | Doctor(_) | Send(_) | Decode(_) | Completions(_) => Ok(()),
        }
    }

    /// Gathers the settings, and does the work.
    pub fn run(self, flags: Source) -> Result<Status> {
        let settings = &match self {
            Self::Completions(_) => Settings::without_a_file(flags),
            Self::Setup(_) => Settings::gather_for_setup(flags)?,
            _ => Settings::gather(flags)?,
        };
        self.catch_signals()?;
        if self.runs_unattended() {
            streams::put_the_display_first();
        }
        match self {
            Self::Init(options) => options.run(settings),
            Self::Write(options) => options.run(settings),
            Self::Bright(options) => options.run(settings),
            Self::Keys(options) => options.run(settings),
            Self::Demo(options) => options.run(settings),
            Self::Clock(options) => options.run(settings),
            Self::Timer(options) => options.run(settings),
            Self::Page(options) => options.run(settings),
            Self::Keep(options) => options.run(settings),
            Self::Clear(options) => options.run(settings),
            Self::Led(options) => options.run(settings),
            Self::Status(options) => options.run(settings),
            Self::Setup(options) => options.run(settings),
            Self::Config(options) => options.run(settings),
            Self::Boards(options) => options.run(settings),
            Self::Doctor(options) => options.run(settings),
            Self::Map(options) => options.run(settings),
            Self::Test(options) => options.run(settings),
            Self::Send(options) => options.run(settings),
            Self::Decode(options) => options.run(settings),
            Self::Completions(options) => options.run(),
        }
    }
}
