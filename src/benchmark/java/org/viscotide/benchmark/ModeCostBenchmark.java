package org.viscotide.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.viscotide.Units;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.RelaxationModes;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** The cost of an orbit against the number of relaxation modes, whose times span six decades about 1 / n. */
public final class ModeCostBenchmark {

    private static final int[] COUNTS = {1, 2, 4, 8, 16, 32, 64};
    private static final int ORBITS = 1000;
    private static final int ROUNDS = 5;

    private ModeCostBenchmark() {}

    /** Prints the least processor time of several rounds, in which the counts take turns. */
    public static void main(String[] args) {
        double[] best = new double[COUNTS.length];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < COUNTS.length; i++) {
                best[i] = Math.min(best[i], microsecondsPerOrbit(COUNTS[i]));
            }
        }
        System.out.println("modes  us/orbit  against one mode  per further mode");
        for (int i = 0; i < COUNTS.length; i++) {
            double ratio = best[i] / best[0];
            System.out.printf(
                    Locale.ROOT,
                    "%5d %9.1f %17.2f %17.2f%n",
                    COUNTS[i],
                    best[i],
                    ratio,
                    (ratio - 1) / Math.max(1, COUNTS[i] - 1));
        }
    }

    private static double microsecondsPerOrbit(int count) {
        List<RelaxationModes.Mode> modes = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            modes.add(new RelaxationModes.Mode(0.6 / count, 5e4 * Math.pow(10, 6 * (j + 0.5) / count - 3)));
        }
        RelaxationModes rheology = new RelaxationModes(List.of(new RelaxationModes.Degree(0.3, modes)));
        Tides tides = new Tides(
                new PointMass("star", Units.SOLAR_MASS),
                new DeformableBody("planet", Units.EARTH_MASS, Units.EARTH_RADIUS, rheology));
        Orbit orbit = new KeplerianOrbit(
                0.1 * Units.AU,
                0.2,
                0,
                0,
                0,
                0,
                PositionAngleType.MEAN,
                FramesFactory.getGCRF(),
                AbsoluteDate.J2000_EPOCH,
                tides.getMu());
        Vector3D omega = new Vector3D(1, 0, 3).scalarMultiply(orbit.getKeplerianMeanMotion());
        NumericalPropagator propagator = tides.propagator(tides.initialState(orbit, Spin.of(omega)));
        long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        propagator.propagate(orbit.getDate().shiftedBy(ORBITS * orbit.getKeplerianPeriod()));
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / (1e3 * ORBITS);
    }
}
