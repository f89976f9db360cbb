// A set in the plane, or a slice of one. Its parts are rings: anticlockwise around what belongs to
// the layer, clockwise around a hole.

function drawPlane(picture, state, width) {
  const { axes, stretched, layers, legend } = sceneOf(picture, state);
  const svg = newSheet(picture.title);
  const { x, y, box } = planeScales(axes, stretched, width, picture.views.length > 1);
  drawHorizontalAxis(svg, x, box, axes[0].label, width);
  drawVerticalAxis(svg, y, box, axes[1].label);
  const plot = clippedTo(svg, box);
  const place = (point) => readingsAt(axes, point).map((reading, i) => [x, y][i](reading));
  for (const layer of layers) {
    const group = plot.append("g").attr("class", layer.role);
    if (isPointer(layer)) drawPointer(group, layer, place);
    else drawRings(group, layer, layer.parts.map((part) => pathThrough(part.points.map(place), true)));
  }
  return finishSheet(svg, width, box.bottom + AXIS_HEIGHT, legend);
}

/** Both axes get the same scale unless the view is stretched; a steady box keeps its height. */
function planeScales(axes, stretched, width, steady) {
  const [across, up] = axes.map((axis) => 1.12 * lengthOf(axis));
  const shape = stretched || steady ? 0.72 : Math.max(0.4, Math.min(0.9, up / across));
  const height = Math.round(Math.max(170, shape * (width - 80)));
  const around = (axis, length) =>
    d3.scaleLinear().domain([-0.5, 0.5].map((side) => (axis.low + axis.high) / 2 + side * length));
  const fit = (room) => {
    const unit = Math.max(across / room, up / height);
    return [around(axes[0], stretched ? across : unit * room), around(axes[1], stretched ? up : unit * height)];
  };
  const left = axisWidth(fit(width - 80)[1], height) + 4;
  const box = { left, right: width - 18, top: 14, bottom: 14 + height };
  const [x, y] = fit(box.right - box.left);
  return { x: x.range([box.left, box.right]), y: y.range([box.bottom, box.top]), box };
}

function drawRings(group, layer, rings) {
  const look = layerLook(layer);
  if (layer.role === "piece") {
    rings.forEach((ring, i) => {
      const own = layerLook(layer, i);
      drawStroke(group, ring, own, 1.2).attr("fill", own.fill).attr("fill-opacity", own.opacity);
    });
  } else if (look.fill) {
    // The fill goes over the strokes: that hides the seams between parts, and keeps flat parts.
    drawStroke(group, rings.join(""), look, 3.2);
    drawStroke(group, rings.join(""), { stroke: look.fill }, 0.4).attr("fill", look.fill);
  } else {
    drawStroke(group, rings.join(""), look, 1.3);
  }
}
