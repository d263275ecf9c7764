# A starting point for local review, not any service's doctrine.
# What counts as a gap or a shortage is set under Coverage standards.

decisions.Rule:
  coverage-gap:
    title: People are too far from a free team
    topic: Shortage of vehicles
    if: coverage_gap > 0
    scope: report
    within_m: 0
    then: move_up
    priority: 9
    examples: {fires: [coverage_gap 9400], quiet: [coverage_gap 0]}
  streets-uncovered:
    title: Streets are too far from a free team
    topic: Shortage of vehicles
    if: streets_uncovered > 0
    scope: report
    within_m: 0
    then: move_up
    priority: 9
    examples: {fires: [streets_uncovered 12], quiet: [streets_uncovered 0]}
  team-shortage:
    title: Too few teams are free around an event
    topic: Shortage of vehicles
    if: team_shortage > 0
    scope: report
    within_m: 0
    then: move_up
    priority: 10
    examples: {fires: [team_shortage 1], quiet: [team_shortage 0]}
  mutual-aid:
    title: Ask the neighbouring services for vehicles
    topic: Shortage of vehicles
    if: SUM(team_shortage) >= 3
    scope: area
    within_m: 20000
    then: notice
    priority: 6
    advice: Several events have no team in reserve. Call in off-duty crews too.
    examples:
      fires: [team_shortage 2, team_shortage 1 at 3000 m]
      quiet: [team_shortage 1, team_shortage 0 at 3000 m]
