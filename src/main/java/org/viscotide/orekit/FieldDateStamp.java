package org.viscotide.orekit;

import org.hipparchus.CalculusFieldElement;
import org.orekit.propagation.FieldAdditionalDataProvider;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.FieldNumericalPropagator;
import org.orekit.time.FieldAbsoluteDate;
import org.viscotide.orekit.internal.RunStamp;
import org.viscotide.orekit.internal.Stamps;

/** {@link DateStamp} for a field propagator. */
final class FieldDateStamp<T extends CalculusFieldElement<T>> implements FieldAdditionalDataProvider<T[], T> {

    private final FieldTides<T> source;
    private final FieldNumericalPropagator<T> propagator;

    FieldDateStamp(FieldTides<T> source, FieldNumericalPropagator<T> propagator) {
        this.source = source;
        this.propagator = propagator;
    }

    @Override
    public String getName() {
        return Stamps.DATE;
    }

    @Override
    public void init(FieldSpacecraftState<T> initialState, FieldAbsoluteDate<T> target) {
        // The propagator's ephemerides call this too.
        if (initialState == null
                || !DateStamp.startsOwnRun(
                        initialState,
                        propagator::getInitialState,
                        state -> state.getDate().toAbsoluteDate())) {
            return;
        }
        SpacecraftState plain = initialState.toSpacecraftState();
        SetUpChecks.distinctMasses(source.getTides(), plain);
        FieldSpacecraftState<T> prepared = source.withRunStamp(initialState);
        if (target.isBefore(initialState) && plain.hasAdditionalData(Stamps.START)) {
            T[] start = source.constants(Stamps.turned(plain).getAdditionalState(Stamps.START));
            prepared = prepared.addAdditionalData(Stamps.START, start);
        }
        propagator.setInitialState(prepared);
    }

    @Override
    public T[] getAdditionalData(FieldSpacecraftState<T> state) {
        return source.constants(Stamps.seconds(state.getDate().toAbsoluteDate()));
    }

    @Override
    public FieldSpacecraftState<T> update(FieldSpacecraftState<T> state) {
        FieldSpacecraftState<T> stamped = state.addAdditionalData(Stamps.DATE, getAdditionalData(state));
        boolean onEphemeris = !state.hasAdditionalData(Tides.STATE_NAME);
        if (state.hasAdditionalData(RunStamp.NAME)) {
            RunStamp run = RunStamp.of(FieldStart.reals(state.getAdditionalState(RunStamp.NAME)));
            if (onEphemeris) {
                double[] marked = run.startingEphemeris(
                                Stamps.seconds(state.getDate().toAbsoluteDate()))
                        .toArray();
                stamped = stamped.addAdditionalData(RunStamp.NAME, source.constants(marked));
            }
            onEphemeris |= run.ephemerisStart().isPresent();
        }
        return onEphemeris || state.hasAdditionalStateDerivative(Tides.STATE_NAME)
                ? stamped.addAdditionalStateDerivative(Stamps.DATE, source.constants(1))
                : stamped;
    }
}
