// The report of `illuminate`, and of any other generator that has no page of its own.
export {};

const { run, levels, game } = data;
const stage = await Stage.of(game);
const gallery = new Gallery(stage, run, levels);
const counts = mechanicCounts(game, levels);
const commonest = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);

function coveragePanel() {
  const line = (name, field) => ({ name, points: [[0, 0], ...run.history.map((point) => [point.evaluations, point[field]])] });
  return panel("Coverage over time", "Combinations of mechanics that some play triggered, and those that have a level.",
    lineChart([line("With a level", "elites"), line("Triggered", "cells")], { xLabel: "Levels evaluated", steps: true }));
}

function frequencyPanel() {
  const bars = commonest.map((mechanic) => ({ label: game.mechanics[mechanic].label, value: counts[mechanic],
    click: counts[mechanic] > 0 && (() => gallery.filter([mechanic])) }));
  return panel("How often each mechanic occurs", "The number of levels whose replay triggers it.", barChart(bars, levels.length));
}

function cooccurrencePanel() {
  const shown = commonest.filter((mechanic) => counts[mechanic]).slice(0, 40);
  const names = shown.map((mechanic) => game.mechanics[mechanic].name);
  const together = shown.map((mechanic) => mechanicCounts(game, levels.filter((level) => level.mechanics.includes(mechanic))));
  return shown.length > 1 && panel("Mechanics that go together", "Of the levels with the row's mechanic, the share that have the column's too. Click a square to see them.",
    heatMap(names, names, (row, column) => {
      const [both, all] = [together[row][shown[column]], counts[shown[row]]];
      return { share: both / all, title: `${figure(both)} of ${counted(all, "level")} with ${names[row]} have ${names[column]}`,
        click: both > 0 && (() => gallery.filter([shown[row], shown[column]])) };
    }));
}

showPage(
  pageHeader(game.name, run.command === "illuminate" ? "A level for each combination of mechanics" : `Levels from vgdlab ${run.command}`, [
    [levels.length, levels.length === 1 ? "level" : "levels"],
    run.cells !== undefined && [run.cells, "combinations triggered"],
    [`${counts.filter(Boolean).length} of ${counts.length}`, "mechanics shown"],
    run.history?.length && [run.history.at(-1).evaluations, "levels evaluated"],
    run.command === "sketch" && [run.count, "levels in the data set"],
    run.generated > 0 && [`${figure(run.feasible)} of ${figure(run.generated)}`, "confirmed by the judge"],
  ]),
  runNotices(run),
  levels.length > 0 && gallery.element,
  h("div.columns", {}, h("div", {}, run.history?.length > 0 && coveragePanel(), cooccurrencePanel()), frequencyPanel()),
  referencePanels(stage, data));
gallery.openLinked();
addEventListener("hashchange", () => gallery.openLinked());
