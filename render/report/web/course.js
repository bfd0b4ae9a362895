// The report of `tutorial`: the course at a glance, then each lesson with its replay and its evidence.
export {};

const { run, levels, game } = data;
const stage = await Stage.of(game);
const missing = run.missing ?? [];
const ROLES = { lesson: "Lesson", hazard: "Hazard", practice: "Practice", finale: "Finale" };
const hardest = Math.max(1, ...levels.map((level) => level.challenge ?? 0));

const roleOf = (level) => (Object.hasOwn(ROLES, level.role) ? level.role : "lesson");
const roleTag = (level) => h("span.role", { "data-role": roleOf(level) }, ROLES[roleOf(level)]);
// A course from before titles has only its sentence.
const titleOf = (level) => level.title ?? level.sentence ?? levelName(level);
const textOf = (level) => Boolean(level.title && level.sentence) && level.sentence;
const isRated = (level) => typeof level.challenge === "number";

function mechanicChip(name) {
  const mechanic = game.mechanics.findIndex((known) => known.name === name);
  return h("span.chip", {}, mechanic < 0 ? name : stage.mechanicLabel(mechanic));
}

// The replay that wins, and for a hazard also the one in which it strikes.
function lessonPlayer(level) {
  const holder = h("div");
  const plays = [["The win", level], ["The mistake", level.mistaken]];
  const show = (play) => {
    const player = new Player(stage, play, { width: 600, height: 300 });
    const choices = plays.map(([name, other]) =>
      h("button", { "aria-pressed": String(other === play), click: () => show(other).start() }, name));
    put(holder, player.element);
    if (level.mistaken) player.status.before(h("p.row", {}, choices));
    return player;
  };
  show(level);
  return holder;
}

function lessonPanel(level, index) {
  const evidence = level.evidence ?? [];
  const facts = [isRated(level) && `challenge ${level.challenge.toFixed(1)}`, level.ticks && `won in ${counted(level.ticks, "tick")}`,
    level.own && "from the teaching file"];
  return h("section.panel.lesson", { id: `lesson-${index + 1}` },
    h("div", {},
      h("p.row.small", {}, roleTag(level), h("span.quiet", {}, facts.filter(Boolean).join(" · "))),
      h("h2", {}, `${index + 1}. `, h("bdi", {}, titleOf(level))),
      textOf(level) && h("p.told", {}, level.sentence),
      h("div.chips", {}, (level.teaches ?? []).map(mechanicChip)),
      h("details", { open: Boolean(level.changed) }, h("summary", {}, "Evidence"), h("div.chips", {}, needChips(level)),
        h("ul", {}, evidence.map((sentence) => h("li", {}, sentence)))),
      stage.legend(new ReplayPack(game, level.film).typesSeen()),
      levelFooter(run, level)),
    lessonPlayer(level));
}

const lessons = levels.map(lessonPanel);

// A bar for each level, as tall as its challenge.
function ramp() {
  const bar = (level, index) => h("button", { "data-role": roleOf(level), title: titleOf(level), click: () => lessons[index].scrollIntoView() },
    h("span.quiet", {}, isRated(level) && level.challenge.toFixed(1)),
    h("i", { style: `height: ${2 + 70 * (level.challenge ?? 0) / hardest}px` }), h("b", {}, index + 1));
  return [h("h3", {}, "Challenge"), h("div.ramp", {}, levels.map(bar))];
}

function outlinePanel() {
  const card = (level, index) => h("button.card", { click: () => lessons[index].scrollIntoView() },
    stage.still(level.film, 220, 130), h("span.row", {}, h("b", {}, `${index + 1}. `, h("bdi", {}, titleOf(level))), roleTag(level)),
    h("span.small", {}, textOf(level)));
  return panel("The course", ["To play it in order, run ", h("code", {}, "vgdlab play ."), " in this folder."],
    h("div.cards.outline", {}, levels.map(card)), levels.some(isRated) && ramp());
}

function missingPanel() {
  const reasons = [...new Set(missing.map(({ reason }) => reason))];
  return panel("Mechanics with no lesson", null, reasons.map((reason) => [h("p", {}, reason),
    h("p.chips", {}, missing.filter((one) => one.reason === reason).map(({ mechanic }) => mechanicChip(mechanic)))]));
}

showPage(
  pageHeader(game.name, levels.length === 1 ? "A lesson" : "A course that brings in one idea at a time", [
    [levels.length, levels.length === 1 ? "level" : "levels"],
    [new Set(levels.flatMap((level) => level.teaches ?? [])).size, "taught"],
    [missing.filter(({ sought }) => sought).length, "left untaught"],
  ]),
  runNotices(run),
  levels.length > 1 && outlinePanel(),
  lessons,
  missing.length > 0 && missingPanel(),
  referencePanels(stage, data));
document.getElementById(location.hash.slice(1))?.scrollIntoView();
