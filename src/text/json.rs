//! The JSON object with `N`, `L`, `D` and `nw`.

use alloc::{format, string::String, string::ToString};
use core::fmt;

use serde_core::de::{Deserializer as _, Error as _, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{
    draft::{Draft, Stated},
    error::Fault,
    pairs,
};

const KEYS: [&str; 7] = ["format", "N", "L", "D", "base", "nw", "layers"];

/// Reads the object from `start` to the end of `text`, which has no comments.
#[inline]
pub(super) fn read(text: &str, start: usize, draft: &mut Draft) -> Result<(), Fault> {
    let mut deserializer = serde_json::Deserializer::from_str(&text[start..]);
    let values = (deserializer.deserialize_map(KnownKeys))
        .and_then(|values| deserializer.end().map(|()| values))
        .map_err(|error| syntax_fault(text, start, &error))?;
    let [version, lines, count, depth, base, list, layers] = values;
    // Raw values are slices of the text: they take no memory and keep their place for errors.
    let offset_of = |value: &str| value.as_ptr().addr() - text.as_ptr().addr();
    let number = |value: &str| {
        let offset = offset_of(value);
        if value.is_empty() || !value.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Fault::new(offset, "expected a whole number"));
        }
        Stated::digits_at(text, offset).map(|(stated, _)| stated)
    };

    version.map_or(Ok(()), |version| number(version)?.check_version())?;
    let list =
        list.ok_or_else(|| Fault::new(start, "the object has no \"nw\" list of comparators"))?;
    if !list.starts_with('[') {
        return Err(Fault::new(
            offset_of(list),
            "\"nw\" must be a list of comparators",
        ));
    }
    pairs::read(
        &text[..offset_of(list) + list.len()],
        offset_of(list),
        draft,
    )?;
    if draft.layer_sizes.len() == 1 {
        draft.layer_sizes.clear();
    }
    if let Some(layers) = layers {
        let fault = || {
            let cause = "\"layers\" must list sizes that add up to the number of comparators";
            Fault::new(offset_of(layers), cause)
        };
        let sizes = layers
            .strip_prefix('[')
            .and_then(|s| s.strip_suffix(']'))
            .ok_or_else(fault)?;
        draft.layer_sizes.clear();
        for size in sizes.trim().split_terminator(',') {
            let size = number(size.trim())?;
            draft.push_layer(size.value, size.offset)?;
        }
        if !draft.layers_cover_all_pairs() {
            return Err(fault());
        }
    }
    for (slot, value) in [
        (&mut draft.lines, lines),
        (&mut draft.comparator_count, count),
        (&mut draft.depth, depth),
        (&mut draft.base, base),
    ] {
        *slot = value.map(number).transpose()?.or(*slot);
    }
    Ok(())
}

#[inline]
fn syntax_fault(text: &str, start: usize, error: &serde_json::Error) -> Fault {
    if error.is_eof() {
        let cause = "the text is cut short: the JSON object is never closed";
        return Fault::new(text.trim_end().len(), cause);
    }
    let rows_above = text[start..]
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let offset = start + rows_above.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let message = error.to_string();
    let cause = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(cause, _)| cause);
    Fault::new(offset, format!("invalid JSON: {cause}"))
}

/// Collects the unparsed value of each of [`KEYS`], and passes over the others.
struct KnownKeys;

impl<'de> Visitor<'de> for KnownKeys {
    type Value = [Option<&'de str>; KEYS.len()];

    #[inline]
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut values = [None; KEYS.len()];
        while let Some(key) = map.next_key::<String>()? {
            let index = KEYS
                .iter()
                .position(|known| key.trim().eq_ignore_ascii_case(known));
            if index.is_some_and(|index| values[index].is_some()) {
                return Err(A::Error::custom(format_args!(
                    "\"{}\" is given twice",
                    key.trim()
                )));
            }
            let value = map.next_value::<&RawValue>()?.get();
            if let Some(index) = index {
                values[index] = Some(value);
            }
        }
        Ok(values)
    }
}
