//! `setup`: asks its way from unknown wires to a saved configuration.

mod advice;
mod conversation;
mod probe;
mod saving;
mod wording;

use anyhow::Result;
use conversation::Conversation;
use segctl::{invalid, settings::Settings};

use crate::exit::Status;

#[derive(clap::Args)]
#[command(after_long_help = "\
Finds out which display is wired to the Pi, and saves its settings. It asks which pins the wires are on, in any \
order, and listens for a chip there. If none answers, it tries the chips that never do, and asks whether the display \
has lit. Then it shows patterns and asks what you read. If no built-in board fits, it goes on into `segctl map`. It \
does not find the MU203.

5 V on a GPIO line damages the Pi, so check the module's supply first. setup drives only the pins that you name, and \
refuses those of another device. On an I²C bus it only reads, at the addresses of display chips, until you have said \
which is the display. It leaves the display blank. Stop any clock or cron job on that display first, or it will \
overwrite the patterns.

The chips that never answer are the MAX7219, TM1620, TM1624, TM1640 and HT1621. While they are tried a MAX7219 may \
flash, but it is not left in display test. On I²C, setup reads at 27 and at 70 to 77. A board file from `map` is put \
beside the configuration file.

What a flag says is not asked: the lines or the bus, --board, --address, --chain, --digits and --flip. Variables \
and the configuration file answer nothing. Answers may come from a pipe. Twenty refused ones in a row \
end setup with status 2.

setup prints the new file on stdout, and saves it only after a yes; else the exit status is 1. It goes to --config, \
or to your own file if you have one, or to /etc/segctl.toml if you may write that, or else to \
~/.config/segctl/config.toml. With -d NAME the display gets a section of its own. Other keys, sections and comments \
stay. If such a key does not suit the new display, setup offers to drop it.

With --sim you can practise. --board, --digits and --flip then describe the simulated module, which is on lines 17, \
27 and 22 unless you name others. A practice is saved only at --config.

--probe only listens, on two or three lines or on the bus of --i2c. It prints the flags that reach the chip, and \
every board that would answer alike. The exit status is 1 if nothing answers. A chip that answers keeps its picture, \
and one that never does goes dark. --json needs --probe.

Examples:
  segctl setup
  segctl setup -d kitchen
  segctl setup --probe 17,22,27 --json
  segctl --sim --board tm1637-clock setup")]
pub struct SetupOptions {
    /// Only find the chip and the order of these lines; ask and save nothing
    #[arg(long, value_name = "LINES", num_args = 0..=1)]
    probe: Option<Option<String>>,
}

impl SetupOptions {
    /// Asks and saves, or only probes.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (known, leads) = (settings.known()?, settings.leads()?);
        if let Some(lines) = self.probe {
            return probe::run(lines.as_deref(), known, leads, settings.json()?);
        }
        if settings.json_origin()?.is_some_and(|origin| origin.is_flag()) {
            return Err(invalid!("setup asks questions, and has no JSON; add --probe, or leave out --json").into());
        }
        let destination = settings.destination()?;
        if known.route.is_none() {
            leads.check_machine()?;
        }
        let mut conversation = Conversation::new(known, leads);
        let outcome = saving::find_and_save(&mut conversation, settings, destination.as_ref());
        if !matches!(outcome, Ok(Status::Done)) {
            conversation.leave_dark();
        }
        outcome
    }
}
