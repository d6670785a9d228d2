// The page of the verdict. The tab keeps the reader's file and sends it with every request; the server words the answer.
import { toast } from "../controls/actions.js";
import { codeBlock } from "../controls/code.js";
import { byId, h, replace, svg } from "../core/dom.js";
import { download } from "../core/files.js";
import { fieldsRead } from "../core/reads.js";
import { post, serverUrl } from "../core/server.js";
import { Upload, keptUpload, keepUpload } from "./decide/upload.js";
import { opener } from "./decide/opener.js";
import { understood } from "./decide/understood.js";

/** A node of components/decision/markup.py. Its text is only ever added as text. */
function build(node, make = h) {
  if (typeof node === "string") return node;
  const [tag, attributes, ...children] = node;
  const maker = tag === "svg" ? svg : make;
  return maker(
    tag,
    attributes,
    children.map((child) => build(child, maker)),
  );
}

export async function start(page) {
  const { store, t, signal, data } = page;
  const current = () => keptUpload(store.state.source);
  let shown; // the request whose answer is on screen
  let asked;
  let wayBack; // the upload that a new one, which still has questions, has replaced

  // One request at a time, so that a change of setting cannot overtake a file on its way.
  let queue = Promise.resolve();
  let waiting = 0;
  function inTurn(job) {
    waiting += 1;
    byId("content").ariaBusy = "true";
    const run = async () => {
      try {
        if (!signal.aborted) await job();
      } finally {
        if (!--waiting && !signal.aborted) byId("content").ariaBusy = "false";
      }
    };
    return (queue = queue.then(run, run));
  }

  function requestFor(upload, source = store.state.source) {
    const fields = fieldsRead(page.server.reads, { ...store.state, source });
    const query = [store.link(fields, { source }), `lang=${t.lang}`, upload?.query()]
      .filter(Boolean)
      .join("&");
    return { query, upload, version: upload?.version, name: upload?.name };
  }
  const isAsked = ({ query, upload, version }) =>
    asked?.query === query && asked.upload === upload && asked.version === version;

  function send(request) {
    request.body = request.upload?.body();
    return post(`decide?${request.query}${request.upload?.wantsCells(t) ? "&cells" : ""}`, request.body, t);
  }

  function refresh() {
    if (isAsked(requestFor(current()))) return queue;
    return inTurn(async () => {
      const request = requestFor(current());
      if (isAsked(request)) return;
      asked = request;
      const answer = await send(request);
      if (!signal.aborted) show(answer, request);
    });
  }

  /** A file that is refused changes nothing but the message. */
  const open = (upload) =>
    inTurn(async () => {
      const request = requestFor(upload, "pipes");
      const answer = await send(request);
      if (signal.aborted) return;
      if (!answer.kind) return void complain(t("decide.refused", { name: upload.name, cause: answer.error }));
      const before = keptUpload(answer.kind);
      if (!wayBack || wayBack.kind !== answer.kind) wayBack = { kind: answer.kind, upload: before };
      keepUpload(answer.kind, upload);
      asked = Object.assign(request, requestFor(upload, answer.kind));
      show(answer, request);
      store.set({ source: answer.kind });
      if (answer.table) byId("understood").open = true;
      byId("answer").scrollIntoView({ block: "nearest" });
    });

  function use(kind, upload) {
    keepUpload(kind, upload);
    refresh();
  }

  function complain(words, ...more) {
    replace(byId("trouble"), words && h("p", {}, words, more));
    if (words && more.length === 0) byId("trouble").scrollIntoView({ block: "nearest" });
  }

  function show(answer, request) {
    const { upload } = request;
    if (answer.cells) upload.setCells(answer.cells, answer.name, t);
    showUnderstood(answer, upload);
    showOpener();
    page.root.classList.toggle("stale", !answer.parts);
    for (const button of saves) button.disabled = !answer.parts;
    if (!answer.parts) {
      if (!answer.asked) asked = undefined; // no answer came, so the next change asks again
      const needsWall = answer.asked?.some(([code]) => code === "needs_roughness" || code === "needs_wall");
      const question =
        (answer.table && byId("understood").querySelector("[aria-invalid]")) ||
        (needsWall && byId("select-material"));
      const back = wayBack?.kind === store.state.source && wayBack;
      const name = back && (back.upload.name ?? data.samples[back.kind]);
      return complain(
        answer.error,
        shown && ` ${t("decide.stale")} `,
        question && h("button", { onclick: () => question.focus() }, t("decide.answer")),
        back &&
          h(
            "button",
            { id: "go-back", onclick: () => use(back.kind, back.upload) },
            t("decide.back", { name }),
          ),
      );
    }
    [shown, wayBack] = [{ ...request, name: answer.name }, null];
    complain("");
    for (const [name, nodes] of Object.entries(answer.parts)) {
      const holder = byId(`part-${name}`);
      const scrolled = holder.querySelector(".table")?.scrollTop;
      replace(
        holder,
        nodes.map((node) => build(node)),
      );
      holder.querySelector(".table")?.scrollTo({ top: scrolled });
      (holder.closest(".section") ?? holder).hidden = !nodes.length;
    }
    for (const line of byId("part-standings").querySelectorAll("tr[data-id]")) {
      const choose = () => store.set({ method: line.dataset.id });
      replace(line.cells[1], h("button.method", { onclick: choose }, line.cells[1].textContent));
    }
    linkToMap(byId("figure-map"));
    command.show(answer.command);
    saveInput.hidden = fileNote.hidden = !upload;
    saveInput.textContent = t("decide.save_input", { name: answer.name });
    return undefined;
  }

  function linkToMap(figure) {
    if (!figure) return;
    const changes = { ...data.whole_map, ...JSON.parse(figure.dataset.range) };
    const route = new URL(serverUrl("map")).pathname;
    const href = `${route}?${store.link(undefined, changes)}`;
    const link = h(
      "a",
      { href, "data-route": route, "data-set": JSON.stringify(changes) },
      t("decide.to_map"),
    );
    figure.querySelector("figcaption").append(" ", link);
  }

  /** Saves what a route answers, unless that is a refusal. */
  async function save(route, body, name) {
    const response = await fetch(serverUrl(`api/${route}`), { method: "POST", body }).catch(() => null);
    const isRefusal = response?.headers.get("Content-Type") === "application/json";
    if (response?.ok && !isRefusal)
      download(name, await response.blob(), response.headers.get("Content-Type"));
    else toast(isRefusal ? (await response.json()).error : t("notice.no_answer"));
  }
  const saveSample = (kind) => save(`decide-sample?kind=${kind}&lang=${t.lang}`, "", data.samples[kind]);
  const saves = ["html", "xlsx", "csv"].map((kind) => {
    async function onclick() {
      await refresh();
      const stem = shown.name?.replace(/\.\w+$/, "") ?? "envelope";
      await save(`decide-file?${shown.query}&kind=${kind}`, shown.body, `pipefriction-${stem}.${kind}`);
    }
    return h(
      kind === "html" ? "button.primary" : "button",
      { id: `save-${kind}`, disabled: true, onclick },
      t(`decide.save.${kind}`),
    );
  });
  replace(byId("toolbar"), saves);

  const saveInput = h("button", {
    id: "save-input",
    onclick: () => (shown.body ? download(shown.name, shown.body) : saveSample(store.state.source)),
  });
  const fileNote = h("span", {}, ` ${t("decide.repeat_file")}`);
  const command = codeBlock(page, "command", () => "pipefriction-check.txt", saveInput);
  replace(byId("part-repeat"), h("p.note", {}, t("decide.repeat_note"), fileNote), command.element);

  const showUnderstood = understood(page, refresh);
  const showOpener = opener(page, { open, saveSample, use });
  store.watch(null, (_, origin) => origin?.type === "range" || refresh());
  store.onSettle(refresh);
  await queue;
}
