use super::*;
use crate::classroom::hand_in::HandIn;
use crate::syntax::Source;

/// A sitting that writes every kind of thing that the app writes, most of them twice.
const SITTING: &str = "student Ada\nAG2\nexport p.txt\nhand-in h.json\np\nAG1\nexplore EX p\nprove\nEX s1\nopen e\nAG2\nset literals on\nexport p.txt\nhand-in h.json";

fn saved_work(host: &MemoryHost) -> Vec<(String, Vec<u8>)> {
    let files = host.files.borrow();
    files
        .iter()
        .filter(|(name, _)| name.starts_with("home/"))
        .map(|(name, (bytes, _))| (name.clone(), bytes.clone()))
        .collect()
}

/// Gives all that was said.
fn sit(host: &Rc<MemoryHost>) -> String {
    let mut app = host.open("a.ctl");
    SITTING.lines().map(|line| type_lines(&mut app, line) + "\n").collect()
}

#[test]
fn one_failure_at_any_write_is_reported_and_loses_nothing() {
    let sound = host_with(FILE);
    assert!(!sit(&sound).contains("disk is full") && sound.writes.get() > 15);
    for failing in 1..=sound.writes.get() {
        let host = host_with(FILE);
        host.failing.set((failing, failing));
        assert!(sit(&host).contains("the disk is full"), "{failing}");
        assert_eq!(saved_work(&host), saved_work(&sound), "{failing}");
        assert!(HandIn::read(&Source::new("", host.text("h.json"))).is_ok() && host.text("p.txt").contains("by AG2"));
    }
}

#[test]
fn a_disk_that_fills_at_any_write_keeps_what_it_had_and_gets_the_rest_at_the_end() {
    let sound = host_with(FILE);
    sit(&sound);
    for first in 2..=sound.writes.get() {
        let host = host_with(FILE);
        host.failing.set((first, usize::MAX));
        let mut app = host.open("a.ctl");
        type_lines(&mut app, SITTING);
        let files = host.files.borrow().clone();
        assert!(
            files.iter().all(|(name, (bytes, _))| !name.ends_with(".json")
                || serde_json::from_slice::<serde_json::Value>(bytes).is_ok())
        );
        assert_eq!(
            (steps(&app), app.view().header.trouble.is_some()),
            (3, saved_work(&host) != saved_work(&sound)),
            "{first}"
        );
        host.failing.set((0, 0));
        host.interrupted.set(true);
        assert_eq!(app.poll(), Some(vec![Effect::Quit]));
        drop(app);
        assert_eq!(saved_work(&host), saved_work(&sound), "{first}");
    }
}

#[test]
fn an_unwritable_home_gives_one_warning_and_work_lasts_the_sitting() {
    let host = host_with(FILE);
    host.failing.set((1, usize::MAX));
    let mut app = host.open("a.ctl");
    assert!(message(&app).contains("cannot be saved"));
    assert!(!type_lines(&mut app, "AG2").contains("Warning"));
    type_lines(&mut app, "list\nopen e");
    assert_eq!((steps(&app), app.view().header.trouble), (1, Some("NOT SAVING")));
}
