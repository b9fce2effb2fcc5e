use super::{StreamErrorKind, Supply, Window};

#[test]
fn the_bytes_before_an_overflow_are_kept_wherever_chunks_are_cut() {
    for size in 1..=8 {
        let (mut supply, mut window) = (Supply::new(5), Window::<str>::default());
        for chunk in b"abcdefgh".chunks(size) {
            if supply.is_open() {
                supply.push(&mut window, chunk);
            }
        }
        let error = supply.take_error().unwrap();
        assert_eq!((error.kind(), error.offset()), (StreamErrorKind::OffsetOverflow, 5));
        assert_eq!(window.text(), "abcde");
    }
}
