//! The command line's definition, and its parsing.

mod dashes;
#[cfg(test)]
mod tests;

use std::ffi::OsString;

use clap::{ArgMatches, FromArgMatches, Subcommand};
use segctl::{
    error::Result,
    parse::escape,
    settings::{
        Source, table,
        table::{SETTINGS, Setting},
    },
};

use crate::commands::Command;

const EXAMPLES: &str = "\
Examples:
  export SEGCTL_STB=17 SEGCTL_CLK=27 SEGCTL_DIO=22
  segctl init
  segctl --digits 4 write 12.34
  segctl bright 7
  segctl keys --json
  segctl --sim demo --once";

const COMMON_OPTIONS: &str = "\
Which display: --board NAME, --digits N, and its lines --stb, --clk and --dio,
or --i2c 1, --spi 0.0 or --sim. `segctl --help` has all the shared options.";

/// The commands whose help has no use for [`COMMON_OPTIONS`].
const WITHOUT_A_DISPLAY: [&str; 2] = ["boards", "completions"];

/// The headings of the help, and their commands. Any other command stands under the last.
const GROUPS: [(&str, &[&str]); 4] = [
    ("Main commands", &["init", "write", "bright", "keys", "demo"]),
    ("For a status display", &["clock", "timer", "page", "clear", "led", "status", "keep"]),
    ("For a new or unknown board", &["doctor", "map", "test", "send", "decode"]),
    ("Setting up", &[]),
];

/// The whole command line.
pub fn definition() -> clap::Command {
    with_subcommands(|_| true).args(SETTINGS.iter().map(|setting| setting.flag().global(true)))
}

/// The command line with only some of its subcommands, and without the options of every command.
fn with_subcommands(is_wanted: impl Fn(&str) -> bool) -> clap::Command {
    let all = Command::augment_subcommands(clap::Command::new("segctl"));
    clap::Command::new("segctl")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommands(all.get_subcommands().filter(|command| is_wanted(command.get_name())).cloned())
        .about("Drive segment displays and read their keys through a Raspberry Pi's GPIO lines")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args_override_self(true)
        .after_long_help(EXAMPLES)
}

/// Those options of every command that any of these arguments could be.
fn flags_among(arguments: &[OsString]) -> Vec<clap::Arg> {
    let named: Vec<&str> = arguments.iter().filter_map(|word| Some(table::named_by(word)?.0.name)).collect();
    SETTINGS.iter().filter(|setting| named.contains(&setting.name)).map(Setting::flag).collect()
}

/// The command line as its help shows it: `-h` fits a screen, and the common options stand once, in `segctl --help`.
fn definition_for_help() -> clap::Command {
    let mut root =
        definition().after_help("`segctl COMMAND -h` has its own options, and `segctl --help` all shared ones.");
    // Building copies the common options into each subcommand.
    root.build();
    let hide_in_summary = |option: clap::Arg| {
        let is_minor = SETTINGS.iter().any(|setting| option.get_id() == setting.name && !setting.is_essential());
        option.hide_short_help(is_minor)
    };
    with_grouped_commands(root).mut_args(hide_in_summary).mut_subcommands(|command| {
        let explanation = command.get_after_long_help().map(|text| format!("{COMMON_OPTIONS}\n\n{text}"));
        let Some(explanation) = explanation else { return command };
        let command = command.mut_args(|option| if option.is_global_set() { option.hide(true) } else { option });
        if WITHOUT_A_DISPLAY.contains(&command.get_name()) {
            return command;
        }
        command.after_help(COMMON_OPTIONS).after_long_help(explanation)
    })
}

/// clap has only one heading for subcommands, so its own list is hidden, and the template has them in [`GROUPS`].
fn with_grouped_commands(root: clap::Command) -> clap::Command {
    let (header, literal) = (root.get_styles().get_header(), root.get_styles().get_literal());
    let width = root.get_subcommands().map(|command| command.get_name().len()).max().unwrap_or_default();
    let mut groups = GROUPS.map(|(heading, _)| format!("{header}{heading}:{header:#}\n"));
    for command in root.get_subcommands() {
        let (name, about) = (command.get_name(), command.get_about().unwrap_or_default());
        let group = GROUPS.iter().position(|(_, names)| names.contains(&name)).unwrap_or(GROUPS.len() - 1);
        groups[group] += &format!("  {literal}{name:width$}{literal:#}  {about}\n");
    }
    let commands = groups.join("\n");
    root.help_template(format!("{{about}}\n\n{{usage-heading}} {{usage}}\n\n{commands}\n{{all-args}}{{after-help}}"))
        .override_usage("segctl [OPTIONS] <COMMAND>")
        .mut_subcommands(|command| command.hide(true))
}

/// The command, and what the flags say of the settings. Exits on bad usage.
pub fn parse(arguments: Vec<OsString>) -> Result<(Command, Source)> {
    let mut shortcut = shortcut_for(&arguments);
    let arguments = protected(arguments, &mut shortcut)?;
    let mut matches = shortcut.try_get_matches_from_mut(&arguments).unwrap_or_else(|_| parse_whole(&arguments));
    // Freeing it piece by piece would only delay the first edge.
    std::mem::forget(shortcut);
    let flags = Source::from_flags(&matches, &arguments);
    Ok((Command::from_arg_matches_mut(&mut matches).unwrap_or_else(|error| error.exit()), flags))
}

/// The arguments in a form in which clap takes no value for an option. The subcommand's options are built for that, and
/// stay built for the parse.
fn protected(mut arguments: Vec<OsString>, definition: &mut clap::Command) -> Result<Vec<OsString>> {
    let position = position_of_subcommand(&arguments);
    let name = arguments.get(position).filter(|name| dashes::TAKERS.iter().any(|taker| taker == name));
    if let Some(subcommand) = name.and_then(|name| definition.find_subcommand_mut(name)) {
        subcommand.build();
        let own = arguments.split_off(position + 1);
        arguments.extend(dashes::protect(own, subcommand)?);
    }
    Ok(arguments)
}

/// clap copies the common options into every subcommand, which is a fifth of a whole run. So the first try has only
/// the subcommand that is named, and each option only where it is named. Whatever it refuses goes to the whole
/// definition.
fn shortcut_for(arguments: &[OsString]) -> clap::Command {
    let (before, after) = arguments.split_at(position_of_subcommand(arguments).min(arguments.len()));
    with_subcommands(|name| after.first().is_some_and(|subcommand| subcommand == name))
        .args(flags_among(before))
        .mut_subcommands(|command| command.args(flags_among(after)))
}

/// Exits after printing the help, or on bad usage.
fn parse_whole(arguments: &[OsString]) -> ArgMatches {
    definition_for_help().try_get_matches_from(arguments).unwrap_or_else(|error| {
        // clap prints its messages itself, and quotes arguments as they are. So it is asked about harmless ones.
        let harmless = arguments.iter().map(|argument| escape::line(&argument.to_string_lossy()));
        let has_controls = arguments.iter().any(|argument| argument.to_string_lossy().contains(char::is_control));
        let harmless_error = has_controls.then(|| definition_for_help().try_get_matches_from(harmless).err());
        harmless_error.flatten().unwrap_or(error).exit()
    })
}

/// The index of the first argument that is neither an option nor an option's value.
fn position_of_subcommand(arguments: &[OsString]) -> usize {
    let mut position = 1;
    while let Some(option) = arguments.get(position).filter(|word| word.as_encoded_bytes().starts_with(b"-")) {
        position += if table::takes_value(option) { 2 } else { 1 };
    }
    position
}
