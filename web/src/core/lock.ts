// Keeps other tabs from the saved work while this one reads, changes and writes it.

/** A browser takes a moment to show one tab's writes to another, so the lock is kept this long after the last. */
const LINGER_MS = 100;

export class Lock {
  private release: (() => void) | undefined;
  private timer: number | undefined;

  /** Only one piece of work may be under way at a time. */
  async hold<T>(work: () => Promise<T>): Promise<T> {
    clearTimeout(this.timer);
    this.release ??= await acquire();
    try {
      return await work();
    } finally {
      this.timer = window.setTimeout(() => {
        this.release?.();
        this.release = undefined;
      }, LINGER_MS);
    }
  }
}

/** Gives the function that lets go. A page from plain HTTP has no locks, and goes on without. */
function acquire(): Promise<() => void> {
  return new Promise((acquired) => {
    const goWithout = () => acquired(() => undefined);
    if ("locks" in navigator) {
      navigator.locks.request("ctl-tutor", () => new Promise<void>((release) => acquired(release))).catch(goWithout);
    } else {
      goWithout();
    }
  });
}
