// A student's results by topic. They are kept in the browser, and never sent anywhere.

import { forget, recall, remember } from "./storage.js";

const PARTS_KEPT = 20; // in each topic

// Adds the results that the page holds. Only the first result of a part counts.
export function recordResults() {
  const progress = new Map(recall("progress") ?? []);
  for (const { dataset } of document.querySelectorAll("[data-result]")) {
    const results = progress.get(dataset.topic) ?? [];
    if (results.some((each) => each.id === dataset.result)) continue;
    results.push({ id: dataset.result, share: Number(dataset.share) });
    progress.set(dataset.topic, results.slice(-PARTS_KEPT));
  }
  if (progress.size) remember("progress", [...progress]);
}

// Each topic that has been practised, the weakest first.
export function standings() {
  return (recall("progress") ?? [])
    .map(([topic, results]) => {
      const earned = results.reduce((sum, each) => sum + each.share, 0);
      return { topic, parts: results.length, share: earned / results.length };
    })
    .sort((one, other) => one.share - other.share || other.parts - one.parts);
}

export function forgetProgress() {
  forget("progress");
  forget("drafts");
}
