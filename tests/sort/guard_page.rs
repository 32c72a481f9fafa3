//! No kernel touches a byte outside its array: the array lies against a page that faults.

#![allow(unsafe_code, reason = "mapping pages has no safe interface")]

use crate::support::{Key, ascending, assert_same, backends, inputs};

/// A whole number of pages on every system.
const SPAN: usize = 1 << 16;

/// Calls `work` on a copy of `keys` at the start of a mapping, then on one at its end.
fn against_guards<K: Key>(keys: &[K], work: impl Fn(&mut [K])) {
    assert!(size_of_val(keys) <= SPAN);
    // SAFETY: the middle third of a fresh mapping is made accessible, and both copies lie in it.
    unsafe {
        let mapping = libc::mmap(
            std::ptr::null_mut(),
            3 * SPAN,
            libc::PROT_NONE,
            libc::MAP_PRIVATE | libc::MAP_ANON,
            -1,
            0,
        );
        assert_ne!(mapping, libc::MAP_FAILED);
        assert_eq!(
            libc::mprotect(
                mapping.byte_add(SPAN),
                SPAN,
                libc::PROT_READ | libc::PROT_WRITE
            ),
            0
        );
        for offset in [SPAN, 2 * SPAN - size_of_val(keys)] {
            let copy = mapping.byte_add(offset).cast::<K>();
            copy.copy_from(keys.as_ptr(), keys.len());
            work(std::slice::from_raw_parts_mut(copy, keys.len()));
        }
        libc::munmap(mapping, 3 * SPAN);
    }
}

fn array<K: Key, const N: usize>() {
    let input = inputs::<K>(N).swap_remove(2);
    for backend in backends() {
        against_guards(&input, |keys| {
            K::order(backend).sort::<[K; N]>(keys.try_into().unwrap());
            assert_same(keys, &ascending(&input), backend);
        });
    }
}

fn other_jobs<K: Key, const N: usize>() {
    for backend in backends() {
        for rows in [1, 8, 15, 64, 65] {
            let input = inputs::<K>(rows * N).swap_remove(2);
            against_guards(&input, |keys| {
                let last: &[K; N] = keys.last_chunk().unwrap();
                assert_same(
                    &[K::order(backend).median(last)],
                    &ascending(last)[N / 2..][..1],
                    backend,
                );
                K::order(backend).sort_each(keys.as_chunks_mut::<N>().0);
                K::order(backend).sort_slice(keys);
                assert_same(keys, &ascending(&input), backend);
            });
        }
    }
}

#[test]
fn kernels_stay_inside_their_arrays() {
    for_each!(array: u8, i16, i32, u64; [3, 5, 7, 9, 15, 17, 31, 33, 63, 65, 127, 129, 255, 257]);
    for_each!(other_jobs: u8, f32, i64; [9, 25]);
}

/// The control: a child process reads one byte too many and must be killed for it.
#[test]
fn the_guard_catches_an_overread() {
    // SAFETY: the child only maps pages and reads; it leaves by the fault or by `_exit`.
    unsafe {
        let child = libc::fork();
        if child == 0 {
            libc::setrlimit(
                libc::RLIMIT_CORE,
                &libc::rlimit {
                    rlim_cur: 0,
                    rlim_max: 0,
                },
            );
            against_guards(&[0_u8; 7], |keys| {
                _ = keys.as_ptr().wrapping_add(7).read_volatile()
            });
            libc::_exit(0);
        }
        let mut status = 0;
        assert_eq!(libc::waitpid(child, &mut status, 0), child);
        assert_ne!(status, 0);
    }
}
