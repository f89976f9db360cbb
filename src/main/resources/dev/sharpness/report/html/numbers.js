// Numbers as they are written on an axis.

function superscript(integer) {
  return [...String(integer)].map((c) => (c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c])).join("");
}

/** Writes a number plainly, or as a multiple of a power of ten. */
function numeral(value, scientific) {
  if (value === 0) return "0";
  if (!scientific) return d3.format(",.12~r")(value);
  const [digits, exponent] = value.toExponential(9).split("e").map(Number);
  const power = "10" + superscript(exponent);
  return digits === 1 ? power : `${d3.format("~r")(digits)}×${power}`;
}

/** Returns about `count` round values of a scale, each with its text. */
function ticksOf(scale, count) {
  const values = scale.base ? logTicks(scale, count) : scale.ticks(count);
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  const scientific = d3.max(sizes) >= 1e6 || d3.min(sizes) < 1e-4;
  return values.map((value) => ({ value, text: numeral(value, scientific) }));
}

function logTicks(scale, count) {
  const [low, high] = scale.domain();
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high) - Math.log10(low);
  if (decades < 0.8) return d3.ticks(low, high, count);
  const stride = Math.ceil(decades / (count + 2));
  const digits = 3 * decades <= count + 1 ? [1, 2, 5] : decades < 2 ? [1, 3] : [1];
  return d3.range(first, last + 1)
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) => digits.map((digit) => Number(`${digit}e${exponent}`)))
    .filter((value) => low <= value && value <= high);
}
