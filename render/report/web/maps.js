// The report of map sketches, from `sketch` or `sample`.
export {};

const { run } = data;
const TILES = [["floor", "#e9e4d8"], ["wall", "#4a5163"], ["resource", "#1fa3c4"], ["base", "#e2602c"]];
const percent = (share) => `${(100 * share).toFixed(share > 0.99 && share < 1 ? 2 : 1)}%`;

// Resources are round and bases are diamonds, so that colour is not all that tells them apart.
function picture(digits, title) {
  const mark = (digit, cell) => {
    const [x, y, fill] = [cell % 8, Math.floor(cell / 8), TILES[digit][1]];
    return [false, svg("rect", { x, y, width: 1, height: 1, fill, "shape-rendering": "crispEdges" }),
      svg("circle", { cx: x + 0.5, cy: y + 0.5, r: 0.34, fill }),
      svg("path", { d: `M${x + 0.5} ${y}l.5 .5l-.5 .5l-.5 -.5z`, fill })][digit];
  };
  return svg("svg", { class: "sketch", viewBox: "0 0 8 8", role: "img" }, svg("title", {}, title),
    svg("rect", { width: 8, height: 8, fill: TILES[0][1] }), [...digits].map(mark));
}

const captioned = (digits, caption) => h("div.small.quiet", {}, picture(digits, caption), caption);

function histogram(counts) {
  const most = Math.max(...counts);
  return svg("svg", { class: "sketch", viewBox: `0 0 ${counts.length} ${counts.length}`, role: "img" },
    svg("rect", { width: counts.length, height: counts.length, fill: "var(--wash)" }),
    counts.map((count, x) => {
      const height = count && Math.max(0.3, (counts.length - 2) * Math.sqrt(count / most));
      return svg("rect", { x, y: counts.length - height, width: 0.85, height, fill: "var(--accent)" }, svg("title", {}, counted(count, "map")));
    }));
}

const featureCard = ({ name, mean, least, most, histogram: counts }, index) =>
  h("div", {}, h("b.small", {}, `F${index + 1} ${name.replaceAll("_", " ")}`), h("div.triple", {},
    captioned(least.map, `least ${least.value.toFixed(2)}`),
    h("div.small.quiet", {}, histogram(counts), `mean ${mean.toFixed(2)}`),
    captioned(most.map, `most ${most.value.toFixed(2)}`)));

const measure = (name, format, label) => typeof run[name] === "number" && [format(run[name]), label ?? name];
const methods = { cpa: "FI-CPA", fins: "FINS", random: "FI-Random" };

showPage(
  pageHeader("Map sketches", run.command === "sample" ? `Drawn from ${run.settings.model}` : `Found by ${methods[run.settings.method]}`, [
    [run.count, run.count === 1 ? "map" : "maps"],
    measure("feasibility", percent, "of the tries feasible"),
    measure("unique", percent),
    measure("unseen", percent),
    measure("hypervolume", (volume) => (1000 * volume).toPrecision(2), "hypervolume ×1000"),
    measure("uniformity", (value) => value.toFixed(3)),
    measure("similarity", (value) => value.toFixed(3), "similarity to the data"),
  ]),
  runNotices(run),
  panel("A selection", `Evenly spaced lines of ${run.maps}.`,
    h("div.legend", {}, TILES.map(([name, color]) => h("span", {}, h("span.dot", { style: `background: ${color}` }), name))),
    h("div.sketches", {}, run.selection.map(({ line, map, feasible }) => captioned(map, feasible ? figure(line) : `${figure(line)}, infeasible`)))),
  run.features.length > 0 && panel("The extremes of each feature",
    "The feasible maps with the least and the most of it, and how they all spread from 0 to 1. A bar's height is the square root of its count.",
    h("div.features", {}, run.features.map(featureCard))),
  settingsPanel(run));
