//! Tells the kernels whether they are being optimised.
//!
//! Unrolled code that is not optimised keeps every temporary on the stack, so unoptimised builds
//! run the same steps in a loop. Generic code takes the optimisation level of the crate that calls
//! it, which a build script cannot see, so debug assertions count as "not optimised" too.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unrolled, simd_x86, simd_neon, simd)");
    let cfg = |name: &str| std::env::var(format!("CARGO_CFG_{name}")).ok();
    let has =
        |name: &str, value: &str| cfg(name).is_some_and(|all| all.split(',').any(|v| v == value));

    let optimised = std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0");
    if optimised && cfg("DEBUG_ASSERTIONS").is_none() {
        println!("cargo::rustc-cfg=unrolled");
    }
    // Soft-float targets, such as those for operating system kernels, lack these features.
    if has("TARGET_ARCH", "x86_64") && has("TARGET_FEATURE", "sse2") {
        println!("cargo::rustc-cfg=simd_x86\ncargo::rustc-cfg=simd");
    }
    if has("TARGET_ARCH", "aarch64")
        && has("TARGET_FEATURE", "neon")
        && has("TARGET_ENDIAN", "little")
    {
        println!("cargo::rustc-cfg=simd_neon\ncargo::rustc-cfg=simd");
    }
}
