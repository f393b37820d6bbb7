use kleene::{Matcher, kleene};

kleene! {
    struct Broken = "[a-";
    struct Fine = "a";
}

static ANY: &dyn Matcher = &Broken;

fn main() {
    let re = kleene!("(?<word>[a-z]+");
    let _ = re.accepts("a") && Broken.is_match("a") && Fine.is_match("a") && ANY.is_match("a");
    let _ = re.find_iter("a").map(|found| found.as_str().len()).count() + re.state_count();
    let _ = re.replace_all("a", "$0");
    let _ = kleene!("(", bytes).find(b"a");
    let _ = kleene::set!["a", "b)"].matches("a").iter().count();
}
