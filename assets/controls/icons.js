import { h, svg } from "../core/dom.js";

const PATHS = {
  link: "M8.5 11.5l3-3M7 9l-2 2a2.8 2.8 0 004 4l2-2M13 11l2-2a2.8 2.8 0 00-4-4L9 7",
  reset: "M4 4v4h4M4.3 8A6 6 0 114 11",
  present: "M2.5 3.5h15v10h-15zM10 13.5V17M6.5 17h7",
  theme: "M16.5 11.5A6.7 6.7 0 118.5 3.5a5.6 5.6 0 008 8z",
  menu: "M3 6h14M3 14h14M7 3.5v5M13 11.5v5",
  zoom_in: "M10 4v12M4 10h12",
  zoom_out: "M4 10h12",
  pan: "M10 2v16M2 10h16M8 4l2-2 2 2M8 16l2 2 2-2M4 8l-2 2 2 2M16 8l2 2-2 2",
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  turn_left: "M12 4l-6 6 6 6",
  turn_right: "M8 4l6 6-6 6",
  download: "M10 3v10M6 9l4 4 4-4M4 17h12",
  pin: "M10 18s5.5-5.5 5.5-10a5.5 5.5 0 00-11 0c0 4.5 5.5 10 5.5 10zM10 6.5v3M8.5 8h3",
  remove: "M5 5l10 10M15 5L5 15",
};

export const icon = (name) =>
  svg("svg", { class: "icon", viewBox: "0 0 20 20", "aria-hidden": "true" }, svg("path", { d: PATHS[name] }));

/** A button that shows an icon, and its words where there is room for them. */
export function iconButton(name, label, onclick, id = `action-${name}`) {
  return h(
    "button.tool",
    { id, "aria-label": label, title: label, onclick },
    icon(name),
    h("span.words", {}, label),
  );
}
