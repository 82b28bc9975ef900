package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.orekit.HotJupiter.A;
import static org.viscotide.orekit.HotJupiter.FRAME;
import static org.viscotide.orekit.HotJupiter.PERIOD;
import static org.viscotide.orekit.HotJupiter.STAR;
import static org.viscotide.orekit.HotJupiter.START;
import static org.viscotide.orekit.HotJupiter.after;
import static org.viscotide.orekit.HotJupiter.assertClose;
import static org.viscotide.orekit.HotJupiter.assertSame;
import static org.viscotide.orekit.HotJupiter.propagator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.events.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.bodies.CelestialBody;
import org.orekit.forces.gravity.Relativity;
import org.orekit.forces.gravity.ThirdBodyAttraction;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.events.handlers.EventHandler;
import org.orekit.propagation.integration.AdditionalDerivativesProvider;
import org.orekit.propagation.integration.CombinedDerivatives;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.viscotide.Units;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.integration.TidalDormandPrince;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.Conserved;
import org.viscotide.tide.Inertia;
import org.viscotide.tide.InitialShape;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** Tides beside Orekit's own forces, handlers, resets and ephemerides, on both integrators. */
class MixingTest {

    private static final AbsoluteDate END = START.shiftedBy(2.3 * PERIOD);

    private final Tides tides = HotJupiter.tides();
    private final SpacecraftState start = HotJupiter.start(tides);

    static Stream<ODEIntegrator> integrators() {
        return Stream.of(new ExponentialCollocation(1e-11), new TidalDormandPrince(1e-13));
    }

    /** Orekit's relativity is that of a test particle, so it is ours but for the mass ratio, 0.002 of 3e-5. */
    @ParameterizedTest
    @MethodSource("integrators")
    void orekitsRelativityIsOurs(ODEIntegrator integrator) {
        NumericalPropagator propagator = propagator(tides, integrator, start);
        propagator.addForceModel(new Relativity(tides.getMu()));
        Vector3D mixed = propagator.propagate(END).getPosition();

        Vector3D without = after(tides, start, END.durationFrom(START)).getPosition();
        Vector3D ours =
                after(tides.withRelativity(), start, END.durationFrom(START)).getPosition();
        assertClose(ours.subtract(without), mixed.subtract(without), 5e-3);
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void thirdBodyFromOrekitActsAsAFurtherBody(ODEIntegrator integrator) {
        Tides three = tides.withBody(new PointMass("outer", 0.1 * Units.SOLAR_MASS));
        PVCoordinates outer = new PVCoordinates(new Vector3D(0, 5 * A, A), new Vector3D(-9e4, 0, 0));
        SpacecraftState all = three.initialState(start, List.of(outer), HotJupiter.spin(2.7, 1));
        NumericalPropagator whole = propagator(three, new ExponentialCollocation(1e-12), all);
        EphemerisGenerator generator = whole.getEphemerisGenerator();
        SpacecraftState expected = whole.propagate(END);
        BoundedPropagator ephemeris = generator.getGeneratedEphemeris();
        CelestialBody body = HotJupiter.celestial(
                0.1 * STAR.gm(),
                (date, frame) ->
                        new TimeStampedPVCoordinates(date, three.getPVCoordinates(ephemeris.propagate(date), "outer")));

        Tides two = tides.withPerturber(body);
        NumericalPropagator propagator =
                propagator(two, integrator, two.initialState(start.getOrbit(), HotJupiter.spin(2.7, 1)));
        propagator.addForceModel(new ThirdBodyAttraction(body));
        SpacecraftState actual = propagator.propagate(END);
        assertClose(expected.getPosition(), actual.getPosition(), 1e-9);
        assertClose(three.read(expected).spin(), two.read(actual).spin(), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void impulseKeepsTheTide(ODEIntegrator integrator) {
        Vector3D kick = new Vector3D(3e3, -2e3, 1e3);
        NumericalPropagator propagator = propagator(tides, integrator, start);
        propagator.addEventDetector(new ImpulseManeuver(
                new DateDetector(START.shiftedBy(PERIOD)), new FrameAlignedProvider(FRAME), kick, 1e12));

        SpacecraftState before = after(tides, start, PERIOD);
        PVCoordinates kicked = new PVCoordinates(
                before.getPosition(), before.getPVCoordinates().getVelocity().add(kick));
        SpacecraftState restarted = new SpacecraftState(
                        new CartesianOrbit(kicked, FRAME, before.getDate(), tides.getMu()))
                .addAdditionalData(Tides.STATE_NAME, before.getAdditionalState(Tides.STATE_NAME));
        assertSame(tides, after(tides, restarted, 1.3 * PERIOD), propagator.propagate(END), 1e-9);
    }

    @Test
    void longBurnMovesTheOrbitAndTheMassAlikeOnBothIntegrators() {
        double thrust = 0.05 * start.getMass();
        List<SpacecraftState> ends = integrators()
                .map(integrator -> {
                    NumericalPropagator propagator = propagator(tides, integrator, start);
                    propagator.addForceModel(new ConstantThrustManeuver(
                            START.shiftedBy(0.4 * PERIOD), PERIOD, thrust, 1e4, Vector3D.PLUS_J));
                    return propagator.propagate(END);
                })
                .toList();

        assertEquals(
                thrust * PERIOD / (1e4 * Constants.G0_STANDARD_GRAVITY),
                start.getMass() - ends.get(0).getMass(),
                1e-11 * start.getMass());
        assertSame(tides, ends.get(1), ends.get(0), 1e-9);
        assertTrue(ends.get(0)
                        .getPosition()
                        .distance(after(tides, start, 2.3 * PERIOD).getPosition())
                > 0.01 * A);
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void handlerCanResetTheSpinAndTheParameters(ODEIntegrator integrator) {
        Spin struck = HotJupiter.spin(1.2, 2.5).withShape(InitialShape.SPHERE);
        Tides changed = HotJupiter.tides();
        changed.getParametersDrivers().get(0).setValue(0.2);
        SpacecraftState expected =
                after(changed, changed.withSpin(after(tides, start, PERIOD), "planet", struck), 1.3 * PERIOD);

        NumericalPropagator propagator = propagator(tides, integrator, start);
        propagator.addEventDetector(new DateDetector(START.shiftedBy(PERIOD)).withHandler(new EventHandler() {
            @Override
            public Action eventOccurred(SpacecraftState state, EventDetector detector, boolean increasing) {
                return Action.RESET_STATE;
            }

            @Override
            public SpacecraftState resetState(EventDetector detector, SpacecraftState old) {
                tides.getParametersDrivers().get(0).setValue(0.2);
                return tides.withSpin(old, "planet", struck);
            }
        }));
        assertSame(changed, expected, propagator.propagate(END), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void ephemerisInterpolatesTheTideAndItsRate(ODEIntegrator integrator) {
        NumericalPropagator propagator = propagator(tides, integrator, start);
        EphemerisGenerator generator = propagator.getEphemerisGenerator();
        propagator.propagate(END);
        BoundedPropagator ephemeris = generator.getGeneratedEphemeris();
        for (double orbits : new double[] {1.93, 0.07, 1.11}) {
            SpacecraftState state = ephemeris.propagate(START.shiftedBy(orbits * PERIOD));
            assertSame(tides, after(tides, start, orbits * PERIOD), state, 1e-9);
            Vector3D rate = new Vector3D(Arrays.copyOf(state.getAdditionalStateDerivative(Tides.STATE_NAME), 3));
            assertClose(tides.read(state).torque(), rate, 1e-7);
        }
    }

    /** One of a user's equations comes before the tide in the state, and one after it. */
    @ParameterizedTest
    @MethodSource("integrators")
    void usersEquationsCanReadTheTide(ODEIntegrator integrator) {
        Tides counted = tides.withHeatBudget();
        NumericalPropagator propagator = new NumericalPropagator(integrator);
        propagator.addAdditionalDerivativesProvider(
                integral("heat", state -> counted.read(state).heating()));
        counted.install(propagator);
        propagator.addAdditionalDerivativesProvider(
                integral("wave", state -> Math.cos(100 * state.getDate().durationFrom(START) / PERIOD)));
        propagator.setInitialState(
                HotJupiter.start(counted).addAdditionalData("heat", 1e20).addAdditionalData("wave", 0.0));
        SpacecraftState end = propagator.propagate(END);

        assertEquals(
                1,
                (end.getAdditionalState("heat")[0] - 1e20)
                        / counted.conserved(end).heat(),
                1e-7);
        assertEquals(Math.sin(230) * PERIOD / 100, end.getAdditionalState("wave")[0], 1e-9 * PERIOD);
    }

    private static AdditionalDerivativesProvider integral(String name, ToDoubleFunction<SpacecraftState> rate) {
        return new AdditionalDerivativesProvider() {
            @Override
            public String getName() {
                return name;
            }

            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public CombinedDerivatives combinedDerivatives(SpacecraftState state) {
                return new CombinedDerivatives(new double[] {rate.applyAsDouble(state)}, null);
            }
        };
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void tidesCaptureAPassingPlanet(ODEIntegrator integrator) {
        Tides counted = new Tides(
                        STAR, HotJupiter.planet(new Maxwell(0.5, 1800)).withInertia(Inertia.DEFORMED))
                .withHeatBudget();
        double e = 1.0001;
        Orbit approach = HotJupiter.flat(counted, 0.4 * A / (1 - e), e).shiftedBy(-2 * PERIOD);
        SpacecraftState far = counted.initialState(approach, HotJupiter.spin(0, 0));
        SpacecraftState end = propagator(counted, integrator, far).propagate(START.shiftedBy(2 * PERIOD));

        assertTrue(end.getOrbit().getE() < 1, "e = " + end.getOrbit().getE());
        Conserved totals = counted.conserved(end);
        assertEquals(totals.heat(), counted.conserved(far).energy() - totals.energy(), 1e-7 * totals.heat());
    }

    /** Two planets pass within a tenth of their Hill radius, and swap which orbit they follow for a while. */
    @Test
    void closeEncounterAgreesOnBothIntegrators() {
        Tides three = tides.withBody(new PointMass("intruder", Units.JUPITER_MASS));
        Orbit wide = HotJupiter.flat(three, 50 * A, 0);
        PVCoordinates intruder = new PVCoordinates(
                1,
                wide.getPVCoordinates(),
                1,
                new PVCoordinates(new Vector3D(2e9, 2e10, 1e8), new Vector3D(0, -8e3, 0)));
        SpacecraftState far = three.initialState(new SpacecraftState(wide), List.of(intruder), HotJupiter.spin(1, 0.5));
        List<Double> distances = new ArrayList<>();
        List<SpacecraftState> ends = integrators()
                .map(integrator -> {
                    NumericalPropagator propagator = propagator(three, integrator, far);
                    propagator.setStepHandler(
                            2e4,
                            s -> distances.add(three.getPVCoordinates(s, "intruder")
                                    .getPosition()
                                    .distance(s.getPosition())));
                    return propagator.propagate(START.shiftedBy(5e6));
                })
                .toList();

        assertTrue(Collections.min(distances) < 3e9, "least distance " + Collections.min(distances));
        assertSame(three, ends.get(1), ends.get(0), 1e-8);
    }
}
