// Line charts, bar charts and heat maps. They take their colours from the page's style.

const SERIES_COLORS = ["var(--accent)", "var(--second)", "var(--good)", "var(--bad)", "var(--quiet)"];

// About five round numbers from 0 that reach `most`.
function axisSteps(most, isWhole) {
  const rough = (most > 0 ? most : 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(isWhole ? 1 : 0, [1, 2, 5, 10].find((times) => times * power >= rough) * power);
  return Array.from({ length: Math.max(1, Math.ceil(most / step)) + 1 }, (_, index) => index * step);
}

// `series` is a list of {name, points: [[x, y], ...]}, with x rising. With `steps`, a value holds until the next.
function lineChart(series, { xLabel, steps = false }) {
  const [width, height, left, bottom] = [560, 270, 46, 40];
  const [xs, ys] = [0, 1].map((axis) => {
    const values = series.flatMap(({ points }) => points.map((point) => point[axis]));
    return axisSteps(values.reduce((a, b) => Math.max(a, b), 0), values.every(Number.isInteger));
  });
  const x = (value) => left + (value / xs.at(-1)) * (width - left - 20);
  const y = (value) => 8 + (1 - value / ys.at(-1)) * (height - bottom - 8);
  const path = (points) => points.map(([px, py], index) => (index && steps ? `H${x(px)}V${y(py)}` : `${index ? "L" : "M"}${x(px)} ${y(py)}`)).join("");
  const key = h("div.row.small");
  const cursor = svg("line", { y1: y(0), y2: y(ys.at(-1)), stroke: "var(--quiet)", visibility: "hidden" });
  const showAt = (at) => put(key, series.map(({ name, points }, index) =>
    h("span", {}, h("span.dot", { style: `background: ${SERIES_COLORS[index % SERIES_COLORS.length]}` }),
      `${name}: ${figure(points.findLast((point) => point[0] <= at)?.[1] ?? 0)}`)));
  const pointermove = (event) => {
    const box = chart.getBoundingClientRect();
    const at = clamp((((event.x - box.left) * width) / box.width - left) / (x(1) - left), 0, xs.at(-1));
    fill(cursor, { x1: x(at), x2: x(at), visibility: "visible" }, []);
    showAt(at);
  };
  const pointerleave = () => (cursor.setAttribute("visibility", "hidden"), showAt(Infinity));
  const chart = svg("svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", pointermove, pointerleave },
    ys.map((value) => [svg("line", { class: "grid", x1: left, x2: x(xs.at(-1)), y1: y(value), y2: y(value) }),
      svg("text", { x: left - 8, y: y(value) + 4, "text-anchor": "end" }, figure(value))]),
    xs.map((value) => svg("text", { x: x(value), y: y(0) + 17, "text-anchor": "middle" }, figure(value))),
    svg("text", { x: x(xs.at(-1) / 2), y: height - 3, "text-anchor": "middle" }, xLabel),
    series.map(({ points }, index) => svg("path", { d: path(points) + "h0", fill: "none", "stroke-width": 2.2,
      "stroke-linecap": "round", stroke: SERIES_COLORS[index % SERIES_COLORS.length] })).reverse(),
    cursor);
  showAt(Infinity);
  return h("div", {}, key, chart);
}

// `bars` is a list of {label, value, text, click}; `most` is the value of a full bar.
function barChart(bars, most) {
  return h("div", {}, bars.map(({ label, value, text, click }) =>
    h("button.bar", { click, disabled: !click }, h("span", {}, label),
      h("span", {}, h("i", { style: `width: ${(100 * value) / (most || 1)}%` })), h("span", {}, text ?? figure(value)))));
}

// `cell(row, column)` gives {share, title, click}, with the share from 0 to 1. The labels are strings.
function heatMap(rows, columns, cell) {
  const short = (label) => (label.length > 28 ? `${label.slice(0, 27)}…` : label);
  const room = (labels) => 12 + 6.6 * labels.reduce((most, label) => Math.max(most, short(label).length), 0);
  const [left, top, side] = [room(rows), room(columns) * 0.87, clamp(360 / columns.length, 15, 34)];
  const [width, height] = [left + side * columns.length + top / 2, top + side * rows.length];
  const square = (row, column) => {
    const { share, title, click } = cell(row, column);
    const keydown = click && ((event) => event.key === "Enter" && click());
    return svg("rect", { x: left + column * side, y: top + row * side, width: side - 1.5, height: side - 1.5, rx: 2,
      fill: share ? "var(--accent)" : "var(--wash)", "fill-opacity": share ? 0.14 + 0.86 * share : 0.6,
      tabindex: click && 0, click, keydown }, svg("title", {}, title));
  };
  return svg("svg", { class: "chart heat", viewBox: `0 0 ${width} ${height}`, style: `max-width: ${width}px` },
    rows.map((label, row) => svg("text", { x: left - 8, y: top + (row + 0.5) * side + 3, "text-anchor": "end" }, short(label))),
    columns.map((label, column) => svg("text", { transform: `translate(${left + (column + 0.5) * side + 2} ${top - 6}) rotate(-60)` }, short(label))),
    rows.map((_, row) => columns.map((_, column) => square(row, column))));
}
