<nodes>
  <node id="bernau" x="402943.37" y="5838753.95"/>
  <node id="exitLane" x="403534.13" y="5835125.93"/>
  <node id="exit" x="403494.36" y="5834826.29"/>
  <node id="iceNorth" x="403103.17" y="5833187.26"/>
  <node id="iceSouth" x="402733.81" y="5831636.83"/>
  <node id="triangle" x="402519.76" y="5830750.94"/>
  <node id="a10East" x="404385.59" y="5829545.72"/>
  <node id="a10Fork" x="403107.24" y="5829982.61"/>
  <node id="a10Merge" x="401896.13" y="5830385.12"/>
  <node id="a10Merged" x="401626.89" y="5830468.43"/>
  <node id="a10Ramp" x="400886.26" y="5830683.70"/>
  <node id="a10Ramped" x="400630.60" y="5830766.79"/>
  <node id="a10West" x="398803.58" y="5831494.22"/>
  <node id="b2North" x="404028.76" y="5835505.61"/>
  <node id="b2Ramp" x="403094.10" y="5834433.66"/>
  <node id="villageNorth" x="401595.54" y="5832271.64"/>
  <node id="village" x="401417.36" y="5831830.16"/>
  <node id="villageSouth" x="401273.00" y="5831387.99"/>
  <node id="b2South" x="401163.13" y="5830978.52"/>
  <node id="lindenberg" x="400590.34" y="5829454.61"/>
  <node id="zepernick" x="400453.02" y="5832684.28"/>
  <node id="birkholz" x="402260.48" y="5831668.54"/>
</nodes>
