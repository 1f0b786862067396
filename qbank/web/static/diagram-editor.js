// The editor of a drawn diagram: axes to tap and drag on, and a list of the points to type in.
// Both only write the part's text box, which is saved as any other answer is.

import { Plot, shortly } from "./diagram-plot.js";
import { pointsOf, textOf, valueOf } from "./diagram-text.js";

const GRAB = 13; // how near a point a press must be, to take hold of it
const DRAG = 4; // and how far it must then move, to drag it
const READ_AS = "Read as ";

function made(parent, tag, properties = {}) {
  const element = Object.assign(document.createElement(tag), properties);
  parent.append(element);
  return element;
}

class DiagramEditor {
  constructor(element) {
    this.axes = JSON.parse(element.dataset.axes);
    this.box = element.querySelector("input[name]");
    this.list = element.querySelector("ol");
    this.addButton = element.querySelector(".add");
    this.announcement = element.querySelector(".announcement");
    this.reading = element.closest(".asked").querySelector(".reading");
    this.plot = new Plot(element.querySelector(".plot"), this.axes);
    this.points = [];
    this.rows = new Map(); // by point
    this.listen(element.querySelector(".points"));
    this.readText();
  }

  listen(panel) {
    panel.hidden = false;
    // The form must hear only of the text box, and Enter in the list must not hand it in.
    for (const type of ["input", "change"]) panel.addEventListener(type, (event) => event.stopPropagation());
    panel.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.target.matches("button")) return;
      event.preventDefault();
      this.addButton.focus();
    });
    this.addButton.addEventListener("click", () => this.addNext());
    for (const type of ["input", "replaced"]) this.box.addEventListener(type, () => this.readText());
    new MutationObserver(() => this.readText()).observe(this.reading, { childList: true });
    const { svg } = this.plot;
    svg.addEventListener("pointerdown", (event) => this.press(event));
    svg.addEventListener("pointermove", (event) => this.drag(event));
    for (const type of ["pointerup", "pointercancel"]) svg.addEventListener(type, () => this.release());
    svg.addEventListener("click", (event) => this.tap(event));
    // A finger on a point drags it. Anywhere else, it scrolls the page.
    svg.addEventListener("touchmove", (event) => this.held && event.preventDefault(), { passive: false });
  }

  get isClosed() {
    return this.box.matches(":disabled");
  }

  // Follows the text box, or else the server's reading of it.
  readText() {
    if (this.box.value === textOf(this.points)) return;
    const told = this.reading.textContent;
    const read = told.startsWith(READ_AS) ? pointsOf(told.slice(READ_AS.length)) : null;
    const points = pointsOf(this.box.value) ?? read;
    if (!points || textOf(points) === textOf(this.points)) return;
    this.points = points;
    this.showList();
  }

  writeText(keepsScale = false) {
    this.plot.draw(this.points, this.selected, keepsScale);
    const text = textOf(this.points);
    if (text === this.box.value) return;
    this.box.value = text;
    this.box.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // The pointer

  pointNear(place) {
    const distance = (point) => {
      const { left, top } = this.plot.placeOf(point);
      return Math.hypot(left - place.left, top - place.top);
    };
    return this.points.filter((point) => distance(point) <= GRAB).sort((a, b) => distance(a) - distance(b))[0];
  }

  press(event) {
    const place = this.plot.pointerPlace(event);
    const point = !this.isClosed && !event.button && this.pointNear(place);
    this.wasDragged = false;
    this.held = point ? { point, place } : null;
    if (point) this.plot.svg.setPointerCapture(event.pointerId);
  }

  drag(event) {
    if (!this.held) return;
    const [{ point, place: from }, place] = [this.held, this.plot.pointerPlace(event)];
    this.wasDragged ||= Math.hypot(place.left - from.left, place.top - from.top) > DRAG;
    if (!this.wasDragged) return;
    const n = this.points.indexOf(point);
    const [before, after] = [this.points[n - 1], this.points[n + 1]];
    Object.assign(point, this.plot.pointAt(place));
    if (before && valueOf(point.x) < valueOf(before.x)) point.x = before.x;
    if (after && valueOf(point.x) > valueOf(after.x)) point.x = after.x;
    this.selected = point;
    this.plot.draw(this.points, point, true);
  }

  release() {
    if (this.held && this.wasDragged) {
      this.showList();
      this.writeText();
    }
    this.held = null;
  }

  tap(event) {
    if (this.isClosed || this.wasDragged) return;
    const place = this.plot.pointerPlace(event);
    const near = this.pointNear(place);
    if (near) this.focus(near, "value");
    else this.add({ ...this.plot.pointAt(place), bow: "" }, "value");
  }

  // The list

  // Adds a point at the next place along the axis that has a tick.
  addNext() {
    const last = Math.max(...this.points.map((point) => valueOf(point.x)).filter(Number.isFinite));
    const { ticks } = this.axes;
    const tick = ticks.find((each) => Number(shortly(each.x)) > last) ?? ticks.at(-1);
    this.add({ x: shortly(tick.x), value: "", bow: "" }, "x");
  }

  add(point, field) {
    const x = valueOf(point.x);
    // A diagram starts from zero, so that point goes before any other at the first tick.
    const isStart = point.value === "0" && x === Number(shortly(this.axes.ticks[0].x));
    const after = this.points.findIndex((each) => valueOf(each.x) > x);
    const n = isStart ? 0 : after < 0 ? this.points.length : after;
    if (this.points[n] && n && x > valueOf(this.points[n - 1].x)) point.bow = this.points[n].bow;
    this.points.splice(n, 0, point);
    this.showList(true);
    this.writeText(true);
    this.focus(point, field);
    this.announcement.textContent = `Point ${n + 1} of ${this.points.length} added.`;
  }

  remove(point) {
    const n = this.points.indexOf(point);
    this.points.splice(n, 1);
    this.showList();
    this.writeText();
    const next = this.points[n] ?? this.points[n - 1];
    if (next) this.focus(next, "remove");
    else this.addButton.focus();
    this.announcement.textContent = `Point ${n + 1} removed.`;
  }

  // Puts the points back in order once an x is changed, without losing the keyboard's place.
  reorder() {
    if (this.points.some((point) => Number.isNaN(valueOf(point.x)))) return;
    const active = document.activeElement;
    this.points.sort((one, other) => valueOf(one.x) - valueOf(other.x));
    this.showList();
    this.writeText();
    if (active !== document.activeElement && active.isConnected) active.focus();
  }

  focus(point, field) {
    const control = this.rows.get(point)[field];
    control.focus();
    control.select?.();
  }

  showList(keepsScale = false) {
    const rows = new Map(this.points.map((point) => [point, this.rows.get(point) ?? this.newRow(point)]));
    for (const [point, row] of this.rows) if (!rows.has(point)) row.item.remove();
    this.rows = rows;
    const { symbol, unit, lengthUnit } = this.axes;
    this.points.forEach((point, n) => {
      const row = rows.get(point);
      if (this.list.children[n] !== row.item) this.list.insertBefore(row.item, this.list.children[n] ?? null);
      for (const field of ["x", "value", "bow"]) if (row[field].value !== point[field]) row[field].value = point[field];
      const hasStretch = n > 0 && valueOf(point.x) !== valueOf(this.points[n - 1].x);
      if (!hasStretch) point.bow = row.bow.value = "";
      row.bow.hidden = !hasStretch;
      row.instead.textContent = hasStretch ? "" : n ? "jump" : "start";
      row.x.setAttribute("aria-label", `Point ${n + 1}: x in ${lengthUnit}`);
      row.value.setAttribute("aria-label", `Point ${n + 1}: ${symbol}${unit && ` in ${unit}`}`);
      row.bow.setAttribute("aria-label", `Line from point ${n} to point ${n + 1}`);
      row.remove.setAttribute("aria-label", `Remove point ${n + 1}`);
    });
    this.plot.draw(this.points, this.selected, keepsScale);
  }

  newRow(point) {
    const item = document.createElement("li");
    const typed = { type: "text", autocomplete: "off", spellcheck: false, maxLength: 16 };
    const x = made(made(item, "label", { textContent: "x" }), "input", typed);
    const value = made(made(item, "label", { textContent: this.axes.symbol }), "input", typed);
    const line = made(item, "span");
    const [bow, instead] = [made(line, "select"), made(line, "span", { className: "hint" })];
    const [hump, dip] = this.axes.isPositiveDown ? ["∪", "∩"] : ["∩", "∪"];
    bow.append(new Option("straight", ""), new Option(`hump ${hump}`, "hump"), new Option(`dip ${dip}`, "dip"));
    const remove = made(item, "button", { type: "button", className: "link", textContent: "✕" });
    for (const [field, control] of Object.entries({ x, value, bow })) {
      control.addEventListener("input", () => {
        point[field] = control.value;
        if (field !== "bow") control.setAttribute("aria-invalid", Boolean(control.value) && Number.isNaN(valueOf(control.value)));
        this.writeText();
      });
    }
    // Once the focus has moved on.
    x.addEventListener("change", () => setTimeout(() => this.reorder()));
    remove.addEventListener("click", () => this.remove(point));
    item.addEventListener("focusin", () => {
      this.selected = point;
      this.plot.draw(this.points, point, true);
    });
    return { item, x, value, bow, instead, remove };
  }
}

for (const element of document.querySelectorAll(".diagram")) new DiagramEditor(element);
