// Runs a job of workers/timing.js off the main thread.

/** `onProgress` gets the fraction done. An abort ends the job, and the promise then never settles. */
export function inWorker(job, onProgress, signal) {
  const worker = new Worker(new URL("../workers/timing.js", import.meta.url), { type: "module" });
  signal.addEventListener("abort", () => worker.terminate());
  return new Promise((resolve, reject) => {
    worker.onerror = reject;
    worker.onmessage = ({ data }) => {
      if ("progress" in data) return onProgress(data.progress);
      worker.terminate();
      return resolve(data.result);
    };
    worker.postMessage(job);
  });
}
