// The report of `evolve`: the levels beside the examples, each measure against its target, and convergence.
export {};

const { run, levels, excerpts: examples, game } = data;
const { style, settings } = run;
const stage = await Stage.of(game);
const gallery = new Gallery(stage, run, levels);
const MOST_DOTS = 60;
const STRUCTURAL = {
  rooms: "Rooms, or ledges, in a hundred cells",
  branching: "Ways out of a room",
  linearity: "The share of the rooms on the longest path",
  dead_ends: "The share of the rooms with one way out",
  loops: "Independent loops for each room",
  size_variance: "How much the rooms differ in size",
};
const VISUAL = {
  tiles: "How near the shares of the tile categories are to the profile's",
  entropy: "How varied the tiles are",
  symmetry: "The share of the tiles that have a mirror image",
  repetition: "How long the runs of like tiles are",
  motifs: "The share of the 3×3 squares that the examples have too",
  contrast: "How much one category prevails",
};
const STOPS = { threshold: "reached the threshold", generations: "reached its limit", stall: "stalled", effort: "used up its effort" };
const METHODS = { fi2pop: "FI-2POP", constructive: "The constructive baseline", random: "The random baseline" };

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const average = (field) => mean(levels.map((level) => level[field]));
const adherence = (level) => ["structural", "visual", "play"].filter((term) => level[term] !== undefined)
  .map((term) => `${term} ${level[term].toFixed(2)}`).join(", ");

// ---- The levels ----

function cardGrid(cards) {
  const shape = settings.width / settings.height;
  return h("div.cards", { style: `--card-width: ${shape > 2 ? 440 : shape > 0.8 ? 250 : 160}px` }, cards);
}

function card(level, name, click) {
  return h("button.card", { click, disabled: !click }, stage.still(level.film, 560, 900, level.path),
    h("div.row.spread", {}, h("b", {}, name), h("span.quiet.small", {}, adherence(level))));
}

function levelsPanel() {
  const grid = cardGrid([]);
  const more = h("button", { click: () => showMore() }, "Show more");
  const showMore = () => {
    const next = levels.slice(grid.children.length, grid.children.length + CARDS_A_PAGE);
    grid.append(...next.map((level) => card(level, levelName(level), () => gallery.open(level))));
    more.hidden = grid.children.length === levels.length;
  };
  showMore();
  gallery.shown = levels;
  return panel("Levels", run.game ? "Click a level to watch it won." : "The line is a route through the level. Click a level for its file.",
    h("div.beside", {},
      h("div", {}, examples.length > 0 && h("h3", {}, "Generated"), grid, more),
      examples.length > 0 && h("div", {}, h("h3", {}, "From the examples"), cardGrid(examples.map((example) => card(example, example.name))))),
    stage.legend(), gallery.dialog);
}

// ---- Measures and their targets ----

// A line from 0 to `most`, with a bar at the target, the levels above the line and the examples below it.
function gauge(label, title, valueOf, target, most = 1) {
  const at = (value) => `${(100 * value) / most}%`;
  const dots = (some, cy, fill) => some.slice(0, MOST_DOTS).filter((one) => valueOf(one) !== undefined).map((one) =>
    svg("circle", { cx: at(valueOf(one)), cy, r: 3.5, fill, "fill-opacity": 0.65 },
      svg("title", {}, `${one.name ?? levelName(one)}: ${figure(valueOf(one))}`)));
  const digits = most < 1 ? 3 : 2;
  return h("div.gauge", { title }, h("span", {}, label),
    svg("svg", { role: "img", "aria-label": label },
      svg("line", { x2: "100%", y1: 12, y2: 12, stroke: "var(--line)" }),
      target !== undefined && svg("line", { x1: at(target), x2: at(target), y1: 1, y2: 23, stroke: "var(--text)", "stroke-width": 2 }),
      dots(examples, 17, "var(--second)"), dots(levels, 7, "var(--accent)")),
    h("b", {}, mean(levels.map(valueOf)).toFixed(digits)), h("span.quiet", {}, target?.toFixed(digits) ?? "free"));
}

function gaugePanel(title, explanation, gauges, hasExamples) {
  const key = (color, text) => h("span", {}, h("span.dot", { style: `background: var(--${color})` }), text);
  return panel(title, explanation,
    h("div.gauge.quiet", {}, h("span"), h("span.row", {}, key("accent", "levels"), hasExamples && key("second", "examples")),
      h("span", {}, "mean"), h("span", {}, "target")), gauges);
}

function measuresPanel(title, meanings) {
  return gaugePanel(title, "From 0 to 1, with a bar at the target. Point at a measure for its meaning.",
    Object.entries(meanings).filter(([name]) => levels[0].measures[name] !== undefined)
      .map(([name, meaning]) => gauge(name.replace("_", " "), meaning, (level) => level.measures[name], style?.measures[name])),
    examples.length > 0);
}

// Amounts share one scale, which reaches the largest.
function amountsPanel(title, explanation, field, names) {
  const holders = [...levels, ...examples, style ?? {}];
  const largest = (name) => holders.reduce((most, one) => Math.max(most, one[field]?.[name] ?? 0), 0);
  const shown = names.filter((name) => largest(name) > 0);
  const most = Math.max(...shown.map(largest));
  return shown.length > 0 && gaugePanel(title, explanation,
    shown.map((name) => gauge(name, null, (level) => level[field]?.[name], style?.[field]?.[name], most)),
    examples.some((example) => example[field]));
}

// ---- Convergence ----

function convergencePanel() {
  const searched = levels.filter((level) => level.history.length > 0);
  const charts = h("div.columns");
  const account = h("p.quiet.small");
  const show = (level) => {
    const line = (name, value) => ({ name, points: level.history.map((point) => [point.generation, value(point)]) });
    const chart = (title, series) => h("div", {}, h("p", {}, title), lineChart(series, { xLabel: "Generation" }));
    put(charts,
      chart("The feasible population's distance from fitness 1",
        [line("Best", (point) => 1 - point.fitness), line("Mean", (point) => 1 - point.mean_fitness)]),
      style && chart("The best level's distance from the targets",
        [line("Structural", (point) => 1 - point.structural), line("Visual", (point) => 1 - point.visual)]));
    put(account, `The search ${STOPS[level.stopped_by]} after ${counted(level.generations, "generation")}. `,
      `It bred ${counted(level.bred, "level")}, and ${figure(level.evaluated)} were fit enough to be checked for playability.`);
  };
  if (searched.length === 0) return null;
  show(searched[0]);
  return panel("Convergence", "Lower is better.",
    h("div.row", {}, menu("Level", searched.map((level) => [`Level ${levelName(level)}`, level]), searched[0], show), account), charts);
}

const hasLevels = levels.length > 0;
const isPursued = settings.method === "fi2pop" && settings.weights.structural + settings.weights.visual + settings.weights.play > 0;
showPage(
  pageHeader(style?.name ?? game.name,
    `${METHODS[settings.method]}${run.game ? ` on ${game.name}` : ""}, ${!style ? "with no style" : isPursued ? "in pursuit of this style" : "measured against this style"}`, [
      [levels.length, levels.length === 1 ? "playable level" : "playable levels"],
      ...["structural", "visual", "play"].map((term) => levels[0]?.[term] !== undefined && [average(term).toFixed(3), `${term} adherence`]),
      [run.bred, "levels bred"],
    ]),
  runNotices(run),
  hasLevels && [levelsPanel(),
    h("div.columns", {}, measuresPanel("Structure", STRUCTURAL), measuresPanel("Look", VISUAL),
      amountsPanel("Tiles", "The share of the cells in each category; the rest are empty.", "shares",
        Object.keys(levels[0].shares).filter((name) => name !== "empty")),
      amountsPanel("Play", "How many times the winning play triggers each mechanic.", "times", Object.keys(levels[0].times ?? {}))),
    convergencePanel()],
  referencePanels(stage, data));
gallery.openLinked();
addEventListener("hashchange", () => gallery.openLinked());
