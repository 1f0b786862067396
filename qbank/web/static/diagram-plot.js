// The axes of the diagram editor. Their scale follows the student's own values, and nothing else.

import { valueOf } from "./diagram-text.js";

const HALF_HEIGHT = 74; // in the units of the beam's figure, which are points
const MARGIN = 14;
const FOOT = 30;
const EMPTY_REACH = 10; // the value at the top of empty axes
const SNAP = 9; // how near a tick a new point must be, to go on it

function drawn(parent, tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  parent.append(element);
  return element;
}

// Rounded to the power of ten that is about a hundredth of `whole`.
function roughly(value, whole) {
  const step = 10 ** Math.round(Math.log10(whole / 100));
  return shortly(Math.round(value / step) * step);
}

export const shortly = (value) => String(Number(value.toPrecision(6)));

export class Plot {
  constructor(holder, axes) {
    const [left, right] = axes.span;
    const [top, height] = [-HALF_HEIGHT - MARGIN, 2 * (HALF_HEIGHT + MARGIN) + FOOT];
    this.axes = axes;
    this.reach = EMPTY_REACH;
    this.upward = axes.isPositiveDown ? 1 : -1;
    holder.replaceChildren();
    // The list of points says all that this shows.
    this.svg = drawn(holder, "svg", { viewBox: `${left} ${top} ${right - left} ${height}`, "aria-hidden": true });
    this.drawFrame();
    this.layer = drawn(this.svg, "g", { class: "drawing" });
  }

  drawFrame() {
    const { ticks, symbol, unit, lengthUnit, isPositiveDown } = this.axes;
    const [edge, end] = [HALF_HEIGHT + MARGIN, ticks.at(-1).at];
    drawn(this.svg, "rect", { class: "ground", x: 0, y: -edge, width: end, height: 2 * edge });
    for (const { x, name, at } of ticks) {
      drawn(this.svg, "path", { class: "guide", d: `M${at} ${-edge}V${edge}` });
      drawn(this.svg, "text", { x: at, y: edge + 13 }, name);
      drawn(this.svg, "text", { x: at, y: edge + 26, class: "soft" }, Number(x.toPrecision(4)));
    }
    drawn(this.svg, "path", { class: "axis", d: `M0 0H${end}` });
    drawn(this.svg, "text", { x: -27, y: unit ? -3 : 4 }, symbol);
    drawn(this.svg, "text", { x: -27, y: 11, class: "soft" }, unit);
    drawn(this.svg, "text", { x: -27, y: 16 - edge, class: "sign" }, isPositiveDown ? "−" : "+");
    drawn(this.svg, "text", { x: -27, y: edge - 6, class: "sign" }, isPositiveDown ? "+" : "−");
    drawn(this.svg, "text", { x: end + 32, y: edge + 26, class: "soft" }, `x (${lengthUnit})`);
  }

  // From one column of the ticks to another, along straight lines: "x" to "at", or back.
  converted(value, from, to) {
    const { ticks } = this.axes;
    const within = Math.min(Math.max(value, ticks[0][from]), ticks.at(-1)[from]);
    const after = Math.max(1, ticks.findIndex((tick) => tick[from] >= within));
    const [one, other] = [ticks[after - 1], ticks[after]];
    return one[to] + ((other[to] - one[to]) * (within - one[from])) / (other[from] - one[from]);
  }

  placeOf(point) {
    const height = (this.upward * HALF_HEIGHT * valueOf(point.value)) / this.reach;
    return { left: this.converted(valueOf(point.x), "x", "at"), top: height };
  }

  pointerPlace(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return { left: x, top: y };
  }

  // The point that a place on the page stands for.
  pointAt({ left, top }) {
    const { ticks } = this.axes;
    const tick = ticks.toSorted((a, b) => Math.abs(a.at - left) - Math.abs(b.at - left))[0];
    const within = Math.min(Math.max(left, 0), ticks.at(-1).at);
    const isOnTick = Math.abs(tick.at - within) <= SNAP;
    const x = isOnTick ? shortly(tick.x) : roughly(this.converted(left, "at", "x"), ticks.at(-1).x - ticks[0].x);
    const height = Math.min(Math.max(top, -HALF_HEIGHT - MARGIN), HALF_HEIGHT + MARGIN);
    const value = (this.upward * height * this.reach) / HALF_HEIGHT;
    return { x, value: Math.abs(top) <= SNAP / 2 ? "0" : roughly(value, 2 * this.reach) };
  }

  // While a point is dragged, the scale must hold still.
  draw(all, selected, keepsScale = false) {
    const points = all.filter((point) => !Number.isNaN(valueOf(point.x) + valueOf(point.value)));
    const greatest = Math.max(0, ...points.map((point) => Math.abs(valueOf(point.value))));
    if (!keepsScale) this.reach = greatest * 1.15 || EMPTY_REACH;
    this.layer.replaceChildren();
    if (!points.length) return;
    const places = points.map((point) => this.placeOf(point));
    const steps = places.map((place, n) => (n ? this.step(places, n, points[n].bow) : `V${place.top}`));
    drawn(this.layer, "path", { class: "line", d: `M${places[0].left} 0${steps.join("")}V0` });
    points.forEach((point, n) => {
      const { left, top } = places[n];
      drawn(this.layer, "circle", { cx: left, cy: top, r: 4, class: point === selected ? "selected" : "" });
      if (valueOf(point.value)) {
        drawn(this.layer, "text", { x: left, y: top + (top > 0 ? 16 : -8), class: "value" }, point.value.replace("-", "−"));
      }
    });
  }

  // A curve that ends at a peak meets it level, as a parabola does.
  step(places, n, bow) {
    const [one, other] = [places[n - 1], places[n]];
    if (!bow || one.left === other.left) return `L${other.left} ${other.top}`;
    const way = this.upward * (bow === "hump" ? 1 : -1);
    const pull = Math.max(Math.abs(other.top - one.top) / 2, Math.min(16, (other.left - one.left) / 3));
    return `Q${(one.left + other.left) / 2} ${(one.top + other.top) / 2 + way * pull} ${other.left} ${other.top}`;
  }
}
