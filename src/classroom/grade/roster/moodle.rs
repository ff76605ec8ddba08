//! Moodle's grading worksheet, in and out. Its headings are translated, so columns are known by their place and cells.

use super::member::{Current, Earned, Member, copied, squared};
use super::{Layout, Roster};
use crate::classroom::grade::sender::letters;
use crate::classroom::grade::spreadsheet::{Dialect, Row, inert, number};

/// After the maximum come at least whether the grade can be changed, and two dates.
const LEAST_AFTER_MAXIMUM: usize = 3;
/// Our comment stands between this and `]`, so that the next run can replace it and spare the teacher's own.
const OURS: &str = "[ctl-tutor: ";

/// The word for no, in the languages that Moodle is most used in.
#[rustfmt::skip]
const NO: &[&str] = &[
    "no", "nein", "non", "nej", "nei", "nee", "nie", "não", "ne", "nē", "ei", "nem", "nu", "ez", "hayir", "tidak", "không",
    "нет", "ні", "не", "οχι", "όχι", "לא", "لا", "خیر", "否", "いいえ", "아니오", "아니요",
];

/// Every row begins with the same word and a number, and has a date or a dash in one of its last two cells.
pub(super) fn is_meant(rows: &[Row]) -> bool {
    let [header, first, ..] = rows else { return rows.first().is_some_and(|header| header[0] == "Identifier") };
    let prefix = |row: &Row| identifier(&row[0]).map(|(prefix, _)| prefix.to_owned());
    let is_dates = |column| rows[1..].iter().all(|row| row.get(column).is_some_and(|cell: &String| is_date(cell)));
    let width = header.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    header[0] == "Identifier" && header.iter().any(|cell| cell == "Grade")
        || width > 3 + LEAST_AFTER_MAXIMUM
            && prefix(first).is_some()
            && prefix(header).is_none()
            && rows[1..].iter().all(|row| prefix(row) == prefix(first))
            && (is_dates(width - 1) || is_dates(width - 2))
}

pub(super) fn read(rows: Vec<Row>) -> Result<Roster, String> {
    let mut rows = squared(rows)?;
    let header = rows.remove(0);
    let english = |heading: &str| header.iter().position(|cell| cell.eq_ignore_ascii_case(heading));
    let (grade, maximum, comments) = match (english("Identifier"), english("Grade")) {
        _ if rows.is_empty() => return Err("the roster has no students".into()),
        (Some(_), Some(grade)) if english("Scale").is_none() => {
            let maximum = english("Maximum grade").and_then(|column| number(&rows[0][column]));
            (grade, maximum, english("Feedback comments"))
        }
        _ => {
            let maximum = maximum_column(&rows).ok_or(
                    "no column of this worksheet has the same maximum grade in every row; grade the assignment by points, not by a scale, and download it again",
                )?;
            (maximum - 1, number(&rows[0][maximum]), comments_column(&rows, maximum))
        }
    };
    let status = english("Status");
    let members = (2..).zip(rows).map(|(count, row)| {
        member(row, grade, status).ok_or_else(|| format!("row {count} does not begin with a participant's number"))
    });
    let mut members = members.collect::<Result<Vec<_>, _>>()?;
    name_by_identifier_if_blind(&mut members, status);
    let may_change = english("Grade can be changed").or_else(|| may_change_column(&members, grade));
    for member in &mut members {
        member.is_locked = may_change.is_some_and(|column| NO.contains(&letters(&member.cells[column]).as_str()));
    }
    Ok(Roster::new(Layout::Moodle { grade, comments }, header, members, maximum))
}

/// Every row and column goes back, since an empty comment would erase one.
pub(super) fn upload(
    roster: &Roster,
    grade: usize,
    comments: Option<usize>,
    earned: impl Iterator<Item = Option<Earned>>,
    dialect: Dialect,
) -> String {
    let row = |(member, earned): (&Member, Option<Earned>)| {
        let earned = earned.filter(|_| !member.is_locked);
        let mut cells: Row = member.cells.iter().map(|cell| copied(cell)).collect();
        // Only a decimal point is read alike in every language: `8,5` can become 8.
        let cell = &member.cells[grade];
        cells[grade] = match (&earned, member.current) {
            (Some(earned), _) => earned.points.to_string(),
            (None, Current::Mark(old)) if cell.contains(',') => old.to_string(),
            (None, _) => cell.clone(),
        };
        if let Some(column) = comments {
            let old = &member.cells[column];
            cells[column] = earned.map_or_else(|| old.clone(), |earned| with_comment(old, &earned.comment));
        }
        cells
    };
    dialect.write([roster.header.clone()].into_iter().chain(roster.members.iter().zip(earned).map(row)))
}

/// The word and the number in `Participant 7301` or `Teilnehmer/in7301`.
fn identifier(cell: &str) -> Option<(&str, &str)> {
    let cell = cell.trim_end();
    let prefix = cell.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some(cell.split_at(prefix.len())).filter(|(prefix, number)| !prefix.is_empty() && !number.is_empty())
}

/// A dash, or a short text with a year or a time of day, in any language.
fn is_date(cell: &str) -> bool {
    let digits = |letters: &[char]| letters.iter().all(|letter| letter.is_numeric());
    let letters: Vec<char> = cell.trim().chars().take(80).collect();
    let has_year_or_time = letters.windows(4).any(|run| digits(run) || run[1] == ':' && digits(&run[2..]));
    letters == ['-'] || has_year_or_time && letters.len() < 80 && !cell.contains(OURS)
}

/// The last column that has the same number in every row, after one with numbers or nothing.
fn maximum_column(rows: &[Row]) -> Option<usize> {
    let is_grade = |cell: &str| matches!(cell.trim(), "" | "-") || number(cell).is_some();
    (2..rows[0].len().saturating_sub(LEAST_AFTER_MAXIMUM)).rev().find(|&column| {
        let first = number(&rows[0][column]);
        first.is_some() && rows.iter().all(|row| number(&row[column]) == first && is_grade(&row[column - 1]))
    })
}

/// The column before the first with dates that follows the grade and its maximum.
fn may_change_column(members: &[Member], grade: usize) -> Option<usize> {
    let is_dates = |&column: &usize| members.iter().all(|member| is_date(&member.cells[column]));
    (grade + 3..members.first()?.cells.len()).find(is_dates).map(|dates| dates - 1)
}

/// The last column, unless that is the second of the two dates.
fn comments_column(rows: &[Row], maximum: usize) -> Option<usize> {
    let (last, is_dates) = (rows[0].len() - 1, |column: usize| rows.iter().all(|row| is_date(&row[column])));
    (last > maximum + LEAST_AFTER_MAXIMUM && is_dates(last - 1) && (!is_dates(last) || is_dates(last - 2)))
        .then_some(last)
}

fn member(cells: Row, grade: usize, status: Option<usize>) -> Option<Member> {
    let id = identifier(&cells[0])?.1.to_owned();
    let details = cells.get(2..grade).unwrap_or_default();
    // A status says how late the work is after a dash, and has no number otherwise but for an extension.
    let is_late = |cell: &&String| {
        cell.contains(" - ")
            && cell.contains(char::is_numeric)
            && (!cell.contains("Extension") || cell.contains(" late"))
    };
    let statuses = status.map_or(cells.get(1..grade).unwrap_or_default(), |status| &cells[status..=status]);
    let lateness = statuses.iter().find(is_late).cloned();
    let groups = details.iter().map(|cell| letters(cell)).collect();
    let current = number(&cells[grade]).map_or(Current::None, Current::Mark);
    let name = cells[usize::from(grade > 1)].clone();
    let mut member = Member { groups, current, lateness, ..Member::new(&name, Some(&id), cells) };
    member.also_called(2..status.unwrap_or(grade).min(grade));
    Some(member)
}

/// Under blind marking the status takes the place of the name, and most students have the same one.
fn name_by_identifier_if_blind(members: &mut [Member], status: Option<usize>) {
    let mut names: Vec<&String> = members.iter().map(|member| &member.name).collect();
    names.sort();
    names.dedup();
    if status.map_or(names.len() * 2 <= members.len(), |status| status == 1) {
        for member in members {
            let blind = Member::new(&member.cells[0], None, Row::new());
            (member.name, member.label, member.aliases) = (blind.name, blind.label, blind.aliases);
        }
    }
}

/// The old comment with ours in it. Moodle stores the cell as HTML.
fn with_comment(old: &str, comment: &str) -> String {
    let escaped = inert(&comment.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"));
    let ours = format!("{OURS}{}]", escaped.replace('[', "(").replace(']', ")"));
    let earlier = old.split_once(OURS).and_then(|(before, rest)| Some((before, rest.split_once(']')?.1)));
    match earlier {
        Some((before, after)) => format!("{before}{ours}{after}"),
        None if old.trim().is_empty() => ours,
        None => format!("{old} {ours}"),
    }
}
