package org.viscotide.secular;

import org.viscotide.Units;
import org.viscotide.rheology.Maxwell;
import org.viscotide.rheology.Rheology;
import org.viscotide.tide.DeformableBody;

/** HD 80606 b on the orbit of the paper's red trajectory. */
public final class Planets {

    public static final double STAR = 2.0088092e30;
    public static final double MASS = 7.7459434e27;
    public static final double RADIUS = 68488344.6;
    public static final double AXIS = 0.0647555 * Units.AU;
    public static final double MEAN_MOTION = Math.sqrt(Units.G * (STAR + MASS) / Math.pow(AXIS, 3));

    private Planets() {}

    public static DeformableBody with(Rheology rheology) {
        return new DeformableBody("planet", MASS, RADIUS, rheology).withMomentOfInertia(0.25);
    }

    public static DeformableBody maxwell(double nTau) {
        return with(new Maxwell(0.5, nTau / MEAN_MOTION));
    }

    /** Returns Maxwell's rheology with the Love numbers of a homogeneous fluid. */
    public static Maxwell fluid(int maxDegree, double tau, double elasticTime) {
        double[] love = new double[maxDegree - 1];
        double[] times = new double[maxDegree - 1];
        for (int l = 2; l <= maxDegree; l++) {
            love[l - 2] = 1.5 / (l - 1);
            times[l - 2] = tau;
        }
        return new Maxwell(love, times, elasticTime);
    }
}
