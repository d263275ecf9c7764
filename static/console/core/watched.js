/** A value that tells its watchers when it is replaced. */
export class Watched {
  #value;
  #watchers = new Set();

  constructor(value) {
    this.#value = value;
  }

  get value() {
    return this.#value;
  }

  set value(value) {
    if (value === this.#value) return;
    this.#value = value;
    this.#watchers.forEach((watcher) => callApart(watcher, value));
  }

  /** Call `watcher` with each new value, and now if there is one. */
  watch(watcher) {
    this.#watchers.add(watcher);
    if (this.#value !== undefined) callApart(watcher, this.#value);
  }
}

/** One panel's fault must not stop the others from hearing the news. */
export function callApart(listener, news) {
  try {
    listener(news);
  } catch (error) {
    reportError(error);
  }
}
