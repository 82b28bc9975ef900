package org.viscotide.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.orekit.HotJupiter.A;
import static org.viscotide.orekit.HotJupiter.N;
import static org.viscotide.orekit.HotJupiter.STAR;
import static org.viscotide.orekit.HotJupiter.START;

import java.nio.file.Path;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.errors.OrekitException;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.AbsolutePVCoordinates;
import org.viscotide.Table;
import org.viscotide.internal.cli.Cli;
import org.viscotide.orekit.HotJupiter;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.Maxwell;
import org.viscotide.secular.SecularTide;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.Inertia;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** What accumulates over many orbits at the default tolerance. */
@Tag("long")
class LongRunTest {

    private static final double AXIS = 3 * A;
    private static final double MOTION = N / Math.sqrt(27);

    @ParameterizedTest
    @ValueSource(strings = {"eccentric", "viscous", "stiff", "sun-earth-moon"})
    void benchmarksMatchTheirHistories(String name, @TempDir Path folder) {
        Path scenario = Path.of("src/test/resources/benchmarks", name + ".toml");
        Cli result = Cli.run("run", scenario, "--no-plot", "--out", folder.resolve("out"));
        assertEquals(0, result.status(), result.err());
        assertTrue(Histories.misfit(name, Histories.ofRun(name, folder.resolve("out"))) < 0.1);

        Table events = Table.read(folder.resolve("out/events.csv"));
        List<String> found =
                events.rows().stream().map(row -> row.get(2) + " " + row.get(3)).toList();
        assertEquals(name.equals("viscous") ? List.of("resonance_capture 4:1") : List.of(), found);
    }

    /** On a round orbit in the equator, the torque is 3/2 G M^2 R^5 / a^6 Im k(2 omega - 2 n). */
    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-4, 0.1, 100, 1e6})
    void secularTorqueIsRightAtAnyRelaxationTime(double nTau) {
        DeformableBody body =
                HotJupiter.planet(new Maxwell(0.01, nTau / MOTION)).withInertia(Inertia.DEFORMED);
        Tides tides = new Tides(STAR, body).withHeatBudget();
        SpacecraftState start =
                tides.initialState(HotJupiter.flat(tides, AXIS, 0), Spin.of(new Vector3D(0, 0, 4.3 * MOTION)));
        double time = (nTau == 0.1 ? 20 : 2000) * 2 * Math.PI / MOTION;
        SpacecraftState end = tides.propagator(start).propagate(START.shiftedBy(time));

        double x = 6.6 * nTau;
        double torque = -1.5
                * STAR.gm()
                * STAR.mass()
                * Math.pow(body.radius(), 5)
                / Math.pow(AXIS, 6)
                * 0.01
                * x
                / (1 + x * x);
        double gained = tides.read(end).angularMomentum().getZ()
                - tides.read(start).angularMomentum().getZ();
        assertEquals(1, gained / (torque * time), 2e-3);
        assertEquals(1, tides.conserved(end).heat() / (-torque * 3.3 * MOTION * time), 2e-3);
    }

    /** The averaged torque at the two ends, on a tilted and eccentric orbit, where far more must cancel. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e6})
    void energyLostIsTheSecularHeatAtBothEnds(double nTau) {
        DeformableBody body = HotJupiter.planet(new Maxwell(0.5, nTau / MOTION)).withoutRotationalBulge();
        Tides tides = new Tides(STAR, body).withHeatBudget();
        double tilt = 0.3;
        Vector3D omega = new Vector3D(Math.sqrt(0.5) * Math.sin(tilt), Math.sqrt(0.5) * Math.sin(tilt), Math.cos(tilt))
                .scalarMultiply(4.27 * MOTION);
        SpacecraftState start = tides.initialState(HotJupiter.flat(tides, AXIS, 0.3), Spin.of(omega));
        double time = 5000 * 2 * Math.PI / MOTION;
        SpacecraftState end = tides.propagator(start).propagate(START.shiftedBy(time));

        double expected =
                SecularTide.of(body, STAR.mass(), AXIS, 0.3).rates(4.27, tilt).heating() * time;
        assertEquals(1, tides.conserved(end).heat() / expected, 0.02);
        assertEquals(1, (tides.conserved(start).energy() - tides.conserved(end).energy()) / expected, 0.02);
    }

    /** A twentieth of the million orbits over which the drift must stay below the tolerance. */
    @Test
    void energyDoesNotDriftWithoutDissipation() {
        Tides tides = new Tides(STAR, HotJupiter.planet(new Maxwell(0.5, 0)).withInertia(Inertia.DEFORMED));
        SpacecraftState start = tides.initialState(HotJupiter.flat(tides, AXIS, 0.5), HotJupiter.spin(0.8, 1));
        SpacecraftState end = tides.propagator(start).propagate(START.shiftedBy(5e4 * 2 * Math.PI / MOTION));
        assertEquals(
                1,
                tides.conserved(end).energy() / tides.conserved(start).energy(),
                ExponentialCollocation.DEFAULT_TOLERANCE / 20);
    }

    @Test
    void bodiesThatMeetEndTheRunWithAReason() {
        Tides tides = new Tides(STAR, new PointMass("stone", 1));
        AbsolutePVCoordinates falling =
                new AbsolutePVCoordinates(HotJupiter.FRAME, START, new Vector3D(A, 0, 0), Vector3D.ZERO);
        NumericalPropagator propagator = tides.propagator(tides.initialState(new SpacecraftState(falling), List.of()));
        OrekitException failure = assertThrows(OrekitException.class, () -> propagator.propagate(START.shiftedBy(1e6)));
        assertTrue(failure.getMessage().contains("Bodies may have met"), failure.getMessage());
    }
}
