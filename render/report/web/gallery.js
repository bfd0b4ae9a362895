// Levels as cards that can be filtered by mechanic and sorted, a page at a time. A card opens its replay.

const CARDS_A_PAGE = 24;
const CHIPS_A_CARD = 6;

const levelName = (level) => level.level.replace(/^.*\//, "").replace(/\.txt$/, "");

function levelFacts(level) {
  return level.result ? [h("span", { class: level.result }, level.result), ` in ${counted(level.ticks, "tick")}`] : "not played";
}

// What a level needs, and how that is known.
function needChips(level) {
  if (level.changed) return [h("span.chip.changed", { title: level.changed }, "changed since the run")];
  const meanings = { proved: "Every play without it was tried, and none wins", searched: "A long search found no win without it" };
  return Object.entries(level.needs ?? {}).map(([name, how]) => h("span.chip.with", { title: meanings[how] }, `needs ${name} (${how})`));
}

// A mechanic that the level is filed under, marked by whether a win can do without it, where the run tested that.
function labelChip(stage, level, mechanic, spelledOut = false) {
  const finding = level.labels?.[stage.game.mechanics[mechanic].name];
  return h("span.chip", { "data-label": finding }, stage.mechanicLabel(mechanic), spelledOut && h("span.quiet", {}, ` ${finding}`));
}

function labelKey() {
  const meanings = { needed: "no win does without it", optional: "a win was found without it", unknown: "a brief search could not tell" };
  return h("div.legend.quiet", {}, Object.entries(meanings).map(([finding, meaning]) =>
    h("span", {}, h("span.chip", { "data-label": finding }, finding), meaning)));
}

// Its files, and the command that plays it.
function levelFooter(run, level) {
  const link = (path) => path && [h("a", { href: `./${path.split("/").map(encodeURIComponent).join("/")}` }, path), " "];
  return [level.changed && h("p.notice", {}, `${level.changed} It is drawn as it is now, with no replay and no proof.`),
    run.game && h("code.command", { title: "Run this in the report's folder" }, ["vgdlab", "play", run.game, level.level].map(shellWord).join(" ")),
    h("p.row.small", {}, link(level.level), link(level.actions))];
}

// What a reader must know before the levels.
function runNotices(run) {
  const changed = (data.levels ?? []).filter((level) => level.changed).map(levelName);
  const remedy = run.command === "analyze" ? "--force" : "--resume";
  return [run.complete === false && h("p.notice", {}, `This run was stopped early. Give the same command with ${remedy} to finish it.`),
    changed.length > 0 && h("p.notice", {}, `What the run found is not shown for ${counted(changed.length, "level")}, since the level or the game has changed: `,
      changed.slice(0, 20).join(", "), changed.length > 20 && " and more", ". To test the claims again, run ", h("code", {}, "vgdlab check ."), " in the run's folder."),
    run.explanation && h("p.notice", {}, run.explanation)];
}

// The panels that end a run's report. The graph is shown as an image, in which nothing can run.
function referencePanels(stage, { run, graph }) {
  if (!graph) return [settingsPanel(run)];
  const src = `data:image/svg+xml,${encodeURIComponent(graph)}`;
  return [foldedPanel("The mechanic graph", h("div.graph", {}, h("img", { src, alt: "The paths to winning and losing" }))),
    foldedPanel("The game's rules", stage.listing()), settingsPanel(run)];
}

class Gallery {
  constructor(stage, run, levels) {
    this.stage = stage;
    this.run = run;
    this.levels = levels;
    this.conditions = new Map();
    /** @type {[string, (a: any, b: any) => number][]} */
    const orders = [
      ["Fewest mechanics first", (a, b) => a.mechanics.length - b.mechanics.length],
      ["Most mechanics first", (a, b) => b.mechanics.length - a.mechanics.length],
      ["Shortest play first", (a, b) => a.ticks - b.ticks || 0],
      ["Fittest first", (a, b) => b.fitness - a.fitness || 0],
      ["By file name", () => 0],
    ];
    this.order = orders[0][1];
    this.filters = stage.game.mechanics.map((_, mechanic) => h("button.chip", { click: () => this.cycle(mechanic) }));
    this.count = h("span", { role: "status" });
    this.clear = h("button", { click: () => this.filter([]) }, "Clear the filter");
    this.cards = h("div.cards");
    this.pager = h("div.row");
    this.dialog = h("dialog", { tabindex: -1, close: () => this.closed(), click: (event) => isOnBackdrop(this.dialog, event) && this.dialog.close(),
      keydown: (event) => this.key(event) });
    this.element = panel("Levels", "Click a mechanic to require it, and again to rule it out. Click a level to watch it played.",
      h("div.chips", {}, this.filters), stage.legend(), levels.some((level) => level.labels) && labelKey(),
      h("div.row.spread", {}, h("div.row", {}, this.count, this.clear),
        menu("Order", orders, this.order, (order) => this.sortBy(order))),
      this.cards, this.pager, this.dialog);
    this.update();
  }

  sortBy(order) {
    this.order = order;
    this.update();
  }

  // Requires exactly these mechanics.
  filter(mechanics) {
    this.conditions = new Map(mechanics.map((mechanic) => [mechanic, "with"]));
    this.update();
    this.element.scrollIntoView();
  }

  cycle(mechanic) {
    const condition = this.conditions.get(mechanic);
    if (condition === "without") this.conditions.delete(mechanic);
    else this.conditions.set(mechanic, condition ? "without" : "with");
    this.update();
  }

  update() {
    const fits = (level) => [...this.conditions].every(([mechanic, condition]) => level.mechanics.includes(mechanic) === (condition === "with"));
    this.shown = this.levels.filter(fits).sort(this.order);
    this.counts = mechanicCounts(this.stage.game, this.shown);
    for (const [mechanic, button] of this.filters.entries()) {
      const condition = this.conditions.get(mechanic);
      button.className = `chip ${condition ?? ""}`;
      button.disabled = !condition && !this.counts[mechanic];
      put(button, this.stage.mechanicLabel(mechanic), h("span.quiet", {}, figure(this.counts[mechanic])));
    }
    this.count.textContent = `${this.conditions.size ? `${figure(this.shown.length)} of ` : ""}${counted(this.levels.length, "level")}`;
    this.clear.hidden = !this.conditions.size;
    this.turnTo(0);
  }

  turnTo(page) {
    const pages = Math.ceil(this.shown.length / CARDS_A_PAGE);
    const button = (text, to) => h("button", { disabled: to < 0 || to >= pages,
      click: () => (this.turnTo(to), this.element.scrollIntoView()) }, text);
    put(this.cards, this.shown.slice(page * CARDS_A_PAGE, (page + 1) * CARDS_A_PAGE).map((level) => this.card(level)));
    put(this.pager, pages > 1 && [button("Previous page", page - 1), `${page + 1} of ${pages}`, button("Next page", page + 1)]);
  }

  // A long list keeps its needed and then its rarest mechanics, which are the ones that set the level apart.
  card(level) {
    const isNeeded = (mechanic) => Number(level.labels?.[this.stage.game.mechanics[mechanic].name] === "needed");
    const rarest = [...level.mechanics].sort((a, b) => isNeeded(b) - isNeeded(a) || this.counts[a] - this.counts[b]).slice(0, CHIPS_A_CARD);
    const more = level.mechanics.length - rarest.length;
    return h("button.card", { click: () => this.open(level) },
      this.stage.still(level.film, 270, 210, level.path),
      h("div.row.spread", {}, h("b", {}, levelName(level)), h("span.quiet.small", {}, levelFacts(level))),
      h("div.chips", {}, needChips(level), rarest.map((mechanic) => labelChip(this.stage, level, mechanic)),
        more > 0 && h("span.chip.quiet", {}, `${more} more`)));
  }

  open(level) {
    if (!level) return;
    this.player?.pause();
    this.player = new Player(this.stage, level);
    this.place = this.shown.indexOf(level);
    const neighbour = (text, title, step) =>
      h("button", { title, disabled: !this.shown[this.place + step], click: () => this.open(this.shown[this.place + step]) }, text);
    put(this.dialog,
      h("div.row.spread", {},
        h("div.row", {}, h("h2", {}, `Level ${levelName(level)}`),
          h("span.quiet", {}, levelFacts(level), level.fitness !== undefined && `, fitness ${Number(level.fitness).toFixed(2)}`),
          needChips(level)),
        h("div.row", {}, neighbour("Previous", "[", -1), neighbour("Next", "]", 1),
          h("button", { title: "Escape", click: () => this.dialog.close() }, "Close"))),
      level.labels && h("div.chips.labels", {}, level.mechanics.map((mechanic) => labelChip(this.stage, level, mechanic, true))),
      this.player.element, this.stage.legend(new ReplayPack(this.stage.game, level.film).typesSeen()), levelFooter(this.run, level));
    if (!this.dialog.open) this.dialog.showModal();
    history.replaceState(null, "", `#${encodeURIComponent(levelName(level))}`);
    this.player.element.focus({ preventScroll: true });
    this.player.start();
  }

  // report.html#007 opens that level.
  openLinked() {
    this.open(this.levels.find((level) => `#${encodeURIComponent(levelName(level))}` === location.hash));
  }

  closed() {
    this.player.pause();
    history.replaceState(null, "", location.href.split("#")[0]);
  }

  key(event) {
    const step = { "[": -1, "]": 1 }[event.key];
    if (step) this.open(this.shown[this.place + step]);
  }
}

// For each mechanic, how many of the levels have it.
function mechanicCounts(game, levels) {
  const counts = game.mechanics.map(() => 0);
  for (const level of levels) for (const mechanic of level.mechanics) counts[mechanic]++;
  return counts;
}
