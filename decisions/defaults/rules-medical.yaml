# The ill and the injured, from one to many.
# A starting point for local review, not any service's doctrine.

decisions.Rule:
  illness:
    title: Someone is ill
    topic: Medical
    if: illness > 0
    then: dispatch
    team_type: ambulance
    priority: 8
    examples: {fires: [illness 1], quiet: [illness 0]}
  illness-urgent:
    title: An urgent illness
    topic: Medical
    if: illness IS NOT mild
    then: dispatch
    team_type: ambulance
    priority: 5
    examples: {fires: [illness 5], quiet: [illness 1]}
  critical-patient:
    title: A life is in immediate danger
    topic: Medical
    if: critical_patient >= 1 OR illness IS grave
    then: dispatch
    team_type: ambulance
    priority: 3
    advice: >-
      Stay on the line and talk the caller through first aid.
    examples: {fires: [critical_patient 1], quiet: [illness 5]}
  injured-ambulances:
    title: An ambulance for every three casualties
    topic: Medical
    if: SUM(injured) >= 1
    then: dispatch
    team_type: ambulance
    team_count: 4
    priority: 5
    casualties_per_team: 3
    examples: {fires: [injured 2], quiet: [injured 0]}
  second-patient:
    title: Another medical call from the same place
    topic: Medical
    if: |-
      COUNT(illness) >= 2 OR COUNT(critical_patient) >= 2
      OR (illness > 0 AND (injured >= 1 OR critical_patient >= 1))
    then: notice
    priority: 5
    advice: One ambulance is suggested. If this is another patient, split the incident.
    examples: {fires: [illness 5, illness 5], quiet: [illness 5]}
  illness-cluster:
    title: Many people fall ill in one place
    topic: Medical
    if: SUM(critical_patient) >= 4
    scope: area
    within_m: 150
    window_min: 30
    then: notice
    priority: 2
    advice: >-
      Suspect gas, fumes or poisoning. Crews stay outside until it is measured.
    examples: {fires: [critical_patient 4], quiet: [critical_patient 1, critical_patient 1]}
  assault-scene-safety:
    title: The scene must be made safe for the crew
    topic: Medical
    if: violence > 0 AND (injured >= 1 OR critical_patient >= 1)
    then: dispatch
    team_type: police
    priority: 3
    advice: >-
      The ambulance waits out of sight until the police are there.
    examples: {fires: [violence 5, injured 1], quiet: [injured 1]}
  accident-ambulance:
    title: A serious road accident
    topic: Medical
    if: road_accident IS NOT minor
    then: dispatch
    team_type: ambulance
    priority: 5
    examples: {fires: [road_accident 5], quiet: [road_accident 1]}
  accident-police:
    title: A road accident needs securing
    topic: Medical
    if: road_accident > 0
    then: dispatch
    team_type: police
    priority: 8
    examples: {fires: [road_accident 1], quiet: [road_accident 0]}
  accident-extrication:
    title: People may have to be cut out
    topic: Medical
    if: road_accident IS severe OR (road_accident > 0 AND trapped >= 1)
    then: dispatch
    team_type: engine
    priority: 4
    examples: {fires: [road_accident 4, trapped 1], quiet: [road_accident 4]}
  casualties-many:
    title: Many are hurt, so one crew takes charge of triage
    topic: Mass casualties
    if: SUM(injured) IS many
    then: dispatch
    team_type: ambulance
    team_count: 4
    priority: 2
    advice: >-
      The first crew triages and does not transport.
    examples: {fires: [injured 20], quiet: [injured 8]}
  casualties-carriers:
    title: Hands are needed to carry casualties
    topic: Mass casualties
    if: SUM(injured) >= 25 AND NOT fire > 0
    then: dispatch
    team_type: engine
    priority: 2
    examples: {fires: [injured 30], quiet: [injured 10]}
  mass-casualties:
    title: Mass casualties
    topic: Mass casualties
    if: SUM(injured) >= 50
    scope: area
    within_m: 1000
    then: checklist
    priority: 2
    steps: |-
      Declare a mass-casualty incident, and tell the duty officer.
      Name a commander on scene, and ask for a first report of numbers, hazards and access.
      Alert the hospitals, and ask each for its free beds.
      Set a casualty clearing point and a place for ambulances to wait.
      Have the police keep a way in and a way out clear.
      Call in neighbouring services and off-duty staff.
      Hold an ambulance back for the rest of the city.
    examples: {fires: [injured 30, injured 25 at 400 m], quiet: [injured 30, injured 30]}
