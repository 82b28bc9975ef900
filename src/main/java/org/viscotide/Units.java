package org.viscotide;

/** The constant of gravitation and astronomical units in SI. Masses and radii are the IAU 2015 nominal values. */
public final class Units {

    /** The constant of gravitation (CODATA 2018), in m^3/(kg s^2). */
    public static final double G = 6.67430e-11;

    public static final double SOLAR_MASS = 1.3271244e20 / G;
    public static final double JUPITER_MASS = 1.2668653e17 / G;
    public static final double EARTH_MASS = 3.986004e14 / G;

    public static final double AU = 149_597_870_700.0;
    public static final double SOLAR_RADIUS = 6.957e8;
    public static final double JUPITER_RADIUS = 7.1492e7;
    public static final double EARTH_RADIUS = 6.3781e6;

    public static final double HOUR = 3600;
    public static final double DAY = 86_400;

    /** The Julian year. */
    public static final double YEAR = 365.25 * DAY;

    private Units() {}
}
