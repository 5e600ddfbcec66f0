//! The `.sr` files that sigrok and PulseView save. Each is a zip of raw samples, which is unpacked as it is read.

mod metadata;
mod spool;

use std::{
    collections::VecDeque,
    fmt::Display,
    io::{Read, Seek},
    sync::mpsc::{self, Receiver, SyncSender},
    thread,
};

use zip::{ZipArchive, result::ZipError};

use self::metadata::Metadata;
pub(super) use self::spool::spool;
use super::{
    input::Arrival,
    saleae,
    source::{Header, SampleSource},
};
use crate::{
    bus::Nanos,
    decode::sample::Sample,
    error::{Error, Result},
    invalid,
    parse::lines::decode,
};

/// How a zip begins.
pub(super) const SIGNATURE: &[u8] = b"PK\x03\x04";
const GIGABYTE: u64 = 1_000_000_000;
/// The most that a file may unpack to. That is seven minutes of eight channels at 24 MHz.
pub(super) const MOST_BYTES: u64 = 10 * GIGABYTE;
const LONGEST_METADATA: u64 = 1 << 16;
/// How many samples are unpacked at a time.
const BLOCK: usize = 1 << 15;

/// The changes in one block of samples.
type Batch = Result<Vec<Sample>>;

/// A `.sr` file that is being read.
///
/// A thread unpacks it and stays one block ahead. The thread is needed because a file in a zip borrows the zip, so one
/// struct cannot hold both. It ends when this is dropped. Damage inside the samples shows only when they are read.
pub(super) struct SrFile {
    batches: Receiver<Batch>,
}

impl SrFile {
    /// Fills in the header and starts unpacking. Bad metadata, missing samples and too great a size are refused here.
    pub(super) fn open(file: impl Read + Seek + Send + 'static, header: &mut Header) -> Result<Self> {
        let mut archive = ZipArchive::new(file).map_err(damaged)?;
        if archive.index_for_name("metadata").is_none() && saleae::is_capture(archive.file_names()) {
            return Err(saleae::refusal("a .sal file"));
        }
        let metadata = Metadata::parse(&read_metadata(&mut archive)?, header)?;
        let indices = sample_files_in_order(&archive, &metadata)?;
        check_size(&mut archive, &indices)?;
        let (sender, batches) = mpsc::sync_channel(1);
        let nanos_per_sample = header.hertz.map_or(0.0, |hertz| 1e9 / hertz as f64);
        let mut unpacker = Unpacker { metadata, nanos_per_sample, sender, bytes: Vec::new(), count: 0, last: None };
        let unpack = move || {
            if let Err(error) = unpacker.unpack(archive, &indices) {
                // Sending fails only if the reader is gone, and then the error no longer matters.
                let _ = unpacker.sender.send(Err(error));
            }
        };
        thread::Builder::new().spawn(unpack).map_err(|error| Error::system("unpack the .sr file", error))?;
        Ok(Self { batches })
    }
}

impl SampleSource for SrFile {
    fn read(&mut self, _: &mut Header, samples: &mut VecDeque<Sample>) -> Result<Arrival<()>> {
        let Ok(batch) = self.batches.recv() else { return Ok(Arrival::End) };
        samples.extend(batch?);
        Ok(Arrival::Item(()))
    }
}

fn damaged(cause: impl Display) -> Error {
    invalid!("the .sr file is damaged or cut off ({cause}); save it again")
}

fn read_metadata(archive: &mut ZipArchive<impl Read + Seek>) -> Result<String> {
    let file = match archive.by_name("metadata") {
        Err(ZipError::FileNotFound) => {
            return Err(invalid!("this zip is not a sigrok .sr file; unpack it, or export the capture as VCD or CSV"));
        }
        other => other.map_err(damaged)?,
    };
    let mut bytes = Vec::new();
    file.take(LONGEST_METADATA + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > LONGEST_METADATA {
        return Err(damaged(format_args!("its metadata is longer than the limit of {LONGEST_METADATA} bytes")));
    }
    Ok(decode(&bytes).into_owned())
}

/// The indices of the files of samples, which a zip may hold in any order.
fn sample_files_in_order(archive: &ZipArchive<impl Read + Seek>, metadata: &Metadata) -> Result<Vec<usize>> {
    let place_of = |index| metadata.place_of(archive.name_for_index(index)?);
    let mut indices: Vec<(u64, usize)> =
        (0..archive.len()).filter_map(|index| Some((place_of(index)?, index))).collect();
    indices.sort();
    if indices.is_empty() {
        return Err(invalid!("the .sr file has no samples; run the capture before saving it"));
    }
    if let Some((missing, _)) = (1..).zip(&indices).find(|(expected, (place, _))| place != expected) {
        return Err(damaged(format_args!("part {missing} of its samples is missing")));
    }
    Ok(indices.into_iter().map(|(_, index)| index).collect())
}

fn check_size(archive: &mut ZipArchive<impl Read + Seek>, indices: &[usize]) -> Result<()> {
    let mut total = 0_u64;
    for &index in indices {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if total > MOST_BYTES {
        let limit = MOST_BYTES / GIGABYTE;
        return Err(invalid!("the .sr file unpacks to more than the limit of {limit} GB; save a shorter range of it"));
    }
    Ok(())
}

/// Turns the files of samples into changes.
struct Unpacker {
    metadata: Metadata,
    /// Zero if the file states no rate.
    nanos_per_sample: f64,
    sender: SyncSender<Batch>,
    /// Unpacked and not yet looked at. A file may end in the middle of a sample.
    bytes: Vec<u8>,
    /// How many samples came before `bytes`.
    count: u64,
    /// The raw bytes of the previous sample.
    last: Option<u64>,
}

impl Unpacker {
    fn unpack(&mut self, mut archive: ZipArchive<impl Read + Seek>, indices: &[usize]) -> Result<()> {
        let block_bytes = (BLOCK * self.metadata.sample_bytes) as u64;
        for &index in indices {
            let mut file = archive.by_index(index).map_err(damaged)?;
            let mut left = file.size();
            loop {
                let read = file.by_ref().take(block_bytes).read_to_end(&mut self.bytes).map_err(damaged)?;
                if read == 0 {
                    break;
                }
                // The limit was checked against the stated sizes, so a file must not exceed its own.
                left = left.checked_sub(read as u64).ok_or_else(|| damaged("it unpacks to more than it states"))?;
                let changes = self.take_changes();
                self.sender.send(Ok(changes)).map_err(|_| Error::Interrupted)?;
            }
        }
        Ok(())
    }

    fn take_changes(&mut self) -> Vec<Sample> {
        let width = self.metadata.sample_bytes;
        let mut changes = Vec::new();
        for sample in self.bytes.chunks_exact(width) {
            let packed = sample.iter().fold(0, |packed, &byte| packed << 8 | u64::from(byte));
            if self.last.replace(packed) != Some(packed) {
                let time = (self.count as f64 * self.nanos_per_sample).round() as Nanos;
                changes.push(Sample { time, states: self.metadata.states(sample) });
            }
            self.count += 1;
        }
        self.bytes.drain(..self.bytes.len() / width * width);
        changes
    }
}
