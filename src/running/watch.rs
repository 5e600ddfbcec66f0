//! Scans the keys of a display's modules, each on its own schedule.

use std::time::Duration;

use super::keys::{Action, Periods, WatchEvent, Watcher};
use crate::{
    board::{Row, RowKey},
    chips::Scan,
    display::{Display, Scanner},
    error::{Error, Result},
    system::signals,
};

/// Something that a key did.
pub struct KeyChange {
    pub action: Action,
    pub key: RowKey,
    /// What the chip answered.
    pub bytes: Vec<u8>,
    /// The names of all the keys that are down now.
    pub pressed: Vec<String>,
}

/// What has come of scanning one module.
pub enum Scanned {
    Answered(Vec<KeyChange>),
    /// The module with this index does not answer. The cause comes only if the user is to be told.
    Silent(usize, Option<Error>),
}

/// The keys of one module.
struct WatchedModule {
    index: usize,
    scanner: Scanner,
    watcher: Watcher,
    next_scan: Duration,
    has_scanned: bool,
    is_failing: bool,
}

/// The keys of a display, watched.
pub struct KeyWatch {
    /// At least one.
    modules: Vec<WatchedModule>,
    was_answered: bool,
}

impl KeyWatch {
    /// Refuses a display without keys. The first scans are due at once.
    pub fn new(row: &Row, periods: Periods) -> Result<Self> {
        let mut modules = Vec::new();
        for (index, keypad) in row.keypads()? {
            let scan = periods.scan.max(keypad.recovers_from_read.unwrap_or_default());
            let keys = row.boards()[index].keys().into_iter().map(|(_, key)| key);
            let (scanner, watcher) = (Scanner::default(), Watcher::new(keys, Periods { scan, ..periods }));
            let next_scan = Duration::ZERO;
            modules.push(WatchedModule { index, scanner, watcher, next_scan, has_scanned: false, is_failing: false });
        }
        Ok(Self { modules, was_answered: false })
    }

    /// When [`Self::scan`] is to be called, counted from the boot.
    pub fn due(&self) -> Duration {
        self.modules.iter().map(|module| module.next_scan).min().unwrap_or_default()
    }

    /// Whether any chip has ever answered.
    pub fn was_answered(&self) -> bool {
        self.was_answered
    }

    /// Whether one module of a row is not answering.
    pub fn has_lost_a_module(&self) -> bool {
        self.modules.len() > 1 && self.modules.iter().any(|module| module.is_failing)
    }

    /// Scans the module that is due first. In a row, one module's failure never ends the watch.
    pub fn scan(&mut self, display: &mut Display) -> Result<Scanned> {
        let is_alone = self.modules.len() == 1;
        let watched = self.modules.iter_mut().min_by_key(|module| module.next_scan).expect("a watch has a module");
        let (module, detail) = (watched.index, watched.watcher.detail());
        let scan = match display.module(module).and_then(|module| watched.scanner.scan(module, detail)) {
            Err(error) if !is_alone || (error.may_pass() && watched.has_scanned) => {
                signals::check()?;
                Scan { bytes: Vec::new(), down: Err(error) }
            }
            Err(error) => return display.join_failures(vec![(module, error)]).map(|()| Scanned::Silent(module, None)),
            Ok(scan) => scan,
        };
        (watched.has_scanned, watched.is_failing) = (true, scan.down.is_err());
        self.was_answered |= scan.down.is_ok();
        let now = display.now();
        let events = watched.watcher.scanned(now, scan.down.as_deref().ok());
        watched.next_scan = watched.watcher.next_scan(now);
        if let Err(error) = scan.down {
            return Ok(Scanned::Silent(module, events.contains(&WatchEvent::ChipLost).then_some(error)));
        }
        let change = |event| {
            let WatchEvent::Key(action, key) = event else { return None };
            let pressed = self.names_of_keys_down(display.row());
            Some(KeyChange { action, key: RowKey { module, key }, bytes: scan.bytes.clone(), pressed })
        };
        Ok(Scanned::Answered(events.into_iter().filter_map(change).collect()))
    }

    fn names_of_keys_down(&self, row: &Row) -> Vec<String> {
        self.modules.iter().flat_map(|module| row.boards()[module.index].key_names(&module.watcher.down())).collect()
    }
}
