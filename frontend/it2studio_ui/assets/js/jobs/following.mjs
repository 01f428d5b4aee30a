// Jobs live on the server. A page only remembers which one it shows, and fetches it when
// reports/job_progress.py, which follows it, says that its status has changed.
import { call, patiently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { setState, useSession } from "../core/state.mjs";
import { recall, remember } from "../saving/memory.mjs";

/** { job, runs, show(id), start(path, body), remove(id) } for the visitor's jobs of one kind. */
export function useJobs(kind) {
  const [id, setId] = useState(() => recall(`job.${kind}`));
  const [latest, setLatest] = useState(null);
  const [removed, setRemoved] = useState(null);
  const followed = useSession((state) => state.jobId);
  const status = useSession((state) => state.jobStatus);
  const job = latest?.id === id && followed === id ? latest : null;

  function show(chosen) {
    remember(`job.${kind}`, chosen);
    setId(chosen);
  }

  useEffect(() => setState({ jobId: id }), [id]);
  useEffect(() => {
    let wanted = Boolean(id);
    patiently(() => wanted && call("GET", `/jobs/${id}`)).then(
      (found) => wanted && setLatest(found),
      (error) => {
        if (error.status !== 404) notifyError(error);
        if (wanted) show(null);
      },
    );
    return () => {
      wanted = false;
    };
  }, [id, status]);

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
