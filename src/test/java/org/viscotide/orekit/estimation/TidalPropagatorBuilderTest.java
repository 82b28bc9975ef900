package org.viscotide.orekit.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.orekit.HotJupiter.FRAME;
import static org.viscotide.orekit.HotJupiter.START;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.nonlinear.vector.leastsquares.GaussNewtonOptimizer;
import org.hipparchus.util.MathArrays;
import org.hipparchus.util.MerweUnscentedTransform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.errors.OrekitException;
import org.orekit.estimation.leastsquares.BatchLSEstimator;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.estimation.measurements.Position;
import org.orekit.estimation.sequential.ConstantProcessNoise;
import org.orekit.estimation.sequential.CovarianceMatrixProvider;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.KalmanEstimatorBuilder;
import org.orekit.estimation.sequential.UnscentedKalmanEstimator;
import org.orekit.estimation.sequential.UnscentedKalmanEstimatorBuilder;
import org.orekit.forces.gravity.NewtonianAttraction;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.PropagatorBuilder;
import org.orekit.utils.ParameterDriver;
import org.viscotide.Units;
import org.viscotide.integration.ExponentialCollocation;
import org.viscotide.integration.TidalDormandPrince;
import org.viscotide.orekit.HotJupiter;
import org.viscotide.orekit.TidalMessages;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** A moon's positions, free of noise, must give back the orbit and the rheology that made them. */
class TidalPropagatorBuilderTest {

    private static final Spin SPIN = Spin.of(new Vector3D(4e-5, 1e-5, 3e-4));
    private static final int MEASUREMENTS = 16;
    private static final double INTERVAL = 2500;

    /** The first guess of the two parameters is off by this part. */
    private static final double GUESS = 0.01;

    private static Tides tides(double tau) {
        Maxwell rheology = new Maxwell(new double[] {0.9}, new double[] {tau}, 0.3 * tau);
        return new Tides(
                new DeformableBody("planet", Units.EARTH_MASS, Units.EARTH_RADIUS, rheology),
                new PointMass("moon", 7e23));
    }

    private static Orbit orbit(Tides tides, double offset) {
        return new KeplerianOrbit(
                2e7 + offset, 0.2, 0.3, 0.3, 0.4, 0.5, PositionAngleType.MEAN, FRAME, START, tides.getMu());
    }

    /** Some tides whose first two drivers are to be found from a wrong guess, with what is measured of the truth. */
    private static final class Problem {
        final Tides tides;
        final List<ParameterDriver> drivers;
        final double[] truth;
        final List<ObservedMeasurement<?>> measurements = new ArrayList<>();
        final SpacecraftState guess;
        SpacecraftState end;

        Problem(Tides tides, double noise) {
            this.tides = tides;
            Propagator propagator = tides.propagator(tides.initialState(orbit(tides, 0), SPIN));
            for (int i = 0; i < MEASUREMENTS; i++) {
                end = propagator.propagate(START.shiftedBy(i * INTERVAL));
                measurements.add(new Position(end.getDate(), end.getPosition(), noise, 1, new ObservableSatellite(0)));
            }
            drivers = tides.getParametersDrivers().stream()
                    .limit(2)
                    .sorted(Comparator.comparing(ParameterDriver::getName))
                    .toList();
            truth = drivers.stream().mapToDouble(ParameterDriver::getValue).toArray();
            for (ParameterDriver driver : drivers) {
                driver.setValue(driver.getValue() * (1 + GUESS));
                driver.setSelected(true);
            }
            guess = tides.initialState(orbit(tides, 3), SPIN);
        }

        RealMatrix batch(PropagatorBuilder builder) {
            BatchLSEstimator estimator = new BatchLSEstimator(new GaussNewtonOptimizer(), builder);
            measurements.forEach(estimator::addMeasurement);
            estimator.setConvergenceChecker((iteration, before, now) -> before.getRMS() < 1e-4);
            estimator.setMaxIterations(6);
            estimator.setMaxEvaluations(6);
            estimator.estimate();
            return estimator.getPhysicalCovariances(0);
        }

        CovarianceMatrixProvider prior() {
            double[] sigma = {30, 30, 30, 0.03, 0.03, 0.03, 2 * GUESS * truth[0], 2 * GUESS * truth[1]};
            return new ConstantProcessNoise(
                    MatrixUtils.createRealDiagonalMatrix(MathArrays.ebeMultiply(sigma, sigma)),
                    MatrixUtils.createRealMatrix(8, 8));
        }

        void assertFound(RealMatrix covariance, double sigmas) {
            for (int p = 0; p < 2; p++) {
                double sigma = Math.sqrt(covariance.getEntry(6 + p, 6 + p));
                assertTrue(sigma < 0.1 * GUESS * Math.abs(truth[p]), "nothing was learned");
                assertEquals(
                        truth[p],
                        drivers.get(p).getValue(),
                        sigmas * sigma,
                        drivers.get(p).getName());
            }
        }
    }

    static Stream<Tides> rheologies() {
        return Stream.of(
                tides(2000),
                tides(0.2),
                tides(1e5).withComplexK2("planet", 2e4),
                tides(1e5).withK2AndQ("planet", 2e4));
    }

    @ParameterizedTest
    @MethodSource("rheologies")
    void batchFindsTheOrbitAndTheRheology(Tides tides) {
        Problem problem = new Problem(tides, 0.01);
        TidalPropagatorBuilder builder = new TidalPropagatorBuilder(tides, problem.guess, 1);
        problem.assertFound(problem.batch(builder), 0.01);
        assertEquals(
                0,
                builder.buildPropagator()
                        .getInitialState()
                        .getPosition()
                        .distance(orbit(tides, 0).getPosition()),
                1e-4);
    }

    @Test
    void batchServesKeplerianElementsAndClones() {
        Problem problem = new Problem(tides(2000), 10);
        TidalPropagatorBuilder builder = new TidalPropagatorBuilder(
                problem.tides,
                problem.guess,
                () -> new TidalDormandPrince(1e-13),
                OrbitType.KEPLERIAN,
                PositionAngleType.MEAN,
                1);
        problem.assertFound(problem.batch(builder.clone()), 0.01);
        assertEquals(
                2e7 + 3, builder.buildPropagator().getInitialState().getOrbit().getA(), 1e-6);
    }

    /** With no process noise a filter ends where the batch does, if it remembers how the tide depends on what it estimates. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void filtersCarryTheTideAndEndWithTheCovarianceOfTheBatch(boolean unscented) {
        Problem problem = new Problem(tides(1e4), 10);
        TidalPropagatorBuilder builder = new TidalPropagatorBuilder(problem.tides, problem.guess, 1);
        RealMatrix covariance;
        SpacecraftState end;
        if (unscented) {
            UnscentedKalmanEstimator filter = new UnscentedKalmanEstimatorBuilder()
                    .addPropagationConfiguration(builder, problem.prior())
                    .unscentedTransformProvider(new MerweUnscentedTransform(8))
                    .build();
            end = filter.processMeasurements(problem.measurements)[0].getInitialState();
            covariance = filter.getPhysicalEstimatedCovarianceMatrix();
        } else {
            KalmanEstimator filter = new KalmanEstimatorBuilder()
                    .addPropagationConfiguration(builder, problem.prior())
                    .build();
            end = filter.processMeasurements(problem.measurements)[0].getInitialState();
            covariance = filter.getPhysicalEstimatedCovarianceMatrix();
        }
        problem.assertFound(covariance, 0.05);
        HotJupiter.assertSame(problem.tides, problem.end, end, 1e-7);

        RealMatrix information =
                MatrixUtils.inverse(problem.batch(new TidalPropagatorBuilder(problem.tides, problem.guess, 1)), 0);
        RealMatrix prior = problem.prior().getInitialCovarianceMatrix(problem.guess);
        RealMatrix batch = MatrixUtils.inverse(information.add(MatrixUtils.inverse(prior, 0)), 0);
        for (int k = 6; k < 8; k++) {
            assertEquals(1, covariance.getEntry(k, k) / batch.getEntry(k, k), 0.01);
        }
    }

    @Test
    void whatCannotBeRightIsRefused() {
        Tides tides = tides(2000);
        SpacecraftState start = tides.initialState(orbit(tides, 0), SPIN);
        TidalPropagatorBuilder builder = new TidalPropagatorBuilder(tides, start, 1);
        builder.getPropagationParametersDrivers()
                .findByName(NewtonianAttraction.CENTRAL_ATTRACTION_COEFFICIENT)
                .setSelected(true);
        assertEquals(
                TidalMessages.MU_SELECTED,
                assertThrows(OrekitException.class, builder::buildPropagator).getSpecifier());
        assertThrows(
                IllegalArgumentException.class,
                () -> new TidalPropagatorBuilder(
                        tides, start, ExponentialCollocation::new, OrbitType.KEPLERIAN, PositionAngleType.MEAN, 1));
    }
}
