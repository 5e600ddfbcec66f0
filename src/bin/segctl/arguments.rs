//! The command line's definition, and its parsing.

use std::ffi::OsString;

use clap::{ArgMatches, FromArgMatches, Subcommand};
use segctl::{
    error::Result,
    input::{lines::decode, names::quoted},
    invalid,
};

use crate::{
    commands::Command,
    settings::table::{self, Setting},
};

pub const EXAMPLES: &str = "\
Examples:
  export SEGCTL_STB=17 SEGCTL_CLK=27 SEGCTL_DIO=22
  segctl init
  segctl --digits 4 write 12.34
  segctl bright 7
  segctl keys --json
  segctl --sim demo --once";

/// The whole command line.
pub fn definition() -> clap::Command {
    part_of_definition(|_| true, |_| true)
}

fn part_of_definition(wanted: impl Fn(&str) -> bool, wanted_setting: impl Fn(&&Setting) -> bool) -> clap::Command {
    let all = Command::augment_subcommands(clap::Command::new("segctl"));
    clap::Command::new("segctl")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommands(all.get_subcommands().filter(|command| wanted(command.get_name())).cloned())
        .about("Drive segment displays and read their keys through a Raspberry Pi's GPIO lines")
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args_override_self(true)
        .args(table::SETTINGS.iter().filter(wanted_setting).map(Setting::flag))
}

/// The command, and the matches that hold the options of every command. Exits on bad usage.
pub fn parse() -> Result<(Command, ArgMatches)> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let after_write = arguments.iter_mut().skip_while(|argument| *argument != "write");
    let mut is_value = false;
    for argument in after_write.take_while(|argument| *argument != "--") {
        if !std::mem::replace(&mut is_value, table::takes_value(argument)) {
            protect_minus(argument)?;
        }
    }
    // clap copies the common options into every subcommand, which is a fifth of a whole run.
    // Only help and error messages need the subcommands and the options that are not named.
    let words: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let mut named = part_of_definition(
        |name| words.iter().any(|word| word == name),
        |setting| words.iter().any(|word| setting.may_be(word)),
    );
    let matches =
        named.try_get_matches_from_mut(&arguments).unwrap_or_else(|_| definition().get_matches_from(&arguments));
    // Freeing it piece by piece would only delay the first edge.
    std::mem::forget(named);
    Ok((Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()), matches))
}

/// Makes `-7`, `-.5`, `-3°C` and `--.-` values, by giving them the Unicode minus, which shows alike.
/// Refuses `-hi-`, which clap would take for `-h` and a success.
fn protect_minus(argument: &mut OsString) -> Result<()> {
    let text = decode(argument.as_encoded_bytes());
    let Some(rest) = text.strip_prefix('-').filter(|rest| !["", "-"].contains(rest)) else { return Ok(()) };
    let mut shorts = table::SETTINGS.iter().filter_map(|setting| setting.short);
    if !rest.trim_start_matches('-').starts_with(|first: char| first.is_ascii_alphabetic()) {
        *argument = format!("−{rest}").into();
    } else if !rest.starts_with('-') && rest != "h" && !shorts.any(|short| rest.starts_with(short)) {
        return Err(invalid!("{} is not an option; to show it, put -- before it", quoted(&text)));
    }
    Ok(())
}
