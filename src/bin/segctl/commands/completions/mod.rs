//! `completions`: makes a shell's script from the command line's definition.

mod fish;

use anyhow::Result;
use clap::{Arg, ValueHint, builder::PossibleValuesParser};
use segctl::{
    board::catalog,
    chips::{self, Chip},
};

use crate::{exit::Status, terminal::streams};

#[derive(clap::Args)]
#[command(after_long_help = "\
The Debian package installs all three. Without it, put the script where your shell looks; zsh needs \
the folder in its fpath before compinit runs.

Examples:
  segctl completions bash > ~/.local/share/bash-completion/completions/segctl
  segctl completions zsh > ~/.zfunc/_segctl
  segctl completions fish > ~/.config/fish/completions/segctl.fish")]
pub struct CompletionsOptions {
    /// The shell that will load the script
    shell: Shell,
}

/// A shell for which there is a script.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Shell {
    Bash,
    Zsh,
    Fish,
}

fn words_of_any_chip(words_of: impl Fn(&Chip) -> Vec<String>) -> Vec<String> {
    let mut words = Vec::new();
    for word in chips::all().flat_map(|chip| words_of(&chip)) {
        if !words.contains(&word) {
            words.push(word);
        }
    }
    words
}

/// These arguments check their own values, to take any letter case, files and each chip's words.
fn offer_values(argument: Arg) -> Arg {
    let values: Vec<String> = match argument.get_id().as_str() {
        "board" | "name" => catalog::names().map(str::to_owned).collect(),
        "color" | "background" => words_of_any_chip(|chip| {
            chip.pixels().iter().flat_map(|pixels| pixels.colors).map(|color| color.name.to_owned()).collect()
        }),
        "bright" => words_of_any_chip(|chip| chip.levels.level_words().into_iter().map(|(word, _)| word).collect()),
        "level" => words_of_any_chip(|chip| chip.levels.dimming_words().into_iter().map(|(word, _)| word).collect()),
        // Without a hint, the shells would offer files.
        _ if argument.get_action().takes_values() && argument.get_value_hint() == ValueHint::Unknown => {
            return argument.value_hint(ValueHint::Other);
        }
        _ => return argument,
    };
    argument
        .value_parser(PossibleValuesParser::new(values.into_iter().map(|value| &*value.leak())))
        .value_hint(ValueHint::Other)
}

/// The script that completes this command line in a shell.
pub fn script(shell: Shell, mut definition: clap::Command) -> String {
    // Building adds the arguments that the subcommands defer.
    definition.build();
    definition = definition.mut_args(offer_values).mut_subcommands(|command| command.mut_args(offer_values));
    let by_clap = |generator: clap_complete::Shell| {
        let mut script = Vec::new();
        clap_complete::generate(generator, &mut definition.clone(), "segctl", &mut script);
        String::from_utf8_lossy(&script).into_owned()
    };
    let boards = catalog::names().collect::<Vec<_>>().join(" ");
    match shell {
        // Bash makes three words of `--board=led`.
        Shell::Bash => by_clap(clap_complete::Shell::Bash)
            .replace("prev=\"$3\"", "prev=\"$3\"\n    [[ $prev != = ]] || prev=\"${COMP_WORDS[COMP_CWORD-2]}\""),
        // clap offers either names or files.
        Shell::Zsh => by_clap(clap_complete::Shell::Zsh)
            .replace(&format!("FILE:({boards})"), &format!("FILE:{{compadd {boards}; _files}}")),
        Shell::Fish => fish::script(&definition),
    }
}

impl CompletionsOptions {
    /// Prints the script.
    pub fn run(self, definition: clap::Command) -> Result<Status> {
        streams::say(script(self.shell, definition).trim_end())?;
        Ok(Status::Done)
    }
}
