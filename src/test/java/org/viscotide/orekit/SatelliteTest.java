package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.viscotide.orekit.HotJupiter.FRAME;
import static org.viscotide.orekit.HotJupiter.assertClose;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.orekit.bodies.CelestialBodies;
import org.orekit.bodies.CelestialBody;
import org.orekit.data.DirectoryCrawler;
import org.orekit.data.LazyLoadedDataContext;
import org.orekit.errors.OrekitException;
import org.orekit.forces.ForceModel;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.gravity.SolidTides;
import org.orekit.forces.gravity.ThirdBodyAttraction;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScalesFactory;
import org.orekit.utils.LoveNumbers;
import org.viscotide.Units;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.rheology.Maxwell;
import org.viscotide.rheology.Rheology;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** A spacecraft in the tide that Orekit's Sun and Moon raise on the Earth. */
class SatelliteTest {

    private static final AbsoluteDate DATE = new AbsoluteDate(2007, 3, 1, TimeScalesFactory.getTAI());
    private static final PointMass CRAFT = new PointMass("craft", 0);
    private static final Spin DAY = Spin.of(new Vector3D(0, 0, 7.292115e-5));
    private static final double RADIUS = 6378137;
    private static final double J2 = 1.0826e-3;

    private static DeformableBody earth(Rheology rheology) {
        return new DeformableBody("earth", Units.EARTH_MASS, RADIUS, rheology).withMomentOfInertia(0.3308);
    }

    private static DeformableBody elasticEarth() {
        return earth(new Maxwell(new double[] {0.3, 0.093}, new double[] {1e4, 1e4}, 1e4))
                .withoutRotationalBulge();
    }

    private static Orbit lowOrbit(Tides tides) {
        return new KeplerianOrbit(7.2e6, 0.01, 1.1, 0.5, 2, 1, PositionAngleType.MEAN, FRAME, DATE, tides.getMu());
    }

    private static SolidTides solidTides(Tides tides, CelestialBody... bodies) {
        double[][] real = {{0}, {0, 0}, {0.3, 0.3, 0.3}, {0.093, 0.093, 0.093, 0.093}};
        double[][] zero = {{0}, {0, 0}, {0, 0, 0}, {0, 0, 0, 0}};
        return new SolidTides(
                FRAME, RADIUS, tides.getMu(), TideSystem.TIDE_FREE, new LoveNumbers(real, zero, zero), 600, 0, bodies);
    }

    private static CelestialBody madeUpMoon() {
        return HotJupiter.celestial(
                4.9e12, new KeplerianOrbit(3.8e8, 0.05, 0.4, 1, 2, 3, PositionAngleType.MEAN, FRAME, DATE, 4.035e14));
    }

    private static CelestialBodies jpl() {
        String folder = System.getProperty("viscotide.data", "");
        assumeFalse(folder.isEmpty(), "needs the JPL excerpt");
        LazyLoadedDataContext context = new LazyLoadedDataContext();
        context.getDataProvidersManager().addProvider(new DirectoryCrawler(new File(folder, "orekit")));
        return context.getCelestialBodies();
    }

    /** SolidTides leaves out the pull of the Moon on the bulge, which moves the origin by a few parts in 1e9. */
    private static void assertElasticLimitIsSolidTides(CelestialBody... bodies) {
        Tides tides = new Tides(elasticEarth(), CRAFT);
        for (CelestialBody body : bodies) {
            tides = tides.withPerturber(body);
        }
        SpacecraftState start = tides.initialState(lowOrbit(tides), DAY);
        SolidTides solid = solidTides(tides, bodies);
        NumericalPropagator ours = HotJupiter.propagator(tides, new ExponentialCollocation(1e-12), start);
        ForceModel force = ours.getAllForceModels().get(0);
        assertClose(
                solid.acceleration(start, solid.getParameters()),
                force.acceleration(start, force.getParameters()),
                1e-8);

        NumericalPropagator theirs = new NumericalPropagator(new DormandPrince853Integrator(1, 200, 1e-12, 1e-13));
        theirs.setInitialState(new SpacecraftState(start.getOrbit()));
        theirs.addForceModel(solid);
        for (NumericalPropagator propagator : List.of(ours, theirs)) {
            propagator.addForceModel(new J2OnlyPerturbation(tides.getMu(), RADIUS, J2, FRAME));
            propagator.addForceModel(new ThirdBodyAttraction(bodies[0]));
        }
        AbsoluteDate end = DATE.shiftedBy(0.25 * Units.DAY);
        // The tide moves the spacecraft by metres in this time.
        assertEquals(
                0,
                ours.propagate(end).getPosition().distance(theirs.propagate(end).getPosition()),
                1e-3);
    }

    @Test
    void elasticLimitIsSolidTides() {
        assertElasticLimitIsSolidTides(madeUpMoon());
    }

    @Test
    void elasticLimitIsSolidTidesWithTheRealSunAndMoon() {
        CelestialBodies bodies = jpl();
        assertElasticLimitIsSolidTides(bodies.getMoon(), bodies.getSun());
    }

    /** The Sun and the Moon turn the Earth's axis by 20 arcseconds a year, of which the Sun gives a third. */
    @Test
    void realSunPrecessesTheEarthWhileTheMoonIsPropagated() {
        CelestialBodies bodies = jpl();
        CelestialBody moon = bodies.getMoon();
        Tides tides = new Tides(earth(new Maxwell(0.937, 200)), new PointMass("moon", moon.getGM() / Units.G))
                .withPerturber(bodies.getSun());
        AbsoluteDate start = DATE.shiftedBy(-58 * Units.DAY);
        NumericalPropagator propagator = tides.propagator(
                tides.initialState(new CartesianOrbit(moon.getPVCoordinates(start, FRAME), FRAME, tides.getMu()), DAY));
        propagator.addForceModel(new ThirdBodyAttraction(bodies.getSun()));
        SpacecraftState end = propagator.propagate(start.shiftedBy(Units.YEAR));

        // In 2007 the 18.6-year nutation in longitude adds 2.3 arcseconds.
        double arcseconds =
                3600 * Math.toDegrees(tides.read(end).spin().normalize().getX());
        assertEquals(20.04 + 2.3, arcseconds, 0.5);
        assertEquals(0, end.getPosition().distance(moon.getPosition(end.getDate(), FRAME)), 1e5);
    }

    @Test
    void bulgeIsNeverCountedTwice() {
        Tides flattened = new Tides(earth(new Maxwell(0.93, 200)), CRAFT);
        Tides round = new Tides(elasticEarth(), CRAFT);
        Map.of(
                        flattened,
                        new J2OnlyPerturbation(flattened.getMu(), RADIUS, J2, FRAME),
                        round,
                        solidTides(round, madeUpMoon()))
                .forEach((tides, twin) -> {
                    NumericalPropagator propagator = tides.propagator(tides.initialState(lowOrbit(tides), DAY));
                    propagator.addForceModel(twin);
                    OrekitException refusal =
                            assertThrows(OrekitException.class, () -> propagator.propagate(DATE.shiftedBy(60)));
                    assertEquals(TidalMessages.COUNTED_TWICE, refusal.getSpecifier());
                });
    }
}
