//! The lines as the user wrote them, for advice that can be pasted back.

use crate::gpio::{LineName, header};

/// One line option, with its value as it was written.
#[derive(Clone)]
pub struct NamedLine {
    /// The flag without its dashes.
    pub flag: &'static str,
    /// The value, such as `17` or `pin11`.
    pub text: String,
}

impl NamedLine {
    /// The line's offset on a Pi's header; `None` for a name that only the kernel can resolve.
    pub(super) fn offset(&self) -> Option<u32> {
        match LineName::parse(&self.text).and_then(LineName::on_header) {
            Ok(LineName::Offset(offset)) => Some(offset),
            _ => None,
        }
    }
}

/// The options as the user would type them, such as `--clk 27 --dio 22`.
pub(super) fn spell(lines: &[NamedLine]) -> String {
    let flags: Vec<String> = lines.iter().map(|line| format!("--{} {}", line.flag, line.text)).collect();
    flags.join(" ")
}

/// The lines that the user meant, if they gave the numbers of header pins by mistake. Returns `None` unless every
/// value is a bare number whose pin has a line.
pub(super) fn read_as_header_pins(lines: &[NamedLine]) -> Option<Vec<NamedLine>> {
    let mut meant = Vec::new();
    for line in lines {
        let offset = header::line_if_pin(&line.text)?;
        meant.push(NamedLine { flag: line.flag, text: offset.to_string() });
    }
    (!meant.is_empty()).then_some(meant)
}
