# People who need shelter, and what makes a shelter unsafe. A starting point for local review.

emergency.IncidentType:
  shelter: {name: People need shelter, join_radius_m: 150, join_window_min: 360, rank: 0}

emergency.ReportKind:
  displaced:
    name: Shelter needed
    unit: people
    unit_singular: person
    minimum: 0
    default_value: 1
    holds_min: 720
    incident_type_id: shelter
    aliases: |-
      displaced people
      evacuees

decisions.ShelterHazard:
  fire: {from_value: 3, clearance_m: 100}
  wildfire: {from_value: 0.1, clearance_m: 1500}
  explosion: {from_value: 1, clearance_m: 300}
  collapse: {from_value: 3, clearance_m: 50}
  hazmat: {from_value: 3, clearance_m: 500}
  gas_leak: {from_value: 3, clearance_m: 150}
  power_outage: {from_value: 100, clearance_m: 500}
  flood_depth: {from_value: 20, clearance_m: 25, safe_storeys: 3}
  river_level: {from_value: 0, safe_storeys: 3}
  tsunami_level: {from_value: 3, safe_storeys: 7, in_inundation_zones: true}
