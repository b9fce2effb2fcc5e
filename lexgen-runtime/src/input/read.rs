//! Refills a window from `std::io::Read`.

use std::io::{ErrorKind, Read};

use super::buffer::{Buffer, Bufferable};
use super::{StreamError, StreamErrorKind, Supply, Window};

/// How much is asked of a reader at once. It doubles while reads give all of it, as the token at
/// the end of each read is slow to find, but most inputs are small.
const FIRST_READ: usize = 8 << 10;
const LONGEST_READ: usize = 32 << 10;

impl Supply {
    /// Appends what one read gives. It asks for no more, so that a typed line is scanned at once.
    ///
    /// The supply must be open. It keeps an error for later, and returns only one that can be
    /// retried.
    pub(crate) fn read<S: Bufferable + ?Sized>(
        &mut self,
        window: &mut Window<S>,
        reader: &mut dyn Read,
    ) -> Result<(), StreamError> {
        let size = self.longest_read.saturating_mul(2).clamp(FIRST_READ, LONGEST_READ);
        let cause = loop {
            match reader.read(window.buffer.spare(size)) {
                Ok(0) => {
                    self.finish(window);
                    return Ok(());
                }
                Ok(count) => {
                    assert!(count <= size, "a reader gave more bytes than it was asked for");
                    self.longest_read = self.longest_read.max(count);
                    self.receive(window, count, Buffer::commit);
                    return Ok(());
                }
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => break cause,
            }
        };
        let mut error = StreamError::new(StreamErrorKind::Io, self.received());
        error.can_retry = self.is_retryable
            && matches!(cause.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
        error.cause = Some(cause);
        if error.can_retry {
            return Err(error);
        }
        self.fail(error);
        Ok(())
    }
}
