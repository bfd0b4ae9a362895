// The report of `generate`: levels grouped by the skills that they need, each with its evidence, and what is missing.
export {};

/**
 * @typedef {{name: string, kind: string, twins: string[], variants: string[], universal: boolean}} Idea
 * @typedef {{mechanic?: string, ideas?: string[], impossible: boolean, reason: string}} Gap
 * @typedef {AnalyzedLevel & {needs?: Record<string, string>, essential?: string[], hazards?: string[],
 *   challenge_method?: string, fresh_wins?: number, fresh_plays?: number, beats?: string}} GeneratedLevel
 * @typedef {{level: GeneratedLevel, skills: string[], hazards: string[], card?: HTMLElement}} Entry
 */

const LEVELS_AT_ONCE = 240;
/** @type {Record<string, string>} */
const CHALLENGE_METHODS = {
  decisions: "counted from the decisions that the win takes",
  "settled decisions": "counted from the decisions that the win takes, waiting for things to come to rest",
  agent: "measured by how hard an agent must think to win",
};

const { run, game } = data;
const stage = await Stage.of(game);
/** @type {Idea[]} */
const ideas = run.ideas ?? [];
/** @type {GeneratedLevel[]} */
const levels = data.levels;
// Skills that the rules make every level need, or that every level here needs without having been asked to.
const universal = ideas.filter((idea) => idea.universal || (levels.length > 0 && !run.settings?.need?.includes(idea.name) &&
  levels.every((level) => level.changed || level.needs?.[idea.name]) && idea.kind === "skill")).map(({ name }) => name);
/** @type {string[]} */
const mechanicNames = game.mechanics.map((/** @type {{name: string}} */ { name }) => name);

/**
 * The mechanics that set a level apart, as render/picture/demands.c picks them.
 * @param {string[]} names
 */
const distinctive = (names) => ideas.filter(({ name }) => !universal.includes(name)).flatMap(({ name, twins, variants }) =>
  [name, ...variants].filter((one) => names.includes(one)).slice(0, twins.length > 0 ? 1 : Infinity));

/** @type {Entry[]} */
const entries = levels.map((level) =>
  ({ level, skills: distinctive(Object.keys(level.needs ?? {})), hazards: distinctive(level.hazards ?? []) }));
const challenges = entries.flatMap(({ level }) => level.challenge ?? []);
const hardest = Math.ceil(challenges.reduce((a, b) => Math.max(a, b), 0));

/** @param {string} name */
const label = (name) => (mechanicNames.includes(name) ? stage.mechanicLabel(mechanicNames.indexOf(name)) : name);
/** @param {GeneratedLevel} level */
const challengeOf = ({ challenge }) => (typeof challenge === "number" ? challenge.toFixed(1) : "unknown");

/**
 * @template T
 * @param {Entry[]} list
 * @param {(entry: Entry) => T} keyOf
 */
function grouped(list, keyOf) {
  /** @type {Map<T, Entry[]>} */
  const groups = new Map();
  for (const entry of list) {
    const key = keyOf(entry);
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  return [...groups.values()];
}

// ---- One level ----

/** @param {Entry} entry */
function findingsOf({ level, hazards }) {
  if (level.changed) return [];
  const ticks = counted(level.ticks, "tick");
  const twins = ideas.flatMap((idea) => idea.twins);
  const needs = Object.entries(level.needs ?? {}).filter(([name]) => !twins.includes(name));
  const lines = [
    ["Winnable", level.shortest ? `Yes. The shortest win takes ${ticks}.` : `Yes. The best win found takes ${ticks}.`],
    ["Chance", level.fresh_plays && `An agent that cannot see the dice wins on ${level.fresh_wins} of ${level.fresh_plays} fresh seeds.`],
    ["Challenge", level.challenge_method && `${challengeOf(level)}, ${CHALLENGE_METHODS[level.challenge_method] ?? level.challenge_method}.`],
    ...needs.map(([name, how]) => ["Needs", `${name} ${how}, ${level.essential?.includes(name) ? "and essential" : "but not shown to be essential"}.`]),
    ["Hazards", hazards.length > 0 && `${listed(hazards)} can strike a careless player.`],
    ["Beats", level.beats && `${level.beats} loses it.`],
  ];
  return lines.filter(([, text]) => text).map(([topic, text]) => ({ topic: String(topic), text: String(text) }));
}

class Viewer {
  constructor() {
    /** @type {Entry[]} What Previous and Next go through. */
    this.list = [];
    this.place = 0;
    /** @type {HTMLDialogElement} */
    this.element = h("dialog", { tabindex: -1, close: () => this.closed(),
      click: (/** @type {MouseEvent} */ event) => isOnBackdrop(this.element, event) && this.element.close(),
      keydown: (/** @type {KeyboardEvent} */ { key }) => "[]".includes(key) && this.open(this.list[this.place + (key === "[" ? -1 : 1)]) });
  }

  /** @param {Entry | undefined} entry */
  open(entry) {
    if (!entry) return;
    const { level, skills } = entry;
    this.place = this.list.indexOf(entry);
    const neighbour = (/** @type {string} */ text, /** @type {string} */ title, /** @type {number} */ step) =>
      h("button", { title, disabled: !this.list[this.place + step], click: () => this.open(this.list[this.place + step]) }, text);
    put(this.element,
      h("div.row.spread", {},
        h("div.row", {}, h("h2", {}, `Level ${levelName(level)}`), h("span.quiet", {}, skills.length > 0 && `needs ${listed(skills)}`)),
        h("div.row", {}, neighbour("Previous", "[", -1), neighbour("Next", "]", 1),
          h("button", { title: "Escape", click: () => this.element.close() }, "Close"))),
      new Evidence(stage, { ...level, findings: level.findings ?? findingsOf(entry) }, levelFooter(run, level)).element);
    if (!this.element.open) this.element.showModal();
    history.replaceState(null, "", `#${encodeURIComponent(levelName(level))}`);
    /** @type {HTMLElement} */ (this.element.querySelector(".player")).focus({ preventScroll: true });
  }

  openLinked() {
    this.open(entries.find(({ level }) => `#${encodeURIComponent(levelName(level))}` === location.hash));
  }

  // A replay stops once it has left the page.
  closed() {
    if (this.element.open) return;
    put(this.element);
    history.replaceState(null, "", location.href.split("#")[0]);
  }
}

const viewer = new Viewer();

/** @param {Entry} entry */
function cardOf(entry) {
  const { level, hazards } = entry;
  return (entry.card ??= h("button.card", { click: () => viewer.open(entry) },
    stage.still(level.film, 166, 140),
    h("div.row.spread", {}, h("b", {}, levelName(level)),
      !level.changed && h("span.quiet", { title: counted(level.ticks, "tick") }, `challenge ${challengeOf(level)}`)),
    level.changed ? needChips(level) : hazards.length > 0 && h("div.chips", {}, hazards.map((name) => h("span.chip.hazard", {}, name)))));
}

// ---- All levels ----

class Catalogue {
  constructor() {
    /** @type {Map<string, "with" | "without">} */
    this.conditions = new Map();
    /** @type {Map<string, HTMLButtonElement>} */
    this.chips = new Map();
    /** @type {HTMLInputElement[]} */
    this.bounds = ["Least challenge", "Most challenge"].map((name, end) =>
      h("input", { type: "range", min: 0, max: hardest, step: 0.5, value: end * hardest, "aria-label": name, input: () => this.slide(end) }));
    this.range = h("b");
    this.count = h("span", { role: "status" });
    this.clear = h("button", { click: () => this.reset() }, "Clear the filter");
    this.sections = h("div");
    this.element = panel("Levels", "Click a skill or a hazard to require it, and again to rule it out. Click a level for its evidence.",
      h("dl.findings.filters", {}, this.chipRow("Skills", "skills"), this.chipRow("Hazards", "hazards"),
        hardest > 0 && [h("dt", {}, "Challenge"), h("dd.row.small", {}, "from", this.bounds[0], "to", this.bounds[1], this.range)]),
      stage.legend(), h("div.row", {}, this.count, this.clear), this.sections);
    this.update();
  }

  /**
   * @param {string} title
   * @param {"skills" | "hazards"} field
   */
  chipRow(title, field) {
    const names = mechanicNames.filter((name) => entries.some((entry) => entry[field].includes(name)));
    for (const name of names) this.chips.set(name, h("button.chip", { click: () => this.cycle(name) }));
    return names.length > 0 && [h("dt", {}, title), h("dd.chips", {}, names.map((name) => this.chips.get(name)))];
  }

  /** @param {string} name */
  cycle(name) {
    const condition = this.conditions.get(name);
    if (condition === "without") this.conditions.delete(name);
    else this.conditions.set(name, condition ? "without" : "with");
    this.update();
  }

  /** @param {number} end The bound that moved, which takes the other along if they cross. */
  slide(end) {
    if (this.bounds[0].valueAsNumber > this.bounds[1].valueAsNumber) this.bounds[1 - end].value = this.bounds[end].value;
    this.update();
  }

  reset() {
    this.conditions.clear();
    for (const [end, bound] of this.bounds.entries()) bound.valueAsNumber = end * hardest;
    this.update();
  }

  update(limit = LEVELS_AT_ONCE) {
    const [least, most] = this.bounds.map((bound) => bound.valueAsNumber);
    const isBounded = least > 0 || most < hardest;
    const has = (/** @type {Entry} */ entry, /** @type {string} */ name) => entry.skills.includes(name) || entry.hazards.includes(name);
    const shown = entries.filter((entry) => {
      const challenge = entry.level.challenge ?? NaN;
      return (!isBounded || (challenge >= least && challenge <= most)) &&
        [...this.conditions].every(([name, condition]) => has(entry, name) === (condition === "with"));
    });
    for (const [name, chip] of this.chips) {
      const count = shown.filter((entry) => has(entry, name)).length;
      chip.className = `chip ${this.conditions.get(name) ?? ""}`;
      chip.disabled = !this.conditions.has(name) && count === 0;
      put(chip, label(name), h("span.quiet", {}, figure(count)));
    }
    this.range.textContent = `${least} to ${most}`;
    this.clear.hidden = !isBounded && this.conditions.size === 0;
    this.count.textContent = `${this.clear.hidden ? "" : `${figure(shown.length)} of `}${counted(entries.length, "level")}`;
    shown.sort((a, b) => a.skills.length - b.skills.length || (a.level.challenge ?? 0) - (b.level.challenge ?? 0));
    viewer.list = grouped(shown, ({ skills }) => skills.join()).flat();
    put(this.sections, grouped(viewer.list.slice(0, limit), ({ skills }) => skills.length).map((list) => this.section(list)),
      shown.length > limit && h("button", { click: () => this.update(2 * limit) }, "Show more"));
  }

  /** @param {Entry[]} list Levels that need the same number of skills. */
  section(list) {
    const { length } = list[0].skills;
    const title = length ? `Levels that need ${counted(length, "skill")}` : universal.length ? `Levels that need only ${listed(universal)}` : "No skill is needed";
    return [h("h3", {}, title), h("div.groups", {}, grouped(list, ({ skills }) => skills.join()).map((group) =>
      h("div.group", {}, length > 0 && h("div.chips", {}, group[0].skills.map((name) => h("span.chip", {}, label(name)))), h("div.members", {}, group.map(cardOf)))))];
  }
}

function missingPanel() {
  /** @type {Gap[]} */
  const all = run.missing ?? [];
  const gaps = all.filter((gap) => universal.every((name) => gap.ideas?.includes(name) ?? true));
  const chip = (/** @type {Gap} */ { mechanic, ideas: names = [] }) => {
    const rest = names.filter((name) => !universal.includes(name));
    return h("span.chip", {}, mechanic ?? (rest.length > 1 ? rest.join(" + ") : `${(rest.length ? rest : names).join(" + ")} alone`));
  };
  const list = (/** @type {string} */ title, /** @type {Gap[]} */ some) => some.length > 0 && [h("h3", {}, title),
    h("table.gaps.small", {}, [...new Set(some.map(({ reason }) => reason))].map((reason) =>
      h("tr", {}, h("td.quiet", {}, reason), h("td", {}, h("div.chips", {}, some.filter((gap) => gap.reason === reason).map(chip))))))];
  return all.length > 0 && panel("What is missing", "What was not found may yet turn up in a longer run. What the rules forbid cannot.",
    list("Skills that no level needs", gaps.filter((gap) => gap.mechanic)),
    list("Small combinations with no level", gaps.filter((gap) => !gap.mechanic && !gap.impossible)),
    list("Small combinations that the rules make impossible", gaps.filter((gap) => !gap.mechanic && gap.impossible)),
    gaps.length < all.length && h("p.quiet.small", {}, `Nor is there a level for ${counted(all.length - gaps.length, "small combination")} without ${listed(universal, "or")}, which every level here needs.`));
}

const skillIdeas = ideas.filter(({ kind }) => kind === "skill");
const isNeeded = (/** @type {Idea} */ { name, variants }) => entries.some(({ level }) => [name, ...variants].some((one) => level.needs?.[one]));

showPage(
  pageHeader(game.name, `Levels by what they need${universal.length ? `, besides ${listed(universal)}` : ""}`, [
    [entries.length, entries.length === 1 ? "level" : "levels"],
    [grouped(entries, ({ skills, hazards }) => [...skills, ...hazards].join()).length, "combinations"],
    [`${skillIdeas.filter(isNeeded).length} of ${skillIdeas.length}`, "skills needed"],
  ]),
  runNotices(run),
  entries.length > 0 && new Catalogue().element,
  missingPanel(),
  wordsPanel(["Needed", "Essential", "Challenge"]),
  referencePanels(stage, data),
  viewer.element);
viewer.openLinked();
addEventListener("hashchange", () => viewer.openLinked());
