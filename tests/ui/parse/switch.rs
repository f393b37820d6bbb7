#![deny(deprecated)]

use kleene::switch;

fn main() {
    let text = "";
    switch!(text, "[0-9]*" => 1, ".+" => 2);
    switch!(text, "(?s).+" => 1, "" if text.is_ascii() => 2);
    switch!(text.as_bytes(), "(?s).*" => 1, bytes);
    switch!(text, "(?s).*a.{20}" => 1, "(?s).*[^a].{20}|.{0,20}" => 2);

    switch!(text, "[a-z]+" => 1, "if" => 2, _ => 3, "0" => 4);
    switch!(text, "(?s).*" => 1, _ => 2);
    switch!(text, "(?<digit>[0-9])+" => digit, _ => "");

    switch!(text);
    switch!(text, "a" => 1, word => 2);
    switch!(text, "a", _ => 2);
    switch!(text, "a" =>, _ => 2);
    switch!(text, "(a" => 1, "(?<n>a)" + "b" => 2, _ => 3);
}
