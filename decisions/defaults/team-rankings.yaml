# How teams are compared, by incident type. A starting point for local review.
# A judgment reads: the first matters so many times more than the second, from 1 to 9.

decisions.TeamRanking:
  default:
    note: &unreviewed A starting point for local review, not any service's doctrine.
    criteria: |
      Travel time
      Crew
        Training
        Crew strength
      Vehicle fitness
    judgments:
      - [Travel time, Crew, 2]
      - [Travel time, Vehicle fitness, 4]
      - [Crew, Vehicle fitness, 2]
      - [Training, Crew strength, 2]
  fire:
    note: *unreviewed
    criteria: |
      Travel time
      Crew
        Training
        Crew strength
      Fire equipment
        Water and foam
        Breathing apparatus
    judgments:
      - [Travel time, Crew, 2]
      - [Travel time, Fire equipment, 2]
      - [Crew strength, Training, 2]
  medical:
    note: *unreviewed
    criteria: |
      Travel time
      Care
        Clinical level
        Medical equipment
      Crew strength
    judgments:
      - [Travel time, Care, 2]
      - [Travel time, Crew strength, 7]
      - [Care, Crew strength, 4]
      - [Clinical level, Medical equipment, 3]
  collapse: &search-and-rescue
    note: *unreviewed
    criteria: |
      Travel time
      Crew
        Training
        Crew strength
      Rescue equipment
        Search gear
        Lifting gear
    judgments:
      - [Rescue equipment, Travel time, 2]
      - [Crew, Travel time, 2]
      - [Training, Crew strength, 2]
  rescue: *search-and-rescue
  hazmat:
    note: >-
      A starting point for local review. The criteria and their judgments follow the example of
      Ribeiro and Longaray (2024), with travel time added.
    criteria: |
      Travel time
      Equipment
        Signage material
        Chemical absorbents
      Accessories
        Camera
        Radio
      Vehicles
        Hazardous goods vehicle
        Firefighting vehicle
    judgments:
      - [Equipment, Accessories, 5]
      - [Vehicles, Equipment, 3]
      - [Vehicles, Accessories, 7]
      - [Travel time, Accessories, 5]
      - [Vehicles, Travel time, 3]
      - [Chemical absorbents, Signage material, 3]
      - [Camera, Radio, 2]
      - [Hazardous goods vehicle, Firefighting vehicle, 2]
