import java.util.Locale;
import java.util.Random;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.GaussNewtonOptimizer;
import org.orekit.estimation.leastsquares.BatchLSEstimator;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.gnss.OneWayGNSSRangeRate;
import org.orekit.forces.gravity.HolmesFeatherstoneAttractionModel;
import org.orekit.forces.gravity.ThirdBodyAttraction;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.frames.FieldTransform;
import org.orekit.frames.Frame;
import org.orekit.frames.FramesFactory;
import org.orekit.frames.Transform;
import org.orekit.frames.TransformProvider;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.DormandPrince853IntegratorBuilder;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.ExtendedPositionProvider;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.ParameterDriver;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.viscotide.Units;
import org.viscotide.orekit.TideAttraction;
import org.viscotide.orekit.Tides;
import org.viscotide.orekit.estimation.ArcPropagatorBuilder;
import org.viscotide.rheology.Rheologies;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/**
 * Recovers Europa's k2 and Q from the range rates of an orbiter, by batch least squares. With an argument, it repeats the fit
 * on that many sets of noise, and compares the errors with the covariance.
 */
public final class EuropaOrbiter {

    public static final double K2 = 0.25;
    public static final double Q = 20;

    /** The standard deviation of a range rate, in m/s. */
    private static final double NOISE = 1e-4;

    private static final int MEASUREMENTS = 300;
    private static final double GM_JUPITER = 1.26686534e17;
    private static final double GM = 3.202739e12;
    private static final double RADIUS = 1560.8e3;

    /** Centred on Europa, with Jupiter's orbit in the x-y plane. */
    private static final Frame FRAME = FramesFactory.getGCRF();

    private static final AbsoluteDate START = AbsoluteDate.J2000_EPOCH;
    private static final Orbit JUPITER =
            new KeplerianOrbit(6.709e8, 0.0094, 0, 0, 0, 0, PositionAngleType.MEAN, FRAME, START, GM_JUPITER + GM);
    private static final double PERIOD = JUPITER.getKeplerianPeriod();
    private static final Vector3D OMEGA = new Vector3D(0, 0, JUPITER.getKeplerianMeanMotion());
    private static final Frame BODY = new Frame(FRAME, new Rotating(), "Europa");
    private static final Orbit CRAFT =
            new KeplerianOrbit(RADIUS + 500e3, 0.002, 1.4, 0.3, 0.8, 0, PositionAngleType.MEAN, FRAME, START, GM);
    private static final PVCoordinatesProvider EARTH = (date, frame) ->
            new TimeStampedPVCoordinates(date, new Vector3D(5e11, 4e11, 2e10), Vector3D.ZERO, Vector3D.ZERO);

    /** An estimate of k2 and Q, with its covariance and the root mean square of the residuals over their noise. */
    public record Fit(double k2, double quality, RealMatrix covariance, double rms) {

        /** Returns the square of the error in units of the covariance, whose mean should be 2. */
        public double chiSquare() {
            RealVector error = MatrixUtils.createRealVector(new double[] {k2 - K2, quality - Q});
            return error.dotProduct(MatrixUtils.inverse(covariance).operate(error));
        }
    }

    /** Europa turns once in an orbit, with its x axis toward Jupiter's mean place. */
    private static final class Rotating implements TransformProvider {

        @Override
        public Transform getTransform(AbsoluteDate date) {
            double angle = OMEGA.getZ() * date.durationFrom(START);
            return new Transform(date, new Rotation(Vector3D.PLUS_K, angle, RotationConvention.FRAME_TRANSFORM), OMEGA);
        }

        @Override
        public <T extends CalculusFieldElement<T>> FieldTransform<T> getTransform(FieldAbsoluteDate<T> date) {
            return new FieldTransform<>(date.getField(), getTransform(date.toAbsoluteDate()));
        }
    }

    /** Jupiter's orbit, in the form that Orekit's third body takes. */
    private static final class Jupiter implements ExtendedPositionProvider {

        @Override
        public Vector3D getPosition(AbsoluteDate date, Frame frame) {
            return JUPITER.getPosition(date, frame);
        }

        @Override
        public <T extends CalculusFieldElement<T>> FieldVector3D<T> getPosition(
                FieldAbsoluteDate<T> date, Frame frame) {
            return new FieldVector3D<>(date.getField(), getPosition(date.toAbsoluteDate(), frame));
        }
    }

    private EuropaOrbiter() {}

    private static Tides tides(double k2, double quality) {
        var europa = new DeformableBody(
                        "europa", GM / Units.G, RADIUS, Rheologies.maxwellFromQ(k2, quality, PERIOD, 1.04))
                .withoutRotationalBulge();
        return new Tides(europa, new PointMass("craft", 0))
                .withPerturber(JUPITER, GM_JUPITER)
                .withoutStaticTide(BODY, START, START.shiftedBy(PERIOD))
                .withK2AndQ("europa", PERIOD);
    }

    private static ArcPropagatorBuilder builder(Tides tides, Orbit orbit) {
        var builder = new ArcPropagatorBuilder(
                OrbitType.EQUINOCTIAL.convertType(orbit),
                new DormandPrince853IntegratorBuilder(1e-3, 3000, 5e-3),
                PositionAngleType.TRUE,
                1);
        // The measured J2 and C22, normalized. They hold the rotational bulge and the static tide.
        double[][] c = {{1}, {0, 0}, {-435.5e-6 / Math.sqrt(5), 0, 131.0e-6 / Math.sqrt(5.0 / 12)}};
        double[][] s = {{0}, {0, 0}, {0, 0, 0}};
        builder.addForceModel(new HolmesFeatherstoneAttractionModel(
                BODY, GravityFieldFactory.getNormalizedProvider(RADIUS, GM, TideSystem.ZERO_TIDE, c, s)));
        builder.addForceModel(new ThirdBodyAttraction(new Jupiter(), "Jupiter", GM_JUPITER));
        TideAttraction tide = TideAttraction.periodic(tides, tides.initialState(orbit, Spin.of(OMEGA)));
        builder.addForceModel(tide);
        tide.checkBeside(builder.getAllForceModels());
        return builder;
    }

    private static AbsoluteDate date(int i) {
        return START.shiftedBy(PERIOD * (i + 1) / MEASUREMENTS);
    }

    private static OneWayGNSSRangeRate rangeRate(int i, double value) {
        return new OneWayGNSSRangeRate(EARTH, 0, date(i), value, NOISE, 1, new ObservableSatellite(0));
    }

    /** Returns the true range rates over one orbit of Europa. */
    public static double[] simulate() {
        Propagator truth = builder(tides(K2, Q), CRAFT).buildPropagator();
        EphemerisGenerator generator = truth.getEphemerisGenerator();
        truth.propagate(date(MEASUREMENTS));
        BoundedPropagator ephemeris = generator.getGeneratedEphemeris();
        double[] values = new double[MEASUREMENTS];
        for (int i = 0; i < MEASUREMENTS; i++) {
            SpacecraftState[] states = {ephemeris.propagate(date(i))};
            values[i] = rangeRate(i, 0).estimateWithoutDerivatives(0, 0, states).getEstimatedValue()[0];
        }
        return values;
    }

    /** Adds noise to the range rates, and fits the orbit, k2 and Q from a first guess of the last two. */
    public static Fit fit(double[] rangeRates, Random random, double k2, double quality) {
        Tides tides = tides(k2, quality);
        ParameterDriver love = tides.getParameterDriver("europa |k2|");
        ParameterDriver lag = tides.getParameterDriver("europa Q");
        love.setSelected(true);
        lag.setSelected(true);
        var estimator = new BatchLSEstimator(new GaussNewtonOptimizer(), builder(tides, CRAFT));
        for (int i = 0; i < MEASUREMENTS; i++) {
            estimator.addMeasurement(rangeRate(i, rangeRates[i] + NOISE * random.nextGaussian()));
        }
        // Stop after a step of a few standard deviations, over which the problem is linear.
        estimator.setConvergenceChecker(
                (iteration, before, now) -> Math.abs(before.getChiSquare() - now.getChiSquare()) < 50);
        estimator.setMaxIterations(20);
        estimator.setMaxEvaluations(20);
        estimator.estimate();
        // The six orbital parameters come first, and then the others by name: Q, |k2|.
        RealMatrix covariance = estimator.getPhysicalCovariances(0).getSubMatrix(new int[] {7, 6}, new int[] {7, 6});
        return new Fit(
                love.getValue(),
                lag.getValue(),
                covariance,
                estimator.getOptimum().getRMS());
    }

    public static void main(String[] args) {
        double[] rangeRates = simulate();
        Random random = new Random(1);
        Fit first = fit(rangeRates, random, 0.2, 15);
        System.out.printf(Locale.ROOT, "k2 = %.6f +/- %.6f%n", first.k2, Math.sqrt(first.covariance.getEntry(0, 0)));
        System.out.printf(
                Locale.ROOT, "Q  = %.3f +/- %.3f%n", first.quality, Math.sqrt(first.covariance.getEntry(1, 1)));
        System.out.printf(Locale.ROOT, "residuals over their noise: %.2f%n", first.rms);
        int trials = args.length == 0 ? 0 : Integer.parseInt(args[0]);
        double[] squares = new double[3];
        for (int trial = 0; trial < trials; trial++) {
            Fit fit = fit(rangeRates, random, first.k2, first.quality);
            squares[0] += Math.pow(fit.k2 - K2, 2) / trials;
            squares[1] += Math.pow(fit.quality - Q, 2) / trials;
            squares[2] += fit.chiSquare() / trials;
        }
        if (trials > 0) {
            System.out.printf(
                    Locale.ROOT,
                    "over %d fits, k2 errs by %.6f and Q by %.3f; the mean chi-square is %.2f%n",
                    trials,
                    Math.sqrt(squares[0]),
                    Math.sqrt(squares[1]),
                    squares[2]);
        }
    }
}
