* Two boilers share a gas main.
NAME plant
OBJSENSE
    MAX
ROWS
 N  profit
 L  north_max
 E  north_balance
 G  south_staff
 G  gas
COLUMNS
    north_heat  profit 3  north_max 1
    north_heat  north_balance 1  gas 1
    MARKER  'MARKER'  'INTORG'
    north_on  profit -2  north_max -8
    MARKER  'MARKER'  'INTEND'
    south_heat  profit 4  south_staff 1
    south_heat  gas 1
    south_crew  profit -1  south_staff -2.5
    north_store  north_balance -1
RHS
    RHS  profit -1.5  north_balance 0.25
    RHS  south_staff -1  gas 2
RANGES
    RANGE  south_staff 1501
BOUNDS
 FR BOUND north_store
 LO BOUND south_heat 0.5
 UP BOUND south_heat 6
 UI BOUND south_crew 3
QUADOBJ
    north_heat  north_heat  -2
    north_heat  north_store  1
    north_store  north_store  -1
    south_heat  south_heat  -4
ENDATA
