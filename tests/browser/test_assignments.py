import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.reference import reference_design
from tests.support.workbench import handle, open_workbench, saved_design, type_into

# At this corner the first rule all but decides the output.
TABLE = b"de,e,du\n-1,-1,-0.5\n"


def set_assignment(teacher):
    open_workbench(teacher, reference_design("pi_controller"))
    teacher.get_by_role("link", name="Learn").click()
    teacher.get_by_role("link", name="Set an assignment").click()
    teacher.get_by_label("Title").fill("<b>Week 3</b>")
    teacher.get_by_label("Instructions").fill("Soften the corner.")
    teacher.get_by_label("The sets of de").check()
    teacher.get_by_role("button", name="Add a goal").click()
    teacher.get_by_role("combobox", name="Goal 2").select_option("table_error")
    file = {"name": "corner.csv", "mimeType": "text/csv", "buffer": TABLE}
    teacher.get_by_test_id("table-file").set_input_files(file)
    expect(teacher.get_by_label("Column for du")).to_have_value("du")
    assert_accessible(teacher)
    teacher.get_by_role("button", name="Create the links").click()
    return teacher.get_by_role("textbox", name="For students").input_value()


def start(student, link):
    student.goto(link)
    expect(student.get_by_role("heading", level=1)).to_have_text("<b>Week 3</b>")
    student.get_by_role("button", name="Start").click()
    expect(student.get_by_role("img", name="Not met")).to_have_count(1)


def submit(student, name):
    student.get_by_role("button", name="Submit…").click()
    student.get_by_label("Your name").fill(name)
    student.get_by_role("button", name="Submit", exact=True).click()


@pytest.mark.expected_console_errors("status of (422|401)")
def test_a_teacher_and_two_students_one_of_whom_tampers(new_visitor, hosted_url):
    teacher, first, second = (new_visitor(base_url=hosted_url) for _ in range(3))
    link = set_assignment(teacher)

    start(first, link)
    type_into(first.get_by_label("de N, e N"), "-0.5")
    expect(first.get_by_role("img", name="Met", exact=True)).to_have_count(2)
    assert_accessible(first)
    submit(first, "=First")
    expect(first.get_by_text("Submitted", exact=True)).to_be_visible()
    type_into(first.get_by_label("de N, e N"), "0.9")
    expect(first.get_by_text("Changed since you submitted")).to_be_visible()

    start(second, link)
    expect(second.get_by_role("img", name="The sets of de are locked")).to_be_visible()
    expect(handle(second, "de N upper sigma")).to_have_count(0)
    # The page will not make the change, so the student saves it through the API.
    design, design_id = saved_design(second), second.url.split("/d/")[1]
    design["inputs"][0]["sets"][0]["sigma"] = [0.5, 0.9]
    key = second.evaluate(f"JSON.parse(localStorage['it2studio.1.key.{design_id}'])")
    body = {"design": design, "base_revision": 1}
    second.request.put(
        f"/api/v1/designs/{design_id}", data=body, headers={"Authorization": f"Bearer {key}"}
    )
    second.reload()
    submit(second, "Second")
    expect(second.get_by_role("dialog")).to_contain_text("this design has changed them")
    second.goto(teacher.url)
    expect(second.get_by_text("These submissions cannot be opened")).to_be_visible()

    teacher.get_by_role("button", name="Refresh").click()
    expect(teacher.locator("tbody tr")).to_contain_text(["=First"])
    assert_accessible(teacher)
    with teacher.expect_download() as started:
        teacher.get_by_role("button", name="Download CSV").click()
    _, row = started.value.path().read_text(encoding="utf-8-sig").splitlines()
    assert row.startswith("'=First,") and ",yes,2,yes,none,yes," in row
    teacher.get_by_role("button", name="Open the design of =First").click()
    expect(teacher.get_by_label("de N, e N")).to_have_value("-0.5")
