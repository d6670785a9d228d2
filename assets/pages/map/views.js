// The ways to look at the map. Each turns a tolerance into a picture: a class for every cell, and the
// classes' names, colours and shares, with the words for one point and for the whole.
import { blend, ramp, rgb } from "../../charts/colours.js";
import { errorAt } from "../../core/friction.js";
import { compilePlan, zonesOf } from "../../core/plan.js";
import { shares, sizeAt } from "./cells.js";

const { COLEBROOK } = PipeFriction;
const COLOURS = 8;
/** The slider's tolerance times these gives, at its default, the six of Gama's comparison. */
export const MULTIPLES = [0.2, 0.5, 1, 2, 4, 10];

/** The equations whose errors a view needs on the whole grid. */
export function needed({ view, rivals, chosen }, method) {
  return { simple: [], passes: [method], count: chosen }[view] ?? rivals;
}

/** The chosen correlation keeps its colour. Past the palette's end, colours return with stripes. */
function look(id, position, method) {
  if (id === COLEBROOK) return { colour: rgb("--map-exact") };
  if (id === method) return { colour: rgb("--map-chosen") };
  const colour = rgb(`--map-${position % COLOURS}`);
  return { colour, stripes: Math.floor(position / COLOURS) % 4, stripe: blend(colour, rgb("--ink"), 0.3) };
}

function withShares(values, classes) {
  const found = shares(values, classes.length);
  return { values, classes: classes.map((each, i) => ({ ...each, share: found[i] })) };
}

function equationWords(t, id, re, ed, rules) {
  return [
    t.method(id),
    id !== COLEBROOK && `${t("readout.error")}: ${t.error(errorAt(id, re, ed, rules))}`,
  ].filter(Boolean);
}

function cheapest({ page: { t, store }, results, cells }, tolerance) {
  const order = [...results.rivals, COLEBROOK];
  const classes = order.map((id, i) => ({ id, name: t.method(id), ...look(id, i, store.state.method) }));
  const picture = withShares(cells.firstWithin(results.rivals, tolerance), classes);
  const winner = (re, ed) =>
    order.find((id) => id === COLEBROOK || sizeAt(id, re, ed, cells.rules) <= tolerance);
  const present = picture.classes.filter(({ share }) => share);
  const largest = present.reduce((a, b) => (b.share > a.share ? b : a));
  const facts = {
    tolerance: t.percent(tolerance, 6),
    name: largest.name,
    share: t.percent(largest.share),
    exact: t.percent(picture.classes.at(-1).share),
  };
  const needsExact = picture.classes.at(-1).share > 0 && largest.id !== COLEBROOK;
  const key =
    present.length === 1
      ? "everywhere"
      : largest.id === COLEBROOK
        ? "mostly_exact"
        : needsExact
          ? "some_exact"
          : "cheapest";
  return {
    ...picture,
    read: (re, ed) => equationWords(t, winner(re, ed), re, ed, cells.rules),
    caption: t(`caption.map.${key}`, facts),
  };
}

function simple({ page: { t, store }, results, cells }) {
  const plan = results.plans.find(({ tol }) => tol === store.state.tol);
  if (!plan) return null; // a typed tolerance; its plan is on its way
  const ids = [...new Set(zonesOf(plan.tree).map(({ id }) => id))];
  const position = compilePlan(plan.tree, (id) => {
    const index = ids.indexOf(id);
    return () => index;
  });
  const classes = ids.map((id) => ({
    id,
    name: t.method(id),
    ...look(id, results.rivals.indexOf(id), store.state.method),
  }));
  const facts = {
    tolerance: t.percent(plan.tol / 100, 6),
    count: zonesOf(plan.tree).length,
    name: t.method(plan.single),
  };
  return {
    ...withShares(cells.map(position), classes),
    plan,
    read: (re, ed) => equationWords(t, ids[position(re, ed)], re, ed, cells.rules),
    caption: t(plan.tree.id ? "caption.map.single" : "caption.map.simple", facts),
  };
}

function passes({ page: { t, store }, cells }, tolerance) {
  const { method } = store.state;
  if (!cells.has(method)) return null;
  const fails = rgb("--map-exact");
  const classes = [
    { name: t("map.passes"), colour: rgb("--map-chosen") },
    { name: t("map.fails"), colour: fails, stripes: 1, stripe: blend(fails, rgb("--ink"), 0.15) },
  ];
  const picture = withShares(cells.firstWithin([method], tolerance), classes);
  const verdict = (re, ed) => classes[sizeAt(method, re, ed, cells.rules) <= tolerance ? 0 : 1].name;
  const facts = {
    tolerance: t.percent(tolerance, 6),
    name: t.method(method),
    share: t.percent(picture.classes[0].share, 4),
  };
  return {
    ...picture,
    read: (re, ed) => [verdict(re, ed), equationWords(t, method, re, ed, cells.rules).join(" · ")],
    caption: t("caption.map.passes", facts),
  };
}

function count({ page: { t }, results: { chosen }, cells }, tolerance) {
  const counts = cells.howManyWithin(chosen, tolerance);
  const present = shares(counts, chosen.length + 1).flatMap((share, number) => (share ? [number] : []));
  // Bands over the counts that occur, so that the key stays short; "none" is always a band of its own.
  const [least, most] = [Math.max(1, present[0]), present.at(-1)];
  const width = Math.max(1, Math.ceil((most - least + 1) / 7));
  const band = (number) => (number ? Math.floor((number - least) / width) + 1 : 0);
  const [colour, bands] = [ramp("absolute"), band(most)];
  const classes = Array.from({ length: bands + 1 }, (_, i) => {
    const [low, high] = [least + (i - 1) * width, Math.min(least + i * width - 1, most)];
    if (!i) return { name: t("map.none_pass"), colour: rgb("--map-exact") };
    return {
      name: t("map.pass", { count: low === high ? low : `${low}–${high}` }),
      colour: colour((i - 1) / Math.max(2, bands - 1)),
    };
  });
  const here = (re, ed) => chosen.filter((id) => sizeAt(id, re, ed, cells.rules) <= tolerance).length;
  const facts = {
    tolerance: t.percent(tolerance, 6),
    total: chosen.length,
    least: present[0],
    most: present.at(-1),
  };
  return {
    ...withShares(counts.map(band), classes),
    read: (re, ed) => [t("map.pass", { count: here(re, ed) })],
    caption: t(chosen.length ? "caption.map.count" : "caption.map.empty", facts),
  };
}

/** One picture for each chart, or null while some numbers are still to come. */
export function pictures(scene) {
  const { t, store } = scene.page;
  const tolerance = store.state.tol / 100;
  if (scene.results.view !== "tolerances") {
    const picture = { cheapest, simple, passes, count }[scene.results.view](scene, tolerance);
    return picture && [picture];
  }
  const all = MULTIPLES.map((multiple) => ({
    ...cheapest(scene, tolerance * multiple),
    title: t.percent(tolerance * multiple, 6),
  }));
  const exact = [all[0], all.at(-1)].map(({ classes }) => t.percent(classes.at(-1).share));
  const caption = t(all[0].classes.at(-1).share ? "caption.map.tolerances" : "caption.map.never_exact", {
    low: all[0].title,
    high: all.at(-1).title,
    first: exact[0],
    last: exact[1],
  });
  return all.map((picture) => ({ ...picture, caption }));
}
