<routes>
  <!-- Down the A 11 and west on the A 10. Warned drivers find the detour over the B 2 by themselves. -->
  <route id="motorway" edges="a11_bernau a11_exit a11_birkholzaue a11_schwanebeck a11_triangle a11_to_a10 a10_merge a10_weissensee a10_ramp a10_west"/>
</routes>
