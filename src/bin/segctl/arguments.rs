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
    settings::table::{self, SETTINGS, Setting},
};

const EXAMPLES: &str = "\
Examples:
  export SEGCTL_STB=17 SEGCTL_CLK=27 SEGCTL_DIO=22
  segctl init
  segctl --digits 4 write 12.34
  segctl bright 7
  segctl keys --json
  segctl --sim demo --once";

const COMMON_OPTIONS: &str = "`segctl --help` has the options of every command, such as --board and the lines.";

/// The options of `write` whose value may start with a dash.
const TAKE_ANY_TEXT: [&str; 2] = ["--fallback", "--unit"];
/// What other programs print for a negative value that is no number.
const NEGATIVE_NON_NUMBERS: [&str; 3] = ["-nan", "-inf", "-infinity"];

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
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args_override_self(true)
        .args(SETTINGS.iter().filter(wanted_setting).map(Setting::flag))
        .after_long_help(EXAMPLES)
}

/// The same as it is shown: `-h` fits a screen, and the common options stand once, in `segctl --help`.
fn definition_for_help() -> clap::Command {
    let mut root = definition()
        .after_help("`segctl COMMAND -h` has a command's own options, and `segctl --help` the shared ones, such as --board, --sim and the lines.");
    // Building copies the common options into each subcommand.
    root.build();
    let hide_in_summary = |option: clap::Arg| {
        let is_common = option.is_global_set();
        option.hide_short_help(is_common)
    };
    root.mut_args(hide_in_summary).mut_subcommands(|command| {
        let explanation = command.get_after_long_help().map(|text| format!("{COMMON_OPTIONS}\n\n{text}"));
        let Some(explanation) = explanation else { return command };
        let command = command.after_help(COMMON_OPTIONS).after_long_help(explanation);
        command.mut_args(|option| if option.is_global_set() { option.hide(true) } else { option })
    })
}

/// The command, and the matches that hold the options of every command. Exits on bad usage.
pub fn parse() -> Result<(Command, ArgMatches)> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if let Some(write) = arguments.iter().position(|argument| argument == "write") {
        let of_write = protect_values(arguments.split_off(write))?;
        arguments.extend(of_write);
    }
    // clap copies the common options into every subcommand, which is a fifth of a whole run.
    // Only help and error messages need the subcommands and the options that are not named.
    let words: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let mut named = part_of_definition(
        |name| words.iter().any(|word| word == name),
        |setting| words.iter().any(|word| setting.may_be(word)),
    );
    let matches = named
        .try_get_matches_from_mut(&arguments)
        .unwrap_or_else(|_| definition_for_help().get_matches_from(&arguments));
    // Freeing it piece by piece would only delay the first edge.
    std::mem::forget(named);
    Ok((Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()), matches))
}

/// Keeps clap from taking those values of `write` for options that start with a dash.
fn protect_values(arguments: Vec<OsString>) -> Result<Vec<OsString>> {
    let has_fallback = arguments.iter().any(|argument| argument.as_encoded_bytes().starts_with(b"--fallback"));
    let (mut rest, mut protected) = (arguments.into_iter(), Vec::new());
    while let Some(mut argument) = rest.next() {
        if argument == "--" {
            protected.push(argument);
            protected.extend(&mut rest);
        } else if table::takes_value(&argument) {
            protected.push(argument);
            protected.extend(rest.next());
        } else if TAKE_ANY_TEXT.iter().any(|option| argument == *option) {
            if let Some(value) = rest.next() {
                argument.extend([OsString::from("="), value]);
            }
            protected.push(argument);
        } else {
            protected.push(protect_minus(argument, has_fallback)?);
        }
    }
    Ok(protected)
}

/// Makes `-7`, `-.5`, `-3°C` and `--.-` values, by giving them the Unicode minus, which shows alike.
/// Refuses `-hi-`, which clap would take for `-h` and a success.
fn protect_minus(argument: OsString, has_fallback: bool) -> Result<OsString> {
    let text = decode(argument.as_encoded_bytes());
    let Some(rest) = text.strip_prefix('-').filter(|rest| !rest.is_empty()) else { return Ok(argument) };
    let starts_with_letter = rest.trim_start_matches('-').starts_with(|first: char| first.is_ascii_alphabetic());
    if !starts_with_letter || (has_fallback && NEGATIVE_NON_NUMBERS.contains(&text.to_lowercase().as_str())) {
        return Ok(format!("−{rest}").into());
    }
    let is_short_option =
        rest == "h" || SETTINGS.iter().any(|setting| setting.short.is_some_and(|short| rest.starts_with(short)));
    if !rest.starts_with('-') && !is_short_option {
        return Err(invalid!("{} is not an option; to show it, put -- before it", quoted(&text)));
    }
    Ok(argument)
}
