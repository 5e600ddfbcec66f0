//! Where a module's wires end on the Pi.

use crate::{
    bus::{BusKind, BusName},
    chips::{FAMILIES, LineOption, Need},
    error::{Error, Result},
    gpio::{LineName, header},
    invalid,
    parse::names::{self, quoted},
};

/// Two or three GPIO lines, or a kernel bus.
#[derive(Clone, Debug, PartialEq)]
pub enum Route {
    /// Once the order is known, it is that of the chip's wires: the select line if there is one, the clock, the data.
    Lines(Vec<LineName>),
    Bus(BusName),
}

/// A route as the user gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct GivenRoute {
    pub route: Route,
    /// Whether the user has said which wire is on which line.
    pub(crate) is_in_order: bool,
    /// The lines that were meant if the user has given the numbers of header pins. `None` if they cannot have.
    if_header_pins: Option<Vec<u32>>,
}

/// One line as the user gives it.
pub struct GivenLine {
    pub(super) line: LineName,
    /// The line that was meant if its number is that of a header pin.
    pub(super) if_header_pin: Option<u32>,
}

impl Route {
    /// The lines, of which a bus has none.
    pub fn lines(&self) -> &[LineName] {
        match self {
            Self::Lines(lines) => lines,
            Self::Bus(_) => &[],
        }
    }

    /// The route whose wire `n` is on this one's line `order[n]`.
    pub(super) fn reordered(&self, order: &[usize]) -> Self {
        Self::Lines(order.iter().map(|&index| self.lines()[index].clone()).collect())
    }

    /// The keys of a configuration file that name it, with their values.
    pub fn keys(&self) -> Vec<(&'static str, String)> {
        match self {
            Self::Bus(bus) => vec![(bus.kind().option(), bus.numbers())],
            Self::Lines(lines) => line_options(lines.len())
                .iter()
                .zip(lines)
                .map(|(option, line)| (option.name, line.spelled()))
                .collect(),
        }
    }
}

/// The options of a chip with two or three wires.
pub(super) fn line_options(wires: usize) -> &'static [LineOption] {
    let fits = |lines: &&[LineOption]| lines.len() == wires && lines.iter().all(|line| line.need == Need::Always);
    FAMILIES.iter().map(|family| family.lines).find(fits).expect("a route has two or three lines")
}

impl GivenRoute {
    /// Reads `17 27 22`, `CLK=pin13, DIO=pin15`, `i2c 1` or `/dev/spidev0.0`. `line` reads one line.
    pub fn parse(text: &str, line: impl Fn(&str) -> Result<GivenLine>) -> Result<Self> {
        if let Some(bus) = parse_bus(text)? {
            return Ok(Self::of_bus(bus));
        }
        let mut words = text.split([' ', '\t', ',', ';', '=', ':']).filter(|word| !word.is_empty());
        let mut wires = Vec::new();
        while let Some(word) = words.next() {
            let label = option_labelled(word);
            let word = if label.is_some() { words.next().ok_or_else(|| no_line_after(word))? } else { word };
            // People write "GPIO 17" and "pin 11" too.
            let number = ["gpio", "pin"].iter().any(|prefix| names::same(prefix, word)).then(|| words.next());
            wires.push((label, line(&[word, number.flatten().unwrap_or_default()].concat())?));
        }
        Self::of_wires(wires)
    }

    /// A bus, whose wires have fixed places.
    pub(crate) fn of_bus(bus: BusName) -> Self {
        Self { route: Route::Bus(bus), is_in_order: true, if_header_pins: None }
    }

    /// Takes each line with the name of its option, if that is known.
    pub(crate) fn of_wires(wires: Vec<(Option<&'static str>, GivenLine)>) -> Result<Self> {
        if !(2..=3).contains(&wires.len()) {
            return Err(invalid!(
                "a display has two or three wires beside power and ground, and not {}; name the line of each",
                wires.len()
            ));
        }
        let ordinals = ["the first wire", "the second", "the third"];
        LineName::check_distinct(ordinals.into_iter().zip(wires.iter().map(|(_, given)| &given.line)))?;
        let line_of = |option: &LineOption| wires.iter().find(|(label, _)| *label == Some(option.name));
        let in_order: Option<Vec<_>> = line_options(wires.len()).iter().map(line_of).collect();
        let is_in_order = in_order.is_some();
        let lines = in_order.unwrap_or_else(|| wires.iter().collect()).into_iter().map(|(_, given)| given.line.clone());
        let if_header_pins = wires.iter().map(|(_, given)| given.if_header_pin).collect();
        Ok(Self { route: Route::Lines(lines.collect()), is_in_order, if_header_pins })
    }

    /// What to tell a user who may have given the numbers of header pins.
    pub(super) fn advice_on_pins(&self) -> Option<String> {
        let lines: Vec<String> = self.if_header_pins.as_ref()?.iter().map(u32::to_string).collect();
        Some(header::advice_on_pins(&lines.join(" ")))
    }

    /// Adds that advice to a failure of the wires.
    pub fn with_advice_on_pins(&self, mut error: Error) -> Error {
        if let (Error::Chip { remedy, .. } | Error::Bus { remedy, .. }, Some(advice)) =
            (&mut error, self.advice_on_pins())
        {
            *remedy += &format!("; {advice}");
        }
        error
    }
}

fn no_line_after(label: &str) -> Error {
    invalid!("{} needs its line after it, as in CLK=27", quoted(label))
}

/// The name of the option for a wire that modules label in this way.
pub(crate) fn option_labelled(label: &str) -> Option<&'static str> {
    let usual = line_options(3).iter().map(|option| option.name).collect::<Vec<_>>();
    let mut options = FAMILIES.iter().flat_map(|family| family.lines).filter(|option| usual.contains(&option.name));
    let label = label.trim_start_matches('/').to_lowercase();
    options.find(|option| option.takes(&label) || option.aliases.contains(&label.as_str())).map(|option| option.name)
}

/// `None` if the text does not start like the name of a bus.
fn parse_bus(text: &str) -> Result<Option<BusName>> {
    let name = text.trim().to_lowercase().replace('²', "2");
    for kind in BusKind::ALL {
        let Some(rest) = name.trim_start_matches("/dev/").trim_start_matches('-').strip_prefix(kind.option()) else {
            continue;
        };
        return BusName::parse(kind, rest.trim_start_matches("dev").trim_start_matches([' ', '-', '='])).map(Some);
    }
    Ok(None)
}
