//! Reads a board file. Every mistake is reported with its line and what would be valid.

use super::{
    Board, Digit, PLAIN_SPOTS, catalog, check_name,
    pins::{PinNames, list_segments},
    plain_leds,
};
use crate::{
    bus::{BusKind, BusName},
    chips::{self, Chip, FAMILIES, Key, Matrix, Outputs, Pin},
    error::Result,
    invalid,
    parse::{
        document::{Document, Node},
        names,
    },
    picture::{Mode, Spot},
    text::{POINT_NAMES, Segments},
};

/// The keys that a file may have whatever its chip. Those of the families follow them.
const KEYS: [&str; 9] = ["chip", "grids", "digits", "segments", "colons", "leds", "keys", "i2c", "spi"];

impl Board {
    /// Reads the text of a board file; `name` is for messages.
    pub fn from_toml(name: &str, text: &str) -> Result<Self> {
        let document = Document::parse(name, text)?;
        let root = document.root();
        let options: Vec<&str> = FAMILIES.iter().flat_map(|family| family.options).map(|option| option.name).collect();
        let fields = root.fields_among(&[&KEYS[..], &options].concat())?;
        let [chip_name, grids, digits, segments, colons, leds, keys, i2c, spi] =
            std::array::from_fn(|index| fields[index]);
        let Some(chip_name) = chip_name else {
            return Err(root.error(format!("`chip` is missing; add a line such as chip = \"{}\"", chips::DEFAULT)));
        };
        let mut chip = chip_name.parse(catalog::chip_named)?;
        for (option, node) in options.iter().zip(&fields[KEYS.len()..]) {
            let Some(node) = node else { continue };
            if !chip.has_option(option) {
                return node.blame(Err(chips::lacks_option(&chip, option)));
            }
            chip = node.parse(|value| chip.with_option(option, value))?;
        }
        let forced_mode = grids.map(|node| node.parse(|grids| read_mode(&chip, grids))).transpose()?;

        let mut reader =
            Reader { chip: &chip, forced_mode, used: Vec::new(), touched: [0; 256], spare_points: Vec::new() };
        let is_plain = digits.is_none();
        let mut digits = reader.digits(digits, segments, chip_name)?;
        for colon in colons.iter().flat_map(|colons| colons.items()) {
            reader.colon(colon, &mut digits)?;
        }
        let leds = match leds {
            None if is_plain => {
                let free = plain_leds(&chip).into_iter().filter(|&(_, spot)| reader.user_of(spot).is_none());
                free.map(|(name, spot)| (name, vec![spot])).collect()
            }
            _ => named(leds, |node, _| reader.led(node))?,
        };
        let keys = named(keys, |node, earlier| node.parse(|crossing| read_key(&chip, crossing, earlier)))?;
        let mut bus = None;
        for (kind, node) in [(BusKind::I2c, i2c), (BusKind::Spi, spi)] {
            let Some(node) = node else { continue };
            bus = Some(node.parse(|text| chip.check_bus(kind).and_then(|()| BusName::parse(kind, text)))?);
        }
        let board =
            Self { name: name.to_owned(), forced_mode, bus, leds, ..Self::new(chip.clone(), digits, Vec::new(), keys) };
        reader.check_mode(&board)?;
        Ok(if is_plain { board.with_usual_digits() } else { board })
    }
}

fn read_mode(chip: &Chip, grids: &str) -> Result<Mode> {
    let kind = format!("number of grids for the {}", chip.name);
    names::choose(&kind, grids, chip.matrix("grids")?.modes().map(|mode| (mode.grids.to_string(), mode)))
}

fn read_key(chip: &Chip, crossing: &str, earlier: &[(String, Key)]) -> Result<Key> {
    let key = chip.keypad()?.key_at(chip.name, crossing)?;
    match earlier.iter().find(|(_, other)| *other == key) {
        Some((name, _)) => Err(invalid!("{key} is used twice; it is already the key `{name}`")),
        None => Ok(key),
    }
}

/// A table of `name = …`, such as the LEDs. `read` is also given the entries so far.
fn named<'a, T>(
    table: Option<Node<'a>>,
    mut read: impl FnMut(Node<'a>, &[(String, T)]) -> Result<T>,
) -> Result<Vec<(String, T)>> {
    let mut things = Vec::new();
    for entry in table.map_or(Ok(Vec::new()), Node::entries)? {
        entry.blame(check_name(entry.key(), &things))?;
        let thing = read(entry, &things)?;
        things.push((entry.key().to_owned(), thing));
    }
    Ok(things)
}

/// A segment of a digit; `None` is its point.
type Element = Option<Segments>;

/// A table of segments and perhaps the point.
fn elements(table: Node) -> Result<Vec<(Element, Node)>> {
    let (mut names, mut known): (Vec<&str>, Vec<Element>) =
        Segments::each().map(|(name, element)| (name, Some(element))).unzip();
    names.extend(POINT_NAMES);
    known.extend(POINT_NAMES.map(|_| None));
    let (mut elements, mut all) = (Vec::new(), Segments::NONE);
    for (element, node) in known.into_iter().zip(table.fields_among(&names)?) {
        let Some(node) = node else { continue };
        if element.is_some_and(|segment| all.overlaps(segment)) {
            return Err(node.error("the middle bar is given twice; it is either g, or g1 and g2"));
        }
        if element.is_none() && elements.iter().any(|(earlier, _): &(Element, Node)| earlier.is_none()) {
            return Err(node.error("the point is given twice; dp, p and \".\" are names for the same"));
        }
        all = all | element.unwrap_or_default();
        elements.push((element, node));
    }
    if all == Segments::NONE {
        return Err(table.error("a digit needs a segment, as in { b = \"GR1.SEG2\", c = \"GR1.SEG3\" }"));
    }
    Ok(elements)
}

fn digit_of(spots: Vec<(Element, Spot)>) -> Digit {
    let point = spots.iter().find(|(element, _)| element.is_none()).map(|&(_, spot)| spot);
    Digit::new(spots.into_iter().filter_map(|(element, spot)| Some((element?, spot))).collect(), point)
}

/// The pin of one element of every regular digit.
#[derive(Clone, Copy)]
struct SegmentPin<'a> {
    element: Element,
    pin: Pin,
    /// What names it, unless it is the plain one.
    node: Option<Node<'a>>,
    /// Whether a crossing that cannot be had is this pin's fault, and not the digit's.
    is_to_blame: bool,
}

struct Reader<'a> {
    chip: &'a Chip,
    forced_mode: Option<Mode>,
    /// Each spot so far, with the node to blame for it.
    used: Vec<(Spot, Node<'a>)>,
    /// For each byte of RAM, the bits that have ever been used. It spares most spots the search through `used`.
    touched: [u8; 256],
    /// The points that digits have only by the common pattern. A colon may take one.
    spare_points: Vec<Spot>,
}

impl<'a> Reader<'a> {
    fn digits(
        &mut self,
        list: Option<Node<'a>>,
        segments: Option<Node<'a>>,
        chip_name: Node<'a>,
    ) -> Result<Vec<Digit>> {
        let Outputs::Matrix(matrix) = &self.chip.outputs else {
            return self.digits_of_pixels(list, segments, chip_name);
        };
        let pins = self.segment_pins(matrix, segments)?;
        let mut digits = Vec::new();
        let Some(list) = list else {
            for grid in matrix.plain_grids_in(self.forced_mode) {
                digits.push(self.regular_digit(matrix, Pin::Grid(grid), chip_name, &pins)?);
            }
            return Ok(digits);
        };
        for node in list.items() {
            if node.is_table() {
                digits.push(self.irregular_digit(node)?);
            } else {
                digits.push(self.regular_digit(matrix, self.pin(matrix, node)?, node, &pins)?);
            }
        }
        Ok(digits)
    }

    fn segment_pins(&self, matrix: &Matrix, table: Option<Node<'a>>) -> Result<Vec<SegmentPin<'a>>> {
        let Some(table) = table else {
            let plain_elements = Segments::each().take(PLAIN_SPOTS - 1).map(|(_, segment)| Some(segment)).chain([None]);
            return Ok(plain_elements
                .zip(&matrix.plain_segments)
                .map(|(element, &pin)| SegmentPin { element, pin: Pin::Segment(pin), node: None, is_to_blame: false })
                .collect());
        };
        let (mut pins, mut missing) = (Vec::<SegmentPin>::new(), Segments::SEVEN);
        for (element, node) in elements(table)? {
            missing = missing.without(element.unwrap_or_default());
            let (pin, node) = (self.pin(matrix, node)?, Some(node));
            // A shared pin may turn out to be a grid, once the mode is known.
            let mut is_to_blame = matrix.is_shared(pin);
            for twin in pins.iter_mut().filter(|earlier| earlier.pin == pin) {
                (twin.is_to_blame, is_to_blame) = (true, true);
            }
            pins.push(SegmentPin { element, pin, node, is_to_blame });
        }
        match missing.names().first() {
            Some(name) => Err(table.error(format!(
                "segment {name} is missing; `segments` needs a to g, and a digit that lacks some is a table in `digits`"
            ))),
            None => Ok(pins),
        }
    }

    fn digits_of_pixels(
        &mut self,
        list: Option<Node<'a>>,
        segments: Option<Node<'a>>,
        chip_name: Node<'a>,
    ) -> Result<Vec<Digit>> {
        if let Some(segments) = segments {
            let chip = self.chip.name;
            return Err(segments.error(format!(
                "the {chip} has no segment pins; give each digit as a table such as {{ a = \"P1\", … }}"
            )));
        }
        let Some(list) = list else {
            let plain = Board::plain(self.chip.clone());
            plain.spots().for_each(|spot| self.note_use(spot, chip_name));
            return Ok(plain.wired_digits);
        };
        list.items().into_iter().map(|digit| self.irregular_digit(digit)).collect()
    }

    /// A digit whose segments all cross one `common` pin.
    fn regular_digit(
        &mut self,
        matrix: &Matrix,
        common: Pin,
        node: Node<'a>,
        segments: &[SegmentPin<'a>],
    ) -> Result<Digit> {
        let mut spots = Vec::new();
        for &SegmentPin { element, pin, node: pin_node, is_to_blame } in segments {
            let pin_node = pin_node.unwrap_or(node);
            let crossing = common.cross(pin).ok_or_else(|| {
                pin_node.error(format!(
                    "digit {common} does not cross segment {pin}; `digits` must be GR pins and `segments` SEG pins, or the other way round"
                ))
            })?;
            let to_blame = if is_to_blame { pin_node } else { node };
            spots.push((element, self.claim(matrix.spot(crossing), to_blame)?));
        }
        let digit = digit_of(spots);
        self.spare_points.extend(digit.point);
        Ok(digit)
    }

    fn irregular_digit(&mut self, table: Node<'a>) -> Result<Digit> {
        let mut spots = Vec::new();
        for (element, node) in elements(table)? {
            spots.push((element, self.spot(node)?));
        }
        Ok(digit_of(spots))
    }

    /// One crossing, or an array of those that light together.
    fn led(&mut self, node: Node<'a>) -> Result<Vec<Spot>> {
        match node.items() {
            crossings if crossings.is_empty() => Err(node.error("an LED needs a crossing, as in \"GR5.SEG1\"")),
            crossings => crossings.into_iter().map(|crossing| self.spot(crossing)).collect(),
        }
    }

    fn colon(&mut self, table: Node<'a>, digits: &mut [Digit]) -> Result<()> {
        let [Some(after), Some(at)] = table.fields(["after", "at"])? else {
            return Err(table.error("a colon needs `after` and `at`, as in { after = 2, at = \"GR5.SEG5\" }"));
        };
        let numbers = (0..digits.len()).map(|index| ((index + 1).to_string(), index));
        let index = after.parse(|number| names::choose("digit", number, numbers))?;
        for dot in at.items() {
            let spot = self.find_spot(dot)?;
            if let Some(spare) = self.spare_points.iter().position(|&point| point == spot) {
                self.spare_points.remove(spare);
                self.used.retain(|&(used, _)| used != spot);
                digits.iter_mut().for_each(|digit| digit.point = digit.point.filter(|&point| point != spot));
            }
            digits[index].colon.push(self.claim(spot, dot)?);
        }
        Ok(())
    }

    fn pin(&self, matrix: &Matrix, node: Node) -> Result<Pin> {
        node.parse(|text| self.names().pin(matrix, text))
    }

    fn names(&self) -> PinNames<'a> {
        PinNames { chip: self.chip, forced_mode: self.forced_mode }
    }

    fn find_spot(&self, node: Node) -> Result<Spot> {
        node.parse(|text| self.names().spot(text))
    }

    /// Reads a spot, and refuses it if something else has it already.
    fn spot(&mut self, node: Node<'a>) -> Result<Spot> {
        self.claim(self.find_spot(node)?, node)
    }

    fn user_of(&self, spot: Spot) -> Option<Node<'a>> {
        if self.touched[usize::from(spot.byte)] >> spot.shift & 1 == 0 {
            return None;
        }
        self.used.iter().find(|(used, _)| *used == spot).map(|&(_, node)| node)
    }

    fn note_use(&mut self, spot: Spot, node: Node<'a>) {
        self.touched[usize::from(spot.byte)] |= 1 << spot.shift;
        self.used.push((spot, node));
    }

    fn claim(&mut self, spot: Spot, node: Node<'a>) -> Result<Spot> {
        if let Some(first) = self.user_of(spot) {
            let user = if names::same(first.key(), "chip") {
                "the plain digits have it, because the file gives no `digits`".to_owned()
            } else {
                format!("see also {}", first.place())
            };
            return Err(node.error(format!("{} is used twice; {user}", self.chip.spot_name(spot))));
        }
        self.note_use(spot, node);
        Ok(spot)
    }

    /// A pin that is a grid in the board's mode cannot be a segment too.
    fn check_mode(&self, board: &Board) -> Result<()> {
        let (Outputs::Matrix(matrix), Some(mode)) = (&self.chip.outputs, board.mode()) else { return Ok(()) };
        for &(spot, node) in &self.used {
            let segment = matrix.crossing(spot).segment;
            if !matrix.segments(mode).any(|known| known == segment) {
                let valid = list_segments(matrix.segments(mode));
                return Err(node.error(format!(
                    "SEG{segment} is a grid in the {}-grid mode that this board needs; valid: {valid}",
                    mode.grids
                )));
            }
        }
        Ok(())
    }
}
