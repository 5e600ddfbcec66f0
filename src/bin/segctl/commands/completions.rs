use anyhow::Result;
use clap::{Arg, ValueHint, builder::PossibleValuesParser};
use segctl::board::{catalog, mu203::COLORS};

use crate::{exit::Status, streams};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  segctl completions bash > segctl.bash")]
pub struct Options {
    /// The shell that will load the script
    shell: Shell,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Shell {
    Bash,
    Zsh,
    Fish,
}

/// These arguments check their own values, to take any letter case, files and each chip's words.
fn offer_values(argument: Arg) -> Arg {
    let values: Vec<&str> = match argument.get_id().as_str() {
        "board" | "name" => catalog::names().collect(),
        "color" | "background" => COLORS.into(),
        "level" => vec!["up", "down", "on", "off", "full", "half", "sleep"],
        _ => return argument,
    };
    argument.value_parser(PossibleValuesParser::new(values)).value_hint(ValueHint::Unknown)
}

pub fn script(shell: Shell, mut definition: clap::Command) -> String {
    // Building adds the arguments that the subcommands defer.
    definition.build();
    definition = definition.mut_args(offer_values).mut_subcommands(|command| command.mut_args(offer_values));
    let generator = match shell {
        Shell::Bash => clap_complete::Shell::Bash,
        Shell::Zsh => clap_complete::Shell::Zsh,
        Shell::Fish => clap_complete::Shell::Fish,
    };
    let mut script = Vec::new();
    clap_complete::generate(generator, &mut definition, "segctl", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

impl Options {
    pub fn run(self, definition: clap::Command) -> Result<Status> {
        streams::say(script(self.shell, definition).trim_end())?;
        Ok(Status::Done)
    }
}
