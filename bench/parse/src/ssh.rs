//! Five kinds of SSH message, by each parser.

use std::cell::RefCell;
use std::hint::black_box;
use std::net::Ipv4Addr;
use std::sync::LazyLock;

use kleene::Parse;
use regex::Regex;

fn sum(kind: u64, user: impl AsRef<str>, ip: impl Into<Ipv4Addr>, port: u16) -> u64 {
    kind + black_box(user).as_ref().len() as u64 + u64::from(ip.into().to_bits()) + u64::from(port)
}

/// The sum of an `$event`, whose enum has these variants whichever crate derived it.
macro_rules! sum {
    ($event:expr, $enum:ident) => {
        match $event {
            $enum::Accepted { user, ip, port } => sum(0, user, ip, port),
            $enum::Failed { user, ip, port } => sum(1, user, ip, port),
            $enum::Invalid { user, ip, port } => sum(2, user, ip, port),
            $enum::Closed { ip, port } => sum(3, "", ip, port),
            $enum::Left { user, ip, port } => sum(4, user, ip, port),
        }
    };
}

/// Gives kleene and `regex` the same patterns.
macro_rules! patterns {
    ($accepted:literal, $failed:literal, $invalid:literal, $closed:literal, $left:literal) => {
        const PATTERNS: [&str; 5] = [$accepted, $failed, $invalid, $closed, $left];
        patterns!(Borrowed<'s>, &'s str: $accepted, $failed, $invalid, $closed, $left);
        patterns!(Owned, String: $accepted, $failed, $invalid, $closed, $left);
    };
    ($name:ident $(<$life:lifetime>)?, $user:ty: $a:literal, $f:literal, $i:literal, $c:literal, $l:literal) => {
        #[derive(Parse)]
        enum $name $(<$life>)? {
            #[regex($a)] Accepted { user: $user, ip: Ipv4Addr, port: u16 },
            #[regex($f)] Failed { user: $user, ip: Ipv4Addr, port: u16 },
            #[regex($i)] Invalid { user: $user, ip: Ipv4Addr, port: u16 },
            #[regex($c)] Closed { ip: Ipv4Addr, port: u16 },
            #[regex($l)] Left { user: $user, ip: Ipv4Addr, port: u16 },
        }
    };
}

patterns!(
    r"Accepted publickey for (?<user>\S+) from (?<ip>[0-9.]+) port (?<port>[0-9]+) ssh2",
    r"Failed password for (?<user>\S+) from (?<ip>[0-9.]+) port (?<port>[0-9]+) ssh2",
    r"Invalid user (?<user>\S+) from (?<ip>[0-9.]+) port (?<port>[0-9]+)",
    r"Connection closed by (?<ip>[0-9.]+) port (?<port>[0-9]+) \[preauth\]",
    r"Disconnected from user (?<user>\S+) (?<ip>[0-9.]+) port (?<port>[0-9]+)"
);

// The errors are kept from the optimizer, as if the program were to print them.

pub fn kleene(line: &str) -> Option<u64> {
    Some(sum!(Borrowed::parse(line).map_err(black_box).ok()?, Borrowed))
}

pub fn kleene_owned(line: &str) -> Option<u64> {
    Some(sum!(Owned::parse(line).map_err(black_box).ok()?, Owned))
}

/// Groups go by number, which is quicker than by name.
pub fn regex<'s, User: From<&'s str> + AsRef<str>>(line: &'s str) -> Option<u64> {
    static LIST: LazyLock<[Regex; 5]> = LazyLock::new(|| {
        PATTERNS.map(|it| Regex::new(&format!("^{it}$")).expect("a valid pattern"))
    });
    let (kind, groups) =
        (0..).zip(&*LIST).find_map(|(kind, it)| Some((kind, it.captures(line)?)))?;
    let last = groups.len() - 1;
    let (ip, port) = (groups[last - 1].parse::<Ipv4Addr>().ok()?, groups[last].parse().ok()?);
    Some(match last {
        2 => sum(kind, "", ip, port),
        _ => sum(kind, User::from(groups.get(1)?.as_str()), ip, port),
    })
}

pub fn sscanf(line: &'static str) -> Option<u64> {
    #[derive(sscanf::FromScanf)]
    #[sscanf("{0:/[0-9.]+/}")]
    struct Address(#[sscanf(filter_map = |text: &str| text.parse().ok())] Ipv4Addr);

    impl From<Address> for Ipv4Addr {
        fn from(address: Address) -> Self {
            address.0
        }
    }

    #[derive(sscanf::FromScanf)]
    enum Event<'s> {
        #[sscanf(r"Accepted publickey for {user:/\S+/} from {ip} port {port} ssh2")]
        Accepted { user: &'s str, ip: Address, port: u16 },
        #[sscanf(r"Failed password for {user:/\S+/} from {ip} port {port} ssh2")]
        Failed { user: &'s str, ip: Address, port: u16 },
        #[sscanf(r"Invalid user {user:/\S+/} from {ip} port {port}")]
        Invalid { user: &'s str, ip: Address, port: u16 },
        #[sscanf(r"Connection closed by {ip} port {port} [preauth]")]
        Closed { ip: Address, port: u16 },
        #[sscanf(r"Disconnected from user {user:/\S+/} {ip} port {port}")]
        Left { user: &'s str, ip: Address, port: u16 },
    }

    // `sscanf!` would build its regex at each call.
    thread_local! {
        static PARSER: RefCell<sscanf::Parser<'static, Event<'static>>> = RefCell::new(sscanf::Parser::new());
    }
    Some(sum!(PARSER.with_borrow_mut(|parser| parser.parse(line))?, Event))
}

pub fn parse_display(line: &str) -> Option<u64> {
    #[derive(parse_display::FromStr)]
    enum Event {
        #[display("Accepted publickey for {user} from {ip} port {port} ssh2")]
        Accepted { user: String, ip: Ipv4Addr, port: u16 },
        #[display("Failed password for {user} from {ip} port {port} ssh2")]
        Failed { user: String, ip: Ipv4Addr, port: u16 },
        #[display("Invalid user {user} from {ip} port {port}")]
        Invalid { user: String, ip: Ipv4Addr, port: u16 },
        #[display("Connection closed by {ip} port {port} [preauth]")]
        Closed { ip: Ipv4Addr, port: u16 },
        #[display("Disconnected from user {user} {ip} port {port}")]
        Left { user: String, ip: Ipv4Addr, port: u16 },
    }
    Some(sum!(line.parse().ok()?, Event))
}
