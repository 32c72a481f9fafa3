//! Every notation, saved in every way, gives the same network.

use sortwire::{
    AnyNetwork,
    text::{Base, Note, Reader},
};

/// Two lines and three lines sorted side by side, then one flipped comparator.
fn expected() -> AnyNetwork {
    AnyNetwork::from_comparators(5, [(0, 1), (2, 4), (2, 3), (3, 4), (4, 0)]).unwrap()
}

const NOTATIONS: [&str; 20] = [
    "[(0,1),(2,4)]\n[(2,3)]\n[(3,4)]\n[(4,0)]\n",
    "[[(0,1),(2,4)], [(2,3)], [(3,4)], [(4,0)]]\n",
    "[(0,1),(2,4),(2,3),(3,4),(4,0)]\n",
    "[[0,1], [2,4],\n [2,3], [3,4], [4,0]]\n",
    "[\n [\n  0,\n  1\n ], [2,4], [2,3], [3,4], [4,0],\n]\n",
    "{0, 1}, {2, 4},\n{2, 3},\n{3, 4},\n{4, 0},\n",
    "int pairs[5][2] = {{0,1},{2,4},{2,3},{3,4},{4,0}};\n",
    "0:1,2:4\n2:3\n3:4\n4:0\n",
    "[0:1][2:4][2:3][3:4][4:0]\n",
    "Base: 1\n[1:2][3:5][3:4][4:5][5:1]\n",
    "5\n0 1\n2 4\n2 3\n3 4\n4 0\n",
    "0 1 2 4\n2 3\n3 4\n4 0\n",
    "min,max\n0,1\n2,4\n2,3\n3,4\n4,0\n",
    "Inputs: 5\n\n0 1\n2 4\n\n2 3\n\n3 4\n\n4 0\n",
    "CAS(0, 1); CAS(2, 4);\nCAS(2, 3);\nCAS(3, 4);\ncas(4, 0);\n",
    "#define S(a, b) swap(a, b)\nS(v[0], v[1]); S(v[2], v[4]);\nS(v[2], v[3]); S(v[3], v[4]); S(v[4], v[0]);\n",
    "Layer 1: (0,1) (2,4)\nLayer 2: (2,3)\nLayer 3: (3,4)\nLayer 4: (4,0)\n",
    "{\"N\": 5, \"L\": 5, \"D\": 4, \"nw\": [[0,1],[2,4],[2,3],[3,4],[4,0]]}\n",
    "{\n\"url\": \"a//b#\\\"%\", \"more\": {\"N\": 9},\n\"nw\": [[0,1],[2,4],[2,3],[3,4],[4,0]]\n}\n",
    "{\"nw\": [[[0,1],[2,4]],[[2,3]],[[3,4]],[[4,0]]]}\n",
];

fn edits(text: &str) -> Vec<String> {
    vec![
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', "\n\n  \n"),
        text.replace(' ', "\t"),
        text.replace(' ', "\u{A0}"),
        text.replace(',', " ,  ").replace('\n', " \t\n  "),
        text.replace('\n', " # 7 8\n"),
        text.replace('\n', " // (7,8)\n% 9:9\n"),
        text.to_uppercase(),
        text.to_lowercase(),
        format!("/* (7,8)\n(8,9) */{text}"),
        format!("Réseau à 5 entrées (Batcher, 1968)\n=======\n\n{text}"),
        format!("5-input network, saved 2024-01-02 12:30\n{text}"),
        format!("A \"network of 5 inputs, 5 CEs:\n{text}"),
        format!("```text\n{text}```\n"),
    ]
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    let latin1 = text.chars().map(|c| u8::try_from(c).unwrap());
    vec![
        text.into(),
        marked.clone().into(),
        latin1.collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked
            .chars()
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect(),
        marked
            .chars()
            .flat_map(|c| u32::from(c).to_be_bytes())
            .collect(),
    ]
}

#[test]
fn all_notations_read_alike_however_they_are_saved() {
    for text in NOTATIONS
        .into_iter()
        .filter(|text| crate::is_readable(text))
        .flat_map(edits)
    {
        for (index, bytes) in encodings(&text).into_iter().enumerate() {
            let reading = Reader::new().read(bytes);
            let reading =
                reading.unwrap_or_else(|error| panic!("{text:?}, encoding {index}: {error}"));
            assert_eq!(reading.network(), &expected(), "{text:?}, encoding {index}");
            assert_eq!(reading.notes(), [], "{text:?}");
        }
    }
}

/// The line count, the layer list on one row, and the notes.
fn summary(reader: Reader, text: &str) -> (usize, String, Vec<Note>) {
    let reading = reader.read(text).unwrap();
    let list = reading.network().to_string().replace('\n', "");
    (reading.network().lines(), list, reading.notes().to_vec())
}

#[test]
fn the_base_is_never_assumed_in_silence() {
    let (zero, one) = (
        vec![Note::BaseAssumed(Base::Zero)],
        vec![Note::BaseAssumed(Base::One)],
    );
    for (reader, text, lines, list, notes) in [
        (Reader::new(), "(3,1)", 3, "[(2,0)]", one.clone()),
        (Reader::new(), "Lines: 3\n(3,1)", 3, "[(2,0)]", one.clone()),
        (Reader::new(), "Lines: 4\n(3,1)", 4, "[(3,1)]", zero.clone()),
        (Reader::new(), "4\n3 1", 4, "[(3,1)]", zero),
        (Reader::new().lines(6), "(3,1)", 6, "[(2,0)]", one),
        (
            Reader::new().base(Base::Zero),
            "(3,1)",
            4,
            "[(3,1)]",
            vec![],
        ),
        (
            Reader::new().base(Base::One),
            "Base: 0\n(3,1)",
            3,
            "[(2,0)]",
            vec![],
        ),
        (
            Reader::new().lines(6),
            "Lines: 2\n(0,3)",
            6,
            "[(0,3)]",
            vec![],
        ),
    ] {
        assert_eq!(summary(reader, text), (lines, list.into(), notes), "{text}");
    }
}

#[test]
fn only_brackets_fix_layers() {
    for (text, list, notes) in [
        ("[(0,1)]\n[]\n[(2,3)]", "[(0,1)][][(2,3)]", vec![]),
        ("(0,1)\n\n(2,3)", "[(0,1),(2,3)]", vec![]),
        (
            "[(0,1),(1,2)]\n[(0,3)]",
            "[(0,1)][(0,3),(1,2)]",
            vec![Note::Repacked],
        ),
    ] {
        assert_eq!(
            summary(Reader::new(), text),
            (4, list.into(), notes),
            "{text}"
        );
    }
}

#[test]
fn a_first_row_is_two_counts_only_if_the_rest_agrees() {
    let counted = (3, "[(0,1)][(1,2)]".into(), vec![Note::CountsAssumed]);
    assert_eq!(summary(Reader::new(), "3 2\n0 1\n1 2"), counted);
    let plain = (4, "[(0,1),(3,2)]".into(), vec![]);
    assert_eq!(summary(Reader::new(), "3 2\n0 1"), plain);
}

#[test]
fn a_heading_that_counts_otherwise_is_noted() {
    let notes = |text| -> Vec<_> {
        summary(Reader::new(), text)
            .2
            .iter()
            .map(Note::to_string)
            .collect()
    };
    assert_eq!(
        notes("// 3 inputs, 3 comparators\nSWAP(0, 1);"),
        [
            "the heading speaks of 3 lines, but the network read has 2",
            "the heading speaks of 3 comparators, but the network read has 1",
        ]
    );
    #[cfg(feature = "json")]
    assert_eq!(
        notes(r#"{"D": 2, "nw": [[0,1],[2,3]]}"#),
        ["\"D\" gives 2 layers, but the comparators were packed into 1"]
    );
}

#[test]
fn a_title_that_may_be_a_damaged_pair_is_noted() {
    for row in ["NaN,1", "0 one", "about 0,1", "n/a:1"] {
        let (_, _, notes) = summary(Reader::new(), &format!("{row}\n0,2"));
        assert_eq!(notes, [Note::TitleAssumed], "{row}");
    }
}
