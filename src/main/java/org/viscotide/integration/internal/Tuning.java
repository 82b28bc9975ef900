package org.viscotide.integration.internal;

/** Temporary. */
public final class Tuning {
    static double p(String n, double d) {
        return Double.parseDouble(System.getProperty(n, "" + d));
    }

    static final double RESOLUTION = p("res", 1),
            TIDE = p("tide", 10),
            FLOOR = p("floor", 0.3),
            OWN = p("own", 1),
            TRIAXIAL = p("tri", 1),
            CONVERGED = p("conv", 0.01),
            AIM = p("aim", 0.3),
            GAIN = p("gain", 0.04);
    public static final double[] errors = new double[4];
    public static long steps, rejected, passes;
    public static final boolean TRACE = Boolean.getBoolean("trace");
}
