//! Tables with a column for each channel, as sigrok and Saleae export them and spreadsheets save them.

use std::collections::VecDeque;

use super::reader::{Format, Header, Sample, not_a_capture};
use crate::{
    error::Result,
    input::names::{after_prefix, quoted},
    invalid,
    pins::Nanos,
};

/// The comma comes late, because it may be a decimal one.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', ' '];
const MOST_TITLE_LINES: usize = 1000;
/// How many rows are studied to tell the kinds of column apart.
const STUDIED_ROWS: usize = 32;
const DAY: Nanos = 86_400_000_000_000;

fn cells(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut in_quotes = false;
    let splits = move |character| {
        in_quotes ^= character == '"';
        character == separator && !in_quotes
    };
    line.split(splits).map(|cell| cell.trim().trim_matches('"').trim())
}

/// Saleae writes X where it has no sample; the bus's lines rest high.
fn is_high(cell: &str) -> Option<bool> {
    match cell {
        "0" => Some(false),
        "1" | "X" | "x" => Some(true),
        _ => None,
    }
}

fn number(cell: &str) -> Option<f64> {
    cell.parse().or_else(|_| cell.replace(',', ".").parse()).ok().filter(|number: &f64| number.is_finite())
}

/// The seconds since midnight in Saleae's `2026-01-31T12:00:00.000000000+00:00`.
fn time_of_day(cell: &str) -> Option<f64> {
    let clock = cell.split_once('T')?.1.split(['+', '-', 'Z']).next()?;
    clock.split(':').try_fold(0.0, |seconds, part| Some(seconds * 60.0 + number(part)?))
}

/// If a heading is that of the time, how many nanoseconds each of its units is.
fn time_unit(heading: &str, hertz: Option<u64>) -> Option<f64> {
    let letters: String = heading.to_lowercase().chars().filter(|letter| letter.is_alphabetic()).collect();
    let unit = letters.trim_start_matches("time").trim_start_matches("stamp");
    let per_second = match (unit, hertz) {
        ("sample" | "samples" | "samplenumber", _) => return Some(hertz.map_or(0.0, |hertz| 1e9 / hertz as f64)),
        ("s" | "ms" | "us" | "ns" | "ps", _) if unit == letters => return None,
        ("", _) if letters.is_empty() => return None,
        // sigrok chooses the coarsest unit that is no longer than a sample.
        ("", Some(hertz)) => [1e3, 1e6, 1e9].into_iter().find(|&unit| unit >= hertz as f64).unwrap_or(1e12),
        ("" | "s" | "sec" | "seconds", _) => 1.0,
        ("ms" | "milliseconds", _) => 1e3,
        ("us" | "µs" | "μs" | "microseconds", _) => 1e6,
        ("ns" | "nanoseconds", _) => 1e9,
        ("ps" | "picoseconds", _) => 1e12,
        _ => return None,
    };
    // It also cuts the sample period down to whole units, which is undone here.
    Some(match hertz.map(|hertz| hertz as f64).filter(|&hertz| hertz <= per_second) {
        Some(hertz) => 1e9 / hertz / (per_second / hertz).floor(),
        None => 1e9 / per_second,
    })
}

#[derive(Clone, Copy)]
enum Column {
    Time {
        nanos_per_unit: f64,
    },
    Channel {
        bit: u64,
    },
    /// An analogue channel, say.
    Other,
}

struct Table {
    separator: char,
    columns: Vec<Column>,
    /// Without a time column, each row is one sample.
    nanos_per_row: f64,
    rows: u64,
    /// What makes a time of day count from the first row.
    day_start: Option<Nanos>,
    last_time: Nanos,
}

impl Table {
    fn row(&mut self, line: &str) -> Result<Sample> {
        let mut sample = Sample { time: (self.rows as f64 * self.nanos_per_row).round() as Nanos, levels: 0 };
        let mut cells = cells(line, self.separator);
        for index in 0..self.columns.len() {
            let cell = cells.next().unwrap_or_default();
            let wrong = |wanted| invalid!("column {} has {} in place of {wanted}", index + 1, quoted(cell));
            match self.columns[index] {
                Column::Time { nanos_per_unit } => {
                    let time = self.time(cell, nanos_per_unit).filter(|&time| time >= self.last_time);
                    sample.time = time.ok_or_else(|| wrong("a time after the last one"))?;
                }
                Column::Channel { bit } => {
                    sample.levels |= bit * u64::from(is_high(cell).ok_or_else(|| wrong("0 or 1"))?);
                }
                Column::Other => {}
            }
        }
        (self.rows, self.last_time) = (self.rows + 1, sample.time);
        Ok(sample)
    }

    fn time(&mut self, cell: &str, nanos_per_unit: f64) -> Option<Nanos> {
        if let Some(units) = number(cell) {
            return Some((units * nanos_per_unit).round() as Nanos);
        }
        let time = (time_of_day(cell)?.clamp(0.0, 86_401.0) * 1e9).round() as Nanos;
        Some((time - *self.day_start.get_or_insert(time)).rem_euclid(DAY))
    }
}

#[derive(Default)]
pub(super) struct Csv {
    title_lines: usize,
    /// The last line before the rows.
    headings: String,
    /// From sigrok's comment, which it gives in place of telling headings.
    listed_channels: Vec<String>,
    separator: Option<char>,
    studied: Vec<String>,
    table: Option<Table>,
}

impl Csv {
    fn comment(&mut self, text: &str, header: &mut Header) {
        let Some((topic, rest)) = text.split_once(':') else { return };
        let mut items =
            rest.split([',', ';', '\t']).map(|item| item.trim_matches([' ', '"'])).filter(|item| !item.is_empty());
        if after_prefix(topic, "Channels").is_some() {
            self.listed_channels = items.map(str::to_owned).collect();
        } else if let (Some(_), Some(rate)) = (after_prefix(topic, "Samplerate"), items.next()) {
            header.note_rate(rate);
        }
    }

    /// Decides what each column is, and reads the rows that waited for that.
    fn settle(&mut self, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()> {
        let (Some(separator), None) = (self.separator, &self.table) else { return Ok(()) };
        let rows: Vec<Vec<&str>> = self.studied.iter().map(|row| cells(row, separator).collect()).collect();
        let mut headings: Vec<&str> = cells(&self.headings, separator).collect();
        if headings.len() < 3 {
            headings.clear();
        }
        let (mut columns, mut listed) = (Vec::new(), self.listed_channels.iter());
        for index in 0..rows[0].len() {
            let heading = headings.get(index).copied().filter(|&heading| !["", "logic"].contains(&heading));
            // One damaged cell does not make a channel something else; it is reported instead.
            let levels = rows.iter().filter(|row| row.get(index).copied().and_then(is_high).is_some()).count();
            let is_logic = levels * 2 > rows.len();
            let unit = heading
                .or((index == 0 && !is_logic).then_some("time"))
                .and_then(|heading| time_unit(heading, header.hertz));
            if let Some(nanos_per_unit) =
                unit.filter(|_| !columns.iter().any(|column| matches!(column, Column::Time { .. })))
            {
                columns.push(Column::Time { nanos_per_unit });
                continue;
            }
            let name =
                heading.or(listed.next().map(String::as_str)).map_or(header.channels.len().to_string(), str::to_owned);
            columns.push(if is_logic { Column::Channel { bit: header.add_channel(name)? } } else { Column::Other });
        }
        let nanos_per_row = header.hertz.map_or(0.0, |hertz| 1e9 / hertz as f64);
        let table = Table { separator, columns, nanos_per_row, rows: 0, day_start: None, last_time: Nanos::MIN };
        let table = self.table.insert(table);
        for (row, number) in self.studied.iter().zip(1..) {
            samples.push_back(table.row(row).map_err(|error| error.at(format_args!("row {number} of the table")))?);
        }
        Ok(())
    }
}

impl Format for Csv {
    fn line(&mut self, line: &str, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()> {
        let text = line.trim_start_matches(['"', ' ', '\t', ',', ';', '#']);
        if text.is_empty() {
            return Ok(());
        }
        if line.trim_start_matches('"').starts_with([';', '#'])
            && text.starts_with(char::is_alphabetic)
            && self.separator.is_none()
        {
            self.comment(text, header);
        } else if let Some(table) = &mut self.table {
            samples.push_back(table.row(line)?);
        } else {
            let has_levels = |&separator: &char| cells(line, separator).filter_map(is_high).count() >= 3;
            self.separator = self.separator.or_else(|| SEPARATORS.into_iter().find(has_levels));
            match self.separator {
                Some(_) => self.studied.push(line.to_owned()),
                None if self.title_lines == MOST_TITLE_LINES => return Err(not_a_capture()),
                None => (self.headings, self.title_lines) = (line.to_owned(), self.title_lines + 1),
            }
            if self.studied.len() == STUDIED_ROWS {
                self.settle(header, samples)?;
            }
        }
        Ok(())
    }

    fn end(&mut self, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()> {
        self.settle(header, samples)
    }
}
