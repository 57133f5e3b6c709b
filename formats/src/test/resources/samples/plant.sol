# Objective value = 4.84375
north_heat 1.5
north_on 1
south_heat 1
south_crew 0
north_store 1.25
