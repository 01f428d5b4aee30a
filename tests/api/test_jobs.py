from it2studio.storage.library import LOCAL_VISITOR
from tests.support.jobs import Counting

JOBS = "/api/v1/jobs"


def test_jobs_are_listed_read_cancelled_and_deleted(client, run_jobs):
    def submit(kind, design_id):
        return client.app.state.jobs.submit(kind, Counting(), LOCAL_VISITOR, design_id).id

    def listed(**query):
        return [job["id"] for job in client.get(JOBS, params=query).json()["jobs"]]

    first, second, third = submit("counting", "a"), submit("counting", "b"), submit("other", "a")
    assert listed() == [third, second, first]
    assert listed(kind="counting", design_id="a") == [first]

    assert client.post(f"{JOBS}/{second}/cancel").json()["status"] == "cancelled"
    assert client.delete(f"{JOBS}/{third}").status_code == 204
    run_jobs()
    assert client.get(f"{JOBS}/{second}").json()["result"] is None
    assert client.get(f"{JOBS}/{third}").status_code == 404
    done = client.post(f"{JOBS}/{first}/cancel").json()
    assert (done["status"], done["fraction"], done["result"]["count"]) == ("done", 1, 1)
