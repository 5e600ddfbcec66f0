//! Reads the commonest command line, `write TEXT`, without clap, which would take a seventh of the whole write.

use std::ffi::{OsStr, OsString};

use crate::{
    commands::{Command, WriteOptions},
    settings::{
        Source,
        table::{self, NO_FLIP, ValueForm},
    },
};

/// `None` unless the arguments are `write`, one text, and options of every command that each stand once.
/// Whatever needs a rule of clap's, or a message, is left to clap.
pub fn parse(arguments: &[OsString]) -> Option<(Command, Source)> {
    let is_value = |word: &&OsStr| !word.as_encoded_bytes().starts_with(b"-");
    let mut rest = arguments.iter().skip(1).map(OsString::as_os_str);
    let (mut flags, mut words) = (Vec::new(), Vec::new());
    while let Some(argument) = rest.next() {
        if is_value(&argument) {
            words.push(argument);
            continue;
        }
        let (setting, joined) = table::named_by(argument)?;
        let value = match setting.form {
            ValueForm::Switch => joined.is_none().then_some(OsStr::new("true"))?,
            _ => joined.or_else(|| rest.next().filter(is_value))?,
        };
        if setting.name == NO_FLIP || flags.iter().any(|&(name, _)| name == setting.name) {
            return None;
        }
        flags.push((setting.name, value));
    }
    let [command, text] = words[..] else { return None };
    let options = WriteOptions { text: vec![text.to_str()?.to_owned()], ..WriteOptions::default() };
    (command == "write").then(|| (Command::Write(Box::new(options)), Source::from_distinct_flags(&flags)))
}
