//! The runtime of lexgen.
