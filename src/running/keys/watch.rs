//! Scans the keys of a display's modules, each on its own schedule.

use std::time::Duration;

use super::{
    debounce::{Action, Debouncer, Periods},
    scanner::KeyScanner,
};
use crate::{
    board::{Row, RowKey},
    chips::Scan,
    error::Result,
    running::context::{Context, Event},
    system::{signals, time::since_1970},
    warning::Throttle,
};

/// Something that a key did.
pub struct KeyEvent {
    /// When it was seen, counted from 1970.
    pub time: Duration,
    pub action: Action,
    pub key: RowKey,
    /// The key's name on the board, or else its crossing.
    pub name: String,
    /// What the chip answered.
    pub bytes: Vec<u8>,
    /// The names of all the keys that are down now.
    pub pressed: Vec<String>,
}

/// The keys of one module.
struct WatchedModule {
    index: usize,
    scanner: KeyScanner,
    debouncer: Debouncer,
    next_scan: Duration,
    has_scanned: bool,
    is_failing: bool,
    failure_reports: Throttle,
}

/// Scans the keys of every module of a display, and turns the scans into events.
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
            let (scanner, debouncer) = (KeyScanner::default(), Debouncer::new(keys, Periods { scan, ..periods }));
            let next_scan = Duration::ZERO;
            modules.push(WatchedModule {
                index,
                scanner,
                debouncer,
                next_scan,
                has_scanned: false,
                is_failing: false,
                failure_reports: Throttle::default(),
            });
        }
        Ok(Self { modules, was_answered: false })
    }

    /// When [`Self::scan`] is to be called, counted from the boot.
    pub fn next_due_time(&self) -> Duration {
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

    /// Whether the module with this index has failed to answer its last scan.
    pub fn is_silent(&self, index: usize) -> bool {
        self.modules.iter().any(|module| module.index == index && module.is_failing)
    }

    /// Scans the module that is due first. In a row, one module's failure never ends the watch.
    pub fn scan(&mut self, context: &mut Context) -> Result<Vec<KeyEvent>> {
        let is_alone = self.modules.len() == 1;
        let watched = self.modules.iter_mut().min_by_key(|module| module.next_scan).expect("a watch has a module");
        let (module, detail) = (watched.index, watched.debouncer.detail());
        let scan = match watched.scanner.scan(context, module, detail) {
            Err(error) if !is_alone || (error.is_transient() && watched.has_scanned) => {
                signals::check()?;
                Scan { bytes: Vec::new(), down: Err(error) }
            }
            Err(error) => return context.display.join_failures(vec![(module, error)]).map(|()| Vec::new()),
            Ok(scan) => scan,
        };
        (watched.has_scanned, watched.is_failing) = (true, scan.down.is_err());
        self.was_answered |= scan.down.is_ok();
        let now = context.display.now();
        let actions = watched.debouncer.scanned(now, scan.down.as_deref().ok());
        watched.next_scan = watched.debouncer.next_scan(now);
        if let Err(error) = scan.down {
            context.events.extend(watched.failure_reports.is_due(now).then_some(Event::KeysLost(module, error)));
        }
        let row = context.display.row();
        let event = |(action, key)| {
            let (key, pressed) = (RowKey { module, key }, self.names_of_keys_down(row));
            KeyEvent { time: since_1970(), action, key, name: row.key_name(key), bytes: scan.bytes.clone(), pressed }
        };
        Ok(actions.into_iter().map(event).collect())
    }

    fn names_of_keys_down(&self, row: &Row) -> Vec<String> {
        self.modules.iter().flat_map(|module| row.boards()[module.index].key_names(&module.debouncer.down())).collect()
    }
}
