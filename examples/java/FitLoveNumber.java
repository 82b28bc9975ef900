import java.util.Locale;
import java.util.Random;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;
import org.viscotide.Units;
import org.viscotide.orekit.FieldSpin;
import org.viscotide.orekit.FieldTides;
import org.viscotide.orekit.Tides;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/**
 * Recovers a planet's k2 and tau, with their uncertainties, from noisy positions of its moon. Expect both within about
 * two standard deviations of the true 0.4 and 1800 s.
 */
public final class FitLoveNumber {

    private static final int OBSERVATIONS = 20;
    private static final double INTERVAL = 3 * Units.HOUR;

    /** The standard deviation of each coordinate, in m. */
    private static final double NOISE = 10;

    private static final Vector3D OMEGA = new Vector3D(1e-5, 0, 7e-5);
    private static final Tides TRUTH = new Tides(
            new DeformableBody("planet", Units.EARTH_MASS, Units.EARTH_RADIUS, new Maxwell(0.4, 1800))
                    .withMomentOfInertia(0.33),
            new PointMass("moon", 7e22));
    private static final Orbit ORBIT = new KeplerianOrbit(
            4e7,
            0.2,
            0.3,
            0,
            0,
            0,
            PositionAngleType.MEAN,
            FramesFactory.getGCRF(),
            AbsoluteDate.J2000_EPOCH,
            TRUTH.getMu());

    private FitLoveNumber() {}

    /** Returns synthetic coordinates of the moon, in units of their noise. */
    private static double[] observe(long seed) {
        Random random = new Random(seed);
        var propagator = TRUTH.propagator(TRUTH.initialState(ORBIT, Spin.of(OMEGA)));
        double[] observed = new double[3 * OBSERVATIONS];
        for (int i = 0; i < OBSERVATIONS; i++) {
            Vector3D position = propagator
                    .propagate(ORBIT.getDate().shiftedBy((i + 1) * INTERVAL))
                    .getPosition();
            for (int k = 0; k < 3; k++) {
                observed[3 * i + k] = position.toArray()[k] / NOISE + random.nextGaussian();
            }
        }
        return observed;
    }

    /** Returns the same coordinates for a trial k2 and tau, and their Jacobian, from one propagation. */
    private static Pair<RealVector, RealMatrix> predict(RealVector trial) {
        Gradient k2 = Gradient.variable(2, 0, trial.getEntry(0));
        Gradient tau = Gradient.variable(2, 1, trial.getEntry(1));
        FieldTides<Gradient> tides = new FieldTides<>(TRUTH, k2.getField())
                .withParameter("planet k_2", k2)
                .withParameter("planet tau_2", tau);
        var start = tides.initialState(
                OrbitType.CARTESIAN.convertToFieldOrbit(k2.getField(), ORBIT),
                FieldSpin.of(new FieldVector3D<>(k2.getField(), OMEGA)));
        var propagator = tides.propagator(start);
        double[] values = new double[3 * OBSERVATIONS];
        double[][] jacobian = new double[values.length][];
        for (int i = 0; i < OBSERVATIONS; i++) {
            var position = propagator
                    .propagate(start.getDate().shiftedBy((i + 1) * INTERVAL))
                    .getPosition();
            for (int k = 0; k < 3; k++) {
                Gradient coordinate = position.toArray()[k].divide(NOISE);
                values[3 * i + k] = coordinate.getValue();
                jacobian[3 * i + k] = coordinate.getGradient();
            }
        }
        return new Pair<>(new ArrayRealVector(values), new Array2DRowRealMatrix(jacobian));
    }

    /** Fits one set of observations, starting from k2 = 0.3 and tau = 3000 s. */
    public static Optimum fit(long seed) {
        return new LevenbergMarquardtOptimizer()
                .withParameterRelativeTolerance(1e-7)
                .withCostRelativeTolerance(1e-5)
                .optimize(new LeastSquaresBuilder()
                        .start(new double[] {0.3, 3000})
                        .model(FitLoveNumber::predict)
                        .parameterValidator(trial -> trial.map(Math::abs))
                        .target(observe(seed))
                        .maxEvaluations(50)
                        .maxIterations(50)
                        .build());
    }

    public static void main(String[] args) {
        Optimum best = fit(1);
        double[] sigma = best.getSigma(1e-14).toArray();
        System.out.printf(Locale.ROOT, "k2  = %.6f +/- %.6f%n", best.getPoint().getEntry(0), sigma[0]);
        System.out.printf(
                Locale.ROOT, "tau = %.1f +/- %.1f s%n", best.getPoint().getEntry(1), sigma[1]);
        System.out.printf(
                Locale.ROOT,
                "reduced chi-square %.2f after %d propagations%n",
                best.getReducedChiSquare(3),
                best.getEvaluations());
    }
}
