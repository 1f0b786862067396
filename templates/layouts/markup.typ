// Text, equations, tables and figures, wherever they appear.

#let grey = luma(90)
#let hairline = 0.4pt + luma(140)
#let small(body) = text(size: 0.85em, fill: grey, body)

// A run of sticky blocks moves to the next page as one, and breaks only if no page can hold it.
#let kept(body, ..settings) = block(width: 100%, sticky: true, ..settings, body)

// One line that is too long breaks at its operators. Aligned lines cannot, so they shrink.
#let long-equation(equation, lines: false) = layout(room => {
  let width = measure(equation).width
  if width <= room.width {
    block(width: 100%, equation)
  } else if lines or width < 1.1 * room.width {
    scale(room.width / width * 100%, reflow: true, box(width: width, equation))
  } else {
    set text(top-edge: "bounds", bottom-edge: "bounds")
    pad(left: 1em, par(hanging-indent: 2em, leading: 0.7em, $display(#equation.body)$))
  }
})

#let data-table(rows, numeric: (), rules: ()) = {
  let columns = rows.first().len()
  let made(inset) = table(
    columns: columns,
    stroke: none,
    inset: (x: inset, y: 0.42em),
    align: range(columns).map(x => horizon + if numeric.at(x, default: false) { right } else { left }),
    table.header(
      table.hline(stroke: 0.7pt), ..rows.first().map(strong), table.hline(stroke: hairline),
    ),
    ..rules.map(row => table.hline(y: row + 1, stroke: hairline)),
    ..rows.slice(1).flatten(),
    table.hline(stroke: 0.7pt),
  )
  // Words can wrap, but a table of many columns may have to be set smaller.
  let fitted = if columns <= 4 { made(0.6em) } else {
    layout(room => {
      let width = measure(made(0.6em)).width
      if width <= room.width { made(0.6em) } else {
        let tight = width - columns * 0.5 * text.size
        text(size: calc.clamp(0.98 * room.width / tight, 0.35, 1) * 1em, made(0.35em))
      }
    })
  }
  block(width: 100%, above: 1.1em, below: 1.1em, breakable: rows.len() > 8, align(center, fitted))
}

// What qbank/documents/markup.py wrote, in which all that a person typed is quoted.
#let shown(markup) = if markup != "" {
  eval(markup, mode: "markup", scope: (long-equation: long-equation, data-table: data-table))
}

#let drawing(figure) = box(width: figure.width * 1pt, {
  image(bytes(figure.svg), format: "svg", width: 100%)
  if figure.caption != "" { block(width: 100%, above: 0.5em, small(emph(figure.caption))) }
})

// Figures sit side by side where they fit.
#let drawings(figures, sticky: false) = if figures != () {
  let line = figures.map(drawing).join([ #h(1em, weak: true)])
  block(width: 100%, above: 1.1em, below: 1.1em, sticky: sticky, align(center, line))
}
