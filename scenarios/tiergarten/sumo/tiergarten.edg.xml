<edges>
  <edge id="east_1" from="ernstReuterPlatz" to="campus" numLanes="2" speed="13.89" priority="3" name="Straße des 17. Juni"/>
  <edge id="west_4" from="campus" to="ernstReuterPlatz" numLanes="2" speed="13.89" priority="3" name="Straße des 17. Juni"/>
  <edge id="east_2" from="campus" to="canal" numLanes="2" speed="13.89" priority="3" name="Straße des 17. Juni"/>
  <edge id="west_3" from="canal" to="campus" numLanes="2" speed="13.89" priority="3" name="Straße des 17. Juni"/>
  <edge id="east_3" from="canal" to="bachstrasse" numLanes="2" speed="13.89" priority="3" name="Straße des 17. Juni"/>
  <edge id="west_2" from="bachstrasse" to="canal" numLanes="2" speed="13.89" priority="3" name="Straße des 17. Juni"/>
  <edge id="east_4" from="bachstrasse" to="grosserStern" numLanes="2" speed="13.89" priority="3" name="Straße des 17. Juni"/>
  <edge id="west_1" from="grosserStern" to="bachstrasse" numLanes="2" speed="13.89" priority="3" name="Straße des 17. Juni"/>
  <edge id="campus_north_in" from="campusNorth" to="campus" numLanes="1" speed="8.33" priority="1" name="Campus"/>
  <edge id="campus_north_out" from="campus" to="campusNorth" numLanes="1" speed="8.33" priority="1" name="Campus"/>
  <edge id="campus_south_in" from="campusSouth" to="campus" numLanes="1" speed="8.33" priority="1" name="Campus"/>
  <edge id="campus_south_out" from="campus" to="campusSouth" numLanes="1" speed="8.33" priority="1" name="Campus"/>
  <edge id="canal_north_in" from="canalNorth" to="canal" numLanes="1" speed="13.89" priority="2" name="Salzufer" shape="386625.79,5819721.37 386654.43,5819689.41 386696.11,5819643.24 386738.98,5819593.56 386771.20,5819551.09 386789.17,5819516.33 386799.36,5819484.37 386805.01,5819457.72 386809.34,5819438.93"/>
  <edge id="canal_north_out" from="canal" to="canalNorth" numLanes="1" speed="13.89" priority="2" name="Salzufer" shape="386809.34,5819438.93 386805.01,5819457.72 386799.36,5819484.37 386789.17,5819516.33 386771.20,5819551.09 386738.98,5819593.56 386696.11,5819643.24 386654.43,5819689.41 386625.79,5819721.37"/>
  <edge id="canal_south_in" from="canalSouth" to="canal" numLanes="1" speed="8.33" priority="2" name="Müller-Breslau-Straße" shape="386925.58,5819180.30 386909.02,5819204.94 386884.96,5819240.36 386859.93,5819279.62 386840.45,5819315.80 386828.14,5819350.34 386819.57,5819385.83 386813.67,5819417.09 386809.34,5819438.93"/>
  <edge id="canal_south_out" from="canal" to="canalSouth" numLanes="1" speed="8.33" priority="2" name="Müller-Breslau-Straße" shape="386809.34,5819438.93 386813.67,5819417.09 386819.57,5819385.83 386828.14,5819350.34 386840.45,5819315.80 386859.93,5819279.62 386884.96,5819240.36 386909.02,5819204.94 386925.58,5819180.30"/>
  <edge id="bach_north_in" from="bachNorth" to="bachstrasse" numLanes="1" speed="13.89" priority="2" name="Bachstraße" shape="387225.44,5819818.81 387216.15,5819781.78 387202.56,5819728.36 387189.08,5819670.36 387180.12,5819619.55 387177.62,5819575.69 387178.99,5819533.61 387181.77,5819497.76 387183.52,5819472.58"/>
  <edge id="bach_north_out" from="bachstrasse" to="bachNorth" numLanes="1" speed="13.89" priority="2" name="Bachstraße" shape="387183.52,5819472.58 387181.77,5819497.76 387178.99,5819533.61 387177.62,5819575.69 387180.12,5819619.55 387189.08,5819670.36 387202.56,5819728.36 387216.15,5819781.78 387225.44,5819818.81"/>
  <edge id="bach_south_in" from="bachSouth" to="bachstrasse" numLanes="1" speed="8.33" priority="2" name="Gartenufer"/>
  <edge id="bach_south_out" from="bachstrasse" to="bachSouth" numLanes="1" speed="8.33" priority="2" name="Gartenufer"/>
</edges>
