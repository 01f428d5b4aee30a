"""Everything there is to say about a design, worst first."""

from typing import Any, get_args

from it2studio.analysis.allowance import Allowance, ExhaustedError
from it2studio.analysis.classes import class_findings
from it2studio.analysis.continuity import axes_of
from it2studio.analysis.counts import counts_of
from it2studio.analysis.discontinuities import discontinuities, unchecked_note
from it2studio.analysis.findings import Finding, Severity
from it2studio.analysis.formula_breaks import formula_findings
from it2studio.analysis.missed_sets import missed_set_findings
from it2studio.analysis.recommendations import recommendations
from it2studio.analysis.rule_base import rule_base_findings
from it2studio.analysis.supports import unknown_axis
from it2studio.design import Design
from it2studio.engine import System


def findings_of(design: Design) -> list[Finding]:
    system, allowance = System(design), Allowance()
    try:
        axes = axes_of(system, allowance)
    except ExhaustedError:
        axes = [unknown_axis(system.packed, *variable.range) for variable in design.inputs]
        gaps_and_jumps = [unchecked_note("time")]
    else:
        gaps_and_jumps = discontinuities(system, axes, allowance)
    found = [
        *missed_set_findings(system, axes),
        *gaps_and_jumps,
        *formula_findings(system, allowance),
        *rule_base_findings(system, axes),
        *(class_findings(design) if design.classifier else ()),
        *recommendations(system),
    ]
    return sorted(found, key=lambda finding: get_args(Severity).index(finding.severity))


def report_on(design: Design) -> dict[str, Any]:
    """What ``it2studio check --json`` prints and ``POST /check`` replies."""
    return {
        "findings": [each.to_dict() for each in findings_of(design)],
        "counts": counts_of(design),
    }
