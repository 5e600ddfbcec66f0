//! The scripts for bash and zsh, and the values that all shells offer.

use clap::{Arg, ValueHint, builder::PossibleValuesParser};
use segctl::{
    board::catalog,
    chips::{self, Chip},
};

use super::fish;
use crate::commands::Shell;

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
