package org.viscotide.secular;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.Units.YEAR;
import static org.viscotide.secular.Planets.AXIS;
import static org.viscotide.secular.Planets.MEAN_MOTION;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.viscotide.Units;
import org.viscotide.rheology.Maxwell;
import org.viscotide.rheology.Rheologies;
import org.viscotide.rheology.Rheology;
import org.viscotide.tide.Body;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.Figure;
import org.viscotide.tide.PointMass;

class SecularEvolutionTest {

    private static final PointMass STAR = new PointMass("star", Planets.STAR, 7e8);
    private static final double MU = Units.G * (Planets.STAR + Planets.MASS);

    private static Vector3D spin(double ratio, double degrees) {
        double angle = Math.toRadians(degrees);
        return new Vector3D(0.6 * Math.sin(angle), 0.8 * Math.sin(angle), Math.cos(angle))
                .scalarMultiply(ratio * MEAN_MOTION);
    }

    private static SecularState start(double e, Vector3D star, Vector3D planet) {
        return new SecularState(0, AXIS, e, Vector3D.PLUS_K, Vector3D.PLUS_I, star, planet, 0);
    }

    private static DeformableBody star(double tau) {
        return new DeformableBody("star", Planets.STAR, 7e8, new Maxwell(0.03, tau)).withMomentOfInertia(0.07);
    }

    private static double ratio(SecularState state) {
        return state.secondSpin().getNorm() / state.meanMotion(MU);
    }

    private static Vector3D momentum(Body first, Body second, SecularState state) {
        double reduced = first.mass() * second.mass() / (first.mass() + second.mass());
        return new Vector3D(
                reduced,
                state.pointOfOrbit(MU, 1).getMomentum(),
                inertia(first),
                state.firstSpin(),
                inertia(second),
                state.secondSpin());
    }

    private static double energy(Body first, Body second, SecularState state) {
        return -first.gm() * second.mass() / (2 * state.a())
                + inertia(first) * state.firstSpin().getNormSq() / 2
                + inertia(second) * state.secondSpin().getNormSq() / 2;
    }

    private static double inertia(Body body) {
        return body instanceof DeformableBody deformable ? deformable.meanInertia() : 0;
    }

    private static void assertBalanced(Body first, Body second, SecularState from, SecularState to) {
        Vector3D total = momentum(first, second, from);
        assertEquals(0, momentum(first, second, to).distance(total), 2e-9 * total.getNorm());
        double initial = energy(first, second, from);
        assertEquals(initial - energy(first, second, to), to.heat(), 1e-8 * to.heat() - 1e-13 * initial);
    }

    /** Evolves, and returns the resonances that held the planet in turn; fails if that takes too many steps. */
    private static List<String> captures(SecularEvolution evolution, double time, int steps) {
        List<String> captures = new ArrayList<>();
        Optional<String> held = Optional.empty();
        for (int i = 0; evolution.state().time() < time; i++) {
            assertTrue(i < steps, "the integrator crawls");
            evolution.step(time);
            if (!evolution.resonance(1).equals(held)) {
                held = evolution.resonance(1);
                held.ifPresent(captures::add);
            }
        }
        return captures;
    }

    @Property(tries = 12, seed = "5")
    void gigayearsConserveAngularMomentumAndEnergy(
            @ForAll @DoubleRange(max = 0.6) double e,
            @ForAll @DoubleRange(max = 8) double ratio,
            @ForAll @DoubleRange(max = 180) double degrees,
            @ForAll @DoubleRange(min = -7, max = 6) double logTau) {
        DeformableBody planet = Planets.maxwell(Math.pow(10, logTau));
        SecularState initial = start(e, Vector3D.ZERO, spin(ratio, degrees));
        SecularEvolution evolution = new SecularEvolution(STAR, planet, initial);
        captures(evolution, 5e9 * YEAR, 5000);
        assertBalanced(STAR, planet, initial, evolution.state());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 1e-9})
    void theNarrowestResonanceIsNotSteppedOverAtAnyTolerance(double tolerance) {
        DeformableBody planet = Planets.maxwell(1e6);
        SpinEquilibrium first = SecularTide.of(planet, Planets.STAR, AXIS, 0.1)
                .equilibria(0, 9.3, 0, 1)
                .get(0);
        // A resonance holds if X_p^2 / 2 exceeds the background 1 / (n tau (p - 2)): X_6 = 3.2e-3 does, X_7 = 7e-4 not.
        assertEquals(Optional.of("3:1"), first.resonance());
        SecularEvolution evolution =
                new SecularEvolution(STAR, planet, start(0.1, Vector3D.ZERO, spin(9.3, 0)), tolerance);
        assertEquals("3:1", captures(evolution, 5e9 * YEAR, 2000).get(0));
    }

    @Test
    void aSpinUnderAConstantLagRelaxesExponentially() {
        DeformableBody planet =
                Planets.with(Rheologies.constantTimeLag(0.5, 10)).withMomentOfInertia(1e-9);
        double rate = -2
                * ClosedForms.linearTorque(planet, Planets.STAR, AXIS, 0.5, 1, 0, 10)
                        .t1()
                / planet.meanInertia();
        double rest = ClosedForms.pseudoSynchronousRatio(0.5, 0);
        for (double initial : new double[] {0, -7, 20}) {
            SecularState end =
                    new SecularEvolution(STAR, planet, start(0.5, Vector3D.ZERO, spin(initial, 0))).advanceTo(2 / rate);
            assertEquals(rest + (initial - rest) * Math.exp(-2), ratio(end), 1e-7);
        }
    }

    @Test
    void constantQLocksAndThenDampsTheEccentricityAtTheLockedRate() {
        DeformableBody planet = Planets.with(Rheologies.constantQ(0.5, 100));
        SecularEvolution evolution = new SecularEvolution(STAR, planet, start(1e-3, Vector3D.ZERO, spin(3.3, 0)));
        assertEquals(List.of("1:1"), captures(evolution, 1e5 * YEAR, 2000));
        SecularState locked = evolution.state();
        double lag = -planet.rheology().loveNumber(2, 1).getImaginary();
        double rate = 10.5
                * lag
                * Planets.STAR
                / Planets.MASS
                * Math.pow(Planets.RADIUS / locked.a(), 5)
                * locked.meanMotion(MU);
        assertEquals(Math.exp(-1), evolution.advanceTo(locked.time() + 1 / rate).e() / locked.e(), 1e-5);
    }

    @Test
    void anElasticPlanetPrecessesAboutTheTotalMomentum() {
        DeformableBody planet = Planets.maxwell(0);
        SecularState initial = start(0.3, Vector3D.ZERO, spin(20, 50));
        Vector3D total = momentum(STAR, planet, initial);
        double spin = planet.meanInertia() * 20 * MEAN_MOTION;
        double orbit =
                total.subtract(planet.meanInertia(), initial.secondSpin()).getNorm();
        double t3 = ClosedForms.linearTorque(planet, Planets.STAR, AXIS, 0.3, 20 * MEAN_MOTION, Math.toRadians(50), 0)
                .t3();
        double time = 1e4 * YEAR;
        Rotation turn =
                new Rotation(total, t3 * total.getNorm() / (spin * orbit) * time, RotationConvention.VECTOR_OPERATOR);
        SecularState end = new SecularEvolution(STAR, planet, initial).advanceTo(time);
        assertEquals(0, Vector3D.angle(turn.applyTo(initial.secondSpin()), end.secondSpin()), 1e-8);
        assertEquals(0, Vector3D.angle(turn.applyTo(Vector3D.PLUS_K), end.orbitNormal()), 1e-10);
    }

    @Test
    void twoTiltedSpinsReachGigayearsInFewSteps() {
        DeformableBody star = star(0.1);
        DeformableBody planet = Planets.maxwell(30);
        SecularState initial = start(0.3, spin(1.7, 35), spin(4.2, -70));
        SecularEvolution evolution = new SecularEvolution(star, planet, initial);
        List<String> captures = captures(evolution, 5e9 * YEAR, 30_000);
        assertEquals("1:1", captures.get(captures.size() - 1));
        assertBalanced(star, planet, initial, evolution.state());
    }

    @Test
    void slowingThePrecessionKeepsTheMeanEvolution() {
        DeformableBody star = star(1e3);
        DeformableBody planet = Planets.maxwell(2e-3);
        SecularState initial = start(0.1, spin(2, 30), spin(12, -60));
        double time = 2e4 * YEAR;
        SecularEvolution slowed = new SecularEvolution(star, planet, initial);
        SecularState end = slowed.advanceTo(time);
        assertEquals(1, slowed.warnings().size());
        SecularState exact = initial;
        for (int i = 1; i <= 40; i++) { // a fresh evolution follows its first turns exactly
            SecularEvolution piece = new SecularEvolution(star, planet, exact);
            exact = piece.advanceTo(time * i / 40);
            assertEquals(List.of(), piece.warnings());
        }
        assertTrue(ratio(end) < 6);
        assertEquals(ratio(exact), ratio(end), 1e-3 * ratio(exact));
        assertEquals(exact.heat(), end.heat(), 1e-3 * exact.heat());
        assertEquals(exact.obliquity(1), end.obliquity(1), 5e-3);
    }

    @Test
    void anObliquityThatHasDampedAwayGrowsAgainWhereZeroIsUnstable() {
        // At n tau = 100 and e = 0.3, zero obliquity is unstable in 7:2; at e = 0.4 it is stable.
        DeformableBody planet = Planets.maxwell(100);
        SecularEvolution evolution = new SecularEvolution(STAR, planet, start(0.4, Vector3D.ZERO, spin(3.52, 1)));
        double least = 1;
        double later = 0;
        while (!evolution.resonance(1).equals(Optional.of("3:1"))) {
            double obliquity = evolution.step(1e9 * YEAR).obliquity(1);
            least = Math.min(least, obliquity);
            later = obliquity == least ? 0 : Math.max(later, obliquity);
        }
        assertTrue(least < 1e-12 && later > 0.05, least + " then " + later);
    }

    @Test
    void aPlanetInsideCorotationFallsIn() {
        SecularEvolution evolution = new SecularEvolution(
                star(3e4), new PointMass("planet", 1e27, 1e8), start(0, spin(0.1, 0), Vector3D.ZERO));
        assertFalse(evolution.hasCollided());
        assertEquals(8e8, evolution.advanceTo(1e12 * YEAR).a(), 1);
        assertTrue(evolution.hasCollided());
        assertThrows(IllegalStateException.class, () -> evolution.step(2e12 * YEAR));
    }

    @Test
    void saysWhenItCannotServe() {
        SecularState initial = start(0.3, Vector3D.ZERO, spin(3, 10));
        DeformableBody planet = Planets.maxwell(1);
        DeformableBody triaxial = planet.withFigure(Figure.of(0, 1e-5));
        assertThrows(IllegalArgumentException.class, () -> new SecularEvolution(STAR, triaxial, initial));
        assertThrows(IllegalArgumentException.class, () -> new SecularEvolution(STAR, planet, initial).step(-1));
        assertThrows(IllegalArgumentException.class, () -> start(1.1, Vector3D.ZERO, Vector3D.ZERO));
        assertTrue(new SecularEvolution(STAR, planet.withMomentOfInertia(1e-4), initial)
                .warnings()
                .get(0)
                .startsWith("The spin of planet changes"));
        Rheology broken = new Rheology() {
            @Override
            public int maxDegree() {
                return 2;
            }

            @Override
            public Complex loveNumber(int degree, double frequency) {
                return frequency == 0 ? Complex.ONE : Complex.NaN;
            }
        };
        SecularEvolution evolution = new SecularEvolution(STAR, Planets.with(broken), initial);
        assertThrows(IllegalStateException.class, () -> evolution.advanceTo(YEAR));
    }
}
