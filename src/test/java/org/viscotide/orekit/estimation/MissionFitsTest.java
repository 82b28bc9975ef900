package org.viscotide.orekit.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.orekit.Europa.assertRefused;
import static org.viscotide.orekit.HotJupiter.FRAME;
import static org.viscotide.orekit.HotJupiter.START;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.nonlinear.vector.leastsquares.GaussNewtonOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.estimation.leastsquares.BatchLSEstimator;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.estimation.measurements.Position;
import org.orekit.estimation.sequential.ConstantProcessNoise;
import org.orekit.estimation.sequential.CovarianceMatrixProvider;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.KalmanEstimatorBuilder;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.DormandPrince853IntegratorBuilder;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.propagation.conversion.PropagatorBuilder;
import org.orekit.utils.ParameterDriver;
import org.viscotide.orekit.Europa;
import org.viscotide.orekit.TidalMessages;
import org.viscotide.orekit.TideAttraction;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** Fits with several arcs, poor guesses and weak data. The measurements are free of noise, so the truth must come back. */
class MissionFitsTest {

    private static final Spin SPIN = Spin.of(new Vector3D(1e-5, 0, 7e-5));
    private static final Logger LOG = Logger.getLogger(Tides.class.getName());

    private final List<String> warnings = new ArrayList<>();
    private final Handler listener = new Handler() {
        @Override
        public void publish(LogRecord entry) {
            warnings.add(entry.getMessage());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @BeforeEach
    void listen() {
        LOG.addHandler(listener);
    }

    @AfterEach
    void stopListening() {
        LOG.removeHandler(listener);
    }

    private static Tides planet() {
        return new Tides(
                new DeformableBody("planet", 6e24, 6.4e6, new Maxwell(0.4, 1800)).withMomentOfInertia(0.33),
                new PointMass("moon", 7e22));
    }

    private static SpacecraftState moon(Tides tides, double anomaly, double epoch) {
        return tides.initialState(
                new KeplerianOrbit(
                        4e7,
                        0.1,
                        0.3,
                        0.4,
                        0.5,
                        anomaly,
                        PositionAngleType.MEAN,
                        FRAME,
                        START.shiftedBy(epoch),
                        tides.getMu()),
                SPIN);
    }

    private static List<ObservedMeasurement<?>> positions(
            Propagator truth, int arc, int count, double interval, double sigma) {
        List<ObservedMeasurement<?>> data = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            SpacecraftState state =
                    truth.propagate(truth.getInitialState().getDate().shiftedBy(interval));
            data.add(new Position(state.getDate(), state.getPosition(), sigma, 1, new ObservableSatellite(arc)));
        }
        return data;
    }

    private static BatchLSEstimator fit(
            LeastSquaresOptimizer optimizer, List<ObservedMeasurement<?>> data, PropagatorBuilder... builders) {
        BatchLSEstimator estimator = new BatchLSEstimator(optimizer, builders);
        data.forEach(estimator::addMeasurement);
        estimator.setParametersConvergenceThreshold(1e-2);
        estimator.setMaxIterations(50);
        estimator.setMaxEvaluations(50);
        estimator.estimate();
        return estimator;
    }

    private static CovarianceMatrixProvider prior(double position, double velocity, double... parameters) {
        double[] sigma = MathArrays.concatenate(
                new double[] {position, position, position, velocity, velocity, velocity}, parameters);
        return new ConstantProcessNoise(
                MatrixUtils.createRealDiagonalMatrix(MathArrays.ebeMultiply(sigma, sigma)),
                MatrixUtils.createRealMatrix(sigma.length, sigma.length));
    }

    private static ParameterDriver guess(Tides tides, String name, double factor) {
        ParameterDriver driver = tides.getParameterDriver(name);
        driver.setValue(factor * driver.getValue());
        driver.setSelected(true);
        return driver;
    }

    private void assertQIsFound(double factor, LeastSquaresOptimizer optimizer) {
        Tides tides = planet().withK2AndQ("planet", 5e4);
        var data = positions(tides.propagator(moon(tides, 0.6, 0)), 0, 4, 1e4, 0.1);
        ParameterDriver quality = guess(tides, "planet Q", factor);
        fit(optimizer, data, new TidalPropagatorBuilder(tides, moon(tides, 0.6, 0), 1));
        // A Maxwell body with no elastic part has Q = sqrt(1 + x^2) / x, where x is its frequency times tau.
        double x = 2 * Math.PI / 5e4 * 1800;
        assertEquals(Math.hypot(1, x) / x, quality.getValue(), 1e-4);
        assertEquals(1, warnings.size());
    }

    @Test
    void aStepToANegativeQIsShortened() {
        assertQIsFound(3, new GaussNewtonOptimizer());
    }

    @ParameterizedTest
    @Tag("long")
    @CsvSource({"1.8, true", "3, true", "100, true", "1000, false"})
    void qIsFoundFromAGuessThatIsFarTooHigh(double factor, boolean damped) {
        assertQIsFound(factor, damped ? new LevenbergMarquardtOptimizer() : new GaussNewtonOptimizer());
    }

    @Test
    void aBestFitThatIsOutOfRangeIsRefused() {
        Tides tides = planet();
        ParameterDriver love = guess(tides, "planet k_2", 1);
        ParameterDriver listed = new TidalPropagatorBuilder(tides, moon(tides, 0.6, 0), 1)
                .getPropagationParametersDrivers()
                .findByName("planet k_2");
        listed.setValue(-0.1);
        assertEquals(0.08, listed.getValue(), 1e-9);
        assertEquals(0.08, love.getValue(), 1e-9);
        listed.setValue(-0.1);
        listed.setValue(-0.1);
        assertRefused(TidalMessages.BAD_PARAMETER, tides::getBodies);

        love.setValue(0.4);
        love.setNormalizedValue(-1e6, START);
        assertRefused(TidalMessages.BAD_PARAMETER, tides::getBodies);
    }

    /** The later arc is given first, and is a hundred relaxation times after the other. */
    @Test
    void aBatchRunsEachArcFromItsOwnEpoch() {
        Tides tides = planet();
        var data = positions(tides.propagator(moon(tides, 2, 2e5)), 0, 3, 5e3, 0.1);
        data.addAll(positions(tides.propagator(moon(tides, 0.6, 0)), 1, 3, 5e3, 0.1));
        ParameterDriver love = guess(tides, "planet k_2", 1.3);
        PropagatorBuilder[] arcs = {
            new TidalPropagatorBuilder(tides, moon(tides, 2.001, 2e5), 1),
            new TidalPropagatorBuilder(tides, moon(tides, 0.6, 0), 1)
        };
        fit(new GaussNewtonOptimizer(), data, arcs);
        assertEquals(0.4, love.getValue(), 1e-6);

        data.add(new Position(START.shiftedBy(1e5), Vector3D.PLUS_I, 1, 1, new ObservableSatellite(0)));
        assertRefused(TidalMessages.BACKWARD, () -> fit(new GaussNewtonOptimizer(), data, arcs));
    }

    private static void filter(List<ObservedMeasurement<?>> data, PropagatorBuilder... arcs) {
        KalmanEstimatorBuilder filter = new KalmanEstimatorBuilder();
        for (PropagatorBuilder arc : arcs) {
            filter.addPropagationConfiguration(arc, prior(10, 1e-3, 0.1));
        }
        filter.build().processMeasurements(data);
    }

    @Test
    void inAFilterALaterArcWaitsForItsEpoch() {
        Tides tides = planet();
        var data = positions(tides.propagator(moon(tides, 0.6, 0)), 0, 2, 4e3, 0.1);
        data.addAll(positions(tides.propagator(moon(tides, 2, 3e4)), 1, 4, 4e3, 0.1));
        ParameterDriver love = guess(tides, "planet k_2", 1.05);
        filter(
                data,
                new TidalPropagatorBuilder(tides, moon(tides, 0.6, 0), 1),
                new TidalPropagatorBuilder(tides, moon(tides, 2, 3e4), 1));
        assertEquals(0.4, love.getValue(), 1e-5);

        // Here the later arc is measured before its epoch.
        assertRefused(
                TidalMessages.BACKWARD,
                () -> filter(data.subList(0, 1), new TidalPropagatorBuilder(tides, moon(tides, 2, 3e4), 1)));
    }

    /** The guess is 500 km or 4000 km along the orbit. The noise covers what the filter's own first steps leave out. */
    @ParameterizedTest
    @ValueSource(doubles = {0.612, 0.7})
    void aFilterRecoversFromAPoorOrbit(double anomaly) {
        Tides tides = planet();
        Propagator truth = tides.propagator(moon(tides, 0.6, 0));
        var data = positions(truth, 0, 16, 1000, 1);
        RealMatrix covariance = prior(4e6, 400).getInitialCovarianceMatrix(truth.getInitialState());
        KalmanEstimator filter = new KalmanEstimatorBuilder()
                .addPropagationConfiguration(
                        new TidalPropagatorBuilder(tides, moon(tides, anomaly, 0), 1),
                        new ConstantProcessNoise(covariance, covariance.scalarMultiply(1e-8)))
                .build();
        SpacecraftState found = filter.processMeasurements(data)[0].getInitialState();
        SpacecraftState expected = truth.getInitialState();
        assertEquals(
                0,
                found.getPVCoordinates()
                        .getVelocity()
                        .distance(expected.getPVCoordinates().getVelocity()),
                2e-3);
        assertEquals(1, tides.read(found).heating() / tides.read(expected).heating(), 1e-5);
    }

    /** A run with matrices ties the drivers of all the forces that have a mu, which is a second way to be kept. */
    @Test
    void aBuilderDoesNotKeepItsPropagators() {
        Tides tides = Europa.withoutStaticTide();
        var integrated = new TidalPropagatorBuilder(tides, tides.initialState(Europa.CRAFT, Europa.SPIN), 1);
        for (NumericalPropagatorBuilder kept : List.of(integrated, orbiter(tides, true))) {
            kept.addForceModel(Europa.field(TideSystem.ZERO_TIDE, -4e-4, 1e-4, 0));
            Propagator propagator = kept.buildPropagator();
            propagator.setupMatricesComputation("stm", null, null);
            propagator.propagate(START.shiftedBy(1));
            WeakReference<Propagator> built = new WeakReference<>(propagator);
            propagator = null;
            System.gc();
            assertNull(built.get());
            assertEquals(START, kept.getInitialOrbitDate());
        }
    }

    private static NumericalPropagatorBuilder orbiter(Tides tides, boolean ours) {
        Orbit orbit = OrbitType.EQUINOCTIAL.convertType(Europa.CRAFT);
        var integrators = new DormandPrince853IntegratorBuilder(1e-3, 600, 1e-5);
        NumericalPropagatorBuilder builder = ours
                ? new ArcPropagatorBuilder(orbit, integrators, PositionAngleType.MEAN, 1)
                : new NumericalPropagatorBuilder(orbit, integrators, PositionAngleType.MEAN, 1);
        builder.addForceModel(TideAttraction.periodic(tides, tides.initialState(orbit, Europa.SPIN)));
        return builder;
    }

    /** Returns the error of a filter's Im k2, and its standard deviation, from sparse positions of an orbiter of Europa. */
    private static double[] filteredLag(boolean ours, double truth) {
        Tides tides = Europa.withoutStaticTide().withComplexK2("europa", Europa.PERIOD);
        ParameterDriver lag = tides.getParameterDriver("europa Im k2");
        Propagator real = orbiter(tides, true).buildPropagator();
        PropagatorBuilder builder = orbiter(tides, ours);
        lag.setValue(truth);
        var data = positions(real, 0, 5, 1e4, 0.1);
        lag.setValue(-0.02);
        lag.setSelected(true);
        double[] sigma = {1, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 0.02};
        KalmanEstimator filter = new KalmanEstimatorBuilder()
                .addPropagationConfiguration(
                        builder,
                        new ConstantProcessNoise(
                                MatrixUtils.createRealDiagonalMatrix(MathArrays.ebeMultiply(sigma, sigma)),
                                MatrixUtils.createRealMatrix(7, 7)))
                .build();
        filter.processMeasurements(data);
        double deviation =
                Math.sqrt(filter.getPhysicalEstimatedCovarianceMatrix().getEntry(6, 6));
        return new double[] {lag.getValue() - truth, deviation};
    }

    /** Noise can put the best Im k2 above zero, and a filter that could not follow it there would be biased. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.005, 0.002})
    void anExtendedFilterOnOurBuilderFindsALagOfEitherSign(double truth) {
        double[] found = filteredLag(true, truth);
        assertTrue(found[1] < 1e-3, "nothing was learned");
        assertEquals(0, found[0], 0.1 * found[1]);
        assertEquals(List.of(), warnings);
    }

    @Test
    void anExtendedFilterOnOrekitsBuilderIsWarnedOnce() {
        filteredLag(false, -0.005);
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("ArcPropagatorBuilder"));
    }
}
