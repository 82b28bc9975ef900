package org.viscotide.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.PVCoordinates;
import org.viscotide.Units;
import org.viscotide.orekit.HotJupiter;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.Inertia;
import org.viscotide.tide.Spin;

/** How the direct integration's cost and error scale: with the relaxation time, with the bodies, and over 1e6 orbits. */
public final class ScalingBenchmark {

    private static final double AXIS = 3 * HotJupiter.A;
    private static final double MOTION = HotJupiter.N / Math.sqrt(27);
    private static final double PERIOD = 2 * Math.PI / MOTION;

    private ScalingBenchmark() {}

    public static void main(String[] args) {
        relaxationTimes();
        bodies();
        drift();
    }

    private static SpacecraftState start(Tides tides, double e) {
        return tides.initialState(HotJupiter.flat(tides, AXIS, e), HotJupiter.spin(0.83, 1.2));
    }

    /** Returns the least processor time per orbit, in microseconds, of three runs. */
    private static double cost(Tides tides, SpacecraftState start, double orbits) {
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 3; round++) {
            long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            tides.propagator(start).propagate(HotJupiter.START.shiftedBy(orbits * PERIOD));
            best = Math.min(
                    best, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / (1e3 * orbits));
        }
        return best;
    }

    private static void relaxationTimes() {
        System.out.println("n tau   us/orbit at e = 0.3   at e = 0.8");
        for (double nTau : new double[] {1e-7, 1e-5, 1e-3, 0.1, 1, 100, 1e4, 1e6}) {
            Tides near = hotJupiter(nTau / MOTION);
            // Four times as wide, so that the periapsis is about the same, and so eight times as slow.
            Tides far = hotJupiter(8 * nTau / MOTION);
            SpacecraftState wide = far.initialState(HotJupiter.flat(far, 4 * AXIS, 0.8), HotJupiter.spin(0.83, 1.2));
            System.out.printf(
                    Locale.ROOT,
                    "%.0e %12.1f %17.1f%n",
                    nTau,
                    cost(near, start(near, 0.3), 2e4),
                    8 * cost(far, wide, 8e4));
        }
    }

    private static Tides hotJupiter(double tau) {
        return new Tides(
                HotJupiter.STAR, HotJupiter.planet(new Maxwell(0.5, tau)).withInertia(Inertia.DEFORMED));
    }

    /** A star and planets of an Earth's mass, all deformable, each orbit 1.3 times as wide as the last. */
    private static void bodies() {
        System.out.println("bodies  pairs  us/orbit  us/orbit/pair");
        for (int count : new int[] {3, 10, 30}) {
            Tides tides = new Tides(
                    new DeformableBody("star", Units.SOLAR_MASS, Units.SOLAR_RADIUS, new Maxwell(0.03, 1)), earth(1));
            List<PVCoordinates> further = new ArrayList<>();
            for (int b = 2; b < count; b++) {
                tides = tides.withBody(earth(b));
                further.add(new KeplerianOrbit(
                                AXIS * Math.pow(1.3, b - 1),
                                0.02,
                                0.02,
                                b,
                                2.0 * b,
                                3.0 * b,
                                PositionAngleType.MEAN,
                                HotJupiter.FRAME,
                                HotJupiter.START,
                                tides.getMu())
                        .getPVCoordinates());
            }
            Spin[] spins = Collections.nCopies(count, HotJupiter.spin(0.4, 0.3)).toArray(Spin[]::new);
            double cost = cost(
                    tides,
                    tides.initialState(new SpacecraftState(HotJupiter.flat(tides, AXIS, 0.02)), further, spins),
                    1000);
            int pairs = count * (count - 1) / 2;
            System.out.printf(Locale.ROOT, "%6d %6d %9.0f %10.1f%n", count, pairs, cost, cost / pairs);
        }
    }

    private static DeformableBody earth(int number) {
        return new DeformableBody("planet " + number, Units.EARTH_MASS, Units.EARTH_RADIUS, new Maxwell(0.9, 600));
    }

    private static void drift() {
        System.out.println("No dissipation: largest relative change of energy in 1e6 orbits, at the default tolerance");
        for (double e : new double[] {0, 0.3, 0.7}) {
            Tides tides = hotJupiter(0);
            SpacecraftState start = start(tides, e);
            NumericalPropagator propagator = tides.propagator(start);
            double largest = 0;
            for (int part = 1; part <= 10; part++) {
                SpacecraftState state = propagator.propagate(HotJupiter.START.shiftedBy(part * 1e5 * PERIOD));
                largest = Math.max(
                        largest,
                        Math.abs(tides.conserved(state).energy()
                                        / tides.conserved(start).energy()
                                - 1));
            }
            System.out.printf(Locale.ROOT, "e = %.1f  %.1e%n", e, largest);
        }
    }
}
