//! The small pieces that every message is made of: users' text made harmless, lists and counts.

/// Text that is safe on one line of a terminal: control characters become visible symbols.
pub(crate) fn printable(text: &str) -> String {
    let visible = |letter: char| match letter {
        '\t' => ' ',
        '\0'..='\x1F' => char::from_u32(0x2400 + u32::from(letter)).unwrap_or('\u{FFFD}'),
        '\x7F'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => '\u{FFFD}',
        _ => letter,
    };
    text.chars().map(visible).collect()
}

/// A piece of the user's text in backticks, cut short if it is long.
pub(crate) fn cited(text: &str) -> String {
    let shown: String = text.chars().take(40).collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "..." } else { "" })
}

/// `a, b and c`, or the first few and how many more.
pub(crate) fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    const SHOWN: usize = 8;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(SHOWN).map(|item| item.as_ref().to_owned()).collect();
    let more = items.count();
    let last = if more > 0 { Some(format!("{more} more")) } else { shown.pop() };
    match last {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// `1 step`, `2,441 steps`.
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// `₁₂`.
pub(crate) fn subscript(number: usize) -> String {
    number.to_string().bytes().filter_map(|digit| char::from_u32(u32::from('₀') + u32::from(digit - b'0'))).collect()
}

/// `2,441`.
pub(crate) fn grouped(number: u64) -> String {
    match number {
        ..1_000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1_000), number % 1_000),
    }
}
