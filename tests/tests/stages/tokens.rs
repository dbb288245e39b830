//! The list of tokens.

use polyc::languages::PogLang;
use polyc::{Locale, Source};
use polyc_stages::{Stage, Tokens};

#[test]
fn the_classes_follow_the_locale_in_the_text_but_not_in_json() {
    let tokens = Tokens::new(&Source::new("a.pog", "if int n 1 \"a\" 'a' + ; @ // c"), &PogLang);
    assert_eq!(
        tokens.text(Locale::Portuguese),
        "\
1:1       palavra reservada if
1:4       tipo              int
1:8       identificador     n
1:10      número            1
1:12      string            \"a\"
1:16      caractere         'a'
1:20      operador          +
1:22      pontuação         ;
1:24      erro              @
1:26      comentário        // c
"
    );
    assert!(tokens.text(Locale::English).starts_with("1:1       keyword     if\n"));
    assert_eq!(tokens.json(Locale::Portuguese), tokens.json(Locale::English));
}
