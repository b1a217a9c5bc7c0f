<?xml version="1.0" encoding="UTF-8"?>

<net version="1.9" junctionCornerDetail="5" limitTurnSpeed="5.50">

    <location netOffset="-398803.58,-5829454.61" convBoundary="0.00,0.00,5582.01,9299.34" origBoundary="398803.58,5829454.61,404385.59,5838753.95" projParameter="+proj=utm +zone=33 +ellps=WGS84 +datum=WGS84 +units=m +no_defs"/>

    <edge id=":a10Fork_0" function="internal">
        <lane id=":a10Fork_0_0" index="0" speed="27.77" length="39.66" shape="4264.45,546.47 4227.85,561.73"/>
    </edge>
    <edge id=":a10Fork_1" function="internal">
        <lane id=":a10Fork_1_0" index="0" speed="33.33" length="39.67" shape="4264.45,546.47 4226.68,558.64"/>
        <lane id=":a10Fork_1_1" index="1" speed="33.33" length="39.67" shape="4263.41,543.45 4225.67,555.60"/>
    </edge>
    <edge id=":a10Fork_3" function="internal">
        <lane id=":a10Fork_3_0" index="0" speed="33.33" length="39.61" shape="4223.65,549.53 4261.35,537.39"/>
        <lane id=":a10Fork_3_1" index="1" speed="33.33" length="39.61" shape="4224.66,552.57 4262.38,540.42"/>
    </edge>
    <edge id=":a10Merge_0" function="internal">
        <lane id=":a10Merge_0_0" index="0" speed="27.77" length="17.80" shape="3155.05,919.99 3151.50,920.79 3147.84,921.79 3143.50,923.11 3137.93,924.84"/>
    </edge>
    <edge id=":a10Merge_1" function="internal">
        <lane id=":a10Merge_1_0" index="0" speed="33.33" length="8.15" shape="3144.39,918.34 3142.15,919.25 3140.70,920.09 3139.25,920.92 3136.99,921.78"/>
        <lane id=":a10Merge_1_1" index="1" speed="33.33" length="8.15" shape="3143.38,915.30 3141.16,916.21 3139.72,917.04 3138.28,917.87 3136.04,918.73"/>
    </edge>
    <edge id=":a10Merge_3" function="internal">
        <lane id=":a10Merge_3_0" index="0" speed="33.33" length="8.02" shape="3134.15,912.61 3136.35,911.76 3137.77,910.95 3139.18,910.12 3141.36,909.23"/>
        <lane id=":a10Merge_3_1" index="1" speed="33.33" length="8.02" shape="3135.10,915.67 3137.32,914.82 3138.74,914.00 3140.17,913.17 3142.37,912.27"/>
    </edge>
    <edge id=":a10Merged_0" function="internal">
        <lane id=":a10Merged_0_0" index="0" speed="33.33" length="8.03" shape="2828.54,1017.23 2820.83,1019.54"/>
        <lane id=":a10Merged_0_1" index="1" speed="33.33" length="8.03" shape="2827.60,1014.17 2819.94,1016.47"/>
    </edge>
    <edge id=":a10Merged_2" function="internal">
        <lane id=":a10Merged_2_0" index="0" speed="33.33" length="7.92" shape="2818.15,1010.32 2825.71,1008.05"/>
        <lane id=":a10Merged_2_1" index="1" speed="33.33" length="7.92" shape="2819.04,1013.39 2826.65,1011.11"/>
    </edge>
    <edge id=":a10Ramp_0" function="internal">
        <lane id=":a10Ramp_0_0" index="0" speed="23.41" length="9.44" shape="2105.44,1232.06 2102.65,1231.94 2100.71,1231.97 2098.82,1232.32 2096.15,1233.12"/>
    </edge>
    <edge id=":a10Ramp_1" function="internal">
        <lane id=":a10Ramp_1_0" index="0" speed="33.33" length="10.13" shape="2104.94,1227.62 2095.16,1230.08"/>
        <lane id=":a10Ramp_1_1" index="1" speed="33.33" length="10.13" shape="2104.05,1224.54 2094.18,1227.04"/>
    </edge>
    <edge id=":a10Ramp_3" function="internal">
        <lane id=":a10Ramp_3_0" index="0" speed="33.33" length="10.33" shape="2092.20,1220.95 2102.26,1218.40"/>
        <lane id=":a10Ramp_3_1" index="1" speed="33.33" length="10.33" shape="2093.19,1223.99 2103.16,1221.47"/>
    </edge>
    <edge id=":a10Ramped_0" function="internal">
        <lane id=":a10Ramped_0_0" index="0" speed="33.33" length="7.93" shape="1832.30,1315.51 1824.82,1318.03"/>
        <lane id=":a10Ramped_0_1" index="1" speed="33.33" length="7.93" shape="1831.31,1312.47 1823.76,1315.01"/>
    </edge>
    <edge id=":a10Ramped_2" function="internal">
        <lane id=":a10Ramped_2_0" index="0" speed="33.33" length="8.06" shape="1821.66,1308.97 1829.33,1306.38"/>
        <lane id=":a10Ramped_2_1" index="1" speed="33.33" length="8.06" shape="1822.71,1311.99 1830.32,1309.43"/>
    </edge>
    <edge id=":b2Ramp_0" function="internal">
        <lane id=":b2Ramp_0_0" index="0" speed="19.45" length="9.34" shape="4292.45,4986.80 4291.35,4984.25 4290.65,4982.46 4289.74,4980.80 4288.02,4978.66"/>
    </edge>
    <edge id=":b2Ramp_1" function="internal">
        <lane id=":b2Ramp_1_0" index="0" speed="6.28" length="14.97" shape="4292.45,4986.80 4290.53,4981.84 4290.68,4979.32 4292.89,4979.25 4297.18,4981.63"/>
    </edge>
    <edge id=":b2Ramp_2" function="internal">
        <lane id=":b2Ramp_2_0" index="0" speed="22.22" length="9.31" shape="4295.39,4984.28 4293.05,4982.79 4291.43,4981.79 4289.94,4980.63 4288.02,4978.66"/>
    </edge>
    <edge id=":b2Ramp_3" function="internal">
        <lane id=":b2Ramp_3_0" index="0" speed="22.22" length="8.53" shape="4290.40,4976.52 4292.16,4978.32 4293.54,4979.37 4295.04,4980.27 4297.18,4981.63"/>
    </edge>
    <edge id=":b2South_0" function="internal">
        <lane id=":b2South_0_0" index="0" speed="18.05" length="22.64" shape="2358.47,1526.06 2356.74,1521.45 2354.05,1515.67 2351.19,1509.95 2348.98,1505.52"/>
    </edge>
    <edge id=":b2South_1" function="internal">
        <lane id=":b2South_1_0" index="0" speed="19.44" length="22.65" shape="2358.47,1526.06 2352.18,1504.30"/>
    </edge>
    <edge id=":b2South_2" function="internal">
        <lane id=":b2South_2_0" index="0" speed="19.44" length="22.72" shape="2355.26,1503.40 2361.56,1525.23"/>
    </edge>
    <edge id=":b2South_3" function="internal">
        <lane id=":b2South_3_0" index="0" speed="4.82" length="1.90" shape="2355.26,1503.40 2354.99,1505.29"/>
    </edge>
    <edge id=":b2South_4" function="internal">
        <lane id=":b2South_4_0" index="0" speed="4.82" length="7.39" shape="2354.99,1505.29 2354.93,1505.69 2353.10,1507.03 2350.77,1507.09 2348.98,1505.52"/>
    </edge>
    <edge id=":exit_0" function="internal">
        <lane id=":exit_0_0" index="0" speed="25.00" length="12.28" shape="4681.38,5361.63 4680.69,5357.93 4679.78,5355.35 4678.58,5353.06 4677.02,5350.27"/>
    </edge>
    <edge id=":exit_1" function="internal">
        <lane id=":exit_1_0" index="0" speed="33.33" length="13.09" shape="4684.55,5361.21 4683.83,5357.45 4682.97,5354.96 4682.03,5352.48 4681.03,5348.76"/>
        <lane id=":exit_1_1" index="1" speed="33.33" length="13.09" shape="4687.72,5360.79 4686.99,5356.96 4686.13,5354.41 4685.17,5351.89 4684.16,5348.10"/>
    </edge>
    <edge id=":exit_3" function="internal">
        <lane id=":exit_3_0" index="0" speed="33.33" length="13.54" shape="4690.43,5346.78 4694.07,5359.95"/>
        <lane id=":exit_3_1" index="1" speed="33.33" length="13.54" shape="4687.30,5347.44 4690.89,5360.37"/>
    </edge>
    <edge id=":exit_5" function="internal">
        <lane id=":exit_5_0" index="0" speed="5.98" length="1.80" shape="4687.30,5347.44 4686.95,5349.21"/>
    </edge>
    <edge id=":exit_6" function="internal">
        <lane id=":exit_6_0" index="0" speed="5.98" length="13.00" shape="4686.95,5349.21 4686.60,5351.06 4683.66,5352.99 4679.97,5352.85 4677.02,5350.27"/>
    </edge>
    <edge id=":exitLane_0" function="internal">
        <lane id=":exitLane_0_0" index="0" speed="33.33" length="7.12" shape="4725.78,5675.07 4725.27,5673.07 4724.13,5671.92 4722.91,5670.78 4722.14,5668.79"/>
        <lane id=":exitLane_0_1" index="1" speed="33.33" length="7.12" shape="4725.78,5675.07 4725.76,5673.08 4725.70,5671.71 4725.57,5670.35 4725.32,5668.37"/>
        <lane id=":exitLane_0_2" index="2" speed="33.33" length="7.12" shape="4728.98,5675.05 4728.96,5672.93 4728.90,5671.49 4728.76,5670.04 4728.49,5667.94"/>
    </edge>
    <edge id=":exitLane_3" function="internal">
        <lane id=":exitLane_3_0" index="0" speed="33.33" length="7.72" shape="4734.83,5667.10 4735.13,5669.43 4735.29,5671.04 4735.35,5672.65 4735.38,5675.00"/>
        <lane id=":exitLane_3_1" index="1" speed="33.33" length="7.72" shape="4731.66,5667.52 4731.95,5669.74 4732.09,5671.26 4732.16,5672.79 4732.18,5675.02"/>
    </edge>
    <edge id=":iceNorth_0" function="internal">
        <lane id=":iceNorth_0_0" index="0" speed="33.33" length="0.33" shape="4294.98,3734.00 4294.90,3733.67"/>
        <lane id=":iceNorth_0_1" index="1" speed="33.33" length="0.33" shape="4298.08,3733.20 4298.00,3732.89"/>
    </edge>
    <edge id=":iceNorth_2" function="internal">
        <lane id=":iceNorth_2_0" index="0" speed="33.33" length="0.26" shape="4304.21,3731.35 4304.27,3731.58"/>
        <lane id=":iceNorth_2_1" index="1" speed="33.33" length="0.26" shape="4301.11,3732.12 4301.18,3732.39"/>
    </edge>
    <edge id=":iceSouth_0" function="internal">
        <lane id=":iceSouth_0_0" index="0" speed="33.33" length="0.25" shape="3925.58,2183.43 3925.53,2183.21"/>
        <lane id=":iceSouth_0_1" index="1" speed="33.33" length="0.25" shape="3928.70,2182.72 3928.64,2182.45"/>
    </edge>
    <edge id=":iceSouth_2" function="internal">
        <lane id=":iceSouth_2_0" index="0" speed="33.33" length="0.33" shape="3934.86,2180.95 3934.94,2181.30"/>
        <lane id=":iceSouth_2_1" index="1" speed="33.33" length="0.33" shape="3931.75,2181.70 3931.82,2182.01"/>
    </edge>
    <edge id=":triangle_0" function="internal">
        <lane id=":triangle_0_0" index="0" speed="27.77" length="8.81" shape="3712.28,1300.64 3712.19,1298.12 3712.88,1296.36 3713.56,1294.60 3713.42,1292.10"/>
    </edge>
    <edge id=":triangle_1" function="internal">
        <lane id=":triangle_1_0" index="0" speed="27.77" length="8.31" shape="3717.80,1291.05 3718.25,1293.37 3719.34,1294.76 3720.61,1296.12 3721.61,1298.38"/>
        <lane id=":triangle_1_1" index="1" speed="27.77" length="8.31" shape="3717.80,1291.05 3717.77,1293.47 3717.79,1295.13 3717.99,1296.78 3718.50,1299.13"/>
    </edge>
    <edge id=":village_0" function="internal">
        <lane id=":village_0_0" index="0" speed="6.08" length="9.07" shape="2615.29,2383.57 2614.00,2381.35 2612.37,2380.25 2610.41,2380.28 2608.11,2381.43"/>
    </edge>
    <edge id=":village_1" function="internal">
        <lane id=":village_1_0" index="0" speed="13.89" length="14.93" shape="2615.29,2383.57 2610.14,2369.56"/>
    </edge>
    <edge id=":village_2" function="internal">
        <lane id=":village_2_0" index="0" speed="7.72" length="4.57" shape="2615.29,2383.57 2614.27,2379.42 2614.32,2379.14"/>
    </edge>
    <edge id=":village_12" function="internal">
        <lane id=":village_12_0" index="0" speed="7.72" length="10.51" shape="2614.32,2379.14 2614.91,2376.19 2617.23,2373.88 2621.23,2372.49"/>
    </edge>
    <edge id=":village_3" function="internal">
        <lane id=":village_3_0" index="0" speed="6.15" length="9.15" shape="2621.83,2375.64 2619.42,2376.48 2618.02,2377.88 2617.63,2379.85 2618.26,2382.38"/>
    </edge>
    <edge id=":village_4" function="internal">
        <lane id=":village_4_0" index="0" speed="13.89" length="14.99" shape="2621.83,2375.64 2618.19,2376.54 2614.67,2377.82 2611.30,2379.45 2608.11,2381.43"/>
    </edge>
    <edge id=":village_5" function="internal">
        <lane id=":village_5_0" index="0" speed="8.51" length="14.63" shape="2621.83,2375.64 2617.67,2375.91 2614.34,2374.99 2611.83,2372.88 2610.14,2369.56"/>
    </edge>
    <edge id=":village_6" function="internal">
        <lane id=":village_6_0" index="0" speed="7.11" length="9.93" shape="2613.18,2368.57 2614.32,2370.74 2616.03,2372.12 2618.34,2372.71 2621.23,2372.49"/>
    </edge>
    <edge id=":village_7" function="internal">
        <lane id=":village_7_0" index="0" speed="13.89" length="14.71" shape="2613.18,2368.57 2618.26,2382.38"/>
    </edge>
    <edge id=":village_8" function="internal">
        <lane id=":village_8_0" index="0" speed="9.23" length="3.71" shape="2613.18,2368.57 2613.80,2372.23"/>
    </edge>
    <edge id=":village_13" function="internal">
        <lane id=":village_13_0" index="0" speed="9.23" length="11.22" shape="2613.80,2372.23 2613.16,2375.59 2611.26,2378.66 2608.11,2381.43"/>
    </edge>
    <edge id=":village_9" function="internal">
        <lane id=":village_9_0" index="0" speed="7.92" length="10.81" shape="2606.29,2378.80 2608.63,2376.77 2610.05,2374.55 2610.56,2372.15 2610.14,2369.56"/>
    </edge>
    <edge id=":village_10" function="internal">
        <lane id=":village_10_0" index="0" speed="13.89" length="16.31" shape="2606.29,2378.80 2609.67,2376.75 2613.46,2374.93 2617.40,2373.47 2621.23,2372.49"/>
    </edge>
    <edge id=":village_11" function="internal">
        <lane id=":village_11_0" index="0" speed="7.66" length="15.12" shape="2606.29,2378.80 2610.12,2376.88 2613.39,2376.84 2616.11,2378.67 2618.26,2382.38"/>
    </edge>
    <edge id=":villageNorth_0" function="internal">
        <lane id=":villageNorth_0_0" index="0" speed="18.05" length="0.31" shape="2790.56,2817.82 2790.44,2817.53"/>
    </edge>
    <edge id=":villageNorth_1" function="internal">
        <lane id=":villageNorth_1_0" index="0" speed="18.05" length="0.10" shape="2793.40,2816.33 2793.45,2816.43"/>
    </edge>
    <edge id=":villageSouth_0" function="internal">
        <lane id=":villageSouth_0_0" index="0" speed="16.66" length="0.10" shape="2467.90,1933.88 2467.87,1933.79"/>
    </edge>
    <edge id=":villageSouth_1" function="internal">
        <lane id=":villageSouth_1_0" index="0" speed="16.66" length="0.10" shape="2470.97,1932.97 2470.94,1932.88"/>
    </edge>

    <edge id="a10_east" from="a10East" to="a10Fork" name="A 10" priority="4">
        <lane id="a10_east_0" index="0" speed="33.33" length="1394.02" shape="5583.56,95.65 4264.45,546.47"/>
        <lane id="a10_east_1" index="1" speed="33.33" length="1394.02" shape="5582.53,92.62 4263.41,543.45"/>
    </edge>
    <edge id="a10_merge" from="a10Merge" to="a10Merged" name="A 10" priority="4">
        <lane id="a10_merge_0" index="0" speed="33.33" length="322.87" shape="3137.93,924.84 2829.49,1020.28"/>
        <lane id="a10_merge_1" index="1" speed="33.33" length="322.87" shape="3136.99,921.78 2828.54,1017.23"/>
        <lane id="a10_merge_2" index="2" speed="33.33" length="322.87" shape="3136.04,918.73 2827.60,1014.17"/>
    </edge>
    <edge id="a10_ramp" from="a10Ramp" to="a10Ramped" name="A 10" priority="4">
        <lane id="a10_ramp_0" index="0" speed="33.33" length="276.40" shape="2096.15,1233.12 1833.29,1318.56"/>
        <lane id="a10_ramp_1" index="1" speed="33.33" length="276.40" shape="2095.16,1230.08 1832.30,1315.51"/>
        <lane id="a10_ramp_2" index="2" speed="33.33" length="276.40" shape="2094.18,1227.04 1831.31,1312.47"/>
    </edge>
    <edge id="a10_to_a11" from="a10Fork" to="triangle" name="A 11" priority="3" shape="4303.66,528.00 4240.79,554.64 4150.00,592.26 4052.17,638.36 3968.23,690.45 3899.60,749.19 3836.53,815.47 3783.09,887.13 3743.36,961.98 3722.03,1048.99 3715.72,1146.13 3716.43,1234.78 3716.18,1296.33">
        <lane id="a10_to_a11_0" index="0" speed="22.22" length="976.47" shape="4227.85,561.73 4150.65,593.72 4052.94,639.77 3969.18,691.75 3900.70,750.35 3837.76,816.50 3784.45,887.99 3744.87,962.55 3723.62,1049.23 3717.32,1146.18 3718.03,1234.78 3717.80,1291.05"/>
    </edge>
    <edge id="a10_triangle" from="a10Fork" to="a10Merge" name="A 10" priority="4">
        <lane id="a10_triangle_0" index="0" speed="33.33" length="1140.50" shape="4226.68,558.64 3144.39,918.34"/>
        <lane id="a10_triangle_1" index="1" speed="33.33" length="1140.50" shape="4225.67,555.60 3143.38,915.30"/>
    </edge>
    <edge id="a10_weissensee" from="a10Merged" to="a10Ramp" name="A 10" priority="4">
        <lane id="a10_weissensee_0" index="0" speed="33.33" length="745.51" shape="2820.83,1019.54 2104.94,1227.62"/>
        <lane id="a10_weissensee_1" index="1" speed="33.33" length="745.51" shape="2819.94,1016.47 2104.05,1224.54"/>
    </edge>
    <edge id="a10_west" from="a10Ramped" to="a10West" name="A 10" priority="4" shape="1827.02,1312.18 1668.79,1367.31 1442.04,1445.92 1185.93,1537.30 939.61,1630.76 686.35,1736.21 414.34,1855.10 170.06,1964.03 0.00,2039.61">
        <lane id="a10_west_0" index="0" speed="33.33" length="1963.42" shape="1824.82,1318.03 1670.37,1371.84 1443.63,1450.45 1187.59,1541.80 941.38,1635.22 688.23,1740.63 416.28,1859.49 172.01,1968.42 1.95,2044.00"/>
        <lane id="a10_west_1" index="1" speed="33.33" length="1963.42" shape="1823.76,1315.01 1669.32,1368.82 1442.57,1447.43 1186.48,1538.80 940.20,1632.25 686.98,1737.68 414.99,1856.56 170.71,1965.49 0.65,2041.07"/>
    </edge>
    <edge id="a10e_east" from="a10Fork" to="a10East" name="A 10" priority="4">
        <lane id="a10e_east_0" index="0" speed="33.33" length="1394.02" shape="4261.35,537.39 5580.46,86.57"/>
        <lane id="a10e_east_1" index="1" speed="33.33" length="1394.02" shape="4262.38,540.42 5581.49,89.60"/>
    </edge>
    <edge id="a10e_merge" from="a10Merged" to="a10Merge" name="A 10" priority="4">
        <lane id="a10e_merge_0" index="0" speed="33.33" length="322.87" shape="2825.71,1008.05 3134.15,912.61"/>
        <lane id="a10e_merge_1" index="1" speed="33.33" length="322.87" shape="2826.65,1011.11 3135.10,915.67"/>
    </edge>
    <edge id="a10e_ramp" from="a10Ramped" to="a10Ramp" name="A 10" priority="4">
        <lane id="a10e_ramp_0" index="0" speed="33.33" length="276.40" shape="1829.33,1306.38 2092.20,1220.95"/>
        <lane id="a10e_ramp_1" index="1" speed="33.33" length="276.40" shape="1830.32,1309.43 2093.19,1223.99"/>
    </edge>
    <edge id="a10e_triangle" from="a10Merge" to="a10Fork" name="A 10" priority="4">
        <lane id="a10e_triangle_0" index="0" speed="33.33" length="1140.50" shape="3141.36,909.23 4223.65,549.53"/>
        <lane id="a10e_triangle_1" index="1" speed="33.33" length="1140.50" shape="3142.37,912.27 4224.66,552.57"/>
    </edge>
    <edge id="a10e_weissensee" from="a10Ramp" to="a10Merged" name="A 10" priority="4">
        <lane id="a10e_weissensee_0" index="0" speed="33.33" length="745.51" shape="2102.26,1218.40 2818.15,1010.32"/>
        <lane id="a10e_weissensee_1" index="1" speed="33.33" length="745.51" shape="2103.16,1221.47 2819.04,1013.39"/>
    </edge>
    <edge id="a10e_west" from="a10West" to="a10Ramped" name="A 10" priority="4" shape="0.00,2039.61 170.06,1964.03 414.34,1855.10 686.35,1736.21 939.61,1630.76 1185.93,1537.30 1442.04,1445.92 1668.79,1367.31 1827.02,1312.18">
        <lane id="a10e_west_0" index="0" speed="33.33" length="1963.95" shape="-1.95,2035.22 168.11,1959.64 412.40,1850.71 684.47,1731.79 937.84,1626.30 1184.27,1532.80 1440.45,1441.39 1667.21,1362.78 1821.66,1308.97"/>
        <lane id="a10e_west_1" index="1" speed="33.33" length="1963.95" shape="-0.65,2038.15 169.41,1962.57 413.69,1853.64 685.72,1734.74 939.02,1629.27 1185.38,1535.80 1441.51,1444.41 1668.26,1365.80 1822.71,1311.99"/>
    </edge>
    <edge id="a11_bernau" from="bernau" to="exitLane" name="A 11" priority="4" shape="4139.79,9299.34 4211.21,9010.18 4314.65,8593.47 4424.31,8138.38 4514.38,7734.10 4580.71,7394.19 4636.14,7074.50 4680.42,6777.62 4713.25,6506.19 4730.74,6250.27 4734.33,6012.01 4731.69,5812.12 4730.55,5671.32">
        <lane id="a11_bernau_0" index="0" speed="33.33" length="3684.87" shape="4135.13,9298.19 4206.55,9009.03 4309.99,8592.33 4419.63,8137.30 4509.68,7733.12 4575.99,7393.32 4631.40,7073.74 4675.66,6776.98 4708.47,6505.74 4725.94,6250.07 4729.53,6012.01 4726.89,5812.17 4725.78,5675.07"/>
        <lane id="a11_bernau_1" index="1" speed="33.33" length="3684.87" shape="4138.24,9298.96 4209.66,9009.80 4313.10,8593.09 4422.75,8138.02 4512.81,7733.77 4579.14,7393.90 4634.56,7074.25 4678.83,6777.41 4711.66,6506.04 4729.14,6250.20 4732.73,6012.01 4730.09,5812.14 4728.98,5675.05"/>
    </edge>
    <edge id="a11_birkholzaue" from="exit" to="iceNorth" name="A 11" priority="4" shape="4690.78,5371.68 4662.84,5239.40 4623.09,5050.34 4576.24,4833.59 4526.98,4618.29 4469.27,4385.42 4403.05,4128.38 4341.94,3894.88 4299.59,3732.65">
        <lane id="a11_birkholzaue_0" index="0" speed="33.33" length="1660.65" shape="4681.03,5348.76 4658.14,5240.39 4618.40,5051.34 4571.55,4834.63 4522.31,4619.40 4464.62,4386.60 4398.40,4129.59 4337.30,3896.09 4294.98,3734.00"/>
        <lane id="a11_birkholzaue_1" index="1" speed="33.33" length="1660.65" shape="4684.16,5348.10 4661.27,5239.73 4621.53,5050.67 4574.68,4833.94 4525.42,4618.66 4467.72,4385.81 4401.50,4128.78 4340.39,3895.28 4298.08,3733.20"/>
    </edge>
    <edge id="a11_exit" from="exitLane" to="exit" name="A 11" priority="4">
        <lane id="a11_exit_0" index="0" speed="33.33" length="309.85" shape="4722.14,5668.79 4681.38,5361.63"/>
        <lane id="a11_exit_1" index="1" speed="33.33" length="309.85" shape="4725.32,5668.37 4684.55,5361.21"/>
        <lane id="a11_exit_2" index="2" speed="33.33" length="309.85" shape="4728.49,5667.94 4687.72,5360.79"/>
    </edge>
    <edge id="a11_schwanebeck" from="iceNorth" to="iceSouth" name="A 11" priority="4" shape="4299.59,3732.65 4264.87,3593.38 4215.00,3393.56 4159.56,3169.52 4108.17,2957.56 4058.57,2745.57 4007.24,2521.45 3961.89,2321.55 3930.23,2182.22">
        <lane id="a11_schwanebeck_0" index="0" speed="33.33" length="1593.65" shape="4294.90,3733.67 4260.21,3594.54 4210.34,3394.72 4154.90,3170.66 4103.50,2958.67 4053.89,2746.65 4002.56,2522.52 3957.21,2322.61 3925.58,2183.43"/>
        <lane id="a11_schwanebeck_1" index="1" speed="33.33" length="1593.65" shape="4298.00,3732.89 4263.32,3593.77 4213.45,3393.95 4158.01,3169.90 4106.61,2957.93 4057.01,2745.93 4005.68,2521.81 3960.33,2321.90 3928.70,2182.72"/>
    </edge>
    <edge id="a11_to_a10" from="triangle" to="a10Merge" name="A 11" priority="3" shape="3716.18,1296.33 3704.09,1249.98 3687.24,1182.86 3665.03,1111.67 3636.82,1053.13 3601.09,1010.03 3558.62,974.02 3512.27,945.04 3464.90,923.04 3415.42,909.60 3362.93,904.22 3310.54,903.71 3261.35,904.87 3212.75,908.80 3164.23,916.55 3122.06,924.88 3092.55,930.51">
        <lane id="a11_to_a10_0" index="0" speed="22.22" length="781.20" shape="3713.42,1292.10 3702.54,1250.38 3685.70,1183.29 3663.54,1112.26 3635.46,1054.00 3599.95,1011.16 3557.67,975.32 3511.51,946.45 3464.35,924.55 3415.13,911.18 3362.84,905.82 3310.55,905.31 3261.43,906.47 3212.94,910.39 3164.51,918.13 3155.05,919.99"/>
    </edge>
    <edge id="a11_triangle" from="iceSouth" to="triangle" name="A 11" priority="4">
        <lane id="a11_triangle_0" index="0" speed="33.33" length="907.97" shape="3925.53,2183.21 3712.28,1300.64"/>
        <lane id="a11_triangle_1" index="1" speed="33.33" length="907.97" shape="3928.64,2182.45 3715.39,1299.89"/>
    </edge>
    <edge id="a11n_bernau" from="exitLane" to="bernau" name="A 11" priority="4" shape="4730.55,5671.32 4731.69,5812.12 4734.33,6012.01 4730.74,6250.27 4713.25,6506.19 4680.42,6777.62 4636.14,7074.50 4580.71,7394.19 4514.38,7734.10 4424.31,8138.38 4314.65,8593.47 4211.21,9010.18 4139.79,9299.34">
        <lane id="a11n_bernau_0" index="0" speed="33.33" length="3686.47" shape="4735.38,5675.00 4736.49,5812.07 4739.13,6012.01 4735.54,6250.47 4718.03,6506.64 4685.18,6778.26 4640.88,7075.26 4585.43,7395.06 4519.08,7735.08 4428.99,8139.46 4319.31,8594.61 4215.87,9011.33 4144.45,9300.49"/>
        <lane id="a11n_bernau_1" index="1" speed="33.33" length="3686.47" shape="4732.18,5675.02 4733.29,5812.10 4735.93,6012.01 4732.34,6250.34 4714.84,6506.34 4682.01,6777.83 4637.72,7074.75 4582.28,7394.48 4515.95,7734.43 4425.87,8138.74 4316.20,8593.85 4212.76,9010.56 4141.34,9299.72"/>
    </edge>
    <edge id="a11n_birkholzaue" from="iceNorth" to="exit" name="A 11" priority="4" shape="4299.59,3732.65 4341.94,3894.88 4403.05,4128.38 4469.27,4385.42 4526.98,4618.29 4576.24,4833.59 4623.09,5050.34 4662.84,5239.40 4690.78,5371.68">
        <lane id="a11n_birkholzaue_0" index="0" speed="33.33" length="1660.96" shape="4304.27,3731.58 4346.58,3893.67 4407.70,4127.17 4473.92,4384.24 4531.65,4617.18 4580.93,4832.55 4627.78,5049.34 4667.54,5238.41 4690.43,5346.78"/>
        <lane id="a11n_birkholzaue_1" index="1" speed="33.33" length="1660.96" shape="4301.18,3732.39 4343.49,3894.48 4404.60,4127.98 4470.82,4385.03 4528.54,4617.92 4577.80,4833.24 4624.65,5050.01 4664.41,5239.07 4687.30,5347.44"/>
    </edge>
    <edge id="a11n_exit" from="exit" to="exitLane" name="A 11" priority="4">
        <lane id="a11n_exit_0" index="0" speed="33.33" length="309.85" shape="4694.07,5359.95 4734.83,5667.10"/>
        <lane id="a11n_exit_1" index="1" speed="33.33" length="309.85" shape="4690.89,5360.37 4731.66,5667.52"/>
    </edge>
    <edge id="a11n_schwanebeck" from="iceSouth" to="iceNorth" name="A 11" priority="4" shape="3930.23,2182.22 3961.89,2321.55 4007.24,2521.45 4058.57,2745.57 4108.17,2957.56 4159.56,3169.52 4215.00,3393.56 4264.87,3593.38 4299.59,3732.65">
        <lane id="a11n_schwanebeck_0" index="0" speed="33.33" length="1593.52" shape="3934.94,2181.30 3966.57,2320.49 4011.92,2520.38 4063.25,2744.49 4112.84,2956.45 4164.22,3168.38 4219.66,3392.40 4269.53,3592.22 4304.21,3731.35"/>
        <lane id="a11n_schwanebeck_1" index="1" speed="33.33" length="1593.52" shape="3931.82,2182.01 3963.45,2321.20 4008.80,2521.09 4060.13,2745.21 4109.73,2957.19 4161.11,3169.14 4216.55,3393.17 4266.42,3592.99 4301.11,3732.12"/>
    </edge>
    <edge id="a11n_triangle" from="triangle" to="iceSouth" name="A 11" priority="4">
        <lane id="a11n_triangle_0" index="0" speed="33.33" length="907.97" shape="3721.61,1298.38 3934.86,2180.95"/>
        <lane id="a11n_triangle_1" index="1" speed="33.33" length="907.97" shape="3718.50,1299.13 3931.75,2181.70"/>
    </edge>
    <edge id="b2_bernau" from="b2North" to="b2Ramp" name="B 2" priority="3" shape="5225.18,6051.00 5162.17,5898.20 5071.89,5675.70 4969.87,5447.87 4871.65,5279.09 4775.33,5193.19 4674.63,5153.63 4578.55,5134.15 4496.10,5108.49 4427.93,5070.20 4369.84,5033.11 4323.47,5001.34 4290.52,4979.05">
        <lane id="b2_bernau_0" index="0" speed="22.22" length="1507.14" shape="5223.70,6051.61 5160.69,5898.81 5070.42,5676.33 4968.44,5448.60 4870.40,5280.11 4774.48,5194.57 4674.18,5155.17 4578.15,5135.70 4495.46,5109.97 4427.11,5071.57 4368.96,5034.44 4322.57,5002.66 4295.39,4984.28"/>
    </edge>
    <edge id="b2_birkenhoehe" from="b2Ramp" to="villageNorth" name="B 2" priority="3" shape="4290.52,4979.05 4184.32,4860.59 4031.86,4691.42 3861.53,4496.53 3701.75,4300.91 3552.19,4101.53 3400.33,3888.30 3256.29,3675.60 3130.21,3477.84 3021.32,3285.75 2925.37,3096.00 2847.27,2931.97 2791.96,2817.03">
        <lane id="b2_birkenhoehe_0" index="0" speed="22.22" length="2641.73" shape="4288.02,4978.66 4183.13,4861.66 4030.66,4692.48 3860.31,4497.56 3700.49,4301.90 3550.90,4102.47 3399.02,3889.21 3254.95,3676.48 3128.84,3478.67 3019.91,3286.51 2923.93,3096.71 2845.83,2932.66 2790.56,2817.82"/>
    </edge>
    <edge id="b2_lindenberg" from="b2South" to="lindenberg" name="B 2" priority="3" shape="2359.55,1523.91 2320.42,1389.26 2264.87,1196.19 2198.67,978.98 2127.59,771.97 2042.04,562.29 1942.67,338.99 1850.55,139.18 1786.76,0.00">
        <lane id="b2_lindenberg_0" index="0" speed="19.44" length="1609.94" shape="2352.18,1504.30 2318.88,1389.70 2263.34,1196.64 2197.15,979.47 2126.09,772.53 2040.57,562.92 1941.21,339.65 1849.10,139.85 1785.31,0.67"/>
    </edge>
    <edge id="b2_village_north" from="villageNorth" to="village" name="Dorfstraße" priority="3">
        <lane id="b2_village_north_0" index="0" speed="13.89" length="467.97" shape="2790.44,2817.53 2615.29,2383.57"/>
    </edge>
    <edge id="b2_village_south" from="village" to="villageSouth" name="Dorfstraße" priority="3">
        <lane id="b2_village_south_0" index="0" speed="13.89" length="458.32" shape="2610.14,2369.56 2467.90,1933.88"/>
    </edge>
    <edge id="b2_weissensee" from="villageSouth" to="b2South" name="B 2" priority="3">
        <lane id="b2_weissensee_0" index="0" speed="19.44" length="422.16" shape="2467.87,1933.79 2358.47,1526.06"/>
    </edge>
    <edge id="b2n_bernau" from="b2Ramp" to="b2North" name="B 2" priority="3" shape="4290.52,4979.05 4323.47,5001.34 4369.84,5033.11 4427.93,5070.20 4496.10,5108.49 4578.55,5134.15 4674.63,5153.63 4775.33,5193.19 4871.65,5279.09 4969.87,5447.87 5071.89,5675.70 5162.17,5898.20 5225.18,6051.00">
        <lane id="b2n_bernau_0" index="0" speed="22.22" length="1509.03" shape="4297.18,4981.63 4324.37,5000.02 4370.72,5031.78 4428.75,5068.83 4496.74,5107.01 4578.95,5132.60 4675.08,5152.09 4776.18,5191.81 4872.90,5278.07 4971.30,5447.14 5073.36,5675.07 5163.65,5897.59 5226.66,6050.39"/>
    </edge>
    <edge id="b2n_birkenhoehe" from="villageNorth" to="b2Ramp" name="B 2" priority="3" shape="2791.96,2817.03 2847.27,2931.97 2925.37,3096.00 3021.32,3285.75 3130.21,3477.84 3256.29,3675.60 3400.33,3888.30 3552.19,4101.53 3701.75,4300.91 3861.53,4496.53 4031.86,4691.42 4184.32,4860.59 4290.52,4979.05">
        <lane id="b2n_birkenhoehe_0" index="0" speed="22.22" length="2640.83" shape="2793.45,2816.43 2848.71,2931.28 2926.81,3095.29 3022.73,3284.99 3131.58,3477.01 3257.63,3674.72 3401.64,3887.39 3553.48,4100.59 3703.01,4299.92 3862.75,4495.50 4033.06,4690.36 4185.51,4859.52 4290.40,4976.52"/>
    </edge>
    <edge id="b2n_lindenberg" from="lindenberg" to="b2South" name="B 2" priority="3" shape="1786.76,0.00 1850.55,139.18 1942.67,338.99 2042.04,562.29 2127.59,771.97 2198.67,978.98 2264.87,1196.19 2320.42,1389.26 2359.55,1523.91">
        <lane id="b2n_lindenberg_0" index="0" speed="19.44" length="1610.41" shape="1788.21,-0.67 1852.00,138.51 1944.13,338.33 2043.51,561.66 2129.09,771.41 2200.19,978.49 2266.40,1195.74 2321.96,1388.82 2355.26,1503.40"/>
    </edge>
    <edge id="b2n_village_north" from="village" to="villageNorth" name="Dorfstraße" priority="3">
        <lane id="b2n_village_north_0" index="0" speed="13.89" length="467.97" shape="2618.26,2382.38 2793.40,2816.33"/>
    </edge>
    <edge id="b2n_village_south" from="villageSouth" to="village" name="Dorfstraße" priority="3">
        <lane id="b2n_village_south_0" index="0" speed="13.89" length="458.32" shape="2470.94,1932.88 2613.18,2368.57"/>
    </edge>
    <edge id="b2n_weissensee" from="b2South" to="villageSouth" name="B 2" priority="3">
        <lane id="b2n_weissensee_0" index="0" speed="19.44" length="422.16" shape="2361.56,1525.23 2470.97,1932.97"/>
    </edge>
    <edge id="birkholz_in" from="birkholz" to="village" name="Birkholzer Straße" priority="1">
        <lane id="birkholz_in_0" index="0" speed="13.89" length="850.58" shape="3457.20,2215.50 2621.83,2375.64"/>
    </edge>
    <edge id="birkholz_out" from="village" to="birkholz" name="Birkholzer Straße" priority="1">
        <lane id="birkholz_out_0" index="0" speed="13.89" length="850.58" shape="2621.23,2372.49 3456.60,2212.36"/>
    </edge>
    <edge id="entry_ramp" from="b2South" to="a10Ramp" name="Berlin-Weißensee" priority="2" shape="2359.55,1523.91 2345.91,1495.41 2326.40,1454.34 2304.06,1409.50 2281.93,1369.70 2260.65,1334.84 2238.64,1301.03 2215.66,1271.42 2191.45,1249.14 2162.99,1236.59 2131.41,1231.58 2102.66,1230.34 2082.68,1229.09">
        <lane id="entry_ramp_0" index="0" speed="16.67" length="390.38" shape="2348.98,1505.52 2344.47,1496.10 2324.96,1455.04 2302.64,1410.25 2280.55,1370.51 2259.30,1335.69 2237.34,1301.96 2214.48,1272.51 2190.56,1250.50 2162.53,1238.14 2131.25,1233.17 2105.44,1232.06"/>
    </edge>
    <edge id="exit_ramp" from="exit" to="b2Ramp" name="Bernau-Süd" priority="2" shape="4690.78,5371.68 4682.73,5357.58 4671.92,5337.28 4654.93,5315.02 4628.37,5295.03 4587.15,5282.80 4534.50,5274.63 4479.40,5260.95 4430.88,5232.18 4388.49,5176.34 4348.36,5101.69 4314.40,5028.99 4290.52,4979.05">
        <lane id="exit_ramp_0" index="0" speed="16.67" length="567.26" shape="4677.02,5350.27 4670.57,5338.15 4653.79,5316.17 4627.64,5296.48 4586.80,5284.36 4534.18,5276.20 4478.79,5262.45 4429.79,5233.40 4387.14,5177.21 4346.93,5102.41 4312.95,5029.67 4292.45,4986.80"/>
    </edge>
    <edge id="zepernick_in" from="zepernick" to="village" name="Zepernicker Straße" priority="1" shape="1649.44,3229.67 1739.52,3133.95 1868.93,2995.70 2012.93,2846.72 2146.79,2718.82 2276.62,2613.17 2411.37,2515.26 2530.58,2433.30 2613.78,2375.55">
        <lane id="zepernick_in_0" index="0" speed="13.89" length="1285.37" shape="1648.27,3228.57 1738.35,3132.86 1867.77,2994.60 2011.80,2845.59 2145.73,2717.62 2275.64,2611.90 2410.45,2513.95 2529.67,2431.98 2606.29,2378.80"/>
    </edge>
    <edge id="zepernick_out" from="village" to="zepernick" name="Zepernicker Straße" priority="1" shape="2613.78,2375.55 2530.58,2433.30 2411.37,2515.26 2276.62,2613.17 2146.79,2718.82 2012.93,2846.72 1868.93,2995.70 1739.52,3133.95 1649.44,3229.67">
        <lane id="zepernick_out_0" index="0" speed="13.89" length="1284.70" shape="2608.11,2381.43 2531.49,2434.62 2412.29,2516.57 2277.60,2614.44 2147.85,2720.02 2014.06,2847.85 1870.09,2996.80 1740.69,3135.04 1650.61,3230.77"/>
    </edge>

    <junction id="a10East" type="dead_end" x="5582.01" y="91.11" incLanes="a10e_east_0 a10e_east_1" intLanes="" shape="5582.01,91.11 5579.94,85.05 5582.01,91.11"/>
    <junction id="a10Fork" type="priority" x="4303.66" y="528.00" incLanes="a10_east_0 a10_east_1 a10e_triangle_0 a10e_triangle_1" intLanes=":a10Fork_0_0 :a10Fork_1_0 :a10Fork_1_1 :a10Fork_3_0 :a10Fork_3_1" shape="4264.97,547.99 4260.83,535.87 4223.15,548.01 4227.19,560.16 4227.22,560.26 4228.47,563.21">
        <request index="0" response="00000" foes="00000" cont="0"/>
        <request index="1" response="00000" foes="00000" cont="0"/>
        <request index="2" response="00000" foes="00000" cont="0"/>
        <request index="3" response="00000" foes="00000" cont="0"/>
        <request index="4" response="00000" foes="00000" cont="0"/>
    </junction>
    <junction id="a10Merge" type="priority" x="3092.55" y="930.51" incLanes="a11_to_a10_0 a10_triangle_0 a10_triangle_1 a10e_merge_0 a10e_merge_1" intLanes=":a10Merge_0_0 :a10Merge_1_0 :a10Merge_1_1 :a10Merge_3_0 :a10Merge_3_1" shape="3155.35,921.57 3154.75,918.42 3150.69,919.21 3147.59,919.78 3145.46,920.13 3144.30,920.26 3144.11,920.17 3144.89,919.86 3140.86,907.71 3138.16,908.88 3137.28,909.43 3136.39,909.97 3135.26,910.51 3133.68,911.08 3138.41,926.37 3141.98,925.23 3144.62,924.35 3146.79,923.63 3148.99,922.99 3151.68,922.33">
        <request index="0" response="00000" foes="00000" cont="0"/>
        <request index="1" response="00000" foes="00000" cont="0"/>
        <request index="2" response="00000" foes="00000" cont="0"/>
        <request index="3" response="00000" foes="00000" cont="0"/>
        <request index="4" response="00000" foes="00000" cont="0"/>
    </junction>
    <junction id="a10Merged" type="priority" x="2823.31" y="1013.82" incLanes="a10_merge_0 a10_merge_1 a10_merge_2 a10e_weissensee_0 a10e_weissensee_1" intLanes=":a10Merged_0_0 :a10Merged_0_1 :a10Merged_2_0 :a10Merged_2_1" shape="2829.96,1021.81 2825.23,1006.53 2817.70,1008.78 2821.28,1021.08 2824.46,1021.01 2825.63,1021.47 2826.79,1021.92 2828.16,1022.12">
        <request index="0" response="0000" foes="0000" cont="0"/>
        <request index="1" response="0000" foes="0000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0000" foes="0000" cont="0"/>
    </junction>
    <junction id="a10Ramp" type="priority" x="2082.68" y="1229.09" incLanes="entry_ramp_0 a10_weissensee_0 a10_weissensee_1 a10e_ramp_0 a10e_ramp_1" intLanes=":a10Ramp_0_0 :a10Ramp_1_0 :a10Ramp_1_1 :a10Ramp_3_0 :a10Ramp_3_1" shape="2105.34,1233.66 2105.54,1230.46 2105.39,1229.15 2101.82,1216.86 2091.70,1219.43 2096.65,1234.64 2099.78,1233.75 2100.92,1233.57 2102.07,1233.53 2103.47,1233.57">
        <request index="0" response="00000" foes="00000" cont="0"/>
        <request index="1" response="00000" foes="00000" cont="0"/>
        <request index="2" response="00000" foes="00000" cont="0"/>
        <request index="3" response="00000" foes="00000" cont="0"/>
        <request index="4" response="00000" foes="00000" cont="0"/>
    </junction>
    <junction id="a10Ramped" type="priority" x="1827.02" y="1312.18" incLanes="a10_ramp_0 a10_ramp_1 a10_ramp_2 a10e_west_0 a10e_west_1" intLanes=":a10Ramped_0_0 :a10Ramped_0_1 :a10Ramped_2_0 :a10Ramped_2_1" shape="1833.78,1320.08 1828.84,1304.86 1821.13,1307.45 1825.34,1319.54 1828.41,1319.35 1829.55,1319.78 1830.69,1320.21 1832.04,1320.39">
        <request index="0" response="0000" foes="0000" cont="0"/>
        <request index="1" response="0000" foes="0000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0000" foes="0000" cont="0"/>
    </junction>
    <junction id="a10West" type="dead_end" x="0.00" y="2039.61" incLanes="a10_west_0 a10_west_1" intLanes="" shape="-0.00,2039.61 2.60,2045.46 0.00,2039.61"/>
    <junction id="b2North" type="dead_end" x="5225.18" y="6051.00" incLanes="b2n_bernau_0" intLanes="" shape="5225.18,6051.00 5228.14,6049.78 5225.18,6051.00"/>
    <junction id="b2Ramp" type="priority" x="4290.52" y="4979.05" incLanes="exit_ramp_0 b2_bernau_0 b2n_birkenhoehe_0" intLanes=":b2Ramp_0_0 :b2Ramp_1_0 :b2Ramp_2_0 :b2Ramp_3_0" shape="4291.01,4987.49 4293.90,4986.11 4294.49,4985.60 4298.08,4980.30 4295.51,4978.71 4294.59,4978.16 4293.73,4977.55 4292.78,4976.70 4291.60,4975.46 4286.83,4979.73 4288.80,4982.32 4289.31,4983.35 4289.74,4984.44 4290.24,4985.77">
        <request index="0" response="0100" foes="0100" cont="0"/>
        <request index="1" response="1100" foes="1100" cont="0"/>
        <request index="2" response="0000" foes="0011" cont="0"/>
        <request index="3" response="0000" foes="0010" cont="0"/>
    </junction>
    <junction id="b2South" type="priority" x="2359.55" y="1523.91" incLanes="b2_weissensee_0 b2n_lindenberg_0" intLanes=":b2South_0_0 :b2South_1_0 :b2South_2_0 :b2South_4_0" shape="2356.92,1526.47 2363.11,1524.81 2356.79,1502.96 2350.65,1504.74 2350.42,1504.83 2347.53,1506.21 2349.70,1510.46 2351.47,1513.55 2352.95,1516.08 2354.27,1518.67 2355.56,1521.93">
        <request index="0" response="0000" foes="1000" cont="0"/>
        <request index="1" response="0000" foes="1000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0011" foes="0011" cont="1"/>
    </junction>
    <junction id="bernau" type="dead_end" x="4139.79" y="9299.34" incLanes="a11n_bernau_0 a11n_bernau_1" intLanes="" shape="4139.79,9299.34 4146.00,9300.87 4139.79,9299.34"/>
    <junction id="birkholz" type="dead_end" x="3456.90" y="2213.93" incLanes="birkholz_out_0" intLanes="" shape="3456.90,2213.93 3456.30,2210.79 3456.90,2213.93"/>
    <junction id="exit" type="priority" x="4690.78" y="5371.68" incLanes="a11_exit_0 a11_exit_1 a11_exit_2 a11n_birkholzaue_0 a11n_birkholzaue_1" intLanes=":exit_0_0 :exit_1_0 :exit_1_1 :exit_3_0 :exit_3_1 :exit_6_0" shape="4679.79,5361.84 4695.65,5359.74 4695.16,5356.85 4694.62,5354.76 4694.02,5353.06 4693.37,5351.37 4692.69,5349.30 4691.99,5346.45 4679.47,5349.09 4678.41,5349.48 4675.63,5351.06 4676.83,5353.23 4677.75,5354.85 4678.45,5356.22 4678.98,5357.64 4679.41,5359.41">
        <request index="0" response="000000" foes="100000" cont="0"/>
        <request index="1" response="000000" foes="100000" cont="0"/>
        <request index="2" response="000000" foes="100000" cont="0"/>
        <request index="3" response="000000" foes="000000" cont="0"/>
        <request index="4" response="000000" foes="000000" cont="0"/>
        <request index="5" response="000111" foes="000111" cont="1"/>
    </junction>
    <junction id="exitLane" type="priority" x="4730.55" y="5671.32" incLanes="a11_bernau_0 a11_bernau_1 a11n_exit_0 a11n_exit_1" intLanes=":exitLane_0_0 :exitLane_0_1 :exitLane_0_2 :exitLane_3_0 :exitLane_3_1" shape="4724.18,5675.09 4736.98,5674.98 4736.94,5671.98 4736.89,5670.92 4736.79,5669.88 4736.64,5668.61 4736.42,5666.89 4720.56,5669.00 4721.70,5671.35 4722.53,5672.03 4723.33,5672.71 4723.93,5673.65">
        <request index="0" response="00000" foes="00000" cont="0"/>
        <request index="1" response="00000" foes="00000" cont="0"/>
        <request index="2" response="00000" foes="00000" cont="0"/>
        <request index="3" response="00000" foes="00000" cont="0"/>
        <request index="4" response="00000" foes="00000" cont="0"/>
    </junction>
    <junction id="iceNorth" type="priority" x="4299.59" y="3732.65" incLanes="a11_birkholzaue_0 a11_birkholzaue_1 a11n_schwanebeck_0 a11n_schwanebeck_1" intLanes=":iceNorth_0_0 :iceNorth_0_1 :iceNorth_2_0 :iceNorth_2_1" shape="4293.43,3734.41 4305.82,3731.18 4305.76,3730.96 4293.34,3734.06">
        <request index="0" response="0000" foes="0000" cont="0"/>
        <request index="1" response="0000" foes="0000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0000" foes="0000" cont="0"/>
    </junction>
    <junction id="iceSouth" type="priority" x="3930.23" y="2182.22" incLanes="a11_schwanebeck_0 a11_schwanebeck_1 a11n_triangle_0 a11n_triangle_1" intLanes=":iceSouth_0_0 :iceSouth_0_1 :iceSouth_2_0 :iceSouth_2_1" shape="3924.02,2183.78 3936.50,2180.94 3936.42,2180.58 3923.97,2183.58">
        <request index="0" response="0000" foes="0000" cont="0"/>
        <request index="1" response="0000" foes="0000" cont="0"/>
        <request index="2" response="0000" foes="0000" cont="0"/>
        <request index="3" response="0000" foes="0000" cont="0"/>
    </junction>
    <junction id="lindenberg" type="dead_end" x="1786.76" y="0.00" incLanes="b2_lindenberg_0" intLanes="" shape="1786.76,-0.00 1783.85,1.33 1786.76,0.00"/>
    <junction id="triangle" type="priority" x="3716.18" y="1296.33" incLanes="a11_triangle_0 a11_triangle_1 a10_to_a11_0" intLanes=":triangle_0_0 :triangle_1_0 :triangle_1_1" shape="3710.73,1301.01 3723.17,1298.01 3721.76,1295.24 3720.92,1294.38 3720.16,1293.51 3719.61,1292.36 3719.40,1290.67 3711.87,1292.47 3711.83,1295.61 3711.32,1296.73 3710.81,1297.86 3710.54,1299.22">
        <request index="0" response="000" foes="000" cont="0"/>
        <request index="1" response="000" foes="000" cont="0"/>
        <request index="2" response="000" foes="000" cont="0"/>
    </junction>
    <junction id="village" type="priority" x="2613.78" y="2375.55" incLanes="b2_village_north_0 birkholz_in_0 b2n_village_south_0 zepernick_in_0" intLanes=":village_0_0 :village_1_0 :village_12_0 :village_3_0 :village_4_0 :village_5_0 :village_6_0 :village_7_0 :village_13_0 :village_9_0 :village_10_0 :village_11_0" shape="2613.81,2384.17 2619.74,2381.78 2619.32,2379.57 2619.57,2378.73 2620.12,2378.05 2620.97,2377.54 2622.13,2377.21 2620.93,2370.92 2618.02,2371.03 2616.88,2370.69 2615.95,2370.08 2615.22,2369.21 2614.71,2368.07 2608.62,2370.06 2608.87,2372.76 2608.50,2374.03 2607.79,2375.24 2606.75,2376.39 2605.38,2377.49 2609.03,2382.74 2611.02,2381.89 2611.87,2381.96 2612.61,2382.37 2613.26,2383.10">
        <request index="0"  response="000000000000" foes="000100010000" cont="0"/>
        <request index="1"  response="000000000000" foes="111100110000" cont="0"/>
        <request index="2"  response="000111000000" foes="110111110000" cont="1"/>
        <request index="3"  response="000010000000" foes="100010000000" cont="0"/>
        <request index="4"  response="000110000111" foes="100110000111" cont="0"/>
        <request index="5"  response="111110000110" foes="111110000110" cont="0"/>
        <request index="6"  response="000000000000" foes="010000000100" cont="0"/>
        <request index="7"  response="000000000000" foes="110000111100" cont="0"/>
        <request index="8"  response="000000000011" foes="110000110111" cont="1"/>
        <request index="9"  response="000000000010" foes="000000100010" cont="0"/>
        <request index="10" response="000111000110" foes="000111100110" cont="0"/>
        <request index="11" response="000110011110" foes="000110111110" cont="0"/>
    </junction>
    <junction id="villageNorth" type="priority" x="2791.96" y="2817.03" incLanes="b2_birkenhoehe_0 b2n_village_north_0" intLanes=":villageNorth_0_0 :villageNorth_1_0" shape="2789.12,2818.51 2794.89,2815.74 2788.95,2818.13">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="villageSouth" type="priority" x="2469.42" y="1933.38" incLanes="b2_village_south_0 b2n_weissensee_0" intLanes=":villageSouth_0_0 :villageSouth_1_0" shape="2466.40,1934.45 2472.49,1932.47 2466.31,1934.13">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="zepernick" type="dead_end" x="1649.44" y="3229.67" incLanes="zepernick_out_0" intLanes="" shape="1649.44,3229.67 1651.77,3231.86 1649.44,3229.67"/>

    <junction id=":b2South_4_0" type="internal" x="2354.99" y="1505.29" incLanes=":b2South_3_0 b2_weissensee_0" intLanes=":b2South_0_0 :b2South_1_0"/>
    <junction id=":exit_6_0" type="internal" x="4686.95" y="5349.21" incLanes=":exit_5_0 a11_exit_0 a11_exit_1 a11_exit_2" intLanes=":exit_0_0 :exit_1_0 :exit_1_1"/>
    <junction id=":village_12_0" type="internal" x="2614.32" y="2379.14" incLanes=":village_2_0 b2n_village_south_0" intLanes=":village_4_0 :village_5_0 :village_6_0 :village_7_0 :village_10_0 :village_11_0"/>
    <junction id=":village_13_0" type="internal" x="2613.80" y="2372.23" incLanes=":village_8_0 b2_village_north_0" intLanes=":village_0_0 :village_1_0 :village_4_0 :village_5_0 :village_10_0 :village_11_0"/>

    <connection from="a10_east" to="a10_to_a11" fromLane="0" toLane="0" via=":a10Fork_0_0" dir="s" state="M"/>
    <connection from="a10_east" to="a10_triangle" fromLane="0" toLane="0" via=":a10Fork_1_0" dir="s" state="M"/>
    <connection from="a10_east" to="a10_triangle" fromLane="1" toLane="1" via=":a10Fork_1_1" dir="s" state="M"/>
    <connection from="a10_merge" to="a10_weissensee" fromLane="1" toLane="0" via=":a10Merged_0_0" dir="s" state="M"/>
    <connection from="a10_merge" to="a10_weissensee" fromLane="2" toLane="1" via=":a10Merged_0_1" dir="s" state="M"/>
    <connection from="a10_ramp" to="a10_west" fromLane="1" toLane="0" via=":a10Ramped_0_0" dir="s" state="M"/>
    <connection from="a10_ramp" to="a10_west" fromLane="2" toLane="1" via=":a10Ramped_0_1" dir="s" state="M"/>
    <connection from="a10_to_a11" to="a11n_triangle" fromLane="0" toLane="0" via=":triangle_1_0" dir="s" state="M"/>
    <connection from="a10_to_a11" to="a11n_triangle" fromLane="0" toLane="1" via=":triangle_1_1" dir="s" state="M"/>
    <connection from="a10_triangle" to="a10_merge" fromLane="0" toLane="1" via=":a10Merge_1_0" dir="s" state="M"/>
    <connection from="a10_triangle" to="a10_merge" fromLane="1" toLane="2" via=":a10Merge_1_1" dir="s" state="M"/>
    <connection from="a10_weissensee" to="a10_ramp" fromLane="0" toLane="1" via=":a10Ramp_1_0" dir="s" state="M"/>
    <connection from="a10_weissensee" to="a10_ramp" fromLane="1" toLane="2" via=":a10Ramp_1_1" dir="s" state="M"/>
    <connection from="a10e_merge" to="a10e_triangle" fromLane="0" toLane="0" via=":a10Merge_3_0" dir="s" state="M"/>
    <connection from="a10e_merge" to="a10e_triangle" fromLane="1" toLane="1" via=":a10Merge_3_1" dir="s" state="M"/>
    <connection from="a10e_ramp" to="a10e_weissensee" fromLane="0" toLane="0" via=":a10Ramp_3_0" dir="s" state="M"/>
    <connection from="a10e_ramp" to="a10e_weissensee" fromLane="1" toLane="1" via=":a10Ramp_3_1" dir="s" state="M"/>
    <connection from="a10e_triangle" to="a10e_east" fromLane="0" toLane="0" via=":a10Fork_3_0" dir="s" state="M"/>
    <connection from="a10e_triangle" to="a10e_east" fromLane="1" toLane="1" via=":a10Fork_3_1" dir="s" state="M"/>
    <connection from="a10e_weissensee" to="a10e_merge" fromLane="0" toLane="0" via=":a10Merged_2_0" dir="s" state="M"/>
    <connection from="a10e_weissensee" to="a10e_merge" fromLane="1" toLane="1" via=":a10Merged_2_1" dir="s" state="M"/>
    <connection from="a10e_west" to="a10e_ramp" fromLane="0" toLane="0" via=":a10Ramped_2_0" dir="s" state="M"/>
    <connection from="a10e_west" to="a10e_ramp" fromLane="1" toLane="1" via=":a10Ramped_2_1" dir="s" state="M"/>
    <connection from="a11_bernau" to="a11_exit" fromLane="0" toLane="0" via=":exitLane_0_0" dir="s" state="M"/>
    <connection from="a11_bernau" to="a11_exit" fromLane="0" toLane="1" via=":exitLane_0_1" dir="s" state="M"/>
    <connection from="a11_bernau" to="a11_exit" fromLane="1" toLane="2" via=":exitLane_0_2" dir="s" state="M"/>
    <connection from="a11_birkholzaue" to="a11_schwanebeck" fromLane="0" toLane="0" via=":iceNorth_0_0" dir="s" state="M"/>
    <connection from="a11_birkholzaue" to="a11_schwanebeck" fromLane="1" toLane="1" via=":iceNorth_0_1" dir="s" state="M"/>
    <connection from="a11_exit" to="exit_ramp" fromLane="0" toLane="0" via=":exit_0_0" dir="R" state="M"/>
    <connection from="a11_exit" to="a11_birkholzaue" fromLane="1" toLane="0" via=":exit_1_0" dir="s" state="M"/>
    <connection from="a11_exit" to="a11_birkholzaue" fromLane="2" toLane="1" via=":exit_1_1" dir="s" state="M"/>
    <connection from="a11_schwanebeck" to="a11_triangle" fromLane="0" toLane="0" via=":iceSouth_0_0" dir="s" state="M"/>
    <connection from="a11_schwanebeck" to="a11_triangle" fromLane="1" toLane="1" via=":iceSouth_0_1" dir="s" state="M"/>
    <connection from="a11_to_a10" to="a10_merge" fromLane="0" toLane="0" via=":a10Merge_0_0" dir="s" state="M"/>
    <connection from="a11_triangle" to="a11_to_a10" fromLane="0" toLane="0" via=":triangle_0_0" dir="s" state="M"/>
    <connection from="a11n_birkholzaue" to="a11n_exit" fromLane="0" toLane="0" via=":exit_3_0" dir="s" state="M"/>
    <connection from="a11n_birkholzaue" to="a11n_exit" fromLane="1" toLane="1" via=":exit_3_1" dir="s" state="M"/>
    <connection from="a11n_birkholzaue" to="exit_ramp" fromLane="1" toLane="0" via=":exit_5_0" dir="l" state="m"/>
    <connection from="a11n_exit" to="a11n_bernau" fromLane="0" toLane="0" via=":exitLane_3_0" dir="s" state="M"/>
    <connection from="a11n_exit" to="a11n_bernau" fromLane="1" toLane="1" via=":exitLane_3_1" dir="s" state="M"/>
    <connection from="a11n_schwanebeck" to="a11n_birkholzaue" fromLane="0" toLane="0" via=":iceNorth_2_0" dir="s" state="M"/>
    <connection from="a11n_schwanebeck" to="a11n_birkholzaue" fromLane="1" toLane="1" via=":iceNorth_2_1" dir="s" state="M"/>
    <connection from="a11n_triangle" to="a11n_schwanebeck" fromLane="0" toLane="0" via=":iceSouth_2_0" dir="s" state="M"/>
    <connection from="a11n_triangle" to="a11n_schwanebeck" fromLane="1" toLane="1" via=":iceSouth_2_1" dir="s" state="M"/>
    <connection from="b2_bernau" to="b2_birkenhoehe" fromLane="0" toLane="0" via=":b2Ramp_2_0" dir="s" state="M"/>
    <connection from="b2_birkenhoehe" to="b2_village_north" fromLane="0" toLane="0" via=":villageNorth_0_0" dir="s" state="M"/>
    <connection from="b2_village_north" to="zepernick_out" fromLane="0" toLane="0" via=":village_0_0" dir="r" state="M"/>
    <connection from="b2_village_north" to="b2_village_south" fromLane="0" toLane="0" via=":village_1_0" dir="s" state="M"/>
    <connection from="b2_village_north" to="birkholz_out" fromLane="0" toLane="0" via=":village_2_0" dir="l" state="m"/>
    <connection from="b2_village_south" to="b2_weissensee" fromLane="0" toLane="0" via=":villageSouth_0_0" dir="s" state="M"/>
    <connection from="b2_weissensee" to="entry_ramp" fromLane="0" toLane="0" via=":b2South_0_0" dir="R" state="M"/>
    <connection from="b2_weissensee" to="b2_lindenberg" fromLane="0" toLane="0" via=":b2South_1_0" dir="s" state="M"/>
    <connection from="b2n_birkenhoehe" to="b2n_bernau" fromLane="0" toLane="0" via=":b2Ramp_3_0" dir="s" state="M"/>
    <connection from="b2n_lindenberg" to="b2n_weissensee" fromLane="0" toLane="0" via=":b2South_2_0" dir="s" state="M"/>
    <connection from="b2n_lindenberg" to="entry_ramp" fromLane="0" toLane="0" via=":b2South_3_0" dir="l" state="m"/>
    <connection from="b2n_village_north" to="b2n_birkenhoehe" fromLane="0" toLane="0" via=":villageNorth_1_0" dir="s" state="M"/>
    <connection from="b2n_village_south" to="birkholz_out" fromLane="0" toLane="0" via=":village_6_0" dir="r" state="M"/>
    <connection from="b2n_village_south" to="b2n_village_north" fromLane="0" toLane="0" via=":village_7_0" dir="s" state="M"/>
    <connection from="b2n_village_south" to="zepernick_out" fromLane="0" toLane="0" via=":village_8_0" dir="l" state="m"/>
    <connection from="b2n_weissensee" to="b2n_village_south" fromLane="0" toLane="0" via=":villageSouth_1_0" dir="s" state="M"/>
    <connection from="birkholz_in" to="b2n_village_north" fromLane="0" toLane="0" via=":village_3_0" dir="r" state="m"/>
    <connection from="birkholz_in" to="zepernick_out" fromLane="0" toLane="0" via=":village_4_0" dir="s" state="m"/>
    <connection from="birkholz_in" to="b2_village_south" fromLane="0" toLane="0" via=":village_5_0" dir="l" state="m"/>
    <connection from="entry_ramp" to="a10_ramp" fromLane="0" toLane="0" via=":a10Ramp_0_0" dir="s" state="M"/>
    <connection from="exit_ramp" to="b2_birkenhoehe" fromLane="0" toLane="0" via=":b2Ramp_0_0" dir="s" state="m"/>
    <connection from="exit_ramp" to="b2n_bernau" fromLane="0" toLane="0" via=":b2Ramp_1_0" dir="l" state="m"/>
    <connection from="zepernick_in" to="b2_village_south" fromLane="0" toLane="0" via=":village_9_0" dir="r" state="m"/>
    <connection from="zepernick_in" to="birkholz_out" fromLane="0" toLane="0" via=":village_10_0" dir="s" state="m"/>
    <connection from="zepernick_in" to="b2n_village_north" fromLane="0" toLane="0" via=":village_11_0" dir="l" state="m"/>

    <connection from=":a10Fork_0" to="a10_to_a11" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Fork_1" to="a10_triangle" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Fork_1" to="a10_triangle" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":a10Fork_3" to="a10e_east" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Fork_3" to="a10e_east" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":a10Merge_0" to="a10_merge" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Merge_1" to="a10_merge" fromLane="0" toLane="1" dir="s" state="M"/>
    <connection from=":a10Merge_1" to="a10_merge" fromLane="1" toLane="2" dir="s" state="M"/>
    <connection from=":a10Merge_3" to="a10e_triangle" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Merge_3" to="a10e_triangle" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":a10Merged_0" to="a10_weissensee" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Merged_0" to="a10_weissensee" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":a10Merged_2" to="a10e_merge" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Merged_2" to="a10e_merge" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":a10Ramp_0" to="a10_ramp" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Ramp_1" to="a10_ramp" fromLane="0" toLane="1" dir="s" state="M"/>
    <connection from=":a10Ramp_1" to="a10_ramp" fromLane="1" toLane="2" dir="s" state="M"/>
    <connection from=":a10Ramp_3" to="a10e_weissensee" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Ramp_3" to="a10e_weissensee" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":a10Ramped_0" to="a10_west" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Ramped_0" to="a10_west" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":a10Ramped_2" to="a10e_ramp" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":a10Ramped_2" to="a10e_ramp" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":b2Ramp_0" to="b2_birkenhoehe" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":b2Ramp_1" to="b2n_bernau" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":b2Ramp_2" to="b2_birkenhoehe" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":b2Ramp_3" to="b2n_bernau" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":b2South_0" to="entry_ramp" fromLane="0" toLane="0" dir="R" state="M"/>
    <connection from=":b2South_1" to="b2_lindenberg" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":b2South_2" to="b2n_weissensee" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":b2South_3" to="entry_ramp" fromLane="0" toLane="0" via=":b2South_4_0" dir="l" state="m"/>
    <connection from=":b2South_4" to="entry_ramp" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":exit_0" to="exit_ramp" fromLane="0" toLane="0" dir="R" state="M"/>
    <connection from=":exit_1" to="a11_birkholzaue" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":exit_1" to="a11_birkholzaue" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":exit_3" to="a11n_exit" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":exit_3" to="a11n_exit" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":exit_5" to="exit_ramp" fromLane="0" toLane="0" via=":exit_6_0" dir="l" state="m"/>
    <connection from=":exit_6" to="exit_ramp" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":exitLane_0" to="a11_exit" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":exitLane_0" to="a11_exit" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":exitLane_0" to="a11_exit" fromLane="2" toLane="2" dir="s" state="M"/>
    <connection from=":exitLane_3" to="a11n_bernau" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":exitLane_3" to="a11n_bernau" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":iceNorth_0" to="a11_schwanebeck" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":iceNorth_0" to="a11_schwanebeck" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":iceNorth_2" to="a11n_birkholzaue" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":iceNorth_2" to="a11n_birkholzaue" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":iceSouth_0" to="a11_triangle" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":iceSouth_0" to="a11_triangle" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":iceSouth_2" to="a11n_schwanebeck" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":iceSouth_2" to="a11n_schwanebeck" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":triangle_0" to="a11_to_a10" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":triangle_1" to="a11n_triangle" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":triangle_1" to="a11n_triangle" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":village_0" to="zepernick_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":village_1" to="b2_village_south" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":village_2" to="birkholz_out" fromLane="0" toLane="0" via=":village_12_0" dir="l" state="m"/>
    <connection from=":village_12" to="birkholz_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":village_3" to="b2n_village_north" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":village_4" to="zepernick_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":village_5" to="b2_village_south" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":village_6" to="birkholz_out" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":village_7" to="b2n_village_north" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":village_8" to="zepernick_out" fromLane="0" toLane="0" via=":village_13_0" dir="l" state="m"/>
    <connection from=":village_13" to="zepernick_out" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":village_9" to="b2_village_south" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":village_10" to="birkholz_out" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":village_11" to="b2n_village_north" fromLane="0" toLane="0" dir="l" state="M"/>
    <connection from=":villageNorth_0" to="b2_village_north" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":villageNorth_1" to="b2n_birkenhoehe" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":villageSouth_0" to="b2_weissensee" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":villageSouth_1" to="b2n_village_south" fromLane="0" toLane="0" dir="s" state="M"/>

</net>
