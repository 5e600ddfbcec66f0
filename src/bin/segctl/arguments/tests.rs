use std::ffi::OsString;

use clap::{Arg, ArgMatches, Command};
use proptest::{
    prelude::*,
    sample::Index,
    test_runner::{Config, RngSeed, TestRunner},
};
use segctl::settings::Source;

use super::{definition_for_help, protected, shortcut_for};

const CASES: u32 = 3000;

/// Values, of which some look like an option or a subcommand.
const VALUES: [&str; 12] = ["0", "250", "pin11", "1s", "4,3", "tm1637", "write", "-7", "-", "--", "-b", "--flip"];

/// Which option, how it is spelled, and its value.
type Pick = (Index, Index, Index);

/// One option or value, as the words of a command line.
fn spell(options: &[&Arg], (option, spelling, value): Pick) -> Vec<String> {
    let (option, value) = (option.get(options), value.get(&VALUES).to_string());
    let longs = option.get_long_and_visible_aliases().unwrap_or_default().into_iter().map(|long| format!("--{long}"));
    let mut spellings = Vec::new();
    for flag in longs.chain(option.get_short().map(|short| format!("-{short}"))) {
        if option.get_action().takes_values() {
            let glue = if flag.starts_with("--") { "=" } else { "" };
            spellings.extend([vec![format!("{flag}{glue}{value}")], vec![flag, value.clone()]]);
        } else {
            spellings.push(vec![flag]);
        }
    }
    if option.is_positional() { vec![value] } else { spelling.get(&spellings).clone() }
}

fn command_line(root: &Command, subcommand: Index, picks: [Vec<Pick>; 3]) -> Vec<OsString> {
    let subcommand = *subcommand.get(&root.get_subcommands().collect::<Vec<_>>());
    let (shared, own): (Vec<&Arg>, _) = subcommand.get_arguments().partition(|option| option.is_global_set());
    let words = |options: &[&Arg], picks: &[Pick]| -> Vec<String> {
        picks.iter().filter(|_| !options.is_empty()).flat_map(|&pick| spell(options, pick)).collect()
    };
    let name = subcommand.get_name().to_owned();
    let parts = [
        vec!["segctl".to_owned()],
        words(&shared, &picks[0]),
        vec![name],
        words(&own, &picks[1]),
        words(&shared, &picks[2]),
    ];
    parts.concat().into_iter().map(OsString::from).collect()
}

/// All that the program takes from a parse: the subcommand, its own values, and the settings.
fn meaning(root: &Command, matches: &ArgMatches, arguments: &[OsString]) -> (String, Vec<Vec<OsString>>, Source) {
    let (name, own) = matches.subcommand().unwrap();
    let options = root.find_subcommand(name).unwrap().get_arguments().filter(|option| !option.is_global_set());
    let values = options.map(|option| own.try_get_raw(option.get_id().as_str()).ok().flatten().into_iter().flatten());
    let values = values.map(|values| values.map(OsString::from).collect()).collect();
    (name.to_owned(), values, Source::from_flags(matches, arguments))
}

#[test]
fn the_shortcut_and_the_whole_definition_agree_on_random_command_lines() {
    let (root, taken) = (definition_for_help(), std::cell::Cell::new(0));
    let picks = || prop::collection::vec(any::<Pick>(), 0..4);
    let seeded =
        Config { cases: CASES, rng_seed: RngSeed::Fixed(2102), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(seeded).run(&(any::<Index>(), [picks(), picks(), picks()]), |(subcommand, picks)| {
        let arguments = command_line(&root, subcommand, picks);
        let mut shortcut = shortcut_for(&arguments);
        let Ok(arguments) = protected(arguments, &mut shortcut) else { return Ok(()) };
        // What the shortcut refuses goes to the whole definition anyway.
        let Ok(quick) = shortcut.try_get_matches_from(&arguments) else { return Ok(()) };
        let whole = root.clone().try_get_matches_from(&arguments);
        let whole = whole.map_err(|error| TestCaseError::fail(format!("{arguments:?}: {error}")))?;
        prop_assert_eq!(meaning(&root, &quick, &arguments), meaning(&root, &whole, &arguments), "{:?}", arguments);
        taken.set(taken.get() + 1);
        Ok(())
    });
    outcome.unwrap();
    assert!(taken.get() > CASES / 10, "the shortcut took only {} command lines", taken.get());
}
