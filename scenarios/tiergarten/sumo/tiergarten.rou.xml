<routes>
  <route id="east" edges="east_1 east_2 east_3 east_4"/>
  <route id="west" edges="west_1 west_2 west_3 west_4"/>
  <route id="bach" edges="bach_north_in west_2 canal_south_out"/>
</routes>
