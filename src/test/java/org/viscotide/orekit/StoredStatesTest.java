package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.viscotide.orekit.Europa.assertRefused;
import static org.viscotide.orekit.HotJupiter.FRAME;
import static org.viscotide.orekit.HotJupiter.START;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.events.Action;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.ForceModel;
import org.orekit.forces.empirical.ParametricAcceleration;
import org.orekit.forces.empirical.PolynomialAccelerationModel;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.AdditionalDataProvider;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.analytical.AdapterPropagator;
import org.orekit.propagation.analytical.AggregateBoundedPropagator;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.events.handlers.EventHandler;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.ParameterDriver;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.integration.TidalDormandPrince;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** A state that is kept, wrapped or read later gives the tide that it had, or is refused. */
class StoredStatesTest {

    private static final Spin SPIN = Spin.of(new Vector3D(1e-5, 0, 7e-5));
    private static final AbsoluteDate EARLY = START.shiftedBy(5e3);
    private static final AbsoluteDate MIDDLE = START.shiftedBy(1e4);
    private static final AbsoluteDate LATE = START.shiftedBy(1.5e4);
    private static final AbsoluteDate END = START.shiftedBy(2e4);

    private final Tides tides = new Tides(
            new DeformableBody("planet", 6e24, 6.4e6, new Maxwell(0.4, 1800)).withMomentOfInertia(0.33),
            new PointMass("moon", 7e22));
    private final ParameterDriver love = tides.getParameterDriver("planet k_2");

    private SpacecraftState start(double a) {
        return tides.initialState(
                new KeplerianOrbit(a, 0.1, 0.3, 0.4, 0.5, 0.6, PositionAngleType.MEAN, FRAME, START, tides.getMu()),
                SPIN);
    }

    private static BoundedPropagator leg(NumericalPropagator propagator, AbsoluteDate end) {
        EphemerisGenerator generator = propagator.getEphemerisGenerator();
        propagator.propagate(end);
        return generator.getGeneratedEphemeris();
    }

    private double heating(SpacecraftState state) {
        return tides.read(state).heating();
    }

    private void assertHeating(double expected, SpacecraftState state) {
        assertEquals(expected, heating(state), 1e-5 * expected);
    }

    @Test
    void wrappersThatRepeatTheirFirstTideAreRefused() {
        NumericalPropagator propagator = tides.propagator(start(4e7));
        List<BoundedPropagator> legs = List.of(leg(propagator, MIDDLE), leg(propagator, END));
        for (AbsoluteDate date : List.of(EARLY, LATE)) {
            assertRefused(
                    TidalMessages.STALE_TIDE, () -> heating(new AggregateBoundedPropagator(legs).propagate(date)));
        }
        assertRefused(TidalMessages.STALE_TIDE, () -> heating(new AdapterPropagator(legs.get(0)).propagate(EARLY)));
        double later = heating(legs.get(0).propagate(EARLY.shiftedBy(1)));
        assertEquals(later, heating(legs.get(0).propagate(EARLY).shiftedBy(1)), 1e-3 * later);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aProviderReadsTheTideInARunAndIsRefusedOnAnEphemeris(boolean addedFirst) {
        AdditionalDataProvider<double[]> heat = new AdditionalDataProvider<>() {
            @Override
            public String getName() {
                return "heat";
            }

            @Override
            public boolean yields(SpacecraftState state) {
                return !state.hasAdditionalData(Tides.STATE_NAME);
            }

            @Override
            public double[] getAdditionalData(SpacecraftState state) {
                return new double[] {heating(state)};
            }
        };
        NumericalPropagator propagator =
                new NumericalPropagator(new ExponentialCollocation(), new FrameAlignedProvider(FRAME));
        if (addedFirst) {
            propagator.addAdditionalDataProvider(heat);
        }
        tides.install(propagator);
        if (!addedFirst) {
            propagator.addAdditionalDataProvider(heat);
        }
        // The start is a state of another ephemeris, which must not pass for one of this run's.
        propagator.setInitialState(leg(tides.propagator(start(4e7)), MIDDLE).propagate(EARLY));
        BoundedPropagator ephemeris = leg(propagator, END);
        SpacecraftState end = propagator.getInitialState();
        assertHeating(end.getAdditionalState("heat")[0], end);
        assertRefused(TidalMessages.STALE_TIDE, () -> ephemeris.propagate(LATE));
    }

    @Test
    void aForceReadsTheTideAsItIsInitialized() {
        List<Double> read = new ArrayList<>();
        NumericalPropagator propagator = tides.propagator(start(4e7));
        propagator.addForceModel(
                new ParametricAcceleration(Vector3D.PLUS_I, true, new PolynomialAccelerationModel("push", START, 0)) {
                    @Override
                    public void init(SpacecraftState state, AbsoluteDate target) {
                        read.add(heating(state));
                    }
                });
        propagator.propagate(START.shiftedBy(100));
        assertHeating(read.get(0), start(4e7));
    }

    @Test
    void joinedLegsGiveACraftTheTideOfEachDate() {
        NumericalPropagator propagator = tides.propagator(start(4e7));
        ForceModel joined = TideAttraction.fromEphemeris(
                tides, new AggregateBoundedPropagator(List.of(leg(propagator, MIDDLE), leg(propagator, END))));
        ForceModel whole = TideAttraction.fromEphemeris(tides, leg(tides.propagator(start(4e7)), END));
        for (AbsoluteDate date : List.of(START, EARLY, LATE, END)) {
            SpacecraftState craft = new SpacecraftState(
                    new KeplerianOrbit(7e6, 0, 1, 0, 0, 0, PositionAngleType.MEAN, FRAME, date, 4e14));
            HotJupiter.assertClose(
                    whole.acceleration(craft, new double[0]), joined.acceleration(craft, new double[0]), 1e-8);
        }
    }

    @Test
    void readingAnEphemerisChangesNoPropagator() {
        NumericalPropagator propagator = tides.propagator(start(4e7));
        BoundedPropagator nominal = leg(propagator, END);
        propagator.resetInitialState(start(4e7));
        propagator.setupMatricesComputation("stm", null, null);
        propagator.setStepHandler(1e3, state -> nominal.propagate(state.getDate()));
        HotJupiter.assertSame(tides, nominal.propagate(EARLY), propagator.propagate(EARLY), 1e-8);

        SpacecraftState other = start(5e7);
        propagator.resetInitialState(other);
        nominal.propagate(MIDDLE);
        nominal.propagate(MIDDLE, START.shiftedBy(-0.5));
        assertSame(other, propagator.getInitialState());
    }

    @Test
    void aStateIsReadWithTheValuesThatMadeIt() {
        NumericalPropagator propagator = tides.propagator(start(4e7));
        SpacecraftState first = propagator.getInitialState();
        BoundedPropagator ephemeris = leg(propagator, MIDDLE);
        SpacecraftState stored = propagator.getInitialState();
        double[] before = {heating(first), heating(ephemeris.propagate(EARLY)), heating(stored)};
        double energy = tides.conserved(stored).energy();
        FieldTides<Binary64> field = new FieldTides<>(tides, Binary64Field.getInstance());
        FieldSpacecraftState<Binary64> fieldState = field.initialState(
                OrbitType.CARTESIAN.convertToFieldOrbit(Binary64Field.getInstance(), first.getOrbit()),
                FieldSpin.of(new FieldVector3D<>(Binary64Field.getInstance(), SPIN.vector())));

        love.setValue(0.2);
        propagator.propagate(END);
        assertArrayEquals(before, new double[] {heating(first), heating(ephemeris.propagate(EARLY)), heating(stored)});
        assertEquals(energy, tides.conserved(stored).energy());
        assertHeating(before[0], fieldState.toSpacecraftState());
        DeformableBody then = (DeformableBody) tides.getBodies(stored).get(0);
        assertEquals(0.4, then.rheology().fluidLoveNumber(2));
        DeformableBody now =
                (DeformableBody) tides.getBodies(propagator.getInitialState()).get(0);
        assertEquals(0.2, now.rheology().fluidLoveNumber(2));
    }

    static Stream<ODEIntegrator> integrators() {
        return Stream.of(new ExponentialCollocation(), new TidalDormandPrince(1e-12));
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void anEphemerisKnowsWhenAHandlerChangedADriver(ODEIntegrator integrator) {
        SpacecraftState start = start(4e7);
        SpacecraftState middle = tides.propagator(start).propagate(MIDDLE);
        AbsoluteDate before = MIDDLE.shiftedBy(-1), after = MIDDLE.shiftedBy(1);
        double early = heating(tides.propagator(start).propagate(before));
        love.setValue(0.2);
        double late = heating(tides.propagator(middle).propagate(after));

        love.setValue(0.4);
        NumericalPropagator propagator = HotJupiter.propagator(tides, integrator, start);
        propagator.addEventDetector(new DateDetector(MIDDLE).withHandler((state, detector, increasing) -> {
            love.setValue(0.2);
            return Action.RESET_DERIVATIVES;
        }));
        BoundedPropagator ephemeris = leg(propagator, END);
        love.setValue(0.9);
        assertHeating(early, ephemeris.propagate(before));
        assertHeating(late, ephemeris.propagate(after));
        assertTrue(late > 10 * early);
    }

    private NumericalPropagator struckAt(AbsoluteDate date, NumericalPropagator propagator, Spin spin) {
        propagator.addEventDetector(new DateDetector(date).withHandler(new EventHandler() {
            @Override
            public Action eventOccurred(SpacecraftState state, EventDetector detector, boolean increasing) {
                return Action.RESET_STATE;
            }

            @Override
            public SpacecraftState resetState(EventDetector detector, SpacecraftState old) {
                return tides.withSpin(old, "planet", spin);
            }
        }));
        return propagator;
    }

    @ParameterizedTest
    @MethodSource("integrators")
    void aSpinIsNotResetWhileMatricesRun(ODEIntegrator integrator) {
        NumericalPropagator propagator =
                struckAt(START.shiftedBy(100), HotJupiter.propagator(tides, integrator, start(4e7)), SPIN);
        propagator.setupMatricesComputation("stm", null, null);
        assertRefused(TidalMessages.MATRICES, () -> propagator.propagate(START.shiftedBy(200)));
    }

    @Test
    void aSpinIsResetOnceTheMatricesAreCleared() throws ReflectiveOperationException {
        Spin first = Spin.of(new Vector3D(0, 2e-5, 5e-5));
        love.setSelected(true);
        NumericalPropagator plain = struckAt(LATE, tides.propagator(start(4e7)), SPIN);
        plain.resetInitialState(tides.withSpin(plain.propagate(EARLY), "planet", first));

        NumericalPropagator propagator = struckAt(LATE, tides.propagator(start(4e7)), SPIN);
        propagator.setupMatricesComputation("stm", null, null);
        SpacecraftState early = propagator.propagate(EARLY);
        assumeTrue(
                Stream.of(NumericalPropagator.class.getMethods())
                        .anyMatch(method -> method.getName().equals("clearMatricesComputation")),
                "Orekit 13.0 cannot clear matrices");
        NumericalPropagator.class.getMethod("clearMatricesComputation").invoke(propagator);
        propagator.resetInitialState(tides.withSpin(early, "planet", first));
        HotJupiter.assertSame(tides, plain.propagate(END), propagator.propagate(END), 1e-8);
    }
}
