// A drawn diagram's points and its text form. A point keeps its numbers as they were typed.

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

// What a typed number or fraction is worth, or NaN.
export function valueOf(typed) {
  const plain = typed.replace(/[−–]/g, "-").replace(",", ".").replace(/\s/g, "");
  const [above, below = "1", ...more] = plain.split("/");
  const value = NUMBER.test(above) && NUMBER.test(below) && !more.length ? above / below : NaN;
  return Number.isFinite(value) ? value : NaN;
}

// The points of a text in the plain form, or null. The server reads every other spelling.
export function pointsOf(text) {
  const points = [];
  let bow = "";
  for (const word of text.toLowerCase().split(/\s+/).filter(Boolean)) {
    const [x, value, ...more] = word.split(":");
    if (word === "hump" || word === "dip") bow = word;
    else if (value === undefined || more.length || Number.isNaN(valueOf(x) + valueOf(value))) return null;
    else {
      points.push({ x, value, bow });
      bow = "";
    }
  }
  return points;
}

// A point with an empty box is left out, until it is filled in.
export function textOf(points) {
  const whole = points.filter((point) => point.x.trim() && point.value.trim());
  const written = (typed) => typed.replace(/\s/g, "");
  return whole
    .map(({ x, value, bow }, n) => `${n && bow ? `${bow} ` : ""}${written(x)}:${written(value)}`)
    .join(" ");
}
