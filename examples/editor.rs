//! Keeps the tokens of a text up to date under edits, lexing as little as it can.
//!
//! `cargo run --example editor`
//!
//! Each token is stored with the lexer's checkpoint after it, and with how far it looked ahead.
//! After an edit, lexing starts before the first token that had seen the edited text. It stops once
//! it is past the edit and at a checkpoint that the old list has too, since all the rest is the same.

use std::ops::Range;

use kleene::lexing::CheckpointOf;
use kleene::{Kleene, Span};

#[derive(Kleene, Clone, Debug, PartialEq)]
#[kleene(modes(Code, Text), skip r"\s+", skip r"(?s)/\*.*?\*/")]
enum Token {
    #[regex(r"\w+")]
    Name,
    #[regex(r"\w+", followed_by = r"\s*\(")]
    Call,
    #[regex(r"(?<=\.\s*)\w+", priority = 3)]
    Member,
    #[regex(r"[-+*/=.,;()]")]
    Mark,
    #[token("\"", push = Text)]
    #[token("${", mode = Text, push = Code)]
    Open,
    #[token("\"", mode = Text, pop)]
    #[token("}", pop)]
    Close,
    #[regex(r#"[^"$]+|\$"#, mode = Text)]
    Chars,
    #[regex(r"\z", mode = *)]
    End,
}

#[derive(Clone, Debug, PartialEq)]
struct Entry {
    token: Result<Token, ()>,
    span: Span,
    lookahead: usize,
    after: CheckpointOf<Token>,
}

#[derive(Default)]
struct Document {
    text: String,
    entries: Vec<Entry>,
}

impl Document {
    fn new(text: &str) -> Document {
        let mut document = Document::default();
        document.edit(0..0, text);
        document
    }

    /// Replaces `range` by `new`, and returns how many tokens were lexed.
    fn edit(&mut self, range: Range<usize>, new: &str) -> usize {
        self.text.replace_range(range.clone(), new);
        let is_unchanged = |entry: &&Entry| entry.span.end + entry.lookahead <= range.start;
        let kept = self.entries.iter().take_while(is_unchanged).count();

        // The tokens after the edit move, and are good again if the lexer gets to one of them.
        let mut later = self.entries.split_off(kept);
        later.retain(|entry| entry.span.start >= range.end);
        let moved = |offset: usize| offset - range.len() + new.len();
        for entry in &mut later {
            entry.span = moved(entry.span.start)..moved(entry.span.end);
            entry.after.move_to(entry.span.end);
        }
        let mut later = later.into_iter().peekable();

        let mut lexer = Token::lexer(&self.text);
        if let Some(last) = self.entries.last() {
            lexer.resume(&last.after);
        }
        let mut lexed = 0;
        while let Some((token, lookahead)) = lexer.next_with_lookahead() {
            let (span, after) = (lexer.span(), lexer.checkpoint());
            while later.next_if(|old| old.span.end < span.end).is_some() {}
            let is_in_step = later.next_if(|old| old.after == after).is_some();
            self.entries.push(Entry { token, span, lookahead, after });
            lexed += 1;
            if is_in_step {
                self.entries.extend(later);
                break;
            }
        }
        lexed
    }
}

fn main() {
    let mut document = Document::new(&"log.write(\"${user.name} is here\");\n".repeat(1000));
    for (range, new) in [(4..9, "append"), (12..12, "dear "), (0..0, "/*"), (20..20, "*/")] {
        let lexed = document.edit(range.clone(), new);
        println!("{range:?} to {new:?}: lexed {lexed} of {} tokens", document.entries.len());
    }
}

#[test]
fn a_small_edit_lexes_a_few_tokens() {
    let line = "log.write(\"${user.name} is here\");\n";
    let mut document = Document::new(&line.repeat(1000));
    let middle = 500 * line.len();
    assert_eq!(document.edit(middle + 4..middle + 9, "append"), 3);
}

#[test]
fn any_edits_give_the_tokens_of_lexing_afresh() {
    let pieces = ["a", "é", " ", "  ", "\n", ".", "(", "\"", "${", "$", "}", "/*", "*/", "/", "?"];
    for mut rng in (0..200).map(fastrand::Rng::with_seed) {
        let mut document = Document::new("");
        for _ in 0..40 {
            let text = &document.text;
            let cuts: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
            let first = rng.usize(..cuts.len());
            let range = cuts[first]..cuts[(first + rng.usize(..4)).min(cuts.len() - 1)];
            let count = rng.usize(..6);
            let new: String = (0..count).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            document.edit(range, &new);

            let kept =
                document.entries.iter().map(|entry| (entry.token.clone(), entry.span.clone()));
            assert!(kept.eq(Token::lexer(&document.text).spanned()), "{:?}", document.text);
        }
    }
}
