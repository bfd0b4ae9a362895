// The report of `solve` and `explore`: the expressive range, the levels with their paths, and the attempts.
export {};

const { run, levels, game, range, times } = data;
const stage = await Stage.of(game);
const MOST_BINS = 48; // on an axis; beyond that, bins are drawn joined
const BLOCKED = { impossible: "×", "timed out": "?", rejected: "!" };

// ---- Cells ----

const axes = run.axes.map(({ name, bin }, index) => {
  const values = [...range.points, ...levels.map((level) => level.point)].map((point) => point[index]);
  const limits = run.targets ? run.targets.flatMap((target) => target.ranges[index]) : values;
  const [least, most] = [Math.min, Math.max].map((pick) => limits.reduce((a, b) => pick(a, b), limits[0] ?? 0));
  const width = run.targets ? bin : bin * Math.ceil((most - least + 1) / bin / MOST_BINS);
  const first = Math.floor(least / width);
  return { name, width, first, count: Math.floor(most / width) - first + 1 };
});

const cells = Array.from({ length: axes[0].count * axes[1].count }, (_, index) => ({
  bins: [index % axes[0].count, Math.floor(index / axes[0].count)],
  examples: 0, samples: [], levels: [], target: run.targets?.[index] }));

function cellAt(point) {
  const [x, y] = axes.map(({ width, first }, index) => Math.floor(point[index] / width) - first);
  return x >= 0 && x < axes[0].count && y >= 0 ? cells[y * axes[0].count + x] : undefined;
}

for (const point of range.points) if (cellAt(point)) cellAt(point).examples++;
for (const sample of range.samples) cellAt(sample.point)?.samples.push(sample);
for (const level of levels) cellAt(level.point)?.levels.push(level);

function cellName(cell) {
  return axes.map(({ name, width, first }, index) => {
    const least = (first + cell.bins[index]) * width;
    const [from, to] = cell.target?.ranges[index] ?? [least, least + width - 1];
    return `${name} ${from === to ? from : `${from}–${to}`}`;
  }).join(", ");
}

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const pointFacts = (level) => axes.map(({ name }, index) => `${name} ${level.point[index]}`).join(", ");
const pathFacts = (level) => level.path && `${counted(level.path_length, "cell")}${level.jumps ? ` and ${counted(level.jumps, "jump")}` : ""}`;

// ---- Charts of the range ----

const PLOT = { width: 560, height: 330, left: 46, bottom: 40 };
const [cellWidth, cellHeight] = [(PLOT.width - PLOT.left) / axes[0].count, (PLOT.height - PLOT.bottom) / axes[1].count];
const plotX = (bin) => PLOT.left + bin * cellWidth;
const plotY = (bin) => PLOT.height - PLOT.bottom - bin * cellHeight;

function rangeChart(marks) {
  const ticks = ({ count, first, width }, label) => Array.from({ length: count }, (_, bin) =>
    bin % Math.ceil(count / 12) === 0 && label(bin + (width === 1 ? 0.5 : 0), (first + bin) * width));
  const text = (attributes, words) => svg("text", { "text-anchor": "middle", ...attributes }, words);
  return svg("svg", { class: "chart heat", viewBox: `0 0 ${PLOT.width} ${PLOT.height}` },
    ticks(axes[0], (at, value) => text({ x: plotX(at), y: plotY(0) + 15 }, value)),
    ticks(axes[1], (at, value) => text({ x: PLOT.left - 6, y: plotY(at) + 4, "text-anchor": "end" }, value)),
    text({ x: plotX(axes[0].count / 2), y: PLOT.height - 5 }, axes[0].name),
    text({ transform: `translate(10 ${plotY(axes[1].count / 2)}) rotate(-90)` }, axes[1].name),
    marks);
}

function cellSquare(cell, share, title, click) {
  const [x, y] = cell.bins;
  const keydown = click && ((event) => event.key === "Enter" && click());
  return svg("rect", { x: plotX(x), y: plotY(y + 1), width: cellWidth * 0.95, height: cellHeight * 0.94, rx: 2,
    fill: share ? "var(--accent)" : "var(--wash)", "fill-opacity": share ? 0.1 + 0.75 * share : 0.6,
    tabindex: click && 0, click, keydown }, svg("title", {}, `${cellName(cell)}: ${title}`));
}

// Shades are logarithmic, and the same before and after.
function heatPanel(title, explanation, withLevels) {
  const fullest = cells.reduce((most, cell) => Math.max(most, cell.examples + cell.levels.length), 1);
  return panel(title, explanation, rangeChart(cells.map((cell) => {
    const held = cell.examples + (withLevels ? cell.levels.length : 0);
    const mark = (withLevels && BLOCKED[cell.target?.status]) || "";
    const words = `${counted(cell.examples, "example")}${withLevels ? `, ${counted(cell.levels.length, "new level")}` : ""}`;
    const label = `${held && cellWidth >= 22 && cellHeight >= 13 ? held : ""}${mark}`;
    return [cellSquare(cell, Math.log1p(held) / Math.log1p(fullest), mark ? `${words}; ${cell.target.explanation}` : words,
      (held > 0 || mark !== "") && (() => openCell(cell))),
    label && svg("text", { x: plotX(cell.bins[0] + 0.475), y: plotY(cell.bins[1] + 0.53) + 3.5, "text-anchor": "middle",
      style: `font-size: 10px; pointer-events: none; fill: var(${mark ? "--bad" : "--text"})` }, label)];
  })));
}

function interestPanel() {
  const scores = cells.map((cell) => mean(cell.levels.filter((level) => level.path).map((level) => level.interestingness)));
  const known = scores.filter(Number.isFinite);
  if (!known.length) return false;
  const [least, most] = [Math.min(...known), Math.max(...known)];
  return panel("Interestingness", `The length of the path plus its jumps, as the mean of a cell's new levels. The dots grow from ${least.toFixed(1)} to ${most.toFixed(1)}.`,
    rangeChart(cells.map((cell, index) => {
      const [score, share] = [scores[index], most > least ? (scores[index] - least) / (most - least) : 1];
      if (!Number.isFinite(score)) return cellSquare(cell, 0, "no new level with a path");
      return [cellSquare(cell, 0, score.toFixed(1), () => openCell(cell)),
        svg("circle", { cx: plotX(cell.bins[0] + 0.475), cy: plotY(cell.bins[1] + 0.53), style: "pointer-events: none",
          r: Math.min(cellWidth, cellHeight, 40) * (0.12 + 0.34 * share), fill: "var(--second)", "fill-opacity": 0.45 + 0.55 * share })];
    })));
}

// ---- Pictures from characters ----

// A stand-in for a legend has look-alikes for the two characters that VGDL cannot map.
const tileTypes = new Map(Object.values(game.tiles).map(({ glyph, types }) => [glyph, types]));
const typesOf = (glyph) => tileTypes.get((!run.game && { "#": "＃", " ": "␣" }[glyph]) || glyph) ?? [];

function tileCanvas(columns, rows, cell, label) {
  const canvas = sharpCanvas(columns * cell, rows * cell, label);
  const context = Object.assign(canvas.getContext("2d"), { fillStyle: game.backdrop });
  context.fillRect(0, 0, canvas.width, canvas.height);
  return [canvas, context];
}

function drawTile(context, glyph, x, y, side) {
  for (const type of typesOf(glyph)) {
    context.globalAlpha = game.types[type].opacity ?? 1;
    context.drawImage(stage.stamp(type, side, side, -1), x, y);
  }
  context.globalAlpha = 1;
}

function samplePicture({ rows, path = [] }) {
  const grid = rows.map((row) => [...row]);
  const cell = Math.ceil((270 / grid[0].length) * devicePixelRatio);
  const [canvas, context] = tileCanvas(grid[0].length, grid.length, cell, "An example");
  for (const [y, row] of grid.entries()) for (const [x, glyph] of row.entries()) drawTile(context, glyph, x * cell, y * cell, cell);
  Object.assign(context, { strokeStyle: "#e0474c", lineWidth: cell / 6, lineJoin: "round" });
  for (const [x, y] of path) context.lineTo((x + 0.5) * cell, (y + 0.5) * cell);
  context.stroke();
  return canvas;
}

// The tiles of a cell share its area by how often they lie there. Each takes a strip off the longer side of
// what is left, and is drawn there as a square of its share. The commonest tile of all lies behind.
function frequencyPicture(title, counts) {
  const { width, height } = run.settings;
  const cell = clamp(Math.floor(1120 / width), 4, 56);
  const [canvas, context] = tileCanvas(width, height, cell, title);
  const total = (glyph) => range.example_tiles[glyph].reduce((a, b) => a + b, 0);
  const background = Object.keys(counts).sort((a, b) => total(b) - total(a))[0];
  canvas.style.width = "100%";
  for (let at = 0; at < width * height; at++) {
    const shares = Object.entries(counts).map(([glyph, list]) => [glyph, list[at]]).filter(([, count]) => count).sort((a, b) => b[1] - a[1]);
    const box = { x: (at % width) * cell, y: Math.floor(at / width) * cell, width: cell, height: cell };
    drawTile(context, background, box.x, box.y, cell);
    let left = shares.reduce((sum, [, count]) => sum + count, 0);
    for (const [glyph, count] of shares) {
      const [start, side] = box.width >= box.height ? ["x", "width"] : ["y", "height"];
      const part = { ...box, [side]: (box[side] * count) / left };
      const size = Math.max(2, Math.round(Math.sqrt(part.width * part.height)));
      const place = (from, extent, origin) => Math.round(clamp(from + (extent - size) / 2, origin, origin + cell - size));
      if (glyph !== background) drawTile(context, glyph, place(part.x, part.width, (at % width) * cell), place(part.y, part.height, Math.floor(at / width) * cell), size);
      box[start] += part[side];
      box[side] -= part[side];
      left -= count;
    }
  }
  return h("div", {}, h("p", {}, title), canvas);
}

// ---- Levels ----

class RangeGallery extends Gallery {
  card(level) {
    const card = super.card(level);
    card.append(h("span.quiet.small", {}, pointFacts(level), level.path && [h("br"), `A path of ${pathFacts(level)}`]));
    if (!level.result) card.querySelector(".row .quiet")?.remove();
    return card;
  }

  // A level that was not played has nothing to replay, and shows its path.
  open(level) {
    super.open(level);
    if (!level) return;
    this.player.element.after(h("p.small", {}, pointFacts(level), level.path && `. Its path has ${pathFacts(level)}.`));
    if (!level.result) this.player.canvas.replaceWith(stage.still(level.film, 900, 520, level.path));
  }
}

const gallery = new RangeGallery(stage, run, levels);
const selection = h("div");
const orders = [["By file name", () => 0], ["Most interesting first", (a, b) => (b.interestingness ?? 0) - (a.interestingness ?? 0)],
  ...axes.map(({ name }, index) => [`Highest ${name} first`, (a, b) => b.point[index] - a.point[index]])];
gallery.element.querySelector("select").replaceWith(menu("Order", orders, orders[0][1], (order) => gallery.sortBy(order)));
gallery.element.querySelector("h2").after(selection);
if (!run.game) gallery.element.querySelector(":scope > p").textContent = "The red line is the path with the least length plus jumps.";
gallery.sortBy(orders[0][1]);

// Without a cell, shows all the levels again.
function openCell(cell) {
  gallery.levels = cell?.levels ?? levels;
  gallery.update();
  put(selection, cell && [
    h("div.row", {}, h("b", {}, cellName(cell)), h("button", { click: () => openCell() }, "Show all cells")),
    cell.target?.explanation && h("p.notice", {}, cell.target.explanation),
    cell.samples.length > 0 && [h("p.small", {}, `${figure(cell.samples.length)} of its ${counted(cell.examples, "example")}:`),
      h("div.cards", {}, cell.samples.map((sample) => h("div.card", {}, samplePicture(sample),
        h("span.quiet.small", {}, `${sample.file}, from column ${sample.column}${sample.row ? `, row ${sample.row}` : ""}: ${pointFacts(sample)}`))))]]);
  gallery.element.scrollIntoView();
}

// ---- Attempts ----

function attemptsPanel() {
  const seconds = (outcome) => times.attempts.filter((attempt) => !outcome || attempt.outcome === outcome).map((attempt) => attempt.seconds);
  const time = (value) => (Number.isFinite(value) ? `${value.toPrecision(3)} s` : "–");
  const all = seconds().sort((a, b) => a - b);
  const rows = [["Pattern template", run.settings.pattern], ["Total attempts", figure(all.length)],
    ["Successful", figure(seconds("level").length)], ["Failed: proved impossible", figure(seconds("impossible").length)],
    ["Timed out", figure(seconds("timed out").length)], run.game && ["Turned down by the judge", figure(seconds("rejected").length)],
    ["Average solve time", time(mean(seconds("level")))], ["Average fail time", time(mean(seconds("impossible")))],
    ["Average time", time(mean(all))], ["Median time", time(all[all.length >> 1])]];
  return panel("Attempts", "As in Table 1 of Bazzaz and Cooper. Times are processor time.",
    h("table", {}, rows.filter(Boolean).map(([name, value]) => h("tr", {}, h("td.quiet", {}, name), h("td", {}, value)))));
}

const purpose = run.targets ? "Filling the expressive range" : run.command === "explore" ? "The unconstrained baseline" : "New levels";
const marksInUse = Object.entries(BLOCKED).filter(([status]) => run.targets?.some((target) => target.status === status));
const rangePanels = h("div.columns", {},
  heatPanel("Before", "The examples in each cell. Click a cell to see its levels.", false),
  heatPanel("After", `The examples and the new levels. ${marksInUse.map(([status, mark]) => `${mark} ${status}.`).join(" ")}`, true),
  interestPanel(), attemptsPanel());
showPage(
  pageHeader(run.game ? game.name : purpose, `${run.game ? `${purpose}, in` : "In"} the ${run.settings.pattern} patterns of ${counted(run.examples, "example")}`, [
    [levels.length, levels.length === 1 ? "new level" : "new levels"],
    [`${figure(run.cells_before)} → ${figure(run.cells)}`, "cells occupied"],
    run.targets && [`${figure(run.targets.filter((target) => target.status === "full").length)} of ${figure(run.targets.length)}`, "cells full"],
    [run.patterns, "patterns"]]),
  runNotices(run),
  run.command === "explore" ? [rangePanels, gallery.element] : [gallery.element, rangePanels],
  panel("Where each tile lies", "Each cell shows every tile that occurs there, sized by how often.",
    h("div.columns", {}, frequencyPicture("The examples", range.example_tiles), frequencyPicture("The new levels", range.level_tiles))),
  referencePanels(stage, data));
gallery.openLinked();
addEventListener("hashchange", () => gallery.openLinked());
