# What Tocsin reports about roads by itself. Each holds until a correction to 0 ends it.

emergency.ReportKind:
  road_unsafe: &roads
    name: Unsafe roads
    unit: to confirm
    minimum: 0
    holds_min: 527040
    duplicate_radius_m: 0
    on_call_form: false
  road_eased:
    <<: *roads
    name: Roads that look better
    unit: to reopen
  road_unchecked:
    <<: *roads
    name: Unchecked roads
    unit: to check
  team_blocked:
    <<: *roads
    name: Blocked team
    unit: ""
  hospital_cut_off:
    <<: *roads
    name: Hospital cut off
    unit: ""
  zone_cut_off:
    <<: *roads
    name: Zone cut off
    unit: "%"
    maximum: 100
