//! A file means the same however it was saved.

use grammar::{Limit, Limits};

use super::{assert_noted, exceeded, read};

#[test]
fn every_form_of_unicode_gives_the_same_document() {
    for text in [
        "S → äSb | ε",
        "final: q\r\np, ä, Z → q, ε",
        r#"{"kind": "grammar", "start": "S", "productions": [{"left": "S", "right": ["ä"]}]}"#,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?><structure><type>grammar</type>\
         <production><left>S</left><right>ä</right></production></structure>",
    ] {
        let marked = format!("\u{feff}{text}");
        let saved: [Vec<u8>; 7] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ];
        for bytes in saved {
            assert_eq!(formats::read(&bytes, &Limits::default()), Ok(read(text)));
        }
    }
}

#[test]
fn a_code_page_is_declared_or_noted() {
    let limits = Limits::default();
    let document = formats::read(b"S \x96> \x93\xe4\x94\xa0S | \x80", &limits).unwrap();
    assert_eq!(document.language(), read("S -> ä S | ε").language());
    assert_noted(&document, "Windows-1252");

    let greek = b"<?xml version='1.0' encoding='ISO-8859-7'?><structure><type>grammar</type>\
                  <production><left>S</left><right>\xe1</right></production></structure>";
    let document = formats::read(greek, &limits).unwrap();
    assert_eq!((document.language(), document.notes()), (read("S -> α").language(), &[][..]));
}

#[test]
fn an_epsilon_in_another_code_page_is_not_lost() {
    let limits = Limits::default();
    let rows: [(&[u8], _); 4] = [
        (b"S \xa1\xfa aS | \xa6\xc5", "GBK"),
        (b"S -> aS | \x83\xc3", "Shift_JIS"),
        (b"S \xa1\xe6 aS | \xa5\xeb", "EUC-KR"),
        (b"S -> aS | \xa3\x60", "Big5"),
    ];
    for (bytes, name) in rows {
        let document = formats::read(bytes, &limits).unwrap();
        assert_eq!(document.language(), read("S -> aS | ε").language(), "{name}");
        assert_noted(&document, name);
    }
    let greek = formats::read(b"S -> aS | \xe5", &limits).unwrap();
    assert!(greek.notes()[0].is_warning());
    assert_noted(&greek, "Greek code page");
    let danish = formats::read(b"S -> p\xe5 S | '\xe5'", &limits).unwrap();
    assert!(!danish.notes()[0].is_warning());
}

#[test]
fn what_is_not_text_is_refused_by_name() {
    let rows: [(&[u8], _); 5] = [
        (b"%PDF-1.7", "PDF"),
        (b"PK\x03\x04", "office document"),
        (b"{\\rtf1 S -> a}", "rich-text"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0", "binary"),
        (b"S \xe2\x86\x92 a\nS \xe2\x86\x92 \xe4", "line 2, column 5: the file is in UTF-8"),
    ];
    for (bytes, cause) in rows {
        let error = formats::read(bytes, &Limits::default()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    assert_eq!(exceeded("S -> a", Limits::default().max_file_size(5)), Some(Limit::FileSize));
}

#[test]
fn bnf_is_not_taken_for_xml() {
    assert_eq!(super::words(&read("<structure> ::= <type> '</'\n<type> ::= 'a'")), ["a</"]);
}
