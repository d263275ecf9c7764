"""The time per report with 250 and 2,500 rules, and how soon 250 rules are ready.

python -m benchmarks.rule_scaling [--reports 1000]
"""

import argparse
import time
import warnings
from collections.abc import Callable
from functools import reduce
from operator import and_, or_
from typing import Any

import numpy as np

from benchmarks.busy_city import BusyCity
from benchmarks.harness import print_table, scratch_home, start_django

STORED_REPORTS = 100_000
PER_ROUND = 20


def cpu_s(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def ms_per_report(reports: list[dict[str, Any]]) -> tuple[float, float, int]:
    """Storing, judging, and the cards made. It is all undone, so that each run starts alike."""
    from django.db import transaction

    from decisions.models import Suggestion
    from decisions.services import evaluation
    from emergency.api.reports import NewReportSerializer
    from emergency.models import Work
    from emergency.services.reports import submit_report
    from emergency.services.work import run_work

    sent = NewReportSerializer(data=reports, many=True)
    sent.is_valid(raise_exception=True)
    evaluation.warm_up()
    storing_s = judging_s = 0.0
    to_judge = Work.objects.filter(job__in=[evaluation.EVALUATE, evaluation.EVALUATE_INCIDENT])
    with transaction.atomic():
        for number, new in enumerate(sent.validated_data, 1):
            storing_s += cpu_s(lambda new=new: submit_report(new, "benchmark"))
            while number % PER_ROUND == 0 and (work := to_judge.first()):
                judging_s += cpu_s(lambda work=work: run_work(work.pk))
        cards = Suggestion.objects.count()
        transaction.set_rollback(True)
    return 1000 * storing_s / len(reports), 1000 * judging_s / len(reports), cards


def scikit_fuzzy_system(book: Any) -> Any:
    """The same conditions, each statement a term of its kind, each rule with one conclusion."""
    from skfuzzy import control, trimf

    from emergency.fuzzy.conditions import And, Not, Or, RuleHolds

    universe = np.linspace(0, 10, 11)
    inputs: dict[str, Any] = {}
    urgency = control.Consequent(universe, "urgency")
    urgency.automf(names=[f"P{level}" for level in range(12)])

    def term_of(condition: Any) -> Any:
        match condition:
            case And(parts) | Or(parts):
                return reduce(and_ if isinstance(condition, And) else or_, map(term_of, parts))
            case Not(part):
                return ~term_of(part)
            case RuleHolds(slug):
                return term_of(book.rules[slug].condition)
        name = condition.operand.name
        variable = inputs.setdefault(name, control.Antecedent(universe, name))
        if str(condition) not in variable.terms:
            variable[str(condition)] = trimf(universe, [0, 5, 10])
        return variable[str(condition)]

    rules = [
        control.Rule(term_of(rule.condition), urgency[f"P{rule.priority}"])
        for rule in book.rules.values()
    ]
    return control.ControlSystemSimulation(control.ControlSystem(rules))


def compare_readiness() -> None:
    from decisions.models import RULES_TOPIC
    from decisions.services.rulebook import rulebook
    from emergency.services.revisions import revise

    ours_s = []
    for _ in range(5):
        revise(RULES_TOPIC)
        ours_s.append(cpu_s(rulebook.get))
    with warnings.catch_warnings(action="ignore"):
        theirs_s = cpu_s(lambda: scikit_fuzzy_system(rulebook.get().book))
    median_s = float(np.median(ours_s))
    print(
        f"250 rules ready: {1000 * median_s:.0f} ms from the database; scikit-fuzzy "
        f"{theirs_s:.1f} s, {theirs_s / median_s:,.0f} times as long"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reports", type=int, default=1000)
    count = parser.parse_args().reports
    with scratch_home():
        start_django()
        city = BusyCity(STORED_REPORTS)
        reports = [city.new_report() for _ in range(count)]
        city.grow_rule_book(250)
        compare_readiness()
        ms_per_report(reports[:100])
        few = ms_per_report(reports)
        city.grow_rule_book(2500)
        many = ms_per_report(reports)
    print_table(
        ["rules", "storing, CPU ms a report", "judging", "both", "against 250", "cards"],
        [
            [
                rules,
                f"{storing:.1f}",
                f"{judging:.1f}",
                f"{storing + judging:.1f}",
                f"{(storing + judging) / sum(few[:2]):.2f}",
                f"{cards:,}",
            ]
            for rules, (storing, judging, cards) in (("250", few), ("2,500", many))
        ],
    )


if __name__ == "__main__":
    main()
