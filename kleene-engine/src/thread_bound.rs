//! A cell that any thread may hold a reference to, and only one may open.
//!
//! A lexer can be sent to another thread. Inside a reader's callback it refers to that reader's
//! input, which may not be `Send`.

use core::cell::{RefCell, RefMut};
use core::panic::RefUnwindSafe;
use std::thread::{self, ThreadId};

/// A `RefCell` that belongs to the thread that last claimed it.
#[derive(Debug)]
pub struct ThreadBound<T> {
    owner: Option<ThreadId>,
    value: RefCell<T>,
}

// SAFETY: through `&self`, only the owner reaches the value. That thread has had `&mut self`, so
// either `T` is `Send`, or the value has never left that thread.
unsafe impl<T> Sync for ThreadBound<T> {}

impl<T> RefUnwindSafe for ThreadBound<T> {}

impl<T> ThreadBound<T> {
    /// A cell that no thread has claimed.
    pub fn new(value: T) -> Self {
        Self { owner: None, value: RefCell::new(value) }
    }

    /// Makes the current thread the owner.
    #[inline]
    pub fn claim(&mut self) {
        self.owner = Some(current_thread());
    }

    /// The value, on any thread, since `&mut` excludes all others.
    #[inline]
    pub fn get_mut(&mut self) -> &mut T {
        self.value.get_mut()
    }

    /// The value, if the current thread is the owner and has not borrowed it already.
    #[inline]
    pub fn borrow_mut(&self) -> Option<RefMut<'_, T>> {
        if self.owner == Some(current_thread()) { self.value.try_borrow_mut().ok() } else { None }
    }
}

#[inline]
fn current_thread() -> ThreadId {
    // `thread::current` counts a reference each time.
    std::thread_local!(static ID: ThreadId = thread::current().id());
    ID.with(|id| *id)
}
