/** The reports of the selected incident. */

import { getAll } from "../../core/api.js";
import { timeAndDay } from "../../core/clock.js";
import { element } from "../../core/dom.js";
import { selectedId, selection } from "../../core/selection.js";
import { joined, unbroken } from "../../core/words.js";
import { Feed } from "../../live/feed.js";
import { foldedSurroundings } from "./surroundings.js";

export const selectedReports = new Feed({
  async load() {
    const incident = selectedId("incident");
    return { incident, reports: incident ? await getAll("reports/", { incident }) : [] };
  },
  events: ["report", "incident"],
  concerns: (line) => line.incident === selectedId("incident"),
});

selection.watch(() => selectedId("incident") && selectedReports.refresh());

export function reportList(reports) {
  if (!reports) return element("p.quiet", {}, "Loading its reports…");
  const corrected = new Set(reports.map((report) => report.corrects));
  const lines = reports.map((report) => reportLine(report, corrected.has(report.id)));
  return element("ul.reports", { "aria-label": "Reports" }, lines);
}

function reportLine(report, isCorrected) {
  const facts = joined(
    timeAndDay(report.observed_at),
    report.source,
    report.corrects && `corrects #${report.corrects}`,
    isCorrected && "corrected since",
  );
  return element(
    "li",
    {},
    element(isCorrected ? "s" : "strong", {}, `Report #${report.id}: ${unbroken(report.summary)}`),
    report.duplicate_of && element("p.badge.duplicate", {}, `Duplicate of #${report.duplicate_of}`),
    report.text && element("p.said", {}, report.text),
    element("p.quiet", {}, facts),
    !report.incident && foldedSurroundings(`reports/${report.id}`),
  );
}
