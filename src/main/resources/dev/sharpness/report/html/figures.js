// Brings each figure of the page to life: reads its data, adds its controls, and redraws it.

function painterOf(data) {
  return data.series ? drawChart : [drawLine, drawPlane, drawSpace][data.views[0].axes.length - 1];
}

function showFigure(figure) {
  const data = JSON.parse(figure.select("script").text());
  const paint = painterOf(data);
  const state = { step: data.start, log: data.y?.scale === "log", turn: FIRST_TURN };
  const [stage, controls] = [figure.select(".stage"), figure.select(".controls")];
  let width = 0;
  const redraw = () => {
    width = stage.node().clientWidth;
    stage.node().replaceChildren(paint(data, state, Math.max(300, width)));
    figure.select(".readout").text(data.steps?.[state.step].text ?? "");
  };
  if (paint === drawSpace) makeTurnable(stage, state, redraw);
  if (paint === drawChart) addLogSwitch(controls, state, redraw);
  else if (data.steps.length > 1) addSlider(controls, data.steps, state, redraw);
  controls.append("button").attr("type", "button").text("Save as SVG")
    .on("click", () => saveSvg(paint(data, state, SAVED_WIDTH), data.title));
  redraw();
  addEventListener("resize", () => stage.node().clientWidth !== width && redraw());
}

function addSlider(controls, steps, state, redraw) {
  const label = controls.append("label").attr("class", "slider").text("Δ");
  const slider = label.append("input").attr("type", "range").attr("min", 0).attr("max", steps.length - 1)
    .property("value", state.step);
  const output = label.append("output");
  const show = () => {
    output.text(steps[state.step].label);
    slider.attr("aria-valuetext", steps[state.step].label);
  };
  slider.on("input", (event) => {
    state.step = event.target.valueAsNumber;
    show();
    redraw();
  });
  show();
}

function addLogSwitch(controls, state, redraw) {
  const label = controls.append("label");
  label.append("input").attr("type", "checkbox").property("checked", state.log).on("change", (event) => {
    state.log = event.target.checked;
    redraw();
  });
  label.append("span").text("Log scale");
}

d3.selectAll("figure").each((_, i, nodes) => showFigure(d3.select(nodes[i])));
