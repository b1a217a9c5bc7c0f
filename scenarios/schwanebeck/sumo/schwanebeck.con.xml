<connections>
  <connection from="a11_bernau" to="a11_exit" fromLane="0" toLane="0"/>
  <connection from="a11_bernau" to="a11_exit" fromLane="0" toLane="1"/>
  <connection from="a11_bernau" to="a11_exit" fromLane="1" toLane="2"/>
  <connection from="a11_to_a10" to="a10_merge" fromLane="0" toLane="0"/>
  <connection from="a10_merge" to="a10_weissensee" fromLane="1" toLane="0"/>
  <connection from="a10_merge" to="a10_weissensee" fromLane="2" toLane="1"/>
  <connection from="entry_ramp" to="a10_ramp" fromLane="0" toLane="0"/>
  <connection from="a10_ramp" to="a10_west" fromLane="1" toLane="0"/>
  <connection from="a10_ramp" to="a10_west" fromLane="2" toLane="1"/>
  <connection from="a10e_triangle" to="a10e_east" fromLane="0" toLane="0"/>
  <connection from="a10e_triangle" to="a10e_east" fromLane="1" toLane="1"/>
</connections>
