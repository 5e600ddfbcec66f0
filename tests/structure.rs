//! Reads the sources, and checks that imports go one way.
//!
//! Whatever stands under `#[cfg(test)]` is left out.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
    slice,
};

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// A path such as `super::transport::Access`, or a module's path from the root of its crate.
type Segments = Vec<String>;

/// What one file declares and mentions.
#[derive(Default)]
struct File {
    children: Vec<String>,
    /// Each name that a `use` brings in, with its path.
    imports: Vec<(String, Segments)>,
    /// The paths outside any `use`. A single name counts as one.
    mentions: Vec<Segments>,
}

/// The code as a flat list. The scope of a `pub(…)` is dropped, because it is no import.
fn words_of(code: TokenStream) -> Vec<String> {
    let ends_an_item = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        other => other.to_string() == ";",
    };
    let (mut words, mut tokens) = (Vec::<String>::new(), code.into_iter());
    while let Some(token) = tokens.next() {
        let last = words.last().map_or("", String::as_str);
        match token {
            TokenTree::Group(group) if last == "#" && group.to_string().replace(' ', "") == "[cfg(test)]" => {
                tokens.find(ends_an_item);
            }
            TokenTree::Group(_) if last == "pub" => {}
            TokenTree::Group(group) => {
                let [open, close] = if group.delimiter() == Delimiter::Brace { ["{", "}"] } else { ["(", ")"] };
                words.push(open.to_owned());
                words.extend(words_of(group.stream()));
                words.push(close.to_owned());
            }
            TokenTree::Punct(mark) if mark.as_char() == ':' && mark.spacing() == Spacing::Joint => {
                words.push(format!(":{}", tokens.next().unwrap()));
            }
            other => words.push(other.to_string()),
        }
    }
    words
}

impl File {
    fn parse(text: &str) -> Self {
        let words = words_of(text.parse().unwrap());
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let (mut file, mut rest) = (Self::default(), &words[..]);
        loop {
            rest = match rest {
                [] => return file,
                ["mod", name, ";", after @ ..] => {
                    file.children.push(name.to_string());
                    after
                }
                ["use", after @ ..] if after[0] != "<" => file.read_use(Vec::new(), after),
                _ => file.read_mention(rest),
            };
        }
    }

    /// Reads one branch of a `use`, which follows `path`. Returns the words after it.
    fn read_use<'a>(&mut self, mut path: Segments, mut words: &'a [&'a str]) -> &'a [&'a str] {
        while let [segment, "::", after @ ..] = words {
            path.push(segment.to_string());
            words = after;
        }
        let (first, mut rest) = (words[0], &words[1..]);
        if first == "{" {
            while rest[0] != "}" {
                rest = if rest[0] == "," { &rest[1..] } else { self.read_use(path.clone(), rest) };
            }
            return &rest[1..];
        }
        if first != "self" {
            path.push(first.to_owned());
        }
        let (name, rest) = match rest {
            ["as", alias, after @ ..] => (alias.to_string(), after),
            _ => (path[path.len() - 1].clone(), rest),
        };
        self.imports.push((name, path));
        rest
    }

    /// Reads one word, or the path that starts with it. Returns the words after that.
    fn read_mention<'a>(&mut self, words: &'a [&'a str]) -> &'a [&'a str] {
        let (mut path, mut rest) = (vec![words[0].to_owned()], &words[1..]);
        while let ["::", segment, after @ ..] = rest {
            path.push(segment.to_string());
            rest = after;
        }
        // A variable may have the name of a module, and `self` alone is one.
        if path.len() > 1 || !(path[0] == "self" || self.children.contains(&path[0])) {
            self.mentions.push(path);
        }
        rest
    }
}

/// The files of one crate, each under its module's path.
struct Sources(BTreeMap<Segments, File>);

impl Sources {
    /// Follows the `mod` lines from the file `root` on. `read` gives the text of a file, if there is one.
    fn load(root: &str, read: impl Fn(&str) -> Option<String>) -> Self {
        let (mut files, mut unread) = (BTreeMap::new(), vec![Segments::new()]);
        while let Some(module) = unread.pop() {
            let stem = module.join("/");
            let text = match &*stem {
                "" => read(root),
                _ => read(&format!("{stem}.rs")).or_else(|| read(&format!("{stem}/mod.rs"))),
            };
            let file = File::parse(&text.unwrap_or_else(|| panic!("no file for the module `{stem}` of {root}")));
            unread.extend(file.children.iter().map(|child| [&module[..], slice::from_ref(child)].concat()));
            files.insert(module, file);
        }
        Self(files)
    }

    fn in_folder(folder: &str, root: &str) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        Self::load(root, |name| fs::read_to_string(folder.join(name)).ok())
    }

    /// The module that defines what `path` means in `module`. A re-export is followed to its end.
    fn home(&self, module: &[String], path: &[String]) -> Segments {
        let Some((first, rest)) = path.split_first() else { return module.to_vec() };
        let file = &self.0[module];
        match first.as_str() {
            "crate" => self.home(&[], rest),
            "super" => self.home(&module[..module.len() - 1], rest),
            "self" => self.home(module, rest),
            // A function may be re-exported from a module of the same name, so the module goes first.
            _ if file.children.contains(first) => self.home(&[module, &path[..1]].concat(), rest),
            _ => match file.imports.iter().find(|(name, imported)| name == first && imported[0] != *first) {
                Some((_, imported)) => self.home(module, &[imported, rest].concat()),
                None => module.to_vec(),
            },
        }
    }

    /// The modules whose items `module` uses. A `use` of a child's item may be a mere re-export, so such an item
    /// counts only where it is mentioned.
    fn used_by(&self, module: &[String]) -> Vec<Segments> {
        let file = &self.0[module];
        let imported = file.imports.iter().map(|(_, path)| self.home(module, path));
        let mentioned = file.mentions.iter().map(|path| self.home(module, path));
        imported.filter(|home| !home.starts_with(module)).chain(mentioned).collect()
    }

    /// Which files and folders each one imports among its siblings. A folder's own `mod.rs` is one of those.
    fn imports_among_siblings(&self) -> BTreeMap<String, BTreeSet<String>> {
        let mut imports: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for module in self.0.keys() {
            for home in self.used_by(module).iter().filter(|&home| home != module) {
                let depth = module.iter().zip(home).take_while(|(own, other)| own == other).count();
                let sibling = |path: &Segments| [&path[..], &["mod".to_owned()]].concat()[..=depth].join("/");
                imports.entry(sibling(module)).or_default().insert(sibling(home));
            }
        }
        imports
    }

    /// Each group of siblings that all lead to each other.
    fn cycles(&self) -> Vec<Vec<String>> {
        let imports = self.imports_among_siblings();
        let leads_to = |start: &String, goal: &String| {
            let (mut reached, mut unvisited) = (BTreeSet::new(), vec![start]);
            while let Some(next) = unvisited.pop() {
                unvisited.extend(imports.get(next).into_iter().flatten().filter(|&other| reached.insert(other)));
            }
            reached.contains(goal)
        };
        let mut cycles = BTreeSet::new();
        for one in imports.keys().filter(|one| leads_to(one, one)) {
            let members = imports.keys().filter(|other| leads_to(one, other) && leads_to(other, one));
            cycles.insert(members.cloned().collect());
        }
        cycles.into_iter().collect()
    }
}

fn library() -> Sources {
    Sources::in_folder("src", "lib.rs")
}

fn binary() -> Sources {
    Sources::in_folder("src/bin/segctl", "main.rs")
}

fn made_up(files: &[(&str, &str)]) -> Sources {
    Sources::load("lib.rs", |wanted| files.iter().find(|(name, _)| *name == wanted).map(|(_, text)| text.to_string()))
}

#[test]
fn no_file_or_folder_imports_one_that_leads_back_to_it() {
    assert_eq!([library().cycles(), binary().cycles()].concat(), [[""; 0]; 0]);
}

#[test]
fn cycles_are_found_at_every_depth_and_through_re_exports() {
    let sources = made_up(&[
        ("lib.rs", "mod a; mod b; mod c; mod parent; mod sound;"),
        // Three siblings in a ring, one of them a folder.
        ("a/mod.rs", "mod inner; mod left; mod right; pub use self::{inner::A, left::Left as Port};"),
        ("a/inner.rs", "use crate::{b::{self}, sound::Leaf}; pub struct A(b::B);"),
        ("b.rs", "pub struct B; fn f() { println!(\"{}\", super::c::C); }"),
        ("c.rs", "use crate::a::A; pub struct C;"),
        // Two files, one of which reaches the other through a re-export.
        ("a/left.rs", "use super::right::Right; pub struct Left;"),
        ("a/right.rs", "use crate::a::Port; pub struct Right;"),
        ("parent/mod.rs", "mod child; pub use child::Child; struct Parent(Child);"),
        ("parent/child.rs", "use super::Parent; pub struct Child;"),
        // A re-export, a visibility, a comment and a test are no imports.
        ("sound/mod.rs", "mod leaf; pub use leaf::Leaf; struct Root; #[cfg(test)] mod tests { use crate::c::C; }"),
        ("sound/leaf.rs", "use super::Root; /** [`crate::c::C`] */ pub(in crate::sound) struct Leaf;"),
    ]);
    assert_eq!(sources.cycles(), [&["a", "b", "c"][..], &["a/left", "a/right"], &["parent/child", "parent/mod"]]);
}
