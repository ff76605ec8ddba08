//! Remakes `assets/screen.svg` from the real screen: `cargo run --example screenshot`.

#[path = "../tests/cli/pty.rs"]
mod pty;

use std::path::Path;
use std::process::ExitCode;

use portable_pty::CommandBuilder;
use vt100::{Cell, Color};

const CELL: (u16, u16) = (9, 18);
const MARGIN: u16 = 12;
const PAPER: &str = "#1c2028";
const INK: &str = "#dde1e8";
const PALETTE: [&str; 8] = [PAPER, "#f27983", "#8fd18a", "#e5c07b", "#73b8f5", "#d595ec", "#62cbd6", INK];

fn main() -> std::io::Result<ExitCode> {
    // The program in the pseudo-terminal is this one, started again with a file to open.
    if std::env::args_os().len() > 1 {
        return Ok(ctl_tutor::run(std::env::args_os()));
    }
    let (project, home) = (Path::new(env!("CARGO_MANIFEST_DIR")), tempfile::tempdir()?);
    let mut command = CommandBuilder::new(std::env::current_exe()?);
    command.arg(project.join("exercises/paper.ctl"));
    command.env("CTL_TUTOR_HOME", home.path());
    let mut pty = pty::Pty::start(command);
    pty.expect("", "? help");
    pty.expect(":EF2 s2\r:EF1\r\r", "Loop closed too early");
    pty.expect("", "? help");

    let (width, height) = (80 * CELL.0 + 2 * MARGIN, 24 * CELL.1 + 2 * MARGIN);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" font-size=\"15\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\">\n\
         <rect width=\"100%\" height=\"100%\" rx=\"8\" fill=\"{PAPER}\"/>\n"
    );
    for row in 0..24 {
        let cells = (0..80).filter_map(|column| Some((column, pty.terminal.screen().cell(row, column)?)));
        svg.extend(cells.map(|(column, cell)| drawn(cell, MARGIN + column * CELL.0, MARGIN + row * CELL.1)));
        svg.push('\n');
    }
    std::fs::write(project.join("assets/screen.svg"), svg + "</svg>\n")?;
    Ok(ExitCode::SUCCESS)
}

/// Each character is placed on its own, so that the picture does not depend on the reader's fonts.
fn drawn(cell: &Cell, x: u16, y: u16) -> String {
    let colour = match cell.fgcolor() {
        Color::Idx(index) => PALETTE[usize::from(index % 8)],
        _ => INK,
    };
    let mut shapes = String::new();
    if cell.inverse() {
        shapes += &format!("<path d=\"M{x} {y}h{}.5v{}H{x}\" fill=\"{colour}\"/>", CELL.0, CELL.1);
    }
    if !cell.contents().trim().is_empty() {
        let text = cell.contents().replace('&', "&amp;").replace('<', "&lt;");
        let weight = if cell.bold() { " font-weight=\"bold\"" } else { "" };
        let fill = if cell.inverse() {
            PAPER
        } else if cell.dim() {
            "#6b7380"
        } else {
            colour
        };
        shapes += &format!("<text x=\"{x}\" y=\"{}\" fill=\"{fill}\"{weight}>{text}</text>", y + 14);
    }
    shapes
}
