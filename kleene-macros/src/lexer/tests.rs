//! What only the derive's own side can show: its files, and its nerve on broken input.

use std::{env, fs, process};

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;
use syn::parse_quote;

fn derive(input: &syn::DeriveInput) -> TokenStream {
    super::derive(input, "kleene")
}

#[test]
fn export_dir_draws_the_automaton_with_its_rules() {
    let folder = env::temp_dir().join(format!("kleene-export-{}", process::id()));
    let export = |path: &str| {
        let path = folder.join(path).into_os_string().into_string().unwrap();
        let code = derive(&parse_quote! {
            #[kleene(export_dir = #path, skip " ")]
            enum MyToken {
                #[token("if")] If,
                #[regex(r"\w+")] Name,
                #[token("<", followed_by = "ab")] Open,
            }
        });
        code.to_string()
    };
    let read = |path: &str| fs::read_to_string(folder.join(path)).unwrap();

    export("both");
    for picture in [read("both/mytoken.dot"), read("both/mytoken.mmd")] {
        for text in ["If", "Name", "skip", "Open"] {
            assert!(picture.contains(text), "no {text} in {picture}");
        }
    }
    assert!(read("both/mytoken.dot").contains(r#"label="\\w""#));
    export("one.dot");
    assert_eq!(read("one.dot"), read("both/mytoken.dot"));

    // The lexer is still built, and the file is kept.
    fs::write(folder.join("mine.dot"), b"digraph { \xE9 }\n").unwrap();
    for code in [export("one.dot/below"), export("mine.dot")] {
        assert!(code.contains("cannot write") && !code.contains("compile_error"));
    }
    assert_eq!(fs::read(folder.join("mine.dot")).unwrap(), b"digraph { \xE9 }\n");
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn export_dir_keeps_the_pictures_of_modes_and_of_other_lexers() {
    let folder = env::temp_dir().join(format!("kleene-clash-{}", process::id()));
    let path = folder.to_str().unwrap();
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let warns = |input| derive(&input).to_string().contains("another lexer of this crate is drawn");

    assert!(!warns(parse_quote!(
        #[kleene(export_dir = #path)]
        enum Token {
            #[token("a")]
            First,
        }
    )));
    assert!(!warns(parse_quote!(
        #[kleene(export_dir = #path)]
        enum Token {
            #[token("a")]
            First,
        }
    )));
    assert!(warns(parse_quote!(
        #[kleene(export_dir = #path)]
        enum Token {
            #[token("b")]
            Second,
        }
    )));
    assert!(warns(parse_quote!(
        #[kleene(export_dir = #path)]
        enum TOKEN {
            #[token("c")]
            Third,
        }
    )));
    assert!(read("token.dot").contains("First"));

    let foreign = "digraph {}\n// crate: other\n";
    fs::write(folder.join("shared.dot"), foreign).unwrap();
    derive(&parse_quote!(
        #[kleene(export_dir = #path)]
        enum Shared {
            #[token("a")]
            Ours,
        }
    ));
    assert_eq!(read("shared.dot"), foreign);
    let mut names = fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    assert!(names.any(|name| name.starts_with("shared.")
        && name.ends_with(".dot")
        && read(&name).contains("Ours")));

    derive(&parse_quote! {
        #[kleene(export_dir = #path, modes(Code, Text))]
        enum Modal { #[token("a", goto = Text)] Open, #[token("b", mode = Text)] Chars }
    });
    assert!(read("modal.code.dot").contains("Open") && read("modal.text.mmd").contains("Chars"));
    fs::remove_dir_all(folder).unwrap();
}

/// `stream` with some tokens, at any depth, left out or doubled.
fn garble(stream: TokenStream, rng: &mut fastrand::Rng) -> TokenStream {
    let mut garbled = TokenStream::new();
    for mut token in stream {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), garble(group.stream(), rng)).into();
        }
        let copies = [0, 0, 2].get(rng.usize(..100)).copied().unwrap_or(1);
        garbled.extend(std::iter::repeat_n(token, copies));
    }
    garbled
}

#[test]
fn half_typed_attributes_never_panic() {
    let options = quote! {
        skip(" ", |_| (), priority = 2), subpattern a = b"a", type T = &'s [Vec<u8>], utf8 = false,
        error(E<A, B>, callback = make), lifetime = 'a, crate = self::k, extras = fn(&u8) -> u8,
        modes(M, N), max_depth = 2, kinds
    };
    let rule = quote! {
        !"(?&a)" & "[a-c]" + ("x" | b"\xFF"), |lex| f::<A, B>(lex), followed_by = "xy", ignore(case)
        mode = M | N, push = N, rewind
    };
    let mut rng = fastrand::Rng::with_seed(1);
    let mut faulty = 0;
    for _ in 0..600 {
        let (options, rule) = (garble(options.clone(), &mut rng), garble(rule.clone(), &mut rng));
        let code = derive(&parse_quote! {
            #[kleene(#options)]
            enum Token<'a, T> { #[regex(#rule)] A(&'a T) }
        });
        faulty += usize::from(code.to_string().contains("compile_error"));
    }
    assert!((300..600).contains(&faulty), "{faulty} of the inputs had an error");
}
