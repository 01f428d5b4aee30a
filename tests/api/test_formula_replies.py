"""Where a formula is undefined, as the routes tell it."""

from tests.support.formula_designs import BELLS, two_rules

DESIGN = two_rules("z", "sqrt(x)", BELLS, default=3)


def test_the_routes_flag_it_apart_from_a_gap(client):
    def post(route, **body):
        reply = client.post(f"/api/v1/{route}", json={"design": DESIGN, **body})
        assert reply.status_code == 200, reply.text
        return reply.json()

    found = post("evaluate", inputs=[[-1, 0], [0, 0]])
    assert (found["outputs"], found["undefined"]) == ([[None], [0]], [[True], [False]])
    assert found["no_rule_fired"] == [[False], [False]]
    surface = post("surface", point=[-1, 0], axes=[0], size=3)
    assert surface["undefined"] == [True, False, False]
    assert surface["at_point"]["undefined_rules"] == [[1]]
    assert post("explain", point=[-1, 0])["undefined_rules"] == [1]
    regions = post("maps", point=[1, 0], axes=[0], size=4)["design"]["switch_regions"]["regions"]
    assert [each is None for each in regions] == [True, True, False, False]
    assert post("check")["findings"][0]["kind"] == "undefined"
