package org.viscotide.integration;

import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.util.MathArrays;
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
        double[] absolute = MathArrays.scale(tolerance, Scales.of(problem, flat));
        double[] relative = Scales.relative(problem, flat.length, tolerance);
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
