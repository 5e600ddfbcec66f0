//! Makes `man/` and `completions/` from the command definitions, and fails when they are stale.
//! `UPDATE_GENERATED=1 cargo test --bin segctl` writes them anew.

mod completions;
mod fish;
mod manual;

use std::{collections::BTreeMap, fs, path::Path};

use completions::script;
use manual::manual;

use crate::{arguments, commands::Shell};

fn files() -> BTreeMap<String, String> {
    let mut root = arguments::definition().disable_help_subcommand(true);
    root.build();
    let pages =
        root.get_subcommands().map(|command| (format!("man/segctl-{}.1", command.get_name()), manual(command, false)));
    let scripts = [("segctl.bash", Shell::Bash), ("_segctl", Shell::Zsh), ("segctl.fish", Shell::Fish)];
    let scripts = scripts.map(|(name, shell)| (format!("completions/{name}"), script(shell, arguments::definition())));
    pages.chain([("man/segctl.1".to_owned(), manual(&root, true))]).chain(scripts).collect()
}

#[test]
fn the_manual_and_the_completions_are_fresh() {
    let (root, expected) = (Path::new(env!("CARGO_MANIFEST_DIR")), files());
    if std::env::var_os("UPDATE_GENERATED").is_some() {
        expected.iter().for_each(|(name, text)| fs::write(root.join(name), text).unwrap());
    }
    for (name, text) in &expected {
        let committed = fs::read_to_string(root.join(name)).unwrap_or_default();
        assert!(committed == *text, "{name} is stale; run `UPDATE_GENERATED=1 cargo test --bin segctl`");
    }
    let committed = ["man", "completions"].map(|folder| fs::read_dir(root.join(folder)).unwrap().count());
    assert_eq!(committed.iter().sum::<usize>(), expected.len(), "a generated file is left over");
}
