//! What commands speak to: a display, with its modules, their remembered pictures and their keys.

mod edits;
pub mod keys;
mod module;
mod port;
mod scan;
pub mod schedule;
pub(crate) mod store;
#[cfg(test)]
mod tests;
mod writer;

pub use edits::Switch;
pub use module::Module;
pub use port::{Connection, Simulation, Target};
pub use writer::{Controls, Reach, Standing, Step, Surface, Writer};

use crate::{
    board::Row,
    error::{Error, Result},
    invalid,
    warning::Warning,
};

/// One module's place in a display.
struct Slot {
    /// What messages call it, such as `display left`.
    name: String,
    connection: Connection,
    /// `None` while it cannot be opened, as when its bus is off. Each use tries again.
    module: Option<Module>,
}

/// A row of modules, which the user sees as one row of digits.
///
/// The modules take their turns one after another and never hold two buses at once, so commands that name them in
/// opposite orders cannot block each other. A module that fails does not keep the others from their turns.
pub struct Display {
    pub row: Row,
    slots: Vec<Slot>,
}

impl Display {
    /// Takes a name and a connection for each of the row's boards. No line moves yet.
    ///
    /// Bad input is refused at once. So is any other failure of a display that has only one module.
    pub fn open(row: Row, connections: Vec<(String, Connection)>) -> Result<Self> {
        let slots = connections.into_iter().map(|(name, connection)| Slot { name, connection, module: None });
        let mut display = Self { row, slots: slots.collect() };
        for index in 0..display.slots.len() {
            match display.module(index).map(drop) {
                Err(error) if !display.is_joined() => return Err(error),
                Err(error @ Error::Input(_)) => return Err(error.at(display.name(index))),
                Ok(()) | Err(_) => {}
            }
        }
        Ok(display)
    }

    /// Refuses two names for one chip, which would show only the later half of each text.
    pub fn check_distinct(&self) -> Result<()> {
        let opened: Vec<_> = self.slots.iter().filter_map(|slot| Some((&slot.name, slot.module.as_ref()?))).collect();
        for (index, (name, module)) in opened.iter().enumerate() {
            if let Some((earlier, _)) =
                opened[..index].iter().find(|(_, other)| other.store.is_for_same_chip(&module.store))
            {
                return Err(invalid!("{earlier} and {name} are the same chip; give each its own line or address"));
            }
        }
        Ok(())
    }

    /// Whether it has more than one module.
    pub fn is_joined(&self) -> bool {
        self.slots.len() > 1
    }

    /// What messages call the module with this index.
    pub fn name(&self, index: usize) -> &str {
        &self.slots[index].name
    }

    /// The module with this index, which is opened if it is not open yet.
    pub fn module(&mut self, index: usize) -> Result<&mut Module> {
        let Slot { connection, module, .. } = &mut self.slots[index];
        match module {
            Some(module) => Ok(module),
            None => Ok(module.insert(Module::open(self.row.boards()[index].clone(), connection.clone())?)),
        }
    }

    /// Those modules that are open, each with its index.
    pub fn open_modules(&mut self) -> impl Iterator<Item = (usize, &mut Module)> {
        self.slots.iter_mut().enumerate().filter_map(|(index, slot)| Some((index, slot.module.as_mut()?)))
    }

    /// Gives every module to `work` with its index, and returns what came of each.
    pub fn try_each<T>(&mut self, mut work: impl FnMut(usize, &mut Module) -> Result<T>) -> Vec<Result<T>> {
        (0..self.slots.len()).map(|index| work(index, self.module(index)?)).collect()
    }

    /// The same, with one error for all that have failed.
    pub fn each(&mut self, work: impl FnMut(usize, &mut Module) -> Result<()>) -> Result<()> {
        let outcomes = self.try_each(work).into_iter().enumerate();
        self.join_failures(outcomes.filter_map(|(index, outcome)| Some((index, outcome.err()?))).collect())
    }

    /// One error that names each module which has failed. Bad input or a signal outranks a module's own trouble.
    pub fn join_failures(&self, mut failures: Vec<(usize, Error)>) -> Result<()> {
        let outranks = |(_, error): &(usize, Error)| matches!(error, Error::Input(_) | Error::Interrupted);
        match failures.iter().position(outranks) {
            _ if failures.is_empty() => Ok(()),
            _ if !self.is_joined() => Err(failures.remove(0).1),
            Some(at) => {
                let (index, error) = failures.remove(at);
                Err(error.at(self.name(index)))
            }
            None => Err(Error::Modules(
                failures.into_iter().map(|(index, error)| (self.name(index).to_owned(), error)).collect(),
            )),
        }
    }

    /// Lets go of what belongs to the command's caller: the traces' files, and the working directory.
    pub fn prepare_for_background(&mut self) {
        for Slot { connection, module, .. } in &mut self.slots {
            connection.trace = None;
            connection.state_dir = connection.state_dir.take().map(|path| std::path::absolute(&path).unwrap_or(path));
            if let Some(module) = module {
                module.port.end_trace();
                module.store.folder.make_absolute();
            }
        }
    }

    /// Trouble that did not stop a module being updated. In a row, each warning names its module.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        let (mut warnings, is_joined) = (Vec::new(), self.is_joined());
        for Slot { name, module, .. } in &mut self.slots {
            let own = module.iter_mut().flat_map(Module::take_warnings);
            warnings.extend(own.map(|warning| if is_joined { warning.at(&name) } else { warning }));
        }
        warnings
    }
}
