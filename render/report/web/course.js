// The report of `tutorial`: the course at a glance, then each lesson with its replay and its evidence.
export {};

const { run, levels, game } = data;
const stage = await Stage.of(game);
const missing = run.missing ?? [];
const ROLES = { hazard: "a hazard", finale: "all together" };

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
  return h("section.panel.lesson", { id: `lesson-${index + 1}` },
    h("div", {},
      h("span.quiet.small", {}, `Lesson ${index + 1}`, ROLES[level.role] && `: ${ROLES[level.role]}`),
      h("h2", {}, level.sentence ?? levelName(level)),
      h("div.chips", {}, (level.teaches ?? []).filter((name) => !Object.hasOwn(level.needs ?? {}, name)).map(mechanicChip), needChips(level)),
      evidence.length > 0 && [h("h3", {}, "Evidence"), h("ul", {}, evidence.map((sentence) => h("li", {}, sentence)))],
      stage.legend(new ReplayPack(game, level.film).typesSeen()),
      levelFooter(run, level)),
    lessonPlayer(level));
}

const lessons = levels.map(lessonPanel);

function outlinePanel() {
  const card = (level, index) => h("button.card", { click: () => lessons[index].scrollIntoView() },
    stage.still(level.film, 220, 130), h("span", {}, h("b", {}, `${index + 1}. `), level.sentence ?? levelName(level)));
  return panel("The course", ["To play it in order, run ", h("code", {}, "vgdlab play ."), " in this folder."],
    run.critical?.length > 0 && h("div.chips", {}, h("span.small", {}, "Mechanics that lead to winning, in order:"), run.critical.map(mechanicChip)),
    h("div.cards.outline", {}, levels.map(card)));
}

function missingPanel() {
  const reasons = [...new Set(missing.map(({ reason }) => reason))];
  return panel("Mechanics with no lesson", null, reasons.map((reason) => [h("p", {}, reason),
    h("p.chips", {}, missing.filter((one) => one.reason === reason).map(({ mechanic }) => mechanicChip(mechanic)))]));
}

showPage(
  pageHeader(game.name, levels.length === 1 ? "A lesson" : "A course that brings in one mechanic at a time", [
    [levels.length, levels.length === 1 ? "lesson" : "lessons"],
    [new Set(levels.flatMap((level) => level.teaches ?? [])).size, "taught"],
    [missing.length, "with no lesson"],
  ]),
  runNotices(run),
  levels.length > 1 && outlinePanel(),
  lessons,
  missing.length > 0 && missingPanel(),
  referencePanels(stage, data));
document.getElementById(location.hash.slice(1))?.scrollIntoView();
