use kleene::{kleene, regex};

kleene! {
    let twice = "a";
    let twice = "b";
    let own = "a(?&own)?";
    let ping = "(?&pong)";
    let pong = "(?&ping)";
    let broken = "(?<year>[0-9]";
    let operators = "a" - "b";
    let options = "a", bytes;
    let typed: &str = "a";
    let unclosed = "a"
    #[cfg(unix)]
    let conditional = "a";
    let = "a";
    struct Unknown = "(?&missing)";
    struct Follower = "(?&broken)(?&pong)";
}

kleene! {
    let a = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
    let b = "(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)";
    let c = "(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)";
    let d = "(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)";
    let e = "(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)";
    struct Huge = "(?&e)(?&e)";
}

fn main() {
    kleene::set!["a" => "(?&b)", "b" => "b", "b" => "c"];
    kleene::set!["" => "a"];
    let _ = Follower.captures("2026").map(|caps| caps.year);
    let _ = regex! { let unused = "["; "a" }.is_match("a");
}
