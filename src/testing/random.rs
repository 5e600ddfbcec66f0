//! Random inputs for property tests.

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};

/// A configuration that gives the same cases on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2102), failure_persistence: None, ..Config::default() }
}

/// A good file with a few bytes changed, added, dropped or cut off.
pub(crate) fn damaged(good: impl Into<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let good = good.into();
    let byte = prop_oneof![any::<u8>(), prop::sample::select(&b"0123456789-.,;\"\n#$ ={}[]e"[..])];
    prop::collection::vec((any::<prop::sample::Index>(), 0..10u8, byte), 1..5).prop_map(move |edits| {
        let mut bytes = good.clone();
        for (index, edit, byte) in edits {
            let at = index.index(bytes.len());
            match edit {
                0..4 => bytes[at] = byte,
                4..7 => bytes.insert(at, byte),
                7..9 if bytes.len() > 1 => drop(bytes.remove(at)),
                _ => bytes.truncate(at + 1),
            }
        }
        bytes
    })
}
