package org.viscotide.orekit;

import java.util.Arrays;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.propagation.integration.FieldAdditionalDerivativesProvider;
import org.orekit.propagation.integration.FieldCombinedDerivatives;
import org.orekit.propagation.numerical.FieldNumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.viscotide.integration.internal.TidalProblem;
import org.viscotide.tide.internal.FieldEquations;
import org.viscotide.tide.internal.TideModel;

/** Gives one field propagator the rates of the tide's state, and the tidal acceleration as increments. */
final class FieldTidalDerivatives<T extends CalculusFieldElement<T>> implements FieldAdditionalDerivativesProvider<T> {

    private final FieldTides<T> source;
    private final Tides tides;
    private final TidalForce force;
    private final FieldNumericalPropagator<T> propagator;

    private @Nullable FieldEquations<T> equations;
    private AbsoluteDate start = AbsoluteDate.ARBITRARY_EPOCH;

    /** Where the last run was bound, and where an unbroken series of backward runs began. */
    private @Nullable AbsoluteDate lastTarget;

    private AbsoluteDate turningPoint = AbsoluteDate.ARBITRARY_EPOCH;
    private boolean controlled;
    private boolean warned;

    FieldTidalDerivatives(FieldTides<T> source, TidalForce force, FieldNumericalPropagator<T> propagator) {
        this.source = source;
        this.tides = source.getTides();
        this.force = force;
        this.propagator = propagator;
    }

    @Override
    public String getName() {
        return Tides.STATE_NAME;
    }

    @Override
    public int getDimension() {
        return tides.layout().dimension - 6;
    }

    @Override
    public void init(FieldSpacecraftState<T> initialState, FieldAbsoluteDate<T> target) {
        SetUpChecks.forces(tides, force, propagator.getAllForceModels());
        force.pair();
        // Orekit has already padded a short array and overruled the orbit's mu, so look at what it was given.
        force.flatten(propagator.getInitialState());
        source.checkFrameAndMu(propagator.getInitialState());
        equations = force.fieldEquations(initialState, source.getParameters());
        TideModel model = equations.model;

        start = initialState.getDate().toAbsoluteDate();
        AbsoluteDate end = target.toAbsoluteDate();
        turningPoint = start.equals(lastTarget) && start.isBefore(turningPoint) ? turningPoint : start;
        if (end.isBefore(start)) {
            SetUpChecks.backward(model, turningPoint.durationFrom(end));
        }
        lastTarget = end;

        int offset = propagator.getBasicDimension()
                + propagator.getAdditionalDerivativesProviders().stream()
                        .takeWhile(provider -> !equals(provider))
                        .mapToInt(FieldAdditionalDerivativesProvider::getDimension)
                        .sum();
        controlled = new TidalProblem(
                        () -> model,
                        offset,
                        false,
                        isCartesian(),
                        initialState.getPosition().toVector3D())
                .offer();
        if (!controlled && !warned) {
            warned = true;
            System.getLogger(Tides.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            propagator.getIntegratorName() + " leaves spins, deformations and all derivatives out of"
                                    + " its step control, so their error is unknown. FieldTidalDormandPrince controls it.");
        }
    }

    private boolean isCartesian() {
        return propagator.getOrbitType() == null || propagator.getOrbitType() == OrbitType.CARTESIAN;
    }

    @Override
    public FieldCombinedDerivatives<T> combinedDerivatives(FieldSpacecraftState<T> state) {
        if (equations == null) {
            throw new OrekitException(TidalMessages.HALF_INSTALLED);
        }
        T[] rate = equations.perturbations(force.flatten(state), force.externals(state));
        if (!controlled && !Arrays.stream(rate).allMatch(value -> Double.isFinite(value.getReal()))) {
            throw new OrekitException(
                    TidalMessages.NOT_FINITE,
                    state.getDate().durationFrom(start).getReal());
        }
        T[] increments = MathArrays.buildArray(rate[0].getField(), 6);
        if (isCartesian()) {
            System.arraycopy(rate, 3, increments, 3, 3);
        } else {
            T[][] jacobian = MathArrays.buildArray(rate[0].getField(), 6, 6);
            state.getOrbit().getJacobianWrtCartesian(propagator.getPositionAngleType(), jacobian);
            FieldVector3D<T> acceleration = new FieldVector3D<>(rate[3], rate[4], rate[5]);
            Arrays.setAll(
                    increments,
                    k -> acceleration.dotProduct(new FieldVector3D<>(Arrays.copyOfRange(jacobian[k], 3, 6))));
        }
        return new FieldCombinedDerivatives<>(Arrays.copyOfRange(rate, 6, rate.length), increments);
    }
}
