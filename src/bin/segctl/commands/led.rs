use anyhow::Result;
use segctl::{board::Board, input::names, invalid, picture::Spot};

use crate::{exit::Status, session::Session, settings::Settings};

#[derive(clap::Args)]
#[command(after_help = "\
The names are those in the board's file, which `segctl boards NAME` prints.

Examples:
  segctl --board led-and-key led led1=on led8=toggle")]
pub struct Options {
    /// An LED and its new state: on, off or toggle
    #[arg(required = true, value_name = "NAME=STATE")]
    changes: Vec<String>,
    /// MU203: the colour of an icon that is on [default: black]
    #[arg(long, value_name = "COLOR")]
    color: Option<String>,
}

#[derive(Clone, Copy)]
enum State {
    On,
    Off,
    Toggle,
}

fn parse(change: &str, board: &Board) -> segctl::error::Result<(Spot, State)> {
    let (name, state) = change
        .split_once('=')
        .ok_or_else(|| invalid!("{} has no state; write NAME=on, off or toggle", names::quoted(change)))?;
    if board.leds.is_empty() {
        return Err(invalid!(
            "this board names no LEDs; choose one that does with --board, or give a board file [leds]"
        ));
    }
    let spot = names::choose("LED", name, board.leds.iter().cloned())?;
    Ok((spot, names::choose("state", state, [("on", State::On), ("off", State::Off), ("toggle", State::Toggle)])?))
}

impl Options {
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let board = settings.board()?;
        let ink = board.chip.ink(self.color.as_deref(), None)?;
        let changes: Vec<_> = self.changes.iter().map(|change| parse(change, &board)).collect::<Result<_, _>>()?;
        Session::open(settings, board)?.change(|display| {
            display.refresh(|_, picture| {
                for (spot, state) in changes {
                    let lit = match state {
                        State::On => true,
                        State::Off => false,
                        State::Toggle => spot.get(&picture.ram) == 0,
                    };
                    spot.set(&mut picture.ram, ink.value(lit));
                }
            })
        })?;
        Ok(Status::Done)
    }
}
