//! A display as the settings describe it.

use std::path::PathBuf;

use super::{
    module::{ModuleSettings, Purpose},
    origin::Origin,
    precedence::Sources,
    row::{Found, Unflipped},
};
use crate::{
    board::{Board, Row},
    display::{Connection, Display, ModuleConfig},
    error::{Error, Result},
    invalid,
    picture::BrightTable,
};

/// A display's boards, and the settings of each module. Nothing has been opened yet.
pub struct DisplayConfig {
    pub row: Row,
    /// One for each of the row's boards.
    pub members: Vec<ModuleSettings>,
    joined_by: Option<Origin>,
}

impl DisplayConfig {
    /// Fails if the modules or their boards cannot be found. Any other bad setting waits until it is needed.
    pub(super) fn resolve(sources: &Sources, purpose: Purpose) -> Result<Self> {
        let Unflipped { modules, flip: row_flip, joined_by } = Unflipped::find(sources)?;
        let (is_joined, mut boards, mut found) = (modules.len() > 1, Vec::new(), Vec::new());
        for Found { name, sources, board, flip } in modules {
            let mut board = board.map_err(|error| if is_joined { error.at(&name) } else { error })?;
            if flip.is_some() {
                board.upright.flip();
            }
            boards.push(board.upright);
            found.push((name, sources, board.name));
        }
        let mut row = Row::new(boards);
        if row_flip.is_some() {
            row.flip();
        }
        // A simulated key is named as the whole row names it, so the row has to stand first.
        let members = found.into_iter().enumerate().map(|(index, (name, sources, board))| {
            ModuleSettings::resolve(name, board, &sources, &row, index, purpose)
        });
        Ok(Self { members: members.collect(), row, joined_by })
    }

    /// Whether there is more than one module.
    pub fn is_joined(&self) -> bool {
        self.members.len() > 1
    }

    /// The board, if there is only one module. `what` needs that.
    pub fn only_board(&self, what: &str) -> Result<&Board> {
        match (self.row.boards(), &self.joined_by) {
            (boards @ [_, _, ..], Some(origin)) => {
                Err(invalid!("{what} needs one module, and {origin} joins {}; name just one", boards.len()))
            }
            (boards, _) => Ok(&boards[0]),
        }
    }

    /// How the module with this index is to be reached.
    pub fn connection(&self, index: usize) -> Result<Connection> {
        let member = &self.members[index];
        let in_module = |error: Error| if self.is_joined() { error.at(&member.name) } else { error };
        let mut connection = member.connection(&self.row.boards()[index].chip).map_err(in_module)?;
        connection.trace = connection.trace.map(|path| numbered(path, index));
        Ok(connection)
    }

    /// All that is needed to open the module with this index.
    pub fn plan(&self, index: usize) -> Result<ModuleConfig> {
        let (member, connection) = (&self.members[index], self.connection(index)?);
        Ok(ModuleConfig { name: member.name.clone(), connection, bright: member.bright.as_ref()?.clone() })
    }

    /// Whether any module's `bright` goes by the time of the day.
    pub fn dims_by_time(&self) -> bool {
        let mut configs = self.members.iter().filter_map(|member| member.bright.as_ref().ok()?.as_ref());
        configs.any(|config| matches!(config.table, Some(BrightTable::ByTime(_))))
    }

    /// No line moves yet. Call this only when the command's own input has been checked.
    pub fn open(self) -> Result<Display> {
        let plans = (0..self.members.len()).map(|index| self.plan(index)).collect::<Result<_>>()?;
        let display = Display::open(self.row, plans)?;
        if let Some(origin) = &self.joined_by {
            display.check_distinct().map_err(|error| error.at(origin))?;
        }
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
