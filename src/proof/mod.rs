//! Certificates, witnesses and the verifier: the only place that mints a proof.
