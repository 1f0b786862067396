// What the paper and practice share: the answer boxes, and talking to the server.

const PATIENCE_MS = 15000;

export class Box {
  constructor(element) {
    this.element = element;
    this.label = element.id;
    this.controls = [...element.querySelectorAll(`[name="${this.label}"]`)];
    this.isChoice = ["radio", "checkbox"].includes(this.controls[0].type);
  }

  get text() {
    if (!this.isChoice) return this.controls[0].value;
    return this.controls.filter((each) => each.checked).map((each) => each.value).join(", ");
  }

  set text(text) {
    if (text === this.text) return; // leave the caret where it is
    if (!this.isChoice) this.controls[0].value = text;
    else for (const each of this.controls) each.checked = text.split(", ").includes(each.value);
    this.controls[0].dispatchEvent(new Event("replaced")); // for an editor that draws the text
  }

  get isTouched() {
    return this.controls.some((each) =>
      this.isChoice ? each.checked !== each.defaultChecked : each.value !== each.defaultValue,
    );
  }

  showReading({ readable, text, typeset = "" }) {
    // The server makes this MathML from its own reading. None of the student's text is in it.
    const formula = this.element.querySelector(".typeset");
    if (formula) formula.innerHTML = typeset;
    const line = this.element.querySelector(".reading");
    show(line, text);
    line.classList.toggle("unreadable", !readable);
    if (!this.isChoice) this.controls[0].setAttribute("aria-invalid", String(!readable));
  }
}

export function boxesOf(form) {
  return new Map([...form.querySelectorAll(".asked")].map((each) => [each.id, new Box(each)]));
}

// A screen reader announces every write, even of the same words.
export function show(element, text, isTrouble = false) {
  if (element.textContent !== text) element.textContent = text;
  element.classList.toggle("trouble", isTrouble);
}

// Throws unless the server itself answers in time.
export async function post(form, url, body, keepalive = false) {
  const abandon = new AbortController();
  const timer = setTimeout(() => abandon.abort(), PATIENCE_MS);
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-CSRF-Token": form.elements.csrf.value },
      // Half of an emoji is not text, and would spoil the whole request.
      body: JSON.stringify(body, (_, value) =>
        typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value,
      ),
      signal: abandon.signal,
      keepalive,
    });
    return await response.json();
  } finally {
    clearTimeout(timer);
  }
}
