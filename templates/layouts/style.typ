// How every PDF looks. document.typ.jinja calls these functions with a document's content.

#let grey = luma(90)
#let hairline = 0.4pt + luma(140)
#let indent = 3.3em
#let colours = (
  correct: rgb("#17662c"), partial: rgb("#8a5a00"), wrong: rgb("#a3221b"), review: rgb("#1d4f91"),
)
#let small(body) = text(size: 0.85em, fill: grey, body)
#let writing-line(width) = box(width: width, height: 0.8em, stroke: (bottom: 0.5pt))
#let shortened(words, most) = {
  let letters = words.clusters()
  if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { words }
}

// A run of sticky blocks moves to the next page as one, and breaks only if no page can hold it.
#let kept(body, ..settings) = block(width: 100%, sticky: true, ..settings, body)

#let student-line(id, name) = grid(
  columns: (1fr, auto),
  column-gutter: 2em,
  if name == "" [Name #writing-line(7cm)] else { text(dir: ltr, shortened(name, 70)) },
  [ID #strong(id)],
)

#let sheet(
  title: "", purpose: "", id: none, name: "", size: "A4", compact: false, masthead: true,
  fonts: (), body,
) = {
  let running = (shortened(title, 64), purpose).filter(each => each != "").join(" · ")
  set document(title: (title, purpose, id).filter(each => each not in ("", none)).join(" · "), date: none)
  set page(
    paper: if size == "Letter" { "us-letter" } else { "a4" },
    margin: (x: 2cm, top: 2.3cm, bottom: 2.1cm),
    header: if id != none {
      set text(size: 9pt)
      block(width: 100%, inset: (bottom: 4pt), stroke: (bottom: hairline), student-line(id, name))
    },
    footer: text(size: 9pt, fill: grey)[
      #running #h(1fr) #context [Page #here().page() of #counter(page).final().first()]
    ],
  )
  set page(height: auto, margin: 1.2cm, header: none, footer: none) if size == "strip"
  set text(font: ("Libertinus Serif", ..fonts), size: if compact { 9.5pt } else { 11pt })
  set text(lang: "en", region: "GB")
  set par(leading: 0.6em, spacing: 0.9em)
  set list(indent: 0.2em, spacing: 0.7em)
  show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif", ..fonts))
  show math.equation.where(block: true): set block(breakable: true)
  show math.equation.where(block: true): set par(leading: 0.75em)
  show raw: set text(font: ("DejaVu Sans Mono", ..fonts))
  show heading: set text(size: if compact { 11pt } else { 13pt })
  body
}

#let masthead(title, subtitle, purpose, facts) = block(width: 100%, below: 1.2em, {
  set align(center)
  v(0.4em)
  text(size: 18pt, weight: "bold", title)
  if subtitle != "" { block(above: 0.9em, text(size: 12.5pt, subtitle)) }
  if purpose != "" { block(above: 1em, text(size: 12.5pt, style: "italic", purpose)) }
  if facts.len() > 0 {
    block(
      width: 100%, above: 1.3em, inset: (y: 0.6em), stroke: (y: 0.7pt),
      facts.map(((label, value)) => [#label: #strong(value)]).join(h(1fr)),
    )
  }
})

#let candidate(id, name) = block(below: 1.3em, grid(
  columns: (auto, 1fr, auto, auto),
  column-gutter: (0.6em, 2em, 0.6em),
  [Name:],
  if name == "" { writing-line(100%) } else { strong(name) },
  [Student ID:],
  strong(id),
))

#let instructions(title, own, points) = block(
  width: 100%, inset: 0.85em, stroke: hairline, below: 1.2em, {
    set text(size: 0.91em)
    block(sticky: true, strong(title))
    if own != none { block(own) }
    list(..points)
  },
)

#let drawing(svg, width, caption) = box(width: width * 1pt, {
  set align(center)
  image(bytes(svg), format: "svg", width: 100%)
  if caption != "" { block(above: 0.5em, small(emph(caption))) }
})

// Figures sit side by side where they fit.
#let drawings(sticky: false, ..figures) = block(
  width: 100%, sticky: sticky, align(center, figures.pos().join([ #h(1em, weak: true)])),
)

#let hand-in(url, code, qr) = block(
  width: 100%, inset: (x: 0.85em, y: 0.3em), stroke: hairline, breakable: false, below: 1.2em,
  grid(
    columns: (1fr, auto), column-gutter: 1em, align: horizon,
    [*Hand in your answers online.* Scan the square, or go to \ #raw(url) \
      Your own code is #text(size: 1.3em, strong(raw(code))). Keep it to yourself.],
    qr,
  ),
)

#let section(title, aside, lead, new-page) = {
  if new-page { pagebreak(weak: true) }
  kept(above: 1.9em, below: 0.9em, breakable: false, inset: (bottom: 0.45em), stroke: (bottom: 0.7pt),
    grid(columns: (1fr, auto), column-gutter: 1em, align: bottom, heading(title), aside))
  if lead != none { kept(emph(lead)) }
}

#let option(letter, body, right) = grid(
  columns: (2em, 1fr),
  if right { strong[(#letter)] } else [(#letter)],
  if right [#strong(body) ✓] else { body },
)

#let answer-box(unit, hint) = grid(
  columns: (3.3cm, 1.55cm), column-gutter: 0.4em, row-gutter: 0.3em, align: horizon,
  rect(width: 100%, height: 0.85cm, stroke: 0.6pt), unit,
  ..if hint != "" { (grid.cell(colspan: 2, text(size: 0.78em, fill: grey, hint)),) },
)

#let part(
  label, ask, marks, answer: "none", unit: none, hint: "", lines: 0, options: (), columns: 1,
  notes: (), status: "",
) = {
  let choosing = options.len() > 0
  let wanted = if choosing [ #emph(hint)] else if answer == "none" and notes == () {
    let details = (unit, hint).filter(each => each not in (none, ""))
    if details != () [ #small[(#details.join(", "))]]
  }
  let asked = {
    ask + wanted
    if choosing {
      grid(columns: (1fr,) * columns, column-gutter: 1em, row-gutter: 0.75em, ..options)
    }
    if notes != () {
      block(above: 0.65em, grid(
        columns: (if status == "" { auto } else { 5.8em }, 1fr), column-gutter: 0.6em, row-gutter: 0.65em,
        ..notes.map(((name, body)) => (text(fill: grey, name), body)).flatten(),
      ))
    }
    if answer == "lines" {
      grid(columns: 1fr, rows: (0.8cm,) * lines, stroke: (bottom: hairline))
    }
  }
  let score = if status == "" [\[#marks\]] else {
    text(fill: colours.at(status, default: grey), weight: "bold", marks)
  }
  let cells = if answer != "box" { (asked,) } else if choosing {
    (asked + align(right, grid(
      columns: 2, column-gutter: 0.6em, align: horizon, small[Answer],
      pad(right: 1.55cm + 0.4em, rect(width: 3.3cm, height: 0.85cm, stroke: 0.6pt)),
    )),)
  } else { (asked, move(dy: -0.2cm, answer-box(unit, hint))) }
  grid(
    columns: (indent - 0.7em, 1fr, ..(auto,) * (cells.len() - 1), auto), column-gutter: 0.7em,
    strong(label), ..cells, align(right, h(1.6em, weak: false) + box(score)),
  )
}

#let question(label, title, about, marks, statement, figures, parts, results, space) = {
  let name = if label == "" { title } else if title == "" { "Question " + label.slice(1) } else {
    label + ". " + title
  }
  kept(above: 1.8em, below: 0.8em, grid(
    columns: (1fr, auto), column-gutter: 1.5em, text(size: 1.08em, strong(name)), [\[#marks\]],
  ))
  if about != "" { kept(above: 0.6em, small(about)) }
  if statement != none { kept(statement) }
  if figures != () { drawings(sticky: true, ..figures) }
  for (n, each) in parts.enumerate(start: 1) {
    block(width: 100%, above: 1.1em, sticky: n < parts.len() or space > 0, each)
  }
  if results != () { drawings(..results) }
  if space > 0 {
    block(width: 100%, height: space * 1cm, inset: 0.5em, stroke: (dash: "dotted", thickness: 0.5pt),
      small[Working])
  }
}

#let step(title) = kept(above: 1.3em, below: 0.7em, strong(title))

// Shrinks what is too wide, so that nothing runs off the page.
#let shrunk(body, width, room) = scale(room / width * 100%, reflow: true, box(width: width, body))

// A single line that is too long breaks at its operators, as it would in a sentence.
#let long-equation(equation, lines: false) = layout(room => {
  let width = measure(equation).width
  if width <= room.width { align(center, equation) }
  else if lines or width < 1.1 * room.width { shrunk(equation, width, room.width) }
  else {
    set par(hanging-indent: 2em, leading: 0.7em)
    set text(top-edge: "bounds", bottom-edge: "bounds")
    pad(left: 1em, par($display(#equation.body)$))
  }
})

#let data-table(rows, numeric: (), rules: ()) = layout(room => {
  let columns = rows.first().len()
  let made(inset) = table(
    columns: columns, stroke: none, inset: (x: inset, y: 0.42em),
    align: (x, _) => horizon + if numeric.at(x, default: false) { right } else { left },
    table.header(table.hline(stroke: 0.7pt), ..rows.first().map(strong), table.hline(stroke: hairline)),
    ..rules.map(row => table.hline(y: row + 1, stroke: hairline)),
    ..rows.slice(1).flatten(),
    table.hline(stroke: 0.7pt),
  )
  // Words can wrap, but a table of many columns has to be set smaller.
  let width = if columns > 4 { measure(made(0.6em)).width } else { 0pt }
  align(center, if width <= room.width { made(0.6em) } else {
    let tight = measure(made(0.35em)).width
    text(size: calc.clamp(0.98 * room.width / tight, 0.4, 1) * 1em, made(0.35em))
  })
})

#let closing(words) = block(width: 100%, above: 1.6em, align(center, emph(words)))
