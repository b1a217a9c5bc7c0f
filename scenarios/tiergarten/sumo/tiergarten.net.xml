<?xml version="1.0" encoding="UTF-8"?>

<net version="1.9" junctionCornerDetail="5" limitTurnSpeed="5.50">

    <location netOffset="-386197.05,-5819180.30" convBoundary="0.00,0.00,1734.78,638.51" origBoundary="386197.05,5819180.30,387931.83,5819818.81" projParameter="+proj=utm +zone=33 +ellps=WGS84 +datum=WGS84 +units=m +no_defs"/>

    <edge id=":bachstrasse_0" function="internal">
        <lane id=":bachstrasse_0_0" index="0" speed="6.56" length="9.32" shape="993.70,297.74 991.06,297.86 989.13,298.75 987.88,300.40 987.34,302.83"/>
    </edge>
    <edge id=":bachstrasse_1" function="internal">
        <lane id=":bachstrasse_1_0" index="0" speed="13.89" length="14.76" shape="993.70,297.74 979.00,296.43"/>
        <lane id=":bachstrasse_1_1" index="1" speed="13.89" length="14.76" shape="993.98,294.55 979.28,293.24"/>
    </edge>
    <edge id=":bachstrasse_3" function="internal">
        <lane id=":bachstrasse_3_0" index="0" speed="8.55" length="3.84" shape="993.98,294.55 990.28,293.50"/>
    </edge>
    <edge id=":bachstrasse_14" function="internal">
        <lane id=":bachstrasse_14_0" index="0" speed="8.55" length="13.43" shape="990.28,293.50 990.01,293.43 987.45,290.88 986.32,286.90 986.61,281.51"/>
    </edge>
    <edge id=":bachstrasse_4" function="internal">
        <lane id=":bachstrasse_4_0" index="0" speed="6.35" length="9.04" shape="989.77,282.02 989.72,284.53 990.50,286.39 992.11,287.60 994.55,288.18"/>
    </edge>
    <edge id=":bachstrasse_5" function="internal">
        <lane id=":bachstrasse_5_0" index="0" speed="11.11" length="20.95" shape="989.77,282.02 989.10,286.65 988.38,292.41 987.75,298.17 987.34,302.83"/>
    </edge>
    <edge id=":bachstrasse_6" function="internal">
        <lane id=":bachstrasse_6_0" index="0" speed="8.97" length="5.38" shape="989.77,282.02 988.38,287.22"/>
    </edge>
    <edge id=":bachstrasse_15" function="internal">
        <lane id=":bachstrasse_15_0" index="0" speed="8.97" length="11.74" shape="988.38,287.22 986.17,290.82 983.14,292.83 979.28,293.24"/>
    </edge>
    <edge id=":bachstrasse_7" function="internal">
        <lane id=":bachstrasse_7_0" index="0" speed="6.89" length="9.68" shape="979.86,286.87 982.45,286.73 984.44,285.79 985.83,284.05 986.61,281.51"/>
    </edge>
    <edge id=":bachstrasse_8" function="internal">
        <lane id=":bachstrasse_8_0" index="0" speed="13.89" length="14.75" shape="979.86,286.87 994.55,288.18"/>
        <lane id=":bachstrasse_8_1" index="1" speed="13.89" length="14.75" shape="979.57,290.05 994.26,291.36"/>
    </edge>
    <edge id=":bachstrasse_10" function="internal">
        <lane id=":bachstrasse_10_0" index="0" speed="8.73" length="3.65" shape="979.57,290.05 983.08,291.08"/>
    </edge>
    <edge id=":bachstrasse_16" function="internal">
        <lane id=":bachstrasse_16_0" index="0" speed="8.73" length="13.19" shape="983.08,291.08 983.28,291.14 985.82,293.63 987.17,297.53 987.34,302.83"/>
    </edge>
    <edge id=":bachstrasse_11" function="internal">
        <lane id=":bachstrasse_11_0" index="0" speed="6.59" length="9.13" shape="984.15,302.61 983.97,300.09 983.06,298.22 981.40,297.00 979.00,296.43"/>
    </edge>
    <edge id=":bachstrasse_12" function="internal">
        <lane id=":bachstrasse_12_0" index="0" speed="11.11" length="21.25" shape="984.15,302.61 984.57,297.90 985.21,292.04 985.93,286.18 986.61,281.51"/>
    </edge>
    <edge id=":bachstrasse_13" function="internal">
        <lane id=":bachstrasse_13_0" index="0" speed="8.70" length="5.79" shape="984.15,302.61 985.10,297.38 985.32,296.96"/>
    </edge>
    <edge id=":bachstrasse_17" function="internal">
        <lane id=":bachstrasse_17_0" index="0" speed="8.70" length="11.44" shape="985.32,296.96 987.10,293.76 990.15,291.76 994.26,291.36"/>
    </edge>
    <edge id=":campus_0" function="internal">
        <lane id=":campus_0_0" index="0" speed="6.61" length="9.26" shape="360.66,241.11 358.10,241.24 356.19,242.13 354.93,243.79 354.32,246.22"/>
    </edge>
    <edge id=":campus_1" function="internal">
        <lane id=":campus_1_0" index="0" speed="13.89" length="14.60" shape="360.66,241.11 346.11,239.81"/>
        <lane id=":campus_1_1" index="1" speed="13.89" length="14.60" shape="360.94,237.92 346.40,236.62"/>
    </edge>
    <edge id=":campus_3" function="internal">
        <lane id=":campus_3_0" index="0" speed="8.64" length="3.76" shape="360.94,237.92 357.33,236.88"/>
    </edge>
    <edge id=":campus_14" function="internal">
        <lane id=":campus_14_0" index="0" speed="8.64" length="13.21" shape="357.33,236.88 357.12,236.82 354.57,234.32 353.31,230.41 353.32,225.10"/>
    </edge>
    <edge id=":campus_4" function="internal">
        <lane id=":campus_4_0" index="0" speed="6.46" length="9.03" shape="356.51,225.45 356.59,227.93 357.45,229.77 359.09,230.98 361.51,231.55"/>
    </edge>
    <edge id=":campus_5" function="internal">
        <lane id=":campus_5_0" index="0" speed="8.33" length="20.89" shape="356.51,225.45 354.32,246.22"/>
    </edge>
    <edge id=":campus_6" function="internal">
        <lane id=":campus_6_0" index="0" speed="8.77" length="5.53" shape="356.51,225.45 355.38,230.63 355.27,230.83"/>
    </edge>
    <edge id=":campus_15" function="internal">
        <lane id=":campus_15_0" index="0" speed="8.77" length="11.47" shape="355.27,230.83 353.33,234.22 350.33,236.22 346.40,236.62"/>
    </edge>
    <edge id=":campus_7" function="internal">
        <lane id=":campus_7_0" index="0" speed="6.63" length="9.29" shape="346.97,230.25 349.52,230.12 351.43,229.22 352.70,227.55 353.32,225.10"/>
    </edge>
    <edge id=":campus_8" function="internal">
        <lane id=":campus_8_0" index="0" speed="13.89" length="14.60" shape="346.97,230.25 361.51,231.55"/>
        <lane id=":campus_8_1" index="1" speed="13.89" length="14.60" shape="346.68,233.43 361.22,234.73"/>
    </edge>
    <edge id=":campus_10" function="internal">
        <lane id=":campus_10_0" index="0" speed="8.65" length="3.73" shape="346.68,233.43 350.27,234.47"/>
    </edge>
    <edge id=":campus_16" function="internal">
        <lane id=":campus_16_0" index="0" speed="8.65" length="13.18" shape="350.27,234.47 350.48,234.53 353.02,237.03 354.30,240.93 354.32,246.22"/>
    </edge>
    <edge id=":campus_11" function="internal">
        <lane id=":campus_11_0" index="0" speed="6.48" length="9.03" shape="351.14,245.90 351.04,243.42 350.16,241.58 348.52,240.38 346.11,239.81"/>
    </edge>
    <edge id=":campus_12" function="internal">
        <lane id=":campus_12_0" index="0" speed="8.33" length="20.91" shape="351.14,245.90 353.32,225.10"/>
    </edge>
    <edge id=":campus_13" function="internal">
        <lane id=":campus_13_0" index="0" speed="8.75" length="5.61" shape="351.14,245.90 352.22,240.72 352.38,240.45"/>
    </edge>
    <edge id=":campus_17" function="internal">
        <lane id=":campus_17_0" index="0" speed="8.75" length="11.40" shape="352.38,240.45 354.26,237.13 357.26,235.14 361.22,234.73"/>
    </edge>
    <edge id=":canal_0" function="internal">
        <lane id=":canal_0_0" index="0" speed="7.50" length="11.06" shape="619.73,264.12 616.61,264.23 614.19,265.18 612.45,266.98 611.40,269.62"/>
    </edge>
    <edge id=":canal_1" function="internal">
        <lane id=":canal_1_0" index="0" speed="13.89" length="16.01" shape="619.73,264.12 603.78,262.69"/>
        <lane id=":canal_1_1" index="1" speed="13.89" length="16.01" shape="620.01,260.93 604.06,259.51"/>
    </edge>
    <edge id=":canal_3" function="internal">
        <lane id=":canal_3_0" index="0" speed="8.50" length="3.86" shape="620.01,260.93 616.30,259.88"/>
    </edge>
    <edge id=":canal_14" function="internal">
        <lane id=":canal_14_0" index="0" speed="8.50" length="13.60" shape="616.30,259.88 615.95,259.78 613.39,257.20 612.35,253.19 612.82,247.75"/>
    </edge>
    <edge id=":canal_4" function="internal">
        <lane id=":canal_4_0" index="0" speed="6.29" length="9.04" shape="615.96,248.37 615.82,250.88 616.55,252.75 618.14,253.98 620.59,254.56"/>
    </edge>
    <edge id=":canal_5" function="internal">
        <lane id=":canal_5_0" index="0" speed="11.11" length="21.73" shape="615.96,248.37 611.40,269.62"/>
    </edge>
    <edge id=":canal_6" function="internal">
        <lane id=":canal_6_0" index="0" speed="9.34" length="5.83" shape="615.96,248.37 614.32,253.56 614.10,253.88"/>
    </edge>
    <edge id=":canal_15" function="internal">
        <lane id=":canal_15_0" index="0" speed="9.34" length="12.28" shape="614.10,253.88 611.79,257.14 608.37,259.13 604.06,259.51"/>
    </edge>
    <edge id=":canal_7" function="internal">
        <lane id=":canal_7_0" index="0" speed="7.37" length="10.92" shape="604.63,253.13 607.76,253.03 610.17,252.10 611.86,250.34 612.82,247.75"/>
    </edge>
    <edge id=":canal_8" function="internal">
        <lane id=":canal_8_0" index="0" speed="13.89" length="16.02" shape="604.63,253.13 620.59,254.56"/>
        <lane id=":canal_8_1" index="1" speed="13.89" length="16.02" shape="604.34,256.32 620.30,257.74"/>
    </edge>
    <edge id=":canal_10" function="internal">
        <lane id=":canal_10_0" index="0" speed="8.46" length="3.93" shape="604.34,256.32 608.13,257.37"/>
    </edge>
    <edge id=":canal_16" function="internal">
        <lane id=":canal_16_0" index="0" speed="8.46" length="13.73" shape="608.13,257.37 608.50,257.48 611.07,260.08 612.03,264.13 611.40,269.62"/>
    </edge>
    <edge id=":canal_11" function="internal">
        <lane id=":canal_11_0" index="0" speed="6.23" length="9.05" shape="608.28,268.90 608.49,266.38 607.81,264.50 606.24,263.27 603.78,262.69"/>
    </edge>
    <edge id=":canal_12" function="internal">
        <lane id=":canal_12_0" index="0" speed="11.11" length="21.63" shape="608.28,268.90 612.82,247.75"/>
    </edge>
    <edge id=":canal_13" function="internal">
        <lane id=":canal_13_0" index="0" speed="9.45" length="5.49" shape="608.28,268.90 610.07,263.71"/>
    </edge>
    <edge id=":canal_17" function="internal">
        <lane id=":canal_17_0" index="0" speed="9.45" length="12.62" shape="610.07,263.71 612.67,260.12 616.08,258.13 620.30,257.74"/>
    </edge>

    <edge id="bach_north_in" from="bachNorth" to="bachstrasse" name="Bachstraße" priority="2" shape="1028.39,638.51 1019.10,601.48 1005.51,548.06 992.03,490.06 983.07,439.25 980.57,395.39 981.94,353.31 984.72,317.46 986.47,292.28">
        <lane id="bach_north_in_0" index="0" speed="13.89" length="341.71" shape="1026.84,638.90 1017.55,601.87 1003.96,548.44 990.46,490.38 981.48,439.44 978.97,395.41 980.34,353.22 983.12,317.34 984.15,302.61"/>
    </edge>
    <edge id="bach_north_out" from="bachstrasse" to="bachNorth" name="Bachstraße" priority="2" shape="986.47,292.28 984.72,317.46 981.94,353.31 980.57,395.39 983.07,439.25 992.03,490.06 1005.51,548.06 1019.10,601.48 1028.39,638.51">
        <lane id="bach_north_out_0" index="0" speed="13.89" length="340.70" shape="987.34,302.83 986.32,317.58 983.54,353.40 982.17,395.37 984.66,439.06 993.60,489.74 1007.06,547.68 1020.65,601.09 1029.94,638.12"/>
    </edge>
    <edge id="bach_south_in" from="bachSouth" to="bachstrasse" name="Gartenufer" priority="2">
        <lane id="bach_south_in_0" index="0" speed="8.33" length="247.40" shape="1029.71,37.87 989.77,282.02"/>
    </edge>
    <edge id="bach_south_out" from="bachstrasse" to="bachSouth" name="Gartenufer" priority="2">
        <lane id="bach_south_out_0" index="0" speed="8.33" length="247.40" shape="986.61,281.51 1026.55,37.35"/>
    </edge>
    <edge id="campus_north_in" from="campusNorth" to="campus" name="Campus" priority="1">
        <lane id="campus_north_in_0" index="0" speed="8.33" length="209.30" shape="330.09,454.14 351.14,245.90"/>
    </edge>
    <edge id="campus_north_out" from="campus" to="campusNorth" name="Campus" priority="1">
        <lane id="campus_north_out_0" index="0" speed="8.33" length="209.30" shape="354.32,246.22 333.27,454.46"/>
    </edge>
    <edge id="campus_south_in" from="campusSouth" to="campus" name="Campus" priority="1">
        <lane id="campus_south_in_0" index="0" speed="8.33" length="196.03" shape="377.77,30.57 356.51,225.45"/>
    </edge>
    <edge id="campus_south_out" from="campus" to="campusSouth" name="Campus" priority="1">
        <lane id="campus_south_out_0" index="0" speed="8.33" length="196.03" shape="353.32,225.10 374.59,30.23"/>
    </edge>
    <edge id="canal_north_in" from="canalNorth" to="canal" name="Salzufer" priority="2" shape="428.74,541.07 457.38,509.11 499.06,462.94 541.93,413.26 574.15,370.79 592.12,336.03 602.31,304.07 607.96,277.42 612.29,258.63">
        <lane id="canal_north_in_0" index="0" speed="13.89" length="331.53" shape="427.55,540.00 456.19,508.04 497.86,461.88 540.69,412.25 572.79,369.93 590.64,335.42 600.76,303.66 606.40,277.07 608.28,268.90"/>
    </edge>
    <edge id="canal_north_out" from="canal" to="canalNorth" name="Salzufer" priority="2" shape="612.29,258.63 607.96,277.42 602.31,304.07 592.12,336.03 574.15,370.79 541.93,413.26 499.06,462.94 457.38,509.11 428.74,541.07">
        <lane id="canal_north_out_0" index="0" speed="13.89" length="333.15" shape="611.40,269.62 609.52,277.77 603.86,304.48 593.60,336.64 575.51,371.65 543.17,414.27 500.26,464.00 458.57,510.18 429.93,542.14"/>
    </edge>
    <edge id="canal_south_in" from="canalSouth" to="canal" name="Müller-Breslau-Straße" priority="2" shape="728.53,0.00 711.97,24.64 687.91,60.06 662.88,99.32 643.40,135.50 631.09,170.04 622.52,205.53 616.62,236.79 612.29,258.63">
        <lane id="canal_south_in_0" index="0" speed="8.33" length="276.00" shape="729.86,0.89 713.30,25.54 689.25,60.94 664.26,100.13 644.87,136.15 632.63,170.50 624.08,205.87 618.19,237.09 615.96,248.37"/>
    </edge>
    <edge id="canal_south_out" from="canal" to="canalSouth" name="Müller-Breslau-Straße" priority="2" shape="612.29,258.63 616.62,236.79 622.52,205.53 631.09,170.04 643.40,135.50 662.88,99.32 687.91,60.06 711.97,24.64 728.53,0.00">
        <lane id="canal_south_out_0" index="0" speed="8.33" length="277.27" shape="612.82,247.75 615.05,236.49 620.96,205.19 629.55,169.58 641.93,134.85 661.50,98.51 686.57,59.18 710.64,23.74 727.20,-0.89"/>
    </edge>
    <edge id="east_1" from="ernstReuterPlatz" to="campus" name="Straße des 17. Juni" priority="3">
        <lane id="east_1_0" index="0" speed="13.89" length="347.94" shape="0.43,199.04 346.97,230.25"/>
        <lane id="east_1_1" index="1" speed="13.89" length="347.94" shape="0.14,202.23 346.68,233.43"/>
    </edge>
    <edge id="east_2" from="campus" to="canal" name="Straße des 17. Juni" priority="3">
        <lane id="east_2_0" index="0" speed="13.89" length="244.08" shape="361.51,231.55 604.63,253.13"/>
        <lane id="east_2_1" index="1" speed="13.89" length="244.08" shape="361.22,234.73 604.34,256.32"/>
    </edge>
    <edge id="east_3" from="canal" to="bachstrasse" name="Straße des 17. Juni" priority="3">
        <lane id="east_3_0" index="0" speed="13.89" length="360.72" shape="620.59,254.56 979.86,286.87"/>
        <lane id="east_3_1" index="1" speed="13.89" length="360.72" shape="620.30,257.74 979.57,290.05"/>
    </edge>
    <edge id="east_4" from="bachstrasse" to="grosserStern" name="Straße des 17. Juni" priority="3">
        <lane id="east_4_0" index="0" speed="13.89" length="743.56" shape="994.55,288.18 1735.20,353.78"/>
        <lane id="east_4_1" index="1" speed="13.89" length="743.56" shape="994.26,291.36 1734.92,356.97"/>
    </edge>
    <edge id="west_1" from="grosserStern" to="bachstrasse" name="Straße des 17. Juni" priority="3">
        <lane id="west_1_0" index="0" speed="13.89" length="743.56" shape="1734.36,363.34 993.70,297.74"/>
        <lane id="west_1_1" index="1" speed="13.89" length="743.56" shape="1734.64,360.15 993.98,294.55"/>
    </edge>
    <edge id="west_2" from="bachstrasse" to="canal" name="Straße des 17. Juni" priority="3">
        <lane id="west_2_0" index="0" speed="13.89" length="360.72" shape="979.00,296.43 619.73,264.12"/>
        <lane id="west_2_1" index="1" speed="13.89" length="360.72" shape="979.28,293.24 620.01,260.93"/>
    </edge>
    <edge id="west_3" from="canal" to="campus" name="Straße des 17. Juni" priority="3">
        <lane id="west_3_0" index="0" speed="13.89" length="244.08" shape="603.78,262.69 360.66,241.11"/>
        <lane id="west_3_1" index="1" speed="13.89" length="244.08" shape="604.06,259.51 360.94,237.92"/>
    </edge>
    <edge id="west_4" from="campus" to="ernstReuterPlatz" name="Straße des 17. Juni" priority="3">
        <lane id="west_4_0" index="0" speed="13.89" length="347.94" shape="346.11,239.81 -0.43,208.60"/>
        <lane id="west_4_1" index="1" speed="13.89" length="347.94" shape="346.40,236.62 -0.14,205.41"/>
    </edge>

    <tlLogic id="bachstrasse" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrrrGGGgrrr"/>
        <phase duration="3"  state="yyyyrrryyyyrrr"/>
        <phase duration="27" state="rrrrGGgrrrrGGg"/>
        <phase duration="3"  state="rrrryyyrrrryyy"/>
    </tlLogic>
    <tlLogic id="campus" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrrrGGGgrrr"/>
        <phase duration="3"  state="yyyyrrryyyyrrr"/>
        <phase duration="27" state="rrrrGGgrrrrGGg"/>
        <phase duration="3"  state="rrrryyyrrrryyy"/>
    </tlLogic>
    <tlLogic id="canal" type="static" programID="0" offset="0">
        <phase duration="27" state="GGGgrrrGGGgrrr"/>
        <phase duration="3"  state="yyyyrrryyyyrrr"/>
        <phase duration="27" state="rrrrGGgrrrrGGg"/>
        <phase duration="3"  state="rrrryyyrrrryyy"/>
    </tlLogic>

    <junction id="bachNorth" type="dead_end" x="1028.39" y="638.51" incLanes="bach_north_out_0" intLanes="" shape="1028.39,638.51 1031.49,637.73 1028.39,638.51"/>
    <junction id="bachSouth" type="dead_end" x="1028.13" y="37.61" incLanes="bach_south_out_0" intLanes="" shape="1028.13,37.61 1024.97,37.09 1028.13,37.61"/>
    <junction id="bachstrasse" type="traffic_light" x="986.47" y="292.28" incLanes="west_1_0 west_1_1 bach_south_in_0 east_3_0 east_3_1 bach_north_in_0" intLanes=":bachstrasse_0_0 :bachstrasse_1_0 :bachstrasse_1_1 :bachstrasse_14_0 :bachstrasse_4_0 :bachstrasse_5_0 :bachstrasse_15_0 :bachstrasse_7_0 :bachstrasse_8_0 :bachstrasse_8_1 :bachstrasse_16_0 :bachstrasse_11_0 :bachstrasse_12_0 :bachstrasse_17_0" shape="993.56,299.33 994.69,286.58 992.54,285.95 991.86,285.33 991.43,284.51 991.26,283.50 991.35,282.28 985.03,281.25 984.15,283.66 983.41,284.46 982.48,285.00 981.34,285.27 980.00,285.27 978.85,298.02 981.04,298.68 981.77,299.32 982.27,300.17 982.53,301.23 982.55,302.49 988.94,302.94 989.57,300.76 990.23,300.04 991.11,299.56 992.22,299.33">
        <request index="0"  response="00000000000000" foes="00010000100000" cont="0"/>
        <request index="1"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="2"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="3"  response="10001111000000" foes="11001111100000" cont="1"/>
        <request index="4"  response="00001100000000" foes="00001100000000" cont="0"/>
        <request index="5"  response="00011100001111" foes="10011100001111" cont="0"/>
        <request index="6"  response="01011100001110" foes="01011100001110" cont="1"/>
        <request index="7"  response="00000000000000" foes="01000000001000" cont="0"/>
        <request index="8"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="9"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="10" response="10000001000111" foes="11000001100111" cont="1"/>
        <request index="11" response="00000000000110" foes="00000000000110" cont="0"/>
        <request index="12" response="00011110001110" foes="00011111001110" cont="0"/>
        <request index="13" response="00011100101110" foes="00011100101110" cont="1"/>
    </junction>
    <junction id="campus" type="traffic_light" x="353.78" y="235.68" incLanes="west_3_0 west_3_1 campus_south_in_0 east_1_0 east_1_1 campus_north_in_0" intLanes=":campus_0_0 :campus_1_0 :campus_1_1 :campus_14_0 :campus_4_0 :campus_5_0 :campus_15_0 :campus_7_0 :campus_8_0 :campus_8_1 :campus_16_0 :campus_11_0 :campus_12_0 :campus_17_0" shape="360.51,242.70 361.65,229.95 359.48,229.31 358.77,228.69 358.30,227.87 358.07,226.85 358.10,225.62 351.73,224.93 351.02,227.17 350.36,227.91 349.48,228.41 348.40,228.65 347.11,228.65 345.97,241.40 348.13,242.04 348.85,242.67 349.33,243.49 349.56,244.51 349.55,245.74 355.91,246.38 356.61,244.17 357.27,243.44 358.14,242.95 359.22,242.70">
        <request index="0"  response="00000000000000" foes="00010000100000" cont="0"/>
        <request index="1"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="2"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="3"  response="10001111000000" foes="11001111100000" cont="1"/>
        <request index="4"  response="00001100000000" foes="00001100000000" cont="0"/>
        <request index="5"  response="00011100001111" foes="10011100001111" cont="0"/>
        <request index="6"  response="01011100001110" foes="01011100001110" cont="1"/>
        <request index="7"  response="00000000000000" foes="01000000001000" cont="0"/>
        <request index="8"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="9"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="10" response="10000001000111" foes="11000001100111" cont="1"/>
        <request index="11" response="00000000000110" foes="00000000000110" cont="0"/>
        <request index="12" response="00011110001110" foes="00011111001110" cont="0"/>
        <request index="13" response="00011100101110" foes="00011100101110" cont="1"/>
    </junction>
    <junction id="campusNorth" type="dead_end" x="331.68" y="454.30" incLanes="campus_north_out_0" intLanes="" shape="331.68,454.30 334.86,454.62 331.68,454.30"/>
    <junction id="campusSouth" type="dead_end" x="376.18" y="30.40" incLanes="campus_south_out_0" intLanes="" shape="376.18,30.40 373.00,30.05 376.18,30.40"/>
    <junction id="canal" type="traffic_light" x="612.29" y="258.63" incLanes="west_2_0 west_2_1 canal_south_in_0 east_2_0 east_2_1 canal_north_in_0" intLanes=":canal_0_0 :canal_1_0 :canal_1_1 :canal_14_0 :canal_4_0 :canal_5_0 :canal_15_0 :canal_7_0 :canal_8_0 :canal_8_1 :canal_16_0 :canal_11_0 :canal_12_0 :canal_17_0" shape="619.58,265.71 620.73,252.96 618.60,252.33 617.94,251.71 617.54,250.90 617.40,249.89 617.52,248.68 611.25,247.44 610.12,249.93 609.17,250.76 607.96,251.30 606.50,251.56 604.77,251.54 603.64,264.29 605.75,264.92 606.40,265.53 606.78,266.33 606.89,267.34 606.72,268.54 612.96,269.98 614.18,267.39 615.16,266.53 616.39,265.96 617.86,265.69">
        <request index="0"  response="00000000000000" foes="00010000100000" cont="0"/>
        <request index="1"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="2"  response="10000001000000" foes="11110001100000" cont="0"/>
        <request index="3"  response="10001111000000" foes="11001111100000" cont="1"/>
        <request index="4"  response="00001100000000" foes="00001100000000" cont="0"/>
        <request index="5"  response="00011100001111" foes="10011100001111" cont="0"/>
        <request index="6"  response="01011100001110" foes="01011100001110" cont="1"/>
        <request index="7"  response="00000000000000" foes="01000000001000" cont="0"/>
        <request index="8"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="9"  response="10000001000000" foes="11000001111000" cont="0"/>
        <request index="10" response="10000001000111" foes="11000001100111" cont="1"/>
        <request index="11" response="00000000000110" foes="00000000000110" cont="0"/>
        <request index="12" response="00011110001110" foes="00011111001110" cont="0"/>
        <request index="13" response="00011100101110" foes="00011100101110" cont="1"/>
    </junction>
    <junction id="canalNorth" type="dead_end" x="428.74" y="541.07" incLanes="canal_north_out_0" intLanes="" shape="428.74,541.07 431.12,543.21 428.74,541.07"/>
    <junction id="canalSouth" type="dead_end" x="728.53" y="0.00" incLanes="canal_south_out_0" intLanes="" shape="728.53,0.00 725.87,-1.78 728.53,-0.00"/>
    <junction id="ernstReuterPlatz" type="dead_end" x="0.00" y="203.82" incLanes="west_4_0 west_4_1" intLanes="" shape="-0.00,203.82 -0.57,210.19 -0.00,203.82"/>
    <junction id="grosserStern" type="dead_end" x="1734.78" y="358.56" incLanes="east_4_0 east_4_1" intLanes="" shape="1734.78,358.56 1735.34,352.18 1734.78,358.56"/>

    <junction id=":bachstrasse_14_0" type="internal" x="990.28" y="293.50" incLanes=":bachstrasse_3_0 east_3_0 east_3_1" intLanes=":bachstrasse_5_0 :bachstrasse_6_0 :bachstrasse_7_0 :bachstrasse_8_0 :bachstrasse_8_1 :bachstrasse_12_0 :bachstrasse_13_0"/>
    <junction id=":bachstrasse_15_0" type="internal" x="988.38" y="287.22" incLanes=":bachstrasse_6_0 bach_north_in_0" intLanes=":bachstrasse_1_0 :bachstrasse_1_1 :bachstrasse_3_0 :bachstrasse_8_0 :bachstrasse_8_1 :bachstrasse_10_0 :bachstrasse_11_0 :bachstrasse_12_0"/>
    <junction id=":bachstrasse_16_0" type="internal" x="983.08" y="291.08" incLanes=":bachstrasse_10_0 west_1_0 west_1_1" intLanes=":bachstrasse_0_0 :bachstrasse_1_0 :bachstrasse_1_1 :bachstrasse_5_0 :bachstrasse_6_0 :bachstrasse_12_0 :bachstrasse_13_0"/>
    <junction id=":bachstrasse_17_0" type="internal" x="985.32" y="296.96" incLanes=":bachstrasse_13_0 bach_south_in_0" intLanes=":bachstrasse_1_0 :bachstrasse_1_1 :bachstrasse_3_0 :bachstrasse_4_0 :bachstrasse_5_0 :bachstrasse_8_0 :bachstrasse_8_1 :bachstrasse_10_0"/>
    <junction id=":campus_14_0" type="internal" x="357.33" y="236.88" incLanes=":campus_3_0 east_1_0 east_1_1" intLanes=":campus_5_0 :campus_6_0 :campus_7_0 :campus_8_0 :campus_8_1 :campus_12_0 :campus_13_0"/>
    <junction id=":campus_15_0" type="internal" x="355.27" y="230.83" incLanes=":campus_6_0 campus_north_in_0" intLanes=":campus_1_0 :campus_1_1 :campus_3_0 :campus_8_0 :campus_8_1 :campus_10_0 :campus_11_0 :campus_12_0"/>
    <junction id=":campus_16_0" type="internal" x="350.27" y="234.47" incLanes=":campus_10_0 west_3_0 west_3_1" intLanes=":campus_0_0 :campus_1_0 :campus_1_1 :campus_5_0 :campus_6_0 :campus_12_0 :campus_13_0"/>
    <junction id=":campus_17_0" type="internal" x="352.38" y="240.45" incLanes=":campus_13_0 campus_south_in_0" intLanes=":campus_1_0 :campus_1_1 :campus_3_0 :campus_4_0 :campus_5_0 :campus_8_0 :campus_8_1 :campus_10_0"/>
    <junction id=":canal_14_0" type="internal" x="616.30" y="259.88" incLanes=":canal_3_0 east_2_0 east_2_1" intLanes=":canal_5_0 :canal_6_0 :canal_7_0 :canal_8_0 :canal_8_1 :canal_12_0 :canal_13_0"/>
    <junction id=":canal_15_0" type="internal" x="614.10" y="253.88" incLanes=":canal_6_0 canal_north_in_0" intLanes=":canal_1_0 :canal_1_1 :canal_3_0 :canal_8_0 :canal_8_1 :canal_10_0 :canal_11_0 :canal_12_0"/>
    <junction id=":canal_16_0" type="internal" x="608.13" y="257.37" incLanes=":canal_10_0 west_2_0 west_2_1" intLanes=":canal_0_0 :canal_1_0 :canal_1_1 :canal_5_0 :canal_6_0 :canal_12_0 :canal_13_0"/>
    <junction id=":canal_17_0" type="internal" x="610.07" y="263.71" incLanes=":canal_13_0 canal_south_in_0" intLanes=":canal_1_0 :canal_1_1 :canal_3_0 :canal_4_0 :canal_5_0 :canal_8_0 :canal_8_1 :canal_10_0"/>

    <connection from="bach_north_in" to="west_2" fromLane="0" toLane="0" via=":bachstrasse_11_0" tl="bachstrasse" linkIndex="11" dir="r" state="o"/>
    <connection from="bach_north_in" to="bach_south_out" fromLane="0" toLane="0" via=":bachstrasse_12_0" tl="bachstrasse" linkIndex="12" dir="s" state="o"/>
    <connection from="bach_north_in" to="east_4" fromLane="0" toLane="1" via=":bachstrasse_13_0" tl="bachstrasse" linkIndex="13" dir="l" state="o"/>
    <connection from="bach_south_in" to="east_4" fromLane="0" toLane="0" via=":bachstrasse_4_0" tl="bachstrasse" linkIndex="4" dir="r" state="o"/>
    <connection from="bach_south_in" to="bach_north_out" fromLane="0" toLane="0" via=":bachstrasse_5_0" tl="bachstrasse" linkIndex="5" dir="s" state="o"/>
    <connection from="bach_south_in" to="west_2" fromLane="0" toLane="1" via=":bachstrasse_6_0" tl="bachstrasse" linkIndex="6" dir="l" state="o"/>
    <connection from="campus_north_in" to="west_4" fromLane="0" toLane="0" via=":campus_11_0" tl="campus" linkIndex="11" dir="r" state="o"/>
    <connection from="campus_north_in" to="campus_south_out" fromLane="0" toLane="0" via=":campus_12_0" tl="campus" linkIndex="12" dir="s" state="o"/>
    <connection from="campus_north_in" to="east_2" fromLane="0" toLane="1" via=":campus_13_0" tl="campus" linkIndex="13" dir="l" state="o"/>
    <connection from="campus_south_in" to="east_2" fromLane="0" toLane="0" via=":campus_4_0" tl="campus" linkIndex="4" dir="r" state="o"/>
    <connection from="campus_south_in" to="campus_north_out" fromLane="0" toLane="0" via=":campus_5_0" tl="campus" linkIndex="5" dir="s" state="o"/>
    <connection from="campus_south_in" to="west_4" fromLane="0" toLane="1" via=":campus_6_0" tl="campus" linkIndex="6" dir="l" state="o"/>
    <connection from="canal_north_in" to="west_3" fromLane="0" toLane="0" via=":canal_11_0" tl="canal" linkIndex="11" dir="r" state="o"/>
    <connection from="canal_north_in" to="canal_south_out" fromLane="0" toLane="0" via=":canal_12_0" tl="canal" linkIndex="12" dir="s" state="o"/>
    <connection from="canal_north_in" to="east_3" fromLane="0" toLane="1" via=":canal_13_0" tl="canal" linkIndex="13" dir="l" state="o"/>
    <connection from="canal_south_in" to="east_3" fromLane="0" toLane="0" via=":canal_4_0" tl="canal" linkIndex="4" dir="r" state="o"/>
    <connection from="canal_south_in" to="canal_north_out" fromLane="0" toLane="0" via=":canal_5_0" tl="canal" linkIndex="5" dir="s" state="o"/>
    <connection from="canal_south_in" to="west_3" fromLane="0" toLane="1" via=":canal_6_0" tl="canal" linkIndex="6" dir="l" state="o"/>
    <connection from="east_1" to="campus_south_out" fromLane="0" toLane="0" via=":campus_7_0" tl="campus" linkIndex="7" dir="r" state="O"/>
    <connection from="east_1" to="east_2" fromLane="0" toLane="0" via=":campus_8_0" tl="campus" linkIndex="8" dir="s" state="O"/>
    <connection from="east_1" to="east_2" fromLane="1" toLane="1" via=":campus_8_1" tl="campus" linkIndex="9" dir="s" state="O"/>
    <connection from="east_1" to="campus_north_out" fromLane="1" toLane="0" via=":campus_10_0" tl="campus" linkIndex="10" dir="l" state="o"/>
    <connection from="east_2" to="canal_south_out" fromLane="0" toLane="0" via=":canal_7_0" tl="canal" linkIndex="7" dir="r" state="O"/>
    <connection from="east_2" to="east_3" fromLane="0" toLane="0" via=":canal_8_0" tl="canal" linkIndex="8" dir="s" state="O"/>
    <connection from="east_2" to="east_3" fromLane="1" toLane="1" via=":canal_8_1" tl="canal" linkIndex="9" dir="s" state="O"/>
    <connection from="east_2" to="canal_north_out" fromLane="1" toLane="0" via=":canal_10_0" tl="canal" linkIndex="10" dir="l" state="o"/>
    <connection from="east_3" to="bach_south_out" fromLane="0" toLane="0" via=":bachstrasse_7_0" tl="bachstrasse" linkIndex="7" dir="r" state="O"/>
    <connection from="east_3" to="east_4" fromLane="0" toLane="0" via=":bachstrasse_8_0" tl="bachstrasse" linkIndex="8" dir="s" state="O"/>
    <connection from="east_3" to="east_4" fromLane="1" toLane="1" via=":bachstrasse_8_1" tl="bachstrasse" linkIndex="9" dir="s" state="O"/>
    <connection from="east_3" to="bach_north_out" fromLane="1" toLane="0" via=":bachstrasse_10_0" tl="bachstrasse" linkIndex="10" dir="l" state="o"/>
    <connection from="west_1" to="bach_north_out" fromLane="0" toLane="0" via=":bachstrasse_0_0" tl="bachstrasse" linkIndex="0" dir="r" state="O"/>
    <connection from="west_1" to="west_2" fromLane="0" toLane="0" via=":bachstrasse_1_0" tl="bachstrasse" linkIndex="1" dir="s" state="O"/>
    <connection from="west_1" to="west_2" fromLane="1" toLane="1" via=":bachstrasse_1_1" tl="bachstrasse" linkIndex="2" dir="s" state="O"/>
    <connection from="west_1" to="bach_south_out" fromLane="1" toLane="0" via=":bachstrasse_3_0" tl="bachstrasse" linkIndex="3" dir="l" state="o"/>
    <connection from="west_2" to="canal_north_out" fromLane="0" toLane="0" via=":canal_0_0" tl="canal" linkIndex="0" dir="r" state="O"/>
    <connection from="west_2" to="west_3" fromLane="0" toLane="0" via=":canal_1_0" tl="canal" linkIndex="1" dir="s" state="O"/>
    <connection from="west_2" to="west_3" fromLane="1" toLane="1" via=":canal_1_1" tl="canal" linkIndex="2" dir="s" state="O"/>
    <connection from="west_2" to="canal_south_out" fromLane="1" toLane="0" via=":canal_3_0" tl="canal" linkIndex="3" dir="l" state="o"/>
    <connection from="west_3" to="campus_north_out" fromLane="0" toLane="0" via=":campus_0_0" tl="campus" linkIndex="0" dir="r" state="O"/>
    <connection from="west_3" to="west_4" fromLane="0" toLane="0" via=":campus_1_0" tl="campus" linkIndex="1" dir="s" state="O"/>
    <connection from="west_3" to="west_4" fromLane="1" toLane="1" via=":campus_1_1" tl="campus" linkIndex="2" dir="s" state="O"/>
    <connection from="west_3" to="campus_south_out" fromLane="1" toLane="0" via=":campus_3_0" tl="campus" linkIndex="3" dir="l" state="o"/>

    <connection from=":bachstrasse_0" to="bach_north_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":bachstrasse_1" to="west_2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":bachstrasse_1" to="west_2" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":bachstrasse_3" to="bach_south_out" fromLane="0" toLane="0" via=":bachstrasse_14_0" dir="l" state="m"/>
    <connection from=":bachstrasse_14" to="bach_south_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":bachstrasse_4" to="east_4" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":bachstrasse_5" to="bach_north_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":bachstrasse_6" to="west_2" fromLane="0" toLane="1" via=":bachstrasse_15_0" dir="l" state="m"/>
    <connection from=":bachstrasse_15" to="west_2" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":bachstrasse_7" to="bach_south_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":bachstrasse_8" to="east_4" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":bachstrasse_8" to="east_4" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":bachstrasse_10" to="bach_north_out" fromLane="0" toLane="0" via=":bachstrasse_16_0" dir="l" state="m"/>
    <connection from=":bachstrasse_16" to="bach_north_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":bachstrasse_11" to="west_2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":bachstrasse_12" to="bach_south_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":bachstrasse_13" to="east_4" fromLane="0" toLane="1" via=":bachstrasse_17_0" dir="l" state="m"/>
    <connection from=":bachstrasse_17" to="east_4" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":campus_0" to="campus_north_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":campus_1" to="west_4" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":campus_1" to="west_4" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":campus_3" to="campus_south_out" fromLane="0" toLane="0" via=":campus_14_0" dir="l" state="m"/>
    <connection from=":campus_14" to="campus_south_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":campus_4" to="east_2" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":campus_5" to="campus_north_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":campus_6" to="west_4" fromLane="0" toLane="1" via=":campus_15_0" dir="l" state="m"/>
    <connection from=":campus_15" to="west_4" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":campus_7" to="campus_south_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":campus_8" to="east_2" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":campus_8" to="east_2" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":campus_10" to="campus_north_out" fromLane="0" toLane="0" via=":campus_16_0" dir="l" state="m"/>
    <connection from=":campus_16" to="campus_north_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":campus_11" to="west_4" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":campus_12" to="campus_south_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":campus_13" to="east_2" fromLane="0" toLane="1" via=":campus_17_0" dir="l" state="m"/>
    <connection from=":campus_17" to="east_2" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":canal_0" to="canal_north_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":canal_1" to="west_3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":canal_1" to="west_3" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":canal_3" to="canal_south_out" fromLane="0" toLane="0" via=":canal_14_0" dir="l" state="m"/>
    <connection from=":canal_14" to="canal_south_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":canal_4" to="east_3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":canal_5" to="canal_north_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":canal_6" to="west_3" fromLane="0" toLane="1" via=":canal_15_0" dir="l" state="m"/>
    <connection from=":canal_15" to="west_3" fromLane="0" toLane="1" dir="l" state="M"/>
    <connection from=":canal_7" to="canal_south_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":canal_8" to="east_3" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":canal_8" to="east_3" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":canal_10" to="canal_north_out" fromLane="0" toLane="0" via=":canal_16_0" dir="l" state="m"/>
    <connection from=":canal_16" to="canal_north_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":canal_11" to="west_3" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":canal_12" to="canal_south_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":canal_13" to="east_3" fromLane="0" toLane="1" via=":canal_17_0" dir="l" state="m"/>
    <connection from=":canal_17" to="east_3" fromLane="0" toLane="1" dir="l" state="M"/>

</net>
