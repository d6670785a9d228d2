// Hands dcc.Upload a file that was dropped anywhere on the page, or cells that were pasted.

export const UPLOAD = "decide-file";

/**
 * @param {import("../decide.js").Page} page
 * @param {(words: string) => void} complain
 */
export function followOffers({ root, signal, t, data }, complain) {
  /** dcc.Upload passes over a file that is too large, but says nothing. @param {File} file */
  function fits({ size, name }) {
    const cause = t("file.file_too_large", { limit: data.largest_file / 2 ** 20 });
    if (size > data.largest_file) complain(t("decide.refused", { name, cause }));
    return size <= data.largest_file;
  }

  /** @param {File | undefined} file */
  function offer(file) {
    if (!file || !fits(file)) return;
    const reader = new FileReader();
    reader.onload = () =>
      window.dash_clientside.set_props(UPLOAD, { contents: reader.result, filename: file.name });
    reader.onerror = () => complain(t("decide.refused", { name: file.name, cause: t("decide.unreadable") }));
    reader.readAsDataURL(file);
  }

  /** @param {string | undefined} text */
  const offerText = (text) => text?.trim() && offer(new File([text], t("decide.pasted")));

  /** @param {DragEvent} event */
  function drag(event) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") offer(event.dataTransfer.files[0]);
  }

  const first = { signal, capture: true };
  for (const type of /** @type {const} */ (["dragenter", "dragover", "drop"]))
    root.addEventListener(type, drag, first);
  root.addEventListener(
    "change",
    ({ target }) => target instanceof HTMLInputElement && target.files?.[0] && fits(target.files[0]),
    first,
  );
  const box = /** @type {HTMLTextAreaElement} */ (document.getElementById("decide-paste"));
  box.addEventListener("change", () => offerText(box.value));
  box.addEventListener("paste", (event) => {
    event.preventDefault();
    offerText(event.clipboardData?.getData("text/plain"));
  });
}
