//! Names from a board file as parts of C identifiers.

use std::path::Path;

/// What the identifiers of a board start with, in upper case: the name of its file.
pub(super) fn prefix(board: &str) -> String {
    let stem = word(&Path::new(board).file_stem().unwrap_or_default().to_string_lossy());
    if stem.starts_with(|first: char| first.is_ascii_alphabetic()) { stem } else { word(&format!("board_{stem}")) }
}

/// A different word for each name. One that comes out like an earlier one gets `_2`, `_3` and so on.
pub(super) fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for plain in names.map(word) {
        let numbered = (2..).map(|number| format!("{plain}_{number}"));
        let free = std::iter::once(plain.clone()).chain(numbered).find(|candidate| !words.contains(candidate));
        words.extend(free);
    }
    words
}

/// Only capital letters and figures, with single underscores between them. `vol+` and `vol-` stay apart, and a letter
/// outside ASCII is given by its code.
fn word(name: &str) -> String {
    let mut spelled = String::new();
    for character in name.chars() {
        match character {
            _ if character.is_ascii_alphanumeric() => spelled.push(character.to_ascii_uppercase()),
            _ if character.is_alphanumeric() => spelled += &format!("_U{:04X}_", u32::from(character)),
            '+' => spelled += "_PLUS_",
            _ => spelled.push('_'),
        }
    }
    if name.ends_with('-') {
        spelled += "MINUS";
    }
    spelled.split('_').filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn names_stay_readable() {
        let names = ["vol+", "vol-", "a-b", "a_b", "A_B_2", "Tür", "KS1.K2", "3d"];
        let expected = ["VOL_PLUS", "VOL_MINUS", "A_B", "A_B_2", "A_B_2_2", "T_U00FC_R", "KS1_K2", "3D"];
        assert_eq!(distinct(names.into_iter()), expected);
        assert_eq!(["panels/oven-2.toml", "7seg", "*/"].map(prefix), ["OVEN_2", "BOARD_7SEG", "BOARD"]);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn any_names_become_distinct_identifiers(board in ".*", names in prop::collection::vec("[aA2ä][-_+aA2ä]{0,3}", 0..30)) {
            let (prefix, words) = (prefix(&board), distinct(names.iter().map(String::as_str)));
            prop_assert!(prefix.starts_with(|first: char| first.is_ascii_uppercase()));
            prop_assert_eq!(words.iter().collect::<std::collections::BTreeSet<_>>().len(), names.len());
            for identifier in words.iter().map(|word| format!("{prefix}_KEY_{word}")) {
                prop_assert!(identifier.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_'));
                prop_assert!(!identifier.contains("__"));
            }
        }
    }
}
