//! A line with a board's name, and then a `.sr` file.
//!
//! Few changes to a zip get past its checksums. So the file may also come unpacked: its metadata, a NUL and its
//! samples.

#![no_main]

use std::io::{Cursor, Write};

use segctl_fuzz::{board_and_rest, capture, split_at_first};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((board, file)) = board_and_rest(input) else { return };
    if file.starts_with(b"PK") {
        let _ = capture::decode(&board, file);
    } else if let Some((metadata, samples)) = split_at_first(0, file) {
        let _ = capture::decode(&board, &pack(metadata, samples));
    }
});

/// The samples go into two files, so that a wide one may be split between them.
fn pack(metadata: &[u8], samples: &[u8]) -> Vec<u8> {
    let (first, second) = samples.split_at(samples.len() / 2);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [("metadata", metadata), ("logic-1-1", first), ("logic-1-2", second)] {
        zip.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored)).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
