// The report of `bench`. Its statistics and sentences come ready-made from generators/bench/results.c.
export {};

const { summary, levels, sources, rounds, forfeits, telling } = data;
const { settings, unit } = summary;
const CARDS_AT_ONCE = 8;
const MAP_LINES_AT_ONCE = 12;
const GAMES_AT_ONCE = 20;
const LEVELS_IN_FILE_ORDER = 10; // a source with more goes easiest first

// In order of standing. `index` is an agent's place in the data's lists.
const agents = summary.agents.map((standing) => ({ ...standing, index: settings.agents.indexOf(standing.agent) }));
const gameCount = new Set(sources.map(({ game }) => game.name)).size;
for (const source of sources) {
  const isShared = sources.some((other) => other !== source && other.game.name === source.game.name);
  Object.assign(source, { stage: await Stage.of(source.game), label: isShared ? source.name : source.game.name, levels: [] });
}
for (const [index, level] of levels.entries()) {
  Object.assign(level, { index, source: sources[level.source], rounds: [] });
  level.records = level.records.map(([wins, forfeits, score, ticks]) => ({ wins, forfeits, score, ticks }));
  level.title = level.name.replace(/\.txt$/, "");
  if (sources.length > 1 && !level.title.includes(level.source.label)) level.title = `${level.source.label}: ${level.title}`;
  level.source.levels.push(level);
}
for (const round of rounds) levels[round.level].rounds.push(round);

const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
const rounded = (value, digits = 0) => figure(Number(value.toFixed(digits)) + 0);
const percent = (share) => `${rounded(100 * share, share < 0.01 || share > 0.99 ? 1 : 0)}%`;
const points = (share) => `${share > 0 ? "+" : ""}${rounded(100 * share, Math.abs(share) < 0.01 ? 1 : 0).replace("-", "−")}`;
const shorter = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
const agentLabel = ({ agent }) => (agent.length > 24 ? `…${agent.slice(-23)}` : agent);
const shade = (share) => `color-mix(in srgb, var(--accent) ${Math.round(share && 12 + 88 * share)}%, var(--wash))`;

function table(headings, rows, kind = "") {
  const heading = (text) => (text instanceof Node ? text : h("th", {}, text));
  return h("div.scrolls", {}, h(`table.numbers${kind}`, {}, h("tr", {}, headings.filter((text) => text !== false).map(heading)), rows));
}

const td = (...children) => h("td", {}, children);

// Shows the first few items, and a button for more.
function inBatches(items, size, container, make) {
  let shown = 0;
  const more = () => {
    container.append(...items.slice(shown, (shown += size)).map(make));
    button.hidden = shown >= items.length;
    size *= 2;
  };
  const button = h("p", {}, h("button", { click: more }, "Show more"));
  more();
  return button;
}

// A dot with its interval, on a track from `least` to 1.
function range(value, { low, high }, least) {
  const at = (share) => (100 * (share - least)) / (1 - least);
  return h("td.wide", {}, h("div.range", {}, least < 0 && h("u"),
    h("i", { style: `left: ${at(low)}%; width: ${at(high) - at(low)}%` }), h("b", { style: `left: ${at(value)}%` })));
}

function shareCell(share) {
  return h("td", { style: `background: ${shade(share)}; color: var(${share > 0.7 ? "--on-accent" : "--text"})` }, percent(share));
}

// ---- Who is better ----

function verdictPanel() {
  const isNeighbour = (pair, at) => at === 0 || pair.first !== summary.comparisons[at - 1].first;
  const shown = summary.comparisons.filter((pair, at) => agents[0].episodes > 0 && (agents.length <= 3 || isNeighbour(pair, at)));
  return h("section.panel.verdict", {}, h("h2", {}, summary.verdict), h("ul", {}, shown.map(({ finding }) => h("li", {}, finding))));
}

function standingsPanel() {
  const anyForfeit = agents.some((agent) => agent.forfeits);
  const meaning = unit === "levels" ? "on levels like these. Each level counts once, since its seeds are alike" : "on this level";
  return panel("Win rates", `The bar is the 95% interval for the win rate ${meaning}.`,
    table(["Agent", "Win rate", h("th.wide", {}, "0 to 100%"), "95% interval", "Wins", "Mean score", "Mean ticks", "Simulated a move", anyForfeit && "Forfeits"],
      agents.map((agent) => h("tr", {}, td(h("b", { title: agent.agent }, agentLabel(agent))), td(h("b", {}, percent(agent.win_rate))),
        range(agent.win_rate, agent, 0), td(`${percent(agent.low)} to ${percent(agent.high)}`),
        td(`${figure(agent.wins)} of ${figure(agent.episodes)}`), td(rounded(agent.score, 1)), td(rounded(agent.ticks)),
        td(rounded(agent.simulated_per_move)), anyForfeit && h("td", { class: agent.forfeits > 0 && "loss" }, figure(agent.forfeits))))));
}

function pairsPanel() {
  const claims = [["episodes", levels.length > 1 ? "On these levels" : "On this level"],
    unit === "levels" && ["levels", gameCount > 1 ? "On these games' other levels" : "On other levels"], gameCount > 1 && ["games", "In other games"]].filter(Boolean);
  const pText = (p) => (p < 0.001 ? "p < 0.001" : `p = ${p < 0.1 ? Math.ceil(p * 1000) / 1000 : Math.ceil(p * 100) / 100}`);
  const claimCell = (pair, claim, at) => {
    const holds = at <= claims.findIndex(([widest]) => widest === pair.shown_by);
    return td(h(holds ? "b.win" : "span.quiet", {}, holds ? "better" : "not shown"), h("span.quiet.small", {}, ` ${pText(pair.wins[claim[0]].p)}`));
  };
  const row = (pair) => {
    const lead = pair.wins[unit];
    return h("tr", { title: pair.finding },
      td(h("b", {}, agentLabel({ agent: pair.first })), h("span.quiet", {}, " against "), agentLabel({ agent: pair.second })),
      td(h("b", {}, points(lead.difference))), range(lead.difference, lead, -1), td(`${points(lead.low)} to ${points(lead.high)}`),
      claims.map((claim, at) => claimCell(pair, claim, at)));
  };
  return agents.length > 1 && panel("Paired comparisons",
    "The lead in win rate, in points, over the same levels and seeds. p is the chance of so large a lead between equal agents, " +
    (agents.length > 2 ? `corrected for comparing ${summary.comparisons.length} pairs; the intervals are not. ` : "by luck alone. ") + "Below 0.05 counts as shown.",
    table(["Pair", "Lead", h("th.wide", {}, "−100 to +100"), "95% interval", ...claims.map(([, heading]) => heading)], summary.comparisons.map(row)));
}

function forfeitsPanel() {
  const distinct = [...new Map(forfeits.toReversed().map((forfeit) => [`${forfeit.agent} ${forfeit.message}`, forfeit])).values()];
  return forfeits.length > 0 && panel("Forfeits", "A forfeit counts as a loss. These are examples; episodes.csv has the reason for each.",
    table(["Agent", "Level", "Seed", h("th.words", {}, "Reason")], distinct.slice(0, 20).map(({ agent, level, seed, message }) =>
      h("tr", {}, td(agentLabel({ agent: settings.agents[agent] })), td(levels[level].title), td(seed), h("td.words", {}, h("code", {}, message))))));
}

// ---- Levels ----

// Breaks the levels into lines of `columns` squares, with a gap between sources.
// A source takes at least `least` columns, which leaves room for its name.
function mapLines(columns, least) {
  const wins = (level) => sum(level.records, (record) => record.wins) / (level.seeds || 1);
  const lines = [[]];
  let used = 0;
  for (const source of sources) {
    const ordered = source.levels.length > LEVELS_IN_FILE_ORDER ? source.levels.toSorted((a, b) => wins(b) - wins(a)) : source.levels;
    for (let start = 0; start < ordered.length; start += columns) {
      const part = ordered.slice(start, start + columns);
      if (used > 0 && used + part.length > columns) [used] = [0, lines.push([])];
      lines.at(-1).push({ source, part, column: used });
      used += Math.max(part.length, least) + 1;
    }
  }
  return lines;
}

function mapPanel() {
  const [width, top] = [1150, 18];
  const left = 14 + 6.8 * Math.max(...agents.map((agent) => agentLabel(agent).length));
  const side = clamp(Math.floor((width - left) / (levels.length + sources.length)), 15, 34);
  // Thousands of levels of one source become thin stripes, so that all are seen at once.
  const longest = Math.max(...sources.map((source) => source.levels.length));
  const step = clamp(Math.floor((6 * (width - left)) / longest), 3, side);
  const least = Math.ceil(60 / step);
  const square = (level, column) => agents.map((agent, row) => {
    const { wins, score } = level.records[agent.index];
    return svg("rect", { x: left + column * step, y: top + row * side, width: step < 8 ? step : step - 1.5, height: side - 1.5, rx: step < 8 ? 0 : 2,
      style: `fill: ${shade(wins / level.seeds || 0)}; opacity: ${level.seeds ? 1 : 0.25}`, click: () => open(level, agent) },
    svg("title", {}, `${level.title}\n${agent.agent} won ${wins} of ${level.seeds}, with mean score ${score}`));
  });
  const line = (blocks) => svg("svg", { class: "chart map", viewBox: `0 0 ${width} ${top + side * agents.length}`, role: "img" },
    agents.map((agent, row) => svg("text", { x: left - 8, y: top + (row + 0.5) * side + 3, "text-anchor": "end" }, agentLabel(agent))),
    blocks.map(({ source, part, column }) => [
      svg("text", { x: left + column * step, y: top - 6 }, shorter(source.label, Math.floor(((Math.max(part.length, least) + 0.7) * step) / 7.2))),
      part.map((level, at) => square(level, column + at))]));
  const lines = h("div.scrolls");
  return panel("Agent by level", `Each column is a level${longest > LEVELS_IN_FILE_ORDER ? ", easiest first" : ""}. Click a square to watch that agent play it.`,
    h("div.row.small.quiet", {}, "never wins", h("div.scale"), "always wins"),
    lines, inBatches(mapLines(Math.floor((width - left) / step), least), MAP_LINES_AT_ONCE, lines, line));
}

function card(level) {
  const tally = agents.map((agent) => {
    const { wins } = level.records[agent.index];
    return [h("span", {}, agentLabel(agent)), h("div.range", {}, h("i", { style: `width: ${(100 * wins) / level.seeds}%` })), h("span", {}, `${wins}/${level.seeds}`)];
  });
  return h("button.card", { click: () => open(level) }, level.rounds[0] && level.source.stage.still(level.rounds[0].plays[0].film, 270, 210),
    h("b", {}, level.title), h("div.tally", {}, tally));
}

function tellingPanel() {
  const cards = h("div.cards");
  const shown = telling.length > 0 ? telling.map((index) => levels[index]) : levels.filter((level) => level.seeds);
  return panel(telling.length > 0 ? "The levels that separate the agents most" : "Levels",
    `${telling.length > 0 ? "By the gaps in wins, and then in score. " : ""}Click a level to watch it played.`,
    cards, inBatches(shown, CARDS_AT_ONCE, cards, card));
}

function gamesPanel() {
  if (sources.length < 2) return false;
  const rows = table(["Game", ...agents.map(agentLabel)], [], ".shares");
  const row = (source, at) => h("tr", {}, td(source.label), agents.map(({ agent }) => shareCell(summary.sources[at].win_rates[agent])));
  const elements = sources.map(row);
  return panel("Win rates by game", null, rows, inBatches(elements, GAMES_AT_ONCE, rows.firstChild, (element) => element));
}

function mechanicsPanel() {
  const shown = h("div");
  const show = (source) => {
    const episodes = sum(source.levels, (level) => level.seeds);
    const total = (mechanic) => sum(source.triggers, (counts) => counts[mechanic]);
    const all = [...source.game.mechanics.keys()].sort((a, b) => total(b) - total(a));
    const unused = all.filter((mechanic) => !total(mechanic)).map((mechanic) => source.game.mechanics[mechanic].name);
    put(shown, table(["Mechanic", ...agents.map(agentLabel)], all.filter(total).map((mechanic) =>
      h("tr", {}, td(source.stage.mechanicLabel(mechanic)), agents.map(({ index }) => shareCell(source.triggers[index][mechanic] / episodes)))), ".shares"),
    unused.length > 0 && h("p.quiet.small", {}, `No agent triggered: ${unused.join(", ")}.`));
  };
  show(sources[0]);
  return panel("The mechanics that each agent triggers", "The share of its episodes in which the mechanic fired.",
    sources.length > 1 && menu("Game", sources.map((source) => [source.label, source]), sources[0], show), shown);
}

// ---- Replays ----

const dialog = h("dialog", { tabindex: -1, close: () => (player?.pause(), history.replaceState(null, "", location.href.split("#")[0])) });
let player;

function runCommand(level, agent, seed) {
  const words = ["vgdlab", "run", level.source.path, level.path, "--agent", agent.agent, ...(seed === undefined ? [] : ["--seed", seed]),
    ...(settings.ms ? ["--ms", settings.ms] : ["--budget", settings.budget]), ...(settings.max_ticks <= 2000 ? ["--max-ticks", settings.max_ticks] : [])];
  return h("code.command", { title: "Run this where you ran the benchmark" }, words.map((word) => shellWord(String(word))).join(" "));
}

function open(level, agent = agents[0], round = level.rounds[0]) {
  const play = round?.plays[agent.index];
  const outcome = ({ forfeit, result }) => (forfeit ? h("span.loss", {}, "forfeit") : h("span", { class: result }, result));
  const tab = (other) => h("button", { "aria-pressed": String(other === agent), click: () => open(level, other, round) },
    agentLabel(other), " ", round && outcome(round.plays[other.index]),
    h("span.quiet.small", {}, ` (won ${level.records[other.index].wins} of ${level.seeds})`));
  const seedLabel = (other) => `Seed ${other.seed}: ${other.plays[agent.index].forfeit ? "forfeit" : other.plays[agent.index].result}`;
  player?.pause();
  player = play && new Player(level.source.stage, play);
  put(dialog,
    h("div.row.spread", {}, h("h2", {}, level.title), h("button", { title: "Escape", click: () => dialog.close() }, "Close")),
    h("div.row", {}, agents.map(tab), round && menu("Seed", level.rounds.map((other) => [seedLabel(other), other]), round, (other) => open(level, agent, other))),
    play?.forfeit && h("p.notice", {}, h("code.forfeit", {}, play.forfeit)),
    player ? [player.element, level.source.stage.legend()]
      : h("p.notice", {}, level.seeds ? "This level's replays did not fit in the page. Add a seed from episodes.csv to this command to play one again." : "This level has not been played yet."),
    runCommand(level, agent, round?.seed));
  if (!dialog.open) dialog.showModal();
  history.replaceState(null, "", `#${level.index}`);
  player?.element.focus({ preventScroll: true });
  player?.start();
}

// report.html#7 opens the level with that number.
function openLinked() {
  const level = levels.find(({ index }) => `#${index}` === location.hash);
  if (level) open(level);
}

document.head.append(h("style", {}, data.style));
showPage(
  pageHeader(sources.length === 1 ? `Benchmark on ${sources[0].label}` : "Benchmark",
    settings.ms ? `${settings.ms} ms of processor time a move` : `${counted(settings.budget, "simulated tick")} a move`,
    [[agents.length, "agent"], gameCount > 1 && [gameCount, "game"], [levels.length, "level"], [settings.seeds, "seed"], [summary.episodes, "episode"]]
      .filter(Boolean).map(([count, noun]) => [count, count === 1 ? noun : `${noun}s`])),
  !summary.complete && h("p.notice", {}, "This benchmark was stopped early. Give the same command with --resume to finish it."),
  verdictPanel(), standingsPanel(), pairsPanel(), forfeitsPanel(), mapPanel(), tellingPanel(),
  h("div.columns", {}, gamesPanel(), mechanicsPanel()), settingsPanel({ ...summary, events: settings.preset === "paper" ? "every" : "applied" }), dialog);
openLinked();
addEventListener("hashchange", openLinked);
