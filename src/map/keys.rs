//! Has the user press and name the keys.

use super::{
    answer,
    question::{Kind, Question, Stop},
    search::Search,
};
use crate::{
    board::check_name,
    chips::{Chip, Key},
    error::Result,
    invalid,
    picture::Image,
};

/// Asks for keys until the user has no more, and returns those that got a name. Each question carries `blank`.
pub(super) fn ask(search: &mut Search, chip: &Chip, blank: &Image) -> Result<Vec<(String, Key)>, Stop> {
    let mut named = Vec::new();
    if chip.keys.is_none() {
        return Ok(named);
    }
    loop {
        let press = Question::new(Kind::Key, "", blank.clone());
        let Some(key) = search.ask(press, |text| new_key(text, chip, &named))? else { return Ok(named) };
        let name = search.ask(Question::new(Kind::KeyName, key, blank.clone()), |text| new_name(text, &named))?;
        named.extend(name.map(|name| (name, key)));
    }
}

fn new_key(text: &str, chip: &Chip, named: &[(String, Key)]) -> Result<Option<Key>> {
    if answer::is_nothing(text) {
        return Ok(None);
    }
    let key = chip.keypad()?.key_at(chip.name, text)?;
    match named.iter().find(|(_, known)| *known == key) {
        Some((name, _)) => {
            Err(invalid!("that key is already named {name}; press another key, or Enter if there are no more"))
        }
        None => Ok(Some(key)),
    }
}

fn new_name(text: &str, named: &[(String, Key)]) -> Result<Option<String>> {
    if answer::is_blank(text) {
        return Ok(None);
    }
    check_name(text, named)?;
    Ok(Some(text.to_owned()))
}
