"""The open design as a controller in a closed loop."""

from typing import Any

import dash

from it2studio_ui.components.live import Live


def layout(**_: Any) -> Live:
    return Live("shell/WhenOpen", Live("control/ControlPage"))


dash.register_page(__name__, path="/control", name="Control", title="Control · IT2 Studio", nav=3)
