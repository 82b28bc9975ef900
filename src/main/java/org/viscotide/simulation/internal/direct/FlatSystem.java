package org.viscotide.simulation.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.viscotide.harmonics.internal.Axes;
import org.viscotide.integration.internal.InitialState;
import org.viscotide.scenario.internal.RunSettings;
import org.viscotide.scenario.internal.RunSettings.FrameKind;
import org.viscotide.scenario.internal.Setup;
import org.viscotide.simulation.internal.FittedRheology;
import org.viscotide.simulation.internal.RunFailure;
import org.viscotide.system.internal.BodyReading;
import org.viscotide.system.internal.BodyState;
import org.viscotide.system.internal.Handover;
import org.viscotide.system.internal.HistoryState;
import org.viscotide.system.internal.SavedState;
import org.viscotide.system.internal.SystemState;
import org.viscotide.system.internal.TideState;
import org.viscotide.tide.Body;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.Spin;
import org.viscotide.tide.TidalState;
import org.viscotide.tide.internal.Deformation;
import org.viscotide.tide.internal.TidalEquations;
import org.viscotide.tide.internal.TideModel;

/** A scenario as the direct equations see it: converts between a {@link SystemState} and their flat state. */
final class FlatSystem {

    private static final int VERSION = 1;

    final List<FittedRheology> fits = new ArrayList<>();
    final TidalEquations equations;

    private final SystemState start;
    private final TideModel model;
    private final List<SavedState> savedFits;

    /**
     * Fits the rheologies, which is the first half of the set-up.
     *
     * @param saved each body's section, if the run is resumed. One of checkpoint format 1 holds no fit, which is made anew
     */
    FlatSystem(Setup scenario, @Nullable List<SavedState> saved, DoubleConsumer progress) {
        start = scenario.start();
        List<Body> bodies = new ArrayList<>(start.origins());
        for (int b = 0; b < bodies.size(); b++) {
            if (bodies.get(b) instanceof DeformableBody) {
                progress.accept(0.5 * b / bodies.size());
                SavedState known = saved != null ? saved.get(b) : modesOf(start.body(b));
                FittedRheology fit =
                        FittedRheology.forRun(scenario, b, known == null ? null : known.sectionIfAny("fit"));
                fits.add(fit);
                bodies.set(
                        b,
                        start.time() > 0
                                ? Handover.withFigureAtRest(
                                        fit.fitted(), scenario.first().body(b))
                                : fit.fitted());
            }
        }
        savedFits = fits.stream().map(fit -> fit.fit().save()).toList();
        RunSettings run = scenario.run();
        model = new TideModel(
                bodies,
                start.bodies().stream().map(BodyState::centre).toList(),
                List.of(),
                new TideModel.Options(run.frame() == FrameKind.BODY, false, true, run.effects()));
        equations = new TidalEquations(model);
    }

    private static @Nullable SavedState modesOf(BodyState body) {
        TideState tide = body.tide();
        return tide == null ? null : tide.modes();
    }

    /** Returns the flat state of the start, which is the second half of the set-up. */
    double[] flatten(DoubleConsumer progress) {
        double[] y = new double[model.dimension];
        for (int b = 1; b < model.count(); b++) {
            System.arraycopy(start.body(b).position().toArray(), 0, y, TideModel.orbitOffset(b), 3);
            System.arraycopy(start.body(b).velocity().toArray(), 0, y, TideModel.orbitOffset(b) + 3, 3);
        }
        for (int d = 0; d < model.deformations.length; d++) {
            progress.accept(0.5 + 0.5 * d / model.deformations.length);
            Deformation deformation = model.deformations[d];
            BodyState body = start.body(deformation.index);
            HistoryState history = body.history();
            if (history != null) {
                model.writeHistory(deformation, history.supply(), history.state(), y);
            }
            InitialState.fill(model, d, Objects.requireNonNull(body.spin()), start.time(), y);
            SavedState modes = modesOf(body);
            if (modes != null) {
                double[] block = modes.upTo(VERSION).numbers("block", deformation.orientationRow);
                turn(deformation, y, block, true);
                System.arraycopy(block, 0, y, deformation.offset, block.length);
            }
        }
        y[model.budgetOffset] = start.budget().heat();
        y[model.budgetOffset + 1] = start.budget().inertiaWork();
        return y;
    }

    /** Turns the modes of a block between inertial axes and those in which the flat state holds them. */
    private void turn(Deformation deformation, double[] y, double[] block, boolean toFlat) {
        if (model.options.bodyFrame()) {
            Axes axes = new Axes(deformation.maxDegree);
            int q = deformation.offset + deformation.orientationRow;
            axes.set(y[q], y[q + 1], y[q + 2], y[q + 3]);
            for (Deformation.Mode mode : deformation.modes) {
                axes.turnShape(mode.degree(), block, mode.row(), toFlat);
            }
        }
    }

    /** Returns the system of a flat state. */
    SystemState read(double time, double[] y, Tallies tallies) {
        List<BodyState> bodies = new ArrayList<>();
        for (int b = 0; b < model.count(); b++) {
            bodies.add(start.body(b).at(TidalEquations.vector(y, b, 0), TidalEquations.vector(y, b, 3)));
        }
        for (int d = 0; d < model.deformations.length; d++) {
            Deformation deformation = model.deformations[d];
            TidalState tide = new BodyReading(equations, d, time, y);
            if (!Double.isFinite(tide.spin().getNorm())) {
                throw RunFailure.notFinite();
            }
            double[] block = Arrays.copyOfRange(y, deformation.offset, deformation.offset + deformation.orientationRow);
            turn(deformation, y, block, false);
            SavedState modes =
                    new SavedState(VERSION).put("fit", savedFits.get(d)).put("block", block);
            HistoryState history = start.body(deformation.index).history();
            if (history != null) {
                bodies.set(
                        deformation.index,
                        bodies.get(deformation.index)
                                .at(new HistoryState(
                                        history.history(),
                                        time,
                                        model.slowState(deformation, y),
                                        model.supply(deformation, y))));
            }
            Spin spin = Spin.of(tide.spin());
            bodies.set(
                    deformation.index,
                    bodies.get(deformation.index)
                            .with(
                                    tide.orientation()
                                            .map(spin::withOrientation)
                                            .orElse(spin),
                                    new TideState(
                                            tide.angularMomentum(),
                                            tide.j2(),
                                            tide.epsilon(),
                                            tide.heating(),
                                            tallies.get(d),
                                            modes)));
        }
        return new SystemState(time, false, bodies, equations.conserved(time, y));
    }
}
