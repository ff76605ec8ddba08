//! A file means the same however an editor, a shell or a word processor has saved it.

use unicode_normalization::UnicodeNormalization;

use super::{EXERCISE_FILE, JSON_PROOF, LAB_FILE, SAMPLES, TEXT_PROOF, file, json_proof, text_proof};

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    let mut all = Vec::new();
    for text in [text, &marked] {
        all.push(text.into());
        all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    let (legacy, _, lossy) = encoding_rs::WINDOWS_1252.encode(text);
    all.extend((!lossy).then(|| legacy.into_owned()));
    all
}

/// With each pair of `straight` quotes curled.
fn curled(text: &str, straight: char, pair: [char; 2]) -> String {
    let mut quotes = pair.into_iter().cycle();
    text.chars().map(|letter| if letter == straight { quotes.next().unwrap() } else { letter }).collect()
}

#[test]
fn in_every_encoding_with_any_line_ends_spaces_and_accents() {
    for (sample, read) in SAMPLES {
        let expected = read(sample.into()).unwrap();
        let mut spellings =
            ["\n", "\r\n", "\r", "\r\r\n", " \n\n", "\u{2028}"].map(|end| sample.replace('\n', end)).to_vec();
        spellings.extend(["\u{A0}", "\u{202F}", " \u{200B}"].map(|space| sample.replace(' ', space)));
        spellings.extend([sample.replace("  ", "\t").replace(", ", ",\t"), sample.replace("    ", "\t")]);
        spellings.extend([sample.nfd().collect(), sample.trim_end().into(), format!("\n{sample}\u{1A}")]);
        for spelling in spellings {
            for bytes in encodings(&spelling) {
                assert_eq!(read(bytes).unwrap_or_else(|error| panic!("{error}")), expected, "{spelling:?}");
            }
        }
    }
}

#[test]
fn with_curly_quotes_other_case_and_trailing_commas() {
    for (sample, read) in &SAMPLES[..3] {
        let expected = read(sample.as_bytes().into()).unwrap();
        let quotes = [(['‘', '’'], ['“', '”']), (['’', '’'], ['”', '”']), (['‚', '‘'], ['„', '“'])];
        let mut spellings = quotes.map(|(single, double)| curled(&curled(sample, '\'', single), '"', double)).to_vec();
        let words =
            ["title", "model", "exercise", "decide", "text", "help", "rules", "points", "not", "and", "by", "ef"];
        spellings.push(words.iter().fold(sample.to_string(), |text, word| text.replace(word, &word.to_uppercase())));
        spellings.push(sample.replace("EF", "ef").replace("EG", "Eg").replace("|-", "|–").replace("->", "–>"));
        spellings.push(match *sample {
            LAB_FILE => sample.replace(']', ",]").replace("')", "',)"),
            EXERCISE_FILE => {
                sample.replace("'}", "',}").replace("stängd\n", "stängd,\n").replace("öppen\n", "öppen,\n")
            }
            _ => sample.replace("d]", "d,]").replace('\n', ",\n").replace("',\n", "'\n"),
        });
        for spelling in spellings {
            for bytes in encodings(&spelling) {
                assert_eq!(read(bytes).unwrap_or_else(|error| panic!("{error}")), expected, "{spelling}");
            }
        }
    }
}

/// The numbers grow a digit between two premises of one step.
fn numbered(with_number: fn(usize, &str) -> String) -> String {
    TEXT_PROOF.lines().zip(6..).map(|(line, number)| with_number(number, line) + "\n").collect()
}

#[test]
fn a_text_proof_may_be_written_as_on_paper() {
    let expected = text_proof(TEXT_PROOF.into()).unwrap();
    for spelling in [
        TEXT_PROOF.replace("|-[]", "|-"),
        TEXT_PROOF.replace("|-[]", "⊢∅").replace("|-", "⊢_").replace("EF2", "EF₂").replace("EF1", "ef_1"),
        TEXT_PROOF.replace("öppen |-", "M, öppen ⊢ ").replace("stängd |-", "M,stängd|-").replace('!', "¬"),
        TEXT_PROOF.replace("Open'\n", "Open',\n"),
        TEXT_PROOF.replace("by EF2", "(EF2)").replace("by EF1", "[ef 1]").replace("by EG2", "(by EG2)"),
        TEXT_PROOF.replace("EG1", "EG1 (öppen ∈ U)\n        öppen in [öppen]").replace("EF2", "EF2, stängd ∉ []"),
        numbered(|number, line| format!("{number}. {line}")),
        numbered(|number, line| format!("{number:>2}) {line}")),
        numbered(|number, line| line.replace(line.trim_start(), &format!("({number}) {}", line.trim_start()))),
        format!("# Mine.\nformat 1\nexercise nå\n\n{}", TEXT_PROOF.replace('\n', " % why\n")),
    ] {
        assert_eq!(text_proof(spelling.into()).unwrap_or_else(|error| panic!("{error}")), expected);
    }
}

#[test]
fn accents_in_json_escapes_are_composed_too() {
    let escaped = JSON_PROOF.replace('ö', "o\\u0308").replace('å', "a\\u030a");
    assert_eq!(json_proof(escaped.into()).unwrap(), json_proof(JSON_PROOF.into()).unwrap());
}

#[test]
fn bytes_that_cannot_be_read_for_sure_are_refused_with_the_reason() {
    for (bytes, reason) in [
        (&b"model m { s {p\xC3\xA5, v\xE4rme} }"[..], "mixes UTF-8 with another encoding"),
        (b"\xFF\xFEm\0o\0d", "UTF-16 but is damaged"),
        (b"\xFF\xFE\0\0m\0\0\0", "UTF-32"),
        (b"%PDF-1.7\n", "this is a PDF document"),
        (b"PK\x03\x04", "this is a zip archive"),
        (b"\x7FELF\x02\x01\x01\0\0\0", "this is a binary file"),
    ] {
        let error = file(bytes.into()).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}
