// The lecturer's page: choose a sheet, preview it, and take its documents.
import { copy } from "../controls/actions.js";
import { textBox } from "../controls/parts.js";
import { byId, h, replace, setText } from "../core/dom.js";
import { checkList, wholeBox } from "./exercises/boxes.js";
import { RECIPE, documents, isLocalOnly, pageAddress } from "./exercises/documents.js";
import { keepNumberPrivate } from "./exercises/secret.js";

export function start(page) {
  const { store, t, server, root } = page;
  keepNumberPrivate(page);
  store.watch(["variants"], ({ variant, variants }) =>
    queueMicrotask(() => store.set({ variant: Math.min(variant || 1, variants) })),
  );

  choices(page);
  const preview = byId("preview");
  const view = previewSwitch(t, () => showPreview());
  let results = {};
  // The server's own numbers and phrases.
  const showPreview = () =>
    (preview.innerHTML = results[store.state.present ? "sheet" : view.chosen()] ?? "");
  store.watch(["present"], showPreview);
  const variant = wholeBox(page, "variant", { most: () => store.state.variants });
  replace(root.querySelector(".views"), view.element, variant);

  const students = studentLink(t);
  replace(
    byId("key"),
    h("div.giving", {}, documents(page, preview, students.address), students.element),
    h("p.mend", {}, t("setting.mend")),
  );
  server.follow(
    (arrived) => {
      results = arrived;
      for (const field of ["problem_types", "regimes"])
        setText(byId(`message-${field}`), results.refusal?.field === field ? results.refusal.words : "");
      students.show(results.practice ?? "");
      showPreview();
    },
  );
}

function choices(page) {
  const { store, t, data } = page;
  const draw = () =>
    store.set({ sheet: 100_000 + (crypto.getRandomValues(new Uint32Array(1))[0] % 900_000) });
  const renew = h("button.chip", { id: "new-sheet", onclick: draw }, t("setting.new_number"));
  const example = h("p.flags", { id: "example-sheet" }, t("setting.example"));
  store.watch(["sheet"], ({ sheet }) => (example.hidden = sheet !== store.fields.sheet.default));
  const named = (values, table) => values.map((value) => [value, t(`${table}.${value}`)]);
  const side = byId("side").firstChild;
  side.prepend(
    wholeBox(page, "sheet", { beside: renew }),
    h("p.note.projected", {}, t("setting.concealed")),
    example,
    wholeBox(page, "variants"),
    wholeBox(page, "problems"),
    checkList(
      page,
      "problem_types",
      data.types.map((type) => [type, t(`solve.find.${type}`)]),
    ),
    checkList(page, "regimes", named(data.regimes, "regime")),
  );
  side.append(codeEntry(page));
}

function previewSwitch(t, onchange) {
  const radios = ["sheet", "key"].map((value) =>
    h("input", { type: "radio", name: "preview", id: `preview-${value}`, value, checked: value === "sheet" }),
  );
  const element = h(
    "div.segments",
    { role: "radiogroup", "aria-label": t("setting.preview"), onchange },
    radios.map((radio) => h("label", {}, radio, t(`setting.show_${radio.value}`))),
  );
  return { element, chosen: () => radios.find((radio) => radio.checked).value };
}

function studentLink(t) {
  const input = h("input", {
    id: "student-link",
    type: "text",
    readonly: true,
    onfocus: () => input.select(),
  });
  const trial = h("a", { id: "try-practice", target: "_blank" }, t("setting.try_it"));
  const copier = h(
    "button.primary",
    { id: "copy-student-link", onclick: () => copy(input.value, t) },
    t("action.copy"),
  );
  const large = h("p.projected", { id: "projected-link" });
  const element = h(
    "div.list",
    {},
    h("label", { for: input.id }, t("setting.for_students")),
    large,
    h("div.row", {}, input, copier, trial),
    isLocalOnly() && h("p.flags", { id: "local-only" }, t("setting.local_only", { host: location.hostname })),
    h("p.note", {}, t("setting.keep_private")),
  );
  return {
    element,
    address: () => input.value,
    show(query) {
      trial.href = input.value = `${pageAddress()}?${query}`;
      replace(large, h("span", {}, pageAddress()), h("span", {}, `?${query}`));
    },
  };
}

function codeEntry({ store, t }) {
  const { input, message, label, complain } = textBox("practice", t("field.practice"), {
    maxlength: store.fields.practice.most,
  });
  const onsubmit = (event) => {
    event.preventDefault();
    const practice = input.value.trim();
    if (!practice) return complain(t("solve.missing"));
    return location.assign(`${pageAddress()}?${store.link(["practice", "lang", "theme"], { practice })}`);
  };
  const form = h(
    "form.list",
    { onsubmit },
    label,
    h("div.row", {}, input, h("button", {}, t("practice.open"))),
    message,
  );
  return h(
    "details.more",
    { id: "more-student" },
    h("summary", {}, t("setting.student")),
    h("div.group", {}, form),
  );
}
