// The report of `analyze`: the levels at a glance, then the evidence for each.
export {};

const FIRST_OPEN = 10; // later levels are drawn when they are opened
const CARDS_AT_ONCE = 60;

const { run, game } = data;
/** @type {AnalyzedLevel[]} */
const levels = data.levels;
const stage = await Stage.of(game);

/** @param {AnalyzedLevel} level */
const nameOf = (level) => levelName({ level: level.source ?? level.level });

/** @param {AnalyzedLevel} level */
function verdict({ changed, winnable, shortest, ticks, challenge }) {
  if (changed) return "changed since it was analysed";
  if (winnable !== "yes") return winnable === "no" ? "cannot be won" : "no win was found";
  return `${shortest ? "" : "at most "}${counted(ticks, "tick")}${typeof challenge === "number" ? `, challenge ${challenge.toFixed(1)}` : ""}`;
}

/**
 * @param {AnalyzedLevel} level
 * @param {number} index
 * @returns {HTMLDetailsElement}
 */
function levelPanel(level, index) {
  const draw = () => element.children.length === 1 && element.append(new Evidence(stage, level, levelFooter(run, level)).element);
  /** @type {HTMLDetailsElement} */
  const element = h("details.panel.analysis", { id: levelName(level), open: index < FIRST_OPEN, toggle: draw },
    h("summary", {}, nameOf(level), h("span.quiet", {}, verdict(level))));
  if (element.open) draw();
  return element;
}

const panels = levels.map(levelPanel);

/** @param {HTMLDetailsElement | undefined} element */
function reveal(element) {
  if (element) Object.assign(element, { open: true }).scrollIntoView();
}

function overviewPanel() {
  /** @type {[string, (level: AnalyzedLevel) => number][]} */
  const orders = [
    ["As given", () => 0],
    ["Easiest first", (level) => level.challenge ?? Number.MAX_VALUE],
    ["Hardest first", (level) => -(level.challenge ?? -1)],
    ["Shortest first", (level) => level.ticks ?? Number.MAX_VALUE],
  ];
  const cards = h("div.cards.stills", { style: "--card-width: 200px" });
  const card = (/** @type {AnalyzedLevel} */ level) => h("button.card", { click: () => reveal(panels[levels.indexOf(level)]) },
    routeStill(stage, level), h("b", {}, nameOf(level)), h("span", { class: level.winnable === "no" ? "loss" : "quiet" }, verdict(level)));
  const show = (/** @type {(level: AnalyzedLevel) => number} */ rank, count = CARDS_AT_ONCE) => {
    put(cards, [...levels].sort((a, b) => rank(a) - rank(b)).slice(0, count).map(card),
      count < levels.length && h("button", { click: () => show(rank, 2 * count) }, "Show more"));
  };
  show(orders[0][1]);
  return h("section.panel", {}, h("div.row.spread", {}, h("h2", {}, "Levels"), menu("Order", orders, orders[0][1], show)), cards);
}

/** @param {string} answer */
const countOf = (answer) => levels.filter((level) => level.winnable === answer).length;

showPage(
  pageHeader(game.name, levels.length === 1 ? "What this level demands" : "What each level demands", levels.length < 2 ? [] : [
    [levels.length, "levels"],
    [countOf("yes"), "can be won"],
    countOf("no") > 0 && [countOf("no"), "cannot"],
    countOf("unknown") > 0 && [countOf("unknown"), "unknown"],
  ]),
  runNotices(run),
  levels.length > 1 && overviewPanel(),
  panels,
  wordsPanel(),
  referencePanels(stage, data));
reveal(panels.find(({ id }) => `#${id}` === location.hash));
