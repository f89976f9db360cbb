// The sheet that a figure is drawn on. All styling is in attributes and the legend is part of the
// drawing, so the SVG stands alone once it is saved.

const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const FONT_SIZE = 13;
const LINE_HEIGHT = 19;
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_SIZE}px ${FONT}`;
let clipCount = 0;

function textWidth(text) {
  return ruler.measureText(text).width;
}

/** Shortens a text in its middle until it fits: the ends of a name tell most. */
function fitted(text, width) {
  const letters = [...text];
  let shown = text;
  for (let kept = Math.min(letters.length >> 1, 100); kept > 1 && textWidth(shown) > width; kept--) {
    shown = letters.slice(0, kept).join("") + "…" + letters.slice(1 - kept).join("");
  }
  return shown;
}

function newSheet(title) {
  const svg = d3.create("svg").attr("role", "img").attr("font-family", FONT)
    .attr("font-size", FONT_SIZE).attr("fill", INK).attr("stroke-linejoin", "round");
  svg.append("title").text(title);
  svg.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "#fff");
  return svg;
}

/** Puts the legend below a drawing of this size, and returns the finished element. */
function finishSheet(svg, width, height, legend) {
  const total = Math.ceil(drawLegend(svg, legend, width, height) + 8);
  return svg.attr("width", width).attr("height", total).attr("viewBox", [0, 0, width, total]).node();
}

function drawText(parent, text, x, y, anchor = "middle") {
  return parent.append("text").attr("x", x).attr("y", y).attr("dy", "0.35em")
    .attr("text-anchor", anchor).text(text);
}

/** Returns the path through points of the sheet. */
function pathThrough(points, closed) {
  const steps = points.map(([x, y]) => `${+x.toFixed(2)},${+y.toFixed(2)}`);
  return steps.length === 0 ? "" : `M${steps.join("L")}${closed ? "Z" : ""}`;
}

function drawStroke(parent, path, look, width = 1.5) {
  return parent.append("path").attr("d", path).attr("fill", "none").attr("stroke", look.stroke)
    .attr("stroke-width", width).attr("stroke-dasharray", look.dash ?? null)
    .attr("stroke-linecap", look.dash ? null : "round");
}

function drawMarker(parent, [x, y], look, area = 30) {
  return parent.append("path").attr("d", d3.symbol(look.marker ?? d3.symbolCircle, area)())
    .attr("transform", `translate(${x.toFixed(2)},${y.toFixed(2)})`).attr("fill", look.stroke);
}

/** Draws a dot at `from`, and an arrow to `to` if there is room for one. */
function drawArrow(parent, from, to, look) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (length > 3) {
    const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const head = Math.min(11, 0.6 * length);
    const back = (side) => [to[0] - head * (dx + side * dy), to[1] - head * (dy - side * dx)];
    drawStroke(parent, pathThrough([from, back(0)]), look, 2.2);
    parent.append("path").attr("d", pathThrough([to, back(0.42), back(-0.42)], true))
      .attr("fill", look.stroke);
  }
  drawMarker(parent, from, look, 48);
}

/** Draws a dot with a ring around it, which leaves the place itself in sight. */
function drawWitness(parent, point, look) {
  drawMarker(parent, point, look, 24);
  parent.append("circle").attr("cx", point[0]).attr("cy", point[1]).attr("r", 15)
    .attr("fill", "none").attr("stroke", look.stroke).attr("stroke-width", 2);
}

/** Returns a group whose contents are cut off at the box. */
function clippedTo(svg, box) {
  const id = `clip${clipCount++}`;
  svg.append("clipPath").attr("id", id).append("rect").attr("x", box.left).attr("y", box.top)
    .attr("width", box.right - box.left).attr("height", box.bottom - box.top);
  return svg.append("g").attr("clip-path", `url(#${id})`);
}
