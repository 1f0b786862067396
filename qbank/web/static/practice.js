// Checks, hints and keys for one part at a time, without leaving the page.
// The server answers with the whole page, as it does with no script, and the help is taken from that.

import { followTyping, keepDraft, restoreDraft } from "./drafts.js";
import { recordResults } from "./progress.js";

const form = document.getElementById("exercise");
let underWay = Promise.resolve(); // each request carries what the one before it brought

function request(action, earlier = {}) {
  underWay = underWay.then(() => fetchHelp(action, earlier).catch(() => showFailure(action)));
}

async function fetchHelp(action, earlier) {
  const fields = new URLSearchParams([...new FormData(form), ...Object.entries(earlier), ["do", action]]);
  const response = await fetch(form.action, { method: "POST", body: fields });
  if (!response.ok) throw new Error(response.statusText);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (page.getElementById("exercise").dataset.draft !== form.dataset.draft) {
    form.submit(); // the question has been replaced, and the server's page says so
    return;
  }
  for (const fresh of page.querySelectorAll(".coaching")) {
    const region = document.getElementById(fresh.id);
    if (region.source === fresh.innerHTML) continue;
    region.source = fresh.innerHTML;
    region.replaceChildren(...fresh.childNodes);
  }
  keepDraft(form);
  recordResults();
}

function showFailure(action) {
  const region = document.getElementById(`verdict-${action.split(" ")[1]}`);
  if (!region) return;
  region.source = undefined;
  region.textContent = "The server did not answer. Try again, or load the page again: your answers are kept.";
}

if (form) {
  const earlier = restoreDraft(form);
  if (Object.keys(earlier).length) request("restore", earlier);
  form.addEventListener("input", (event) => {
    const verdict = event.target.closest(".asked")?.querySelector(".coaching");
    if (!verdict) return;
    verdict.source = undefined;
    verdict.replaceChildren();
  });
  followTyping(form);
  form.addEventListener("submit", (event) => {
    if (event.submitter?.name !== "do") return;
    event.preventDefault();
    const { value } = event.submitter;
    const part = document.activeElement.closest(".asked"); // Enter checks the part that is being typed
    request(value === "check" && part ? `check ${part.id}` : value);
  });
}
recordResults();
