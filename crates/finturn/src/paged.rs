//! A buffered reader whose buffer begins on a page.
//!
//! The allocator puts a large buffer 16 bytes past one, and on some AMD processors the kernel then
//! copies into it at a third of the speed.

use std::io::{self, BufRead, Read};
use std::ops::Range;

/// Large enough that a long word costs few system calls, and small enough to stay in cache.
const BUFFER: usize = 1 << 17;
const PAGE: usize = 1 << 12;

pub(crate) struct PagedReader<R> {
    source: R,
    storage: Vec<u8>,
    unread: Range<usize>,
}

impl<R: Read> PagedReader<R> {
    pub(crate) fn new(source: R) -> Self {
        PagedReader { source, storage: vec![0; BUFFER + PAGE], unread: 0..0 }
    }

    /// Whether reading on would have to wait for the source.
    pub(crate) fn is_drained(&self) -> bool {
        self.unread.is_empty()
    }
}

impl<R: Read> BufRead for PagedReader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.is_drained() {
            let start = self.storage.as_ptr().align_offset(PAGE).min(PAGE);
            self.unread = start..start + self.source.read(&mut self.storage[start..][..BUFFER])?;
        }
        Ok(&self.storage[self.unread.clone()])
    }

    fn consume(&mut self, amount: usize) {
        self.unread.start = self.unread.end.min(self.unread.start + amount);
    }
}

impl<R: Read> Read for PagedReader<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(into)?;
        self.consume(length);
        Ok(length)
    }
}
