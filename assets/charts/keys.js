// Going back and forward through a sequence, from the keyboard or from across the room.

/** The arrow keys, and in presenter mode the Page keys that a remote control sends. */
export function followKeys({ store, signal }, back, forward) {
  addEventListener(
    "keydown",
    (event) => {
      const { key, target } = event;
      const isModified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
      const paging = store.state.present && { PageUp: back, PageDown: forward }[key];
      const arrow = !target.closest("input, select, .table") && { ArrowLeft: back, ArrowRight: forward }[key];
      if (isModified || !(paging || arrow)) return;
      event.preventDefault();
      (paging || arrow)();
    },
    { signal },
  );
}
