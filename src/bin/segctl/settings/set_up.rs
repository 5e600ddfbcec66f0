//! From the settings to a display's modules: one, or several that are joined in a row.

use std::path::PathBuf;

use segctl::{
    board::{Board, Row},
    chips::FAMILIES,
    display::{Connection, Display},
    error::{Error, Result},
    invalid,
    parse::names::{self, quoted},
};

use super::{Configuration, Settings, Source, Value};

/// A display as the settings describe it. Nothing has been opened yet.
pub struct SetUp {
    pub row: Row,
    /// One for each of the row's boards.
    pub members: Vec<Member>,
    /// For messages: the flag, the variable or the line of the file that has joined them.
    origin: String,
}

/// The settings of one module, as if it were the only one.
pub struct Member {
    /// Such as `display left` or `address 71`. Empty for a display that has no name and no neighbour.
    pub name: String,
    pub settings: Settings,
    is_flipped: bool,
}

/// Modules from left to right, before any `flip` of the row as a whole.
struct Unflipped {
    members: Vec<Member>,
    is_to_flip: bool,
    origin: String,
}

impl Unflipped {
    /// As a part of a longer row.
    fn into_members(mut self) -> Vec<Member> {
        if self.is_to_flip {
            self.members.reverse();
            self.members.iter_mut().for_each(|member| member.is_flipped = !member.is_flipped);
        }
        self.members
    }
}

impl Settings {
    /// Finds the modules and loads their boards.
    pub fn set_up(&self) -> Result<SetUp> {
        let Unflipped { members, is_to_flip, origin } = self.modules("", &mut Vec::new())?;
        let mut boards = Vec::new();
        for member in &members {
            let in_module = |error: Error| if members.len() > 1 { error.at(&member.name) } else { error };
            let mut board = member.settings.upright_board().map_err(in_module)?;
            if member.is_flipped {
                board.flip();
            }
            boards.push(board);
        }
        let mut row = Row::new(boards);
        if is_to_flip {
            row.flip();
        }
        Ok(SetUp { row, members, origin })
    }

    /// The board of a display that must be a single module, because `what` needs that.
    pub fn only_board(&self, what: &str) -> Result<Board> {
        self.set_up()?.only_board(what).cloned()
    }

    /// `within` has the names of the displays that have led here, to refuse one that comes again.
    fn modules(&self, name: &str, within: &mut Vec<String>) -> Result<Unflipped> {
        if let Some(join) = self.get("join") {
            return self.joined_displays(join, within);
        }
        let is_to_flip = self.switch("flip")?;
        let member = |name: String, settings| Member { name, settings, is_flipped: false };
        let options = FAMILIES.iter().flat_map(|family| family.options).filter(|option| option.makes_a_row);
        let list = options.filter_map(|option| self.get(option.name)).find(|value| value.trimmed().contains(','));
        // The environment and the file may have a list for other displays, which a chip without that option ignores.
        let Some(list) = list.filter(|list| self.bare_board().is_ok_and(|board| board.chip.has_option(list.name)))
        else {
            return Ok(Unflipped {
                members: vec![member(name.to_owned(), self.clone())],
                is_to_flip,
                origin: String::new(),
            });
        };
        let mut members = Vec::new();
        for item in list.trimmed().split(',').map(str::trim) {
            let mut settings = self.clone();
            settings.flags.0.insert(0, Value { text: item.into(), ..list.clone() });
            let separator = if name.is_empty() { "" } else { ", " };
            // TOML turns 0x71 into 113, which is not how an address is to be named.
            let address = settings.upright_board().ok().and_then(|board| board.chip.address);
            let address = address.map(|address| format!("{address:02x}"));
            let item = address.as_deref().unwrap_or(item);
            members.push(member(format!("{name}{separator}{} {item}", list.name), settings));
        }
        Ok(Unflipped { members, is_to_flip, origin: list.origin.clone() })
    }

    /// A joined display's own `flip` turns it alone. A `flip` from anywhere else turns the row.
    fn joined_displays(&self, join: &Value, within: &mut Vec<String>) -> Result<Unflipped> {
        let is_to_flip = self.switch("flip")?;
        let mut members = Vec::new();
        for wanted in join.trimmed().split(',') {
            let (name, source) = self.file.display(wanted).map_err(|error| error.at(&join.origin))?;
            if within.iter().any(|earlier| names::same(earlier, name)) {
                let how =
                    if source.get("join").is_some() { "joins itself, or is joined twice" } else { "is named twice" };
                return Err(invalid!("display {} {how}", quoted(name)).at(&join.origin));
            }
            within.push(name.clone());
            members.extend(self.as_joined(source).modules(&format!("display {name}"), within)?.into_members());
        }
        Ok(Unflipped { members, is_to_flip, origin: join.origin.clone() })
    }

    /// The settings of a display that this one joins. It takes this one's place among the sources.
    fn as_joined(&self, joined: &Source) -> Self {
        let for_each_module = |source: &Source| {
            Source(source.0.iter().filter(|value| !["flip", "join"].contains(&value.name)).cloned().collect())
        };
        let in_place_of = |joining: &Source| match joining.get("join") {
            Some(_) => Source([joined.0.clone(), for_each_module(joining).0].concat()),
            None => Source::default(),
        };
        Self {
            flags: for_each_module(&self.flags),
            named: in_place_of(&self.named),
            environment: for_each_module(&self.environment),
            usual: in_place_of(&self.usual),
            file: Configuration { top: for_each_module(&self.file.top), ..self.file.clone() },
        }
    }
}

impl SetUp {
    /// Whether there is more than one module.
    pub fn is_joined(&self) -> bool {
        self.members.len() > 1
    }

    /// The board, if there is only one module. `what` needs that.
    pub fn only_board(&self, what: &str) -> Result<&Board> {
        match self.row.boards() {
            [board] => Ok(board),
            boards => {
                Err(invalid!("{what} needs one module, and {} joins {}; name just one", self.origin, boards.len()))
            }
        }
    }

    /// How the module with this index is to be reached.
    pub fn connection(&self, index: usize) -> Result<Connection> {
        let Member { name, settings, .. } = &self.members[index];
        let in_module = |error: Error| if self.is_joined() { error.at(name) } else { error };
        let mut connection = settings.connection(&self.row, index).map_err(in_module)?;
        connection.trace = connection.trace.map(|path| numbered(path, index));
        Ok(connection)
    }

    /// No line moves yet. Call this only when the command's own input has been checked.
    pub fn open(self) -> Result<Display> {
        let mut connections = Vec::new();
        for (index, member) in self.members.iter().enumerate() {
            connections.push((member.name.clone(), self.connection(index)?));
        }
        let display = Display::open(self.row, connections)?;
        display.check_distinct().map_err(|error| error.at(&self.origin))?;
        Ok(display)
    }
}

/// Each module has wires of its own, so the second one's trace is `wires-2.vcd`.
fn numbered(path: PathBuf, index: usize) -> PathBuf {
    let Some(stem) = path.file_stem().filter(|_| index > 0) else { return path };
    let mut name = stem.to_owned();
    name.push(format!("-{}", index + 1));
    if let Some(extension) = path.extension() {
        name.push(".");
        name.push(extension);
    }
    path.with_file_name(name)
}
