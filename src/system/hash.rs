//! A hash that is the same in every process and every release.

/// 32-bit FNV-1a.
pub(crate) fn fnv_1a(bytes: impl IntoIterator<Item = u8>) -> u32 {
    const OFFSET: u32 = 0x811c_9dc5;
    const PRIME: u32 = 0x0100_0193;
    bytes.into_iter().fold(OFFSET, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(PRIME))
}
