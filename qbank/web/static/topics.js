// Shows the student's progress above the topics.

import { forgetProgress, standings } from "./progress.js";

const panel = document.getElementById("progress");
const links = new Map([...document.querySelectorAll("a[data-topic]")].map((a) => [a.dataset.topic, a.href]));
const practised = standings().filter((each) => links.has(each.topic));

function made(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

if (practised.length) {
  for (const { topic, parts, share } of practised) {
    const meter = made("meter", { value: share, ariaHidden: "true" });
    const name = made("th", { scope: "row" }, made("a", { href: links.get(topic) }, topic));
    const result = made("td", { className: "share" }, meter, ` ${Math.round(100 * share)}%`);
    panel.querySelector("tbody").append(made("tr", {}, name, result, made("td", { className: "number" }, parts)));
  }
  document.getElementById("weakest").href = links.get(practised[0].topic);
  document.getElementById("forget").addEventListener("click", () => {
    if (!confirm("Forget your progress in every topic?")) return;
    forgetProgress();
    panel.hidden = true;
  });
  panel.hidden = false;
}
