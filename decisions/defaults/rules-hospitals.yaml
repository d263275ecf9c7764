# A starting point for local review, not any service's doctrine.

decisions.Rule:
  hospitals-several-casualties:
    title: Several casualties need hospital beds
    topic: Hospitals
    if: SUM(injured) >= 5
    then: hospitals
    priority: 5
    advice: Tell each hospital how many are coming. Triage on scene decides who goes where.
    examples: {fires: [injured 6], quiet: [injured 2]}
  hospitals-many-casualties:
    title: So many casualties would swamp the nearest hospital
    topic: Hospitals
    if: SUM(injured) IS many OR (SUM(injured) >= 5 AND SUM(trapped) >= 10)
    then: hospitals
    priority: 2
    advice: Ask each hospital for a fresh count of free beds, and to start its major incident plan.
    examples: {fires: [injured 6, trapped 12], quiet: [injured 6, trapped 2]}
  hospital-nearly-full:
    title: A hospital is nearly full
    topic: Hospitals
    if: hospital_beds IS few
    scope: report
    then: notice
    priority: 9
    advice: Tell ambulance crews to divert, and ask the hospital when it expects to have room.
    examples: {fires: [hospital_beds 2], quiet: [hospital_beds 30]}
