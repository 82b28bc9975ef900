package org.viscotide.integration;

import java.util.Arrays;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.viscotide.integration.internal.Scales;
import org.viscotide.integration.internal.TidalProblem;

/**
 * Dormand and Prince's explicit method of order 8, for a {@code NumericalPropagator} with tides. Unlike the stock
 * integrator it keeps the spin, the deformation and all other additional state under error control, with absolute
 * tolerances taken from the initial state.
 *
 * <p>It serves any orbit type and both frames. Its steps cannot exceed about six relaxation times, and must follow any
 * deformation that turns with the body; {@link ExponentialCollocation} has neither limit.
 */
public final class TidalDormandPrince extends DormandPrince853Integrator {

    private final double tolerance;

    /** Takes the relative error that one step may make, from 1e-15 to 1e-4. */
    public TidalDormandPrince(double tolerance) {
        super(0, Double.POSITIVE_INFINITY, tolerance, tolerance);
        this.tolerance = TidalProblem.checkTolerance(tolerance);
    }

    /** The parent takes the number of controlled components from the primary state that this method is shown. */
    @Override
    protected void sanityChecks(ODEState initialState, double finalTime) {
        setStepSizeControl(0, Double.POSITIVE_INFINITY, tolerance, tolerance);
        super.sanityChecks(new ODEState(initialState.getTime(), initialState.getCompleteState()), finalTime);
    }

    @Override
    protected ODEStateAndDerivative initIntegration(ExpandableODE equations, ODEState initialState, double finalTime) {
        TidalProblem problem =
                TidalProblem.discover(() -> setStepStart(super.initIntegration(equations, initialState, finalTime)));
        double[] flat = initialState.getCompleteState();
        int[] places = problem.places(flat.length);
        double[] y = TidalProblem.gather(flat, places);
        System.arraycopy(problem.position().toArray(), 0, y, 0, 3);
        double[] absolute = TidalProblem.scatter(Scales.of(problem.model().get(), y, problem.cartesian()), places);
        double[] relative = new double[flat.length];
        Arrays.setAll(absolute, k -> tolerance * absolute[k]);
        Arrays.fill(relative, tolerance);
        if (!problem.cartesian()) {
            // The anomaly grows without bound, and its error must not.
            relative[5] = Math.min(tolerance, 1e-15);
        }
        setStepSizeControl(4 * Math.ulp(finalTime), Double.POSITIVE_INFINITY, absolute, relative);
        super.sanityChecks(new ODEState(initialState.getTime(), flat), finalTime);
        return getStepStart();
    }

    @Override
    protected void incrementEvaluations(int times) {
        if (TidalProblem.counts(getEvaluations(), getMaxEvaluations())) {
            super.incrementEvaluations(times);
        } else {
            // The parent also counts a few evaluations per step directly.
            getEvaluationsCounter().reset();
        }
    }
}
