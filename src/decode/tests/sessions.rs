use std::io::{Cursor, Write};

use proptest::prelude::*;
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use super::{FRAMES, decode, decode_named, refusal, usual, vcd};
use crate::{
    error::Error,
    testing::{damaged, seeded},
};

const METADATA: &str = "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\ntotal probes=8\n\
    samplerate=5 MHz\nprobe1=STB\nprobe2=CLK\nprobe3=DIO\nunitsize=1\n";

fn zip_with(method: CompressionMethod, files: &[(impl AsRef<str>, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(name.as_ref(), SimpleFileOptions::default().compression_method(method)).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn zip(files: &[(impl AsRef<str>, &[u8])]) -> Vec<u8> {
    zip_with(CompressionMethod::Deflated, files)
}

fn samples() -> Vec<u8> {
    usual().into_iter().map(|[stb, clk, dio]| stb | clk << 1 | dio << 2).collect()
}

fn session(metadata: &[u8], samples: &[u8]) -> Vec<u8> {
    zip(&[("version", b"2"), ("metadata", metadata), ("logic-1-1", samples)])
}

/// Changes the unpacked size that the list of contents states for each file of samples.
fn stating_size(mut zip: Vec<u8>, size: u32) -> Vec<u8> {
    const SIZE_AT: usize = 24;
    const NAME_AT: usize = 46;
    for at in 0..zip.len() - NAME_AT {
        if zip[at..].starts_with(b"PK\x01\x02") && zip[at + NAME_AT..].starts_with(b"logic") {
            zip[at + SIZE_AT..][..4].copy_from_slice(&size.to_le_bytes());
        }
    }
    zip
}

#[test]
fn a_session_reads_like_a_vcd_however_its_samples_are_filed() {
    let (samples, expected) = (samples(), decode(vcd(&usual())));
    assert_eq!(decode(session(METADATA.as_bytes(), &samples)), expected);
    let old_metadata = METADATA.replace('=', " = ").replace('\n', "\r\n");
    assert_eq!(decode(zip(&[("logic-1", &samples), ("metadata", old_metadata.as_bytes())])), expected);

    // In the order of their names, part 10 comes before part 2.
    let mut files: Vec<_> = (1..).map(|part| format!("logic-1-{part}")).zip(samples.chunks(50)).collect();
    files.extend([("metadata".to_owned(), METADATA.as_bytes()), ("analog-1-9-1".to_owned(), &[7; 40])]);
    files.sort();
    assert_eq!(decode(zip(&files)), expected);
}

#[test]
fn wide_samples_may_have_unused_channels_and_be_split_between_files() {
    let metadata = METADATA.replace("unitsize=1", "unitsize=2").replace("probe3", "probe12");
    let wide: Vec<u8> = (0..=u8::MAX)
        .cycle()
        .zip(usual())
        .flat_map(|(noise, [stb, clk, dio])| [stb | clk << 1 | noise << 2, dio << 3])
        .collect();
    let (first, second) = wide.split_at(301);
    let session = zip(&[("metadata", metadata.as_bytes()), ("logic-1-1", first), ("logic-1-2", second)]);
    assert_eq!(decode(session), decode(vcd(&usual())));
}

#[test]
fn a_session_without_a_rate_gives_its_bytes_without_times() {
    let report = decode(session(METADATA.replace("samplerate=5 MHz\n", "").as_bytes(), &samples()));
    assert_eq!((report.bytes(), report.frames[0].time), (FRAMES.to_vec(), None));
}

#[test]
fn a_session_past_the_limit_is_refused_by_its_stated_size_and_cannot_understate_that() {
    let (metadata, samples) = (METADATA.as_bytes(), samples());
    let parts =
        zip(&[("metadata", metadata), ("logic-1-1", &samples), ("logic-1-2", &samples), ("logic-1-3", &samples)]);
    assert!(refusal(stating_size(parts.clone(), 4_000_000_000), [None; 3]).contains("more than the limit of 10 GB"));
    assert!(refusal(stating_size(parts, 10), [None; 3]).contains("it unpacks to more than it states"));
}

#[test]
fn what_is_wrong_with_a_session_is_named() {
    let (metadata, samples) = (METADATA.as_bytes(), samples());
    let edited = |old: &str, new: &str| session(METADATA.replace(old, new).as_bytes(), &samples);
    let mut changed = zip_with(CompressionMethod::Stored, &[("logic-1", &samples), ("metadata", metadata)]);
    changed[100] ^= 1;
    for (session, expected) in [
        (zip(&[("notes.txt", b"none")]), "not a sigrok .sr file"),
        (zip(&[("metadata", metadata)]), "the .sr file has no samples"),
        (zip(&[("metadata", metadata), ("logic-1-1", &samples), ("logic-1-3", &samples)]), "part 2 of its samples"),
        (edited("unitsize=1", "unitsize=0"), "unitsize is \"0\", and not from 1 to 8"),
        (edited("probe", "analog"), "names no logic channel"),
        (edited("\n\n", &"\n".repeat(70_000)), "metadata is longer than the limit"),
        (session(metadata, &samples)[..200].to_vec(), "damaged or cut off"),
        (changed, "damaged or cut off"),
    ] {
        let message = refusal(session, [None; 3]);
        assert!(message.contains(expected), "{message}");
    }
}

/// The zip itself is damaged, or what it holds is, which its checksums would otherwise hide.
fn damaged_session() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![
        damaged(session(METADATA.as_bytes(), &samples())),
        damaged(METADATA).prop_map(|metadata| session(&metadata, &samples())),
        damaged(samples()).prop_map(|samples| session(METADATA.as_bytes(), &samples)),
    ]
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_damaged_session_is_decoded_or_refused_as_bad_input(bytes in damaged_session()) {
        match decode_named(bytes, [None; 3]) {
            Ok((report, _)) => prop_assert!(!report.frames.is_empty()),
            Err(error) => prop_assert!(matches!(error, Error::Input(_)), "{error}"),
        }
    }
}
