// A set in space: glass around the opaque shrunk set, in front of the three far walls of its box.

function drawSpace(picture, state, width) {
  const { axes, stretched, layers, legend } = sceneOf(picture, state);
  const svg = newSheet(picture.title);
  const height = Math.round(0.9 * width);
  const center = [width / 2, height / 2 - 12];
  const place = camera(axes, stretched, state.turn, center, Math.min(width / 2 - 44, height / 2 - 16));
  drawWalls(svg.append("g"), axes, place, center, width);

  const groupOf = (layer) => svg.append("g").attr("class", layer.role);
  const solids = layers.filter((layer) => !isPointer(layer)).flatMap((layer) =>
    layer.parts.map((part, i) => ({ layer, look: layerLook(layer, i), sight: seen(part, place) })));
  const [opaque, glass] = [true, false].map((wanted) =>
    solids.filter(({ layer }) => (layer.role === "shrunk") === wanted));
  glass.forEach(({ layer, sight, look }) => drawGlassBack(groupOf(layer), sight, look));
  opaque.forEach(({ layer, sight, look }) => drawOpaque(groupOf(layer), sight, look));
  glass.forEach(({ layer, sight, look }) => drawGlassFront(groupOf(layer), sight, look));
  layers.filter(isPointer).forEach((layer) => drawPointer(groupOf(layer), layer, place));
  return finishSheet(svg, width, height, legend);
}

/** Draws the grid on the far walls, and each axis along an outer edge of the box. */
function drawWalls(group, axes, place, center, width) {
  const at = (...settings) => place(Object.assign([0, 0, 0], ...settings));
  const ends = [0, 1, 2].map((k) => d3.sort([-1, 1], (end) => at({ [k]: end })[2]));
  axes.forEach((axis, k) => {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    const [far, sideA, sideB] = [[0, 0], [1, 0], [0, 1]].map(([a, b]) => ({ [i]: ends[i][a], [j]: ends[j][b] }));
    const edge = (side) => [-1, 1].map((end) => at(side, { [k]: end }));
    const outer = d3.greatest([sideA, sideB], (side) => d3.mean(edge(side), (p) => (k === 2 ? -p[0] : p[1])));
    const [start, end] = edge(outer);
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    const scale = d3.scaleLinear([axis.low, axis.high], [-1, 1]);
    // The second axis keeps clear of its ends, where it meets the others' numbers.
    const ticks = spaced(ticksOf(scale, Math.max(3, length / 55)), (value) => at(outer, { [k]: scale(value) }))
      .filter(({ value }) => k !== 1 || Math.abs(scale(value)) < 0.9);
    const grid = ticks.map(({ value }) => pathThrough([sideA, far, sideB].map((side) => at(side, { [k]: scale(value) }))));
    const frame = [far, sideA, sideB].map((side) => pathThrough(edge(side)));
    drawStroke(group, [...grid, ...frame].join(""), { stroke: GRID }, 1);
    drawStroke(group, pathThrough([start, end]), { stroke: MUTED }, 1);
    if (length > 24) {
      const marks = ticks.map(({ value, text }) => ({ text, point: at(outer, { [k]: scale(value) }) }));
      labelEdge(group, axis.label, marks, start, end, center, width);
    }
  });
}

function labelEdge(group, label, marks, start, end, center, width) {
  const angle = Math.atan((end[1] - start[1]) / (end[0] - start[0] || -1e-9 * (end[1] - start[1])));
  const middle = [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2];
  const across = [-Math.sin(angle), Math.cos(angle)];
  const sign = Math.sign(across[0] * (middle[0] - center[0]) + across[1] * (middle[1] - center[1])) || 1;
  const out = (point, distance) => [0, 1].map((k) => point[k] + sign * across[k] * distance);
  const room = Math.abs(across[0]) * (d3.max(marks, (mark) => textWidth(mark.text)) ?? 0) + Math.abs(across[1]) * 12;
  for (const { text, point } of marks) {
    drawStroke(group, pathThrough([point, out(point, 4)]), { stroke: MUTED }, 1);
    drawText(group, text, ...out(point, 7 + room / 2)).attr("fill", MUTED).attr("font-size", FONT_SIZE - 2);
  }
  const [x, y] = out(middle, room + 20);
  drawText(group, fitted(label, width / 2), 0, 0).attr("class", "axis-label")
    .attr("transform", `translate(${Math.max(8, Math.min(width - 8, x))},${y}) rotate(${(angle * 180) / Math.PI})`);
}
