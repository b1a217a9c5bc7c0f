<nodes>
  <node id="ernstReuterPlatz" x="386197.05" y="5819384.12"/>
  <node id="campus" x="386550.83" y="5819415.98" type="traffic_light"/>
  <node id="canal" x="386809.34" y="5819438.93" type="traffic_light"/>
  <node id="bachstrasse" x="387183.52" y="5819472.58" type="traffic_light"/>
  <node id="grosserStern" x="387931.83" y="5819538.86"/>
  <node id="campusNorth" x="386528.73" y="5819634.60"/>
  <node id="campusSouth" x="386573.23" y="5819210.70"/>
  <node id="canalNorth" x="386625.79" y="5819721.37"/>
  <node id="canalSouth" x="386925.58" y="5819180.30"/>
  <node id="bachNorth" x="387225.44" y="5819818.81"/>
  <node id="bachSouth" x="387225.18" y="5819217.91"/>
</nodes>
