"""Tell the tutor how a river's stages are worked by hand, from its boundary condition."""

from tutor.calculator.declaration import Values
from tutor.calculator.working import Sheet
from tutor.topics.profiles.direct_teaching import MAX_ROWS
from tutor.topics.profiles.flow_teaching import NUMBERED, TaughtFlow, among, has
from tutor.topics.profiles.river_working import is_single_pass, single_step
from tutor.topics.profiles.step_teaching import StepTeaching
from tutor.topics.profiles.step_working import StepWorking


def goal_symbol(steps: StepWorking) -> str:
    """Return the symbol of the stage that is sought."""
    count = len(steps.sections)
    return f"h{count}" if is_single_pass(steps) and count <= MAX_ROWS else "hend"


def teach_river(sheet: Sheet, steps: StepWorking, values: Values, ezra: bool) -> None:
    """Declare every step of a profile in one regime, or one step of any other as an example."""
    river = steps.river
    end = "downstream" if river.regime == "supercritical" else "upstream"
    stage = river.stages[-1 if end == "downstream" else 0].stage
    sheet.describe("contraction", perhaps="Cc kc C k")
    sheet.describe("expansion", perhaps="Ce ke C k")
    sheet.leave_open(r"x\d+")
    is_whole = is_single_pass(steps)
    worked = steps if is_whole else single_step(steps)
    if worked:
        teaching = worked.teaching(sheet, "level")
        _declare_first_depth(teaching, values, is_whole)
        teaching.teach(ezra)
    goal = goal_symbol(steps)
    if goal != "hend":
        sheet.ask(goal, stage, "level")
    else:
        sheet.leave_open(NUMBERED)
        why = "Each further step balances the total head in the same way."
        sheet.tell(goal, stage, "level", among(sheet, "y2 y3"), why=why, floor=0.03)
    sheet.describe(goal, what=f"the stage at the {end} end", also=f"{end}_stage", perhaps="h Z WS")
    sheet.aim_for(goal)


def _declare_first_depth(teaching: StepTeaching, values: Values, is_boundary: bool) -> None:
    sheet, (here, known) = teaching.sheet, teaching.solved[0]
    depth = known.state.depth
    given = "downstream_stage" if teaching.goes_upstream else "upstream_stage"
    if not is_boundary:
        sheet.give("y1", depth, "length")
        return
    flow = TaughtFlow(sheet, here.section, teaching.discharge, here.friction, teaching.gravity)
    if has(sheet, given) and abs(values[given] - known.stage) < 1e-9:
        teaching.give_bed(1)
        sheet.define("h1", known.stage, "level")
        why = "The depth is the stage less the level of the bed."
        sheet.ask("y1", depth, "length", "h1 - zb1", why=why)
    elif has(sheet, "downstream_slope") and known.state.regime == "subcritical":
        flow.define(depth, "1", "at the control", perhaps="n")
        sheet.ask("y1", depth, "length")
        why = "The flow is uniform there, so its friction slope is the slope that is given."
        sheet.balance("y1", "Sf1 = downstream_slope", why)
    else:
        flow.ask_critical_depth(depth, "1", " at the control", perhaps="c")
