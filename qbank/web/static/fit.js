// Fits a page to a narrow screen, so that no result lies beyond its edge. An equation breaks between
// terms, a table becomes a list, and a figure that has been shrunk enlarges on a tap.

const MATHML = "http://www.w3.org/1998/Math/MathML";
const BREAKS_BEFORE = new Set([..."=≈≤≥<>⇒+−"]);
const LEAST_SCALE = 0.72; // of the type, to make something fit
const LEGIBLE_SCALE = 0.9; // of a figure's printed size

const main = document.querySelector("main");
const undoings = [];
const overflows = (element) => element.scrollWidth > element.clientWidth + 1;

function roomFor(element) {
  let block = element.parentElement;
  while (getComputedStyle(block).display === "inline") block = block.parentElement;
  return block.clientWidth;
}

// Makes the type smaller, if that is enough.
function shrink(element, scale) {
  if (scale < LEAST_SCALE) return false;
  element.style.fontSize = `${parseFloat(getComputedStyle(element).fontSize) * scale * 0.97}px`;
  return true;
}

// An equation's lines, each as a list of its pieces. Aligned equations are the rows of a table.
function linesOf(math) {
  const only = math.children.length === 1 && math.firstElementChild;
  if (only?.localName === "mrow" && only.firstElementChild?.localName !== "mo") return linesOf(only);
  if (only?.localName !== "mtable") return [[...math.children]];
  return [...only.children].map((row) => [...row.children].flatMap((cell) => linesOf(cell).flat()));
}

function termsOf(pieces, isDisplayed) {
  const terms = [];
  let last;
  for (const piece of pieces) {
    const isSign = piece.localName === "mo" && BREAKS_BEFORE.has(piece.textContent);
    const joinsTwo = isSign && !BREAKS_BEFORE.has(last?.textContent);
    const isGap = piece.localName === "mspace" && parseFloat(piece.getAttribute("width")) >= 1;
    if (!last || joinsTwo || isGap) {
      terms.push(document.createElementNS(MATHML, "math"));
      terms.at(-1).setAttribute("displaystyle", String(isDisplayed));
    }
    const copy = terms.at(-1).appendChild(piece.cloneNode(true));
    if (last && joinsTwo) copy.setAttribute("form", "infix");
    last = piece;
  }
  return terms;
}

function breakEquation(math) {
  const isDisplayed = math.getAttribute("display") === "block";
  const broken = Object.assign(document.createElement("span"), { className: "broken" });
  for (const pieces of linesOf(math)) {
    broken.appendChild(document.createElement("span")).append(...termsOf(pieces, isDisplayed));
  }
  math.replaceWith(broken);
  undoings.push(() => broken.replaceWith(math));
  for (const term of broken.querySelectorAll("math")) {
    const line = term.parentElement;
    const room = line.clientWidth - parseFloat(getComputedStyle(line).paddingLeft);
    const scale = room / term.getBoundingClientRect().width;
    if (scale < 1 && !shrink(term, scale)) shrink(term, LEAST_SCALE);
  }
  if (overflows(broken)) broken.tabIndex = 0; // so that it scrolls by keyboard
}

function fitTable(table) {
  const original = table.cloneNode(true);
  undoings.push(() => table.replaceWith(original));
  table.classList.add("close-set");
  const scale = () => roomFor(table) / table.offsetWidth;
  if (scale() >= 1 || (shrink(table, scale()) && scale() >= 1)) return;
  table.style.fontSize = "";
  table.classList.add("stacked");
  const headings = [...(table.tHead?.rows[0].cells ?? [])];
  for (const cell of table.querySelectorAll("tbody td")) {
    if (!cell.textContent.trim()) {
      cell.hidden = true;
      continue;
    }
    const heading = Object.assign(document.createElement("span"), { className: "aside" });
    heading.append(...(headings[cell.cellIndex]?.cloneNode(true).childNodes ?? []));
    const value = document.createElement("span");
    value.append(...cell.childNodes);
    cell.append(heading, value);
  }
}

function makeEnlargeable(figure, svg) {
  const button = Object.assign(document.createElement("button"), { type: "button", className: "link enlarge" });
  const set = (isEnlarged) => {
    figure.classList.toggle("enlarged", isEnlarged);
    button.textContent = isEnlarged ? "Fit the figure to the screen" : "Enlarge the figure";
    if (isEnlarged) figure.tabIndex = 0;
    else figure.removeAttribute("tabindex");
  };
  const toggle = (event) => {
    const { left, width } = svg.getBoundingClientRect();
    const across = event.currentTarget === svg ? (event.clientX - left) / width : 0;
    set(!figure.classList.contains("enlarged"));
    figure.scrollLeft = across * figure.scrollWidth - figure.clientWidth / 2; // keep what was tapped in view
  };
  set(false);
  figure.after(button);
  for (const each of [svg, button]) each.addEventListener("click", toggle);
  undoings.push(() => {
    set(false);
    button.remove();
    svg.removeEventListener("click", toggle);
  });
}

function fit() {
  changes.disconnect();
  for (const table of main.querySelectorAll("table.data:not(.close-set)")) {
    if (table.offsetWidth > roomFor(table) + 1) fitTable(table);
  }
  for (const math of main.querySelectorAll("math:not(.broken math, .typeset math)")) {
    const isTooWide = math.getAttribute("display") === "block" && overflows(math);
    if (isTooWide || math.getBoundingClientRect().width > roomFor(math) + 1) breakEquation(math);
  }
  for (const svg of main.querySelectorAll(".figures figure > svg:not(label svg)")) {
    const [figure, { width }] = [svg.parentElement, svg.getBoundingClientRect()];
    const isShrunk = width > 0 && width < LEGIBLE_SCALE * svg.width.baseVal.value;
    if (isShrunk && !figure.nextElementSibling?.matches(".enlarge")) makeEnlargeable(figure, svg);
  }
  for (const region of main.querySelectorAll(".coaching")) changes.observe(region, { childList: true });
}

const changes = new MutationObserver(fit);
let fittedTo = innerWidth;
addEventListener("resize", () => {
  if (innerWidth === fittedTo) return; // a phone's keyboard changes only the height
  fittedTo = innerWidth;
  while (undoings.length) undoings.pop()();
  fit();
});
main.addEventListener("toggle", fit, true);
fit();
