package org.viscotide.orekit;

import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.viscotide.integration.internal.TidalProblem;
import org.viscotide.tide.internal.Deformation;
import org.viscotide.tide.internal.TideModel;

/** What a derivatives provider, plain or field, checks from one run of its propagator to the next. */
final class RunChecks {

    /** The most relaxation times that may be undone; errors grow by exp of it. */
    private static final int BACKWARD_LIMIT = 10;

    private AbsoluteDate start = AbsoluteDate.ARBITRARY_EPOCH;

    /** Where the last run was bound, and where an unbroken series of backward runs began. */
    private @Nullable AbsoluteDate lastTarget;

    private AbsoluteDate turningPoint = AbsoluteDate.ARBITRARY_EPOCH;
    private boolean controlled;
    private boolean warned;

    /** Starts a run, unless it goes too far back, alone or with those before it. */
    void begin(TideModel model, AbsoluteDate from, AbsoluteDate target) {
        start = from;
        if (!from.equals(lastTarget) || from.isAfter(turningPoint)) {
            turningPoint = from;
        }
        if (target.isBefore(from)) {
            double span = turningPoint.durationFrom(target);
            for (Deformation deformation : model.deformations) {
                double relaxations = span * deformation.fastestRate();
                if (relaxations > BACKWARD_LIMIT * (1 + 1e-9)) {
                    throw new OrekitException(TidalMessages.BACKWARD, span, relaxations, BACKWARD_LIMIT);
                }
            }
        }
        lastTarget = target;
    }

    /** Offers the problem to the integrator, and logs a warning the first time that it is not taken. */
    void offer(TidalProblem problem, String warning) {
        controlled = problem.offer();
        if (!controlled && !warned) {
            warned = true;
            System.getLogger(Tides.class.getName()).log(System.Logger.Level.WARNING, warning);
        }
    }

    /** Our integrators answer a rate that is not finite by themselves; a stock one may carry it to the end. */
    void requireFinite(double rate, AbsoluteDate date) {
        if (!controlled && !Double.isFinite(rate)) {
            throw new OrekitException(TidalMessages.NOT_FINITE, date.durationFrom(start));
        }
    }
}
