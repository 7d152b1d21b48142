//! Items on their way from the thread that makes them to the one that walks them.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::budget::{self, lock, poll};
use crate::value::{Fault, Flow, Outcome, Value, Visit};

/// The maker waits when this many items have not been taken.
pub(super) const CAPACITY: usize = 1 << 14;
/// Waking the other side for each item would cost more than most items do. So each side looks this
/// often, and is woken only by a full stream or its end.
const GLANCE: Duration = Duration::from_millis(5);

pub(super) struct Stream<End> {
    content: Mutex<Content<End>>,
    changed: Condvar,
}

pub(super) struct Content<End> {
    pub items: Vec<Value>,
    /// Set after the last item.
    pub end: Option<Outcome<End>>,
}

impl<End> Default for Content<End> {
    fn default() -> Self {
        Content {
            items: Vec::new(),
            end: None,
        }
    }
}

impl<End> Stream<End> {
    pub fn new() -> Self {
        Stream {
            content: Mutex::default(),
            changed: Condvar::new(),
        }
    }

    fn wait<'a>(&self, content: MutexGuard<'a, Content<End>>) -> MutexGuard<'a, Content<End>> {
        let waited = self.changed.wait_timeout(content, GLANCE);
        let (content, _) = waited.unwrap_or_else(PoisonError::into_inner);
        content
    }

    /// Takes what `make` visits, and then its result.
    pub fn fill(&self, make: impl FnOnce(Visit) -> Outcome<End>) {
        /// Ends the stream even on a panic, or the walker would wait for ever.
        struct Closer<'a, End> {
            stream: &'a Stream<End>,
            end: Option<Outcome<End>>,
        }
        impl<End> Drop for Closer<'_, End> {
            fn drop(&mut self) {
                let end = self
                    .end
                    .take()
                    .unwrap_or_else(|| Err(Fault::new("a thread has failed")));
                lock(&self.stream.content).end = Some(end);
                self.stream.changed.notify_all();
            }
        }
        let mut closer = Closer {
            stream: self,
            end: None,
        };
        closer.end = Some(make(&mut |item| {
            self.push(item);
            Ok(Flow::Continue)
        }));
    }

    fn push(&self, item: Value) {
        let mut content = lock(&self.content);
        content.items.push(item);
        while is_full(&content.items) {
            self.changed.notify_all();
            content = self.wait(content);
            poll();
        }
    }

    /// What has come since the last time, perhaps after a short wait for more.
    pub fn take(&self, may_wait: bool) -> Content<End> {
        poll();
        let mut content = lock(&self.content);
        if may_wait && content.end.is_none() && !is_full(&content.items) {
            content = self.wait(content);
        }
        let taken = std::mem::take(&mut *content);
        drop(content);
        self.changed.notify_all();
        taken
    }
}

fn is_full(items: &[Value]) -> bool {
    items.len() >= CAPACITY || (!items.is_empty() && budget::memory_is_tight())
}
