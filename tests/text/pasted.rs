//! Networks copied out of programs and pages: read with a note, or refused, but never changed in
//! silence.

use fastrand::Rng;
use sortwire::text::{Doubt, Doubt::*, Note, Reader, Reading};

fn doubts(reading: &Reading) -> Vec<(Doubt, usize)> {
    let doubt = |note: &Note| match *note {
        Note::Doubtful { cause, line, .. } => (cause, line),
        other => panic!("{other}"),
    };
    reading.notes().iter().map(doubt).collect()
}

/// Each text must read as `(0,2) (0,1) (1,2)`, with these doubts on these lines.
#[track_caller]
fn assert_read(cases: &[(&str, &[(Doubt, usize)])]) {
    for &(text, expected) in cases {
        for text in [text.into(), text.replace('\n', "\r\n")] {
            let reading = Reader::new()
                .read(&text)
                .unwrap_or_else(|error| panic!("{text}\n{error}"));
            assert_eq!(
                reading.network().to_string(),
                "[(0,2)]\n[(0,1)]\n[(1,2)]\n",
                "{text}"
            );
            assert_eq!(doubts(&reading), expected, "{text}");
        }
    }
}

#[test]
fn the_code_around_one_list_is_passed_over() {
    assert_read(&[
        (
            "[[nodiscard]] int f(int a, int b) {\nS(0,2); S(0,1); S(1,2); }",
            &[(Code, 1)],
        ),
        (
            "static void net(int *a)\n{\n  S(a[0], a[2]);\n  S(a[0], a[1]); S(a[1], a[2]);\n}\n",
            &[(Code, 1)],
        ),
        (
            "fn net(v: &mut [u8; 3]) { s(v, 0, 2); s(v, 0, 1); s(v, 1, 2) }",
            &[(Arguments, 1), (Code, 1)],
        ),
        (
            "def net(v):\n  s(0, 2)\n  s(0, 1)\n  s(1, 2)\n  return v",
            &[(Code, 1)],
        ),
        (
            "auto net() {\n  return {{0, 2}, {0, 1}, {1, 2}};\n}",
            &[(Code, 2)],
        ),
        (
            "std::array<P, 3> net{{ {0u, 2u}, {0u, 1u}, {1u, 2u} }};",
            &[(Code, 1)],
        ),
        (
            "const NET: [(u8, u8); 3] = [(0_u8, 2), (0, 1), (1, 2)];",
            &[],
        ),
        (
            "const NET: &[&[(u8, u8)]] = &[&[(0, 2)], &[(0, 1)], &[(1, 2)]];",
            &[],
        ),
        (
            "let net = vec![vec![(0, 2)], vec![(0, 1)], vec![(1, 2)]];",
            &[],
        ),
        (
            "net = np.array([[0., 2.], [0., 1.], [1., 2.]], dtype=float)",
            &[(Code, 1), (Statement, 1)],
        ),
        (
            "net = {std::pair(0, 2), std::pair(0, 1), std::pair(1, 2)};",
            &[],
        ),
        (
            "#define NET(v) do { \\\n S(0,2); S(0,1); \\\n S(1,2); } while (0)\n",
            &[(Code, 1), (Markup, 1)],
        ),
        (
            "#include <x.h>\n#pragma once\nS(0,2); S(0,1); S(1,2);\n#undef S",
            &[],
        ),
        (
            "fn net() { s(0,2); s(0,1); s(1,2); }\nfn s(i: u8, j: u8) {}",
            &[(Code, 1), (Direction, 2)],
        ),
    ]);
}

#[test]
fn pages_and_prose_are_passed_over() {
    assert_read(&[
        (
            "<pre class=\"n\"># three<br>[(0,2)]<BR/>[(0,1)]<br />&nbsp;[(1,2)]</pre>",
            &[(Markup, 1), (BreakEndsComment, 1)],
        ),
        ("S（０，2）\nS(0,1)\nS(1,2)", &[]),
        ("[(0,2)] [(0,1)] [(1,2)]\n(Knuth, 1973)", &[(Prose, 2)]),
        ("0:2 0:1 1:2.", &[(Prose, 1)]),
        (
            "The network is [(0,2),(0,1),(1,2)], as shown.",
            &[(Prose, 1)],
        ),
        ("Network: [0:2][0:1][1:2]", &[(Prose, 1)]),
        (
            "(0,2) (0,1) (1,2)\n\n3 comparators, after Knuth (1973, 229).",
            &[(Prose, 3)],
        ),
        ("0 2\n0 1\n1 2\nSaved 2024-01-02", &[(Prose, 4)]),
        ("```[(0,2)]\n[(0,1)]\n[(1,2)]```", &[]),
        ("# if you like\n0.0 2.0\n0.0 1.0\n1.0 2.0", &[]),
    ]);
}

#[test]
fn calls_may_name_their_lines_in_many_ways() {
    assert_read(&[
        (
            "s(&v[0], &v[2]); s(&v[0], &v[1]); s(& v [1], &v[ 2 ]);",
            &[],
        ),
        (
            "self.cx::<T>(0, 2); self.cx::<T>(0, 1); self.cx::<T>(1, 2,);",
            &[],
        ),
        (
            "s(p, p + 2);\ns(p, p+1);\ns(p + 1, p + 2);",
            &[(Offsets, 1)],
        ),
        (
            "s(v[i], v[i+2]); s(v[i], v[i+1]); s(v[i+1], v[i+2]);",
            &[(Offsets, 1)],
        ),
        ("s(x0, x2); s(x0, x1); s(x1, x2);", &[(Offsets, 1)]),
        (
            "s(buf1, 0, 2, by<f(a, b)>); s(buf1, 0, 1, by<f(a,b)>); s(buf1, 1, 2, by<f(a, b)>);",
            &[(Arguments, 1)],
        ),
        ("s(8, 0, 2); s(8, 0, 1); s(8, 1, 2);", &[(Arguments, 1)]),
    ]);
}

#[test]
#[cfg(feature = "json")]
fn records_of_other_programs_are_read() {
    assert_read(&[
        (
            "{'it\\'s': '\"//#', 'ok': True, 'x': None, 'nw': [(0,2),(0,1),(1,2),],}",
            &[],
        ),
        (
            r#"{"n": 3.0, "size": 3, "layers": [[[0,2]], [[0,1]], [[1.0,2.0]]]}"#,
            &[],
        ),
        (
            r#"net = {"inputs": 3, "comparators": [[0,2], [0,1], [1,2]]};"#,
            &[],
        ),
        (
            "{\"layers\": [\n [\n  [\n   0,\n   2\n  ]\n ], [[0,1]], [[1,2]]]}",
            &[],
        ),
        (r#"{"edges": [[0,2], [0,1], [1,2]]}"#, &[(Field, 1)]),
        (
            "{\"nw\": [[0,2], [0,1], [1,2]],\n\"inputs\": 4}",
            &[(Field, 2)],
        ),
        (r#"{"nw": [[0,2], [0,1], [1,2]], "size": 4}"#, &[(Field, 1)]),
        (
            r#"{"nw": [[0,2], [0,1], [1,2]], "descending": true}"#,
            &[(Field, 1)],
        ),
        (
            r#"{"prefix": [[0,1]], "nw": [[0,2], [0,1], [1,2]]}"#,
            &[(Field, 1)],
        ),
        (
            "{\"nw\": [[0,2], [0,1], [1,2]]}\nThat is all.",
            &[(Prose, 2)],
        ),
    ]);
}

#[test]
fn what_could_change_the_result_is_named() {
    assert_read(&[
        ("prepare(v);\nS(0,2); S(0,1); S(1,2);", &[(Statement, 1)]),
        ("S(0,2); S(0,1); S(1,2);\nv.reverse()", &[(Statement, 2)]),
        (
            "S(0,2); S(0,1); S(1,2);\nprintf(f, v[0], v[1], v[2]);",
            &[(Statement, 2)],
        ),
        ("net = first +\n[(0,2),(0,1),(1,2)]", &[(Statement, 1)]),
        ("v.swap(0,2); v.swap(0,1); v.swap(1,2);", &[(PlainSwap, 1)]),
        ("CX 1,2\nCX(0,2) CX(0,1) CX(1,2)", &[(Numbers, 1)]),
        ("x %= 2; S(0,2);\nS(0,1); S(1,2); % done", &[(Statement, 1)]),
        ("x %= 2; if (x)\nS(0,2); S(0,1); S(1,2);", &[(Condition, 1)]),
        (
            "v[0] %= 2; f(v);\nS(0,2); S(0,1); S(1,2);",
            &[(Statement, 1)],
        ),
        ("x = 5;\nS(0,2); S(0,1); S(1,2);", &[(Statement, 1)]),
        ("if (x) S(0,2);\nS(0,1); S(1,2);", &[(Condition, 1)]),
        ("while busy:\n S(0,2)\n S(0,1)\n S(1,2)", &[(Condition, 1)]),
        ("#if 0\n[(0,2),(0,1),(1,2)]\n#endif", &[(Condition, 1)]),
        ("#[cfg(test)] S(0,2); S(0,1); S(1,2);", &[(Condition, 1)]),
        (
            "#define S(a, b) order(b, a)\nS(0,2); S(0,1); S(1,2);",
            &[(Definition, 1), (Direction, 1)],
        ),
        (
            "S(0,2); S(0,1); S(1,2);\n#include \"more.inc\"",
            &[(Definition, 2)],
        ),
        (
            "S(0,2); // then \\\nS(0,1); S(1,2);",
            &[(SplicedComment, 1)],
        ),
        ("Then, above all, 1:2\n0:2 0:1 1:2", &[(Numbers, 1)]),
        (
            "Layer 1: (0,2)\nLayer 3: (0,1)\nLayer 2: (1,2)",
            &[(Labels, 2)],
        ),
        ("[[(0,2)], [(0,1)]]\n[[(1,2)]]", &[(SeveralLists, 2)]),
    ]);
    for (text, doubt) in [("0 1 2 0\n1 2 3 1", TwoRows), ("S(0, 010);", LeadingZero)] {
        assert_eq!(doubts(&Reader::new().read(text).unwrap()), [(doubt, 1)]);
    }
}

#[test]
fn what_breaks_the_run_of_comparators_is_refused() {
    for (text, line, cause) in [
        (
            "S(0,1);\n#ifdef X\nS(1,2);\n#endif",
            2,
            "a condition or a loop",
        ),
        (
            "S(0,1);\n#  if 0\nS(1,2);\n#  endif",
            2,
            "a condition or a loop",
        ),
        ("S(0,1);\nif (n > 2) S(1,2);", 2, "a condition or a loop"),
        ("S(0,1);\nfor (;;) {\nS(1,2); }", 2, "a condition or a loop"),
        ("S(0,1);\nv[1] = 0;\nS(1,2);", 2, "another statement"),
        ("S(0,1);\nreturn;\nS(1,2);", 2, "another statement"),
        (
            "void a() { S(0,1); }\nvoid b() { S(1,2); }",
            1,
            "other code",
        ),
        ("#define A S(0,1);\nS(1,2);", 1, "a macro's end"),
        ("S(0,1);\n#define S(a,b) t(a,b)\nS(1,2);", 2, "a directive"),
        ("[(0,1),\n#if 0\n(1,2),\n#endif\n]", 2, "a directive"),
        ("a = [(0,1)]\nb = [(1,2)]", 2, "between comparators"),
        ("[(0,1)]\n<del>[(1,2)]</del>", 2, "between comparators"),
        ("S(a[0], a[1]);\nS(A[1], A[2]);", 2, "different arrays"),
        ("S(a[0], a[1]);\nS(1, 2);", 2, "different arrays"),
        ("S(a, 0, 1);\nS(b, 1, 2);", 2, "is `a` in the first call"),
        (
            "S(0, 1, less);\nS(1, 2, more);",
            2,
            "is `less` in the first call",
        ),
        ("S(0, 1);\nS(1, 2, more);", 2, "count of arguments"),
        ("S(0, 1, 1);\nS(1, 2, 0);", 1, "more than two arguments"),
        ("S(v, i, 1);\nS(v, 1, 2);", 1, "expected two line numbers"),
        ("S(0, 1);\nS(1, n);", 2, "found `n`"),
        (
            "S(v[0], v[1]);\nS(v[n-1], v[n-2]);",
            2,
            "expected a line number",
        ),
        ("0 1 0\n1 2 1", 1, "two ends of each comparator"),
        ("(0,1),(1,2)]", 1, "found `]`"),
        ("a = [(0,x)]\n[(0,1)]", 1, "found `x`"),
        ("0 1.000", 1, "found `.`"),
    ] {
        let error = Reader::new().read(text).expect_err(text);
        assert!(
            error.to_string().contains(cause) && error.line() == line,
            "{text}\n{error}"
        );
    }
}

#[test]
fn a_statement_anywhere_is_never_dropped_in_silence() {
    let statements = [
        "if (x)",
        "else",
        "for (i = 0; i < n; i++)",
        "while (x) {",
        "}",
        "return;",
        "break;",
        "goto end;",
        "v[0] = v[1];",
        "i++;",
        "mix(v);",
        "mix(v, 1, 2, 3);",
        "T(v[0], v[1]);",
        "S(w[0], w[1]);",
        "v.reverse()",
        "#if X",
        "#else",
        "#include \"x\"",
        "#define S(a,b) b",
    ];
    let calls = ["S(v[0], v[2]);", "S(v[0], v[1]);", "S(v[1], v[2]);"];
    for statement in statements {
        for (place, separator) in (0..=3).flat_map(|place| [(place, "\n"), (place, " ")]) {
            let mut rows = calls.to_vec();
            rows.insert(place, statement);
            let text = rows.join(if statement.starts_with('#') {
                "\n"
            } else {
                separator
            });
            let reading = Reader::new().read(&text);
            let is_outside = place == 0 || place == 3;
            assert!(
                reading.is_err() || (is_outside && !doubts(&reading.unwrap()).is_empty()),
                "{text}"
            );
        }
    }
}

#[test]
fn a_comparator_that_the_text_defines_may_be_descending() {
    let calls = "cx(0,2); cx(0,1); cx(1,2);";
    for definition in [
        "#define cx(i,j) if (k[j] > k[i]) flip(k[i], k[j])",
        "#define cx larger_first",
        "static void cx(int i, int j) { larger_first(k + i, k + j); }",
        "auto cx = [&](int i, int j) { larger_first(k + i, k + j); };",
        "fn cx<T>(i: usize, j: usize) { todo!() }",
        "def cx(i, j): k[i], k[j] = max(k[i], k[j]), min(k[i], k[j])",
    ] {
        for (text, line) in [
            (format!("{definition}\n{calls}"), 1),
            (format!("{calls}\n{definition}"), 2),
        ] {
            let reading = Reader::new().read(&text).expect(&text);
            assert!(doubts(&reading).contains(&(Direction, line)), "{text}");
        }
    }
    assert_read(&[(&format!("#define other(i) i\n{calls}"), &[(Definition, 1)])]);
}

#[test]
fn a_break_in_a_comment_ends_it_only_in_a_page() {
    assert_read(&[
        ("0:2\n0:1\n1:2 # not:<br>2:0", &[(BreakInComment, 3)]),
        (
            "S(0,2);\nS(0,1); // old<BR/>S(2,1);\nS(1,2);",
            &[(BreakInComment, 2)],
        ),
        ("0:2 % in HTML, <br> follows\n0:1\n1:2", &[]),
        ("0:2 # a<br>\n0:1<br>\n1:2", &[(Markup, 1)]),
        (
            "0:2<br>\n0:1 # b<br>1:2",
            &[(Markup, 1), (BreakEndsComment, 2)],
        ),
        ("0:2 # a<br>0:1 1:2", &[(BreakEndsComment, 1), (Markup, 1)]),
    ]);
}

#[test]
fn a_comment_that_looks_like_c_is_still_a_comment() {
    for comment in [
        "% outer (first); after Floyd",
        "% once (2,1); then S(2,0);",
        "%=== outer (first); after Floyd",
        "#if short, stop here",
        "#if N is odd",
        "#else go on",
        "#include the next pair",
        "#define the last layer",
    ] {
        for rows in [
            ["(0,2)", "(0,1)", "(1,2)"],
            ["0 2", "0 1", "1 2"],
            ["S(0,2)", "S(0,1)", "S(1,2)"],
        ] {
            for separator in [" ", "\n"] {
                let text = rows
                    .map(|row| format!("{row}{separator}{comment}\n"))
                    .concat();
                assert_read(&[(&text, &[])]);
            }
        }
    }
    // The controls: these are C.
    for text in [
        "0:1\n#if 0\n1:2",
        "S(0,1);\n#if wide\nS(1,2);",
        "0:1\n#if all is well\n1:2\n#endif",
        "S(0,1); x = y % 2; S(1,2);",
    ] {
        assert!(Reader::new().read(text).is_err(), "{text}");
    }
}

#[test]
fn any_mix_of_fragments_is_read_or_refused() {
    let fragments = Vec::from_iter(
        "S(0,1)~S(v[1], v[2])~s(p, p+1, f)~(0,1)~[~]~{~}~(~)~0~1~2.0~,~;~:~=~\n~\r~ ~\\~\"~'~é~\u{2028}~<~>~<br>~&~\
         vec!~#~#if~#define ~#[cfg~/*~*/~//~```~Layer 1:~N=~{\"nw\":~{'layers':~if~x~.~-~::"
            .split('~'),
    );
    let (mut rng, mut read) = (Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let text = String::from_iter((0..rng.usize(..9)).map(|_| *rng.choice(&fragments).unwrap()));
        match Reader::new().read(&text) {
            Ok(_) => read += 1,
            Err(error) => assert!(!error.to_string().contains(char::is_control), "{text:?}"),
        }
    }
    assert!(read > 500, "{read}");
}
