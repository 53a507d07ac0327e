//! Locks that never wait, under the name and interface that `autosar-data` expects.
//!
//! The engine sometimes asks, with a time limit, for a lock that it already holds, and carries on when the time is up.
//! A real lock reads the clock to wait, and on WebAssembly that is a trap. With one thread no wait can succeed, so
//! these locks give the same answer at once.

use std::sync::{MutexGuard, RwLockReadGuard, RwLockWriteGuard};
use std::time::Duration;

const HELD: &str = "a lock is asked for by the code that holds it";

pub struct RwLock<T>(std::sync::RwLock<T>);

impl<T> RwLock<T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Self(value.into())
    }

    #[inline]
    pub fn read(&self) -> RwLockReadGuard<'_, T> {
        self.try_read().expect(HELD)
    }

    #[inline]
    pub fn write(&self) -> RwLockWriteGuard<'_, T> {
        self.try_write().expect(HELD)
    }

    #[inline]
    pub fn try_read(&self) -> Option<RwLockReadGuard<'_, T>> {
        self.0.try_read().ok()
    }

    #[inline]
    pub fn try_write(&self) -> Option<RwLockWriteGuard<'_, T>> {
        self.0.try_write().ok()
    }

    #[inline]
    pub fn try_read_for(&self, _limit: Duration) -> Option<RwLockReadGuard<'_, T>> {
        self.try_read()
    }

    #[inline]
    pub fn try_write_for(&self, _limit: Duration) -> Option<RwLockWriteGuard<'_, T>> {
        self.try_write()
    }
}

pub struct Mutex<T>(std::sync::Mutex<T>);

impl<T> Mutex<T> {
    pub fn new(value: T) -> Self {
        Self(value.into())
    }

    #[inline]
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.0.try_lock().expect(HELD)
    }
}
