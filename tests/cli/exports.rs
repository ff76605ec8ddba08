//! `solve` in the formats for reports, `draw` and `worksheet`. `.ci/typeset` gives their output to the real tools.

use crate::sandbox::{PAPER, Sandbox};

const TWO_MODELS: &str = r#"
title "Week 5"
text "Hand in by Friday."
model first { a {p} -> b; b {} -> a }
exercise one { title "Always?" decide a |- AG p  hint "Look at b."  points 2.5 }
model second { c {q} -> c; d {} -> c }
exercise two { prove d |- AF q }
"#;

const AWKWARD: &str = r#"
title "R&D 100% </script> \\input{x}"
model m { väntar_1 {'R&D 100%', 'a"b'} -> '</script>'; '</script>' {Ж, α} -> '\\input{x}'; '\\input{x}' {} -> väntar_1 }
exercise 'e_#1' { title "<i>$x$</i>" text "~^{ -- \\end{document}" prove väntar_1 |- AG EF 'R&D 100%' }
"#;

/// The output of a command that succeeds. `FILE` is put after its first word.
fn printed(file: &str, command: &str) -> String {
    let mut args: Vec<&str> = command.split(' ').collect();
    args.insert(1, "f.ctl");
    let run = Sandbox::new().write("f.ctl", file).run(&args);
    assert_eq!(run.status, 0, "{run:?}");
    run.out
}

fn ring(count: usize) -> String {
    let rows: String = (0..count).map(|state| format!("s{state} {{p}} -> s{}\n", (state + 1) % count)).collect();
    format!("model ring {{\n{rows}}}\nexercise e {{ decide s0 |- AG p }}")
}

#[test]
fn the_papers_proof_is_set_in_the_papers_style() {
    let tree = r"
\infer[\mathsf{EF}_2]{\mathcal{M},s_{0} \vdash_{\varnothing} \mathsf{EF}\ \mathsf{EG}\ r}{
  \infer[\mathsf{EF}_1]{\mathcal{M},s_{2} \vdash_{[s_{0}]} \mathsf{EF}\ \mathsf{EG}\ r}{
    \infer[\mathsf{EG}_2]{\mathcal{M},s_{2} \vdash_{\varnothing} \mathsf{EG}\ r}{
      \infer[p]{\mathcal{M},s_{2} \vdash_{\varnothing} r}{-} &
      \infer[\mathsf{EG}_1]{\mathcal{M},s_{2} \vdash_{[s_{2}]} \mathsf{EG}\ r}{-}}}}
";
    let fragment = printed(PAPER, "solve --format latex --fragment");
    assert!(fragment.starts_with("% Needs \\usepackage{amsmath,amssymb,graphicx,proof}\n"));
    assert!(fragment.contains(tree) && !fragment.contains("\\documentclass"), "{fragment}");
    let document = printed(PAPER, "solve --format latex");
    assert!(document.contains(tree) && document.contains("\\begin{tikzpicture}"));
    assert!(document.contains("\\documentclass") && document.ends_with("\\end{document}\n"));
}

#[test]
fn the_html_page_has_the_model_and_a_tree_that_folds_and_loads_nothing() {
    let page = printed(PAPER, "solve --format html");
    assert_eq!((page.matches("<ellipse").count(), page.matches("<details open>").count()), (3, 3));
    assert!(page.contains("s2 ⊢[s0] EF EG r") && page.contains("prefers-color-scheme: dark"));
    assert!(["<script", "<link", "src=", "url(", "http"].iter().all(|outside| !page.contains(outside)));
}

#[test]
fn ascii_is_honoured_in_every_format() {
    let file = ring(45) + "exercise f { refute s0 |- EF (!p & false) }";
    for command in ["solve -e e --format svg", "solve -e f --format html", "worksheet --format html --solutions"] {
        assert!(!printed(&file, command).is_ascii());
        assert!(printed(&file, &format!("{command} --ascii")).is_ascii(), "{command}");
    }
    assert!(printed(PAPER, "draw --ascii").is_ascii() && printed(&file, "worksheet --solutions").is_ascii());
}

#[test]
fn text_stays_text_in_latex() {
    for command in
        ["solve --format latex", "solve --format latex --fragment", "draw --format tikz", "worksheet --solutions"]
    {
        let latex = printed(AWKWARD, command);
        for escaped in [r"väntar\_1", r"R\&D 100\%", r"\textbackslash{}input\{x\}", r"\textless{}/script\textgreater{}"]
        {
            assert!(latex.contains(escaped), "{command} lacks {escaped}");
        }
        assert!(!latex.contains(r"\input") && latex.matches(r"\end{document}").count() <= 1);
    }
    let run = Sandbox::new().write("f.ctl", AWKWARD).run(&["worksheet", "f.ctl", "--student", "\\def%\n\x1b"]);
    assert!(run.out.contains(r"\textbf{\textbackslash{}def\%\ctlchar{240A}{}\ctlchar{241B}{}}"));
    assert!(run.out.contains(r"\ctlchar{0416}{Ж}") && run.out.contains(r"\ctlchar[$\alpha$]{03B1}{α}"));
    assert!(run.err.contains('Ж') && run.err.contains("lualatex") && !run.err.contains('α'), "{run:?}");
}

#[test]
fn text_stays_text_in_html_and_svg() {
    for command in [
        "solve --format html",
        "solve --format svg",
        "draw --format svg",
        "worksheet --format html --solutions --student <i>&",
    ] {
        let markup = printed(AWKWARD, command);
        assert!(markup.contains("R&amp;D 100%") && markup.contains("&lt;/script&gt;"), "{command}");
        assert!(["</script>", "<i>", "R&D", "a\"b"].iter().all(|raw| !markup.contains(raw)), "{command}");
    }
}

#[test]
fn text_stays_text_in_dot() {
    let dot = printed(AWKWARD, "draw --format dot");
    assert!(dot.contains(r#""väntar_1" [label="väntar_1\n{R&amp;D 100%, a\"b}"];"#), "{dot}");
    assert!(dot.contains(r#""</script>" -> "\\input{x}";"#));
    let labels: Vec<String> = (0..50).map(|atom| format!("'{atom}{}'", "\\\\".repeat(400))).collect();
    let long = printed(&format!("model m {{ s {{{}}} -> s }}", labels.join(", ")), "draw --format dot");
    assert!(
        long.split('"').all(|string| string.len() < 16_000 && string.replace("\\n", "").matches('\\').count() % 2 == 0)
    );
}

#[test]
fn draw_picks_a_model_by_its_name_or_by_an_exercise() {
    let second = printed(TWO_MODELS, "draw --model second --format dot");
    assert!(second.contains("\"\" -> \"d\";") && !second.contains("\"a\""));
    assert_eq!(printed(TWO_MODELS, "draw --exercise two --format dot"), second);
    let sandbox = Sandbox::new();
    sandbox.write("f.ctl", TWO_MODELS);
    for (args, said) in [
        (&[][..], "--model NAME: first and second"),
        (&["--model", "secnd"], "`second`"),
        (&["--model", "first", "--document"], "--format tikz"),
    ] {
        let run = sandbox.run(&[&["draw", "f.ctl"], args].concat());
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(said), "{run:?}");
    }
}

#[test]
fn tikz_is_a_picture_to_paste_unless_a_document_is_asked_for() {
    let picture = printed(PAPER, "draw --format tikz");
    assert!(picture.starts_with("% Needs \\usepackage{tikz}\n") && !picture.contains("\\documentclass"));
    assert_eq!(picture.matches("\\draw[->] (n").count(), 5);
    assert_eq!(printed(PAPER, "draw --format tikz --fragment"), picture);
    assert!(printed(PAPER, "draw --format tikz --document").ends_with("\\end{document}\n"));
}

#[test]
fn a_large_model_is_refused_as_a_picture_and_listed_on_a_sheet() {
    let run = Sandbox::new().write("f.ctl", ring(40)).run(&["draw", "f.ctl", "--format", "svg"]);
    assert!(run.status == 2 && run.err.contains("40 states") && run.err.contains("--format dot"), "{run:?}");
    assert!(printed(&ring(40), "draw --format dot").contains("\"s39\" -> \"s0\";"));
    assert!(printed(&ring(40), "worksheet --format html").contains("s39 {p} → s0"));
    assert!(printed(&ring(2000), "worksheet --format html").contains("2,000 states and 2,000 edges, and is too large"));
}

#[test]
fn a_sheet_has_the_tasks_and_the_rules_but_no_answers() {
    for format in ["latex", "html"] {
        let sheet = printed(TWO_MODELS, &format!("worksheet --format {format}"));
        for part in [
            "Week 5",
            "Hand in by Friday.",
            "Model second",
            "1. Always? (one)",
            "2.5 points",
            "3.5 points in all",
            "The rules",
        ] {
            assert!(sheet.contains(part), "{format} lacks {part}");
        }
        assert!(["Look at b.", "fails", "Solution"].iter().all(|answer| !sheet.contains(answer)));
        let key = printed(TWO_MODELS, &format!("worksheet --format {format} --solutions"));
        assert!(["Look at b.", "fails", "Solution", "(solutions)"].iter().all(|answer| key.contains(answer)));
    }
}

#[test]
fn backticks_mark_code_only_in_pairs() {
    let sheet = |text: &str| printed(&format!("text \"{text}\"\n{PAPER}"), "worksheet --format html");
    assert!(sheet("From `s0` to `<b>`.").contains("<p>From <code>s0</code> to <code>&lt;b&gt;</code>.</p>"));
    assert!(sheet("One ` alone.").contains("<p>One ` alone.</p>"));
}

#[test]
fn a_decide_task_reads_the_same_whatever_its_verdict() {
    let sheet = |atom: &str| {
        printed(
            &format!("model m {{ a {{p}} -> b; b {{q}} -> b }} exercise e {{ decide a |- AX {atom} }}"),
            "worksheet --format html",
        )
    };
    assert_eq!(sheet("p").replace("AX p", "AX q"), sheet("q"));
}

#[test]
fn a_key_gives_the_verdict_of_a_proof_that_is_too_large_and_owns_up_to_a_wrong_task() {
    let key = printed(&ring(40), "worksheet --format html --solutions --max-steps 20");
    assert!(key.contains("<strong>holds</strong>") && key.contains("over 20 steps, and is too large to print"));
    let key = printed(&PAPER.replace("prove", "refute"), "worksheet --solutions");
    assert!(key.contains("The task cannot be done as it is set."));
}

#[test]
fn a_sheet_is_the_students_variant_and_warns_without_a_student() {
    let sandbox = Sandbox::new();
    sandbox.write("f.ctl", format!("variants per-student\n{PAPER}"));
    assert!(sandbox.run(&["worksheet", "f.ctl"]).err.contains("--student NAME"));
    let run = sandbox.run(&["worksheet", "f.ctl", "--student", "Åsa", "--solutions", "-o", "key.html"]);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    let (key, proof) = (sandbox.read("key.html"), sandbox.run(&["solve", "f.ctl", "--student", "Åsa"]).out);
    assert!(key.contains("Name: <strong>Åsa</strong>"));
    assert_eq!(proof.lines().count(), 5);
    for line in proof.lines() {
        assert!(key.contains(&line.split("  by ").next().unwrap().trim().replace("|-", "⊢")), "{line}");
    }
}

#[test]
fn one_tag_has_one_name() {
    let row = |at: usize| format!("state-number-{at} {{p}} -> state-number-{};", at + 1);
    let rows = (0..5).map(row).collect::<String>() + "state-number-5 {p} -> a, b; a {p} -> a; b {p} -> b";
    let file = format!("model m {{ {rows} }} exercise e {{ prove state-number-0 |- AG p }}");
    let latex = Sandbox::new().write("m.ctl", file).run(&["solve", "m.ctl", "--format", "latex"]).out;
    let meanings: Vec<&str> = latex.split("}=[").skip(1).filter_map(|rest| rest.split(']').next()).collect();
    assert!(!meanings.is_empty());
    assert_eq!(meanings.iter().collect::<std::collections::HashSet<_>>().len(), meanings.len(), "{meanings:?}");
}

#[test]
fn a_name_that_promises_another_format_gets_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.write("p.ctl", PAPER).write("in/notes.txt", "x");
    for (command, gets, hint) in [
        ("solve p.ctl -o a.tex", ".tex file gets plain text", "again with --format latex"),
        ("solve p.ctl --format svg -o a.HTML", ".html file gets SVG", "again with --format html"),
        ("solve p.ctl -o a.pdf", ".pdf file gets plain text", ".tex file with --format latex, and run pdflatex"),
        ("draw p.ctl --format svg -o a.png", ".png file gets SVG", "write a .svg file, and convert"),
        ("draw p.ctl -o a.json", ".json file gets plain text", "cannot be written as .json"),
        ("worksheet p.ctl -o a.pdf", ".pdf file gets LaTeX", "write a .tex file, and run pdflatex"),
        ("check p.ctl -o a.json", ".json file gets plain text", "again with --json"),
        ("lint p.ctl -o a.json", ".json file gets plain text", "cannot be written as .json"),
        ("generate --count 1 -o a.pdf", ".pdf file gets plain text", "cannot be written as .pdf"),
        ("hand-in p.ctl --student Ada -o a.pdf", ".pdf file gets JSON", "cannot be written as .pdf"),
        ("grade p.ctl in -o a.xlsx", ".xlsx file gets CSV", "write a .csv file"),
        ("grade p.ctl in --report a.html", ".html file gets plain text", "cannot be written as .html"),
    ] {
        let run = sandbox.run(&command.split(' ').collect::<Vec<_>>());
        assert!(run.status == 0 && run.err.contains(gets) && run.err.contains(hint), "{command}: {run:?}");
    }
    assert!(!sandbox.run(&["check", "missing.ctl", "-o", "a.json"]).err.contains("warning"));
    for command in ["solve p.ctl --format json -o b.json", "solve p.ctl --format latex -o a.txt", "draw p.ctl -o a"] {
        assert_eq!(sandbox.run(&command.split(' ').collect::<Vec<_>>()).err, "", "{command}");
    }
}
