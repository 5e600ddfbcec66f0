//! The script for fish. clap's own offers no positional value, and no option's before the subcommand.

use clap::{Arg, Command, ValueHint};

/// One `complete` line for each subcommand and option.
pub fn script(definition: &Command) -> String {
    let names: Vec<&str> = definition.get_subcommands().map(Command::get_name).collect();
    let first = format!("-n 'not __fish_seen_subcommand_from {}'", names.join(" "));
    let mut rules = vec!["-f".to_owned()];
    rules.extend(definition.get_arguments().map(|argument| offer(argument).join(" ")));
    for command in definition.get_subcommands() {
        let name = command.get_name();
        rules.push(format!("{first} -a {name} -d {}", quoted(command.get_about().unwrap_or_default())));
        let own = command.get_arguments().filter(|argument| !argument.is_global_set() && argument.get_id() != "help");
        rules.extend(
            own.map(offer)
                .filter(|words| !words.is_empty())
                .map(|words| format!("-n '__fish_seen_subcommand_from {name}' {}", words.join(" "))),
        );
    }
    rules.iter().map(|rule| format!("complete -c segctl {rule}\n")).collect()
}

/// The options of fish's `complete` for one argument.
fn offer(argument: &Arg) -> Vec<String> {
    let mut words = Vec::new();
    words.extend(argument.get_short().map(|short| format!("-s {short}")));
    let takes_value = argument.get_action().takes_values();
    let takes_path =
        argument.get_id() == "board" || matches!(argument.get_value_hint(), ValueHint::FilePath | ValueHint::DirPath);
    if let Some(long) = argument.get_long() {
        words.push(format!("-l {long} -d {}", quoted(argument.get_help().unwrap_or_default())));
        words.extend(argument.get_visible_aliases().into_iter().flatten().map(|alias| format!("-l {alias}")));
        words.extend(takes_value.then(|| if takes_path { "-r" } else { "-x" }.to_owned()));
    }
    words.extend(takes_path.then(|| "-F".to_owned()));
    let values: Vec<String> = argument.get_possible_values().iter().map(|value| value.get_name().to_owned()).collect();
    words.extend((!values.is_empty()).then(|| format!("-a {}", quoted(values.join(" ")))));
    words
}

fn quoted(text: impl ToString) -> String {
    format!("'{}'", text.to_string().replace('\\', r"\\").replace('\'', r"\'"))
}
