//! The names of a model's states or atoms. Looking them up is much of the time that a large file takes to read.

use compact_str::CompactString;
use rustc_hash::FxHashMap;

/// Distinct names, numbered in the order they were added.
#[derive(Clone, Debug, Default)]
pub(crate) struct NameTable {
    text: String,
    ends: Vec<u32>,
    /// Most names fit in their key, so that finding one follows no pointer.
    short: FxHashMap<u64, u32>,
    long: FxHashMap<CompactString, u32>,
}

fn short_key(name: &str) -> Option<u64> {
    let fits = name.len() <= 8 && !name.starts_with('\0');
    fits.then(|| name.bytes().fold(0, |key, byte| key << 8 | u64::from(byte)))
}

impl NameTable {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn name(&self, number: usize) -> &str {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[number] as usize]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|number| self.name(number))
    }

    /// The name's number, and whether the name is new.
    pub(crate) fn insert(&mut self, name: &str) -> (usize, bool) {
        let next = self.len() as u32;
        let number = match short_key(name) {
            Some(key) => *self.short.entry(key).or_insert(next),
            None => *self.long.entry(name.into()).or_insert(next),
        };
        if number == next {
            self.text.push_str(name);
            self.ends.push(self.text.len() as u32);
        }
        (number as usize, number == next)
    }

    pub(crate) fn number(&self, name: &str) -> Option<usize> {
        short_key(name).map_or_else(|| self.long.get(name), |key| self.short.get(&key)).map(|&number| number as usize)
    }

    /// The number of each name. Short ones are looked up in a loop that does nothing else, in which the
    /// processor can wait for many cache misses at once.
    pub(crate) fn numbers(&self, mut names: impl Iterator<Item: AsRef<str>>) -> Vec<Option<u32>> {
        const BATCH: usize = 512;
        let (mut numbers, mut batch) = (Vec::with_capacity(names.size_hint().0), Vec::with_capacity(BATCH));
        loop {
            let done = numbers.len();
            for name in names.by_ref().take(BATCH) {
                let key = short_key(name.as_ref());
                batch.extend(key.map(|key| (numbers.len(), key)));
                numbers.push(if key.is_some() { None } else { self.long.get(name.as_ref()).copied() });
            }
            if numbers.len() == done {
                return numbers;
            }
            for (slot, key) in batch.drain(..) {
                numbers[slot] = self.short.get(&key).copied();
            }
        }
    }
}
