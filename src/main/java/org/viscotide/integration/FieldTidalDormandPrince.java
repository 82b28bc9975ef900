package org.viscotide.integration;

import java.util.Arrays;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.hipparchus.ode.FieldExpandableODE;
import org.hipparchus.ode.FieldODEState;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince853FieldIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.util.MathArrays;
import org.viscotide.integration.internal.Scales;
import org.viscotide.integration.internal.TidalProblem;

/**
 * {@link TidalDormandPrince} for a {@code FieldNumericalPropagator} with tides.
 *
 * <p>It controls the error of every component, and also that of the partial derivatives in a {@link Gradient}, a {@link
 * UnivariateDerivative1} or a {@link DerivativeStructure}. These can hold a quick transient that the values lack.
 */
public final class FieldTidalDormandPrince<T extends CalculusFieldElement<T>>
        extends DormandPrince853FieldIntegrator<T> {

    /** A derivative is often a small difference, so its rounding errors are far above those of the values. */
    private static final double FINEST_FOR_DERIVATIVES = 1e-10;

    private final double tolerance;
    private final PlainEstimator estimator = new PlainEstimator();
    private double[] scales = {};

    /** Takes the relative error that one step may make, from 1e-15 to 1e-4. */
    public FieldTidalDormandPrince(Field<T> field, double tolerance) {
        super(field, 0, Double.POSITIVE_INFINITY, tolerance, tolerance);
        this.tolerance = TidalProblem.checkTolerance(tolerance);
    }

    /** The parent takes the number of controlled components from the primary state that this method is shown. */
    @Override
    protected void sanityChecks(FieldODEState<T> initialState, T finalTime) {
        setStepSizeControl(0, Double.POSITIVE_INFINITY, tolerance, tolerance);
        super.sanityChecks(new FieldODEState<>(initialState.getTime(), initialState.getCompleteState()), finalTime);
    }

    @Override
    protected FieldODEStateAndDerivative<T> initIntegration(
            FieldExpandableODE<T> equations, FieldODEState<T> initialState, T finalTime) {
        TidalProblem problem =
                TidalProblem.discover(() -> setStepStart(super.initIntegration(equations, initialState, finalTime)));
        T[] flat = initialState.getCompleteState();
        scales = Scales.of(problem, Arrays.stream(flat).mapToDouble(T::getReal).toArray());
        double[] absolute = MathArrays.scale(tolerance, scales);
        double[] relative = Scales.relative(problem, flat.length, tolerance);
        setStepSizeControl(4 * Math.ulp(finalTime.getReal()), Double.POSITIVE_INFINITY, absolute, relative);
        super.sanityChecks(new FieldODEState<>(initialState.getTime(), flat), finalTime);
        return getStepStart();
    }

    /** Measures each partial derivative of the state against its own largest component, in units of the scales. */
    @Override
    protected double estimateError(T[][] stages, T[] before, T[] after, T step) {
        double error = super.estimateError(stages, before, after, step);
        double[][] start = partials(before);
        double[][] end = partials(after);
        double[][][] rates = new double[PlainEstimator.STAGES][][];
        Arrays.setAll(rates, stage -> partials(stages[stage]));
        for (int p = 0; p < start.length; p++) {
            double size = 0;
            for (int k = 0; k < scales.length; k++) {
                size = Math.max(size, Math.max(Math.abs(start[p][k]), Math.abs(end[p][k])));
            }
            double[][] own = new double[rates.length][];
            for (int stage = 0; stage < rates.length; stage++) {
                own[stage] = rates[stage][p];
            }
            if (size > 0) {
                double allowed = size * Math.max(tolerance, FINEST_FOR_DERIVATIVES);
                error = Math.max(error, estimator.of(own, step.getReal()) / allowed);
            }
        }
        return error;
    }

    /** Returns one row per partial derivative, each component over its scale. */
    private double[][] partials(T[] vector) {
        double[][] rows = new double[partials(vector[0]).length][vector.length];
        for (int k = 0; k < vector.length; k++) {
            double[] column = partials(vector[k]);
            for (int p = 0; p < rows.length; p++) {
                rows[p][k] = column[p] / scales[k];
            }
        }
        return rows;
    }

    private double[] partials(T element) {
        if (element instanceof Gradient gradient) {
            return gradient.getGradient();
        }
        if (element instanceof UnivariateDerivative1 derivative) {
            return new double[] {derivative.getFirstDerivative()};
        }
        if (element instanceof DerivativeStructure structure) {
            double[] all = structure.getAllDerivatives();
            return Arrays.copyOfRange(all, 1, all.length);
        }
        return new double[0];
    }

    /** Gives access to the method's error weights, which Hipparchus keeps to itself. */
    private static final class PlainEstimator extends DormandPrince853Integrator {

        /** The stages that the estimate uses. */
        static final int STAGES = 12;

        PlainEstimator() {
            super(0, Double.POSITIVE_INFINITY, 1, 0);
        }

        /** Returns the absolute error of a step. */
        double of(double[][] stages, double step) {
            sanityChecks(new ODEState(0, stages[0]), 1);
            return estimateError(stages, stages[0], stages[0], step);
        }
    }
}
