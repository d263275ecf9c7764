/** Whether the screen can be trusted: a word in the header and, when it cannot, a banner. */

import { signedOut } from "../../core/api.js";
import { clockTime } from "../../core/clock.js";
import { element, fill, say } from "../../core/dom.js";
import { page } from "../../core/page.js";
import { counted } from "../../core/words.js";
import { connectionLost, serverStatus } from "../../live/connection.js";
import { failingFeeds } from "../../live/feed.js";

const indicator = document.getElementById("health");
const banner = document.getElementById("health-banner");
let shown;
let hasScriptFailed = false;

function diagnose() {
  const status = serverStatus.value;
  if (signedOut.value) {
    const advice = "You are signed out, so this screen no longer changes.";
    return { state: "stale", word: "Signed out", advice, link: [page.urls.sign_in, "Sign in"] };
  }
  if (connectionLost.value) {
    const since = clockTime(status?.time ?? page.time);
    const advice = `No connection since ${since}: what you see is old. Trying again by itself.`;
    return { state: "stale", word: "Stale", advice };
  }
  if (failingFeeds.value.length) {
    const advice = "Part of this screen did not load and may be old. Trying again by itself.";
    return { state: "stale", word: "Stale", advice };
  }
  if (hasScriptFailed) {
    const advice = "Part of this screen failed to draw. Reload it; tell your admin if it recurs.";
    return { state: "fault", word: "Screen fault", advice };
  }
  if (!status) return { state: "connecting", word: "Connecting" };
  if (!status.worker_alive) {
    const advice =
      "The worker is down: reports are stored, but no suggestions come until it is back. " +
      "Tell your admin.";
    return { state: "fault", word: "Worker down", advice };
  }
  if (status.failed_work) {
    const failures = counted(status.failed_work, "background job");
    const advice = `${failures} failed, so something may be missing. An admin can retry the work.`;
    return { state: "fault", word: "Work failed", advice };
  }
  return { state: "live", word: "Live" };
}

function draw() {
  const { state, word, advice, link } = diagnose();
  // A screen reader would read the banner again each time that it is written.
  if (word + advice === shown) return;
  shown = word + advice;
  document.body.dataset.health = state;
  say(indicator, word);
  fill(banner, advice, link && [" ", element("a", { href: link[0] }, link[1])]);
  banner.hidden = !advice;
}

addEventListener("error", ({ error }) => {
  hasScriptFailed ||= Boolean(error);
  draw();
});

[signedOut, connectionLost, failingFeeds, serverStatus].forEach((source) => source.watch(draw));
