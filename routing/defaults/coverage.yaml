# Starting points for local review. Each report holds until a correction to 0 ends it.

routing.CoverageStandard:
  engine: {minutes: 4}
  ambulance: {minutes: 6}

emergency.ReportKind:
  coverage_gap: &coverage
    name: Coverage gap
    unit: people
    unit_singular: person
    minimum: 0
    holds_min: 527040
    duplicate_radius_m: 0
    on_call_form: false
  streets_uncovered:
    <<: *coverage
    name: Uncovered streets
    unit: km
    unit_singular: ""
  team_shortage:
    <<: *coverage
    name: Shortage near an event
    unit: teams
    unit_singular: team
