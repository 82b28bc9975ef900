package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.viscotide.orekit.HotJupiter.A;
import static org.viscotide.orekit.HotJupiter.N;
import static org.viscotide.orekit.HotJupiter.PERIOD;
import static org.viscotide.orekit.HotJupiter.STAR;
import static org.viscotide.orekit.HotJupiter.START;
import static org.viscotide.orekit.HotJupiter.after;
import static org.viscotide.orekit.HotJupiter.assertClose;
import static org.viscotide.orekit.HotJupiter.flat;
import static org.viscotide.orekit.HotJupiter.planet;
import static org.viscotide.orekit.HotJupiter.spin;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.Constants;
import org.viscotide.Units;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.rheology.Maxwell;
import org.viscotide.rheology.Rheology;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.Figure;
import org.viscotide.tide.Inertia;
import org.viscotide.tide.InitialShape;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;
import org.viscotide.tide.TidalState;

/** The direct equations in limits that have a formula. */
class ClosedFormsTest {

    private static double periapsisLongitude(SpacecraftState state) {
        return Math.atan2(state.getOrbit().getEquinoctialEy(), state.getOrbit().getEquinoctialEx());
    }

    /** An elastic bulge of degree l attracts its perturber by (l + 1) k_l G M (R / r)^(2l + 1) / r^2. */
    @Test
    void elasticPullIsRadialAtEveryDegree() {
        for (int l = 2; l <= Rheology.DEGREE_LIMIT; l++) {
            double[] love = new double[l - 1];
            love[l - 2] = 0.7;
            DeformableBody body =
                    planet(new Maxwell(love, new double[l - 1], 0)).withoutRotationalBulge();
            Tides tides = new Tides(STAR, body);
            SpacecraftState state = HotJupiter.start(tides);
            TidalForce force = tides.install(new NumericalPropagator(new ExponentialCollocation()));

            double r = state.getPosition().getNorm();
            double size = (l + 1)
                    * 0.7
                    * tides.getMu()
                    * STAR.mass()
                    / body.mass()
                    * Math.pow(body.radius() / r, 2 * l + 1)
                    / (r * r);
            assertClose(
                    state.getPosition().scalarMultiply(-size / r),
                    force.acceleration(state, force.getParameters()),
                    1e-12);
        }
    }

    /** Sterne (1939), with the Love number in place of twice the apsidal constant. */
    @Test
    void periapsisAdvancesAsSterneFound() {
        DeformableBody body = planet(new Maxwell(0.5, 0));
        Tides tides = new Tides(STAR, body);
        double a = 2 * A, e = 0.3, n = N / Math.sqrt(8), e2 = e * e;
        double time = 400 * 2 * Math.PI / n;
        SpacecraftState end = after(tides, tides.initialState(flat(tides, a, e), spin(1, 0)), time);

        double q = STAR.mass() / body.mass();
        double tidal = 7.5 * q * (1 + 1.5 * e2 + e2 * e2 / 8) / Math.pow(1 - e2, 5);
        double rotational = 0.5 * (1 + q) * Math.pow(N / n, 2) / Math.pow(1 - e2, 2);
        double expected = 0.5 * Math.pow(body.radius() / a, 5) * (tidal + rotational) * n * time;
        assertEquals(expected, periapsisLongitude(end), 1e-4 * expected);
    }

    @Test
    void relativityAdvancesThePeriapsisOfEqualMasses() {
        Tides tides = new Tides(STAR, new PointMass("twin", STAR.mass())).withRelativity();
        Orbit orbit = flat(tides, Units.AU, 0.6);
        SpacecraftState end = after(tides, tides.initialState(orbit), 50 * orbit.getKeplerianPeriod());

        double expected = 50 * 6 * Math.PI * tides.getMu() / (Math.pow(Constants.SPEED_OF_LIGHT, 2) * Units.AU * 0.64);
        assertEquals(expected, periapsisLongitude(end), 1e-3 * expected);
    }

    /** The torque of a constant time lag (Mignard 1979), at one instant. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, 1e-7})
    void shortRelaxationGivesTheTorqueOfAConstantLag(double nTau) {
        DeformableBody body = planet(new Maxwell(0.5, nTau / N)).withoutRotationalBulge();
        Tides tides = new Tides(STAR, body);
        SpacecraftState start = HotJupiter.start(tides);
        for (SpacecraftState state :
                List.of(start, tides.propagator(start).propagate(START.shiftedBy(1.37 * PERIOD)))) {
            TidalState tide = tides.read(state);
            Vector3D unit = state.getPosition().normalize();
            double r = state.getPosition().getNorm();
            Vector3D orbital = state.getPVCoordinates().getMomentum().scalarMultiply(1 / (r * r));
            Vector3D slip =
                    tide.spin().subtract(tide.spin().dotProduct(unit), unit).subtract(orbital);
            double strength =
                    3 * 0.5 * nTau / N * STAR.gm() * STAR.mass() * Math.pow(body.radius(), 5) / Math.pow(r, 6);
            assertClose(slip.scalarMultiply(-strength), tide.torque(), 10 * nTau + 2e-4);
            assertEquals(
                    1,
                    tide.heating()
                            / (strength
                                    * (slip.getNormSq()
                                            + 3
                                                    * Math.pow(
                                                            state.getPVCoordinates()
                                                                            .getVelocity()
                                                                            .dotProduct(unit)
                                                                    / r,
                                                            2))),
                    10 * nTau + 4e-4);
        }
    }

    @Test
    void equilibriumShapeHasItsStokesCoefficientsAndInertia() {
        DeformableBody body = planet(new Maxwell(new double[] {0.5, 0.2}, new double[] {1e4, 1e4}, 3e3))
                .withInertia(Inertia.DEFORMED);
        Tides tides = new Tides(body, STAR);
        Orbit orbit =
                new KeplerianOrbit(A, 0, 0, 0, 0, 0.4, PositionAngleType.MEAN, HotJupiter.FRAME, START, tides.getMu());
        TidalState tide = tides.read(tides.initialState(orbit, spin(2, 0).withShape(InitialShape.EQUILIBRIUM)));

        double radius = body.radius();
        double tidal = STAR.mass() / body.mass() * Math.pow(radius / A, 3);
        double j2 = 0.5 * (4 * N * N * Math.pow(radius, 3) / (3 * body.gm()) + tidal / 2);
        double epsilon = 0.5 * tidal / 4;
        assertEquals(j2, tide.j2(), 1e-12 * j2);
        assertEquals(-j2, tide.stokes(2, 0).getReal(), 1e-12 * j2);
        assertEquals(epsilon, tide.epsilon(), 1e-12 * epsilon);
        assertEquals(epsilon * Math.cos(0.8), tide.stokes(2, 2).getReal(), 1e-12 * epsilon);
        assertEquals(epsilon * Math.sin(0.8), tide.stokes(2, 2).getImaginary(), 1e-12 * epsilon);
        double c31 = -0.2 * tidal * radius / A / 4;
        assertEquals(c31 * Math.sin(0.4), tide.stokes(3, 1).getImaginary(), 1e-12 * Math.abs(c31));
        assertEquals(2, tide.spinRatio(), 1e-12);

        double unit = body.mass() * radius * radius;
        assertEquals(0.25 + 2 * j2 / 3, tide.inertia().getEntry(2, 2) / unit, 1e-14);
        assertEquals(-2 * epsilon * Math.sin(0.8), tide.inertia().getEntry(0, 1) / unit, 1e-14);
        assertClose(new Vector3D(tide.inertia().operate(tide.spin().toArray())), tide.angularMomentum(), 1e-14);
    }

    /** On a round orbit in the equator, the bulge is the equilibrium one times k(2 n - 2 omega) / k(0). */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.3, 100, 1e6})
    void relaxedShapeIsTheForcedResponse(double nTau) {
        Tides tides = new Tides(STAR, planet(new Maxwell(0.5, nTau / N)));
        Orbit orbit = flat(tides, A, 0);
        Complex relaxed = tides.read(tides.initialState(orbit, spin(2.7, 0))).z(2, 2);
        Complex fluid = tides.read(tides.initialState(orbit, spin(2.7, 0).withShape(InitialShape.EQUILIBRIUM)))
                .z(2, 2);

        Complex expected = fluid.divide(new Complex(1, 2 * (1 - 2.7) * nTau));
        assertEquals(expected.getImaginary(), relaxed.getImaginary(), 1e-7 * Math.abs(expected.getImaginary()));
        assertEquals(expected.getReal(), relaxed.getReal(), 1e-7 * expected.norm());
    }

    @Test
    void relaxedShapeComesBackAfterAnEccentricOrbit() {
        Maxwell slow = new Maxwell(new double[] {1e-7, 1e-7}, new double[] {1e3 * PERIOD, 1e4 * PERIOD}, 0);
        Tides tides = new Tides(STAR, planet(slow).withoutRotationalBulge());
        Orbit orbit = flat(tides, 25 * A, 0.97).shiftedBy(0.3 * PERIOD);
        SpacecraftState start = tides.initialState(orbit, spin(0.9137, 0.8));
        TidalState before = tides.read(start);
        TidalState later = tides.read(after(tides, start, orbit.getKeplerianPeriod()));
        for (int l = 2; l <= 3; l++) {
            for (int m = 0; m <= l; m++) {
                assertEquals(
                        0,
                        before.z(l, m).subtract(later.z(l, m)).norm(),
                        1e-4 * before.z(l, m).norm());
            }
        }
    }

    /** A bulge that cannot follow the wobble is as good as rigid, so the spin keeps its angle from the body's axis. */
    @Test
    void relaxedShapeOfAWobblingBodyKeepsItsSlowBulgeInTheBody() {
        DeformableBody body = planet(new Maxwell(0.5, 1e9 * PERIOD)).withFigure(Figure.of(1e-6, 0));
        Tides tides = new Tides(body, new PointMass("dust", 0));
        Spin tilted = spin(3, 0.01).withOrientation(Rotation.IDENTITY);
        SpacecraftState start = tides.initialState(flat(tides, 100 * A, 0), tilted);
        double j2 = 1e-6 + 0.5 * 9 * N * N * Math.pow(body.radius(), 3) / (3 * body.gm());
        double rate = 3 * N * j2 / (0.25 - j2 / 3);
        TidalState later = tides.read(after(tides, start, Math.PI / rate));

        Vector3D inBody =
                later.orientation().orElseThrow().applyInverseTo(later.spin()).normalize();
        assertEquals(0, inBody.distance(new Vector3D(-Math.sin(0.01), 0, Math.cos(0.01))), 2e-5);
    }

    @Test
    void relaxedShapeOfAFlybyIsTheEquilibrium() {
        Tides tides = HotJupiter.tides();
        Orbit flyby = flat(tides, -A, 1.5);
        Spin spin = spin(2, 1);
        assertArrayEquals(
                tides.initialState(flyby, spin.withShape(InitialShape.EQUILIBRIUM))
                        .getAdditionalState(Tides.STATE_NAME),
                tides.initialState(flyby, spin).getAdditionalState(Tides.STATE_NAME));
    }

    @Test
    void momentOfInertiaDefaultsToDarwinRadau() {
        assertEquals(0.4, new DeformableBody("fluid", 1, 1, new Maxwell(1.5, 1)).momentOfInertia(), 1e-15);
        assertEquals(0.3306, new DeformableBody("earth", 1, 1, new Maxwell(0.934, 1)).momentOfInertia(), 5e-4);
    }
}
