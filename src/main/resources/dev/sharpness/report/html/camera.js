// An orthographic camera that circles the box of a view, with the third axis up.

const FIRST_TURN = { yaw: -0.55, pitch: 0.4 };

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Returns a function from a point to [x, y, nearness], all in pixels. */
function camera(axes, stretched, turn, [centerX, centerY], radius) {
  const longest = d3.max(axes, lengthOf);
  const units = axes.map((axis) => (stretched ? lengthOf(axis) : longest));
  const zoom = (2 * radius) / Math.hypot(...axes.map((axis, i) => lengthOf(axis) / units[i]));
  const [cosYaw, sinYaw] = [Math.cos(turn.yaw), Math.sin(turn.yaw)];
  const [cosPitch, sinPitch] = [Math.cos(turn.pitch), Math.sin(turn.pitch)];
  const right = [cosYaw, -sinYaw, 0];
  const up = [sinYaw * sinPitch, cosYaw * sinPitch, cosPitch];
  const near = [-sinYaw * cosPitch, -cosYaw * cosPitch, sinPitch];
  return (point) => {
    const local = axes.map((axis, i) => zoom * (point[i] / 2) * (lengthOf(axis) / units[i]));
    return [centerX + dot(local, right), centerY - dot(local, up), dot(local, near)];
  };
}

/** Lets the pointer and the arrow keys turn the picture in `element`. */
function makeTurnable(element, state, redraw) {
  const turnBy = (dx, dy) => {
    const pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, state.turn.pitch + dy / 120));
    state.turn = { yaw: state.turn.yaw + dx / 120, pitch };
    redraw();
  };
  const keys = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };
  let last = null;
  element.classed("turnable", true).attr("tabindex", 0)
    .on("pointerdown", (event) => {
      element.node().setPointerCapture(event.pointerId);
      last = event;
    })
    .on("pointermove", (event) => {
      if (!last) return;
      turnBy(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    })
    .on("pointerup pointercancel", () => (last = null))
    .on("keydown", (event) => {
      if (!keys[event.key]) return;
      event.preventDefault();
      turnBy(...keys[event.key]);
    });
}
