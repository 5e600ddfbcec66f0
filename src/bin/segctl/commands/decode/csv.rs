//! Readings as rows of CSV that a spreadsheet shows as they are.

use segctl::decode::Reading;

pub const HEADER: &str = "time,text,leds,pressed";

/// A spreadsheet takes a cell that starts with one of these for a formula. An apostrophe in front prevents that.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];
/// Some spreadsheets also split at a semicolon or a tab.
const NEED_QUOTES: [char; 6] = ['"', ',', ';', '\t', '\r', '\n'];

/// The row of a picture or a key press. A field that it lacks is empty.
pub fn row(reading: &Reading) -> String {
    let (time, fields) = match reading {
        Reading::Picture { time, text, leds } => (time, [text.clone(), leds.join(" "), String::new()]),
        Reading::Press { time, pressed } => (time, [String::new(), String::new(), pressed.clone()]),
    };
    let time = time.map_or(String::new(), |seconds| format!("{seconds:.6}"));
    format!("{time},{}", fields.map(|field| cell(&field)).join(","))
}

fn cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(FORMULA_STARTS) && !is_negative_number(text);
    // A text's own apostrophe gets one too, so that a reader can always drop the first.
    let text = if is_formula || text.starts_with('\'') { format!("'{text}") } else { text.to_owned() };
    if text.contains(NEED_QUOTES) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// As in `-5` or `-0.5`. A display that shows `-1E2` does not mean -100.
fn is_negative_number(text: &str) -> bool {
    let is_plain =
        |number: &str| number.chars().all(|c| c.is_ascii_digit() || c == '.') && number.parse::<f64>().is_ok();
    text.strip_prefix('-').is_some_and(is_plain)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_is_a_formula_or_spills_into_the_next() {
        for (text, expected) in [
            ("", ""),
            ("12:34", "12:34"),
            ("-.5", "-.5"),
            ("-", "'-"),
            ("-.", "'-."),
            ("-1-2", "'-1-2"),
            ("-1.2.3", "'-1.2.3"),
            ("-1E2", "'-1E2"),
            ("+30s", "'+30s"),
            ("@A1", "'@A1"),
            (" =1", "' =1"),
            ("'5", "''5"),
            ("1,=2", "\"1,=2\""),
            ("1;=2", "\"1;=2\""),
            ("=\"A\"", "\"'=\"\"A\"\"\""),
        ] {
            assert_eq!(cell(text), expected);
        }
    }
}
