\ Two boilers share a gas main.
Maximize
 profit: 3 north_heat - 2 north_on + 4 south_heat - south_crew
   - [ 2 north_heat ^2 - 2 north_heat * north_store + north_store ^2 + 4 south_heat ^2 ] / 2 + 1.5
Subject To
 north_max: north_heat - 8 north_on <= 0
 north_balance: north_heat - north_store = 0.25
 south_staff: -1 <= south_heat - 2.5 south_crew <= 1500
 gas: north_heat + south_heat >= 2
Bounds
 north_store free
 0.5 <= south_heat <= 6
 south_crew <= 3
Generals
 south_crew
Binaries
 north_on
End
