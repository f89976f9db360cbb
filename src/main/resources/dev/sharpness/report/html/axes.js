// Labelled axes around a box of the sheet.

/** The room below a box that its horizontal axis takes. */
const AXIS_HEIGHT = 52;

/** Drops every other tick until their texts, at the given places, keep clear of one another. */
function spaced(ticks, place) {
  const crowded = d3.pairs(ticks).some(([a, b]) => {
    const [p, q] = [place(a.value), place(b.value)];
    return Math.abs(p[1] - q[1]) < FONT_SIZE
      && Math.abs(p[0] - q[0]) < (textWidth(a.text) + textWidth(b.text)) / 2 + 8;
  });
  return crowded ? spaced(ticks.filter((_, i) => i % 2 === 0), place) : ticks;
}

function verticalTicks(scale, height) {
  return ticksOf(scale, Math.max(2, height / 60));
}

/** Returns the room to the left of a box that its vertical axis takes. */
function axisWidth(scale, height) {
  return 38 + (d3.max(verticalTicks(scale, height), (tick) => textWidth(tick.text)) ?? 0);
}

function drawHorizontalAxis(svg, scale, box, label, sheetWidth) {
  const width = box.right - box.left;
  const ticks = spaced(ticksOf(scale, Math.max(2, width / 80)), (value) => [scale(value), 0]);
  const group = svg.append("g").attr("transform", `translate(0,${box.bottom})`);
  drawTicks(group, d3.axisBottom(scale), ticks, "y2", box.top - box.bottom);
  group.selectAll(".tick text")
    .filter((value, i) => scale(value) + textWidth(ticks[i].text) / 2 > sheetWidth)
    .attr("text-anchor", "end").attr("dx", sheetWidth - box.right - 2);
  const middle = (box.left + box.right) / 2;
  drawText(svg, fitted(label, 2 * Math.min(middle, sheetWidth - middle)), middle, box.bottom + 36)
    .attr("class", "axis-label");
}

function drawVerticalAxis(svg, scale, box, label) {
  const height = box.bottom - box.top;
  const group = svg.append("g").attr("transform", `translate(${box.left},0)`);
  drawTicks(group, d3.axisLeft(scale), verticalTicks(scale, height), "x2", box.right - box.left);
  const place = `translate(${box.left - axisWidth(scale, height) + 13},${(box.top + box.bottom) / 2})`;
  drawText(svg, fitted(label, height + 2 * box.top), 0, 0)
    .attr("transform", `${place} rotate(-90)`).attr("class", "axis-label");
}

function drawTicks(group, axis, ticks, gridEnd, gridLength) {
  group.call(axis.tickValues(ticks.map((tick) => tick.value)).tickFormat((_, i) => ticks[i].text)
    .tickSize(4).tickSizeOuter(0).tickPadding(4).offset(0));
  group.attr("font-family", null).attr("font-size", FONT_SIZE - 1);
  group.selectAll("path, line").attr("stroke", MUTED);
  group.selectAll("text").attr("fill", MUTED);
  group.selectAll(".tick").append("line").attr(gridEnd, gridLength).attr("stroke", GRID);
  group.select(".domain").raise();
}
