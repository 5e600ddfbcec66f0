//! The name of a layer, a page or a timer.

use crate::{error::Result, invalid, parse::names};

const LONGEST_NAME: usize = 32;

/// A short word in lower case, so that two spellings of a name are equal.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct LayerName(String);

impl LayerName {
    /// Takes the name in any letter case.
    pub fn parse(text: &str) -> Result<Self> {
        names::check_usable(text)?;
        let name = text.to_lowercase();
        if name.chars().count() > LONGEST_NAME {
            return Err(invalid!(
                "{} is too long for a name; use up to {LONGEST_NAME} characters",
                names::quoted(text)
            ));
        }
        // A few capitals become two characters, of which the second is no letter.
        names::check_usable(&name)?;
        Ok(Self(name))
    }

    /// The name of a layer that segctl puts up by itself.
    pub fn of_segctl(name: &'static str) -> Self {
        Self(name.to_owned())
    }

    /// The layer of `--for` and `--blink`, unless `--layer` names another.
    pub fn notice() -> Self {
        Self::of_segctl("notice")
    }

    /// As `status` prints it.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}
