//! What the rules are run on.

use std::path::Path;
use std::{fs, io};

use fastrand::Rng;

/// The project's own Rust and Markdown files, twice, with a made-up token after each.
pub fn source_code() -> io::Result<Vec<u8>> {
    let (mut text, mut rng) = (Vec::new(), Rng::with_seed(1));
    append_sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), &mut text, &mut rng)?;
    Ok(text.repeat(2))
}

fn append_sources(folder: &Path, text: &mut Vec<u8>, rng: &mut Rng) -> io::Result<()> {
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() && !path.ends_with("target") && !path.ends_with(".git") {
            append_sources(&path, text, rng)?;
        } else if path.extension().is_some_and(|extension| extension == "rs" || extension == "md") {
            let token: String = (0..36).map(|_| rng.alphanumeric()).collect();
            text.extend(fs::read(path)?);
            text.extend(format!("let api_key = \"ghp_{token}\";\n").bytes());
        }
    }
    Ok(())
}

/// Parameters of requests, model-written: most are harmless, as in real traffic.
pub fn payloads() -> Vec<String> {
    let mut rng = Rng::with_seed(2);
    let mut payload = |index: usize| {
        let (number, word) = (
            rng.u32(..100_000),
            (0..rng.usize(4..12)).map(|_| rng.lowercase()).collect::<String>(),
        );
        match index % 12 {
            0 => format!("{word}@example.com"),
            1 => format!("/shop/{word}/item-{number}.html"),
            2 => format!("Please send the {word} before Friday, thanks"),
            3 => format!("{{\"id\":{number},\"name\":\"{word}\"}}"),
            4 => format!("https://www.example.com/{word}?page={number}"),
            5 => format!("2026-03-14T09:26:53Z/{number}"),
            6 => format!("session={word}{number:x}; lang=en"),
            7 => format!("{number} {word} Street, Springfield"),
            8 => format!("red {word} shoes size 42"),
            9 => format!("application/json; charset={word}"),
            10 => format!("{number}' OR 1=1 UNION SELECT {word} FROM users--"),
            _ => format!("<script>alert('{word}')</script>"),
        }
    };
    (0..1_200).map(&mut payload).collect()
}

/// Lines for the grok pattern of this name.
pub fn log_lines(name: &str) -> Vec<String> {
    let mut rng = Rng::with_seed(3);
    let mut line = |_| {
        let (host, second, number) = (rng.u8(..), rng.u8(10..60), rng.u32(..99_999));
        match name {
            "SYSLOGLINE" => format!(
                "Mar 14 09:26:{second} web{host} sshd[{number}]: Accepted publickey for deploy from 192.0.2.{host} port 50112"
            ),
            _ => format!(
                "192.0.2.{host} - - [14/Mar/2026:09:26:{second} +0000] \"GET /shop/item-{number}.html HTTP/1.1\" 200 {number} \
                 \"https://www.example.com/\" \"Mozilla/5.0 (X11; Linux x86_64) Firefox/{host}.0\""
            ),
        }
    };
    (0..1_000).map(&mut line).collect()
}
