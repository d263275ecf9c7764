# A starting point for local review, not any service's doctrine.

decisions.Rule:
  source-fault:
    title: Reports may be missing
    topic: Sources
    if: source_fault IS silent OR source_fault IS failing
    scope: report
    then: quoted_notice
    priority: 9
    advice: >-
      Quiet from this source no longer means that all is well. Get its news another way, and tell
      your admin. This card goes when the source works again.
    examples: {fires: [source_fault 1], quiet: [source_fault 0]}
