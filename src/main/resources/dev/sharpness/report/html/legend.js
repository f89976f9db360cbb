// The legend: entries of a sample and a label, flowing into as many lines as they need.

const SAMPLE_WIDTH = 26;

/** Draws the entries that have a label below `top`, and returns where they end. */
function drawLegend(svg, entries, width, top) {
  const legend = svg.append("g").attr("class", "legend");
  const [margin, gap] = [12, 20];
  let [x, y] = [margin, top + LINE_HEIGHT / 2];
  for (const { label, look } of entries.filter((entry) => entry.label)) {
    const lines = wrapped(label, width - 2 * margin - SAMPLE_WIDTH - 6);
    const needed = SAMPLE_WIDTH + 6 + d3.max(lines, textWidth);
    if (x > margin && x + needed > width - margin) [x, y] = [margin, y + LINE_HEIGHT];
    drawSample(legend, x, y, look);
    lines.forEach((line, i) => drawText(legend, line, x + SAMPLE_WIDTH + 6, y + i * LINE_HEIGHT, "start"));
    y += (lines.length - 1) * LINE_HEIGHT;
    x = lines.length > 1 ? width : x + needed + gap;
  }
  return y + LINE_HEIGHT / 2;
}

function wrapped(text, width) {
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(fitted(word, width));
  }
  return lines;
}

function drawSample(parent, x, y, look) {
  const [start, end, middle] = [[x, y], [x + SAMPLE_WIDTH, y], [x + SAMPLE_WIDTH / 2, y]];
  const patch = () => parent.append("rect").attr("x", x).attr("y", y - 6)
    .attr("width", SAMPLE_WIDTH).attr("height", 12);
  if (look.arrow) {
    drawArrow(parent, [x + 3, y], end, look);
  } else if (look.fill) {
    patch().attr("fill", look.fill).attr("fill-opacity", look.opacity ?? null).attr("stroke", look.stroke);
  } else {
    if (look.band) patch().attr("fill", look.stroke).attr("fill-opacity", BAND_OPACITY);
    if (!look.pointOnly) drawStroke(parent, pathThrough([start, end]), look, 1.8);
    if (look.marker) drawMarker(parent, middle, look);
  }
}
