package org.viscotide.rheology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * The residuals of a set of modes against samples, each in units of its tolerance, and the steps that reduce them.
 *
 * <p>A point is k_inf over the size of k, then log w_j and log tau_j for each mode. Logarithms keep the modes passive.
 */
final class Misfit {

    /** How far beyond the band a new mode is sought, as a ratio of frequencies. */
    private static final double FAST_REACH = 30;

    private static final double SLOW_REACH = 1e14;
    private static final int ITERATIONS = 40;
    private static final double STALLED = 2e-3;

    /** Keeps the trial steps of the optimizer clear of overflow. */
    private static final double LOG_LIMIT = 120;

    private final Samples samples;
    private final int count;
    private final double[] target;
    private final double[] weight;

    /** The tolerances are relative, for Re k and for k(0); that of Im k is {@link ModeFit#TOLERANCE}. */
    Misfit(Samples samples, double realTolerance, double staticTolerance) {
        this.samples = samples;
        count = samples.frequency.length;
        target = new double[2 * count + 1];
        weight = new double[target.length];
        for (int i = 0; i < count; i++) {
            target[i] = samples.loss[i];
            weight[i] = 1 / (ModeFit.TOLERANCE * samples.lossScale[i]);
            target[count + i] = samples.real[i];
            weight[count + i] = 1 / (realTolerance * samples.realScale[i]);
        }
        target[2 * count] = samples.fluid;
        weight[2 * count] = 1 / (staticTolerance * samples.fluidScale);
    }

    /** Returns the point with no mode. */
    double[] start() {
        return new double[] {Arrays.stream(samples.real).min().orElse(0) / samples.size};
    }

    /** Returns the largest residual. */
    double worst(double[] point) {
        return new ArrayRealVector(residuals(point, new double[target.length][point.length]), false).getLInfNorm();
    }

    /** Returns the root of the summed squares of the residuals. */
    double norm(double[] point) {
        return new ArrayRealVector(residuals(point, new double[target.length][point.length]), false).getNorm();
    }

    private double[] residuals(double[] point, double[][] jacobian) {
        double[] residual = new double[target.length];
        for (int row = count; row < target.length; row++) {
            jacobian[row][0] = weight[row] * samples.size;
            residual[row] = jacobian[row][0] * point[0];
        }
        for (int j = 1; j < point.length; j += 2) {
            double w = exp(point[j]);
            double tau = exp(point[j + 1]);
            for (int i = 0; i < count; i++) {
                double x = samples.frequency[i] * tau;
                double inPhase = 1 / (1 + x * x);
                double loss = weight[i] * w * x * inPhase;
                double real = weight[count + i] * w * inPhase;
                residual[i] += loss;
                residual[count + i] += real;
                jacobian[i][j] = loss;
                jacobian[i][j + 1] = loss * (2 * inPhase - 1);
                jacobian[count + i][j] = real;
                jacobian[count + i][j + 1] = -2 * real * x * x * inPhase;
            }
            jacobian[2 * count][j] = weight[2 * count] * w;
            residual[2 * count] += weight[2 * count] * w;
        }
        for (int row = 0; row < target.length; row++) {
            residual[row] -= weight[row] * target[row];
        }
        return residual;
    }

    private static double exp(double logarithm) {
        return StrictMath.exp(Math.max(-LOG_LIMIT, Math.min(LOG_LIMIT, logarithm)));
    }

    /** Returns the point with the further mode that lowers the squares most; the point itself if none does. */
    double[] withBestMode(double[] point) {
        RealVector residual = new ArrayRealVector(residuals(point, new double[target.length][point.length]), false);
        double[] best = point;
        double bestGain = 0;
        double slowest = SLOW_REACH / samples.frequency[0];
        for (double tau = 1 / (FAST_REACH * samples.frequency[count - 1]); tau < slowest; tau *= 2) {
            double[] trial = {0, 0, StrictMath.log(tau)};
            double[][] jacobian = new double[target.length][3];
            residuals(trial, jacobian);
            RealMatrix columns = new Array2DRowRealMatrix(jacobian, false);
            RealVector elastic = columns.getColumnVector(0);
            RealVector mode = columns.getColumnVector(1);
            double overlap = mode.dotProduct(elastic) / elastic.dotProduct(elastic);
            mode.combineToSelf(1, -overlap, elastic);
            double w = -mode.dotProduct(residual) / mode.dotProduct(mode);
            double gain = w * w * mode.dotProduct(mode);
            if (w > 0 && gain > bestGain) {
                bestGain = gain;
                best = Arrays.copyOf(point, point.length + 2);
                best[0] -= w * overlap;
                best[point.length] = StrictMath.log(w);
                best[point.length + 1] = trial[2];
            }
        }
        return best;
    }

    /** Moves all modes to lower the sum of |residual|^(2 power). A high power evens the residuals out. */
    double[] refined(double[] point, int power) {
        return new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(0.01)
                .withCostRelativeTolerance(1e-5)
                .optimize(new LeastSquaresBuilder()
                        .start(point)
                        .target(new double[target.length])
                        .model(trial -> powers(trial.toArray(), power))
                        .checker((iteration, before, now) ->
                                iteration >= ITERATIONS || (iteration > 8 && now.getCost() > (1 - STALLED) * before.getCost()))
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint()
                .toArray();
    }

    private Pair<RealVector, RealMatrix> powers(double[] point, int power) {
        double[][] jacobian = new double[target.length][point.length];
        double[] residual = residuals(point, jacobian);
        for (int row = 0; power > 1 && row < residual.length; row++) {
            double factor = 1;
            for (int p = 1; p < power; p++) {
                factor *= Math.min(1e10, Math.abs(residual[row]));
            }
            residual[row] *= factor;
            for (int j = 0; j < point.length; j++) {
                jacobian[row][j] *= power * factor;
            }
        }
        return new Pair<>(new ArrayRealVector(residual, false), new Array2DRowRealMatrix(jacobian, false));
    }

    /** Returns the response of a point, with its fastest mode first. */
    RelaxationModes.Degree response(double[] point) {
        List<RelaxationModes.Mode> modes = new ArrayList<>();
        for (int j = 1; j < point.length; j += 2) {
            modes.add(new RelaxationModes.Mode(exp(point[j]), exp(point[j + 1])));
        }
        modes.sort(Comparator.comparingDouble(RelaxationModes.Mode::relaxationTime));
        return new RelaxationModes.Degree(point[0] * samples.size, modes);
    }
}
