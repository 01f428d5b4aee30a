// Jobs live on the server. A page only remembers which one it shows.
import { call, patiently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { recall, remember } from "../saving/memory.mjs";

const POLL_MS = 300;

export const isActive = (job) => job?.status === "queued" || job?.status === "running";

/** { job, runs, show(id), start(path, body), remove(id) } for the visitor's jobs of one kind. */
export function useJobs(kind) {
  const [id, setId] = useState(() => recall(`job.${kind}`));
  const [latest, setLatest] = useState(null);
  const [removed, setRemoved] = useState(null);
  const job = latest?.id === id ? latest : null;

  function show(chosen) {
    remember(`job.${kind}`, chosen);
    setId(chosen);
  }

  useEffect(() => {
    let timer;
    let wanted = Boolean(id);
    async function poll() {
      try {
        const found = await patiently(() => wanted && call("GET", `/jobs/${id}`));
        if (!wanted) return;
        setLatest(found);
        if (isActive(found)) timer = setTimeout(poll, POLL_MS);
      } catch (error) {
        if (error.status !== 404) notifyError(error);
        if (wanted) show(null);
      }
    }
    poll();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [id]);

  const listed = useReply(
    () => patiently(() => call("GET", `/jobs?kind=${kind}`)),
    [id, job?.status, removed],
  );

  async function start(path, body) {
    const started = await call("POST", path, body);
    setLatest(started);
    show(started.id);
  }

  async function remove(gone) {
    await call("DELETE", `/jobs/${gone}`).catch(notifyError);
    if (gone === id) show(null);
    setRemoved(gone);
  }
  return { job, runs: listed.reply?.jobs ?? [], show, start, remove };
}
