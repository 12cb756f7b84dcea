# Three islands, two cables between the first two, and a ferry that has no speed.
graph [
  node [ id 10 label "Inner &amp; Outer" graphics [ x 1.5 y -2 ] ]
  node [ id 20 label "Skärö" ]
  node [ id 30 label "Far [East]" ]
  edge [ source 10 target 20 id "e0" LinkSpeedRaw 155000000.0 ]
  edge [ source 10 target 20 LinkSpeed "0.5" LinkSpeedUnits "G" ]
  edge [ source 20 target 30 LinkLabel "Ferry" ]
]
