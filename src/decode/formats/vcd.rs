//! Value change dumps (VCD). The format is a series of words, and line breaks mean no more than spaces.

use std::collections::VecDeque;

use super::source::{Format, Header, REPAIR};
use crate::{bus::Nanos, decode::sample::Sample, error::Result, invalid, parse::names::quoted};

/// The most words that are kept of a declaration. None that segctl uses has more.
const MOST_WORDS: usize = 16;
const UNITS: [(&str, f64); 6] = [("fs", 1e-6), ("ps", 1e-3), ("ns", 1.0), ("us", 1e3), ("ms", 1e6), ("s", 1e9)];

#[derive(Default)]
enum Expecting {
    #[default]
    Anything,
    /// The `$end` of a declaration. This holds the words so far, starting with the `$keyword`.
    End(Vec<String>),
    /// The code of the variable that gets this value.
    Code { high: bool },
}

#[derive(Default)]
pub(super) struct Vcd {
    expecting: Expecting,
    /// Each one-bit variable's code, and its bit.
    codes: Vec<(String, u64)>,
    nanos_per_tick: f64,
    tick: u64,
    /// `None` before the first value.
    states: Option<u64>,
}

impl Vcd {
    fn word(&mut self, word: &str, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()> {
        match std::mem::take(&mut self.expecting) {
            Expecting::End(words) if word == "$end" => return self.declare(&words, header),
            Expecting::End(mut words) => {
                words.extend((words.len() < MOST_WORDS).then(|| word.to_owned()));
                self.expecting = Expecting::End(words);
            }
            Expecting::Code { high } => self.change(word, high),
            Expecting::Anything => match word.as_bytes()[0].to_ascii_lowercase() {
                // `$dumpvars` and its like only enclose ordinary changes.
                b'$' if word == "$end" || word.starts_with("$dump") => {}
                b'$' => self.expecting = Expecting::End(vec![word.to_owned()]),
                b'#' => {
                    let tick = word[1..].parse().ok().filter(|&tick| tick >= self.tick);
                    let tick =
                        tick.ok_or_else(|| invalid!("{} is not a time after #{}; {REPAIR}", quoted(word), self.tick))?;
                    if tick > self.tick {
                        samples.extend(self.pending());
                    }
                    self.tick = tick;
                }
                // x and z count as high, because a wire that nothing drives is pulled up.
                state @ (b'0' | b'1' | b'x' | b'z') => self.change(&word[1..], state != b'0'),
                b'b' | b'r' => self.expecting = Expecting::Code { high: !word.ends_with('0') },
                _ => {
                    let word = quoted(word);
                    return Err(invalid!("{word} is neither a time such as #100 nor a change such as 1!; {REPAIR}"));
                }
            },
        }
        Ok(())
    }

    fn declare(&mut self, words: &[String], header: &mut Header) -> Result<()> {
        match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["$var", kind, "1", code, ref name @ ..] if kind != "real" => {
                self.codes.push((code.to_owned(), header.add_channel(name.join(" "))?));
            }
            ["$timescale", ref scale @ ..] => {
                let scale = scale.concat();
                let nanos = |(unit, nanos): (&str, f64)| {
                    Some(f64::from(scale.strip_suffix(unit)?.parse::<u32>().ok()?) * nanos)
                };
                self.nanos_per_tick = (UNITS.into_iter().find_map(nanos))
                    .ok_or_else(|| invalid!("{} is not a timescale such as 10 ns; {REPAIR}", quoted(&scale)))?;
            }
            ["$comment", "Acquisition", .., "at", number, unit] => header.note_rate(&format!("{number}{unit}")),
            _ => {}
        }
        Ok(())
    }

    fn change(&mut self, code: &str, high: bool) {
        for (_, bit) in self.codes.iter().filter(|(known, _)| known == code) {
            let states = self.states.get_or_insert(u64::MAX);
            *states = if high { *states | bit } else { *states & !bit };
        }
    }
}

impl Format for Vcd {
    fn line(&mut self, number: u64, line: &str, header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()> {
        let read = line.split_whitespace().try_for_each(|word| self.word(word, header, samples));
        read.map_err(|error| error.at(format_args!("line {number}")))
    }

    fn pending(&self) -> Option<Sample> {
        Some(Sample { states: self.states?, time: (self.tick as f64 * self.nanos_per_tick).round() as Nanos })
    }

    fn end(&mut self, _header: &mut Header, samples: &mut VecDeque<Sample>) -> Result<()> {
        samples.extend(self.pending());
        Ok(())
    }
}
