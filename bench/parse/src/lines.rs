//! Seeded lines. There are too many for a branch predictor to learn.
//!
//! They are leaked, since a parser of `sscanf` can be kept only for as long as its texts.

use fastrand::Rng;

const COUNT: usize = 10_000;
const USERS: [&str; 8] =
    ["root", "admin", "deploy", "git", "postgres", "ubuntu", "www-data", "j.doe"];
const TAGS: [&str; 6] = ["web", "eu", "production", "canary", "db", "v2"];

fn seeded(line: impl Fn(&mut Rng) -> String) -> &'static [String] {
    let mut rng = Rng::with_seed(1);
    (0..COUNT).map(|_| line(&mut rng)).collect::<Vec<_>>().leak()
}

fn address(rng: &mut Rng) -> String {
    format!("{}.{}.{}.{}", rng.u8(1..), rng.u8(..), rng.u8(..), rng.u8(1..))
}

/// Five kinds of message from OpenSSH, in equal shares.
pub fn ssh() -> &'static [String] {
    seeded(|rng| {
        let (user, ip, port) = (USERS[rng.usize(..USERS.len())], address(rng), rng.u16(1024..));
        match rng.u8(..5) {
            0 => format!("Accepted publickey for {user} from {ip} port {port} ssh2"),
            1 => format!("Failed password for {user} from {ip} port {port} ssh2"),
            2 => format!("Invalid user {user} from {ip} port {port}"),
            3 => format!("Connection closed by {ip} port {port} [preauth]"),
            _ => format!("Disconnected from user {user} {ip} port {port}"),
        }
    })
}

/// Those lines, each with a wrong word near its end. Only kleene says what is wrong.
pub fn bad_ssh() -> &'static [String] {
    ssh().iter().map(|line| line.replace(" port ", " prot ")).collect::<Vec<_>>().leak()
}

/// An address with up to five tags.
pub fn tagged() -> &'static [String] {
    seeded(|rng| {
        let head = format!("{}:{}", address(rng), rng.u16(..));
        (0..rng.u8(..6)).fold(head, |line, _| line + " " + TAGS[rng.usize(..TAGS.len())])
    })
}
