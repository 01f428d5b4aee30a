import pytest

from it2studio.control.trials import Trial
from it2studio.control.verdict import judge

UNSTABLE = ['is unstable in the unseen scenario "late"']


def verdict(pid=100, t1=100, it2=100, collapsed=100, nothing=1000, converged=True, **more):
    """A cost is one for three seeds, or a list. `more` has such as `t1_unseen` and `t1_faults`."""
    costs = {"pid": pid, "t1": t1, "it2": it2, "collapsed": collapsed, "nothing": nothing}
    seeds = len(it2) if isinstance(it2, list) else 3

    def trials(name):
        each = costs[name] if isinstance(costs[name], list) else [costs[name]] * seeds
        unseen, faults = more.get(f"{name}_unseen", each[0]), more.get(f"{name}_faults", [])
        return [Trial(cost, cost, unseen, {"late": unseen}, faults) for cost in each]

    three = {name: trials(name) for name in ("pid", "t1", "it2")}
    return judge(three, trials("collapsed"), trials("nothing")[0], converged)


@pytest.mark.parametrize(
    ("costs", "winner", "words"),
    [
        ({}, "pid", "Use the PID. The T1 is level with the PID."),
        ({"pid": 10, "it2": 60}, "pid", "The IT2 costs more than the PID."),
        ({"t1": 80, "it2": 79.5}, "t1", "Use the T1. It costs 20% less than the PID."),
        ({"t1": 80, "it2": 80, "t1_unseen": 130, "it2_unseen": 130}, "pid", "loses more outside"),
        ({"it2": [90, 92, 91]}, "it2", "Use the IT2. It beats the T1 with every seed"),
        ({"it2": 90, "collapsed": 90.5}, "pid", "no better than its own collapse"),
        ({"pid": 200, "it2": [90, 92, 101]}, "t1", "with some seeds"),
        ({"pid": 200, "it2": 90, "it2_unseen": 105}, "t1", "but not outside that"),
        ({"pid": 200, "it2": [90]}, "t1", "one seed cannot tell"),
        ({"it2": 50, "it2_faults": UNSTABLE}, "pid", "The IT2 is unstable in the unseen scenario"),
        ({"pid": 10, "pid_faults": UNSTABLE}, "t1", "The PID is unstable"),
        (dict.fromkeys(["pid_faults", "t1_faults", "collapsed_faults"], UNSTABLE), "it2", "T1 is"),
        (
            dict.fromkeys(["pid_faults", "t1_faults", "it2_faults"], UNSTABLE),
            "none",
            "Nothing works",
        ),
        ({"it2": 97, "nothing": 101}, "none", "no better than doing nothing"),
        ({"nothing_unseen": 90}, "none", "doing nothing in the unseen"),
    ],
)
def test_the_headline_names_the_winner(costs, winner, words):
    found = verdict(**costs)
    assert found.winner == winner
    assert words in found.sentence
    assert (found.decision == "use_it2") == (winner == "it2")


def test_a_search_that_had_not_converged_recommends_nothing_yet():
    found = verdict(it2=80, converged=False)
    assert found.sentence.startswith("The search had not converged")
    assert (found.winner, found.decision) == ("it2", "too_close")
