//! Strict, versioned JSON: what proofs, saved work and hand-ins have in common.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::{Diagnostic, Source};

/// The version of every format that this release writes, and the newest that it reads.
pub(crate) const FORMAT: u64 = 1;

pub(super) fn check_version(version: u64) -> Result<(), String> {
    match version {
        1..=FORMAT => Ok(()),
        0 => Err("there is no format 0; formats are numbered from 1".into()),
        _ => Err(format!(
            "this file has format {version}, from a newer ctl-tutor; this one reads format {FORMAT}, so please upgrade"
        )),
    }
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

/// Whether the document comes from a later release, whatever else is in it.
pub(crate) fn is_newer(source: &Source) -> bool {
    parse::<Versioned>(source).is_ok_and(|versioned| versioned.format > FORMAT)
}

/// Reads a document. Its `format` is checked first, since a newer one may differ in any way.
pub(crate) fn read<T: DeserializeOwned>(source: &Source) -> Result<T, Diagnostic> {
    check_version(parse::<Versioned>(source)?.format).map_err(Diagnostic::file_error)?;
    parse(source)
}

fn parse<T: DeserializeOwned>(source: &Source) -> Result<T, Diagnostic> {
    serde_json::from_str(&source.text).map(|Object(value)| value).map_err(|error| {
        let line_start: usize =
            source.text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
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
    })
}
