package org.viscotide.orekit.estimation;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.ODEIntegrator;
import org.orekit.attitudes.AttitudeProvider;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.DoubleArrayDictionary;

/** A propagator that gives Orekit's {@code KalmanEstimator} a {@link FilterHarvester}. */
class ArcPropagator extends NumericalPropagator {

    /** Goes before the name of a filter's matrix. {@code FilterBias} warns of a bias if it sees the bare name. */
    static final String CORRECTED = "corrected ";

    ArcPropagator(ODEIntegrator integrator, AttitudeProvider attitude) {
        super(integrator, attitude);
    }

    @Override
    public MatricesHarvester setupMatricesComputation(
            String name, RealMatrix initialStm, DoubleArrayDictionary initialColumns) {
        return name != null && name.startsWith(KalmanEstimator.class.getName())
                ? new FilterHarvester(super.setupMatricesComputation(CORRECTED + name, initialStm, initialColumns))
                : super.setupMatricesComputation(name, initialStm, initialColumns);
    }
}
