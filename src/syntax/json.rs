//! Strict, versioned JSON: what proofs, saved work and hand-ins have in common.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::diagnostic::Diagnostic;
use super::source::Source;
use sha2::{Digest, Sha256};

/// The versions of one kind of document that this release reads. Each kind counts its own, from 1, and a writer
/// gives the lowest that can hold the document, so that older releases read all that they can.
#[derive(Clone, Copy)]
pub(crate) struct Formats {
    pub(crate) newest: u64,
}

impl Formats {
    pub(crate) fn check(self, version: u64) -> Result<(), String> {
        let known = if self.newest == 1 { "format 1".to_owned() } else { format!("formats up to {}", self.newest) };
        match version {
            0 => Err("there is no format 0; formats are numbered from 1".into()),
            _ if version <= self.newest => Ok(()),
            _ => Err(format!(
                "this file has format {version}, from a newer ctl-tutor; this one reads {known}, so please upgrade"
            )),
        }
    }

    /// The version that a document says it has.
    pub(crate) fn of(source: &Source) -> Option<u64> {
        parse::<Versioned>(source).ok().map(|versioned| versioned.format)
    }

    /// Whether the document comes from a later release, whatever else is in it.
    pub(crate) fn is_newer(self, source: &Source) -> bool {
        Self::of(source).is_some_and(|format| format > self.newest)
    }

    /// Reads a document. Its `format` is checked first, since a newer one may differ in any way.
    pub(crate) fn read<T: DeserializeOwned>(self, source: &Source) -> Result<T, Diagnostic> {
        self.check(parse::<Versioned>(source)?.format).map_err(Diagnostic::file_error)?;
        parse(source)
    }

    /// As [`Formats::read`], with the place of each field that `T` has no room for, such as `exercises.0.note`.
    pub(crate) fn read_noting_unknown<T: DeserializeOwned>(
        self,
        source: &Source,
    ) -> Result<(T, Vec<String>), Diagnostic> {
        self.check(parse::<Versioned>(source)?.format).map_err(Diagnostic::file_error)?;
        let mut unknown = Vec::new();
        // The library writes `?` for the inside of an optional value.
        let note = |place: serde_ignored::Path| unknown.push(place.to_string().replace(".?", ""));
        let read = serde_ignored::deserialize(&mut serde_json::Deserializer::from_str(&source.text), note);
        read.map(|Object(value)| (value, unknown)).map_err(|error| explain(source, &error))
    }
}

/// A value on one line, in ASCII alone: a shell that redirects it to a file may garble any other letter.
pub(crate) fn line(value: &impl Serialize) -> String {
    // Strings, numbers and lists always serialise.
    escaped(serde_json::to_string(value).unwrap_or_default())
}

/// As [`line()`], but indented over many lines.
pub(crate) fn indented(value: &impl Serialize) -> String {
    escaped(serde_json::to_string_pretty(value).unwrap_or_default())
}

/// JSON has other letters than ASCII only in strings, where an escape may stand for any of them.
fn escaped(json: String) -> String {
    if json.is_ascii() {
        return json;
    }
    let mut ascii = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => ascii.push(byte.into()),
            _ => ascii += &format!("\\u{unit:04x}"),
        }
    }
    ascii
}

/// A `T` that is written as an object. Left to itself, serde would take an array of the fields too.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub(crate) struct Object<T>(pub(crate) T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Fields<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Fields<T> {
            type Value = T;

            fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.write_str("an object in braces")
            }

            fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<T, M::Error> {
                T::deserialize(MapAccessDeserializer::new(map))
            }
        }
        deserializer.deserialize_map(Fields(PhantomData)).map(Object)
    }
}

#[derive(Deserialize)]
struct Versioned {
    format: u64,
}

fn parse<T: DeserializeOwned>(source: &Source) -> Result<T, Diagnostic> {
    serde_json::from_str(&source.text).map(|Object(value)| value).map_err(|error| explain(source, &error))
}

fn explain(source: &Source, error: &serde_json::Error) -> Diagnostic {
    let line_start: usize = source.text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let at = source.text.floor_char_boundary(line_start + error.column().saturating_sub(1));
    let text = error.to_string();
    let cause = text.rsplit_once(" at line ").map_or(text.as_str(), |(cause, _)| cause);
    let cause: String = cause.replace("u64", "a whole number").chars().take(200).collect();
    let message = match error.classify() {
        serde_json::error::Category::Eof => "the JSON stops here, before it is complete".to_owned(),
        serde_json::error::Category::Data => cause,
        _ => format!("this is not valid JSON: {cause}"),
    };
    let (before, rest) = source.text.split_at(at);
    let hint = match rest.chars().next() {
        _ if !error.is_syntax() => None,
        Some('“' | '”' | '„' | '‘' | '’' | '\'') => Some("JSON takes only straight double quotes"),
        Some(']' | '}') if before.trim_end().ends_with(',') => Some("JSON allows no comma after the last item"),
        Some('/' | '#' | '%') => Some("JSON has no comments"),
        _ => None,
    };
    Diagnostic::error(at..at, message).maybe_hint(hint.map(String::from))
}

/// 32 hexadecimal digits for a list of texts.
pub(crate) fn digest<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update(part.as_bytes());
        hasher.update([0]);
    }
    hasher.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}
