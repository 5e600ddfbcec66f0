//! `doctor`: prints the checks of the way from the kernel to the chip.

use anyhow::Result;
use segctl::{chips::Check, doctor, settings::Settings};

use super::check_line::check_line;
use crate::{exit::Status, terminal::streams};

#[derive(clap::Args)]
#[command(after_long_help = "\
Prints one line for each check, and a remedy with each failure. The exit status is 1 if a check has failed. `warn` \
marks something doubtful with which the display may work, and `skip` marks what cannot be verified.

Name the board and its lines or its bus, as for any command. Without those, only the GPIO controller and your \
permission are checked. doctor also checks that no two displays of the configuration file clash on a line.

doctor warns of a SEGCTL_ variable that overrides the file or means nothing, of keys that are down, of a layer that \
hides every digit, and of what is stale or overdue. If a chip of another family answers, the `chip` line names it. A \
TM1637 cannot be told from an FD655 or an FD6551.

--swaps exits with 0 if the board's chip answers in any order. For an HT16K33 the flags that it prints include the \
address. If a chip of another family answers, it names that family and its lines, and exits with 1. A line that stays \
low in spite of a pull-up may be shorted to ground, so it is reported, and every order that would drive it is skipped. \
--swaps is refused for a chip that never answers.

The picture stays as it was, except with --swaps.

Examples:
  segctl --stb 17 --clk 27 --dio 22 doctor
  segctl --stb 17 --clk 27 --dio 22 doctor --swaps
  segctl doctor --json")]
pub struct DoctorOptions {
    /// Try the named lines in each order, and print the flags with which a chip answers
    #[arg(long)]
    swaps: bool,
}

/// Whether every configured display can be set up, and can share the lines that it is given.
fn check_configuration(settings: &Settings) -> Vec<Check> {
    let (mut checks, mut displays) = (Vec::new(), Vec::new());
    for (name, display) in settings.every_display() {
        match display {
            Ok(modules) => displays.extend(modules),
            Err(error) => {
                checks.push(Check::warned("config", format!("{name}: {error}"), "correct that before you use it"))
            }
        }
    }
    checks.extend(doctor::check_sharing(&displays));
    checks
}

impl DoctorOptions {
    /// Makes the checks and prints them.
    pub fn run(self, settings: &Settings) -> Result<Status> {
        let (config, json) = (settings.display_config()?, settings.json()?);
        let mut connections = Vec::new();
        for (index, member) in config.members.iter().enumerate() {
            let has_target = self.swaps || config.is_joined() || member.names_a_target()?;
            connections.push(has_target.then(|| config.plan(index).map(|plan| plan.connection)).transpose()?);
        }
        let (mut checks, of_configuration) = (Vec::new(), check_configuration(settings));
        // Talking to one of two displays that clash could short a line.
        let may_talk = !of_configuration.iter().any(Check::has_failed);
        for (index, connection) in connections.into_iter().enumerate().filter(|_| may_talk) {
            let (member, board) = (&config.members[index], &config.row.boards()[index]);
            if config.is_joined() {
                checks.push(Check::ok("module", &member.name));
            }
            match connection {
                Some(connection) => {
                    let check = if self.swaps { doctor::try_swaps } else { doctor::check_all };
                    checks.extend(check(board.clone(), connection, &member.named_lines()?)?);
                }
                None => {
                    checks.extend(doctor::check_controller(member.controller()));
                    checks.push(Check::skipped(
                        "lines",
                        "none are named; name them to check the wiring and the chip, or run `segctl setup`",
                    ));
                }
            }
            checks.push(member.check_board());
        }
        checks.extend(settings.check_sources());
        checks.extend(of_configuration);
        let printed = checks.iter().try_for_each(|check| streams::say(check_line(check, json)?));
        // A failed check decides the status even if nobody reads the report.
        if checks.iter().any(Check::has_failed) { Ok(Status::Failure) } else { printed.map(|()| Status::Done) }
    }
}
