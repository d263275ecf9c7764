/** A shared worker. A browser allows six connections to a host, so all tabs use one stream. */

import { openStream } from "./stream.js";

const tabs = new Set();
let isOpen = false;
let status;

function tellAll(news) {
  status = news.status ?? status;
  tabs.forEach((tab) => tab.postMessage(news));
}

self.addEventListener("connect", ({ ports: [tab] }) => {
  tab.onmessage = ({ data: { join } }) => {
    if (!join) {
      tabs.delete(tab);
      return;
    }
    tabs.add(tab);
    tab.postMessage({ joined: true, status });
    if (!isOpen) openStream(join.url, join.lastLineId, tellAll);
    isOpen = true;
  };
});
