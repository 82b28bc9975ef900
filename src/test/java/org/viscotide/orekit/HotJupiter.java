package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.orekit.bodies.CelestialBody;
import org.orekit.frames.Frame;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.viscotide.Units;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.rheology.Maxwell;
import org.viscotide.rheology.Rheology;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** A planet with strong tides, and the pieces that tests of the plugin build on it. */
public final class HotJupiter {

    public static final Frame FRAME = FramesFactory.getGCRF();
    public static final AbsoluteDate START = AbsoluteDate.J2000_EPOCH;
    public static final PointMass STAR = new PointMass("star", Units.SOLAR_MASS);
    public static final double A = 0.02 * Units.AU;
    public static final double N = Math.sqrt(Units.G * (Units.SOLAR_MASS + 2 * Units.JUPITER_MASS) / (A * A * A));
    public static final double PERIOD = 2 * Math.PI / N;

    /** Two degrees and an elastic part. */
    public static final Maxwell RHEOLOGY = new Maxwell(new double[] {0.5, 0.2}, new double[] {14400, 20000}, 2000);

    private HotJupiter() {}

    public static DeformableBody planet(Rheology rheology) {
        return new DeformableBody("planet", 2 * Units.JUPITER_MASS, 1.2 * Units.JUPITER_RADIUS, rheology)
                .withMomentOfInertia(0.25);
    }

    public static Tides tides() {
        return new Tides(STAR, planet(RHEOLOGY));
    }

    /** Returns an orbit in the x-y plane that starts at periapsis, on the x axis. */
    public static Orbit flat(Tides tides, double a, double e) {
        return new KeplerianOrbit(a, e, 0, 0, 0, 0, PositionAngleType.MEAN, FRAME, START, tides.getMu());
    }

    /** Returns a spin of ratio times {@link #N}, tilted from z toward x. */
    public static Spin spin(double ratio, double obliquity) {
        return Spin.of(new Vector3D(Math.sin(obliquity), 0, Math.cos(obliquity)).scalarMultiply(ratio * N));
    }

    /** Returns a start with no symmetry. */
    public static SpacecraftState start(Tides tides) {
        Orbit orbit =
                new KeplerianOrbit(A, 0.3, 0.2, 1.2, 0.7, 0.4, PositionAngleType.MEAN, FRAME, START, tides.getMu());
        return tides.initialState(orbit, spin(2.7, 1));
    }

    public static NumericalPropagator propagator(Tides tides, ODEIntegrator integrator, SpacecraftState start) {
        NumericalPropagator propagator = new NumericalPropagator(integrator);
        propagator.setOrbitType(OrbitType.CARTESIAN);
        tides.install(propagator);
        propagator.setInitialState(start);
        return propagator;
    }

    /** Propagates at a fine tolerance for a time in s. */
    public static SpacecraftState after(Tides tides, SpacecraftState start, double time) {
        return propagator(tides, new ExponentialCollocation(1e-12), start)
                .propagate(start.getDate().shiftedBy(time));
    }

    /** Returns one of Orekit's bodies with a given motion. */
    public static CelestialBody celestial(double gm, PVCoordinatesProvider orbit) {
        return new CelestialBody() {
            @Override
            public Frame getInertiallyOrientedFrame() {
                return FRAME;
            }

            @Override
            public Frame getBodyOrientedFrame() {
                return FRAME;
            }

            @Override
            public String getName() {
                return "perturber";
            }

            @Override
            public double getGM() {
                return gm;
            }

            @Override
            public TimeStampedPVCoordinates getPVCoordinates(AbsoluteDate date, Frame frame) {
                return orbit.getPVCoordinates(date, frame);
            }

            @Override
            public <T extends CalculusFieldElement<T>> FieldVector3D<T> getPosition(
                    FieldAbsoluteDate<T> date, Frame frame) {
                return new FieldVector3D<>(date.getField(), orbit.getPosition(date.toAbsoluteDate(), frame));
            }
        };
    }

    public static void assertClose(Vector3D expected, Vector3D actual, double relative) {
        assertEquals(0, expected.distance(actual), relative * expected.getNorm());
    }

    /** Asserts that two states have the same orbit, spin and shape. */
    public static void assertSame(Tides tides, SpacecraftState expected, SpacecraftState actual, double relative) {
        assertClose(expected.getPosition(), actual.getPosition(), relative);
        assertClose(
                expected.getPVCoordinates().getVelocity(),
                actual.getPVCoordinates().getVelocity(),
                relative);
        assertClose(tides.read(expected).spin(), tides.read(actual).spin(), relative);
        assertEquals(
                tides.read(expected).j2(),
                tides.read(actual).j2(),
                100 * relative * Math.abs(tides.read(expected).j2()));
    }
}
