//! The settings that one source gives: the flags, the environment or a part of the file.

use std::{
    ffi::{OsStr, OsString},
    path::PathBuf,
};

use clap::ArgMatches;

use super::{
    origin::{Given, Origin},
    table::{NO_FLIP, SETTINGS, VARIABLE_PREFIX, ValueForm, stored_settings},
};
use crate::{
    error::Result,
    parse::{lines::decode, names},
};

/// What one source says of one setting, as it was written.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Value {
    pub name: &'static str,
    pub text: OsString,
    pub origin: Origin,
}

impl Value {
    /// Gives this value's origin to what has been made of it.
    pub(super) fn given<T>(&self, value: T) -> Given<T> {
        Given { value, origin: self.origin.clone() }
    }

    /// Reads the text with `parse`, whose error gets the origin.
    pub(super) fn parse<T>(&self, parse: impl FnOnce(&str) -> Result<T>) -> Result<Given<T>> {
        let parsed = parse(decode(self.text.as_encoded_bytes()).trim());
        parsed.map(|value| self.given(value)).map_err(|error| error.at(&self.origin))
    }

    /// Reads each item of a list with `parse`, whose error gets the origin.
    pub(super) fn parse_list<T>(&self, parse: impl FnMut(&str) -> Result<T>) -> Result<Given<Vec<T>>> {
        self.parse(|text| text.split([',', ' ']).filter(|item| !item.is_empty()).map(parse).collect())
    }

    /// The text, less any padding.
    pub(super) fn trimmed(&self) -> String {
        self.text.to_string_lossy().trim().to_owned()
    }

    /// The text without its padding, and its origin.
    pub(super) fn name_given(&self) -> Given<String> {
        self.given(self.trimmed())
    }

    /// What has turned a switch on; `None` if it is off.
    pub(super) fn switch(&self) -> Result<Option<Origin>> {
        let words = ["true", "false", "1", "0", "yes", "no", "on", "off"].into_iter();
        let truth = self.parse(|text| names::choose("value", text, words.zip([true, false].into_iter().cycle())))?;
        Ok(truth.value.then_some(truth.origin))
    }

    /// The file or folder that it names.
    pub(super) fn path(&self) -> Given<PathBuf> {
        self.given(self.origin.folder().join(&self.text))
    }
}

/// The values that one source gives.
#[derive(Debug, Default, PartialEq)]
pub struct Source(pub(super) Vec<Value>);

impl Source {
    /// The value of the setting with this name.
    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        self.0.iter().find(|value| value.name == name)
    }

    /// The flags of the command line. One after the subcommand wins over the same before it.
    pub fn from_flags(matches: &ArgMatches, arguments: &[OsString]) -> Self {
        let given = SETTINGS.iter().filter_map(|setting| {
            let values_in = |matches| {
                // The definition may have had only the flags that were given.
                let values = ArgMatches::try_get_raw(matches, setting.name).ok().flatten()?;
                (setting.form != ValueForm::Switch || matches.get_flag(setting.name)).then_some(values)
            };
            let values = matches.subcommand().and_then(|(_, own)| values_in(own)).or_else(|| values_in(matches))?;
            let text = values.collect::<Vec<_>>().join(OsStr::new(","));
            Some(Value { name: setting.name, text, origin: Origin::Flag(setting.name) })
        });
        let mut flags = Self(given.collect());
        // clap does not keep the order of two flags that stand on either side of the subcommand.
        let options = arguments.iter().take_while(|&argument| argument != "--");
        let last = options.filter(|&option| option == "--flip" || option == "--no-flip").last();
        if let Some(undoing) = flags.get(NO_FLIP).filter(|_| last.is_some_and(|last| last != "--flip")).cloned() {
            flags.0.insert(0, Value { name: "flip", text: "false".into(), ..undoing });
        }
        flags
    }

    /// An empty variable counts as unset.
    pub(super) fn from_environment() -> Self {
        let given = std::env::vars_os().filter_map(|(variable, text)| {
            let name =
                variable.into_string().ok().filter(|name| name.starts_with(VARIABLE_PREFIX) && !text.is_empty())?;
            let setting = stored_settings().find(|setting| setting.variable().eq(name.chars()))?;
            Some(Value { name: setting.name, text, origin: Origin::Variable(name) })
        });
        Self(given.collect())
    }
}
