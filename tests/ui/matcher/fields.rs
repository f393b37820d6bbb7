kleene::kleene! {
    struct Date = r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?";
}

fn main() {
    let caps = Date.captures("2026-12").unwrap();
    let _ = caps.yaer;
    let _: &str = caps.day;
}
