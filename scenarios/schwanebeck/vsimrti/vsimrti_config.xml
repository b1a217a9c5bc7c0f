<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <simulation>
    <id>schwanebeck</id>
    <starttime>0</starttime>
    <endtime>1200</endtime>
    <randomSeed>42</randomSeed>
    <WGS84UTMTransformConfig>
      {
        "centerCoordinates": { "latitude": 52.63, "longitude": 13.56 },
        "cartesianOffset": { "x": -398803.58, "y": -5829454.61 }
      }
    </WGS84UTMTransformConfig>
  </simulation>
  <federates>
    <federate id="traffic" active="true"/>
    <federate id="mapping3" active="true"/>
    <federate id="applicationNT" active="true"/>
    <federate id="sns" active="true"/>
    <!-- With this one on, the warnings go through the Geoserver, and not by ad hoc radio. -->
    <federate id="cell" active="false"/>
    <federate id="eventserver" active="true"/>
  </federates>
</configuration>
