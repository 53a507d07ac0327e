//! Locks for one thread, under the name and interface that `autosar-data` expects.
//!
//! The engine sometimes asks, with a time limit, for a lock that it already holds, and carries on when the time is up.
//! A real lock reads the clock to wait, and on WebAssembly that is a trap. With one thread no wait can succeed, so
//! these locks give the same answer at once.

use std::cell::{Cell, Ref, RefCell, RefMut, UnsafeCell};
use std::collections::BTreeMap;
use std::time::Duration;

#[repr(C)]
pub struct RwLock<T> {
    /// For the binding's use. It fills what would be padding.
    tag: Cell<u32>,
    state: RefCell<()>,
    value: UnsafeCell<T>,
}

pub struct Mutex<T>(RefCell<T>);

// SAFETY: the module runs on one thread, and native tests never share a model between threads.
unsafe impl<T: Send> Sync for RwLock<T> {}
unsafe impl<T: Send> Sync for Mutex<T> {}

impl<T> RwLock<T> {
    pub fn new(value: T) -> Self {
        Self { tag: Cell::new(u32::MAX), state: RefCell::new(()), value: UnsafeCell::new(value) }
    }

    #[inline]
    pub fn data_ptr(&self) -> *mut T {
        self.value.get()
    }

    #[inline]
    fn shared<'a>(&'a self, proof: Ref<'a, ()>) -> Ref<'a, T> {
        // SAFETY: the value is borrowed exactly as `state` is.
        Ref::map(proof, |()| unsafe { &*self.value.get() })
    }

    #[inline]
    fn exclusive<'a>(&'a self, proof: RefMut<'a, ()>) -> RefMut<'a, T> {
        WRITES.set(WRITES.get() + 1);
        // SAFETY: the value is borrowed exactly as `state` is.
        RefMut::map(proof, |()| unsafe { &mut *self.value.get() })
    }

    #[inline]
    pub fn read(&self) -> Ref<'_, T> {
        self.shared(self.state.borrow())
    }

    #[inline]
    pub fn write(&self) -> RefMut<'_, T> {
        let lock = self.or_stand_in(Access::Write);
        lock.exclusive(lock.state.borrow_mut())
    }

    #[inline]
    pub fn try_write(&self) -> Option<RefMut<'_, T>> {
        Some(self.exclusive(self.state.try_borrow_mut().ok()?))
    }

    #[inline]
    pub fn try_read_for(&self, _limit: Duration) -> Option<Ref<'_, T>> {
        let lock = self.or_stand_in(Access::TimedRead);
        Some(lock.shared(lock.state.try_borrow().ok()?))
    }

    #[inline]
    pub fn try_write_for(&self, _limit: Duration) -> Option<RefMut<'_, T>> {
        self.try_write()
    }

    #[inline]
    fn or_stand_in(&self, access: Access) -> &Self {
        if !HAS_STAND_INS.get() {
            return self;
        }
        match stand_in(std::ptr::from_ref(self).addr(), access) {
            // SAFETY: the caller of `with_stand_ins` vouches for the type and the lifetime.
            Some(address) => unsafe { &*std::ptr::with_exposed_provenance(address) },
            None => self,
        }
    }
}

impl<T> Mutex<T> {
    pub fn new(value: T) -> Self {
        Self(RefCell::new(value))
    }

    #[inline]
    pub fn lock(&self) -> RefMut<'_, T> {
        self.0.borrow_mut()
    }
}

/// The way in which a lock is asked for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Write,
    TimedRead,
}

/// For the address of a lock and a kind of access, the address of the lock that answers instead.
pub type StandIns = BTreeMap<(usize, Access), usize>;

thread_local! {
    static WRITES: Cell<u64> = const { Cell::new(0) };
    static HAS_STAND_INS: Cell<bool> = const { Cell::new(false) };
    static STAND_INS: RefCell<StandIns> = const { RefCell::new(BTreeMap::new()) };
}

/// How often any lock has been taken for writing. While this stays the same, no model has changed.
pub fn writes() -> u64 {
    WRITES.get()
}

/// The spare word of the lock at an address.
///
/// # Safety
/// The address must be that of an `RwLock` that lives for `'a`.
#[inline]
pub unsafe fn tag<'a>(address: usize) -> &'a Cell<u32> {
    // SAFETY: `repr(C)` puts the tag first.
    unsafe { &*std::ptr::with_exposed_provenance(address) }
}

#[cold]
fn stand_in(address: usize, access: Access) -> Option<usize> {
    STAND_INS.with_borrow(|stand_ins| stand_ins.get(&(address, access)).copied())
}

/// Runs `work` while some locks hand out the data of others. This is how the binding steers the engine's sort, which
/// takes neither a comparison nor a filter.
///
/// # Safety
/// Each pair of addresses must name two live `RwLock`s of one type, and no guard may outlive `work`.
pub unsafe fn with_stand_ins(stand_ins: StandIns, work: impl FnOnce()) {
    HAS_STAND_INS.set(!stand_ins.is_empty());
    STAND_INS.set(stand_ins);
    work();
    HAS_STAND_INS.set(false);
    STAND_INS.take();
}
