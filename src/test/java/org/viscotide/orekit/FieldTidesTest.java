package org.viscotide.orekit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.GradientField;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.hipparchus.geometry.euclidean.threed.FieldRotation;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.nonstiff.DormandPrince853FieldIntegrator;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.forces.gravity.Relativity;
import org.orekit.frames.Frame;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.FieldCartesianOrbit;
import org.orekit.orbits.FieldOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.FieldNumericalPropagator;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.FieldPVCoordinates;
import org.orekit.utils.PVCoordinates;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.integration.FieldTidalDormandPrince;
import org.viscotide.rheology.Material;
import org.viscotide.rheology.Maxwell;
import org.viscotide.rheology.Rheologies;
import org.viscotide.rheology.Rheology;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.Figure;
import org.viscotide.tide.Inertia;
import org.viscotide.tide.InitialShape;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;
import org.viscotide.tide.TidalState;

/** Derivatives against finite differences of plain runs, which use another kernel and another integrator. */
@Tag("long")
@Tag("plugin")
class FieldTidesTest {

    private static final Frame FRAME = FramesFactory.getGCRF();
    private static final AbsoluteDate START = AbsoluteDate.ARBITRARY_EPOCH;
    private static final double SPAN = 5e4;
    private static final PointMass STAR = new PointMass("star", 2e27);
    private static final Maxwell MAXWELL = new Maxwell(new double[] {0.5, 0.3}, new double[] {9e3, 6e3}, 2e3);
    private static final double[] ORBIT_AND_SPIN = {1.6e8, 3e7, -2e7, -6e3, 3.1e4, 5e3, 6e-5, -9e-5, 3e-4};
    private static final double[] SIZES = {1e8, 1e8, 1e8, 1e4, 1e4, 1e4, 3e-4, 3e-4, 3e-4};

    private static DeformableBody planet(Rheology rheology) {
        return new DeformableBody("planet", 6e26, 3e7, rheology).withMomentOfInertia(0.3);
    }

    private static Vector3D vector(double[] x, int at) {
        return new Vector3D(x[at], x[at + 1], x[at + 2]);
    }

    private static <T extends CalculusFieldElement<T>> FieldVector3D<T> vector(T[] x, int at) {
        return new FieldVector3D<>(x[at], x[at + 1], x[at + 2]);
    }

    private static Orbit orbit(Tides tides, double[] x) {
        return new CartesianOrbit(new PVCoordinates(vector(x, 0), vector(x, 3)), FRAME, START, tides.getMu());
    }

    private static <T extends CalculusFieldElement<T>> FieldOrbit<T> orbit(Tides tides, T[] x) {
        Field<T> field = x[0].getField();
        return new FieldCartesianOrbit<>(
                new FieldPVCoordinates<>(vector(x, 0), vector(x, 3)),
                FRAME,
                new FieldAbsoluteDate<>(field, START),
                field.getZero().add(tides.getMu()));
    }

    private static Gradient[] variables(double[] x) {
        Gradient[] variables = new Gradient[x.length];
        Arrays.setAll(variables, i -> Gradient.variable(x.length, i, x[i]));
        return variables;
    }

    /** Returns the orbit, the spin and then every parameter. */
    private static double[] inputs(Tides tides, double[] first) {
        return MathArrays.concatenate(
                first,
                tides.getParametersDrivers().stream()
                        .mapToDouble(d -> d.getValue())
                        .toArray());
    }

    private static void setParameters(Tides tides, double[] x) {
        int count = tides.getParametersDrivers().size();
        for (int k = 0; k < count; k++) {
            tides.getParametersDrivers().get(k).setValue(x[x.length - count + k]);
        }
    }

    private static FieldTides<Gradient> withParameters(Tides tides, Gradient[] x) {
        FieldTides<Gradient> varied = new FieldTides<>(tides, x[0].getField());
        int count = tides.getParametersDrivers().size();
        for (int k = 0; k < count; k++) {
            varied = varied.withParameter(tides.getParametersDrivers().get(k).getName(), x[x.length - count + k]);
        }
        return varied;
    }

    /** Returns groups of results; errors are measured against the largest in a group. */
    private static List<double[]> results(Tides tides, SpacecraftState state) {
        TidalState tide = tides.read(state, "planet");
        double[] shape = {
            tide.j2(),
            tide.epsilon(),
            tide.z(2, -1).getReal(),
            tide.stokes(2, 1).getImaginary(),
            tide.z(3, 3).getReal()
        };
        return List.of(
                state.getPosition().toArray(),
                state.getPVCoordinates().getVelocity().toArray(),
                tide.spin().toArray(),
                tide.angularMomentum().toArray(),
                new double[] {tide.obliquity()},
                shape,
                tide.orientation()
                        .orElse(Rotation.IDENTITY)
                        .applyTo(Vector3D.PLUS_I)
                        .toArray());
    }

    private static List<Gradient[]> results(FieldTides<Gradient> tides, FieldSpacecraftState<Gradient> state) {
        FieldTidalState<Gradient> tide = tides.read(state, "planet");
        Gradient[] shape = {
            tide.j2(),
            tide.epsilon(),
            tide.z(2, -1).getRealPart(),
            tide.stokes(2, 1).getImaginary(),
            tide.z(3, 3).getRealPart()
        };
        return List.of(
                state.getPosition().toArray(),
                state.getPVCoordinates().getVelocity().toArray(),
                tide.spin().toArray(),
                tide.angularMomentum().toArray(),
                new Gradient[] {tide.obliquity()},
                shape,
                tide.orientation()
                        .orElse(FieldRotation.getIdentity(shape[0].getField()))
                        .applyTo(Vector3D.PLUS_I)
                        .toArray());
    }

    /** Compares values, and derivatives with a stencil of five points. The floor is the stencil's own rounding. */
    private static void assertDerivatives(
            Function<double[], List<double[]>> plain, double[] x, double relativeStep, List<Gradient[]> field) {
        List<double[]> centre = plain.apply(x);
        for (int i = 0; i < x.length; i++) {
            double step = relativeStep * (i < SIZES.length ? SIZES[i] : 20 * Math.abs(x[i]));
            List<List<double[]>> runs = new ArrayList<>();
            for (int multiple : new int[] {-2, -1, 1, 2}) {
                double[] moved = x.clone();
                moved[i] += multiple * step;
                runs.add(plain.apply(moved));
            }
            for (int group = 0; group < centre.size(); group++) {
                double[] slopes = MathArrays.ebeAdd(
                        MathArrays.ebeSubtract(
                                runs.get(0).get(group), runs.get(3).get(group)),
                        MathArrays.scale(
                                8,
                                MathArrays.ebeSubtract(
                                        runs.get(2).get(group), runs.get(1).get(group))));
                MathArrays.scaleInPlace(1 / (12 * step), slopes);
                double size = MathArrays.safeNorm(centre.get(group));
                for (int k = 0; k < slopes.length; k++) {
                    String what = "group " + group + ", component " + k + ", input " + i;
                    assertEquals(centre.get(group)[k], field.get(group)[k].getValue(), 1e-9 * size, what);
                    double allowed = 1e-6 * MathArrays.safeNorm(slopes) + 2e-15 * size / step;
                    assertEquals(slopes[k], field.get(group)[k].getPartialDerivative(i), allowed, what);
                }
            }
        }
    }

    private static NumericalPropagator fine(Tides tides, SpacecraftState start) {
        return HotJupiter.propagator(tides, new ExponentialCollocation(1e-12), start);
    }

    private static void assertRun(
            Tides tides, InitialShape shape, OrbitType type, double[] first, double span, double step) {
        double[] x = inputs(tides, first);
        Gradient[] u = variables(x);
        FieldTides<Gradient> varied = withParameters(tides, u);
        FieldNumericalPropagator<Gradient> propagator = varied.propagator(
                varied.initialState(orbit(tides, u), FieldSpin.of(vector(u, 6)).withShape(shape)));
        propagator.setOrbitType(type);
        List<Gradient[]> field = results(
                varied,
                propagator.propagate(propagator.getInitialState().getDate().shiftedBy(span)));
        assertDerivatives(
                p -> {
                    setParameters(tides, p);
                    SpacecraftState start = tides.initialState(
                            orbit(tides, p), Spin.of(vector(p, 6)).withShape(shape));
                    return results(tides, fine(tides, start).propagate(START.shiftedBy(span)));
                },
                x,
                step,
                field);
    }

    @ParameterizedTest
    @CsvSource({
        "RELAXED, CONSTANT, CARTESIAN",
        "RELAXED, DEFORMED, EQUINOCTIAL",
        "EQUILIBRIUM, DEFORMED, CARTESIAN",
        "SPHERE, CONSTANT, KEPLERIAN"
    })
    void withRespectToTheInitialStateAndEveryParameter(InitialShape shape, Inertia inertia, OrbitType type) {
        assertRun(new Tides(STAR, planet(MAXWELL).withInertia(inertia)), shape, type, ORBIT_AND_SPIN, SPAN, 2e-4);
    }

    @Test
    void forACentralBodyWithAFigureAndSeveralModes() {
        Rheology burgers =
                Rheologies.homogeneous(6e26, 3e7, Material.maxwell(1e12, 1e16).withVoigt(2e12, 8e15), 2);
        DeformableBody planet = planet(burgers).withFigure(Figure.of(0.03, 2e-3).includingRotationalBulge());
        assertRun(new Tides(planet, STAR), InitialShape.RELAXED, OrbitType.CARTESIAN, ORBIT_AND_SPIN, SPAN, 2e-4);
    }

    @Test
    void withAPerturberOfKnownMotion() {
        Orbit far = new CartesianOrbit(
                new PVCoordinates(new Vector3D(0, 5e8, 1e8), new Vector3D(-2.2e4, 0, 0)), FRAME, START, 3e17);
        Tides tides = new Tides(planet(new Maxwell(new double[] {0.5}, new double[] {9e3}, 3e3)), STAR)
                .withPerturber(far, 3e17);
        assertRun(tides, InitialShape.RELAXED, OrbitType.CARTESIAN, ORBIT_AND_SPIN, SPAN / 4, 2e-4);
    }

    /** At n tau = 1e5 the relaxed shape changes wholly within 1e-5 of the synchronous rate. */
    @Test
    void theRelaxedShapeInsideANarrowResonance() {
        Tides tides = new Tides(STAR, planet(new Maxwell(new double[] {0.5}, new double[] {1e9}, 1e8)));
        double[] first = ORBIT_AND_SPIN.clone();
        double n = orbit(tides, first).getKeplerianMeanMotion();
        System.arraycopy(vector(first, 6).normalize().scalarMultiply(n + 3e-10).toArray(), 0, first, 6, 3);
        double[] x = inputs(tides, first);
        Gradient[] u = variables(x);
        FieldTides<Gradient> varied = withParameters(tides, u);
        assertDerivatives(
                p -> {
                    setParameters(tides, p);
                    return results(tides, tides.initialState(orbit(tides, p), Spin.of(vector(p, 6))))
                            .subList(5, 6);
                },
                x,
                1e-8,
                results(varied, varied.initialState(orbit(tides, u), FieldSpin.of(vector(u, 6))))
                        .subList(5, 6));
    }

    @Test
    void withAThirdBodyTwoDeformedOnesAGivenOrientationAndAnotherForce() {
        DeformableBody star =
                new DeformableBody("star", 2e27, 4e7, new Maxwell(new double[] {0.2}, new double[] {5e3}, 1e3));
        Tides tides = new Tides(
                        star,
                        planet(new Maxwell(new double[] {0.5}, new double[] {9e3}, 3e3))
                                .withFigure(Figure.of(0.01, 2e-3)))
                .withBody(new PointMass("outer", 1e27));
        double[] x = inputs(tides, MathArrays.concatenate(ORBIT_AND_SPIN, new double[] {0.1, 9e8}));
        Vector3D starSpin = new Vector3D(1e-5, 0, 1e-4);
        Vector3D outerVelocity = new Vector3D(-1.4e4, 0, 2e3);
        Gradient[] u = variables(x);
        GradientField field = u[0].getField();
        FieldTides<Gradient> varied = withParameters(tides, u);
        FieldRotation<Gradient> axes =
                new FieldRotation<>(FieldVector3D.getPlusK(field), u[9], RotationConvention.VECTOR_OPERATOR);
        FieldNumericalPropagator<Gradient> propagator = varied.propagator(varied.initialState(
                new FieldSpacecraftState<>(orbit(tides, u)),
                List.of(new FieldPVCoordinates<>(
                        new FieldVector3D<>(u[10], Vector3D.PLUS_J), new FieldVector3D<>(field, outerVelocity))),
                List.of(
                        FieldSpin.of(new FieldVector3D<>(field, starSpin)),
                        FieldSpin.of(vector(u, 6)).withOrientation(axes))));
        propagator.addForceModel(new Relativity(tides.getMu()));
        FieldSpacecraftState<Gradient> end =
                propagator.propagate(new FieldAbsoluteDate<>(field, START.shiftedBy(SPAN / 4)));
        List<Gradient[]> results = new ArrayList<>(results(varied, end));
        results.add(varied.getPVCoordinates(end, "outer").getPosition().toArray());
        assertDerivatives(
                p -> {
                    setParameters(tides, p);
                    NumericalPropagator plain = fine(
                            tides,
                            tides.initialState(
                                    new SpacecraftState(orbit(tides, p)),
                                    List.of(new PVCoordinates(new Vector3D(0, p[10], 0), outerVelocity)),
                                    Spin.of(starSpin),
                                    Spin.of(vector(p, 6))
                                            .withOrientation(new Rotation(
                                                    Vector3D.PLUS_K, p[9], RotationConvention.VECTOR_OPERATOR))));
                    plain.addForceModel(new Relativity(tides.getMu()));
                    SpacecraftState state = plain.propagate(START.shiftedBy(SPAN / 4));
                    List<double[]> groups = new ArrayList<>(results(tides, state));
                    groups.add(
                            tides.getPVCoordinates(state, "outer").getPosition().toArray());
                    return groups;
                },
                x,
                2e-4,
                results);
    }

    /**
     * With z^nu held at its relaxed value, the values are smooth but dz/dk rises as 1 - exp(-t / tau). A lone body
     * has J2 = k omega^2 R^3 / (3 G m) in equilibrium.
     */
    @ParameterizedTest
    @ValueSource(doubles = {2, 300})
    void aTransientInTheDerivativesAloneIsResolved(double relaxations) {
        Tides tides = new Tides(new PointMass("speck", 1), planet(new Maxwell(0.5, 10)));
        double[] x = {1e13, 0, 0, 0, 60, 0, 0, 0, 3e-4};
        Gradient k2 = Gradient.variable(1, 0, 0.5);
        FieldTides<Gradient> varied = new FieldTides<>(tides, k2.getField()).withParameter("planet k_2", k2);
        SpacecraftState plain = tides.initialState(orbit(tides, x), Spin.of(vector(x, 6)));
        FieldSpacecraftState<Gradient> start =
                varied.withTideOf(new FieldSpacecraftState<>(k2.getField(), plain), plain);
        FieldSpacecraftState<Gradient> end =
                varied.propagator(start).propagate(start.getDate().shiftedBy(10 * relaxations));
        double flattening = 9e-8 * 2.7e22 / (3 * planet(MAXWELL).gm());
        assertEquals(-Math.expm1(-relaxations), varied.read(end).j2().getPartialDerivative(0) / flattening, 1e-8);
    }

    @ParameterizedTest
    @EnumSource(names = {"RELAXED", "SPHERE"})
    void secondDerivativesNeedAShapeThatDoesNotVary(InitialShape shape) {
        Tides tides = new Tides(STAR, planet(MAXWELL));
        UnivariateDerivative2 tau = new UnivariateDerivative2(9e3, 1, 0);
        UnivariateDerivative2[] u =
                Arrays.stream(ORBIT_AND_SPIN).mapToObj(tau::newInstance).toArray(UnivariateDerivative2[]::new);
        FieldTides<UnivariateDerivative2> varied =
                new FieldTides<>(tides, tau.getField()).withParameter("planet tau_2", tau);
        FieldSpin<UnivariateDerivative2> spin = FieldSpin.of(vector(u, 6)).withShape(shape);
        if (shape == InitialShape.RELAXED) {
            assertRefused("first derivatives only", () -> varied.initialState(orbit(tides, u), spin));
        } else {
            // At the start J2 is the elastic part alone, which goes as 1 / tau.
            UnivariateDerivative2 j2 =
                    varied.read(varied.initialState(orbit(tides, u), spin)).j2();
            assertEquals(2 / (9e3 * 9e3), j2.getSecondDerivative() / j2.getValue(), 1e-20);
        }
    }

    @Test
    void setUpsThatWouldBeSilentlyWrongAreRefused() {
        Tides tides = new Tides(STAR, planet(MAXWELL));
        Gradient[] u = variables(ORBIT_AND_SPIN);
        GradientField field = u[0].getField();
        FieldTides<Gradient> varied = new FieldTides<>(tides, field);
        FieldSpin<Gradient> spin = FieldSpin.of(vector(u, 6)).withShape(InitialShape.SPHERE);
        FieldSpacecraftState<Gradient> start = varied.initialState(orbit(tides, u), spin);
        FieldAbsoluteDate<Gradient> end = start.getDate().shiftedBy(100);

        FieldNumericalPropagator<Gradient> donor = varied.propagator(start);
        FieldNumericalPropagator<Gradient> forceOnly = stock(start);
        forceOnly.addForceModel(varied.propagator(start).getAllForceModels().get(0));
        assertRefused("must both be", () -> forceOnly.propagate(end));
        FieldNumericalPropagator<Gradient> providerOnly = stock(start);
        providerOnly.addAdditionalDerivativesProvider(
                donor.getAdditionalDerivativesProviders().get(0));
        assertRefused("must both be", () -> providerOnly.propagate(end));
        assertRefused("already has tides", () -> varied.install(donor));
        assertRefused("relaxation times", () -> donor.propagate(end.shiftedBy(-1e6)));
        donor.setMu(field.getZero().add(1e17));
        assertRefused("mu is", () -> donor.propagate(end));

        FieldNumericalPropagator<Gradient> bare =
                new FieldNumericalPropagator<>(field, new FieldTidalDormandPrince<>(field, 1e-10));
        bare.setInitialState(start);
        assertRefused("install", () -> bare.propagate(end));
        assertRefused("carries no tide", () -> varied.propagator(new FieldSpacecraftState<>(orbit(tides, u))));
        assertRefused("components", () -> varied.propagator(start.addAdditionalData(Tides.STATE_NAME, u)));
        assertRefused("planet tau_e", () -> varied.withParameter("planet k2", u[0]));
        assertRefused("heat budget", () -> new FieldTides<>(tides.withHeatBudget(), field));
        assertRefused("spins are needed", () -> varied.initialState(start, List.of(), List.of()));
        FieldOrbit<Gradient> varyingMass = new FieldCartesianOrbit<>(
                start.getPVCoordinates(), FRAME, Gradient.variable(u.length, 0, tides.getMu()));
        assertRefused("constant mu", () -> varied.initialState(varyingMass, spin));
    }

    @Test
    void aStockIntegratorIsCoupledExactly() {
        Tides tides = new Tides(STAR, planet(MAXWELL));
        Gradient[] u = variables(ORBIT_AND_SPIN);
        FieldTides<Gradient> varied = new FieldTides<>(tides, u[0].getField());
        SpacecraftState plain = tides.initialState(orbit(tides, ORBIT_AND_SPIN), Spin.of(vector(ORBIT_AND_SPIN, 6)));
        FieldNumericalPropagator<Gradient> propagator =
                stock(varied.withTideOf(new FieldSpacecraftState<>(orbit(tides, u)), plain));
        varied.install(propagator);
        Vector3D reached = propagator
                .propagate(propagator.getInitialState().getDate().shiftedBy(3e3))
                .getPosition()
                .toVector3D();
        assertEquals(
                0,
                tides.propagator(plain)
                        .propagate(START.shiftedBy(3e3))
                        .getPosition()
                        .distance(reached),
                0.01);
    }

    private static FieldNumericalPropagator<Gradient> stock(FieldSpacecraftState<Gradient> start) {
        Field<Gradient> field = start.getDate().getField();
        FieldNumericalPropagator<Gradient> propagator = new FieldNumericalPropagator<>(
                field, new DormandPrince853FieldIntegrator<>(field, 0, 200, 1e-9, 1e-12));
        propagator.setInitialState(start);
        return propagator;
    }

    private static void assertRefused(String cause, Executable call) {
        String message =
                String.valueOf(assertThrows(RuntimeException.class, call).getMessage());
        assertTrue(message.contains(cause), message);
    }
}
