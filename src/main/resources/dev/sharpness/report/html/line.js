// A set on the line: each layer's intervals get a lane of their own.

const LANE_HEIGHT = 34;

function drawLine(picture, state, width) {
  const { axes: [axis], layers, legend } = sceneOf(picture, state);
  const svg = newSheet(picture.title);
  const lanes = layers.filter((layer) => !isPointer(layer)).map((layer) => layer.role);
  const box = { left: 24, right: width - 24, top: 10, bottom: 22 + LANE_HEIGHT * lanes.length };
  const margin = 0.05 * lengthOf(axis);
  const x = d3.scaleLinear([axis.low - margin, axis.high + margin], [box.left, box.right]);
  drawHorizontalAxis(svg, x, box, axis.label, width);
  const place = (point) => x(readingsAt([axis], point)[0]);
  for (const layer of layers) {
    const group = svg.append("g").attr("class", layer.role);
    const lane = lanes.indexOf(layer.role === "arrow" ? "shrunk" : layer.role);
    const y = box.top + LANE_HEIGHT * (Math.max(0, lane) + 0.6);
    if (isPointer(layer)) {
      drawPointer(group, layer, (point) => [place(point), y]);
      continue;
    }
    layer.parts.forEach((part, i) => {
      const look = layerLook(layer, i);
      const [low, high] = d3.extent(part.points, place);
      const bar = pathThrough([[low, y - 8], [high, y - 8], [high, y + 8], [low, y + 8]], true);
      drawStroke(group, bar, look).attr("fill", look.fill ?? "none").attr("fill-opacity", look.opacity ?? null);
    });
  }
  return finishSheet(svg, width, box.bottom + AXIS_HEIGHT, legend);
}
