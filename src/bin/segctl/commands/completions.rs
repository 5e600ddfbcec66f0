//! `completions`: prints one of the scripts in `completions/`, which a test makes from the command line's definition.

use anyhow::Result;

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

impl CompletionsOptions {
    /// Prints the script.
    pub fn run(&self) -> Result<Status> {
        let script = match self.shell {
            Shell::Bash => include_str!("../../../../completions/segctl.bash"),
            Shell::Zsh => include_str!("../../../../completions/_segctl"),
            Shell::Fish => include_str!("../../../../completions/segctl.fish"),
        };
        streams::say(script.trim_end())?;
        Ok(Status::Done)
    }
}
