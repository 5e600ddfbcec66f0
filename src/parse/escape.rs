//! Keeps what a user or a file gave from reaching a terminal as a command.

/// Spells each control character out, as in `\n` and `\u{1b}`.
pub fn line(text: &str) -> String {
    replace_controls(text, |control| control.escape_debug().to_string())
}

/// Spells control characters out, apart from line ends and tabs. That suits a text such as a board file.
pub fn lines(text: &str) -> String {
    let keep_layout = |control: char| match control {
        '\n' | '\t' => control.to_string(),
        _ => control.escape_debug().to_string(),
    };
    replace_controls(text, keep_layout)
}

/// JSON may have raw control characters from DEL upwards, and one of those starts a terminal's command too.
pub fn json(text: &str) -> String {
    replace_controls(text, |control| format!("\\u{:04x}", u32::from(control)))
}

fn replace_controls(text: &str, spell: fn(char) -> String) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() { safe += &spell(character) } else { safe.push(character) }
    }
    safe
}
