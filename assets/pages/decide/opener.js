// The ways in for a file: chosen, dropped or pasted.
import { byId, h, replace } from "../../core/dom.js";
import { serverUrl } from "../../core/server.js";
import { Upload, replacedUpload } from "./upload.js";

/** Returns the function to call when the upload may have changed. */
export function opener({ store, t, data, root, signal }, { open, saveSample, use }) {
  const openText = (name, text) => open(new Upload(name, new TextEncoder().encode(text)));

  async function openFile(file) {
    if (!file) return;
    if (file.size > data.largest_file) {
      const cause = t("file.file_too_large", { limit: data.largest_file / 2 ** 20 });
      replace(byId("trouble"), h("p", {}, t("decide.refused", { name: file.name, cause })));
      byId("trouble").scrollIntoView({ block: "nearest" });
      return;
    }
    await open(new Upload(file.name, new Uint8Array(await file.arrayBuffer())));
  }

  const picker = h("input", {
    id: "decide-file",
    type: "file",
    hidden: true,
    accept: ".csv,.tsv,.txt,.xlsx,.xls,.ods,.inp",
    onchange: async () => {
      await openFile(picker.files[0]);
      picker.value = "";
    },
  });
  const paste = h("textarea", {
    id: "decide-paste",
    rows: 1,
    spellcheck: "false",
    placeholder: t("decide.paste"),
    "aria-label": t("decide.paste"),
    onchange: () => paste.value.trim() && openText(t("decide.pasted"), paste.value),
    onpaste: (event) => {
      event.preventDefault();
      openText(t("decide.pasted"), event.clipboardData.getData("text/plain"));
    },
  });
  async function newList() {
    const response = await fetch(serverUrl(`api/decide-sample?kind=template&lang=${t.lang}`), {
      method: "POST",
    });
    if (response.ok) open(new Upload(t("decide.typed"), new Uint8Array(await response.arrayBuffer())));
  }
  const chip = (name, onclick) => h("button.chip", { id: `decide-${name}`, onclick }, t(`decide.${name}`));
  const ofLists = [chip("new_list", newList), chip("template", () => saveSample("template")), paste];
  const back = chip("back", () => use(store.state.source, replacedUpload(store.state.source)));
  back.hidden = true;
  const dropNote = h("span", {}, `${t("decide.drop")} `);
  replace(
    byId("opener"),
    h("button.primary", { id: "decide-open", onclick: () => picker.click() }, t("decide.open")),
    picker,
    chip("sample", () => use(store.state.source, new Upload())),
    ofLists,
    back,
    h("p.note", {}, dropNote, t("decide.private")),
  );
  store.watch(["source"], ({ source }) => {
    byId("opener").hidden = source !== "pipes" && source !== "network";
    for (const element of ofLists) element.hidden = source !== "pipes";
    dropNote.hidden = source !== "network";
  });

  const holdsFile = (event) => event.dataTransfer.types.includes("Files");
  root.addEventListener("dragover", (event) => holdsFile(event) && event.preventDefault(), { signal });
  root.addEventListener(
    "drop",
    (event) => {
      if (!holdsFile(event)) return;
      event.preventDefault();
      openFile(event.dataTransfer.files[0]);
    },
    { signal },
  );
  return () => {
    const name = replacedUpload(store.state.source)?.name;
    Object.assign(back, { hidden: !name, textContent: t("decide.back", { name }) });
  };
}
