//! The one pool of threads that all exact computations share.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::unsupported;
use crate::priority::give_way;
use crate::{Progress, Result};

/// A long stage goes to the back of the pool's queue this often, so quick requests get their turn.
const TURN: Duration = Duration::from_millis(5);

/// The pool's size, which is settled by the first limit or the first work. 0 is rayon's default.
static THREADS: OnceLock<usize> = OnceLock::new();

thread_local! {
    /// The work that this thread is doing, if its results are thrown away once it is cancelled.
    static OWNER: RefCell<Option<Progress>> = const { RefCell::new(None) };
}

fn with_owner<T>(owner: Option<Progress>, work: impl FnOnce() -> T) -> T {
    let before = OWNER.replace(owner);
    let result = catch_unwind(AssertUnwindSafe(work));
    OWNER.set(before);
    result.unwrap_or_else(|cause| resume_unwind(cause))
}

/// What abandoned work unwinds with.
struct Abandoned;

/// The result of `work`, unless `progress` is cancelled before it ends.
pub(crate) fn on_behalf_of<T>(progress: &Progress, work: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(|| with_owner(Some(progress.clone()), work))) {
        Ok(result) => progress.check().is_ok().then_some(result),
        Err(cause) if cause.is::<Abandoned>() => None,
        Err(cause) => resume_unwind(cause),
    }
}

/// Unwinds to `on_behalf_of` if its work is cancelled. A curve's value has no way to fail, and a
/// number in its place could be taken for the true one.
pub(crate) fn stop_if_abandoned() {
    let is_cancelled = |progress: &Progress| progress.check().is_err();
    if OWNER.with_borrow(|owner| owner.as_ref().is_some_and(is_cancelled)) {
        resume_unwind(Box::new(Abandoned));
    }
}

/// Runs one slow step on the pool, so that it counts against the limit on threads.
pub(crate) fn on_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let owner = OWNER.with_borrow(Clone::clone);
    match shared_pool() {
        Ok(pool) => pool.install(|| with_owner(owner, work)),
        Err(_) => work(),
    }
}

/// Bounds the threads of all exact computations in this process. It never changes a result. A
/// simulation has its own threads, in its [`Settings`](crate::Settings).
///
/// ```standalone_crate
/// vtpue_tui::limit_threads(std::num::NonZeroUsize::MIN)?;
/// # Ok::<(), vtpue_tui::Error>(())
/// ```
///
/// # Errors
/// The number is set once: it cannot be changed after an earlier call, or after any exact work.
pub fn limit_threads(threads: NonZeroUsize) -> Result<()> {
    if *THREADS.get_or_init(|| threads.get()) != threads.get() {
        unsupported!(
            "the number of threads is settled already; limit it before any exact computation"
        );
    }
    Ok(())
}

pub(crate) fn thread_limit() -> Option<NonZeroUsize> {
    NonZeroUsize::new(*THREADS.get()?)
}

/// One thread for each core.
pub(crate) fn usual_threads() -> NonZeroUsize {
    thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)
}

fn shared_pool() -> Result<&'static ThreadPool> {
    static POOL: OnceLock<Result<ThreadPool>> = OnceLock::new();
    let build = || {
        // Given 0, rayon would ask the environment.
        let threads =
            NonZeroUsize::new(*THREADS.get_or_init(|| 0)).unwrap_or_else(usual_threads).get();
        let builder = ThreadPoolBuilder::new().num_threads(threads).start_handler(|_| give_way());
        Ok(builder.thread_name(|index| format!("exact-{index}")).build()?)
    };
    POOL.get_or_init(build).as_ref().map_err(Clone::clone)
}

/// One thread's way to take the step that has some index.
type Step<'a> = &'a mut (dyn FnMut(usize) -> Result<()> + Send);

/// Steps that several threads take from one queue.
struct Queue {
    pool: &'static ThreadPool,
    owner: Option<Progress>,
    count: usize,
    next: AtomicUsize,
    failed: AtomicBool,
}

impl Queue {
    /// Takes steps for one turn. Returns whether any are left.
    fn take_turn(&self, step: Step) -> Result<bool> {
        let start = Instant::now();
        while start.elapsed() < TURN {
            let index = self.next.fetch_add(1, Relaxed);
            if index >= self.count || self.failed.load(Relaxed) {
                return Ok(false);
            }
            step(index).inspect_err(|_| self.failed.store(true, Relaxed))?;
        }
        Ok(true)
    }

    /// Takes steps on the pool until none is left.
    fn take_all(&self, step: Step) -> Result<()> {
        while self.pool.install(|| with_owner(self.owner.clone(), || self.take_turn(step)))? {}
        Ok(())
    }
}

/// Calls `work` with a queue of `count` steps, once for each thread that takes part.
///
/// A rayon thread that waits takes other jobs meanwhile, and one of those may want a lock that it
/// holds. So the caller blocks on plain threads, and a step does its own inner steps by itself.
fn share(count: usize, work: &(dyn Fn(&Queue) -> Result<()> + Sync)) -> Result<()> {
    let pool = shared_pool()?;
    let owner = OWNER.with_borrow(Clone::clone);
    let queue =
        Queue { pool, owner, count, next: AtomicUsize::new(0), failed: AtomicBool::new(false) };
    if pool.current_thread_index().is_some() {
        return work(&queue);
    }
    let drivers = 0..pool.current_num_threads().min(count);
    thread::scope(|scope| {
        let running: Vec<_> = drivers.map(|_| scope.spawn(|| work(&queue))).collect();
        // All are joined first, or the scope would hide what a later one unwinds with.
        let joined: Vec<_> = running.into_iter().map(|driver| driver.join()).collect();
        joined.into_iter().try_for_each(|ended| ended.unwrap_or_else(|panic| resume_unwind(panic)))
    })
}

/// Runs `step` for each index below `count`, and returns the state of each thread that took part.
/// Only this small part is compiled again for each caller.
pub(crate) fn fold<S: Send>(
    count: usize,
    start: impl Fn() -> S + Sync,
    step: impl Fn(&mut S, usize) -> Result<()> + Sync,
) -> Result<Vec<S>> {
    let states: Mutex<Vec<S>> = Mutex::default();
    share(count, &|queue| {
        let mut state = start();
        queue.take_all(&mut |index| step(&mut state, index))?;
        states.lock().unwrap_or_else(PoisonError::into_inner).push(state);
        Ok(())
    })?;
    Ok(states.into_inner().unwrap_or_else(PoisonError::into_inner))
}

/// Starts a thread outside the pool. With its work in a box, the code that starts it is compiled once.
pub(crate) fn in_background(work: impl FnOnce() + Send + 'static) {
    thread::spawn::<Box<dyn FnOnce() + Send>, ()>(Box::new(work));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abandoned_walk_stops_and_no_other_does() {
        let link: crate::Link = "vt:20@z:burst=8".parse().unwrap();
        let progress = Progress::default();
        let curve = crate::Analysis::new(link.code).exact(link.channel, &progress).unwrap();
        let value = || curve.at("0.01".parse().unwrap());
        assert_eq!(on_behalf_of(&progress, value), Some(value()));
        progress.cancel();
        assert_eq!(on_behalf_of(&progress, || panic!("it went on to {}", value())), None::<()>);
        assert!(!value().is_zero());
    }

    /// A step that handed work to other threads would have to wait for them, under its caller's locks.
    #[test]
    fn inner_steps_stay_on_the_thread_of_their_step() {
        let outer_step = |_: &mut (), _| {
            let own = thread::current().id();
            let inner_step = |_: &mut (), _| {
                thread::sleep(Duration::from_millis(1));
                assert_eq!(thread::current().id(), own);
                Ok(())
            };
            fold(40, || (), inner_step).map(drop)
        };
        fold(1, || (), outer_step).unwrap();
    }
}
