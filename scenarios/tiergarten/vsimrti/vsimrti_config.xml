<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <simulation>
    <id>tiergarten</id>
    <starttime>0</starttime>
    <endtime>180</endtime>
    <randomSeed>42</randomSeed>
    <WGS84UTMTransformConfig>
      {
        "centerCoordinates": { "latitude": 52.513, "longitude": 13.335 },
        "cartesianOffset": { "x": -386197.05, "y": -5819180.30 }
      }
    </WGS84UTMTransformConfig>
  </simulation>
  <federates>
    <federate id="traffic" active="true"/>
    <federate id="mapping3" active="true"/>
    <federate id="applicationNT" active="true"/>
    <federate id="sns" active="true"/>
  </federates>
</configuration>
