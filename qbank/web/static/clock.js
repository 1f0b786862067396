// The time left, with warnings that are shown, announced to a screen reader and, if asked, spoken.

import { show } from "./boxes.js";
import { recall, remember } from "./storage.js";

const WARNING_MINUTES = [1, 5, 10];
const LOW_MINUTES = 5; // from here on, the clock stands out
const WARNING_MS = 20000; // that a warning stays in view

export class Clock {
  #face = document.getElementById("time-left");
  #warning = document.getElementById("time-warning");
  #speak = document.querySelector("#speak input");
  #warned; // the last warning that fell due, in minutes
  #clearing;

  // timeLeft() gives milliseconds, or null if no clock is running.
  constructor(timeLeft, onEnd = () => {}) {
    this.timeLeft = timeLeft;
    this.onEnd = onEnd;
    if (this.#speak && "speechSynthesis" in window) {
      this.#speak.parentElement.hidden = false;
      this.#speak.checked = Boolean(recall("speak"));
      this.#speak.addEventListener("change", () => {
        remember("speak", this.#speak.checked);
        this.#say("Time warnings will be spoken.");
      });
    }
    this.#tick();
    setInterval(() => this.#tick(), 500);
  }

  #tick() {
    const left = this.timeLeft();
    const seconds = Math.max(0, Math.floor(left / 1000));
    show(this.#face, left === null ? "" : `${digits(seconds)} left`);
    this.#face.classList.toggle("low", left !== null && seconds < 60 * LOW_MINUTES);
    if (left === null) return;
    const due = left <= 0 ? 0 : (WARNING_MINUTES.find((each) => seconds < 60 * each) ?? Infinity);
    const hasPassedOne = due < (this.#warned ?? Infinity);
    const wasRunning = this.#warned !== undefined;
    this.#warned = due;
    if (!hasPassedOne) return;
    const minutes = Math.ceil(left / 60000);
    this.#warn(due ? `${minutes} minute${minutes > 1 ? "s" : ""} left.` : "Time is up.");
    if (!due && wasRunning) this.onEnd();
  }

  #warn(text) {
    show(this.#warning, text);
    this.#say(text);
    clearTimeout(this.#clearing);
    this.#clearing = setTimeout(() => show(this.#warning, ""), WARNING_MS);
  }

  #say(text) {
    if (this.#speak?.checked) speechSynthesis.speak(new SpeechSynthesisUtterance(text));
  }
}

function digits(seconds) {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const two = (number) => String(number).padStart(2, "0");
  if (hours >= 48) return `${Math.floor(hours / 24)} days ${hours % 24} h`;
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}
