//! Records edges as a VCD file. The edges are kept in memory during a transaction, and written to the file after it.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    os::{
        fd::AsFd,
        unix::fs::{FileTypeExt, OpenOptionsExt},
    },
    path::{Path, PathBuf},
    time::Duration,
};

use nix::{
    fcntl::{FcntlArg, OFlag, fcntl},
    libc,
};

use crate::{
    bus::{ALL_HIGH, Edge, Interface, Nanos, Pins, Start, Wires, all_at},
    error::{Error, Result},
    system::signals::{self, BlockedSignals, WaitFor},
};

/// The trace's resolution, which is the shortest pulse that a driver makes. Viewers keep a sample for every tick, so
/// a finer one would cost them memory.
const TICK: Nanos = 100;
/// Rest shown before the first edge and after the last, so that a decoder sees both as edges.
const MARGIN_TICKS: i64 = 20;
/// Room for the changes of the longest ordinary transaction, so that recording does not allocate.
const USUAL_CHANGES: usize = 2048;

struct WireChange {
    at: Nanos,
    wires: Wires,
    states: Wires,
    was_read: bool,
}

/// Where a trace goes. A pipe whose reader has stalled does not keep a caught signal waiting.
struct Outlet {
    file: File,
    is_file: bool,
}

impl Write for Outlet {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_file {
            return self.file.write(bytes);
        }
        if !signals::has_room(self.file.as_fd(), 0) {
            signals::wait(&[WaitFor::Writable(self.file.as_fd())], None).map_err(io::Error::other)?;
        }
        self.file.write(&bytes[..bytes.len().min(signals::SAFE_PIECE)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// A VCD file that is being written.
pub(crate) struct Trace {
    path: PathBuf,
    file: BufWriter<Outlet>,
    wire_count: usize,
    watched: Wires,
    changes: Vec<WireChange>,
    origin: Option<Nanos>,
    written_tick: i64,
    written_states: Wires,
}

/// A named pipe opens only when it has a reader. A caught signal ends that wait.
fn create(path: &Path) -> io::Result<File> {
    const RETRY: Duration = Duration::from_millis(10);
    loop {
        let mut options = File::options();
        match options.write(true).create(true).truncate(true).custom_flags(OFlag::O_NONBLOCK.bits()).open(path) {
            Err(error) if error.raw_os_error() == Some(libc::ENXIO) && path.metadata()?.file_type().is_fifo() => {
                signals::sleep(RETRY).map_err(io::Error::other)?
            }
            opened => {
                let file = opened?;
                fcntl(&file, FcntlArg::F_SETFL(OFlag::empty()))?;
                return Ok(file);
            }
        }
    }
}

fn code(index: usize) -> char {
    char::from(b'a' + index as u8)
}

impl Trace {
    pub(crate) fn create(path: &Path, interface: &Interface) -> Result<Self> {
        let names = interface.names();
        // The comment is in sigrok's words. Without it, `decode` would take regular edges for a slow analyser's.
        let mut header = format!("$version segctl $end\n$comment Acquisition at {} MHz $end\n", 1000 / TICK);
        header += &format!("$timescale {TICK} ns $end\n$scope module bus $end\n");
        header
            .extend(names.iter().enumerate().map(|(index, name)| format!("$var wire 1 {} {name} $end\n", code(index))));
        header += "$upscope $end\n$enddefinitions $end\n#0\n";
        header.extend((0..names.len()).map(|index| format!("1{}\n", code(index))));
        let file = create(path)
            .and_then(|mut file| file.write_all(header.as_bytes()).map(|()| file))
            .map_err(|error| write_error(path, error))?;
        Ok(Self {
            path: path.to_owned(),
            file: BufWriter::new(Outlet { is_file: file.metadata().is_ok_and(|facts| facts.is_file()), file }),
            wire_count: names.len(),
            watched: interface.starting(Start::Watched),
            changes: Vec::with_capacity(USUAL_CHANGES),
            origin: None,
            written_tick: 0,
            written_states: ALL_HIGH,
        })
    }

    pub(crate) fn record<'a>(&'a mut self, pins: &'a mut dyn Pins) -> Recorder<'a> {
        let mut recorder =
            Recorder { cause: pins.now(), last_read: None, pins, watched: self.watched, changes: &mut self.changes };
        recorder.note(recorder.cause, ALL_HIGH, ALL_HIGH);
        recorder
    }

    /// Writes the recorded edges, which leaves a complete file. Signals stay deferred until a regular file is
    /// written. They are let through at once for a pipe, whose reader may have stalled.
    pub(crate) fn flush(&mut self, signals: BlockedSignals) -> Result<()> {
        let _signals = self.file.get_ref().is_file.then_some(signals);
        self.write_changes().map_err(|error| write_error(&self.path, error))
    }

    fn write_changes(&mut self) -> io::Result<()> {
        // The edges of a watched wire are reported late, so the changes may be out of order.
        self.changes.sort_by_key(|change| change.at);
        for WireChange { at, wires, states, was_read } in self.changes.drain(..) {
            let since_origin = at - *self.origin.get_or_insert(at);
            // A state that was read before the first edge is shown from the start of the trace.
            let tick = if since_origin == 0 && was_read { 0 } else { since_origin / TICK + MARGIN_TICKS };
            let changed = wires & (states ^ self.written_states);
            self.written_states ^= changed;
            for index in (0..self.wire_count).filter(|index| changed >> index & 1 == 1) {
                if tick > self.written_tick {
                    self.written_tick = tick;
                    writeln!(self.file, "#{tick}")?;
                }
                writeln!(self.file, "{}{}", states >> index & 1, code(index))?;
            }
        }
        // A last time stamp marks the end. The next transaction cannot start within 1 µs, so the stamp delays no edge.
        self.written_tick += 1000 / TICK;
        writeln!(self.file, "#{}", self.written_tick)?;
        self.file.flush()
    }
}

fn write_error(path: &Path, error: io::Error) -> Error {
    Error::system(format!("write the trace {}", path.display()), error)
}

/// Pins that record every change that passes through them. An edge gets the time that the real pins returned.
pub(crate) struct Recorder<'a> {
    pins: &'a mut dyn Pins,
    watched: Wires,
    changes: &'a mut Vec<WireChange>,
    /// The time of the last event that may have changed an input: a falling edge, a release or an edge of BUSY.
    cause: Nanos,
    /// The wire that was last read since then, and whether it was high.
    last_read: Option<(Wires, bool)>,
}

impl Recorder<'_> {
    fn caused_at(&mut self, time: Nanos) {
        (self.cause, self.last_read) = (time, None);
    }

    fn note(&mut self, at: Nanos, wires: Wires, states: Wires) {
        self.changes.push(WireChange { at, wires, states, was_read: false });
    }
}

impl Pins for Recorder<'_> {
    fn set(&mut self, wires: Wires, states: Wires) -> Result<Nanos> {
        let at = self.pins.set(wires, states)?;
        self.note(at, wires, states);
        // Chips change their output when the clock falls.
        if wires & !states != 0 {
            self.caused_at(at);
        }
        Ok(at)
    }

    fn release(&mut self, wire: Wires) -> Result<Nanos> {
        let at = self.pins.release(wire)?;
        self.caused_at(at);
        Ok(at)
    }

    /// The trace shows the state from the last event that may have caused it. If the wire has since been read in the
    /// other state, it changed between the two reads, and the trace shows the change now.
    fn is_high(&mut self, wire: Wires) -> Result<bool> {
        let high = self.pins.is_high(wire)?;
        let has_changed = self.last_read.replace((wire, high)) == Some((wire, !high));
        if has_changed {
            self.cause = self.pins.now();
        }
        self.changes.push(WireChange { at: self.cause, wires: wire, states: all_at(high), was_read: true });
        Ok(high)
    }

    fn next_edge(&mut self, deadline: Nanos) -> Result<Option<Edge>> {
        let edge = self.pins.next_edge(deadline)?;
        if let Some(Edge { at, high }) = edge {
            self.caused_at(at);
            self.note(at, self.watched, all_at(high));
        }
        Ok(edge)
    }

    fn now(&self) -> Nanos {
        self.pins.now()
    }

    fn wait_until(&mut self, time: Nanos) {
        self.pins.wait_until(time);
    }
}
