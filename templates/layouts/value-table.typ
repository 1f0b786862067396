// A class's keys. Each row is one line of boxes, since a table takes several times longer to set.

#import "markup.typ": grey, hairline

#let value-table(item) = layout(room => {
  let widths = item.shapes.zip(item.labels, item.units).map(((shapes, label, unit)) => {
    calc.max(..(strong(label), unit, ..shapes).map(each => measure(each).width)) + text.size
  })
  let shrink = calc.min(1, 0.999 * room.width / widths.sum())
  // Rows are of one height in every script, so that a full table fits its page.
  set text(size: shrink * text.size, top-edge: 0.66em)
  let row(cells, ..settings) = block(width: shrink * widths.sum(), ..settings, {
    for (n, (cell, width)) in cells.zip(widths).enumerate() {
      let side = if n == 0 { left } else { right }
      box(width: shrink * width, inset: (x: 0.3em), align(side, cell))
    }
  })
  align(center, block(breakable: false, stroke: (y: 0.7pt), {
    set block(spacing: 0pt, inset: (y: 0.33em))
    row(item.labels.map(strong))
    if item.units.any(unit => unit != "") { row(item.units.map(text.with(fill: grey))) }
    line(length: shrink * widths.sum(), stroke: hairline)
    for (n, cells) in item.rows.enumerate() { row(cells, fill: if calc.odd(n) { luma(240) }) }
  }))
})
