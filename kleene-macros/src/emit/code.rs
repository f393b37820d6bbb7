//! A machine as code: nested loops and labelled blocks, with a `match` in each state.

use kleene_automata::pipeline::{CollectVec, OutputId, StateId};
use kleene_plan::analyse::bytes::Bytes;
use kleene_plan::build::flow::{Arm, Flow, Jump, Node, Reads, Run};
use kleene_plan::build::structure::{Place, Structure};
use kleene_plan::tuning::code::MIN_JUMP_TABLE;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::{beginnings, byte, byte_set, members, number, optional};

/// What a machine's outputs mean. In each piece, `at` is the offset before the next letter.
pub trait Actions<O> {
    /// Statements that note `output`, after which the scan goes on.
    fn record(&self, output: &O) -> TokenStream;

    /// An expression that leaves the machine, where the last state gave `output`.
    fn stop(&self, output: Option<&O>) -> TokenStream;

    /// An expression for the index of the start state.
    fn start(&self) -> TokenStream {
        quote!(LETTERS.behind(text, at) as usize)
    }

    /// As `stop`, in a state that does not look at the next letter.
    fn finish(&self, output: Option<&O>) -> TokenStream {
        self.stop(output)
    }

    /// Code that leaves the machine at the head of a straight line that fails within `layers`.
    fn break_line(&self, _layers: &TokenStream) -> TokenStream {
        self.stop(None)
    }

    /// The statements for the `run` with which `state` opens, given the `code` that makes it.
    fn run(&self, _state: StateId, _run: &Run, code: TokenStream) -> TokenStream {
        code
    }

    /// Statements for when `state` is about to look at the next letter.
    fn visit(&self, _state: StateId) -> TokenStream {
        TokenStream::new()
    }
}

/// Statements that run `flow` until an action leaves them.
///
/// They need `text: &[u8]`, `mut at: usize` and `LETTERS` in scope.
pub fn machine<O>(flow: &Flow<O>, actions: &dyn Actions<O>) -> TokenStream {
    print(&flow.nodes, flow.letter_count, &Numbered { outputs: &flow.outputs, actions })
}

/// Actions for the numbers of outputs, so that the printer is compiled only once.
struct Numbered<'a, O> {
    outputs: &'a [O],
    actions: &'a dyn Actions<O>,
}

impl<O> Actions<OutputId> for Numbered<'_, O> {
    fn record(&self, id: &OutputId) -> TokenStream {
        self.actions.record(&self.outputs[id.index()])
    }

    fn stop(&self, id: Option<&OutputId>) -> TokenStream {
        self.actions.stop(id.map(|id| &self.outputs[id.index()]))
    }

    fn start(&self) -> TokenStream {
        self.actions.start()
    }

    fn finish(&self, id: Option<&OutputId>) -> TokenStream {
        self.actions.finish(id.map(|id| &self.outputs[id.index()]))
    }

    fn break_line(&self, layers: &TokenStream) -> TokenStream {
        self.actions.break_line(layers)
    }

    fn run(&self, state: StateId, run: &Run, code: TokenStream) -> TokenStream {
        self.actions.run(state, run, code)
    }

    fn visit(&self, state: StateId) -> TokenStream {
        self.actions.visit(state)
    }
}

fn print(
    nodes: &[Option<Node>],
    letter_count: usize,
    actions: &dyn Actions<OutputId>,
) -> TokenStream {
    let targets = nodes
        .iter()
        .map(|node| node.iter().flat_map(Node::targets).map(StateId::index).collect_vec());
    let structure = Structure::new(&targets.collect_vec());
    let printer = Printer { nodes, letter_count, structure: &structure, actions };
    let (entry, others) = (structure.roots[0], &structure.roots[1..]);
    let start = printer.node(entry);
    let Some((&last, others)) = others.split_last() else { return start };
    let states = others.iter().map(|&root| number(root));
    let codes = others.iter().map(|&root| printer.node(root));
    let last = printer.node(last);
    // The entry stays outside the loop, so that a scan that meets no other root never pays for it.
    quote! {
        let mut state;
        'entry: { #start }
        'machine: loop {
            match state {
                #(#states => { #codes })*
                _ => { #last }
            }
        }
    }
}

struct Printer<'a> {
    nodes: &'a [Option<Node>],
    letter_count: usize,
    structure: &'a Structure,
    actions: &'a dyn Actions<OutputId>,
}

fn label(prefix: &str, node: usize) -> Lifetime {
    Lifetime::new(&format!("'{prefix}{node}"), Span::call_site())
}

// The structure bounds the depth of this recursion.
impl Printer<'_> {
    /// The code of `node` and of all that it dominates.
    fn node(&self, node: usize) -> TokenStream {
        let mut code = match &self.nodes[node] {
            Some(Node::Entry(choices)) => self.entry(node, choices),
            Some(Node::Line(columns, target)) => self.line(node, columns, *target),
            Some(Node::Match { run, reads, arms, default }) => {
                self.branch(node, run.as_ref(), *reads, arms, default)
            }
            None => TokenStream::new(),
        };
        for &follower in &self.structure.followers[node] {
            let (label, after) = (label("to_q", follower), self.node(follower));
            code = quote!(#label: { #code } #after);
        }
        if self.structure.loops[node] {
            let label = label("q", node);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn entry(&self, node: usize, choices: &[(Vec<usize>, Jump)]) -> TokenStream {
        let mut jumps = choices.iter().map(|(_, jump)| self.jump(node, jump, &TokenStream::new()));
        let default = jumps.next_back();
        if choices.len() == 1 {
            return quote!(#default);
        }
        let arms = choices.iter().zip(jumps).map(|((indices, _), jump)| {
            let indices = indices.iter().map(|&index| number(index));
            quote!(#(#indices)|* => { #jump })
        });
        let start = self.actions.start();
        quote!(match #start { #(#arms)* _ => { #default } })
    }

    fn line(&self, node: usize, columns: &[Bytes], target: StateId) -> TokenStream {
        let ranges = columns.iter().map(|column| column.ranges()).collect_vec();
        let layers = (0..ranges.iter().map(Vec::len).max().unwrap_or(0)).map(|layer| {
            let (least, greatest): (Vec<u8>, Vec<u8>) =
                ranges.iter().map(|ranges| ranges[layer % ranges.len()]).unzip();
            let [least, greatest] = [least, greatest].map(|bytes| Literal::byte_string(&bytes));
            quote!((#least, #greatest))
        });
        let layers = quote!([#(#layers),*]);
        let visit = self.actions.visit(StateId::new(node));
        let fail = self.actions.break_line(&layers);
        let (len, next) = (number(columns.len()), self.goto(node, target));
        quote! {
            #visit
            if !line(text, at, #layers) { #fail }
            at += #len;
            #next
        }
    }

    fn branch(
        &self,
        node: usize,
        run: Option<&Run>,
        reads: Reads,
        arms: &[Arm],
        default: &Jump,
    ) -> TokenStream {
        let skip = |after_loop| {
            run.filter(|run| run.after_loop == after_loop).map(|run| {
                let set = byte_set(&run.set);
                match (run.wide.as_ref().map(byte_set), run.brief.map(members)) {
                    (Some(wide), brief) => {
                        let long = optional(run.long.as_ref().map(beginnings));
                        let brief = optional(brief);
                        quote!(at = run_script(text, at, &#set, &#wide, #long, #brief);)
                    }
                    (None, Some(members)) => quote!(at = run_brief(text, at, &#set, #members);),
                    (None, None) if run.realigns => quote!(at = run_chars(text, at, &#set);),
                    (None, None) => quote!(at = run(text, at, &#set);),
                }
            })
        };
        let skip_first =
            run.zip(skip(false)).map(|(run, code)| self.actions.run(StateId::new(node), run, code));
        let visit = self.actions.visit(StateId::new(node));
        let default = match default {
            Jump::Stop(output) if arms.is_empty() && run.is_none() => {
                self.actions.finish(output.as_ref())
            }
            jump => self.jump(node, jump, &TokenStream::new()),
        };
        if arms.is_empty() {
            return quote!(#skip_first #visit #default);
        }
        let skip_after = |arm: &Arm| match arm.jump {
            Jump::Advance(None, target) if target.index() == node => skip(true),
            _ => None,
        };
        if reads == Reads::ByteFirst {
            let code = self.byte_first(node, arms, &default, &skip_after);
            return quote!(#skip_first #visit #code);
        }
        let arms = arms.iter().map(|arm| {
            let advances = matches!(arm.jump, Jump::Advance(..));
            let width = if reads == Reads::Letter { quote!(width) } else { quote!(1) };
            let skip = skip_after(arm);
            let jump = self.jump(node, &arm.jump, &quote!(at += #width; #skip));
            let letters = arm.letters.iter().map(|&letter| number(letter));
            let pattern = match reads {
                Reads::Byte | Reads::ByteFirst => self.byte_pattern(arm, false),
                Reads::NarrowLetter => quote!(Some(#(#letters)|*)),
                Reads::Letter if advances => quote!((#(#letters)|*, width)),
                Reads::Letter => quote!((#(#letters)|*, _)),
            };
            quote!(#pattern => { #jump })
        });
        let next = match reads {
            Reads::Byte | Reads::ByteFirst => quote!(byte(text, at)),
            Reads::NarrowLetter => quote!(LETTERS.read_narrow(text, at)),
            Reads::Letter => quote!(LETTERS.read(text, at)),
        };
        quote!(#skip_first #visit match #next { #(#arms)* _ => { #default } })
    }

    /// An arm that both a byte and a longer symbol lead to goes on after a block.
    fn byte_first(
        &self,
        node: usize,
        arms: &[Arm],
        default: &TokenStream,
        skip_after: &dyn Fn(&Arm) -> Option<TokenStream>,
    ) -> TokenStream {
        let (mut by_byte, mut by_letter, mut sequels) = (Vec::new(), Vec::new(), Vec::new());
        let is_table = arms.len() >= MIN_JUMP_TABLE;
        for arm in arms {
            let skip = skip_after(arm);
            let (narrow, wide) = match &arm.jump {
                Jump::Advance(output, target) if arm.wide => {
                    let label = label(&format!("q{node}_arm"), sequels.len());
                    let record = output.as_ref().map(|output| self.actions.record(output));
                    let leave = |width| quote!(#record at += #width; break #label);
                    let both = (leave(quote!(1)), leave(quote!(width)));
                    let next = self.goto(node, *target);
                    sequels.push((label, quote!(#skip #next)));
                    both
                }
                jump => {
                    let code = self.jump(node, jump, &quote!(at += 1; #skip));
                    (code.clone(), code)
                }
            };
            if is_table && arm.is_usual() {
                let members = members(arm.bytes);
                let pattern = quote!(Some(next) if #members[next as usize] != 0);
                by_byte.insert(0, quote!(#pattern => { #narrow }));
            } else {
                let pattern = self.byte_pattern(arm, is_table);
                by_byte.extend((!pattern.is_empty()).then(|| quote!(#pattern => { #narrow })));
            }
            let letters = arm.letters.iter().map(|&letter| number(letter));
            let width =
                if matches!(arm.jump, Jump::Advance(..)) { quote!(width) } else { quote!(_) };
            by_letter.extend(arm.wide.then(|| quote!((#(#letters)|*, #width) => { #wide })));
        }
        if !by_letter.is_empty() {
            let next = quote!(LETTERS.read(text, at));
            by_byte.push(quote!(Some(0x80..) => match #next { #(#by_letter)* _ => {} },));
        }
        let code = quote!(match byte(text, at) { #(#by_byte)* _ => {} } #default);
        sequels.into_iter().fold(code, |code, (label, sequel)| quote!(#label: { #code } #sequel))
    }

    /// rustc tests a range by comparisons, so a table of jumps needs its bytes `one_by_one`.
    fn byte_pattern(&self, arm: &Arm, one_by_one: bool) -> TokenStream {
        let ranges = if one_by_one {
            arm.bytes.iter().map(|b| (b, b)).collect_vec()
        } else {
            arm.bytes.ranges()
        };
        let ranges = ranges.into_iter().map(|(first, last)| {
            let (from, to) = (byte(first), byte(last));
            if first == last { quote!(#from) } else { quote!(#from..=#to) }
        });
        let bytes = (!arm.bytes.is_empty()).then(|| quote!(Some(#(#ranges)|*)));
        let end = arm.letters.contains(&self.letter_count).then(|| quote!(None));
        let choices = bytes.into_iter().chain(end);
        quote!(#(#choices)|*)
    }

    fn jump(&self, from: usize, jump: &Jump, advance: &TokenStream) -> TokenStream {
        match jump {
            Jump::Advance(output, target) => {
                let record = output.as_ref().map(|output| self.actions.record(output));
                let next = self.goto(from, *target);
                quote!(#record #advance #next)
            }
            Jump::Defer(target) => self.goto(from, *target),
            Jump::Stop(output) => self.actions.stop(output.as_ref()),
        }
    }

    fn goto(&self, from: usize, target: StateId) -> TokenStream {
        let target = target.index();
        if self.structure.lies_within(from, target) {
            let label = label("q", target);
            return quote!(continue #label);
        }
        match self.structure.places[target] {
            Place::Inline => self.node(target),
            Place::Follower => {
                let label = label("to_q", target);
                quote!(break #label)
            }
            Place::Root => {
                let target = number(target);
                if self.structure.lies_within(from, self.structure.roots[0]) {
                    return quote!(state = #target; break 'entry);
                }
                quote!(state = #target; continue 'machine)
            }
        }
    }
}
