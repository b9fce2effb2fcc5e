//! No kernel reads outside its input, which here ends where readable memory does.
//!
//! Unlike valgrind, this works under emulation too.

#![cfg(any(unix, target_arch = "wasm32"))]
#![allow(unsafe_code)]

use lexgen_oracle::{Inputs, Rng};
use lexgen_random::{Case, SEED};

/// A whole number of pages on every system.
const ROOM: usize = 1 << 16;

/// Memory with a page that cannot be read on each side.
#[cfg(unix)]
fn guarded() -> &'static mut [u8] {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: the mapping is new and never unmapped, and its middle third is made writable.
    unsafe {
        let all = libc::mmap(std::ptr::null_mut(), 3 * ROOM, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(all, libc::MAP_FAILED);
        let middle = all.byte_add(ROOM);
        assert_eq!(libc::mprotect(middle, ROOM, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(middle.cast(), ROOM)
    }
}

/// The last page of the module's memory.
#[cfg(target_arch = "wasm32")]
fn guarded() -> &'static mut [u8] {
    // The allocator must have no need to grow the memory after this.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(64 << 20)));
    let page = std::arch::wasm32::memory_grow::<0>(1);
    // SAFETY: the page is new, and the allocator does not know of it.
    unsafe { std::slice::from_raw_parts_mut((page * ROOM) as *mut u8, ROOM) }
}

#[test]
fn inputs_at_the_edge_of_readable_memory() {
    let memory = guarded();
    for number in 0..Case::count().min(4) {
        let case = Case::new(number);
        let mut rng = Rng::with_seed(SEED << 20 | number as u64);
        let mut inputs = Inputs::new(&case.oracle, &mut rng);
        // Around a vector, and around each size of block.
        let mut all: Vec<_> = (0..40).map(|size| inputs.placed(size % 19, size)).collect();
        all.extend([260, 280, 530, 1060, 1940, 2070].map(|length| inputs.mixed(length)));
        for (index, input) in all.iter().enumerate() {
            let start = if index % 4 == 3 { 0 } else { ROOM - input.len() };
            let placed = &mut memory[start..start + input.len()];
            placed.copy_from_slice(input);
            case.check(placed, index as u64);
        }
    }
    #[cfg(target_arch = "wasm32")]
    assert_eq!(memory.as_ptr_range().end.addr(), std::arch::wasm32::memory_size::<0>() * ROOM);
}
