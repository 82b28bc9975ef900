package org.viscotide.orekit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.SpacecraftState;
import org.viscotide.tide.internal.TidalEquations;

/** The equations of some tides with their latest parameters, timed from a state. Not safe for several threads. */
final class Evaluator {

    private final Tides tides;
    private final Perturber.Epoch epoch = new Perturber.Epoch();
    private double[] values = {};
    private @Nullable TidalEquations equations;

    Evaluator(Tides tides) {
        this.tides = tides;
    }

    /** Makes the date of a state the time zero of the equations. */
    Evaluator at(SpacecraftState state) {
        epoch.date = state.getDate();
        epoch.frame = state.getFrame();
        return this;
    }

    TidalEquations equations() {
        return equations(tides.parameters().values());
    }

    TidalEquations equations(double[] parameters) {
        if (equations == null || !Arrays.equals(values, parameters)) {
            equations = new TidalEquations(tides.model(parameters, epoch));
            values = parameters.clone();
        }
        return equations;
    }
}
