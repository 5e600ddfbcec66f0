//! Tables with a column for each channel, as sigrok and Saleae export them and spreadsheets save them.

use std::collections::VecDeque;

use super::{
    cells::{cells, is_high, is_measured, number, time_of_day, time_stretch, time_unit},
    source::{Format, Header, REPAIR, not_a_capture},
};
use crate::{
    bus::Nanos,
    decode::sample::Sample,
    error::{Error, Result},
    invalid,
    parse::names::{after_prefix, quoted},
};

/// In the order in which they are tried. The comma comes late, because it may be a decimal comma.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', ' '];
const MOST_TITLE_LINES: usize = 1000;
/// How many rows are read ahead to tell the kinds of column apart.
const FIRST_ROWS: usize = 32;
/// A line with this many states is a row, whatever else it has.
const SURE_STATES: usize = 3;
/// Headings that only the table of one of Saleae's protocol analysers has.
const DECODED_HEADINGS: [&str; 4] = ["Packet ID", "Analyzer Name", "Parity Error", "start_time"];
const DAY: Nanos = 86_400_000_000_000;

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

/// The layout of a table's columns, once it is known, and how far its rows have been read.
struct Table {
    separator: char,
    columns: Vec<Column>,
    /// Without a time column, each row is one sample.
    nanos_per_row: f64,
    rows: u64,
    /// If the times are times of day, that of the first row. The others count from it.
    day_start: Option<Nanos>,
    last_time: Nanos,
}

impl Table {
    fn row(&mut self, number: u64, line: &str) -> Result<Sample> {
        let mut sample = Sample { time: (self.rows as f64 * self.nanos_per_row).round() as Nanos, states: 0 };
        let mut cells = cells(line, self.separator);
        for index in 0..self.columns.len() {
            let cell = cells.next().unwrap_or_default();
            let wrong = |wanted| {
                let (column, cell) = (index + 1, quoted(cell));
                invalid!("line {number}: column {column} has {cell} in place of {wanted}; {REPAIR}")
            };
            match self.columns[index] {
                Column::Time { nanos_per_unit } => {
                    let time = self.time(cell, nanos_per_unit).filter(|&time| time >= self.last_time);
                    sample.time = time.ok_or_else(|| wrong("a time after the last one"))?;
                }
                Column::Channel { bit } => {
                    sample.states |= bit * u64::from(is_high(cell).ok_or_else(|| wrong("0 or 1"))?);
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

/// Reads a table in three stages: the title lines, then a few rows that tell what each column is, then the rest.
#[derive(Default)]
pub(super) struct Csv {
    title_lines: usize,
    /// The last two lines before the rows: the headings, and perhaps units below them.
    last_titles: [String; 2],
    /// Whether a line had a time but no states. That suggests a table of decoded bytes.
    has_timed_titles: bool,
    /// The channels' names from sigrok's comment. Its headings say only `logic`.
    listed_channels: Vec<String>,
    separator: Option<char>,
    /// The first rows, with their lines' numbers.
    first_rows: Vec<(u64, String)>,
    table: Option<Table>,
}

impl Csv {
    fn title(&mut self, line: &str) -> Result<()> {
        let comment = line.trim_start_matches('"').strip_prefix([';', '#']).filter(|text| text.starts_with(' '));
        match comment.and_then(|text| after_prefix(text.trim(), "Channels")?.split_once(':')) {
            Some((_, list)) => {
                let names = list.split([',', ';', '\t']).map(|name| name.trim_matches([' ', '"']));
                self.listed_channels = names.filter(|name| !name.is_empty()).map(str::to_owned).collect();
            }
            None if comment.is_some() => {}
            None if cells(line, ',').any(|cell| DECODED_HEADINGS.contains(&cell)) => return Err(already_decoded()),
            None => {
                self.has_timed_titles |= is_timed_row(&self.last_titles[1], line);
                self.last_titles = [std::mem::take(&mut self.last_titles[1]), line.to_owned()];
            }
        }
        self.title_lines += 1;
        if self.title_lines > MOST_TITLE_LINES { Err(self.without_states()) } else { Ok(()) }
    }

    /// The error for a file in which no line has states.
    fn without_states(&self) -> Error {
        if self.has_timed_titles { already_decoded() } else { not_a_capture() }
    }

    /// The heading of each column, joined with its unit for a time. Empty if the table has no headings.
    fn headings(&self, separator: char, columns: usize, hertz: Option<u64>) -> Vec<String> {
        let [upper, lower] = self.last_titles.each_ref().map(|line| cells(line, separator).collect::<Vec<_>>());
        let is_time = |heading: &&str| time_unit(heading, hertz).is_some();
        // A line with fewer cells is a title, and not the headings.
        let fewest = columns.min(SURE_STATES);
        if upper.len() < fewest || upper.len() != lower.len() || !upper.iter().any(is_time) {
            return lower.iter().filter(|_| lower.len() >= fewest).map(|&heading| heading.to_owned()).collect();
        }
        let with_unit = |(heading, unit): (&&str, &&str)| match format!("{heading} {unit}") {
            both if is_time(heading) && is_time(&both.as_str()) => both,
            _ => (*heading).to_owned(),
        };
        upper.iter().zip(&lower).map(with_unit).collect()
    }

    /// Decides what each column is, and reads the rows that waited for that.
    fn settle(&mut self, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()> {
        let (Some(separator), None) = (self.separator, &self.table) else { return Ok(()) };
        let rows: Vec<Vec<&str>> = self.first_rows.iter().map(|(_, row)| cells(row, separator).collect()).collect();
        let headings = self.headings(separator, rows[0].len(), header.hertz);
        let (mut columns, mut listed, mut has_time) = (Vec::new(), self.listed_channels.iter(), false);
        for index in 0..rows[0].len() {
            let heading = headings.get(index).map(String::as_str).filter(|heading| !["", "logic"].contains(heading));
            // Go by the majority, so that a damaged cell is reported and does not hide its channel.
            let states = rows.iter().filter(|row| row.get(index).copied().and_then(is_high).is_some()).count();
            let is_logic = states * 2 > rows.len();
            let time_heading = heading.or((index == 0 && !is_logic).then_some("time")).filter(|_| !has_time);
            if let Some(nanos_per_unit) = time_heading.and_then(|heading| time_unit(heading, header.hertz)) {
                let times: Vec<f64> = rows.iter().filter_map(|row| number(row.get(index)?)).collect();
                let stretch = time_stretch(&times, nanos_per_unit, header.hertz);
                columns.push(Column::Time { nanos_per_unit: nanos_per_unit * stretch });
                has_time = true;
            } else if is_logic {
                let name = heading.or(listed.next().map(String::as_str));
                let bit = header.add_channel(name.map_or(header.channels.len().to_string(), str::to_owned))?;
                columns.push(Column::Channel { bit });
            } else {
                columns.push(Column::Other);
            }
        }
        let nanos_per_row = header.hertz.map_or(0.0, |hertz| 1e9 / hertz as f64);
        let table = Table { separator, columns, nanos_per_row, rows: 0, day_start: None, last_time: Nanos::MIN };
        let table = self.table.insert(table);
        self.first_rows
            .iter()
            .try_for_each(|(number, row)| table.row(*number, row).map(|sample| samples.push_back(sample)))
    }
}

impl Format for Csv {
    fn line(&mut self, number: u64, line: &str, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()> {
        if line.trim_start_matches(['"', ' ', '\t', ',', ';']).is_empty() {
            return Ok(());
        }
        if let Some(table) = &mut self.table {
            return table.row(number, line).map(|sample| samples.push_back(sample));
        }
        self.separator = self.separator.or_else(|| separator_of_row(&self.last_titles[1], line));
        if self.separator.is_none() {
            return self.title(&line.replace('\u{a0}', " "));
        }
        self.first_rows.push((number, line.to_owned()));
        if self.first_rows.len() == FIRST_ROWS { self.settle(header, samples) } else { Ok(()) }
    }

    fn end(&mut self, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()> {
        if self.separator.is_none() {
            return Err(self.without_states());
        }
        self.settle(header, samples)
    }
}

/// What separates the cells of a line, if it is a row of states. `above` is the last title before it.
pub(super) fn separator_of_row(above: &str, line: &str) -> Option<char> {
    let has_many_states = |&separator: &char| cells(line, separator).filter_map(is_high).count() >= SURE_STATES;
    let is_short_row = |&separator: &char| {
        let row: Vec<&str> = cells(line, separator).collect();
        let headings: Vec<&str> = cells(above, separator).collect();
        let fits_headings = headings.len() == row.len() && headings.iter().any(|cell| time_unit(cell, None).is_some());
        let has_a_state = row.iter().copied().any(|cell| is_high(cell).is_some());
        // A line without the separator is a single cell. Let only the comma claim such a line.
        has_a_state && (fits_headings || is_measured(&row)) && (row.len() > 1 || separator == ',')
    };
    SEPARATORS.into_iter().find(has_many_states).or_else(|| SEPARATORS.into_iter().find(is_short_row))
}

/// Whether a line starts with a number, and the one `above` it with the heading of a time.
fn is_timed_row(above: &str, line: &str) -> bool {
    let [heading, cell] = [above, line].map(|line| cells(line, ',').next().unwrap_or_default());
    time_unit(heading, None).is_some() && number(cell).is_some()
}

fn already_decoded() -> Error {
    invalid!(
        "this table has an analyser's decoded bytes and not the wires' states; export the raw data as CSV instead, \
         with a column of 0 and 1 for each channel"
    )
}
