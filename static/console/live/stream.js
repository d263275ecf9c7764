const SILENCE_MS = 8000;
const RETRY_MS = 2000;

/**
 * The server's events, resumed from the last line seen however the connection ends.
 *
 * `tell` gets `{line}`, `{status}`, or `{refused: true}` when the server answers with an error.
 */
export function openStream(url, lastLineId, tell) {
  let source;
  let watchdog;

  function reconnectIn(delayMs) {
    clearTimeout(watchdog);
    watchdog = setTimeout(connect, delayMs);
  }

  function connect() {
    source?.close();
    source = new EventSource(`${url}?after=${lastLineId}`);
    // A pulled cable raises no error, so silence counts as one.
    reconnectIn(SILENCE_MS);
    source.addEventListener("line", (event) => {
      const line = JSON.parse(event.data);
      lastLineId = line.id;
      reconnectIn(SILENCE_MS);
      tell({ line });
    });
    source.addEventListener("status", (event) => {
      reconnectIn(SILENCE_MS);
      tell({ status: { ...JSON.parse(event.data), heardAt: Date.now() } });
    });
    source.addEventListener("error", () => {
      if (source.readyState !== EventSource.CLOSED) return; // the browser tries again by itself
      reconnectIn(RETRY_MS);
      tell({ refused: true });
    });
  }

  connect();
}
