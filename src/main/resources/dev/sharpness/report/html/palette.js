// Colours and strokes. The hues are Okabe and Ito's, which colour-blind readers can tell apart,
// and series differ in their markers too, so that they survive a grey print.

const INK = "#1c2530";
const MUTED = "#566270";
const GRID = "#e4e8ec";
const HUES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const MARKERS = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond,
  d3.symbolCross, d3.symbolStar];
const DASHES = { solid: null, dashed: "7 4", dotted: "1.5 3.5" };

const ROLES = {
  set: { fill: "#e3eff8", stroke: HUES[0] },
  shrunk: { fill: "#8cc8ee", stroke: "#004c78" },
  ball: { stroke: INK, dash: "5 3" },
  arrow: { stroke: HUES[1], arrow: true },
  witness: { stroke: HUES[1], marker: d3.symbolCircle, pointOnly: true },
  piece: { stroke: HUES[4], fill: HUES[4], opacity: 0.22 },
};

/** Returns the look of a layer of a picture; the pieces of a cover take turns with the hues. */
function layerLook(layer, index = 0) {
  const hue = HUES[(index + 1) % (HUES.length - 1)];
  return layer.role === "piece" ? { ...ROLES.piece, stroke: hue, fill: hue } : ROLES[layer.role];
}

/** Returns the look of a series of a chart; a negative hue is the neutral ink. */
function seriesLook(series) {
  const hue = series.hue < 0 ? INK : HUES[series.hue % HUES.length];
  return {
    stroke: hue,
    dash: DASHES[series.stroke],
    band: series.band.length > 0,
    marker: series.marked ? MARKERS[Math.max(0, series.hue) % MARKERS.length] : null,
  };
}
