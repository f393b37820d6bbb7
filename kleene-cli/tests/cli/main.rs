//! Runs the `kleene` binary, as a user does.

mod commands;
mod conventions;
mod course;
mod files;
mod grading;
mod graphs;
mod homework;
mod layout;
mod mistakes;
mod pictures;
mod steps;
mod tables;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

fn run(program: &str, args: &[&str], input: &[u8]) -> Run {
    let mut command = Command::new(program);
    command.args(args).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files"));
    command.env_remove("KLEENE_NOTATION");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect(program);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may exit before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn kleene(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(env!("CARGO_BIN_EXE_kleene"), args, input.as_ref())
}

/// The output of a run that succeeds.
#[track_caller]
fn output(args: &[&str], input: impl AsRef<[u8]>) -> String {
    let run = kleene(args, input);
    assert_eq!(run.status, 0, "{args:?}: {run:?}");
    run.out
}

#[track_caller]
fn assert_language(file: impl AsRef<[u8]>, pattern: &str) {
    assert_eq!(output(&["equiv", "--file", "-", pattern], file), "equivalent\n");
}

#[track_caller]
fn assert_refused(args: &[&str], input: impl AsRef<[u8]>, message: &str) {
    let run = kleene(args, input);
    assert!(
        run.status == 2 && run.out.is_empty() && run.err.contains(message),
        "{message}: {run:?}"
    );
}

/// A fresh folder of this name.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// A JFLAP file with this content.
fn jflap(content: &str) -> String {
    format!("<structure><type>fa</type><automaton>\n{content}\n</automaton></structure>")
}
