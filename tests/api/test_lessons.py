import math
import re
from functools import partial
from pathlib import Path

import pytest

from it2studio.teaching.experiments import EXPERIMENTS, problem_of, run_experiment
from it2studio.teaching.lesson_files import BUILT_IN
from tests.support.lesson_steps import guided
from tests.support.reference import reference_design

WORKED = {"design": reference_design("pi_controller"), "point": [-0.2, -0.3]}


def check(client, slug, step, **attempt):
    return client.post(f"/api/v1/lessons/{slug}/steps/{step}/check", json=WORKED | attempt).json()


def test_no_step_is_passed_untouched_and_none_gives_its_answer_away(client):
    listed = client.get("/api/v1/lessons").json()
    assert (len(listed["lessons"]), listed["problems"]) == (15, [])
    for slug in [lesson["slug"] for lesson in listed["lessons"]]:
        for number, step in enumerate(client.get(f"/api/v1/lessons/{slug}").json()["steps"], 1):
            assert not {"passes", "why", "hints"} & step.keys()
            if step["design"]:
                verdict = check(client, slug, number, design=step["design"], point=step["point"])
                assert not verdict["passed"] and "is gone" not in verdict["message"], (slug, number)


def test_every_marked_term_is_in_the_glossary(client):
    terms = client.get("/api/v1/glossary").json()["terms"]
    names = [name.lower() for term in terms for name in (term["term"], *term["also"])]
    assert len(names) == len(set(names))
    texts = " ".join(file.read_text(encoding="utf-8") for file in BUILT_IN.glob("*.toml"))
    marked = {
        " ".join(term.lower().split())
        for term in re.findall(r"(?<=\s)(?<!= )\[\[(?!steps)(.+?)\]\]", texts, re.S)
        if "|#" not in term
    }
    assert len(marked) > 30 and marked <= set(names)


def test_the_text_follows_the_learners_own_design(client):
    changed = reference_design("pi_controller")
    changed["rules"][0]["then"]["du"] = 1
    # (0.1044 - 0.5 * 0.0928 + 0.5 * 0.0211 + 0.0019) / (0.1044 + 0.0928 + 0.0211 + 0.0019)
    verdict = check(client, "type-reduction", 1, design=changed, answer=[0, 1, 0, 0])
    assert verdict["passed"] and verdict["message"].startswith("0.3199 is the left end")
    assert "reset the step" in check(client, "fuzzy-sets", 1)["message"]


def test_the_last_task_looks_the_link_up(client):
    own = guided()
    link = f"http://localhost/d/{client.post('/api/v1/designs', json={'design': own}).json()['id']}"
    paste = partial(check, client, "your-own", 3, design=own)
    assert paste(answer=link)["passed"]
    assert "edit link" in paste(answer=link + "#key=abc")["message"]
    assert "no design" in paste(answer=link + "?revision=7")["message"]
    assert "another design" in paste(design=own | {"name": "Other"}, answer=link)["message"]


def test_the_documented_lesson_works_from_the_data_folder(client, settings):
    page = (Path(__file__).parents[2] / "docs" / "writing-lessons.md").read_text(encoding="utf-8")
    text = re.search(r"```toml\n(.*?)```", page, re.S)[1]
    (folder := settings.data_dir / "lessons").mkdir()
    (folder / "20-balance.toml").write_text(text, encoding="utf-16")
    (folder / "broken.toml").write_text(text.replace("0, 0.02)", "0"))
    (folder / "typo.toml").write_text(text.replace("title =", "title"))

    listed = client.get("/api/v1/lessons").json()
    assert listed["lessons"][-1]["slug"] == "balance"
    broken, typo = (problem["message"] for problem in listed["problems"])
    assert broken.startswith("steps 1 passes: This cannot be parsed") and "line 2" in typo
    assert "is −0.4394" in client.get("/api/v1/lessons/balance").json()["steps"][0]["text"]
    assert check(client, "balance", 1)["message"] == "It is still −0.4394. Raise an input."
    assert check(client, "balance", 1, point=[0, 0])["passed"]


@pytest.mark.parametrize(
    "path",
    ["none/steps/1/experiment", "footprints/steps/9/experiment", "footprints/steps/1/experiment"],
)
def test_what_is_not_there(client, path):
    assert client.post(f"/api/v1/lessons/{path}", json={}).status_code == 404


def test_every_experiment_poses_its_problem():
    for name in EXPERIMENTS:
        posed = problem_of(name)
        drawn = [[*chart.lines, *(each.name for each in chart.series)] for chart in posed.charts]
        assert all(drawn) and {name for names in drawn for name in names} == set(posed.roles)
    assert problem_of("separate_inputs") != problem_of("fewer_rules")


def test_the_plant_is_shown_without_a_controller(client):
    (chart,) = client.get("/api/v1/lessons/myth-robustness/steps/1/problem").json()["charts"]
    for name, delay in (("No delay", 0), ("With delay", 0.4)):
        times = [max(time - delay, 0) for time in chart["x"]]
        by_hand = [1 - (1 + time) * math.exp(-time) for time in times]  # Of 1 / (s + 1)².
        assert chart["lines"][name] == pytest.approx(by_hand, abs=1e-6)


def test_an_experiment_is_given_at_any_stop_of_its_slider(client):
    path = "/api/v1/lessons/prediction-intervals/steps/1/experiment"
    first, last = (client.post(path, json=body).json() for body in ({}, {"setting": 10}))
    assert (first["slider"]["stops"][10], first["table"]["Mean width (min)"]) == ("100%", 0)
    assert last["table"]["Mean width (min)"] > 1
    refusal = client.post(path, json={"setting": 11})
    assert refusal.status_code == 422 and "from 0 to 10" in refusal.text


def test_an_experiment_reports_the_design_that_it_tuned():
    from it2studio.control.simulation import simulate

    outcome = run_experiment("tuned_delay", 0)
    costs = [response.metrics["itae"] for response in simulate(outcome.design)]
    assert costs == [outcome.numbers["both_prompt"], outcome.numbers["both_delayed"]]
    assert outcome.numbers["blind_delayed"] > 3 * outcome.numbers["both_delayed"]
