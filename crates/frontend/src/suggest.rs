//! "Did you mean …?"

use crate::syntax::Name;

/// Comparing longer names would be slow, and they are not typed by hand.
const MAX_NAME_BYTES: usize = 64;
/// A program with more visible names than this is not written by hand either.
const MAX_CANDIDATES: usize = 5000;

/// How far `written` is from `meant`, if a typo or an abbreviation would explain it.
pub(crate) fn distance(written: &str, meant: &str) -> Option<usize> {
    if written.len().max(meant.len()) > MAX_NAME_BYTES {
        return None;
    }
    let plain = |name: &str| name.replace(|c: char| c.is_ascii_punctuation(), "").to_lowercase();
    let written = plain(written);
    let meant = plain(meant);
    let shorter = written.len().min(meant.len());
    let longer = written.len().max(meant.len());
    let edits = strsim::osa_distance(&written, &meant);
    let is_abbreviation =
        shorter >= 3 && (meant.starts_with(&written) || written.starts_with(&meant));
    (edits <= longer / 3 || is_abbreviation).then_some(edits)
}

/// The candidate nearest to `written`, if any is near. The first wins a tie.
pub(crate) fn nearest<T>(
    written: &str,
    candidates: impl Iterator<Item = T>,
    spelling: impl Fn(&T) -> &str,
) -> Option<T> {
    let scored = candidates
        .take(MAX_CANDIDATES)
        .filter_map(|item| Some((distance(written, spelling(&item))?, item)));
    scored.min_by_key(|&(edits, _)| edits).map(|(_, item)| item)
}

/// A declared name that helps to explain an unknown one.
#[derive(Clone, Copy)]
pub(crate) enum Guess<'a> {
    /// It is meant, and no other is as near.
    Sure(Name<'a>),
    /// It may be meant.
    Likely(Name<'a>),
    /// It is not meant: the unknown name is the next of its series, and needs a declaration too.
    Sibling(Name<'a>),
}

pub(crate) fn guess<'a>(written: &str, names: impl Iterator<Item = Name<'a>>) -> Option<Guess<'a>> {
    let digits = |name: &str| name.replace(|c: char| !c.is_ascii_digit(), "");
    let mut sibling = None;
    let mut near = Vec::new();
    for name in names.take(MAX_CANDIDATES) {
        if are_siblings(written, name.text) {
            sibling = sibling.or(Some(name));
        } else if let Some(edits) = distance(written, name.text) {
            // `somaPares` is a new name, and not a way to write `soma`.
            let is_longer = written.len() > name.text.len() + 2;
            if !is_longer {
                near.push((edits, name));
            }
        }
    }
    let Some(&(least, name)) = near.iter().min_by_key(|(edits, _)| edits) else {
        return sibling.map(Guess::Sibling);
    };
    let has_rival = near.iter().any(|&(edits, other)| edits == least && other.text != name.text);
    // `sum` and `num` are two words, though one letter parts them.
    let is_other_word = least > 0 && written.len() == name.text.len() && {
        let is_letter = |c: &char| c.is_alphanumeric();
        let letters =
            |name: &str| name.to_lowercase().chars().filter(is_letter).collect::<Vec<_>>();
        let (written, meant) = (letters(written), letters(name.text));
        written.len() <= 4 && !written.iter().all(|letter| meant.contains(letter))
    };
    let is_sure =
        !has_rival && !is_other_word && least <= 2 && digits(written) == digits(name.text);
    Some(match sibling {
        _ if is_sure => Guess::Sure(name),
        Some(sibling) => Guess::Sibling(sibling),
        None => Guess::Likely(name),
    })
}

/// Whether two names are of one series, as `nota1` and `nota2`, or `ladoA` and `ladoB`, are.
pub(crate) fn are_siblings(first: &str, second: &str) -> bool {
    stem(first) == stem(second)
        && !first.replace('_', "").eq_ignore_ascii_case(&second.replace('_', ""))
}

/// A name without the number or the letter that ends it.
fn stem(name: &str) -> &str {
    let stem = match name.as_bytes() {
        [.., b'a'..=b'z', b'A'..=b'Z'] | [.., b'_', b'a'..=b'z' | b'A'..=b'Z'] => {
            &name[..name.len() - 1]
        }
        _ => name.trim_end_matches(|c: char| c.is_ascii_digit()),
    };
    stem.trim_end_matches('_')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typos_are_near_and_other_names_are_not() {
        let names = ["array", "total", "x", "maybe_not"];
        let guess = |written| nearest(written, names.into_iter(), |name| name);
        assert_eq!(guess("arr"), Some("array"));
        assert_eq!(guess("toatl"), Some("total"));
        assert_eq!(guess("X"), Some("x"));
        assert_eq!(guess("maybeNot"), Some("maybe_not"));
        assert_eq!(guess("y"), None);
    }
}
