//! What several fuzz targets share.

pub mod capture;

use std::{collections::BTreeMap, path::Path};

use segctl::{
    board::{Board, catalog},
    draw::Screen,
};

/// A terminal so narrow that drawings wrap.
pub const SCREEN: Screen = Screen { color: true, columns: 40 };

thread_local! {
    /// Loading a board takes longer than most inputs do.
    static BOARDS: BTreeMap<&'static [u8], Board> = catalog::names()
        .map(|name| (name.as_bytes(), catalog::load(Path::new(name), Path::new("")).unwrap()))
        .collect();
}

/// Splits an input at the first such byte.
pub fn split_at_first(separator: u8, input: &[u8]) -> Option<(&[u8], &[u8])> {
    let at = input.iter().position(|&byte| byte == separator)?;
    Some((&input[..at], &input[at + 1..]))
}

/// The built-in board that an input's first line names, and the rest of the input.
pub fn board_and_rest(input: &[u8]) -> Option<(Board, &[u8])> {
    let (name, rest) = split_at_first(b'\n', input)?;
    Some((BOARDS.with(|boards| boards.get(name).cloned())?, rest))
}
