package dev.sextant.api;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One call in flight: its deadline, its cancellation and its progress. Work polls {@link #expired}
 * and then returns what it has, marked as incomplete. Threads are never interrupted.
 */
public final class Call {
  /** Clients give up at 60 seconds. */
  public static final Duration SERVER_LIMIT = Duration.ofSeconds(50);

  /** The cap on a reply that asks for none, in tokens. */
  public static final int DEFAULT_BUDGET = 4000;

  private static final Duration UNLIMITED = Duration.ofDays(365);
  private static final long PROGRESS_INTERVAL_NANOS = Duration.ofMillis(500).toNanos();

  /** Receives progress, at most twice a second and never in the first half second. */
  @FunctionalInterface
  public interface Progress {
    /** Reports {@code done} of {@code total} units; a total of 0 is unknown. */
    void report(long done, long total, String message);
  }

  private final long start = System.nanoTime();
  private final AtomicLong lastReport = new AtomicLong(start);
  private final @Nullable Progress progress;
  private volatile Duration limit;
  private volatile boolean cancelled;
  private volatile int budget = DEFAULT_BUDGET;
  private volatile boolean brief;

  /** Starts the clock. */
  public Call(Duration limit, @Nullable Progress progress) {
    this.limit = limit;
    this.progress = progress;
  }

  /** A call with no deadline. */
  public static Call unlimited(@Nullable Progress progress) {
    return new Call(UNLIMITED, progress);
  }

  /** A call for a side inquiry, which ends with this one's time or sooner. */
  public Call within(Duration patience) {
    Duration left = remaining();
    return new Call(left.compareTo(patience) < 0 ? left : patience, null);
  }

  /** Whether work should stop now, because time is up or the caller has gone. Cheap to poll. */
  public boolean expired() {
    return cancelled || System.nanoTime() - start >= limit.toNanos();
  }

  /** Throws {@code timeout} once the call has expired: for work that has no partial result. */
  public void checkpoint() {
    if (expired()) {
      throw timeout();
    }
  }

  /** The failure of a call that ran out of time. */
  public ToolException timeout() {
    return new ToolException(
        ErrorCode.TIMEOUT,
        "Stopped at the " + limit.toSeconds() + " s limit of one call. Ask for less at a time.");
  }

  /** The time left, never negative. */
  public Duration remaining() {
    Duration left = limit.minusNanos(System.nanoTime() - start);
    return cancelled || left.isNegative() ? Duration.ZERO : left;
  }

  /** The time allowed, counted from the start. */
  public Duration limit() {
    return limit;
  }

  /** Replaces the time allowed, for tools that take their own time-out. */
  public void limit(Duration limit) {
    this.limit = limit;
  }

  /** Asks the work to stop; nobody will read its answer. */
  public void cancel() {
    cancelled = true;
  }

  /** Whether {@link #cancel} was called. */
  public boolean cancelled() {
    return cancelled;
  }

  /** The reply's cap in tokens, so that work need not gather what could never be shown. */
  public int budget() {
    return budget;
  }

  /** Sets the reply's cap, once the arguments are bound. */
  public void budget(int tokens) {
    budget = tokens;
  }

  /** Whether the reply will be {@code brief}, which has no list that was not asked for. */
  public boolean brief() {
    return brief;
  }

  /** Sets whether the reply will be {@code brief}, once the arguments are bound. */
  public void brief(boolean brief) {
    this.brief = brief;
  }

  /** Reports progress. Safe from any thread and cheap to call often. */
  public void progress(long done, long total, String message) {
    if (progress == null) {
      return;
    }
    long now = System.nanoTime();
    long last = lastReport.get();
    if (now - last >= PROGRESS_INTERVAL_NANOS && lastReport.compareAndSet(last, now)) {
      progress.report(done, total, message);
    }
  }
}
