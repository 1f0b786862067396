// Saves answers as they are typed. An edit is stamped with its time, the server keeps the newest,
// and nothing is called saved until the server has sent it back.

import { boxesOf, post, show } from "./boxes.js";
import { Clock } from "./clock.js";
import { showAnswered } from "./navigator.js";
import { Outbox } from "./outbox.js";

const PAUSE_MS = 600; // after a keystroke
const LONGEST_MS = 4000; // that unbroken typing goes unsaved
const RETRY_MS = 2000;
const CHECK_MS = 30000; // between looks for a close, extra time, or another device's answers
const LAST_MOMENTS_MS = 10000; // before the deadline, when every keystroke goes at once

const form = document.getElementById("paper");
const student = form.elements.student.value;
const boxes = boxesOf(form);
const outbox = new Outbox(`${form.dataset.paper}/${student}`, boxes.keys());
const stamps = new Map([...boxes].map(([label, box]) => [label, Number(box.element.dataset.stamp)]));
const keptAsLate = new Set(); // labels

let phase, ends, skew, marked; // as the server last told them
let problem = "";
let timer, unsentSince;
let sending = false;
let wantsToFinish = false; // once every answer is saved
let changedMeanwhile = false;
// On a reload, the old page's last save can land after this page was made, so look at once.
let hasLooked = false;

const serverTime = () => Date.now() + skew;

function setClock(told) {
  // The printed times are out of date once the deadline moves.
  if (phase && told.ends !== ends) for (const id of ["closes", "allowed"]) document.getElementById(id)?.remove();
  ({ phase, ends, marked } = told);
  skew = told.now - Date.now();
}

function showState(box, text, isTrouble = false) {
  show(box.element.querySelector(".state"), text, isTrouble);
}

function edited(box) {
  const stamp = Math.max(serverTime(), stamps.get(box.label) + 1);
  stamps.set(box.label, stamp);
  outbox.put(box.label, { text: box.text, stamp });
  unsentSince ??= Date.now();
  changedMeanwhile = true;
  const hurry = box.isChoice || (ends && ends - serverTime() < LAST_MOMENTS_MS);
  sendIn(hurry ? 0 : Math.min(PAUSE_MS, unsentSince + LONGEST_MS - Date.now()));
  showStanding();
}

function sendIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(send, delay);
}

function request(edits, keepalive) {
  return post(form, form.dataset.answers, { student, answers: Object.fromEntries(edits) }, keepalive);
}

async function send() {
  if (sending) return;
  [sending, changedMeanwhile, unsentSince] = [true, false, undefined];
  const sent = new Map(outbox.edits);
  try {
    const reply = await request(sent);
    problem = reply.error ?? "";
    if (!problem) settle(sent, reply);
    hasLooked ||= !problem && !sent.size;
  } catch {
    problem = "No connection. Keep this page open, and it will keep trying.";
  }
  sending = false;
  showStanding();
  if (problem) wantsToFinish = false;
  const hasMovedOn = marked || phase === "ready";
  if (hasMovedOn && outbox.edits.size === keptAsLate.size) location.replace(location.pathname);
  else if (wantsToFinish && !outbox.edits.size) {
    wantsToFinish = false;
    location.assign(form.dataset.finish);
  } else sendIn(nextDelay());
}

function nextDelay() {
  // At random, so that a whole class does not come back in the same instant.
  if (problem) return RETRY_MS * (0.5 + Math.random());
  if (changedMeanwhile || (!hasLooked && !outbox.edits.size)) return 0;
  return phase === "open" && ends ? Math.min(CHECK_MS, ends - serverTime() + 200) : CHECK_MS;
}

function settle(sent, reply) {
  setClock(reply);
  keptAsLate.clear();
  for (const [label, saved] of Object.entries(reply.answers)) {
    const box = boxes.get(label);
    const waiting = outbox.edits.get(label);
    if (!box || waiting !== sent.get(label)) continue; // typed in since
    if (waiting && waiting.stamp > saved.stamp && waiting.text !== saved.text) {
      settleLate(box, waiting, saved);
      continue;
    }
    if (waiting) outbox.remove(label);
    const replaced = box.text !== saved.text;
    if (waiting || replaced) showState(box, replaced ? "Saved from elsewhere" : "Saved");
    stamps.set(label, saved.stamp);
    box.text = saved.text;
    box.showReading(saved.reading);
  }
}

function settleLate(box, waiting, saved) {
  // With no connection, a student may type on past the end. What they had by then is sent instead.
  const draft = waiting.stamp >= ends && outbox.draftAt(box.label, ends);
  if (draft && draft.stamp > saved.stamp) {
    outbox.put(box.label, draft);
    box.text = draft.text;
    changedMeanwhile = true;
  }
  if (saved.late === waiting.text) keptAsLate.add(box.label);
  box.showReading({ readable: true, text: `Too late. Handed in: ${saved.text || "nothing"}` });
}

function showStanding() {
  const isOpen = phase === "open";
  const unsaved = [...outbox.edits.keys()];
  const stuck = Boolean(problem) || !isOpen;
  for (const label of unsaved) {
    const trouble = keptAsLate.has(label) ? "Not saved: kept as late" : "Not saved";
    showState(boxes.get(label), stuck ? trouble : "Saving…", stuck);
    if (problem) boxes.get(label).showReading({ readable: true, text: "" });
  }
  form.querySelector("fieldset").disabled = !isOpen;
  for (const button of form.querySelectorAll(".while-open")) button.hidden = !isOpen;
  showAnswered(boxes);
  document.getElementById("closed").hidden = isOpen;

  const status = document.getElementById("status");
  if (unsaved.length && stuck) {
    const why = problem || "The paper had closed, so the last saved answer counts.";
    const late = [...keptAsLate].join(", ");
    const appeal = late && ` Your instructor will see what you typed in ${late}, and may accept it.`;
    show(status, `Not saved: ${unsaved.join(", ")}. ${why}${appeal}`, true);
  } else if (problem) show(status, problem, true);
  else if (!isOpen) show(status, "The paper is closed. All your answers were saved.");
  else show(status, unsaved.length ? "Saving…" : "All changes are saved.");
}

function timeLeft() {
  return phase === "open" && ends ? ends - serverTime() : null;
}

form.addEventListener("input", (event) => {
  if (boxes.has(event.target.name)) edited(boxes.get(event.target.name));
});
form.addEventListener("change", send); // on leaving a box, without the pause
form.addEventListener("submit", (event) => {
  event.preventDefault();
  wantsToFinish = event.submitter?.name === "finish";
  send();
});
addEventListener("online", send);
addEventListener("beforeunload", (event) => {
  if (outbox.edits.size && problem) event.preventDefault();
});
document.addEventListener("visibilitychange", () => {
  // A hidden page may never run again. If it does, the outbox still has these to send.
  if (!document.hidden) send();
  else if (outbox.edits.size) request(outbox.edits, true).catch(() => {});
});

setClock(JSON.parse(form.dataset.clock));
for (const [label, box] of boxes) {
  const waiting = outbox.edits.get(label);
  if (box.isTouched) edited(box); // typed in before this script had loaded
  else if (waiting?.stamp > stamps.get(label)) {
    box.text = waiting.text;
    stamps.set(label, waiting.stamp);
  } else if (waiting) outbox.remove(label);
}
showStanding();
new Clock(timeLeft);
sendIn(0);
