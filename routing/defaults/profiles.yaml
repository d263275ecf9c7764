# How each class of vehicle moves. Speeds are averages between junctions where no limit is mapped.
# A road class that a vehicle does not list is one that it does not use.
routing.VehicleProfile:
  car: &car
    top_speed_kmh: 130
    speed_limit_share: 0.8
    snap_limit_m: 500
    closure_gap_m: 300
    junction_delay_s: 4
    signal_delay_s: 3
    gate_delay_s: 30
    u_turn_delay_s: 25
    ferry_wait_s: 900
    restricted_factor: 3
    contraflow_factor: 3
    height_m: 1.8
    width_m: 1.8
    weight_t: 2
    speeds_kmh: &car_speeds
      motorway: 90
      motorway_link: 45
      trunk: 85
      trunk_link: 40
      primary: 65
      primary_link: 30
      secondary: 55
      secondary_link: 30
      tertiary: 40
      tertiary_link: 25
      road: 30
      unclassified: 25
      residential: 25
      service: 15
      living_street: 10
      ferry: 15

  # An ambulance or a light engine.
  standard: &standard
    <<: *car
    top_speed_kmh: 120
    speed_limit_share: 0.9
    signal_delay_s: 2
    restricted_factor: 2
    height_m: 2.7
    width_m: 2.1
    weight_t: 3.5
    speeds_kmh: &emergency_speeds
      <<: *car_speeds
      motorway: 100
      tertiary: 45
      road: 35
      unclassified: 28
      residential: 28
      busway: 40
      track: 10
      pedestrian: 8

  # A vehicle that can ford water and cross debris: the only one on precaution roads.
  heavy:
    <<: *standard
    top_speed_kmh: 90
    junction_delay_s: 6
    u_turn_delay_s: 60
    height_m: 3.3
    width_m: 2.5
    weight_t: 14
    speeds_kmh: *emergency_speeds

  foot:
    top_speed_kmh: 4.5
    speed_limit_share: 1
    snap_limit_m: 500
    closure_gap_m: 300
    junction_delay_s: 0
    signal_delay_s: 0
    gate_delay_s: 5
    u_turn_delay_s: 0
    ferry_wait_s: 900
    restricted_factor: 1.5
    contraflow_factor: 1
    height_m: 0
    width_m: 0
    weight_t: 0
    speeds_kmh:
      trunk: 4.5
      trunk_link: 4.5
      primary: 4.5
      primary_link: 4.5
      secondary: 4.5
      secondary_link: 4.5
      tertiary: 4.5
      tertiary_link: 4.5
      road: 4.5
      unclassified: 4.5
      residential: 4.5
      service: 4.5
      living_street: 4.5
      pedestrian: 4.5
      footway: 4.5
      cycleway: 4.5
      corridor: 4.5
      platform: 4.5
      track: 4
      path: 4
      bridleway: 4
      steps: 2
      ferry: 15
