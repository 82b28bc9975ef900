package org.viscotide.integration.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.integration.conformance.Sky.START;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.GradientField;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orekit.errors.OrekitException;
import org.orekit.forces.ForceModel;
import org.orekit.forces.drag.DragForce;
import org.orekit.forces.drag.IsotropicDrag;
import org.orekit.forces.gravity.Relativity;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.models.earth.atmosphere.HarrisPriester;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.AltitudeDetector;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.events.FieldDateDetector;
import org.orekit.propagation.events.FunctionalDetector;
import org.orekit.propagation.integration.AdditionalDerivativesProvider;
import org.orekit.propagation.integration.CombinedDerivatives;
import org.orekit.propagation.numerical.FieldNumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.ParameterDriver;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.integration.FieldTidalDormandPrince;
import org.viscotide.integration.TidalDormandPrince;
import org.viscotide.integration.conformance.Conformance.Method;
import org.viscotide.integration.conformance.Flight.Path;
import org.viscotide.orekit.FieldTides;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;

/** What bounds a step besides its error: the user, the time spans of forces, and the states in which they throw. */
@Tag("long")
class StepLimitsTest {

    private static final GradientField FIELD = GradientField.getField(1);

    /** No tide to speak of, and one that may be run backward. */
    private static Tides calm() {
        return new Tides(
                new DeformableBody("earth", Sky.MASS, Sky.RADIUS, new Maxwell(0.3, 1e7)).withoutRotationalBulge(),
                new PointMass("craft", 0));
    }

    /** A push along z that is a function of the time from the start, with no event to mark anything. */
    private static class Push implements ForceModel {

        private final DoubleUnaryOperator size;

        Push(DoubleUnaryOperator size) {
            this.size = size;
        }

        @Override
        public boolean dependsOnPositionOnly() {
            return true;
        }

        @Override
        public Vector3D acceleration(SpacecraftState state, double[] parameters) {
            return new Vector3D(0, 0, size.applyAsDouble(state.getDate().durationFrom(START)));
        }

        @Override
        public <T extends CalculusFieldElement<T>> FieldVector3D<T> acceleration(
                FieldSpacecraftState<T> state, T[] parameters) {
            return new FieldVector3D<>(state.getDate().getField(), acceleration(state.toSpacecraftState(), null));
        }

        @Override
        public List<ParameterDriver> getParametersDrivers() {
            return List.of();
        }
    }

    private static List<Double> steps(ODEIntegrator integrator, Consumer<Flight> addition) {
        Flight flight = new Flight(integrator, Path.LOW);
        addition.accept(flight);
        List<Double> steps = new ArrayList<>();
        flight.propagator.setStepHandler(
                step -> steps.add(step.getCurrentState().durationFrom(step.getPreviousState())));
        flight.fly(3);
        return steps;
    }

    private static FieldNumericalPropagator<Gradient> onField(FieldTidalDormandPrince<Gradient> integrator, Flight f) {
        FieldNumericalPropagator<Gradient> propagator = new FieldNumericalPropagator<>(FIELD, integrator);
        propagator.setAttitudeProvider(f.propagator.getAttitudeProvider());
        propagator.setOrbitType(OrbitType.CARTESIAN);
        new FieldTides<>(f.tides, FIELD).install(propagator);
        propagator.setInitialState(new FieldSpacecraftState<>(FIELD, f.start));
        return propagator;
    }

    @Test
    void stepsKeepToTheMaximum() {
        assertEquals(100, Collections.max(steps(new ExponentialCollocation(1e-8, 100), f -> {})), 1e-9);
        assertEquals(20, Collections.max(steps(new TidalDormandPrince(1e-8, 20), f -> {})), 1e-9);
        Flight flight = new Flight(new ExponentialCollocation(), Path.LOW, calm());
        var propagator = onField(new FieldTidalDormandPrince<>(FIELD, 1e-8, 20), flight);
        List<Double> steps = new ArrayList<>();
        propagator.setStepHandler(step -> steps.add(
                step.getCurrentState().durationFrom(step.getPreviousState()).getReal()));
        propagator.propagate(new FieldAbsoluteDate<>(FIELD, START.shiftedBy(300)));
        assertEquals(20, Collections.max(steps), 1e-9);
        for (double bad : new double[] {0, -1, Double.NaN}) {
            assertThrows(IllegalArgumentException.class, () -> new ExponentialCollocation(1e-8, bad));
            assertThrows(IllegalArgumentException.class, () -> new TidalDormandPrince(1e-8, bad));
        }
    }

    @Test
    void onlyForcesOtherThanGravityShortenTheSteps() {
        double radian = new Flight(new ExponentialCollocation(), Path.LOW).period / (2 * Math.PI);
        assertTrue(Collections.max(steps(new ExponentialCollocation(), f -> {})) > 2 * radian);
        assertTrue(Collections.max(steps(new ExponentialCollocation(), f -> f.with(new Relativity(Sky.MU))))
                > 2 * radian);
        List<Double> pushed = steps(new ExponentialCollocation(), f -> f.with(new Push(t -> 0)));
        assertEquals(0.05 / 0.095, Collections.max(pushed) / radian, 0.01);
    }

    @Test
    void dormandPrinceHonoursItsInheritedSettings() {
        TidalDormandPrince integrator = new TidalDormandPrince(1e-6);
        int loose = steps(integrator, f -> {}).size();
        integrator.setStepSizeControl(1e-3, 100, 1e-3, 1e-8);
        integrator.setInitialStepSize(1);
        for (int run = 0; run < 2; run++) {
            List<Double> steps = steps(integrator, f -> {});
            assertEquals(1, steps.get(0), 1e-12);
            assertEquals(100, Collections.max(steps), 1e-9);
            assertEquals(100, integrator.getMaxStep());
        }
        // Steps go as the eighth root of the tolerance.
        double[] fine = {1e-6, 1e-6, 1e-6, 1e-9, 1e-9, 1e-9, 1e-6};
        integrator.setStepSizeControl(0, 1e9, fine, new double[7]);
        assertTrue(steps(integrator, f -> {}).size() > 4 * loose);
        integrator.setStepSizeControl(1000, 1e9, fine, new double[7]);
        assertTrue(assertThrows(OrekitException.class, () -> steps(integrator, f -> {}))
                .getMessage()
                .contains("minimal step size"));
    }

    /** Gauss's equation gives the change of a for a kick along the track. */
    private static void assertKicked(Flight flight, AbsoluteDate date, double kick, SpacecraftState end) {
        double a = flight.orbit.getA();
        double speed = flight.orbit
                .shiftedBy(date.durationFrom(START))
                .getPVCoordinates()
                .getVelocity()
                .getNorm();
        double change = 2 * a * a * speed * kick / Sky.MU;
        assertEquals(change, end.getOrbit().getA() - a, 1e-3 * Math.abs(change));
    }

    @ParameterizedTest
    @EnumSource
    void aSpanOfAMillisecondIsFeltInEitherDirection(Method method) {
        for (double direction : new double[] {1, -1}) {
            for (double from : new double[] {direction > 0 ? 0 : -1e-3, direction * 2345.678}) {
                for (Path path : Path.values()) {
                    Flight flight = new Flight(method.at(1e-12), path, calm());
                    AbsoluteDate date = START.shiftedBy(from);
                    flight.with(ForceCases.pulse(date, 1e-3, 100)).with(ForceCases.spans(date, 1e-3, 200));
                    flight.propagator.setOrbitType(path == Path.LOW ? OrbitType.CARTESIAN : types(method));
                    assertKicked(flight, date, direction * 0.3, flight.fly(direction * 0.5));
                }
            }
        }
    }

    private static OrbitType types(Method method) {
        return method == Method.COLLOCATION ? OrbitType.CARTESIAN : OrbitType.EQUINOCTIAL;
    }

    @Test
    void theFieldIntegratorFeelsASpanSurvivesABurnAndTakesAFarTarget() {
        Flight flight = new Flight(new ExponentialCollocation(), Path.GEOSTATIONARY, calm());
        var propagator = onField(new FieldTidalDormandPrince<>(FIELD, 1e-10), flight);
        propagator.addForceModel(ForceCases.pulse(START.shiftedBy(5000), 1e-3, 100));
        propagator.addForceModel(new ConstantThrustManeuver(START.shiftedBy(5000), 1e-5, 2e7, 300, Vector3D.PLUS_I));
        propagator.addEventDetector(
                new FieldDateDetector<>(FIELD, new FieldAbsoluteDate<>(FIELD, START.shiftedBy(9000))));
        SpacecraftState end = propagator
                .propagate(new FieldAbsoluteDate<>(FIELD, START.shiftedBy(1e17)))
                .toSpacecraftState();
        assertEquals(9000, end.getDate().durationFrom(START), 1e-6);
        assertKicked(flight, START.shiftedBy(5000), 0.3, end);
    }

    /** This derivative is nothing but noise until a real force takes over, and so cannot be measured against itself. */
    @Test
    void aDerivativeThatStartsAsNoiseDoesNotStallTheFieldIntegrator() {
        Flight flight = new Flight(new ExponentialCollocation(), Path.LOW, calm());
        var integrator = new FieldTidalDormandPrince<>(FIELD, 1e-10);
        integrator.setMaxEvaluations(20_000);
        integrator.setInitialStepSize(1e-6);
        var propagator = onField(integrator, flight);
        Random noise = new Random(1);
        propagator.addForceModel(new Push(time -> 0) {
            @Override
            @SuppressWarnings("unchecked")
            public <T extends CalculusFieldElement<T>> FieldVector3D<T> acceleration(
                    FieldSpacecraftState<T> state, T[] parameters) {
                double time = state.getDate().durationFrom(START).getReal();
                return new FieldVector3D<>((T) new Gradient(0, time + 1e-11 * noise.nextGaussian()), Vector3D.PLUS_K);
            }
        });
        var end = propagator.propagate(new FieldAbsoluteDate<>(FIELD, START.shiftedBy(10)));
        assertEquals(50, end.getPVCoordinates().getVelocity().getZ().getPartialDerivative(0), 0.01);
    }

    @ParameterizedTest
    @EnumSource
    void aBurnThatWouldSoonEmptyTheTankEndsInTime(Method method) {
        for (Path path : Path.values()) {
            Flight flight = new Flight(method.at(1e-8), path);
            flight.with(new ConstantThrustManeuver(START.shiftedBy(1000), 10, 3e4, 300, Vector3D.PLUS_I));
            double used = 10 * 3e4 / (300 * Constants.G0_STANDARD_GRAVITY);
            assertEquals(Flight.MASS - used, flight.fly(0.5).getMass(), 1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBurnThatDoesEmptyTheTankFails(Method method) {
        Flight flight = new Flight(method.at(1e-8), Path.LOW);
        flight.with(new ConstantThrustManeuver(START.shiftedBy(1000), 200, 3e4, 300, Vector3D.PLUS_I));
        assertThrows(OrekitException.class, () -> flight.fly(0.5));
    }

    private static Flight decay(ODEIntegrator integrator) {
        Flight flight = new Flight(integrator, Path.LOW, calm());
        flight.with(new DragForce(new HarrisPriester(Sky.SUN, Sky.SHAPE), new IsotropicDrag(5e4, 2)));
        flight.propagator.addEventDetector(new AltitudeDetector(101e3, Sky.SHAPE));
        return flight;
    }

    /** The atmosphere throws below 100 km. */
    @ParameterizedTest
    @EnumSource
    void aDecayStopsJustAboveTheFloorOfItsAtmosphere(Method method) {
        SpacecraftState truth = Conformance.quietly(decay(new DormandPrince853Integrator(0, 5, 1e-7, 1e-13)), 30);
        assertEquals(
                101e3,
                Sky.SHAPE
                        .transform(truth.getPosition(), Sky.INERTIAL, truth.getDate())
                        .getAltitude(),
                1e-3);
        assertEquals(0, decay(method.at(1e-11)).fly(30).durationFrom(truth), 1e-2);
    }

    @ParameterizedTest
    @EnumSource
    void whatAForceOrAPerturberThrowsComesOutOnlyIfTheRunGetsThere(Method method) {
        RuntimeException ended = new IllegalStateException("The table ends here");
        DoubleUnaryOperator table = time -> {
            if (time > 4000) {
                throw ended;
            }
            return 0;
        };
        Tides perturbed = calm().withPerturber(
                        (date, frame) -> Sky.MOON.getPVCoordinates(
                                date.shiftedBy(table.applyAsDouble(date.durationFrom(START))), frame),
                        Sky.MOON.getGM());
        for (Flight flight : List.of(
                new Flight(method.at(1e-8), Path.GEOSTATIONARY, calm()).with(new Push(table)),
                new Flight(method.at(1e-8), Path.GEOSTATIONARY, perturbed))) {
            flight.propagator.addEventDetector(new DateDetector(START.shiftedBy(3999)));
            assertEquals(3999, flight.fly(1).getDate().durationFrom(START), 1e-9);
            flight.propagator.clearEventsDetectors();
            assertSame(ended, assertThrows(RuntimeException.class, () -> flight.fly(1)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFarTargetIsNoDifferentFromANearOne(Method method) {
        Vector3D near = new Flight(method.at(1e-12), Path.TRANSFER).positionAfter(0.5);
        for (AbsoluteDate target : List.of(START.shiftedBy(3e16), AbsoluteDate.FUTURE_INFINITY)) {
            Flight flight = new Flight(method.at(1e-12), Path.TRANSFER);
            flight.propagator.addEventDetector(new DateDetector(flight.after(0.5)));
            assertEquals(0, flight.propagator.propagate(target).getPosition().distance(near), 1e-3);
        }
    }

    /** The jumps are next to the ends of the run, beyond the outermost nodes of its first and last steps. */
    @Test
    void aJumpThatNothingMarksIsFoundEvenAtTheEdgeOfAStep() {
        for (double tolerance : new double[] {1e-8, 1e-15}) {
            Flight pushed = new Flight(new ExponentialCollocation(tolerance), Path.LOW, calm());
            pushed.with(new Push(time -> time < 0.005 || time > 9.995 ? 1 : 0));
            Flight free = new Flight(new ExponentialCollocation(tolerance), Path.LOW, calm());
            double gained = pushed.propagator
                            .propagate(START.shiftedBy(10))
                            .getPVCoordinates()
                            .getVelocity()
                            .getZ()
                    - free.propagator
                            .propagate(START.shiftedBy(10))
                            .getPVCoordinates()
                            .getVelocity()
                            .getZ();
            // Gravity changes the first kick by (n t)^2 of it, at most.
            assertEquals(0.01, gained, 1e-6);
        }
    }

    /** Its error cannot be small against itself in the step in which it starts to grow. */
    @ParameterizedTest
    @EnumSource
    void anotherStateMayJumpIntoLifeFromZero(Method method) {
        Flight flight = new Flight(method.at(1e-12), Path.LOW);
        flight.propagator.addAdditionalDerivativesProvider(new AdditionalDerivativesProvider() {
            @Override
            public String getName() {
                return "clock";
            }

            @Override
            public int getDimension() {
                return 1;
            }

            @Override
            public CombinedDerivatives combinedDerivatives(SpacecraftState state) {
                return new CombinedDerivatives(new double[] {state.getDate().durationFrom(START) > 1234 ? 1 : 0}, null);
            }
        });
        flight.propagator.setInitialState(flight.start.addAdditionalData("clock", new double[1]));
        assertEquals(flight.period - 1234, flight.fly(1).getAdditionalState("clock")[0], 1e-6);
    }

    /** Orekit's default check interval is 600 s, but a stock integrator's steps are short enough to find these. */
    @Test
    void aDetectorWithDefaultSettingsFindsShortPasses() {
        Flight flight = new Flight(new ExponentialCollocation(), Path.LOW);
        flight.propagator.addEventDetector(new FunctionalDetector()
                .withFunction(state -> Math.cos(2 * Math.PI * state.getDate().durationFrom(START) / 1700) - 0.975)
                .withHandler(flight.recorder()));
        flight.propagator.propagate(START.shiftedBy(17_500));
        assertEquals(21, flight.events.size());
    }
}
