// One solid as the camera sees it. Its faces run anticlockwise seen from outside.

/** Faces that meet at a smaller angle than these count as one surface: a flat or a curved one. */
const FLAT_COSINE = Math.cos(0.01);
const CURVED_COSINE = Math.cos(0.6);
const LIGHT = [-0.35, -0.55, 0.76];

/** Returns the faces from far to near, and the creases and outlines, each on the front or not. */
function seen(solid, place) {
  const points = solid.points.map(place);
  const faces = solid.faces.map((indices) => {
    const corners = indices.map((i) => points[i]);
    const normal = normalOf(corners);
    return { indices, corners, normal, front: normal[2] > 0, nearness: d3.mean(corners, (p) => p[2]) };
  });
  const sides = new Map();
  for (const face of faces) {
    face.indices.forEach((a, i) => {
      const b = face.indices[(i + 1) % face.indices.length];
      const key = Math.min(a, b) * points.length + Math.max(a, b);
      if (!sides.has(key)) sides.set(key, { ends: [points[a], points[b]], faces: [] });
      sides.get(key).faces.push(face);
    });
  }
  const limit = solid.curved ? CURVED_COSINE : FLAT_COSINE;
  const edges = [...sides.values()]
    .filter(({ faces: [a, b] }) => !b || dot(a.normal, b.normal) < limit
      || (a.front !== b.front && Math.abs(a.normal[2] - b.normal[2]) > 1e-3))
    .map(({ ends, faces: beside }) => ({ ends, beside, front: beside.length < 2 || beside.some((face) => face.front) }));
  return { faces: d3.sort(faces, (face) => face.nearness), edges, curved: solid.curved };
}

/** Newell's normal, negated because the sheet's y runs down. */
function normalOf(corners) {
  const sum = [0, 0, 0];
  corners.forEach((p, i) => {
    const q = corners[(i + 1) % corners.length];
    for (const k of [0, 1, 2]) {
      const [u, v] = [(k + 1) % 3, (k + 2) % 3];
      sum[k] -= (p[u] - q[u]) * (p[v] + q[v]);
    }
  });
  const length = Math.hypot(...sum) || 1;
  return sum.map((entry) => entry / length);
}

/** Many edges are drawn thinner, so that they do not hide what is behind them. */
function weightOf(edges) {
  return Math.min(1, Math.sqrt(200 / edges.length));
}

function edgePath(edges) {
  return edges.map((edge) => pathThrough(edge.ends)).join("");
}

/** Draws the far side of a solid that one can see into. */
function drawGlassBack(group, { faces, edges }, look) {
  const back = faces.filter((face) => !face.front).map((face) => pathThrough(face.corners, true));
  group.append("path").attr("d", back.join("")).attr("fill", look.fill ?? "none")
    .attr("fill-opacity", look.opacity ?? 0.8);
  drawStroke(group, edgePath(edges.filter((edge) => !edge.front)), look, 0.9 * weightOf(edges))
    .attr("stroke-opacity", 0.35);
}

/** Draws the near edges; a round ball has only its outline, in one stroke so that it can be dashed. */
function drawGlassFront(group, { faces, edges, curved }, look) {
  const outline = curved && look.dash && d3.polygonHull(faces.flatMap((face) => face.corners));
  if (outline) return drawStroke(group, pathThrough(outline, true), look, 1.3);
  return drawStroke(group, edgePath(edges.filter((edge) => edge.front)), look, 1.3 * weightOf(edges));
}

/** Paints the lit front faces from far to near, each edge after the last face beside it. */
function drawOpaque(group, { faces, edges }, look) {
  const shade = d3.interpolateRgb(d3.interpolateRgb(look.fill, look.stroke)(0.6), look.fill);
  const edgesAfter = d3.group(edges,
    (edge) => d3.greatest(edge.beside.filter((face) => face.front), (face) => face.nearness));
  // A solid that has shrunk to a line or a point has nothing but these strokes.
  drawStroke(group, edgePath(edges), look, 3);
  for (const face of faces.filter((each) => each.front)) {
    const colour = shade(Math.max(0, dot(face.normal, LIGHT)));
    drawStroke(group, pathThrough(face.corners, true), { stroke: colour }, 1).attr("fill", colour);
    if (edgesAfter.has(face)) drawStroke(group, edgePath(edgesAfter.get(face)), look, weightOf(edges));
  }
}
