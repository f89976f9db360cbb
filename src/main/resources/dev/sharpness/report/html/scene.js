// What the pictures of a set share. A picture has views, each with axes and fixed layers, and steps
// of the slider, each with a view and more layers. A layer has a role, a label and parts; a part is
// a list of points, or in space a solid with points and faces. A point's coordinates run from −1 at
// the low end of each axis to 1 at the high end.

const LAYER_ORDER = ["set", "piece", "shrunk", "ball", "arrow", "witness"];

/** Returns the axes and the layers of the slider's step, in the order of drawing. */
function sceneOf(picture, state) {
  const step = picture.steps[state.step];
  const view = picture.views[step.view];
  const layers = d3.sort([...view.layers, ...step.layers], (layer) => LAYER_ORDER.indexOf(layer.role));
  const legend = layers.map((layer) => ({ label: layer.label, look: layerLook(layer) }));
  return { axes: view.axes, stretched: view.stretched, layers, legend };
}

function lengthOf(axis) {
  return axis.high - axis.low;
}

/** Returns what the axes read at a point. */
function readingsAt(axes, point) {
  return axes.map((axis, i) => axis.low + ((point[i] + 1) / 2) * lengthOf(axis));
}

/** Draws the arrow or the witness of a layer, given the place of a point on the sheet. */
function drawPointer(group, layer, place) {
  const [from, to] = layer.parts[0].points.map(place);
  if (layer.role === "arrow") drawArrow(group, from, to, layerLook(layer));
  else drawWitness(group, from, layerLook(layer));
}

function isPointer(layer) {
  return layer.role === "arrow" || layer.role === "witness";
}
