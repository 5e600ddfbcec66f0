//! TOML files whose every value knows its line, for board and configuration files.

use std::{fs::File, io::Read, path::Path};

use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use super::{lines::Lines, names};
use crate::{
    error::{Error, Result},
    invalid,
};

const LARGEST_FILE: usize = 1 << 20;

/// Reads a small text file in any encoding that [`Lines`] knows.
pub fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(LARGEST_FILE as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| invalid!("cannot read {}: {error}", path.display()))?;
    if bytes.len() > LARGEST_FILE {
        return Err(invalid!("{} is larger than the limit of 1 MiB", path.display()));
    }
    let (mut lines, mut text) = (Lines::new(&bytes[..], LARGEST_FILE), String::new());
    while lines.advance()? {
        // Text that was pasted from a web page has no-break spaces.
        text.push_str(&lines.line().replace('\u{a0}', " "));
        text.push('\n');
    }
    Ok(text)
}

/// A TOML file that has been parsed.
pub struct Document<'a> {
    name: &'a str,
    text: &'a str,
    line_ends: LineEnds,
    root: Spanned<DeValue<'a>>,
}

impl<'a> Document<'a> {
    /// `name` is for messages.
    pub fn parse(name: &'a str, text: &'a str) -> Result<Self> {
        let line_ends = LineEnds::of(text);
        let table = DeTable::parse(text).map_err(|error| {
            let number = line_ends.line_at(error.span().map_or(0, |span| span.start));
            let line = text.lines().nth(number - 1).unwrap_or_default();
            // The parser lists what a bare key may have, which reads as if a name could have nothing else.
            let is_bare_key = error.message().starts_with("invalid unquoted key");
            let remedy =
                if is_bare_key { "; put a name in quotes if it has a + or a letter outside ASCII" } else { "" };
            let message = invalid!("not valid TOML ({}): {}{remedy}", error.message(), names::quoted(line.trim()));
            message.at(place(name, number))
        })?;
        Ok(Self { name, text, line_ends, root: Spanned::new(0..0, DeValue::Table(table.into_inner())) })
    }

    /// The table that is the whole file.
    pub fn root(&self) -> Node<'_> {
        Node { document: self, key: "the file", value: &self.root }
    }
}

/// Where a text's lines end. Every value is asked for its line, so counting from the top each time would be slow.
struct LineEnds(Vec<usize>);

impl LineEnds {
    fn of(text: &str) -> Self {
        Self(text.trim_end().match_indices('\n').map(|(offset, _)| offset).collect())
    }

    fn line_at(&self, offset: usize) -> usize {
        1 + self.0.partition_point(|&end| end < offset)
    }
}

fn place(name: &str, line: usize) -> String {
    format!("{name}, line {line}")
}

/// A value and the key that it stands under.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    document: &'a Document<'a>,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Node<'a> {
    /// The key that it stands under.
    pub fn key(self) -> &'a str {
        self.key
    }

    /// The line on which it starts, counted from 1.
    pub fn line(self) -> usize {
        self.document.line_ends.line_at(self.value.span().start)
    }

    /// The line on which it ends.
    pub fn last_line(self) -> usize {
        self.document.line_ends.line_at(self.value.span().end.saturating_sub(1))
    }

    /// The comment at the end of that line, with its `#` and the spaces before that.
    pub(crate) fn comment_after(self) -> Option<&'a str> {
        let rest = self.document.text[self.value.span().end..].lines().next()?.trim_end();
        rest.trim_start().starts_with('#').then_some(rest)
    }

    /// The comments between an array's brackets, each with its `#`.
    pub(crate) fn comments_inside(self) -> Vec<&'a str> {
        let DeValue::Array(items) = self.value.get_ref() else { return Vec::new() };
        let starts = items.iter().map(|item| item.span().start).chain([self.value.span().end]);
        let ends = [self.value.span().start].into_iter().chain(items.iter().map(|item| item.span().end));
        let lines_between = ends.zip(starts).flat_map(|(end, start)| self.document.text[end..start].lines());
        lines_between.filter_map(|line| Some(line[line.find('#')?..].trim_end())).collect()
    }

    /// The file's name and the line.
    pub fn place(self) -> String {
        place(self.document.name, self.line())
    }

    pub(crate) fn error(self, message: impl Into<String>) -> Error {
        Error::Input(message.into()).at(self.place())
    }

    /// Gives this node's line to an error.
    pub(crate) fn blame<T>(self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at(self.place()))
    }

    /// A string, number or boolean, as text without padding.
    pub fn text(self) -> Result<String> {
        match self.value.get_ref() {
            DeValue::String(text) => Ok(text.trim().to_owned()),
            DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
                .map(|number| number.to_string())
                .map_err(|_| self.error(format!("the number for `{}` is too large", self.key))),
            DeValue::Float(number) => Ok(number.as_str().to_owned()),
            DeValue::Boolean(truth) => Ok(truth.to_string()),
            other => {
                let article = if other.is_array() { "an" } else { "a" };
                Err(self.error(format!(
                    "`{}` takes a string or a number, not {article} {}",
                    self.key,
                    other.type_str()
                )))
            }
        }
    }

    /// Reads the text with `parse`, whose error gets this node's line.
    pub(crate) fn parse<T>(self, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        self.blame(parse(&self.text()?))
    }

    /// Whether it is a table.
    pub(crate) fn is_table(self) -> bool {
        self.value.get_ref().is_table()
    }

    /// An array's items; any other value is a list of one.
    pub fn items(self) -> Vec<Self> {
        match self.value.get_ref() {
            DeValue::Array(items) => items.iter().map(|value| Self { value, ..self }).collect(),
            _ => vec![self],
        }
    }

    /// A table's entries in the order of the file.
    pub fn entries(self) -> Result<Vec<Self>> {
        let DeValue::Table(table) = self.value.get_ref() else {
            return Err(self.error(format!("`{}` must be a table of `name = value` entries", self.key)));
        };
        let mut entries: Vec<Self> =
            table.iter().map(|(key, value)| Self { key: key.get_ref().trim(), value, ..self }).collect();
        entries.sort_by_key(|entry| entry.value.span().start);
        Ok(entries)
    }

    /// The entries of a table that may have only these keys, each in its key's position.
    pub(crate) fn fields<const N: usize>(self, keys: [&str; N]) -> Result<[Option<Self>; N]> {
        let fields = self.fields_among(&keys)?;
        Ok(std::array::from_fn(|index| fields[index]))
    }

    /// The entries of a table that may have only these keys, each in its key's position in the list.
    pub(crate) fn fields_among(self, keys: &[&str]) -> Result<Vec<Option<Self>>> {
        let mut fields = vec![None; keys.len()];
        for entry in self.entries()? {
            let index = match keys.iter().position(|&key| key == entry.key) {
                Some(index) => index,
                None => entry.blame(names::choose("key", entry.key, keys.iter().zip(0_usize..)))?,
            };
            if fields[index].replace(entry).is_some() {
                return Err(entry.error(format!("`{}` is given twice", keys[index])));
            }
        }
        Ok(fields)
    }
}
