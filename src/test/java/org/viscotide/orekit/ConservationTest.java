package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.orekit.HotJupiter.A;
import static org.viscotide.orekit.HotJupiter.FRAME;
import static org.viscotide.orekit.HotJupiter.N;
import static org.viscotide.orekit.HotJupiter.PERIOD;
import static org.viscotide.orekit.HotJupiter.STAR;
import static org.viscotide.orekit.HotJupiter.START;
import static org.viscotide.orekit.HotJupiter.after;
import static org.viscotide.orekit.HotJupiter.assertClose;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.utils.PVCoordinates;
import org.viscotide.Units;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.Conserved;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.Inertia;
import org.viscotide.tide.InitialShape;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;
import org.viscotide.tide.TidalState;

/** Laws that hold for any system, on random ones of degree up to 8. */
class ConservationTest {

    private record Case(DeformableBody planet, PVCoordinates orbit, Vector3D omega, InitialShape shape) {

        static Case of(long seed) {
            Random random = new Random(seed);
            int degrees = 1 + random.nextInt(7);
            double tau = PERIOD * Math.pow(10, -2 + 3 * random.nextDouble());
            Maxwell rheology = new Maxwell(
                    random.doubles(degrees, 0.1, 1).toArray(),
                    random.doubles(degrees, tau, 2 * tau).toArray(),
                    random.nextBoolean() ? 0 : tau * random.nextDouble());
            double e = 0.9 * random.nextDouble();
            double mu = STAR.gm() + HotJupiter.planet(rheology).gm();
            double[] angles = random.doubles(4, 0, Math.PI).toArray();
            Orbit orbit = new KeplerianOrbit(
                    0.6 * A / (1 - e),
                    e,
                    angles[0],
                    angles[1],
                    angles[2],
                    angles[3],
                    PositionAngleType.TRUE,
                    FRAME,
                    START,
                    mu);
            return new Case(
                    HotJupiter.planet(rheology).withInertia(Inertia.values()[random.nextInt(2)]),
                    new PVCoordinates(
                            orbit.getPosition(), orbit.getPVCoordinates().getVelocity()),
                    new Vector3D(random.doubles(3, -2 * N, 2 * N).toArray()),
                    InitialShape.values()[random.nextInt(3)]);
        }

        SpacecraftState start(Tides tides, Rotation turn, double sign) {
            PVCoordinates pv = new PVCoordinates(turn.applyTo(orbit.getPosition()), turn.applyTo(orbit.getVelocity()));
            return tides.initialState(
                    new CartesianOrbit(new PVCoordinates(sign, pv), FRAME, START, tides.getMu()),
                    Spin.of(turn.applyTo(omega)).withShape(shape));
        }

        SpacecraftState start(Tides tides) {
            return start(tides, Rotation.IDENTITY, 1);
        }

        double span() {
            return 2 * new CartesianOrbit(orbit, FRAME, START, STAR.gm()).getKeplerianPeriod();
        }
    }

    @Property(tries = 25, seed = "1")
    void angularMomentumIsConservedAndLostEnergyIsHeat(@ForAll long seed) {
        Case c = Case.of(seed);
        Tides tides = new Tides(STAR, c.planet()).withHeatBudget();
        SpacecraftState start = c.start(tides);
        Conserved before = tides.conserved(start);
        Conserved later = tides.conserved(after(tides, start, c.span()));

        double spin = tides.read(start).angularMomentum().getNorm();
        assertEquals(0, later.angularMomentum().distance(before.angularMomentum()), 1e-9 * spin);
        assertTrue(later.heat() > 0);
        assertEquals(later.heat() + later.inertiaWork(), before.energy() - later.energy(), 1e-6 * later.heat());
        assertTrue(c.planet().inertia() == Inertia.CONSTANT || later.inertiaWork() == 0);
    }

    @Property(tries = 12, seed = "2")
    void resultsDoNotDependOnTheAxesOrOnWhichBodyIsCentral(@ForAll long seed) {
        Case c = Case.of(seed);
        double[] q = new Random(~seed).doubles(4, -1, 1).toArray();
        Rotation turn = new Rotation(q[0], q[1], q[2], q[3], true);
        Tides tides = new Tides(STAR, c.planet());
        Tides swapped = new Tides(c.planet(), STAR);
        SpacecraftState plain = after(tides, c.start(tides), c.span());
        SpacecraftState turned = after(swapped, c.start(swapped, turn, -1), c.span());

        assertClose(turn.applyTo(plain.getPosition()), turned.getPosition().negate(), 1e-9);
        TidalState expected = tides.read(plain);
        TidalState actual = swapped.read(turned);
        assertClose(turn.applyTo(expected.spin()), actual.spin(), 1e-10);
        assertEquals(expected.heating(), actual.heating(), 1e-6 * expected.heating());
        int l = c.planet().rheology().maxDegree();
        double size = IntStream.rangeClosed(0, l)
                .mapToDouble(m -> expected.z(l, m).norm())
                .sum();
        for (int m = -l; m <= l; m++) {
            assertEquals(0, expected.z(l, m).subtract(actual.z(l, m, turn)).norm(), 1e-5 * size);
        }
    }

    @Property(tries = 8, seed = "3")
    void bothFramesAndBothIntegratorsAgree(@ForAll long seed) {
        Case c = Case.of(seed);
        Tides inertial = new Tides(STAR, c.planet()).withOrientation();
        Tides body = inertial.withBodyFrame();
        double span = Math.min(c.span(), 3 * PERIOD);
        SpacecraftState first = after(inertial, c.start(inertial), span);
        SpacecraftState second = body.propagator(c.start(body)).propagate(START.shiftedBy(span));

        assertClose(first.getPosition(), second.getPosition(), 1e-9);
        assertClose(inertial.read(first).spin(), body.read(second).spin(), 1e-9);
        assertEquals(
                inertial.read(first).epsilon(),
                body.read(second).epsilon(),
                1e-7 * Math.abs(body.read(second).j2()));
        Rotation one = inertial.read(first).orientation().orElseThrow();
        assertEquals(0, Rotation.distance(one, body.read(second).orientation().orElseThrow()), 1e-8);
    }

    /** A spin along the orbit normal stays there, and a start a hair away from the special one ends a hair away. */
    @ParameterizedTest
    @CsvSource({"0, 0.3, 0", "0, 0, 0", "1, 0, 0", "2.5, 0, 180", "2.5, 0.4, 180", "2.5, 0.4, 0"})
    void specialStartsAreRegular(double ratio, double e, double degrees) {
        for (Inertia inertia : Inertia.values()) {
            Tides tides = new Tides(STAR, HotJupiter.planet(HotJupiter.RHEOLOGY).withInertia(inertia));
            Vector3D omega = new Vector3D(0, 0, degrees == 0 ? ratio * N : -ratio * N);
            SpacecraftState exact =
                    after(tides, tides.initialState(HotJupiter.flat(tides, A, e), Spin.of(omega)), 3 * PERIOD);
            Spin nudged = Spin.of(omega.add(new Vector3D(1, -2, 1).scalarMultiply(1e-11 * N)));
            SpacecraftState near =
                    after(tides, tides.initialState(HotJupiter.flat(tides, A, e + 1e-12), nudged), 3 * PERIOD);

            assertEquals(
                    0, tides.read(exact).spin().crossProduct(Vector3D.PLUS_K).getNorm(), 1e-13 * N);
            assertEquals(Math.toRadians(degrees), tides.read(exact).obliquity(), 1e-10);
            assertEquals(0, tides.read(exact).spin().distance(tides.read(near).spin()), 1e-9 * N);
            assertClose(exact.getPosition(), near.getPosition(), 1e-9);
        }
    }

    @Test
    void fourBodiesWithRelativityKeepTheirTotals() {
        DeformableBody moon = new DeformableBody("moon", 1e24, 4e6, new Maxwell(0.9, 600));
        Tides tides = new Tides(STAR, HotJupiter.planet(HotJupiter.RHEOLOGY))
                .withBody(new PointMass("outer", 5 * Units.JUPITER_MASS))
                .withBody(moon, "outer")
                .withRelativity()
                .withHeatBudget();
        PVCoordinates outer = new PVCoordinates(new Vector3D(0, 3e10, 2e9), new Vector3D(-6.6e4, 0, 0));
        PVCoordinates satellite =
                new PVCoordinates(1, outer, 1, new PVCoordinates(new Vector3D(4e8, 0, 0), new Vector3D(0, 4e4, 3e3)));
        SpacecraftState start = tides.initialState(
                new SpacecraftState(HotJupiter.flat(tides, A, 0.3)),
                List.of(outer, satellite),
                HotJupiter.spin(2, 1),
                HotJupiter.spin(3, 0.5));
        SpacecraftState end = after(tides, start, 10.4 * PERIOD);

        // Relativity moves these totals by 1e-6; what it leaves out is that times itself, or times the tide.
        Conserved before = tides.conserved(start);
        Conserved later = tides.conserved(end);
        assertClose(before.angularMomentum(), later.angularMomentum(), 1e-10);
        assertEquals(1, (later.energy() + later.heat() + later.inertiaWork()) / before.energy(), 1e-9);
        assertEquals(4e8, tides.read(end, "moon").semiMajorAxis(), 2e7);
    }
}
