//! Groups, by field, name and index.

use kleene::kleene;

kleene! {
    struct Date = r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]{2}))?";
}

#[test]
fn a_named_group_is_a_field_whose_type_tells_if_it_can_be_missing() {
    let caps = Date.captures("on 2026-12").unwrap();
    let fields: (&str, &str, Option<&str>) = (caps.year, caps.month, caps.day);
    assert_eq!(fields, ("2026", "12", None));
    assert_eq!(Date.captures("2026-12-21").unwrap().day, Some("21"));
    assert!(Date.captures("2026").is_none());

    let caps = kleene!("(?<once>a)+(?<any>b)*(?:(?<left>c)|(?<right>d))").captures("ad").unwrap();
    assert_eq!((caps.once, caps.any, caps.left, caps.right), ("a", None, None, Some("d")));
}

#[test]
fn fields_borrow_from_the_text_alone() {
    fn year(text: &str) -> Option<&str> {
        Some(Date.captures(text)?.year)
    }
    assert_eq!(year("1956-01"), Some("1956"));
}

#[test]
fn groups_are_also_read_as_in_regex() {
    let caps = Date.captures("on 2026-12").unwrap();
    assert_eq!((&caps[0], &caps[2], &caps["year"]), ("2026-12", "12", "2026"));
    assert_eq!(caps.get(1).unwrap().range(), 3..7);
    assert_eq!([caps.get(3), caps.get(4), caps.get(usize::MAX)], [None; 3]);
    assert_eq!([caps.name("day"), caps.name("hour")], [None; 2]);
    assert_eq!(caps.len(), 4);
    let texts: Vec<_> = caps.iter().map(|group| group.map(|group| group.as_str())).collect();
    assert_eq!(texts, [Some("2026-12"), Some("2026"), Some("12"), None]);
    assert!(Date.capture_names().eq([None, Some("year"), Some("month"), Some("day")]));
}

#[test]
#[should_panic = "day"]
fn indexing_a_group_that_took_no_part_panics() {
    let _ = &Date.captures("2026-12").unwrap()["day"];
}

#[test]
fn awkward_names() {
    let re = kleene!("(?<type>a)(?<gen>b)(?<größe>c)(?<text>d)(?<len>e)(?<Upper>f)");
    let caps = re.captures("abcdef").unwrap();
    assert_eq!([caps.r#type, caps.r#gen, caps.größe], ["a", "b", "c"]);
    assert_eq!([caps.text, caps.len, caps.Upper], ["d", "e", "f"]);

    let re = kleene!(r"(?<a.b>1)(?<c[0]>2)(?<self>3)(?<_>4)(?<crate>5)(?<Self>6)(?<x²>7)");
    let caps = re.captures("1234567").unwrap();
    let names = ["a.b", "c[0]", "self", "_", "crate", "Self", "x²"];
    assert_eq!(names.map(|name| &caps[name]).concat(), "1234567");
}

#[test]
fn fields_of_bytes() {
    let re = kleene!(r"(?-u)(?<key>\w+)=(?<value>[^;]+)?", bytes);
    let pairs: Vec<_> = re.captures_iter(b"a=\xFF;b=").map(|caps| (caps.key, caps.value)).collect();
    assert_eq!(pairs, [(&b"a"[..], Some(&b"\xFF"[..])), (b"b", None)]);
}

#[test]
fn extracts_an_array() {
    let caps = kleene!(r"(\w+)=(\w+)|(\w+):(\w+)").captures("k:v").unwrap();
    assert_eq!(caps.extract(), ("k:v", ["k", "v"]));
}
